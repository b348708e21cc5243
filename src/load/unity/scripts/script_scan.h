// Finds the statements of a C# script that may change cameras, by their shape and the declared
// types of their variables. It follows no calls and no branches.
#pragma once

#include "base/memo.h"
#include "io/files.h"
#include "scene/script_statements.h"

// Notes that the script at `path` is attached to an object, and reads it if it is new. One that
// cannot be read may do anything. Reports nothing; false when memory runs out.
bool script_scan(ScriptStatements *statements, const Files *files, const char *path,
                 const char *object_name, Memo *memo, Arena *arena);

// Adds the statements in `source`, which ends with a NUL, to `script`.
bool script_scan_source(AttachedScript *script, const char *source, Arena *arena);
