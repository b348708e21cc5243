// What calls of the public API leave behind, in the program's own types.
#pragma once

#include "base/diagnostics.h"
#include "urprender/urprender.h"

// Keeps the messages of the call on `context` that returned `status`. True for URP_OK.
bool collect_status(UrpContext *context, UrpStatus status, Diagnostics *diagnostics);

// Likewise, and appends the bytes that the call gave to `out`.
bool collect_bytes(UrpContext *context, UrpStatus status, const UrpBytes *bytes, Text *out,
                   Diagnostics *diagnostics);

// Appends the picture as a file.
bool encode_picture(UrpContext *context, const UrpPicture *picture, UrpImageFormat format,
                    int32_t quality, Text *out, Diagnostics *diagnostics);

// A context for all but drawing, which starts no thread and loads no driver. NULL without memory.
UrpContext *plain_context(void);

UrpBytes bytes_of_text(const Text *text);
