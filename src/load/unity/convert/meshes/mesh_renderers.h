// Mesh renderers, skinned or not, of built-in meshes, Mesh assets, ProBuilder meshes and models.
#pragma once

#include "load/unity/convert/component_type.h"

extern const ComponentType mesh_components[];

void import_mesh_renderer(Import *import, const Entity *renderer);
