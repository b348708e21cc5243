// normal_from_depth of screen_depth.glsl for the fragment's own pixel, in half the fetches. It fetches
// on the side away from its quad; derivatives within the quad give the other.
vec3 fragment_normal_from_depth() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
#ifdef GL_ARB_derivative_control
    ivec2 outwards = (pixel & 1) * 2 - 1;
    ivec2 x = ivec2(outwards.x, 0), y = ivec2(0, outwards.y);
    float stored = stored_depth_at(pixel);
    vec2 row = vec2(stored, stored_depth_at(pixel + x)), column = vec2(stored, stored_depth_at(pixel + y));
    vec4 in_row = vec4(stored_depth_at(pixel + 2 * x), row.y, row - float(outwards.x) * dFdxFine(row));
    vec4 in_column = vec4(stored_depth_at(pixel + 2 * y), column.y, column - float(outwards.y) * dFdyFine(column));
    return normal_of_steps(pixel, stored, outwards.x < 0 ? in_row : in_row.wzyx,
                           outwards.y < 0 ? in_column : in_column.wzyx);
#else
    return normal_from_depth(pixel);
#endif
}
