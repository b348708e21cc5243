// The functions that custom shaders may call. The depth ones hold in both projections. A user's
// function of the same name takes the place of one of these in their text only. Users see GL's depth,
// from 0 at near to 1 at far.
float LinearEyeDepth(float raw) {
    return urp_eye_depth(1.0 - raw);
}

float Linear01Depth(float raw) {
    return urp_eye_depth(1.0 - raw) / urp_view.far;
}

float DecodeFloatRG(vec2 encoded) {
    return encoded.x + encoded.y / 255.0;
}

vec2 EncodeFloatRG(float value) {
    return vec2(floor(255.0 * value) / 255.0, fract(255.0 * value));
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
    return urp_view_position(screen_uv, urp_eye_depth(urp_plain_depth(screen_uv, 1.0 - raw)));
}

vec3 ComputeWorldSpacePosition(vec2 screen_uv, float raw) {
    return urp_world_position(screen_uv, urp_eye_depth(urp_plain_depth(screen_uv, 1.0 - raw)));
}

float Luminance(vec3 color) {
    return dot(color, vec3(0.2126729, 0.7151522, 0.0721750));
}

vec3 GammaToLinearSpace(vec3 color) {
    return mix(color / 12.92, pow((color + 0.055) / 1.055, vec3(2.4)), greaterThan(color, vec3(0.04045)));
}

vec3 LinearToGammaSpace(vec3 color) {
    return mix(color * 12.92, 1.055 * pow(color, vec3(1.0 / 2.4)) - 0.055, greaterThan(color, vec3(0.0031308)));
}
