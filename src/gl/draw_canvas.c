// Canvases: each element is a blended quad, and its text another.
#include "gl/passes.h"
#include "gl/resources.h"

enum { IMAGE = 1, TEXT = 2 };
static const char *const feature_names[] = {"IMAGE", "TEXT"};

typedef struct Placement {
    vec2s size;    // in the canvas's own pixels
    mat4s to_clip; // from those pixels
    float scale;   // about how many of the target's pixels one of them spans
    bool on_screen;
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

static Placement place_on_screen(const Frame *frame, const Canvas *canvas) {
    const vec2s pixels = viewport_size(frame);
    Placement placed = {.scale = 1, .on_screen = true};
    if (canvas->reference_resolution.x > 0 && canvas->reference_resolution.y > 0) {
        const vec2s ratio = glms_vec2_div(pixels, canvas->reference_resolution);
        placed.scale = powf(ratio.x, 1 - canvas->match) * powf(ratio.y, canvas->match);
    }
    placed.size = glms_vec2_divs(pixels, placed.scale);
    placed.to_clip = rectangle(VEC2(-1, -1), VEC2(2 / placed.size.x, 2 / placed.size.y));
    if (frame->view) {
        const Eye *eye = &frame->view->eye;
        const float distance = glm_clamp(canvas->plane_distance, eye->near, eye->far);
        const vec4s plane = glms_mat4_mulv(eye->projection, VEC4(0, 0, -distance, 1));
        placed.to_clip.m32 = glm_clamp(plane.z / plane.w, -1, 1);
    }
    return placed;
}

static Placement place_in_world(const Frame *frame, const Canvas *canvas) {
    const Eye *eye = &frame->view->eye;
    const mat4s world = frame->plan->pose.world[canvas->node.index];
    const mat4s to_clip = glms_mat4_mul(eye->view_projection, world);
    const float metres = glms_vec3_norm(glms_vec3(world.col[1]));
    const float pixels_per_metre = eye->projection.m11 * viewport_size(frame).y / 2 /
                                   fmaxf(to_clip.m33, eye->orthographic ? 1 : eye->near);
    return (Placement){.size = canvas->size,
                       .to_clip = glms_mat4_mul(
                           to_clip, rectangle(glms_vec2_scale(canvas->size, -0.5f), VEC2(1, 1))),
                       .scale = glm_clamp(1.5f * metres * pixels_per_metre, 0.01f, 1000)};
}

static bool draw_quad(Frame *frame, Features features, mat4s to_clip, const CanvasElement *element,
                      Sampled texture) {
    Device *device = frame->device;
    if (!program_use(device, &(ShaderVariant){.vertex = "quad_vertex.glsl",
                                              .fragment = "canvas_fragment.glsl",
                                              .features = features,
                                              .feature_names = feature_names})) {
        return false;
    }
    uniform_mat4(device, "u_to_clip", to_clip);
    uniform_vec4(device, "u_color", element->color);
    uniform_vec3(device, "u_to_u", element->image.to_u);
    uniform_vec3(device, "u_to_v", element->image.to_v);
    uniform_texture(device, "u_texture", texture);
    RenderState state = state_plain(BLEND_ALPHA);
    state.z_test = frame->view ? COMPARE_LESS_EQUAL : COMPARE_ALWAYS;
    state_apply(device, &state, false);
    quad_draw(frame);
    return true;
}

static bool draw_text(Frame *frame, const CanvasElement *element, mat4s to_clip, vec2s size,
                      float scale) {
    Device *device = frame->device;
    Arena arena = {0};
    TextBitmap bitmap;
    bool drawn =
        text_bitmap_make(&bitmap, frame->font, element, size, scale, &arena, device->diagnostics);
    if (drawn) {
        Sampled texture = {
            .sampler = uploads_sampler(device, WRAP_CLAMP, WRAP_CLAMP, FILTER_BILINEAR, false)};
        texture_create(device, GL_TEXTURE_2D, &texture.texture);
        device->gl.TexImage2D(GL_TEXTURE_2D, 0, GL_R8, bitmap.width, bitmap.height, 0, GL_RED,
                              GL_UNSIGNED_BYTE, bitmap.coverage);
        const vec2s extent =
            glms_vec2_divs(VEC2((float)bitmap.width, (float)bitmap.height), bitmap.scale);
        drawn = draw_quad(frame, TEXT, glms_mat4_mul(to_clip, rectangle(bitmap.corner, extent)),
                          element, texture);
        device->gl.DeleteTextures(1, &texture.texture);
    }
    arena_free(&arena);
    return drawn;
}

// From the element's own bottom left to the canvas's, turning about the pivot.
static mat4s element_to_canvas(const CanvasElement *element, vec2s corner, vec2s size) {
    const vec2s pivot = glms_vec2_mul(element->pivot, size);
    const float c = cosf(glm_rad(element->rotation));
    const float s = sinf(glm_rad(element->rotation));
    const vec2s turned = VEC2(c * pivot.x - s * pivot.y, s * pivot.x + c * pivot.y);
    const vec2s origin = glms_vec2_add(corner, glms_vec2_sub(pivot, turned));
    return (mat4s){{{c, s, 0, 0}, {-s, c, 0, 0}, {0, 0, 1, 0}, {origin.x, origin.y, 0, 1}}};
}

static bool draw_element(Frame *frame, const Placement *placed, const CanvasElement *element) {
    const vec2s offset = VEC2(element->rect.x, element->rect.y);
    const vec2s growth = VEC2(element->rect.z, element->rect.w);
    const vec2s low = glms_vec2_mul(element->anchor_min, placed->size);
    const vec2s high = glms_vec2_mul(element->anchor_max, placed->size);
    const vec2s size = glms_vec2_add(glms_vec2_sub(high, low), growth);
    vec2s corner = glms_vec2_sub(glms_vec2_add(low, offset), glms_vec2_mul(element->pivot, growth));

    const bool has_image = texture_is_set(&element->image);
    if (has_image || !element->text) {
        const mat4s to_clip =
            glms_mat4_mul(placed->to_clip, element_to_canvas(element, corner, size));
        Sampled image;
        if (!sample_texture(frame, &element->image, &image) ||
            !draw_quad(frame, has_image ? IMAGE : 0,
                       glms_mat4_mul(to_clip, rectangle(VEC2(0, 0), size)), element, image)) {
            return false;
        }
    }
    if (!element->text) {
        return true;
    }
    if (placed->on_screen) {
        corner = VEC2(roundf(corner.x * placed->scale) / placed->scale,
                      roundf(corner.y * placed->scale) / placed->scale);
    }
    return draw_text(frame, element,
                     glms_mat4_mul(placed->to_clip, element_to_canvas(element, corner, size)), size,
                     placed->scale);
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
