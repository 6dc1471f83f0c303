#include "command_manual.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::driver {
namespace {

std::string inRoff(std::string_view text) {
    std::string escaped = "\\&";
    for (const char character : text) {
        escaped += character == '-' ? "\\-" : character == '\'' ? "\\(aq" : std::string(1, character);
    }
    return escaped;
}

std::string namesOf(const OptionSummary& option, std::string_view separator) {
    return join({option.names.begin(), option.names.end()}, separator);
}

} // namespace

std::string writeManual(const CommandInfo& info, const std::vector<OptionSummary>& options) {
    std::string text = fmt::format(".TH {0} 1 \"\" \"Triad {1}\"\n.SH NAME\n{0} \\- {2}\n.SH SYNOPSIS\n.B {0}\n"
                                   "[\\fIoptions\\fR] \\fIFILE\\fR\n.SH DESCRIPTION\n{3}\n.SH OPTIONS\n",
                                   info.name, TRIAD_VERSION, inRoff(info.summary.substr(0, info.summary.find(". "))),
                                   inRoff(info.summary));
    for (const OptionSummary& option : options) {
        text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", inRoff(namesOf(option, ", ")), inRoff(option.valueName),
                            inRoff(option.help));
    }
    return text + fmt::format(".SH EXIT STATUS\n0 on success, 1 for an error in the input or a file that cannot be "
                              "used, 2 for bad usage, and 3 for a fault while running.\n"
                              ".SH EXAMPLES\n.nf\n{}\n.fi\n.SH SEE ALSO\n"
                              "shlc(1), sslc(1), sc(1), tacsim(1), abasm(1), absim(1), abdis(1), and the full manual "
                              "in share/doc/triad.\n",
                              inRoff(info.example));
}

std::string writeCompletion(const CommandInfo& info, const std::vector<OptionSummary>& options) {
    std::string names;
    std::string choices;
    for (const OptionSummary& option : options) {
        names += option.names.empty() ? "" : namesOf(option, " ") + " ";
        if (std::string words = option.valueName; words.find('|') != std::string::npos && !words.starts_with("A[")) {
            std::ranges::replace(words, '|', ' ');
            choices += fmt::format("    {}) words='{}' ;;\n", namesOf(option, " | "), words);
        }
    }
    return fmt::format("_triad_{0}() {{\n    local words=\n    case $3 in\n{1}    esac\n"
                       "    [[ $2 == -* ]] && words='{2}'\n"
                       "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}}\n"
                       "complete -o default -F _triad_{0} {0}\n",
                       info.name, choices, names);
}

} // namespace triad::driver
