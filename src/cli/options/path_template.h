// Paths that hold {name}, {path}, {frame} and {frame:04}. A doubled brace stands for itself.
#pragma once

#include "base/diagnostics.h"

// A scene to work on.
typedef struct Input {
    const char *path;     // for diff, the later scene; NULL when that side lacks it
    const char *before;   // for diff, the earlier one; likewise
    const char *name;     // in messages: one of those two
    const char *relative; // from the folder that was given, or else from the current one
} Input;

typedef struct PathTemplate {
    const char *text;
    bool has_name, has_path, has_frame;
} PathTemplate;

// `flag` is the option that the text was given to.
bool path_template_parse(const char *text, const char *flag, PathTemplate *path,
                         Diagnostics *diagnostics);

// NULL when memory runs out.
const char *path_template_expand(const PathTemplate *path, const Input *input, int32_t frame,
                                 Arena *arena);

// From the last dot of the file's name; the empty end of `path` when it has none.
const char *path_extension(const char *path);

bool is_folder(const char *path);
