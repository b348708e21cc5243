#include "load/model/model_file.h"

#include "io/encoding.h"

#include <string.h>

bool model_file_read(ModelFile *file, ModelImport *import, const char *path) {
    Bytes bytes;
    if (!import_read(import, path, (Location){0}, &import->scratch, &bytes)) {
        return false;
    }
    const char *start = (const char *)bytes.data;
    *file = (ModelFile){.import = import, .path = path, .start = start, .end = start + bytes.size};
    return true;
}

static bool is_wide_text(const uint8_t *bytes, size_t size) {
    if (size < 4) {
        return false;
    }
    const bool marked = memcmp(bytes, "\xff\xfe", 2) == 0 || memcmp(bytes, "\xfe\xff", 2) == 0;
    return marked || (bytes[0] && !bytes[1] && !bytes[3]) || (!bytes[0] && !bytes[2] && bytes[3]);
}

bool model_file_to_text(ModelFile *file) {
    Bytes bytes = {(const uint8_t *)file->start, (size_t)(file->end - file->start)};
    file->is_text = true;
    if (is_wide_text(bytes.data, bytes.size)) {
        if (!decode_text(bytes, file->path, &file->import->scratch, file->import->files.diagnostics,
                         &bytes)) {
            return false;
        }
        file->start = (const char *)bytes.data;
        file->end = file->start + bytes.size;
    } else if (strncmp(file->start, "\xef\xbb\xbf", 3) == 0) {
        file->start += 3;
    }
    return true;
}

static uint32_t line_at(const ModelFile *file, const char *place) {
    uint32_t line = 1;
    for (const char *at = file->start; at < place; at++) {
        line += *at == '\n' || (*at == '\r' && at[1] != '\n');
    }
    return line;
}

static void report(const ModelFile *file, DiagnosticId id, const char *at, const char *fix,
                   const char *format, va_list arguments) PRINTF_LIKE(5, 0);

static void report(const ModelFile *file, DiagnosticId id, const char *at, const char *fix,
                   const char *format, va_list arguments) {
    Arena *scratch = &file->import->scratch;
    Location location = {.file = file->path};
    if (at && file->is_text) {
        location.line = line_at(file, at);
    } else if (at) {
        location.path = arena_printf(scratch, "byte %td", at - file->start);
    }
    const char *cause = arena_vprintf(scratch, format, arguments);
    if (cause) {
        diagnose(file->import->files.diagnostics, id, location, "%s%s", cause, fix);
    }
}

bool model_file_fault(const ModelFile *file, const char *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(file, DIAG_INVALID_ASSET, at, "; export the model again", format, arguments);
    va_end(arguments);
    return false;
}

bool model_file_cut_short(const ModelFile *file, const char *missing) {
    const char *last = file->is_text && file->end > file->start ? file->end - 1 : file->end;
    return model_file_report(file, DIAG_INVALID_ASSET, last,
                             "the file is cut short before %s; copy or export it again", missing);
}

bool model_file_report(const ModelFile *file, DiagnosticId id, const char *at, const char *format,
                       ...) {
    va_list arguments;
    va_start(arguments, format);
    report(file, id, at, "", format, arguments);
    va_end(arguments);
    return false;
}
