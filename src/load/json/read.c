#include "load/json/read.h"

#include "base/invariant.h"

#include <string.h>

static size_t item_count(const Value *list) {
    return cJSON_IsArray(list->json) ? (size_t)cJSON_GetArraySize(list->json) : 1;
}

static bool check_count(const Value *value, const Type *list, size_t count) {
    if (list->max_count > 0 && count > list->max_count) {
        return fault(value, DIAG_LIMIT, "%zu entries are more than the limit of %zu", count,
                     list->max_count);
    }
    return count >= list->min_count ||
           fault(value, DIAG_INVALID_VALUE, "the list needs at least %zu %s", list->min_count,
                 list->min_count == 1 ? "entry" : "entries");
}

bool allocate_list(const Value *value, const Type *list, void *out) {
    AnyList items;
    memcpy(&items, out, sizeof items);
    if (items.items) {
        return true;
    }
    items.count = items.capacity = item_count(value);
    if (!check_count(value, list, items.count)) {
        return false;
    }
    if (items.count == 0) {
        return true;
    }
    items.items = value_alloc(value, items.count, list->item_size);
    return items.items && memcpy(out, &items, sizeof items);
}

static bool read_list(const Value *value, const Type *list, void *out) {
    AnyList items = {.items = out};
    if (list->item_size == 0 ? !check_count(value, list, item_count(value))
                             : !allocate_list(value, list, out)) {
        return false;
    }
    if (list->item_size > 0) {
        memcpy(&items, out, sizeof items);
    }
    if (!cJSON_IsArray(value->json)) {
        return read_value(value, list->item, items.items);
    }
    bool valid = true;
    for (Value item = value_first(value); item.json; value_advance(&item)) {
        valid &= read_value(&item, list->item, items.items + item.index * list->item_size);
    }
    return valid;
}

static bool read_table(const Value *value, const Type *table, void *out) {
    if (!check_count(value, table, (size_t)cJSON_GetArraySize(value->json))) {
        return false;
    }
    Reader *reader = value->reader;
    Map seen = {0};
    bool valid = true;
    for (Value entry = value_first(value); entry.json; value_advance(&entry)) {
        if (map_get_name(&seen, entry.key)) {
            valid = fault(&entry, DIAG_DUPLICATE_KEY, "the key is given twice; remove one");
        } else {
            valid &= map_put_name(&seen, &reader->scratch, entry.key, reader) &&
                     read_value(&entry, table->item, out);
        }
    }
    return valid;
}

static bool read_admitted(const Value *value, const Type *type, void *out);

static bool read_choice(const Value *value, const Type *choice, void *out) {
    const Type *form = type_pick_form(choice, value->json);
    return form ? read_admitted(value, form, out)
                : fault_expecting(value, DIAG_INVALID_VALUE, choice);
}

static bool read_kind(const Value *value, const Type *type, void *out) {
    switch (type->kind) {
    case KIND_LIST:
        return read_list(value, type, out);
    case KIND_TABLE:
        return read_table(value, type, out);
    case KIND_RECORD:
        return read_record(value, type, out);
    case KIND_TAGGED:
        return read_tagged(value, type, out);
    case KIND_CHOICE:
        return read_choice(value, type, out);
    case KIND_ALIAS:
        return type->store ? type->store(value, out) : read_value(value, type->item, out);
    case KIND_NULL:
    case KIND_BOOL:
    case KIND_INTEGER:
    case KIND_NUMBER:
    case KIND_STRING:
    case KIND_PATH:
    case KIND_WORD:
    case KIND_COLOR:
    case KIND_VECTOR:
        return read_scalar(value, type, out);
    }
    UNREACHABLE();
}

static bool check_rule(const Value *record, const KeyRule *rule) {
    switch (rule->kind) {
    case RULE_NOT_BOTH:
        return forbid_both(record, rule->key, rule->other);
    case RULE_EXACTLY_ONE:
        return require_either(record, rule->key, rule->other);
    case RULE_AT_LEAST_ONE:
        return value_has(record, rule->key) ||
               (rule[1].kind == RULE_OR_ELSE && value_has(record, rule[1].key)) ||
               require_either(record, rule->key, rule->other);
    case RULE_OR_ELSE:
        return true;
    case RULE_NEEDS:
        return !value_has(record, rule->key) || value_has(record, rule->other) ||
               key_in_doubt(record, rule->other) ||
               fault_at(record, rule->key, DIAG_INVALID_VALUE,
                        "this has no effect without \"%s\"; give that too", rule->other);
    case RULE_REQUIRED:
        return value_has(record, rule->key) || key_in_doubt(record, rule->key) ||
               fault(record, DIAG_MISSING_KEY, "the key \"%s\" is missing, so nothing can use this",
                     rule->key);
    }
    UNREACHABLE();
}

static bool check_rules(const Value *record, const KeyRule *rules) {
    bool valid = true;
    for (const KeyRule *rule = rules; rule && rule->key; rule++) {
        valid &= check_rule(record, rule);
    }
    return valid;
}

static bool read_admitted(const Value *value, const Type *type, void *out) {
    void *destination = type->enter ? type->enter(value, out) : out;
    if (!destination) {
        return false;
    }
    bool valid = read_kind(value, type, destination);
    if (value->reader->stopped) {
        return false;
    }
    valid &= check_rules(value, type->rules);
    return (!type->finish || type->finish(value, out)) && valid;
}

bool read_value(const Value *value, const Type *type, void *out) {
    return reader_goes_on(value) &&
           (type_admits(type, value->json) ? read_admitted(value, type, out)
                                           : fault_expecting(value, DIAG_WRONG_TYPE, type));
}
