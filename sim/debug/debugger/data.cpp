// The commands that show and change the program's data.
#include "session.hpp"
#include "triad/support/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::sim {
namespace {

/// Takes `/LETTERS` from the front of a request, and gives the letters.
std::string_view takeLetters(std::string_view& request) {
    if (!request.starts_with('/')) {
        return {};
    }
    const std::string_view letters(request.begin() + 1,
                                   std::find_if_not(request.begin() + 1, request.end(), isNameCharacter));
    request = trim(request.substr(letters.size() + 1));
    return letters;
}

char takeFormat(std::string_view& request) {
    const bool hasFormat = request.starts_with('/');
    const std::string_view letters = takeLetters(request);
    if (hasFormat && (letters.size() != 1 || formatLetters.find(letters[0]) == std::string_view::npos)) {
        throw Error(fmt::format("there is no format '/{}'; there are /x, /d, /u, /o, /t, /c and /s", letters));
    }
    return hasFormat ? letters[0] : '\0';
}

/// Whether an item is one of `-p`, which shows cells. That is so for an address by itself, as in `100` or `100[4]`.
/// Assembly has no types, so there it also is for a label with a distance or a count, as in `table+2[4]`.
bool asksForCells(std::string_view item, const DebugInfo& info) {
    const auto isNumber = [](std::string_view text) {
        return !text.empty() && isDigit(text[0]) && std::ranges::all_of(text, isNameCharacter);
    };
    const std::size_t bracket = item.ends_with(']') ? item.find('[') : std::string_view::npos;
    if (bracket != std::string_view::npos && !isNumber(trim(item.substr(bracket + 1, item.size() - bracket - 2)))) {
        return false;
    }
    const std::string_view place = trim(item.substr(0, bracket));
    const std::size_t sign = place.find_first_of("+-");
    const std::string_view start = trim(place.substr(0, sign));
    const bool hasSuffix = sign != std::string_view::npos || bracket != std::string_view::npos;
    if (sign != std::string_view::npos && !isNumber(trim(place.substr(sign + 1)))) {
        return false;
    }
    return isNumber(start) ? sign == std::string_view::npos || bracket != std::string_view::npos || !info.isCompiled
                           : hasSuffix && !info.isCompiled && info.findLabel(start);
}

struct Change {
    std::optional<std::size_t> registerNumber;
    Address address;
    bool isByte;
    std::uint64_t bits;
};

/// The writes that give a scalar these bits. A signed value has its sign in all the bits above its own.
std::vector<Change> changesFor(const Place& place, std::uint64_t bits, const Types& types) {
    const auto bitsFrom = [&](Address offset) {
        const Address shift = offset * static_cast<Address>(types.bitsInUnit());
        return shift < WordWidth::widest ? static_cast<std::uint64_t>(static_cast<Word>(bits) >> shift) : 0;
    };
    std::vector<Change> changes;
    for (Address offset = 0; offset < types.sizeOf(place.type);) {
        if (!place.pieces) {
            changes.push_back({std::nullopt, place.address + offset, types.wordSize() > 1,
                               bitsFrom(offset) & WordWidth(types.bitsInUnit()).mask()});
            ++offset;
            continue;
        }
        const auto home = place.pieces->homes.find(place.address + offset);
        if (home == place.pieces->homes.end()) {
            throw Error("this value has no place of its own here, so it cannot be changed; compile with -O0");
        }
        const bool isByte = home->second.size < types.wordSize();
        changes.push_back({home->second.registerNumber, home->second.address, false,
                           bitsFrom(offset) & (isByte ? 0xFF : UINT64_MAX)});
        offset += home->second.size;
    }
    return changes;
}

} // namespace

void Session::print(std::string_view request) {
    const Values here = values(takeFormat(request));
    if (request.empty()) {
        throw Error("'print' needs an expression, as in 'print total'");
    }
    const DebugInfo& info = machine().debugInfo();
    for (const std::string_view item : splitList(request)) {
        if (!here.hasFormatForNumbers() && asksForCells(item, info)) {
            printCells(parsePrintList(item, info, machine().architecture()).at(0), machine(), settings_.radix,
                       console_.output);
        } else {
            say(Evaluator(here).describe(item));
        }
    }
}

void Session::dump(std::string_view range) {
    if (range.empty()) {
        throw Error("'dump' needs an address or a name, as in 'dump 100,+7'");
    }
    const DebugInfo& info = machine().debugInfo();
    std::string plain(range);
    if (const std::string_view start = trim(range.substr(0, range.find(',')));
        start.find_first_of("&*$([") != std::string_view::npos || !values().locals(start).empty()) {
        const Values here = values();
        plain.replace(0, start.size(),
                      std::to_string(Evaluator(here).addressIn(parseExpression(start, here.dialect()))));
    }
    printCells(parseDump(plain, info, machine().architecture()), machine(), settings_.radix, console_.output);
}

void Session::showMemory(Address address, std::int64_t count, char format, bool takesBytes) {
    const Values here = values(format);
    const std::string type = takesBytes || format == 's' || format == 'c' ? "byte" : "word";
    const std::int64_t perLine = format == 's' || format == 'i' ? 1 : format == 't' ? 4 : 8;
    std::string text;
    for (std::int64_t index = 0; index < count; ++index) {
        if (address >= machine().architecture().memorySize ||
            here.types().sizeOf(type) > machine().architecture().memorySize - address) {
            say(text + (index % perLine != 0 ? "\n" : ""));
            throw Error(fmt::format("the address {} is outside the memory", machine().describe(address)));
        }
        if (format == 'i') {
            text += describeInstruction(address);
            address += std::max<Address>(machine().instructionSize(address), 1);
            continue;
        }
        text += index % perLine == 0 ? machine().describe(address) + ":" : "";
        if (format == 's') {
            const std::size_t longest = std::min<Address>(200, machine().architecture().memorySize - address);
            const std::string bytes = here.textAt(here.scope().constant("*byte", address), longest);
            text += "\t" + quoteAsGo(bytes) + (bytes.size() == longest ? "..." : "");
            address += bytes.size() + (bytes.size() < longest ? 1 : 0);
        } else {
            text += "\t" + here.valueAt({type, address});
            address += here.types().sizeOf(type);
        }
        text += (index + 1) % perLine == 0 || index + 1 == count ? "\n" : "";
    }
    say(text);
}

// request = "/" [count] {format | "i" | size} expression
void Session::examine(std::string_view request) {
    constexpr std::uint64_t mostItems = 10'000;
    if (!request.starts_with('/')) {
        return dump(request);
    }
    const std::string_view letters = takeLetters(request);
    const std::string_view digits = letters.substr(0, letters.find_first_not_of("0123456789"));
    const std::uint64_t count = digits.empty() ? 1 : parseUnsigned(digits).value_or(UINT64_MAX);
    char format = 'x';
    bool takesBytes = false;
    for (const char letter : letters.substr(digits.size())) {
        if (letter == 'b' || letter == 'h' || letter == 'w') {
            takesBytes = letter == 'b';
        } else if (letter == 'i' || formatLetters.find(letter) != std::string_view::npos) {
            format = letter;
        } else {
            throw Error(fmt::format("'{}' is no format; there are x, d, u, o, t, c, s and i, and b for bytes", letter));
        }
    }
    if (request.empty() || count > mostItems) {
        throw Error(request.empty() ? "'x' needs an address, as in 'x/4d &total'"
                                    : fmt::format("'x' shows at most {} items", mostItems));
    }
    const Values here = values();
    const auto& functions = machine().debugInfo().functions;
    const auto function = std::ranges::find_if(functions, [&](const auto& each) { return each.second == request; });
    const Address address = function != functions.end()
                                ? function->first
                                : Evaluator(here).addressIn(parseExpression(request, here.dialect()));
    showMemory(address, static_cast<std::int64_t>(count), format, takesBytes);
}

void Session::display(std::string_view request) {
    if (request.empty()) {
        return showDisplays();
    }
    std::string_view expression = request;
    const Values here = values(takeFormat(expression));
    const std::string shown = Evaluator(here).describe(expression);
    displays_.push_back({++lastDisplayNumber_, std::string(request)});
    say(fmt::format("{}: {}", lastDisplayNumber_, shown));
}

/// One whose variables are out of scope is passed over.
void Session::showDisplays() {
    for (const Display& each : displays_) {
        std::string_view expression = each.request;
        const Values here = values(takeFormat(expression));
        std::string shown;
        try {
            shown = Evaluator(here).describe(expression);
        } catch (const UnknownName&) {
            continue;
        } catch (const Error& failure) {
            shown = fmt::format("{} = <error: {}>\n", expression, failure.what());
        }
        say(fmt::format("{}: {}", each.number, shown));
    }
}

void Session::undisplay(std::string_view numbers) {
    for (const std::string_view word : splitAt(numbers, ' ')) {
        if (std::erase_if(displays_, [&](const Display& each) { return std::to_string(each.number) == word; }) == 0) {
            throw Error(fmt::format("there is no display {}; 'info display' lists them", word));
        }
    }
    if (numbers.empty()) {
        displays_.clear();
    }
}

void Session::assign(std::string_view assignment) {
    for (const std::string_view keyword : {"var ", "variable "}) {
        assignment = assignment.starts_with(keyword) ? trim(assignment.substr(keyword.size())) : assignment;
    }
    const Values here = values();
    const Evaluator evaluator(here);
    const auto [target, value] = parseAssignment(assignment, here.dialect());
    const Operand operand = evaluator.evaluate(target);
    const auto* place = std::get_if<Place>(&operand);
    if (place == nullptr) {
        throw Error("only a variable, a part of one, or one of the numbered registers can be set");
    }
    if (const std::string_view absence = here.absenceAt(*place); !absence.empty() && absence != absences::unassigned) {
        throw Error(fmt::format("a variable that shows {} cannot be set", absence));
    }
    const std::vector<Change> changes = changesFor(*place, evaluator.bitsFor(place->type, value), here.types());
    std::vector<Address> written;
    for (const Change& change : changes) {
        if (!change.registerNumber) {
            written.push_back(change.address);
        }
    }
    const auto edit = [&](Machine& changed) {
        for (const Change& change : changes) {
            if (!(change.registerNumber ? changed.setRegister(*change.registerNumber, change.bits)
                                        : changed.poke(change.address, change.isByte, change.bits))) {
                throw Error("that is not memory which the debugger can change");
            }
        }
    };
    timeline_.change(edit, written);
    stops_.refresh();
    if (machine().debugInfo().isOptimised && target.kind != Expression::Kind::Register) {
        say("The code is optimised, so it may go on with a copy of the old value. With -O0 a change is sure to "
            "count.\n");
    }
}

} // namespace triad::sim
