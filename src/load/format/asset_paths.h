// Turns the paths in a document into assets. Each path is looked up, and reported on, only once.
#pragma once

#include "load/json/reader.h"

// `path` is a string. Each gives NULL after a fault.
const Image *imported_image_at(const Value *path, const ImageOptions *options);
const Image *image_at(const Value *path, bool srgb);
const Model *model_at(const Value *path);
const ShaderSource *shader_at(const Value *path);

// `slot` is the value that names it.
const Image *builtin_image_for(const Value *slot, const BuiltinImage *builtin,
                               const ImageOptions *options);
