// Shows the collector the pointers that the calls under way still need, by a shadow stack (Henderson's linked frames).
//
//     p = allocate()                 frame = {previous: roots, count: 1, list}
//                       becomes      roots = &frame
//                                    p = allocate()
//                                    roots = frame.previous
//
// Only a call that may lead to a collection gets this, and only for the variables that are live across it. Objects
// never move, so nothing is read back. The optimiser may then keep any pointer that it derives anywhere it likes: the
// object is held by the pointer that the program itself had.
//
// A variable counts as live from its first mention to its last, and to the end of each loop that it enters. One whose
// address is taken is live to the end of the function. Since a callee can change that one, its frame gives its address,
// and not its pointers: {previous, minus its size, address, pointer map}. So does that of a large variable.
#include "translator.hpp"
#include "triad/ast/children.hpp"

#include <algorithm>

namespace triad::go {
namespace {

struct Interval {
    std::uint32_t first;
    std::uint32_t last;
    bool isAddressTaken = false;
};

/// Numbers a function's statements and mentions in the order of the code.
class IntervalFinder {
public:
    IntervalFinder(const ast::Program& program, const ast::Function& function, Representation& representation)
        : program_(program), representation_(representation) {
        std::ranges::for_each(function.parameters, [&](ast::VariableId each) { mention(each); });
        visit(function.body);
        for (auto& [variable, interval] : intervals) {
            for (const auto& [start, end] : loops_) {
                interval.last =
                    interval.first < start && interval.last >= start ? std::max(interval.last, end) : interval.last;
            }
            interval.last = interval.isAddressTaken ? UINT32_MAX : interval.last;
        }
    }

    std::map<ast::VariableId, Interval> intervals;     ///< of the locals that hold pointers
    std::map<ast::StatementId, std::uint32_t> moments; ///< of the calls

private:
    Interval* mention(ast::VariableId id) {
        if (!id || program_.variables[id].storage != ast::Storage::Local ||
            !representation_.holdsPointers(program_.variables[id].type)) {
            return nullptr;
        }
        Interval& interval = intervals.try_emplace(id, Interval{now_}).first->second;
        interval.last = now_;
        return &interval;
    }

    void visit(ast::ExpressionId id, bool isAddressed = false) {
        const ast::Expression::Node& node = program_[id].node;
        if (const auto* use = std::get_if<ast::VariableUse>(&node)) {
            if (Interval* interval = mention(use->variable); interval != nullptr && isAddressed) {
                interval->isAddressTaken = true;
            }
            return;
        }
        // The first operand of these is the place, or what the place is a part of.
        isAddressed =
            std::holds_alternative<ast::AddressOf>(node) ||
            (isAddressed && (std::holds_alternative<ast::Member>(node) || std::holds_alternative<ast::Index>(node)));
        forEachChild(node, Overloaded{[&](ast::ExpressionId child) { visit(child, std::exchange(isAddressed, false)); },
                                      [&](ast::StatementId child) { visit(child); }});
    }

    void visit(ast::StatementId id) {
        const std::uint32_t start = ++now_;
        const ast::Statement::Node& node = program_[id].node;
        forEachChild(node, [&](auto child) { visit(child); });
        const Overloaded note{
            [&](const ast::Unpack& call) {
                moments[id] = ++now_;
                ++now_;
                std::ranges::for_each(call.variables, [&](ast::VariableId each) { mention(each); });
            },
            [&](const ast::Clear& clearing) { mention(clearing.variable); },
            [&](const ast::Initialise& filling) { mention(filling.variable); },
            [&](const ast::Loop& /*loop*/) { loops_.emplace_back(start, ++now_); },
            [&](const ast::GotoTarget& target) { targets_[target.label] = start; },
            [&](const ast::Goto& jump) {
                if (targets_.contains(jump.label)) {
                    loops_.emplace_back(targets_[jump.label], ++now_);
                }
            },
            [](const auto& /*other*/) {},
        };
        std::visit(note, node);
    }

    const ast::Program& program_;
    Representation& representation_;
    std::uint32_t now_ = 0;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> loops_; ///< in the order in which they end
    std::map<ast::LabelId, std::uint32_t> targets_;
};

constexpr std::size_t headerWords = 2;
constexpr std::size_t wordsOfRange = 4;

} // namespace

struct Translator::Roots {
    Expressions pointers;
    Expressions wholeVariables;

    std::size_t wordCount() const {
        return (pointers.empty() ? 0 : headerWords + pointers.size()) + wordsOfRange * wholeVariables.size();
    }
};

/// A call that panics does not come back, so its callers need nothing, unless one of them recovers.
void Translator::addRoots() {
    FunctionSet mayCollect(program_.functions.size());
    mayCollect[markGlobals_] = true;
    calls_.addCallers(mayCollect, false);
    std::map<ast::FunctionId, std::vector<ast::StatementId>> callsIn;
    for (const CallSite& site : calls_.sites) {
        if (exitsOfDeferring_.contains(site.caller) ||
            (site.kind == CallSite::Kind::Ordinary && calls_.mayCall(site, mayCollect))) {
            callsIn[site.caller].push_back(site.statement);
        }
    }
    for (const auto& [id, statements] : callsIn) {
        const IntervalFinder finder(program_, program_.functions[id], representation_);
        const ast::VariableId frame = temporary(ast::voidType);
        std::size_t mostWords = 0;
        std::vector<std::pair<ast::StatementId, Roots>> wrapped;
        for (const ast::StatementId call : statements) {
            const auto moment = finder.moments.find(call);
            Roots& roots = wrapped.emplace_back(call, Roots()).second;
            for (const auto& [variable, interval] : finder.intervals) {
                if (moment == finder.moments.end() || interval.first > moment->second ||
                    interval.last < moment->second) {
                    continue;
                }
                const std::optional<Expressions> pointers =
                    interval.isAddressTaken ? std::nullopt : fewPointersIn(use(variable));
                pointers ? roots.pointers.append(*pointers) : roots.wholeVariables.push_back(use(variable));
                program_.variables[variable].isScratch = program_.variables[variable].isScratch && pointers;
            }
            mostWords = std::max(mostWords, roots.wordCount());
        }
        program_.variables[frame].type =
            program_.types.arrayOf(representation_.uintptr, static_cast<std::int64_t>(mostWords));
        std::ranges::for_each(wrapped, [&](const auto& each) { wrapWithRoots(each.first, each.second, frame); });

        // A variable that is live to the end may be shown on a path that never declared it.
        ast::StatementList start;
        for (const auto& [variable, interval] : finder.intervals) {
            if (interval.isAddressTaken && interval.first > 0) {
                start.push_back(program_.add(ast::Clear{variable}, {}));
            }
        }
        const ast::StatementId body = program_.functions[id].body;
        start.push_back(body);
        program_.functions[id].body = block(start, program_[body].span);
    }
}

void Translator::wrapWithRoots(ast::StatementId call, const Roots& roots, ast::VariableId frame) {
    if (roots.wordCount() == 0) {
        return;
    }
    const Expression top = use(globalOf(librarySymbol("runtime.roots")));
    const auto wordAt = [&](std::int64_t position) { return element(use(frame), number(position), {}); };
    const ast::StatementList code = gathered([&] {
        span_ = program_[call].span;
        std::int64_t next = 0;
        const auto link = [&](std::int64_t count, const Expressions& words) {
            const Expression start = wordAt(next++);
            store(start, top);
            store(wordAt(next++), number(count));
            std::ranges::for_each(words, [&](Expression word) { store(wordAt(next++), word); });
            store(top, addressOf(start));
        };
        for (const Expression variable : roots.wholeVariables) {
            link(-representation_.layout().sizeOf(typeOf(variable)),
                 {addressOf(variable), pointerMapOf(typeOf(variable))});
        }
        if (!roots.pointers.empty()) {
            link(std::ssize(roots.pointers), roots.pointers);
        }
        emit(program_[call].node);
        store(top, wordAt(0));
        span_ = {};
    });
    program_.statements[call].node = ast::Block{code};
}

} // namespace triad::go
