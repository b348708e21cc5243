#include "gl/frame/lights.h"

#include "base/limits.h"
#include "gl/frame/resources.h"

// Both blocks are a little over the 16 KiB that GL promises; Mesa's software drivers allow 64.

typedef struct LightRecord {
    vec3s position;
    float inverse_range_squared; // 0 for a directional light
    vec3s color;
    float shadow; // index in ShadowsBlock.shadows; or -1
    vec3s axis;   // against the way it shines
    float mask;   // layer of the screen-space masks; or -1
    vec4s cone;   // scale and offset from a cosine to the spot's fall-off
} LightRecord;

typedef struct LightsBlock {
    int32_t count, padding[3];
    LightRecord lights[1 + LIMIT_FORWARD_LIGHTS];
} LightsBlock;

typedef struct ShadowRecord {
    vec4s splits; // the eye depths where cascades end; the last repeats
    float slice_count, soft, strength, bias;
    vec4s normal_bias;
} ShadowRecord;

typedef struct SliceRecord {
    mat4s to_texels; // world to x and y in the map's texels, and reversed depth
    vec4s texel_size;
} SliceRecord;

typedef struct ShadowsBlock {
    ShadowRecord shadows[LIMIT_SHADOW_LIGHTS];
    SliceRecord slices[LIMIT_SHADOW_LIGHTS][MAX_SHADOW_SLICES];
} ShadowsBlock;

static SliceRecord slice_record(const ShadowSlice *slice) {
    const float half = (float)slice->tile.width / 2;
    const mat4s clip_to_texels = {
        {{half, 0, 0, 0},
         {0, half, 0, 0},
         {0, 0, 1, 0},
         {(float)slice->tile.x + half, (float)slice->tile.y + half, 0, 1}}};
    return (SliceRecord){glms_mat4_mul(clip_to_texels, slice->eye.raster_view_projection),
                         VEC4(slice->texel_size, 0, 0, 0)};
}

void lights_begin_view(Frame *frame) {
    frame->block_lights.count = 0;
    if (frame->view->shadow_map_count == 0) {
        return;
    }
    ShadowsBlock block = {0};
    LIST_EACH (const VisibleLight, visible, frame->view->lights) {
        const Shadow *shadow = visible->shadow;
        if (!shadow) {
            continue;
        }
        const Light *light = visible->light;
        ShadowRecord *record = &block.shadows[shadow->map_index];
        *record = (ShadowRecord){.slice_count = (float)shadow->slice_count,
                                 .soft = light->shadows == SHADOWS_SOFT ? 1.0f : 0.0f,
                                 .strength = light->shadow_strength,
                                 .bias = light->shadow_bias,
                                 .normal_bias = {{light->shadow_normal_bias}}};
        for (int32_t i = 0; i < 4 && light->type == LIGHT_DIRECTIONAL; i++) {
            record->splits.raw[i] = shadow->slices[min_int(i, shadow->slice_count - 1)].split;
        }
        for (int32_t i = 0; i < shadow->slice_count; i++) {
            block.slices[shadow->map_index][i] = slice_record(&shadow->slices[i]);
        }
    }
    device_set_block(frame->device, BLOCK_SHADOWS, &block, sizeof block, sizeof block);
}

static LightRecord light_record(const VisibleLight *visible) {
    const Light *light = visible->light;
    LightRecord record = {
        .position = visible->position,
        .color = glms_vec3_scale(glms_vec3(light->color), light->intensity),
        .shadow = visible->shadow ? (float)visible->shadow->map_index : -1,
        .axis = glms_vec3_negate(visible->direction),
        .mask = visible->shadow ? (float)visible->shadow->mask_index : -1,
        .cone = VEC4(0, 1, 0, 0),
    };
    if (light->type != LIGHT_DIRECTIONAL) {
        record.inverse_range_squared = fmaxf(1 / (light->range * light->range), FLT_MIN);
    }
    if (light->type == LIGHT_SPOT) {
        const float outer = cosf(glm_rad(light->spot_angle) / 2);
        const float scale = 1 / fmaxf(cosf(glm_rad(light->inner_spot_angle) / 2) - outer, 0.001f);
        record.cone = VEC4(scale, -outer * scale, 0, 0);
    }
    return record;
}

bool lights_apply(Frame *frame, const VisibleLight *const *lights, size_t count) {
    bool unchanged = count == frame->block_lights.count;
    for (size_t i = 0; unchanged && i < count; i++) {
        unchanged = lights[i] == frame->block_lights.items[i];
    }
    if (unchanged) {
        return true;
    }
    LightsBlock block;
    block.count = (int32_t)count;
    frame->block_lights.count = 0;
    for (size_t i = 0; i < count; i++) {
        const VisibleLight **slot = LIST_PUSH(&frame->arena, frame->block_lights);
        if (!slot) {
            return false;
        }
        *slot = lights[i];
        block.lights[i] = lights[i] ? light_record(lights[i]) : (LightRecord){0};
    }
    device_set_block(frame->device, BLOCK_LIGHTS, &block,
                     offsetof(LightsBlock, lights) + count * sizeof(LightRecord), sizeof block);
    return true;
}

void lights_apply_shadows(Frame *frame) {
    uniform_view_texture(frame, "u_shadow_maps", VIEW_SHADOW_MAPS);
    uniform_view_texture(frame, "u_shadow_masks", VIEW_SHADOW_MASKS);
    uniform_view_texture(frame, "u_depth", VIEW_DEPTH);
}
