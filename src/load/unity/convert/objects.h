// What the renderers of meshes, sprites and tiles share in writing an object.
#pragma once

#include "load/unity/convert/meshes/mesh_data.h"

// The fields that every class of renderer has, as the base of its table.
extern const FieldTable renderer_fields;

// Starts the object for a renderer. What it draws has `bounds`, and sits at `inner` within the
// renderer's GameObject.
Entry begin_object(Import *import, const Entity *renderer, Transform inner, Bounds bounds);

// Writes whether the object casts and receives shadows.
void put_shadow_settings(const Import *import, Entry object);
