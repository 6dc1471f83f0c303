// Compares what happened with what a case's headers say.
#include "runner/checks.hpp"

#include "triad/support/error.hpp"

#include <algorithm>
#include <gtest/gtest.h>

namespace triad::testing {
namespace {

/// The values in lines such as "x[2]    0100: 0007 1023".
Words signedCells(const std::string& output, WordWidth width) {
    Words values;
    for (const std::string& line : splitLines(output)) {
        for (const std::string& cell : split(line.substr(line.find(':') + 1))) {
            values.push_back(std::to_string(width.fromBits(std::stoull(cell))));
        }
    }
    return values;
}

/// The "LINE:COLUMN" of each diagnostic of one severity. One without a place gives the command's name.
Words placesOf(const std::string& severity, const std::string& shown) {
    Words places;
    const Words lines = splitLines(shown);
    for (std::size_t index = 0; index < lines.size(); ++index) {
        const std::size_t label = lines[index].find(": " + severity + ": ");
        const bool isQuotedSource = index + 1 < lines.size() && split(lines[index + 1], " \t^~").empty();
        if (label != std::string::npos && !isQuotedSource) {
            const Words parts = split(lines[index].substr(0, label), ":");
            places.push_back(parts.size() < 3 ? parts.back() : parts[parts.size() - 2] + ":" + parts.back());
        }
    }
    return places;
}

void expectPlaces(const CaseFile& file, const std::string& severity, const std::string& shown) {
    const Words expected = file.words(severity);
    Words places = placesOf(severity, shown);
    for (std::size_t index = 0; index < std::min(places.size(), expected.size()); ++index) {
        const bool takesAnyColumn = expected[index].ends_with(':');
        if (takesAnyColumn && places[index].starts_with(expected[index])) {
            places[index] = expected[index];
        }
    }
    EXPECT_EQ(places, expected) << "the " << severity << "s are:\n" << shown;
}

void expectParts(const Words& parts, const std::string& text) {
    for (const std::string& part : parts) {
        EXPECT_TRUE(text.find(part) != std::string::npos) << "'" << part << "' is not in:\n" << text;
    }
}

} // namespace

void expectRun(const CaseFile& file, const CommandResult& run, std::optional<WordWidth> cellWidth) {
    const ExitStatus usual = file.has("fault") ? ExitStatus::Fault : ExitStatus::Success;
    ASSERT_EQ(run.status, file.has("status") ? std::stoi(file.words("status").at(0)) : static_cast<int>(usual))
        << run.errors;
    expectParts(file.lines("fault"), run.errors);
    if (file.has("exact")) {
        EXPECT_EQ(splitLines(run.output), file.lines("exact"));
    } else {
        EXPECT_EQ(cellWidth ? signedCells(run.output, *cellWidth) : split(run.output), file.words("expect"));
    }
}

void expectDiagnostics(const CaseFile& file, const std::string& shown) {
    expectPlaces(file, "error", shown);
    if (file.has("warning")) {
        expectPlaces(file, "warning", shown);
    }
    expectParts(file.lines("message"), shown);
}

} // namespace triad::testing
