// Tells of each file whether it is well-formed XML, and how many elements it has.

#include <stdio.h>

#include "pulldoc.h"

static uint8_t state[64 << 10], window[64 << 10], scratch[1 << 20];

static ptrdiff_t read_at(void *file, uint64_t offset, uint8_t *buffer, size_t len) {
    return fseek(file, (long)offset, SEEK_SET) == 0 ? (ptrdiff_t)fread(buffer, 1, len, file) : -1;
}

static bool check(const char *path, FILE *file, long length) {
    PulldocSource source = {.size = sizeof source, .context = file, .read_at = read_at, .length = (uint64_t)length};
    PulldocMemory memory = {
        .size = sizeof memory,
        .state = {state, sizeof state},
        .window = {window, sizeof window},
        .scratch = {scratch, sizeof scratch},
    };
    PulldocToken token = {.size = sizeof token};
    PulldocError error = {.size = sizeof error};
    PulldocXml *xml;
    unsigned long elements = 0;
    PulldocCode code = pulldoc_xml_open(&xml, &source, &memory, NULL, &error);
    while (code == PULLDOC_OK && (code = pulldoc_xml_next(xml, &token, &error)) == PULLDOC_OK) {
        elements += token.kind == PULLDOC_TOKEN_START;
    }
    if (code == PULLDOC_END) {
        printf("%s: %lu elements\n", path, elements);
    } else {
        printf("%s:%lu:%lu: %s\n", path, (unsigned long)error.line, (unsigned long)error.column, error.message);
    }
    return code == PULLDOC_END;
}

int main(int count, char **arguments) {
    bool is_all_sound = true;
    for (int index = 1; index < count; index++) {
        FILE *file = fopen(arguments[index], "rb");
        long length = file != NULL && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
        if (length < 0) perror(arguments[index]);
        is_all_sound &= length >= 0 && check(arguments[index], file, length);
        if (file != NULL) fclose(file);
    }
    return is_all_sound ? 0 : 1;
}
