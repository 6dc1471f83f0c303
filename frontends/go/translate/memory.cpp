// Allocates memory, and tells the collector (library/runtime/heap.go) where the pointers in it are.
#include "translator.hpp"
#include "triad/support/internal/invariant.hpp"

#include <algorithm>

namespace triad::go {

Expression Translator::allocate(ast::TypeId type, Expression value, bool staysLocal) {
    if (function_->runsOnce) {
        const ast::VariableId global =
            changingGlobals_.emplace_back(program_.variables.add({{}, type, ast::Storage::Global}));
        if (value) {
            setGlobal(global, value, true);
        }
        return addressOf(use(global));
    }
    // A function that recurses has its locals on the stack, which is small.
    constexpr std::int64_t mostLocalWords = 32;
    if (staysLocal && representation_.layout().sizeOf(type) <= mostLocalWords * options_.addressesPerWord) {
        const ast::VariableId local = temporary(type);
        if (value && std::holds_alternative<ast::Composite>(program_[value].node)) {
            emit(ast::Initialise{local, value});
        } else {
            value ? store(use(local), value) : emit(ast::Clear{local});
        }
        return addressOf(use(local));
    }
    // Memory that is filled at once need not be cleared. Nothing can collect in between.
    const auto* composite = value ? std::get_if<ast::Composite>(&program_[value].node) : nullptr;
    // Padding has to be cleared too, since a copy of the whole reads it.
    const bool hasPadding = representation_.layout().sizeOfScalarsIn(type) < representation_.layout().sizeOf(type);
    const bool hasAllParts =
        composite == nullptr ||
        (program_.types.isRecord(type) && composite->parts.size() == program_.types.recordOf(type).fields.size());
    const bool isFilled = value && hasAllParts && !hasPadding;
    const Expression pointer = convert(
        callLibrary(isFilled ? "runtime.allocate" : "runtime.allocateZeros", {sizeOf(type), pointerMapOf(type)}),
        program_.types.pointerTo(type));
    if (value) {
        storeParts(at(pointer, type), value);
    }
    return pointer;
}

void Translator::storeParts(Expression place, Expression value) {
    const auto* composite = std::get_if<ast::Composite>(&program_[value].node);
    if (composite == nullptr) {
        return store(place, value);
    }
    for (const ast::CompositePart& part : std::vector(composite->parts)) {
        const bool isElement = program_.types.isArray(typeOf(place));
        store(isElement ? element(place, number(part.position), {})
                        : member(place, static_cast<std::uint32_t>(part.position), {}),
              part.value);
    }
}

/// It is the address of the words {size of an element, number of pointers in one, their offsets...}, or 0 if there are
/// none.
Expression Translator::pointerMapOf(ast::TypeId type) {
    type = program_.types.scalarOf(type);
    if (!representation_.holdsPointers(type)) {
        return zero(representation_.uintptr);
    }
    ast::VariableId& map = pointerMaps_[program_.types.isPointer(type) ? representation_.address : type];
    if (!map) {
        std::vector<Word> words = representation_.pointerOffsetsIn(type);
        words.insert(words.begin(), {representation_.layout().sizeOf(type), std::ssize(words)});
        map = program_.variables.add(
            {".pointers", program_.types.arrayOf(ast::intType, std::ssize(words)), ast::Storage::Global, {}, words});
    }
    return convert(addressOf(use(map)), representation_.uintptr);
}

std::optional<Expressions> Translator::fewPointersIn(Expression place) {
    constexpr std::size_t most = 4;
    const ast::TypeId type = typeOf(place);
    if (!representation_.holdsPointers(type) || program_.types.isPointer(type)) {
        return program_.types.isPointer(type) ? Expressions{place} : Expressions();
    }
    if (program_.types.isArray(type)) {
        return std::nullopt;
    }
    Expressions pointers;
    for (std::uint32_t position = 0; position < program_.types.recordOf(type).fields.size(); ++position) {
        const std::optional<Expressions> inner = fewPointersIn(member(place, position, {}));
        if (!inner || pointers.size() + inner->size() > most) {
            return std::nullopt;
        }
        pointers.append(*inner);
    }
    return pointers;
}

/// The globals are read by name, so the optimiser sees that a collection needs their values.
void Translator::defineMarkGlobals() {
    const ast::StatementList code = inFunction({markGlobals_}, [&] {
        for (const ast::VariableId global : changingGlobals_) {
            const Expression place = use(global);
            if (const std::optional<Expressions> pointers = fewPointersIn(place)) {
                std::ranges::for_each(*pointers, [&](Expression pointer) { callLibrary("runtime.mark", {pointer}); });
            } else {
                callLibrary("runtime.markRange",
                            {addressOf(place), sizeOf(typeOf(place)), pointerMapOf(typeOf(place))});
            }
        }
    });
    checkInvariant(pending_.empty(), "the collector itself has brought in the functions that mark");
    program_.functions[markGlobals_].body = block(code);
}

} // namespace triad::go
