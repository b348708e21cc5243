// KHR_draco_mesh_compression: a primitive's attributes and triangles from one compressed block.
#pragma once

#include "load/model/gltf/accessors.h"
#include "load/model/gltf/draco_module.h"

// A zeroed one stands for a primitive that is not compressed.
typedef struct DracoPrimitive {
    const DracoModule *module;
    DracoGeometry *geometry;
    DracoCounts counts;
    const cJSON *ids; // of the attributes, by name
} DracoPrimitive;

// Leaves `draco` zeroed unless the primitive's data exists only in compressed form.
bool gltf_draco_open(Gltf *gltf, const cJSON *primitive, DracoPrimitive *draco);
void gltf_draco_close(DracoPrimitive *draco);

// As gltf_accessor, for one of the primitive's attributes, compressed or not.
Floats gltf_draco_attribute(Gltf *gltf, const DracoPrimitive *draco, const cJSON *attributes,
                            const char *name, Meaning meaning);
Indices gltf_draco_triangles(Gltf *gltf, const DracoPrimitive *draco);
