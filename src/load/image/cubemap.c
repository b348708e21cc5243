#include "load/image/cubemap.h"

#include "load/image/resize.h"
#include "scene/image_sampling.h"

// A grid of square frames, and where each face is in it: its column, and its row from the top.
typedef struct FrameGrid {
    int32_t columns, rows;
    struct {
        int32_t column, row;
    } places[CUBE_FACE_COUNT];
    bool back_is_upside_down;
} FrameGrid;

static const FrameGrid frame_grids[] = {
    {6, 1, {{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}}, false},
    {1, 6, {{0, 0}, {0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}}, false},
    {4, 3, {{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {3, 1}}, false},
    {3, 4, {{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {1, 3}}, true},
};

static const FrameGrid *find_grid(int32_t width, int32_t height) {
    for (size_t i = 0; i < COUNT_OF(frame_grids); i++) {
        if (width * frame_grids[i].rows == height * frame_grids[i].columns) {
            return &frame_grids[i];
        }
    }
    return NULL;
}

static CubeLayout resolve_layout(CubeLayout layout, int32_t width, int32_t height) {
    if (layout != CUBE_LAYOUT_AUTO) {
        return layout;
    }
    if (find_grid(width, height)) {
        return CUBE_LAYOUT_SIX_FRAMES;
    }
    // Photographed panoramas are often cropped a little.
    return 2 * width >= 3 * height ? CUBE_LAYOUT_LATITUDE_LONGITUDE : CUBE_LAYOUT_MIRRORED_BALL;
}

int32_t cubemap_side(const ImageOptions *options, int32_t width, int32_t height) {
    const CubeLayout layout = resolve_layout(options->cubemap, width, height);
    int32_t side = 0;
    if (layout == CUBE_LAYOUT_SIX_FRAMES) {
        const FrameGrid *grid = find_grid(width, height);
        side = grid ? width / grid->columns : 0;
    } else {
        // Four faces go round a panorama, and about two lie across a ball.
        const int32_t faces_across = layout == CUBE_LAYOUT_LATITUDE_LONGITUDE ? 4 : 2;
        side = round_side(max_int(width / faces_across, 1), POWER_OF_TWO_NEAREST);
    }
    return options->max_size > 0 ? min_int(side, options->max_size) : side;
}

// A face's first row is the top of its frame.
static void cut_frames(Texels picture, const FrameGrid *grid, Texels faces) {
    const size_t side = (size_t)faces.width;
    for (size_t face = 0; face < CUBE_FACE_COUNT; face++) {
        const bool turned = grid->back_is_upside_down && face == CUBE_NEGATIVE_Z;
        const size_t left = (size_t)grid->places[face].column * side;
        const size_t top = (size_t)picture.height - 1 - (size_t)grid->places[face].row * side;
        for (size_t t = 0; t < side; t++) {
            const size_t row = top - (turned ? side - 1 - t : t);
            for (size_t s = 0; s < side; s++) {
                texel_copy(faces, (face * side + t) * side + s, picture,
                           row * (size_t)picture.width + left + (turned ? side - 1 - s : s));
            }
        }
    }
}

// The middle of the picture is +Z, with +X to its right.
static vec2s latitude_longitude_uv(vec3s direction) {
    return VEC2(0.5f + atan2f(direction.x, direction.z) / (2 * GLM_PIf),
                0.5f + atan2f(direction.y, hypotf(direction.x, direction.z)) / GLM_PIf);
}

// A ball seen by a camera that looks along +Z: each point's normal halves the angle between -Z and
// what it reflects.
static vec2s mirrored_ball_uv(vec3s direction) {
    const vec3s normal =
        glms_vec3_normalize(glms_vec3_add(glms_vec3_normalize(direction), VEC3(0, 0, -1)));
    return VEC2(0.5f + 0.5f * normal.x, 0.5f + 0.5f * normal.y);
}

static void project(Texels picture, vec2s (*uv_of)(vec3s), Texels faces) {
    // Described as data, so that sRGB stays encoded.
    const Image source = {.width = picture.width,
                          .height = picture.height,
                          .format = picture.format == IMAGE_FLOAT ? IMAGE_FLOAT : IMAGE_LINEAR8,
                          .levels = {picture.data}};
    const float side = (float)faces.width;
    size_t at = 0;
    for (CubeFace face = 0; face < CUBE_FACE_COUNT; face++) {
        for (int32_t t = 0; t < faces.width; t++) {
            for (int32_t s = 0; s < faces.width; s++) {
                const vec2s st = VEC2(((float)s + 0.5f) / side, ((float)t + 0.5f) / side);
                texel_set(faces, at++, image_sample(&source, 0, uv_of(cube_direction(face, st))));
            }
        }
    }
}

static bool rescale(Texels *picture, int32_t width, int32_t height, Arena *scratch) {
    if (picture->width == width && picture->height == height) {
        return true;
    }
    const Texels from = *picture;
    *picture = (Texels){width, height, from.format, NULL};
    picture->data = arena_alloc(scratch, 1, texels_bytes(*picture));
    return picture->data && resize_texels(from, *picture, scratch);
}

bool cubemap_build(Texels picture, CubeLayout layout, Texels faces, Arena *scratch) {
    const int32_t side = faces.width;
    layout = resolve_layout(layout, picture.width, picture.height);
    if (layout == CUBE_LAYOUT_SIX_FRAMES) {
        const FrameGrid *grid = find_grid(picture.width, picture.height);
        if (!rescale(&picture, grid->columns * side, grid->rows * side, scratch)) {
            return false;
        }
        cut_frames(picture, grid, faces);
        return true;
    }
    // One bilinear tap would skip texels of a much larger picture.
    if (picture.width >= 8 * side && !rescale(&picture, 4 * side, 2 * side, scratch)) {
        return false;
    }
    project(picture, layout == CUBE_LAYOUT_MIRRORED_BALL ? mirrored_ball_uv : latitude_longitude_uv,
            faces);
    return true;
}
