// The zlib stream of a PNG file: its rows filtered, and deflated by ISA-L. Bands of rows are
// deflated apart, so that threads can share them. The bytes depend on the picture alone.
#pragma once

#include "output/pictures/png_writer.h"

// Fills an empty `stream`. False when memory runs out.
bool png_deflate_rows(const PngImage *image, ThreadPool *threads, Text *stream);
