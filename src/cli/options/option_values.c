#include "cli/options/option_values.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/suggest.h"
#include "cli/library.h"

#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_JOBS = 1024 };

bool strings_add(Strings *strings, const char *string, Arena *arena) {
    const char **slot = string ? LIST_PUSH(arena, *strings) : NULL;
    if (slot) {
        *slot = string;
    }
    return slot != NULL;
}

static void *field_of(const Option *option, Options *options) {
    return (char *)options + option->offset;
}

static bool refuse(const Option *option, const char *value, const char *wanted,
                   Diagnostics *diagnostics) {
    return USAGE_ERROR(diagnostics, "%s cannot be \"%s\"; give %s", option->name, value, wanted);
}

// Reads the digits at *cursor and moves past them.
static bool read_integer(const char **cursor, int32_t least, int32_t most, int32_t *number) {
    if (!isdigit((unsigned char)**cursor)) {
        return false;
    }
    char *end = NULL;
    const long long value = strtoll(*cursor, &end, 10);
    *cursor = end;
    *number = (int32_t)value;
    return value >= least && value <= most;
}

static bool read_whole(const char *text, int32_t least, int32_t most, int32_t *number) {
    return read_integer(&text, least, most, number) && !*text;
}

// Two integers with one of `separators` between them.
static bool read_pair(const char *text, const char *separators, int32_t least, int32_t most,
                      int32_t *first, int32_t *second) {
    return read_integer(&text, least, most, first) && *text && strchr(separators, *text) &&
           read_whole(text + 1, least, most, second);
}

static bool read_number(const char *text, double most, double *number) {
    const char *end = NULL;
    *number = parse_double(text, &end);
    return end != text && !*end && isfinite(*number) && *number >= 0 && *number <= most;
}

// The index of `word` among `words`, or NOT_GIVEN after an error that lists them.
static int32_t find_word(const char *what, const char *word, const char *const *words,
                         Diagnostics *diagnostics) {
    Suggestion suggestion = {.typed = word};
    for (int32_t i = 0; words[i]; i++) {
        if (strcasecmp(word, words[i]) == 0) {
            return i;
        }
        suggest_consider(&suggestion, words[i]);
    }
    Text fix = {0};
    if (suggestion.best) {
        text_printf(&fix, "did you mean \"%s\"? It may be ", suggestion.best);
    } else {
        text_append(&fix, "use ");
    }
    for (size_t i = 0; words[i]; i++) {
        text_printf(&fix, "%s%s", i == 0 ? "" : words[i + 1] ? ", " : " or ", words[i]);
    }
    USAGE_ERROR(diagnostics, "%s cannot be \"%s\"; %s", what, word, text_string(&fix));
    text_free(&fix);
    return NOT_GIVEN;
}

bool parse_switch(const Option *option, const char *value, Options *options,
                  Diagnostics *diagnostics) {
    *(bool *)field_of(option, options) = true;
    return !value ||
           USAGE_ERROR(diagnostics, "%s takes no value; remove \"=%s\"", option->name, value);
}

bool parse_path(const Option *option, const char *value, Options *options,
                Diagnostics *diagnostics) {
    const char **field = field_of(option, options);
    if (*field) {
        return USAGE_ERROR(diagnostics, "%s is given twice, as %s and as %s; keep one",
                           option->name, *field, value);
    }
    *field = value;
    return *value || refuse(option, value, "a path", diagnostics);
}

bool parse_name(const Option *option, const char *value, Options *options,
                Diagnostics *diagnostics) {
    return *value ? parse_path(option, value, options, diagnostics)
                  : refuse(option, value, "a name", diagnostics);
}

bool parse_paths(const Option *option, const char *value, Options *options,
                 Diagnostics *diagnostics) {
    return *value ? strings_add(field_of(option, options), value, &options->arena)
                  : refuse(option, value, "a path", diagnostics);
}

bool parse_choice(const Option *option, const char *value, Options *options,
                  Diagnostics *diagnostics) {
    int32_t *field = field_of(option, options);
    *field = find_word(option->name, value, option->choices, diagnostics);
    return *field != NOT_GIVEN;
}

bool parse_index(const Option *option, const char *value, Options *options,
                 Diagnostics *diagnostics) {
    return read_whole(value, 0, INT32_MAX, field_of(option, options)) ||
           refuse(option, value, "a whole number from 0", diagnostics);
}

bool parse_amount(const Option *option, const char *value, Options *options,
                  Diagnostics *diagnostics) {
    return read_number(value, INFINITY, field_of(option, options)) ||
           refuse(option, value, "a number from 0, such as 2.5", diagnostics);
}

bool parse_fraction(const Option *option, const char *value, Options *options,
                    Diagnostics *diagnostics) {
    return read_number(value, 1, field_of(option, options)) ||
           refuse(option, value, "a number from 0 (equal pictures) to 1 (any pictures)",
                  diagnostics);
}

bool parse_seconds(const Option *option, const char *value, Options *options,
                   Diagnostics *diagnostics) {
    double *field = field_of(option, options);
    return (read_number(value, INFINITY, field) && *field > 0) ||
           refuse(option, value, "seconds above 0, such as 30 or 0.5", diagnostics);
}

bool parse_size(const Option *option, const char *value, Options *options,
                Diagnostics *diagnostics) {
    Arena *arena = &options->arena;
    int32_t width = 0;
    int32_t height = 0;
    if (!read_pair(value, "xX", 1, LIMIT_IMAGE_SIDE, &width, &height)) {
        return USAGE_ERROR(diagnostics,
                           "%s cannot be \"%s\"; give a width and a height from 1 to the limit of "
                           "%d, such as 1920x1080",
                           option->name, value, LIMIT_IMAGE_SIDE);
    }
    return strings_add(&options->overrides, arena_printf(arena, "width=%d", width), arena) &&
           strings_add(&options->overrides, arena_printf(arena, "height=%d", height), arena);
}

bool parse_set(const Option *option, const char *value, Options *options,
               Diagnostics *diagnostics) {
    if (!strchr(value, '=')) {
        return refuse(option, value, "KEY=JSON, such as cameras.Main.fov=45", diagnostics);
    }
    return strings_add(&options->overrides, value, &options->arena);
}

bool parse_frames(const Option *option, const char *value, Options *options,
                  Diagnostics *diagnostics) {
    FrameRange *range = &options->frames;
    if (read_whole(value, 0, LIMIT_FRAMES - 1, &range->first)) {
        range->last = range->first;
        return true;
    }
    return (read_pair(value, "-", 0, LIMIT_FRAMES - 1, &range->first, &range->last) &&
            range->first <= range->last) ||
           USAGE_ERROR(diagnostics,
                       "%s cannot be \"%s\"; give one frame or a rising range within 0-%d, such as "
                       "12 or 0-119",
                       option->name, value, LIMIT_FRAMES - 1);
}

// The list ends with NULL. NULL when memory runs out.
static const char *const *save_kinds(Arena *arena) {
    Strings kinds = {0};
    bool ok = true;
    for (const char *const *kind = urp_buffer_kinds(); *kind; kind++) {
        ok &= strings_add(&kinds, *kind, arena);
    }
    for (const SavedRecord *record = saved_records; record->name; record++) {
        ok &= strings_add(&kinds, record->name, arena);
    }
    return ok && LIST_PUSH(arena, kinds) ? kinds.items : NULL;
}

bool parse_save(const Option *option, const char *value, Options *options,
                Diagnostics *diagnostics) {
    const char *equals = strchr(value, '=');
    if (!equals || !equals[1]) {
        return refuse(option, value, "KIND[:NAME]=PATH, such as depth=depth.exr", diagnostics);
    }
    char *kind = arena_strndup(&options->arena, value, (size_t)(equals - value));
    Save *save = kind ? LIST_PUSH(&options->arena, options->saves) : NULL;
    if (!save) {
        return false;
    }
    char *colon = strchr(kind, ':');
    if (colon) {
        *colon = '\0';
    }
    const char *const *kinds = save_kinds(&options->arena);
    const int32_t index =
        kinds ? find_word("the KIND of --save", kind, kinds, diagnostics) : NOT_GIVEN;
    if (index == NOT_GIVEN) {
        return false;
    }
    *save = (Save){.kind = kinds[index], .name = colon ? colon + 1 : NULL, .path = equals + 1};
    for (const SavedRecord *record = saved_records; record->name; record++) {
        save->record = record->name == save->kind ? record : save->record;
    }
    return true;
}

const char *save_needs_buffer(const Save *save) {
    if (!save->record) {
        return save->kind;
    }
    return save->record->kind == URP_RECORD_ANNOTATIONS ? "object_ids" : NULL;
}

bool parse_rules(const Option *option, const char *value, Options *options,
                 Diagnostics *diagnostics) {
    (void)option;
    UrpContext *context = plain_context(); // only to learn whether it takes the ids
    char *rest = context ? arena_strdup(&options->arena, value) : NULL;
    bool ok = rest != NULL;
    while (rest) {
        const char *id = strsep(&rest, ",");
        ok &= collect_status(context, urp_context_disable_rule(context, id), diagnostics) &&
              strings_add(&options->disabled_rules, id, &options->arena);
    }
    urp_context_destroy(context);
    return ok;
}

bool parse_quality(const Option *option, const char *value, Options *options,
                   Diagnostics *diagnostics) {
    return read_whole(value, 1, 100, &options->quality) ||
           refuse(option, value, "a whole number from 1 to 100", diagnostics);
}

bool parse_jobs(const Option *option, const char *value, Options *options,
                Diagnostics *diagnostics) {
    return read_whole(value, 1, MAX_JOBS, &options->jobs) ||
           USAGE_ERROR(diagnostics, "%s cannot be \"%s\"; give a number of workers from 1 to %d",
                       option->name, value, MAX_JOBS);
}

bool parse_shard(const Option *option, const char *value, Options *options,
                 Diagnostics *diagnostics) {
    int32_t shard = 0;
    if (!read_pair(value, "/", 1, INT32_MAX, &shard, &options->shard_count) ||
        shard > options->shard_count) {
        return refuse(option, value, "I/N with I from 1 to N, such as 1/4", diagnostics);
    }
    options->shard = shard - 1;
    return true;
}

bool parse_frame_count(const Option *option, const char *value, Options *options,
                       Diagnostics *diagnostics) {
    return read_whole(value, 1, LIMIT_FRAMES, field_of(option, options)) ||
           USAGE_ERROR(diagnostics, "%s cannot be \"%s\"; give a number of frames from 1 to %d",
                       option->name, value, LIMIT_FRAMES);
}

bool parse_view(const Option *option, const char *value, Options *options,
                Diagnostics *diagnostics) {
    UrpLoadOptions *load = &options->load;
    const char *comma = NULL;
    const char *end = NULL;
    load->has_view = true;
    load->azimuth = parse_float(value, &comma);
    if (comma != value && *comma == ',') {
        load->elevation = parse_float(comma + 1, &end);
    }
    return (end && end != comma + 1 && !*end && isfinite(load->azimuth) &&
            fabsf(load->elevation) <= 90) ||
           refuse(option, value, "two angles in degrees, the second from -90 to 90, such as 45,30",
                  diagnostics);
}

bool parse_up(const Option *option, const char *value, Options *options, Diagnostics *diagnostics) {
    const int32_t index = find_word(option->name, value, option->choices, diagnostics);
    options->load.up = (UrpUpAxis)(URP_UP_X + index);
    return index != NOT_GIVEN;
}

bool parse_views(const Option *option, const char *value, Options *options,
                 Diagnostics *diagnostics) {
    Option form = *option;
    const bool is_count = *value && !value[strspn(value, "-0123456789")];
    form.offset =
        is_count ? offsetof(Options, load.view_count) : offsetof(Options, load.views_file);
    return (is_count ? parse_frame_count : parse_path)(&form, value, options, diagnostics);
}

bool parse_seed(const Option *option, const char *value, Options *options,
                Diagnostics *diagnostics) {
    char *end = NULL;
    errno = 0;
    options->load.seed = strtoull(value, &end, 10);
    return (isdigit((unsigned char)*value) && !*end && errno == 0) ||
           refuse(option, value, "a whole number from 0", diagnostics);
}

bool parse_time(const Option *option, const char *value, Options *options,
                Diagnostics *diagnostics) {
    double seconds = 0;
    if (!read_number(value, FLT_MAX, &seconds)) {
        return refuse(option, value, "seconds from 0, such as 1.5", diagnostics);
    }
    options->load.has_time = true;
    options->load.time = (float)seconds;
    return true;
}
