// The .hex and .coe forms of an image.
#include "triad/sim/abcore16/image.hpp"
#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::abcore16 {
namespace {

/// The words of a file, without what follows the comment mark on a line.
template <class Visit>
void forEachWord(const SourceFile& file, std::string_view commentMark, std::string_view separators, Visit visit) {
    for (std::uint32_t number = 1; number <= file.lineCount(); ++number) {
        const std::string_view line = file.line(number).substr(0, file.line(number).find(commentMark));
        for (std::size_t start = line.find_first_not_of(separators); start != std::string_view::npos;) {
            const std::size_t end = line.find_first_of(separators, start);
            visit(line.substr(start, end - start));
            start = line.find_first_not_of(separators, end);
        }
    }
}

void store(Bytes& bytes, std::size_t address, std::string_view word, const SourceFile& file) {
    const std::optional<std::uint64_t> value = parseUnsigned(word, 16);
    if (!value || *value > 0xFF) {
        throw Error("expected one byte in hexadecimal, such as '3f'", file.span(word));
    }
    if (address >= memorySize) {
        throw Error(fmt::format("the image goes on past the {} bytes that abCore16 has", memorySize), file.span(word));
    }
    bytes.resize(std::max(bytes.size(), address + 1));
    bytes[address] = static_cast<std::uint8_t>(*value);
}

constexpr std::string_view coeHeading = "; abCore16 memory image: ";

/// The zeros that fill a .coe are not part of the program. Unless the first line gives its size, as many are kept as
/// the operands of a last instruction could take.
void dropPadding(Bytes& bytes, std::string_view firstLine) {
    constexpr std::size_t longestOperands = 4;
    std::size_t used = bytes.size();
    while (used > 0 && bytes[used - 1] == 0) {
        --used;
    }
    const std::string_view rest = firstLine.starts_with(coeHeading) ? firstLine.substr(coeHeading.size()) : "";
    const std::optional<std::uint64_t> stated = parseUnsigned(rest.substr(0, rest.find(' ')));
    bytes.resize(std::min<std::size_t>(bytes.size(), stated && *stated >= used ? *stated : used + longestOperands));
}

} // namespace

std::string writeHex(std::span<const std::uint8_t> bytes) {
    std::string text;
    for (const std::uint8_t byte : bytes) {
        text += fmt::format("{:02x}\n", byte);
    }
    return text;
}

std::string writeCoe(std::span<const std::uint8_t> bytes) {
    std::string text = fmt::format("{}{} bytes of program, then zeros\n"
                                   "MEMORY_INITIALIZATION_RADIX = 16;\nMEMORY_INITIALIZATION_VECTOR =\n",
                                   coeHeading, bytes.size());
    for (std::size_t address = 0; address < memorySize; ++address) {
        text += fmt::format("{:02x}{}\n", address < bytes.size() ? bytes[address] : 0,
                            address + 1 < memorySize ? ',' : ';');
    }
    return text;
}

Bytes readHex(const SourceFile& file) {
    Bytes bytes;
    std::size_t next = 0;
    forEachWord(file, "//", " \t", [&](std::string_view word) {
        if (const auto address = word.starts_with('@') ? parseUnsigned(word.substr(1), 16) : std::nullopt) {
            next = *address;
        } else {
            store(bytes, next++, word, file);
        }
    });
    return bytes;
}

Bytes readCoe(const SourceFile& file) {
    constexpr std::string_view heading[] = {"MEMORY_INITIALIZATION_RADIX", "16", "MEMORY_INITIALIZATION_VECTOR"};
    Bytes bytes;
    std::size_t position = 0;
    forEachWord(file, ";", " \t,=", [&](std::string_view word) {
        if (position >= std::size(heading)) {
            store(bytes, bytes.size(), word, file);
        } else if (!equalsIgnoringCase(word, heading[position++])) {
            throw Error(fmt::format("expected '{}'", heading[position - 1]), file.span(word));
        }
    });
    dropPadding(bytes, file.line(1));
    return bytes;
}

} // namespace triad::abcore16
