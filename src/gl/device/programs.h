// Shader programs, compiled on first use, and their uniforms by name.
#pragma once

#include "gl/device/shader_text.h"
#include "gl/device/uploads.h"

typedef struct ProgramSampler {
    GLint location;
    GLenum kind; // of texture
    GLuint unit;
} ProgramSampler;

typedef struct Program {
    GLuint handle;
    bool encodes_srgb;
    bool is_new;         // built for this scene, and probably not in Mesa's cache
    uint32_t attributes; // a bit for each that it reads
    Map uniforms;
    LIST(ProgramSampler) samplers;
} Program;

typedef struct Programs {
    Arena arena;
    Map by_source;
    LIST(Program *) list;
    Arena scene_arena;
    Map by_variant; // a shortcut, which holds for one scene because it points at materials
    Map meshes_with_tangents; // likewise: copies by id, for programs that read tangents
    const Program *current;
    bool encodes_srgb; // the current program does
} Programs;

// What another context can load a program from.
typedef struct ProgramBinary {
    GLenum format;
    GLsizei size;
    const void *bytes;
} ProgramBinary;

// Call between scenes. Empties the cache when it has grown large.
void programs_trim(Device *device);
void programs_free(Programs *programs);

// Makes the variant the current program.
bool program_use(Device *device, const ShaderVariant *variant);

// Goes back to one that was current before, with its uniforms as they were.
void program_make_current(Device *device, const Program *program);
// Of the current program.
bool program_binary(Device *device, Arena *arena, ProgramBinary *binary);

// These set uniforms of the current program, and do nothing for one that it does not use.
bool uniform_is_used(const Device *device, const char *name);
// Also for int, bool, vec2 and vec3 uniforms, which take the leading components.
void uniform_vec4(Device *device, const char *name, vec4s value);
void uniform_vec3(Device *device, const char *name, vec3s value);
void uniform_float(Device *device, const char *name, float value);
void uniform_vec4_array(Device *device, const char *name, const vec4s *values, size_t count);
// Also for mat3 uniforms, which take the upper left.
void uniform_mat4(Device *device, const char *name, mat4s value);
void uniform_texture(Device *device, const char *name, Sampled sampled);
// For a sampler2DMS. Leaves alone what other kinds of sampler read.
void uniform_samples(Device *device, const char *name, GLuint texture);
// Empties every sampler, so that none keeps a texture from an earlier draw.
void uniforms_reset(Device *device);
