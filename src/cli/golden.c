#include "cli/golden.h"

#include "cli/batch/claims.h"
#include "cli/process.h"
#include "load/image/image.h"
#include "output/compare.h"
#include "output/output_file.h"
#include "output/png_writer.h"

#include <unistd.h>

typedef struct Pair {
    const Pixels *picture;
    const char *name;
    Pixels reference;
    const char *reference_path;
    double threshold;
} Pair;

static bool read_picture(const char *path, Pixels *pixels, Diagnostics *diagnostics) {
    return image_read_pixels(&(Files){.diagnostics = diagnostics}, path, pixels);
}

static bool encode_difference(const Pair *pair, const PictureDifference *found, Text *png) {
    Pixels drawn = {0};
    const bool ok = compare_draw(pair->picture, &pair->reference, found, pair->threshold, &drawn) &&
                    png_encode_bytes(&drawn, NULL, png);
    pixels_free(&drawn);
    return ok;
}

// Appends to `diff_png`, which may be NULL, when the pictures differ or `always_draw` is set.
static bool compare_pair(const Pair *pair, Text *diff_png, bool always_draw,
                         Diagnostics *diagnostics) {
    const Pixels *a = pair->picture;
    const Pixels *b = &pair->reference;
    const Location at = {.file = pair->name};
    if (a->width != b->width || a->height != b->height) {
        diagnose(diagnostics, DIAG_IMAGE_DIFFERS, at,
                 "the picture is %dx%d but %s is %dx%d; make both at one size", a->width, a->height,
                 pair->reference_path, b->width, b->height);
        return true;
    }
    PictureDifference found;
    if (!compare_pictures(a, b, &found)) {
        return false;
    }
    const bool differs = found.score > pair->threshold;
    if (differs) {
        diagnose(
            diagnostics, DIAG_IMAGE_DIFFERS, at,
            "the picture differs from %s in %zu pixels, most at x %d, y %d: score %.4f is above "
            "the threshold %g; if the change is meant, update the reference",
            pair->reference_path, found.differing, found.x, found.y, found.score, pair->threshold);
    }
    return !diff_png || !(differs || always_draw) || encode_difference(pair, &found, diff_png);
}

bool golden_compare(const Pixels *picture, const char *name, const char *reference,
                    double threshold, Text *diff_png, Diagnostics *diagnostics) {
    if (access(reference, F_OK) != 0) {
        return diagnose(diagnostics, DIAG_UNREADABLE_FILE, (Location){.file = name},
                        "the reference %s does not exist; make it with --update-reference",
                        reference);
    }
    Pair pair = {
        .picture = picture, .name = name, .reference_path = reference, .threshold = threshold};
    const bool ok = read_picture(reference, &pair.reference, diagnostics) &&
                    compare_pair(&pair, diff_png, false, diagnostics);
    pixels_free(&pair.reference);
    return ok;
}

bool golden_run_diff(const Options *options, Diagnostics *diagnostics) {
    Pixels picture = {0};
    Pair pair = {
        .picture = &picture,
        .name = options->inputs.items[0],
        .reference_path = options->inputs.items[1],
        .threshold = options->threshold,
    };
    Text png = {0};
    bool ok = claim_single_output(options, diagnostics);
    if (ok) {
        ok = read_picture(pair.name, &picture, diagnostics);
        ok &= read_picture(pair.reference_path, &pair.reference, diagnostics);
    }
    ok = ok && compare_pair(&pair, options->output ? &png : NULL, true, diagnostics) &&
         (png.length == 0 ||
          output_file_save(options->output, &png, process_catch_interrupts(), diagnostics));
    text_free(&png);
    pixels_free(&pair.reference);
    pixels_free(&picture);
    return ok;
}
