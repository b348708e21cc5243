// FBX's animation curves: one number over time, in seconds.
#pragma once

#include "load/model/fbx/records.h"

// What happens between a key and the next.
typedef enum FbxSegment { FBX_HOLD, FBX_HOLD_NEXT, FBX_LINEAR, FBX_CUBIC } FbxSegment;

typedef struct FbxKey {
    double time, value;
    FbxSegment segment;
    // The segment's tangents at this key and at the next. A slope is in units a second, and a
    // weight is how much of the segment the tangent spans.
    double start_slope, end_slope;
    double start_weight, end_weight;
} FbxKey;

// What a curve does beyond its keys.
typedef struct FbxExtrapolation {
    double mode;    // a letter: C holds, K goes straight on, R repeats, M mirrors, A adds up
    double repeats; // negative for no end
} FbxExtrapolation;

typedef struct FbxCurve {
    FbxKey *keys; // by time
    size_t count;
    FbxExtrapolation before, after;
} FbxCurve;

double fbx_ticks_per_second(const FbxFile *fbx);
// From an AnimationCurve record, or before version 7 from a Channel. It may have no keys.
FbxCurve fbx_read_curve(const FbxFile *fbx, const FbxRecord *record, double ticks_per_second,
                        Arena *arena);
// The curve must have a key.
double fbx_curve_at(const FbxCurve *curve, double time);
