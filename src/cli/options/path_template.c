#include "cli/options/path_template.h"

#include "cli/options/options.h"
#include "io/path.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_FRAME_DIGITS = 20 };

typedef enum PieceKind {
    PIECE_CHARACTER,
    PIECE_NAME,
    PIECE_PATH,
    PIECE_FRAME,
    PIECE_INVALID
} PieceKind;

typedef struct Piece {
    PieceKind kind;
    size_t length; // in the template
    int digits;    // a frame number is padded with zeros to this many
} Piece;

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static Piece piece_at(const char *text) {
    if (starts_with(text, "{{") || starts_with(text, "}}")) {
        return (Piece){PIECE_CHARACTER, 2, 0};
    }
    if (*text != '{') {
        return (Piece){PIECE_CHARACTER, 1, 0};
    }
    const char *close = strchr(text, '}');
    const size_t length = close ? (size_t)(close - text) + 1 : strlen(text);
    if (starts_with(text, "{name}")) {
        return (Piece){PIECE_NAME, length, 0};
    }
    if (starts_with(text, "{path}")) {
        return (Piece){PIECE_PATH, length, 0};
    }
    if (starts_with(text, "{frame}")) {
        return (Piece){PIECE_FRAME, length, 0};
    }
    if (starts_with(text, "{frame:")) {
        const char *width = text + strlen("{frame:");
        const long digits = strtol(width, NULL, 10);
        if (width + strspn(width, "0123456789") == close && digits > 0 &&
            digits <= MAX_FRAME_DIGITS) {
            return (Piece){PIECE_FRAME, length, (int)digits};
        }
    }
    return (Piece){PIECE_INVALID, length, 0};
}

bool path_template_parse(const char *text, const char *flag, PathTemplate *path,
                         Diagnostics *diagnostics) {
    *path = (PathTemplate){.text = text};
    while (*text) {
        const Piece piece = piece_at(text);
        if (piece.kind == PIECE_INVALID) {
            return USAGE_ERROR(
                diagnostics,
                "the path for %s holds %.*s; use {name}, {path}, {frame} or {frame:04}, or "
                "{{ for a brace",
                flag, (int)piece.length, text);
        }
        path->has_name |= piece.kind == PIECE_NAME;
        path->has_path |= piece.kind == PIECE_PATH;
        path->has_frame |= piece.kind == PIECE_FRAME;
        text += piece.length;
    }
    return true;
}

const char *path_extension(const char *path) {
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? dot : name + strlen(name);
}

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static void append_without_extension(Text *out, const char *path) {
    text_append_bytes(out, path, (size_t)(path_extension(path) - path));
}

const char *path_template_expand(const PathTemplate *path, const Input *input, int32_t frame,
                                 Arena *arena) {
    Text out = {0};
    for (const char *text = path->text; *text;) {
        const Piece piece = piece_at(text);
        if (piece.kind == PIECE_NAME) {
            append_without_extension(&out, path_name(input->relative));
        } else if (piece.kind == PIECE_PATH) {
            append_without_extension(&out, input->relative);
        } else if (piece.kind == PIECE_FRAME) {
            text_printf(&out, "%0*d", piece.digits, frame);
        } else {
            text_append_bytes(&out, text, 1);
        }
        text += piece.length;
    }
    const char *expanded = out.failed ? NULL : arena_strdup(arena, text_string(&out));
    text_free(&out);
    return expanded;
}
