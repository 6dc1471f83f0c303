// Writes the source lines, and the debug information, into the assembly as comments. One line of debug information is
// called a fact.
#include "triad/backends/common/annotator.hpp"

#include "triad/support/text.hpp"

#include <utility>

namespace triad::backends {

Annotator::Annotator(const SourceSet& sources, std::string& text) : sources_(sources), text_(text) {
    fact(facts::Version{});
}

Annotator::Annotator(const SourceSet& sources, std::string& text, const ir::Module& module)
    : sources_(sources), text_(text) {
    const bool hasStaticLocals =
        std::ranges::any_of(module.globals, [](const ir::Global& each) { return bool(each.local); });
    const bool printsAside = std::ranges::any_of(module.functions, [](const ir::Function& function) {
        return hasInstruction(function, [](const ir::Instruction& each) { return !goesToStandardOutput(each.output); });
    });
    const bool fitsVersionOne = module.typeDefinitions.empty() && !hasStaticLocals && !printsAside;
    fact(facts::Version{fitsVersionOne ? facts::currentVersion : facts::versionWithTypes});
    for (const facts::Fact& definition : module.typeDefinitions) {
        fact(definition);
    }
}

void Annotator::fact(const facts::Fact& fact) {
    text_ += facts::format(fact);
    text_ += '\n';
}

void Annotator::switchTo(const SourceFile& file) {
    if (std::exchange(file_, &file) != &file) {
        fact(facts::File{file.name()});
        line_ = {};
    }
}

void Annotator::local(const ir::Local& variable, SlotHome home) {
    facts::Local described{variable.name, variable.type, 0, 0, home.home, std::move(home.place)};
    if (const Span scope = variable.scope) {
        switchTo(sources_.fileOf(scope));
        described.firstLine = file_->lineOf(scope);
        described.lastLine = file_->lineOf(scope.after());
    }
    fact(described);
}

void Annotator::global(const ir::Module& module, ir::GlobalId id, const std::string& place, bool holdsBytes) {
    const ir::Global& variable = module[id];
    fact(facts::Variable{variable.name, place, static_cast<std::uint64_t>(variable.extent.elementCount), holdsBytes,
                         variable.type, variable.mayBeStale});
    if (variable.local && !variable.mayBeStale) {
        local(module.locals[variable.local], {facts::Local::Home::Static, place});
    }
}

void Annotator::goneLocals(const ir::Module& module) {
    IdVector<ir::LocalId, bool> hasHome(module.locals.size());
    for (const ir::Global& variable : module.globals) {
        if (variable.local) {
            hasHome[variable.local] = !variable.mayBeStale;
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
            local(module.locals[id], {});
        }
    }
}

void Annotator::function(const ir::Module& module, ir::FunctionId id,
                         const std::function<SlotHome(ir::SlotId)>& homeOf) {
    fact(facts::Function{module[id].name});
    heading_ = module[id].span;
    for (const ir::SlotId slot : module[id].slots.ids()) {
        if (const ir::LocalId held = module[id].slots[slot].local) {
            local(module.locals[held], homeOf(slot));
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
    switchTo(sources_.fileOf(span));
    isInSource_ = true;
    const std::uint32_t number = file_->lineOf(span);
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
