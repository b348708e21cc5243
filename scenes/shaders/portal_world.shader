// A surface shader that shows only where a window has marked the stencil buffer.
Shader "Examples/Portal World" {
    Properties {
        [IntRange] _World ("World", Range(1, 255)) = 1
        _Color ("Colour", Color) = (1, 1, 1, 1)
        _Haze ("Haze", Color) = (1, 0.62, 0.35, 1)
    }
    SubShader {
        Tags { "Queue" = "Geometry+3" }
        Stencil { Ref [_World] Comp Equal }

        CGPROGRAM
        #pragma surface surf Dusk nofog noshadow noambient noforwardadd novertexlights

        fixed4 _Color, _Haze;

        struct Input {
            float3 worldPos;
        };

        // The other world has its own low sun.
        half4 LightingDusk(SurfaceOutput s, half3 lightDir, half atten) {
            half sun = saturate(dot(normalize(s.Normal), normalize(half3(0.8, 0.45, -0.25))));
            return half4(s.Albedo * (half3(0.3, 0.16, 0.36) + half3(1.3, 0.9, 0.6) * sun), 1);
        }

        void surf(Input IN, inout SurfaceOutput o) {
            half clearness = exp(-distance(IN.worldPos, _WorldSpaceCameraPos) * 0.006);
            o.Albedo = _Color.rgb * clearness;
            o.Emission = _Haze.rgb * (1 - clearness) * (1 - clearness);
        }
        ENDCG
    }
}
