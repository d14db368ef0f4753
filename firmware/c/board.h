// The host's files and console, reached through the debugger.

#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>
#include <stdint.h>

// Returns a negative number if it fails.
int board_open(const char *name);
uint32_t board_length(int file);
ptrdiff_t board_read_at(int file, uint32_t offset, uint8_t *buffer, size_t len);
void board_print(const char *label, uint32_t number);

#endif
