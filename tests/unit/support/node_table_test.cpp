// The table of a checker's findings, whose pages are made on demand.
#include "triad/support/internal/node_table.hpp"
#include "triad/support/syntax_tree.hpp"

#include <gtest/gtest.h>
#include <utility>

namespace triad {
namespace {

SyntaxNode<int> numbered(std::uint32_t index) {
    return {.index = index};
}

TEST(NodeTable, GivesEveryNodeTheBlankEntryAtFirst) {
    const NodeTable<int> table(7);
    EXPECT_EQ(table[numbered(100'000)], 7);
    EXPECT_EQ(table[numbered(0)], 7);
}

TEST(NodeTable, KeepsAReferenceValidWhileItGrows) {
    NodeTable<std::uint32_t> table;
    const std::uint32_t& early = std::as_const(table)[numbered(5)];
    for (std::uint32_t node = 0; node < 10'000; ++node) {
        table[numbered(node)] = node + 1;
    }
    EXPECT_EQ(early, 6U);
    EXPECT_EQ(table[numbered(9'999)], 10'000U);
}

} // namespace
} // namespace triad
