#include "load/unity/convert/materials/material_state.h"

#include <string.h>
#include <strings.h>

// The values of Standard's _Mode; its particle shaders go on from there.
enum { MODE_OPAQUE, MODE_CUTOUT, MODE_FADE, MODE_TRANSPARENT };

static bool has_standard_modes(const MaterialImport *source) {
    return source->traits.family == FAMILY_STANDARD ||
           (source->early_lightweight && material_float(&source->material, "_Surface", -1) < 0);
}

static bool is_blended(const MaterialImport *source, int64_t queue) {
    const ShaderFamily family = source->traits.family;
    if (has_standard_modes(source)) {
        return material_float(&source->material, "_Mode", MODE_OPAQUE) >= MODE_FADE;
    }
    if (family == FAMILY_LEGACY || source->traits.surface != SURFACE_OPAQUE) {
        return source->traits.surface == SURFACE_TRANSPARENT;
    }
    return material_float(&source->material, "_SurfaceType _Surface", 0) == 1 ||
           (family == FAMILY_CUSTOM && queue > QUEUE_LAST_OPAQUE);
}

static bool is_clipped(const MaterialImport *source) {
    const ShaderFamily family = source->traits.family;
    if (has_standard_modes(source)) {
        return material_float(&source->material, "_Mode", MODE_OPAQUE) == MODE_CUTOUT;
    }
    if (family == FAMILY_LEGACY || source->traits.surface != SURFACE_OPAQUE) {
        return source->traits.surface == SURFACE_CUTOUT;
    }
    return material_float(&source->material, "_AlphaCutoffEnable _AlphaClip", 0) != 0 ||
           (family == FAMILY_CUSTOM && has_keyword(source, "_ALPHATEST_ON"));
}

bool material_uses_alpha(const MaterialImport *source) {
    return is_blended(source, field_int(source->entry.fields, "m_CustomRenderQueue", -1)) ||
           is_clipped(source);
}

// Blending

static int32_t saved_choice(const MaterialImport *source, const char *names, int32_t last,
                            int32_t fallback) {
    const float saved = material_float(&source->material, names, (float)fallback);
    return saved >= 0 && saved <= (float)last ? (int32_t)saved : fallback;
}

static BlendEquation saved_equation(const MaterialImport *source) {
    const int32_t last = FACTOR_ONE_MINUS_SRC_ALPHA;
    BlendEquation equation = {
        (BlendFactor)saved_choice(source, "_SrcBlend _BlendSrc", last, FACTOR_SRC_ALPHA),
        (BlendFactor)saved_choice(source, "_DstBlend _BlendDst", last, FACTOR_ZERO), BLEND_OP_ADD};
    if (has_trait(source, TRAIT_PARTICLES)) {
        equation.op = (BlendOp)saved_choice(source, "_BlendOp", BLEND_OP_MAX, BLEND_OP_ADD);
    }
    // Factors that replace the picture are left over from when the material was opaque.
    const bool stale = equation.dest == FACTOR_ZERO && equation.source != FACTOR_DST_COLOR;
    return stale ? blending_of(BLEND_ALPHA).color : equation;
}

// How alpha enters the fragment: the keywords say for a stock shader, and the factors suggest it.
static BlendMode mode_for(const MaterialImport *source, BlendEquation equation) {
    const bool standard_glass = has_standard_modes(source) &&
                                material_float(&source->material, "_Mode", 0) == MODE_TRANSPARENT;
    const bool guessed_glass = source->traits.family == FAMILY_CUSTOM &&
                               equation.source == FACTOR_ONE &&
                               equation.dest == FACTOR_ONE_MINUS_SRC_ALPHA;
    if (standard_glass || guessed_glass || has_keyword(source, "_ALPHAPREMULTIPLY_ON")) {
        return BLEND_PREMULTIPLY;
    }
    if (equation.dest == FACTOR_ONE) {
        return BLEND_ADDITIVE;
    }
    return equation.source == FACTOR_DST_COLOR || equation.dest == FACTOR_SRC_COLOR ? BLEND_MULTIPLY
                                                                                    : BLEND_ALPHA;
}

static void put_equation(Entry material, BlendEquation equation) {
    const Entry factors = entry_child(material, "blend_factors", material.fields);
    put_text(factors, "source", PATH_FLOATS, blend_factor_names[equation.source]);
    put_text(factors, "dest", PATH_FLOATS, blend_factor_names[equation.dest]);
    put_text(factors, "op", PATH_FLOATS,
             equation.op == BLEND_OP_ADD ? NULL : blend_op_names[equation.op]);
}

static void put_blending(const MaterialImport *source, BlendMode default_mode) {
    static const char *const names[] = {[BLEND_ALPHA] = "alpha",
                                        [BLEND_PREMULTIPLY] = "premultiply",
                                        [BLEND_ADDITIVE] = "additive",
                                        [BLEND_MULTIPLY] = "multiply"};
    BlendMode mode = source->traits.blend == BLEND_OFF ? BLEND_ALPHA : source->traits.blend;
    BlendEquation equation = blending_of(mode).color;
    if (has_trait(source, TRAIT_SOFT_ADDITIVE)) {
        equation.dest = FACTOR_ONE_MINUS_SRC_COLOR;
    } else if (source->traits.family != FAMILY_LEGACY && source->traits.blend == BLEND_OFF) {
        equation = saved_equation(source);
        mode = mode_for(source, equation);
    }
    put_text(source->entry, "blend", "", mode == default_mode ? NULL : names[mode]);
    const BlendEquation named = blending_of(mode).color;
    if (equation.source != named.source || equation.dest != named.dest || equation.op != named.op) {
        put_equation(source->entry, equation);
    }
}

void put_material_blending(const MaterialImport *source) {
    put_blending(source, BLEND_ALPHA);
}

// The rest

static void put_cull(const MaterialImport *source) {
    enum { OFF, FRONT, BACK }; // Unity's CullMode
    static const char *const names[] = {[OFF] = "off", [FRONT] = "front", [BACK] = NULL};
    const ShaderFamily family = source->traits.family;
    const bool fixed = family == FAMILY_LEGACY ||
                       (family == FAMILY_STANDARD && !has_trait(source, TRAIT_PARTICLES));
    int32_t cull = fixed ? BACK : saved_choice(source, "_Cull _CullMode", BACK, BACK);
    cull = has_trait(source, TRAIT_TWO_SIDED) ? OFF : cull;
    put_text(source->entry, "cull", "", names[cull]);
}

static bool disables_shadow_pass(const MaterialImport *source) {
    FIELD_EACH (pass, field_get(source->entry.fields, "disabledShaderPasses")) {
        if (strcasecmp(field_text(pass, "", ""), "ShadowCaster") == 0) {
            return true;
        }
    }
    return false;
}

// NULL where the queue decides rightly.
static const char *shadow_casting(const MaterialImport *source, bool blended, bool opaque_queue) {
    const ShaderFamily family = source->traits.family;
    if (has_trait(source, TRAIT_NO_SHADOW_CASTER)) {
        return NULL;
    }
    if (has_trait(source, TRAIT_NO_SHADOWS) || disables_shadow_pass(source)) {
        return opaque_queue ? "never" : NULL;
    }
    if (blended && family == FAMILY_STANDARD) {
        return "dithered";
    }
    const bool has_pass = family == FAMILY_URP || (!blended && family != FAMILY_CUSTOM);
    return has_pass && !opaque_queue ? "solid" : NULL;
}

static void put_shadows(const MaterialImport *source, bool blended, bool opaque_queue) {
    put_flag(source->entry, "shadow_caster", "m_Shader", !has_trait(source, TRAIT_NO_SHADOW_CASTER),
             true);
    put_text(source->entry, "shadow_casting", "m_Shader",
             shadow_casting(source, blended, opaque_queue));
    const bool too_late = !source->import->settings.transparents_receive_shadows && !opaque_queue;
    const bool refused =
        has_trait(source, TRAIT_VERTEX_LIT) ||
        (source->traits.family == FAMILY_URP && has_keyword(source, "_RECEIVE_SHADOWS_OFF"));
    if (!has_trait(source, TRAIT_UNLIT)) {
        put_flag(source->entry, "receive_shadows", "m_Shader", !too_late && !refused, true);
    }
}

void put_material_state(const MaterialImport *source) {
    static const char *const surface_names[] = {NULL, "cutout", "transparent"};
    const int64_t last_queue = 5000;
    const Entry entry = source->entry;
    const int64_t saved_queue = field_int(entry.fields, "m_CustomRenderQueue", -1);
    const bool blended = is_blended(source, saved_queue);
    const bool clipped = is_clipped(source);
    // A surface that is both is written as a cutout, with a transparent one's settings.
    const Surface blended_surface = blended ? SURFACE_TRANSPARENT : SURFACE_OPAQUE;
    const Surface surface = clipped ? SURFACE_CUTOUT : blended_surface;
    Material plain = material_default();
    material_set_surface(&plain, surface);
    int64_t queue = blended ? QUEUE_TRANSPARENT : plain.queue;
    if (saved_queue >= 0) {
        queue = saved_queue < last_queue ? saved_queue : last_queue;
    }
    put_text(entry, "surface", "", surface_names[surface]);
    put_number(entry, "queue", "m_CustomRenderQueue", (double)queue, plain.queue);
    if (clipped) {
        put_property(source, "cutoff", "_AlphaCutoff _Cutoff", 0.5f, INTERVAL_UNIT);
    }
    if (blended) {
        put_blending(source, plain.blend);
        const bool has_switch =
            source->traits.family == FAMILY_STANDARD || source->traits.family == FAMILY_URP;
        const bool writes = has_switch && material_float(&source->material, "_ZWrite", 0) != 0;
        put_flag(entry, "z_write", PATH_FLOATS, writes, plain.state.z_write);
    }
    const char *render_type = field_text(entry.fields, "stringTagMap.RenderType", "");
    if (*render_type && strcmp(render_type, plain.render_type) != 0) {
        put_text(entry, "render_type", "stringTagMap", render_type);
    }
    put_text(entry, "z_test", "m_Shader", has_trait(source, TRAIT_TEXT) ? "always" : NULL);
    put_cull(source);
    put_shadows(source, blended, queue <= QUEUE_LAST_OPAQUE);
    put_flag(entry, "fog", "m_Shader", !has_trait(source, TRAIT_NO_FOG), true);
}
