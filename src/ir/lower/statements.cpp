// Lowers a function's body. Structured control flow becomes labels and branches, in the order of the source.
//
//     while (c) body;          top:   branch on c to body or to done
//                              body:  ...
//                                     jump top
//                              done:
//
// A `switch` is a chain of comparisons, followed by its cases, each of which falls through into the next.
#include "lowering.hpp"
#include "triad/support/internal/prefetch.hpp"

namespace triad::ir {

FunctionLowering::FunctionLowering(Lowering& lowering, const ast::Function& source, Function& function)
    : lowering_(lowering), program_(lowering.program), target_(lowering.module.target), source_(source),
      function_(function), builder_(function), integers_(builder_, target_.width) {}

void FunctionLowering::run() {
    if (lowering_.holdsGotoTarget[source_.body]) {
        builder_.allowArbitraryJumps();
    }
    receiveParameters();
    lower(source_.body);
    if (const Span body = program_[source_.body].span) {
        builder_.setSpan({body.end - 1, body.end});
        markStatement(builder_.span());
        function_.body = source_.span ? source_.span.through(body) : Span();
    }
    returnZeros();
    builder_.finish();
    if (lowering_.addsMarkers) {
        markBoundsChecks();
    }
    shareTemporaries(function_, temporaries_);
}

void FunctionLowering::lower(ast::StatementId statement) {
    if (!statement) {
        return;
    }
    prefetchAfter(&program_[statement]);
    if (!std::holds_alternative<ast::Block>(program_[statement].node)) {
        builder_.setSpan(program_[statement].span);
        markStatement(program_[statement].span);
    }
    std::visit([&](const auto& node) { lower(node); }, program_[statement].node);
}

void FunctionLowering::lower(const ast::Evaluate& statement) {
    const ast::Expression& expression = program_[statement.expression];
    if (!expression.span && std::holds_alternative<ast::Call>(expression.node)) {
        builder_.clearSpan(); // a call that the language makes, as of `main`, is no part of the statement before it
    }
    discard(statement.expression);
}

void FunctionLowering::lower(const ast::Clear& statement) {
    const Place place = placeOf(statement.variable);
    if (isAggregate(place.type)) {
        clearAggregate(place);
    } else {
        store(place, wordsOfConstant(0, lowering_.formatOf(place.type), target_.width));
    }
}

void FunctionLowering::lower(const ast::Unpack& statement) {
    const SmallVector<Place, 1> results = call(statement.call);
    for (std::size_t index = 0; index < results.size(); ++index) {
        const ast::VariableId variable = statement.variables[index];
        if (!variable) {
            continue;
        }
        if (!isAggregate(results[index].type)) {
            store(placeOf(variable), load(results[index]));
        } else if (program_.variables[variable].isScratch && !lowering_.places[variable].type) {
            lowering_.places[variable] = results[index]; // a temporary can simply be the place that the callee filled
        } else {
            copyAggregate(placeOf(variable), results[index]);
        }
    }
}

void FunctionLowering::lower(const ast::Block& statement) {
    for (const ast::StatementId each : statement.statements) {
        lower(each);
    }
}

void FunctionLowering::lower(const ast::If& statement) {
    const Label then = builder_.newLabel();
    const Label done = builder_.newLabel();
    const Label otherwise = statement.otherwise ? builder_.newLabel() : done;
    branchOn(statement.condition, then, otherwise);
    builder_.place(then);
    lower(statement.then);
    if (statement.otherwise) {
        builder_.jump(done);
        builder_.place(otherwise);
        lower(statement.otherwise);
    }
    builder_.place(done);
}

void FunctionLowering::lower(const ast::Loop& statement) {
    const Label top = builder_.newLabel();
    const LoopExits exits = lowering_.exits[statement.label] = {builder_.newLabel(), builder_.newLabel()};
    builder_.place(top);
    if (statement.condition && statement.testsFirst) {
        const Label body = builder_.newLabel();
        // The point is at the condition, where a variable that the loop's heading declares is in scope.
        const Span ofLoop = builder_.span();
        const Span ofCondition = lowering_.program.expressions[statement.condition].span;
        builder_.setSpan(ofLoop && ofCondition ? ofCondition : ofLoop);
        mark(facts::PointKind::Round);
        builder_.setSpan(ofLoop);
        branchOn(statement.condition, body, exits.onBreak);
        builder_.place(body);
    }
    isRoundNext_ = !statement.condition || !statement.testsFirst;
    lower(statement.body);
    isRoundNext_ = false;
    builder_.place(exits.onContinue);
    lower(statement.step);
    if (statement.condition && !statement.testsFirst) {
        if (const Span test = program_[statement.condition].span; test && lowering_.module.marksStatements) {
            Marker marker = markerHere(facts::PointKind::Statement);
            marker.span = test;
            builder_.mark(std::move(marker));
        }
        branchOn(statement.condition, top, exits.onBreak);
    } else {
        builder_.jump(top);
    }
    builder_.place(exits.onBreak);
}

void FunctionLowering::lower(const ast::Switch& statement) {
    const Words value = wordsOf(statement.value);
    const ast::IntegerFormat format = lowering_.formatOf(typeOf(statement.value));
    const Label done = lowering_.exits[statement.label].onBreak = builder_.newLabel();
    Label unmatched = done;
    std::vector<Label> bodies;
    for (const ast::SwitchCase& each : statement.cases) {
        bodies.push_back(builder_.newLabel());
        unmatched = each.isDefault ? bodies.back() : unmatched;
        for (const Word wanted : each.values) {
            const Label next = builder_.newLabel();
            integers_.branch(Condition::Equal, value, wordsOfConstant(wanted, format, target_.width), bodies.back(),
                             next);
            builder_.place(next);
        }
    }
    builder_.jump(unmatched);
    for (std::size_t index = 0; index < bodies.size(); ++index) {
        builder_.place(bodies[index]);
        lower(statement.cases[index].body);
    }
    builder_.place(done);
}

void FunctionLowering::lower(const ast::Break& statement) {
    builder_.jump(lowering_.exits[statement.label].onBreak);
}

void FunctionLowering::lower(const ast::Continue& statement) {
    builder_.jump(lowering_.exits[statement.label].onContinue);
}

FunctionLowering::Label FunctionLowering::gotoTarget(ast::LabelId label) {
    Label& target = lowering_.gotoTargets[label];
    if (!target) {
        target = builder_.newLabel();
    }
    return target;
}

void FunctionLowering::lower(const ast::Goto& statement) {
    builder_.jump(gotoTarget(statement.label));
}

/// Control may arrive from anywhere, so the only source that is sure to have run is the label itself.
void FunctionLowering::lower(const ast::GotoTarget& statement) {
    const Span span = builder_.span();
    builder_.place(gotoTarget(statement.label));
    isRoundNext_ = true; // it may be the head of a loop
    builder_.setSpan(span);
}

void FunctionLowering::lower(const ast::Exit& statement) {
    if (!program_[statement.status].span) {
        builder_.clearSpan(); // as for a call that the language makes
    }
    const Span span = builder_.span();
    builder_.leave({.opcode = Opcode::Exit, .operands = {valueOf(statement.status)}, .span = span});
}

void FunctionLowering::lower(const ast::Trap& statement) {
    Instruction trap = makeTrap(statement.fault, builder_.span());
    if (statement.message) {
        trap.message = lowering_.module.messages.add(program_.texts[statement.message]);
    }
    mark(facts::PointKind::Between);
    builder_.leave(std::move(trap));
}

void FunctionLowering::lower(const ast::SetInterrupts& statement) {
    lowering_.requireDevices("switching interrupts", builder_.span());
    builder_.emit(
        {.opcode = statement.enabled ? Opcode::EnableInterrupts : Opcode::DisableInterrupts, .span = builder_.span()});
}

} // namespace triad::ir
