// The .dbg file: its version, the size and digest of its image, and then an address and a fact on each line.
#include "triad/sim/abcore16/image.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::abcore16 {
namespace {

constexpr std::string_view firstLine = "triad-dbg 1";
constexpr std::string_view lastLine = "end";

/// FNV-1a. Zeros at the end do not count, since a .coe pads the image with them.
std::string identityOf(std::span<const std::uint8_t> bytes) {
    while (!bytes.empty() && bytes.back() == 0) {
        bytes = bytes.first(bytes.size() - 1);
    }
    std::uint64_t digest = 0xCBF2'9CE4'8422'2325;
    for (const std::uint8_t byte : bytes) {
        digest = (digest ^ byte) * 0x100'0000'01B3;
    }
    return fmt::format("image {} {:016x}", bytes.size(), digest);
}

} // namespace

std::string writeDebugFile(const Image& image) {
    std::string text = fmt::format("{}\n{}\n", firstLine, identityOf(image.bytes));
    for (const sim::PlacedFact& placed : image.facts) {
        text += fmt::format("{} {}\n", placed.address, facts::format(placed.fact));
    }
    return text.append(lastLine).append("\n");
}

std::optional<sim::Facts> readDebugFile(const SourceFile& file, std::span<const std::uint8_t> bytes) {
    if (trim(file.line(1)) != firstLine || file.lineCount() < 2) {
        throw Error(fmt::format("expected '{}', the version that this release reads", firstLine),
                    file.span(file.line(1)));
    }
    if (trim(file.line(2)) != identityOf(bytes)) {
        return std::nullopt;
    }
    sim::Facts facts;
    for (std::uint32_t number = 3; number <= file.lineCount(); ++number) {
        const std::string_view line = trim(file.line(number));
        if (line == lastLine) {
            return facts;
        }
        const std::size_t blank = std::min(line.find(' '), line.size());
        const std::optional<std::uint64_t> address = parseUnsigned(line.substr(0, blank));
        std::optional<facts::Fact> fact = facts::parse(trim(line.substr(blank)));
        if (address && fact) {
            facts.push_back({*address, std::move(*fact)});
        } else if (!line.empty()) {
            throw Error("expected an address, and then a line of debug information", file.span(line));
        }
    }
    throw Error("the file is cut short", file.span(file.line(file.lineCount())));
}

} // namespace triad::abcore16
