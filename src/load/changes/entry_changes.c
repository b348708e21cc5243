#include "load/changes/entry_changes.h"

#include "load/changes/pairing.h"

#include <string.h>

enum {
    MAX_ANCESTORS = 256, // followed from one entry
    LEAST_GROUP = 4,     // fewer entries that change alike get a line each
    MAX_NAMED = 6,       // of such a group
};

static const char *singular_of(const char *key, Arena *arena) {
    const size_t length = strlen(key);
    const bool adds_es = strcmp(key, "meshes") == 0 || strcmp(key, "canvases") == 0;
    return arena_strndup(arena, key, length - (adds_es ? 2 : 1));
}

static const char *subject_of(Section *section, const SectionEntry *entry) {
    const char *subject =
        *entry->name ? arena_printf(&section->arena, "%s \"%s\"", section->noun, entry->name)
                     : arena_printf(&section->arena, "%s[%zu]", section->key, entry->index);
    return subject ? subject : "";
}

static void note_rename(Section *section, const SectionEntry *before, const SectionEntry *after) {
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

// The topmost of the entry's ancestors that has no partner either; or the entry itself.
static const SectionEntry *unpaired_root(const SectionEntry *entry, const Map *unpaired) {
    for (int i = 0; i < MAX_ANCESTORS; i++) {
        const char *name =
            cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(entry->value.json, "parent"));
        const SectionEntry *parent = name ? map_get_name(unpaired, name) : NULL;
        if (!parent) {
            break;
        }
        entry = parent;
    }
    return entry;
}

// By index: how many unpaired entries have this one as their root. NULL when memory runs out.
static const size_t *count_unpaired_trees(Section *section, int side) {
    const SectionEntry *entries = section->entries[side];
    const size_t count = section->counts[side];
    Map unpaired = {0};
    size_t *sizes = ARENA_ARRAY(&section->arena, size_t, count + 1);
    for (size_t i = 0; i < count; i++) {
        if (!entries[i].partner) {
            map_put_name(&unpaired, &section->arena, entries[i].name, (void *)&entries[i]);
        }
    }
    for (size_t i = 0; sizes && i < count; i++) {
        if (!entries[i].partner) {
            sizes[unpaired_root(&entries[i], &unpaired)->index]++;
        }
    }
    return sizes;
}

// Entries whose names differ only in their numbers, as Unity's copies do: "Tree", "Tree (1)".
typedef struct Series {
    const SectionEntry *first;
    size_t count;
} Series;

// NULL when memory runs out.
static Series *join_series(Section *section, Map *by_stem, const SectionEntry *entry) {
    char *stem = arena_strdup(&section->arena, entry->name);
    if (!stem) {
        return NULL;
    }
    size_t length = 0;
    for (const char *c = entry->name; *c; c++) {
        stem[length] = *c;
        length += strchr("0123456789 ()#", *c) == NULL;
    }
    stem[length] = '\0';
    Series *series = map_get_name(by_stem, stem);
    if (!series) {
        series = arena_copy(&section->arena, &(Series){.first = entry}, sizeof *series);
    }
    if (!series || !map_put_name(by_stem, &section->arena, stem, series)) {
        return NULL;
    }
    series->count++;
    return series;
}

// Entries that come or go with their parent are counted in its line, and a series in its first's.
static void report_unpaired(Section *section, int side, const char *verb) {
    const size_t count = section->counts[side];
    const size_t *sizes = count_unpaired_trees(section, side);
    const Series **series = ARENA_ARRAY(&section->arena, const Series *, count + 1);
    Map by_stem = {0};
    for (size_t i = 0; sizes && series && i < count; i++) {
        series[i] =
            sizes[i] > 0 ? join_series(section, &by_stem, &section->entries[side][i]) : NULL;
    }
    for (size_t i = 0; sizes && series && i < count; i++) {
        const SectionEntry *entry = &section->entries[side][i];
        const bool folded = series[i] && series[i]->count >= LEAST_GROUP;
        if (!series[i] || (folded && series[i]->first != entry)) {
            continue;
        }
        const char *subject = subject_of(section, entry);
        if (folded) {
            add_change(section->comparer, "%s %s, and %zu more named like it", subject, verb,
                       series[i]->count - 1);
        } else if (sizes[i] > 1) {
            add_change(section->comparer, "%s %s, with %zu under it", subject, verb, sizes[i] - 1);
        } else {
            add_change(section->comparer, "%s %s", subject, verb);
        }
    }
}

// Entries whose only change is a move by one offset, as when their parent in Unity moves.
typedef struct MoveGroup {
    const char *offset;
    LIST(const SectionEntry *) entries;
} MoveGroup;

static double coordinate_of(const SectionEntry *entry, int axis) {
    const cJSON *position = cJSON_GetObjectItemCaseSensitive(entry->value.json, "position");
    return position ? cJSON_GetNumberValue(cJSON_GetArrayItem(position, axis)) : 0;
}

static bool only_moves(const SectionEntry *entry) {
    const SectionEntry *sides[] = {entry, entry->partner};
    for (int side = 0; side < SIDES; side++) {
        for (const cJSON *member = sides[side]->value.json->child; member; member = member->next) {
            const cJSON *other =
                cJSON_GetObjectItemCaseSensitive(sides[1 - side]->value.json, member->string);
            const bool counts =
                strcmp(member->string, "position") != 0 && strcmp(member->string, "name") != 0;
            if (counts && !cJSON_Compare(member, other, true)) {
                return false;
            }
        }
    }
    return true;
}

// NULL for an entry with other changes, and when memory runs out.
static MoveGroup *join_move_group(Section *section, Map *groups, const SectionEntry *entry) {
    if (!entry->partner || entry->partner->hash == entry->hash || !only_moves(entry)) {
        return NULL;
    }
    double offset[3];
    for (int axis = 0; axis < 3; axis++) {
        const double exact = coordinate_of(entry, axis) - coordinate_of(entry->partner, axis);
        offset[axis] = round(exact * 1000) / 1000 + 0.0; // to the millimetre, and never -0
    }
    if (offset[0] == 0 && offset[1] == 0 && offset[2] == 0) {
        return NULL; // what differs is a file that it names, or too small to show here
    }
    Text key = {0};
    text_printf(&key, "[%g, %g, %g]", offset[0], offset[1], offset[2]);
    Arena *arena = &section->arena;
    MoveGroup *group = map_get_name(groups, text_string(&key));
    if (!group) {
        const MoveGroup fresh = {.offset = arena_strdup(arena, text_string(&key))};
        group = arena_copy(arena, &fresh, sizeof fresh);
        map_put_name(groups, arena, text_string(&key), group);
    }
    arena->exhausted |= key.failed;
    text_free(&key);
    if (arena->exhausted || !LIST_ADD(arena, group->entries, entry)) {
        return NULL;
    }
    return group;
}

static void report_move_group(Section *section, const MoveGroup *group) {
    const size_t count = group->entries.count;
    Text names = {0};
    for (size_t i = 0; i < count && i < MAX_NAMED; i++) {
        const SectionEntry *entry = group->entries.items[i];
        text_append(&names, i > 0 ? ", " : "");
        if (*entry->name) {
            text_printf(&names, "\"%s\"", entry->name);
        } else {
            text_append(&names, subject_of(section, entry));
        }
    }
    if (count > MAX_NAMED) {
        text_printf(&names, " and %zu more", count - MAX_NAMED);
    }
    add_change(section->comparer, "%zu %s moved by %s: %s", count, section->key, group->offset,
               text_string(&names));
    section->arena.exhausted |= names.failed;
    text_free(&names);
}

static void report_paired(Section *section) {
    Comparer *comparer = section->comparer;
    const size_t count = section->counts[AFTER];
    Map by_offset = {0};
    const MoveGroup **groups = ARENA_ARRAY(&section->arena, const MoveGroup *, count + 1);
    for (size_t i = 0; groups && i < count; i++) {
        groups[i] = join_move_group(section, &by_offset, &section->entries[AFTER][i]);
    }
    for (size_t i = 0; groups && i < count; i++) {
        const SectionEntry *after = &section->entries[AFTER][i];
        const SectionEntry *before = after->partner;
        if (groups[i] && groups[i]->entries.count >= LEAST_GROUP) {
            if (groups[i]->entries.items[0] == after) {
                report_move_group(section, groups[i]);
            }
        } else if (before && before->hash != after->hash) {
            comparer->subject = subject_of(section, after);
            compare_values(comparer, "", (Typed[]){before->value, after->value});
        } else if (before && strcmp(before->stable_name, after->stable_name) != 0) {
            note_rename(section, before, after);
        }
    }
}

void compare_entries(Comparer *comparer, const KeySpec *field, const Typed lists[SIDES]) {
    Section section = {.comparer = comparer, .key = field->key};
    section.noun = singular_of(field->key, &section.arena);
    const bool paired = section.noun && section_pair(&section, lists, field->type->item);
    if (paired) {
        report_unpaired(&section, AFTER, "added");
        report_paired(&section);
        report_unpaired(&section, BEFORE, "removed");
    }
    comparer->changes->arena.exhausted |= !paired || section.arena.exhausted;
    arena_free(&section.arena);
}
