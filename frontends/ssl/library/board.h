// The devices of the abCore16 board. Its clock runs at 50 MHz.
#include <stdint.h>

#define CYCLES_PER_US 50
#define CYCLES_PER_MS 50000L

// ---- The LED ----

void led_set(_Bool);
void led_toggle(void);

// ---- The UART, at 115,200 baud. These wait for it, and need no interrupts. ----

void uart_write(char);
void uart_write_string(const char *);
_Bool uart_can_read(void);
char uart_read(void);

// ---- The UART with a buffer, which a handler on line 1 fills. Use these in place of uart_read and getchar. ----

#define UART_BUFFER_SIZE 64

// Also enables interrupts.
void uart_buffer_start(void);
// How many bytes wait.
int uart_buffer_count(void);
// The next byte, or -1 if none waits.
int uart_buffer_read(void);

// ---- The timer. It expires again and again, and each time requests an interrupt on line 0. ----

// Each takes the period, which is at least 1.
void timer_start_cycles(uint32_t);
void timer_start_ms(uint16_t);
void timer_stop(void);
// Whether it has expired since this was last asked.
_Bool timer_has_expired(void);

// ---- A clock, which takes the timer and line 0 for itself. Both counts wrap round, so compare by subtracting. ----

// Also enables interrupts.
void clock_start(void);
uint32_t clock_ms(void);
uint32_t clock_cycles(void);

// ---- Delays. They count cycles in assembly, so -O makes no difference. A handler meanwhile adds its time. ----

// Each unit is exact. The call itself adds less than a microsecond.
void delay_ms(uint16_t);
void delay_us(uint16_t);

// Takes exactly so many cycles, which is a constant from 40 to 780000. A loop of 12 cycles a round leaves 8 to 19,
// which are made up of instructions of 5 cycles and of 3. Each of the two jumps skips those that are not needed.
#define delay_cycles(cycles)                                                                                          \
    do {                                                                                                              \
        _Static_assert((cycles) >= 40 && (cycles) <= 780000L, "delay_cycles takes from 40 to 780000 cycles");         \
        asm("LOAD R7, #%0\n again: DEC R7\n JNE again\n"                                                              \
            "JMP fives_end - 2 * %1\n MOVFRSP R7\n MOVFRSP R7\n fives_end:\n"                                         \
            "JMP threes_end - %2\n NOP\n NOP\n NOP\n NOP\n NOP\n NOP\n threes_end:"                                   \
            :                                                                                                         \
            : "i"(((cycles) - 28L) / 12), "i"(__DELAY_FIVES(cycles)),                                                 \
              "i"((__DELAY_REST(cycles) - 5 * __DELAY_FIVES(cycles)) / 3));                                           \
    } while (0)
#define __DELAY_REST(cycles) (((cycles) - 28L) % 12 + 8)
#define __DELAY_FIVES(cycles) (2 * __DELAY_REST(cycles) % 3)

// ---- Critical sections, in which no handler runs. They nest, and may also be used inside a handler. ----

void critical_enter(void);
// Puts interrupts back as they were before the matching critical_enter().
void critical_exit(void);
