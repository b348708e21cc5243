// A binary Unity file to the records and fields that its text form would give.
#pragma once

#include "load/unity/files/asset_file.h"

// Appends the records of `file`, whose fields have no line numbers. Keeps no pointer into `bytes`.
bool binary_read(AssetFile *file, Bytes bytes, Arena *arena, Diagnostics *diagnostics);
