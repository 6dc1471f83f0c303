// Text on its way in and out: encodings, quoting, debug information and diagnostics.
#include "triad/support/debug_facts.hpp"
#include "triad/support/diagnostics.hpp"
#include "triad/support/encoding.hpp"
#include "triad/support/text.hpp"

#include <gtest/gtest.h>

namespace triad {
namespace {

using namespace std::string_literals;

TEST(Encoding, EveryWayOfSavingGivesTheSameText) {
    for (const std::string& saved : {"a\xC3\xA9\nb"s, "\xEF\xBB\xBF\x61\xC3\xA9\r\nb"s, "a\xE9\rb"s,
                                     "\xFF\xFE\x61\0\xE9\0\r\0\n\0b\0"s, "\xFE\xFF\0a\0\xE9\0\n\0b"s}) {
        EXPECT_EQ(decodeText(saved), "a\xC3\xA9\nb") << quote(saved);
    }
    EXPECT_EQ(decodeText("\x7F\x45LF\2\1\1\0\0\0\0\0"s), std::nullopt);
}

TEST(Encoding, RefusesOverlongFormsAndSurrogates) {
    for (const char* bytes : {"\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"}) {
        EXPECT_FALSE(decodeUtf8(bytes)) << quote(bytes);
    }
}

TEST(Text, QuotingKeepsEveryByte) {
    std::string bytes;
    for (int byte = 0; byte < 256; ++byte) {
        bytes += static_cast<char>(byte);
    }
    const std::string quoted = quote(bytes) + " rest";
    std::string_view rest = quoted;
    EXPECT_EQ(quoted.find('\n'), std::string::npos);
    EXPECT_EQ(takeQuoted(rest), bytes);
    EXPECT_EQ(rest, " rest");
}

TEST(Text, NumbersStopAtSixtyFourBits) {
    EXPECT_EQ(parseUnsigned("18446744073709551615"), UINT64_MAX);
    EXPECT_EQ(parseUnsigned("18446744073709551616"), std::nullopt);
    EXPECT_EQ(parseUnsigned("12", 2), std::nullopt);
}

TEST(Text, OnlyANearNameIsSuggested) {
    NearestName nearest("conut");
    nearest.consider("total");
    EXPECT_EQ(nearest.suggestion(), "");
    nearest.consider("count");
    EXPECT_EQ(nearest.best(), "count");
}

TEST(Facts, EachKindReadsBackAsItWasWritten) {
    for (const char* comment : {";! triad 1", R"(;! file "my \"a\".go")", ";! line 12", R"(;! function "gcd")",
                                R"(;! variable "my_var" myvar 10 word "[10]int" stale)",
                                R"(;! local "n" "int" 4 9 frame -6)", ";! stack mystack mysp", R"(;! label "loop")",
                                ";! output character", R"(;! message "no\nway")", R"(;! print "r[4]")"}) {
        const std::optional<facts::Fact> fact = facts::parse(comment);
        ASSERT_TRUE(fact) << comment;
        EXPECT_EQ(facts::format(*fact), comment);
    }
    EXPECT_FALSE(facts::parse(";! line twelve"));
}

TEST(Diagnostics, CountColumnsInCharactersAndComeInSourceOrder) {
    SourceSet sources;
    const SourceFile& file = sources.add("p.go", "one\n\t\xC3\xA9 word\n");
    Diagnostics diagnostics(sources);
    diagnostics.error(file.span(file.line(2).substr(4)), "second");
    diagnostics.warning(file.span(0, 1), "first");
    EXPECT_EQ(diagnostics.render(), "p.go:1:1: warning: first\none\n^\n"
                                    "p.go:2:4: error: second\n\t\xC3\xA9 word\n\t  ^~~~\n");
}

} // namespace
} // namespace triad
