// Base64, as RFC 4648 has it.
#pragma once

#include "base/text.h"

// Pads the last group, so every call but the last must take a multiple of three bytes.
void base64_append(Text *out, const uint8_t *bytes, size_t size);
// Takes the URL-safe alphabet too, and needs no padding. `bytes` has room for strlen(text), and may
// be `text` itself. False when the text holds anything else.
bool base64_decode(const char *text, uint8_t *bytes, size_t *size);
