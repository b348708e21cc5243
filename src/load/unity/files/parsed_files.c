#include "load/unity/files/parsed_files.h"

enum { MAX_KEPT_BYTES = 128 << 20 };

static const char *keep_path(ParsedFiles *files, const char *path) {
    char *kept = map_get_name(&files->known_paths, path);
    if (kept) {
        return kept;
    }
    kept = arena_strdup(&files->paths, path);
    return kept && map_put_name(&files->known_paths, &files->paths, path, kept) ? kept : NULL;
}

static AssetFile *parse(ParsedFiles *files, const char *path, Bytes text,
                        Diagnostics *diagnostics) {
    AssetFile *file = ARENA_NEW(&files->arena, AssetFile);
    if (!file) {
        return NULL;
    }
    file->path = keep_path(files, path);
    return file->path && asset_file_parse(file, text, &files->arena, diagnostics) ? file : NULL;
}

const AssetFile *parsed_files_get(ParsedFiles *files, const char *path, Bytes text,
                                  Diagnostics *diagnostics) {
    const MemoKey key = memo_key(path, text.data, text.size);
    AssetFile *file = map_get(&files->by_contents, &key, sizeof key);
    if (file) {
        return file;
    }
    file = parse(files, path, text, diagnostics);
    if (file) {
        file->key = key;
        map_put(&files->by_contents, &files->arena, &key, sizeof key, file);
    }
    if (files->arena.exhausted || files->paths.exhausted) {
        diagnose(diagnostics, DIAG_OUT_OF_MEMORY, (Location){.file = path}, "out of memory");
        return NULL;
    }
    return file;
}

void parsed_files_trim(ParsedFiles *files) {
    if (files->arena.exhausted || files->arena.reserved > MAX_KEPT_BYTES) {
        arena_free(&files->arena);
        files->by_contents = (Map){0};
    }
    files->paths.exhausted = false;
}

void parsed_files_free(ParsedFiles *files) {
    arena_free(&files->arena);
    arena_free(&files->paths);
    memo_free(&files->derived);
    *files = (ParsedFiles){0};
}
