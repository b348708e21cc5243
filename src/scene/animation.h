// Plays a model's clips. Times are in seconds.
#pragma once

#include "scene/model.h"

// The state of every node at one moment, by index in Model.nodes.
typedef struct ModelState {
    const mat4s *matrices;       // to the model's space
    const float *const *weights; // each has its node's weight_count
} ModelState;

// Writes track->width floats. A rotation comes out at unit length.
void track_sample(const Track *track, float time, float *value);

// Where a looping clip is after playing for `elapsed`.
float clip_time(const AnimationClip *clip, double elapsed);

// With no clip, the model at rest. False when memory runs out.
bool model_state_at(ModelState *state, const Model *model, const AnimationClip *clip, float time,
                    Arena *arena);
