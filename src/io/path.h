// File names as text. Nothing here touches the file system; NULL means that memory ran out.
#pragma once

#include "base/arena.h"

// What follows the last slash.
const char *path_name(const char *path);
// What precedes the last slash: "." for a bare name.
const char *path_folder(const char *path, Arena *arena);
// `relative` as seen from `folder`; an absolute one stays as it is.
const char *path_join(const char *folder, const char *relative, Arena *arena);
// Ignores letter case. `extension` includes the dot.
bool path_has_extension(const char *path, const char *extension);
// The way from `folder` to `path`. Both are absolute and hold no ".", ".." or links.
const char *path_relative(const char *folder, const char *path, Arena *arena);
