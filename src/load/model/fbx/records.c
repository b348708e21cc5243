#include "load/model/fbx/records.h"

#include <string.h>

static const char BINARY_MAGIC[] = "Kaydara FBX Binary  ";

bool fbx_open(FbxFile *fbx, ModelImport *import) {
    *fbx = (FbxFile){.import = import};
    if (!model_file_read(&fbx->file, import, import->path)) {
        return false;
    }
    if (strncmp(fbx->file.start, BINARY_MAGIC, sizeof BINARY_MAGIC - 1) == 0) {
        return fbx_parse_binary(fbx);
    }
    if (!model_file_to_text(&fbx->file) || !fbx_parse_text(fbx)) {
        return false;
    }
    // A file with no header is told by its layout.
    const double guess = fbx_child(fbx, &fbx->root, "Objects") ? 6100 : 5000;
    const FbxRecord *header = fbx_child(fbx, &fbx->root, "FBXHeaderExtension");
    fbx->version = fbx_index(fbx_child_number(fbx, header, "FBXVersion", guess), UINT32_MAX);
    return true;
}

bool fbx_fault(const FbxFile *fbx, const char *at, const char *format, ...) {
    if (!import_is_well(fbx->import)) {
        return false;
    }
    va_list arguments;
    va_start(arguments, format);
    const char *cause = arena_vprintf(&fbx->import->scratch, format, arguments);
    va_end(arguments);
    return cause && model_file_fault(&fbx->file, at, "%s", cause);
}

void fbx_leave_out(const FbxFile *fbx, const char *what) {
    diagnose(fbx->import->files.diagnostics, DIAG_NOT_REPRODUCED, (Location){0},
             "the %s in \"%s\" are left out; bake them into meshes and transforms", what,
             fbx->file.path);
}

bool fbx_equals(Word word, const char *text) {
    return word.length == strlen(text) &&
           (word.length == 0 || memcmp(word.text, text, word.length) == 0);
}

const FbxRecord *fbx_find(const FbxFile *fbx, const FbxRecord *first, const char *name) {
    size_t steps = 0;
    for (; first && !fbx_equals(first->name, name); first = first->next) {
        steps++;
    }
    return import_spend(fbx->import, steps + 1, 1) ? first : NULL;
}

const FbxRecord *fbx_child(const FbxFile *fbx, const FbxRecord *record, const char *name) {
    return record ? fbx_find(fbx, record->children, name) : NULL;
}

FbxCursor fbx_values(const FbxFile *fbx, const FbxRecord *record) {
    return record ? (FbxCursor){fbx, record->values, record->values_end} : (FbxCursor){.fbx = fbx};
}

FbxValue fbx_next(FbxCursor *cursor) {
    if (cursor->at == cursor->end) {
        return (FbxValue){.text.text = ""};
    }
    return cursor->fbx->file.is_text ? fbx_next_text(cursor) : fbx_next_binary(cursor);
}

FbxValue fbx_value(const FbxFile *fbx, const FbxRecord *record, size_t index) {
    FbxCursor cursor = fbx_values(fbx, record);
    for (; index > 0; index--) {
        fbx_next(&cursor);
    }
    return fbx_next(&cursor);
}

Word fbx_string(const FbxFile *fbx, const FbxRecord *record, size_t index) {
    const FbxValue value = fbx_value(fbx, record, index);
    return value.kind == FBX_STRING ? value.text : (Word){"", 0};
}

Word fbx_child_string(const FbxFile *fbx, const FbxRecord *record, const char *name) {
    return fbx_string(fbx, fbx_child(fbx, record, name), 0);
}

double fbx_child_number(const FbxFile *fbx, const FbxRecord *record, const char *name,
                        double fallback) {
    const FbxValue value = fbx_value(fbx, fbx_child(fbx, record, name), 0);
    return value.kind == FBX_NUMBER ? value.number : fallback;
}

// No fewer than the values that are left.
static size_t most_values(FbxCursor cursor) {
    size_t count = 1;
    if (cursor.fbx->file.is_text) {
        for (const char *at = cursor.at; at < cursor.end; at++) {
            count += *at == ',';
        }
        return count;
    }
    while (fbx_next(&cursor).kind != FBX_ABSENT) {
        count++;
    }
    return count;
}

FbxNumbers fbx_child_numbers(const FbxFile *fbx, const FbxRecord *record, const char *name,
                             Arena *arena) {
    FbxCursor cursor = fbx_values(fbx, fbx_child(fbx, record, name));
    const size_t most = most_values(cursor);
    FbxValue value = fbx_next(&cursor);
    if (value.kind == FBX_ARRAY) {
        return fbx_decode_array(fbx, value, arena);
    }
    double *values =
        value.kind == FBX_ABSENT ? NULL : import_alloc(fbx->import, arena, most, sizeof *values);
    size_t count = 0;
    for (; values && value.kind != FBX_ABSENT && count < most; value = fbx_next(&cursor)) {
        if (value.kind != FBX_NUMBER) {
            fbx_fault(fbx, cursor.at, "expected only numbers in \"%s\"", name);
            return (FbxNumbers){0};
        }
        values[count++] = value.number;
    }
    return (FbxNumbers){values, count};
}
