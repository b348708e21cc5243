#include "load/unity/files/parsed_files.h"

#include "base/limits.h"
#include "io/encoding.h"
#include "io/file_stamp.h"
#include "io/path.h"

enum { MAX_KEPT_BYTES = 128 << 20 };

typedef struct ParsedFile {
    AssetFile file;
    FileStamp stamp;
    bool is_settled; // the stamp can speak for the bytes
} ParsedFile;

const char *parsed_files_keep_path(ParsedFiles *parsed, const char *path) {
    char *kept = map_get_name(&parsed->known_paths, path);
    if (kept) {
        return kept;
    }
    kept = arena_strdup(&parsed->paths, path);
    return kept && map_put_name(&parsed->known_paths, &parsed->paths, path, kept) ? kept : NULL;
}

// `known` is what was last read from `path`, or NULL.
static ParsedFile *parse_if_changed(ParsedFiles *parsed, ParsedFile *known, const char *path,
                                    Bytes text, Diagnostics *diagnostics) {
    const MemoKey key = memo_key(path, text.data, text.size);
    if (known && known->file.key.high == key.high && known->file.key.low == key.low) {
        return known;
    }
    ParsedFile *entry = ARENA_NEW(&parsed->arena, ParsedFile);
    if (!entry) {
        return NULL;
    }
    entry->file = (AssetFile){.path = parsed_files_keep_path(parsed, path), .key = key};
    const bool ok = entry->file.path &&
                    (path_has_extension(path, ".meta") ? asset_file_parse_meta : asset_file_parse)(
                        &entry->file, without_byte_order_mark(text), &parsed->arena, diagnostics);
    return ok && map_put_name(&parsed->by_path, &parsed->arena, path, entry) ? entry : NULL;
}

const AssetFile *parsed_files_read(ParsedFiles *parsed, const Files *files, const char *path,
                                   Location from) {
    ParsedFile *known = map_get_name(&parsed->by_path, path);
    if (known && known->is_settled && file_stamp_is_current(&known->stamp) &&
        files_allows(files, path)) {
        return &known->file;
    }
    const FileStamp stamp = file_stamp(path);
    const bool is_settled = file_stamp_is_settled(&stamp);
    Arena scratch = {0};
    Bytes text;
    ParsedFile *entry = files_read(files, path, LIMIT_TEXT_FILE_BYTES, from, &scratch, &text)
                            ? parse_if_changed(parsed, known, path, text, files->diagnostics)
                            : NULL;
    if (entry) {
        entry->stamp = stamp;
        entry->stamp.path = entry->file.path;
        entry->is_settled = is_settled;
    }
    if (scratch.exhausted || parsed->arena.exhausted || parsed->paths.exhausted) {
        diagnose(files->diagnostics, DIAG_OUT_OF_MEMORY, (Location){.file = path}, "out of memory");
        entry = NULL;
    }
    arena_free(&scratch);
    return entry ? &entry->file : NULL;
}

void parsed_files_trim(ParsedFiles *parsed) {
    if (parsed->arena.exhausted || parsed->arena.reserved > MAX_KEPT_BYTES) {
        arena_free(&parsed->arena);
        parsed->by_path = (Map){0};
    }
    parsed->paths.exhausted = false;
}

void parsed_files_free(ParsedFiles *parsed) {
    arena_free(&parsed->arena);
    arena_free(&parsed->paths);
    *parsed = (ParsedFiles){0};
}
