// The fixture of the tests that type commands.
#pragma once

#include "harness/scratch.hpp"

#include <gtest/gtest.h>

namespace triad::testing {

class Commands : public ::testing::Test, protected Scratch {
protected:
    /// The output of a command that must succeed without a word on standard error.
    std::string outputOf(std::string_view command) const {
        const CommandResult result = run(command);
        EXPECT_EQ(result.status, 0) << command;
        EXPECT_EQ(result.errors, "") << command;
        return result.output;
    }

    /// The command prints nothing on standard output, and has the message among its errors.
    void expectFailure(std::string_view command, int status, std::string_view message) const {
        const CommandResult result = run(command);
        EXPECT_EQ(result.status, status) << command;
        EXPECT_EQ(result.output, "") << command;
        expectParts(result.errors, {message});
    }

    /// The parts are in the text, in this order.
    static void expectParts(const std::string& text, std::initializer_list<std::string_view> parts) {
        std::size_t position = 0;
        for (const std::string_view part : parts) {
            position = text.find(part, position);
            ASSERT_NE(position, std::string::npos) << "'" << part << "' is not in its place in:\n" << text;
            position += part.size();
        }
    }

    void copyExample(const std::string& name) const {
        outputOf("cp " + shellWord(projectPath("examples/" + name)) + " .");
    }
};

} // namespace triad::testing
