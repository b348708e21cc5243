// All that llvmpipe specialises its code on for one draw, as plain data. Drawing
// stand-ins that agree in these makes the same code, in any context, and leaves it in Mesa's cache.
#pragma once

#include "gl/device/programs.h"
#include "gl/device/state.h"
#include "gl/device/targets.h"

enum { MAX_PIPELINE_SAMPLERS = 32, SAMPLER_SETTING_COUNT = 5 };

typedef struct SamplerShape {
    GLint location;
    GLenum kind;
    GLint format; // 0 for no texture
    GLint width, height, depth, levels, samples;
    GLint settings[SAMPLER_SETTING_COUNT];
} SamplerShape;

// Compared by its bytes. Sizes are the least that are, or are not, a power of two as the real ones.
typedef struct DrawPipeline {
    const Program *program;
    Attachments targets; // only their shapes
    RenderState state;
    GLenum mode;
    uint32_t attributes; // as in Geometry
    size_t sampler_count;
    SamplerShape samplers[MAX_PIPELINE_SAMPLERS];
} DrawPipeline;

// Of the draw that is set up.
void pipeline_of_draw(DrawPipeline *pipeline, Device *device, const Geometry *geometry);

// One with the same vertex stage, and a fragment stage that does next to nothing.
DrawPipeline pipeline_vertex_stage(DrawPipeline pipeline);

// The bytes that are in use.
static inline size_t pipeline_size(const DrawPipeline *pipeline) {
    return offsetof(DrawPipeline, samplers) + pipeline->sampler_count * sizeof(SamplerShape);
}

// Has the driver compile it, on a device that is used for nothing else. `binary` is the program's.
void pipeline_compile(const DrawPipeline *pipeline, const ProgramBinary *binary, Device *device);
