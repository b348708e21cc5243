#include "load/model/gltf/indices.h"

#include "load/model/gltf/accessors.h"
#include "scene/geometry.h"

typedef enum Mode {
    MODE_POINTS,
    MODE_LINES,
    MODE_LINE_LOOP,
    MODE_LINE_STRIP,
    MODE_TRIANGLES,
    MODE_TRIANGLE_STRIP,
    MODE_TRIANGLE_FAN,
} Mode;

// Without an accessor, the vertices are taken in order.
static Indices read_sequence(Gltf *gltf, const cJSON *primitive, const DracoPrimitive *draco,
                             uint32_t vertex_count) {
    const bool compressed = draco->counts.triangles > 0;
    if (compressed || gltf_member(primitive, "indices")) {
        const Indices given = compressed ? gltf_draco_triangles(gltf, draco)
                                         : gltf_index_accessor(gltf, primitive, "indices");
        uint32_t largest = 0;
        for (uint32_t i = 0; i < given.count; i++) {
            largest = given.values[i] > largest ? given.values[i] : largest;
        }
        if (given.count > 0 && largest >= vertex_count) {
            gltf_fault(gltf, primitive, "index %u is beyond the %u vertices", largest,
                       vertex_count);
        }
        return given;
    }
    uint32_t *values =
        gltf_alloc(gltf, gltf->import->arena, primitive, vertex_count, sizeof *values);
    for (uint32_t i = 0; values && i < vertex_count; i++) {
        values[i] = i;
    }
    return (Indices){values, values ? vertex_count : 0};
}

static Indices unroll_lines(Gltf *gltf, const cJSON *primitive, Indices path, bool closed) {
    const uint32_t count = path.count < 2 ? 0 : path.count - !closed;
    uint32_t *ends = gltf_alloc(gltf, gltf->import->arena, primitive, count, 2 * sizeof *ends);
    for (size_t i = 0; ends && i < count; i++) {
        ends[2 * i] = path.values[i];
        ends[2 * i + 1] = path.values[(i + 1) % path.count];
    }
    return (Indices){ends, ends ? 2 * count : 0};
}

static Indices unroll_triangles(Gltf *gltf, const cJSON *primitive, Indices path, bool fan) {
    const uint32_t count = path.count < 3 ? 0 : path.count - 2;
    uint32_t *corners =
        gltf_alloc(gltf, gltf->import->arena, primitive, count, 3 * sizeof *corners);
    for (size_t i = 0; corners && i < count; i++) {
        const size_t swapped = !fan && i % 2 == 1;
        corners[3 * i] = path.values[fan ? 0 : i];
        corners[3 * i + 1] = path.values[i + 1 + swapped];
        corners[3 * i + 2] = path.values[i + 2 - swapped];
    }
    return (Indices){corners, corners ? 3 * count : 0};
}

// Mirroring turned them inside out.
static void reverse_winding(Indices triangles) {
    for (uint32_t i = 0; i + 2 < triangles.count; i += 3) {
        const uint32_t second = triangles.values[i + 1];
        triangles.values[i + 1] = triangles.values[i + 2];
        triangles.values[i + 2] = second;
    }
}

bool gltf_read_indices(Gltf *gltf, const cJSON *primitive, const DracoPrimitive *draco,
                       Mesh *mesh) {
    // Draco gives a list even of what was a strip.
    const uint32_t mode = draco->counts.triangles > 0
                              ? MODE_TRIANGLES
                              : gltf_unsigned(gltf, primitive, "mode", MODE_TRIANGLES);
    if (mode > MODE_TRIANGLE_FAN) {
        return gltf_fault(gltf, primitive, "glTF has no primitive mode %u", mode);
    }
    Indices list = read_sequence(gltf, primitive, draco, mesh->vertex_count);
    if (mode == MODE_LINE_LOOP || mode == MODE_LINE_STRIP) {
        list = unroll_lines(gltf, primitive, list, mode == MODE_LINE_LOOP);
    } else if (mode == MODE_TRIANGLE_STRIP || mode == MODE_TRIANGLE_FAN) {
        list = unroll_triangles(gltf, primitive, list, mode == MODE_TRIANGLE_FAN);
    }
    if (gltf->failed) {
        return false;
    }
    mesh->topology = mode >= MODE_TRIANGLES ? TOPOLOGY_TRIANGLES
                     : mode >= MODE_LINES   ? TOPOLOGY_LINES
                                            : TOPOLOGY_POINTS;
    if (mesh->topology == TOPOLOGY_TRIANGLES) {
        reverse_winding(list);
    }
    mesh->indices = list.values;
    mesh->index_count = list.count - list.count % topology_corners(mesh->topology);
    return true;
}
