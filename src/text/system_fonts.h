// The installed fonts. They are looked for by file name, in a fixed order, so that a picture does
// not depend on a machine's font configuration.
#pragma once

#include "text/face.h"

// The family's face for the STYLE_BOLD and STYLE_ITALIC bits of *style, or its regular one. Clears
// the bits that the face has by design. NULL after an error.
Face *system_family_face(FontEngine *engine, FontFamily family, uint32_t *style, Location user,
                         Diagnostics *diagnostics);

// Sets *face to the first installed font that has the character, or to NULL. False after an error.
bool system_fallback_face(FontEngine *engine, uint32_t character, Location user,
                          Diagnostics *diagnostics, Face **face);
