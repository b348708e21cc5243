#include "gl/device/geometry.h"

#include "gl/device/device.h"

enum { BATCH_INDICES = 12000 }; // whole triangles and whole lines

static void fill_buffer(const Gl *gl, GLenum kind, GLuint *buffer, const void *data, size_t size) {
    if (!*buffer) {
        gl->GenBuffers(1, buffer);
    }
    gl->BindBuffer(kind, *buffer);
    gl->BufferData(kind, (GLsizeiptr)size, data, GL_STATIC_DRAW);
}

static void set_attribute(const Gl *gl, Geometry *geometry, Attribute attribute, const void *values,
                          uint32_t count) {
    static const uint8_t widths[ATTRIBUTE_LATER_UVS] = {3, 3, 4, 2, 2, 4, 3};
    geometry->attributes &= ~(1U << attribute);
    geometry->attributes |= values ? 1U << attribute : 0;
    if (!values) {
        gl->DisableVertexAttribArray(attribute);
        return;
    }
    const uint8_t width = attribute < ATTRIBUTE_LATER_UVS ? widths[attribute] : 2;
    fill_buffer(gl, GL_ARRAY_BUFFER, &geometry->buffers[attribute], values,
                count * sizeof(float) * width);
    gl->VertexAttribPointer(attribute, width, GL_FLOAT, GL_FALSE, 0, NULL);
    gl->EnableVertexAttribArray(attribute);
}

static void set_uvs(const Gl *gl, Geometry *geometry, const Mesh *mesh) {
    const int count = mesh_has_later_uvs(mesh) ? UV_SET_COUNT : FIRST_LATER_UV_SET;
    for (int set = 0; set < count; set++) {
        const int attribute = set < FIRST_LATER_UV_SET
                                  ? ATTRIBUTE_UV0 + set
                                  : ATTRIBUTE_LATER_UVS + set - FIRST_LATER_UV_SET;
        // Meshes that lacked the second set would need each vertex shader compiled again.
        const void *uvs = set == 1 && !mesh->uvs[1] ? mesh->uvs[0] : mesh->uvs[set];
        set_attribute(gl, geometry, (Attribute)attribute, uvs, mesh->vertex_count);
    }
}

void geometry_set_shape(Device *device, Geometry *geometry, const Deformation *shape,
                        uint32_t count) {
    const Gl *gl = &device->gl;
    gl->BindVertexArray(geometry->vertex_array);
    set_attribute(gl, geometry, ATTRIBUTE_POSITION, shape->positions, count);
    set_attribute(gl, geometry, ATTRIBUTE_PREVIOUS_POSITION, shape->previous_positions, count);
    set_attribute(gl, geometry, ATTRIBUTE_NORMAL, shape->normals, count);
    set_attribute(gl, geometry, ATTRIBUTE_TANGENT, shape->tangents, count);
}

void geometry_set_indices(Device *device, Geometry *geometry, const Mesh *mesh) {
    device->gl.BindVertexArray(geometry->vertex_array);
    geometry->index_count = (GLsizei)mesh->index_count;
    fill_buffer(&device->gl, GL_ELEMENT_ARRAY_BUFFER, &geometry->buffers[ATTRIBUTE_COUNT],
                mesh->indices, mesh->index_count * sizeof *mesh->indices);
}

void geometry_upload(Device *device, Geometry *geometry, const Mesh *mesh) {
    static const GLenum modes[] = {GL_TRIANGLES, GL_LINES, GL_POINTS};
    const Gl *gl = &device->gl;
    if (!geometry->vertex_array) {
        gl->GenVertexArrays(1, &geometry->vertex_array);
    }
    geometry->mode = modes[mesh->topology];
    const Deformation at_rest = {mesh->positions, NULL, mesh->normals, mesh->tangents};
    geometry_set_shape(device, geometry, &at_rest, mesh->vertex_count);
    set_uvs(gl, geometry, mesh);
    set_attribute(gl, geometry, ATTRIBUTE_COLOR, mesh->colors, mesh->vertex_count);
    geometry_set_indices(device, geometry, mesh);
}

// llvmpipe keeps hundreds of bytes for each triangle until it is flushed, and rasterises none
// before. In batches, its threads rasterise one while the next is set up, and a few share the
// memory.
static void end_batch(Device *device) {
    const Gl *gl = &device->gl;
    Batches *batches = &device->batches;
    GLsync *oldest = &batches->ends[batches->ended++ % COUNT_OF(batches->ends)];
    GLsync earlier = *oldest;
    *oldest = gl->FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    batches->index_count = 0;
    gl->Flush();
    if (earlier) {
        gl->ClientWaitSync(earlier, 0, GL_TIMEOUT_IGNORED);
        gl->DeleteSync(earlier);
    }
}

static void draw_in_batches(Device *device, const Geometry *geometry) {
    device->gl.BindVertexArray(geometry->vertex_array);
    for (GLsizei first = 0; first < geometry->index_count; first += BATCH_INDICES) {
        const GLsizei count = min_int(geometry->index_count - first, BATCH_INDICES);
        const size_t offset = (size_t)first * sizeof(uint32_t);
        // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes an offset in this form
        device->gl.DrawElements(geometry->mode, count, GL_UNSIGNED_INT, (const void *)offset);
        device->batches.index_count += count;
        if (device->batches.index_count >= BATCH_INDICES) {
            end_batch(device);
        }
    }
}

void geometry_upload_stand_in(Device *device, Geometry *geometry) {
    enum { VERTICES = 3 };
    static const vec4s zeros[VERTICES];
    const Gl *gl = &device->gl;
    geometry->index_count = VERTICES;
    gl->GenVertexArrays(1, &geometry->vertex_array);
    gl->BindVertexArray(geometry->vertex_array);
    for (Attribute attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) {
        set_attribute(gl, geometry, attribute,
                      geometry->attributes >> attribute & 1U ? zeros : NULL, VERTICES);
    }
    fill_buffer(gl, GL_ELEMENT_ARRAY_BUFFER, &geometry->buffers[ATTRIBUTE_COUNT], zeros,
                sizeof zeros);
}

void geometry_draw_nothing(Device *device, const Geometry *geometry) {
    const Gl *gl = &device->gl;
    GLuint first_index = 0;
    gl->BindVertexArray(geometry->vertex_array);
    gl->GetBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, sizeof first_index, &first_index);
    // A draw of no indices would not reach the driver, so its one index is made a restart.
    gl->Enable(GL_PRIMITIVE_RESTART);
    gl->PrimitiveRestartIndex(first_index);
    gl->DrawElements(geometry->mode, 1, GL_UNSIGNED_INT, NULL);
    gl->Disable(GL_PRIMITIVE_RESTART);
}

void geometry_delete(Device *device, const Geometry *geometry) {
    device->gl.DeleteVertexArrays(1, &geometry->vertex_array);
    device->gl.DeleteBuffers(COUNT_OF(geometry->buffers), geometry->buffers);
}

void geometry_draw(Device *device, const Geometry *geometry) {
    const Gl *gl = &device->gl;
    if (geometry->index_count == 0 || !precompiler_admits(device, geometry)) {
        return;
    }
    if (geometry->attributes) {
        draw_in_batches(device, geometry);
    } else {
        gl->BindVertexArray(device->empty_vertex_array);
        gl->DrawArrays(geometry->mode, 0, geometry->index_count);
    }
}
