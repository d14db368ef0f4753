// Prints the text of each file, as `pulldoc text` does.

#include <stdio.h>
#include <stdlib.h>

#include "pulldoc.h"

static ptrdiff_t read_at(void *file, uint64_t offset, uint8_t *buffer, size_t len) {
    return fseek(file, (long)offset, SEEK_SET) == 0 ? (ptrdiff_t)fread(buffer, 1, len, file) : -1;
}

static int print(void *path, const char *text, size_t len) {
    (void)path;
    return fwrite(text, 1, len, stdout) != len;
}

static void complain(const char *path, const char *severity, const PulldocError *error) {
    fprintf(stderr, "%s:", path);
    if (error->member[0] != '\0') fprintf(stderr, "%s:", error->member);
    if (error->line > 0) fprintf(stderr, "%lu:%lu:", (unsigned long)error->line, (unsigned long)error->column);
    fprintf(stderr, " %s%s\n", severity, error->message);
}

static void warn(void *path, const PulldocError *warning) {
    complain(path, "warning: ", warning);
}

static bool print_file(char *path, const PulldocMemory *memory) {
    FILE *file = fopen(path, "rb");
    long length = file != NULL && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
    PulldocCode code = PULLDOC_ERROR_READ;
    if (length < 0) {
        perror(path);
    } else {
        PulldocSource source = {.size = sizeof source, .context = file, .read_at = read_at, .length = (uint64_t)length};
        PulldocOptions options = {.size = sizeof options, .flags = PULLDOC_OPTION_WORDS_ONLY};
        PulldocOutput output = {.size = sizeof output, .context = path, .write = print, .warn = warn};
        PulldocError error = {.size = sizeof error};
        PulldocDocument *document;
        code = pulldoc_document_open(&document, &source, memory, &options, &error);
        if (code == PULLDOC_OK) code = pulldoc_document_write_text(document, &output, &error);
        if (code != PULLDOC_OK) complain(path, "", &error);
    }
    if (file != NULL) fclose(file);
    return code == PULLDOC_OK;
}

// The library refuses a buffer that `malloc` could not give.
static PulldocBuffer buffer(size_t len) {
    return (PulldocBuffer){.bytes = malloc(len), .len = len};
}

int main(int count, char **arguments) {
    if (count < 2) {
        fputs("usage: text FILE...\n", stderr);
        return 2;
    }
    // These sizes suit a desktop. docs/embedding.md has those for a board.
    PulldocMemory memory = {
        .size = sizeof memory,
        .state = buffer(pulldoc_state_size()),
        .window = buffer(1 << 20),
        .scratch = buffer(1 << 20),
        .content = buffer(64 << 20),
        .inflate = buffer(PULLDOC_INFLATE_SIZE),
        .lzw = buffer(256 << 10),
    };
    bool is_all_read = true;
    for (int index = 1; index < count; index++) is_all_read &= print_file(arguments[index], &memory);
    if (fflush(stdout) != 0) {
        perror("cannot write");
        is_all_read = false;
    }
    PulldocBuffer lent[] = {memory.state, memory.window, memory.scratch, memory.content, memory.inflate, memory.lzw};
    for (size_t index = 0; index < sizeof lent / sizeof *lent; index++) free(lent[index].bytes);
    return is_all_read ? 0 : 1;
}
