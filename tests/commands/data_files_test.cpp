// The files of numbers that tacsim loads, as people and spreadsheets save them.
#include "commands.hpp"

namespace triad::testing {
namespace {

class DataFiles : public Commands {
protected:
    std::string load(const std::string& name, std::string_view text) const {
        write("p.tac", " HLT\n");
        write(name, text);
        return "tacsim -q p.tac -r " + name + "@100 -p 'DATA[5]'";
    }
};

TEST_F(DataFiles, ListsAndTablesGiveTheSameNumbers) {
    for (const char* text : {"1 2\n3\t4\n\n", "1,2\r\n3,4\r\n", "1, 2, 3,\n4,\n", "1,2,\n3,4", "1;2\n3;4\n",
                             "\"1\",\"2\"\n\" 3\" , 4\n", "sep=;\n1;2\n3;4\n;\n;\n", "1,2,3\n4,,\n"}) {
        EXPECT_EQ(outputOf(load("d.txt", text)), "DATA[5] 0101: 0001 0002 0003 0004 0000 \n") << text;
    }
}

TEST_F(DataFiles, AnEmptyCellIsAnErrorAndNotSkipped) {
    expectFailure(load("d.csv", "1,,3\n"), 1, "d.csv:1:3: error: this cell is empty");
    expectFailure(load("d.csv", "1;2\n;4\n"), 1, "d.csv:2:1: error: this cell is empty");
    expectFailure(load("d.csv", "1,2,\n4,5,6\n"), 1, "d.csv:1:5: error: this cell is empty");
    expectFailure(load("d.csv", "1\n\"\"\n3\n"), 1, "d.csv:2:1: error: this cell is empty");
    expectFailure(load("d.tsv", "1\t\t3\n"), 1, "d.tsv:1:3: error: this cell is empty");
    expectParts(run(load("d.csv", "1\n\n3\n")).errors, {"d.csv:2:1: warning: nothing is loaded here"});
    expectParts(run(load("d.csv", "1,2,\n4,5,\n")).errors, {"d.csv:1:5: warning: nothing is loaded here"});
}

TEST_F(DataFiles, ACommaInsideANumberDoesNotSplitIt) {
    expectFailure(load("d.csv", "1,5;2\n"), 1, "d.csv:1:1: error: expected a whole number");
    expectFailure(load("d.csv", "\"1,000\",2\n"), 1, "d.csv:1:2: error: expected a whole number");
    expectFailure(load("d.csv", "\"1 000\",2\n"), 1, "d.csv:1:2: error: expected a whole number");
}

} // namespace
} // namespace triad::testing
