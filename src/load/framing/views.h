// Applies ViewOptions by rewriting the document, so that `convert` keeps what they did.
#pragma once

#include "load/assets/asset_cache.h"
#include "load/framing/view_options.h"
#include "load/json/document.h"

// Call after the overrides, with or without options: a bare model is framed again if they have
// changed its objects. A turntable or a list of views becomes the scene's frames.
bool views_apply(Document *document, const ViewOptions *options, bool is_bare_model,
                 Assets *assets);
