// Texture arrays and 3D textures, read from a 2D picture whose cells are their slices, as Unity
// imports them: from the top left, row by row. `grid` holds its columns and rows.

vec4 urp_slice(sampler2D map, vec4 grid, vec2 uv, float slice, float level) {
    vec2 cell = vec2(mod(slice, grid.x), grid.y - 1.0 - floor(slice / grid.x));
    // Keeps the filter inside the cell.
    vec2 margin = min(0.5 * exp2(max(level, 0.0)) * grid.xy / vec2(textureSize(map, 0)), 0.5);
    vec2 inside = clamp(grid.z > 0.0 ? fract(uv) : uv, margin, 1.0 - margin);
    return textureLod(map, (cell + inside) / grid.xy, level);
}

float urp_slice_level(sampler2D map, vec4 grid, vec2 uv) {
#ifdef URP_FRAGMENT_STAGE
    vec2 texels = uv * vec2(textureSize(map, 0)) / grid.xy;
    return log2(max(max(length(dFdx(texels)), length(dFdy(texels))), 1.0));
#else
    return 0.0;
#endif
}

vec4 urp_array_textureLod(sampler2D map, vec4 grid, vec3 at, float level) {
    return urp_slice(map, grid, at.xy, clamp(floor(at.z + 0.5), 0.0, grid.x * grid.y - 1.0), level);
}

vec4 urp_volume_textureLod(sampler2D map, vec4 grid, vec3 at, float level) {
    float count = grid.x * grid.y;
    float depth = at.z * count - 0.5;
    vec2 slices = floor(depth) + vec2(0.0, 1.0);
    slices = grid.z > 0.0 ? mod(slices, count) : clamp(slices, 0.0, count - 1.0);
    return mix(urp_slice(map, grid, at.xy, slices.x, level), urp_slice(map, grid, at.xy, slices.y, level), fract(depth));
}

vec4 urp_array_texture(sampler2D map, vec4 grid, vec3 at) {
    return urp_array_textureLod(map, grid, at, urp_slice_level(map, grid, at.xy));
}

vec4 urp_volume_texture(sampler2D map, vec4 grid, vec3 at) {
    return urp_volume_textureLod(map, grid, at, urp_slice_level(map, grid, at.xy));
}
