// The .hex and .coe forms of an image.
#include "triad/sim/abcore16/image.hpp"
#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::abcore16 {
namespace {

constexpr std::string_view blanks = " \t\n\f\v";

/// Calls `visit` on each word of a .hex file, passing over Verilog's two kinds of comment.
template <class Visit>
void forEachHexWord(const SourceFile& file, Visit visit) {
    for (std::string_view rest = file.text(); !rest.empty();) {
        std::size_t length = 1;
        if (rest.starts_with("//")) {
            length = rest.find('\n');
        } else if (rest.starts_with("/*")) {
            const std::size_t closing = rest.find("*/", 2);
            if (closing == std::string_view::npos) {
                throw Error("this comment is never closed; end it with '*/'", file.span(rest.substr(0, 2)));
            }
            length = closing + 2;
        } else if (blanks.find(rest[0]) == std::string_view::npos) {
            const std::string_view upToBlank = rest.substr(0, rest.find_first_of(blanks));
            length = std::min(upToBlank.size(), upToBlank.find('/', 1));
            visit(rest.substr(0, length));
        }
        rest.remove_prefix(std::min(length, rest.size()));
    }
}

/// Verilog allows `_` after the first digit. Its digits x and z are unknown bits, which a RAM takes as zeros.
std::optional<std::uint64_t> parseVerilogHex(std::string_view word) {
    std::string digits = toLower(word);
    if (word.starts_with('_') || digits.starts_with("0x")) {
        return std::nullopt; // "0x" is far more likely the prefix of C than half a byte that is unknown
    }
    std::erase(digits, '_');
    std::ranges::replace_if(
        digits, [](char digit) { return digit == 'x' || digit == 'z'; }, '0');
    return parseUnsigned(digits, 16);
}

/// Calls `visit` on each word of a .coe file. A `;` ends a statement, and the rest of its line is a comment.
template <class Visit>
void forEachCoeWord(const SourceFile& file, Visit visit) {
    constexpr std::string_view separators = " \t,=";
    for (std::uint32_t number = 1; number <= file.lineCount(); ++number) {
        const std::string_view line = file.line(number).substr(0, file.line(number).find(';'));
        for (std::size_t start = line.find_first_not_of(separators); start != std::string_view::npos;) {
            const std::size_t end = line.find_first_of(separators, start);
            visit(line.substr(start, end - start));
            start = line.find_first_not_of(separators, end);
        }
    }
}

struct Radix {
    int base;
    std::string_view name;
    std::string_view example;
};

constexpr Radix hexadecimal{16, "hexadecimal", "3f"};
constexpr std::array coeRadixes{Radix{2, "binary", "00111111"}, Radix{10, "decimal", "63"}, hexadecimal};

std::uint8_t requireByte(std::optional<std::uint64_t> value, Radix radix, Span word) {
    if (!value || *value > 0xFF) {
        throw Error(fmt::format("expected one byte in {}, such as '{}'", radix.name, radix.example), word);
    }
    return static_cast<std::uint8_t>(*value);
}

Radix requireRadix(std::string_view word, const SourceFile& file) {
    for (const Radix& radix : coeRadixes) {
        if (word == std::to_string(radix.base)) {
            return radix;
        }
    }
    throw Error("expected the radix, which is 2, 10 or 16", file.span(word));
}

void requireKeyword(std::string_view word, std::string_view keyword, const SourceFile& file) {
    if (!equalsIgnoringCase(word, keyword)) {
        throw Error(fmt::format("expected '{}'", keyword), file.span(word));
    }
}

void store(Bytes& bytes, std::size_t address, std::uint8_t byte, Span word) {
    if (address >= memorySize) {
        throw Error(fmt::format("the image goes on past the {} bytes that abCore16 has", memorySize), word);
    }
    bytes.resize(std::max(bytes.size(), address + 1));
    bytes[address] = byte;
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
    forEachHexWord(file, [&](std::string_view word) {
        if (const auto address = word.starts_with('@') ? parseVerilogHex(word.substr(1)) : std::nullopt) {
            next = *address;
        } else {
            store(bytes, next++, requireByte(parseVerilogHex(word), hexadecimal, file.span(word)), file.span(word));
        }
    });
    return bytes;
}

Bytes readCoe(const SourceFile& file) {
    Bytes bytes;
    Radix radix = hexadecimal;
    std::size_t wordCount = 0;
    forEachCoeWord(file, [&](std::string_view word) {
        ++wordCount;
        if (wordCount == 1) {
            requireKeyword(word, "MEMORY_INITIALIZATION_RADIX", file);
        } else if (wordCount == 2) {
            radix = requireRadix(word, file);
        } else if (wordCount == 3) {
            requireKeyword(word, "MEMORY_INITIALIZATION_VECTOR", file);
        } else {
            const Span span = file.span(word);
            store(bytes, bytes.size(), requireByte(parseUnsigned(word, radix.base), radix, span), span);
        }
    });
    dropPadding(bytes, file.line(1));
    return bytes;
}

} // namespace triad::abcore16
