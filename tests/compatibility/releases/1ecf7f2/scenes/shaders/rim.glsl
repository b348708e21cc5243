// _Color where a surface faces the camera and _Rim where it turns away, with a line every _Grid metres.
vec4 frag() {
    float facing = abs(dot(world_normal, normalize(_WorldSpaceCameraPos - world_position)));
    vec3 cell = world_position / _Grid;
    vec3 lines = 1.0 - abs(fract(cell) - 0.5) / max(fwidth(cell), 1e-4);
    float line = clamp(max(lines.x, max(lines.y, lines.z)), 0.0, 1.0);
    return mix(_Color, _Rim, 0.4 * pow(1.0 - facing, 3.0) + 0.5 * line);
}
