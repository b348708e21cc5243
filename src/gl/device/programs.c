#include "gl/device/programs.h"

#include "gl/device/device.h"
#include "gl/device/link.h"

#include <string.h>

enum { PROGRAMS_KEPT = 256, MAX_NAME_LENGTH = 256 };

typedef struct Uniform {
    GLint location;
    GLenum type;
    GLuint unit; // samplers
} Uniform;

void programs_free(Programs *programs) {
    arena_free(&programs->arena);
    arena_free(&programs->scene_arena);
    *programs = (Programs){0};
}

void programs_trim(Device *device) {
    Programs *programs = &device->programs;
    arena_free(&programs->scene_arena);
    programs->by_variant = programs->meshes_with_tangents = (Map){0};
    LIST_EACH (Program *, program, programs->list) {
        (*program)->is_new = false;
    }
    if (programs->list.count > PROGRAMS_KEPT) {
        device->gl.UseProgram(0);
        for (size_t i = 0; i < programs->list.count; i++) {
            device->gl.DeleteProgram(programs->list.items[i]->handle);
        }
        programs_free(programs);
    }
}

static void connect_blocks(const Gl *gl, GLuint program) {
    static const char *const names[BLOCK_COUNT] = {"ViewBlock", "EnvironmentBlock", "LightsBlock",
                                                   "ShadowsBlock"};
    for (GLuint block = 0; block < BLOCK_COUNT; block++) {
        const GLuint index = gl->GetUniformBlockIndex(program, names[block]);
        if (index != GL_INVALID_INDEX) {
            gl->UniformBlockBinding(program, index, block);
        }
    }
}

static bool is_sampler(GLenum type) {
    return type == GL_SAMPLER_2D || type == GL_SAMPLER_2D_ARRAY || type == GL_SAMPLER_CUBE;
}

static GLenum texture_kind(GLenum sampler_type) {
    if (sampler_type == GL_SAMPLER_2D_MULTISAMPLE) {
        return GL_TEXTURE_2D_MULTISAMPLE;
    }
    if (sampler_type == GL_SAMPLER_CUBE) {
        return GL_TEXTURE_CUBE_MAP;
    }
    return sampler_type == GL_SAMPLER_2D ? GL_TEXTURE_2D : GL_TEXTURE_2D_ARRAY;
}

// GL numbers its sampler types in these runs.
static bool is_any_sampler(GLenum type) {
    return (type >= GL_SAMPLER_1D && type <= GL_SAMPLER_2D_RECT_SHADOW) ||
           (type >= GL_SAMPLER_1D_ARRAY && type <= GL_SAMPLER_CUBE_SHADOW) ||
           (type >= GL_INT_SAMPLER_1D && type <= GL_UNSIGNED_INT_SAMPLER_BUFFER) ||
           (type >= GL_SAMPLER_2D_MULTISAMPLE &&
            type <= GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE_ARRAY);
}

// Lists the uniforms outside blocks, and gives each sampler a texture unit of its own.
static bool index_uniforms(Device *device, Program *program, const Material *custom) {
    const Gl *gl = &device->gl;
    Arena *arena = &device->programs.arena;
    GLint count = 0;
    gl->GetProgramiv(program->handle, GL_ACTIVE_UNIFORMS, &count);
    Uniform *uniforms = ARENA_ARRAY(arena, Uniform, (size_t)count);
    if (!uniforms) {
        return false;
    }
    GLuint units = 0;
    for (GLuint i = 0; i < (GLuint)count; i++) {
        char name[MAX_NAME_LENGTH];
        GLint length;
        GLenum type;
        gl->GetActiveUniform(program->handle, i, sizeof name, NULL, &length, &type, name);
        const GLint location = gl->GetUniformLocation(program->handle, name);
        if (location < 0) {
            continue;
        }
        char *subscript = strstr(name, "[0]");
        if (subscript && subscript[strlen("[0]")] == '\0' && !custom) {
            *subscript = '\0';
        }
        if (custom && is_any_sampler(type) && !is_sampler(type)) {
            return diagnose(device->diagnostics, DIAG_SHADER_COMPILE, custom->origin.location,
                            "no texture can be given to \"%s\"; make it a sampler2D", name);
        }
        Uniform *uniform = &uniforms[i];
        *uniform = (Uniform){location, type, 0};
        if (is_any_sampler(type)) {
            uniform->unit = ++units;
            gl->Uniform1i(location, (GLint)uniform->unit);
        }
        const ProgramSampler sampler = {location, texture_kind(type), uniform->unit};
        if (!map_put_name(&program->uniforms, arena, name, uniform) ||
            ((is_sampler(type) || type == GL_SAMPLER_2D_MULTISAMPLE) &&
             !LIST_ADD(arena, program->samplers, sampler))) {
            return false;
        }
    }
    return true;
}

static uint32_t attributes_read(const Gl *gl, GLuint program) {
    GLint count = 0;
    gl->GetProgramiv(program, GL_ACTIVE_ATTRIBUTES, &count);
    uint32_t attributes = 0;
    for (GLuint i = 0; i < (GLuint)count; i++) {
        char name[MAX_NAME_LENGTH];
        GLint length;
        GLenum type;
        gl->GetActiveAttrib(program, i, sizeof name, NULL, &length, &type, name);
        const GLint location = gl->GetAttribLocation(program, name);
        attributes |= location < 0 ? 0 : ((1U << length) - 1) << location;
    }
    return attributes;
}

void program_make_current(Device *device, const Program *program) {
    device->gl.UseProgram(program->handle);
    device->programs.current = program;
    device->programs.encodes_srgb = program->encodes_srgb;
}

// `sources` is the vertex shader, a NUL, then the fragment shader.
static Program *build(Device *device, const ShaderVariant *variant, const Text *sources) {
    const Gl *gl = &device->gl;
    Programs *programs = &device->programs;
    const char *fragment = sources->data + strlen(sources->data) + 1;
    Program *program = ARENA_NEW(&programs->arena, Program);
    Program **slot = program ? LIST_PUSH(&programs->arena, programs->list) : NULL;
    if (!slot) {
        return NULL;
    }
    *slot = program;
    program->encodes_srgb = variant->encodes_srgb;
    if (!program_link(device, program, variant, sources->data, fragment)) {
        return NULL;
    }
    // A small shader compiles about as fast as it is found, so one miss speaks for those that
    // follow.
    device->precompiler.cache_is_cold |= program->is_new;
    program->is_new = device->precompiler.cache_is_cold;
    program_make_current(device, program);
    connect_blocks(gl, program->handle);
    program->attributes = attributes_read(gl, program->handle);
    const bool kept =
        index_uniforms(device, program, variant->custom) &&
        map_put(&programs->by_source, &programs->arena, sources->data, sources->length, program);
    return kept ? program : NULL;
}

static Program *find_by_source(Device *device, const ShaderVariant *variant) {
    Text sources = {0};
    shader_append_text(&sources, variant, variant->vertex);
    text_append_bytes(&sources, "", 1);
    shader_append_text(&sources, variant, variant->fragment);
    text_append(&sources, variant->keeps_uniforms ? "// with its uniforms kept\n" : "");
    Program *program = NULL;
    if (!sources.failed) {
        program = map_get(&device->programs.by_source, sources.data, sources.length);
        program = program ? program : build(device, variant, &sources);
    }
    text_free(&sources);
    return program;
}

// The same variant of a program that does nothing.
static Program *find_empty(Device *device, ShaderVariant variant) {
    static const char glsl[] = "void urp_translated_main() {}\n";
    static const HlslProgram empty = {.stages = {{.glsl = glsl}, {.glsl = glsl}}};
    variant.translated.code = &empty;
    variant.translated.optional = false;
    return find_by_source(device, &variant);
}

bool program_use(Device *device, const ShaderVariant *variant) {
    Programs *programs = &device->programs;
    const uint64_t key[] = {(uintptr_t)variant->vertex,
                            (uintptr_t)variant->fragment,
                            variant->features,
                            variant->encodes_srgb,
                            variant->keeps_uniforms,
                            (uintptr_t)variant->custom,
                            (uintptr_t)variant->translated.code,
                            variant->translated.at_far_plane,
                            variant->translated.on_canvas};
    Program *program = map_get(&programs->by_variant, key, sizeof key);
    if (!program) {
        program = find_by_source(device, variant);
        program = !program && variant->translated.optional ? find_empty(device, *variant) : program;
        if (!program ||
            !map_put(&programs->by_variant, &programs->scene_arena, key, sizeof key, program)) {
            return false;
        }
    }
    if (program != programs->current) {
        program_make_current(device, program);
    }
    return true;
}

bool program_binary(Device *device, Arena *arena, ProgramBinary *binary) {
    const GLuint handle = device->programs.current->handle;
    GLint size = 0;
    device->gl.GetProgramiv(handle, GL_PROGRAM_BINARY_LENGTH, &size);
    void *bytes = arena_alloc(arena, (size_t)size, 1);
    *binary = (ProgramBinary){.bytes = bytes};
    if (bytes) {
        device->gl.GetProgramBinary(handle, size, &binary->size, &binary->format, bytes);
    }
    return binary->size > 0;
}

static Uniform find_uniform(const Device *device, const char *name) {
    const Uniform *uniform = map_get_name(&device->programs.current->uniforms, name);
    return uniform ? *uniform : (Uniform){.type = GL_NONE};
}

bool uniform_is_used(const Device *device, const char *name) {
    return find_uniform(device, name).type != GL_NONE;
}

void uniform_vec4(Device *device, const char *name, vec4s value) {
    const Gl *gl = &device->gl;
    const Uniform uniform = find_uniform(device, name);
    switch (uniform.type) {
    case GL_INT:
    case GL_BOOL:
        gl->Uniform1i(uniform.location, (GLint)glm_clamp(value.x, -0x1p30f, 0x1p30f));
        break;
    case GL_FLOAT:
        gl->Uniform1fv(uniform.location, 1, value.raw);
        break;
    case GL_FLOAT_VEC2:
        gl->Uniform2fv(uniform.location, 1, value.raw);
        break;
    case GL_FLOAT_VEC3:
        gl->Uniform3fv(uniform.location, 1, value.raw);
        break;
    case GL_FLOAT_VEC4:
        gl->Uniform4fv(uniform.location, 1, value.raw);
        break;
    default:
        break;
    }
}

void uniform_vec3(Device *device, const char *name, vec3s value) {
    uniform_vec4(device, name, glms_vec4(value, 0));
}

void uniform_float(Device *device, const char *name, float value) {
    uniform_vec4(device, name, VEC4(value, 0, 0, 0));
}

void uniform_vec4_array(Device *device, const char *name, const vec4s *values, size_t count) {
    const Uniform uniform = find_uniform(device, name);
    if (uniform.type == GL_FLOAT_VEC4) {
        device->gl.Uniform4fv(uniform.location, (GLsizei)count, values->raw);
    }
}

void uniform_mat4(Device *device, const char *name, mat4s value) {
    const Uniform uniform = find_uniform(device, name);
    if (uniform.type == GL_FLOAT_MAT4) {
        device->gl.UniformMatrix4fv(uniform.location, 1, GL_FALSE, value.raw[0]);
    } else if (uniform.type == GL_FLOAT_MAT3) {
        const mat3s upper_left = glms_mat4_pick3(value);
        device->gl.UniformMatrix3fv(uniform.location, 1, GL_FALSE, upper_left.raw[0]);
    }
}

static void bind_texture(const Gl *gl, GLuint unit, GLenum kind, Sampled sampled) {
    gl->ActiveTexture(GL_TEXTURE0 + unit);
    gl->BindTexture(kind, (kind == GL_TEXTURE_CUBE_MAP) == sampled.cube ? sampled.texture : 0);
    gl->BindSampler(unit, sampled.sampler);
}

void uniform_texture(Device *device, const char *name, Sampled sampled) {
    const Uniform uniform = find_uniform(device, name);
    if (is_sampler(uniform.type)) {
        bind_texture(&device->gl, uniform.unit, texture_kind(uniform.type), sampled);
    }
}

void uniform_samples(Device *device, const char *name, GLuint texture) {
    device->gl.ActiveTexture(GL_TEXTURE0 + find_uniform(device, name).unit);
    device->gl.BindTexture(GL_TEXTURE_2D_MULTISAMPLE, texture);
}

void uniforms_reset(Device *device) {
    LIST_EACH (const ProgramSampler, sampler, device->programs.current->samplers) {
        if (sampler->kind != GL_TEXTURE_2D_ARRAY) {
            bind_texture(&device->gl, sampler->unit, sampler->kind,
                         uploads_solid(device, SOLID_CLEAR));
        }
    }
}
