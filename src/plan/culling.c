#include "plan/culling.h"

#include "plan/detail.h"
#include "plan/eye.h"
#include "plan/frustum.h"

#include <stdlib.h>
#include <string.h>

typedef struct Culler {
    Culled *result;
    const Camera *camera;
    const Eye *eye;
    Frustum frustum;
    const Pose *pose;
    Arena *arena;
    Sorter opaques, transparents;
} Culler;

// NULL when the camera's replacement leaves the material out.
static const Material *replace(const Replacement *replacement, const Material *material) {
    for (size_t i = 0; i < replacement->materials.count; i++) {
        const Material *candidate = replacement->materials.items[i];
        if (!replacement->by_render_type ||
            strcmp(candidate->render_type, material->render_type) == 0) {
            return candidate;
        }
    }
    return replacement->materials.count == 0 ? material : NULL;
}

static void add_mesh(Culler *culler, const Renderable *renderable, const Material *material) {
    const bool opaque = material->queue <= QUEUE_LAST_OPAQUE;
    DrawList *list = opaque ? &culler->result->all_opaques : &culler->result->all_transparents;
    const SortKey key = sort_key_of_mesh(opaque ? &culler->opaques : &culler->transparents,
                                         renderable, material->queue, (uint32_t)list->count);
    draw_list_add(list, (Draw){DRAW_MESH, material, .renderable = renderable}, key, culler->arena);
}

static Visibility cull_object(Culler *culler, const Object *object, Renderables meshes) {
    if (!object->node.active) {
        return HIDDEN_INACTIVE;
    }
    if (meshes.count == 0) {
        return HIDDEN_NO_MESH;
    }
    if (!layer_in_mask(object->layer, culler->camera->culling_mask)) {
        return HIDDEN_BY_LAYER;
    }
    if (object->shadows_only) {
        return HIDDEN_SHADOWS_ONLY;
    }
    if (detail_excludes(object, culler->eye)) {
        return HIDDEN_BY_LOD;
    }
    Visibility visibility = HIDDEN_BY_REPLACEMENT;
    LIST_EACH (const Renderable, mesh, meshes) {
        const Material *material = replace(&culler->camera->replacement, mesh->material);
        if (material && frustum_meets_mesh(&culler->frustum, mesh, material)) {
            add_mesh(culler, mesh, material);
            visibility = VISIBLE;
        } else if (material && visibility != VISIBLE) {
            visibility = HIDDEN_BY_FRUSTUM;
        }
    }
    return visibility;
}

static bool canvas_shows(const Canvas *canvas) {
    return canvas->node.active && canvas->elements.count > 0;
}

static void add_canvas(DrawList *list, const Canvas *canvas, float distance, Arena *arena) {
    const SortKey key = {canvas->sorting_order, QUEUE_TRANSPARENT, .distance = distance};
    draw_list_add(list, (Draw){DRAW_CANVAS, .canvas = canvas}, key, arena);
}

static vec3s position_of(const Culler *culler, const Node *node) {
    return glms_vec3(culler->pose->world[node->index].col[3]);
}

static void cull_canvas(Culler *culler, const Canvas *canvas) {
    DrawList *list = &culler->result->all_transparents;
    if (canvas->render_mode == CANVAS_SCREEN_SPACE_CAMERA && canvas->camera == culler->camera) {
        add_canvas(list, canvas, -canvas->plane_distance, culler->arena);
    } else if (canvas->render_mode == CANVAS_WORLD_SPACE &&
               layer_in_mask(canvas->layer, culler->camera->culling_mask)) {
        const float distance =
            sort_distance(&culler->transparents, position_of(culler, &canvas->node));
        add_canvas(list, canvas, distance, culler->arena);
    }
}

static bool flare_on_screen(const Culler *culler, const Light *light) {
    if (light->type != LIGHT_DIRECTIONAL) {
        return frustum_meets_sphere(&culler->frustum,
                                    (Sphere){position_of(culler, &light->node), 0});
    }
    // A point at infinity, which no orthographic camera sees.
    const vec4s towards =
        glms_vec4_negate(pose_rigid(culler->pose->world[light->node.index]).col[2]);
    const vec4s clip = glms_mat4_mulv(culler->eye->view_projection, towards);
    return clip.w > 0 && fabsf(clip.x) <= clip.w && fabsf(clip.y) <= clip.w;
}

static void cull_glows(Culler *culler, const Light *light) {
    const Sphere halo = {position_of(culler, &light->node), light->halo.size};
    if (light->halo.enabled && frustum_meets_sphere(&culler->frustum, halo)) {
        draw_list_add(&culler->result->halos, (Draw){DRAW_HALO, .light = light}, (SortKey){0},
                      culler->arena);
    }
    if (light->flare.enabled && flare_on_screen(culler, light)) {
        draw_list_add(&culler->result->flares, (Draw){DRAW_FLARE, .light = light}, (SortKey){0},
                      culler->arena);
    }
}

// Glows count as being on layer 0, so a weapon or HUD overlay does not draw them a second time.
static bool shows_glows(const Camera *camera) {
    return camera->render_type == CAMERA_BASE || layer_in_mask(0, camera->culling_mask);
}

DrawList draws_on_layers(DrawList all, LayerMask layers, Arena *arena) {
    if (layers == UINT32_MAX) {
        return all;
    }
    DrawList chosen = {0};
    LIST_EACH (const SortedDraw, entry, all) {
        const Draw *draw = &entry->draw;
        const int32_t layer =
            draw->kind == DRAW_CANVAS ? draw->canvas->layer : draw->renderable->object->layer;
        if (layer_in_mask(layer, layers)) {
            LIST_ADD(arena, chosen, *entry);
        }
    }
    return chosen;
}

bool cull_view(Culled *culled, Visibility *visibility, const View *view, const Scene *scene,
               const Pose *pose, Arena *arena) {
    Culler culler = {culled,
                     view->camera,
                     &view->eye,
                     frustum_of(&view->eye),
                     pose,
                     arena,
                     .opaques = {view, pose, QUEUES_OPAQUE, .arena = arena},
                     .transparents = {view, pose, QUEUES_TRANSPARENT, .arena = arena}};
    for (size_t i = 0; i < scene->objects.count; i++) {
        visibility[i] = cull_object(&culler, &scene->objects.items[i], pose->objects[i]);
        if (visibility[i] == VISIBLE) {
            culled->visible++;
        } else if (visibility[i] != HIDDEN_NO_MESH && visibility[i] != HIDDEN_INACTIVE) {
            culled->culled++;
        }
    }
    LIST_EACH (const Canvas, canvas, scene->canvases) {
        if (canvas_shows(canvas)) {
            cull_canvas(&culler, canvas);
        }
    }
    LIST_EACH (const Light, light, scene->lights) {
        if (light->node.active && shows_glows(view->camera)) {
            cull_glows(&culler, light);
        }
    }
    draw_list_sort(&culled->all_opaques);
    draw_list_sort(&culled->all_transparents);
    culled->opaques = draws_on_layers(culled->all_opaques, view->camera->opaque_layer_mask, arena);
    culled->transparents =
        draws_on_layers(culled->all_transparents, view->camera->transparent_layer_mask, arena);
    return !arena->exhausted;
}

bool list_overlay_canvases(DrawList *list, const Scene *scene, Arena *arena) {
    LIST_EACH (const Canvas, canvas, scene->canvases) {
        // As in Unity, a camera-space canvas with no camera is an overlay.
        const bool overlay = canvas->render_mode == CANVAS_SCREEN_SPACE_OVERLAY ||
                             (canvas->render_mode == CANVAS_SCREEN_SPACE_CAMERA && !canvas->camera);
        if (overlay && canvas_shows(canvas)) {
            add_canvas(list, canvas, 0, arena);
        }
    }
    draw_list_sort(list);
    return !arena->exhausted;
}
