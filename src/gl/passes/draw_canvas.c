// Canvases: each element is a blended quad, and its text another.
#include "gl/frame/resources.h"
#include "gl/passes/passes.h"

enum { IMAGE = 1, TEXT = 2, SMOOTH_EDGES = 4 };
static const char *const feature_names[] = {"IMAGE", "TEXT", "SMOOTH_EDGES"};

// Where a canvas is, or one of its elements once that has been turned.
typedef struct Placement {
    vec2s size;    // of the canvas, in its own pixels
    mat4s to_clip; // from those pixels
    float scale;   // about how many of the target's pixels one of them spans
    Area window;   // nothing outside it can be seen
    bool on_screen;
    bool slanted; // on the screen, but not along its rows and columns
} Placement;

// From the unit square to the rectangle at `corner`.
static mat4s rectangle(vec2s corner, vec2s size) {
    return (mat4s){
        {{size.x, 0, 0, 0}, {0, size.y, 0, 0}, {0, 0, 1, 0}, {corner.x, corner.y, 0, 1}}};
}

static vec2s viewport_size(const Frame *frame) {
    const Rect viewport = frame->device->targets.bound.viewport;
    return VEC2((float)viewport.width, (float)viewport.height);
}

static float bounded_scale(float scale) {
    return fminf(fmaxf(scale, 1e-6f), 1e6f);
}

static Placement place_on_screen(const Frame *frame, const Canvas *canvas) {
    const vec2s pixels = viewport_size(frame);
    Placement placed = {.scale = 1, .on_screen = true};
    if (canvas->reference_resolution.x > 0 && canvas->reference_resolution.y > 0) {
        const vec2s ratio = glms_vec2_div(pixels, canvas->reference_resolution);
        placed.scale =
            bounded_scale(powf(ratio.x, 1 - canvas->match) * powf(ratio.y, canvas->match));
    }
    placed.size = placed.window.high = glms_vec2_divs(pixels, placed.scale);
    placed.to_clip = rectangle(VEC2(-1, -1), VEC2(2 / placed.size.x, 2 / placed.size.y));
    if (frame->view) {
        const Eye *eye = &frame->view->eye;
        const float distance = glm_clamp(canvas->plane_distance, eye->near, eye->far);
        const vec4s plane = glms_mat4_mulv(eye->raster_projection, VEC4(0, 0, -distance, 1));
        placed.to_clip.m32 = glm_clamp(plane.z / plane.w, 0, 1);
    }
    return placed;
}

static Placement place_in_world(const Frame *frame, const Canvas *canvas) {
    // Text gets a few more texels than its centre needs, for the side that is nearer.
    const float oversampling = 1.5f;
    const float reach = 1e9f;
    const Eye *eye = &frame->view->eye;
    const mat4s world = frame->plan->pose.world[canvas->node.index];
    const mat4s to_clip = glms_mat4_mul(eye->raster_view_projection, world);
    const float metres = glms_vec3_norm(glms_vec3(world.col[1]));
    const float pixels_per_metre = eye->projection.m11 * viewport_size(frame).y / 2 /
                                   fmaxf(fabsf(to_clip.m33), eye->orthographic ? 1 : eye->near);
    const mat4s centred = rectangle(glms_vec2_scale(canvas->size, -0.5f), VEC2(1, 1));
    return (Placement){.size = canvas->size,
                       .to_clip = glms_mat4_mul(to_clip, centred),
                       .scale = bounded_scale(oversampling * metres * pixels_per_metre),
                       .window = {VEC2(-reach, -reach), VEC2(reach, reach)}};
}

static mat4s turn_about(vec2s pivot, float degrees) {
    const float c = cosf(glm_rad(degrees));
    const float s = sinf(glm_rad(degrees));
    const vec2s turned = VEC2(c * pivot.x - s * pivot.y, s * pivot.x + c * pivot.y);
    const vec2s shift = glms_vec2_sub(pivot, turned);
    return (mat4s){{{c, s, 0, 0}, {-s, c, 0, 0}, {0, 0, 1, 0}, {shift.x, shift.y, 0, 1}}};
}

// The element is then laid out as if it were upright.
static Placement turn(Placement placed, vec2s pivot, float rotation) {
    const float degrees = fmodf(rotation, 360);
    const Bounds window = {VEC3(placed.window.low.x, placed.window.low.y, 0),
                           VEC3(placed.window.high.x, placed.window.high.y, 0)};
    const Bounds upright = bounds_transform(window, turn_about(pivot, -degrees));
    placed.window = (Area){glms_vec2(upright.min), glms_vec2(upright.max)};
    placed.to_clip = glms_mat4_mul(placed.to_clip, turn_about(pivot, degrees));
    placed.slanted = placed.on_screen && fmodf(degrees, 90) != 0;
    return placed;
}

typedef struct Quad {
    Features features;
    Area area; // what its texture spans
    vec4s color;
    Sampled texture;
    vec3s to_u, to_v;
} Quad;

static vec4s area_corners(Area area) {
    return VEC4(area.low.x, area.low.y, area.high.x, area.high.y);
}

static bool draw_quad(Frame *frame, const Placement *placed, const Quad *quad) {
    Device *device = frame->device;
    // Cut to the window first, since GL's own clipping loses a huge rectangle's near edges.
    const Area upright = {glms_vec2_minv(quad->area.low, quad->area.high),
                          glms_vec2_maxv(quad->area.low, quad->area.high)};
    const float fringe = quad->features & SMOOTH_EDGES ? 1 / placed->scale : 0;
    const Area drawn = area_intersect(area_grow(upright, fringe), placed->window);
    if (area_is_empty(upright) || area_is_empty(drawn)) {
        return true;
    }
    if (!program_use(device, &(ShaderVariant){.vertex = "quad_vertex.glsl",
                                              .fragment = "canvas_fragment.glsl",
                                              .features = quad->features,
                                              .feature_names = feature_names})) {
        return false;
    }
    uniform_mat4(device, "u_to_clip",
                 glms_mat4_mul(placed->to_clip, rectangle(drawn.low, area_size(drawn))));
    uniform_vec4(device, "u_drawn", area_corners(drawn));
    uniform_vec4(device, "u_area", area_corners(quad->area));
    uniform_float(device, "u_scale", placed->scale);
    uniform_vec4(device, "u_color", quad->color);
    uniform_vec3(device, "u_to_u", quad->to_u);
    uniform_vec3(device, "u_to_v", quad->to_v);
    uniform_texture(device, "u_texture", quad->texture);
    RenderState state = state_plain(BLEND_ALPHA);
    state.z_test = frame->view ? COMPARE_LESS_EQUAL : COMPARE_ALWAYS;
    state_apply(device, &state, false);
    quad_draw(frame);
    return true;
}

static bool draw_rectangle(Frame *frame, const Placement *placed, const CanvasElement *element,
                           Area area) {
    const Texture *image = &element->image;
    Quad quad = {.features =
                     (texture_is_set(image) ? IMAGE : 0U) | (placed->slanted ? SMOOTH_EDGES : 0U),
                 .area = area,
                 // Under text, an image keeps its own colours and fades with it.
                 .color = element->text ? VEC4(1, 1, 1, element->color.w) : element->color,
                 .to_u = image->to_u,
                 .to_v = image->to_v};
    return sample_texture(frame, image, &quad.texture) && draw_quad(frame, placed, &quad);
}

static bool draw_text(Frame *frame, const Placement *placed, const CanvasElement *element,
                      Area area) {
    Device *device = frame->device;
    Arena arena = {0};
    const TextRequest request = {element, area, placed->window,
                                 placed->slanted ? 2 * placed->scale : placed->scale};
    TextBitmap bitmap;
    bool drawn = text_bitmap_make(&bitmap, frame->font, &request, &arena, device->diagnostics);
    if (drawn && bitmap.coverage) {
        Quad quad = {.features = TEXT, .area = bitmap.area, .color = element->color};
        quad.texture.sampler =
            uploads_sampler(device, WRAP_CLAMP, WRAP_CLAMP, FILTER_BILINEAR, false);
        texture_create(device, GL_TEXTURE_2D, &quad.texture.texture);
        device->gl.TexImage2D(GL_TEXTURE_2D, 0, GL_R8, bitmap.width, bitmap.height, 0, GL_RED,
                              GL_UNSIGNED_BYTE, bitmap.coverage);
        drawn = draw_quad(frame, placed, &quad);
        device->gl.DeleteTextures(1, &quad.texture.texture);
    }
    arena_free(&arena);
    return drawn;
}

static bool draw_element(Frame *frame, const Placement *canvas, const CanvasElement *element) {
    const vec2s offset = VEC2(element->rect.x, element->rect.y);
    const vec2s growth = VEC2(element->rect.z, element->rect.w);
    const vec2s low = glms_vec2_mul(element->anchor_min, canvas->size);
    const vec2s high = glms_vec2_mul(element->anchor_max, canvas->size);
    const vec2s size = glms_vec2_add(glms_vec2_sub(high, low), growth);
    const vec2s corner =
        glms_vec2_sub(glms_vec2_add(low, offset), glms_vec2_mul(element->pivot, growth));
    const Area area = {corner, glms_vec2_add(corner, size)};
    const vec2s pivot = glms_vec2_add(corner, glms_vec2_mul(element->pivot, size));
    const Placement placed =
        element->rotation != 0 ? turn(*canvas, pivot, element->rotation) : *canvas;

    const bool has_rectangle = !element->text || texture_is_set(&element->image);
    return (!has_rectangle || draw_rectangle(frame, &placed, element, area)) &&
           (!element->text || draw_text(frame, &placed, element, area));
}

bool draw_canvas(Frame *frame, const Canvas *canvas) {
    const Placement placed = canvas->render_mode == CANVAS_WORLD_SPACE
                                 ? place_in_world(frame, canvas)
                                 : place_on_screen(frame, canvas);
    LIST_EACH (const CanvasElement, element, canvas->elements) {
        if (!draw_element(frame, &placed, element)) {
            return false;
        }
    }
    return true;
}
