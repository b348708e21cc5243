#include "output/report/blob.h"

#include "base/base64.h"

#include <isa-l/igzip_lib.h>
#include <stdlib.h>

enum {
    DEFLATE_LEVEL = 2,
    GROUPS = 4096, // of three bytes, encoded at a time
    MAX_INPUT_BYTES = 1 << 30,
};

typedef struct Deflater {
    struct isal_zstream stream;
    uint8_t memory[ISAL_DEF_LVL2_DEFAULT];
    uint8_t deflated[3 * GROUPS];
} Deflater;

// Only full buffers are encoded before the end, so only the end is padded.
static bool append_deflated(Deflater *deflater, const Text *bytes, Text *out) {
    struct isal_zstream *stream = &deflater->stream;
    isal_deflate_init(stream);
    stream->gzip_flag = IGZIP_ZLIB;
    stream->level = DEFLATE_LEVEL;
    stream->level_buf = deflater->memory;
    stream->level_buf_size = sizeof deflater->memory;
    size_t taken = 0;
    for (bool ended = false; !ended;) {
        if (stream->avail_in == 0) {
            const size_t left = bytes->length - taken;
            stream->next_in = (uint8_t *)bytes->data + taken;
            stream->avail_in = (uint32_t)(left < MAX_INPUT_BYTES ? left : MAX_INPUT_BYTES);
            taken += stream->avail_in;
            stream->end_of_stream = taken == bytes->length;
        }
        if (stream->avail_out == 0) {
            stream->next_out = deflater->deflated;
            stream->avail_out = sizeof deflater->deflated;
        }
        if (isal_deflate(stream) != COMP_OK) {
            return false;
        }
        ended = stream->internal_state.state == ZSTATE_END;
        if (ended || stream->avail_out == 0) {
            base64_append(out, deflater->deflated, sizeof deflater->deflated - stream->avail_out);
        }
    }
    return true;
}

void blob_append(Text *out, const Text *bytes) {
    Deflater *deflater = calloc(1, sizeof *deflater);
    if (!deflater || bytes->failed || !append_deflated(deflater, bytes, out)) {
        out->failed = true;
    }
    text_append(out, "\n");
    free(deflater);
}
