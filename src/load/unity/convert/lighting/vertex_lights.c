#include "load/unity/convert/lighting/vertex_lights.h"

#include "load/unity/convert/lighting/lighting_data.h"

// The values of m_RenderMode, m_Type and m_Lightmapping that matter here.
enum { MODE_AUTO, MODE_IMPORTANT, MODE_NOT_IMPORTANT };
enum { TYPE_DIRECTIONAL = 1, LIGHTMAPPING_BAKED = 2 };

enum { MAX_COMPARED_LIGHTS = 1024 }; // each is compared with every other

typedef struct Reach {
    const Entity *light;
    vec3s center;
    float range;
} Reach;

static bool shines_in_real_time(Import *import, const Entity *entity) {
    return entity->class_id == CLASS_LIGHT && component_runs(entity) &&
           field_float(&entity->fields, "m_Intensity", 1) > 0 &&
           (field_int(&entity->fields, "m_Lightmapping", 0) != LIGHTMAPPING_BAKED ||
            lighting_data(import)->state == BAKE_NEVER);
}

// Whether more lights reach this one's place, itself included, than Unity shades per pixel.
static bool is_crowded(const Reach *lights, size_t count, const Reach *one, int64_t pixel_lights) {
    int64_t reaching = 0;
    for (size_t i = 0; i < count; i++) {
        reaching += glms_vec3_distance(lights[i].center, one->center) <= lights[i].range;
    }
    return reaching > pixel_lights;
}

void report_vertex_lights(Import *import) {
    const Settings *settings = &import->settings;
    if (settings->kind != KIND_BUILTIN || settings->builtin_path != PATH_FORWARD) {
        return;
    }
    LIST(Reach) lights = {0};
    LIST_EACH (Entity *, entity, import->hierarchy.entities) {
        if (lights.count < MAX_COMPARED_LIGHTS && shines_in_real_time(import, *entity)) {
            const Field *fields = &(*entity)->fields;
            const bool directional = field_int(fields, "m_Type", 0) == TYPE_DIRECTIONAL;
            const Reach reach = {*entity, (*entity)->owner->world.position,
                                 directional ? INFINITY : field_float(fields, "m_Range", 10)};
            (void)LIST_ADD(import_arena(import), lights, reach);
        }
    }
    const int64_t pixel_lights = field_int(settings->quality, "pixelLightCount", INT32_MAX);
    LIST_EACH (const Reach, reach, lights) {
        const Field *fields = &reach->light->fields;
        const int64_t mode = field_int(fields, "m_RenderMode", MODE_AUTO);
        // A directional light looks much the same either way.
        if (!isinf(reach->range) &&
            (mode == MODE_NOT_IMPORTANT ||
             (mode == MODE_AUTO && is_crowded(lights.items, lights.count, reach, pixel_lights)))) {
            project_gap(&import->project, fields, reach->light->owner->name,
                        "lights beyond Pixel Light Count, or Not Important",
                        "lit per pixel, not per vertex");
            return;
        }
    }
}
