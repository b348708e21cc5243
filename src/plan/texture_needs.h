// Which optional textures a view makes, and why.
#pragma once

#include "plan/planner.h"

// The MODE_ bits that an effect reads. `material` is a custom effect's, else NULL.
uint32_t effect_needs(EffectKind effect, const Material *material);

// The materials of a custom effect, each of which is a pass. Empty for the others.
typedef struct EffectMaterials {
    const Material *const *items;
    size_t count;
} EffectMaterials;

EffectMaterials effect_materials(const Effects *post, EffectKind effect);

// Sets view->textures and the planner's reasons. The view must be culled and have its lights.
void choose_textures(Planner *planner, View *view);
