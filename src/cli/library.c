#include "cli/library.h"

#include "base/message.h"

bool collect_status(UrpContext *context, UrpStatus status, Diagnostics *diagnostics) {
    const UrpMessage *message = NULL;
    for (size_t i = 0; (message = urp_context_message(context, i)); i++) {
        diagnostics_add_message(diagnostics, message);
    }
    return status == URP_OK;
}

bool collect_bytes(UrpContext *context, UrpStatus status, const UrpBytes *bytes, Text *out,
                   Diagnostics *diagnostics) {
    text_append_bytes(out, bytes->data, bytes->size);
    return collect_status(context, status, diagnostics) && !out->failed;
}

bool encode_picture(UrpContext *context, const UrpPicture *picture, UrpImageFormat format,
                    int32_t quality, Text *out, Diagnostics *diagnostics) {
    UrpBytes file;
    const UrpStatus status = urp_picture_encode(context, picture, format, quality, &file);
    return collect_bytes(context, status, &file, out, diagnostics);
}

UrpContext *plain_context(void) {
    return urp_context_create(URP_BACKEND_NONE, 1);
}

UrpBytes bytes_of_text(const Text *text) {
    return (UrpBytes){text_string(text), text->length};
}
