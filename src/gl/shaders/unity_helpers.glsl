// The functions that custom shaders may call. The depth ones hold in both projections.
float LinearEyeDepth(float raw) {
    return urp_eye_depth(raw);
}

float Linear01Depth(float raw) {
    return urp_eye_depth(raw) / urp_view.far;
}

float DecodeFloatRG(vec2 encoded) {
    return encoded.x + encoded.y / 255.0;
}

vec3 DecodeViewNormalStereo(vec4 encoded) {
    return urp_decode_normal(encoded);
}

void DecodeDepthNormal(vec4 encoded, out float depth, out vec3 normal) {
    depth = DecodeFloatRG(encoded.zw);
    normal = urp_decode_normal(encoded);
}

vec4 EncodeDepthNormal(float depth, vec3 normal) {
    return urp_encode_depth_normal(depth * urp_view.far, normal);
}

vec3 ComputeViewSpacePosition(vec2 screen_uv, float raw) {
    return urp_view_position(screen_uv, urp_eye_depth(raw));
}

vec3 ComputeWorldSpacePosition(vec2 screen_uv, float raw) {
    return urp_world_position(screen_uv, urp_eye_depth(raw));
}
