#include "load/changes/canonical.h"

#include "base/limits.h"
#include "load/format/bulk_data.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

void speller_free(Speller *speller) {
    cJSON_Delete(speller->parsed_defaults);
    arena_free(&speller->arena);
}

static const cJSON *default_of(Speller *speller, const KeySpec *field) {
    const uintptr_t key = (uintptr_t)field;
    cJSON *json = map_get(&speller->defaults, &key, sizeof key);
    if (json || !field_has_default(field)) {
        return json;
    }
    if (!speller->parsed_defaults) {
        speller->parsed_defaults = cJSON_CreateArray();
    }
    json = cJSON_Parse(field->fallback);
    if (!cJSON_AddItemToArray(speller->parsed_defaults, json)) {
        cJSON_Delete(json);
        speller->arena.exhausted = true;
        return NULL;
    }
    map_put(&speller->defaults, &speller->arena, &key, sizeof key, json);
    return json;
}

Typed member_or_default(Speller *speller, const cJSON *record, const KeySpec *field) {
    const cJSON *given = cJSON_GetObjectItemCaseSensitive(record, field->key);
    return (Typed){given ? given : default_of(speller, field), field->type, field->key};
}

size_t stable_name_length(const Speller *speller, const char *name) {
    const char *mark = speller->scene->document.imported ? strrchr(name, '#') : NULL;
    const bool numbered = mark && mark > name && mark[-1] == ' ' && mark[1] &&
                          strspn(mark + 1, "0123456789") == strlen(mark + 1);
    return numbered ? (size_t)(mark - 1 - name) : strlen(name);
}

static void spell_number(const Speller *speller, double number, Text *out) {
    if (number == floor(number) && fabs(number) <= INT32_MAX) {
        text_printf(out, "%d", (int32_t)number);
    } else if (speller->rounds) {
        text_printf(out, "%.6g", number);
    } else {
        text_append_float(out, (float)number);
    }
}

static void spell_numbers(const Speller *speller, const cJSON *list, Text *out) {
    for (const cJSON *item = list->child; item; item = item->next) {
        text_append(out, item == list->child ? "[" : ", ");
        spell_number(speller, item->valuedouble, out);
    }
    text_append(out, list->child ? "]" : "[]");
}

static void spell_vector(const Speller *speller, Typed value, Text *out) {
    bool uniform_scale = strcmp(value.key, "scale") == 0 && value.json->child;
    for (const cJSON *item = value.json->child; uniform_scale && item; item = item->next) {
        uniform_scale = item->valuedouble == value.json->child->valuedouble;
    }
    if (uniform_scale) {
        spell_number(speller, value.json->child->valuedouble, out);
    } else {
        spell_numbers(speller, value.json, out);
    }
}

// As "#rrggbb[aa]" where that is exact.
static void spell_color(const Speller *speller, const cJSON *json, Text *out) {
    float channels[4] = {0, 0, 0, 1};
    if (cJSON_IsString(json)) {
        const char *digits = json->valuestring + 1;
        for (size_t i = 0; i < 4 && strlen(digits) >= 2 * i + 2; i++) {
            const char pair[] = {digits[2 * i], digits[2 * i + 1], '\0'};
            channels[i] = (float)strtol(pair, NULL, 16) / 255;
        }
    }
    size_t count = 0;
    for (const cJSON *item = json->child; item && count < 4; item = item->next) {
        channels[count++] = (float)item->valuedouble;
    }
    count = channels[3] == 1 ? 3 : 4;
    bool exact = true;
    for (size_t i = 0; i < count; i++) {
        const float level = roundf(channels[i] * 255);
        exact &= level / 255 == channels[i] && level >= 0 && level <= 255;
    }
    for (size_t i = 0; i < count; i++) {
        if (exact) {
            text_printf(out, "%s%02x", i == 0 ? "#" : "", (unsigned)roundf(channels[i] * 255));
        } else {
            text_append(out, i == 0 ? "[" : ", ");
            spell_number(speller, channels[i], out);
        }
    }
    text_append(out, exact ? "" : "]");
}

static void spell_word(const Type *type, const char *word, Text *out) {
    int32_t wanted = 0;
    if (type_find_word(type, word, &wanted)) {
        for (int32_t i = 0; type->words[i]; i++) {
            word = i == wanted ? type->words[i] : word;
        }
    }
    text_append(out, word);
}

// A key such as "material" or "materials" refers to the section of that name.
static void spell_string(Speller *speller, Typed value, Text *out) {
    const char *string = value.json->valuestring;
    const size_t key_length = strlen(value.key);
    const bool plural = key_length > 0 && value.key[key_length - 1] == 's';
    Text reference = {0};
    text_printf(&reference, "%.*s/%s", (int)(key_length - plural), value.key, string);
    const char *renamed = map_get_name(&speller->renames, text_string(&reference));
    out->failed |= reference.failed;
    text_free(&reference);
    string = renamed ? renamed : string;
    const bool is_prose = strcmp(value.key, "text") == 0;
    text_printf(out, "\"%.*s\"",
                (int)(is_prose ? strlen(string) : stable_name_length(speller, string)), string);
}

// 0 for a file that cannot be read.
static uint64_t hash_file(Speller *speller, const char *reference) {
    Arena scratch = {0};
    Diagnostics ignored = {0};
    const Files files = {.root = speller->scene->assets.files.root, .diagnostics = &ignored};
    const char *path =
        files_resolve(&files, speller->scene->document.folder, reference, (Location){0}, &scratch);
    Bytes bytes = {0};
    const bool read =
        path && files_read(&files, path, LIMIT_ASSET_FILE_BYTES, (Location){0}, &scratch, &bytes);
    const uint64_t hash = read ? XXH3_64bits(bytes.data, bytes.size) : 0;
    speller->arena.exhausted |= scratch.exhausted;
    diagnostics_free(&ignored);
    arena_free(&scratch);
    return hash;
}

static void spell_file(Speller *speller, const char *reference, Text *out) {
    // These references already depend on the contents, and on nothing else.
    if (is_data_uri(reference) || document_attachment(&speller->scene->document, reference)) {
        text_printf(out, "data" FILE_HASH_MARK "%016" PRIx64,
                    (uint64_t)XXH3_64bits(reference, strlen(reference)));
        return;
    }
    uint64_t *hash = map_get_name(&speller->file_hashes, reference);
    if (!hash) {
        hash =
            arena_copy(&speller->arena, &(uint64_t){hash_file(speller, reference)}, sizeof *hash);
        map_put_name(&speller->file_hashes, &speller->arena, reference, hash);
    }
    text_printf(out, "%s" FILE_HASH_MARK "%016" PRIx64, reference, hash ? *hash : 0);
}

static int compare_texts(const void *left, const void *right) {
    return strcmp(text_string(left), text_string(right));
}

// The members of a table, and the items of a list that is read as a set, such as a layer mask.
static void spell_unordered(Speller *speller, Typed value, const Type *type, Text *out) {
    const size_t count = (size_t)cJSON_GetArraySize(value.json);
    Text *parts = calloc(count + 1, sizeof *parts);
    if (!parts) {
        out->failed = true;
        return;
    }
    Text *part = parts;
    for (const cJSON *item = value.json->child; item; item = item->next, part++) {
        if (type->kind == KIND_TABLE) {
            text_printf(part, "%s: ", item->string);
        }
        spell_value(speller, (Typed){item, type->item, value.key}, false, part);
    }
    qsort(parts, count, sizeof *parts, compare_texts);
    text_append(out, "[");
    for (size_t i = 0; i < count; i++) {
        text_append(out, i > 0 ? ", " : "");
        text_append_text(out, &parts[i]);
        text_free(&parts[i]);
    }
    text_append(out, "]");
    free(parts);
}

static void spell_list(Speller *speller, Typed value, const Type *type, Text *out) {
    const cJSON *first = value.json->child;
    if (!first) {
        text_append(out, "none");
    } else if (type->takes_bare_item && !first->next) {
        spell_value(speller, (Typed){first, type->item, value.key}, false, out);
    } else if (type->kind == KIND_TABLE || type->item_size == 0) {
        spell_unordered(speller, value, type, out);
    } else {
        for (const cJSON *item = first; item; item = item->next) {
            text_append(out, item == first ? "[" : ", ");
            spell_value(speller, (Typed){item, type->item, value.key}, false, out);
        }
        text_append(out, "]");
    }
}

// Appends nothing when the member has its default.
static void spell_member(Speller *speller, const cJSON *member, const KeySpec *field, Text *out) {
    Text given = {0};
    Text fallback = {0};
    spell_value(speller, (Typed){member, field->type, field->key}, false, &given);
    spell_value(speller, member_or_default(speller, NULL, field), false, &fallback);
    if (strcmp(text_string(&given), text_string(&fallback)) != 0) {
        text_printf(out, "%s%s: ", out->length > 0 ? ", " : "", field->key);
        text_append_text(out, &given);
    }
    out->failed |= given.failed || fallback.failed;
    text_free(&given);
    text_free(&fallback);
}

static void spell_record(Speller *speller, Typed value, const Type *type, bool nameless,
                         Text *out) {
    if (cJSON_IsFalse(value.json)) {
        text_append(out, "off");
        return;
    }
    Text members = {0};
    const KeySpec *fields[MAX_FIELDS];
    const size_t count = type_fields(type, fields);
    for (size_t i = 0; i < count; i++) {
        const cJSON *member = cJSON_GetObjectItemCaseSensitive(value.json, fields[i]->key);
        if (member && !(nameless && strcmp(fields[i]->key, "name") == 0)) {
            spell_member(speller, member, fields[i], &members);
        }
    }
    // A tagged record's tag is not among the fields of its form.
    for (const cJSON *member = value.json->child; member; member = member->next) {
        if (cJSON_IsString(member) && !type_find_field(type, member->string)) {
            text_printf(out, "%s ", member->valuestring);
        }
    }
    if (members.length == 0 && type->is_switch) {
        text_append(out, "on");
    } else {
        text_printf(out, "{%s}", text_string(&members));
    }
    out->failed |= members.failed;
    text_free(&members);
}

void spell_value(Speller *speller, Typed value, bool nameless, Text *out) {
    const Type *type = value.json ? type_resolve(value.type, value.json) : NULL;
    switch (type ? type->kind : KIND_NULL) {
    case KIND_BOOL:
        text_append(out, cJSON_IsTrue(value.json) ? "true" : "false");
        break;
    case KIND_INTEGER:
    case KIND_NUMBER:
        spell_number(speller, value.json->valuedouble, out);
        break;
    case KIND_STRING:
        spell_string(speller, value, out);
        break;
    case KIND_PATH:
        spell_file(speller, value.json->valuestring, out);
        break;
    case KIND_WORD:
        spell_word(type, value.json->valuestring, out);
        break;
    case KIND_COLOR:
        spell_color(speller, value.json, out);
        break;
    case KIND_VECTOR:
        spell_vector(speller, value, out);
        break;
    case KIND_LIST:
    case KIND_TABLE:
        spell_list(speller, value, type, out);
        break;
    case KIND_RECORD:
        spell_record(speller, value, type, nameless, out);
        break;
    case KIND_NULL:
    case KIND_TAGGED: // the last three have been resolved
    case KIND_CHOICE:
    case KIND_ALIAS:
        text_append(out, "none");
        break;
    }
}
