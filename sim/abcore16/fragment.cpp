// Finds what a linker would call the relocations of a piece of SAL: the numbers that depend on where it is placed.
//
// The assembler works any expression out to a plain number. So the text is assembled twice, at two origins. A number
// that stays the same is absolute. One that moves along with the origin is the address of something in the fragment.
#include "triad/sim/abcore16/internal/fragment.hpp"

#include "surroundings.hpp"
#include "triad/support/text.hpp"

#include <algorithm>

namespace triad::abcore16 {
namespace {

/// Odd, and larger than a byte, so that the low bit, the low byte and the high byte of an address all change.
constexpr std::uint16_t secondOrigin = 257;

Assembly assembleOrThrow(const Surroundings& surroundings, const SourceFile& file, SourceSet& sources) {
    Diagnostics diagnostics(sources, WarningPolicy::Hide);
    std::optional<Assembly> assembly = assembleIn(surroundings, file, sources, diagnostics);
    if (!assembly) {
        const Diagnostic& first = diagnostics.all().front();
        const bool hasAdvice = !first.notes.empty() && !first.notes[0].span;
        throw Error(first.message + (hasAdvice ? "; " + first.notes[0].message : ""), first.span);
    }
    return std::move(*assembly);
}

Span spanOfText(std::string_view text, const SourceSet& sources) {
    for (const auto& file : sources.files()) {
        const std::string_view whole = file->text();
        if (std::less_equal<>()(whole.data(), text.data()) && std::less<>()(text.data(), whole.data() + whole.size())) {
            return file->span(text);
        }
    }
    return {};
}

} // namespace

Fragment assembleFragment(const SourceFile& file, SourceSet& sources,
                          const std::map<std::string, std::int64_t>& globals) {
    const Assembly first = assembleOrThrow({0, globals}, file, sources);
    Fragment fragment;
    std::map<std::int64_t, std::size_t> positionAt;
    std::uint32_t end = 0;
    for (const AssembledLine& line : first.lines) {
        const Span span = spanOfText(trim(line.text), sources);
        if (line.address != end) {
            throw Error("the compiler chooses where this code goes, so it cannot have an '.org'", span);
        }
        if (line.size > 0 && !line.isInstruction) {
            throw Error("compiled programs keep no data among their code; declare a global, and name that here", span);
        }
        if (line.isInstruction) {
            positionAt[line.address] = fragment.lines.size();
            fragment.lines.push_back({*decode(std::span(first.image.bytes).subspan(line.address)), {}, span});
            end += line.size;
        }
    }
    positionAt[end] = fragment.lines.size();

    const Assembly second = assembleOrThrow({secondOrigin, globals}, file, sources);
    std::size_t address = secondOrigin;
    for (Fragment::Line& line : fragment.lines) {
        const std::uint16_t number = line.instruction.immediate;
        const std::uint16_t moved = decode(std::span(second.image.bytes).subspan(address))->immediate;
        if (moved != number && (moved - number != secondOrigin || !positionAt.contains(number))) {
            throw Error("the compiler chooses where this code goes, so a label can stand only for its own address",
                        line.span);
        }
        line.target = moved != number ? std::optional(positionAt.at(number)) : std::nullopt;
        address += info(line.instruction.opcode).size;
    }
    for (const Symbol& symbol : first.symbols) {
        if (symbol.isLabel) {
            fragment.labels.emplace(positionAt.at(symbol.value), symbol.name);
        }
    }
    return fragment;
}

} // namespace triad::abcore16
