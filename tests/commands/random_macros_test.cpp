// Random macros, with gcc's preprocessor as the judge. Both must give the same tokens, or both must refuse the file.
// Each run takes new seeds, so `--gtest_repeat=N` tries N times as many.
#include "commands.hpp"

#include <fmt/core.h>
#include <random>
#include <sstream>

namespace triad::testing {
namespace {

/// Writes a few macros that use one another and themselves, and then some lines that use them.
class MacroWriter {
public:
    explicit MacroWriter(unsigned seed) : random_(seed) {}

    std::string file() {
        for (int number = 0; number < macroCount; ++number) {
            shapes_.push_back({below(5) != 0, below(3), below(3) == 0});
        }
        std::string text = "#define TEXT(...) #__VA_ARGS__\n#define EMPTY\n";
        for (int number = 0; number < macroCount; ++number) {
            text += definition(number);
        }
        for (int line = 0; line < 4; ++line) {
            text += use({}, 0) + " ;\n";
        }
        return text;
    }

private:
    using Words = std::vector<std::string>;

    struct Shape {
        bool takesArguments;
        int namedCount;
        bool isVariadic;
    };
    static constexpr int macroCount = 5;

    int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }
    std::string oneOf(const Words& words) { return words[random_() % words.size()]; }
    const Shape& shapeOf(int macro) const { return shapes_[static_cast<std::size_t>(macro)]; }

    std::string definition(int macro) {
        const Shape& shape = shapeOf(macro);
        Words parameters;
        std::string list;
        for (int position = 0; shape.takesArguments && position < shape.namedCount + shape.isVariadic; ++position) {
            const bool isNamed = position < shape.namedCount;
            parameters.push_back(isNamed ? fmt::format("p{}", position) : "__VA_ARGS__");
            list += (position > 0 ? ", " : "") + (isNamed ? parameters.back() : "...");
        }
        std::string body;
        for (int count = below(4); count > 0; --count) {
            body += " " + bodyItem(parameters);
        }
        return fmt::format("#define M{}{}{}\n", macro, shape.takesArguments ? "(" + list + ")" : "", body);
    }

    std::string bodyItem(const Words& parameters) {
        const int choice = below(10);
        if (choice == 0 && !parameters.empty()) {
            return "#" + oneOf(parameters);
        }
        if (choice == 1 && !parameters.empty() && parameters.back() == "__VA_ARGS__") {
            return ", ## __VA_ARGS__";
        }
        if (choice >= 4) {
            return item(parameters, 1);
        }
        std::string chain = pasteOperand(parameters); // `M ## 1` makes the name of a macro
        for (int count = 1 + below(2); count > 0; --count) {
            chain += " ## " + pasteOperand(parameters);
        }
        return chain;
    }

    std::string pasteOperand(const Words& parameters) {
        return !parameters.empty() && below(2) == 0 ? oneOf(parameters) : oneOf({"M", "M", "1", "2", "x"});
    }

    std::string item(const Words& parameters, int depth) {
        const int choice = below(12);
        if (choice < 4 && !parameters.empty()) {
            return oneOf(parameters);
        }
        if (choice < 7 && depth < 3) {
            return use(parameters, depth + 1);
        }
        if (choice == 7) {
            return fmt::format("M{}", below(macroCount)); // which may find its '(' after the end of the expansion
        }
        if (choice == 8) {
            return oneOf({"+", "<", "(x)", "(x,  1)", R"("a\n")", R"('"')", "x/**/y", "__LINE__", "__FILE__", "EMPTY"});
        }
        return oneOf({"M", "x", "1", "3"});
    }

    std::string use(const Words& parameters, int depth) {
        if (below(8) == 0) {
            return "TEXT( " + argument(parameters, depth) + " )";
        }
        const int macro = below(macroCount);
        const Shape& shape = shapeOf(macro);
        std::string list;
        const int count = shape.namedCount + (shape.isVariadic ? below(3) : 0);
        for (int position = 0; position < count; ++position) {
            list += (position > 0 ? oneOf({",", " , "}) : "") + argument(parameters, depth);
        }
        return fmt::format("M{}{}", macro, shape.takesArguments ? "(" + list + ")" : "");
    }

    std::string argument(const Words& parameters, int depth) {
        std::string text;
        for (int count = below(3); count > 0; --count) {
            text += item(parameters, depth);
            text += count > 1 ? " " : "";
        }
        return text;
    }

    std::mt19937 random_;
    std::vector<Shape> shapes_;
};

/// The output of `--emit tokens`, without the place at the start of each line. The blanks are dropped too, since C does
/// not say where they go in a string made of tokens that came out of other macros. stringify.ssl tests the rest.
std::string bareTokens(const std::string& listing) {
    std::istringstream lines(listing);
    std::string tokens;
    for (std::string place, rest; lines >> place >> std::ws && std::getline(lines, rest);) {
        tokens += rest + '\n';
    }
    std::erase(tokens, ' ');
    return tokens;
}

using RandomMacros = Commands;

TEST_F(RandomMacros, ExpandAsInGcc) {
    constexpr int fileCount = 100;
    static unsigned nextSeed = 1;
    int accepted = 0;
    for (int count = 0; count < fileCount; ++count) {
        const std::string source = MacroWriter(nextSeed++).file();
        write("p.ssl", source);
        const CommandResult ours = run("sslc --emit tokens p.ssl");
        const CommandResult judged = run("gcc -E -P -x c p.ssl -o expanded.ssl");
        ASSERT_EQ(ours.status, judged.status) << source << ours.errors << judged.errors;
        if (judged.status == 0) {
            ASSERT_EQ(bareTokens(ours.output), bareTokens(outputOf("sslc --emit tokens expanded.ssl"))) << source;
            ++accepted;
        }
    }
    EXPECT_GT(accepted, fileCount / 3) << "too few files get as far as comparing the tokens";
}

} // namespace
} // namespace triad::testing
