#include "load/changes/pairing.h"

#include <string.h>
#include <xxhash.h>

enum { MAX_NAMESAKES_TRIED = 64 }; // for each entry, in search of the most similar

static bool list_entries(Section *section, int side, Typed list, const Type *item_type) {
    Speller *speller = &section->comparer->spellers[side];
    section->counts[side] = (size_t)cJSON_GetArraySize(list.json);
    section->entries[side] = ARENA_ARRAY(&section->arena, SectionEntry, section->counts[side] + 1);
    const cJSON *json = list.json ? list.json->child : NULL;
    Text spelled = {0};
    for (size_t i = 0; section->entries[side] && json; i++, json = json->next) {
        const char *name = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(json, "name"));
        SectionEntry *entry = &section->entries[side][i];
        *entry = (SectionEntry){{json, item_type, list.key}, i, .name = name ? name : ""};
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
    LIST(SectionEntry *) entries;
    size_t first_free;
} Group;

static const char *group_key(const SectionEntry *entry, unsigned likeness, Arena *arena) {
    return arena_printf(arena, "%llx %s",
                        likeness & SAME_CONTENT ? (unsigned long long)entry->hash : 0,
                        likeness & SAME_NAME ? entry->stable_name : "");
}

static size_t count_equal_members(const SectionEntry *a, const SectionEntry *b) {
    size_t count = 0;
    for (const cJSON *member = a->value.json->child; member; member = member->next) {
        const cJSON *other = cJSON_GetObjectItemCaseSensitive(b->value.json, member->string);
        count += cJSON_Compare(member, other, true) != 0;
    }
    return count;
}

static SectionEntry *take_partner(Group *group, const SectionEntry *entry, unsigned likeness) {
    while (group->first_free < group->entries.count &&
           group->entries.items[group->first_free]->partner) {
        group->first_free++;
    }
    const size_t end = group->first_free + (likeness & SAME_CONTENT ? 1 : MAX_NAMESAKES_TRIED);
    SectionEntry *best = NULL;
    size_t best_count = 0;
    for (size_t i = group->first_free; i < end && i < group->entries.count; i++) {
        SectionEntry *candidate = group->entries.items[i];
        const size_t count = count_equal_members(entry, candidate);
        if (!candidate->partner && (!best || count > best_count)) {
            best = candidate;
            best_count = count;
        }
    }
    return best;
}

static bool add_to_group(Map *groups, SectionEntry *entry, unsigned likeness, Arena *arena) {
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
        SectionEntry *entry = &section->entries[AFTER][i];
        ok = entry->partner || add_to_group(&groups, entry, likeness, &scratch);
    }
    for (size_t i = 0; ok && i < section->counts[BEFORE]; i++) {
        SectionEntry *entry = &section->entries[BEFORE][i];
        const char *key = entry->partner ? NULL : group_key(entry, likeness, &scratch);
        Group *group = key ? map_get_name(&groups, key) : NULL;
        SectionEntry *partner = group ? take_partner(group, entry, likeness) : NULL;
        if (partner) {
            entry->partner = partner;
            partner->partner = entry;
        }
    }
    ok = ok && !scratch.exhausted;
    arena_free(&scratch);
    return ok;
}

bool section_pair(Section *section, const Typed lists[SIDES], const Type *item_type) {
    return list_entries(section, BEFORE, lists[BEFORE], item_type) &&
           list_entries(section, AFTER, lists[AFTER], item_type) &&
           pair_entries(section, SAME_NAME | SAME_CONTENT) && pair_entries(section, SAME_NAME) &&
           pair_entries(section, SAME_CONTENT);
}
