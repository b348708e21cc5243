// Moves a scene to another folder without losing its assets.
#pragma once

#include "load/json/document.h"

// A copy of a document that has loaded, with asset paths that hold for a scene file at
// `output_path`, whose folder need not exist yet; "-" stands for a file in the current folder. Free
// it with cJSON_Delete. NULL after an error.
cJSON *document_rebased(const Document *document, const char *output_path,
                        Diagnostics *diagnostics);
