// Surfaces as the camera's depth texture records them.
uniform sampler2D u_depth; // point-filtered and clamped

vec2 pixel_uv(ivec2 pixel) {
    return (vec2(pixel) + 0.5) * urp_view.size.zw;
}

// In the units of gl_FragCoord.z. On llvmpipe, texelFetch would look up a mip level for each pixel.
float stored_depth_at(ivec2 pixel) {
    return textureLod(u_depth, pixel_uv(pixel), 0.0).r;
}

// Reversed: greater is nearer, and 0 where nothing was drawn.
float raw_depth_at(ivec2 pixel) {
    return urp_plain_depth(pixel_uv(pixel), stored_depth_at(pixel));
}

// The step to the next pixel along the surface. Raw depth is linear across a plane, so the side
// that two neighbours extend best is the one on the same surface.
vec3 surface_step(ivec2 pixel, ivec2 axis, float raw) {
    float before = raw_depth_at(pixel - axis);
    float after = raw_depth_at(pixel + axis);
    float miss_before = abs(2.0 * before - raw_depth_at(pixel - 2 * axis) - raw);
    float miss_after = abs(2.0 * after - raw_depth_at(pixel + 2 * axis) - raw);
    int along = pixel.x * axis.x + pixel.y * axis.y;
    bool at_end = along + 2 >= int(dot(urp_view.size.xy, vec2(axis)));
    bool forward = along < 2 || (miss_after < miss_before && !at_end);
    vec3 here = urp_view_position(pixel_uv(pixel), urp_eye_depth(raw));
    vec3 there = urp_view_position(pixel_uv(forward ? pixel + axis : pixel - axis),
                                   urp_eye_depth(forward ? after : before));
    return forward ? there - here : here - there;
}

// The world-space normal of the triangle at the pixel.
vec3 normal_from_depth(ivec2 pixel, float raw) {
    vec3 normal = cross(surface_step(pixel, ivec2(1, 0), raw), surface_step(pixel, ivec2(0, 1), raw));
    return mat3(urp_view.camera_to_world) * urp_unit(normal);
}
