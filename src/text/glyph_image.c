#include "text/glyph_image.h"

#include "text/face.h"

#include <string.h>

// FreeType's fixed-point numbers: 26.6 for positions, 16.16 for matrices.
#define POSITION_ONE 64.0f
#define MATRIX_ONE 65536.0f

static GlyphOutcome outcome_of(FT_Error error) {
    if (error == 0) {
        return GLYPH_DRAWN;
    }
    return FT_ERROR_BASE(error) == FT_Err_Out_Of_Memory ? GLYPH_OUT_OF_MEMORY : GLYPH_CORRUPT;
}

// Leaves the outline, unhinted and in texels, in the face's glyph slot.
static FT_Error load_outline(const Glyph *glyph, GlyphPose pose) {
    const Face *face = glyph->face;
    const FontLibraries *call = &face->engine->call;
    const FT_Error error = call->FT_Load_Glyph(face->outlines, glyph->index, FT_LOAD_NO_SCALE);
    if (error != 0) {
        return error;
    }
    FT_Outline *outline = &face->outlines->glyph->outline;
    const float scale = pose.size * face->unit * POSITION_ONE * MATRIX_ONE;
    const FT_Matrix matrix = {lroundf(scale), lroundf(scale * pose.slant), 0, lroundf(scale)};
    call->FT_Outline_Transform(outline, &matrix);
    if (pose.thickening > 0) {
        const FT_Pos thickening = lroundf(pose.thickening * POSITION_ONE);
        call->FT_Outline_EmboldenXY(outline, thickening, thickening);
    }
    call->FT_Outline_Translate(outline, lroundf(pose.origin.x * POSITION_ONE),
                               lroundf(pose.origin.y * POSITION_ONE));
    return 0;
}

// NOLINTNEXTLINE(readability-non-const-parameter): FreeType writes to it
GlyphOutcome glyph_coverage(const Glyph *glyph, GlyphPose pose, Rect window, uint8_t *coverage) {
    const FontEngine *engine = glyph->face->engine;
    pose.origin = glms_vec2_sub(pose.origin, VEC2((float)window.x, (float)window.y));
    const FT_Bitmap target = {.rows = (unsigned)window.height,
                              .width = (unsigned)window.width,
                              .pitch = -window.width, // negative for rows that run upwards
                              .buffer = coverage,
                              .num_grays = 256,
                              .pixel_mode = FT_PIXEL_MODE_GRAY};
    FT_Error error = load_outline(glyph, pose);
    if (error == 0) {
        error = engine->call.FT_Outline_Get_Bitmap(engine->freetype,
                                                   &glyph->face->outlines->glyph->outline, &target);
    }
    return outcome_of(error);
}

typedef struct FieldKey {
    uint32_t glyph;
    int32_t size;   // texels to the em
    int32_t spread; // in texels
} FieldKey;

static FieldKey field_key(const Glyph *glyph, float reach) {
    const float usual_size = 90; // what TextMeshPro samples a new font asset at
    const int32_t least_spread = 10;
    const int32_t most_spread = 32; // that FreeType allows
    const float ems = glm_clamp(reach / glyph_face_scale(glyph), 0, 4);
    const float size = floorf(fminf(usual_size, (float)(most_spread - 2) / ems));
    return (FieldKey){glyph->index, (int32_t)size,
                      max_int(least_spread, (int32_t)(ems * size) + 2)};
}

// Renders coverage and then turns that into distances, since FreeType's direct way from an outline
// leaves seams where contours overlap.
static FT_Error render_field(const Glyph *glyph, FieldKey key) {
    const FT_Pos most_ems = 16; // that a sound glyph spans
    const FontEngine *engine = glyph->face->engine;
    FT_GlyphSlot slot = glyph->face->outlines->glyph;
    FT_Error error = load_outline(glyph, (GlyphPose){.size = (float)key.size});
    if (error != 0) {
        return error;
    }
    FT_BBox box;
    engine->call.FT_Outline_Get_CBox(&slot->outline, &box);
    const FT_Pos widest = most_ems * key.size * (FT_Pos)POSITION_ONE;
    if (box.xMax - box.xMin > widest || box.yMax - box.yMin > widest) {
        return FT_Err_Raster_Overflow;
    }
    error = engine->call.FT_Property_Set(engine->freetype, "bsdf", "spread", &key.spread);
    error = error ? error : engine->call.FT_Render_Glyph(slot, FT_RENDER_MODE_NORMAL);
    return error ? error : engine->call.FT_Render_Glyph(slot, FT_RENDER_MODE_SDF);
}

// NULL when memory runs out.
static DistanceField *keep_field(Face *face, FieldKey key) {
    Arena *arena = face->engine->arena;
    const FT_GlyphSlotRec *slot = face->outlines->glyph;
    const int32_t width = (int32_t)slot->bitmap.width;
    const int32_t height = (int32_t)slot->bitmap.rows;
    DistanceField *field = ARENA_NEW(arena, DistanceField);
    uint8_t *texels = arena_alloc(arena, (size_t)width, (size_t)height);
    if (!field || !texels || !map_put(&face->fields, arena, &key, sizeof key, field)) {
        return NULL;
    }
    for (ptrdiff_t row = 0; row < height; row++) {
        memcpy(texels + row * width, slot->bitmap.buffer + (height - 1 - row) * slot->bitmap.pitch,
               (size_t)width);
    }
    const Area span = {VEC2((float)slot->bitmap_left, (float)(slot->bitmap_top - height)),
                       VEC2((float)(slot->bitmap_left + width), (float)slot->bitmap_top)};
    *field = (DistanceField){texels,
                             width,
                             height,
                             width,
                             area_scale(span, 1 / (float)key.size),
                             (float)key.spread / (float)key.size};
    return field;
}

GlyphOutcome glyph_distance_field(const Glyph *glyph, float reach, DistanceField *field) {
    if (glyph->stored) {
        *field = glyph->stored->field;
        return GLYPH_DRAWN;
    }
    const FieldKey key = field_key(glyph, reach);
    const DistanceField *kept = map_get(&glyph->face->fields, &key, sizeof key);
    if (!kept) {
        const FT_Error error = render_field(glyph, key);
        if (error != 0) {
            return outcome_of(error);
        }
        kept = keep_field(glyph->face, key);
    }
    if (!kept) {
        return GLYPH_OUT_OF_MEMORY;
    }
    *field = *kept;
    field->area = area_scale(field->area, glyph_face_scale(glyph));
    field->spread *= glyph_face_scale(glyph);
    return GLYPH_DRAWN;
}
