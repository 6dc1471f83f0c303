// The functions that the compiler itself provides. A function of the program hides one of the same name.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace triad::ssl {

enum class BuiltInKind : std::uint8_t {
    PrintString,
    PrintChar,
    PrintNewline,
    DeviceRead,
    DeviceWrite,
    EnableInterrupts,
    DisableInterrupts,
    // The rest are what the library is built on.
    ReadByte,
    Exit,
    Fault,
    DivideByZero,
    HeapStart,
    HeapEnd,
    AreInterruptsEnabled,
};

struct BuiltIn {
    std::string_view name;
    BuiltInKind kind;
    std::size_t argumentCount;
    bool hasResult = false;
};

inline constexpr auto builtIns = std::to_array<BuiltIn>({
    {"print_string", BuiltInKind::PrintString, 1},
    {"print_char", BuiltInKind::PrintChar, 1},
    {"print_newline", BuiltInKind::PrintNewline, 0},
    {"mmio_read", BuiltInKind::DeviceRead, 1, true},
    {"mmio_write", BuiltInKind::DeviceWrite, 2},
    {"enable_interrupts", BuiltInKind::EnableInterrupts, 0},
    {"disable_interrupts", BuiltInKind::DisableInterrupts, 0},
    {"__read_byte", BuiltInKind::ReadByte, 0, true},
    {"__exit", BuiltInKind::Exit, 1},
    {"__fault", BuiltInKind::Fault, 1},
    {"__divide_by_zero", BuiltInKind::DivideByZero, 0},
    {"__heap_start", BuiltInKind::HeapStart, 0, true},
    {"__heap_end", BuiltInKind::HeapEnd, 0, true},
    {"__are_interrupts_enabled", BuiltInKind::AreInterruptsEnabled, 0, true},
});

/// Returns null if there is none.
constexpr const BuiltIn* findBuiltIn(std::string_view name) {
    for (const BuiltIn& each : builtIns) {
        if (each.name == name) {
            return &each;
        }
    }
    return nullptr;
}

} // namespace triad::ssl
