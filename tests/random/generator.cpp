#include "random/generator.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace triad::testing {

Code& Code::operator+=(const Code& more) {
    source += more.source;
    twin += more.twin;
    return *this;
}

std::string_view twinPrelude() {
    return R"(#include <setjmp.h>
#include <stdio.h>
typedef long long W;
typedef unsigned long long U;
typedef unsigned char B;
static int bits;
static jmp_buf fault;
static W wrap(U x) { return (W)(x << (64 - bits)) >> (64 - bits); }
static W add(W a, W b) { return wrap((U)a + (U)b); }
static W sub(W a, W b) { return wrap((U)a - (U)b); }
static W mul(W a, W b) { return wrap((U)a * (U)b); }
static W quo(W a, W b) { if (b == 0) longjmp(fault, 1); return b == -1 ? sub(0, a) : a / b; }
static W rem(W a, W b) { if (b == 0) longjmp(fault, 1); return b == -1 ? 0 : a % b; }
static W shl(W a, W n) { return n < 0 || n >= bits ? 0 : wrap((U)a << n); }
static W shr(W a, W n) { return n < 0 || n >= bits ? 0 : wrap(((U)a << (64 - bits) >> (64 - bits)) >> n); }
static W sar(W a, W n) { return a >> (n < 0 || n >= bits ? 63 : n); }
#define PLAIN(name, op) static W name(W a, W b) { return a op b; }
PLAIN(and, &) PLAIN(or, |) PLAIN(xor, ^)
PLAIN(eq, ==) PLAIN(ne, !=) PLAIN(lt, <) PLAIN(le, <=) PLAIN(gt, >) PLAIN(ge, >=)
static void show(W x) { printf("%lld\n", x); }
static char has_run[65536];
static void ran(int statement) { has_run[statement] = 1; }
static void finish(void) {
    printf("\nran");
    for (int i = 0; i < 65536; i++) if (has_run[i]) { printf(" %d", i); has_run[i] = 0; }
    printf("\n====\n");
}
#define IN_ORDER(f, left, right) ({ W a_ = (left); f(a_, (right)); })
#define ASSIGN(place, value) ({ __auto_type p_ = &(place); W v_ = (value); (W)(*p_ = v_); })
#define UPDATE(f, place, value) ({ __auto_type p_ = &(place); W o_ = *p_; W v_ = f(o_, (value)); (W)(*p_ = v_); })
#define STEP(place, step) ({ __auto_type p_ = &(place); W o_ = *p_; *p_ = add(o_, step); o_; })
)";
}

std::string twinOperator(const std::string& op) {
    static const std::map<std::string, std::string> names = {
        {"+", "add"},  {"-", "sub"},   {"*", "mul"}, {"/", "quo"}, {"%", "rem"}, {"<<", "shl"},
        {">>", "sar"}, {">>>", "shr"}, {"&", "and"}, {"|", "or"},  {"^", "xor"}, {"==", "eq"},
        {"!=", "ne"},  {"<", "lt"},    {"<=", "le"}, {">", "gt"},  {">=", "ge"},
    };
    return names.at(op);
}

Generator::Generator(std::uint64_t seed, std::initializer_list<int> widths) : random_(seed), width_(oneOf(widths)) {}

Generator::Variable Generator::pick(std::initializer_list<Kind> kinds) {
    std::vector<const Variable*> candidates;
    for (const Variable& variable : variables_) {
        if (std::ranges::count(kinds, variable.kind) > 0) {
            candidates.push_back(&variable);
        }
    }
    const std::array tries = {below(candidates.size()), below(candidates.size())};
    return *candidates[static_cast<std::size_t>(std::ranges::max(tries))]; // the inner ones more often
}

Word Generator::edgeValue() {
    const Word near = below(3);
    switch (below(10)) {
    case 0:
        return width_.min() + near;
    case 1:
        return width_.max() - near;
    case 2:
        return width_.add(width_.shiftLeft(1, below(static_cast<std::size_t>(width_.bits()))), near - 1);
    case 3:
        return width_.fromBits(random_());
    case 4:
        return -1 - below(9);
    case 5:
        return Word{1} << below(6);
    default:
        return below(12);
    }
}

Code Generator::literal(Word value) const {
    std::string own;
    if (value == width_.min()) {
        own = fmt::format("(-{} - 1)", spellNumber(width_.max()));
    } else {
        own = value < 0 ? fmt::format("(-{})", spellNumber(-value)) : spellNumber(value);
    }
    return {own, fmt::format("(W){}ULL", static_cast<std::uint64_t>(value))};
}

Code Generator::binary(const std::string& op, const Code& left, const Code& right) {
    return spell("({1} {0} {2})", "IN_ORDER({0}, {1}, {2})", Code(op, twinOperator(op)), left, right);
}

Code Generator::arithmetic(std::initializer_list<const char*> operators, int depth) {
    const std::string op = oneOf(operators);
    const Code left = varying(depth - 1);
    if (op == "/" || op == "%") {
        const Word constant = edgeValue();
        const Code divisor = chance(50) && constant != 0 ? literal(constant) : varying(depth - 1);
        return binary(op, left,
                      divisor.source == literal(constant).source || chance(2)
                          ? divisor
                          : binary("|", divisor, literal(oneOf({1, 2, 8}))));
    }
    if (op.starts_with("<<") || op.starts_with(">>")) {
        return binary(op, left,
                      chance(60)  ? literal(below(static_cast<std::size_t>(width_.bits()) + 2))
                      : chance(5) ? varying(0)
                                  : binary("&", varying(depth - 1), literal(31)));
    }
    const Code right = expression(depth - 1);
    return chance(80) ? binary(op, left, right) : binary(op, right, left);
}

Code Generator::expression(int depth) {
    return chance(30) ? literal(edgeValue()) : varying(depth);
}

Code Generator::varying(int depth) {
    if (depth > 0 && chance(65)) {
        return operation(depth);
    }
    return chance(25) ? place(depth - 1) : Code(pick({Kind::Word, Kind::Byte, Kind::Counter}).name);
}

Code Generator::index(int depth) {
    if (!indexCounters_.empty() && chance(65)) {
        const Code counter(indexCounters_[static_cast<std::size_t>(below(indexCounters_.size()))]);
        // Such a counter runs within 1 to 6.
        return chance(60)   ? counter
               : chance(70) ? binary(oneOf({"+", "-"}), counter, literal(1))
                            : binary("-", literal(arrayLength - 1), counter);
    }
    return depth < 0 || chance(40) ? literal(below(arrayLength))
                                   : binary("&", varying(depth), literal(arrayLength - 1));
}

Code Generator::largeIndex(int length) {
    constexpr int parts = 4;
    const Code start = literal((length - arrayLength) * below(parts + 1) / parts + (chance(50) ? 0 : 4));
    return chance(40) ? start : binary("+", start, binary("&", varying(0), literal(3)));
}

Code Generator::comparison(int depth) {
    const std::array sides = {varying(depth), expression(depth)};
    return binary(oneOf({"==", "!=", "<", "<=", ">", ">="}), sides[0], sides[1]);
}

Code Generator::statements(int count, int depth) {
    const std::size_t outerCount = variables_.size();
    Code code;
    for (int made = 0; made < count; ++made) {
        const Code next = statement(depth);
        code += fmt::format("${}$", ++statementCount_);
        code += next;
        if (std::ranges::count(next.source, '\n') == 1) {
            simpleStatements_.insert(statementCount_);
        }
    }
    variables_.resize(outerCount);
    return code;
}

Generator::Count Generator::count() {
    const bool isIndex = chance(55);
    const bool rises = chance(65);
    const Word stride = isIndex ? 1 + below(4) / 3 : oneOf({1, 1, 2, 3, 7});
    const Word span = (isIndex ? below(static_cast<std::size_t>(5 / stride) + 1) : below(5)) * stride;
    const Word low = isIndex ? 1 + below(static_cast<std::size_t>(6 - span))
                             : std::clamp(edgeValue(), width_.min() + stride, width_.max() - span - stride);
    const std::string test = rises ? oneOf({"<", "<", "<=", "!="}) : oneOf({">", ">", ">=", "!="});
    Count counted{freshName("i"),
                  literal(rises ? low : low + span),
                  test,
                  literal(rises ? low + span : low),
                  literal(rises ? stride : -stride),
                  isIndex};
    if (isIndex && test != "!=" && chance(35)) {
        (chance(50) ? counted.start : counted.bound) =
            binary("+", binary("&", varying(0), literal(3)), literal(1 + below(3)));
    }
    return counted;
}

Code Generator::loopBody(const Count& counted, int depth) {
    // A counter that only indexes, or only counts, is one that the optimiser can replace.
    const bool isRead = chance(50);
    const bool indexes = counted.isIndex && chance(85);
    variables_.resize(variables_.size() + (isRead ? 1 : 0), {counted.name, Kind::Counter});
    indexCounters_.resize(indexCounters_.size() + (indexes ? 1 : 0), counted.name);
    ++loopDepth_;
    Code body = statements(1 + below(3), depth - 1);
    --loopDepth_;
    indexCounters_.resize(indexCounters_.size() - (indexes ? 1 : 0));
    variables_.resize(variables_.size() - (isRead ? 1 : 0));
    return body;
}

const Generator::Function* Generator::callee() {
    if (functions_.empty() || callsLeft_ <= loopDepth_) {
        return nullptr;
    }
    callsLeft_ -= loopDepth_ + 1;
    return &functions_[static_cast<std::size_t>(below(functions_.size()))];
}

std::vector<Generator::Function> Generator::newFunctions(std::initializer_list<Kind> parameterKinds) {
    const bool recurses = chance(30);
    std::vector<Function> cycle(recurses && chance(35) ? oneOf({2U, 2U, 3U}) : 1U);
    for (Function& function : cycle) {
        function = {freshName("@f"), {}, recurses};
        function.parameters.resize(recurses ? 1 : 0, Kind::Counter);
        for (int left = chance(10) ? 7 + below(3) : below(4); left > 0; --left) {
            function.parameters.push_back(oneOf(parameterKinds));
        }
    }
    return cycle;
}

Code Generator::defineCycle(const std::vector<Function>& cycle) {
    Code prototypes;
    Code definitions;
    for (std::size_t position = 0; position < cycle.size(); ++position) {
        const std::size_t outerCount = variables_.size();
        callsLeft_ = 2;
        const Definition definition = define(cycle[position], cycle[(position + 1) % cycle.size()]);
        variables_.resize(outerCount);
        prototypes.twin += definition.twinPrototype;
        definitions += definition.code;
    }
    functions_.insert(functions_.end(), cycle.begin(), cycle.end());
    return prototypes += definitions;
}

RandomProgram Generator::finish(Code code, std::string printList) {
    return {width_, std::move(code), std::move(printList), chance(20), std::move(simpleStatements_)};
}

} // namespace triad::testing
