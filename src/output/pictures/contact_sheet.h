// Many pictures as labelled thumbnails on one.
#pragma once

#include "base/diagnostics.h"
#include "base/pixels.h"

enum { THUMBNAIL_SIDE = 256 };

// Shrinks sRGB RGBA bytes, whose alpha is straight, to fit THUMBNAIL_SIDE. The result is RGB, with
// a chequerboard behind what is transparent. False when memory runs out.
bool thumbnail_make(const Pixels *picture, Pixels *thumbnail);

typedef struct ContactTile {
    Pixels thumbnail; // as thumbnail_make gives it; empty for an input that failed
    const char *label;
} ContactTile;

// Draws at least one tile, in rows from the top left, as RGB. Fails when they are too many for one
// picture.
bool contact_sheet_draw(const ContactTile *tiles, size_t count, Pixels *sheet,
                        Diagnostics *diagnostics);
