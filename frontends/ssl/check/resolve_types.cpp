// Builds the type that some specifiers and a declarator write.
#include "../syntax/refusals.hpp"
#include "resolver.hpp"

#include <fmt/core.h>

namespace triad::ssl {
namespace {

Qualifiers qualifiersAmong(std::span<const Node* const> keywords) {
    Qualifiers qualifiers;
    for (const Node* keyword : keywords) {
        qualifiers = qualifiers | Qualifiers{keyword->token->is("const"), keyword->token->is("volatile")};
    }
    return qualifiers;
}

} // namespace

Resolver::Specified Resolver::specifiers(const Node& node, std::string_view suggestedName, bool declaresOnlyTag) {
    if (node.size() == 1 && node[0].kind == Kind::Keyword && node.token->isAnyOf({"var", "int"})) {
        return {intType, nullptr, true};
    }
    Specified specified;
    std::map<std::string_view, int> counts; // of the keywords that make up a type
    int namedCount = 0;
    for (const Node* part : node.children) {
        const Token& word = *part->token;
        namedCount += part->kind != Kind::Keyword ? 1 : 0;
        if (part->kind == Kind::Record) {
            specified.type = record(*part, suggestedName, declaresOnlyTag);
        } else if (part->kind == Kind::Enum) {
            specified.type = enumeration(*part, suggestedName);
        } else if (part->kind == Kind::TypedefName) {
            const SymbolId named = lookUp(word.text);
            specified.type = named && model_[named].kind == SymbolKind::Typedef ? model_[named].type : errorType;
            if (specified.type == errorType && !diagnostics_.hasErrors()) {
                diagnostics_.error(word.span, fmt::format("'{}' is not a type here", word.text));
            }
        } else if (word.isAnyOf({"static", "extern", "typedef"})) {
            if (specified.storage != nullptr) {
                diagnostics_.error(word.span,
                                   fmt::format("'{}' does not go with '{}'", word.text, specified.storage->text));
            }
            specified.storage = &word;
        } else if (!word.isAnyOf({"const", "volatile", "restrict", "inline", "register", "auto", "_Noreturn"})) {
            ++counts[word.is("var") ? "int" : word.text];
        }
    }
    if (namedCount + (counts.empty() ? 0 : 1) > 1) {
        diagnostics_.error(node.span, "this names two types at once").note("is a ';' missing between them?");
        specified.type = errorType;
    } else if (namedCount == 0) {
        specified.type = basicType(node, counts);
        specified.isPlainInt = counts.size() == 1 && counts.contains("int");
    }
    specified.type = types_.qualified(specified.type, qualifiersAmong(node.children));
    return specified;
}

/// The keywords may come in any order, as in `long unsigned int`.
TypeId Resolver::basicType(const Node& specifiers, const std::map<std::string_view, int>& counts) {
    const auto countOfWord = [&](std::string_view word) { return counts.contains(word) ? counts.at(word) : 0; };
    if (countOfWord("float") + countOfWord("double") + countOfWord("_Complex") > 0) {
        refuse(Refused::FloatingPoint, specifiers.span, diagnostics_);
        return errorType;
    }
    const int signCount = countOfWord("signed") + countOfWord("unsigned");
    const int sizeCount = countOfWord("short") + (countOfWord("long") > 0 ? 1 : 0);
    const int loneCount = countOfWord("void") + countOfWord("_Bool");
    const int baseCount = loneCount + countOfWord("char") + countOfWord("int");
    if (signCount > 1 || sizeCount > 1 || baseCount > 1 || countOfWord("long") > 2 ||
        (loneCount > 0 && signCount > 0) || (sizeCount > 0 && baseCount > countOfWord("int"))) {
        diagnostics_.error(specifiers.span, "these keywords do not make a type together");
        return errorType;
    }
    if (loneCount > 0) {
        return countOfWord("void") > 0 ? voidType : boolType;
    }
    const Sign sign = countOfWord("unsigned") > 0 ? Sign::Unsigned : Sign::Signed;
    if (countOfWord("char") > 0) {
        return signCount > 0 ? types_.integer(Rank::Char, sign) : charType;
    }
    if (countOfWord("long") > 0) {
        return types_.integer(countOfWord("long") == 2 ? Rank::LongLong : Rank::Long, sign);
    }
    return types_.integer(countOfWord("short") > 0 ? Rank::Short : Rank::Int, sign);
}

/// As in C, a parameter that is written as an array or a function is a pointer to the first element, or to the
/// function.
TypeId Resolver::derive(TypeId type, const Node& declarator, bool isParameter) {
    const auto steps = declarator.has(0) ? declarator[0].children : std::span<const Node* const>();
    if (steps.size() > limits::treeHeight) {
        failTooHigh(declarator.token->span);
    }
    for (const Node* step : steps) {
        if (step->kind == Kind::FunctionOf) {
            type = functionOf(type, *step);
        } else if (type == errorType) {
            continue;
        } else if (step->kind == Kind::PointerTo) {
            type = types_.qualified(types_.pointerTo(type), qualifiersAmong(step->children));
        } else if (isParameter && step == steps.back()) {
            type = types_.qualified(types_.pointerTo(type), qualifiersAmong(step->children.subspan(1)));
        } else {
            type = arrayOf(type, *step);
        }
    }
    return isParameter && (types_.isArray(type) || types_.is(type, TypeKind::Function)) ? types_.decayed(type) : type;
}

TypeId Resolver::arrayOf(TypeId element, const Node& step) {
    if (!types_.isComplete(element)) {
        diagnostics_.error(
            step.span, types_.isArray(element)
                           ? "only the first size of an array of arrays can be left out"
                           : fmt::format("an array cannot hold {}, whose size is not known", types_.quoted(element)));
        return errorType;
    }
    if (!step.has(0)) {
        return types_.arrayOf(element, std::nullopt);
    }
    const std::size_t errorsBefore = diagnostics_.errorCount();
    const std::optional<std::int64_t> length = constantOf(step[0], false);
    if (!length) {
        if (diagnostics_.errorCount() == errorsBefore && model_[step[0]].type != errorType) {
            refuse(Refused::VariableLengthArrays, step[0].span, diagnostics_);
        }
        return errorType;
    }
    if (*length <= 0 || *length > mostElements) {
        diagnostics_.error(step.span, fmt::format("an array needs a size from 1 to the limit of {}", mostElements));
        return errorType;
    }
    if (const std::int64_t size = *length * types_.sizeOf(element); size > mostBytes) {
        diagnostics_.error(step.span,
                           fmt::format("this array takes {} bytes, which exceeds the limit of {}", size, mostBytes));
        return errorType;
    }
    return types_.arrayOf(element, length);
}

/// A parameter's name is in scope for those after it, so that `int a[n][n]` is refused for what it is.
TypeId Resolver::functionOf(TypeId result, const Node& step) {
    hasFunctionTypes_ = true;
    if (types_.isArray(result) || types_.is(result, TypeKind::Function)) {
        diagnostics_.error(step.span,
                           fmt::format("a function cannot return {}; it can return a pointer", types_.quoted(result)));
        result = errorType;
    }
    Prototype prototype = step.size() == 0 ? Prototype::None : Prototype::Fixed;
    std::vector<TypeId> parameters;
    locals_.enter();
    for (const Node* parameter : step.children) {
        if (parameter->kind == Kind::Ellipsis) {
            prototype = Prototype::Variadic;
            continue;
        }
        const Node& declarator = (*parameter)[1];
        for (const Node* specifier : (*parameter)[0].children) {
            if (specifier->kind == Kind::Enum && specifier->has(1)) {
                refuseOnce("SSL does not let a list of parameters define an enum", specifier->span, diagnostics_,
                           "define it before the function");
            }
        }
        const TypeId type = types_.unqualified(typedName(*parameter, true));
        if (type != voidType) {
            parameters.push_back(type);
        } else if (step.size() > 1 || declarator.kind != Kind::Abstract) {
            diagnostics_.error(parameter->span,
                               "a parameter cannot be 'void'; alone and without a name, it says that there are none");
            model_[*parameter].type = parameters.emplace_back(errorType);
        }
        if (declarator.kind == Kind::Declarator) {
            bind(add({.kind = SymbolKind::Variable,
                      .name = declarator.text(),
                      .span = declarator.token->span,
                      .type = type}));
        }
    }
    locals_.leave();
    return types_.function(types_.unqualified(result), prototype, std::move(parameters));
}

/// The type is kept, since building it again would define any struct in it a second time.
TypeId Resolver::typedName(const Node& node, bool isParameter) {
    if (!model_[node].type) {
        model_[node].type = derive(specifiers(node[0]).type, node[1], isParameter);
    }
    return model_[node].type;
}

} // namespace triad::ssl
