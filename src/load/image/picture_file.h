// Reads a picture or a saved buffer with all the precision that its file has, to compare it.
#pragma once

#include "base/pixels.h"
#include "io/files.h"

// Gives RGBA with row 0 at the top: floats for a 16-bit PNG, EXR or .npy, and otherwise bytes. One
// channel is grey, and alpha defaults to 1. A PNG that records its range gives the saved values.
bool picture_read(const Files *files, const char *path, Pixels *pixels);
