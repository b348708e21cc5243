// The names that URP takes from the core package: types, texture macros, maths and packing.
#pragma once
#include "variables.hlsl"
#define UNITY_COMMON_INCLUDED

#define real float
#define real2 float2
#define real3 float3
#define real4 float4
#define real2x2 float2x2
#define real3x3 float3x3
#define real3x4 float3x4
#define real4x4 float4x4

#define PI 3.14159265358979323846
#define TWO_PI 6.28318530717958647693
#define FOUR_PI 12.5663706143591729538
#define HALF_PI 1.57079632679489661923
#define INV_PI 0.31830988618379067154
#define INV_TWO_PI 0.15915494309189533577
#define INV_FOUR_PI 0.07957747154594766788
#define INV_HALF_PI 0.63661977236758134308
#define LOG2_E 1.44269504088896340736
#define INV_SQRT2 0.70710678118654752440
#define FLT_EPS 5.960464478e-8
#define FLT_MIN 1.175494351e-38
#define FLT_MAX 3.402823466e+38
#define FLT_INF asfloat(0x7F800000)
#define HALF_EPS 4.8828125e-4
#define HALF_MIN 6.103515625e-5
#define HALF_MIN_SQRT 0.0078125
#define HALF_MAX 65504.0
#define REAL_EPS FLT_EPS
#define REAL_MIN FLT_MIN
#define REAL_MAX FLT_MAX

#define ZERO_INITIALIZE(type, name) name = (type)0;
#define VERTEXID_SEMANTIC SV_VertexID
#define INSTANCEID_SEMANTIC SV_InstanceID
#define FRONT_FACE_SEMANTIC SV_IsFrontFace
#define FRONT_FACE_TYPE bool
#define IS_FRONT_VFACE(is_front, front, back) ((is_front) ? (front) : (back))
#define UNITY_VERSION_GREATER_EQUAL(major, minor) (major <= 14)
#define VERSION_GREATER_EQUAL(major, minor) (major <= 14)
#define VERSION_LOWER(major, minor) (major > 14)

#define SAMPLER(name) SamplerState name
#define SAMPLER_CMP(name) SamplerComparisonState name
#define TEXTURE2D(name) Texture2D name
#define TEXTURE2D_FLOAT TEXTURE2D
#define TEXTURE2D_HALF TEXTURE2D
#define TEXTURE2D_SHADOW TEXTURE2D
#define TEXTURE2D_ARRAY(name) Texture2DArray name
#define TEXTURE3D(name) Texture3D name
#define TEXTURECUBE(name) TextureCube name
#define TEXTURE2D_PARAM(map, state) Texture2D map, SamplerState state
#define TEXTURE2D_ARRAY_PARAM(map, state) Texture2DArray map, SamplerState state
#define TEXTURE3D_PARAM(map, state) Texture3D map, SamplerState state
#define TEXTURECUBE_PARAM(map, state) TextureCube map, SamplerState state
#define TEXTURE2D_ARGS(map, state) map, state
#define TEXTURE2D_ARRAY_ARGS TEXTURE2D_ARGS
#define TEXTURE3D_ARGS TEXTURE2D_ARGS
#define TEXTURECUBE_ARGS TEXTURE2D_ARGS
#define SAMPLE_TEXTURE2D(map, state, uv) map.Sample(state, (float2)(uv))
#define SAMPLE_TEXTURE2D_LOD(map, state, uv, level) map.SampleLevel(state, (float2)(uv), level)
#define SAMPLE_TEXTURE2D_BIAS(map, state, uv, bias) map.SampleBias(state, (float2)(uv), bias)
#define SAMPLE_TEXTURE2D_GRAD(map, state, uv, dx, dy) map.SampleGrad(state, (float2)(uv), dx, dy)
#define SAMPLE_TEXTURE2D_ARRAY(map, state, uv, layer) map.Sample(state, float3(uv, layer))
#define SAMPLE_TEXTURE2D_ARRAY_LOD(map, state, uv, layer, level) map.SampleLevel(state, float3(uv, layer), level)
#define SAMPLE_TEXTURE3D(map, state, uvw) map.Sample(state, uvw)
#define SAMPLE_TEXTURE3D_LOD(map, state, uvw, level) map.SampleLevel(state, uvw, level)
#define SAMPLE_TEXTURECUBE(map, state, direction) urp_sample_cube(map, state, (direction).xyz)
#define SAMPLE_TEXTURECUBE_LOD(map, state, direction, level) urp_sample_cube(map, state, (direction).xyz, level)
#define SAMPLE_DEPTH_TEXTURE(map, state, uv) SAMPLE_TEXTURE2D(map, state, uv).r
#define SAMPLE_DEPTH_TEXTURE_LOD(map, state, uv, level) SAMPLE_TEXTURE2D_LOD(map, state, uv, level).r
#define LOAD_TEXTURE2D(map, pixel) map.Load(int3(pixel, 0))
#define LOAD_TEXTURE2D_LOD(map, pixel, level) map.Load(int3(pixel, level))
#define PLATFORM_SAMPLE_TEXTURE2D SAMPLE_TEXTURE2D
#define PLATFORM_SAMPLE_TEXTURE2D_LOD SAMPLE_TEXTURE2D_LOD
#define TEXTURE2D_X TEXTURE2D
#define TEXTURE2D_X_FLOAT TEXTURE2D
#define TEXTURE2D_X_HALF TEXTURE2D
#define TEXTURE2D_X_PARAM TEXTURE2D_PARAM
#define TEXTURE2D_X_ARGS TEXTURE2D_ARGS
#define SAMPLE_TEXTURE2D_X SAMPLE_TEXTURE2D
#define SAMPLE_TEXTURE2D_X_LOD SAMPLE_TEXTURE2D_LOD
#define LOAD_TEXTURE2D_X LOAD_TEXTURE2D
#define LOAD_TEXTURE2D_X_LOD LOAD_TEXTURE2D_LOD

SamplerState sampler_PointClamp, sampler_LinearClamp, sampler_TrilinearClamp;
SamplerState sampler_PointRepeat, sampler_LinearRepeat, sampler_TrilinearRepeat;

// Maths. URP_FOR_VECTORS defines a function for float and each of its vectors, as T.
#define URP_FOR_VECTORS(define) define(float) define(float2) define(float3) define(float4)
#define URP_MATHS(T) \
    T Min3(T a, T b, T c) { return min(min(a, b), c); } \
    T Max3(T a, T b, T c) { return max(max(a, b), c); } \
    T Sq(T x) { return x * x; } \
    T Pow4(T x) { return Sq(x * x); } \
    T RangeRemap(T low, T high, T x) { return saturate((x - low) / (high - low)); } \
    void Swap(inout T a, inout T b) { T held = a; a = b; b = held; }
URP_FOR_VECTORS(URP_MATHS)
#define PositivePow(base, power) pow(abs(base), power)
#define SafePositivePow(base, power) pow(max(abs(base), FLT_EPS), power)
#define IsNaN isnan
#define IsInf isinf
#define FastACos acos
#define FastASin asin
#define FastATan atan
#define FastAtan2 atan2
float DegToRad(float angle) { return radians(angle); }
float RadToDeg(float angle) { return degrees(angle); }
float FastSign(float x) { return x < 0 ? -1.0 : 1.0; }
float CopySign(float x, float from) { return abs(x) * FastSign(from); }
float Length2(float3 v) { return dot(v, v); }
float SafeDiv(float a, float b) { return a == b ? 1.0 : a / b; }
float SafeSqrt(float x) { return sqrt(max(x, 0)); }
float Smoothstep01(float x) { return x * x * (3 - 2 * x); }
float Remap(float from_low, float from_high, float low, float high, float x) { return lerp(low, high, (x - from_low) / (from_high - from_low)); }
float3 SafeNormalize(float3 v) { return safe_normalize(v); }
float3 Orthonormalize(float3 tangent, float3 normal) { return normalize(tangent - dot(tangent, normal) * normal); }
float LerpWhiteTo(float b, float t) { return lerp(1, b, t); }
float3 LerpWhiteTo(float3 b, float t) { return 1 - t + b * t; }

// Jimenez, "Next Generation Post Processing in Call of Duty: Advanced Warfare", 2014.
float InterleavedGradientNoise(float2 pixel, int frame) {
    return frac(52.9829189 * frac(dot(pixel + frame * float2(2.083, 4.867), float2(0.06711056, 0.00583715))));
}

// Depth and positions.
float Linear01Depth(float raw, float4 parameters) { return 1 / (parameters.x * raw + parameters.y); }
float LinearEyeDepth(float raw, float4 parameters) { return 1 / (parameters.z * raw + parameters.w); }
float LinearEyeDepth(float3 position, float4x4 view) { return abs(mul(view, float4(position, 1)).z); }
float4 ComputeClipSpacePosition(float2 uv, float device_z) { return float4(uv * 2 - 1, device_z, 1); }

float3 ComputeWorldSpacePosition(float2 uv, float device_z, float4x4 clip_to_world) {
    float4 position = mul(clip_to_world, ComputeClipSpacePosition(uv, device_z));
    return position.xyz / position.w;
}

float3 ComputeViewSpacePosition(float2 uv, float device_z, float4x4 clip_to_view) {
    return ComputeWorldSpacePosition(uv, device_z, clip_to_view) * float3(1, 1, -1);
}

float3 ComputeNormalizedDeviceCoordinatesWithZ(float3 position, float4x4 to_clip) {
    float4 clip_position = mul(to_clip, float4(position, 1));
    return float3(clip_position.xy / clip_position.w * 0.5 + 0.5, clip_position.z / clip_position.w);
}

float2 ComputeNormalizedDeviceCoordinates(float3 position, float4x4 to_clip) {
    return ComputeNormalizedDeviceCoordinatesWithZ(position, to_clip).xy;
}

float2 GetFullScreenTriangleTexCoord(uint id) { return float2((id << 1) & 2, id & 2); }
float4 GetFullScreenTriangleVertexPosition(uint id, float z = UNITY_NEAR_CLIP_VALUE) {
    return float4(GetFullScreenTriangleTexCoord(id) * 2 - 1, z, 1);
}

// Packing. HDR images arrive decoded.
float3 UnpackNormalScale(float4 texel, float scale) {
    float3 normal = urp_unpack_normal(float2(texel.r * texel.a, texel.g), 1);
    return float3(normal.xy * scale, normal.z);
}
float3 UnpackNormal(float4 texel) { return UnpackNormalScale(texel, 1); }
float3 UnpackNormalmapRGorAG(float4 texel, float scale = 1) { return UnpackNormalScale(texel, scale); }
#define UnpackNormalAG UnpackNormalmapRGorAG
float3 UnpackNormalRGB(float4 texel, float scale = 1) { return (texel.rgb * 2 - 1) * float3(scale, scale, 1); }
float3 UnpackNormalRGBNoScale(float4 texel) { return texel.rgb * 2 - 1; }
float3 DecodeHDREnvironment(float4 texel, float4 instructions) { return texel.rgb; }
float3 BlendNormal(float3 a, float3 b) { return normalize(float3(a.xy + b.xy, a.z * b.z)); }

// Barré-Brisebois and Hill, "Blending in Detail", 2012.
float3 BlendNormalRNM(float3 base, float3 detail) {
    float3 t = base + float3(0, 0, 1);
    float3 u = detail * float3(-1, -1, 1);
    return t * (dot(t, u) / t.z) - u;
}

// Cigolle et al., "A Survey of Efficient Representations for Independent Unit Vectors", 2014.
float2 PackNormalOctQuadEncode(float3 n) {
    n /= max(dot(abs(n), float3(1, 1, 1)), 1e-6);
    return n.xy + (step(0, n.xy) * 2 - 1) * saturate(-n.z);
}

float3 UnpackNormalOctQuadEncode(float2 encoded) {
    float z = 1 - abs(encoded.x) - abs(encoded.y);
    return normalize(float3(encoded - (step(0, encoded) * 2 - 1) * max(-z, 0), z));
}
#define PackNormalOctRectEncode PackNormalOctQuadEncode

// Colour.
float Luminance(float3 color) { return dot(color, float3(0.2126729, 0.7151522, 0.0721750)); }
float Luminance(float4 color) { return Luminance(color.rgb); }
#define URP_PER_CHANNEL(name, formula) \
    float3 name(float3 c) { return formula; } \
    float name(float c) { return name(c.xxx).x; } \
    float4 name(float4 c) { return float4(name(c.rgb), c.a); }
URP_PER_CHANNEL(SRGBToLinear, urp_decode_srgb(c))
URP_PER_CHANNEL(LinearToSRGB, urp_encode_srgb(c))
URP_PER_CHANNEL(Gamma22ToLinear, pow(abs(c), 2.2))
URP_PER_CHANNEL(LinearToGamma22, pow(abs(c), 1 / 2.2))
URP_PER_CHANNEL(Gamma20ToLinear, c * c)
URP_PER_CHANNEL(LinearToGamma20, sqrt(c))
#define FastSRGBToLinear SRGBToLinear
#define FastLinearToSRGB LinearToSRGB

float3 RgbToHsv(float3 c) {
    float value = max_channel(c);
    float chroma = value - Min3(c.r, c.g, c.b);
    float3 sectors = (c.gbr - c.brg) / max(chroma, 1e-10) + float3(0, 2, 4);
    float sector = value == c.r ? sectors.x : value == c.g ? sectors.y : sectors.z;
    return float3(frac(sector / 6), chroma / (value + 1e-10), value);
}

float3 HsvToRgb(float3 hsv) {
    float3 pure = saturate(abs(frac(hsv.x + float3(3, 2, 1) / 3) * 6 - 3) - 1);
    return hsv.z * (1 - hsv.y + pure * hsv.y);
}

float RotateHue(float hue, float low, float high) { return hue < low ? hue + high : hue > high ? hue - high : hue; }
