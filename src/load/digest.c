#include "load/digest.h"

#include "base/limits.h"
#include "io/path.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

typedef struct Digest {
    const char *root; // confines reads; or NULL
    char folder[PATH_MAX];
    Arena arena;
    Map seen;
    XXH128_hash_t sum; // so that the order of the files does not count
} Digest;

// A file that cannot be read counts as empty: loading could take nothing from it either.
static bool add_file(Digest *digest, const char *path, const char *place) {
    Diagnostics unheard = {0};
    Arena scratch = {0};
    Bytes bytes = {0};
    const Files files = {.root = digest->root, .diagnostics = &unheard};
    const bool read =
        files_read(&files, path, LIMIT_ASSET_FILE_BYTES, (Location){0}, &scratch, &bytes);
    const XXH128_hash_t hash =
        XXH3_128bits_withSeed(bytes.data, read ? bytes.size : 0, XXH3_64bits(place, strlen(place)));
    digest->sum.low64 += hash.low64;
    digest->sum.high64 += hash.high64;
    const bool ok = read || unheard.fault == FAULT_INPUT;
    arena_free(&scratch);
    diagnostics_free(&unheard);
    return ok;
}

static bool add_once(Digest *digest, const char *path, bool is_input) {
    char real[PATH_MAX];
    if (!realpath(path, real) || map_get_name(&digest->seen, real)) {
        return true;
    }
    const char *place = is_input ? "" : path_relative(digest->folder, real, &digest->arena);
    return place && map_put_name(&digest->seen, &digest->arena, real, digest) &&
           add_file(digest, path, place);
}

bool loaded_scene_digest(const LoadedScene *loaded, uint8_t bytes[DIGEST_BYTES]) {
    Digest digest = {.root = loaded->assets.files.root, .sum = {loaded->text_hash, 0}};
    if (!realpath(loaded->document.folder, digest.folder)) {
        strcpy(digest.folder, "/");
    }
    // A JSON scene may have come from memory or a pipe, so it was hashed as it was read.
    bool ok = loaded->text_hash != 0 || add_once(&digest, loaded->document.file, true);
    for (size_t i = 0; ok && i < loaded->used_files.paths.count; i++) {
        ok = add_once(&digest, loaded->used_files.paths.items[i], false);
    }
    XXH128_canonical_t canonical;
    XXH128_canonicalFromHash(&canonical, digest.sum);
    memcpy(bytes, canonical.digest, DIGEST_BYTES);
    arena_free(&digest.arena);
    return ok;
}
