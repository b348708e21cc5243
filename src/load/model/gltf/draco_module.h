// The C interface of draco_module.cpp. Draco has only a C++ one, so that file is built as a module
// of its own, which brings in libdraco and the C++ library only when a model needs them.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct DracoGeometry DracoGeometry;

typedef struct DracoCounts {
    uint32_t points, triangles;
} DracoCounts;

typedef struct DracoLayout {
    uint32_t component; // glTF's componentType; 0 for a type that it lacks
    uint32_t width;     // components in a value
} DracoLayout;

typedef struct DracoModule {
    // NULL for data that is corrupt or too large.
    DracoGeometry *(*decode)(const uint8_t *bytes, size_t size, DracoCounts *counts);
    void (*release)(DracoGeometry *geometry);
    // Writes three points for each triangle.
    void (*copy_triangles)(const DracoGeometry *geometry, uint32_t *corners);
    // False when there is no attribute with that id.
    bool (*describe)(const DracoGeometry *geometry, uint32_t id, DracoLayout *layout);
    // Writes one value for each point, tightly packed. False if a point has none.
    bool (*copy_values)(const DracoGeometry *geometry, uint32_t id, uint8_t *values);
} DracoModule;

// The module's only symbol.
const DracoModule *urprender_draco_module(void);

#ifdef __cplusplus
}
#endif
