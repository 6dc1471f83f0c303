// A program as it was written, before names and types are known. A frontend needs this step wherever a name may be
// used before it is declared. Each language lists its own kinds of node, and says what their children are.
#pragma once

#include "triad/support/limits.hpp"
#include "triad/support/small_vector.hpp"
#include "triad/support/token_cursor.hpp"

#include <bitset>
#include <memory_resource>

namespace triad {

template <class Kind>
struct SyntaxNode {
    Kind kind;
    std::uint16_t height;
    std::uint32_t index; ///< numbers the nodes of a tree from 0
    Span span;
    const Token* token;                          ///< the name, literal, operator or keyword that marks it
    std::span<const SyntaxNode* const> children; ///< an optional one that is absent is null

    std::string_view text() const { return token->text; }
    const SyntaxNode& operator[](std::size_t position) const { return *children[position]; }
    bool has(std::size_t position) const { return position < children.size() && children[position] != nullptr; }
    std::size_t size() const { return children.size(); }
};

template <class Kind>
struct SyntaxTree {
    Tokens tokens;
    std::unique_ptr<std::pmr::monotonic_buffer_resource> arena =
        std::make_unique<std::pmr::monotonic_buffer_resource>();
    const SyntaxNode<Kind>* root = nullptr;
    std::uint32_t nodeCount = 0;
    SuspectNames suspects;
    std::bitset<256> kindsMade; ///< by the number of the kind

    /// If not, a search for such a node can be left out. One may have been made in a statement that was then abandoned.
    bool mayHave(Kind kind) const { return kindsMade[static_cast<std::size_t>(kind)]; }
};

[[noreturn]] void failTooHigh(Span span);

/// The base of a parser that fills a tree from the tree's tokens.
template <class Kind>
class TreeParser : protected TokenCursor {
protected:
    using Node = SyntaxNode<Kind>;
    using Nodes = SmallVector<const Node*, 4>;

    TreeParser(SyntaxTree<Kind>& tree, Diagnostics& diagnostics) : TokenCursor(tree.tokens, diagnostics), tree_(tree) {}

    /// The node reaches from its token, or an earlier first child, through the last token that was taken.
    const Node* make(Kind kind, const Token& token, const Nodes& children = {}) {
        // The list of its children lies just after the node.
        void* room = tree_.arena->allocate(sizeof(Node) + children.size() * sizeof(const Node*), alignof(Node));
        auto* kept = reinterpret_cast<const Node**>(static_cast<Node*>(room) + 1);
        std::uint16_t highest = 0;
        const Node** next = kept;
        for (const Node* child : children) {
            *next++ = child;
            highest = std::max(highest, child != nullptr ? child->height : highest);
        }
        if (highest >= limits::treeHeight) {
            failTooHigh(token.span);
        }
        const bool startsEarlier =
            !children.empty() && children[0] != nullptr && children[0]->span.begin < token.span.begin;
        const Span span = (startsEarlier ? children[0]->span : token.span).through(previous().span);
        tree_.kindsMade[static_cast<std::size_t>(kind)] = true;
        return new (room) Node{
            kind, static_cast<std::uint16_t>(highest + 1), tree_.nodeCount++, span, &token, {kept, children.size()}};
    }

    /// One character of a symbol, as a token of its own.
    const Token& partOf(const Token& symbol, std::uint32_t position) {
        const Span span{symbol.span.begin + position, symbol.span.begin + position + 1};
        return *std::pmr::polymorphic_allocator<>(tree_.arena.get())
                    .new_object<Token>(Token{symbol.text.substr(position, 1), span, TokenKind::Symbol});
    }

    /// Adds what `rule` parses to the nodes; or if that fails, moves on to the next statement.
    template <class Rule>
    void parseOrSkip(Nodes& nodes, bool hasHeader, bool endsWithLine, Rule rule) {
        const Token& start = peek();
        try {
            nodes.push_back(rule());
        } catch (const SyntaxError&) {
            skipStatement(start, hasHeader, endsWithLine, tree_.suspects);
        }
    }

    SyntaxTree<Kind>& tree_;
};

} // namespace triad
