// The records inside an object: its skin and its level of detail.
#pragma once

#include "load/format/format.h"

extern const Type skin_type;         // fills a `const SceneSkin *`
extern const Type detail_range_type; // fills a `const DetailRange *`
extern const Type blend_shapes_type; // fills Object.blend_shapes

// Fails unless the object's skin and blend shapes fit its model_node.
bool check_deformation(const Value *value, const Object *object);
