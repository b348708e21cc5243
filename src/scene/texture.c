#include "scene/texture.h"

Texture texture_default(void) {
    return (Texture){
        .filter = FILTER_TRILINEAR, .mipmaps = true, .to_u = VEC3(1, 0, 0), .to_v = VEC3(0, 1, 0)};
}
