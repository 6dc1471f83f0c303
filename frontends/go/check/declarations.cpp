// Checks the declarations of constants, variables, types and functions.
#include "checker.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::go {

void Checker::declareConstants(const Node& constants, bool isCheckedLater) {
    const Node* valueSpec = nullptr;
    for (std::size_t iota = 0; iota < constants.size(); ++iota) {
        const Node& spec = constants[iota];
        valueSpec = spec.has(1) || spec.has(2) ? &spec : valueSpec;
        const bool hasValues = valueSpec != nullptr && valueSpec->has(2) && (*valueSpec)[2].size() == spec[0].size();
        if (!hasValues) {
            error(spec.span, "each constant needs one value, as in 'const size = 10'");
        }
        SmallVector<Symbol*, 2> declared;
        for (const Node* name : spec[0].children) {
            Symbol& constant = newSymbol(Symbol::Kind::Constant, *name->token, hasValues ? nullptr : types_.invalid);
            constant.valueSpec = valueSpec;
            constant.position = declared.size();
            constant.iota = static_cast<std::int64_t>(iota);
            constant.state = hasValues && isCheckedLater ? Symbol::State::Waiting : Symbol::State::Checked;
            if (hasValues && !isCheckedLater) {
                resolveConstant(constant);
            }
            declared.push_back(&constant);
        }
        std::ranges::for_each(declared, [&](Symbol* constant) { declare(*constant); });
    }
}

void Checker::resolveConstant(Symbol& constant) {
    const Node& spec = *constant.valueSpec;
    const Node& written = spec[2][constant.position];
    const std::optional<std::int64_t> outerIota = std::exchange(context_->iota, constant.iota);
    const TypeRef declared = spec.has(1) ? typeFrom(spec[1]) : nullptr;
    Meaning& meaning = value(written);
    context_->iota = outerIota;
    if (meaning.isValid() && meaning.mode != Mode::Constant) {
        meaning =
            reject(written.span, "the value of a constant must be known while compiling", "declare it with 'var'");
    } else if (declared != nullptr && !types_.isBasic(declared)) {
        meaning =
            declared == types_.invalid ? invalid() : reject(spec[1].span, "a constant is a number, a string or a bool");
    } else if (declared != nullptr) {
        assign({&written, meaning.type, written.span}, declared, "this constant");
    }
    constant.type = meaning.type;
    constant.constant = meaning.constant;
}

void Checker::declarePackageVariables(const Node& spec) {
    for (std::size_t position = 0; position < spec[0].size(); ++position) {
        Symbol& variable = newVariable(spec[0][position], nullptr, spec.span);
        variable.declaration = &spec;
        variable.position = position;
        variable.state = Symbol::State::Waiting;
        declare(variable);
    }
}

/// If one call gives several variables their values, that is the work of the first, and the others depend on it.
void Checker::resolveVariable(Symbol& variable) {
    const Node& spec = *variable.declaration;
    const bool sharesValue = spec.has(2) && spec[2].size() != spec[0].size();
    if (sharesValue && variable.position > 0) {
        Symbol& first = *model[spec[0][0]].symbol;
        variable.references.push_back(&first);
        if (variable.type == nullptr) {
            resolve(first);
        }
        variable.type = variable.type != nullptr ? variable.type : types_.invalid;
        return;
    }
    const TypeRef declared = variable.type = spec.has(1) ? typeFrom(spec[1]) : nullptr;
    Operands values;
    if (spec.has(2)) {
        values = sharesValue ? valuesFor(spec[2], spec[0].size()) : Operands{operandOf(spec[2][variable.position])};
    }
    for (std::size_t index = 0; index < values.size(); ++index) {
        model[spec[0][variable.position + index]].symbol->type =
            declared != nullptr ? declared : settled(values[index]);
        if (declared != nullptr) {
            assign(values[index], declared, "the value of this variable");
        }
    }
}

void Checker::declareVariables(const Node& spec) {
    if (spec.has(1) && spec[1].kind == Kind::Name && spec[0].size() == 1 && find(spec[1].text()) == nullptr) {
        const Symbol* first = find(spec.text());
        if (first != nullptr && first->kind == Symbol::Kind::Type) {
            error(spec.token->span,
                  fmt::format("the type comes after the name: 'var {} {}'", spec[1].text(), spec.text()));
            reportedNames_.insert(spec[1].text());
            return;
        }
    }
    const TypeRef declared = spec.has(1) ? typeFrom(spec[1]) : nullptr;
    const Operands values = spec.has(2) ? valuesFor(spec[2], spec[0].size()) : Operands();
    for (std::size_t index = 0; index < spec[0].size(); ++index) {
        if (declared != nullptr && spec.has(2)) {
            assign(values[index], declared, "the value of this variable");
        }
        declare(newVariable(spec[0][index], declared != nullptr ? declared : settled(values[index]), spec.span));
    }
}

/// A type's own name is in scope in its definition.
void Checker::declareTypes(const Node& types, bool isCheckedLater) {
    for (const Node* spec : types.children) {
        Symbol& named = newSymbol(Symbol::Kind::Type, *spec->token);
        named.declaration = spec;
        named.type = spec->kind == Kind::TypeSpec ? types_.newNamed(named) : nullptr;
        named.state = isCheckedLater ? Symbol::State::Waiting : Symbol::State::Checking;
        declare(named);
        if (!isCheckedLater) {
            resolveType(named);
            named.state = Symbol::State::Checked;
        }
    }
}

void Checker::resolveType(Symbol& named) {
    const TypeRef written = typeFrom((*named.declaration)[0]);
    if (named.declaration->kind == Kind::AliasSpec) {
        named.type = written;
        return;
    }
    named.underlying = &types_.underlying(written);
    if (!countScalars(named.type)) {
        error(named.span, fmt::format("a '{}' would hold itself, and so have no end", named.name))
            .note(fmt::format("hold a pointer to one, of the type '*{}'", named.name));
        named.underlying = types_.invalid;
        scalarCounts_.clear();
    }
    for (Symbol* method : named.methods) {
        if (method->state == Symbol::State::Waiting) {
            resolve(*method);
        }
        const std::vector<Member>& fields = named.underlying->members;
        if (named.underlying->kind == TypeKind::Struct &&
            std::ranges::count(fields, memberNamed(method->name), &Member::name) > 0) {
            error(method->span, fmt::format("'{}' has both a field and a method named '{}'", named.name, method->name));
        }
    }
}

void Checker::resolveFunction(Symbol& function) {
    const Node& node = *function.declaration;
    function.type = function.routine->signature = signature(node[0]);
    if (!node.has(2)) {
        return;
    }
    const TypeRef receiver = typeFrom(node[2][1]);
    postponed_.emplace_back([this, &node, &function, receiver] {
        const TypeRef base = receiver->kind == TypeKind::Pointer ? receiver->element : receiver;
        const bool isOwn = base->symbol != nullptr && base->symbol->package() == function.package();
        if (!types_.is(base, TypeKind::Invalid) &&
            (!isOwn || types_.is(base, TypeKind::Pointer) || types_.is(base, TypeKind::Interface))) {
            diagnostics_
                .error(node[2][1].span, fmt::format("a method cannot be declared for the type '{}'", spell(receiver)))
                .note("a receiver is a type that the program declares, other than a pointer or an interface; or a "
                      "pointer to such a type");
        }
    });
}

/// A parameter without a name gets a symbol too.
void Checker::declareParameters(std::span<const Node* const> fields, const std::vector<TypeRef>& types,
                                std::vector<Symbol*>& symbols) {
    for (std::size_t index = 0; index < fields.size(); ++index) {
        const Node& field = *fields[index];
        const bool isTypeFirst = field.has(0) && universe_.contains(field.text()) &&
                                 reportedNames_.contains(field[1].text()); // as in C; this has been reported
        const Token name = field.has(0) && !isTypeFirst ? *field.token : Token{"_", field.span};
        Symbol& parameter =
            newSymbol(Symbol::Kind::Variable, name, index < types.size() ? types[index] : types_.invalid);
        parameter.owner = context_->routine;
        parameter.scope = context_->scope;
        declare(parameter);
        symbols.push_back(&parameter);
    }
}

void Checker::checkRoutine(Routine& routine) {
    const Node& node = *routine.node;
    Routine* outer = std::exchange(context_->routine, &routine);
    const Scope scope(*this, node.token->span.through(node.span));
    if (node.has(2)) {
        std::vector<Symbol*> receivers;
        declareParameters(node.children.subspan(2, 1), {model[node[2][1]].type}, receivers);
        routine.receiver = receivers[0];
    }
    declareParameters(node[0][0].children, routine.signature->parameters, routine.parameters);
    const Node& results = node[0][1];
    if (results.size() > 0 && results[0].has(0)) {
        declareParameters(results.children, routine.signature->results, routine.results);
    }
    const Node& body = *routine.body();
    std::ranges::for_each(body.children, [&](const Node* each) { statement(each); });
    checkJumps(body.children, diagnostics_);
    if (results.size() > 0 && parsedCleanly_ && !terminates(body, model)) {
        error({node.span.end - 1, node.span.end},
              fmt::format("{} can reach its end without a 'return'",
                          routine.symbol != nullptr ? fmt::format("'{}'", node.text()) : "this function"));
    }
    context_->routine = outer;
}

Meaning Checker::functionLiteral(const Node& node) {
    Routine& routine =
        model.routines.emplace_back(Routine{&node, nullptr, context_->unit, context_->routine, signature(node[0])});
    routine.isChecked = true;
    model.literals[&node] = &routine;
    const std::size_t callsBefore = callCount_; // its calls are not made where it stands
    checkRoutine(routine);
    callCount_ = callsBefore;
    return valueOfType(routine.signature);
}

} // namespace triad::go
