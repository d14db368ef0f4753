// The text of a zipped OpenDocument file, from C, without a libc.

#include "board.h"
#include "pulldoc.h"

// `pulldoc_state_size()` tells what this build needs, which is less than `PULLDOC_STATE_SIZE`.
static uint8_t state[2304];
static uint8_t window[2816];
static uint8_t scratch[3072];
static uint8_t content[4096];
static uint8_t inflate[PULLDOC_INFLATE_SIZE];

// On a real board, this reads the card.
static ptrdiff_t read_at(void *file, uint64_t offset, uint8_t *buffer, size_t len) {
    return board_read_at(*(int *)file, (uint32_t)offset, buffer, len);
}

// On a real board, this draws. Here it computes FNV-1a, as the programs in Rust do.
static int show(void *context, const char *text, size_t len) {
    uint32_t *digest = context;
    for (size_t at = 0; at < len; at++) *digest = (*digest ^ (uint8_t)text[at]) * 0x01000193;
    return 0;
}

int main(void) {
    int file = board_open("document");
    if (file < 0) return 2;
    uint32_t digest = 0x811C9DC5;
    PulldocSource source = {.size = sizeof source, .context = &file, .read_at = read_at, .length = board_length(file)};
    PulldocMemory memory = {
        .size = sizeof memory,
        .state = {state, sizeof state},
        .window = {window, sizeof window},
        .scratch = {scratch, sizeof scratch},
        .content = {content, sizeof content},
        .inflate = {inflate, sizeof inflate},
    };
    PulldocOptions options = {.size = sizeof options, .flags = PULLDOC_OPTION_WORDS_ONLY};
    PulldocOutput output = {.size = sizeof output, .context = &digest, .write = show};
    PulldocDocument *document;
    PulldocCode code = pulldoc_document_open(&document, &source, &memory, &options, NULL);
    if (code == PULLDOC_OK) code = pulldoc_document_write_text(document, &output, NULL);
    board_print(code == PULLDOC_OK ? "digest " : "error ", code == PULLDOC_OK ? digest : (uint32_t)code);
    return 0;
}
