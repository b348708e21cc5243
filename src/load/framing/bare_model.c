#include "load/framing/bare_model.h"

#include "io/path.h"
#include "load/framing/framing.h"
#include "load/framing/model_rig.h"
#include "load/json/build.h"
#include "scene/geometry.h"
#include "scene/model_pose.h"

enum {
    MAX_POINTS = 250000, // beyond this many vertices, the corners of boxes stand in for them
    MAX_MOMENTS = 24,
    FEWEST_MOMENTS = 3,
    BOX_CORNERS = 8,
};

// Points that together enclose the model throughout its clip.
typedef struct Outline {
    vec3s *points;
    size_t count;
    bool boxes;
} Outline;

static void add_part(Outline *outline, const ModelPart *part) {
    const Mesh *mesh = &part->mesh->mesh;
    const vec3s *positions = part->deformation ? part->deformation->positions : mesh->positions;
    const uint32_t count = outline->boxes ? BOX_CORNERS : mesh->vertex_count;
    for (uint32_t i = 0; i < count; i++) {
        const vec3s point = outline->boxes ? bounds_corner(part->bounds, i) : positions[i];
        outline->points[outline->count++] = glms_mat4_mulv3(part->matrix, point, 1);
    }
}

static bool add_moment(Outline *outline, ModelUse use, double time) {
    Arena scratch = {0};
    ModelPose pose;
    const bool posed = model_pose(&pose, use, time, time, &scratch);
    for (size_t i = 0; posed && i < pose.count; i++) {
        add_part(outline, &pose.parts[i]);
    }
    arena_free(&scratch);
    return posed;
}

static bool trace_outline(Outline *outline, ModelUse use, Arena *arena) {
    size_t parts = 0;
    size_t vertices = 0;
    size_t effort = use.model->nodes.count; // of posing it once
    LIST_EACH (const ModelNode, node, use.model->nodes) {
        for (uint32_t i = 0; node->shown && i < node->mesh_count; i++) {
            const size_t count = node->meshes[i]->mesh.vertex_count;
            parts++;
            vertices += count;
            effort += node->skin || node->weight_count ? count : BOX_CORNERS;
        }
    }
    const size_t affordable = MAX_POINTS / (effort + 1);
    const size_t moments = !use.clip                     ? 1
                           : affordable > MAX_MOMENTS    ? MAX_MOMENTS
                           : affordable > FEWEST_MOMENTS ? affordable
                                                         : FEWEST_MOMENTS;
    outline->boxes = vertices * moments > MAX_POINTS;
    outline->points =
        ARENA_ARRAY(arena, vec3s, moments * (outline->boxes ? parts * BOX_CORNERS : vertices));
    bool traced = outline->points != NULL;
    for (size_t i = 0; traced && i < moments; i++) {
        // The last moment is just short of where the clip starts again.
        const double time = i ? use.clip->duration * 0.9999 * (double)i / (double)(moments - 1) : 0;
        traced = add_moment(outline, use, time);
    }
    return traced;
}

// Twice the area of the triangles: in all, and as the sum of their normals.
typedef struct Faces {
    float area;
    vec3s normals;
} Faces;

static void add_faces(Faces *faces, const ModelPart *part, const Material *material) {
    const Mesh *mesh = &part->mesh->mesh;
    const vec3s *positions = part->deformation ? part->deformation->positions : mesh->positions;
    const mat3s matrix = glms_mat4_pick3(part->matrix);
    const float side = material->state.cull == CULL_OFF ? 0 : glm_signf(glms_mat3_det(matrix));
    for (uint32_t i = 0; mesh->topology == TOPOLOGY_TRIANGLES && i + 2 < mesh->index_count;
         i += 3) {
        const uint32_t *at = &mesh->indices[i];
        const vec3s normal = glms_vec3_cross(
            glms_mat3_mulv(matrix, glms_vec3_sub(positions[at[1]], positions[at[0]])),
            glms_mat3_mulv(matrix, glms_vec3_sub(positions[at[2]], positions[at[0]])));
        faces->area += glms_vec3_norm(normal);
        faces->normals = glms_vec3_muladds(normal, side, faces->normals);
    }
}

// A sheet whose faces are mostly culled from one side would be invisible from there.
static vec3s sheet_facing(ModelUse use, Arena *arena) {
    Faces faces = {0};
    ModelPose pose;
    const bool posed = model_pose(&pose, use, 0, 0, arena);
    for (size_t i = 0; posed && i < pose.count; i++) {
        add_faces(&faces, &pose.parts[i],
                  &use.model->materials.items[pose.parts[i].mesh->material]);
    }
    return glms_vec3_norm(faces.normals) > faces.area / 2 ? faces.normals : glms_vec3_zero();
}

static void add_object(Document *document, const char *path, ModelUse use) {
    cJSON *object =
        json_add_object(document, json_list_at(document, document->root, "objects"), NULL);
    json_add_string(document, object, "name", "Model");
    json_add_string(document, object, "model", path_name(path));
    if (!glms_vec3_eq(use.model->origin, 0)) {
        json_add_floats(document, object, "position", glms_vec3_negate(use.model->origin).raw, 3);
    }
    if (use.clip && *use.clip->name) {
        json_add_string(document, object, "animation", use.clip->name);
    } else if (use.clip) {
        json_add_number(document, object, "animation", 0);
    }
}

static bool add_stage(Document *document, ModelUse use, const Outline *outline, float aspect,
                      Arena *arena) {
    const Bounds bounds = points_bounds(outline->points, outline->count);
    const Framed framed = {outline->points, outline->count, bounds,
                           framing_is_sheet(bounds) ? sheet_facing(use, arena) : glms_vec3_zero()};
    RigCounts own;
    if (arena->exhausted || !model_rig_add(document, use.model, use.clip, bounds, &own)) {
        return false;
    }
    cJSON *camera = framing_add_camera(document, framed, aspect);
    if (own.cameras > 0 && use.model->is_staged) {
        json_add_bool(document, camera, "active", false);
    }
    return ((own.lights > 0 && use.model->is_staged) || framing_add_light(document, framed)) &&
           framing_add_environment(document);
}

bool bare_model_document(Document *document, const char *path, Assets *assets, float aspect) {
    const Location file = {.file = path};
    const Model *model = assets_model(assets, path, file);
    document->root = model ? cJSON_CreateObject() : NULL;
    if (!document->root) {
        return false;
    }
    const ModelUse use = {.model = model, .clip = model->clips.count ? model->clips.items : NULL};
    add_object(document, path, use);

    Arena scratch = {0};
    Outline outline = {0};
    const bool staged = trace_outline(&outline, use, &scratch) &&
                        add_stage(document, use, &outline, aspect, &scratch);
    if (staged && outline.count == 0) {
        diagnose(assets->files.diagnostics, DIAG_NOTHING_VISIBLE, file,
                 "the model has no meshes to show; export it with its geometry");
    }
    arena_free(&scratch);
    return staged;
}
