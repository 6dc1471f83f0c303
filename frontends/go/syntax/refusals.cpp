// Finds what Go has and the subset lacks, as far as the syntax shows it. A program with any of it is not checked
// further, since the checker could only blame valid Go for the mistakes that follow.
#include "../library/library.hpp"
#include "syntax.hpp"

#include <array>
#include <fmt/core.h>
#include <set>

namespace triad::go {
namespace {

constexpr std::array missingKinds{Kind::Go,          Kind::Send,   Kind::Receive,
                                  Kind::ChannelType, Kind::Select, Kind::TypeParameters};

class FeatureFinder {
public:
    explicit FeatureFinder(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    void visit(const Node& node) {
        inspect(node);
        for (const Node* child : node.children) {
            if (child != nullptr) {
                visit(*child);
            }
        }
    }

    void refuse(Span span, const std::string& what, const std::string& advice = {}) {
        if (refused_.insert(what).second) {
            Diagnostic& error = diagnostics_.error(span, outsideSubset(what));
            if (!advice.empty()) {
                error.note(advice);
            }
        }
    }

    bool hasRefused() const { return !refused_.empty(); }

private:
    void inspect(const Node& node) {
        const Span& span = node.token->span;
        switch (node.kind) {
        case Kind::Go:
            return refuse(span, "a goroutine", "call the function without 'go'");
        case Kind::Send:
            return refuse(span, "a channel",
                          "to compare with a negative number, put a blank between '<' and '-'; to assign, write '='");
        case Kind::ChannelType:
        case Kind::Select:
        case Kind::Receive:
            return refuse(span, "a channel");
        case Kind::TypeParameters:
            return refuse(span, "a type parameter");
        case Kind::Import:
            return isImportable(pathOf(node)) ? void() : refuseImport(node);
        default:
            return;
        }
    }

    void refuseImport(const Node& import) {
        if (pathOf(import).find('\\') != std::string_view::npos) {
            return refuse(import.token->span, "an escape in the path of an import");
        }
        const std::string_view named = findPackageNamed(pathOf(import));
        const std::string_view meant = !named.empty() ? named : findPackageNamed(std::string(pathOf(import)) + "s");
        refuse(import.token->span, fmt::format("the package {}", import.text()),
               !meant.empty()     ? fmt::format("did you mean \"{}\"?", meant)
               : refused_.empty() ? "there are " + listOfPackages()
                                  : "");
    }

    Diagnostics& diagnostics_;
    std::set<std::string> refused_;
};

} // namespace

bool refuseMissingFeatures(const Tree& tree, Diagnostics& diagnostics) {
    FeatureFinder finder(diagnostics);
    if (tree.tokens[0].is("package") && tree.tokens[1].isName() && !tree.tokens[1].is("main")) {
        finder.refuse(tree.tokens[1].span, "a package other than 'main'", "start the file with 'package main'");
    }
    const bool mayHaveAny = std::ranges::any_of(missingKinds, [&](Kind kind) { return tree.mayHave(kind); });
    for (const Node* item : tree.root->children) {
        if (item->kind == Kind::Imports || mayHaveAny) {
            finder.visit(*item);
        }
    }
    return finder.hasRefused();
}

} // namespace triad::go
