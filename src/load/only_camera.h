// --camera: one camera's view in place of the scene's own frame.
#pragma once

#include "scene/scene.h"

// Makes the camera called `name` an active base camera that covers the screen, and switches off the
// cameras outside its stack and the overlay canvases. This is done to a scene that has been read,
// because switching a camera off in the document would hide its children too.
bool show_only_camera(Scene *scene, const char *name, Diagnostics *diagnostics);
