// The abCore16 address map, the device registers, and the way that a program signals a fault.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace triad::abcore16 {

constexpr std::uint16_t wordBytes = 2;
/// The size of the RAM, and so of the largest image.
constexpr std::uint16_t memorySize = 0x2000;
/// The board fetches instructions from only so many bytes at the start of the RAM. The simulators have no such limit.
constexpr std::uint16_t codeMemorySize = 0x1000;

// Each region runs from its start up to, but not including, its end.
constexpr std::uint16_t vectorsStart = 0x0002;
constexpr std::uint16_t vectorsEnd = 0x0022;
/// Compiled programs place their globals downwards from here.
constexpr std::uint16_t globalsEnd = 0x1800;
constexpr std::uint16_t devicesStart = 0x1800;
constexpr std::uint16_t devicesEnd = 0x1900;
/// The programmable I/O block, among the devices. The simulator does not model it.
constexpr std::uint16_t ioBlockStart = 0x1830;
constexpr std::uint16_t ioBlockEnd = 0x1840;
constexpr std::uint16_t stackStart = 0x1900;
constexpr std::uint16_t stackEnd = memorySize;
/// A push stores at SP and then subtracts 2.
constexpr std::uint16_t initialStackPointer = stackEnd - wordBytes;

constexpr std::uint16_t vectorAddress(int line) {
    return static_cast<std::uint16_t>(vectorsStart + wordBytes * line);
}

// A program faults by putting the fault's number in R0 and ending in `LOAD R7, #0xDEAD` and `HALT`.
constexpr std::uint8_t faultNumberRegister = 0;
constexpr std::uint8_t faultMarkRegister = 7;
constexpr std::uint16_t faultMark = 0xDEAD;

/// With this mark in place of that one, R0 holds an exit status.
constexpr std::uint16_t exitMark = 0xE717;

// No device has this address, so on the board it always reads 0. But once a program has written the key to it, the
// simulator answers 1 there when its input has ended and the UART holds no more of it.
constexpr std::uint16_t endOfInputAddress = 0x18FE;
constexpr std::uint16_t endOfInputKey = 0x0E0F;

/// Valued by address.
enum class Device : std::uint16_t {
    PicIrq = 0x1800,
    PicImr = 0x1802,
    PicIsr = 0x1804,
    PicEoi = 0x1806,
    TimerCtrl = 0x1808,
    TimerPrescale = 0x180A,
    TimerReloadL = 0x180C,
    TimerReloadH = 0x180E,
    TimerCountL = 0x1810,
    TimerCountH = 0x1812,
    TimerStatus = 0x1814,
    UartCtrl = 0x1818,
    UartStatus = 0x181A,
    UartTxData = 0x181C,
    UartRxData = 0x181E,
    LedCtrl = 0x1820,
    SystemCtrl = 0x1822,
};

struct DeviceRegister {
    std::string_view name;
    Device device;

    constexpr std::uint16_t address() const { return static_cast<std::uint16_t>(device); }
};

inline constexpr auto deviceRegisters = std::to_array<DeviceRegister>({
    {"PIC_IRQ", Device::PicIrq},
    {"PIC_IMR", Device::PicImr},
    {"PIC_ISR", Device::PicIsr},
    {"PIC_EOI", Device::PicEoi},
    {"TIMER_CTRL", Device::TimerCtrl},
    {"TIMER_PRESCALE", Device::TimerPrescale},
    {"TIMER_RELOAD_L", Device::TimerReloadL},
    {"TIMER_RELOAD_H", Device::TimerReloadH},
    {"TIMER_COUNT_L", Device::TimerCountL},
    {"TIMER_COUNT_H", Device::TimerCountH},
    {"TIMER_STATUS", Device::TimerStatus},
    {"UART_CTRL", Device::UartCtrl},
    {"UART_STATUS", Device::UartStatus},
    {"UART_TX_DATA", Device::UartTxData},
    {"UART_RX_DATA", Device::UartRxData},
    {"LED_CTRL", Device::LedCtrl},
    {"SYSTEM_CTRL", Device::SystemCtrl},
});

} // namespace triad::abcore16
