#include "load/unity/graph/model_ids.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include <xxhash.h>

static void list_id(ModelIds *ids, int64_t class_id, int64_t id, const char *name) {
    const char *key = arena_printf(ids->arena, "%" PRId64 " %s", class_id, name);
    const char *unique = key ? model_ids_unique_name(ids, "listed", key) : NULL;
    if (unique) {
        map_put_name(&ids->listed, ids->arena, unique, arena_copy(ids->arena, &id, sizeof id));
    }
}

void model_ids_read(ModelIds *ids, const Field *importer) {
    const int64_t ids_per_class = 100000;
    FIELD_EACH (entry, field_get(importer, "fileIDToRecycleName")) {
        const int64_t id = strtoll(entry->key, NULL, 10);
        list_id(ids, id / ids_per_class, id, field_text(entry, "", ""));
    }
    FIELD_EACH (entry, field_get(importer, "internalIDToNameTable")) {
        FIELD_EACH (id, field_get(entry, "first")) {
            list_id(ids, strtoll(id->key, NULL, 10), field_int(id, "", 0),
                    field_text(entry, "second", ""));
        }
    }
}

// How often `name` has been counted in `scope` before.
static size_t count_use(ModelIds *ids, const char *scope, const char *name) {
    const char *key = arena_printf(ids->arena, "%s\n%s", scope, name);
    size_t *uses = key ? map_get_name(&ids->repeats, key) : NULL;
    if (key && !uses) {
        uses = ARENA_NEW(ids->arena, size_t);
        map_put_name(&ids->repeats, ids->arena, key, uses);
    }
    return uses ? (*uses)++ : 0;
}

static const char *numbered(ModelIds *ids, const char *name, size_t repeat) {
    const char *result = repeat > 0 ? arena_printf(ids->arena, "%s %zu", name, repeat) : name;
    return result ? result : name;
}

const char *model_ids_unique_name(ModelIds *ids, const char *scope, const char *name) {
    return numbered(ids, name, count_use(ids, scope, name));
}

static int64_t hash(ModelIds *ids, const char *type, const char *name, size_t repeat) {
    const char *text = arena_printf(ids->arena, "Type:%s->%s%zu", type, name, repeat);
    return text ? (int64_t)XXH64(text, strlen(text), 0) : 0;
}

PartIds model_ids_take(ModelIds *ids, ClassId class_id, const char *type, const char *name,
                       const char *path) {
    PartIds part = {0};
    const size_t repeat = count_use(ids, type, name);
    const char *renamed = numbered(ids, name, repeat);
    const char *key = arena_printf(ids->arena, "%d %s", class_id, renamed);
    const int64_t *listed = key ? map_get_name(&ids->listed, key) : NULL;
    if (listed) {
        part.ids[part.count++] = *listed;
        map_put_name(&ids->listed, ids->arena, key, NULL); // each is handed out once
    }
    if (path) {
        part.ids[part.count++] = hash(ids, type, path, count_use(ids, "paths", path));
    }
    part.ids[part.count++] = hash(ids, type, name, repeat);
    if (repeat > 0) {
        part.ids[part.count++] = hash(ids, type, renamed, 0);
    }
    return part;
}
