#include "load/framing/view_setup.h"

#include "base/suggest.h"
#include "load/framing/framing.h"
#include "load/json/build.h"
#include "scene/model.h"

#include <string.h>

static cJSON *member(const cJSON *object, const char *key) {
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

static cJSON *first_entry(const Document *document, const char *list) {
    const cJSON *entries = member(document->root, list);
    return entries ? entries->child : NULL;
}

static bool holds_override(const Document *document, const cJSON *json) {
    const char *file = document_location(document, json).file;
    bool found = file && strcmp(file, "--set") == 0;
    for (const cJSON *child = json->child; child && !found; child = child->next) {
        found = holds_override(document, child);
    }
    return found;
}

bool is_overridden(const Document *document, const cJSON *entry, const char *key) {
    const cJSON *value = member(entry, key);
    return value && holds_override(document, value);
}

cJSON *find_entry(const Document *document, const char *list, const char *name) {
    for (cJSON *entry = first_entry(document, list); entry; entry = entry->next) {
        const char *own = cJSON_GetStringValue(member(entry, "name"));
        if (own && strcmp(own, name) == 0) {
            return entry;
        }
    }
    return NULL;
}

// The model's own lights, which may have any name, come first and all have a position.
cJSON *find_key_light(const Document *document) {
    for (cJSON *entry = first_entry(document, "lights"); entry; entry = entry->next) {
        const char *name = cJSON_GetStringValue(member(entry, "name"));
        if (name && strcmp(name, FRAMING_LIGHT) == 0 &&
            (!member(entry, "position") || is_overridden(document, entry, "position"))) {
            return entry;
        }
    }
    return NULL;
}

// `wanted`, with a number after it if a node has that name. NULL when memory runs out.
static const char *unused_name(Document *document, const char *wanted) {
    static const char *const lists[] = {"objects", "lights", "cameras", "canvases"};
    const char *name = wanted;
    for (size_t i = 0, number = 2; name && i < COUNT_OF(lists); i++) {
        if (find_entry(document, lists[i], name)) {
            name = arena_printf(&document->arena, "%s %zu", wanted, number++);
            i = SIZE_MAX;
        }
    }
    return name;
}

// NULL when memory runs out.
static cJSON *add_entry(Document *document, const char *list, const char *wanted) {
    const char *name = unused_name(document, wanted);
    cJSON *entry =
        name ? json_add_object(document, json_list_at(document, document->root, list), NULL) : NULL;
    return entry && json_add_string(document, entry, "name", name) ? entry : NULL;
}

static void copy_keys(Document *document, cJSON *to, const cJSON *from, const char *const *keys,
                      size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (member(from, keys[i])) {
            json_add(document, to, keys[i], cJSON_Duplicate(member(from, keys[i]), true));
        }
    }
}

// A clip or a variant that the options name.
typedef struct Wanted {
    const char *flag, *key;
    Suggestion nearest;
    bool found;
} Wanted;

static void offer(Document *document, cJSON *entry, Wanted *wanted, const char *name) {
    if (!wanted->nearest.typed) {
        return;
    }
    suggest_consider(&wanted->nearest, name);
    if (strcmp(name, wanted->nearest.typed) == 0) {
        json_add_string(document, entry, wanted->key, name);
        wanted->found = true;
    }
}

static bool require_found(const Wanted *wanted, Diagnostics *diagnostics) {
    const Suggestion *nearest = &wanted->nearest;
    return !nearest->typed || wanted->found ||
           diagnose(diagnostics, DIAG_UNKNOWN_REFERENCE, (Location){.file = wanted->flag},
                    "no model has a %s named \"%s\"; %s%s%s", wanted->flag + strlen("--"),
                    nearest->typed,
                    nearest->best ? "did you mean \"" : "`urprender inspect` lists the names",
                    nearest->best ? nearest->best : "", nearest->best ? "\"?" : "");
}

bool set_up_models(Document *document, const Scene *scene, const ViewOptions *options,
                   Diagnostics *diagnostics) {
    Wanted clip = {"--clip", "animation", .nearest.typed = options->clip};
    Wanted variant = {"--variant", "variant", .nearest.typed = options->variant};
    bool held = false;
    cJSON *entry = first_entry(document, "objects");
    for (size_t i = 0; entry && i < scene->objects.count; i++, entry = entry->next) {
        const Model *model = scene->objects.items[i].model;
        for (size_t at = 0; model && at < model->clips.count; at++) {
            offer(document, entry, &clip, model->clips.items[at].name);
        }
        for (size_t at = 0; model && at < model->variants.count; at++) {
            offer(document, entry, &variant, model->variants.items[at]);
        }
        if (options->has_time && member(entry, "animation")) {
            json_add_number(document, entry, "animation_time", options->time);
            held = true;
        }
    }
    if (options->has_time && !held) {
        diagnose(diagnostics, DIAG_SETTING_IGNORED, (Location){.file = "--time"},
                 "no object plays a clip; name one with --clip, or pick a frame with --frames");
    }
    return require_found(&clip, diagnostics) && require_found(&variant, diagnostics);
}

void set_up_axis(Document *document, const Scene *scene, UpAxis up, bool whole) {
    // The file's X is Unity's -X.
    static const vec3s turns[] = {[UP_X] = {{0, 0, -90}},
                                  [UP_Z] = {{-90, 0, 0}},
                                  [UP_NEGATIVE_X] = {{0, 0, 90}},
                                  [UP_NEGATIVE_Y] = {{180, 0, 0}},
                                  [UP_NEGATIVE_Z] = {{90, 0, 0}}};
    cJSON *root = up == UP_UNCHANGED || up == UP_Y ? NULL : add_entry(document, "objects", "Up");
    if (!root) {
        return;
    }
    json_add_floats(document, root, "rotation", turns[up].raw, 3);
    const char *name = cJSON_GetStringValue(member(root, "name"));
    cJSON *entry = first_entry(document, "objects");
    for (size_t i = 0; i < scene->objects.count; i++, entry = entry->next) {
        if (!scene->objects.items[i].node.parent) {
            json_add_string(document, entry, "parent", name);
        }
    }
    const cJSON *key = find_key_light(document);
    entry = first_entry(document, "lights");
    for (size_t i = 0; whole && entry && i < scene->lights.count; i++, entry = entry->next) {
        if (!scene->lights.items[i].node.parent && entry != key) {
            json_add_string(document, entry, "parent", name);
        }
    }
}

void set_up_hdri(Document *document, const char *path) {
    cJSON *environment = member(document->root, "environment");
    environment =
        environment ? environment : json_add_object(document, document->root, "environment");
    // What --set says of the sky, such as its rotation, still holds.
    cJSON *sky = json_add_object(document, environment, "hdri");
    const cJSON *old = member(environment, "skybox");
    static const char *const kept[] = {"rotation", "exposure", "tint"};
    for (size_t i = 0; i < COUNT_OF(kept); i++) {
        copy_keys(document, sky, old, &kept[i], is_overridden(document, old, kept[i]));
    }
    document_set_location(document, json_add_string(document, sky, "texture", path),
                          (Location){.file = "--hdri"});
    json_add(document, environment, "skybox", cJSON_DetachItemViaPointer(environment, sky));
    if (!is_overridden(document, environment, "ambient")) {
        json_add_string(document, environment, "ambient", "skybox");
    }
}

void set_up_ground(Document *document, const Scene *scene, Bounds subject, float reach) {
    const float extent = 8; // times the subject's size, for the long shadow of a low sun
    const vec3s center = bounds_center(subject);
    const float size = glms_vec3_distance(subject.min, subject.max);
    cJSON *ground = add_entry(document, "objects", "Ground");
    json_add_string(document, ground, "mesh", "quad");
    // A little below, so that it does not fight with a flat base.
    json_add_floats(document, ground, "position",
                    VEC3(center.x, subject.min.y - size / 2000, center.z).raw, 3);
    json_add_floats(document, ground, "rotation", VEC3(90, 0, 0).raw, 3);
    json_add_number(document, ground, "scale", size * extent);
    json_add_bool(document, ground, "cast_shadows", false);
    cJSON *material = json_add_object(document, ground, "material");
    json_add_string(document, material, "lighting_model", "shadow_only");
    json_add_string(document, material, "surface", "transparent");
    json_add_string(document, material, "color", "#000000");

    const Light *sun = scene->environment.sun;
    cJSON *light =
        sun ? cJSON_GetArrayItem(member(document->root, "lights"), (int)(sun - scene->lights.items))
            : NULL;
    if (!sun) {
        light = add_entry(document, "lights", "Ground shadow");
        json_add_floats(document, light, "rotation", VEC3(GROUND_LIGHT_ELEVATION, 205, 0).raw, 3);
        json_add_number(document, light, "intensity", GROUND_LIGHT_INTENSITY);
    }
    if (!sun || sun->shadows == SHADOWS_NONE) {
        json_add_string(document, light, "shadows", "soft");
        json_add_number(document, light, "shadow_distance", 1.3f * (reach + size));
    }
}

// Turning a node off would turn off its children, so those go to an empty object in its place.
static void turn_off(Document *document, const Scene *scene, cJSON *entry, const Node *node) {
    static const char *const place[] = {"parent",  "position", "rotation",
                                        "look_at", "scale",    "keyframes"};
    static const char *const lists[] = {"objects", "lights", "cameras", "canvases"};
    json_add_bool(document, entry, "active", false);
    bool has_children = false;
    for (size_t i = 0; i < scene->nodes.count; i++) {
        has_children |= scene->nodes.items[i]->parent == node;
    }
    cJSON *stand_in = has_children ? add_entry(document, "objects", node->name) : NULL;
    if (!stand_in) {
        return;
    }
    copy_keys(document, stand_in, entry, place, COUNT_OF(place));
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (cJSON *child = first_entry(document, lists[i]); child; child = child->next) {
            const char *parent = cJSON_GetStringValue(member(child, "parent"));
            if (parent && strcmp(parent, node->name) == 0) {
                json_add_string(document, child, "parent",
                                cJSON_GetStringValue(member(stand_in, "name")));
            }
        }
    }
}

static cJSON *add_view_camera(Document *document, const cJSON *model, bool all_layers) {
    static const char *const look[] = {"background",     "hdr",
                                       "renderer",       "render_shadows",
                                       "post",           "depth_texture_mode",
                                       "opaque_texture", "command_buffers",
                                       "culling_mask"};
    cJSON *camera = add_entry(document, "cameras", "View");
    copy_keys(document, camera, model, look, COUNT_OF(look) - all_layers);
    const char *clear = cJSON_GetStringValue(member(model, "clear"));
    if (clear && strcasecmp(clear, "color") == 0) {
        json_add_string(document, camera, "clear", "color");
    }
    // These were set for the old camera's place and movement.
    cJSON_DeleteItemFromObjectCaseSensitive(member(camera, "post"), "depth_of_field");
    cJSON_DeleteItemFromObjectCaseSensitive(member(camera, "post"), "motion_blur");
    json_add_number(document, camera, "fov", FRAMING_FOV);
    return camera;
}

cJSON *take_over_screen(Document *document, const Scene *scene, cJSON *existing, bool is_close_up) {
    const Camera *first = NULL;
    const cJSON *first_json = NULL;
    cJSON *entry = first_entry(document, "cameras");
    for (size_t i = 0; i < scene->cameras.count; i++, entry = entry->next) {
        const Camera *camera = &scene->cameras.items[i];
        if (entry == existing || !camera->node.active || camera->target) {
            continue;
        }
        if (camera->render_type == CAMERA_BASE && (!first || camera->priority < first->priority)) {
            first = camera;
            first_json = entry;
        }
        turn_off(document, scene, entry, &camera->node);
    }
    entry = first_entry(document, "canvases");
    for (size_t i = 0; i < scene->canvases.count; i++, entry = entry->next) {
        const Canvas *canvas = &scene->canvases.items[i];
        if (canvas->render_mode != CANVAS_WORLD_SPACE &&
            !(canvas->camera && canvas->camera->target)) {
            json_add_bool(document, entry, "active", false);
        }
    }
    // From far enough to see a whole scene, its fog would hide it.
    cJSON *environment = member(document->root, "environment");
    if (!is_close_up && member(environment, "fog") &&
        !is_overridden(document, environment, "fog")) {
        json_add_bool(document, environment, "fog", false);
    }
    if (existing) {
        cJSON_DeleteItemFromObjectCaseSensitive(existing, "active");
    }
    return existing ? existing : add_view_camera(document, first_json, is_close_up);
}
