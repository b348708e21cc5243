#include "load/changes/changes.h"

#include "load/changes/entry_changes.h"
#include "load/format/format.h"

#include <stdlib.h>
#include <string.h>

typedef struct OrderedCamera {
    const char *name;
    bool on_screen;
    float priority;
} OrderedCamera;

// As cameras draw, except that names settle ties, which the order in the file would.
static int compare_cameras(const void *left, const void *right) {
    const OrderedCamera *a = left;
    const OrderedCamera *b = right;
    if (a->on_screen != b->on_screen) {
        return a->on_screen - b->on_screen;
    }
    if (a->priority != b->priority) {
        return a->priority < b->priority ? -1 : 1;
    }
    return strcmp(a->name, b->name);
}

static bool draws_as_base(const Camera *camera) {
    return camera->node.active && camera->render_type == CAMERA_BASE;
}

static bool has_base_camera(const Scene *scene, const char *name) {
    LIST_EACH (const Camera, camera, scene->cameras) {
        if (draws_as_base(camera) && strcmp(camera->node.name, name) == 0) {
            return true;
        }
    }
    return false;
}

// The named base cameras that both scenes have, in this one's order.
static void append_camera_order(Speller *speller, const Scene *other, Text *out) {
    const Scene *scene = &speller->scene->scene;
    LIST(OrderedCamera) cameras = {0};
    LIST_EACH (const Camera, camera, scene->cameras) {
        const char *name = camera->node.name;
        if (!draws_as_base(camera) || !origin_has_key(&camera->node.origin, "name") ||
            !has_base_camera(other, name)) {
            continue;
        }
        const OrderedCamera ordered = {
            arena_strndup(&speller->arena, name, stable_name_length(speller, name)),
            !camera->target, camera->priority};
        if (ordered.name) {
            LIST_ADD(&speller->arena, cameras, ordered);
        }
    }
    if (cameras.count > 1) {
        qsort(cameras.items, cameras.count, sizeof *cameras.items, compare_cameras);
    }
    LIST_EACH (const OrderedCamera, camera, cameras) {
        text_printf(out, "%s\"%s\"", camera == cameras.items ? "" : ", ", camera->name);
    }
}

static void compare_camera_order(Comparer *comparer) {
    Text before = {0};
    Text after = {0};
    Speller *spellers = comparer->spellers;
    append_camera_order(&spellers[BEFORE], &spellers[AFTER].scene->scene, &before);
    append_camera_order(&spellers[AFTER], &spellers[BEFORE].scene->scene, &after);
    if (strcmp(text_string(&before), text_string(&after)) != 0) {
        add_change(comparer, "camera order changed from %s to %s", text_string(&before),
                   text_string(&after));
    }
    comparer->changes->arena.exhausted |= before.failed || after.failed;
    text_free(&before);
    text_free(&after);
}

// A list of entries that stand alone. The buffers in `execute` run in their order.
static bool is_section(const KeySpec *field) {
    return field->type->kind == KIND_LIST && strcmp(field->key, "execute") != 0 &&
           type_resolve(field->type->item, &(cJSON){.type = cJSON_Object});
}

static void compare_field(Comparer *comparer, const KeySpec *field) {
    Typed values[SIDES];
    for (int side = 0; side < SIDES; side++) {
        Speller *speller = &comparer->spellers[side];
        values[side] = member_or_default(speller, speller->scene->document.root, field);
    }
    if (is_section(field)) {
        compare_entries(comparer, field, values);
    } else if (strcmp(field->key, "$schema") != 0) {
        comparer->subject = "scene";
        compare_values(comparer, field->key, values);
    }
}

// Moves the lines from `first` on to the place `start`, keeping their order.
static void move_lines_up(Changes *changes, size_t start, size_t first) {
    const size_t count = changes->lines.count - first;
    if (count == 0) {
        return;
    }
    const char **lines = changes->lines.items;
    const char **moved = arena_copy(&changes->arena, lines + first, count * sizeof *lines);
    if (moved) {
        memmove(lines + start + count, lines + start, (first - start) * sizeof *lines);
        memcpy(lines + start, moved, count * sizeof *lines);
    }
}

// Namesakes with one change give equal lines, which become one with a count.
static void merge_repeats(Changes *changes, size_t start) {
    Arena scratch = {0};
    Map counts = {0};
    size_t kept = start;
    for (size_t i = start; i < changes->lines.count; i++) {
        const char *line = changes->lines.items[i];
        size_t *count = map_get_name(&counts, line);
        if (count) {
            ++*count;
        } else {
            map_put_name(&counts, &scratch, line,
                         arena_copy(&scratch, &(size_t){1}, sizeof *count));
            changes->lines.items[kept++] = line;
        }
    }
    changes->lines.count = kept;
    for (size_t i = start; i < kept; i++) {
        const char **line = &changes->lines.items[i];
        const size_t *count = map_get_name(&counts, *line);
        if (count && *count > 1) {
            const char *counted = arena_printf(&changes->arena, "%s (%zu times)", *line, *count);
            *line = counted ? counted : *line;
        }
    }
    changes->arena.exhausted |= scratch.exhausted;
    arena_free(&scratch);
}

bool scene_changes(const LoadedScene *before, const LoadedScene *after, Changes *changes) {
    Comparer comparer = {.spellers = {{.scene = before}, {.scene = after}}, .changes = changes};
    const size_t start = changes->lines.count;
    // In the table's order, a section comes before those that refer to it.
    for (const KeySpec *field = scene_type.fields; field->key; field++) {
        const size_t first = changes->lines.count;
        const bool is_cameras = strcmp(field->key, "cameras") == 0;
        if (is_cameras) {
            compare_camera_order(&comparer);
        }
        compare_field(&comparer, field);
        if (is_cameras || strcmp(field->key, "lights") == 0) {
            move_lines_up(changes, start, first);
        }
    }
    merge_repeats(changes, start);
    bool ok = !changes->arena.exhausted;
    for (int side = 0; side < SIDES; side++) {
        ok &= !comparer.spellers[side].arena.exhausted;
        speller_free(&comparer.spellers[side]);
    }
    return ok;
}
