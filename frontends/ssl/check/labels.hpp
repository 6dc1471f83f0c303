// The labels of one function, or of the top-level code. A `goto` may come before the label that it names, so missing
// labels are known only at the end.
#pragma once

#include "../syntax/syntax.hpp"

#include <map>

namespace triad::ssl {

class Labels {
public:
    Labels(const Tree& tree, Diagnostics& diagnostics) : tree_(tree), diagnostics_(diagnostics) {}

    void define(const Token& name);
    void use(const Token& name);

    /// Reports the labels that are missing or never used, and starts afresh for the next function.
    void finish();

private:
    struct Label {
        Span definition;
        Span firstUse;
    };

    void reportMissing(std::string_view name, Span use);
    void reportUnused(std::string_view name, Span definition);

    const Tree& tree_;
    Diagnostics& diagnostics_;
    std::map<std::string_view, Label> labels_;
};

} // namespace triad::ssl
