// Writes the source lines, and the debug information, into the assembly as comments. One line of debug information is
// called a fact.
#include "triad/backends/common/annotator.hpp"

#include "triad/support/text.hpp"

#include <utility>

namespace triad::backends {

Annotator::Annotator(const SourceSet& sources, std::string& text) : sources_(sources), text_(text) {
    fact(facts::Version{});
}

Annotator::Annotator(const SourceSet& sources, std::string& text, std::function<void(const facts::Fact&)> takesFact)
    : sources_(sources), text_(text), takesFact_(std::move(takesFact)) {}

void Annotator::fact(const facts::Fact& fact) {
    if (takesFact_) {
        takesFact_(fact);
    } else {
        text_ += facts::format(fact) + '\n';
    }
}

std::uint32_t Annotator::lineOf(Span span) {
    if (!span) {
        return 0;
    }
    switchTo(sources_.fileOf(span));
    return lastNumber_ = file_->lineOf(span, lastNumber_);
}

std::optional<std::uint32_t> Annotator::numberOf(ir::LocalId local) const {
    return local && local.index < localNumbers_.size() ? localNumbers_[local] : std::nullopt;
}

std::optional<std::uint32_t> Annotator::numberOf(ir::GlobalId global) const {
    return global.index < globalNumbers_.size() ? globalNumbers_[global] : std::nullopt;
}

void Annotator::switchTo(const SourceFile& file) {
    if (std::exchange(file_, &file) != &file) {
        fact(facts::File{file.name()});
        line_ = {};
    }
}

void Annotator::local(const ir::Module& module, ir::LocalId id, SlotHome home) {
    const ir::Local& variable = module.locals[id];
    localNumbers_.resize(module.locals.size());
    localNumbers_[id] = localCount_++;
    home.place = variable.constant ? std::to_string(*variable.constant) : home.place;
    facts::Local described{variable.name, variable.type, 0, 0, home.home, std::move(home.place)};
    if (const Span scope = variable.scope) {
        described.firstLine = lineOf(scope);
        described.lastLine = file_->lineOf(scope.after(), described.firstLine);
    }
    fact(std::move(described));
}

void Annotator::global(const ir::Module& module, ir::GlobalId id, const std::string& place, bool holdsBytes) {
    const ir::Global& variable = module[id];
    globalNumbers_.resize(module.globals.size());
    globalNumbers_[id] = globalCount_++;
    fact(facts::Variable{variable.name, place, static_cast<std::uint64_t>(variable.extent.elementCount), holdsBytes,
                         variable.type, variable.mayBeStale});
    if (variable.local) {
        local(module, variable.local, {facts::Local::Home::Static, place});
    }
}

void Annotator::goneLocals(const ir::Module& module) {
    IdVector<ir::LocalId, bool> hasHome(module.locals.size());
    for (const ir::Global& variable : module.globals) {
        if (variable.local) {
            hasHome[variable.local] = true;
        }
    }
    for (const ir::Function& function : module.functions) {
        for (const ir::Slot& slot : function.slots) {
            if (slot.local) {
                hasHome[slot.local] = true;
            }
        }
    }
    for (const ir::LocalId id : module.locals.ids()) {
        if (!hasHome[id]) {
            local(module, id, {});
        }
    }
}

void Annotator::function(const ir::Module& module, ir::FunctionId id,
                         const std::function<SlotHome(ir::SlotId)>& homeOf) {
    fact(facts::Function{module[id].name});
    heading_ = module[id].span;
    for (const ir::SlotId slot : module[id].slots.ids()) {
        if (const ir::LocalId held = module[id].slots[slot].local) {
            local(module, held, homeOf(slot));
        }
    }
}

void Annotator::source(Span span) {
    if (heading_ && span && span != *heading_) {
        fact(facts::Body{});
        heading_.reset();
    }
    const bool isOnSameLine = span && span.begin >= line_.begin && span.begin <= line_.end;
    const bool isStillWithoutSource = !span && !isInSource_;
    if (isOnSameLine || isStillWithoutSource) {
        return; // the last line number that was written still applies
    }
    if (!span) {
        line_ = {};
        isInSource_ = false;
        fact(facts::Line{0});
        return;
    }
    isInSource_ = true;
    const std::uint32_t number = lineOf(span);
    const std::string_view line = file_->line(number);
    line_ = file_->span(line);
    fact(facts::Line{number});
    appendComment(text_, line);
    text_ += '\n';
}

void appendComment(std::string& assembly, std::string_view text) {
    constexpr std::size_t longest = 100;
    text = trim(text.substr(0, 4 * longest));
    assembly += "; ";
    const std::size_t start = assembly.size();
    assembly += text.substr(0, longest);
    for (std::size_t index = start; index < assembly.size(); ++index) {
        if (const char c = assembly[index]; c < ' ' || c > '~') {
            assembly[index] = isBlank(c) ? ' ' : '?';
        }
    }
    if (text.size() > longest) {
        assembly += " ...";
    }
}

} // namespace triad::backends
