// Starts a Cortex-M, runs `main`, and reports how much stack that took.

#include "board.h"

// The numbers of Arm's semihosting calls.
enum { OPEN = 0x01, WRITE_STRING = 0x04, READ = 0x06, SEEK = 0x0A, LENGTH = 0x0C, EXIT = 0x20 };
enum { READ_BINARY = 1, APPLICATION_EXIT = 0x20026 };

// The most that one read gives, as from a small buffer of a driver.
enum { SECTOR = 64 };
#define PAINT 0xCCCCCCCCu

// From link.ld.
extern uint32_t data_image[], data_start[], data_end[], bss_end[], stack_top[];
int main(void);

static int call(int number, const void *arguments) {
    register int result __asm__("r0") = number;
    register const void *block __asm__("r1") = arguments;
    __asm__ volatile("bkpt 0xAB" : "+r"(result) : "r"(block) : "memory");
    return result;
}

int board_open(const char *name) {
    size_t len = 0;
    while (name[len] != '\0') len++;
    return call(OPEN, (uintptr_t[]){(uintptr_t)name, READ_BINARY, len});
}

uint32_t board_length(int file) {
    return (uint32_t)call(LENGTH, &file);
}

ptrdiff_t board_read_at(int file, uint32_t offset, uint8_t *buffer, size_t len) {
    if (len > SECTOR) len = SECTOR;
    if (call(SEEK, (uintptr_t[]){(uintptr_t)file, offset}) != 0) return -1;
    // The call returns how many bytes it has not read.
    return (ptrdiff_t)len - call(READ, (uintptr_t[]){(uintptr_t)file, (uintptr_t)buffer, len});
}

void board_print(const char *label, uint32_t number) {
    char digits[10] = "        \n";
    for (int place = 0; place < 8; place++) digits[7 - place] = "0123456789abcdef"[number >> (4 * place) & 15];
    call(WRITE_STRING, label);
    call(WRITE_STRING, digits);
}

static void stop(int status) {
    for (;;) call(EXIT, (int[]){APPLICATION_EXIT, status});
}

static void fault(void) {
    stop(3);
}

void reset(void) {
    uint32_t *stack;
    __asm__ volatile("mov %0, sp" : "=r"(stack));
    volatile uint32_t *word = data_start;
    for (const uint32_t *image = data_image; word < data_end;) *word++ = *image++;
    while (word < bss_end) *word++ = 0;
    while (word < stack) *word++ = PAINT;
    int status = main();
    for (word = bss_end; *word == PAINT;) word++;
    board_print("stack ", (uint32_t)((uintptr_t)stack_top - (uintptr_t)word));
    stop(status);
}

__attribute__((section(".vector_table"), used)) static const struct {
    uint32_t *stack;
    void (*reset)(void);
    void (*non_maskable)(void);
    void (*hard_fault)(void);
} vectors = {stack_top, reset, fault, fault};
