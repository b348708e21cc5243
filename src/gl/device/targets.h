// Textures to draw into: a pool of them, and binding, clearing, copying and reading.
//
// Depth is stored reversed, as a float from 1 at near to 0 at far. The depths that these functions
// take and give run the usual way, from 0 to 1, unless they say otherwise.
#pragma once

#include "base/pixels.h"
#include "gl/context/api.h"
#include "scene/texture.h"

typedef struct Device Device;

typedef enum Storage {
    // The same as TargetFormat, so that one converts to the other.
    STORAGE_SRGBA8 = FORMAT_ARGB32,
    STORAGE_RGBA8 = FORMAT_ARGB32_LINEAR,
    STORAGE_RGBA16F = FORMAT_ARGB_HALF,
    STORAGE_RGBA32F = FORMAT_ARGB_FLOAT,
    STORAGE_RG16F = FORMAT_RG_HALF,
    STORAGE_R32F = FORMAT_R_FLOAT,
    STORAGE_R8 = FORMAT_R8,
    STORAGE_RG32F,
    STORAGE_RGB10_A2,
    STORAGE_RGBA16,
    STORAGE_DEPTH_STENCIL,
    STORAGE_DEPTH32F,
} Storage;

// A handle, passed by value. With no texture it stands for none.
typedef struct Target {
    GLuint texture;
    Storage storage;
    int32_t width, height;
    int32_t samples; // 0 without multisampling
    int32_t layers;  // 0 unless an array
    int32_t layer;   // the one meant
} Target;

enum { MAX_COLOR_ATTACHMENTS = 5 };

typedef struct Attachments {
    Target color[MAX_COLOR_ATTACHMENTS];
    Target depth;
    Rect viewport; // all zero for the whole target
} Attachments;

typedef struct Targets {
    struct PooledTarget *pool;
    size_t count, capacity;
    size_t bytes;
    GLuint draw_framebuffer;
    GLuint copy_framebuffers[2]; // to read from and to draw to, leaving the binding alone
    Attachments bound;
    Rect scissor;
    Target unreversed_of;                // zeroed when that texture changes; see sample_target
    bool has_shed, has_shed_shadow_maps; // see gl/frame/shedding.h
} Targets;

void targets_open(Device *device);
// Deletes the idle targets that nothing has used since the last trim, or all idle ones.
void targets_trim(Device *device, bool even_if_used);
void targets_free(Targets *targets);

// Gives *target, whose shape is filled in, a texture with undefined contents. In a rehearsal that
// is a stand-in, which nothing draws to or reads.
bool target_acquire(Device *device, Target *target);
// Returns the texture to the pool and zeroes the handle. Accepts none.
void target_release(Device *device, Target *target);

// A shape to acquire.
Target target_shape(Storage storage, int32_t width, int32_t height);
// The least size, and shape, that llvmpipe compiles the same code for.
int32_t stand_in_size(int32_t size);
Target target_stand_in(Target target);
Rect target_rect(Target target);
bool target_is_depth(Target target);
// Whether it takes linear light, and holds that as sRGB bytes.
bool target_encodes_srgb(const Device *device, Target target);

// Makes the attachments what draws go to, inside their viewport.
void targets_bind(Device *device, const Attachments *attachments);
// Narrows drawing to `rect` until the next bind.
void targets_scissor(Device *device, Rect rect);
bool targets_is_bound(const Device *device, Target target);
// Also lets go of the last targets that were filled or copied, which GL would not free.
void targets_unbind(Device *device);
// Clears what is bound, inside the viewport. NULL keeps that part. Stencil goes with depth.
void targets_clear(Device *device, const vec4s *color, const float *depth);

// These three leave the binding as it is. A depth target is filled with value.x.
void target_fill(Device *device, Target target, vec4s value);
// Between targets of one storage. Resolves a multisampled source, whose colour may go to any
// storage.
bool target_copy(Device *device, Target source, Rect region, Target dest, int32_t x, int32_t y);
// The values in the storage's own channels, of a target that is not multisampled.
bool target_read(Device *device, Target target, Pixels *pixels);
bool target_read_region(Device *device, Target target, Rect region, Pixels *pixels);

// Likewise, with depth left reversed, which keeps its precision.
bool target_read_stored(Device *device, Target target, Rect region, Pixels *pixels);
// These two move all the texels of a target that is not multisampled, bottom row first, as GL's
// `type`. A downloaded colour has four channels; a depth has one, and is left reversed.
bool target_download(Device *device, Target target, GLenum type, void *texels);
void target_upload(Device *device, Target color, GLenum format, GLenum type, const void *texels);

// Acquires an R32F copy of a depth target, for shaders that expect the usual direction.
bool target_unreversed(Device *device, Target depth, Target *copy);
