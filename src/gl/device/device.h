// A GL context and what is cached in it. Knows nothing of plans.
#pragma once

#include "gl/context/context.h"
#include "gl/device/precompiler.h"

// The uniform blocks that shaders share; each is its own binding point.
typedef enum Block {
    BLOCK_VIEW,
    BLOCK_ENVIRONMENT,
    BLOCK_LIGHTS,
    BLOCK_SHADOWS,
    BLOCK_COUNT
} Block;

struct Device {
    Context context;
    Gl gl;
    Diagnostics *diagnostics; // of the call in progress
    ColorSpace color_space;   // of the scene
    unsigned thread_count;    // that the driver rasterises with, and that work beside it may use
    Targets targets;
    Programs programs;
    Uploads uploads;
    Batches batches;
    Precompiler precompiler;
    RenderState state; // as last applied
    GLuint blocks[BLOCK_COUNT];
    size_t block_sizes[BLOCK_COUNT];
    GLuint empty_vertex_array;
};

// `device` starts zeroed. Leaves the context current.
bool device_open(Device *device, Backend backend, Diagnostics *diagnostics);
void device_close(Device *device);

// Lets the caches drop what recent scenes have not used.
bool device_begin_scene(Device *device, ColorSpace color_space);

// The internal format of sRGB bytes, in images and targets alike. In linear space GL decodes them
// as it reads and encodes them as it writes; in gamma space it does neither.
GLenum device_srgb_format(const Device *device);

// Whether the bound target wants linear light encoded as sRGB bytes.
bool device_draws_srgb(const Device *device);

// Reports a pending GL error as having happened while doing `work`.
bool device_check(Device *device, const char *work);

// Writes the first `used` bytes of a block of `size` bytes.
void device_set_block(Device *device, Block block, const void *data, size_t used, size_t size);
