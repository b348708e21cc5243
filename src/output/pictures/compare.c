#include "output/pictures/compare.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WINDOW = 4, QUORUM = 4, FRAME_RADIUS = 16 };

// A difference, from 0 for none to FULL.
typedef uint16_t Level;
enum { FULL = UINT16_MAX, ONE_BYTE = FULL / UINT8_MAX };

typedef struct Differences {
    int32_t width, height;
    Level *levels; // owned; by pixel
} Differences;

static const uint8_t red[3] = {255, 0, 0};
static const uint8_t yellow[3] = {255, 200, 0};
static const uint8_t blue[3] = {0, 90, 255};

bool picture_is_blank(const Pixels *picture) {
    const size_t pixel_bytes = pixels_row_bytes(picture) / (size_t)picture->width;
    const uint8_t *bytes = picture->data;
    return memcmp(bytes, bytes + pixel_bytes, (pixels_count(picture) - 1) * pixel_bytes) == 0;
}

static bool holds_whole_numbers(const Pixels *picture) {
    if (picture->type != PIXEL_FLOAT) {
        return false;
    }
    for (size_t i = 0; i < 4 * pixels_count(picture); i++) {
        if (pixels_value(picture, i) != floorf(pixels_value(picture, i))) {
            return false;
        }
    }
    return true;
}

static Level float_difference(double a, double b, bool exact) {
    if (a == b || (isnan(a) && isnan(b))) {
        return 0;
    }
    if (exact || !isfinite(a) || !isfinite(b)) {
        return FULL;
    }
    const double relative = fabs(a - b) / fmax(1, fmax(fabs(a), fabs(b)));
    return (Level)ceil(fmin(relative, 1) * FULL);
}

static bool measure_differences(const Pixels *a, const Pixels *b, Differences *differences) {
    Level *levels = calloc(pixels_count(a), sizeof *levels);
    *differences = (Differences){a->width, a->height, levels};
    const bool bytes = a->type == PIXEL_BYTE && b->type == PIXEL_BYTE;
    const bool exact = holds_whole_numbers(a) && holds_whole_numbers(b);
    const uint8_t *bytes_a = a->data;
    const uint8_t *bytes_b = b->data;
    const size_t count = levels ? 4 * pixels_count(a) : 0;
    for (size_t i = 0; i < count; i++) {
        const Level level = bytes ? (Level)(abs(bytes_a[i] - bytes_b[i]) * ONE_BYTE)
                                  : float_difference(pixels_value(a, i), pixels_value(b, i), exact);
        levels[i / 4] = level > levels[i / 4] ? level : levels[i / 4];
    }
    return levels != NULL;
}

static const Level *row_of(const Differences *differences, int32_t y) {
    return differences->levels + (size_t)y * (size_t)differences->width;
}

// The largest difference that `quorum` pixels of the window reach.
static Level window_score(const Differences *differences, int32_t left, int32_t top, int quorum) {
    Level largest[QUORUM] = {0}; // descending
    for (int32_t y = top; y < top + WINDOW && y < differences->height; y++) {
        const Level *row = row_of(differences, y);
        for (int32_t x = left < 0 ? 0 : left; x < left + WINDOW && x < differences->width; x++) {
            Level value = row[x];
            for (int rank = 0; rank < QUORUM; rank++) {
                const Level smaller = value < largest[rank] ? value : largest[rank];
                largest[rank] = value < largest[rank] ? largest[rank] : value;
                value = smaller;
            }
        }
    }
    return largest[quorum - 1];
}

// A better window can be slid down until its top row holds a pixel above the best score so far, so
// only the windows that hang from such pixels are tried.
static void find_worst_window(const Differences *differences, PictureDifference *found) {
    const int quorum = (int64_t)differences->width * differences->height < QUORUM ? 1 : QUORUM;
    Level best = 0;
    for (int32_t y = 0; y < differences->height; y++) {
        const Level *row = row_of(differences, y);
        for (int32_t x = 0; x < differences->width; x++) {
            found->differing += row[x] > 0;
            for (int32_t left = x - WINDOW + 1; row[x] > best && left <= x; left++) {
                const Level score = window_score(differences, left, y, quorum);
                // Any difference scores a byte's step, so that a threshold of 0 asks for equality.
                if (score > best || best == 0) {
                    best = score > ONE_BYTE ? score : ONE_BYTE;
                    found->x = x;
                    found->y = y;
                }
            }
        }
    }
    found->score = (double)best / FULL;
}

bool compare_pictures(const Pixels *a, const Pixels *b, PictureDifference *found) {
    *found = (PictureDifference){0};
    Differences differences;
    if (!measure_differences(a, b, &differences)) {
        return false;
    }
    find_worst_window(&differences, found);
    free(differences.levels);
    return true;
}

static bool on_frame(const PictureDifference *found, int32_t x, int32_t y) {
    const int32_t across = abs(x - found->x);
    const int32_t down = abs(y - found->y);
    const int32_t distance = across > down ? across : down;
    return distance == FRAME_RADIUS || distance == FRAME_RADIUS + 1;
}

// The pixel's brightness, in the top third of the greys.
static int faded_grey(const Pixels *picture, size_t pixel) {
    long sum = 0;
    for (size_t i = 4 * pixel; i < 4 * pixel + 3; i++) {
        sum += lroundf(255 * fminf(fmaxf(pixels_value(picture, i), 0), 1));
    }
    return 170 + (int)sum / 9;
}

bool compare_draw(const Pixels *a, const Pixels *b, const PictureDifference *found,
                  double threshold, Pixels *picture) {
    Differences differences;
    if (!pixels_reshape(picture, a->width, a->height, 3, PIXEL_BYTE) ||
        !measure_differences(a, b, &differences)) {
        return false;
    }
    size_t pixel = 0;
    for (int32_t y = 0; y < a->height; y++) {
        uint8_t *out = pixels_row(picture, y);
        for (int32_t x = 0; x < a->width; x++, out += 3, pixel++) {
            const Level level = differences.levels[pixel];
            if (level > 0) {
                memcpy(out, (double)level / FULL > threshold ? red : yellow, 3);
            } else if (found->score > threshold && on_frame(found, x, y)) {
                memcpy(out, blue, 3);
            } else {
                memset(out, faded_grey(a, pixel), 3);
            }
        }
    }
    free(differences.levels);
    return true;
}
