// A pass with no program. shaderlab/fixed_function.c defines the URP_ macros from its commands.

struct UrpFixedVaryings {
    float4 pos : SV_POSITION;
    float4 primary : COLOR0;
    float3 highlight : COLOR1;
    float2 uv : TEXCOORD0;
    UNITY_FOG_COORDS(1)
};

// Blinn and Phong's model, at each vertex.
void urp_fixed_lighting(appdata_full v, inout UrpFixedVaryings o) {
    float4 diffuse = URP_VERTEX_DIFFUSE ? v.color : URP_DIFFUSE;
    float4 ambient = URP_VERTEX_DIFFUSE ? v.color : URP_AMBIENT;
    float4 emission = URP_VERTEX_EMISSION ? v.color : URP_EMISSION;
    float3 position = urp_object_to_world(v.vertex.xyz);
    float3 normal = UnityObjectToWorldNormal(v.normal);
    float3 to_eye = normalize(UnityWorldSpaceViewDir(position));
    float3 highlight = 0;
    for (int light = 0; light <= urp_import_light_others(); light++) {
        float4 incidence = urp_import_light_incidence(light, position);
        float lobe = blinn_phong_highlight(normal, to_eye, incidence.xyz, URP_SHININESS.x * 128);
        highlight += urp_import_light_color(light) * (dot(normal, incidence.xyz) > 0 ? incidence.w * lobe : 0);
    }
    // Old shaders light at half strength, and double the result in their combiners.
    float3 lit = ambient.rgb * unity_AmbientSky.rgb + diffuse.rgb * urp_diffuse_lights(0, position, normal);
    highlight *= URP_SPECULAR.rgb * 0.5;
    o.highlight = URP_SEPARATE_SPECULAR ? saturate(highlight) : float3(0, 0, 0);
    o.primary = float4(emission.rgb + lit * 0.5 + (highlight - o.highlight) * (1 - URP_SEPARATE_SPECULAR), diffuse.a);
}

UrpFixedVaryings urp_fixed_vertex(appdata_full v) {
    UrpFixedVaryings o = (UrpFixedVaryings)0;
    o.pos = UnityObjectToClipPos(v.vertex);
    o.uv = v.texcoord.xy;
#if URP_LIGHTING
    urp_fixed_lighting(v, o);
#elif URP_HAS_COLOR
    o.primary = URP_COLOR;
#else
    o.primary = v.color;
#endif
    o.primary = saturate(o.primary);
    UNITY_TRANSFER_FOG(o, o.pos);
    return o;
}

float4 urp_fixed_fragment(UrpFixedVaryings i) : SV_Target {
    float4 color = i.primary;
    URP_COMBINE(color, i.primary, i.uv)
    color.rgb += i.highlight;
    if (!URP_ALPHA_PASSES(color.a)) {
        discard;
    }
    UNITY_APPLY_FOG(i.fogCoord, color);
    return color;
}
