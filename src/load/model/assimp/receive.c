#include "load/model/assimp/receive.h"

#include "base/limits.h"
#include "scene/geometry.h"

static const void *take_finite(WireReader *wire, size_t width, size_t count) {
    const float *values = wire_take_optional(wire, width * sizeof *values, count);
    return wire_expect(wire, !values || floats_are_finite(values, width * count)) ? values : NULL;
}

static void receive_influences(WireReader *wire, ModelMesh *out) {
    const size_t count = (size_t)out->mesh.vertex_count * WIRE_INFLUENCES;
    Influence *influences = wire_take_optional(wire, sizeof *influences, count);
    for (size_t i = 0; influences && i < count; i++) {
        wire_expect(wire, influences[i].joint < LIMIT_OBJECTS && isfinite(influences[i].weight));
    }
    if (influences && !wire->broken) {
        model_mesh_set_influences(out, influences, WIRE_INFLUENCES);
    }
}

static bool receive_mesh(ModelImport *import, WireReader *wire, ModelMesh *out) {
    const WireMesh *given = wire_take_exactly(wire, sizeof *given, 1);
    if (!given || !wire_expect(wire, given->topology <= TOPOLOGY_POINTS &&
                                         given->material < import->model->materials.count)) {
        return false;
    }
    Mesh *mesh = &out->mesh;
    out->material = given->material;
    mesh->topology = (Topology)given->topology;
    mesh->positions = wire_take(wire, sizeof(vec3s), &mesh->vertex_count);
    mesh->normals = take_finite(wire, 3, mesh->vertex_count);
    mesh->uvs[0] = take_finite(wire, 2, mesh->vertex_count);
    mesh->uvs[1] = take_finite(wire, 2, mesh->vertex_count);
    mesh->colors = take_finite(wire, 4, mesh->vertex_count);
    receive_influences(wire, out);
    mesh->indices = wire_take(wire, sizeof(uint32_t), &mesh->index_count);

    bool valid =
        floats_are_finite((const float *)mesh->positions, (size_t)mesh->vertex_count * 3) &&
        (mesh->normals || mesh->topology != TOPOLOGY_TRIANGLES) && mesh->index_count > 0 &&
        mesh->index_count % topology_corners(mesh->topology) == 0;
    for (uint32_t i = 0; i < mesh->index_count; i++) {
        valid &= mesh->indices[i] < mesh->vertex_count;
    }
    mesh->bounds = points_bounds(mesh->positions, mesh->vertex_count);
    return wire_expect(wire, valid) && import_add_geometry(import, mesh);
}

static bool receive_skin(ModelImport *import, WireReader *wire, uint32_t node_count,
                         ModelNode *node) {
    Skin skin;
    skin.joints = wire_take(wire, sizeof(Joint), &skin.joint_count);
    for (uint32_t i = 0; i < skin.joint_count; i++) {
        wire_expect(wire, skin.joints[i].node < node_count &&
                              matrix_is_finite(skin.joints[i].inverse_bind));
    }
    node->skin = skin.joints ? arena_copy(import->arena, &skin, sizeof skin) : NULL;
    return !wire->broken && (node->skin || !skin.joints);
}

static bool receive_node(ModelImport *import, WireReader *wire, uint32_t node_count) {
    Model *model = import->model;
    const uint32_t index = (uint32_t)model->nodes.count++;
    const WireNode *given = wire_take_exactly(wire, sizeof *given, 1);
    if (!given || !wire_expect(wire, index == 0 || given->parent < index)) {
        return false;
    }
    ModelNode *node = &model->nodes.items[index];
    *node = (ModelNode){.name = wire_take_string(wire),
                        .index = index,
                        .parent = index > 0 ? &model->nodes.items[given->parent] : NULL,
                        .shown = true,
                        .local = transform_from_matrix(given->local),
                        .local_matrix = given->local};
    const uint32_t *indices = wire_take(wire, sizeof *indices, &node->mesh_count);
    const ModelMesh **meshes = ARENA_ARRAY(import->arena, const ModelMesh *, node->mesh_count);
    for (uint32_t i = 0; meshes && i < node->mesh_count; i++) {
        if (wire_expect(wire, indices[i] < model->meshes.count)) {
            meshes[i] = &model->meshes.items[indices[i]];
        }
    }
    node->meshes = meshes;
    return meshes && receive_skin(import, wire, node_count, node);
}

static bool receive_clip(ModelImport *import, WireReader *wire, AnimationClip *clip) {
    Track track = {.interpolation = INTERPOLATE_LINEAR};
    uint32_t moved_count = 0;
    clip->name = wire_take_string(wire);
    track.times = wire_take(wire, sizeof(float), &track.key_count);
    const uint32_t *moved = wire_take(wire, sizeof *moved, &moved_count);
    clip->tracks.items = ARENA_ARRAY(import->arena, Track, (size_t)moved_count * 3);
    wire_expect(wire, track.times && floats_are_finite(track.times, track.key_count));
    if (!clip->tracks.items || !track.times) {
        return false;
    }
    clip->duration = track.times[track.key_count - 1];
    for (uint32_t i = 0; i < moved_count; i++) {
        for (int path = TRACK_POSITION; path <= TRACK_SCALE; path++) {
            track.node = moved[i];
            track.path = (TrackPath)path;
            track.width = path == TRACK_ROTATION ? 4 : 3;
            track.values = take_finite(wire, track.width, track.key_count);
            wire_expect(wire, track.values && track.node < import->model->nodes.count);
            clip->tracks.items[clip->tracks.count++] = track;
        }
    }
    return !wire->broken;
}

static bool receive_parts(ModelImport *import, WireReader *wire, const WireModel *header) {
    Model *model = import->model;
    model->unit_scale = header->unit_scale;
    model->meshes.items = ARENA_ARRAY(import->arena, ModelMesh, header->mesh_count);
    model->nodes.items = ARENA_ARRAY(import->arena, ModelNode, header->node_count);
    model->clips.items = ARENA_ARRAY(import->arena, AnimationClip, header->clip_count);
    bool received = !import->arena->exhausted;
    for (uint32_t i = 0; received && i < header->file_count; i++) {
        received = asset_note_source(import->asset, wire_take_string(wire));
    }
    received = received && receive_materials(import, wire, header);
    while (received && model->meshes.count < header->mesh_count) {
        received = receive_mesh(import, wire, &model->meshes.items[model->meshes.count++]);
    }
    while (received && model->nodes.count < header->node_count) {
        received = receive_node(import, wire, header->node_count);
    }
    while (received && model->clips.count < header->clip_count) {
        received = receive_clip(import, wire, &model->clips.items[model->clips.count++]);
    }
    return received;
}

bool receive_model(ModelImport *import, Bytes blocks) {
    WireReader wire = {.next = (uint8_t *)blocks.data, .left = blocks.size};
    const WireModel *header = wire_take_exactly(&wire, sizeof *header, 1);
    // Each of the things that it counts takes up at least a byte.
    const bool received = header &&
                          wire_expect(&wire, (uint64_t)header->file_count + header->image_count +
                                                     header->material_count + header->mesh_count +
                                                     header->node_count + header->clip_count <=
                                                 blocks.size) &&
                          receive_parts(import, &wire, header);
    if (wire.broken) {
        return diagnose(import->files.diagnostics, DIAG_INVALID_ASSET, (Location){0},
                        "\"%s\" holds numbers that are not finite, or parts that do not fit "
                        "together; export it again",
                        import->path);
    }
    return received;
}
