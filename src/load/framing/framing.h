// A camera and lighting that show off something which came without its own.
//
// Each appends to the lists in the document's root, making them where they are absent, and fails
// only when memory runs out.
#pragma once

#include "load/framing/shot.h"
#include "load/json/document.h"

#define FRAMING_CAMERA "Main"
#define FRAMING_LIGHT "Key"
#define FRAMING_FOV 30.0f

// Unity's Euler angles.
typedef struct ViewAngles {
    vec3s camera, light;
} ViewAngles;

// Those of the camera and the light below.
ViewAngles framing_angles(Framed framed);

// Whether something this thin is seen face on.
bool framing_is_sheet(Bounds bounds);

// The camera, light and environment below, for all that is inside `bounds`.
bool framing_add(Document *document, Bounds bounds, vec3s facing, float aspect);

// A camera of that name, which sees every point from the front, +Z, or from the side that shows,
// and as large as will fit in a picture whose width over height is `aspect`.
cJSON *framing_add_camera(Document *document, Framed framed, float aspect);
// A camera with that one's background, for the caller to place.
cJSON *framing_add_plain_camera(Document *document, const char *name);
// A directional light of that name, over that camera's shoulder.
bool framing_add_light(Document *document, Framed framed);
// A studio to reflect, and a gradient of ambient light. Replaces the root's environment.
bool framing_add_environment(Document *document);
