// Serialized files as parsed, kept for the next scene: those of a project share their prefabs,
// materials and fonts, and parsing them is most of an import.
#pragma once

#include "load/unity/files/asset_file.h"

// A zeroed ParsedFiles is empty. Not thread-safe.
typedef struct ParsedFiles {
    Arena arena;
    Map by_path;
    Arena paths; // outlive trimming, since the locations in scenes point at them
    Map known_paths;
} ParsedFiles;

// The serialized or .meta file at `path`, parsed again only if its bytes have changed. It is valid
// until the next trim, and its path until the end. NULL after an error, which for a file that
// cannot be read is reported at `from`; a lack of memory is reported too.
const AssetFile *parsed_files_read(ParsedFiles *parsed, const Files *files, const char *path,
                                   Location from);
// A copy of `path` that lasts until the end. NULL when memory runs out.
const char *parsed_files_keep_path(ParsedFiles *parsed, const char *path);

// Call between loads. Forgets all the files once they take too much memory.
void parsed_files_trim(ParsedFiles *parsed);
void parsed_files_free(ParsedFiles *parsed);
