// Places the globals, and writes the start-up code that gives them their initial values.
//
//     int n = 5;              becomes     store @n, 0, 5
//     int table[100];                     a loop that stores zeros
//
// Nothing can be left to the loader. After the reset button RAM holds whatever it held before, and the simulators
// cannot read the image as data. The globals that need clearing are placed together, so that one loop clears them all.
#include "numbers.hpp"
#include "steps.hpp"
#include "triad/ir/make.hpp"
#include "triad/opt/edit.hpp"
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

/// Makes a loop that clears from `start` up to the devices the first thing that the function does. If the
/// console ports have been kept free it clears their word too, which is harmless: only a store to 0x17FF prints.
void prependClearingLoop(ir::Function& function, std::int64_t start) {
    const ir::BlockId rest = function.blocks.add(std::move(function[ir::entryBlock]));
    const ir::BlockId loop = function.newBlock();
    const Register left = function.newRegister();
    const Value size = Value::constant(target.width.wrap(abcore16::globalsEnd - start));
    const Value zero = Value::constant(0);
    function[ir::entryBlock] = {{}, {ir::makeCopy(left, size, {}), ir::makeJump({})}, {loop}};
    function[loop].instructions = {
        ir::makeBinary(ir::Opcode::Add, left, left, Value::constant(-wordSize), {}),
        ir::makeStore(Value::constant(target.width.wrap(start)), left, zero, {}),
        ir::makeBranch(ir::Condition::NotEqual, left, zero, {}),
    };
    function[loop].successors = {loop, rest};
    opt::tidyBlocks(function);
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

void addInitialStores(ir::GlobalId id, const ir::Global& global, Clearing clearing,
                      std::vector<ir::Instruction>& stores) {
    if (global.linkage == ir::Linkage::Imported) {
        throw Error("'" + global.name + "' is left to be loaded from a file, which only tac can do", global.span);
    }
    std::vector<Word> words = initialWords(global);
    if (clearing == Clearing::ByStores) {
        words.resize(static_cast<std::size_t>(paddedSize(global) / wordSize));
    }
    const bool isClearedAlready = clearing == Clearing::ByLoop && hasImplicitZeros(global);
    std::vector<Value> values;
    std::ranges::transform(words, std::back_inserter(values), Value::constant);
    for (const ir::InitialAddress& each : global.initialAddresses) {
        const auto index = static_cast<std::size_t>(each.offset / wordSize);
        values.resize(std::max(values.size(), index + 1));
        values[index] = each.address;
    }
    for (std::size_t index = 0; index < values.size(); ++index) {
        if (!values[index].is(0) || !isClearedAlready) {
            const Value address = Value::address(id, target.width.wrap(static_cast<Word>(index) * wordSize));
            stores.push_back(ir::makeStore(address, Value::constant(0), values[index], {}));
        }
    }
}

} // namespace

void setUpGlobals(ir::Module& module, bool clearsMemory, Code& code) {
    code.globalAddresses.resize(module.globals.size());
    code.globalsStart = mentionsConsolePort(module) ? deviceAddresses::inputPort : abcore16::globalsEnd;
    placeGlobals(module, true, code);
    const std::int64_t clearedStart = code.globalsStart;
    placeGlobals(module, false, code);

    Clearing clearing = Clearing::NotAtAll;
    if (clearsMemory) {
        clearing = abcore16::globalsEnd - clearedStart > mostBytesClearedSingly ? Clearing::ByLoop : Clearing::ByStores;
    }
    std::vector<ir::Instruction> stores;
    for (const ir::GlobalId id : module.globals.ids()) {
        addInitialStores(id, module[id], clearing, stores);
    }
    // Sorted by value, the stores of one value can share its register.
    std::stable_sort(stores.begin(), stores.end(), [](const ir::Instruction& left, const ir::Instruction& right) {
        return left.operands[2] < right.operands[2];
    });

    ir::Function& entry = module[module.entry];
    entry[ir::entryBlock].instructions.insert(entry[ir::entryBlock].instructions.begin(), stores.begin(), stores.end());
    if (clearing == Clearing::ByLoop) {
        prependClearingLoop(entry, clearedStart);
    }
}

} // namespace triad::backends::sal
