// Escape analysis: finds the memory that is no longer needed when its function returns, and so needs no heap.
#pragma once

#include "checker.hpp"

namespace triad::go {

class EscapeAnalysis {
public:
    explicit EscapeAnalysis(Checker& checker) : checker_(checker), model_(checker.model) {}

    /// Sets Symbol::escapes and Meaning::staysLocal for a function, with the literals in it. It checks the function
    /// first.
    void analyse(Routine& routine);
    /// The same for a script's statements, or for the value of a package's variable.
    void analyseTopLevel(std::span<const Node* const> statements);
    void analyseInitialiser(const Node& value);

private:
    class Graph;

    /// Whether what an argument points to may be in use after the call.
    /// Position 0 is the receiver, and the parameters follow.
    bool mayKeep(Routine& callee, std::size_t position);

    Checker& checker_;
    Model& model_;
    int callDepth_ = 0;
};

/// Whether fmt can print or scan a value of the type without calling a method, or looking into an interface.
bool isPlainData(TypeRef type, const Types& types);

} // namespace triad::go
