// Binary FBX. A record is the offset of its end, the count and size of its values, its name, the
// values, and its children. A record of zeros ends each list.
#include "load/model/fbx/records.h"

#include <string.h>

#include <isa-l/igzip_lib.h>

enum {
    BYTE_ORDER_AT = 22,
    VERSION_AT = 23,
    HEADER_BYTES = 27,
    FIRST_WIDE_VERSION = 7500, // from which offsets take 64 bits
    ARRAY_HEADER_BYTES = 12,
    MAX_DEFLATE_RATIO = 1032,
};

static uint64_t load_bits(const FbxFile *fbx, const char *at, size_t size) {
    uint64_t bits = 0;
    memcpy(&bits, at, size);
    return fbx->big_endian ? __builtin_bswap64(bits) >> (64 - 8 * size) : bits;
}

// 0 for a type that is not a number.
static size_t number_bytes(char type) {
    static const uint8_t sizes[128] = {
        ['B'] = 1, ['C'] = 1, ['Z'] = 1, ['Y'] = 2, ['I'] = 4, ['F'] = 4, ['L'] = 8, ['D'] = 8};
    return (uint8_t)type < COUNT_OF(sizes) ? sizes[(uint8_t)type] : 0;
}

static char element_type(char array_type) {
    return (char)(array_type >= 'a' && array_type <= 'z' ? array_type - 'a' + 'A' : '\0');
}

static int64_t as_integer(uint64_t bits, char type) {
    if (type == 'I') {
        return (int32_t)bits;
    }
    return type == 'Y' ? (int16_t)bits : (int64_t)bits;
}

static double as_number(uint64_t bits, char type) {
    if (type == 'D') {
        double value;
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    if (type == 'F') {
        const uint32_t narrow = (uint32_t)bits;
        float value;
        memcpy(&value, &narrow, sizeof value);
        return value;
    }
    return (double)as_integer(bits, type);
}

FbxValue fbx_next_binary(FbxCursor *cursor) {
    const FbxFile *fbx = cursor->fbx;
    const char type = *cursor->at;
    const char *data = cursor->at + 1;
    const size_t left = (size_t)(cursor->end - data);
    const size_t size = number_bytes(type);
    if (size > 0 && size <= left) {
        const uint64_t bits = load_bits(fbx, data, size);
        cursor->at = data + size;
        return (FbxValue){FBX_NUMBER, as_number(bits, type), as_integer(bits, type),
                          .text.text = ""};
    }
    const bool is_array = number_bytes(element_type(type)) > 0;
    const size_t header = is_array ? ARRAY_HEADER_BYTES : sizeof(uint32_t);
    const size_t length = header <= left ? load_bits(fbx, data + header - 4, 4) : SIZE_MAX;
    if (!(is_array || type == 'S' || type == 'R') || header > left || length > left - header) {
        fbx_fault(fbx, cursor->at,
                  "a value has an unknown type or runs past the end of its record");
        cursor->at = cursor->end;
        return fbx_next(cursor);
    }
    FbxValue value = {.kind = is_array ? FBX_ARRAY : FBX_STRING, .text = {data + header, length}};
    if (is_array) {
        value.element = type;
        value.count = (uint32_t)load_bits(fbx, data, 4);
        value.deflated = load_bits(fbx, data + 4, 4) != 0;
    }
    cursor->at = data + header + length;
    return value;
}

static bool inflate_into(Word stored, uint8_t *out, size_t size, struct inflate_state *state) {
    isal_inflate_init(state);
    state->crc_flag = ISAL_ZLIB;
    state->next_in = (uint8_t *)stored.text;
    state->avail_in = (uint32_t)stored.length;
    state->next_out = out;
    state->avail_out = (uint32_t)size;
    return isal_inflate(state) == ISAL_DECOMP_OK && state->avail_out == 0;
}

FbxNumbers fbx_decode_array(const FbxFile *fbx, FbxValue array, Arena *arena) {
    const char type = element_type(array.element);
    const size_t width = number_bytes(type);
    const size_t size = array.count * width;
    if (size > array.text.length * (array.deflated ? MAX_DEFLATE_RATIO : 1)) {
        fbx_fault(fbx, array.text.text, "an array has too few bytes for its %u numbers",
                  array.count);
        return (FbxNumbers){0};
    }
    double *values =
        array.count ? import_alloc(fbx->import, arena, array.count, sizeof *values) : NULL;
    if (!values) {
        return (FbxNumbers){0};
    }
    const char *bytes = array.text.text;
    if (array.deflated) {
        // Into the end of the same block: each number is read before a wider one overwrites it.
        uint8_t *tail = (uint8_t *)(values + array.count) - size;
        struct inflate_state state;
        if (!inflate_into(array.text, tail, size, &state)) {
            fbx_fault(fbx, array.text.text, "a compressed array is corrupt");
            return (FbxNumbers){0};
        }
        bytes = (const char *)tail;
    }
    for (size_t i = 0; i < array.count; i++) {
        values[i] = as_number(load_bits(fbx, bytes + i * width, width), type);
    }
    return (FbxNumbers){values, array.count};
}

// Reads the records from `at` up to one of zeros, or to `end` if they have a parent.
static bool parse_records(FbxFile *fbx, const char *at, const char *end, FbxRecord **link,
                          int depth) {
    const ModelFile *file = &fbx->file;
    const size_t width = fbx->version >= FIRST_WIDE_VERSION ? 8 : 4;
    const size_t header = 3 * width + 1;
    while (at < end || depth == 0) {
        if ((size_t)(end - at) < header) {
            return depth == 0 ? model_file_cut_short(file, "its last record")
                              : fbx_fault(fbx, at, "a record runs past the end of its parent");
        }
        const uint64_t offset = load_bits(fbx, at, width);
        const uint64_t values_size = load_bits(fbx, at + 2 * width, width);
        const Word name = {at + header, (uint8_t)at[header - 1]};
        if (offset == 0) {
            return true;
        }
        if (depth == 0 && offset > (size_t)(end - file->start)) {
            return model_file_cut_short(file, "the end of a record");
        }
        const size_t values_at = (size_t)(name.text - file->start) + name.length;
        if (offset > (size_t)(end - file->start) || offset < values_at ||
            values_size > offset - values_at) {
            return fbx_fault(fbx, at, "the sizes in a record do not fit together");
        }
        if (depth >= LIMIT_NESTING) {
            return model_file_report(file, DIAG_LIMIT, at,
                                     "records are nested more than %d deep; export the model again",
                                     LIMIT_NESTING);
        }
        FbxRecord *record = ARENA_NEW(&fbx->import->scratch, FbxRecord);
        if (!record) {
            return false;
        }
        *record = (FbxRecord){name, file->start + values_at,
                              .values_end = file->start + values_at + values_size};
        at = file->start + offset;
        if (!parse_records(fbx, record->values_end, at, &record->children, depth + 1)) {
            return false;
        }
        *link = record;
        link = &record->next;
    }
    return true;
}

bool fbx_parse_binary(FbxFile *fbx) {
    const ModelFile *file = &fbx->file;
    if (file->end - file->start < HEADER_BYTES) {
        return model_file_cut_short(file, "the end of its header");
    }
    fbx->big_endian = file->start[BYTE_ORDER_AT] != 0;
    fbx->version = (uint32_t)load_bits(fbx, file->start + VERSION_AT, 4);
    return parse_records(fbx, file->start + HEADER_BYTES, file->end, &fbx->root.children, 0);
}
