// The labels of one function, or of the top-level code. A `goto` may come before the label that it names, so missing
// labels are known only at the end.
#pragma once

#include "syntax.hpp"

#include <map>

namespace triad::ssl {

class Labels {
public:
    Labels(const Tree& tree, ast::Program& program, Diagnostics& diagnostics)
        : tree_(tree), program_(program), diagnostics_(diagnostics) {}

    ast::LabelId define(const Token& name);
    ast::LabelId use(const Token& name);
    bool isEmpty() const { return labels_.empty(); }

    /// Reports the labels that are missing or never used, and starts afresh for the next function.
    void finish();

private:
    struct Label {
        ast::LabelId id;
        Span definition;
        Span firstUse;
    };

    Label& find(std::string_view name);
    void reportMissing(std::string_view name, Span use);
    void reportUnused(std::string_view name, Span definition);

    const Tree& tree_;
    ast::Program& program_;
    Diagnostics& diagnostics_;
    std::map<std::string_view, Label> labels_;
};

} // namespace triad::ssl
