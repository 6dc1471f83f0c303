// Translates expressions, in the two steps that translator.hpp describes.
#include "translator.hpp"
#include "triad/support/internal/invariant.hpp"

namespace triad::go {
namespace {

bool isLogicalOperation(const Node& node) {
    return node.kind == Kind::Binary && (node.token->is("&&") || node.token->is("||"));
}

} // namespace

/// Like a call, these take their turn in Go's own compiler: `&&`, `||`, slicing, the built-in functions, and the
/// conversion of a string to a slice.
bool Translator::isHoisted(const Node& node) const {
    if (node.kind == Kind::Call && model_[node[0]].mode == Mode::Type) {
        return types_.is(model_[node].type, TypeKind::Slice) && types_.is(model_[node[1]].type, TypeKind::String);
    }
    return node.kind == Kind::Call || node.kind == Kind::Slice || isLogicalOperation(node);
}

void Translator::hoist(const Node& node) {
    const Mode mode = model_[node].mode;
    if (node.size() == 0 || mode == Mode::Constant || mode == Mode::Type || node.kind == Kind::FunctionLiteral ||
        function_->hoisted.contains(&node)) {
        return;
    }
    if (!isHoisted(node)) {
        return hoistOperands(node);
    }
    Values results = values(node);
    for (Value& each : results) {
        const auto* use = std::get_if<ast::VariableUse>(&program_[each.id].node);
        each.id = use != nullptr && program_.variables[use->variable].isScratch ? each.id : saved(each.id);
    }
    function_->hoisted[&node] = std::move(results);
}

bool Translator::hasCall(const Node& node) const {
    const Mode mode = model_[node].mode;
    if (mode == Mode::Constant || mode == Mode::Type || node.kind == Kind::FunctionLiteral) {
        return false;
    }
    const bool isCall = node.kind == Kind::Call && model_[node[0]].mode != Mode::Type;
    return isCall ||
           std::ranges::any_of(node.children, [&](const Node* child) { return child != nullptr && hasCall(*child); });
}

/// To put most types into an interface, Go's compiler needs the value's address. Unless the value is a variable, or a
/// part of one, it makes a copy for that in its turn. So `fmt.Println(point.x > 3, point.move())` compares first.
bool Translator::isCopiedInTurn(const Node& operand) const {
    if (!model_[operand].goesIntoInterface) {
        return false;
    }
    const Mode mode = model_[withoutBrackets(operand)].mode;
    return mode != Mode::Constant && mode != Mode::Variable &&
           !representation_.isBoxedByValueInGo(types_.defaultOf(model_[operand].type));
}

void Translator::hoistOperands(const Node& node) {
    const auto isWithCall = [&](const Node* each) { return each != nullptr && hasCall(*each); };
    for (std::size_t position = 0; position < node.size(); ++position) {
        if (const Node* operand = node.children[position]) {
            hoist(*operand);
            if (isCopiedInTurn(*operand) && !function_->hoisted.contains(operand) &&
                std::ranges::any_of(node.children.subspan(position + 1), isWithCall)) {
                const Value now = value(*operand);
                function_->hoisted[operand] = {{saved(now.id), now.type}};
            }
        }
    }
}

Value Translator::evaluated(const Node& node) {
    if (!isHoisted(withoutBrackets(node))) {
        hoist(node);
    }
    return value(node);
}

Values Translator::values(const Node& node) {
    if (const auto known = function_->hoisted.empty() ? function_->hoisted.end() : function_->hoisted.find(&node);
        known != function_->hoisted.end()) {
        return known->second;
    }
    const Meaning& meaning = model_[node];
    const Source source(*this, node.span);
    if (meaning.constant != nullptr) {
        return {{constantValue(*meaning.constant, meaning.type), types_.defaultOf(meaning.type)}};
    }
    if (meaning.symbol != nullptr && meaning.symbol->kind == Symbol::Kind::Nil) {
        return {{zero(representation_.of(meaning.type)), meaning.type}};
    }
    if (node.kind == Kind::Bracketed) {
        Values inner = values(node[0]);
        if (inner.size() == 1) {
            inner[0].type = types_.defaultOf(meaning.type); // an untyped bool got its type only here
        }
        return inner;
    }
    if (isHoisted(node) && !isLogicalOperation(node)) {
        hoistOperands(node);
    }
    return node.kind == Kind::Call ? call(node) : Values{{compute(node), types_.defaultOf(meaning.type)}};
}

/// The result is a place if the node is one.
Expression Translator::compute(const Node& node) {
    const Meaning& meaning = model_[node];
    if (Symbol* symbol = meaning.symbol) {
        return symbol->kind == Symbol::Kind::Variable ? placeOf(*symbol) : valueOfFunction(*symbol);
    }
    switch (node.kind) {
    case Kind::Selector:
        if (!meaning.selection->isMethod()) {
            return follow(value(node[0]), *meaning.selection).id;
        }
        return model_[node[0]].mode == Mode::Type ? methodExpression(node) : methodValue(node);
    case Kind::Index:
        return meaning.mode == Mode::MapElement ? lookUp(node)[0].id : index(node);
    case Kind::Slice:
        return slice(node);
    case Kind::Assertion:
        return assertion(node, false)[0].id;
    case Kind::Unary:
        return unaryOperation(node);
    case Kind::Literal:
        return literal(node);
    case Kind::FunctionLiteral:
        return closure(node);
    default:
        checkInvariant(node.kind == Kind::Binary, "every other kind of expression has a case above");
        if (isLogicalOperation(node)) {
            return temporaryWith(condition(node));
        }
        const Value left = value(node[0]);
        return operation(node.text(), left, value(node[1]));
    }
}

/// The right side of `&&` or `||` has its calls and checks inside it, since it may not be evaluated.
Expression Translator::condition(const Node& node) {
    const Node& inner = withoutBrackets(node);
    const Source source(*this, inner.span);
    if (model_[inner].constant != nullptr) {
        return value(inner).id;
    }
    if (inner.kind == Kind::Unary && inner.token->is("!")) {
        return negated(condition(inner[0]));
    }
    if (!isLogicalOperation(inner)) {
        return evaluated(inner).id;
    }
    const bool needsBoth = inner.token->is("&&");
    if (const std::optional<bool> left = knownTruth(inner[0])) {
        return *left == needsBoth ? condition(inner[1]) : number(*left ? 1 : 0, ast::boolType);
    }
    const Expression left = condition(inner[0]);
    return operate(needsBoth ? Operator::LogicalAnd : Operator::LogicalOr, left,
                   selfContained([&] { return condition(inner[1]); }));
}

Expression Translator::pointee(Value pointer) {
    return at(nonNil(pointer.id), representation_.of(types_.underlying(pointer.type).element));
}

Value Translator::follow(Value whole, const Selection& selection) {
    for (const std::uint32_t position : selection.path) {
        if (types_.is(whole.type, TypeKind::Pointer)) {
            whole = {pointee(whole), types_.underlying(whole.type).element};
        }
        whole = {field(whole.id, position), types_.underlying(whole.type).members[position].type};
    }
    return whole;
}

Expression Translator::unaryOperation(const Node& node) {
    const Value operand = value(node[0]);
    const ast::TypeId type = typeOf(operand.id);
    switch (node.text()[0]) {
    case '*':
        return pointee(operand);
    case '&':
        return withoutBrackets(node[0]).kind == Kind::Literal ? allocate(type, operand.id, model_[node].staysLocal)
                                                              : addressOf(operand.id);
    case '!':
        return negated(operand.id);
    case '^':
        return unary(ast::UnaryOperator::Complement, operand.id, span_);
    case '-':
        if (const Type& shape = types_.underlying(operand.type); shape.kind == TypeKind::Float) {
            return operate(Operator::Xor, operand.id,
                           number(static_cast<std::int64_t>(std::uint64_t{1} << (shape.format.bits - 1)), type));
        }
        return unary(ast::UnaryOperator::Negate, operand.id, span_);
    default:
        return operand.id;
    }
}

} // namespace triad::go
