#include "included_files.hpp"

#include "../library/library.hpp"
#include "triad/support/files.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace triad::ssl {

std::optional<std::string> IncludedFiles::find(std::string_view name, const SourceFile& includer) const {
    std::vector<std::string> candidates{pathBeside(includer.name(), name)};
    for (const std::string& folder : input_.options.includeFolders) {
        candidates.push_back(std::filesystem::path(folder) / name);
    }
    const auto found = std::ranges::find_if(candidates, [](const std::string& path) {
        std::error_code ignored;
        return std::filesystem::is_regular_file(path, ignored);
    });
    return found != candidates.end() ? std::optional(*found) : std::nullopt;
}

void IncludedFiles::failToFind(std::string_view name, bool isAngled, Span span) {
    if (name == "math.h" || name == "float.h" || name == "complex.h") {
        throw Error(fmt::format("SSL has no floating point, and so no '{}'", name), span);
    }
    if (name == "stdarg.h") {
        throw Error("a variadic function cannot be defined in SSL, so there is no 'stdarg.h'", span);
    }
    throw Error(isAngled ? fmt::format("SSL's library has no '{}'; it has {}", name, listOfHeaders())
                         : fmt::format("cannot find '{}' beside this file or in a folder given with -I", name),
                span);
}

bool IncludedFiles::isToBeRead(const std::string& path, Form form, const Tokens& output) {
    const State& state = stateOf(path);
    if (state.readingsUnderWay == 0 && !state.undefinesAtEnd) {
        return true;
    }
    return form == Form::C && !state.hasPragmaOnce &&
           (state.readingsUnderWay > 0 || state.undefinesAtEnd != undefineCount_ || isInsideBraces(output));
}

void IncludedFiles::noteEnd(const std::string& path) {
    State& state = stateOf(path);
    --state.readingsUnderWay;
    state.undefinesAtEnd = undefineCount_;
}

IncludedFiles::State& IncludedFiles::stateOf(const std::string& path) {
    std::error_code ignored;
    return states_[std::filesystem::weakly_canonical(path, ignored)];
}

bool IncludedFiles::isInsideBraces(const Tokens& output) {
    for (; tokensCounted_ < output.size(); ++tokensCounted_) {
        openBraces_ += output[tokensCounted_].is("{") ? 1 : 0;
        openBraces_ -= output[tokensCounted_].is("}") ? 1 : 0;
    }
    return openBraces_ > 0;
}

} // namespace triad::ssl
