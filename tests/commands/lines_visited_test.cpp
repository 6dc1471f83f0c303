// At -O0 the debugger and the profile visit only lines that ran.
#include "commands.hpp"

#include <fmt/core.h>

namespace triad::testing {
namespace {

/// In each program, the lines that mention `never` do not run, and those that mention `always` do.
struct Sample {
    std::string_view compiler;
    std::string_view file;
    std::string_view source;
};

constexpr Sample inGo{"sc", "p.go", R"(package main
var always, never int
func main() {
	for i := 0; i < 2; i++ {
		if i < 5 {
			always++
		} else {
			never = 1
		}
	}
	for i := range 2 {
		if i < 5 {
			if i > 5 {
				never = 2
			}
		} else {
			never = 3
		}
		switch i {
		case 0, 1:
			always++
		default:
			never = 4
		}
	}
	for always < 6 {
		always++
		if always > 9 {
			never = 5
		}
	}
}
)"};

constexpr Sample inSsl{"sslc", "p.ssl", R"(int always; int never;
func main() {
    while (always < 2) {
        if (always < 5) {
            always++;
        } else {
            never = 1;
        }
    }
    print always ||
        never++;
    while (always < 4) {
        always++;
        while (always > 9) {
            never = 2;
        }
    }
    while (1) {
        if (++always > 6) break;
        if (always > 9)
            never = 3;
    }
}
)"};

constexpr Sample inShla{"shlc", "p.shl", R"(var always, never;
main {
    loop {
        stop on(always > 1);
        if(always < 5) {
            always <- always + 1;
        } else {
            never <- 1;
        }
    }
}
)"};

class LinesVisited : public Commands, public ::testing::WithParamInterface<const char*> {
protected:
    void expectOnlyLinesThatRan(const Sample& sample) const {
        constexpr int enoughSteps = 100;
        write(sample.file, sample.source);
        std::string steps;
        for (int count = 0; count < enoughSteps; ++count) {
            steps += "step\n";
        }
        write("steps", steps);
        const std::string command =
            fmt::format("{} -w -O0 --target {} --run {}", sample.compiler, GetParam(), sample.file);
        for (const std::string& shown : {run(command + " -i <steps 2>&1").output, run(command + " --profile").errors}) {
            EXPECT_NE(shown.find("always"), std::string::npos) << shown;
            EXPECT_EQ(shown.find("never"), std::string::npos) << shown;
        }
    }
};

INSTANTIATE_TEST_SUITE_P(OnEachMachine, LinesVisited, ::testing::Values("tac", "abcore16"));

TEST_P(LinesVisited, InGo) {
    expectOnlyLinesThatRan(inGo);
}

TEST_P(LinesVisited, InSsl) {
    expectOnlyLinesThatRan(inSsl);
}

TEST_P(LinesVisited, InShla) {
    expectOnlyLinesThatRan(inShla);
}

} // namespace
} // namespace triad::testing
