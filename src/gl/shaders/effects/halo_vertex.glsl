// A square that faces the camera, at the light's depth.
#include "glow.glsl"

void main() {
    place_corner();
}
