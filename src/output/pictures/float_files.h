// The formats that keep a buffer's values exactly. Bytes are written as value / 255.
#pragma once

#include "base/diagnostics.h"
#include "base/pixels.h"

// Each appends a whole file.

// NumPy's format: float32, of shape (H, W) for one channel and (H, W, C) otherwise.
bool npy_encode(const Pixels *pixels, Text *out);
// OpenEXR: 32-bit float channels, named Y when there is one and R, G, B, A otherwise.
bool exr_encode(const Pixels *pixels, Text *out, Diagnostics *diagnostics);
