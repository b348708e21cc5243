// The curves of one clip, bound to what they change: from a stack of layers, or before version 7
// from a take.
#pragma once

#include "load/model/fbx/curves.h"
#include "load/model/fbx/parts.h"

typedef enum FbxBlend { FBX_BLEND_ADD, FBX_BLEND_REPLACE, FBX_BLEND_MIX } FbxBlend;

typedef struct FbxLayer {
    FbxBlend blend;
    double percent;
    FbxCurve percent_curve;  // replaces that, if it has keys
    bool composes_rotations; // as quaternions, and not angle by angle
    bool multiplies_scales;
} FbxLayer;

// What one layer does to one property.
typedef struct FbxBinding {
    const FbxLayer *layer; // NULL for the first, which replaces the value at rest
    FbxCurve curves[3];
    Double3 constants; // for curves with no keys; NaN where the file gives none
} FbxBinding;

typedef LIST(FbxBinding) FbxBindings;

typedef struct FbxTake {
    Word name;
    double start, end; // seconds; equal when the file does not say
    LIST(FbxCurve) curves;
    Map bindings; // see fbx_take_bindings
    Arena arena;
} FbxTake;

// These fill a zeroed take, whose arena the caller frees.
bool fbx_read_stack_take(Fbx *fbx, const FbxObject *stack, FbxTake *take);
bool fbx_read_old_take(Fbx *fbx, const FbxRecord *record, FbxTake *take);

// `target` is a model object, or an FbxShapeChannel's. NULL when the take leaves the property
// alone.
const FbxBindings *fbx_take_bindings(const FbxTake *take, const void *target, FbxPath path);
// The property's value at a time on the file's timeline.
Double3 fbx_bindings_at(const FbxBindings *bindings, FbxPath path, Double3 rest, double time);
