// It builds a graph of where pointers flow, without regard to the order of statements.
//
//     p := &point{}          the literal flows to p
//     q := p                 p flows to q
//     return q               q flows to the heap, and so the literal escapes
//
// A pointer may be followed, compared, copied to a local, or passed to a function that does no more than that. Anything
// else counts as a flow to the heap, and that includes every store through a pointer. So what is loaded through a
// pointer never points to a local, and loads need no edges.
//
// A loop reuses its locals' memory in each round. So each location has a depth of loops, and what flows to a shallower
// location escapes too. The heap is the shallowest, and the body of a function literal counts as a loop.
#include "escapes.hpp"

#include <algorithm>
#include <numeric>

namespace triad::go {
namespace {

bool isPlainWithin(TypeRef type, const Types& types, std::set<TypeRef>& seen) {
    if (!seen.insert(type).second) {
        return true;
    }
    for (const std::string_view method : {"Error", "String", "GoString", "Format"}) {
        if (findInMethodSet(types, type, {method}).isFound()) {
            return false;
        }
    }
    const Type& shape = types.underlying(type);
    const auto isPlain = [&](TypeRef part) { return part == nullptr || isPlainWithin(part, types, seen); };
    return shape.kind != TypeKind::Interface && isPlain(shape.element) && isPlain(shape.key) &&
           std::ranges::all_of(shape.members, isPlain, &Member::type);
}

} // namespace

bool isPlainData(TypeRef type, const Types& types) {
    std::set<TypeRef> seen;
    return (type->symbol == nullptr && types.isBasic(type)) || isPlainWithin(type, types, seen);
}

class EscapeAnalysis::Graph {
public:
    Graph(EscapeAnalysis& analysis, const Routine& routine)
        : analysis_(analysis), model_(analysis.model_), types_(model_.types), routine_(routine) {}

    void addRoutine(const Routine& routine) {
        const bool outerJumps = std::exchange(hasJumps_, routine.hasGoto);
        declare(routine.receiver);
        std::ranges::for_each(routine.parameters, [&](Symbol* parameter) { declare(parameter); });
        std::ranges::for_each(routine.results, [&](Symbol* result) { addFlow(declare(result), heap); });
        statement(routine.body());
        hasJumps_ = outerJumps;
    }

    void addStatements(std::span<const Node* const> statements) {
        hasJumps_ = routine_.hasGoto;
        std::ranges::for_each(statements, [&](const Node* each) { statement(each); });
    }

    void addValueOfGlobal(const Node& value) { flow(value, heap); }

    /// Hands each location's depth back along the edges, until each has the shallowest that it can reach.
    void solve() {
        std::vector<Location> worklist(locations_.size());
        std::iota(worklist.begin(), worklist.end(), 0);
        while (!worklist.empty()) {
            const Location next = worklist.back();
            worklist.pop_back();
            for (const Location source : locations_[next].sources) {
                if (locations_[next].reach < locations_[source].reach) {
                    locations_[source].reach = locations_[next].reach;
                    worklist.push_back(source);
                }
            }
        }
        for (const auto& [variable, places] : variables_) {
            variable->escapes = escapes(places.address);
        }
        for (const auto& [node, site] : sites_) {
            model_[*node].staysLocal = !escapes(site);
        }
    }

    bool leaks(Symbol* parameter) const {
        const auto found = variables_.find(parameter);
        return found != variables_.end() && locations_[found->second.value].reach < 0;
    }

private:
    using Location = std::uint32_t;
    static constexpr Location heap = 0;
    static constexpr Location nowhere = 1;

    struct LocationFacts {
        int depth;
        int reach;
        std::vector<Location> sources;
    };
    struct Variable {
        Location value;
        Location address;
    };

    bool escapes(Location location) const { return locations_[location].reach < locations_[location].depth; }

    Location newLocation() {
        locations_.push_back({depth_, depth_});
        return static_cast<Location>(locations_.size() - 1);
    }

    void addFlow(Location from, Location to) {
        if (to != nowhere && from != heap && from != nowhere) {
            locations_[to].sources.push_back(from);
        }
    }

    /// The memory that a node allocates.
    Location site(const Node& node, Location to) {
        const Location made = sites_.emplace_back(&node, newLocation()).second;
        addFlow(made, to);
        return made;
    }

    /// Gives where the variable's values go. A `goto` can make a loop anywhere, so with one that is the heap.
    Location declare(Symbol* variable) {
        if (variable == nullptr || variable->owner == nullptr) {
            return heap;
        }
        if (types_.isBasic(variable->type) && !variable->isAddressTaken && !variable->isCaptured) {
            return nowhere;
        }
        const auto [entry, isNew] = variables_.try_emplace(variable);
        if (isNew) {
            entry->second = {newLocation(), newLocation()};
            addFlow(entry->second.value, variable->isAddressTaken || hasJumps_ ? heap : nowhere);
        }
        return entry->second.value;
    }

    /// Visits a place that is assigned to, and gives where the value goes.
    Location destination(const Node& place) {
        const Node& inner = withoutBrackets(place);
        const Meaning& meaning = model_[inner];
        if (meaning.symbol != nullptr) {
            return meaning.symbol->name == "_" ? nowhere : declare(meaning.symbol);
        }
        if (isBlankName(inner)) {
            return nowhere;
        }
        if (isPartOfOperand(inner)) {
            flowOperands(inner, 1, nowhere);
            return destination(inner[0]);
        }
        flow(inner[0], nowhere);
        flowOperands(inner, 1, heap); // a map keeps its keys
        return heap;
    }

    /// Whether the node is a field or an element that lies in its operand, and not behind a pointer.
    bool isPartOfOperand(const Node& node) const {
        const Selection* selection = model_[node].selection;
        return selection != nullptr ? !selection->isThroughPointer
                                    : node.kind == Kind::Index && types_.is(model_[node[0]].type, TypeKind::Array);
    }

    void flowOperands(const Node& node, std::size_t first, Location to) {
        for (const Node* operand : node.children.subspan(first)) {
            if (operand != nullptr) {
                flow(*operand, to);
            }
        }
    }

    void flowAddress(const Node& place, Location to) {
        const Node& inner = withoutBrackets(place);
        if (Symbol* variable = model_[inner].symbol) {
            addFlow(declare(variable) != heap ? variables_.at(variable).address : heap, to);
        } else if (inner.kind == Kind::Literal) {
            flow(inner, heap);
        } else {
            isPartOfOperand(inner) ? flowAddress(inner[0], to) : flow(inner[0], to);
            flowOperands(inner, 1, nowhere);
        }
    }

    /// Records that the pointers in the node's value go to a location.
    void flow(const Node& node, Location to) {
        const Meaning& meaning = model_[node];
        if (meaning.mode == Mode::Constant || meaning.mode == Mode::Type) {
            return;
        }
        to = node.kind != Kind::KeyedValue && node.kind != Kind::Spread && types_.isBasic(meaning.type) ? nowhere : to;
        if (meaning.symbol != nullptr && node.kind != Kind::Bracketed) {
            return to != nowhere && meaning.symbol->kind == Symbol::Kind::Variable
                       ? addFlow(declare(meaning.symbol), to)
                       : void();
        }
        switch (node.kind) {
        case Kind::Selector:
            return meaning.selection->isMethod() ? flowReceiver(node, heap)
                                                 : flow(node[0], isPartOfOperand(node) ? to : nowhere);
        case Kind::Index:
            flow(node[0], isPartOfOperand(node) ? to : nowhere);
            return flow(node[1], nowhere);
        case Kind::Slice:
            types_.is(model_[node[0]].type, TypeKind::Array) ? flowAddress(node[0], to) : flow(node[0], to);
            return flowOperands(node, 1, nowhere);
        case Kind::Unary:
            return node.token->is("&") ? flowAddress(node[0], site(node, to)) : flow(node[0], nowhere);
        case Kind::Call:
            return call(node, to);
        case Kind::Literal: {
            const bool isInPlace =
                types_.is(meaning.type, TypeKind::Struct) || types_.is(meaning.type, TypeKind::Array);
            site(node, to);
            return flowOperands(node, 1, isInPlace ? to : heap);
        }
        case Kind::KeyedValue:
            return flowOperands(node, model_[node[0]].isValid() ? 0 : 1, to); // a field's name has no meaning
        case Kind::FunctionLiteral:
            return closure(node, to);
        default:
            return flowOperands(node, 0, to);
        }
    }

    void closure(const Node& node, Location to) {
        const Routine& literal = *model_.literals.at(&node);
        const Location made = site(node, to);
        for (Symbol* captured : literal.captures) {
            addFlow(declare(captured), made);
            addFlow(variables_.at(captured).address, captured->isCapturedByAddress() ? made : nowhere);
        }
        ++depth_;
        addRoutine(literal);
        --depth_;
    }

    void flowReceiver(const Node& selector, Location to) {
        const Selection& selection = *model_[selector].selection;
        const bool needsAddress =
            selection.method != nullptr && selection.method->routine->hasPointerReceiver && !selection.isThroughPointer;
        needsAddress ? flowAddress(selector[0], to) : flow(selector[0], to);
    }

    Location parameterOf(Routine* callee, std::size_t position) {
        if (callee == &routine_) {
            return declare(position == 0 ? callee->receiver : callee->parameters[position - 1]);
        }
        return callee == nullptr || analysis_.mayKeep(*callee, position) ? heap : nowhere;
    }

    /// The arguments of a deferred call are kept until it is made.
    void call(const Node& node, Location to, bool isDeferred = false) {
        const Node& written = withoutBrackets(node[0]);
        const Meaning& callee = model_[written];
        if (callee.mode == Mode::Type || callee.mode == Mode::BuiltIn) {
            return builtInOrConversion(node, to, isDeferred);
        }
        const bool isMethod =
            callee.selection != nullptr && callee.selection->isMethod() && model_[written[0]].mode != Mode::Type;
        const Symbol* function = isMethod ? callee.selection->method : callee.symbol;
        Routine* routine = function != nullptr && !isDeferred ? function->routine : nullptr;
        isMethod ? flowReceiver(written, parameterOf(routine, 0)) : flow(written, isDeferred ? heap : nowhere);

        // The functions of fmt keep nothing, unless they hand it to a method. Looking inside them would take long.
        const Type& signature = types_.underlying(callee.type);
        const bool isOfFmt = routine != nullptr && function->isFromLibrary() && function->package()->name == "fmt" &&
                             signature.isVariadic;
        const bool gathersRest = signature.isVariadic && node.children.back()->kind != Kind::Spread;
        for (std::size_t position = 1; position < node.size(); ++position) {
            const TypeRef type = model_[node[position]].type;
            if (gathersRest && position >= signature.parameters.size()) {
                flow(node[position], isOfFmt && isPlainData(type, types_) ? nowhere : heap);
            } else {
                flow(node[position], types_.isBasic(type) ? nowhere : isOfFmt ? heap : parameterOf(routine, position));
            }
        }
        if (gathersRest) {
            site(node, isOfFmt ? nowhere : parameterOf(routine, signature.parameters.size()));
        }
    }

    void builtInOrConversion(const Node& node, Location to, bool isDeferred) {
        const Meaning& callee = model_[node[0]];
        const BuiltIn function = callee.mode == Mode::BuiltIn ? callee.symbol->builtIn : BuiltIn::Missing;
        site(node, to);
        for (std::size_t position = 1; position < node.size(); ++position) {
            const bool isResult = callee.mode == Mode::Type || (function == BuiltIn::Append && position == 1);
            const bool isKept = isDeferred || function == BuiltIn::Append || function == BuiltIn::Panic;
            flow(node[position], isResult ? to : isKept ? heap : nowhere);
        }
    }

    /// If one expression gives several values, only the first can be its own.
    void assign(const Node& places, const Node* values) {
        for (std::size_t position = 0; position < places.size(); ++position) {
            const Location to = destination(places[position]);
            if (values != nullptr && position < values->size()) {
                flow((*values)[position], to);
            }
        }
    }

    void statement(const Node* node) {
        if (node == nullptr) {
            return;
        }
        const Node& parts = *node;
        switch (node->kind) {
        case Kind::Spec:
        case Kind::Assign:
            return assign(parts[0], node->children.back());
        case Kind::Update:
            destination(parts[0]);
            return flowOperands(parts, 1, nowhere);
        case Kind::Evaluate:
        case Kind::Return:
        case Kind::List:
            return flowOperands(parts, 0, node->kind == Kind::Return ? heap : nowhere);
        case Kind::Defer:
            return call(parts[0], nowhere, true);
        case Kind::For:
        case Kind::Range:
            return loop(parts);
        case Kind::TypeSwitch:
            return typeSwitch(parts);
        case Kind::If:
        case Kind::Switch:
            statement(node->children[0]);
            if (parts.has(1)) {
                flow(parts[1], nowhere);
            }
            return void(std::ranges::for_each(node->children.subspan(2), [&](const Node* each) { statement(each); }));
        case Kind::Variables:
        case Kind::Block:
        case Kind::Case:
        case Kind::Labelled:
            return void(std::ranges::for_each(node->children, [&](const Node* each) { statement(each); }));
        default:
            return;
        }
    }

    /// The variables of a `for` hand their values on from round to round, but each round has new ones.
    void loop(const Node& node) {
        if (node.kind == Kind::Range) {
            flow(node[1], types_.is(model_[node[1]].type, TypeKind::Array) ? heap : nowhere);
        } else {
            statement(node.children[0]);
        }
        ++depth_;
        if (node.kind == Kind::Range && node.has(0)) {
            assign(node[0], nullptr);
        } else if (node.kind == Kind::For) {
            const bool declares = node.has(0) && node[0].token->is(":=");
            for (const Node* name : declares ? node[0][0].children : std::span<const Node* const>()) {
                if (const auto found = variables_.find(model_[*name].symbol); found != variables_.end()) {
                    locations_[found->second.address].depth = locations_[found->second.address].reach = depth_;
                }
            }
            if (node.has(1)) {
                flow(node[1], nowhere);
            }
            statement(node.children[2]);
        }
        statement(node.children.back());
        --depth_;
    }

    void typeSwitch(const Node& node) {
        statement(node.children[0]);
        const Location tested = newLocation();
        flow(node[1][1], tested);
        for (const Node* clause : node.children.subspan(2)) {
            addFlow(tested, model_[*clause].symbol != nullptr ? declare(model_[*clause].symbol) : nowhere);
            statement(clause->children[1]);
        }
    }

    EscapeAnalysis& analysis_;
    Model& model_;
    const Types& types_;
    const Routine& routine_;
    std::vector<LocationFacts> locations_{{-1, -1}, {INT32_MAX, INT32_MAX}};
    std::unordered_map<Symbol*, Variable> variables_;
    std::vector<std::pair<const Node*, Location>> sites_;
    int depth_ = 0;
    bool hasJumps_ = false;
};

void EscapeAnalysis::analyse(Routine& routine) {
    if (std::exchange(routine.isAnalysed, true)) {
        return;
    }
    checker_.checkBody(routine);
    if (checker_.hasErrors()) {
        return;
    }
    Graph graph(*this, routine);
    graph.addRoutine(routine);
    graph.solve();
    routine.keepsArguments = {graph.leaks(routine.receiver)};
    for (Symbol* parameter : routine.parameters) {
        routine.keepsArguments.push_back(graph.leaks(parameter));
    }
}

void EscapeAnalysis::analyseTopLevel(std::span<const Node* const> statements) {
    Graph graph(*this, model_.topLevel);
    graph.addStatements(statements);
    graph.solve();
}

void EscapeAnalysis::analyseInitialiser(const Node& value) {
    Graph graph(*this, model_.topLevel);
    graph.addValueOfGlobal(value);
    graph.solve();
}

/// A function that is still being analysed, or that lies too deep, may keep anything. The compiler's own keep nothing.
bool EscapeAnalysis::mayKeep(Routine& callee, std::size_t position) {
    constexpr int deepest = 20;
    if (callee.body() == nullptr) {
        return false;
    }
    if (++callDepth_ <= deepest) {
        analyse(callee);
    }
    --callDepth_;
    return callee.keepsArguments.empty() || callee.keepsArguments[position];
}

} // namespace triad::go
