// Writes the start-up code for large initial values. The image cannot be read as data, so a table has to be built by
// instructions. A LOAD and a STORE take 8 bytes for each word. It is shorter to load seven registers, and call one
// routine that stores them all and moves R7 on:
//
//     LOAD R7, #table;  LOAD R0, #first;  ...  LOAD R6, #seventh;  CALL store_words       31 bytes for 7 words
//
// Words below 256 travel two to a register, and a run of equal words is a loop. Each stretch of memory is cut greedily,
// from its start, into the piece that is cheapest there. A piece stores nothing but the words that it was given.
//
// This code runs before anything else, so every register is free.
#include "tables.hpp"

#include "steps.hpp"

#include <algorithm>
#include <span>

namespace triad::backends::sal {
namespace {

using Words = std::span<const InitialWord>;

constexpr std::size_t registersLoaded = 7;
constexpr Register tablePointer{registersLoaded};
constexpr Word byteValues = 256;
constexpr std::size_t shortestRun = 8;

constexpr std::int64_t bytesOfLoad = abcore16::info(Opcode::Load).size;
constexpr std::int64_t bytesOfStore = abcore16::info(Opcode::Store).size;

/// Stores of one value share its LOAD.
std::int64_t bytesOfSingleStores(Words words) {
    std::set<Word> values;
    std::ranges::for_each(words, [&](InitialWord word) { values.insert(word.value); });
    return std::ssize(words) * bytesOfStore + std::ssize(values) * bytesOfLoad;
}

/// How many words at the start lie side by side in memory, and meet the condition.
template <class Condition>
std::size_t countLeading(Words words, std::size_t most, Condition meetsCondition) {
    std::size_t count = 0;
    while (count < std::min(most, words.size()) && meetsCondition(words[count].value) &&
           words[count].address == words[0].address + static_cast<Word>(count) * wordSize) {
        ++count;
    }
    return count;
}

/// Which of the two routines may be called. Each pays only if it is called often enough.
struct Routines {
    bool storesWords;
    bool storesSmallWords;
};

class TableWriter {
public:
    TableWriter(Routines allowed, Code& code) : allowed_(allowed), code_(code) { tables_.code.push_back({}); }

    Tables write(Words words) {
        while (!words.empty()) {
            words = words.subspan(writePiece(words));
        }
        return std::move(tables_);
    }

private:
    /// Returns how many words it has dealt with.
    std::size_t writePiece(Words words) {
        const std::size_t run = countLeading(words, SIZE_MAX, [&](Word value) { return value == words[0].value; });
        if (words[0].isZeroAlready && (run >= 2 || nextAddress_ != words[0].address)) {
            return 1;
        }
        if (run >= shortestRun) {
            fill(words.first(run));
            return run;
        }
        const auto isSmall = [](Word value) { return 0 <= value && value < byteValues; };
        if (allowed_.storesSmallWords && countLeading(words, 2 * registersLoaded, isSmall) == 2 * registersLoaded) {
            storeSmallWords(words.first(2 * registersLoaded));
            return 2 * registersLoaded;
        }
        if (allowed_.storesWords &&
            countLeading(words, registersLoaded, [](Word /*value*/) { return true; }) == registersLoaded) {
            storeWords(words.first(registersLoaded));
            return registersLoaded;
        }
        if (!words[0].isZeroAlready) {
            tables_.leftOver.push_back(words[0]);
        }
        return 1;
    }

    void emit(Instruction instruction) { tables_.code.back().instructions.push_back(std::move(instruction)); }
    void load(Register loaded, Word number) { emit({Opcode::Load, {loaded}, target.width.wrap(number)}); }

    /// The offset counts down to zero. A store leaves the flags alone.
    void fill(Words run) {
        const Register value(0);
        const Register offset(1);
        const Label loop = code_.newLabel();
        load(value, run[0].value);
        load(offset, std::ssize(run) * wordSize);
        tables_.code.push_back({loop});
        emit({Opcode::Dec, {offset}});
        emit({Opcode::Dec, {offset}});
        emit({Opcode::Storfr, {value, offset}, run[0].address});
        emit({.opcode = Opcode::Jne, .target = loop});
    }

    void callFor(Words words, Label routine) {
        if (nextAddress_ != words[0].address) {
            load(tablePointer, words[0].address);
        }
        emit({.opcode = Opcode::Call, .target = routine});
        nextAddress_ = words.back().address + wordSize;
    }

    Label beginRoutine(std::string name) {
        const Label label = code_.newLabel();
        tables_.routines.push_back({label});
        tables_.names.emplace(label, std::move(name));
        return label;
    }
    void addToRoutine(std::initializer_list<Instruction> more) {
        tables_.routines.back().instructions.insert(tables_.routines.back().instructions.end(), more);
    }

    void storeWords(Words words) {
        for (const Register each : IdRange<Register>{registersLoaded}) {
            load(each, words[each.index].value);
        }
        if (!storeWords_) {
            storeWords_ = beginRoutine(".store_words");
            for (const Register each : IdRange<Register>{registersLoaded}) {
                addToRoutine({{Opcode::Storfr, {each, tablePointer}, Word{each.index} * wordSize}});
            }
            addToRoutine({{Opcode::Load, {Register(0)}, std::ssize(words) * wordSize},
                          {Opcode::Add, {tablePointer, Register(0)}},
                          {Opcode::Ret}});
        }
        callFor(words, storeWords_);
    }

    /// The routine pushes the registers, and takes them off again in a loop. The first word of a pair is the low byte.
    void storeSmallWords(Words words) {
        for (const Register each : IdRange<Register>{registersLoaded}) {
            load(each,
                 words[2 * std::size_t{each.index}].value + words[2 * std::size_t{each.index} + 1].value * byteValues);
        }
        if (!storeSmallWords_) {
            const Register pair(0);
            const Register pairsLeft(1);
            const Register sizeOfPair(2);
            const Register zero(3);
            constexpr Word bitsInByte = 8;
            storeSmallWords_ = beginRoutine(".store_small_words");
            for (std::size_t index = registersLoaded; index-- > 0;) {
                addToRoutine({{Opcode::Push, {Register(index)}}});
            }
            addToRoutine({{Opcode::Load, {pairsLeft}, registersLoaded},
                          {Opcode::Load, {sizeOfPair}, Word{2} * wordSize},
                          {Opcode::Xor, {zero, zero}}});
            const Label loop = code_.newLabel();
            tables_.routines.push_back({loop});
            // The second store clears the high byte that the first has written.
            addToRoutine({{Opcode::Pop, {pair}},
                          {Opcode::Stori, {pair, tablePointer}},
                          {Opcode::Storbfr, {zero, tablePointer}, 1},
                          {Opcode::Shr, {pair}, bitsInByte},
                          {Opcode::Storfr, {pair, tablePointer}, wordSize},
                          {Opcode::Add, {tablePointer, sizeOfPair}},
                          {Opcode::Dec, {pairsLeft}},
                          {.opcode = Opcode::Jne, .target = loop},
                          {Opcode::Ret}});
        }
        callFor(words, storeSmallWords_);
    }

    Routines allowed_;
    Code& code_;
    Tables tables_;
    std::optional<Word> nextAddress_; ///< what R7 holds
    Label storeWords_;
    Label storeSmallWords_;
};

} // namespace

Tables writeTables(const std::vector<InitialWord>& words, Code& code) {
    const auto sizeOf = [](const Tables& tables) {
        return bytesIn(tables.code) + bytesIn(tables.routines) + bytesOfSingleStores(tables.leftOver);
    };
    Tables best;
    std::ranges::remove_copy_if(words, std::back_inserter(best.leftOver), &InitialWord::isZeroAlready);
    for (const Routines allowed : {Routines{false, false}, {true, false}, {false, true}, {true, true}}) {
        if (Tables candidate = TableWriter(allowed, code).write(words); sizeOf(candidate) < sizeOf(best)) {
            best = std::move(candidate);
        }
    }
    return best;
}

void addTables(Tables tables, Routine& entry, Code& code) {
    if (tables.code.empty()) {
        return;
    }
    tables.code.front().label = std::exchange(entry.blocks.front().label, code.newLabel());
    entry.blocks.insert(entry.blocks.begin(), tables.code.begin(), tables.code.end());
    code.linkedBlocks.insert(code.linkedBlocks.end(), tables.routines.begin(), tables.routines.end());
    for (auto& [label, name] : tables.names) {
        code.linkedEntries.insert(label);
        code.linkedNames.emplace(label, std::move(name));
        entry.stackUse.deepest = std::max(entry.stackUse.deepest, Word{registersLoaded + 1} * wordSize);
    }
}

} // namespace triad::backends::sal
