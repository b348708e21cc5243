#include "load/format/names.h"

#include "load/json/read.h"

#include <string.h>

// In the order of Namespace's bits.
static const struct {
    const char *key, *noun;
    bool unique; // as the trace and the command line tell them apart by name
} lists[] = {
    {"render_textures", "render texture", true},
    {"materials", "material", true},
    {"objects", "object", false},
    {"lights", "light", false},
    {"cameras", "camera", true},
    {"canvases", "canvas", false},
    {"meshes", "mesh", true},
};

typedef struct Named {
    const char *name;
    void *entry;
    size_t index;
    size_t twin; // the next entry of that name; 0 when there is none
    bool reported_as_ambiguous;
} Named;

typedef struct NameList {
    Named *items;
    size_t count;
    Map by_name;
    bool incomplete; // a name may be missing through a fault that has its own report
    bool searched_for_misspelt_keys;
} NameList;

typedef struct NameIndex {
    Value root;
    NameList lists[COUNT_OF(lists)];
} NameIndex;

static bool is_among(size_t list, Namespace among) {
    return (among >> list & 1U) != 0;
}

static bool add_name(NameList *names, size_t list, const Value *entry, void *address) {
    const Value name = value_member(entry, "name");
    const char *text = cJSON_GetStringValue(name.json);
    if (!text || !*text) {
        names->incomplete |= !cJSON_IsObject(entry->json) || (name.json && !text);
        return true;
    }
    Named *first = map_get_name(&names->by_name, text);
    if (first && lists[list].unique) {
        fault(&name, DIAG_DUPLICATE_NAME, "%s[%zu] is also named \"%s\"; rename one",
              lists[list].key, first->index, text);
    } else if (first && first->twin == 0) {
        first->twin = entry->index;
    } else if (!first) {
        first = &names->items[names->count++];
        *first = (Named){text, address, entry->index, 0, false};
        map_put_name(&names->by_name, &entry->reader->scratch, text, first);
    }
    return reader_goes_on(entry);
}

static bool index_list(const Value *root, const KeySpec *field, size_t list) {
    Reader *reader = root->reader;
    NameList *names = &reader->names->lists[list];
    const Value value = value_member(root, field->key);
    void *destination = (char *)reader->scene + field->offset;
    if (!cJSON_IsArray(value.json) || !allocate_list(&value, field->type, destination)) {
        names->incomplete = value.json != NULL;
        return true;
    }
    AnyList entries;
    memcpy(&entries, destination, sizeof entries);
    names->items = ARENA_ARRAY(&reader->scratch, Named, entries.count);
    bool going = names->items && map_reserve(&names->by_name, &reader->scratch, entries.count);
    for (Value entry = value_first(&value); going && entry.json; value_advance(&entry)) {
        going = add_name(names, list, &entry, entries.items + entry.index * field->type->item_size);
    }
    return going;
}

bool names_index(const Value *root, const Type *scene_type) {
    Reader *reader = root->reader;
    reader->names = ARENA_NEW(&reader->scratch, NameIndex);
    if (!reader->names) {
        return false;
    }
    reader->names->root = *root;
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        if (!index_list(root, type_find_field(scene_type, lists[list].key), list)) {
            return false;
        }
    }
    return true;
}

static Named *find_among(const Reader *reader, const char *name, size_t list, Namespace among) {
    return is_among(list, among) ? map_get_name(&reader->names->lists[list].by_name, name) : NULL;
}

void *names_find(const Reader *reader, const char *name, Namespace among) {
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        const Named *named = find_among(reader, name, list, among);
        if (named) {
            return named->entry;
        }
    }
    return NULL;
}

static bool has_misspelt_name_key(const Value *entry) {
    if (!cJSON_IsObject(entry->json) || value_has(entry, "name")) {
        return false;
    }
    Suggestion suggestion = {.typed = "name"};
    for (Value member = value_first(entry); member.json; value_advance(&member)) {
        reader_consider(entry->reader, &suggestion,
                        cJSON_IsString(member.json) ? member.key : NULL);
    }
    return suggestion.best != NULL;
}

static bool is_incomplete(NameIndex *index, size_t list) {
    NameList *names = &index->lists[list];
    const Value value = value_member(&index->root, lists[list].key);
    if (!names->searched_for_misspelt_keys) {
        names->searched_for_misspelt_keys = true;
        for (Value entry = value_first(&value); entry.json; value_advance(&entry)) {
            names->incomplete = names->incomplete || has_misspelt_name_key(&entry);
        }
    }
    return names->incomplete || (!value.json && key_in_doubt(&index->root, lists[list].key));
}

static void report_unknown(const Value *value, Namespace among) {
    Reader *reader = value->reader;
    Suggestion nearest = {.typed = value->json->valuestring};
    size_t last = 0;
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        if (!is_among(list, among)) {
            continue;
        }
        if (is_incomplete(reader->names, list)) {
            return;
        }
        const NameList *names = &reader->names->lists[list];
        for (size_t i = 0; i < names->count; i++) {
            reader_consider(reader, &nearest, names->items[i].name);
        }
        last = list;
    }
    const char *advice = arena_printf(&reader->scratch, "; add it to \"%s\"",
                                      among == NAMES_NODES ? "objects" : lists[last].key);
    fault(value, DIAG_UNKNOWN_REFERENCE, "no %s named \"%s\"%s",
          among == NAMES_NODES ? "object, light, camera or canvas" : lists[last].noun,
          nearest.typed, did_you_mean(reader, &nearest, advice ? advice : ""));
}

void *names_resolve(const Value *value, Namespace among) {
    const char *name = value->json->valuestring;
    const Named *found = NULL;
    size_t found_in = 0;
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        Named *named = find_among(value->reader, name, list, among);
        if (!named) {
            continue;
        }
        if (!found && named->twin == 0) {
            found = named;
            found_in = list;
            continue;
        }
        // One renaming mends every reference, so the first speaks for all.
        if (!named->reported_as_ambiguous) {
            named->reported_as_ambiguous = true;
            fault(value, DIAG_DUPLICATE_NAME, "\"%s\" could be %s[%zu] or %s[%zu]; rename one",
                  name, lists[found ? found_in : list].key, (found ? found : named)->index,
                  lists[list].key, found ? named->index : named->twin);
        }
        return NULL;
    }
    if (!found) {
        report_unknown(value, among);
    }
    return found ? found->entry : NULL;
}
