// What each name in an SSL program means, and each variable's type.
#pragma once

#include "syntax.hpp"

#include <map>
#include <unordered_map>

namespace triad::ssl {

struct Routine {
    const Node* definition;
    ast::FunctionId id;
    std::vector<ast::VariableId> locals; ///< but not the parameters
    bool returnsValue = false;
};

/// A value that is given to a plain `var` or `int`, which is a pointer if any such value is an address.
struct Assignment {
    ast::VariableId variable;
    const Node* value;
};

struct Names {
    /// For each Name and Declarator, by its index. A Name that has none is in `constants` or `handlers`.
    std::vector<ast::VariableId> variableOfNode;
    NamedConstants constants;
    std::unordered_map<const Node*, ast::FunctionId> handlers; ///< the Names that stand for a handler's address
    std::vector<Routine> routines;                             ///< by FunctionId
    std::unordered_map<std::string_view, ast::FunctionId> functions;
    std::vector<Assignment> assignments;

    ast::VariableId variableOf(const Node& node) const { return variableOfNode[node.index]; }
};

/// Adds the variables, with their declared types, and the functions, without their bodies, to the program.
Names resolveNames(const Tree& tree, const ast::FrontendInput& input, ast::Program& program);

/// Turns each variable that is assigned an address into a pointer.
void inferPointers(const Names& names, ast::Program& program, Diagnostics& diagnostics);

/// The untyped parameters through which their function reads or writes memory, itself or by passing them on. Each has
/// the place of one such access.
std::map<ast::VariableId, Span> findIndexedParameters(const Names& names, const ast::Program& program);

} // namespace triad::ssl
