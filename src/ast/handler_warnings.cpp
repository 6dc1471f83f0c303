// The processor keeps one return address for interrupts, and not a stack of them. If a handler enables interrupts and
// a second one comes, the first handler can never return to the main program.
#include "handler_warnings.hpp"

#include "triad/ast/children.hpp"

#include <fmt/core.h>

namespace triad::ast {
namespace {

/// Searches the call graph from each handler in turn. A function is visited once, for the first handler to reach it.
class HandlerWalk {
public:
    HandlerWalk(const Program& program, Diagnostics& diagnostics)
        : program_(program), diagnostics_(diagnostics), isReached_(program.functions.size()) {}

    void run() {
        for (const FunctionId id : program_.functions.ids()) {
            if (program_.functions[id].interruptLine) {
                handler_ = id;
                reach(id);
            }
            while (!worklist_.empty()) {
                const FunctionId next = worklist_.back();
                worklist_.pop_back();
                visit(program_.functions[next].body);
            }
        }
    }

private:
    /// Leaving a critical section enables interrupts only if they were enabled before, which in a handler they are not.
    void reach(FunctionId function) {
        if (!isReached_[function] && program_.functions[function].role == FunctionRole::Ordinary) {
            isReached_[function] = true;
            worklist_.push_back(function);
        }
    }

    void visit(ExpressionId id) {
        if (const auto* call = std::get_if<Call>(&program_[id].node)) {
            reach(call->function);
        }
        forEachChild(program_[id].node, [&](auto child) { visit(child); });
    }

    void visit(StatementId id) {
        if (const auto* change = std::get_if<SetInterrupts>(&program_[id].node); change != nullptr && change->enabled) {
            const Function& handler = program_.functions[handler_];
            diagnostics_
                .advisoryWarning(program_[id].span,
                                 fmt::format("this enables interrupts while the handler '{}' runs", handler.name))
                .note("handlers cannot nest: a second interrupt would overwrite the address to return to")
                .note("returning from a handler enables interrupts by itself");
        }
        forEachChild(program_[id].node, [&](auto child) { visit(child); });
    }

    const Program& program_;
    Diagnostics& diagnostics_;
    IdVector<FunctionId, bool> isReached_;
    std::vector<FunctionId> worklist_;
    FunctionId handler_;
};

} // namespace

void warnAboutNestedInterrupts(const Program& program, Diagnostics& diagnostics) {
    HandlerWalk(program, diagnostics).run();
}

} // namespace triad::ast
