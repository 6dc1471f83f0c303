// Makes random programs out of the shapes that the optimiser and the backends look for: tables, dense switches,
// divisions by constants, recursion that accumulates, counted loops, chains of tests, and globals that calls change.
// Programs of arbitrary statements seldom have those. The numbers in each shape are random, and often lie at the edge
// of what an optimisation may take.
//
// In the texts, `$0`, `$1` and so on stand for the arguments, and `#` for the number of the kernel.
#include "random_c/program.hpp"

#include <random>
#include <vector>

namespace triad::testing {
namespace {

using Texts = std::initializer_list<std::string>;

class KernelGenerator {
public:
    explicit KernelGenerator(std::uint64_t seed) : random_(seed) {}

    CProgram run() {
        using Kernel = void (KernelGenerator::*)();
        constexpr Kernel kernels[] = {
            &KernelGenerator::table,     &KernelGenerator::denseSwitch, &KernelGenerator::division,
            &KernelGenerator::recursion, &KernelGenerator::strides,     &KernelGenerator::matrix,
            &KernelGenerator::sorting,   &KernelGenerator::bits,        &KernelGenerator::hotGlobals,
            &KernelGenerator::search,    &KernelGenerator::fillThenUse, &KernelGenerator::longNest,
            &KernelGenerator::classes};
        for (int count = between(1, 3); count > 0; --count, ++kernelNumber_) {
            (this->*kernels[random_() % std::size(kernels)])();
        }
        return {"#include <stdio.h>\nstatic volatile int @zero;\n" + definitions_ + "int @main(void) {\n" +
                statements_ + "return 0;\n}\n"};
    }

private:
    int between(int low, int high) { return low + static_cast<int>(random_() % static_cast<unsigned>(high - low + 1)); }
    std::string number(int low, int high) { return "(" + std::to_string(between(low, high)) + ")"; }
    std::string oneOf(Texts choices) { return choices.begin()[random_() % choices.size()]; }
    std::string anyWord() {
        return oneOf({number(-3, 3), number(0, 255), number(254, 257), number(-32767, 32767), number(32760, 32767),
                      "(-32767 - 1)", number(-32767, -32760)});
    }
    /// The compiler may or may not know the value.
    std::string maybeHidden(const std::string& value) { return between(0, 1) == 0 ? value : "(" + value + " + @zero)"; }

    std::string fill(std::string_view pattern, Texts arguments) const {
        std::string text;
        for (std::size_t index = 0; index < pattern.size(); ++index) {
            if (pattern[index] == '$') {
                text += arguments.begin()[pattern[++index] - '0'];
            } else {
                text += pattern[index] == '#' ? std::to_string(kernelNumber_) : std::string(1, pattern[index]);
            }
        }
        return text;
    }
    void define(std::string_view pattern, Texts arguments = {}) { definitions_ += fill(pattern, arguments); }
    void add(std::string_view pattern, Texts arguments = {}) {
        statements_ += "{\n" + fill(pattern, arguments) + "}\n";
    }
    void addChecksum(const std::string& array, int length) {
        add("int sum = 0;\nfor (int i = 0; i < $1; i++)\nsum = sum * 31 + $0[i];\nprintf(\"%d\\n\", sum);\n",
            {fill(array, {}), std::to_string(length)});
    }

    void table() {
        std::string values;
        int length = 0;
        const bool holdsBytes = between(0, 3) == 0;
        for (int stretches = between(1, 5); stretches > 0; --stretches) {
            const int kind = between(0, 3);
            const std::string repeated = kind == 0 ? "0" : holdsBytes ? number(0, 255) : anyWord();
            for (int count = between(1, kind < 2 ? 20 : 45); count > 0; --count, ++length) {
                values += (kind < 2 ? repeated : kind == 2 || holdsBytes ? number(0, 255) : anyWord()) + ", ";
            }
        }
        length += between(0, 1) * between(1, 20);
        define("static $0 @table#[$1] = {$2};\n",
               {holdsBytes ? "unsigned char" : "int", std::to_string(length), values});
        add("@table#[@zero] ^= $0;\n", {number(0, 255)});
        addChecksum("@table#", length);
    }

    void denseSwitch() {
        const int first = std::stoi(oneOf({"0", "1", "-5", "48", "32700", "-32760"}));
        std::vector<std::string> cases;
        int label = first;
        for (int count = between(2, 28); count > 0; --count, label += between(0, 5) == 0 ? 2 : 1) {
            cases.push_back(
                fill("case $0:\n$1", {std::to_string(label),
                                      oneOf({"", "s += " + anyWord() + ";\nbreak;\n", "s ^= " + anyWord() + ";\n",
                                             "s = s * 3 + 1;\nbreak;\n", "return s - 1;\n", "s += x;\nbreak;\n"})}));
            std::swap(cases.back(), cases[first % 2 == 0 ? cases.size() - 1 : random_() % cases.size()]);
        }
        std::string body;
        for (const std::string& each : cases) {
            body += each;
        }
        define("static int @choose#(int x, int s) {\nswitch (x) {\n$0$1}\nreturn s;\n}\n",
               {body, oneOf({"default:\ns -= 7;\n", ";\n"})});
        add("int s = 1;\nfor (int x = $0; x < $1; x++)\ns = @choose#(x, s);\nprintf(\"%d\\n\", $2);\n",
            {maybeHidden(std::to_string(first - 3)), std::to_string(label + 3),
             oneOf({"s", fill("@choose#($0, s)", {anyWord()})})});
    }

    void division() {
        const std::string divisor =
            oneOf({number(2, 20), number(2, 300), number(2, 32767), number(-32767, -2), number(-12, -2)});
        add("int x = $0;\nfor (int i = 0; i < 12; i++, x = x * $1 + $2)\n"
            "printf(\"%d %d %d\\n\", $4 / $3, $4 % $3, x % (i + @zero - 13) == 0);\n",
            {maybeHidden(anyWord()), oneOf({"1", "-1", "25173"}), anyWord(), divisor,
             oneOf({"x", "(x & 32767)", "(x & 15)", "(x & 255)"})});
    }

    void recursion() {
        const std::string self = fill("@recur#", {});
        const std::string operation = oneOf({" + ", " + ", " * ", " - "});
        const std::string once = fill("$0(n - 1, $1)", {self, oneOf({"k", "k + 1", "k * 3"})});
        const std::string again = oneOf({"n", "k", anyWord(), self + "(n - 2, k)", self + "(n - 3, k + n)"});
        const std::string result = between(0, 1) == 0 ? once + operation + again : again + operation + once;
        define(
            oneOf(
                {"static int $0(int n, int k) {\nif (n $1)\nreturn $2;\nreturn $3;\n}\n",
                 "static int $0(int n, int k) {\nreturn n $1 ? $2 : $3;\n}\n",
                 "static int $0(int n, int k) {\nif (n $1)\nreturn $2;\nif (k & 1)\nreturn $0(n - 1, k + 1);\n"
                 "if (n == 4)\nreturn 3 * $0(n - 2, k);\nreturn $3;\n}\n",
                 "static int $0(int n, int k) {\nif (n $1)\nreturn $2;\nint a = $0(n - 1, k);\nint b = $0(n - 2, k);\n"
                 "return a + b;\n}\n"}),
            {self, oneOf({"< 2", "<= 0", "< 3", "<= 1"}), oneOf({"n", "1", "k", "n + k"}), result});
        add("for (int n = $1; n < 9; n++)\nprintf(\"%d\\n\", $0(n, $2));\n",
            {self, maybeHidden(number(-1, 6)), anyWord()});
    }

    /// What is stored may just fit a byte, or just not.
    std::string storedValue(const std::string& index) {
        return fill(oneOf({"1", "$0", "$0 & 7", "($0 * 37) & 255", "($0 * 37) & 511", "$0 + 200", "$0 - 3", "$0 * $1"}),
                    {index, anyWord()});
    }

    void strides() {
        const int length = between(3, 60);
        define("static int @marks#[$0];\n", {std::to_string(length + 8)});
        add("int sum = 0;\nfor (int i = $0; i $1 $2; i++) {\nif (@marks#[i + $7] $6) {\nsum += i;\n"
            "for (int k = $3; k $1 $2; k += $4)\n@marks#[k] = $5;\n}\n}\nprintf(\"%d\\n\", sum);\n",
            {maybeHidden(number(1, 4)), oneOf({"<", "<="}), std::to_string(length), oneOf({"i + i", "i", "i + 3"}),
             oneOf({"i", "i + 1", "2"}), storedValue("k"), oneOf({"== 0", "< 2", "<= 255"}), number(0, 5)});
        // This counter runs up to the edge of the word, or down to it.
        add(oneOf({"for (int i = 32767 - $0; i < 32767; i += 1)\n@marks#[i - (32767 - $0)] += $1;\n",
                   "for (int i = -32767 + $0; i >= -32767; i--)\n@marks#[i + 32767] ^= $1;\n",
                   "for (unsigned i = 32760u; i < 32760u + $0; i++)\n@marks#[i - 32760u] = $1;\n",
                   "for (int i = $0; i > 2; i -= 3)\n@marks#[i] = @marks#[i - 1] + 0 * $1;\n", ""}),
            {std::to_string(length), oneOf({"1", "255", "i & 3"})});
        addChecksum("@marks#", length + 8);
    }

    void matrix() {
        const int rows = between(2, 5);
        const int columns = between(2, 5);
        define("static int @left#[$0][$1], @right#[$2], @product#[$3];\n",
               {std::to_string(rows), std::to_string(columns), std::to_string(columns * rows + 4),
                std::to_string(rows * (rows + 2))});
        add("for (int i = 0; i < $0; i++)\nfor (int j = 0; j < $1; j++) {\n@left#[i][j] = $2;\n@right#[j * $0 + i] = "
            "$3;\n}\n"
            "for (int i = 0; i < $0; i++)\nfor (int j = $4; j < $0 + $5; j++) {\nint s = 0;\nfor (int k = $6; k < $1; "
            "k++)\n"
            "s += @left#[i][k] * @right#[k * $0 + j];\n@product#[i * $0 + j] = s;\n}\n",
            {std::to_string(rows), std::to_string(columns), storedValue("(i + j)"), storedValue("(i * 5 + j)"),
             number(0, 1), number(0, 2), number(0, 1)});
        addChecksum("@product#", rows * (rows + 2));
    }

    void sorting() {
        const int length = between(3, 14);
        define("static int @items#[$0];\n", {std::to_string(length)});
        add("int seed = $1;\nfor (int i = 0; i < $0; i++) {\nseed = seed * 25173 + 13849;\n@items#[i] = seed & "
            "$2;\n}\n",
            {std::to_string(length), maybeHidden(anyWord()), oneOf({"255", "32767", "-1", "-32767"})});
        add(oneOf({"for (int i = 1; i < $0; i++) {\nint v = @items#[i], j = i;\nfor (; j > 0 && @items#[j - 1] > v; "
                   "j--)\n"
                   "@items#[j] = @items#[j - 1];\n@items#[j] = v;\n}\n",
                   "for (int i = 0; i < $0 - 1; i++)\nfor (int j = 0; j < $0 - 1 - i; j++)\nif (@items#[j] > @items#[j "
                   "+ 1]) {\n"
                   "int t = @items#[j];\n@items#[j] = @items#[j + 1];\n@items#[j + 1] = t;\n}\n"}),
            {std::to_string(length)});
        addChecksum("@items#", length);
    }

    void bits() {
        add("int x = $0, n = 0;\nfor (int bit = 0; bit < $1; bit++) {\nif ($2) {\nx = (x * 2) ^ $3;\n$4} else {\nx = x "
            "* $5;\n}\n}\n"
            "printf(\"%d %d\\n\", x & $6, n);\n",
            {maybeHidden(anyWord()), number(1, 40), oneOf({"x & 0x8000", "x < 0", "x >= 0", "x > 0"}), anyWord(),
             oneOf({"", "n++;\n", "n += x;\n"}), oneOf({"2", "2", "3"}), oneOf({"32767", "255", "1", "8191", "-1"})});
    }

    void hotGlobals() {
        const bool hasManyArguments = between(0, 1) == 0;
        define("static int @seed# = $0, @top#, @calls#, @stack#[16];\n"
               "static int @next#(void) {\n@seed# = @seed# * 75 + 74;\nif (@seed# & 64)\n@calls#++;\nreturn @seed# & "
               "$1;\n}\n"
               "static void @push#(int v, int w) {\nif (v > w)\nv -= w;\n@stack#[@top#] = v;\n@top# = (@top# + 1) & "
               "15;\n}\n"
               "static int @peek#(int depth) {\nif (depth > 5)\nreturn @calls#;\nreturn @stack#[(@top# - depth) & "
               "15];\n}\n"
               "static void @walk#(int n, int a, int b$2) {\nif (n == 0)\nreturn;\n@walk#(n - 1, b, a$3);\n"
               "@calls# += a + @peek#(n)$4;\n@walk#(n - 1, a, @next#()$3);\n}\n",
               {anyWord(), oneOf({"255", "-1"}), hasManyArguments ? ", int c, int d" : "",
                hasManyArguments ? ", d, c" : "", hasManyArguments ? " + c" : ""});
        add("int s = 0;\nfor (int i = 0; i < $0; i++) {\nint v = @next#();\n@push#(v, i);\nv = @next#();\n@push#(i, "
            "v);\n"
            "s += @peek#(i & 7);\n$1}\n@walk#($2, s, 2$3);\nprintf(\"%d %d %d %d\\n\", s, @seed#, @top#, @calls#);\n",
            {number(1, 20), oneOf({"", fill("@seed# ^= s;\n", {}), "printf(\"%d\\n\", s);\n"}), number(0, 4),
             hasManyArguments ? ", 3, 4" : ""});
    }

    void search() {
        const bool testsLess = between(0, 1) == 0;
        add("int sum = 0;\nfor (int i = $0; i < $1; i++) {\n$2 a = i, b = $3;\nwhile (a != b) {\nif (a $4 "
            "b)\n$5;\nelse\n$6;\n}\n"
            "sum += a;\n}\nprintf(\"%d\\n\", sum);\n",
            {maybeHidden("1"), number(2, 20), oneOf({"int", "unsigned"}), number(1, 40), testsLess ? "<" : ">",
             testsLess ? "b -= a" : "a -= b", testsLess ? "a -= b" : "b -= a"});
    }

    /// Two loops that count alike, or nearly. The second may look at the elements of other rounds.
    void fillThenUse() {
        const int length = between(2, 30);
        const auto heading = [&] {
            return fill(oneOf({"for (int i = 1; i < $0; i++)", "for (int i = 1; i <= $0; i += 2)",
                               "for (int i = $0; i > 0; i--)"}),
                        {std::to_string(length)});
        };
        const std::string first = heading();
        const auto element = [&] {
            return fill(oneOf({"@made#[i]", "@made#[i]", "@made#[i]", "@made#[i]", "@made#[i + 1]", "@made#[i - 1]",
                               "@made#[1]", "@other#[i]"}),
                        {});
        };
        define("static $0 @made#[$1];\nstatic int @other#[$1], @total#;\n",
               {oneOf({"int", "unsigned char"}), std::to_string(length + 2)});
        add("int r = $0, s = 0;\n$1 {\nr = r * 109 + 89;\n$2 = $3;\n$4}\n$5 {\ns = s * 3 + $6;\n$7}\nprintf(\"%d %d "
            "%d\\n\", r, s, @total#);\n",
            {anyWord(), first, element(), oneOf({"r", "r & 127", storedValue("i")}),
             oneOf({"", "", element() + " = i;\n"}), between(0, 5) == 0 ? heading() : first,
             element() + oneOf({"", " * 256", " * 128"}),
             oneOf({"", "", "s ^= r;\n", element() + " = s;\n", fill("@total# += s;\n", {}), "if (s & 4)\nbreak;\n",
                    "printf(\"%d\\n\", s);\n", "for (int k = 0; k < 3; k++)\ns += k * s;\n"})});
        addChecksum("@made#", length + 2);
        addChecksum("@other#", length + 2);
    }

    /// A tiny inner loop that runs many times in all.
    void longNest() {
        define("static int @row#[44] = {$0, $1, $2, 7, 9};\n", {anyWord(), anyWord(), anyWord()});
        add("int s = $0, k = 0;\nfor (int i = 0; i < $1; i++) {\ns += i;\n$2 {\n$3}\n}\nprintf(\"%d %d\\n\", s, $4);\n",
            {maybeHidden(anyWord()), number(20, 70),
             fill(oneOf({"for (k = 1; k < $0; k++)", "for (k = $0; k > 0; k--)", "for (k = 2; k <= $0; k += 3)",
                         "for (k = 1; k != $0; k++)"}),
                  {number(8, 40)}),
             fill(oneOf({"s = s * 5 ^ 1;\n", "s ^= @row#[k];\n", "@row#[k] = @row#[k + 1] ^ s;\n", "s = s * 3 + k;\n",
                         "if (s < 0)\ns = s * 2 ^ 4129;\nelse\ns = s * 2;\n"}),
                  {}),
             oneOf({"k", "0"})});
        addChecksum("@row#", 44);
    }

    /// A chain of tests of one value against constants.
    void classes() {
        const int centre = std::stoi(oneOf({"0", "48", "32761", "-32761"}));
        const auto test = [&] {
            return "c " + oneOf({"<", "<=", ">", ">=", "==", "!="}) + " " + number(centre - 6, centre + 6);
        };
        const auto pair = [&] { return test() + oneOf({" && ", " || "}) + test(); };
        add("int s = 0;\nfor (int i = -8; i < 9; i++) {\nint c = i + $0;\nif ($1)\ns = s * 3 + 1;\nelse if ($2)\ns = s "
            "* 5;\nelse if ($3)\ns ^= 77;\n}\nprintf(\"%d\\n\", s);\n",
            {fill("($0 + @zero)", {number(centre, centre)}), pair(), pair(), pair()});
    }

    std::mt19937_64 random_;
    int kernelNumber_ = 0;
    std::string definitions_;
    std::string statements_;
};

} // namespace

CProgram makeOfKernels(std::uint64_t seed) {
    return KernelGenerator(seed).run();
}

} // namespace triad::testing
