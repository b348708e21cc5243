// Binary data that a key names: a file, an attachment of the document, or a data URI.
#pragma once

#include "load/json/reader.h"

#define DATA_URI_PREFIX "data:application/octet-stream;base64,"

bool is_data_uri(const char *reference);

// `path` is a string. The bytes live as long as the scene, and are aligned for any type.
bool bytes_at(const Value *path, Bytes *bytes);
