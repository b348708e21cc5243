// The Post Processing v2 package: a camera's layer, and the volumes that it sees.
#pragma once

#include "load/unity/convert/component_type.h"

#define POST_PROCESS_LAYER_GUID "948f4100a11a5c24981795d21301da5c"
#define POST_PROCESS_VOLUME_GUID "8b9a305e18de0c04dbd257a21cd47087"

extern const FieldTable post_process_layer_fields, post_process_volume_fields;

// Writes the `post` of the camera on the layer's object, so the cameras are imported first.
void import_post_process_layer(Import *import, const Entity *layer);
