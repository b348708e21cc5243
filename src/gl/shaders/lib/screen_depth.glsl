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

// Where the surface at a pixel is in view space.
vec3 stored_position(ivec2 pixel, float stored) {
    return urp_view_position(pixel_uv(pixel), urp_eye_depth(urp_plain_depth(pixel_uv(pixel), stored)));
}

// The step to the next pixel along the surface, given the stored depths from two pixels before to two
// after. Those are linear across a plane, so the side that extends best is on the same surface.
vec3 surface_step(ivec2 pixel, ivec2 axis, float stored, vec4 beside) {
    vec2 miss = abs(2.0 * beside.yz - beside.xw - stored);
    int along = pixel.x * axis.x + pixel.y * axis.y;
    bool at_end = along + 2 >= int(dot(urp_view.size.xy, vec2(axis)));
    bool forward = along < 2 || (miss.y < miss.x && !at_end);
    vec3 here = stored_position(pixel, stored);
    vec3 there = stored_position(forward ? pixel + axis : pixel - axis, forward ? beside.z : beside.y);
    return forward ? there - here : here - there;
}

vec3 normal_of_steps(ivec2 pixel, float stored, vec4 in_row, vec4 in_column) {
    vec3 normal = cross(surface_step(pixel, ivec2(1, 0), stored, in_row),
                        surface_step(pixel, ivec2(0, 1), stored, in_column));
    return mat3(urp_view.camera_to_world) * urp_unit(normal);
}

vec4 depths_beside(ivec2 pixel, ivec2 axis) {
    return vec4(stored_depth_at(pixel - 2 * axis), stored_depth_at(pixel - axis),
                stored_depth_at(pixel + axis), stored_depth_at(pixel + 2 * axis));
}

// The world-space normal of the triangle at the pixel.
vec3 normal_from_depth(ivec2 pixel) {
    return normal_of_steps(pixel, stored_depth_at(pixel), depths_beside(pixel, ivec2(1, 0)),
                           depths_beside(pixel, ivec2(0, 1)));
}
