// One YAML document to a tree of fields, through libyaml.
#pragma once

#include "load/unity/files/field.h"

// Reads `length` bytes that start on line `first_line` of `file`. An empty document gives an empty
// scalar. Call for one document at a time: libyaml rejects the headers that Unity puts between.
bool yaml_read(const char *text, size_t length, const AssetFile *file, uint32_t first_line,
               Arena *arena, Diagnostics *diagnostics, Field *root);

// Fails at the first of Git's merge-conflict markers in a whole file's text.
bool yaml_refuse_conflict(const char *text, const AssetFile *file, Diagnostics *diagnostics);
