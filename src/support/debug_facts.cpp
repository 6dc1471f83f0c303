#include "triad/support/debug_facts.hpp"

#include "binding_text.hpp"
#include "triad/support/internal/spellings.hpp"
#include "triad/support/overloaded.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <array>
#include <concepts>
#include <fmt/format.h>

namespace triad::facts {
namespace {

constexpr auto outputNames = std::to_array<Spelled<OutputKind>>({
    {OutputKind::NumberLine, "line"},
    {OutputKind::Number, "number"},
    {OutputKind::Character, "character"},
    {OutputKind::ErrorCharacter, "error"},
    {OutputKind::FaultCharacter, "fault"},
});

constexpr auto homeNames = std::to_array<Spelled<Local::Home>>({
    {Local::Home::Gone, "gone"},
    {Local::Home::Fixed, "fixed"},
    {Local::Home::Frame, "frame"},
    {Local::Home::Static, "static"},
});

/// By whether a variable holds bytes.
constexpr auto elementNames = std::to_array<Spelled<bool>>({
    {false, "word"},
    {true, "byte"},
});

/// By whether an integer is signed.
constexpr auto signNames = std::to_array<Spelled<bool>>({
    {false, "unsigned"},
    {true, "signed"},
});

constexpr auto notationNames = std::to_array<Spelled<Notation>>({
    {Notation::Plain, ""},
    {Notation::Float, "float"},
    {Notation::InByte, "in-byte"},
    {Notation::Fields, "fields"},
    {Notation::String, "string"},
    {Notation::Slice, "slice"},
    {Notation::Map, "map"},
    {Notation::Interface, "interface"},
    {Notation::Closure, "closure"},
});

constexpr auto pointNames = std::to_array<Spelled<PointKind>>({
    {PointKind::Entry, "entry"},
    {PointKind::Statement, "statement"},
    {PointKind::Round, "round"},
    {PointKind::Resume, "resume"},
    {PointKind::Leave, "leave"},
    {PointKind::Between, "between"},
    {PointKind::Unknown, "unknown"},
    {PointKind::Fault, "fault"},
});

/// Appends the words of a fact, each after a blank.
class Words {
public:
    explicit Words(std::string& text) : text_(text) {}

    Words& word(std::string_view word) {
        text_ += ' ';
        text_ += word;
        return *this;
    }
    /// Leaves out an empty one.
    Words& optionalWord(std::string_view last) { return last.empty() ? *this : word(last); }
    Words& number(std::integral auto value) {
        const fmt::format_int digits(value);
        return word({digits.data(), digits.size()});
    }
    Words& quoted(std::string_view text) { return word(quote(text)); }

private:
    std::string& text_;
};

void appendPoint(Words& words, const Point& point) {
    const std::string_view suffix = point.isBeforeLabel ? "^" : point.isOnJump ? ">" : "";
    words.word(std::string(wordFor(pointNames, point.kind)).append(suffix)).number(point.line).number(point.within);
    for (const Binding& binding : point.bindings) {
        words.word(formatBinding(binding));
    }
}

/// Takes the fields of a fact in turn, and remembers whether any was malformed.
class Fields {
public:
    explicit Fields(std::string_view text) : rest_(text) {}

    std::string_view word() {
        rest_ = trim(rest_);
        const std::string_view taken = rest_.substr(0, rest_.find_first_of(" \t"));
        rest_.remove_prefix(taken.size());
        return taken;
    }
    std::uint32_t number() {
        const auto value = parseUnsigned(word());
        isWellFormed_ = isWellFormed_ && value && *value <= UINT32_MAX;
        return static_cast<std::uint32_t>(value.value_or(0));
    }
    std::int64_t signedNumber() {
        const std::string_view text = word();
        const bool isNegative = text.starts_with('-');
        const auto magnitude = parseUnsigned(text.substr(isNegative ? 1 : 0));
        isWellFormed_ = isWellFormed_ && magnitude;
        return static_cast<std::int64_t>(isNegative ? 0 - magnitude.value_or(0) : magnitude.value_or(0));
    }
    std::string quoted() {
        rest_ = trim(rest_);
        const auto text = takeQuoted(rest_);
        isWellFormed_ = isWellFormed_ && text;
        return text.value_or("");
    }
    template <class Choice, std::size_t Count>
    Choice choice(const std::array<Spelled<Choice>, Count>& choices) {
        const std::optional<Choice> chosen = valueFor(choices, word());
        isWellFormed_ = isWellFormed_ && chosen.has_value();
        return chosen.value_or(choices[0].value);
    }
    bool endedWell() const { return isWellFormed_ && trim(rest_).empty(); }

private:
    std::string_view rest_;
    bool isWellFormed_ = true;
};

std::optional<Fact> readPoint(std::string_view keyword, Fields& fields) {
    const bool isBeforeLabel = keyword.ends_with('^');
    const bool isOnJump = keyword.ends_with('>');
    const std::optional<PointKind> kind =
        valueFor(pointNames, keyword.substr(0, keyword.size() - (isBeforeLabel || isOnJump ? 1 : 0)));
    if (!kind) {
        return std::nullopt;
    }
    Point point{*kind, isBeforeLabel, fields.number(), fields.number(), {}, isOnJump};
    for (std::string_view word = fields.word(); !word.empty(); word = fields.word()) {
        std::optional<Binding> binding = parseBinding(word);
        if (!binding) {
            return std::nullopt;
        }
        point.bindings.push_back(std::move(*binding));
    }
    return point;
}

std::optional<Fact> readOptimisationFact(std::string_view keyword, Fields& fields) {
    if (keyword == "optimised") {
        return Optimised{};
    }
    if (keyword == "inlined") {
        return InlinedCall{fields.quoted(), fields.number(), fields.number()};
    }
    if (keyword == "within") {
        return Within{fields.number()};
    }
    if (keyword == "holds") {
        return Holds{fields.number()};
    }
    return readPoint(keyword, fields);
}

std::optional<Fact> readTypeFact(std::string_view keyword, Fields& fields) {
    if (keyword == "integer") {
        return IntegerType{fields.quoted(), fields.number(), fields.choice(signNames), fields.choice(notationNames)};
    }
    if (keyword == "value") {
        return NamedValue{fields.quoted(), fields.signedNumber()};
    }
    if (keyword == "record") {
        return RecordType{fields.quoted(), fields.number(), fields.choice(notationNames)};
    }
    if (keyword == "member") {
        return Member{fields.quoted(), fields.quoted(), fields.number()};
    }
    if (keyword == "bytes") {
        return ByteCells{};
    }
    return readOptimisationFact(keyword, fields);
}

std::optional<Fact> readFact(Fields& fields) {
    const std::string_view keyword = fields.word();
    if (keyword == "line") {
        return Line{fields.number()};
    }
    if (keyword == "triad") {
        return Version{fields.number()};
    }
    if (keyword == "file") {
        return File{fields.quoted()};
    }
    if (keyword == "function") {
        return Function{fields.quoted()};
    }
    if (keyword == "body") {
        return Body{};
    }
    if (keyword == "variable") {
        return Variable{fields.quoted(), std::string(fields.word()), fields.number(), fields.choice(elementNames),
                        fields.quoted(), fields.word() == "stale"};
    }
    if (keyword == "local") {
        return Local{fields.quoted(), fields.quoted(),          fields.number(),
                     fields.number(), fields.choice(homeNames), std::string(fields.word())};
    }
    if (keyword == "stack") {
        return Stack{std::string(fields.word()), std::string(fields.word())};
    }
    if (keyword == "label") {
        return Label{fields.quoted()};
    }
    if (keyword == "output") {
        return Output{fields.choice(outputNames)};
    }
    if (keyword == "message") {
        return Message{fields.quoted()};
    }
    if (keyword == "print") {
        return Print{fields.quoted()};
    }
    return readTypeFact(keyword, fields);
}

} // namespace

void appendWords(std::string& text, const Fact& fact) {
    Words words(text);
    const Overloaded append{
        [&](const Version& version) { words.word("triad").number(version.number); },
        [&](const File& file) { words.word("file").quoted(file.name); },
        [&](const Line& line) { words.word("line").number(line.number); },
        [&](const Function& function) { words.word("function").quoted(function.name); },
        [&](const Body&) { words.word("body"); },
        [&](const Variable& variable) {
            words.word("variable").quoted(variable.name).word(variable.place).number(variable.elementCount);
            words.word(wordFor(elementNames, variable.holdsBytes)).quoted(variable.type);
            words.optionalWord(variable.mayBeStale ? "stale" : "");
        },
        [&](const Local& local) {
            words.word("local").quoted(local.name).quoted(local.type).number(local.firstLine).number(local.lastLine);
            words.word(wordFor(homeNames, local.home)).word(local.place);
        },
        [&](const Stack& stack) { words.word("stack").word(stack.base).word(stack.pointer); },
        [&](const Label& label) { words.word("label").quoted(label.name); },
        [&](const Output& output) { words.word("output").word(wordFor(outputNames, output.kind)); },
        [&](const Message& message) { words.word("message").quoted(message.text); },
        [&](const Print& print) { words.word("print").quoted(print.list); },
        [&](const IntegerType& type) {
            words.word("integer").quoted(type.name).number(type.bits).word(wordFor(signNames, type.isSigned));
            words.optionalWord(wordFor(notationNames, type.notation));
        },
        [&](const NamedValue& named) { words.word("value").quoted(named.name).number(named.value); },
        [&](const RecordType& type) {
            words.word("record").quoted(type.name).number(type.size);
            words.optionalWord(wordFor(notationNames, type.notation));
        },
        [&](const Member& member) {
            words.word("member").quoted(member.name).quoted(member.type).number(member.offset);
        },
        [&](const ByteCells&) { words.word("bytes"); },
        [&](const Optimised&) { words.word("optimised"); },
        [&](const InlinedCall& call) { words.word("inlined").quoted(call.name).number(call.line).number(call.within); },
        [&](const Within& within) { words.word("within").number(within.call); },
        [&](const Holds& holds) { words.word("holds").number(holds.variable); },
        [&](const Point& point) { appendPoint(words, point); },
    };
    std::visit(append, fact);
}

std::string format(const Fact& fact) {
    std::string text(marker);
    appendWords(text, fact);
    return text;
}

std::optional<Fact> parse(std::string_view comment) {
    if (!comment.starts_with(marker)) {
        return std::nullopt;
    }
    Fields fields(comment.substr(marker.size()));
    std::optional<Fact> fact = readFact(fields);
    return fields.endedWell() ? fact : std::nullopt;
}

} // namespace triad::facts
