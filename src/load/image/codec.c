#include "load/image/codec.h"

#include <stdlib.h>
#include <string.h>

void raster_fill(Raster raster, const void *rows) {
    const size_t row_bytes = (size_t)labs(raster.stride);
    for (int32_t row = 0; row < raster.height; row++) {
        memcpy(raster_row(raster, row), (const uint8_t *)rows + (size_t)row * row_bytes, row_bytes);
    }
}

bool report_corrupt_image(const ImageSource *source, const char *format, const char *cause,
                          Diagnostics *diagnostics) {
    return diagnose(diagnostics, DIAG_INVALID_ASSET, source->from,
                    "\"%s\" is not a valid %s (%s); export it again", source->name, format, cause);
}
