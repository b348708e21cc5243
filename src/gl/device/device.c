#include "gl/device/device.h"

bool device_open(Device *device, Backend backend, Diagnostics *diagnostics) {
    device->diagnostics = diagnostics;
    if (!context_open(&device->context, backend, &device->gl, diagnostics)) {
        return false;
    }
    device->thread_count = context_thread_count();
    const Gl *gl = &device->gl;
    gl->Enable(GL_SCISSOR_TEST);
    // Reversed depth gains nothing if it is mapped from -1..1 on its way to the buffer.
    gl->ClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    gl->PixelStorei(GL_PACK_ALIGNMENT, 1);
    gl->PixelStorei(GL_UNPACK_ALIGNMENT, 1);
    gl->GenBuffers(BLOCK_COUNT, device->blocks);
    gl->GenVertexArrays(1, &device->empty_vertex_array);
    targets_open(device);
    return device_check(device, "starting");
}

void device_close(Device *device) {
    // The GL objects go with the context.
    context_close(&device->context);
    targets_free(&device->targets);
    programs_free(&device->programs);
    uploads_free(&device->uploads);
}

GLenum device_srgb_format(const Device *device) {
    return device->color_space == COLOR_SPACE_LINEAR ? GL_SRGB8_ALPHA8 : GL_RGBA8;
}

bool device_draws_srgb(const Device *device) {
    return target_encodes_srgb(device, device->targets.bound.color[0]);
}

bool device_begin_scene(Device *device, ColorSpace color_space) {
    targets_trim(device, color_space != device->color_space);
    device->color_space = color_space;
    programs_trim(device);
    return uploads_trim(device);
}

bool device_check(Device *device, const char *work) {
    const GLenum error = device->gl.GetError();
    if (error == GL_NO_ERROR) {
        return true;
    }
    if (error == GL_OUT_OF_MEMORY) {
        return diagnose(device->diagnostics, DIAG_OUT_OF_MEMORY, (Location){0},
                        "OpenGL ran out of memory while %s", work);
    }
    return diagnose(device->diagnostics, DIAG_GL_FAILED, (Location){0},
                    "OpenGL error 0x%04x while %s", error, work);
}

void device_set_block(Device *device, Block block, const void *data, size_t used, size_t size) {
    const Gl *gl = &device->gl;
    gl->BindBuffer(GL_UNIFORM_BUFFER, device->blocks[block]);
    if (device->block_sizes[block] != size) {
        device->block_sizes[block] = size;
        gl->BufferData(GL_UNIFORM_BUFFER, (GLsizeiptr)size, NULL, GL_DYNAMIC_DRAW);
        gl->BindBufferBase(GL_UNIFORM_BUFFER, block, device->blocks[block]);
    }
    gl->BufferSubData(GL_UNIFORM_BUFFER, 0, (GLsizeiptr)used, data);
}
