#include "check/coverage.h"

#include "plan/culling.h"
#include "plan/schedule.h"
#include "plan/selection.h"

// A row of the grid is the bits of one word.
enum { GRID_SIDE = 64 };

// The probes stand on pixel centres, from the viewport's first pixel to its last.
typedef struct Grid {
    Rect viewport, surface;                      // as in Stack
    int32_t columns[GRID_SIDE], rows[GRID_SIDE]; // from the viewport's corner
    uint64_t bare[GRID_SIDE];                    // by row: the probes that nothing has painted
} Grid;

static Rect probe_pixel(const Grid *grid, int column, int row) {
    return (Rect){grid->viewport.x + grid->columns[column], grid->viewport.y + grid->rows[row], 1,
                  1};
}

static Grid grid_over(const Stack *stack, const Region *region) {
    const Rect viewport = stack->viewport;
    Grid grid = {.viewport = viewport, .surface = stack->surface};
    for (int32_t i = 0; i < GRID_SIDE; i++) {
        grid.columns[i] = i * (viewport.width - 1) / (GRID_SIDE - 1);
        grid.rows[i] = i * (viewport.height - 1) / (GRID_SIDE - 1);
    }
    for (int row = 0; row < GRID_SIDE; row++) {
        for (int column = 0; column < GRID_SIDE; column++) {
            grid.bare[row] |= (uint64_t)region_meets(region, probe_pixel(&grid, column, row))
                              << column;
        }
    }
    return grid;
}

static bool is_painted(const Grid *grid) {
    uint64_t bare = 0;
    for (int row = 0; row < GRID_SIDE; row++) {
        bare |= grid->bare[row];
    }
    return bare == 0;
}

// `low` and `high` are corners in the target's pixels.
static void paint_box(Grid *grid, vec2s low, vec2s high) {
    for (int row = 0; row < GRID_SIDE; row++) {
        for (int column = 0; grid->bare[row] && column < GRID_SIDE; column++) {
            const Rect pixel = probe_pixel(grid, column, row);
            const vec2s center = VEC2((float)pixel.x + 0.5f, (float)pixel.y + 0.5f);
            if (center.x >= low.x && center.x <= high.x && center.y >= low.y &&
                center.y <= high.y) {
                grid->bare[row] &= ~((uint64_t)1 << column);
            }
        }
    }
}

static void paint_surface_rect(Grid *grid, Rect rect) {
    const vec2s origin = VEC2((float)grid->viewport.x, (float)grid->viewport.y);
    const vec2s scale = VEC2((float)grid->viewport.width / (float)grid->surface.width,
                             (float)grid->viewport.height / (float)grid->surface.height);
    const vec2s low = glms_vec2_muladd(VEC2((float)rect.x, (float)rect.y), scale, origin);
    paint_box(grid, low, glms_vec2_muladd(VEC2((float)rect.width, (float)rect.height), scale, low));
}

static double to_ndc(int32_t pixel, int32_t size) {
    return (2.0 * pixel + 1) / size - 1;
}

// Edge functions in homogeneous coordinates, which need no clipping: a point's weights are
// (x, y, 1) . edge / area, and it is on the visible part of the triangle when none is negative.
typedef struct Triangle {
    double edges[3][3];
    double z[3];
    double area; // negative when clockwise on screen
} Triangle;

static Triangle triangle_of(const vec4s clip[3]) {
    Triangle triangle = {0};
    for (int i = 0; i < 3; i++) {
        const vec4s a = clip[(i + 1) % 3];
        const vec4s b = clip[(i + 2) % 3];
        triangle.edges[i][0] = (double)a.y * b.w - (double)a.w * b.y;
        triangle.edges[i][1] = (double)a.w * b.x - (double)a.x * b.w;
        triangle.edges[i][2] = (double)a.x * b.y - (double)a.y * b.x;
        triangle.z[i] = clip[i].z;
        triangle.area += triangle.edges[i][2] * clip[i].w;
    }
    return triangle;
}

static bool triangle_covers(const Triangle *triangle, double x, double y) {
    double z = 0;
    for (int i = 0; i < 3; i++) {
        const double *edge = triangle->edges[i];
        const double weight = (edge[0] * x + edge[1] * y + edge[2]) / triangle->area;
        if (weight < 0) {
            return false;
        }
        z += weight * triangle->z[i];
    }
    return fabs(z) <= 1;
}

static bool misses_row(const vec4s clip[3], double y) {
    int above = 0;
    int below = 0;
    for (int i = 0; i < 3; i++) {
        above += clip[i].y > y * clip[i].w;
        below += clip[i].y < y * clip[i].w;
    }
    return above == 3 || below == 3;
}

// A draw's triangles as an eye sees them.
typedef struct ProjectedMesh {
    const Mesh *mesh;
    const vec3s *positions;
    mat4s to_clip;
    CullMode cull;
    bool mirrored;
} ProjectedMesh;

static ProjectedMesh project_mesh(const Draw *draw, const Eye *eye) {
    const Renderable *renderable = draw->renderable;
    return (ProjectedMesh){
        .mesh = renderable->mesh,
        .positions = renderable->deformation ? renderable->deformation->positions
                                             : renderable->mesh->positions,
        .to_clip = glms_mat4_mul(eye->view_projection, renderable->model),
        .cull = draw->pass->state.cull,
        .mirrored = glms_mat4_det(renderable->model) < 0,
    };
}

// Fills `clip` with the corners of the triangle that starts at index `first`. False when it is
// culled.
static bool project_triangle(const ProjectedMesh *projected, uint32_t first, vec4s clip[3]) {
    for (uint32_t i = 0; i < 3; i++) {
        const vec3s position = projected->positions[projected->mesh->indices[first + i]];
        clip[i] = glms_mat4_mulv(projected->to_clip, glms_vec4(position, 1));
    }
    const double area = triangle_of(clip).area;
    const bool front = (area < 0) != projected->mirrored;
    return area != 0 && projected->cull != (front ? CULL_FRONT : CULL_BACK);
}

static void paint_triangle(Grid *grid, const vec4s clip[3]) {
    const Triangle triangle = triangle_of(clip);
    for (int row = 0; row < GRID_SIDE; row++) {
        const double y = to_ndc(grid->rows[row], grid->viewport.height);
        if (!grid->bare[row] || misses_row(clip, y)) {
            continue;
        }
        for (int column = 0; column < GRID_SIDE; column++) {
            if (grid->bare[row] >> column & 1 &&
                triangle_covers(&triangle, to_ndc(grid->columns[column], grid->viewport.width),
                                y)) {
                grid->bare[row] &= ~((uint64_t)1 << column);
            }
        }
    }
}

static void paint_mesh(Grid *grid, const Draw *draw, const Eye *eye) {
    if (draw->renderable->mesh->topology != TOPOLOGY_TRIANGLES || !paints_over(draw->material)) {
        return;
    }
    const ProjectedMesh projected = project_mesh(draw, eye);
    for (uint32_t first = 0; first + 3 <= projected.mesh->index_count; first += 3) {
        vec4s clip[3];
        if (project_triangle(&projected, first, clip)) {
            paint_triangle(grid, clip);
        }
    }
}

static bool is_strictly_inside(vec3s point, Bounds bounds) {
    return glms_vec3_min(glms_vec3_minv(glms_vec3_sub(point, bounds.min),
                                        glms_vec3_sub(bounds.max, point))) > 0;
}

bool hides_all_its_faces(const Draw *draw, const Eye *eye) {
    // A vertex shader may move the faces anywhere.
    if (draw->kind != DRAW_MESH || draw->material->vertex.text || draw->pass->program ||
        draw->renderable->mesh->topology != TOPOLOGY_TRIANGLES ||
        !is_strictly_inside(eye->position, draw->renderable->bounds)) {
        return false;
    }
    const ProjectedMesh projected = project_mesh(draw, eye);
    for (uint32_t first = 0; first + 3 <= projected.mesh->index_count; first += 3) {
        vec4s clip[3];
        if (project_triangle(&projected, first, clip)) {
            return false;
        }
    }
    return true;
}

// `area` is the part of the target that the canvas spans. An image is taken to be opaque.
static void paint_canvas(Grid *grid, const Canvas *canvas, Rect area) {
    const vec2s origin = VEC2((float)area.x, (float)area.y);
    const vec2s pixels = VEC2((float)area.width, (float)area.height);
    LIST_EACH (const CanvasElement, element, canvas->elements) {
        const Area cover = area_move(canvas_element_cover(canvas, element, pixels), origin);
        if (!area_is_empty(cover)) {
            paint_box(grid, cover.low, cover.high);
        }
    }
}

static void paint_command(Grid *grid, const PlannedCommand *planned) {
    const Command *command = planned->command;
    if (command->op == OP_COPY_TEXTURE) {
        paint_surface_rect(grid, planned->copied);
    } else if ((command->op == OP_CLEAR_RENDER_TARGET && command->clear.clears_color) ||
               (command->op == OP_BLIT && (!command->material || paints_over(command->material)))) {
        paint_surface_rect(grid, planned->viewport);
    }
}

// `command` is the one that a draw belongs to, if any.
static void paint_step(Grid *grid, const Step *step, const PlannedCommand *command) {
    if (step->kind == STEP_COMMAND) {
        paint_command(grid, step->command);
    } else if (step->kind == STEP_DRAW && step->draw.kind == DRAW_MESH &&
               (!command || rect_equal(command->viewport, grid->surface))) {
        paint_mesh(grid, &step->draw, command ? command->eye : &step->view->eye);
    } else if (step->kind == STEP_DRAW && step->draw.kind == DRAW_CANVAS &&
               step->draw.canvas->render_mode != CANVAS_WORLD_SPACE) {
        paint_canvas(grid, step->draw.canvas, grid->viewport);
    }
}

static bool lists_color(Resources resources) {
    return resources_include(resources, (Resource){.kind = TARGET_CAMERA}) ||
           resources_include(resources, (Resource){.kind = TARGET_GBUFFER});
}

// A custom effect that never looks at the picture replaces all of it.
static bool replaces_picture(const Step *step) {
    const Material *material = step->kind == STEP_PASS ? step->pass->material : NULL;
    return material && paints_over(material) && !material_mentions(material, "_MainTex");
}

static void paint_overlay_canvases(Grid *grid, const Scene *scene, Arena *arena) {
    DrawList canvases = {0};
    list_overlay_canvases(&canvases, scene, arena);
    LIST_EACH (const SortedDraw, entry, canvases) {
        paint_canvas(grid, entry->draw.canvas, whole_target(scene, NULL));
    }
}

static bool still_drawing(const Step *step, const Stack *stack) {
    const bool final_blit = step->kind == STEP_PASS && step->pass->kind == PASS_FINAL_BLIT;
    return step->kind == STEP_SKIP || (step->view && step->view->stack == stack && !final_blit);
}

bool stack_paints_over(const Scene *scene, const Step *first, const Region *region, Arena *arena) {
    const Stack *stack = first->view->stack;
    Grid grid = grid_over(stack, region);
    if (is_painted(&grid)) {
        return false; // the region is a sliver between the probes
    }
    const PlannedCommand *command = NULL;
    for (const Step *step = first; still_drawing(step, stack) && !is_painted(&grid); step++) {
        if (lists_color(step->reads)) {
            return replaces_picture(step);
        }
        if (step->kind != STEP_DRAW) {
            command = step->kind == STEP_COMMAND ? step->command : NULL;
        }
        if (lists_color(step->writes)) {
            paint_step(&grid, step, command);
        }
    }
    if (!stack->target) {
        paint_overlay_canvases(&grid, scene, arena);
    }
    return is_painted(&grid);
}
