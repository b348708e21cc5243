// A dome or one face of a box, centred on the camera. It is drawn on the far plane.
layout(location = 0) in vec3 position;
layout(location = 5) in vec4 color;

uniform mat4 u_to_clip;
uniform mat3 u_face;

out vec3 v_direction;
out vec3 v_color;
out vec2 v_uv;

void main() {
#ifdef PROCEDURAL
    v_direction = position;
#else
    v_direction = u_face * position;
#endif
    v_color = color.rgb;
    v_uv = position.xy * 0.5 + 0.5;
    vec4 clip = u_to_clip * vec4(v_direction, 0.0);
    gl_Position = vec4(clip.xy, 0.0, clip.w);
}
