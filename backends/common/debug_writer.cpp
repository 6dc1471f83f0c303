#include "triad/backends/common/internal/debug_writer.hpp"

namespace triad::backends {
namespace {

std::uint32_t numberOf(ir::InlinedCallId call) {
    return call ? call.index + 1 : 0;
}

bool contains(Span outer, Span inner) {
    return outer.begin <= inner.begin && inner.begin < outer.end;
}

} // namespace

DebugWriter::DebugWriter(const SourceSet& sources, std::string& text, const ir::Module& module)
    : text_(text), module_(module),
      annotator_(sources, text, [this](const facts::Fact& each) { gathered_.add(each); }) {
    text_ += facts::format(facts::Version{facts::latestVersion}) + '\n';
    std::ranges::for_each(module.typeDefinitions, [&](const facts::Fact& definition) { fact(definition); });
    annotator_.goneLocals(module);
    if (module.marksStatements) {
        fact(facts::Optimised{});
    }
    for (const ir::InlinedCall& call : module.inlinedCalls) {
        fact(facts::InlinedCall{call.name, annotator_.lineOf(call.span), numberOf(call.within)});
    }
}

void DebugWriter::function(ir::FunctionId id, const std::function<SlotHome(ir::SlotId)>& homeOf) {
    function_ = &module_[id];
    withinOfLastPoint_ = {};
    annotator_.function(module_, id, homeOf);
    if (std::exchange(within_, {})) {
        fact(facts::Within{0});
    }
    for (const ir::GlobalId held : function_->heldGlobals) {
        if (const auto number = annotator_.numberOf(held); number && module_.marksStatements) {
            fact(facts::Holds{*number});
        }
    }
}

/// A local that is not bound is not known. A global that is not bound is in its own memory.
std::optional<facts::Binding> DebugWriter::describeBinding(const LocatedBinding& binding, facts::PointKind kind,
                                                           const Describe& describe) const {
    const ir::Binding& source = binding.source;
    const bool pointsToStaleMemory =
        source.value && source.value->isGlobal() && module_[source.value->asGlobal()].mayBeStale;
    const bool isKnown = binding.location && !pointsToStaleMemory;
    const auto number = source.global ? annotator_.numberOf(source.global) : annotator_.numberOf(source.local);
    const bool isResult = source.local && module_.locals[source.local].name == facts::resultName;
    if (!number || (isKnown ? source.isOwnCell : !source.global && !isResult)) {
        return std::nullopt;
    }
    facts::Binding described{*number, bool(source.global), source.offset, source.part};
    if (isKnown) {
        described.location = describe(*binding.location, kind);
        described.adjustments.assign(source.adjustments.begin(), source.adjustments.end());
    }
    return described;
}

/// An instruction belongs to the innermost function whose text holds its span. If that has been inlined more than once
/// here, the last point tells which copy is meant.
ir::InlinedCallId DebugWriter::inlinedCallAround(Span span) const {
    ir::InlinedCallId best;
    Span body = contains(function_->body, span) ? function_->body : Span{0, UINT32_MAX};
    for (const ir::InlinedCallId call : function_->inlinedCalls) {
        if (const Span candidate = module_.inlinedCalls[call].body;
            contains(candidate, span) && candidate.begin > body.begin) {
            best = call;
            body = candidate;
        }
    }
    for (ir::InlinedCallId call = withinOfLastPoint_; best && call; call = module_.inlinedCalls[call].within) {
        if (module_.inlinedCalls[call].body == body) {
            return call;
        }
    }
    return best;
}

void DebugWriter::instruction(Span span, const Points& points, const Describe& describe) {
    for (const Point& point : points) {
        const bool needsLine = point.kind != facts::PointKind::Between && point.kind != facts::PointKind::Unknown;
        facts::Point described{point.kind, point.isBeforeLabel, needsLine ? annotator_.lineOf(point.span) : 0,
                               numberOf(point.within)};
        described.isOnJump = point.isOnJump;
        for (const LocatedBinding& binding : point.bindings) {
            if (std::optional<facts::Binding> each = describeBinding(binding, point.kind, describe)) {
                described.bindings.push_back(std::move(*each));
            }
        }
        if (point.kind != facts::PointKind::Unknown && !point.isOnJump) {
            withinOfLastPoint_ = point.within;
        }
        fact(std::move(described));
    }
    annotator_.source(span);
    if (span && function_ != nullptr) {
        if (const ir::InlinedCallId call = inlinedCallAround(span); call != std::exchange(within_, call)) {
            fact(facts::Within{numberOf(call)});
        }
    }
    gathered_.passInstruction();
}

void DebugWriter::factOfThisLine(const facts::Fact& fact) {
    text_ += "  " + facts::format(fact);
}

void DebugWriter::finish() {
    text_ += "\n; Debug information. It is ignored once the number of instructions has changed.\n";
    gathered_.appendTo(text_);
}

} // namespace triad::backends
