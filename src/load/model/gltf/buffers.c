#include "load/model/gltf/buffers.h"

#include "base/base64.h"
#include "base/limits.h"
#include "load/json/parse.h"
#include "load/model/gltf/meshopt.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { GLB_HEADER_BYTES = 12, CHUNK_HEADER_BYTES = 8 };

static uint32_t uint32_at(const uint8_t *bytes) {
    uint32_t value;
    memcpy(&value, bytes, sizeof value);
    return value;
}

// Leaves the JSON chunk in `json`, which arrives as the whole file.
static bool split_glb(Gltf *gltf, Bytes *json) {
    const Bytes file = *json;
    if (file.size >= GLB_HEADER_BYTES && uint32_at(file.data + 4) != 2) {
        return gltf_refuse(gltf, DIAG_UNSUPPORTED, NULL,
                           "this is version %u of binary glTF; export the model as glTF 2.0",
                           uint32_at(file.data + 4));
    }
    if (file.size < GLB_HEADER_BYTES || uint32_at(file.data + 8) > file.size) {
        return gltf_fault(gltf, NULL, "the file is cut short");
    }
    const size_t end = uint32_at(file.data + 8);
    *json = (Bytes){0};
    for (size_t at = GLB_HEADER_BYTES; at + CHUNK_HEADER_BYTES <= end;) {
        const uint8_t *type = file.data + at + 4;
        const Bytes chunk = {file.data + at + CHUNK_HEADER_BYTES, uint32_at(file.data + at)};
        at += CHUNK_HEADER_BYTES + chunk.size;
        if (at > end) {
            return gltf_fault(gltf, NULL, "a chunk runs past the end of the file");
        }
        if (!json->data && memcmp(type, "JSON", 4) == 0) {
            *json = chunk;
        } else if (!gltf->binary_chunk.data && memcmp(type, "BIN", 4) == 0) {
            gltf->binary_chunk = chunk;
        }
    }
    if (!json->data) {
        return gltf_fault(gltf, NULL, "there is no JSON chunk");
    }
    // The padding should be spaces, but some exporters use NULs.
    json->size = strnlen((const char *)json->data, json->size);
    json->data = (uint8_t *)arena_strndup(&gltf->import->scratch, (char *)json->data, json->size);
    return json->data != NULL;
}

static bool starts_with(Bytes bytes, const char *prefix) {
    return bytes.size >= strlen(prefix) && memcmp(bytes.data, prefix, strlen(prefix)) == 0;
}

bool gltf_open(Gltf *gltf) {
    ModelImport *import = gltf->import;
    Bytes json;
    if (!import_read(import, import->path, (Location){0}, &import->scratch, &json)) {
        return false;
    }
    if (starts_with(json, "glTF") && !split_glb(gltf, &json)) {
        return false;
    }
    if (json.size > LIMIT_TEXT_FILE_BYTES) {
        return gltf_refuse(gltf, DIAG_LIMIT, NULL,
                           "the JSON is larger than %zu MiB; export the model as .glb",
                           LIMIT_TEXT_FILE_BYTES >> 20);
    }
    const size_t mark = starts_with(json, "\xef\xbb\xbf") ? 3 : 0;
    gltf->document.file = import->path;
    return json_parse(&gltf->document, (const char *)json.data + mark, json.size - mark,
                      import->files.diagnostics) &&
           (cJSON_IsObject(gltf->document.root) || gltf_fault(gltf, NULL, "expected an object"));
}

// In place; gives the new length. A % with no two hex digits after it stands for itself.
static size_t decode_percents(char *text) {
    char *out = text;
    for (const char *in = text; *in; in++) {
        if (in[0] == '%' && isxdigit((uint8_t)in[1]) && isxdigit((uint8_t)in[2])) {
            *out++ = (char)strtol((const char[]){in[1], in[2], '\0'}, NULL, 16);
            in += 2;
        } else {
            *out++ = *in;
        }
    }
    *out = '\0';
    return (size_t)(out - text);
}

static bool decode_data_uri(Gltf *gltf, const cJSON *uri, char *text, Bytes *bytes) {
    static const char marker[] = ";base64";
    char *comma = strchr(text, ',');
    if (!comma) {
        return gltf_fault(gltf, uri, "a data URI needs a comma before its data");
    }
    char *data = comma + 1;
    *bytes = (Bytes){(uint8_t *)data, decode_percents(data)};
    const size_t length = sizeof marker - 1;
    const bool base64 =
        (size_t)(comma - text) >= length && strncasecmp(comma - length, marker, length) == 0;
    return !base64 || base64_decode(data, (uint8_t *)data, &bytes->size) ||
           gltf_fault(gltf, uri, "the data URI is not valid base64");
}

bool gltf_follow_uri(Gltf *gltf, GltfKind kind, uint32_t index, UriTarget *target) {
    ModelImport *import = gltf->import;
    const cJSON *entry = gltf->lists[kind].items[index];
    const cJSON *uri = gltf_member(entry, "uri");
    char *text = arena_strdup(&import->scratch, gltf_string(gltf, entry, "uri", ""));
    *target = (UriTarget){0};
    gltf->failed |= !text;
    if (!text || gltf->failed) {
        return false;
    }
    if (strncasecmp(text, "data:", 5) == 0) {
        return decode_data_uri(gltf, uri, text, &target->bytes);
    }
    if (strstr(text, "://")) {
        return gltf_refuse(gltf, DIAG_UNSUPPORTED, uri,
                           "\"%s\" is not fetched; save it beside the model and name it by a "
                           "relative path",
                           text);
    }
    const size_t length = decode_percents(text);
    if (length == 0 || length != strlen(text)) {
        return gltf_fault(gltf, uri, "this is not a file's name");
    }
    target->path = files_resolve(&import->files, import->folder, text,
                                 gltf_entry_location(gltf, kind, index), &import->scratch);
    gltf->failed |= !target->path;
    return !gltf->failed;
}

// Buffers that name the same file share one reading of it.
static bool read_buffer_file(Gltf *gltf, const char *path, uint32_t index, Bytes *bytes) {
    Arena *scratch = &gltf->import->scratch;
    const char *key = asset_key("buffer", &gltf->import->files, path, scratch);
    const Bytes *known = key ? map_get_name(&gltf->decoded, key) : NULL;
    if (known) {
        *bytes = *known;
        return true;
    }
    if (!key ||
        !import_read(gltf->import, path, gltf_entry_location(gltf, GLTF_BUFFERS, index), scratch,
                     bytes) ||
        !map_put_name(&gltf->decoded, scratch, key, arena_copy(scratch, bytes, sizeof *bytes))) {
        gltf->failed = true;
        return false;
    }
    return true;
}

static bool is_binary_chunk(const Gltf *gltf, uint32_t index) {
    return index == 0 && gltf->binary_chunk.data &&
           !gltf_member(gltf->lists[GLTF_BUFFERS].items[0], "uri");
}

static const Bytes *load_buffer(Gltf *gltf, uint32_t index) {
    const cJSON *buffer = gltf->lists[GLTF_BUFFERS].items[index];
    Bytes *bytes = gltf_recall(gltf, buffer, 0);
    if (bytes) {
        return bytes;
    }
    UriTarget target = {.bytes = gltf->binary_chunk};
    if (!is_binary_chunk(gltf, index) &&
        !(gltf_require(gltf, buffer, "uri") &&
          gltf_follow_uri(gltf, GLTF_BUFFERS, index, &target) &&
          (!target.path || read_buffer_file(gltf, target.path, index, &target.bytes)))) {
        return NULL;
    }
    gltf_require(gltf, buffer, "byteLength");
    const size_t length = gltf_unsigned(gltf, buffer, "byteLength", 0);
    if (length > target.bytes.size) {
        gltf_fault(gltf, buffer, "the buffer should have %zu bytes but has %zu", length,
                   target.bytes.size);
    }
    bytes = gltf_alloc(gltf, &gltf->import->scratch, buffer, 1, sizeof *bytes);
    if (bytes) {
        *bytes = (Bytes){target.bytes.data, length};
        gltf_remember(gltf, buffer, 0, bytes);
    }
    return bytes;
}

// The part of a buffer that a view, or its compressed form, names.
static bool read_range(Gltf *gltf, const cJSON *json, Bytes *bytes) {
    gltf_require(gltf, json, "buffer");
    gltf_require(gltf, json, "byteLength");
    const uint32_t index = gltf_index(gltf, json, "buffer", GLTF_BUFFERS);
    const size_t offset = gltf_unsigned(gltf, json, "byteOffset", 0);
    const size_t length = gltf_unsigned(gltf, json, "byteLength", 0);
    const Bytes *buffer = gltf->failed ? NULL : load_buffer(gltf, index);
    if (!buffer) {
        return false;
    }
    if (offset > buffer->size || length > buffer->size - offset) {
        return gltf_fault(gltf, json, "the view runs past the end of its buffer of %zu bytes",
                          buffer->size);
    }
    *bytes = (Bytes){buffer->data + offset, length};
    return true;
}

static bool read_compressed(Gltf *gltf, const cJSON *extension, Bytes *bytes) {
    Bytes *decoded = gltf_recall(gltf, extension, 0);
    if (!decoded) {
        Bytes encoded = {0};
        decoded = gltf_alloc(gltf, &gltf->import->scratch, extension, 1, sizeof *decoded);
        if (!decoded || !read_range(gltf, extension, &encoded) ||
            !gltf_decode_meshopt(gltf, extension, encoded, decoded)) {
            return false;
        }
        gltf_remember(gltf, extension, 0, decoded);
    }
    *bytes = *decoded;
    return true;
}

bool gltf_buffer_view(Gltf *gltf, const cJSON *owner, BufferView *view) {
    gltf_require(gltf, owner, "bufferView");
    const cJSON *json = gltf_follow(gltf, owner, "bufferView", GLTF_BUFFER_VIEWS);
    view->stride = gltf_unsigned(gltf, json, "byteStride", 0);
    const cJSON *compressed = gltf_meshopt_extension(gltf, json);
    const cJSON *buffer = gltf_follow(gltf, json, "buffer", GLTF_BUFFERS);
    // The view's own buffer is then a mere placeholder, or a fallback that may not have been
    // shipped.
    const bool is_fallback = gltf_bool(gltf, gltf_meshopt_extension(gltf, buffer), "fallback") ||
                             !gltf_member(buffer, "uri");
    return compressed && is_fallback ? read_compressed(gltf, compressed, &view->bytes)
                                     : read_range(gltf, json, &view->bytes);
}
