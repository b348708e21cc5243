// URP's Render Objects feature.
#include "load/format/format.h"

_Static_assert(STARTS_WITH(RenderObjects, origin), "origins come first");

static const Type queue = {KIND_WORD, WORDS("opaque", "transparent")};
static const Type tags = {KIND_LIST, .noun = "a list of tags", ITEMS(string_type, const char *)};
static const Type pass_number = {KIND_INTEGER, AT_LEAST(-1)};

// clang-format off
static const KeySpec feature_fields[] = {
    FIELD(RenderObjects, name, string_type, NULL, "In the trace. Default: its path."),
    FIELD(RenderObjects, event, camera_event_type, "\"AfterForwardOpaque\"",
          "When it draws, after that event's command buffers."),
    FIELD(RenderObjects, queue, queue, "\"opaque\"", "Which of the camera's objects it takes, in their usual order."),
    FIELD(RenderObjects, layer_mask, layer_mask_type, "\"everything\"", "The layers that it takes."),
    FIELD(RenderObjects, light_mode_tags, tags, NULL, "Takes the passes with these LightMode tags. Default: the forward ones."),
    FIELD(RenderObjects, material, material_use_type, NULL, "In place of the objects' own."),
    FIELD(RenderObjects, pass, pass_number, "-1", "Which pass of that material, from 0; -1 is its forward ones."),
    FIELD(RenderObjects, z_write, bool_type, NULL, "In place of each pass's own, as are the next two."),
    FIELD(RenderObjects, z_test, comparison_type, NULL, "How its depth must compare with the buffer's."),
    FIELD(RenderObjects, stencil, stencil_type, "false", "A stencil test."),
    FIELD(RenderObjects, fov, cone_angle_type, NULL, "Draws through this lens; ignored by an orthographic camera."),
    FIELD(RenderObjects, offset, vec3_type, "[0, 0, 0]", "With `fov`: moves the objects in view space, where -Z is forward."),
    {0},
};
// clang-format on

static bool finish_feature(const Value *value, void *out) {
    RenderObjects *feature = out;
    default_name(&feature->name, &feature->origin);
    feature->overrides_z_write = value_has(value, "z_write");
    feature->overrides_z_test = value_has(value, "z_test");
    return true;
}

const Type render_objects_type = {
    KIND_RECORD,
    .name = "render_objects",
    .fields = feature_fields,
    RULES({RULE_NEEDS, "pass", "material"}, {RULE_NEEDS, "offset", "fov"}),
    .has_origin = true,
    .finish = finish_feature,
    .help =
        "URP's Render Objects feature: a pass over some of what a camera sees, with overrides."};
