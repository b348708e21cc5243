#include "gl/frame/custom_uniforms.h"

#include "gl/frame/resources.h"

#include <string.h>

// A uniform that the material's GLSL mentions.
typedef struct Binding {
    Property property;
    // A texture is one of these two if given, else the property's.
    const Sampled *sampled;
    bool is_resource;
    Resource resource;
    // NAME_TexelSize and NAME_ST, when they are mentioned.
    const char *texel_size_name, *tiling_name;
} Binding;

typedef struct Bindings {
    const Material *material;
    Arena arena;
    LIST(Binding) list;
} Bindings;

static const char *mentioned_with(Bindings *bindings, const char *name, const char *suffix) {
    const char *joined = arena_printf(&bindings->arena, "%s%s", name, suffix);
    const bool is_ours = joined && !material_find_property(bindings->material, joined);
    return is_ours && material_mentions(bindings->material, joined) ? joined : NULL;
}

// A later binding replaces an earlier one of the same name.
static void bind(Bindings *bindings, Binding binding) {
    const char *name = binding.property.name;
    if (binding.property.type == VALUE_TEXTURE) {
        binding.texel_size_name = mentioned_with(bindings, name, "_TexelSize");
        binding.tiling_name = mentioned_with(bindings, name, "_ST");
    }
    if (!binding.texel_size_name && !binding.tiling_name &&
        !material_mentions(bindings->material, name)) {
        return;
    }
    LIST_EACH (Binding, earlier, bindings->list) {
        if (strcmp(earlier->property.name, name) == 0) {
            *earlier = binding;
            return;
        }
    }
    Binding *slot = LIST_PUSH(&bindings->arena, bindings->list);
    if (slot) {
        *slot = binding;
    }
}

static void bind_float(Bindings *bindings, const char *name, float value) {
    bind(bindings, (Binding){.property = {name, VALUE_FLOAT, {.vector = {{value}}}}});
}

static void bind_vector(Bindings *bindings, const char *name, vec4s value) {
    bind(bindings, (Binding){.property = {name, VALUE_VECTOR, {.vector = value}}});
}

static void bind_matrix(Bindings *bindings, const char *name, mat4s value) {
    bind(bindings, (Binding){.property = {name, VALUE_MATRIX, {.matrix = value}}});
}

static void bind_resource(Bindings *bindings, const char *name, Resource resource) {
    bind(bindings, (Binding){.property = {.name = name, .type = VALUE_TEXTURE},
                             .is_resource = true,
                             .resource = resource});
}

static void bind_matrices(Bindings *bindings, const Frame *frame, const Renderable *renderable) {
    const Eye *eye = frame->eye;
    const mat4s model = renderable ? renderable->model : glms_mat4_identity();
    bind_matrix(bindings, "unity_ObjectToWorld", model);
    bind_matrix(bindings, "unity_WorldToObject", glms_mat4_inv(model));
    bind_matrix(bindings, "UNITY_MATRIX_M", model);
    bind_matrix(bindings, "UNITY_MATRIX_V", eye->view);
    bind_matrix(bindings, "UNITY_MATRIX_P", eye->projection);
    bind_matrix(bindings, "UNITY_MATRIX_VP", eye->view_projection);
    bind_matrix(bindings, "UNITY_MATRIX_MVP", glms_mat4_mul(eye->view_projection, model));
    bind_matrix(bindings, "UNITY_MATRIX_I_V", glms_mat4_inv(eye->view));
    bind_matrix(bindings, "UNITY_MATRIX_I_VP", glms_mat4_inv(eye->view_projection));
}

static void bind_camera_values(Bindings *bindings, const Frame *frame) {
    const View *view = frame->view;
    const Eye *eye = view ? &view->eye : frame->eye;
    const float width = (float)(view ? view->stack->surface.width : frame->scene->width);
    const float height = (float)(view ? view->stack->surface.height : frame->scene->height);
    const float ratio = eye->far / eye->near;
    const float time = frame->plan->pose.time;
    const float fps = frame->scene->fps;
    bind_vector(bindings, "_WorldSpaceCameraPos", glms_vec4(eye->position, 1));
    bind_vector(bindings, "_ProjectionParams", VEC4(1, eye->near, eye->far, 1 / eye->far));
    bind_vector(bindings, "_ScreenParams", VEC4(width, height, 1 + 1 / width, 1 + 1 / height));
    bind_vector(bindings, "_ZBufferParams",
                VEC4(1 - ratio, ratio, (1 - ratio) / eye->far, ratio / eye->far));
    bind_vector(bindings, "unity_OrthoParams",
                VEC4(1 / eye->projection.m00, 1 / eye->projection.m11, 0, eye->orthographic));
    bind_vector(bindings, "_Time", VEC4(time / 20, time, time * 2, time * 3));
    bind_vector(bindings, "_SinTime",
                VEC4(sinf(time / 8), sinf(time / 4), sinf(time / 2), sinf(time)));
    bind_vector(bindings, "_CosTime",
                VEC4(cosf(time / 8), cosf(time / 4), cosf(time / 2), cosf(time)));
    bind_vector(bindings, "unity_DeltaTime", VEC4(1 / fps, fps, 1 / fps, fps));

    const VisibleLight *sun = view ? view->main_light : NULL;
    bind_vector(bindings, "_WorldSpaceLightPos0",
                sun ? glms_vec4(glms_vec3_negate(sun->direction), 0) : VEC4(0, 1, 0, 0));
    bind_vector(bindings, "_LightColor0",
                sun ? glms_vec4_scale(sun->light->color, sun->light->intensity) : glms_vec4_zero());
}

static void bind_camera_textures(Bindings *bindings, const Frame *frame) {
    for (const BuiltinTexture *builtin = builtin_textures; builtin->name; builtin++) {
        Resource resource = {.kind = builtin->kind};
        if (builtin->kind == TARGET_SHADOW_MAP) {
            resource.light = frame->shadow_map_light;
        } else if (builtin->kind == TARGET_SHADOW_MASK) {
            resource.light = frame->shadow_mask_light;
        }
        bind_resource(bindings, builtin->name, resource);
    }
}

static void bind_globals(Bindings *bindings, const Frame *frame) {
    for (size_t i = 0; i < frame->scene->globals.count; i++) {
        const ShaderGlobal *global = &frame->scene->globals.items[i];
        const GlobalValue *set = &frame->history->globals[i];
        bool built_in = false;
        LIST_EACH (const Binding, earlier, bindings->list) {
            built_in |= strcmp(earlier->property.name, global->name) == 0;
        }
        if (global->type == VALUE_TEXTURE && (set->texture.kind != TARGET_NONE || !built_in)) {
            bind_resource(bindings, global->name, set->texture);
        } else if (set->value || !built_in) {
            Property value = set->value ? *set->value : (Property){.matrix = glms_mat4_zero()};
            value.name = global->name;
            value.type = global->type;
            bind(bindings, (Binding){.property = value});
        }
    }
    for (size_t i = 0; i < frame->plan->temporary_count; i++) {
        const Temporary *temporary = frame->temporaries[i].temporary;
        if (temporary) {
            bind_resource(bindings, temporary->command->name,
                          (Resource){.kind = TARGET_TEMPORARY, .temporary = temporary});
        }
    }
}

static void bind_main_texture(Bindings *bindings, const Material *material) {
    bind(bindings,
         (Binding){.property = {"_MainTex", VALUE_TEXTURE, {.texture = material->maps[MAP_BASE]}}});
}

// What holds unless a global or the material says otherwise. A replacement shader sees the values
// of the material that it replaces, as in Unity.
static void bind_inherited_values(Bindings *bindings, const CustomInputs *inputs) {
    const Material *original = inputs->renderable ? inputs->renderable->material : inputs->material;
    bind_vector(bindings, "_Color", original->color);
    bind_float(bindings, "_Cutoff", original->cutoff);
    bind_main_texture(bindings, original);
}

static void bind_own_values(Bindings *bindings, const Material *material) {
    if (origin_has_key(&material->origin, "color")) {
        bind_vector(bindings, "_Color", material->color);
    }
    if (origin_has_key(&material->origin, "cutoff")) {
        bind_float(bindings, "_Cutoff", material->cutoff);
    }
    if (texture_is_set(&material->maps[MAP_BASE])) {
        bind_main_texture(bindings, material);
    }
    LIST_EACH (const Property, property, material->properties) {
        bind(bindings, (Binding){.property = *property});
    }
}

// From the weakest claim on a name to the strongest.
static void collect(Bindings *bindings, const Frame *frame, const CustomInputs *inputs) {
    bind_matrices(bindings, frame, inputs->renderable);
    bind_camera_values(bindings, frame);
    bind_camera_textures(bindings, frame);
    bind_inherited_values(bindings, inputs);
    bind_globals(bindings, frame);
    bind_own_values(bindings, inputs->material);
    if (inputs->main_texture) {
        bind(bindings, (Binding){.property = {.name = "_MainTex", .type = VALUE_TEXTURE},
                                 .sampled = inputs->main_texture});
    }
}

static UserUniforms list_uniforms(Bindings *bindings) {
    static const char *const types[] = {"float", "vec4", "mat4", "sampler2D"};
    UserUniforms uniforms = {0};
    LIST_EACH (const Binding, binding, bindings->list) {
        const char *name = binding->property.name;
        const bool is_vec3 = strcmp(name, "_WorldSpaceCameraPos") == 0;
        const UserUniform named[] = {{is_vec3 ? "vec3" : types[binding->property.type], name},
                                     {"vec4", binding->texel_size_name},
                                     {"vec4", binding->tiling_name}};
        for (size_t i = 0; i < COUNT_OF(named); i++) {
            if (named[i].name) {
                LIST_ADD(&bindings->arena, uniforms, named[i]);
            }
        }
    }
    return uniforms;
}

static void apply_tiling(Device *device, const Binding *binding) {
    const bool has_slot = !binding->sampled && !binding->is_resource;
    const Texture slot = has_slot ? binding->property.texture : texture_default();
    uniform_vec4(device, binding->tiling_name,
                 VEC4(slot.to_u.x, slot.to_v.y, slot.to_u.z, slot.to_v.z));
}

static bool apply_texture(Frame *frame, const Binding *binding) {
    const char *name = binding->property.name;
    if (binding->tiling_name) {
        apply_tiling(frame->device, binding);
    }
    if (!binding->texel_size_name && !uniform_is_used(frame->device, name)) {
        return true;
    }
    Sampled sampled;
    if (binding->sampled) {
        sampled = *binding->sampled;
    } else if (binding->is_resource
                   ? !sample_resource(frame, &binding->resource, &sampled)
                   : !sample_texture(frame, &binding->property.texture, &sampled)) {
        return false;
    }
    uniform_texture(frame->device, name, sampled);
    if (binding->texel_size_name) {
        const vec2s size = VEC2((float)sampled.width, (float)sampled.height);
        uniform_vec4(frame->device, binding->texel_size_name,
                     VEC4(1 / size.x, 1 / size.y, size.x, size.y));
    }
    return true;
}

static bool apply(Frame *frame, const Bindings *bindings) {
    uniforms_reset(frame->device);
    LIST_EACH (const Binding, binding, bindings->list) {
        const Property *property = &binding->property;
        if (property->type == VALUE_MATRIX) {
            uniform_mat4(frame->device, property->name, property->matrix);
        } else if (property->type != VALUE_TEXTURE) {
            uniform_vec4(frame->device, property->name, property->vector);
        } else if (!apply_texture(frame, binding)) {
            return false;
        }
    }
    return true;
}

static bool use_program(Frame *frame, ShaderVariant variant, const CustomInputs *inputs,
                        Bindings *bindings) {
    collect(bindings, frame, inputs);
    variant.custom = inputs->material;
    variant.uniforms = list_uniforms(bindings);
    return !bindings->arena.exhausted && program_use(frame->device, &variant);
}

bool custom_program_use(Frame *frame, ShaderVariant variant, const CustomInputs *inputs) {
    Bindings bindings = {.material = inputs->material};
    const bool ready = use_program(frame, variant, inputs, &bindings) && apply(frame, &bindings);
    arena_free(&bindings.arena);
    return ready;
}

bool custom_program_compile(Frame *frame, ShaderVariant variant, const Material *material) {
    Bindings bindings = {.material = material};
    const bool compiled =
        use_program(frame, variant, &(CustomInputs){.material = material}, &bindings);
    arena_free(&bindings.arena);
    return compiled;
}
