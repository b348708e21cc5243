#include "scene/texture.h"

Texture texture_default(void) {
    return (Texture){
        .filter = FILTER_TRILINEAR, .mipmaps = true, .to_u = VEC3(1, 0, 0), .to_v = VEC3(0, 1, 0)};
}

void image_discard_levels(const Image *image) {
    if (image->keeper.owner) {
        image->keeper.discard(image->keeper.owner);
    }
}

bool image_restore_levels(const Image *image) {
    if (!image || image->levels[0]) {
        return true;
    }
    return image->keeper.owner && image->keeper.restore(image->keeper.owner);
}
