// Paths that hold {name}, {frame} and {frame:04}. A doubled brace stands for itself.
#pragma once

#include "base/diagnostics.h"

typedef struct PathTemplate {
    const char *text;
    bool has_name, has_frame;
} PathTemplate;

// `flag` is the option that the text was given to.
bool path_template_parse(const char *text, const char *flag, PathTemplate *path,
                         Diagnostics *diagnostics);

// NULL when memory runs out.
const char *path_template_expand(const PathTemplate *path, const char *input, int32_t frame,
                                 Arena *arena);

// From the last dot of the file's name; the empty end of `path` when it has none.
const char *path_extension(const char *path);
