// Mesh renderers, skinned or not, of built-in meshes, Mesh assets and models.
#pragma once

#include "load/unity/convert/import.h"

void import_mesh_renderer(Import *import, const Entity *renderer);
