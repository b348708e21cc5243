#include "gl/device/targets.h"

#include "base/limits.h"
#include "gl/device/device.h"
#include "gl/device/resolve.h"

#include <stdlib.h>
#include <string.h>

typedef struct StorageInfo {
    GLenum internal_format, format, type;
    int32_t bytes, channels;
} StorageInfo;

static const StorageInfo storages[] = {
    [STORAGE_SRGBA8] = {GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, 4, 4},
    [STORAGE_RGBA8] = {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, 4, 4},
    [STORAGE_RGBA16F] = {GL_RGBA16F, GL_RGBA, GL_FLOAT, 8, 4},
    [STORAGE_RGBA32F] = {GL_RGBA32F, GL_RGBA, GL_FLOAT, 16, 4},
    [STORAGE_RG16F] = {GL_RG16F, GL_RG, GL_FLOAT, 4, 2},
    [STORAGE_R32F] = {GL_R32F, GL_RED, GL_FLOAT, 4, 1},
    [STORAGE_R8] = {GL_R8, GL_RED, GL_UNSIGNED_BYTE, 1, 1},
    [STORAGE_RG32F] = {GL_RG32F, GL_RG, GL_FLOAT, 8, 2},
    [STORAGE_RGB10_A2] = {GL_RGB10_A2, GL_RGBA, GL_FLOAT, 4, 4},
    [STORAGE_RGBA16] = {GL_RGBA16, GL_RGBA, GL_FLOAT, 8, 4},
    [STORAGE_DEPTH_STENCIL] = {GL_DEPTH32F_STENCIL8, GL_DEPTH_COMPONENT, GL_FLOAT, 8, 1},
    [STORAGE_DEPTH32F] = {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT, 4, 1},
};

typedef struct PooledTarget {
    Target target;
    bool busy;
    bool used; // since the last trim
} PooledTarget;

Target target_shape(Storage storage, int32_t width, int32_t height) {
    return (Target){.storage = storage, .width = width, .height = height};
}

int32_t stand_in_size(int32_t size) {
    return (size & (size - 1)) == 0 ? 2 : 3;
}

Target target_stand_in(Target target) {
    Target shape =
        target_shape(target.storage, stand_in_size(target.width), stand_in_size(target.height));
    shape.samples = target.samples;
    return shape;
}

Rect target_rect(Target target) {
    return (Rect){0, 0, target.width, target.height};
}

bool target_is_depth(Target target) {
    return storages[target.storage].format == GL_DEPTH_COMPONENT;
}

bool target_encodes_srgb(const Device *device, Target target) {
    return target.texture && target.storage == STORAGE_SRGBA8 &&
           device->color_space == COLOR_SPACE_LINEAR;
}

static size_t target_bytes(Target target) {
    return (size_t)target.width * (size_t)target.height * (size_t)max_int(target.samples, 1) *
           (size_t)max_int(target.layers, 1) * (size_t)storages[target.storage].bytes;
}

void targets_open(Device *device) {
    device->gl.GenFramebuffers(1, &device->targets.draw_framebuffer);
    device->gl.GenFramebuffers(2, device->targets.copy_framebuffers);
    targets_bind(device, &(Attachments){0});
}

void targets_free(Targets *targets) {
    free(targets->pool);
}

void targets_trim(Device *device, bool even_if_used) {
    Targets *targets = &device->targets;
    size_t kept = 0;
    for (size_t i = 0; i < targets->count; i++) {
        const PooledTarget entry = targets->pool[i];
        if (entry.busy || (entry.used && !even_if_used)) {
            targets->pool[kept++] = (PooledTarget){entry.target, entry.busy, false};
        } else {
            device->gl.DeleteTextures(1, &entry.target.texture);
            targets->bytes -= target_bytes(entry.target);
        }
    }
    targets->count = kept;
}

static bool create_texture(Device *device, Target *target) {
    const Gl *gl = &device->gl;
    const StorageInfo *info = &storages[target->storage];
    const GLenum kind = target->samples  ? GL_TEXTURE_2D_MULTISAMPLE
                        : target->layers ? GL_TEXTURE_2D_ARRAY
                                         : GL_TEXTURE_2D;
    const GLenum format =
        target->storage == STORAGE_SRGBA8 ? device_srgb_format(device) : info->internal_format;
    texture_create(device, kind, &target->texture);
    if (target->samples) {
        gl->TexImage2DMultisample(kind, target->samples, format, target->width, target->height,
                                  GL_TRUE);
    } else if (target->layers) {
        gl->TexImage3D(kind, 0, (GLint)format, target->width, target->height, target->layers, 0,
                       info->format, info->type, NULL);
    } else {
        gl->TexImage2D(kind, 0, (GLint)format, target->width, target->height, 0, info->format,
                       info->type, NULL);
    }
    if (!device_check(device, "making a render target")) {
        gl->DeleteTextures(1, &target->texture);
        target->texture = 0;
    }
    return target->texture != 0;
}

static bool make_room(Device *device, Target shape) {
    Targets *targets = &device->targets;
    GLint max_samples = 0;
    device->gl.GetIntegerv(GL_MAX_SAMPLES, &max_samples);
    if (shape.samples > max_samples) {
        return diagnose(device->diagnostics, DIAG_NO_GL, (Location){0},
                        "this OpenGL driver has no %dx MSAA; use llvmpipe, or set msaa to 1",
                        shape.samples);
    }
    if (targets->bytes + target_bytes(shape) > LIMIT_TARGET_BYTES) {
        targets_trim(device, true);
    }
    if (targets->bytes + target_bytes(shape) > LIMIT_TARGET_BYTES) {
        return diagnose(device->diagnostics, DIAG_LIMIT, (Location){0},
                        "render targets would take more than %zu MiB; use smaller or fewer "
                        "textures and shadow maps",
                        LIMIT_TARGET_BYTES >> 20);
    }
    if (targets->count == targets->capacity) {
        const size_t capacity = targets->capacity * 2 + 16;
        PooledTarget *pool = realloc(targets->pool, capacity * sizeof *pool);
        if (!pool) {
            return false;
        }
        targets->pool = pool;
        targets->capacity = capacity;
    }
    return true;
}

static bool same_shape(Target a, Target b) {
    return a.storage == b.storage && a.width == b.width && a.height == b.height &&
           a.samples == b.samples && a.layers == b.layers;
}

static bool acquire(Device *device, Target *target) {
    Targets *targets = &device->targets;
    for (size_t i = 0; i < targets->count; i++) {
        PooledTarget *entry = &targets->pool[i];
        if (!entry->busy && same_shape(entry->target, *target)) {
            entry->busy = entry->used = true;
            target->texture = entry->target.texture;
            return true;
        }
    }
    if (!make_room(device, *target) || !create_texture(device, target)) {
        return false;
    }
    targets->pool[targets->count++] = (PooledTarget){*target, true, true};
    targets->bytes += target_bytes(*target);
    return true;
}

bool target_acquire(Device *device, Target *target) {
    Target made = device->precompiler.rehearsing ? target_stand_in(*target) : *target;
    made.layers = target->layers;
    const bool acquired = acquire(device, &made);
    target->texture = made.texture;
    return acquired;
}

void target_release(Device *device, Target *target) {
    for (size_t i = 0; target->texture && i < device->targets.count; i++) {
        PooledTarget *entry = &device->targets.pool[i];
        if (entry->target.texture == target->texture) {
            entry->busy = false;
        }
    }
    *target = (Target){0};
}

static void attach(const Gl *gl, GLenum framebuffer, GLenum point, Target target) {
    if (target.layers) {
        gl->FramebufferTextureLayer(framebuffer, point, target.texture, 0, target.layer);
    } else {
        gl->FramebufferTexture(framebuffer, point, target.texture, 0);
    }
}

static void attach_all(const Gl *gl, GLenum framebuffer, const Attachments *attachments) {
    GLenum buffers[MAX_COLOR_ATTACHMENTS];
    GLsizei buffer_count = 1;
    for (GLenum i = 0; i < MAX_COLOR_ATTACHMENTS; i++) {
        attach(gl, framebuffer, GL_COLOR_ATTACHMENT0 + i, attachments->color[i]);
        buffers[i] = attachments->color[i].texture ? GL_COLOR_ATTACHMENT0 + i : GL_NONE;
        buffer_count = attachments->color[i].texture ? (GLsizei)i + 1 : buffer_count;
    }
    const bool has_stencil = attachments->depth.storage == STORAGE_DEPTH_STENCIL;
    attach(gl, framebuffer, GL_DEPTH_ATTACHMENT, attachments->depth);
    attach(gl, framebuffer, GL_STENCIL_ATTACHMENT, has_stencil ? attachments->depth : (Target){0});
    if (framebuffer == GL_READ_FRAMEBUFFER) {
        gl->ReadBuffer(buffers[0]);
    } else {
        gl->DrawBuffers(buffer_count, buffers);
    }
}

// Call before anything changes the target's texels.
static void note_write(Device *device, Target target) {
    if (target.texture && target.texture == device->targets.unreversed_of.texture) {
        device->targets.unreversed_of = (Target){0};
    }
}

void targets_bind(Device *device, const Attachments *attachments) {
    note_write(device, attachments->depth);
    const Gl *gl = &device->gl;
    Attachments *bound = &device->targets.bound;
    *bound = *attachments;
    if (rect_equal(bound->viewport, (Rect){0})) {
        bound->viewport = target_rect(bound->color[0].texture ? bound->color[0] : bound->depth);
    }
    gl->BindFramebuffer(GL_DRAW_FRAMEBUFFER, device->targets.draw_framebuffer);
    attach_all(gl, GL_DRAW_FRAMEBUFFER, bound);
    gl->Viewport(bound->viewport.x, bound->viewport.y, bound->viewport.width,
                 bound->viewport.height);
    targets_scissor(device, bound->viewport);
}

void targets_scissor(Device *device, Rect rect) {
    device->targets.scissor = rect;
    device->gl.Scissor(rect.x, rect.y, rect.width, rect.height);
}

bool targets_is_bound(const Device *device, Target target) {
    const Attachments *bound = &device->targets.bound;
    bool found = bound->depth.texture == target.texture;
    for (size_t i = 0; i < MAX_COLOR_ATTACHMENTS; i++) {
        found |= bound->color[i].texture == target.texture;
    }
    return found;
}

static void clear(const Device *device, const Attachments *attachments, const vec4s *color,
                  const float *depth) {
    if (device->precompiler.rehearsing) {
        return;
    }
    const Gl *gl = &device->gl;
    // Encoded here, as the opaque draws that follow are: a change would end llvmpipe's batch.
    const bool encodes =
        target_encodes_srgb(device, attachments->color[0]) && !attachments->color[1].texture;
    (encodes ? gl->Disable : gl->Enable)(GL_FRAMEBUFFER_SRGB);
    gl->ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    gl->DepthMask(GL_TRUE);
    gl->StencilMask(0xFF);
    for (GLint i = 0; color && i < MAX_COLOR_ATTACHMENTS; i++) {
        if (attachments->color[i].texture) {
            const vec4s stored =
                encodes ? color_convert(*color, COLOR_SPACE_LINEAR, COLOR_SPACE_GAMMA) : *color;
            gl->ClearBufferfv(GL_COLOR, i, stored.raw);
        }
    }
    if (depth && attachments->depth.texture) {
        gl->ClearBufferfi(GL_DEPTH_STENCIL, 0, 1 - *depth, 0);
    }
}

void targets_clear(Device *device, const vec4s *color, const float *depth) {
    clear(device, &device->targets.bound, color, depth);
}

// Attaches `target` alone to one of the two framebuffers kept for copies.
static Attachments attach_aside(Device *device, GLenum framebuffer, Target target) {
    const Attachments alone =
        target_is_depth(target) ? (Attachments){.depth = target} : (Attachments){.color = {target}};
    device->gl.BindFramebuffer(
        framebuffer, device->targets.copy_framebuffers[framebuffer == GL_DRAW_FRAMEBUFFER]);
    attach_all(&device->gl, framebuffer, &alone);
    return alone;
}

// llvmpipe does not always wait for the draws into a target that is no longer bound, before it
// reads that target on the calling thread.
static void attach_for_reading(Device *device, Target target) {
    device->gl.Finish();
    attach_aside(device, GL_READ_FRAMEBUFFER, target);
}

static void restore_binding(Device *device) {
    device->gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, device->targets.draw_framebuffer);
    targets_scissor(device, device->targets.scissor);
}

void targets_unbind(Device *device) {
    attach_aside(device, GL_READ_FRAMEBUFFER, (Target){0});
    attach_aside(device, GL_DRAW_FRAMEBUFFER, (Target){0});
    targets_bind(device, &(Attachments){0});
}

void target_fill(Device *device, Target target, vec4s value) {
    note_write(device, target);
    const Attachments alone = attach_aside(device, GL_DRAW_FRAMEBUFFER, target);
    device->gl.Scissor(0, 0, target.width, target.height);
    clear(device, &alone, &value, &value.x);
    restore_binding(device);
}

bool target_copy(Device *device, Target source, Rect region, Target dest, int32_t x, int32_t y) {
    if (source.samples && !dest.samples && !target_is_depth(source)) {
        return target_resolve(device, source, region, dest, x, y);
    }
    const Gl *gl = &device->gl;
    note_write(device, dest);
    if (device->precompiler.rehearsing) {
        return true;
    }
    attach_for_reading(device, source);
    attach_aside(device, GL_DRAW_FRAMEBUFFER, dest);
    // With the scissor test off, Mesa turns a plain copy into a memcpy.
    gl->Disable(GL_SCISSOR_TEST);
    gl->Enable(GL_FRAMEBUFFER_SRGB);
    gl->BlitFramebuffer(region.x, region.y, region.x + region.width, region.y + region.height, x, y,
                        x + region.width, y + region.height,
                        target_is_depth(source) ? GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT
                                                : GL_COLOR_BUFFER_BIT,
                        GL_NEAREST);
    gl->Enable(GL_SCISSOR_TEST);
    restore_binding(device);
    return true;
}

bool target_read(Device *device, Target target, Pixels *pixels) {
    return target_read_region(device, target, target_rect(target), pixels);
}

// Depth as GL has it by default, from 0 at near to 1 at far.
static void unreverse(Pixels *depths) {
    float *values = depths->data;
    for (size_t i = 0; i < (size_t)depths->width * (size_t)depths->height; i++) {
        values[i] = 1 - values[i];
    }
}

bool target_read_stored(Device *device, Target target, Rect region, Pixels *pixels) {
    const StorageInfo *info = &storages[target.storage];
    if (!pixels_reshape(pixels, region.width, region.height, info->channels,
                        info->type == GL_FLOAT ? PIXEL_FLOAT : PIXEL_BYTE)) {
        return false;
    }
    if (device->precompiler.rehearsing) {
        memset(pixels->data, 0, pixels_row_bytes(pixels) * (size_t)pixels->height);
        return true;
    }
    attach_for_reading(device, target);
    // GL's rows run upwards; a row at a time costs less than flipping afterwards.
    for (int32_t row = 0; row < region.height; row++) {
        device->gl.ReadPixels(region.x, region.y + region.height - 1 - row, region.width, 1,
                              info->format, info->type, pixels_row(pixels, row));
    }
    return device_check(device, "reading pixels");
}

bool target_read_region(Device *device, Target target, Rect region, Pixels *pixels) {
    if (!target_read_stored(device, target, region, pixels)) {
        return false;
    }
    if (target_is_depth(target)) {
        unreverse(pixels);
    }
    return true;
}

bool target_download(Device *device, Target target, GLenum type, void *texels) {
    attach_for_reading(device, target);
    device->gl.ReadPixels(0, 0, target.width, target.height,
                          target_is_depth(target) ? GL_DEPTH_COMPONENT : GL_RGBA, type, texels);
    return device_check(device, "reading pixels");
}

void target_upload(Device *device, Target color, GLenum format, GLenum type, const void *texels) {
    if (device->precompiler.rehearsing) {
        return;
    }
    device->gl.Finish(); // see attach_for_reading
    texture_create(device, GL_TEXTURE_2D, &color.texture);
    device->gl.TexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, color.width, color.height, format, type,
                             texels);
}

// On the CPU, since a draw would disturb the one that is being set up.
bool target_unreversed(Device *device, Target depth, Target *copy) {
    *copy = target_shape(STORAGE_R32F, depth.width, depth.height);
    if (device->precompiler.rehearsing) {
        return target_acquire(device, copy);
    }
    Pixels values = {0};
    const bool made = pixels_reshape(&values, depth.width, depth.height, 1, PIXEL_FLOAT) &&
                      target_download(device, depth, GL_FLOAT, values.data) &&
                      target_acquire(device, copy);
    if (made) {
        unreverse(&values);
        target_upload(device, *copy, GL_RED, GL_FLOAT, values.data);
    }
    pixels_free(&values);
    return made;
}
