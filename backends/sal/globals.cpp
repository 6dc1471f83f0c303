// Places the globals, and writes the start-up code that gives them their initial values.
//
//     int n = 5;              becomes     store @n, 0, 5
//     int table[100];                     a loop that stores zeros
//     int squares[] = {0, 1, 4, ...};     the compact code of tables.cpp
//
// Nothing can be left to the loader. After the reset button RAM holds whatever it held before, and the simulators
// cannot read the image as data. The globals that need clearing are placed together, so that one loop clears them all.
#include "numbers.hpp"
#include "steps.hpp"
#include "triad/ir/make.hpp"
#include "triad/sim/abcore16/memory_map.hpp"
#include "triad/support/error.hpp"
#include "triad/support/internal/device_addresses.hpp"

#include <algorithm>

namespace triad::backends::sal {
namespace {

using ir::Value;

/// Up to here, a store for each word is shorter than the loop.
constexpr std::int64_t mostBytesClearedSingly = 8;

std::int64_t paddedSize(const ir::Global& global) {
    return (global.extent.size(target) + wordSize - 1) / wordSize * wordSize;
}

/// The initial values as words. Bytes are packed in pairs, the first in the low half.
std::vector<Word> initialWords(const ir::Global& global) {
    if (!global.extent.holdsBytes) {
        return global.initial;
    }
    std::vector<Word> words((global.initial.size() + 1) / 2);
    for (std::size_t index = 0; index < global.initial.size(); ++index) {
        words[index / 2] = target.width.wrap(words[index / 2] | (global.initial[index] & 0xFF) << (index % 2 * 8));
    }
    return words;
}

bool hasImplicitZeros(const ir::Global& global) {
    return paddedSize(global) > static_cast<std::int64_t>(initialWords(global).size()) * wordSize;
}

/// On the board the console ports are the last word of the globals' memory, so a store to one would change a variable.
bool mentionsConsolePort(const ir::Module& module) {
    bool found = false;
    forEachNumber(module, [&](Word number, const ir::Instruction* /*user*/, std::size_t /*position*/) {
        found = found || number == deviceAddresses::inputPort || number == deviceAddresses::outputPort;
    });
    return found;
}

/// The loop that clears from `start` up to the devices. It needs no value but 0, which the reset leaves in R1, and it
/// leaves every register at 0 again. If the console ports have been kept free it clears their word too, which is
/// harmless: only a store to 0x17FF prints.
std::vector<Block> clearingLoop(std::int64_t start, Code& code) {
    const Register left(0);
    const Register zero(1);
    const Label loop = code.newLabel();
    return {{{}, {{Opcode::Load, {left}, abcore16::globalsEnd - start}}},
            {loop,
             {{Opcode::Dec, {left}},
              {Opcode::Dec, {left}},
              {Opcode::Storfr, {zero, left}, start},
              {.opcode = Opcode::Jne, .target = loop}}}};
}

/// Places the globals that have implicit zeros, or those that have none, below what is placed already.
void placeGlobals(const ir::Module& module, bool withImplicitZeros, Code& code) {
    for (std::size_t index = module.globals.size(); index-- > 0;) {
        if (const ir::GlobalId id(index); hasImplicitZeros(module[id]) == withImplicitZeros) {
            code.globalsStart -= paddedSize(module[id]);
            code.globalAddresses[id] = code.globalsStart;
        }
    }
}

/// How the words that have no initial value become zero.
enum class Clearing : std::uint8_t { NotAtAll, ByStores, ByLoop };

void addInitialWords(const ir::Module& module, ir::GlobalId id, Clearing clearing, const Code& code,
                     std::vector<InitialWord>& all) {
    const ir::Global& global = module[id];
    if (global.linkage == ir::Linkage::Imported) {
        throw Error("'" + global.name + "' is left to be loaded from a file, which only tac can do", global.span);
    }
    std::vector<Word> words = initialWords(global);
    if (clearing == Clearing::ByStores) {
        words.resize(static_cast<std::size_t>(paddedSize(global) / wordSize));
    }
    for (const ir::InitialAddress& each : global.initialAddresses) {
        const auto index = static_cast<std::size_t>(each.offset / wordSize);
        words.resize(std::max(words.size(), index + 1));
        words[index] = target.width.wrap(code.globalAddresses[each.address.asGlobal()] + each.address.number);
    }
    const bool isCleared = clearing == Clearing::ByLoop && hasImplicitZeros(global);
    for (std::size_t index = 0; index < words.size(); ++index) {
        all.push_back({code.globalAddresses[id] + static_cast<Word>(index) * wordSize, words[index],
                       isCleared && words[index] == 0});
    }
}

/// Sorted by value, the stores of one value can share its register.
void prependStores(std::vector<InitialWord> words, ir::Module& module, const Code& code) {
    std::map<Word, ir::GlobalId, std::greater<>> globalsByAddress;
    for (const ir::GlobalId id : module.globals.ids()) {
        if (paddedSize(module[id]) > 0) {
            globalsByAddress.emplace(code.globalAddresses[id], id);
        }
    }
    std::ranges::stable_sort(words, {}, &InitialWord::value);
    std::vector<ir::Instruction> stores;
    for (const InitialWord& word : words) {
        const auto& [start, id] = *globalsByAddress.lower_bound(word.address);
        stores.push_back(ir::makeStore(Value::address(id, target.width.wrap(word.address - start)), Value::constant(0),
                                       Value::constant(word.value), {}));
    }
    std::vector<ir::Instruction>& first = module[module.entry][ir::entryBlock].instructions;
    first.insert(first.begin(), stores.begin(), stores.end());
}

} // namespace

Tables setUpGlobals(ir::Module& module, const Options& options, Code& code) {
    code.globalAddresses.resize(module.globals.size());
    code.globalsStart = mentionsConsolePort(module) ? deviceAddresses::inputPort : abcore16::globalsEnd;
    placeGlobals(module, true, code);
    const std::int64_t clearedStart = code.globalsStart;
    placeGlobals(module, false, code);

    Clearing clearing = Clearing::NotAtAll;
    if (options.clearsMemory) {
        clearing = abcore16::globalsEnd - clearedStart > mostBytesClearedSingly ? Clearing::ByLoop : Clearing::ByStores;
    }
    std::vector<InitialWord> words;
    for (const ir::GlobalId id : module.globals.ids()) {
        addInitialWords(module, id, clearing, code, words);
    }
    std::ranges::sort(words, {}, &InitialWord::address);
    Tables tables = writeTables(words, code);
    prependStores(tables.leftOver, module, code);

    const bool hasHandlers =
        std::ranges::any_of(module.functions, [](const ir::Function& each) { return each.interruptLine.has_value(); });
    tables.zeroAfterwards = !tables.code.empty() ? 0 : allRegisters & ~(hasHandlers ? only(vectorHolder) : 0);
    if (clearing == Clearing::ByLoop) {
        const std::vector<Block> loop = clearingLoop(clearedStart, code);
        tables.code.insert(tables.code.begin(), loop.begin(), loop.end());
    }
    return tables;
}

} // namespace triad::backends::sal
