// The AST and the passes on the page of --emit html. tests/browser/check tries what the page's scripts do with them.
#include "commands.hpp"

namespace triad::testing {
namespace {

class Page : public Commands {
protected:
    std::string pageOf(const std::string& command) const { return outputOf(command + " --emit html -o -"); }

    static std::string partOf(const std::string& page, std::string_view start, std::string_view end) {
        const std::size_t first = page.find(start);
        return page.substr(first, page.find(end, first) - first);
    }
    static std::string astOf(const std::string& page) { return partOf(page, "id=\"ast\"", "</section>"); }
    static std::string listOf(const std::string& page) { return partOf(page, "<select", "</select>"); }
    static std::string editsOf(const std::string& page) { return partOf(page, "id=\"steps\"", "</script>"); }

    void writeLongProgram(int statements) const {
        std::string text = "func main() {\nint x = 1;\n";
        for (int count = 0; count < statements; ++count) {
            text += "x = x * 3 + 1;\n";
        }
        write("p.ssl", text + "\nprint x;\n}\n");
    }
};

TEST_F(Page, ALineOfTheAstHasEverySourceLineOfItsNodes) {
    write("p.ssl", "int g;\nfunc main() {\n    print g +\n        7;\n}\n");
    expectParts(astOf(pageOf("sslc p.ssl")),
                {R"(<div data-lines="1:1">global g: int)", "<h3>main</h3>", R"(<div data-lines="1:2">function main())",
                 R"(<div data-lines="1:3 1:4">)", "(+ g 7)"});
}

TEST_F(Page, TheLibraryStaysOutOfTheAstAndThePasses) {
    copyExample("words.go");
    const std::string page = pageOf("sc words.go");
    expectParts(astOf(page), {"<h3>main</h3>", "Functions without source", "function runtime.allocate("});
    EXPECT_EQ(astOf(page).find("<h3>runtime."), std::string::npos);
    expectParts(editsOf(page), {"func @main("});
    EXPECT_EQ(editsOf(page).find("func @runtime.allocate("), std::string::npos);
}

TEST_F(Page, TheListSaysWhatEachRunDid) {
    write("p.ssl", "int g;\nfunc main() {\n    int product = g * 3;\n    product = 1;\n    print product;\n}\n");
    expectParts(listOf(pageOf("sslc p.ssl")), {">lower<", ">1. unused: no change<", ">2. ssa: +",
                                               ". dead-code: +0 &minus;2<", ". hoist: no change<", ">all passes<"});
}

TEST_F(Page, WithoutOptimisationThereIsOnlyLowering) {
    copyExample("sort.shl");
    expectParts(listOf(pageOf("shlc -O0 sort.shl")), {">\n<option>lower</option>\n<option selected>all passes<"});
}

TEST_F(Page, ALineThatNoPassChangesIsStoredOnce) {
    write("p.ssl", "func main() {\n    print 12345;\n}\n");
    const std::string edits = editsOf(pageOf("sslc p.ssl"));
    expectParts(edits, {R"(["+","  print line 12345","1:2"])"});
    EXPECT_EQ(edits.find("12345"), edits.rfind("12345"));
}

TEST_F(Page, TextInTheIrCannotEndTheScript) {
    write("p.ssl", "func main() {\n    asm(\"NOP ; </script>\");\n}\n");
    expectParts(editsOf(pageOf("sslc p.ssl")), {R"(\u0022NOP ; \u003c/script>)"});
}

TEST_F(Page, PassesCanBePrintedAsWell) {
    copyExample("sort.shl");
    const CommandResult result = run("shlc sort.shl --print-after ssa --emit html -o -");
    expectParts(result.errors, {"; after ssa\n"});
    EXPECT_EQ(result.output, pageOf("shlc sort.shl"));
}

TEST_F(Page, AVeryLongProgramHasNoPassesAndSaysSo) {
    writeLongProgram(7000);
    const std::string page = pageOf("sslc --target tac p.ssl");
    expectParts(page, {"The list stops before 'lower'", "at most 20000 lines"});
    EXPECT_EQ(listOf(page).find("lower"), std::string::npos);

    writeLongProgram(10);
    EXPECT_EQ(pageOf("sslc --target tac p.ssl").find("The list stops"), std::string::npos);
}

} // namespace
} // namespace triad::testing
