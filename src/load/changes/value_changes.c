#include "load/changes/value_changes.h"

#include <string.h>

enum { MAX_SHOWN_LENGTH = 100, HASH_DIGITS = 16 };

void add_change(Comparer *comparer, const char *format, ...) {
    Changes *changes = comparer->changes;
    va_list arguments;
    va_start(arguments, format);
    const char *line = arena_vprintf(&changes->arena, format, arguments);
    va_end(arguments);
    if (line) {
        LIST_ADD(&changes->arena, changes->lines, line);
    }
}

static bool spelled_alike(Comparer *comparer, const Typed values[SIDES], bool nameless) {
    Text texts[SIDES] = {0};
    for (int side = 0; side < SIDES; side++) {
        spell_value(&comparer->spellers[side], values[side], nameless, &texts[side]);
        comparer->changes->arena.exhausted |= texts[side].failed;
    }
    const bool alike = strcmp(text_string(&texts[BEFORE]), text_string(&texts[AFTER])) == 0;
    text_free(&texts[BEFORE]);
    text_free(&texts[AFTER]);
    return alike;
}

// The spelling without its files' hashes, in the speller's arena.
static const char *shown(Speller *speller, Typed value, bool rounded) {
    Text spelled = {0};
    Text plain = {0};
    speller->rounds = rounded;
    spell_value(speller, value, false, &spelled);
    speller->rounds = false;
    for (const char *at = text_string(&spelled); *at;) {
        const size_t length = strcspn(at, FILE_HASH_MARK);
        text_append_bytes(&plain, at, length);
        at += length + strnlen(at + length, 1 + HASH_DIGITS);
    }
    const char *kept = arena_strdup(&speller->arena, text_string(&plain));
    speller->arena.exhausted |= spelled.failed || plain.failed;
    text_free(&spelled);
    text_free(&plain);
    return kept ? kept : "";
}

static void report_values(Comparer *comparer, const char *path, const Typed values[SIDES]) {
    const char *subject = comparer->subject;
    Speller *spellers = comparer->spellers;
    const char *before = shown(&spellers[BEFORE], values[BEFORE], true);
    const char *after = shown(&spellers[AFTER], values[AFTER], true);
    if (strcmp(before, after) == 0) {
        before = shown(&spellers[BEFORE], values[BEFORE], false);
        after = shown(&spellers[AFTER], values[AFTER], false);
    }
    if (strlen(before) > MAX_SHOWN_LENGTH || strlen(after) > MAX_SHOWN_LENGTH) {
        add_change(comparer, "%s: %s changed", subject, path);
    } else if (strcmp(before, after) == 0) {
        add_change(comparer, "%s: %s has new contents in %s", subject, path, after);
    } else if (strcmp(path, "position") == 0) {
        add_change(comparer, "%s moved from %s to %s", subject, before, after);
    } else if (strcmp(path, "active") == 0) {
        add_change(comparer, "%s switched %s", subject,
                   cJSON_IsTrue(values[AFTER].json) ? "on" : "off");
    } else {
        add_change(comparer, "%s: %s changed from %s to %s", subject, path, before, after);
    }
}

static void compare_member(Comparer *comparer, const char *path, const Typed members[SIDES]) {
    const char *inner = arena_printf(&comparer->spellers[BEFORE].arena, "%s%s%s", path,
                                     *path ? "." : "", members[BEFORE].key);
    if (inner) {
        compare_values(comparer, inner, members);
    }
}

static void compare_records(Comparer *comparer, const char *path, const Typed values[SIDES],
                            const Type *record) {
    const KeySpec *fields[MAX_FIELDS];
    const size_t count = type_fields(record, fields);
    for (size_t i = 0; i < count; i++) {
        if (*path || strcmp(fields[i]->key, "name") != 0) {
            const Typed members[] = {
                member_or_default(&comparer->spellers[BEFORE], values[BEFORE].json, fields[i]),
                member_or_default(&comparer->spellers[AFTER], values[AFTER].json, fields[i])};
            compare_member(comparer, path, members);
        }
    }
}

static void compare_tables(Comparer *comparer, const char *path, const Typed values[SIDES],
                           const Type *table) {
    for (int side = 0; side < SIDES; side++) {
        const cJSON *first = values[side].json ? values[side].json->child : NULL;
        for (const cJSON *member = first; member; member = member->next) {
            const char *key = member->string;
            const Typed members[] = {
                {cJSON_GetObjectItemCaseSensitive(values[BEFORE].json, key), table->item, key},
                {cJSON_GetObjectItemCaseSensitive(values[AFTER].json, key), table->item, key}};
            if (side == BEFORE || !members[BEFORE].json) {
                compare_member(comparer, path, members);
            }
        }
    }
}

// Lists of records, such as a canvas's elements, go item by item while they have one length.
static void compare_lists(Comparer *comparer, const char *path, const Typed values[SIDES],
                          const Type *list) {
    const int before = cJSON_GetArraySize(values[BEFORE].json);
    const int after = cJSON_GetArraySize(values[AFTER].json);
    if (before != after) {
        add_change(comparer, "%s: the number of %s changed from %d to %d", comparer->subject, path,
                   before, after);
        return;
    }
    Typed items[] = {{values[BEFORE].json->child, list->item, values[BEFORE].key},
                     {values[AFTER].json->child, list->item, values[AFTER].key}};
    for (int i = 0; i < before; i++) {
        const char *inner = arena_printf(&comparer->spellers[BEFORE].arena, "%s[%d]", path, i);
        if (inner) {
            compare_values(comparer, inner, items);
        }
        items[BEFORE].json = items[BEFORE].json->next;
        items[AFTER].json = items[AFTER].json->next;
    }
}

// The type that both have, where an absent value takes the other's; or NULL.
static const Type *common_type(const Typed values[SIDES]) {
    const Type *types[SIDES];
    for (int side = 0; side < SIDES; side++) {
        const Typed value = values[side].json ? values[side] : values[SIDES - 1 - side];
        types[side] = type_resolve(value.type, value.json);
    }
    return types[BEFORE] == types[AFTER] ? types[BEFORE] : NULL;
}

static bool is_switched_on(Typed value) {
    return value.json && !cJSON_IsFalse(value.json);
}

static bool holds_records(Typed list) {
    return list.json && cJSON_IsObject(list.json->child);
}

void compare_values(Comparer *comparer, const char *path, const Typed values[SIDES]) {
    if (spelled_alike(comparer, values, !*path)) {
        return;
    }
    const Type *type = common_type(values);
    const Kind kind = type ? type->kind : KIND_NULL;
    const size_t earlier = comparer->changes->lines.count;
    if (kind == KIND_RECORD && is_switched_on(values[BEFORE]) && is_switched_on(values[AFTER])) {
        compare_records(comparer, path, values, type);
    } else if (kind == KIND_TABLE) {
        compare_tables(comparer, path, values, type);
    } else if (kind == KIND_LIST &&
               (holds_records(values[BEFORE]) || holds_records(values[AFTER]))) {
        compare_lists(comparer, path, values, type);
    }
    if (comparer->changes->lines.count == earlier) {
        report_values(comparer, path, values);
    }
}
