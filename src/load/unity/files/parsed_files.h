// Serialized files as parsed, kept for the next scene: those of a project share their prefabs,
// materials and fonts, and parsing them is most of an import.
#pragma once

#include "load/unity/files/asset_file.h"

// A zeroed ParsedFiles is empty. Not thread-safe.
typedef struct ParsedFiles {
    Arena arena;
    Map by_contents; // by a hash of the path and the bytes, so that no entry can go stale
    Arena paths;     // outlive trimming, since the locations in scenes point at them
    Map known_paths;
    Memo derived; // the atlases of fonts, and what scripts do
} ParsedFiles;

// As asset_file_parse, for `text` that has just been read from `path`. The file is valid until the
// next trim, and its path until the end. NULL after an error; a lack of memory is reported too.
const AssetFile *parsed_files_get(ParsedFiles *files, const char *path, Bytes text,
                                  Diagnostics *diagnostics);

// Call between loads. Forgets all the files once they take too much memory.
void parsed_files_trim(ParsedFiles *files);
void parsed_files_free(ParsedFiles *files);
