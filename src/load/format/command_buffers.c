// Command buffers and the events they wait on. commands.c has what goes in them.
#include "load/format/format.h"

enum {
    POINT_PASSES = (1 << SHADOW_PASS_CASCADE_0) - 1,
    DIRECTIONAL_PASSES = (1 << SHADOW_PASS_SPOT) - 1 - POINT_PASSES,
    ALL_PASSES = (1 << SHADOW_PASS_COUNT) - 1,
};

// A synonym's value is a whole mask, negated to tell it from a bit's number.
static bool store_passes(const Value *value, void *passes) {
    const int32_t word = value->as.integer;
    *(uint32_t *)passes |= word < 0 ? (uint32_t)-word : 1U << word;
    return true;
}

static bool finish_buffer(const Value *value, void *out) {
    (void)value;
    CommandBuffer *buffer = out;
    default_name(&buffer->name, &buffer->origin);
    return true;
}

static bool finish_light_buffer(const Value *value, void *out) {
    const CommandBuffer *buffer = out;
    return buffer->light_event == EVENT_BEFORE_SHADOW_MAP_PASS ||
           buffer->light_event == EVENT_AFTER_SHADOW_MAP_PASS ||
           !value_has(value, "shadow_passes") || key_in_doubt(value, "event") ||
           fault_at(value, "shadow_passes", DIAG_INVALID_VALUE,
                    "only BeforeShadowMapPass and AfterShadowMapPass have passes; remove the key");
}

static const Type commands = {KIND_LIST, ITEMS(command_type, Command)};
const Type camera_event_type = {KIND_WORD, .name = "camera_event", .words = camera_event_names,
                                .help = "A point in a camera's frame."};
static const Type light_event = {KIND_WORD, .name = "light_event", .words = light_event_names,
                                 .help = "A point in the drawing of a light's shadows."};
static const Type shadow_pass = {KIND_WORD,
                                 .name = "shadow_pass",
                                 .words = shadow_pass_names,
                                 SYNONYMS({"All", -ALL_PASSES}, {"Pointlight", -POINT_PASSES},
                                          {"Directional", -DIRECTIONAL_PASSES}),
                                 .store = store_passes,
                                 .help = "A part of a shadow map, or a group of them."};
static const Type shadow_passes = {KIND_LIST, .item = &shadow_pass, .takes_bare_item = true};

// clang-format off
static const KeySpec buffer_fields[] = {
    FIELD(CommandBuffer, name, string_type, NULL, "What the trace calls it. Default: its path."),
    FIELD(CommandBuffer, commands, commands, NULL, "Run in order. Render targets are restored afterwards."),
    {0},
};

static const KeySpec camera_buffer_fields[] = {
    FIELD_AT("event", CommandBuffer, camera_event, camera_event_type, REQUIRED, "When it runs."),
    {0},
};

static const KeySpec light_buffer_fields[] = {
    FIELD_AT("event", CommandBuffer, light_event, light_event, REQUIRED, "When it runs."),
    FIELD(CommandBuffer, shadow_passes, shadow_passes, "\"All\"", "The passes at which a ShadowMapPass event runs it."),
    {0},
};
// clang-format on

static const Type buffer = {
    KIND_RECORD,        .name = "command_buffer", .fields = buffer_fields,
    .has_origin = true, .finish = finish_buffer,  .help = "A list of commands."};
static const Type camera_buffer = {KIND_RECORD,        .name = "camera_buffer",
                                   .base = &buffer,    .fields = camera_buffer_fields,
                                   .has_origin = true, .help = "A command buffer on a camera."};
static const Type light_buffer = {KIND_RECORD,
                                  .name = "light_buffer",
                                  .base = &buffer,
                                  .fields = light_buffer_fields,
                                  .has_origin = true,
                                  .finish = finish_light_buffer,
                                  .help = "A command buffer on a light."};

const Type immediate_buffers_type = {KIND_LIST, ITEMS(buffer, CommandBuffer)};
const Type camera_buffers_type = {KIND_LIST, ITEMS(camera_buffer, CommandBuffer)};
const Type light_buffers_type = {KIND_LIST, ITEMS(light_buffer, CommandBuffer)};
