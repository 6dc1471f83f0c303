// Checks an `asm` statement's constraints and operands. What its text means, only a backend knows.
//
//     "r"  an input          "=r"  an output          "+r"  both          "i"  a constant
//     "0"  an input that comes in the register of output 0
#include "../syntax/literals.hpp"
#include "checker.hpp"
#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

/// Rewrites `%1` and `%[name]` with the numbers that the operands have now. Throws Error for one that names none.
std::string renumbered(std::string_view text, const std::map<std::string, std::size_t, std::less<>>& numbers) {
    std::string result;
    for (std::size_t mark = text.find('%'); mark != std::string_view::npos; mark = text.find('%')) {
        result += text.substr(0, mark);
        text.remove_prefix(mark + 1);
        std::size_t length = text.starts_with('%') || text.starts_with('=') ? 1 : text.find_first_not_of("0123456789");
        if (text.starts_with('[') && text.find(']') != std::string_view::npos) {
            length = text.find(']') + 1;
        }
        const std::string_view reference = text.substr(0, length);
        text.remove_prefix(reference.size());
        const auto found = numbers.find(reference);
        if (reference == "=") {
            result += '0'; // in gcc this makes a label unique, but here each statement has its own labels anyway
        } else if (found != numbers.end() || reference == "%") {
            result += found != numbers.end() ? fmt::format("%{}", found->second) : "%%";
        } else {
            throw Error(fmt::format("this assembly has no operand '%{}'; for a percent sign, write '%%'",
                                    printable(reference)));
        }
    }
    return result.append(text);
}

} // namespace

void Checker::assembly(const Node& node) {
    CheckedAssembly checked;
    std::map<std::string, std::size_t, std::less<>> numbers;
    std::size_t count = 0;
    for (const Node* part : node.children.subspan(1)) {
        if (part->kind == Kind::String) {
            checked.clobbers.push_back(stringValue(*part, diagnostics()));
            continue;
        }
        const std::size_t number = numbers[std::to_string(count++)] = assemblyOperand(*part, checked);
        if (part->has(1)) {
            numbers[fmt::format("[{}]", (*part)[1].text())] = number;
        }
    }
    const std::string text = stringValue(node[0], diagnostics());
    if (node.kind == Kind::BasicAssembly) {
        std::ranges::for_each(text, [&](char c) { checked.text.append(c == '%' ? 2 : 1, c); });
    } else {
        try {
            checked.text = renumbered(text, numbers);
        } catch (const Error& mistake) {
            diagnostics().error(node[0].span, mistake.what());
        }
    }
    model_.assemblies[&node] = std::move(checked);
}

/// Returns the operand's number.
std::size_t Checker::assemblyOperand(const Node& node, CheckedAssembly& checked) {
    const Node& operand = node[0];
    const std::string_view constraint = node.text().substr(1, node.text().size() - 2);
    const bool isOutput = node.kind == Kind::AssemblyOutput;
    const Token spelled{constraint};
    const bool isImmediate = !isOutput && spelled.isAnyOf({"i", "n"});
    const std::uint64_t tiedTo = isOutput ? UINT64_MAX : parseUnsigned(constraint).value_or(UINT64_MAX);
    const bool isTied = tiedTo < checked.operands.size() && checked.operands[tiedTo].place != nullptr &&
                        checked.operands[tiedTo].value == nullptr && !checked.operands[tiedTo].readsPlace;
    if (isOutput ? !spelled.isAnyOf({"=r", "=&r", "+r", "+&r"})
                 : !isImmediate && !isTied && !spelled.isAnyOf({"r", "g", "ri"})) {
        diagnostics()
            .error(node.token->span,
                   fmt::format("SSL has no constraint {} for an {}", node.text(), isOutput ? "output" : "input"))
            .note(isOutput ? R"(an output is "=r", or "+r" if it is read too)"
                           : R"(an input is "r" for a register, "i" for a constant, or the number of an output)");
    }
    const TypeId type = isOutput ? modifiable(operand, "an output") : value(operand);
    if (isImmediate && types_.isInteger(type)) {
        convert(operand, intType);
    } else if (type != errorType && (!types_.isScalar(type) || types_.isWide(type))) {
        diagnostics().error(operand.span, fmt::format("a register holds 16 bits, but this is {}", types_.quoted(type)));
    }
    if (isOutput && types_.isPointer(type) && !unit_.isLibrary) {
        model_.mayPointAtDevices = true;
    }
    if (isTied) {
        checked.operands[tiedTo].value = &operand;
        return tiedTo;
    }
    checked.operands.push_back(
        {isOutput ? nullptr : &operand, isOutput ? &operand : nullptr, constraint.starts_with('+'), isImmediate});
    return checked.operands.size() - 1;
}

} // namespace triad::ssl
