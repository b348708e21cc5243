#include "load/json/type.h"

#include "base/invariant.h"

#include <string.h>
#include <strings.h>

size_t type_fields(const Type *record, const KeySpec *fields[MAX_FIELDS]) {
    size_t count = record->base ? type_fields(record->base, fields) : 0;
    for (const KeySpec *field = record->fields; field->key; field++) {
        assert(count < MAX_FIELDS);
        fields[count++] = field;
    }
    return count;
}

const KeySpec *type_find_field(const Type *record, const char *key) {
    for (const KeySpec *field = record->fields; field->key; field++) {
        if (strcmp(field->key, key) == 0) {
            return field;
        }
    }
    return record->base ? type_find_field(record->base, key) : NULL;
}

bool type_find_word(const Type *type, const char *word, int32_t *value) {
    for (int32_t i = 0; type->words[i]; i++) {
        if (strcasecmp(type->words[i], word) == 0) {
            *value = i;
            return true;
        }
    }
    for (const Synonym *synonym = type->synonyms; synonym && synonym->word; synonym++) {
        if (strcasecmp(synonym->word, word) == 0) {
            *value = synonym->value;
            return true;
        }
    }
    return false;
}

void type_suggest_words(const Type *type, Suggestion *suggestion) {
    for (const char *const *word = type->words; word && *word; word++) {
        suggest_consider(suggestion, *word);
    }
    for (const Synonym *synonym = type->synonyms; synonym && synonym->word; synonym++) {
        suggest_consider(suggestion, synonym->word);
    }
    for (size_t i = 0; type->kind == KIND_CHOICE && type->forms[i]; i++) {
        type_suggest_words(type->forms[i], suggestion);
    }
}

bool type_admits(const Type *type, const cJSON *json) {
    switch (type->kind) {
    case KIND_NULL:
        return cJSON_IsNull(json);
    case KIND_BOOL:
        return cJSON_IsBool(json);
    case KIND_INTEGER:
    case KIND_NUMBER:
        return cJSON_IsNumber(json);
    case KIND_STRING:
    case KIND_PATH:
    case KIND_WORD:
        return cJSON_IsString(json);
    case KIND_COLOR:
        return cJSON_IsString(json) || cJSON_IsArray(json);
    case KIND_VECTOR:
        return cJSON_IsArray(json);
    case KIND_LIST:
        return cJSON_IsArray(json) || (type->takes_bare_item && type_admits(type->item, json));
    case KIND_TABLE:
    case KIND_RECORD:
    case KIND_TAGGED:
        return cJSON_IsObject(json) || (type->is_switch && cJSON_IsBool(json));
    case KIND_ALIAS:
        return type_admits(type->item, json);
    case KIND_CHOICE:
        break;
    }
    const Type *const *form = type->forms;
    while (*form && !type_admits(*form, json)) {
        form++;
    }
    return *form != NULL;
}

static bool has_known_key(const Type *record, const cJSON *json) {
    const cJSON *member = json->child;
    while (member && !type_find_field(record, member->string)) {
        member = member->next;
    }
    return member != NULL;
}

// Tells apart forms that admit the same sort of value.
static bool resembles(const Type *type, const cJSON *json) {
    int32_t word = 0;
    switch (type->kind) {
    case KIND_WORD:
        return type_find_word(type, json->valuestring, &word);
    case KIND_COLOR:
        return cJSON_IsArray(json) || json->valuestring[0] == '#';
    case KIND_VECTOR: {
        const size_t count = (size_t)cJSON_GetArraySize(json);
        return count >= type->min_count && count <= type->max_count;
    }
    case KIND_RECORD:
        return has_known_key(type, json);
    case KIND_ALIAS:
        return resembles(type->item, json);
    case KIND_CHOICE:
        return type_pick_form(type, json) != NULL;
    case KIND_NULL:
    case KIND_BOOL:
    case KIND_INTEGER:
    case KIND_NUMBER:
    case KIND_STRING:
    case KIND_PATH:
    case KIND_LIST:
    case KIND_TABLE:
    case KIND_TAGGED:
        return true;
    }
    UNREACHABLE();
}

const Type *type_pick_form(const Type *type, const cJSON *json) {
    if (type->kind == KIND_TAGGED) {
        const char *tag = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(json, type->tag));
        int32_t index = 0;
        return tag && type_find_word(type, tag, &index) ? type->forms[index] : NULL;
    }
    const Type *candidate = NULL;
    size_t candidate_count = 0;
    for (const Type *const *form = type->forms; *form; form++) {
        if (!type_admits(*form, json)) {
            continue;
        }
        if (resembles(*form, json)) {
            return *form;
        }
        candidate = *form;
        candidate_count++;
    }
    // A lone candidate can say more about what is wrong, unless it is only a word.
    return candidate_count == 1 && candidate->kind != KIND_WORD ? candidate : NULL;
}

const Type *type_resolve(const Type *type, const cJSON *json) {
    if (!type || !type_admits(type, json)) {
        return NULL;
    }
    if (type->kind == KIND_CHOICE || type->kind == KIND_TAGGED) {
        return type_resolve(type_pick_form(type, json), json);
    }
    if (type->kind == KIND_ALIAS || (type->kind == KIND_LIST && !cJSON_IsArray(json))) {
        return type_resolve(type->item, json);
    }
    return type;
}

const Type *type_of_member(const Type *container, const char *key) {
    if (container->kind != KIND_RECORD) {
        return container->item;
    }
    const KeySpec *field = type_find_field(container, key);
    return field ? field->type : NULL;
}

bool type_visit_paths(const Type *type, cJSON *json, PathVisitor *visit, void *context) {
    const Type *resolved = type_resolve(type, json);
    if (resolved && resolved->kind == KIND_PATH) {
        return visit(context, json);
    }
    for (cJSON *member = resolved ? json->child : NULL; member; member = member->next) {
        if (!type_visit_paths(type_of_member(resolved, member->string), member, visit, context)) {
            return false;
        }
    }
    return true;
}

// What goes before an alternative in "a, b or c".
static const char *separator(size_t index, bool is_last) {
    if (index == 0) {
        return "";
    }
    return is_last ? " or " : ", ";
}

static void describe_number(const char *noun, const Range *range, Text *out) {
    if (range->only) {
        for (size_t i = 0; range->only[i]; i++) {
            text_printf(out, "%s%d", separator(i, !range->only[i + 1]), range->only[i]);
        }
    } else if (range->has_max) {
        text_printf(out, "%s %s %.10g %s %.10g", noun, range->exclusive ? "above" : "from",
                    range->min, range->exclusive ? "and below" : "to", range->max);
    } else if (range->has_min) {
        text_printf(out, "%s %s %.10g", noun, range->exclusive ? "above" : "of at least",
                    range->min);
    } else {
        text_append(out, noun);
    }
}

// `ends` says whether this is the last of the alternatives being listed.
static void describe(const Type *type, bool ends, Text *out) {
    static const char *const nouns[KIND_ALIAS + 1] = {
        [KIND_NULL] = "null",        [KIND_BOOL] = "true or false", [KIND_STRING] = "a string",
        [KIND_PATH] = "a path",      [KIND_LIST] = "a list",        [KIND_TABLE] = "an object",
        [KIND_RECORD] = "an object", [KIND_TAGGED] = "an object",
    };
    const char *noun = type->noun ? type->noun : nouns[type->kind];
    if (noun) {
        text_printf(out, "%s%s", type->is_switch ? "true, false or " : "", noun);
    } else if (type->kind == KIND_WORD) {
        for (size_t i = 0; type->words[i]; i++) {
            text_printf(out, "%s\"%s\"", separator(i, ends && !type->words[i + 1]), type->words[i]);
        }
    } else if (type->kind == KIND_CHOICE) {
        for (size_t i = 0; type->forms[i]; i++) {
            const bool is_last = ends && !type->forms[i + 1];
            text_append(out, separator(i, is_last));
            describe(type->forms[i], is_last, out);
        }
    } else if (type->kind == KIND_ALIAS) {
        describe(type->item, ends, out);
    } else if (type->kind != KIND_VECTOR) {
        describe_number(type->kind == KIND_INTEGER ? "a whole number" : "a number", &type->range,
                        out);
    } else if (type->min_count == type->max_count) {
        text_printf(out, "a list of %zu numbers", type->max_count);
    } else {
        text_printf(out, "a list of %zu to %zu numbers", type->min_count, type->max_count);
    }
}

void type_describe(const Type *type, Text *out) {
    describe(type, true, out);
}
