#include "load/model/assimp/file_io.h"

#include "base/limits.h"
#include "io/path.h"

#include <string.h>

typedef struct OpenFile {
    struct aiFile file; // first, so that callbacks can cast back
    Bytes bytes;
    size_t position;
} OpenFile;

bool assimp_read_file(const Files *files, const char *path, Arena *arena, Bytes *bytes) {
    if (!files_read(files, path, LIMIT_ASSET_FILE_BYTES, (Location){0}, arena, bytes)) {
        return false;
    }
    const bool wide =
        !path_has_extension(path, ".stl") && bytes->size >= 2 &&
        (memcmp(bytes->data, "\xff\xfe", 2) == 0 || memcmp(bytes->data, "\xfe\xff", 2) == 0);
    if (bytes->size >= 3 && !path_has_extension(path, ".stl") &&
        memcmp(bytes->data, "\xef\xbb\xbf", 3) == 0) {
        *bytes = (Bytes){bytes->data + 3, bytes->size - 3};
    }
    return !wide || files_read_text(files, path, (Location){0}, arena, bytes);
}

// With `strict`, a path that leaves the asset root is an error and not merely a miss.
static const char *try_file(const Files *files, const char *folder, const char *reference,
                            bool strict, Arena *arena) {
    Diagnostics found = {0};
    const Files quiet = {.root = files->root, .diagnostics = &found};
    const char *path =
        reference ? files_resolve(&quiet, folder, reference, (Location){0}, arena) : NULL;
    if (path ||
        (strict && found.list.count > 0 && found.list.items->id == DIAG_OUTSIDE_ASSET_ROOT)) {
        diagnostics_merge(files->diagnostics, &found);
    }
    diagnostics_free(&found);
    return path;
}

const char *assimp_find_file(const Files *files, const char *folder, const char *reference,
                             Arena *arena) {
    static const char *const usual_folders[] = {"", "textures/", "Textures/", "../textures/",
                                                "../Textures/"};
    const char *name = reference + strlen(reference);
    while (name > reference && name[-1] != '/' && name[-1] != '\\') {
        name--;
    }
    if (*name == '\0') {
        return NULL;
    }
    const bool absolute = reference[0] == '/' || reference[0] == '\\' || reference[1] == ':';
    const char *path = absolute ? NULL : try_file(files, folder, reference, false, arena);
    for (size_t i = 0; !path && i < COUNT_OF(usual_folders); i++) {
        path = try_file(files, folder, arena_printf(arena, "%s%s", usual_folders[i], name), false,
                        arena);
    }
    return path ? path : try_file(files, folder, reference, !absolute, arena);
}

static size_t on_read(struct aiFile *file, char *out, size_t size, size_t count) {
    OpenFile *open = (OpenFile *)file;
    const size_t available = size > 0 ? (open->bytes.size - open->position) / size : 0;
    count = count < available ? count : available;
    if (count > 0) {
        memcpy(out, open->bytes.data + open->position, count * size);
    }
    open->position += count * size;
    return count;
}

static size_t on_tell(struct aiFile *file) {
    return ((OpenFile *)file)->position;
}

static size_t on_size(struct aiFile *file) {
    return ((OpenFile *)file)->bytes.size;
}

static enum aiReturn on_seek(struct aiFile *file, size_t offset, enum aiOrigin origin) {
    OpenFile *open = (OpenFile *)file;
    offset += origin == aiOrigin_CUR   ? open->position
              : origin == aiOrigin_END ? open->bytes.size
                                       : 0;
    if (offset > open->bytes.size) {
        return aiReturn_FAILURE;
    }
    open->position = offset;
    return aiReturn_SUCCESS;
}

static bool read_companion(AssimpFiles *files, const char *name, Bytes *bytes) {
    const size_t prefix = (size_t)(path_name(ASSIMP_MODEL_STEM) - ASSIMP_MODEL_STEM);
    if (strncmp(name, ASSIMP_MODEL_STEM, prefix) != 0) {
        return false; // one of the respellings that Assimp tries after a miss
    }
    // For want of the library that an OBJ names, Assimp asks for one named as the model is.
    const char *reference = strcmp(name, ASSIMP_MODEL_STEM ".mtl") == 0 && files->missing
                                ? files->fallback_library
                                : name + prefix;
    const char *path = assimp_find_file(&files->files, files->folder, reference, files->arena);
    const char **slot = path ? LIST_PUSH(files->arena, files->opened) : NULL;
    if (!slot) {
        files->missing = files->missing ? files->missing : arena_strdup(files->arena, reference);
        return false;
    }
    *slot = path;
    return assimp_read_file(&files->files, path, files->arena, bytes);
}

static struct aiFile *on_open(struct aiFileIO *io, const char *name, const char *mode) {
    AssimpFiles *files = (AssimpFiles *)io;
    Bytes bytes = files->model;
    if (mode[0] != 'r' ||
        (strcmp(name, files->model_name) != 0 && !read_companion(files, name, &bytes))) {
        return NULL;
    }
    const OpenFile open = {.file = {.ReadProc = on_read,
                                    .TellProc = on_tell,
                                    .FileSizeProc = on_size,
                                    .SeekProc = on_seek},
                           .bytes = bytes};
    return arena_copy(files->arena, &open, sizeof open);
}

// The arena owns the file.
static void on_close(struct aiFileIO *io, struct aiFile *file) {
    (void)io;
    (void)file;
}

void assimp_files_connect(AssimpFiles *files) {
    files->io = (struct aiFileIO){.OpenProc = on_open, .CloseProc = on_close};
}
