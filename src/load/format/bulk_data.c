#include "load/format/bulk_data.h"

#include "base/base64.h"
#include "base/limits.h"

#include <string.h>

bool is_data_uri(const char *reference) {
    return strncmp(reference, DATA_URI_PREFIX, strlen(DATA_URI_PREFIX)) == 0;
}

static bool decode_data_uri(const Value *path, Bytes *bytes) {
    const char *digits = path->json->valuestring + strlen(DATA_URI_PREFIX);
    uint8_t *decoded = value_alloc(path, strlen(digits) + 1, 1);
    bytes->data = decoded;
    return decoded && (base64_decode(digits, decoded, &bytes->size) ||
                       fault(path, DIAG_INVALID_VALUE, "the data URI is not valid base64"));
}

bool bytes_at(const Value *path, Bytes *bytes) {
    Reader *reader = path->reader;
    const char *reference = path->json->valuestring;
    const Bytes *attached = document_attachment(reader->document, reference);
    if (attached) {
        *bytes = *attached;
        return true;
    }
    if (is_data_uri(reference)) {
        return decode_data_uri(path, bytes);
    }
    const Files *files = &reader->assets->files;
    const Location from = value_locate(path, &reader->scratch);
    const char *file =
        files_resolve(files, reader->document->folder, reference, from, &reader->scratch);
    return file && files_read(files, file, LIMIT_ASSET_FILE_BYTES, from, reader->arena, bytes);
}
