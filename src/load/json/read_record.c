#include "load/json/key_hints.h"
#include "load/json/read.h"

#include <string.h>

// A record's members, matched to its fields.
typedef struct Members {
    const Type *record;
    size_t count;
    const KeySpec *fields[MAX_FIELDS];
    const cJSON *given[MAX_FIELDS];
} Members;

// NULL unless `typed` is Unity's name for one of the record's keys.
static const char *key_for_unity_name(const Type *record, const char *typed) {
    for (; record; record = record->base) {
        for (const UnityName *known = record->unity_names; known && known->name; known++) {
            if (suggest_same_word(typed, known->name)) {
                return known->key;
            }
        }
    }
    return NULL;
}

static bool report_unknown_key(const Value *member, const Members *members) {
    const KeyHint *hint = key_hint_find(members->record, member->key);
    if (hint && hint->advice) {
        return fault(member, DIAG_UNKNOWN_KEY, "unknown key \"%s\"; %s", member->key, hint->advice);
    }
    Suggestion nearest = {.typed = member->key};
    Text known = {0};
    for (size_t i = 0; i < members->count; i++) {
        suggest_consider(&nearest, members->fields[i]->key);
        text_printf(&known, "%s%s", i == 0 ? "; the keys here are " : ", ",
                    members->fields[i]->key);
    }
    const char *meant = hint ? hint->key : key_for_unity_name(members->record, member->key);
    nearest.best = meant ? meant : nearest.best;
    if (nearest.best) {
        doubt_key(member->parent, nearest.best);
    }
    fault(member, DIAG_UNKNOWN_KEY, "unknown key \"%s\"%s", member->key,
          did_you_mean(member->reader, &nearest, text_string(&known)));
    text_free(&known);
    return false;
}

static bool report_repeated_key(const Value *member, const cJSON *first) {
    return fault(member, DIAG_DUPLICATE_KEY, "the key is already given on line %u; remove one",
                 document_location(member->reader->document, first).line);
}

static bool is_key(const KeySpec *field, const char *key) {
    return field->key[0] == key[0] && strcmp(field->key, key) == 0;
}

static bool match_members(const Value *value, Members *members) {
    const cJSON *tag = value->tag ? value_member(value, value->tag).json : NULL;
    bool valid = true;
    for (Value member = value_first(value); member.json && reader_goes_on(&member);
         value_advance(&member)) {
        size_t i = 0;
        while (i < members->count && !is_key(members->fields[i], member.key)) {
            i++;
        }
        if (tag && strcmp(member.key, value->tag) == 0) {
            valid &= member.json == tag || report_repeated_key(&member, tag);
        } else if (i == members->count) {
            valid = report_unknown_key(&member, members);
        } else if (members->given[i]) {
            valid = report_repeated_key(&member, members->given[i]);
        } else {
            members->given[i] = member.json;
        }
    }
    return valid;
}

// Parsed once for each reading, however many records use it.
static const cJSON *parsed_default(Reader *reader, const KeySpec *field) {
    const uintptr_t key = (uintptr_t)field;
    cJSON *json = map_get(&reader->defaults, &key, sizeof key);
    if (!json) {
        json = cJSON_Parse(field->fallback);
        reader->scratch.exhausted |= !cJSON_AddItemToArray(reader->parsed_defaults, json);
        map_put(&reader->defaults, &reader->scratch, &key, sizeof key, json);
    }
    return json;
}

static bool report_missing_key(const Value *record, const char *key, const Type *type) {
    Text takes = {0};
    type_describe(type, &takes);
    fault(record, DIAG_MISSING_KEY, "the key \"%s\" is missing; it takes %s", key,
          text_string(&takes));
    text_free(&takes);
    return false;
}

static bool read_field(const Value *record, const KeySpec *field, const cJSON *given, void *out) {
    Value member = {.reader = record->reader, .json = given, .parent = record, .key = field->key};
    if (!given && field_is_required(field)) {
        return !key_in_doubt(record, field->key) &&
               report_missing_key(record, field->key, field->type);
    }
    if (!given && !field->fallback) {
        return true;
    }
    member.json = given ? given : parsed_default(record->reader, field);
    return read_value(&member, field->type, (char *)out + field->offset);
}

// `given` moves along as the fields of the bases, and then of `type`, are read.
static bool read_fields(const Value *value, const Type *type, const cJSON *const **given,
                        void *out) {
    bool valid = true;
    if (type->base) {
        valid = read_fields(value, type->base, given, out);
        valid &= !value->reader->stopped && (!type->base->finish || type->base->finish(value, out));
    }
    for (const KeySpec *field = type->fields; field->key; field++) {
        if (!read_field(value, field, *(*given)++, out)) {
            doubt_key(value, field->key);
            valid = false;
        }
    }
    return valid;
}

// Later stages may point at a key, at a name in a list, or at a key one level down.
static bool is_origin_key(const Value *inner) {
    return inner->key || cJSON_IsString(inner->json);
}

static size_t count_origin_keys(const Value *value) {
    size_t count = 0;
    for (Value member = value_first(value); member.json; value_advance(&member)) {
        count++;
        for (Value inner = value_first(&member); inner.json; value_advance(&inner)) {
            count += is_origin_key(&inner);
        }
    }
    return count;
}

static bool add_origin_key(Origin *origin, const Value *value, const char *key) {
    const Location at = value_position(value);
    origin->keys.items[origin->keys.count++] =
        (OriginKey){.key = key, .file = at.file, .line = at.line, .column = at.column};
    return key != NULL;
}

static bool fill_origin(const Value *value, Origin *origin) {
    Arena *arena = value->reader->arena;
    origin->location = value_locate(value, arena);
    origin->keys.capacity = count_origin_keys(value);
    origin->keys.items = value_alloc(value, origin->keys.capacity, sizeof(OriginKey));
    bool kept = origin->keys.items != NULL;
    for (Value member = value_first(value); kept && member.json; value_advance(&member)) {
        kept = add_origin_key(origin, &member, member.key);
        for (Value inner = value_first(&member); kept && inner.json; value_advance(&inner)) {
            if (is_origin_key(&inner)) {
                kept = add_origin_key(
                    origin, &inner,
                    inner.key ? arena_printf(arena, "%s.%s", member.key, inner.key)
                              : arena_printf(arena, "%s[%zu]", member.key, inner.index));
            }
        }
    }
    return kept;
}

bool read_record(const Value *value, const Type *record, void *out) {
    if (record->has_origin && !fill_origin(value, out)) {
        return false;
    }
    Members members = {.record = record};
    members.count = type_fields(record, members.fields);
    const bool matched = match_members(value, &members);
    const cJSON *const *given = members.given;
    return read_fields(value, record, &given, out) && matched;
}

bool read_tagged(const Value *value, const Type *tagged, void *out) {
    const Type tag_type = {KIND_WORD, .words = tagged->words, .store = tagged->store};
    const Value tag = value_member(value, tagged->tag);
    if (!tag.json) {
        return report_missing_key(value, tagged->tag, &tag_type);
    }
    Value rest = *value;
    rest.tag = tagged->tag;
    return fill_origin(value, out) && read_value(&tag, &tag_type, out) &&
           read_value(&rest, type_pick_form(tagged, value->json), out);
}
