// Whether control can reach the end of a statement, by rules like those of Java's "can complete normally". Any label
// is taken as reachable, and a call of `exit` or `abort` as the end.
#include "checker.hpp"

#include <utility>

namespace triad::ssl {
namespace {

class CompletionAnalysis {
public:
    explicit CompletionAnalysis(const Model& model) : model_(model) {}

    /// `isReached` says whether control can reach the statement's start.
    bool completes(const Node* node, bool isReached) {
        if (node == nullptr) {
            return isReached;
        }
        switch (node->kind) {
        case Kind::Block:
            for (const Node* each : node->children) {
                isReached = completes(each, isReached);
            }
            return isReached;
        case Kind::Labelled:
            return completes(node->children[0], true);
        case Kind::Case:
            innermostSwitch_.hasDefault = innermostSwitch_.hasDefault || !node->has(0);
            return true;
        case Kind::If: {
            const bool thenCompletes = completes(node->children[1], isReached);
            return completes(node->children[2], isReached) || thenCompletes;
        }
        case Kind::For:
        case Kind::DoWhile:
            return completesLoop(*node, isReached);
        case Kind::Switch:
            return completesSwitch(*node, isReached);
        case Kind::Break:
            isBrokenOutOf_ = isBrokenOutOf_ || isReached;
            return false;
        case Kind::Continue:
            isContinued_ = isContinued_ || isReached;
            return false;
        case Kind::Return:
        case Kind::Goto:
            return false;
        case Kind::Evaluate:
            return isReached && !endsRun((*node)[0]);
        default:
            return isReached;
        }
    }

private:
    struct SwitchFacts {
        bool hasDefault = false;
    };

    /// `assert(0)` is a choice between nothing and a fault.
    bool endsRun(const Node& expression) const {
        if (expression.kind == Kind::Conditional && model_[expression[0]].constant) {
            return endsRun(expression[*model_[expression[0]].constant != 0 ? 1 : 2]);
        }
        return expression.kind == Kind::Call && expression.token->isAnyOf({"exit", "abort", "__exit", "__fault"});
    }

    bool completesLoop(const Node& loop, bool isReached) {
        const bool outerIsBrokenOutOf = std::exchange(isBrokenOutOf_, false);
        const bool outerIsContinued = std::exchange(isContinued_, false);
        const bool testsFirst = loop.kind == Kind::For;
        const bool bodyCompletes = completes(loop.children[testsFirst ? 3 : 0], isReached);
        const bool reachesTest =
            std::exchange(isContinued_, outerIsContinued) || bodyCompletes || (testsFirst && isReached);
        const bool isEndless = !loop.has(1) || model_[loop[1]].constant.value_or(0) != 0;
        return std::exchange(isBrokenOutOf_, outerIsBrokenOutOf) || (reachesTest && !isEndless);
    }

    /// A switch on an enumeration is trusted to have a case for each value.
    bool completesSwitch(const Node& choice, bool isReached) {
        const bool outerIsBrokenOutOf = std::exchange(isBrokenOutOf_, false);
        const SwitchFacts outer = std::exchange(innermostSwitch_, {});
        const bool bodyCompletes = completes(choice.children[1], false);
        const bool isExhaustive =
            std::exchange(innermostSwitch_, outer).hasDefault || model_.types[model_[choice[0]].type].tag;
        return std::exchange(isBrokenOutOf_, outerIsBrokenOutOf) || bodyCompletes || (isReached && !isExhaustive);
    }

    const Model& model_;
    bool isBrokenOutOf_ = false; ///< of the innermost loop or switch
    bool isContinued_ = false;   ///< of the innermost loop
    SwitchFacts innermostSwitch_;
};

} // namespace

bool mayFallOffEnd(const Model& model, const Node& body) {
    return CompletionAnalysis(model).completes(&body, true);
}

} // namespace triad::ssl
