// Declares what a unit declares, builds the types that it writes, and finds the symbol that each name stands for.
//
// It takes the top level first, so a function sees every global and every function, wherever they stand. Under the
// rules of `func`, a local lasts from its declaration to the function's end, and a name that nothing declares becomes a
// new global. In C's form each block is a scope, and such a name is an error.
#pragma once

#include "checker.hpp"
#include "triad/support/scopes.hpp"

namespace triad::ssl {

class Resolver {
public:
    Resolver(Model& model, Unit& unit, Checker& checker, const ast::FrontendInput& input)
        : model_(model), types_(model.types), unit_(unit), checker_(checker), input_(input),
          diagnostics_(input.diagnostics) {}

    void run();

private:
    /// What the specifiers of a declaration say.
    struct Specified {
        TypeId type;
        const Token* storage = nullptr; ///< `static`, `extern` or `typedef`
        bool isPlainInt = false;        ///< whether the type is written just `var` or `int`

        bool is(std::string_view word) const { return storage != nullptr && storage->is(word); }
    };
    /// What to do about a name that nothing declares.
    enum class Undeclared : std::uint8_t { ByForm, Report, Ignore };

    // resolve_names.cpp
    void resolveRoutine(Routine& routine);
    void resolve(const Node* node);
    void resolveAll(std::span<const Node* const> nodes);
    void resolveScope(const Node& node);
    void resolveLoop(const Node& loop);
    void addCounters(const Node& clause);
    void resolveName(const Node& name, bool mustBeVariable);
    void resolveCallee(const Node& name);
    void resolveUndecidedNames();
    SymbolId lookUp(std::string_view name);
    SymbolId findFunction(std::string_view name) const;
    SymbolId predefinedMeaning(const Token& name);
    void noteAssignment(const Node& target, const Node& value);
    void reportUndeclared(const Token& name, bool isCalled);
    /// Resolves and evaluates an expression that a declaration needs at once.
    std::optional<std::int64_t> constantOf(const Node& expression, bool mustBeConstant = true);

    // resolve_declarations.cpp
    void declareTopLevel(const Node& node);
    void declareAll(const Node& declaration);
    void resolveInitialisers(const Node& declaration);
    void checkStaticAssertion(const Node& assertion);
    SymbolId declareVariable(const Node& declarator, TypeId type, const Specified& specified);
    SymbolId redeclareVariable(SymbolId earlier, const Node& declarator, TypeId type, bool isDefinition);
    TypeId withLengthFrom(const Node& initialiser, TypeId type);
    SymbolId declareOther(SymbolKind kind, const Token& name, TypeId type);
    void declareCompoundLiteral(const Node& literal);
    /// Returns the error type.
    TypeId reportUnknownSize(std::string_view name, Span span, TypeId type);
    void reportIncompleteGlobals();
    SymbolId add(Symbol symbol);
    /// Makes the symbol's name stand for it in the present scope.
    SymbolId bind(SymbolId symbol);
    SymbolId findInPresentScope(std::string_view name);

    // resolve_functions.cpp
    SymbolId declareFunction(const Token& name, TypeId type);
    void defineFunction(const Node& definition);
    void declareParameters(Routine& routine);
    void checkEntryPoints();
    void assignInterruptLines();

    // resolve_types.cpp
    /// A struct or an enum without a tag takes `suggestedName`, if there is one.
    Specified specifiers(const Node& node, std::string_view suggestedName = {}, bool declaresOnlyTag = false);
    TypeId basicType(const Node& specifiers, const std::map<std::string_view, int>& counts);
    TypeId derive(TypeId type, const Node& declarator, bool isParameter = false);
    TypeId arrayOf(TypeId element, const Node& step);
    TypeId functionOf(TypeId result, const Node& step);
    TypeId typedName(const Node& node, bool isParameter = false);

    // resolve_tags.cpp
    TypeId record(const Node& node, std::string_view suggestedName, bool declaresOnlyTag);
    std::vector<Member> members(const Node& body, TypeId record);
    TypeId enumeration(const Node& node, std::string_view suggestedName);
    /// Returns nothing if the name is no tag in scope, and the error type if it is one of another kind.
    std::optional<TypeId> findTag(const Node& node, bool isInPresentScopeOnly);

    bool isInC() const { return form_ == Form::C; }
    bool isFromHeader(Span span) const;

    Model& model_;
    Types& types_;
    Unit& unit_;
    Checker& checker_;
    const ast::FrontendInput& input_;
    Diagnostics& diagnostics_;

    Form form_ = Form::Func;
    Routine* routine_ = nullptr;
    Span scope_; ///< the block, or the `func`, to whose end a local lasts
    Undeclared undeclared_ = Undeclared::ByForm;
    Scopes<std::string_view, SymbolId> locals_;
    Scopes<std::string_view, TypeId> tags_;

    bool hasFunctionTypes_ = false; ///< only then can the bare name of a `func` stand for that function
    std::map<std::string_view, SymbolId> predefined_;
    std::set<SymbolId> initialised_;
    std::set<TypeId> recordsUnderWay_; ///< those whose members are being declared
    std::set<std::string_view> reportedNames_;
    std::vector<const Node*>
        undecided_; ///< the Names that have a predefined meaning, unless they turn out to be assigned
    std::vector<const Node*> counters_; ///< the Names and Declarators that the `for` loops around this node start with
    std::size_t implicitCount_ = 0;
};

} // namespace triad::ssl
