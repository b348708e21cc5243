#include "gl/device/pipeline.h"

#include "gl/device/device.h"

#include <string.h>

static const GLenum sampler_settings[SAMPLER_SETTING_COUNT] = {
    GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_MAG_FILTER, GL_TEXTURE_MIN_FILTER,
    GL_TEXTURE_MAX_ANISOTROPY};

static Target attachment_stand_in(Target target) {
    return target.texture ? target_stand_in(target) : (Target){0};
}

static void describe_sampler(const Gl *gl, const ProgramSampler *sampler, SamplerShape *shape) {
    const bool cube = sampler->kind == GL_TEXTURE_CUBE_MAP;
    const GLenum image = cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : sampler->kind;
    GLint object = 0;
    GLint last_level = 0;
    *shape = (SamplerShape){.location = sampler->location, .kind = sampler->kind};
    gl->ActiveTexture(GL_TEXTURE0 + sampler->unit);
    gl->GetIntegerv(GL_SAMPLER_BINDING, &object);
    gl->GetTexLevelParameteriv(image, 0, GL_TEXTURE_WIDTH, &shape->width);
    if (shape->width == 0) {
        return;
    }
    gl->GetTexLevelParameteriv(image, 0, GL_TEXTURE_HEIGHT, &shape->height);
    gl->GetTexLevelParameteriv(image, 0, GL_TEXTURE_DEPTH, &shape->depth);
    gl->GetTexLevelParameteriv(image, 0, GL_TEXTURE_INTERNAL_FORMAT, &shape->format);
    gl->GetTexLevelParameteriv(image, 0, GL_TEXTURE_SAMPLES, &shape->samples);
    gl->GetTexParameteriv(sampler->kind, GL_TEXTURE_MAX_LEVEL, &last_level);
    shape->width = stand_in_size(shape->width);
    shape->height = stand_in_size(shape->height);
    shape->depth = stand_in_size(shape->depth);
    shape->levels = last_level > 0 ? 2 : 1;
    for (size_t i = 0; object && i < SAMPLER_SETTING_COUNT; i++) {
        gl->GetSamplerParameteriv((GLuint)object, sampler_settings[i], &shape->settings[i]);
    }
}

void pipeline_of_draw(DrawPipeline *pipeline, Device *device, const Geometry *geometry) {
    const Attachments *bound = &device->targets.bound;
    memset(pipeline, 0, sizeof *pipeline);
    pipeline->program = device->programs.current;
    pipeline->state = device->state;
    pipeline->state.cull = CULL_OFF; // it is not compiled in
    pipeline->mode = geometry->mode;
    pipeline->attributes = geometry->attributes & pipeline->program->attributes;
    pipeline->targets.depth = attachment_stand_in(bound->depth);
    for (size_t i = 0; i < MAX_COLOR_ATTACHMENTS; i++) {
        pipeline->targets.color[i] = attachment_stand_in(bound->color[i]);
    }
    LIST_EACH (const ProgramSampler, sampler, pipeline->program->samplers) {
        if (pipeline->sampler_count < MAX_PIPELINE_SAMPLERS) {
            describe_sampler(&device->gl, sampler, &pipeline->samplers[pipeline->sampler_count++]);
        }
    }
}

DrawPipeline pipeline_vertex_stage(DrawPipeline pipeline) {
    pipeline.state.color_mask = 0;
    for (size_t i = 0; i < pipeline.sampler_count; i++) {
        pipeline.samplers[i].format = 0;
    }
    return pipeline;
}

// The texture and the sampler go with the context.
static void bind_stand_in(const Gl *gl, const SamplerShape *shape, GLuint unit) {
    GLuint texture = 0;
    GLuint sampler = 0;
    gl->Uniform1i(shape->location, (GLint)unit);
    gl->ActiveTexture(GL_TEXTURE0 + unit);
    gl->GenTextures(1, &texture);
    gl->BindTexture(shape->kind, texture);
    if (!shape->format) {
        return;
    }
    if (shape->samples) {
        gl->TexImage2DMultisample(shape->kind, shape->samples, (GLenum)shape->format, shape->width,
                                  shape->height, GL_TRUE);
    } else if (shape->kind == GL_TEXTURE_2D_ARRAY) {
        gl->TexStorage3D(shape->kind, shape->levels, (GLenum)shape->format, shape->width,
                         shape->height, shape->depth);
    } else {
        gl->TexStorage2D(shape->kind, shape->levels, (GLenum)shape->format, shape->width,
                         shape->height);
    }
    gl->GenSamplers(1, &sampler);
    for (size_t i = 0; i < SAMPLER_SETTING_COUNT; i++) {
        gl->SamplerParameteri(sampler, sampler_settings[i], shape->settings[i]);
    }
    gl->BindSampler(unit, sampler);
}

static void draw_stand_ins(const DrawPipeline *pipeline, const ProgramBinary *binary,
                           Device *device) {
    const Gl *gl = &device->gl;
    const GLuint program = gl->CreateProgram();
    gl->ProgramBinary(program, binary->format, binary->bytes, binary->size);
    gl->UseProgram(program);
    for (size_t i = 0; i < pipeline->sampler_count; i++) {
        bind_stand_in(gl, &pipeline->samplers[i], (GLuint)i + 1);
    }
    Geometry geometry = {.mode = pipeline->mode, .attributes = pipeline->attributes};
    geometry_upload_stand_in(device, &geometry);
    device->programs.encodes_srgb = pipeline->program->encodes_srgb;
    state_apply(device, &pipeline->state, false);
    // Its uniforms are all zero, so the program must not run on any pixel: it might never end.
    targets_scissor(device, (Rect){0});
    geometry_draw(device, &geometry);
}

void pipeline_compile(const DrawPipeline *pipeline, const ProgramBinary *binary, Device *device) {
    Attachments targets = pipeline->targets;
    bool acquired = targets.depth.width == 0 || target_acquire(device, &targets.depth);
    for (size_t i = 0; acquired && i < MAX_COLOR_ATTACHMENTS; i++) {
        acquired = targets.color[i].width == 0 || target_acquire(device, &targets.color[i]);
    }
    if (acquired) {
        targets_bind(device, &targets);
        draw_stand_ins(pipeline, binary, device);
    }
    device->gl.GetError(); // a failure only leaves the work to the draw itself
}
