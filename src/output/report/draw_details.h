// What the report tells of a camera's settings and of a draw's pass, textures and matrix.
#pragma once

#include "base/json_writer.h"
#include "plan/plan.h"

// Each writes members of the object that is open.

// "settings", which are words to show as they are, "viewMatrix" and "projection".
void write_view_details(JsonWriter *json, const View *view);
// "name", "lightMode" and "state", in ShaderLab's words.
void write_pass_details(JsonWriter *json, const ShaderPass *pass);
// "textures": for each slot in use, words to show.
void write_material_textures(JsonWriter *json, const Material *material);
