// The images that a plan is about to sample, so that they can be decoded together beforehand.
#pragma once

#include "plan/plan.h"

typedef LIST(const Image *) ImageList;

// Lists each once. An image that this overlooks is decoded when it is first sampled. False when
// memory runs out.
bool plan_images(const Plan *plan, Arena *arena, ImageList *images);
