// Translates `print`, `println`, and the calls of fmt that can be taken apart while compiling. A program then pays only
// for what it prints. There are three ways, of which each piece takes the cheapest that gives Go's result:
//
//     fmt.Printf("%3d\n", n)         printing statements of the AST, which need no library
//     fmt.Printf("%6.2f\n", x)       a call that sets the verb, and one of the formatter for the type (formatters.cpp)
//     fmt.Printf(format, x)          an ordinary call of fmt.Printf, which is not dealt with here
#include "translator.hpp"
#include "triad/ast/operators.hpp"
#include "triad/support/encoding.hpp"

#include <algorithm>

namespace triad::go {
namespace {

std::string blanksFor(std::size_t length, const Directive& directive) {
    return std::string(
        static_cast<std::size_t>(std::max(directive.width - static_cast<std::int64_t>(length), std::int64_t{0})), ' ');
}

std::string padded(const std::string& text, const Directive& directive) {
    std::size_t length = 0; // as in Go, a byte that is not UTF-8 counts as a character
    for (std::string_view rest = text; !rest.empty(); ++length) {
        rest.remove_prefix(decodeUtf8(rest).value_or(DecodedCharacter{0, 1}).length);
    }
    return directive.hasFlag('-') ? text + blanksFor(length, directive) : blanksFor(length, directive) + text;
}

/// The bits of `flags` in library/fmt/printer.go.
std::int64_t flagBitsOf(const Directive& directive) {
    std::int64_t bits = 0;
    for (const char flag : directive.flags) {
        bits |= std::int64_t{1} << std::string_view("+-# 0").find(flag);
    }
    return bits;
}

/// What Print and Println do, as if it were a format. Print puts a blank between two operands if neither is a string.
std::vector<Directive> directivesOfPrint(std::span<const Value> operands, bool endsLine, const Types& types) {
    std::vector<Directive> directives;
    for (std::size_t index = 0; index < operands.size(); ++index) {
        const bool hasBlank = index > 0 && (endsLine || (!types.is(operands[index].type, TypeKind::String) &&
                                                         !types.is(operands[index - 1].type, TypeKind::String)));
        directives.push_back({hasBlank ? " " : "", 'v'});
    }
    directives.push_back({endsLine ? "\n" : ""});
    return directives;
}

} // namespace

/// All operands are worked out before any is printed, as one may panic.
void Translator::builtInPrint(const Values& given, bool endsLine) {
    Values operands = given;
    std::ranges::for_each(operands, [&](Value& each) { each.id = cheap(each.id); });
    for (const Value& each : operands) {
        pendingText_ += endsLine && &each != operands.begin() ? " " : "";
        if (types_.isBasic(each.type) && canPrintDirectly(each, {.verb = 'v'})) {
            printDirectly(each, {.verb = 'v'});
        } else {
            flushText();
            printThroughRuntime(each);
        }
    }
    pendingText_ += endsLine || (form_ == Form::Script && function_->showsSource) ? "\n" : "";
    flushText();
}

void Translator::printThroughRuntime(Value value) {
    const Type& shape = types_.underlying(value.type);
    if (shape.kind == TypeKind::Float) {
        callLibrary("runtime.printFloat", {convert(asFloat64(value), representation_.of(types_.float64))});
    } else if (shape.kind == TypeKind::Integer) {
        const bool isWord = shape.format.bits + (shape.format.isSigned ? 0 : 1) <= program_.width.bits();
        callLibrary(isWord                  ? "runtime.printInt"
                    : shape.format.isSigned ? "runtime.printInt64"
                                            : "runtime.printUint64",
                    {value.id});
    } else if (types_.isBasic(value.type)) {
        callLibrary(shape.kind == TypeKind::Bool ? "runtime.printBool" : "runtime.printString", {value.id});
    } else if (shape.kind == TypeKind::Slice || shape.kind == TypeKind::Interface) {
        callLibrary(shape.kind == TypeKind::Slice ? "runtime.printSlice" : "runtime.printInterface",
                    {field(value.id, 0), field(value.id, 1), field(value.id, 2)});
    } else {
        callLibrary("runtime.printPointer", {shape.kind == TypeKind::Function ? field(value.id, codeField) : value.id});
    }
}

std::optional<Values> Translator::formattedCall(const Node& node, const Symbol& function, bool isResultUsed) {
    const std::string_view name = function.name;
    const bool prints =
        name.starts_with("Print") || name.starts_with("Sprint") || name.starts_with("Fprint") || name == "Errorf";
    const bool hasTuple = node.size() == 2 && model_[node[1]].type->kind == TypeKind::Tuple;
    if (!function.isFromLibrary() || function.package()->name != "fmt" || !prints ||
        node.children.back()->kind == Kind::Spread || (hasTuple && function.type->parameters.size() > 1)) {
        return std::nullopt;
    }
    // What is known from the types alone comes first, since nothing may be emitted before the choice is made.
    const std::size_t first = function.type->parameters.size();
    Values operands;
    for (const Node* each : node.children.subspan(first)) {
        std::ranges::for_each(hasTuple ? model_[*each].type->results : std::vector{model_[*each].type},
                              [&](TypeRef type) {
                                  operands.push_back({{}, type});
                              });
    }
    const auto isInterface = [&](Value each) { return types_.is(each.type, TypeKind::Interface); };
    std::optional<std::vector<Directive>> directives;
    if (name.ends_with('f')) {
        directives = model_[node[first - 1]].constant != nullptr ? parseFormat(model_[node[first - 1]].constant->text)
                                                                 : std::nullopt;
    } else if (name.ends_with("ln") || operands.size() == 1 || std::ranges::none_of(operands, isInterface)) {
        directives = directivesOfPrint(operands, name.ends_with("ln"), types_);
    }
    const auto needsLibrary = [](const Directive& each) { return each.verb == 'p' || each.verb == 'w'; };
    if (!directives || directives->size() != operands.size() + 1 || std::ranges::any_of(*directives, needsLibrary)) {
        return std::nullopt;
    }

    // A method may print too, or change a later operand. So with any, the operands are copied and the text is gathered.
    const bool arePlain = std::ranges::all_of(operands, [&](Value each) { return isPlainData(each.type, types_); });
    const Expression writer = name[0] == 'F' ? saved(as(value(node[1]), function.type->parameters[0])) : Expression();
    operands.clear();
    std::ranges::for_each(node.children.subspan(first), [&](const Node* each) { operands.append(values(*each)); });
    std::ranges::for_each(operands, [&](Value& each) { each.id = arePlain ? cheap(each.id) : saved(each.id); });
    if (name[0] == 'P' && arePlain && !isResultUsed) {
        emitFormatted(*directives, operands, true);
        return Values();
    }
    const Expression start = callLibrary("fmt.startBuffer");
    emitFormatted(*directives, operands, false);
    const std::string_view finish = name[0] == 'P'   ? "fmt.printBuffer"
                                    : name[0] == 'S' ? "fmt.takeString"
                                    : name[0] == 'E' ? "fmt.takeError"
                                                     : "fmt.sendBuffer";
    Values results;
    for (const Expression result :
         emitCall(functionOf(librarySymbol(finish)), writer ? Expressions{start, writer} : Expressions{start})) {
        results.push_back({result, function.type->results[results.size()]});
    }
    return results;
}

/// With `isDirect` the text goes straight to the output.
void Translator::emitFormatted(const std::vector<Directive>& directives, std::span<const Value> operands,
                               bool isDirect) {
    bool hasStarted = !isDirect;
    const auto flush = [&] {
        if (!isDirect && !pendingText_.empty()) {
            callLibrary("fmt.putString", {text(std::exchange(pendingText_, {}))});
        }
        flushText();
    };
    for (std::size_t index = 0; index < operands.size(); ++index) {
        Directive directive = directives[index];
        Value operand = operands[index];
        pendingText_ += directive.text;
        if (directive.verb == 'T') {
            operand = {types_.is(operand.type, TypeKind::Interface) ? callLibrary("fmt.nameOfType", {operand.id})
                                                                    : text(spell(operand.type, Spelling::AsGoPrints)),
                       types_.string};
            directive.verb = 's';
        }
        if (isDirect && canPrintDirectly(operand, directive)) {
            printDirectly(operand, directive);
            continue;
        }
        flush();
        if (!std::exchange(hasStarted, true)) {
            callLibrary("fmt.startOutput");
        }
        callLibrary("fmt.setVerb", {number(directive.verb), number(flagBitsOf(directive)), number(directive.width),
                                    number(directive.precision)});
        format(operand);
    }
    pendingText_ += directives.back().text;
    flush();
}

bool Translator::canPrintDirectly(Value value, const Directive& directive) const {
    const Type& shape = types_.underlying(value.type);
    const auto isAmong = [&](std::string_view verbs) { return verbs.find(directive.verb) != std::string_view::npos; };
    const bool isNumeric = shape.kind == TypeKind::Integer && directive.verb != 'c';
    const bool isList = shape.kind == TypeKind::Array || shape.kind == TypeKind::Slice;
    if (directive.precision >= 0 ||
        directive.flags.find_first_not_of(isNumeric || isList ? "-0" : "-") != std::string_view::npos) {
        return false;
    }
    const bool isKnown = value.id && ast::isStaticValue(program_, value.id);
    if (isList) {
        // A list whose elements are named lists might be its own element, as in `type L []L`.
        if (shape.element->symbol != nullptr && !types_.isBasic(shape.element)) {
            return false;
        }
        const bool isText = &types_.underlying(shape.element) == types_.uint8 && isAmong("sx");
        return isText ? shape.kind == TypeKind::Slice && directive.verb == 's' && directive.width < 0
                      : canPrintDirectly({{}, shape.element}, directive);
    }
    if (shape.kind == TypeKind::Integer) {
        const bool fitsWord = shape.format.bits + (shape.format.isSigned ? 0 : 1) <= program_.width.bits();
        const bool isKnownRune =
            isKnown && &shape == types_.int32 &&
            (directive.verb == 'c' || (isAmong("dv") && directive.width < 0) ||
             program_.width.wrap(*ast::constantValue(program_, value.id)) == *ast::constantValue(program_, value.id));
        return isAmong("dvcxob") && (fitsWord || isKnownRune);
    }
    return shape.kind == TypeKind::Bool
               ? isAmong("tv")
               : shape.kind == TypeKind::String && isAmong("sv") && (isKnown || directive.width < 0);
}

void Translator::printDirectly(Value value, const Directive& directive) {
    const Type& shape = types_.underlying(value.type);
    if (shape.kind == TypeKind::Integer || shape.kind == TypeKind::Bool) {
        return shape.kind == TypeKind::Bool ? printBool(value.id, directive) : printInteger(value.id, directive);
    }
    if (shape.kind == TypeKind::String && ast::isStaticValue(program_, value.id)) {
        pendingText_ += padded(bytesOf(value.id), directive);
        return;
    }
    const Expression list = shape.kind == TypeKind::Array ? value.id : cheap(value.id);
    if (shape.kind == TypeKind::String ||
        (directive.verb == 's' && &types_.underlying(shape.element) == types_.uint8)) {
        flushText();
        callLibrary("runtime.printString",
                    {record(representation_.of(types_.string), {field(list, dataField), field(list, lengthField)})});
        return;
    }
    pendingText_ += '[';
    flushText();
    repeat(lengthOf({list, value.type}, false), [&](Expression position) {
        emit(ast::If{position, printText(" ", span_)});
        printDirectly(
            {shape.kind == TypeKind::Array ? element(list, position, span_) : elementAt(list, position), shape.element},
            directive);
        flushText();
    });
    pendingText_ += ']';
}

void Translator::printInteger(Expression integer, const Directive& directive) {
    const std::optional<Word> known = ast::constantValue(program_, integer);
    const std::uint8_t radix = directive.verb == 'x' ? 16 : directive.verb == 'o' ? 8 : directive.verb == 'b' ? 2 : 10;
    const bool padsAfter = directive.hasFlag('-');
    if (known && (directive.verb == 'c' || program_.width.wrap(*known) != *known)) {
        pendingText_ +=
            padded(directive.verb == 'c' ? characterOf(BigInteger(*known)) : std::to_string(*known), directive);
        return;
    }
    integer = convert(integer, ast::intType);
    pendingText_ += directive.verb == 'c' && !padsAfter ? blanksFor(1, directive) : "";
    flushText();
    if (directive.verb == 'c') {
        emit(ast::PrintCodePoint{integer});
        pendingText_ += padsAfter ? blanksFor(1, directive) : "";
    } else if (directive.width <= 1 && radix == 10) {
        emit(ast::Print{OutputKind::Number, integer});
    } else {
        const ast::Padding unlessAfter = directive.hasFlag('0') ? ast::Padding::Zeros : ast::Padding::BlanksBefore;
        emit(ast::PrintNumber{integer, radix, static_cast<std::uint8_t>(std::max(directive.width, 0)),
                              padsAfter ? ast::Padding::BlanksAfter : unlessAfter});
    }
}

void Translator::printBool(Expression truth, const Directive& directive) {
    if (const std::optional<Word> known = ast::constantValue(program_, truth)) {
        pendingText_ += padded(*known != 0 ? "true" : "false", directive);
        return;
    }
    flushText();
    const auto spellOut = [this, directive](const Expressions& tested) {
        emit(ast::If{tested[0], printText(padded("true", directive), span_),
                     printText(padded("false", directive), span_)});
    };
    directive.width > 0 ? spellOut({truth})
                        : void(emitCall(generateOnce(".print_bool", nullptr, {ast::boolType}, {}, spellOut), {truth}));
}

/// A line end joins the number before it, since a machine can print both at once.
void Translator::flushText() {
    if (pendingText_.starts_with('\n') && !code_.empty()) {
        if (auto* last = std::get_if<ast::Print>(&program_.statements[code_.back()].node);
            last != nullptr && last->kind == OutputKind::Number) {
            last->kind = OutputKind::NumberLine;
            pendingText_.erase(0, 1);
        }
    }
    if (!pendingText_.empty()) {
        emit(printText(std::exchange(pendingText_, {}), span_));
    }
}

} // namespace triad::go
