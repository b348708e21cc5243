// The passes of a surface shader. shaderlab/surface.c defines the URP_SURFACE_ macros from the
// user's declarations.

struct UrpSurfaceVaryings {
    float4 pos : SV_POSITION;
    float3 position : TEXCOORD0;
    float3 normal : TEXCOORD1;
    float4 tangent : TEXCOORD2;
    float4 screen : TEXCOORD3;
    float3 vertex_light : TEXCOORD4;
    float4 color : COLOR;
    URP_SURFACE_MEMBERS
};

UrpSurfaceVaryings urp_surface_vertex(appdata_full v, URP_SURFACE_VERTEX_DATA own) {
    UrpSurfaceVaryings o = (UrpSurfaceVaryings)0;
    URP_SURFACE_INPUT custom = (URP_SURFACE_INPUT)0;
    URP_SURFACE_MODIFY_VERTEX
    o.pos = UnityObjectToClipPos(v.vertex);
    o.position = urp_object_to_world(v.vertex.xyz);
    o.normal = UnityObjectToWorldNormal(v.normal);
    o.tangent = float4(UnityObjectToWorldDir(v.tangent.xyz), v.tangent.w * unity_WorldTransformParams.w);
    o.screen = ComputeScreenPos(o.pos);
    o.color = v.color;
#if defined(VERTEXLIGHT_ON) && !defined(URP_SURFACE_NO_VERTEX_LIGHTS)
    o.vertex_light = urp_diffuse_lights(1, o.position, o.normal);
#endif
    URP_SURFACE_SEND
    return o;
}

// What Unity gives the members of Input that it knows.
struct UrpSurfacePlace {
    float3 position, normal, reflection, view, light;
    float4 screen, color;
    float3x3 to_world;
};

UrpSurfacePlace urp_surface_place(UrpSurfaceVaryings i, float3 to_eye, float3 to_light) {
    UrpSurfacePlace place;
    place.position = i.position;
    place.normal = i.normal;
    place.light = to_light;
    place.screen = i.screen;
    place.color = i.color;
#ifdef URP_SURFACE_TANGENT_SPACE
    float3x3 to_tangent = float3x3(i.tangent.xyz, cross(i.normal, i.tangent.xyz) * i.tangent.w, i.normal);
    place.to_world = transpose(to_tangent);
    place.view = normalize(mul(to_tangent, to_eye));
    place.reflection = -to_eye; // WorldReflectionVector finishes it
#else
    place.to_world = float3x3(1, 0, 0, 0, 1, 0, 0, 0, 1);
    place.view = to_eye;
    place.reflection = reflect(-to_eye, i.normal);
#endif
    return place;
}

float4 urp_surface_light(UrpSurfaceVaryings i, URP_SURFACE_OUTPUT o, float3 to_eye, float3 to_light) {
    UNITY_LIGHT_ATTENUATION(attenuation, i, i.position)
    UnityGI gi = (UnityGI)0;
    gi.light.color = _LightColor0.rgb;
    gi.light.dir = to_light;
    gi.light.ndotl = LambertTerm(o.Normal, to_light);
    float3 ambient = 0;
#if defined(UNITY_PASS_FORWARDBASE) && defined(URP_SURFACE_GI)
    UnityGIInput data = (UnityGIInput)0;
    data.light = gi.light;
    data.worldPos = i.position;
    data.worldViewDir = to_eye;
    data.atten = attenuation;
    data.ambient = i.vertex_light;
    URP_SURFACE_GI(o, data, gi);
#elif defined(UNITY_PASS_FORWARDBASE) && !defined(URP_SURFACE_NO_AMBIENT)
    ambient = o.Albedo * (i.vertex_light + ShadeSH9(float4(i.normal, 1)));
#else
    gi.light.color *= attenuation;
#endif
#ifdef URP_SURFACE_HALF_AS_VIEW
    to_eye = normalize(to_eye + to_light);
#endif
    float4 color = URP_SURFACE_LIGHT(o, to_light, to_eye, attenuation, gi);
    color.rgb += ambient;
#ifdef UNITY_PASS_FORWARDBASE
    color.rgb += o.Emission;
#endif
    return color;
}

float4 urp_surface_fragment(UrpSurfaceVaryings i) : SV_Target {
    float3 to_eye = normalize(UnityWorldSpaceViewDir(i.position));
    float3 to_light = safe_normalize(UnityWorldSpaceLightDir(i.position));
    UrpSurfacePlace place = urp_surface_place(i, to_eye, to_light);
    URP_SURFACE_INPUT input = (URP_SURFACE_INPUT)0;
    URP_SURFACE_RECEIVE

    URP_SURFACE_OUTPUT o = (URP_SURFACE_OUTPUT)0;
#ifdef URP_SURFACE_OCCLUSION
    o.Occlusion = 1;
#endif
#ifdef URP_SURFACE_TANGENT_SPACE
    o.Normal = float3(0, 0, 1);
    URP_SURFACE_FUNCTION(input, o);
    o.Normal = normalize(mul(place.to_world, o.Normal.xyz));
#else
    o.Normal = i.normal;
    URP_SURFACE_FUNCTION(input, o);
#endif
#ifdef URP_SURFACE_CUTOFF
    clip(o.Alpha - URP_SURFACE_CUTOFF);
#endif

#ifdef UNITY_PASS_SHADOWCASTER
    return 0;
#else
    float4 color = urp_surface_light(i, o, to_eye, to_light);
#ifdef URP_SURFACE_FINAL_COLOR
    URP_SURFACE_FINAL_COLOR(input, o, color);
#endif
#ifdef URP_SURFACE_FOG
    UNITY_APPLY_FOG(urp_eye_depth_of_clip(i.screen.z), color);
#endif
#ifndef URP_SURFACE_KEEP_ALPHA
    color.a = 1;
#endif
    return color;
#endif
}
