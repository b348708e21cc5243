#include "output/report/draw_details.h"

#include "io/path.h"
#include "output/camera_words.h"
#include "plan/labels.h"

static void write_effects(JsonWriter *json, const Effects *post) {
    Text names = {0};
    for (EffectKind effect = 0; effect < EFFECT_COUNT; effect++) {
        if (post->enabled[effect]) {
            text_printf(&names, "%s%s", names.length > 0 ? ", " : "", effect_names[effect]);
        }
    }
    json_write_text(json, "Effects", &names);
    text_free(&names);
}

void write_view_details(JsonWriter *json, const View *view) {
    const Camera *camera = view->camera;
    const Stack *stack = view->stack;
    const Rect viewport = stack->viewport;
    const Lens lens = camera_lens(camera);
    json_open_object(json, "settings", JSON_COMPACT);
    json_write_string(json, "Render type", render_type_name(camera));
    if (camera == stack->base) {
        json_write_format(json, "Priority", "%g", (double)camera->priority);
    } else {
        json_write_string(json, "In stack of", stack->base->node.name);
    }
    json_write_string(json, "Target", target_name(stack->target));
    json_write_format(json, "Viewport", "%dx%d at (%d, %d)", viewport.width, viewport.height,
                      viewport.x, viewport.y);
    json_write_string(json, "Clear", clear_mode_name(camera));
    if (lens.key) {
        json_write_format(json, "Projection", "%s, %s %g", lens.projection, lens.key,
                          (double)lens.value);
    } else {
        json_write_string(json, "Projection", lens.projection);
    }
    json_write_format(json, "Near, far", "%g, %g", (double)view->eye.near, (double)view->eye.far);
    json_write_format(json, "Position", "%g, %g, %g", (double)view->eye.position.x,
                      (double)view->eye.position.y, (double)view->eye.position.z);
    const bool falls_back = camera->renderer == PATH_DEFERRED && !view->deferred;
    json_write_string(json, "Renderer", falls_back ? "forward" : render_path_name(camera));
    json_write_string(json, "HDR", stack->hdr ? "on" : "off");
    json_write_format(json, "MSAA", "%dx", stack->samples);
    write_effects(json, &camera->post);
    json_close(json);
    json_write_matrix(json, "viewMatrix", view->eye.view, JSON_COMPACT);
    json_write_matrix(json, "projection", view->eye.projection, JSON_COMPACT);
}

static const char *const comparison_words[] = {
    [COMPARE_NEVER] = "Never",          [COMPARE_LESS] = "Less",
    [COMPARE_EQUAL] = "Equal",          [COMPARE_LESS_EQUAL] = "LEqual",
    [COMPARE_GREATER] = "Greater",      [COMPARE_NOT_EQUAL] = "NotEqual",
    [COMPARE_GREATER_EQUAL] = "GEqual", [COMPARE_ALWAYS] = "Always",
};

static void write_blending(JsonWriter *json, const Blending *blend) {
    static const char *const factors[] = {
        [FACTOR_ZERO] = "Zero",
        [FACTOR_ONE] = "One",
        [FACTOR_DST_COLOR] = "DstColor",
        [FACTOR_SRC_COLOR] = "SrcColor",
        [FACTOR_ONE_MINUS_DST_COLOR] = "OneMinusDstColor",
        [FACTOR_SRC_ALPHA] = "SrcAlpha",
        [FACTOR_ONE_MINUS_SRC_COLOR] = "OneMinusSrcColor",
        [FACTOR_DST_ALPHA] = "DstAlpha",
        [FACTOR_ONE_MINUS_DST_ALPHA] = "OneMinusDstAlpha",
        [FACTOR_SRC_ALPHA_SATURATE] = "SrcAlphaSaturate",
        [FACTOR_ONE_MINUS_SRC_ALPHA] = "OneMinusSrcAlpha",
    };
    static const char *const ops[] = {[BLEND_OP_ADD] = "Add",
                                      [BLEND_OP_SUBTRACT] = "Sub",
                                      [BLEND_OP_REVERSE_SUBTRACT] = "RevSub",
                                      [BLEND_OP_MIN] = "Min",
                                      [BLEND_OP_MAX] = "Max"};
    if (!blend->enabled) {
        json_write_string(json, "Blend", "Off");
        return;
    }
    const BlendEquation color = blend->color;
    const BlendEquation alpha = blend->alpha;
    json_write_format(json, "Blend", "%s %s", factors[color.source], factors[color.dest]);
    if (alpha.source != color.source || alpha.dest != color.dest) {
        json_write_format(json, "Blend alpha", "%s %s", factors[alpha.source], factors[alpha.dest]);
    }
    if (color.op != BLEND_OP_ADD || alpha.op != BLEND_OP_ADD) {
        json_write_format(json, "BlendOp", "%s, %s", ops[color.op], ops[alpha.op]);
    }
}

static void write_stencil(JsonWriter *json, const Stencil *stencil) {
    static const char *const ops[] = {
        [STENCIL_KEEP] = "Keep",
        [STENCIL_ZERO] = "Zero",
        [STENCIL_REPLACE] = "Replace",
        [STENCIL_INCREMENT_SATURATE] = "IncrSat",
        [STENCIL_DECREMENT_SATURATE] = "DecrSat",
        [STENCIL_INVERT] = "Invert",
        [STENCIL_INCREMENT_WRAP] = "IncrWrap",
        [STENCIL_DECREMENT_WRAP] = "DecrWrap",
    };
    for (int side = 0; side < 1 + stencil->two_sided; side++) {
        const StencilFace *face = side == 0 ? &stencil->front : &stencil->back;
        json_write_format(json, side == 0 ? "Stencil" : "Stencil back",
                          "Ref %d Comp %s Pass %s Fail %s ZFail %s", stencil->ref,
                          comparison_words[face->comp], ops[face->pass], ops[face->fail],
                          ops[face->z_fail]);
    }
}

void write_pass_details(JsonWriter *json, const ShaderPass *pass) {
    static const char *const culls[] = {
        [CULL_BACK] = "Back", [CULL_FRONT] = "Front", [CULL_OFF] = "Off"};
    const RenderState *state = &pass->state;
    const uint32_t mask = state->color_mask;
    json_write_string(json, "name", pass->name);
    json_write_string(json, "lightMode", pass->tag ? pass->tag : light_mode_name(pass->light_mode));
    json_open_object(json, "state", JSON_COMPACT);
    write_blending(json, &state->blend);
    json_write_string(json, "ZTest", comparison_words[state->z_test]);
    json_write_string(json, "ZWrite", state->z_write ? "On" : "Off");
    json_write_string(json, "Cull", culls[state->cull]);
    if (mask != MASK_RGBA) {
        json_write_format(json, "ColorMask", "%s%s%s%s%s", mask & MASK_RED ? "R" : "",
                          mask & MASK_GREEN ? "G" : "", mask & MASK_BLUE ? "B" : "",
                          mask & MASK_ALPHA ? "A" : "", mask == 0 ? "0" : "");
    }
    if (state->offset_factor != 0 || state->offset_units != 0) {
        json_write_format(json, "Offset", "%g, %g", (double)state->offset_factor,
                          (double)state->offset_units);
    }
    if (state->stencil.enabled) {
        write_stencil(json, &state->stencil);
    }
    json_close(json);
}

static void write_texture(JsonWriter *json, const char *slot, const Texture *texture) {
    const RenderTexture *target = texture->render_texture;
    const Image *image = texture->image;
    if (target) {
        json_write_format(json, slot, "%s, %dx%d", target->name, target->width, target->height);
    } else if (image) {
        json_write_format(json, slot, "%s, %dx%d", image->name ? path_name(image->name) : "image",
                          image->width, image->height);
    }
}

void write_material_textures(JsonWriter *json, const Material *material) {
    static const char *const slots[MAP_COUNT] = {
        [MAP_BASE] = "texture",          [MAP_NORMAL] = "normal_map",
        [MAP_METALLIC] = "metallic_map", [MAP_OCCLUSION] = "occlusion_map",
        [MAP_EMISSION] = "emission_map", [MAP_SPECULAR] = "specular_map",
        [MAP_HEIGHT] = "height_map",     [MAP_DETAIL_MASK] = "detail_mask",
        [MAP_DETAIL] = "detail_map",     [MAP_DETAIL_NORMAL] = "detail_normal_map",
    };
    json_open_object(json, "textures", JSON_COMPACT);
    for (MapKind map = 0; map < MAP_COUNT; map++) {
        write_texture(json, slots[map] ? slots[map] : "other map", &material->maps[map]);
    }
    LIST_EACH (const Property, property, material->properties) {
        if (property->type == VALUE_TEXTURE) {
            write_texture(json, property->name, &property->texture);
        }
    }
    json_close(json);
}
