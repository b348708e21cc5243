#include "cli/inputs.h"

#include "base/limits.h"
#include "cli/options/option_values.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

// Unlike an asset, this may be a pipe: the user named it. "-" is stdin.
static bool read_stream(const char *path, Text *text, Diagnostics *diagnostics) {
    const bool is_stdin = strcmp(path, "-") == 0;
    const Location at = {.file = is_stdin ? "<stdin>" : path};
    FILE *stream = is_stdin ? stdin : fopen(path, "rb");
    char block[1 << 16];
    while (stream && !feof(stream) && !ferror(stream) && !text->failed &&
           text->length <= LIMIT_TEXT_FILE_BYTES) {
        text_append_bytes(text, block, fread(block, 1, sizeof block, stream));
    }
    bool ok = !text->failed;
    if (!stream || ferror(stream)) {
        ok = diagnose(diagnostics, DIAG_UNREADABLE_FILE, at, "cannot be read: %s; check the path",
                      strerror(errno));
    } else if (text->length > LIMIT_TEXT_FILE_BYTES) {
        ok = diagnose(diagnostics, DIAG_LIMIT, at, "is longer than the limit of %zu MiB; split it",
                      LIMIT_TEXT_FILE_BYTES >> 20);
    }
    if (stream && !is_stdin) {
        fclose(stream);
    }
    return ok;
}

// One path a line, or between NULs as `find -print0` writes them. Skips blank lines and # comments.
static bool add_listed(Options *options, const Text *list) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    const char *line = text_string(list);
    const char *end = line + list->length;
    if (strncmp(line, byte_order_mark, strlen(byte_order_mark)) == 0) {
        line += strlen(byte_order_mark);
    }
    bool ok = true;
    while (ok && line < end) {
        const size_t length = strcspn(line, "\r\n");
        if (strspn(line, " \t") < length && *line != '#') {
            ok = strings_add(&options->inputs, arena_strndup(&options->arena, line, length),
                             &options->arena);
        }
        line += length + 1;
    }
    return ok;
}

static bool read_list(Options *options, Diagnostics *diagnostics) {
    Text list = {0};
    const bool ok =
        read_stream(options->input_list, &list, diagnostics) && add_listed(options, &list);
    text_free(&list);
    return ok && (options->inputs.count > 0 ||
                  USAGE_ERROR(diagnostics, "the list %s names no input; put one path on each line",
                              options->input_list));
}

bool inputs_gather(Options *options, Text *standard_input, Diagnostics *diagnostics) {
    if (options->input_list && !read_list(options, diagnostics)) {
        return false;
    }
    size_t readers = 0;
    LIST_EACH (const char *, input, options->inputs) {
        readers += strcmp(*input, "-") == 0;
        // Each worker loads for itself, and a pipe can be read only once.
        struct stat status;
        if (stat(*input, &status) == 0 && S_ISFIFO(status.st_mode)) {
            options->jobs = 1;
        }
    }
    const bool list_took_it = options->input_list && strcmp(options->input_list, "-") == 0;
    if (readers + list_took_it > 1) {
        return USAGE_ERROR(diagnostics, "stdin can be read only once; give - once");
    }
    return readers == 0 || read_stream("-", standard_input, diagnostics);
}
