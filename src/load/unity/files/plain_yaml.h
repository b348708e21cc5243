// The part of YAML that nearly all of Unity's objects keep to, read several times as fast as
// libyaml reads it: ASCII, with block and flow collections, and scalars on one line with no
// escapes.
#pragma once

#include "load/unity/files/field.h"

// Gives the tree that libyaml would, but with local references in their short form. False,
// reporting nothing, for any other text, valid or not, and when memory runs out.
bool plain_yaml_read(const char *text, size_t length, const AssetFile *file, uint32_t first_line,
                     Arena *arena, Field *root);
