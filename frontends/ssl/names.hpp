// What each name in an SSL program means, and each variable's type.
#pragma once

#include "syntax.hpp"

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
    std::vector<ast::VariableId> variableOfNode; ///< for each Name and Declarator, by its index
    std::vector<Routine> routines;               ///< by FunctionId
    std::unordered_map<std::string_view, ast::FunctionId> functions;
    std::vector<Assignment> assignments;

    ast::VariableId variableOf(const Node& node) const { return variableOfNode[node.index]; }
};

/// Adds the variables, with their declared types, and the functions, without their bodies, to the program.
Names resolveNames(const Tree& tree, const ast::FrontendInput& input, ast::Program& program);

/// Turns each variable that is assigned an address into a pointer.
void inferPointers(const Names& names, ast::Program& program, Diagnostics& diagnostics);

/// The bytes of a String, without the NUL.
std::string stringValue(const Node& literal, Diagnostics& diagnostics);
/// As a declaration would have it: `int`, `char *`, `int[8]`.
std::string spellType(const ast::TypeTable& types, ast::TypeId type);

} // namespace triad::ssl
