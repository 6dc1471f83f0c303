// SSA construction renumbers the registers, and many passes renumber the blocks. A plain diff would then mark nearly
// every line, and hide what the pass did. So the lines are also compared with their numbers blanked out.
//
// That alone would hide too much, since a pass that replaces an operand changes nothing but a number. So the paired
// lines that define names tell which old name became which new one, and a line survives only if it agrees with them.
#include "surviving_lines.hpp"

#include "triad/support/text.hpp"

#include <algorithm>
#include <set>

namespace triad::driver {
namespace {

// A numbered name is one of these signs, and then digits.
constexpr std::string_view blockSign = "b";
constexpr std::string_view allSigns = "b%$";

/// The numbered names with one of the signs, as views into the line.
std::vector<std::string_view> numberedNames(std::string_view line, std::string_view signs) {
    std::vector<std::string_view> names;
    bool isQuoted = false;
    for (std::size_t at = 0; at + 1 < line.size(); ++at) {
        if (line[at] == '\\') {
            ++at;
        } else if (line[at] == '"') {
            isQuoted = !isQuoted;
        } else if (!isQuoted && isDigit(line[at + 1]) && signs.find(line[at]) != std::string_view::npos &&
                   (at == 0 || line[at - 1] == ' ' || line[at - 1] == '(' || line[at - 1] == '+')) {
            names.push_back(line.substr(at, line.find_first_not_of("0123456789", at + 1) - at));
        }
    }
    return names;
}

/// How many of a line's names it defines. They come before those that it uses.
std::size_t definitionCount(std::string_view line) {
    const bool declares = !line.starts_with(' ') || line.starts_with("  slot "); // a heading, a label or a slot
    const bool assigns = line.starts_with("  %");
    return declares || assigns ? numberedNames(line.substr(0, line.find('=')), allSigns).size() : 0;
}

/// The lines without the digits after the signs. Many look alike then, so the source line helps to tell them apart.
std::vector<std::string> withoutNumbers(const IrLines& lines, std::string_view signs) {
    std::vector<std::string> shapes;
    for (const IrLine& line : lines) {
        std::string shape = signs.empty() ? "" : line.key;
        const char* rest = line.text.data();
        for (const std::string_view name : numberedNames(line.text, signs)) {
            shape.append(rest, name.data() + 1);
            rest = name.data() + name.size();
        }
        shapes.push_back(shape.append(rest, line.text.data() + line.text.size()));
    }
    return shapes;
}

std::vector<LinePair> survivorsIgnoring(std::string_view signs, const IrLines& before, const IrLines& after) {
    using Renaming = std::pair<std::string_view, std::string_view>;
    const auto renamingsIn = [&](LinePair pair) {
        const auto oldNames = numberedNames(before[pair.before].text, allSigns);
        const auto newNames = numberedNames(after[pair.after].text, allSigns);
        std::vector<Renaming> renamings;
        for (std::size_t index = 0; index < oldNames.size(); ++index) {
            renamings.emplace_back(oldNames[index], newNames[index]);
        }
        return renamings;
    };

    std::vector<LinePair> pairs = commonLines(withoutNumbers(before, signs), withoutNumbers(after, signs));
    // This is no map, since SSA construction gives a register a new name at each of its definitions.
    std::set<Renaming> defined;
    for (const LinePair pair : pairs) {
        if (before[pair.before].text != after[pair.after].text) {
            std::vector<Renaming> renamings = renamingsIn(pair);
            renamings.resize(definitionCount(before[pair.before].text));
            defined.insert(renamings.begin(), renamings.end());
        }
    }
    const auto isReplacement = [&](const Renaming& names) {
        return names.first != names.second && !defined.contains(names);
    };
    std::erase_if(pairs, [&](LinePair pair) {
        return before[pair.before].text != after[pair.after].text &&
               std::ranges::any_of(renamingsIn(pair), isReplacement);
    });
    return pairs;
}

} // namespace

std::vector<LinePair> survivingLines(const IrLines& before, const IrLines& after) {
    // Numbers that a pass left alone are the best guide, so more are ignored only if that lets more lines survive.
    std::vector<LinePair> best;
    for (const std::string_view signs : {std::string_view(), blockSign, allSigns}) {
        if (best.size() < std::min(before.size(), after.size())) {
            std::vector<LinePair> pairs = survivorsIgnoring(signs, before, after);
            if (pairs.size() > best.size()) {
                best = std::move(pairs);
            }
        }
    }
    return best;
}

} // namespace triad::driver
