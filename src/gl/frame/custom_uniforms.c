#include "gl/frame/custom_uniforms.h"

#include <string.h>

static bool list_uniforms(const Frame *frame, const CustomInputs *inputs, Arena *arena,
                          UserUniforms *uniforms) {
    static const char *const types[] = {"float", "vec4", "mat4", "sampler2D"};
    const Material *material = inputs->material;
    const ShaderSource *stages[] = {&material->fragment, &material->vertex};
    for (size_t stage = 0; stage < COUNT_OF(stages); stage++) {
        LIST_EACH (const char *const, name, stages[stage]->names) {
            ValueType type;
            if ((stage > 0 && shader_source_mentions(stages[0], *name)) ||
                !binding_type(frame, inputs, *name, &type)) {
                continue;
            }
            UserUniform uniform = {types[type], *name};
            const Property *own = material_find_property(material, *name);
            if (strcmp(*name, "_WorldSpaceCameraPos") == 0) {
                uniform.type = "vec3";
            } else if (own && type == VALUE_TEXTURE && own->texture.image &&
                       own->texture.image->cube) {
                uniform.type = "samplerCube";
            }
            if (!LIST_ADD(arena, *uniforms, uniform)) {
                return false;
            }
        }
    }
    return true;
}

static bool set_uniform(Frame *frame, const CustomInputs *inputs, const char *name) {
    Binding binding;
    if (binding_find(frame, inputs, name, &binding) && binding.property.type == VALUE_TEXTURE) {
        Sampled sampled;
        if (!binding_sample(frame, inputs, &binding, &sampled)) {
            return false;
        }
        uniform_texture(frame->device, name, sampled);
        return true;
    }
    Property value = {0};
    if (!binding_value(frame, inputs, name, &value)) {
        return false;
    }
    if (value.type == VALUE_MATRIX) {
        uniform_mat4(frame->device, name, value.matrix);
    } else {
        uniform_vec4(frame->device, name, value.vector);
    }
    return true;
}

static bool set_uniforms(Frame *frame, const CustomInputs *inputs, UserUniforms uniforms) {
    uniforms_reset(frame->device);
    LIST_EACH (const UserUniform, uniform, uniforms) {
        if (uniform_is_used(frame->device, uniform->name) &&
            !set_uniform(frame, inputs, uniform->name)) {
            return false;
        }
    }
    return true;
}

bool custom_program_use(Frame *frame, ShaderVariant variant, const CustomInputs *inputs) {
    Arena scratch = {0};
    variant.custom = inputs->material;
    const bool ready = list_uniforms(frame, inputs, &scratch, &variant.uniforms) &&
                       program_use(frame->device, &variant) &&
                       set_uniforms(frame, inputs, variant.uniforms);
    arena_free(&scratch);
    return ready;
}

bool custom_program_compile(Frame *frame, ShaderVariant variant, const Material *material) {
    if (!material->fragment.text) {
        return true;
    }
    Arena scratch = {0};
    variant.custom = material;
    variant.is_only_checked = true;
    const bool compiled =
        list_uniforms(frame, &(CustomInputs){.material = material}, &scratch, &variant.uniforms) &&
        program_use(frame->device, &variant);
    arena_free(&scratch);
    return compiled;
}
