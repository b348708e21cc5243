// How much two pictures differ, forgiving what differs between CPUs and nothing larger.
//
// A pixel's difference is that of its most changed channel, in 0..1. The score is the largest
// difference that four pixels of one 4x4 window all reach. Stray pixels along an edge do not raise
// it; an object of 2x2 pixels does, however large the picture is.
//
// Floats differ by |a - b| / max(1, |a|, |b|), so metres of depth are judged relatively. Pictures
// of whole numbers are ids or counts, in which any difference is 1.
#pragma once

#include "base/pixels.h"

typedef struct PictureDifference {
    double score;     // 0 only when the pictures are equal
    int32_t x, y;     // a pixel of the worst window, from the top left
    size_t differing; // pixels that differ at all
} PictureDifference;

// Whether every pixel is the same.
bool picture_is_blank(const Pixels *picture);

// In both, the pictures are RGBA of one size, and each holds bytes or floats. False when memory
// runs out.

bool compare_pictures(const Pixels *a, const Pixels *b, PictureDifference *found);

// Draws `a` in faded grey as RGB, with differences above `threshold` in red and the rest in yellow.
// A frame marks the worst window when the score is above the threshold.
bool compare_draw(const Pixels *a, const Pixels *b, const PictureDifference *found,
                  double threshold, Pixels *picture);
