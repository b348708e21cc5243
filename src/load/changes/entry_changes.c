#include "load/changes/entry_changes.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

enum { MAX_NAMESAKES_TRIED = 64 }; // for each entry, in search of the most similar

typedef struct Entry {
    Typed value;
    size_t index;
    const char *name;        // as written; "" for none
    const char *stable_name; // without an importer's number
    uint64_t hash;           // of all but the name
    struct Entry *partner;   // on the other side; or NULL
} Entry;

typedef struct Section {
    Comparer *comparer;
    const char *key;
    const char *noun; // the key's singular
    Entry *entries[SIDES];
    size_t counts[SIDES];
    Arena arena;
} Section;

static const char *singular_of(const char *key, Arena *arena) {
    const size_t length = strlen(key);
    const bool adds_es = strcmp(key, "meshes") == 0 || strcmp(key, "canvases") == 0;
    return arena_strndup(arena, key, length - (adds_es ? 2 : 1));
}

static bool list_entries(Section *section, int side, Typed list, const Type *item_type) {
    Speller *speller = &section->comparer->spellers[side];
    section->counts[side] = (size_t)cJSON_GetArraySize(list.json);
    section->entries[side] = ARENA_ARRAY(&section->arena, Entry, section->counts[side] + 1);
    const cJSON *json = list.json ? list.json->child : NULL;
    Text spelled = {0};
    for (size_t i = 0; section->entries[side] && json; i++, json = json->next) {
        const char *name = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(json, "name"));
        Entry *entry = &section->entries[side][i];
        *entry = (Entry){{json, item_type, list.key}, i, .name = name ? name : ""};
        entry->stable_name =
            arena_strndup(&section->arena, entry->name, stable_name_length(speller, entry->name));
        text_truncate(&spelled, 0);
        spell_value(speller, entry->value, true, &spelled);
        entry->hash = XXH3_64bits(spelled.data, spelled.length);
    }
    const bool ok = !spelled.failed && !section->arena.exhausted;
    text_free(&spelled);
    return ok;
}

typedef enum Likeness { SAME_NAME = 1, SAME_CONTENT = 2 } Likeness;

// The unpaired entries of the later scene that have one name, one content, or both.
typedef struct Group {
    LIST(Entry *) entries;
    size_t first_free;
} Group;

static const char *group_key(const Entry *entry, unsigned likeness, Arena *arena) {
    return arena_printf(arena, "%llx %s",
                        likeness & SAME_CONTENT ? (unsigned long long)entry->hash : 0,
                        likeness & SAME_NAME ? entry->stable_name : "");
}

static size_t count_equal_members(const Entry *a, const Entry *b) {
    size_t count = 0;
    for (const cJSON *member = a->value.json->child; member; member = member->next) {
        const cJSON *other = cJSON_GetObjectItemCaseSensitive(b->value.json, member->string);
        count += cJSON_Compare(member, other, true) != 0;
    }
    return count;
}

static Entry *take_partner(Group *group, const Entry *entry, unsigned likeness) {
    while (group->first_free < group->entries.count &&
           group->entries.items[group->first_free]->partner) {
        group->first_free++;
    }
    const size_t end = group->first_free + (likeness & SAME_CONTENT ? 1 : MAX_NAMESAKES_TRIED);
    Entry *best = NULL;
    size_t best_count = 0;
    for (size_t i = group->first_free; i < end && i < group->entries.count; i++) {
        Entry *candidate = group->entries.items[i];
        const size_t count = count_equal_members(entry, candidate);
        if (!candidate->partner && (!best || count > best_count)) {
            best = candidate;
            best_count = count;
        }
    }
    return best;
}

static bool add_to_group(Map *groups, Entry *entry, unsigned likeness, Arena *arena) {
    const char *key = group_key(entry, likeness, arena);
    Group *group = key ? map_get_name(groups, key) : NULL;
    if (key && !group) {
        group = ARENA_NEW(arena, Group);
    }
    return group && map_put_name(groups, arena, key, group) &&
           LIST_ADD(arena, group->entries, entry);
}

static bool pair_entries(Section *section, unsigned likeness) {
    Arena scratch = {0};
    Map groups = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < section->counts[AFTER]; i++) {
        Entry *entry = &section->entries[AFTER][i];
        ok = entry->partner || add_to_group(&groups, entry, likeness, &scratch);
    }
    for (size_t i = 0; ok && i < section->counts[BEFORE]; i++) {
        Entry *entry = &section->entries[BEFORE][i];
        const char *key = entry->partner ? NULL : group_key(entry, likeness, &scratch);
        Group *group = key ? map_get_name(&groups, key) : NULL;
        Entry *partner = group ? take_partner(group, entry, likeness) : NULL;
        if (partner) {
            entry->partner = partner;
            partner->partner = entry;
        }
    }
    ok = ok && !scratch.exhausted;
    arena_free(&scratch);
    return ok;
}

static const char *subject_of(Section *section, const Entry *entry) {
    const char *subject =
        *entry->name ? arena_printf(&section->arena, "%s \"%s\"", section->noun, entry->name)
                     : arena_printf(&section->arena, "%s[%zu]", section->key, entry->index);
    return subject ? subject : "";
}

static void note_rename(Section *section, const Entry *before, const Entry *after) {
    Comparer *comparer = section->comparer;
    Speller *speller = &comparer->spellers[BEFORE];
    const char *key = arena_printf(&section->arena, "%s/%s", section->noun, before->name);
    if (key) {
        map_put_name(&speller->renames, &speller->arena, key, (void *)after->name);
    }
    // An importer names a shared mesh after whatever uses it first.
    if (!speller->scene->document.imported || strcmp(section->key, "meshes") != 0) {
        add_change(comparer, "%s renamed to \"%s\"", subject_of(section, before), after->name);
    }
}

static void report_entries(Section *section) {
    Comparer *comparer = section->comparer;
    for (size_t i = 0; i < section->counts[AFTER]; i++) {
        const Entry *after = &section->entries[AFTER][i];
        const Entry *before = after->partner;
        if (!before) {
            add_change(comparer, "%s added", subject_of(section, after));
        } else if (before->hash != after->hash) {
            comparer->subject = subject_of(section, after);
            compare_values(comparer, "", (Typed[]){before->value, after->value});
        } else if (strcmp(before->stable_name, after->stable_name) != 0) {
            note_rename(section, before, after);
        }
    }
    for (size_t i = 0; i < section->counts[BEFORE]; i++) {
        if (!section->entries[BEFORE][i].partner) {
            add_change(comparer, "%s removed", subject_of(section, &section->entries[BEFORE][i]));
        }
    }
}

void compare_entries(Comparer *comparer, const KeySpec *field, const Typed lists[SIDES]) {
    Section section = {.comparer = comparer, .key = field->key};
    section.noun = singular_of(field->key, &section.arena);
    const Type *item_type = field->type->item;
    const bool paired = section.noun && list_entries(&section, BEFORE, lists[BEFORE], item_type) &&
                        list_entries(&section, AFTER, lists[AFTER], item_type) &&
                        pair_entries(&section, SAME_NAME | SAME_CONTENT) &&
                        pair_entries(&section, SAME_NAME) && pair_entries(&section, SAME_CONTENT);
    if (paired) {
        report_entries(&section);
    }
    comparer->changes->arena.exhausted |= !paired || section.arena.exhausted;
    arena_free(&section.arena);
}
