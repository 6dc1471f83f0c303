// Functions are paired by name, and each is compared with its own earlier self. So code that was inlined shows as
// removed from one function and added to another.
#include "pass_history.hpp"

#include "markup.hpp"
#include "triad/ir/text.hpp"

namespace triad::driver {
namespace {

/// The lines of ir::print(), but for the braces around them.
IrLines linesOf(const ir::Module& module, const ir::Function& function, const SourceSet& sources) {
    std::vector<Span> spans{function.span};
    spans.resize(1 + function.slots.size());
    for (const ir::Block& block : function.blocks) {
        spans.resize(spans.size() + 1 + block.phis.size()); // a label or a phi has no source
        for (const ir::Instruction& instruction : block.instructions) {
            spans.push_back(instruction.span);
        }
    }
    const std::string text = ir::print(module, function);
    IrLines lines;
    std::size_t start = 0;
    for (const Span span : spans) {
        const std::size_t end = text.find('\n', start);
        lines.push_back({text.substr(start, end - start), keyOf(sources, span)});
        start = end + 1;
    }
    lines.front().text = ir::printHeading(module, function);
    return lines;
}

/// Walks two sequences side by side, and calls one of the three functions with each position or pair of positions.
void walkAligned(const std::vector<LinePair>& pairs, LinePair ends, auto onlyBefore, auto onlyAfter, auto inBoth) {
    LinePair next{0, 0};
    const auto advanceTo = [&](LinePair stop) {
        for (; next.before < stop.before; ++next.before) {
            onlyBefore(next.before);
        }
        for (; next.after < stop.after; ++next.after) {
            onlyAfter(next.after);
        }
    };
    for (const LinePair pair : pairs) {
        advanceTo(pair);
        inBoth(next.before++, next.after++);
    }
    advanceTo(ends);
}

void extendRun(std::vector<LineEdit>& edits, LineEdit::Kind kind, std::size_t count) {
    if (edits.empty() || edits.back().kind != kind) {
        edits.push_back({kind, 0});
    }
    edits.back().count += count;
}

void appendEdits(std::vector<LineEdit>& edits, const IrLines& before, const IrLines& after) {
    using Kind = LineEdit::Kind;
    if (before == after) {
        extendRun(edits, Kind::Keep, before.size());
        return;
    }
    const auto remove = [&](std::size_t /*old*/) { extendRun(edits, Kind::Remove, 1); };
    const auto add = [&](std::size_t now) { edits.push_back({Kind::Add, 1, after[now]}); };
    const auto keep = [&](std::size_t old, std::size_t now) {
        if (before[old] == after[now]) {
            extendRun(edits, Kind::Keep, 1);
        } else {
            edits.push_back({before[old].text == after[now].text ? Kind::Relink : Kind::Renumber, 1, after[now]});
        }
    };
    walkAligned(survivingLines(before, after), {before.size(), after.size()}, remove, add, keep);
}

} // namespace

std::size_t PassStep::count(LineEdit::Kind kind) const {
    std::size_t lines = 0;
    for (const LineEdit& edit : edits) {
        lines += edit.kind == kind ? edit.count : 0;
    }
    return lines;
}

void PassHistory::record(std::string_view pass, const ir::Module& module) {
    if (stoppedAt_) {
        return;
    }
    std::vector<std::string> names;
    std::vector<IrLines> functions;
    std::size_t lineCount = 0;
    for (const ir::Function& function : module.functions) {
        if (!ir::isFromLibrary(function)) {
            names.push_back(function.name);
            functions.push_back(linesOf(module, function, sources_));
            lineCount += functions.back().size();
        }
        if (lineCount > mostLines) {
            stoppedAt_ = pass;
            return;
        }
    }

    std::vector<LineEdit> edits;
    walkAligned(
        commonLines(names_, names), {names_.size(), names.size()},
        [&](std::size_t old) { appendEdits(edits, functions_[old], {}); },
        [&](std::size_t now) { appendEdits(edits, {}, functions[now]); },
        [&](std::size_t old, std::size_t now) { appendEdits(edits, functions_[old], functions[now]); });
    steps_.push_back({std::string(pass), std::move(edits)});
    names_ = std::move(names);
    functions_ = std::move(functions);
}

} // namespace triad::driver
