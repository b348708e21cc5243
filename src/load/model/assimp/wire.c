#include "load/model/assimp/wire.h"

#include <string.h>

// A block is its size in bytes and then its bytes, each padded to this.
enum { ALIGNMENT = 16 };

static size_t padding(uint64_t size) {
    return (ALIGNMENT - size % ALIGNMENT) % ALIGNMENT;
}

void wire_put(Text *wire, const void *items, size_t count, size_t size) {
    static const char zeros[ALIGNMENT] = {0};
    const uint64_t header[2] = {items ? count * size : 0};
    text_append_bytes(wire, header, sizeof header);
    if (header[0] > 0) {
        text_append_bytes(wire, items, header[0]);
        text_append_bytes(wire, zeros, padding(header[0]));
    }
}

void wire_put_string(Text *wire, const char *string) {
    wire_put(wire, string, strlen(string) + 1, 1);
}

void wire_replace_first(Text *wire, const void *bytes, size_t size) {
    memcpy(wire->data + ALIGNMENT, bytes, size);
}

bool wire_expect(WireReader *wire, bool condition) {
    wire->broken |= !condition;
    return !wire->broken;
}

void *wire_take(WireReader *wire, size_t size, uint32_t *count) {
    *count = 0;
    uint64_t bytes = 0;
    if (!wire_expect(wire, wire->left >= ALIGNMENT)) {
        return NULL;
    }
    memcpy(&bytes, wire->next, sizeof bytes);
    if (!wire_expect(wire, bytes % size == 0 && bytes / size < UINT32_MAX &&
                               bytes + padding(bytes) <= wire->left - ALIGNMENT)) {
        return NULL;
    }
    uint8_t *items = wire->next + ALIGNMENT;
    wire->next = items + bytes + padding(bytes);
    wire->left -= ALIGNMENT + bytes + padding(bytes);
    *count = (uint32_t)(bytes / size);
    return bytes > 0 ? items : NULL;
}

void *wire_take_optional(WireReader *wire, size_t size, size_t count) {
    uint32_t found = 0;
    void *items = wire_take(wire, size, &found);
    return wire_expect(wire, found == 0 || found == count) ? items : NULL;
}

void *wire_take_exactly(WireReader *wire, size_t size, size_t count) {
    void *items = wire_take_optional(wire, size, count);
    return wire_expect(wire, items || count == 0) ? items : NULL;
}

const char *wire_take_string(WireReader *wire) {
    uint32_t size = 0;
    const char *string = wire_take(wire, 1, &size);
    return wire_expect(wire, string && string[size - 1] == '\0') ? string : "";
}
