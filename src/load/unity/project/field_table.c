#include "load/unity/project/field_table.h"

#include "base/number.h"

#include <stdio.h>
#include <string.h>

enum { MAX_PATH_LENGTH = 255, RECENT_KEYS = 64 };

static const FieldTable any_object = {
    .no_effect =
        "m_ObjectHideFlags, m_CorrespondingSourceObject, m_PrefabInstance, m_PrefabAsset, "
        "m_PrefabParentObject, m_PrefabInternal, m_ExtensionPtr, m_GameObject, m_Enabled, "
        "m_Name, m_Script, m_EditorHideFlags, m_EditorClassIdentifier, m_GeneratorAsset, userData, "
        "assetBundleName, assetBundleVariant"};

typedef struct Span {
    const char *text;
    size_t length;
} Span;

// A table and its bases, ready for look-up.
typedef struct TableIndex {
    Map named;           // path to the table that names it
    Map partly_named;    // the paths above those
    LIST(Span) prefixes; // of paths that end in *
} TableIndex;

// What one scene has learnt of a table.
typedef struct TableUse {
    const TableIndex *index;
    const char *passed[RECENT_KEYS]; // keys that needed no look, by their place in an object
} TableUse;

typedef struct Auditor {
    FieldAudit *audit;
    const FieldTable *table;
    const TableIndex *index;
    const char **passed;
    const char *subject;
} Auditor;

// Indexing

static void index_path(TableIndex *index, const FieldTable *table, Span path, Arena *arena) {
    if (path.text[path.length - 1] == '*') {
        (void)LIST_ADD(arena, index->prefixes, (Span){path.text, path.length - 1});
    } else if (!map_get(&index->named, path.text, path.length)) {
        map_put(&index->named, arena, path.text, path.length, (void *)table);
    }
    for (size_t i = 0; i < path.length; i++) {
        if (path.text[i] == '.') {
            map_put(&index->partly_named, arena, path.text, i, index);
        }
    }
}

static void index_paths(TableIndex *index, const FieldTable *table, const char *paths,
                        Arena *arena) {
    while (paths && *paths) {
        const size_t length = strcspn(paths, ",");
        if (length > 0) {
            index_path(index, table, (Span){paths, length}, arena);
        }
        paths += length + strspn(paths + length, ", ");
    }
}

static const void *make_index(const void *table, Arena *arena) {
    TableIndex *index = ARENA_NEW(arena, TableIndex);
    if (!index) {
        return NULL;
    }
    for (const FieldTable *level = table; level; level = level->base) {
        index_paths(index, level, level->read, arena);
        index_paths(index, level, level->no_effect, arena);
        for (const UnsupportedField *rule = level->unsupported; rule && rule->path; rule++) {
            index_paths(index, level, rule->path, arena);
        }
    }
    index_paths(index, &any_object, any_object.no_effect, arena);
    return arena->exhausted ? NULL : index;
}

static TableUse *use_of(FieldAudit *audit, const FieldTable *table) {
    TableUse *use = map_get(&audit->tables, &table, sizeof table);
    if (use) {
        return use;
    }
    const TableIndex *index = memo_get(audit->memo, memo_key("field table", &table, sizeof table),
                                       make_index, table, audit->arena);
    use = index ? arena_copy(audit->arena, &(TableUse){.index = index}, sizeof *use) : NULL;
    return use && map_put(&audit->tables, audit->arena, &table, sizeof table, use) ? use : NULL;
}

// Unknown fields

static bool is_named(const TableIndex *index, const char *path, size_t length) {
    bool named = map_get(&index->named, path, length) != NULL;
    for (size_t i = 0; !named && i < index->prefixes.count; i++) {
        named = strncmp(path, index->prefixes.items[i].text, index->prefixes.items[i].length) == 0;
    }
    return named;
}

// Writes as much of `text` as fits after the first `length` characters. Returns the new length.
static size_t append(char path[MAX_PATH_LENGTH + 1], size_t length, const char *text) {
    const size_t added = strnlen(text, MAX_PATH_LENGTH - length);
    memcpy(path + length, text, added);
    path[length + added] = '\0';
    return length + added;
}

// `path` starts with the parent's, which is `parent_length` long, and the rest is overwritten.
static void find_unknown(const Auditor *auditor, const Field *parent,
                         char path[MAX_PATH_LENGTH + 1], size_t parent_length) {
    FIELD_EACH (field, parent) {
        if (parent->kind == FIELD_SEQUENCE) {
            find_unknown(auditor, field, path, parent_length);
            continue;
        }
        // The objects of one class list the same keys in the same order.
        const char **passed =
            parent_length == 0 ? &auditor->passed[(field - parent->items) % RECENT_KEYS] : NULL;
        if (passed && *passed && strcmp(*passed, field->key) == 0) {
            continue;
        }
        const size_t length =
            append(path, append(path, parent_length, parent_length > 0 ? "." : ""), field->key);
        if (is_named(auditor->index, path, length) ||
            strcmp(field->key, "serializedVersion") == 0) {
            if (passed) {
                *passed = field->key;
            }
            continue;
        }
        if (map_get(&auditor->index->partly_named, path, length)) {
            find_unknown(auditor, field, path, length);
            continue;
        }
        const char *what = arena_printf(auditor->audit->arena, "%s.%s", auditor->table->name, path);
        omissions_add(auditor->audit->omissions, (Gap){.what = what,
                                                       .instead = "an unknown field, ignored",
                                                       .subject = auditor->subject,
                                                       .at = field});
    }
}

// Harmless values

// Whether the field equals the words at *cursor, which then moves past them.
static bool consume_value(const Field *field, const char **cursor) {
    const bool is_reference = field_is_reference(field);
    if (field->kind == FIELD_MAPPING && !is_reference) {
        FIELD_EACH (part, field) {
            if (strcmp(part->key, "serializedVersion") != 0 && !consume_value(part, cursor)) {
                return false;
            }
        }
        return true;
    }
    const Span word = {*cursor, strcspn(*cursor, " |")};
    *cursor += word.length + (word.text[word.length] == ' ');
    const char *word_end = NULL;
    const double expected = parse_double(word.text, &word_end);
    if (is_reference) {
        return expected == (double)reference_id(field);
    }
    if (field->kind == FIELD_SEQUENCE) {
        return expected == field->count;
    }
    // An override that clears a reference leaves an empty scalar, which counts as 0.
    const char *text_end = NULL;
    const double actual = parse_double(field->text, &text_end);
    if (word.length > 0 && word_end == word.text + word.length && *text_end == '\0') {
        const double tolerance = expected == floor(expected) ? 0 : 1e-5 * fabs(expected);
        return actual == expected || fabs(actual - expected) <= tolerance;
    }
    return strlen(field->text) == word.length && strncmp(field->text, word.text, word.length) == 0;
}

// A parameter's value, or NULL when it is not overridden; any other field as it is.
static const Field *effective_value(const Field *field) {
    const Field *overridden = field_either(field, "m_OverrideState", "overrideState");
    if (!overridden) {
        return field;
    }
    return field_flag(overridden, "", false) ? field_either(field, "m_Value", "value") : NULL;
}

static bool is_one_of(const Field *field, const char *values) {
    while (values) {
        const char *cursor = values;
        if (consume_value(field, &cursor) && (*cursor == '|' || *cursor == '\0')) {
            return true;
        }
        const char *bar = strchr(values, '|');
        values = bar ? bar + 1 : NULL;
    }
    return false;
}

// An absent field counts as 0.
static bool condition_holds(const Field *fields, const char *condition) {
    static const Field absent = {.key = "", .text = "0"};
    char path[MAX_PATH_LENGTH + 1];
    const size_t length = strcspn(condition, "!=");
    const bool negated = condition[length] == '!';
    snprintf(path, sizeof path, "%.*s", (int)length, condition);
    const Field *field = effective_value(field_get(fields, path));
    return is_one_of(field ? field : &absent, condition + length + negated + 1) != negated;
}

// Checks what `rest` of the rule's path leads to from `field`.
static void check_rule(const Auditor *auditor, const UnsupportedField *rule, const Field *field,
                       const char *rest) {
    if (field && *rest && field->kind == FIELD_SEQUENCE) {
        FIELD_EACH (item, field) {
            check_rule(auditor, rule, item, rest);
        }
        return;
    }
    if (field && *rest) {
        const size_t length = strcspn(rest, ".");
        check_rule(auditor, rule, field_child(field, rest, length),
                   rest + length + (rest[length] == '.'));
        return;
    }
    const Field *value = effective_value(field);
    if (value && !is_one_of(value, rule->harmless)) {
        const char *what =
            arena_printf(auditor->audit->arena, "%s.%s", auditor->table->name, rule->path);
        omissions_add(auditor->audit->omissions,
                      (Gap){.what = what,
                            .instead = rule->instead ? rule->instead : "ignored",
                            .subject = auditor->subject,
                            .at = value});
    }
}

void field_audit(FieldAudit *audit, const FieldTable *table, const Field *fields,
                 const char *subject) {
    const void *key[] = {table, fields};
    if (!fields || map_get(&audit->audited, key, sizeof key)) {
        return;
    }
    TableUse *use = use_of(audit, table);
    if (!use || !map_put(&audit->audited, audit->arena, key, sizeof key, audit)) {
        return;
    }
    const Auditor auditor = {audit, table, use->index, use->passed, subject};
    char path[MAX_PATH_LENGTH + 1];
    find_unknown(&auditor, fields, path, 0);
    for (const FieldTable *level = table; level; level = level->base) {
        for (const UnsupportedField *rule = level->unsupported; rule && rule->path; rule++) {
            if (map_get_name(&auditor.index->named, rule->path) == level &&
                (!rule->when || condition_holds(fields, rule->when))) {
                check_rule(&auditor, rule, fields, rule->path);
            }
        }
    }
}
