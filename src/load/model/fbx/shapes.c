// Blend shapes. Each shape in the file, in-betweens too, becomes a morph target.
#include "load/model/fbx/parts.h"
#include "scene/geometry.h"

#include <string.h>

typedef struct Target {
    const FbxRecord *record;
    FbxNumbers percents; // from Blender: how much of each vertex's offset counts
} Target;

typedef struct Shapes {
    Fbx *fbx;
    const FbxGeometry *geometry;
    LIST(BlendShape) shapes;
    LIST(FbxShapeChannel) channels;
    LIST(Target) targets;
} Shapes;

static bool add_shape(Shapes *all, BlendShape shape, FbxShapeChannel channel) {
    ModelImport *import = all->fbx->import;
    channel.percent = fabs(channel.percent) <= FLT_MAX ? channel.percent : 0;
    return LIST_ADD(import->arena, all->shapes, shape) &&
           LIST_ADD(&import->scratch, all->channels, channel);
}

static bool read_channel(Shapes *all, const FbxObject *channel) {
    ModelImport *import = all->fbx->import;
    const FbxFile *file = all->fbx->file;
    const size_t first = all->targets.count;
    FBX_EACH_SOURCE(link, file, channel, FBX_SHAPE) {
        if (!import_spend(import, 1, sizeof(BlendShape)) ||
            !LIST_ADD(&import->scratch, all->targets, (Target){.record = link->object->record})) {
            return false;
        }
    }
    const size_t count = all->targets.count - first;
    const FbxNumbers full =
        fbx_child_numbers(file, channel->record, "FullWeights", &import->scratch);
    float *frames = ARENA_ARRAY(import->arena, float, count);
    if (count == 1 && full.count > 1) {
        all->targets.items[first].percents = full;
    }
    bool usable = full.count == count;
    for (size_t i = 0; usable && i < count; i++) {
        usable = fabs(full.values[i]) <= FLT_MAX && full.values[i] != 0;
    }
    for (size_t i = 0; frames && i < count; i++) {
        frames[i] = usable ? (float)(full.values[i] / 100) : (float)(i + 1) / (float)count;
    }
    const double percent = fbx_child_number(file, channel->record, "DeformPercent", 0);
    const FbxObject own = {.properties = channel->properties};
    return frames &&
           add_shape(all,
                     (BlendShape){fbx_name(file, channel->name), (uint32_t)first, (uint32_t)count,
                                  frames},
                     (FbxShapeChannel){channel, fbx_number(file, &own, "DeformPercent", percent)});
}

// Before version 7, a shape is a record in its model, and its weight a property of the same name.
static bool read_old_shape(Shapes *all, const FbxRecord *record) {
    static const float whole = 1;
    const FbxFile *file = all->fbx->file;
    Arena *scratch = &file->import->scratch;
    const FbxObject *model = all->geometry->object;
    const Word name = fbx_string(file, record, 0);
    const BlendShape shape = {fbx_name(file, name), (uint32_t)all->targets.count, 1, &whole};
    const char *channel = arena_printf(scratch, "%.*s (Shape)", (int)name.length, name.text);
    if (!channel) {
        return false;
    }
    FbxCursor property = fbx_property(file, model, name);
    const double percent = fbx_child_number(file, fbx_channel(file, model->channels, channel),
                                            "Default", fbx_next(&property).number);
    return add_shape(all, shape, (FbxShapeChannel){record, percent}) &&
           LIST_ADD(scratch, all->targets, (Target){.record = record});
}

static bool list_shapes(Shapes *all) {
    const FbxFile *file = all->fbx->file;
    FBX_EACH_SOURCE(deformer, file, all->geometry->object, FBX_BLEND_SHAPE) {
        FBX_EACH_SOURCE(channel, file, deformer->object, FBX_BLEND_CHANNEL) {
            if (!read_channel(all, channel->object)) {
                return false;
            }
        }
    }
    const FbxRecord *holder = all->shapes.count == 0 ? all->geometry->object->record : NULL;
    FBX_EACH_CHILD(record, file, holder, "Shape") {
        if (!read_old_shape(all, record)) {
            return false;
        }
    }
    return true;
}

// A zeroed vector for each point. It is soon freed, so only the work counts against the allowance.
static vec3s *alloc_by_point(const Shapes *all, Arena *arena) {
    ModelImport *import = all->fbx->import;
    const uint32_t count = all->geometry->polygons.point_count;
    vec3s *vectors = import_spend(import, count, 1) ? ARENA_ARRAY(arena, vec3s, count) : NULL;
    if (!vectors) {
        diagnostics_explain_failure(import->files.diagnostics);
    }
    return vectors;
}

// For each point.
static vec3s *read_offsets(const Shapes *all, Target target, Arena *arena) {
    const FbxRecord *record = target.record;
    const Fbx *fbx = all->fbx;
    const uint32_t count = all->geometry->polygons.point_count;
    const FbxNumbers points = fbx_child_numbers(fbx->file, record, "Indexes", arena);
    const FbxNumbers given = fbx_child_numbers(fbx->file, record, "Vertices", arena);
    vec3s *offsets = alloc_by_point(all, arena);
    for (size_t i = 0; offsets && i < points.count && i < given.count / 3; i++) {
        const uint32_t point = fbx_index(points.values[i], count);
        const double share =
            target.percents.count == points.count ? target.percents.values[i] / 100 : 1;
        const double *xyz = &given.values[3 * i];
        const Double3 stored = {{xyz[0] * share, xyz[1] * share, xyz[2] * share}};
        const Double3 offset = double3_to_unity(
            double3_transform(all->geometry->offset.linear, stored), fbx->space.unit);
        if (!double3_is_finite(offset)) {
            fbx_fault(fbx->file, record->name.text, "the shape holds numbers that are not finite");
        } else if (point != NO_INDEX) {
            offsets[point] = double3_narrow(offset);
        }
    }
    return offsets;
}

// The mean normal at each point, once the points have moved by `offsets`, which may be NULL.
static vec3s *point_normals(const Shapes *all, FbxMeshes meshes, const vec3s *offsets,
                            Arena *arena) {
    ModelImport *import = all->fbx->import;
    const Polygons *polygons = &all->geometry->polygons;
    vec3s *normals = alloc_by_point(all, arena);
    for (size_t i = 0; normals && i < meshes.count; i++) {
        const Mesh *mesh = &meshes.meshes[i].mesh;
        const uint32_t count = mesh->topology == TOPOLOGY_TRIANGLES ? mesh->index_count : 0;
        if (!import_spend(import, count, 1)) {
            return NULL;
        }
        for (size_t first = 0; first < count; first += 3) {
            uint32_t points[3];
            vec3s at[3];
            for (size_t corner = 0; corner < 3; corner++) {
                points[corner] = meshes.vertex_points[i][mesh->indices[first + corner]];
                at[corner] = glms_vec3_add(polygons->points[points[corner]],
                                           offsets ? offsets[points[corner]] : glms_vec3_zero());
            }
            const vec3s face =
                glms_vec3_cross(glms_vec3_sub(at[1], at[0]), glms_vec3_sub(at[2], at[0]));
            for (size_t corner = 0; corner < 3; corner++) {
                normals[points[corner]] = glms_vec3_add(normals[points[corner]], face);
            }
        }
    }
    for (size_t point = 0; normals && point < polygons->point_count; point++) {
        normals[point] = direction_or(normals[point], glms_vec3_zero());
    }
    return normals;
}

// NULL when every vertex's offset is zero, which spares the submeshes that a shape leaves alone.
static const vec3s *vertex_offsets(ModelImport *import, const vec3s *by_point,
                                   const uint32_t *points, uint32_t count) {
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        if (!glms_vec3_eq(by_point[points[vertex]], 0)) {
            return gather_by_index(import, by_point, sizeof *by_point, points, count);
        }
    }
    return NULL;
}

// Exporters mostly write zeros for a shape's normals, so they are worked out, as Unity does.
static bool add_target(const Shapes *all, size_t index, FbxMeshes meshes,
                       const vec3s *rest_normals) {
    ModelImport *import = all->fbx->import;
    Arena arena = {0};
    const vec3s *offsets = read_offsets(all, all->targets.items[index], &arena);
    vec3s *turns = offsets ? point_normals(all, meshes, offsets, &arena) : NULL;
    for (size_t point = 0; turns && point < all->geometry->polygons.point_count; point++) {
        turns[point] = glms_vec3_sub(turns[point], rest_normals[point]);
    }
    for (size_t i = 0; turns && i < meshes.count; i++) {
        const uint32_t count = meshes.meshes[i].mesh.vertex_count;
        MorphTarget *target = (MorphTarget *)&meshes.meshes[i].targets[index];
        target->positions = vertex_offsets(import, offsets, meshes.vertex_points[i], count);
        target->normals = vertex_offsets(import, turns, meshes.vertex_points[i], count);
    }
    arena_free(&arena);
    return import_is_well(import);
}

bool fbx_read_shapes(Fbx *fbx, const FbxGeometry *geometry, FbxMeshes meshes, ModelNode *node) {
    ModelImport *import = fbx->import;
    Shapes all = {.fbx = fbx, .geometry = geometry};
    if (!list_shapes(&all) || all.targets.count == 0) {
        return import_is_well(import);
    }
    const uint32_t count = (uint32_t)all.targets.count;
    for (size_t i = 0; i < meshes.count; i++) {
        meshes.meshes[i].targets = import_alloc(import, import->arena, count, sizeof(MorphTarget));
        meshes.meshes[i].target_count = count;
    }
    float *weights = import_alloc(import, import->arena, count, sizeof *weights);
    Arena arena = {0};
    const vec3s *rest_normals = point_normals(&all, meshes, NULL, &arena);
    bool read = import_is_well(import);
    for (size_t i = 0; read && i < count; i++) {
        read = add_target(&all, i, meshes, rest_normals);
    }
    for (size_t i = 0; read && i < all.shapes.count; i++) {
        blend_shape_set(&all.shapes.items[i], (float)(all.channels.items[i].percent / 100),
                        weights);
    }
    arena_free(&arena);
    node->shapes = all.shapes.items;
    node->shape_count = (uint32_t)all.shapes.count;
    node->weights = weights;
    node->weight_count = count;
    fbx->nodes[node->index].channels = all.channels.items;
    return read;
}
