// Four floats that the compiler keeps in one vector register: a colour, or four neighbours.
#pragma once

#include "base/maths.h"

#ifdef __SSE__
#include <xmmintrin.h>
#endif

// The operators work on each lane, and a scalar operand stands for four of itself.
typedef float Texel __attribute__((vector_size(16)));
// Its bits; or what a comparison gives, all ones in each lane where it holds.
typedef int32_t TexelBits __attribute__((vector_size(16)));

// The most that is written to a half float.
#define BRIGHTEST 6e4f

static inline Texel texel_all(float value) {
    return (Texel){value, value, value, value};
}

static inline Texel texel_select(TexelBits mask, Texel where_set, Texel elsewhere) {
    return (Texel)((mask & (TexelBits)where_set) | (~mask & (TexelBits)elsewhere));
}

// A bit for each lane of a comparison, from the lowest.
static inline uint32_t texel_mask(TexelBits holds) {
#ifdef __SSE__
    return (uint32_t)_mm_movemask_ps((Texel)holds);
#else
    const TexelBits bits = holds & (TexelBits){1, 2, 4, 8};
    return (uint32_t)(bits[0] | bits[1] | bits[2] | bits[3]);
#endif
}

// These two give `b` where either is not a number.
static inline Texel texel_min(Texel a, Texel b) {
#ifdef __SSE__
    return _mm_min_ps(a, b);
#else
    return texel_select(a < b, a, b);
#endif
}

static inline Texel texel_max(Texel a, Texel b) {
#ifdef __SSE__
    return _mm_max_ps(a, b);
#else
    return texel_select(a > b, a, b);
#endif
}

static inline Texel texel_clamp(Texel value, float low, float high) {
    return texel_min(texel_max(value, texel_all(low)), texel_all(high));
}

static inline Texel texel_abs(Texel value) {
    return (Texel)((TexelBits)value & INT32_MAX);
}

static inline Texel texel_mix(Texel from, Texel to, float part) {
    return from * (1 - part) + to * part;
}

static inline Texel texel_with_alpha(Texel color, float alpha) {
    return texel_select((TexelBits){0, 0, 0, -1}, texel_all(alpha), color);
}

static inline float texel_sum(Texel lanes) {
    return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
}

// fminf and fmaxf are calls, for the sake of NaN; these are one instruction each.
static inline float lesser(float a, float b) {
    return a < b ? a : b;
}

static inline float greater(float a, float b) {
    return a > b ? a : b;
}

static inline float saturate(float value) {
    return lesser(greater(value, 0), 1);
}

static inline int32_t clamp_index(int32_t index, int32_t count) {
    return min_int(max_int(index, 0), count - 1);
}

// The largest of red, green and blue.
static inline float texel_brightness(Texel color) {
    return greater(color[0], greater(color[1], color[2]));
}

// By the primaries of Rec. 709.
static inline float texel_luminance(Texel color) {
    const Texel parts = color * (Texel){0.2126729f, 0.7151522f, 0.0721750f, 0};
    return parts[0] + parts[1] + parts[2];
}
