// The calls that the translator has emitted. Two late steps need them: the checks for unwinding, and the collector's
// roots.
#pragma once

#include "triad/ast/ast.hpp"

#include <map>

namespace triad::go {

struct CallSite {
    enum class Kind : std::uint8_t {
        Ordinary,
        Panic,         ///< control never comes back to what follows
        OptionalPanic, ///< the same, and the Trap after it is enough where no deferred call can be waiting
    };

    ast::FunctionId caller;
    ast::StatementId statement; ///< an Unpack
    ast::FunctionId callee;     ///< absent for a call through a value
    ast::TypeId signature;      ///< of such a call
    Kind kind = Kind::Ordinary;
};

using FunctionSet = IdVector<ast::FunctionId, bool>;

struct CallGraph {
    std::vector<CallSite> sites;
    /// The functions that are made values of each signature.
    std::map<ast::TypeId, std::vector<ast::FunctionId>> values;

    /// Adds all that the functions can call.
    void addCallees(FunctionSet& functions) const;
    /// Adds all that can call the functions.
    void addCallers(FunctionSet& functions, bool countsPanics) const;
    bool mayCall(const CallSite& site, const FunctionSet& functions) const;

private:
    void close(FunctionSet& functions, bool goesForward, bool countsPanics) const;
};

} // namespace triad::go
