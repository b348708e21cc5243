// Finds and reads the files of one shader: itself, its includes, and the shaders that it names.
#pragma once

#include "io/files.h"
#include "shader/token.h"

typedef struct SourceFile {
    const char *path; // for a file of the library, its name
    bool in_library;
    TokenSpan tokens;
    uint64_t hash; // of its text
} SourceFile;

// One #include of a user's file, and the hash of the path and the text that it found.
typedef struct Include {
    const char *name, *from;
    uint64_t found;
} Include;

// Start with {.arena = ...}.
typedef struct IncludeLog {
    Arena *arena;
    LIST(Include) list;
} IncludeLog;

// Start with the first three set and the rest zeroed.
typedef struct Sources {
    const Files *files;
    Arena *arena;         // holds everything that these functions return
    const char *shader;   // the path of the shader being compiled
    IncludeLog *includes; // gets what sources_include finds; or NULL
    Map by_path;
    Map shader_names;   // by path
    const char *listed; // the project that the next two describe; or NULL
    LIST(const char *) shader_paths;
    LIST(const char *) meta_paths;
    size_t metas_read;
    Map assets;   // paths by GUID, from those
    Map packages; // folders by package name
} Sources;

// These return NULL after an error, which is reported at `from`.
const SourceFile *sources_read(Sources *sources, const char *path, Location from);
const SourceFile *sources_library(Sources *sources, const char *name);
// Looks beside the file that holds `directive`, beside the shader, in the project and its packages,
// and in the library.
const SourceFile *sources_include(Sources *sources, const char *name, const Token *directive);
// Whether each of those would find the same file, unchanged. Reports nothing.
bool sources_include_again(Sources *sources, const IncludeLog *includes);

// The project's shader that calls itself `name`. *found is NULL when there is none.
bool sources_find_shader(Sources *sources, const char *name, const SourceFile **found);

// The path of the project's asset with this GUID. *path is NULL when there is none.
bool sources_find_asset(Sources *sources, const char *guid, const char **path);

// A file's text, within the limit on its size.
bool sources_read_text(const Sources *sources, const char *path, Location from, Arena *arena,
                       Bytes *text);
