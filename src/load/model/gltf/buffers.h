// The bytes behind a glTF file: its container, URIs, buffers and buffer views.
#pragma once

#include "load/model/gltf/fields.h"

// Reads the file and parses its JSON, whether it stands alone or is a GLB's first chunk.
bool gltf_open(Gltf *gltf);

// What the "uri" of a buffer or an image leads to: a file's path, or else bytes.
typedef struct UriTarget {
    const char *path;
    Bytes bytes;
} UriTarget;

bool gltf_follow_uri(Gltf *gltf, GltfKind kind, uint32_t index, UriTarget *target);

typedef struct BufferView {
    Bytes bytes;
    size_t stride; // 0 when tightly packed
} BufferView;

// The view that the "bufferView" of `owner` names.
bool gltf_buffer_view(Gltf *gltf, const cJSON *owner, BufferView *view);
