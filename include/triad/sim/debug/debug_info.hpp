// What is known about a program beyond its instructions. Compiled code brings its facts along as `;!` comments; for
// hand-written code the assembler supplies the lines of the assembly itself.
#pragma once

#include "triad/support/debug_facts.hpp"
#include "triad/support/diagnostics.hpp"

#include <map>
#include <set>
#include <span>
#include <unordered_map>

namespace triad::sim {

using Address = std::uint64_t;

/// A fact, and the address of the instruction after it. Its places are decimal numbers.
struct PlacedFact {
    Address address;
    facts::Fact fact;
};
using Facts = std::vector<PlacedFact>;

/// Gathers the facts while an assembler goes through its source.
class FactCollector {
public:
    /// `comment` runs from its `;`. Throws Error for facts of a later version.
    void addComment(std::string_view comment, Span span);
    void addInstruction(Address address, const SourceFile& file, std::uint32_t line);
    void addLabel(std::string_view name, Address address) {
        facts_.push_back({address, facts::Label{std::string(name)}});
    }
    Facts finish();

private:
    struct PlacedInstruction {
        Address address;
        const SourceFile* file;
        std::uint32_t line;
    };

    void describeAssemblyItself();

    Facts facts_;
    std::vector<PlacedInstruction> instructions_; ///< only of compiled code
    /// Present once the gathered facts have begun: how many instructions they were written for.
    std::optional<std::uint64_t> expectedCount_;
    std::uint32_t gatheredFor_ = 0; ///< the instruction that the last of them belongs to
    std::vector<facts::Fact> pending_;
    bool isCompiled_ = false;
    const SourceFile* lastFile_ = nullptr;
};

struct SourceLine {
    std::uint32_t file = 0;
    std::uint32_t number = 0; ///< 0 for code that has no source

    explicit operator bool() const { return number != 0; }
    auto operator<=>(const SourceLine&) const = default;
};

struct Variable : facts::Variable {
    Address address;
};

struct Local : facts::Local {
    std::uint32_t file;
    Address function;
    std::int64_t position; ///< the address, or the distance in the frame
};

struct IntegerType : facts::IntegerType {
    std::vector<facts::NamedValue> values;
};

struct RecordType : facts::RecordType {
    std::vector<facts::Member> members;
};

struct InlinedCall {
    std::string name;
    SourceLine line;
    std::uint32_t within; ///< less than its own number
};

struct Point : facts::Point {
    Address address;
    std::uint32_t file;

    SourceLine sourceLine() const { return {file, line}; }
    bool startsWork() const {
        return kind == facts::PointKind::Entry || kind == facts::PointKind::Statement ||
               kind == facts::PointKind::Round;
    }
    /// Whether a debugger can stop at it.
    bool isMoment() const {
        return startsWork() || kind == facts::PointKind::Resume || kind == facts::PointKind::Leave;
    }
};

struct StackCells {
    Address base;
    Address pointer;
};

struct DebugInfo {
    DebugInfo() = default;
    explicit DebugInfo(const Facts& facts);

    bool isCompiled = false;
    std::vector<std::string> files;
    // Each entry of these two holds up to the next.
    std::map<Address, SourceLine> lines;
    std::map<Address, std::string> functions;
    std::set<Address> bodies;
    std::vector<Variable> variables;
    std::vector<Local> locals;
    std::optional<StackCells> stack;
    std::multimap<Address, std::string> labels;
    std::unordered_map<Address, OutputKind> outputs;
    std::unordered_map<Address, std::string> messages;
    std::vector<std::string> printLists;
    std::map<std::string, IntegerType, std::less<>> integerTypes;
    std::map<std::string, RecordType, std::less<>> recordTypes;
    bool hasByteCells = false;
    bool isOptimised = false;
    std::vector<InlinedCall> inlinedCalls;   ///< the first has the number 1
    std::map<Address, std::uint32_t> within; ///< each entry holds up to the next
    std::set<std::pair<Address, std::uint32_t>>
        heldGlobals;           ///< the start of a function, and a position among the variables
    std::vector<Point> points; ///< by address

    SourceLine lineAt(Address address) const;
    /// The start and the name of the function around an address, or null.
    const std::pair<const Address, std::string>* functionAt(Address address) const;
    std::span<const Point> pointsAt(Address address) const;
    /// The last point in the function that says where the variables are at an address, or null.
    const Point* pointBefore(Address address) const;
    /// The number of the inlined call that an instruction belongs to, or 0.
    std::uint32_t inlinedCallAt(Address address) const;
    const InlinedCall& inlinedCall(std::uint32_t number) const { return inlinedCalls[number - 1]; }
    /// "gcd.go:12"
    std::string describe(SourceLine line) const;
    // A name of just this spelling comes before one that differs in case.
    const Variable* findVariable(std::string_view name) const;
    std::optional<Address> findLabel(std::string_view name) const;
};

} // namespace triad::sim
