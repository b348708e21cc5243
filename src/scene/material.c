#include "scene/material.h"

#include <string.h>

Material material_default(void) {
    Material material = {
        .name = "Default",
        .state = render_state_opaque(),
        .shadow_caster = true,
        .color = VEC4(1, 1, 1, 1),
        .vertex_colors = true,
        .cutoff = 0.5f,
        .smoothness = 0.5f,
        .normal_scale = 1,
        .occlusion_strength = 1,
    };
    for (int map = 0; map < MAP_COUNT; map++) {
        material.maps[map] = texture_default();
    }
    material_set_surface(&material, SURFACE_OPAQUE);
    return material;
}

void material_set_surface(Material *material, Surface surface) {
    static const int32_t queues[] = {QUEUE_GEOMETRY, QUEUE_ALPHA_TEST, QUEUE_TRANSPARENT};
    static const char *const render_types[] = {"Opaque", "TransparentCutout", "Transparent"};
    material->surface = surface;
    material->queue = queues[surface];
    material->render_type = render_types[surface];
    material->state.z_write = surface != SURFACE_TRANSPARENT;
    material->blend = surface == SURFACE_TRANSPARENT ? BLEND_ALPHA : BLEND_OFF;
}

bool material_mentions(const Material *material, const char *identifier) {
    return shader_source_mentions(&material->fragment, identifier) ||
           shader_source_mentions(&material->vertex, identifier);
}

const Property *material_find_property(const Material *material, const char *name) {
    LIST_EACH (const Property, property, material->properties) {
        if (strcmp(property->name, name) == 0) {
            return property;
        }
    }
    return NULL;
}
