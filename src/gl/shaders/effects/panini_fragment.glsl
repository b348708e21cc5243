// The Panini projection of Sharpless, Postle and German (2010): the picture is put on a cylinder of
// radius 1 about the eye, and seen again from u_distance behind the cylinder's axis.
#include "effect.glsl"

uniform vec2 u_extent; // half the picture's size on the plane at a distance of 1
uniform float u_distance, u_crop;

void main() {
    vec2 point = (2.0 * v_uv - 1.0) * u_extent * u_crop;
    // The part of the way to that point at which the ray meets the cylinder: a quadratic's root.
    float to_plane = 1.0 + u_distance;
    float length_sq = point.x * point.x + to_plane * to_plane;
    float half_b = u_distance * to_plane;
    float part = (half_b + sqrt(half_b * half_b + length_sq * (1.0 - u_distance * u_distance))) / length_sq;
    vec2 rectilinear = point * part / max(part * to_plane - u_distance, 1e-6);
    result = min(textureLod(u_source, 0.5 + 0.5 * rectilinear / u_extent, 0.0), BRIGHTEST);
}
