// The .dbg file: its version, the size and digest of its image, and then an address and a fact on each line.
#include "triad/sim/abcore16/image.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::abcore16 {
namespace {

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

/// The file has the version of the facts in it.
std::string firstLineOf(std::uint32_t version) {
    return fmt::format("triad-dbg {}", version);
}

std::uint32_t versionOf(const sim::Facts& placedFacts) {
    const auto* version = placedFacts.empty() ? nullptr : std::get_if<facts::Version>(&placedFacts[0].fact);
    return version != nullptr ? std::max(version->number, facts::currentVersion) : facts::currentVersion;
}

} // namespace

std::string writeDebugFile(const Image& image) {
    std::string text = fmt::format("{}\n{}\n", firstLineOf(versionOf(image.facts)), identityOf(image.bytes));
    for (const sim::PlacedFact& placed : image.facts) {
        text += fmt::format("{} {}\n", placed.address, facts::format(placed.fact));
    }
    return text.append(lastLine).append("\n");
}

std::optional<sim::Facts> readDebugFile(const SourceFile& file, std::span<const std::uint8_t> bytes) {
    const std::string oldest = firstLineOf(facts::currentVersion);
    const std::string newest = firstLineOf(facts::latestVersion);
    if ((trim(file.line(1)) != oldest && trim(file.line(1)) != newest) || file.lineCount() < 2) {
        throw Error(fmt::format("expected '{}' or '{}', the versions that this release reads", oldest, newest),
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
