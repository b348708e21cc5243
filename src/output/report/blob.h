// Bytes as one line of a page: deflated, then in base64, which no markup can survive.
#pragma once

#include "base/text.h"

// Appends the line and its newline. A failure, of `bytes` too, sets out->failed.
void blob_append(Text *out, const Text *bytes);
