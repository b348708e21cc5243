#include "load/format/read_scene.h"

#include "load/format/format.h"
#include "load/format/hierarchy.h"
#include "load/format/target_memory.h"

static const Light *brightest_directional(const Scene *scene) {
    const Light *brightest = NULL;
    LIST_EACH (const Light, light, scene->lights) {
        if (light->type == LIGHT_DIRECTIONAL && light->node.active &&
            (!brightest || light->intensity > brightest->intensity)) {
            brightest = light;
        }
    }
    return brightest;
}

static bool choose_sun(const Value *root) {
    Scene *scene = root->reader->scene;
    const Light *named = scene->environment.sun;
    if (named && named->type != LIGHT_DIRECTIONAL) {
        const Value environment = value_member(root, "environment");
        return fault_at(&environment, "sun", DIAG_INVALID_VALUE,
                        "\"%s\" is not a directional light; name one that is", named->node.name);
    }
    if (!named || !named->node.active) {
        scene->environment.sun = brightest_directional(scene);
    }
    return true;
}

static bool check_sorting_groups(const Scene *scene, Diagnostics *diagnostics) {
    LIST_EACH (const Object, object, scene->objects) {
        int depth = 0;
        for (const Object *group = object->sorting_group; group; group = group->sorting_group) {
            if (++depth > LIMIT_SORTING_GROUP_DEPTH) {
                return diagnose(diagnostics, DIAG_CYCLE, object->node.origin.location,
                                "its sorting groups form a loop, or nest more than %d deep; remove "
                                "one \"sorting_group\"",
                                LIMIT_SORTING_GROUP_DEPTH);
            }
        }
    }
    return true;
}

bool read_scene(const Document *document, Assets *assets, Arena *arena, Scene *scene) {
    Reader reader = {.document = document,
                     .scene = scene,
                     .assets = assets,
                     .diagnostics = assets->files.diagnostics,
                     .arena = arena,
                     .parsed_defaults = cJSON_CreateArray()};
    const size_t earlier_errors = reader.diagnostics->error_count;
    const Value root = {.reader = &reader, .json = document->root};
    scene->id = asset_cache_new_id(assets->cache);
    scene->imported = document->imported;
    scene->script_statements = document->script_statements;

    bool valid = reader.parsed_defaults && read_value(&root, &scene_type, scene);
    if (reader_goes_on(&root)) {
        valid &= link_hierarchy(&reader);
        valid &= choose_sun(&root);
        valid &= check_sorting_groups(scene, reader.diagnostics);
    }
    valid = valid && reader.diagnostics->error_count == earlier_errors &&
            check_target_memory(scene, reader.diagnostics) && reader_goes_on(&root);

    cJSON_Delete(reader.parsed_defaults);
    arena_free(&reader.scratch);
    return valid;
}
