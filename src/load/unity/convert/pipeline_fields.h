// The field tables of the graphics and quality settings, the URP asset and its renderers.
#pragma once

#include "load/unity/convert/settings.h"

// Reports what they hold that is not reproduced.
void audit_pipeline_settings(Project *project, const Settings *settings);
// Accepts NULL.
void audit_renderer(Project *project, const Field *renderer);
