// From a compiler's arguments to its request.
#include "triad/driver/compiler_options.hpp"

#include <gtest/gtest.h>
#include <iterator>
#include <sstream>

namespace triad::driver {
namespace {

using Words = std::vector<std::string>;

/// `typed` starts with the command's name.
Request parse(const std::string& typed) {
    std::istringstream stream(typed);
    const Words words{std::istream_iterator<std::string>(stream), {}};
    const Language& language = languageOfCommand(words.front());
    CommandLine line(language.command, {words.begin() + 1, words.end()});
    return parseRequests(line, language).at(0);
}

TEST(Options, ChooseTheMachineAndTheOutput) {
    const std::vector<Words> rows = {
        {"shlc p.shl", "tac", "-"},
        {"shlc p.shl -o p.bin", "abcore16", "p.bin"},
        {"sslc a.b/p.ssl", "abcore16", "a.b/p.sal"},
        {"sslc --target tac a.b/p", "tac", "a.b/p.tac"},
        {"sslc p.ssl -o p.txt", "abcore16", "p.txt"},
        {"sslc p.ssl -b 16 --emit ir", "abcore16", "-"},
        {"sc P.GO", "tac", "P.tac"},
        {"sc -", "tac", "-"},
        {"sc -- -p.go", "tac", "-p.tac"},
        {"sc p.go -ofirst.tac -o second.sal", "abcore16", "second.sal"},
        {"sc p.go --run", "tac", "nothing"},
        {"sc p.go --run -o p.sal", "abcore16", "p.sal"},
    };
    for (const Words& row : rows) {
        const Request request = parse(row[0]);
        EXPECT_EQ(request.compile.machine->name, row[1]) << row[0];
        EXPECT_EQ(request.files.output.value_or("nothing"), row[2]) << row[0];
    }
}

TEST(Options, TakeLevelsAsGccDoes) {
    using enum opt::Level;
    const std::vector<std::pair<std::string, opt::Level>> rows = {
        {"", Speed}, {"-O0", None}, {"-Os", Size}, {"-O0 -O", Speed}, {"-Os -O1", Speed}, {"-O3 -O0", None},
    };
    for (const auto& [flags, level] : rows) {
        EXPECT_EQ(parse("sc " + flags + " p.go").compile.backend.level, level) << flags;
    }
}

TEST(Options, ReachTheStagesThatNeedThem) {
    const Request request =
        parse("sslc -Ia -I b p.ssl -DX=1,2 -D Y -D [Z] --pedantic --checked --no-clear -b12 --target tac "
              "--run -p x,y[2] -p z --max-steps 0x10");
    const ast::FrontendOptions& frontend = request.compile.frontend;
    EXPECT_EQ(frontend.includeFolders, (Words{"a", "b"}));
    EXPECT_EQ(frontend.definitions, (Words{"X=1,2", "Y", "[Z]"}));
    EXPECT_TRUE(frontend.pedantic && frontend.checked);
    EXPECT_EQ(frontend.width, WordWidth(12));
    EXPECT_FALSE(request.compile.backend.clearsMemory);
    ASSERT_TRUE(request.run);
    EXPECT_EQ(request.run->printLists, (Words{"x,y[2]", "z"}));
    EXPECT_EQ(request.run->maxSteps, 16U);
}

TEST(Options, MistakesAreExplained) {
    const std::vector<Words> rows = {
        {"sc", "no input file"},
        {"sc p.go q.go -o r.tac", "-o names one file"},
        {"sc p.go q.go --run", "--run takes one file"},
        {"sc p.go p.sc", "would both be written to 'p.tac'"},
        {"sc - --run -i", "standard input"},
        {"shlc p.shl -MD", "-MD needs an output file"},
        {"sc p.go --taget tac", "did you mean '--target'?"},
        {"sc -z", "unknown option '-z'"},
        {"sc p.go -o", "'-o' needs a value"},
        {"sc p.go --run=no", "--run: takes no value"},
        {"sc p.go --target x86", "'x86' is not one of tac, abcore16"},
        {"sc p.go -b 3", "not a number from 4 to 64"},
        {"sc p.go -b 65", "not a number from 4 to 64"},
        {"sc p.go --run --max-steps -1", "'-1' is not a number"},
        {"sc p.go --print-after nothing", "'nothing' is not one of all, lower"},
        {"sc p.go --target tac -o p.sal", "but --target says tac"},
        {"sslc p.ssl -b 8", "-b 8 needs --target tac"},
        {"sc p.go --emit ir --run", "leave out either"},
        {"sc p.go --emit asm -o p.bin", "names an image"},
        {"sc p.go --max-steps 5", "need --run"},
        {"sslc p.go", "compile it with sc"},
    };
    for (const Words& row : rows) {
        std::string message;
        try {
            parse(row[0]);
        } catch (const UsageError& mistake) {
            message = mistake.what();
        }
        EXPECT_NE(message.find(row[1]), std::string::npos) << row[0] << " said: " << message;
    }
}

} // namespace
} // namespace triad::driver
