// Where a node of the scene is at a given time, in seconds.
#pragma once

#include "scene/transform.h"

// Local to world. `parent_world` is NULL for a node with no parent.
mat4s node_world_at(const Node *node, const mat4s *parent_world, float time);
