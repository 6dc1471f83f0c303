// Holds the lowering of sized integers to the host's 128-bit arithmetic, at word widths that no frontend uses yet.
#include "triad/ast/builder.hpp"
#include "triad/ast/operators.hpp"
#include "triad/ir/interpreter.hpp"
#include "triad/ir/lower.hpp"
#include "triad/ir/verify.hpp"

#include <gtest/gtest.h>

namespace triad::ir {
namespace {

__extension__ using Exact = __int128;
using ast::IntegerFormat;
using Operator = ast::BinaryOperator;

constexpr IntegerFormat formats[] = {{8, true},  {8, false},  {16, true}, {16, false},
                                     {32, true}, {32, false}, {64, true}, {64, false}};

Exact reduced(Exact value, IntegerFormat format) {
    const Exact modulus = Exact{1} << format.bits;
    const Exact residue = (value % modulus + modulus) % modulus;
    return format.isSigned && residue >= modulus / 2 ? residue - modulus : residue;
}

std::vector<Exact> edgesOf(IntegerFormat format) {
    const Exact half = Exact{1} << (format.bits - 1);
    std::vector<Exact> edges;
    for (const Exact value :
         {Exact{0}, Exact{1}, Exact{-1}, half, half - 1, Exact{1023}, Exact{65536}, Exact{0x0123'4567'89AB'CDEF}}) {
        edges.push_back(reduced(value, format));
    }
    return edges;
}

/// A program of checks, each of which prints 1 if an expression has the expected value.
class Checks : ast::Builder {
public:
    explicit Checks(ast::Program& program) : Builder(program) {}

    /// In a variable, so that the lowering cannot see the value.
    ast::ExpressionId hidden(Exact value, IntegerFormat format) {
        const ast::VariableId variable = temporary(program_.types.integer(format));
        code_.push_back(assign(use(variable), number(value, format), {}));
        return use(variable);
    }
    ast::ExpressionId number(Exact value, IntegerFormat format) {
        return constant(static_cast<std::int64_t>(value), {}, program_.types.integer(format));
    }
    void expect(ast::ExpressionId value, Exact expected) {
        const ast::ExpressionId wanted = constant(static_cast<std::int64_t>(expected), {}, typeOf(value));
        code_.push_back(program_.add(ast::Print{OutputKind::Number, binary(Operator::Equal, value, wanted, {})}, {}));
        ++count_;
    }
    void expectOperation(Operator op, ast::ExpressionId left, ast::ExpressionId right, Exact exact) {
        const IntegerFormat format = program_.types[typeOf(left)].format;
        expect(binary(ast::forFormat(op, format), left, right, {}), reduced(exact, format));
    }
    using Builder::convert;
    using Builder::unary;

    void run() {
        program_.entry = program_.functions.add({.name = "main", .body = block(code_)});
        const Module module = lower(program_, {program_.width}, {});
        ASSERT_FALSE(verify(module));
        EXPECT_EQ(interpret(module).output, std::string(count_, '1'));
    }

private:
    ast::StatementList code_;
    std::size_t count_ = 0;
};

void addChecksOf(Exact value, IntegerFormat format, ast::Program& program, Checks& checks) {
    const ast::ExpressionId left = checks.hidden(value, format);
    checks.expect(checks.unary(ast::UnaryOperator::Negate, left, {}), reduced(-value, format));
    checks.expect(checks.unary(ast::UnaryOperator::Complement, left, {}), reduced(~value, format));
    for (const IntegerFormat other : formats) {
        checks.expect(checks.convert(left, program.types.integer(other)), reduced(value, other));
    }
    for (const int count : {0, 1, 7, 10, 16, 31, 33, 63}) {
        const ast::ExpressionId places = checks.number(count, {8, false});
        checks.expectOperation(Operator::ShiftLeft, left, places,
                               reduced(value, {64 - count + 1, true}) * (Exact{1} << count));
        checks.expectOperation(Operator::ShiftRightArithmetic, left, places, value >> count);
    }
    checks.expectOperation(Operator::Multiply, left, checks.number(32, format), value * 32);
    for (const Exact other : edgesOf(format)) {
        for (const ast::ExpressionId right : {checks.hidden(other, format), checks.number(other, format)}) {
            checks.expectOperation(Operator::Add, left, right, value + other);
            checks.expectOperation(Operator::Subtract, left, right, value - other);
            checks.expectOperation(Operator::Xor, left, right, value ^ other);
            checks.expectOperation(Operator::Less, left, right, value < other ? 1 : 0);
            checks.expectOperation(Operator::LessOrEqual, left, right, value <= other ? 1 : 0);
            checks.expectOperation(Operator::NotEqual, left, right, value != other ? 1 : 0);
        }
    }
}

TEST(Integers, AgreeWithExactArithmeticAtEveryWordWidth) {
    for (const int wordBits : {8, 10, 16, 24, 64}) {
        for (const IntegerFormat format : formats) {
            SCOPED_TRACE(testing::Message()
                         << wordBits << "-bit words, " << (format.isSigned ? "int" : "uint") << format.bits);
            ast::Program program{WordWidth(wordBits)};
            Checks checks(program);
            for (const Exact value : edgesOf(format)) {
                addChecksOf(value, format, program, checks);
            }
            checks.run();
        }
    }
}

} // namespace
} // namespace triad::ir
