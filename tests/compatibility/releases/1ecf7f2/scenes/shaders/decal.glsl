// Projects _MainTex along a box's Z axis onto whatever the depth texture holds inside the box.
vec4 frag() {
    vec3 world = ComputeWorldSpacePosition(screen_uv, texture(_CameraDepthTexture, screen_uv).r);
    vec3 local = (unity_WorldToObject * vec4(world, 1.0)).xyz;
    vec4 paint = textureLod(_MainTex, local.xy + 0.5, 0.0) * _Color;
    bool inside = all(lessThan(abs(local), vec3(0.5)));
    return vec4(paint.rgb * _Light.rgb, inside ? paint.a : 0.0);
}
