// The addresses of abCore16's device registers, for mmio_read and mmio_write.
// The SSL compiler has this file built in, and uses it when no other of this name is found.

// The vector of interrupt line n is the word at IVT_START_ADDR + 2 * n
#define IVT_START_ADDR 2

// The simulators' console: mmio_write to the first prints a number, and mmio_read of the second reads one
#define MMIO_OUTPUT_ADDR 0x17FF
#define MMIO_INPUT_ADDR 0x17FE

// Interrupt controller
#define ADDRESS_PIC_IRQ 0x1800
#define ADDRESS_PIC_IMR 0x1802
#define ADDRESS_PIC_ISR 0x1804
#define ADDRESS_PIC_EOI 0x1806

// Timer
#define ADDRESS_TIMER_CTRL 0x1808
#define ADDRESS_TIMER_PRESCALE 0x180A
#define ADDRESS_TIMER_RELOAD_L 0x180C
#define ADDRESS_TIMER_RELOAD_H 0x180E
#define ADDRESS_TIMER_COUNT_L 0x1810
#define ADDRESS_TIMER_COUNT_H 0x1812
#define ADDRESS_TIMER_STATUS 0x1814

// UART
#define ADDRESS_UART_CTRL 0x1818
#define ADDRESS_UART_STATUS 0x181A
#define ADDRESS_UART_TX_DATA 0x181C
#define ADDRESS_UART_RX_DATA 0x181E

#define ADDRESS_LED_CTRL 0x1820
#define ADDRESS_SYSTEM_CTRL 0x1822
