// What ViewOptions change in a scene besides its camera's place.
//
// Each takes the scene that was read from the document, to find its way in it. One that gives
// nothing fails only when memory runs out, which marks the document's arena.
#pragma once

#include "load/framing/shot.h"
#include "load/framing/view_options.h"
#include "load/json/document.h"
#include "scene/scene.h"

// In degrees. A high light keeps the shadow on the ground within the picture.
#define GROUND_LIGHT_ELEVATION 62.0f
// Of a light that is there only for that shadow.
#define GROUND_LIGHT_INTENSITY 0.3f

// Whether --set gave the key, or a part of it.
bool is_overridden(const Document *document, const cJSON *entry, const char *key);
// The first entry of that name in one of the root's lists; or NULL.
cJSON *find_entry(const Document *document, const char *list, const char *name);
// The light that a bare model was given; or NULL.
cJSON *find_key_light(const Document *document);

// The clip, its time and the variant. Fails when no model has what is named.
bool set_up_models(Document *document, const Scene *scene, const ViewOptions *options,
                   Diagnostics *diagnostics);
// Hangs the objects from one that turns the axis up; with `whole`, the model's lights too.
void set_up_axis(Document *document, const Scene *scene, UpAxis up, bool whole);
void set_up_hdri(Document *document, const char *path);
// `reach` is how far the camera is from the far side of the subject, at most.
void set_up_ground(Document *document, const Scene *scene, Bounds subject, float reach);

// Turns off what draws to the screen, and gives the camera that does so instead. Unless that is
// `existing`, it is added, and looks as the scene's first did. NULL when memory runs out.
cJSON *take_over_screen(Document *document, const Scene *scene, cJSON *existing, bool is_close_up);
