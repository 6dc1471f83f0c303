// Input past the limits, files that are no programs, and files as people save them.
#include "commands.hpp"
#include "triad/support/encoding.hpp"

#include <fmt/core.h>

namespace triad::testing {
namespace {

std::string repeated(std::string_view part, std::size_t count) {
    std::string text;
    while (count-- > 0) {
        text += part;
    }
    return text;
}

TEST_F(Commands, InputPastALimitIsRefusedByName) {
    constexpr std::size_t many = 200'000;
    const std::string brackets = repeated("(", many) + "1" + repeated(")", many);
    std::string fortyCalls = "a";
    for (int level = 0; level < 40; ++level) {
        fortyCalls = fmt::format("F({})", fortyCalls);
    }
    std::string doubling = "#define A0 1\n";
    for (int level = 1; level <= 40; ++level) {
        doubling += fmt::format("#define A{0} A{1} + A{1}\n", level, level - 1);
    }
    const std::vector<std::array<std::string, 3>> rows = {
        {"sc", "sum.go", "var x int\nx = x" + repeated(" + x", many)},
        {"sslc", "sum.ssl", "var x;\nx = x" + repeated(" + x", many) + ";"},
        {"shlc", "sum.shl", "var x; main { x <- x" + repeated(" + x", many) + "; }"},
        {"sc", "chain.go", "var x int\n" + repeated("if x == 1 { x = 2 } else ", many) + "{ }"},
        {"sslc", "chain.ssl", "var x; func main() { " + repeated("if (x) x = 2; else ", many) + "{ } }"},
        {"shlc", "chain.shl", "var x; main { " + repeated("if(x = 1) { } else ", many) + "{ } }"},
        {"sc", "brackets.go", "print(" + brackets + ")"},
        {"sslc", "brackets.ssl", "print " + brackets + ";"},
        {"shlc", "brackets.shl", "var x; main { x <- " + brackets + "; }"},
        {"abasm", "brackets.sal", "LOAD R0, #" + brackets},
        {"sc", "blocks.go", repeated("{", many) + repeated("}", many)},
        {"sc", "types.go", "var a " + repeated("[1]", many) + "int"},
        {"sslc", "stars.ssl", "int " + repeated("*", many) + "p;"},
        {"sslc", "macros.ssl", doubling + "print A40;"},
        {"sslc", "pastes.ssl", "#define PASTE(x) x ## x\n#define F(x) PASTE(x)\n" + fortyCalls},
        {"sslc", "strings.ssl", "#define TEXT(x) #x\n#define F(x) TEXT(x x)\n" + fortyCalls},
        {"sc", "array.go", "var a [9000][9000]int"},
        {"shlc", "array.shl", "var a[99999999]; main { }"},
        {"abasm", "self.sal", ".include \"self.sal\""},
    };
    for (const auto& [command, name, text] : rows) {
        write(name, text);
        expectFailure(fmt::format("{} {}", command, name), 1, "limit");
    }
    expectFailure("sc /dev/zero -o -", 1, "file size limit");
    expectFailure("for n in $(seq 300); do echo \"#include \\\"$((n + 1)).h\\\"\" >$n.h; done; sslc 1.h", 1,
                  "limit of 200 files");
}

TEST_F(Commands, WhatIsNoProgramGetsAPlainMessage) {
    write("empty", "");
    write("binary", std::string("\x7F\x45LF\2\1\1\0\0\0\0\0", 12));
    for (const std::string command : {"shlc", "sslc", "sc", "tacsim", "abasm", "absim", "abdis"}) {
        expectFailure(command + " missing", 1, command + ": error: cannot read 'missing'");
        expectFailure(command + " .", 1, "it is a folder");
        expectFailure(command + " empty >/dev/null", command == "abdis" ? 0 : 1, "'empty' is empty");
        if (command != "absim" && command != "abdis") {
            expectFailure(command + " binary", 1, "'binary' is not a text file");
        }
    }
}

TEST_F(Commands, AFullDiskLeavesEarlierOutputIntact) {
    write("a.go", "print(1)");
    write("a.coe", "earlier");
    expectFailure("ulimit -f 4 && sc a.go -o a.coe", 1, "cannot write 'a.coe'");
    EXPECT_EQ(read("a.coe"), "earlier");
    EXPECT_EQ(files(), (std::vector<std::string>{"a.coe", "a.go"}));
}

TEST_F(Commands, SourceTextInAssemblyStaysAComment) {
    write("a;\nHALT.go",
          "print(1) // \f HLT \v HALT \xE2\x80\xA8 HALT\nprint(2) //! line 9\n/*\n! output character */ print(3)\n");
    EXPECT_EQ(outputOf("sc a*.go -o p.tac && sc a*.go -o p.sal && tacsim -q p.tac && absim -q p.sal"),
              "1\n2\n3\n1\n2\n3\n");
}

std::string withLineEnds(std::string_view text, std::string_view end) {
    std::string changed;
    for (const char character : text) {
        changed += character == '\n' ? end : std::string_view(&character, 1);
    }
    return changed;
}

/// The text is in Windows-1252, and ends in a line end.
std::vector<std::string> waysOfSaving(const std::string& text) {
    std::string utf8;
    std::string little = "\xFF\xFE";
    std::string big = "\xFE\xFF";
    for (const char character : withLineEnds(text, "\r\n")) {
        appendUtf8(utf8, static_cast<unsigned char>(character));
        little.append({character, '\0'});
        big.append({'\0', character});
    }
    return {text,
            text.substr(0, text.size() - 1),
            withLineEnds(text, "\r"),
            utf8,
            "\xEF\xBB\xBF" + utf8,
            little,
            big,
            little.substr(2)};
}

TEST_F(Commands, EveryWayOfSavingAFileGivesTheCleanResult) {
    write("uses.ssl", "#include \"my file.H\"\nprint N;\n");
    write("uses.tac", "out *DATPTR\noutc #10\nhlt\n");
    const std::vector<std::array<std::string, 3>> rows = {
        {"my file.GO", "package main\n// caf\xE9\nfunc main() {\n\tprintln(42)\n}\n", "sc --run 'my file.GO'"},
        {"my file.SSL", "// caf\xE9\n#define N \\\n 42\nprint N;\n", "sslc --run 'my file.SSL'"},
        {"my file.H", "// caf\xE9\n#define N 42\n", "sslc --run uses.ssl"},
        {"my file.SHL", "// caf\xE9\n#pragma print x\nvar x;\nmain { x <- 42; }\n",
         "shlc --run 'my file.SHL' | cut -c17-18"},
        {"my file.TAC", "; caf\xE9\n out #42\n outc #10\n hlt\n", "tacsim -q 'my file.TAC'"},
        {"my file.TXT", "42\n7\n", "tacsim -q uses.tac -r 'my file.TXT@100'"},
        {"my file.SAL", "; caf\xE9\nLOAD R0, #42\nOUT R0\nHALT\n", "abasm 'my file.SAL' && absim -q 'my file.bin'"},
        {"my file.AB", "// caf\xE9\nSET R0 42\nPRINT R0\nHALT\n", "absim -q 'my file.AB'"},
        {"my file.HEX", "// caf\xE9\n01\n00\n2A\n00\n31\n00\nff\n", "absim -q 'my file.HEX'"},
        {"my file.COE",
         "; caf\xE9\nmemory_initialization_radix=16;\nmemory_initialization_vector=\n01,00,2a,00,31,00,ff;\n",
         "absim -q 'my file.COE'"},
    };
    for (const auto& [name, text, command] : rows) {
        for (const std::string& saved : waysOfSaving(text)) {
            write(name, saved);
            EXPECT_EQ(outputOf(command), "42\n") << name;
        }
    }
}

TEST_F(Commands, PastedCharactersAreNamedInAssemblyToo) {
    write("a.sal", "LOAD R0, #\xE2\x80\x93"
                   "1\n");
    write("a.tac", "mov\xC2\xA0#1 9\n");
    expectFailure("abasm a.sal", 1, "a.sal:1:11: error: this is an en dash (U+2013); replace it with -");
    expectFailure("tacsim a.tac", 1, "a.tac:1:4: error: this is a non-breaking space");
}

} // namespace
} // namespace triad::testing
