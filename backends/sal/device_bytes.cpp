// Keeps byte instructions away from the devices, which only LOADI and STORI reach on every abCore16.
//
//     char *led = 0x1820;
//     *led = 1;                      has to be a STORI, and not a STORIB
//
// Where the address is a constant, the access becomes one of a word. Where it is known only at run time, a routine
// looks at it and chooses. That would slow down every loop over a string, so it is done only in a program that has a
// device's address as a value. The limit of this is a program that computes such an address at run time, from numbers
// that all lie outside the devices. Its byte access stays one, and --strict reports it.
#include "numbers.hpp"
#include "steps.hpp"
#include "triad/backends/common/expansions.hpp"
#include "triad/sim/abcore16/memory_map.hpp"

namespace triad::backends::sal {
namespace {

using ir::Value;

constexpr Word byteMask = 0xFF;
constexpr Word byteBits = 8;

bool isDevice(Word address) {
    return address >= abcore16::devicesStart && address < abcore16::devicesEnd;
}

std::optional<Word> constantAddressOf(const ir::Instruction& access) {
    const Value base = access.operands[0];
    const Value offset = access.operands[1];
    return base.isConstant() && offset.isConstant() ? std::optional(target.width.add(base.number, offset.number))
                                                    : std::nullopt;
}

/// A load takes its half of the register. A store writes the byte to the low half, even at an odd address, and
/// zeros to the high half.
void accessWholeWord(ir::Instruction access, Word address, Expander& expander) {
    access.isByte = false;
    access.operands[0] = Value::constant(address & ~Word{1});
    access.operands[1] = Value::constant(0);
    if (access.opcode == ir::Opcode::Store) {
        Value& stored = access.operands[2];
        stored = stored.isConstant() ? Value::constant(stored.number & byteMask)
                                     : expander.binary(ir::Opcode::And, stored, Value::constant(byteMask));
        expander.emit(std::move(access));
        return;
    }
    const Register byte = access.result();
    const Register word = access.results[0] = expander.newRegister();
    expander.emit(std::move(access));
    expander.emit(
        address % 2 == 0
            ? ir::makeBinary(ir::Opcode::And, byte, word, Value::constant(byteMask), expander.span())
            : ir::makeBinary(ir::Opcode::ShiftRightLogical, byte, word, Value::constant(byteBits), expander.span()));
}

void chooseAtRunTime(const ir::Instruction& access, Expander& expander, Runtime& runtime) {
    const Value address = access.operands[1].is(0)
                              ? access.operands[0]
                              : expander.binary(ir::Opcode::Add, access.operands[0], access.operands[1]);
    expander.emit(access.opcode == ir::Opcode::Load
                      ? ir::makeCall(runtime.link(".load_byte"), access.results, {address}, access.span)
                      : ir::makeCall(runtime.link(".store_byte"), {}, {address, access.operands[2]}, access.span));
}

} // namespace

bool mayPointAtDevices(const ir::Module& module) {
    bool found = false;
    forEachNumber(module, [&](Word number, const ir::Instruction* user, std::size_t position) {
        const bool isOnlyAccessed =
            user != nullptr && user->accessesMemory() && position < 2 && (constantAddressOf(*user) || !user->isByte);
        found = found || (isDevice(number) && !isOnlyAccessed);
    });
    return found;
}

void widenDeviceBytes(ir::Function& function, bool mayPointAtDevices, Runtime& runtime) {
    const auto mayReachDevice = [&](const ir::Instruction& access) {
        if (!access.accessesMemory() || !access.isByte || access.access == ir::Access::Plain ||
            access.operands[0].isAddress()) {
            return false;
        }
        const std::optional<Word> address = constantAddressOf(access);
        return address ? isDevice(*address) : mayPointAtDevices;
    };
    Expander::run(function, mayReachDevice, [&](const ir::Instruction& access, Expander& expander) {
        if (const std::optional<Word> address = constantAddressOf(access)) {
            accessWholeWord(access, *address, expander);
        } else {
            chooseAtRunTime(access, expander, runtime);
        }
    });
}

} // namespace triad::backends::sal
