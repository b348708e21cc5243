// One image made from two, for formats that keep in separate files what Unity keeps in channels.
#pragma once

#include "load/model/model_import.h"

typedef enum Packing {
    PACK_OPACITY,   // the first's colour, with the second as its alpha
    PACK_ROUGHNESS, // as glTF has them: the first, metallic, in blue and the second in green
} Packing;

// Decodes both at once; the result lives with the model. Without `first`, white takes its place.
// NULL after an error.
const Image *pack_images(ModelImport *import, const ImageSource *first, const ImageSource *second,
                         Packing packing);
