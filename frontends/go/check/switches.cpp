// Checks `switch`, on values and on types.
#include "checker.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {
namespace {

std::span<const Node* const> valuesOfCase(const Node& clause) {
    return clause.has(0) ? clause[0].children : std::span<const Node* const>();
}

} // namespace

void Checker::checkOneDefault(const Node& node) {
    bool hasDefault = false;
    for (const Node* clause : node.children.subspan(2)) {
        if (!clause->has(0) && std::exchange(hasDefault, true)) {
            error(clause->token->span, "the switch already has a 'default'");
        }
    }
}

void Checker::caseValue(const Node& value, const Node* tag, std::map<std::pair<TypeRef, std::string>, Span>& seen) {
    if (tag == nullptr) {
        return condition(value, "case");
    }
    const Meaning& meaning = this->value(value);
    if (!meaning.isValid() || !model[*tag].isValid() || !comparison("==", *tag, value, value.span).isValid()) {
        return;
    }
    if (meaning.constant != nullptr && !types_.is(meaning.type, TypeKind::Bool)) {
        if (const auto [first, isNew] = seen.try_emplace({meaning.type, identityOf(*meaning.constant)}, value.span);
            !isNew) {
            error(value.span, fmt::format("the switch already has a case for {}", input_.sources.text(value.span)))
                .note("it is here", first->second);
        }
    }
}

void Checker::switchStatement(const Node& node) {
    const Scope scope(*this, node.span);
    statement(node.children[0]);
    if (node.has(1)) {
        const TypeRef type = settled(operandOf(node[1]));
        if (!types_.isComparable(type) && !types_.hasNil(type)) {
            model[node[1]] =
                reject(node[1].span, fmt::format("{} cannot be compared, so a switch cannot test it", describe(type)));
        }
    }
    checkOneDefault(node);
    std::map<std::pair<TypeRef, std::string>, Span> seen;
    for (const Node* clause : node.children.subspan(2)) {
        std::ranges::for_each(valuesOfCase(*clause),
                              [&](const Node* each) { caseValue(*each, node.children[1], seen); });
        block((*clause)[1]);
    }
}

/// Each clause has a variable of its own. One that lists a single type gives it that type.
void Checker::typeSwitch(const Node& node) {
    const Scope scope(*this, node.span);
    statement(node.children[0]);
    const Node& guard = node[1];
    TypeRef interface = value(guard[1]).type;
    if (interface != types_.invalid && !types_.is(interface, TypeKind::Interface)) {
        interface = reject(guard[1].span, fmt::format("only an interface has a type to switch on, and this is {}",
                                                      describe(interface)))
                        .type;
    }
    if (guard.has(0) && guard[0].token->is("_")) {
        error(guard[0].span, "':=' declares, but nothing on its left is new in this block");
    }
    checkOneDefault(node);
    Symbol* written = guard.has(0) ? &newVariable(guard[0], interface, guard.span) : nullptr;
    std::map<TypeRef, Span> seen;
    for (const Node* clause : node.children.subspan(2)) {
        TypeRef only = interface;
        for (const Node* each : valuesOfCase(*clause)) {
            const bool isNil = expression(*each).type == types_.untypedNil;
            const TypeRef type = isNil ? types_.untypedNil : typeFrom(*each);
            if (const auto [first, isNew] = seen.emplace(type, each->span); !isNew && type != types_.invalid) {
                error(each->span, fmt::format("the switch already has a case for {}", spell(type)))
                    .note("it is here", first->second);
            } else if (!isNil) {
                checkMayHold(interface, *each);
            }
            only = (*clause)[0].size() == 1 && !isNil ? type : only;
        }
        const Scope inner(*this, clause->span);
        if (written != nullptr) {
            Symbol& variable = *(model[*clause].symbol = &newSymbol(Symbol::Kind::Variable, *guard[0].token, only));
            variable.owner = context_->routine;
            variable.scope = clause->span;
            declare(variable);
        }
        std::ranges::for_each((*clause)[1].children, [&](const Node* each) { statement(each); });
        if (written != nullptr) {
            written->isUsed = written->isUsed || model[*clause].symbol->isUsed;
        }
    }
}

} // namespace triad::go
