#include "cli/batch/scene_diff.h"

#include <string.h>

typedef struct Side {
    UrpScene *scene; // NULL when this side has none that loads
    UrpFrame *frame; // NULL until it is drawn
    Diagnostics messages;
} Side;

typedef struct Diff {
    const Production *production;
    const Input *input;
    Side before, after;
    Text *changes;
} Diff;

static bool collect(const Diff *diff, Side *side, UrpStatus status) {
    return collect_status(diff->production->context, status, &side->messages);
}

static bool load_side(const Diff *diff, Side *side, const char *path, const char *config) {
    UrpContext *context = diff->production->context;
    const UrpLoadOptions options = job_load_options(diff->production->job);
    return collect(diff, side, urp_context_configure(context, config)) &&
           collect(diff, side, urp_scene_open(context, path, &options, &side->scene)) &&
           produce_asset_list(diff->production, side->scene);
}

// A change that mends a broken scene must not fail because the scene was broken.
static bool excuse_earlier_fault(Diff *diff, const char *change) {
    Side *before = &diff->before;
    if (diff->production->job->compares_folders && before->messages.fault == FAULT_INPUT) {
        text_append(diff->changes, change);
        return true;
    }
    diagnostics_merge(&diff->production->result->diagnostics, &before->messages);
    return false;
}

static bool load_sides(Diff *diff) {
    const Job *job = diff->production->job;
    const Input *input = diff->input;
    if (!input->before || !input->path) {
        text_append(diff->changes, input->path ? "the scene is new\n" : "the scene is gone\n");
    }
    if (input->before && !load_side(diff, &diff->before, input->before, job->before_config) &&
        !excuse_earlier_fault(diff, "the scene did not load before\n")) {
        return false;
    }
    return !input->path || load_side(diff, &diff->after, input->path, job->options.config);
}

static bool compare_sources(Diff *diff) {
    Result *result = diff->production->result;
    Side *after = &diff->after;
    uint8_t digests[2][16];
    if (!collect(diff, after, urp_scene_digest(diff->before.scene, digests[0])) ||
        !collect(diff, after, urp_scene_digest(after->scene, digests[1]))) {
        return false;
    }
    UrpBytes lines;
    const UrpStatus status = urp_scene_changes(diff->before.scene, after->scene, &lines);
    if (!collect_bytes(diff->production->context, status, &lines, diff->changes,
                       &after->messages)) {
        return false;
    }
    result->unchanged = lines.size == 0 && memcmp(digests[0], digests[1], sizeof *digests) == 0;
    return true;
}

static int32_t frame_number(const Diff *diff) {
    const int32_t given = diff->production->job->options.frames.first;
    return given != NOT_GIVEN ? given : 0;
}

static bool draw_side(const Diff *diff, Side *side, Attachment role) {
    if (!side->scene) {
        return true;
    }
    side->frame = urp_frame_create(diff->production->context, 0);
    return side->frame &&
           collect(diff, side, urp_frame_plan(side->frame, side->scene, frame_number(diff))) &&
           collect(diff, side, urp_frame_render(side->frame)) &&
           attach_picture(diff->production, role, urp_frame_picture(side->frame));
}

static const UrpPicture *picture_of(const Side *side) {
    return side->frame ? urp_frame_picture(side->frame) : NULL;
}

static bool compare_sides(Diff *diff) {
    if (!draw_side(diff, &diff->before, ATTACHED_BEFORE) &&
        !excuse_earlier_fault(diff, "the scene could not be drawn before\n")) {
        return false;
    }
    if (!draw_side(diff, &diff->after, ATTACHED_AFTER)) {
        return false;
    }
    Comparison comparison = {.picture = picture_of(&diff->after),
                             .reference = picture_of(&diff->before)};
    if (!comparison.picture || !comparison.reference) {
        return true;
    }
    if (!produce_comparison(diff->production, &comparison)) {
        return false;
    }
    const UrpDifference *found = &comparison.found;
    if (found->differing > 0 && comparison.differs) {
        text_printf(diff->changes,
                    "the picture differs in %zu pixels, most at x %d, y %d: score %.4f\n",
                    found->differing, found->x, found->y, found->score);
    } else if (comparison.differs) {
        text_append(diff->changes, "the picture has another size\n");
    }
    return true;
}

static bool print_changes(const Diff *diff) {
    const Production *production = diff->production;
    Text *out = &production->result->parts[0];
    const char *line = text_string(diff->changes);
    if (*line) {
        text_append_printable(out, production->job->compares_folders ? diff->input->relative
                                                                     : diff->input->name);
        text_append(out, ":\n");
    }
    for (; *line; line = strchr(line, '\n') + 1) {
        text_printf(out, "  %.*s\n", (int)strcspn(line, "\n"), line);
    }
    return !out->failed && !diff->changes->failed;
}

static bool run_diff(Diff *diff) {
    const Job *job = diff->production->job;
    Side *after = &diff->after;
    if (!load_sides(diff) || (diff->before.scene && after->scene && !compare_sources(diff))) {
        return false;
    }
    if (diff->production->result->unchanged) {
        diagnostics_free(&after->messages); // they are no part of this change
        return true;
    }
    if (after->scene && !collect(diff, after, urp_scene_check(after->scene, frame_number(diff)))) {
        return false;
    }
    const bool draws = !job->options.no_render &&
                       ((diff->before.scene && after->scene) || job_shows_pictures(job));
    return (!draws || compare_sides(diff)) && print_changes(diff);
}

static void free_side(Side *side) {
    urp_frame_destroy(side->frame);
    urp_scene_destroy(side->scene);
    diagnostics_free(&side->messages);
}

bool produce_diff(const Production *production) {
    Result *result = production->result;
    Diff diff = {
        .production = production,
        .input = &production->job->inputs.items[production->task->input],
        .changes = &result->attachments[ATTACHED_CHANGES],
    };
    const bool ok = run_diff(&diff);
    diagnostics_merge(&result->diagnostics, &diff.after.messages);
    free_side(&diff.before);
    free_side(&diff.after);
    return ok;
}
