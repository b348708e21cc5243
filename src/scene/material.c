#include "scene/material.h"

#include "scene/material_layers.h"
#include "shader/pass_program.h"

#include <string.h>

const char *const blend_factor_names[] = {"zero",
                                          "one",
                                          "dst_color",
                                          "src_color",
                                          "one_minus_dst_color",
                                          "src_alpha",
                                          "one_minus_src_color",
                                          "dst_alpha",
                                          "one_minus_dst_alpha",
                                          "src_alpha_saturate",
                                          "one_minus_src_alpha",
                                          NULL};
const char *const blend_op_names[] = {"add", "subtract", "reverse_subtract", "min", "max", NULL};

Material material_default(void) {
    Material material = {
        .name = "Default",
        .state = render_state_opaque(),
        .shadow_caster = true,
        .receive_shadows = true,
        .fog = true,
        .specular_highlights = true,
        .environment_reflections = true,
        .height_scale = 0.02f,
        .detail_strength = 1,
        .detail_normal_scale = 1,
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

bool material_casts_shadows(const Material *material) {
    if (material->shadow_casting == CASTS_IF_OPAQUE) {
        return material->queue <= QUEUE_LAST_OPAQUE;
    }
    return material->shadow_casting != CASTS_NEVER;
}

bool material_mentions(const Material *material, const char *identifier) {
    LIST_EACH (const ShaderPass, pass, material->passes) {
        if (pass_program_reads(pass->program, identifier)) {
            return true;
        }
    }
    if (layers_transmit(material->layers) && strcmp(identifier, "_CameraOpaqueTexture") == 0) {
        return true;
    }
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
