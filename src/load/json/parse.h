// JSON text to a tree with positions.
#pragma once

#include "load/json/document.h"

// Fills document->root from UTF-8 text with a NUL at text[length], and records where in
// document->file each value starts; a member of an object starts at its key. Comments and trailing
// commas are allowed. The tree may hold repeated keys and infinite numbers, for its reader to
// refuse.
bool json_parse(Document *document, const char *text, size_t length, Diagnostics *diagnostics);
