#include "cli/golden.h"

#include "cli/batch/claims.h"
#include "cli/process.h"
#include "output/output_file.h"

#include <unistd.h>

static bool encode_difference(UrpContext *context, const Comparison *comparison, Text *png,
                              Diagnostics *diagnostics) {
    UrpPicture *drawn = NULL;
    const UrpStatus status = urp_picture_draw_difference(
        context, comparison->picture, comparison->reference, comparison->threshold, &drawn);
    const bool ok = collect_status(context, status, diagnostics) &&
                    encode_picture(context, drawn, URP_IMAGE_PNG, 0, png, diagnostics);
    urp_picture_destroy(drawn);
    return ok;
}

bool golden_compare(UrpContext *context, Comparison *comparison, Text *diff_png,
                    Diagnostics *diagnostics) {
    const UrpImage *a = urp_picture_image(comparison->picture);
    const UrpImage *b = urp_picture_image(comparison->reference);
    if (a->width != b->width || a->height != b->height) {
        comparison->differs = true;
        comparison->found = (UrpDifference){.score = 1};
        return true;
    }
    const UrpDifference *found = NULL;
    const UrpStatus status =
        urp_picture_compare(context, comparison->picture, comparison->reference, &found);
    if (!collect_status(context, status, diagnostics)) {
        return false;
    }
    comparison->found = *found;
    comparison->differs = found->score > comparison->threshold;
    const bool draws = diff_png && (comparison->differs || comparison->always_draw);
    return !draws || encode_difference(context, comparison, diff_png, diagnostics);
}

void golden_report(const Comparison *comparison, Diagnostics *diagnostics) {
    const UrpImage *a = urp_picture_image(comparison->picture);
    const UrpImage *b = urp_picture_image(comparison->reference);
    const UrpDifference *found = &comparison->found;
    const Location at = {.file = comparison->name};
    if (comparison->differs && found->differing == 0) {
        diagnose(diagnostics, DIAG_IMAGE_DIFFERS, at,
                 "the picture is %dx%d but %s is %dx%d; make both at one size", a->width, a->height,
                 comparison->reference_name, b->width, b->height);
    } else if (comparison->differs) {
        diagnose(
            diagnostics, DIAG_IMAGE_DIFFERS, at,
            "the picture differs from %s in %zu pixels, most at x %d, y %d: score %.4f is above "
            "the threshold %g; if the change is meant, update the reference",
            comparison->reference_name, found->differing, found->x, found->y, found->score,
            comparison->threshold);
    }
}

static UrpPicture *read_picture(UrpContext *context, const char *path, Diagnostics *diagnostics) {
    UrpPicture *picture = NULL;
    collect_status(context, urp_picture_read(context, path, &picture), diagnostics);
    return picture;
}

UrpPicture *golden_read(UrpContext *context, const char *path, const char *name,
                        Diagnostics *diagnostics) {
    if (access(path, F_OK) != 0) {
        diagnose(diagnostics, DIAG_UNREADABLE_FILE, (Location){.file = name},
                 "the reference %s does not exist; make it with --update-reference", path);
        return NULL;
    }
    return read_picture(context, path, diagnostics);
}

bool golden_run_diff(const Job *job, Diagnostics *diagnostics) {
    const Options *options = &job->options;
    Claims claims = {0};
    const bool claimed = claim_run_files(&claims, job, diagnostics);
    claims_free(&claims);
    if (!claimed) {
        return false;
    }
    const char *const *names = options->inputs.items;
    UrpPicture *picture = read_picture(job->context, names[0], diagnostics);
    UrpPicture *reference = read_picture(job->context, names[1], diagnostics);
    Comparison comparison = {
        .picture = picture,
        .reference = reference,
        .name = names[0],
        .reference_name = names[1],
        .threshold = options->threshold,
        .always_draw = true,
    };
    Text png = {0};
    bool ok = picture && reference &&
              golden_compare(job->context, &comparison, options->output ? &png : NULL, diagnostics);
    if (ok) {
        golden_report(&comparison, diagnostics);
    }
    if (ok && png.length > 0) {
        ok = output_file_save(options->output, &png, process_catch_interrupts(), diagnostics);
    }
    text_free(&png);
    urp_picture_destroy(reference);
    urp_picture_destroy(picture);
    return ok;
}
