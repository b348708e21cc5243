#include "shader/sources.h"

#include "io/encoding.h"
#include "io/path.h"
#include "shader/library.h"
#include "shader/limits.h"

#include <dirent.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

enum { MAX_FOLDER_DEPTH = 32, MAX_LISTED_ENTRIES = 1000000 };

static const SourceFile *add_file(Sources *sources, const char *text, const Token *origin) {
    SourceFile *file = ARENA_NEW(sources->arena, SourceFile);
    Tokens tokens = {0};
    if (!file || !tokenize(text, origin, sources->arena, &tokens) ||
        !map_put_name(&sources->by_path, sources->arena, origin->file, file)) {
        return NULL;
    }
    *file = (SourceFile){origin->file, origin->from_library, span_of(tokens),
                         XXH3_64bits(text, strlen(text))};
    return file;
}

// Comments come in every legacy encoding, so only UTF-16 is decoded.
static bool read_text(const Files *files, const char *path, Location from, Arena *arena,
                      Bytes *text) {
    if (!files_read(files, path, LIMIT_SHADER_FILE_BYTES, from, arena, text)) {
        return false;
    }
    return !has_wide_mark(*text) || files_read_text(files, path, from, arena, text);
}

bool sources_read_text(const Sources *sources, const char *path, Location from, Arena *arena,
                       Bytes *text) {
    return read_text(sources->files, path, from, arena, text);
}

const SourceFile *sources_read(Sources *sources, const char *path, Location from) {
    const SourceFile *file = map_get_name(&sources->by_path, path);
    if (file && !file->in_library) {
        return file;
    }
    Bytes text;
    const Token origin = {.file = arena_strdup(sources->arena, path), .line = 1};
    if (!origin.file || !read_text(sources->files, path, from, sources->arena, &text)) {
        return NULL;
    }
    return add_file(sources, (const char *)text.data, &origin);
}

const SourceFile *sources_library(Sources *sources, const char *name) {
    const SourceFile *file = map_get_name(&sources->by_path, name);
    if (file && file->in_library) {
        return file;
    }
    const char *text = library_text(name);
    const Token origin = {
        .file = arena_strdup(sources->arena, name), .line = 1, .from_library = true};
    if (!text) {
        diagnose(sources->files->diagnostics, DIAG_UNSUPPORTED, (Location){.file = sources->shader},
                 "the shader library has no file \"%s\"", name);
    }
    return text && origin.file ? add_file(sources, text, &origin) : NULL;
}

static bool is_folder(const char *path) {
    struct stat status;
    return path && lstat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

// The nearest folder above the shader that holds Assets/, else the package that it is in, else its
// own.
static const char *project_folder(Sources *sources) {
    Arena *arena = sources->arena;
    const char *given = path_folder(sources->shader, arena);
    char *real = given ? realpath(given, NULL) : NULL;
    const char *own = real ? arena_strdup(arena, real) : given;
    free(real);
    const char *package = NULL;
    for (const char *folder = own;
         folder && strlen(folder) > 1 && files_allows(sources->files, folder);
         folder = path_folder(folder, arena)) {
        if (is_folder(path_join(folder, "Assets", arena))) {
            return folder;
        }
        const char *manifest = path_join(folder, "package.json.meta", arena);
        package = !package && manifest && access(manifest, F_OK) == 0 ? folder : package;
    }
    return package ? package : own;
}

// Reads a file that may not be readable, and says nothing if it is not.
static Tokens read_quietly(const Sources *sources, const char *path, Arena *arena) {
    Diagnostics ignored = {0};
    const Files files = {sources->files->root, &ignored, NULL};
    Bytes text;
    Tokens tokens = {0};
    if (read_text(&files, path, (Location){0}, arena, &text)) {
        (void)tokenize((const char *)text.data, &(Token){.file = path}, arena, &tokens);
    }
    diagnostics_free(&ignored);
    return tokens;
}

// The first "name" in a package.json is the package's.
static void note_package(Sources *sources, const char *folder, const char *manifest) {
    TokenSpan span = span_of(read_quietly(sources, manifest, sources->arena));
    span_take(&span);
    while (!span_is_empty(span)) {
        const TokenSpan member = span_take_until(&span, ",");
        if (strcmp(span_peek(member, 0)->text, "name") == 0) {
            (void)map_put_name(&sources->packages, sources->arena, span_peek(member, 2)->text,
                               (void *)folder);
            return;
        }
        span_take(&span);
    }
}

// Graphs refer to sub-graphs, includes and images by GUID.
static bool is_meta_of_graph_asset(const char *name) {
    static const char *const endings[] = {
        ".shadersubgraph.meta", ".hlsl.meta", ".cginc.meta", ".png.meta", ".jpg.meta", ".tga.meta"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        const size_t length = strlen(name), ending = strlen(endings[i]);
        if (length > ending && strcasecmp(name + length - ending, endings[i]) == 0) {
            return true;
        }
    }
    return false;
}

// As Unity does, passes over hidden folders and those that end in "~". Links are not followed.
static void list_folder(Sources *sources, const char *folder, int depth, size_t *entries_left) {
    DIR *listing = folder && depth < MAX_FOLDER_DEPTH && files_allows(sources->files, folder)
                       ? opendir(folder)
                       : NULL;
    if (!listing) {
        return;
    }
    for (const struct dirent *entry; *entries_left > 0 && (entry = readdir(listing));) {
        const char *name = entry->d_name;
        const bool is_shader = path_has_extension(name, ".shader");
        const bool is_manifest = strcmp(name, "package.json") == 0;
        const bool is_meta = is_meta_of_graph_asset(name);
        --*entries_left;
        if (name[0] == '.' || name[strlen(name) - 1] == '~' ||
            (entry->d_type == DT_REG && !is_shader && !is_manifest && !is_meta)) {
            continue;
        }
        const char *path = path_join(folder, name, sources->arena);
        if (is_folder(path)) {
            list_folder(sources, path, depth + 1, entries_left);
        } else if (path && is_shader) {
            (void)LIST_ADD(sources->arena, sources->shader_paths, path);
        } else if (path && is_meta) {
            (void)LIST_ADD(sources->arena, sources->meta_paths, path);
        } else if (path && is_manifest) {
            note_package(sources, folder, path);
        }
    }
    closedir(listing);
}

static int compare_paths(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool list_project(Sources *sources) {
    static const char *const roots[] = {"Assets", "Packages", "Library/PackageCache"};
    const char *project = project_folder(sources);
    if (project && (!sources->listed || strcmp(project, sources->listed) != 0)) {
        sources->listed = project;
        sources->shader_paths.count = 0;
        sources->meta_paths.count = sources->metas_read = 0;
        sources->packages = sources->assets = (Map){0};
        size_t entries_left = MAX_LISTED_ENTRIES;
        const bool is_project = is_folder(path_join(project, roots[0], sources->arena));
        for (size_t i = 0; i < (is_project ? COUNT_OF(roots) : 1); i++) {
            list_folder(sources,
                        is_project ? path_join(project, roots[i], sources->arena) : project, 0,
                        &entries_left);
        }
        if (sources->shader_paths.count > 1) {
            qsort(sources->shader_paths.items, sources->shader_paths.count, sizeof(char *),
                  compare_paths);
        }
    }
    return !sources->arena->exhausted;
}

// *path stays NULL when there is no such file. False for one that --asset-root forbids.
static bool look_in(Sources *sources, const char *folder, const char *name, Location from,
                    const char **path) {
    if (*path || !folder) {
        return !sources->arena->exhausted;
    }
    Diagnostics found = {0};
    const Files files = {sources->files->root, &found, sources->files->log};
    *path = files_resolve(&files, folder, name, from, sources->arena);
    const bool forbidden =
        found.list.count > 0 && found.list.items[0].id == DIAG_OUTSIDE_ASSET_ROOT;
    if (forbidden) {
        diagnostics_merge(sources->files->diagnostics, &found);
    }
    diagnostics_free(&found);
    return !forbidden && !sources->arena->exhausted;
}

static bool look_in_package(Sources *sources, const char *name, Location from, const char **path) {
    static const char prefix[] = "Packages/";
    if (*path || strncmp(name, prefix, strlen(prefix)) != 0) {
        return true;
    }
    const char *package = name + strlen(prefix);
    const size_t length = strcspn(package, "/");
    const char *key = arena_strndup(sources->arena, package, length);
    if (!key || !list_project(sources)) {
        return false;
    }
    return package[length] == '\0' || look_in(sources, map_get_name(&sources->packages, key),
                                              package + length + 1, from, path);
}

static const SourceFile *find_include(Sources *sources, const char *name, const Token *directive) {
    Arena *arena = sources->arena;
    Diagnostics *diagnostics = sources->files->diagnostics;
    const Location from = token_location(directive);
    const char *stand_in = library_stand_in(name);
    if (strncmp(name, LIBRARY_FOLDER, strlen(LIBRARY_FOLDER)) == 0) {
        return sources_library(sources, name + strlen(LIBRARY_FOLDER));
    }
    if (directive->from_library || (stand_in && library_is_unity_package(name))) {
        return sources_library(sources, stand_in ? stand_in : name);
    }
    if (library_is_unity_package(name)) {
        diagnose(diagnostics, DIAG_UNSUPPORTED, from, "the shader library lacks \"%s\"", name);
        return NULL;
    }
    const char *path = NULL;
    if (!look_in(sources, path_folder(directive->file, arena), name, from, &path) ||
        !look_in(sources, path_folder(sources->shader, arena), name, from, &path)) {
        return NULL;
    }
    if (!path && stand_in) {
        return sources_library(sources, stand_in);
    }
    if (!look_in(sources, project_folder(sources), name, from, &path) ||
        !look_in_package(sources, name, from, &path)) {
        return NULL;
    }
    if (path) {
        return sources_read(sources, path, from);
    }
    // A bare name of this form may be one of the includes that come with the editor.
    if (!strchr(name, '/') && path_has_extension(name, ".cginc")) {
        diagnose(diagnostics, DIAG_SHADER_COMPILE, from,
                 "\"%s\" is neither beside the shader nor in the shader library", name);
    } else {
        diagnose(diagnostics, DIAG_UNREADABLE_FILE, from,
                 "there is no file \"%s\" to include, beside the shader or in its project", name);
    }
    return NULL;
}

static uint64_t hash_of(const SourceFile *file) {
    return XXH3_64bits_withSeed(file->path, strlen(file->path), file->hash);
}

const SourceFile *sources_include(Sources *sources, const char *name, const Token *directive) {
    const SourceFile *file = find_include(sources, name, directive);
    IncludeLog *log = sources->includes;
    if (!file || !log || directive->from_library) {
        return file;
    }
    const Include include = {arena_strdup(log->arena, name),
                             arena_strdup(log->arena, directive->file), hash_of(file)};
    return include.name && include.from && LIST_ADD(log->arena, log->list, include) ? file : NULL;
}

bool sources_include_again(Sources *sources, const IncludeLog *includes) {
    Diagnostics ignored = {0};
    const Files *files = sources->files;
    sources->files = &(Files){files->root, &ignored, files->log};
    bool same = true;
    for (size_t i = 0; same && i < includes->list.count; i++) {
        const Include *include = &includes->list.items[i];
        const SourceFile *file =
            find_include(sources, include->name, &(Token){.file = include->from});
        same = file && hash_of(file) == include->found;
    }
    sources->files = files;
    diagnostics_free(&ignored);
    return same;
}

static bool declares_shader(Sources *sources, const char *path, const char *name) {
    const char *declared = map_get_name(&sources->shader_names, path);
    if (!declared) {
        Arena scratch = {0};
        TokenSpan span = span_of(read_quietly(sources, path, &scratch));
        while (!span_is_empty(span) && strcasecmp(span_take(&span)->text, "Shader") != 0) {
        }
        declared = arena_strdup(sources->arena, span_peek(span, 0)->text);
        (void)map_put_name(&sources->shader_names, sources->arena, path, (void *)declared);
        sources->arena->exhausted |= scratch.exhausted;
        arena_free(&scratch);
    }
    return declared && strcmp(declared, name) == 0;
}

bool sources_find_shader(Sources *sources, const char *name, const SourceFile **found) {
    *found = NULL;
    if (!list_project(sources)) {
        return false;
    }
    LIST_EACH (const char *, listed, sources->shader_paths) {
        const char *path = NULL;
        if (declares_shader(sources, *listed, name) &&
            look_in(sources, ".", *listed, (Location){.file = sources->shader}, &path) && path) {
            *found = sources_read(sources, path, (Location){.file = sources->shader});
            return *found != NULL;
        }
    }
    return !sources->arena->exhausted;
}

static void read_meta(Sources *sources, const char *meta) {
    Arena scratch = {0};
    TokenSpan span = span_of(read_quietly(sources, meta, &scratch));
    while (!span_is_empty(span) && !token_is(span_take(&span), "guid")) {
    }
    span_take(&span);
    char *path = arena_strndup(sources->arena, meta, strlen(meta) - strlen(".meta"));
    (void)map_put_name(&sources->assets, sources->arena, span_peek(span, 0)->text, path);
    sources->arena->exhausted |= scratch.exhausted;
    arena_free(&scratch);
}

bool sources_find_asset(Sources *sources, const char *guid, const char **path) {
    if (!list_project(sources)) {
        return false;
    }
    while (!map_get_name(&sources->assets, guid) &&
           sources->metas_read < sources->meta_paths.count) {
        read_meta(sources, sources->meta_paths.items[sources->metas_read++]);
    }
    const char *found = *guid ? map_get_name(&sources->assets, guid) : NULL;
    *path = NULL;
    return found ? look_in(sources, ".", found, (Location){.file = sources->shader}, path)
                 : !sources->arena->exhausted;
}
