// FBX as text: `Name: value, value { children }`, with comments from a semicolon. From version 7,
// an array is `Name: *count { a: value, value }`.
#include "load/model/fbx/records.h"

#include <string.h>

static const char *skip_space(const char *at, const char *end) {
    while (at < end && ((unsigned char)*at <= ' ' || *at == ';')) {
        at += *at == ';' ? strcspn(at, "\r\n") : 1;
    }
    return at < end ? at : end;
}

static const char *skip_word(const char *at) {
    static const bool ends_word[256] = {
        [','] = true, [':'] = true, [';'] = true, ['{'] = true, ['}'] = true, ['"'] = true};
    while ((unsigned char)*at > ' ' && !ends_word[(unsigned char)*at]) {
        at++;
    }
    return at;
}

// The end of the value at `at`, which is `at` itself if there is none. NULL for an open string.
static const char *skip_value(const char *at, const char *end) {
    if (*at == '"') {
        const char *quote = memchr(at + 1, '"', (size_t)(end - at - 1));
        return quote ? quote + 1 : NULL;
    }
    const char *after = skip_word(at);
    return *after == ':' ? at : after; // the name of the next record
}

// Exporters put a comma before the first value and after the last, too.
static const char *skip_values(const char *at, const char *end) {
    while (true) {
        at = skip_value(skip_space(at, end), end);
        const char *next = at ? skip_space(at, end) : NULL;
        if (!next || *next != ',') {
            return at;
        }
        at = next + 1;
    }
}

static int64_t read_integer(const char *at) {
    uint64_t magnitude = 0;
    for (const char *digit = at + (*at == '-'); *digit >= '0' && *digit <= '9'; digit++) {
        magnitude = magnitude * 10 + (uint64_t)(*digit - '0');
    }
    return (int64_t)(*at == '-' ? 0 - magnitude : magnitude);
}

FbxValue fbx_next_text(FbxCursor *cursor) {
    const char *at = skip_space(cursor->at, cursor->end);
    while (at < cursor->end && *at == ',') {
        at = skip_space(at + 1, cursor->end);
    }
    const char *end = at < cursor->end ? skip_value(at, cursor->end) : NULL;
    if (!end || end == at) {
        cursor->at = cursor->end;
        return fbx_next(cursor);
    }
    cursor->at = end;
    if (*at == '"') {
        return (FbxValue){FBX_STRING, .text = {at + 1, (size_t)(end - at - 2)}};
    }
    FbxValue value = {FBX_NUMBER, .integer = read_integer(at), .text.text = ""};
    if (end - at == 1 && (*at < '0' || *at > '9')) {
        value.number = (unsigned char)*at;
    } else if (read_decimal(at, '.', &value.number) != end) {
        value = (FbxValue){FBX_STRING, .text = {at, (size_t)(end - at)}};
    }
    return value;
}

// Gives an array's record the values of its one child.
static void hoist_array(FbxRecord *record, const char *end) {
    const FbxRecord *child = record->children;
    if (*skip_space(record->values, end) == '*') {
        record->values = child ? child->values : record->values_end;
        record->values_end = child ? child->values_end : record->values_end;
    }
}

// Reads records up to a closing brace, or at depth 0 to the end. Gives what follows, or NULL.
static const char *parse_records(FbxFile *fbx, const char *at, FbxRecord **link, int depth) {
    const ModelFile *file = &fbx->file;
    if (depth >= LIMIT_NESTING) {
        model_file_report(file, DIAG_LIMIT, at,
                          "records are nested more than %d deep; export the model again",
                          LIMIT_NESTING);
        return NULL;
    }
    for (at = skip_space(at, file->end); at < file->end; at = skip_space(at, file->end)) {
        if (*at == '}' && depth > 0) {
            return at + 1;
        }
        const char *colon = skip_word(at);
        if (*colon != ':' && colon < file->end) {
            fbx_fault(fbx, at,
                      fbx->root.children ? "expected a record's name and a colon"
                                         : "this is neither a text nor a binary FBX file");
            return NULL;
        }
        const char *values_end = colon < file->end ? skip_values(colon + 1, file->end) : NULL;
        if (!values_end || (values_end == file->end && *skip_space(colon + 1, file->end) == '\0')) {
            break;
        }
        FbxRecord *record = import_alloc(fbx->import, &fbx->import->scratch, 1, sizeof *record);
        if (!record) {
            return NULL;
        }
        *record = (FbxRecord){{at, (size_t)(colon - at)}, colon + 1, .values_end = values_end};
        *link = record;
        link = &record->next;
        at = skip_space(values_end, file->end);
        at = *at == '{' ? parse_records(fbx, at + 1, &record->children, depth + 1) : at;
        if (!at) {
            return NULL;
        }
        hoist_array(record, file->end);
    }
    if (depth > 0 || at < file->end) {
        model_file_cut_short(file, "the end of a record");
        return NULL;
    }
    return at;
}

bool fbx_parse_text(FbxFile *fbx) {
    return parse_records(fbx, fbx->file.start, &fbx->root.children, 0) != NULL;
}
