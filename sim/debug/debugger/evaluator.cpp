// Finds what names, registers, elements and members stand for. The arithmetic is in operators.cpp.
#include "evaluator.hpp"

#include "triad/support/overloaded.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <bit>
#include <fmt/core.h>

namespace triad::sim {
namespace {

using facts::Notation;

/// Far more than anyone would compare, and little enough for a length that is garbage.
constexpr std::size_t longestText = 1 << 16;

/// The variable that an expression such as `*list[i].next` starts from, or null.
const Expression* rootOf(const Expression& expression) {
    using enum Expression::Kind;
    if (expression.kind == Index || expression.kind == Member || (expression.kind == Unary && expression.text == "*")) {
        return rootOf(expression.operands[0]);
    }
    return expression.kind == Name ? &expression : nullptr;
}

/// What C's `sizeof` gives. That counts bytes, also where an address on tac is a whole word, or an array has been
/// narrowed.
Address bytesOf(std::string_view type, const Types& types) {
    constexpr int bitsInByte = 8;
    const std::string element = Types::innermostOf(type);
    if (types.wordSize() > 1 && !types.isNarrowed(element)) {
        return types.sizeOf(type);
    }
    if (types.isAggregate(element) || types.sizeOf(element) == 0) {
        throw Error("on tac a struct is laid out in cells, and the debugger does not know its size in bytes");
    }
    return types.sizeOf(type) / types.sizeOf(element) *
           static_cast<Address>((types.bitsOf(element) + bitsInByte - 1) / bitsInByte);
}

} // namespace

Integer convertedTo(Integer kind, Word number) {
    const WordWidth width(kind.bits);
    kind.number = kind.isSigned ? width.wrap(number) : static_cast<Word>(width.toUnsigned(number));
    return kind;
}

Evaluator::Evaluator(const Values& values)
    : values_(values), machine_(values.timeline().machine()), width_(machine_.architecture().width) {}

Integer Evaluator::word(Word number) const {
    return convertedTo({0, width_.bits(), true}, number);
}

std::string Evaluator::describe(std::string_view text) const {
    const Expression expression = parseExpression(text, values_.dialect());
    Evaluator each = *this;
    each.ambiguous_ = rootOf(expression);
    const std::vector<Named> meanings =
        each.ambiguous_ != nullptr ? values_.meaningsOf(each.ambiguous_->text) : std::vector<Named>();
    if (meanings.size() < 2) {
        return fmt::format("{} = {}\n", text, show(evaluate(expression)));
    }
    std::string lines;
    for (; each.meaning_ < meanings.size(); ++each.meaning_) {
        const Named& meant = meanings[each.meaning_];
        const std::string origin = meant.firstLine == 0 ? "the global " + meant.name
                                                        : fmt::format("the {} of line {}", meant.name, meant.firstLine);
        lines += fmt::format("{} = {}  ({})\n", text, show(each.evaluate(expression)), origin);
    }
    return lines;
}

std::string Evaluator::show(const Operand& operand) const {
    const Overloaded showOne{
        [&](const Integer& each) {
            if (values_.hasFormatForNumbers()) {
                const bool fitsWord = each.isConstant && each.number < 0 && each.number >= width_.min();
                return values_.formatted(each.number, fitsWord ? width_.bits() : each.bits);
            }
            return each.isSigned ? std::to_string(each.number)
                                 : std::to_string(static_cast<std::uint64_t>(each.number));
        },
        [](bool truth) { return std::string(truth ? "true" : "false"); },
        [](const Real& each) { return showReal(each.number, each.isNarrow); },
        [](const std::string& text) { return quoteAsGo(text); },
        [&](const auto& /*placeOrPointer*/) { return values_.valueAt(asPlace(operand)); },
    };
    return std::visit(showOne, operand);
}

Place Evaluator::asPlace(const Operand& operand) const {
    if (const auto* pointer = std::get_if<Pointer>(&operand)) {
        return values_.scope().constant(pointer->type, pointer->address);
    }
    const auto* place = std::get_if<Place>(&operand);
    return place != nullptr ? *place : throw Error("this needs a variable or a pointer, and not a plain value");
}

Operand Evaluator::loaded(const Operand& operand) const {
    const auto* place = std::get_if<Place>(&operand);
    if (place == nullptr) {
        return operand;
    }
    const Types& types = values_.types();
    const Notation notation = types.notationOf(place->type);
    if (notation == Notation::String) {
        return values_.textAt(*place, longestText);
    }
    // These can be compared with nil.
    if (notation == Notation::Slice || notation == Notation::Interface || notation == Notation::Closure) {
        const std::string_view telling = notation == Notation::Slice       ? "data"
                                         : notation == Notation::Interface ? "type"
                                                                           : "code";
        return Pointer{width_.toUnsigned(values_.numberAt(values_.member(*place, telling))), ""};
    }
    if (Types::isArray(place->type) && values_.dialect() != Dialect::Go && !place->pieces && place->absence.empty()) {
        return Pointer{place->address, "*" + Types::elementOf(place->type)};
    }
    const Word number = values_.numberAt(*place);
    if (Types::isPointer(place->type)) {
        return Pointer{width_.toUnsigned(number), place->type};
    }
    if (notation == Notation::Float) {
        const bool isNarrow = types.bitsOf(place->type) == 32;
        return Real{isNarrow ? std::bit_cast<float>(static_cast<std::uint32_t>(number)) : std::bit_cast<double>(number),
                    isNarrow};
    }
    if (place->type == "bool") {
        return truthValue(number != 0);
    }
    const IntegerType* integer = types.integerNamed(place->type);
    return convertedTo({0, types.bitsOf(place->type), integer != nullptr ? integer->isSigned : place->type != "byte",
                        false, place->type == "word"},
                       number);
}

Operand Evaluator::named(const Expression& name) const {
    const std::vector<Named> meanings = values_.meaningsOf(name.text);
    if (!meanings.empty()) {
        return meanings.at(&name == ambiguous_ ? meaning_ : 0).place;
    }
    const DebugInfo& info = machine_.debugInfo();
    for (const auto& [typeName, type] : info.integerTypes) {
        if (const auto value = std::ranges::find(type.values, name.text, &facts::NamedValue::name);
            value != type.values.end() && values_.dialect() == Dialect::C) {
            return word(value->value);
        }
    }
    if (name.text == "true" || name.text == "false") {
        return truthValue(name.text == "true");
    }
    if (name.text == "nil" || name.text == "NULL") {
        return Pointer{0, "*void"};
    }
    if (name.text.size() == 2 && toLower(name.text[0]) == 'r' && isDigit(name.text[1]) && !info.isCompiled) {
        return registerNamed(toLower(name.text));
    }
    NearestName nearest(name.text);
    for (const std::vector<Named>& variables : {values_.locals(), values_.scope().globals()}) {
        std::ranges::for_each(variables, [&](const Named& each) { nearest.consider(each.name); });
    }
    throw UnknownName(fmt::format("there is no variable named '{}' here{}", name.text, nearest.suggestion()));
}

Operand Evaluator::registerNamed(std::string_view name) const {
    const CallStack& stack = values_.timeline().stack();
    const std::size_t frame = values_.call().frame;
    if (name == "pc" || (name == "sp" && machine_.stackPointer())) {
        return Pointer{name == "pc" ? stack.addressOf(frame) : *machine_.stackPointer(), "*void"};
    }
    const std::size_t count = machine_.architecture().registerCount;
    const std::uint64_t number = name.starts_with('r') ? parseUnsigned(name.substr(1)).value_or(count) : count;
    if (number >= count) {
        throw Error(fmt::format("there is no register '${}'; there {} $pc{}{}", name,
                                machine_.stackPointer() ? "are" : "is", machine_.stackPointer() ? ", $sp" : "",
                                count > 0 ? fmt::format(" and $r0 to $r{}", count - 1) : ""));
    }
    Place place = values_.scope().constant("word", stack.stateOf(frame).registers[number]);
    Pieces pieces = *place.pieces;
    if (frame + 1 == stack.depth()) {
        pieces.homes[0] = {values_.types().wordSize(), number};
    }
    place.pieces = std::make_shared<Pieces>(std::move(pieces));
    place.mayMove = true;
    return place;
}

/// In C a number has the first type that holds it. That may be unsigned if it is not written in decimal.
Integer Evaluator::literal(const Expression& written) const {
    const auto number = static_cast<Word>(written.number);
    if (values_.dialect() == Dialect::Shla) {
        return word(number);
    }
    const bool isUnsigned = written.text.find('u') != std::string::npos;
    const bool mayBeUnsigned =
        isUnsigned || (written.text.size() > 1 && written.text[0] == '0' && isLetter(written.text[1]));
    const auto longCount = std::ranges::count(written.text, 'l');
    for (const int bits : {width_.bits(), 32}) {
        const WordWidth width(bits);
        const bool isAllowed =
            values_.dialect() == Dialect::C && bits >= width_.bits() && longCount < (bits < 32 ? 1 : 2);
        if (isAllowed && written.number <= (mayBeUnsigned ? width.mask() : static_cast<std::uint64_t>(width.max()))) {
            return {number, bits, !isUnsigned && number <= width.max() && number >= 0, true};
        }
    }
    return {number, WordWidth::widest, !isUnsigned && number >= 0, true};
}

/// As in Go, a key that is missing gives the zero value.
Place Evaluator::entryOf(const Place& map, const Operand& key) const {
    if (values_.numberAt(map) != 0) {
        for (const auto& [each, value] : values_.entriesOf(values_.pointee(map, 0), INT32_MAX)) {
            if (truthOf(binary("==", loaded(each), key))) {
                return value;
            }
        }
    }
    const Place entries = values_.member({Types::elementOf(map.type)}, "entries");
    return values_.scope().constant(values_.member({Types::elementOf(entries.type)}, "value").type, 0);
}

Operand Evaluator::indexed(const Operand& whole, const Operand& index) const {
    Place place = asPlace(whole);
    if (Types::isPointer(place.type) && values_.types().notationOf(Types::elementOf(place.type)) == Notation::Map) {
        return entryOf(place, loaded(index));
    }
    if (values_.dialect() == Dialect::Go && Types::isPointer(place.type) &&
        Types::isArray(Types::elementOf(place.type))) {
        place = values_.pointee(place, 0);
    }
    const Operand position = loaded(index);
    const auto* number = std::get_if<Integer>(&position);
    return number != nullptr ? values_.element(place, number->number) : throw Error("an index has to be an integer");
}

Operand Evaluator::called(std::string_view function, const Operand& argument) const {
    if (const auto* text = std::get_if<std::string>(&argument); text != nullptr && function == "len") {
        return word(std::ssize(*text));
    }
    const Place place = asPlace(argument);
    const Types& types = values_.types();
    const Notation notation = types.notationOf(place.type);
    if (function == "sizeof") {
        return word(
            static_cast<Word>(values_.dialect() == Dialect::C ? bytesOf(place.type, types) : types.sizeOf(place.type)));
    }
    if (Types::isArray(place.type)) {
        return word(static_cast<Word>(Types::lengthOf(place.type)));
    }
    if (notation == Notation::Slice || (notation == Notation::String && function == "len")) {
        return loaded(values_.member(place, function == "len" ? "length" : "capacity"));
    }
    if (function == "len" && Types::isPointer(place.type) &&
        types.notationOf(Types::elementOf(place.type)) == Notation::Map) {
        return word(values_.numberAt(place) == 0 ? 0
                                                 : std::ssize(values_.entriesOf(values_.pointee(place, 0), INT32_MAX)));
    }
    throw Error(fmt::format("'{}' cannot be taken of a value of the type {}", function, place.type));
}

Operand Evaluator::evaluate(const Expression& expression) const {
    const auto operand = [&](std::size_t position) { return evaluate(expression.operands[position]); };
    using enum Expression::Kind;
    switch (expression.kind) {
    case Integer:
        return literal(expression);
    case Real:
        return sim::Real{expression.real};
    case Text:
        return expression.text;
    case Name:
        return named(expression);
    case Register:
        return registerNamed(expression.text);
    case Unary:
        return unary(expression.text, operand(0));
    case Index:
        return indexed(operand(0), operand(1));
    case Member:
        return values_.member(asPlace(operand(0)), expression.text);
    case Call:
        return called(expression.text, operand(0));
    case Binary:
        break;
    }
    if (expression.text == "&&" || expression.text == "||") {
        const bool first = isTrue(expression.operands[0]);
        return truthValue(first == (expression.text == "||") ? first : isTrue(expression.operands[1]));
    }
    return binary(expression.text, loaded(operand(0)), loaded(operand(1)));
}

Address Evaluator::addressIn(const Expression& expression) const {
    const Operand operand = evaluate(expression);
    const auto* place = std::get_if<Place>(&operand);
    if (place != nullptr && values_.types().notationOf(place->type) == Notation::String) {
        return width_.toUnsigned(values_.numberAt(values_.member(*place, "data")));
    }
    // A label of assembly stands for its address.
    const bool isLabel =
        place != nullptr && expression.kind == Expression::Kind::Name && !machine_.debugInfo().isCompiled;
    if (place != nullptr && (isLabel || Types::isArray(place->type)) && !place->pieces && place->absence.empty()) {
        return place->address;
    }
    const Operand value = loaded(operand);
    if (const auto* pointer = std::get_if<Pointer>(&value)) {
        return pointer->address;
    }
    const auto* integer = std::get_if<Integer>(&value);
    return integer != nullptr ? WordWidth(integer->bits).toUnsigned(integer->number)
                              : throw Error("this needs an address");
}

std::uint64_t Evaluator::bitsFor(const std::string& type, const Expression& value) const {
    const Types& types = values_.types();
    if (types.isAggregate(type)) {
        throw Error("only a number, a bool or a pointer can be set; set the elements or members one by one");
    }
    const Operand given = loaded(evaluate(value));
    const auto* integer = std::get_if<Integer>(&given);
    const auto* real = std::get_if<Real>(&given);
    if (types.notationOf(type) == Notation::Float && (integer != nullptr || real != nullptr)) {
        const double number = real != nullptr ? real->number : static_cast<double>(integer->number);
        return types.bitsOf(type) == 32 ? std::bit_cast<std::uint32_t>(static_cast<float>(number))
                                        : std::bit_cast<std::uint64_t>(number);
    }
    if (real != nullptr || std::holds_alternative<std::string>(given)) {
        throw Error(fmt::format("this value does not suit a variable of the type {}", type));
    }
    if (type == "bool" || std::holds_alternative<bool>(given)) {
        return truthOf(given) ? 1 : 0;
    }
    const Word number = integer != nullptr ? integer->number : static_cast<Word>(std::get<Pointer>(given).address);
    return static_cast<std::uint64_t>(
        std::get<Integer>(
            loaded(values_.scope().constant(Types::isPointer(type) ? "int" : type, static_cast<std::uint64_t>(number))))
            .number);
}

} // namespace triad::sim
