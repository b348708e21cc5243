#include "output/compare.h"

#include <stdlib.h>
#include <string.h>

enum { WINDOW = 4, QUORUM = 4, FRAME_RADIUS = 16 };

static const uint8_t red[3] = {255, 0, 0};
static const uint8_t yellow[3] = {255, 200, 0};
static const uint8_t blue[3] = {0, 90, 255};

static const uint8_t *pixel_at(const Pixels *picture, int32_t x, int32_t y) {
    return (const uint8_t *)pixels_row(picture, y) + (size_t)x * 4;
}

static uint8_t pixel_difference(const uint8_t *a, const uint8_t *b) {
    int largest = 0;
    for (int channel = 0; channel < 4; channel++) {
        const int difference = abs(a[channel] - b[channel]);
        largest = difference > largest ? difference : largest;
    }
    return (uint8_t)largest;
}

// The largest difference that `quorum` pixels of the window reach.
static uint8_t window_score(const Pixels *differences, int32_t left, int32_t top, int quorum) {
    uint8_t largest[QUORUM] = {0}; // descending
    for (int32_t y = top; y < top + WINDOW && y < differences->height; y++) {
        const uint8_t *row = pixels_row(differences, y);
        for (int32_t x = left < 0 ? 0 : left; x < left + WINDOW && x < differences->width; x++) {
            uint8_t value = row[x];
            for (int rank = 0; rank < QUORUM; rank++) {
                const uint8_t smaller = value < largest[rank] ? value : largest[rank];
                largest[rank] = value < largest[rank] ? largest[rank] : value;
                value = smaller;
            }
        }
    }
    return largest[quorum - 1];
}

// A better window can be slid down until its top row holds a pixel above the best score so far, so
// only the windows that hang from such pixels are tried.
static void find_worst_window(const Pixels *differences, PictureDifference *found) {
    const int64_t pixel_count = (int64_t)differences->width * differences->height;
    const int quorum = pixel_count < QUORUM ? 1 : QUORUM;
    uint8_t best = 0;
    for (int32_t y = 0; y < differences->height; y++) {
        const uint8_t *row = pixels_row(differences, y);
        for (int32_t x = 0; x < differences->width; x++) {
            for (int32_t left = x - WINDOW + 1; row[x] > best && left <= x; left++) {
                const uint8_t score = window_score(differences, left, y, quorum);
                // Any difference scores one level, so that a threshold of 0 asks for equality.
                if (score > best || best == 0) {
                    best = score > 1 ? score : 1;
                    found->x = x;
                    found->y = y;
                }
            }
        }
    }
    found->score = best / 255.0;
}

bool compare_pictures(const Pixels *a, const Pixels *b, PictureDifference *found) {
    *found = (PictureDifference){0};
    Pixels differences = {0};
    if (!pixels_reshape(&differences, a->width, a->height, 1, PIXEL_BYTE)) {
        return false;
    }
    for (int32_t y = 0; y < a->height; y++) {
        const uint8_t *row_a = pixels_row(a, y);
        const uint8_t *row_b = pixels_row(b, y);
        uint8_t *row = pixels_row(&differences, y);
        for (size_t x = 0; x < (size_t)a->width; x++) {
            row[x] = pixel_difference(row_a + 4 * x, row_b + 4 * x);
            found->differing += row[x] > 0;
        }
    }
    find_worst_window(&differences, found);
    pixels_free(&differences);
    return true;
}

static bool on_frame(const PictureDifference *found, int32_t x, int32_t y) {
    const int32_t across = abs(x - found->x);
    const int32_t down = abs(y - found->y);
    const int32_t distance = across > down ? across : down;
    return distance == FRAME_RADIUS || distance == FRAME_RADIUS + 1;
}

bool compare_draw(const Pixels *a, const Pixels *b, const PictureDifference *found,
                  double threshold, Pixels *picture) {
    if (!pixels_reshape(picture, a->width, a->height, 3, PIXEL_BYTE)) {
        return false;
    }
    for (int32_t y = 0; y < a->height; y++) {
        uint8_t *out = pixels_row(picture, y);
        for (int32_t x = 0; x < a->width; x++, out += 3) {
            const uint8_t *pixel = pixel_at(a, x, y);
            const uint8_t difference = pixel_difference(pixel, pixel_at(b, x, y));
            if (difference > 0) {
                memcpy(out, difference / 255.0 > threshold ? red : yellow, 3);
            } else if (found->score > threshold && on_frame(found, x, y)) {
                memcpy(out, blue, 3);
            } else {
                memset(out, 170 + (pixel[0] + pixel[1] + pixel[2]) / 9, 3);
            }
        }
    }
    return true;
}
