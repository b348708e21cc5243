#include "load/framing/view_list.h"

#include "io/encoding.h"
#include "load/format/format.h"
#include "load/json/parse.h"

vec3s view_angles(float azimuth, float elevation) {
    return VEC3(elevation, 180 - azimuth, 0);
}

// In [0, 1). SplitMix64, so that a seed gives the same views on every machine.
static double next_random(uint64_t *state) {
    uint64_t bits = *state += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return ldexp((double)((bits ^ bits >> 31) >> 11), -53);
}

bool view_list_make(ViewList *views, const ViewOptions *options, vec3s usual, Arena *arena) {
    const ListedView first = {.azimuth = options->has_view ? options->azimuth : 180 - usual.y,
                              .elevation = options->has_view ? options->elevation : usual.x};
    const int32_t count = max_int(max_int(options->turntable, options->view_count), 1);
    uint64_t state = options->seed;
    for (int32_t i = 0; i < count; i++) {
        ListedView view = first;
        view.azimuth += (float)(360.0 * i / count);
        if (options->view_count > 0) {
            // Even over the upper half of a sphere.
            view.azimuth = (float)(360 * next_random(&state));
            view.elevation = (float)(asin(next_random(&state)) * 180 / GLM_PI);
        }
        if (!LIST_ADD(arena, *views, view)) {
            return false;
        }
    }
    return true;
}

static bool store_pair(const Value *value, void *out) {
    *(ListedView *)out =
        (ListedView){.azimuth = value->as.vector.x, .elevation = value->as.vector.y};
    return fabsf(value->as.vector.y) <= 90 ||
           fault(value, DIAG_INVALID_VALUE,
                 "the second number is the elevation; give one from -90 to 90");
}

static bool finish_view(const Value *value, void *out) {
    ListedView *view = out;
    view->has_position = value_has(value, "position");
    view->has_look_at = value_has(value, "look_at");
    view->has_rotation = value_has(value, "rotation");
    return true;
}

static const Type elevation = {KIND_NUMBER, FROM_TO(-90, 90)};
static const Type pair = {KIND_VECTOR, .noun = "[azimuth, elevation]", COUNT(2),
                          .store = store_pair};
// clang-format off
static const Type settings = {
    KIND_RECORD, .noun = "a view", .finish = finish_view,
    RULES({RULE_EXACTLY_ONE, "azimuth", "position"}, {RULE_NOT_BOTH, "elevation", "position"},
          {RULE_NOT_BOTH, "distance", "position"}, {RULE_NOT_BOTH, "azimuth", "look_at"},
          {RULE_NOT_BOTH, "azimuth", "rotation"}, {RULE_NOT_BOTH, "look_at", "rotation"}),
    FIELDS(FIELD(ListedView, azimuth, number_type, NULL, "Degrees from the front."),
           FIELD(ListedView, elevation, elevation, "0", "Degrees above the horizon."),
           FIELD(ListedView, distance, positive_type, NULL, "From the subject's centre."),
           FIELD(ListedView, position, vec3_type, NULL, "In the scene's space."),
           FIELD(ListedView, look_at, vec3_type, NULL, "Default: the subject's centre."),
           FIELD(ListedView, rotation, vec3_type, NULL, "Euler angles, as a camera's."))};
// clang-format on
static const Type view = {KIND_CHOICE, FORMS(&pair, &settings)};
static const Type list = {KIND_LIST, .noun = "a list of views", ITEMS(view, ListedView),
                          .min_count = 1, .max_count = LIMIT_FRAMES};

bool view_list_read(ViewList *views, const Files *files, const char *path, Arena *arena) {
    Document document = {.file = path};
    Reader reader = {.document = &document,
                     .diagnostics = files->diagnostics,
                     .arena = arena,
                     .parsed_defaults = cJSON_CreateArray()};
    Bytes raw = {0};
    Bytes text = {0};
    bool valid = reader.parsed_defaults &&
                 files_read_input(files, path, path, &reader.scratch, &raw) &&
                 decode_text(raw, path, &reader.scratch, files->diagnostics, &text) &&
                 json_parse(&document, (const char *)text.data, text.size, files->diagnostics);
    if (valid) {
        const Value root = {.reader = &reader, .json = document.root};
        valid = read_value(&root, &list, views) && reader_goes_on(&root);
    }
    cJSON_Delete(reader.parsed_defaults);
    arena->exhausted |= reader.scratch.exhausted || document.arena.exhausted;
    arena_free(&reader.scratch);
    document_free(&document);
    return valid;
}
