#include "gl/frame/mesh_features.h"

const char *const mesh_feature_names[] = {
#define X(name) #name,
    MESH_FEATURES(X)
#undef X
};
