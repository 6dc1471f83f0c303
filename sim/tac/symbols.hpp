// The names of a tac program, and the values of expressions over them.
#pragma once

#include "source.hpp"

#include <unordered_set>

namespace triad::tac {

class Symbols {
public:
    Symbols(const SourceFile& file, Diagnostics& diagnostics) : file_(file), diagnostics_(diagnostics) {}

    /// `span` is absent for a name that the loader defines.
    void define(std::string_view name, Address address, Span span = {});
    std::optional<Address> find(std::string_view name) const;
    /// Wraps at 64 bits. Returns nothing if it reported a mistake; an empty expression is 0.
    std::optional<std::uint64_t> evaluate(Expression expression);

private:
    struct Definition {
        Address address;
        Span span;
    };

    std::optional<std::uint64_t> valueOf(std::string_view word);

    const SourceFile& file_;
    Diagnostics& diagnostics_;
    std::unordered_map<std::string, Definition> definitions_; ///< by lower-case name
    std::unordered_set<std::string> reported_;
};

} // namespace triad::tac
