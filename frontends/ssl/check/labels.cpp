#include "labels.hpp"

#include "triad/support/text.hpp"

#include <fmt/core.h>

namespace triad::ssl {

void Labels::define(const Token& name) {
    Label& label = labels_[name.text];
    if (label.definition) {
        diagnostics_.error(name.span, fmt::format("the label '{}' is already defined", name.text))
            .note("the first definition is here", label.definition);
    } else {
        label.definition = name.span;
    }
}

void Labels::use(const Token& name) {
    Label& label = labels_[name.text];
    if (!label.firstUse) {
        label.firstUse = name.span;
    }
}

void Labels::finish() {
    std::size_t missingCount = 0;
    for (const auto& [name, label] : labels_) {
        if (tree_.suspects.contains(name)) {
            continue; // it is mentioned in a statement that could not be parsed
        }
        if (!label.definition && ++missingCount <= limits::errorCount) {
            reportMissing(name, label.firstUse);
        }
    }
    // A label that is not used is probably the one that a misspelt `goto` meant, and that has been reported.
    for (const auto& [name, label] : labels_) {
        if (missingCount == 0 && !label.firstUse && !tree_.suspects.contains(name)) {
            reportUnused(name, label.definition);
        }
    }
    labels_.clear();
}

void Labels::reportMissing(std::string_view name, Span use) {
    NearestName nearest(name);
    for (const auto& [other, label] : labels_) {
        if (label.definition) {
            nearest.consider(other);
        }
    }
    Diagnostic& error =
        diagnostics_.error(use, fmt::format("there is no label named '{}'{}", name, nearest.suggestion()));
    if (!nearest.best()) {
        error.note(fmt::format("write '{}:' before a statement of the same function; 'goto' cannot leave it", name));
    }
}

/// A misspelt `default:`, or `case1:` without its blank, reads as a label. The switch would then skip that code.
void Labels::reportUnused(std::string_view name, Span definition) {
    NearestName nearest(name);
    nearest.consider("default");
    if (nearest.best()) {
        diagnostics_.error(definition, fmt::format("no 'goto' names the label '{}'{}", name, nearest.suggestion()));
    } else if (name.starts_with("case") && name.size() > 4 && isDigit(name[4])) {
        diagnostics_.error(
            definition, fmt::format("no 'goto' names the label '{}'; did you mean 'case {}'?", name, name.substr(4)));
    } else {
        diagnostics_.warning(definition, fmt::format("the label '{}' is never used", name));
    }
}

} // namespace triad::ssl
