// Toon shading for the Built-in pipeline: a surface shader with a lighting model of its own, and an
// outline made of the mesh's back faces, pushed out along their normals.
Shader "Examples/Toon" {
    Properties {
        _Color ("Colour", Color) = (1, 1, 1, 1)
        _Shade ("Shade", Color) = (0.62, 0.56, 0.8, 1)
        _Ink ("Ink", Color) = (0.16, 0.1, 0.2, 1)
        _Width ("Outline, as a share of the picture's height", Range(0, 0.02)) = 0.005
        [Toggle(GLOSSY)] _Glossy ("Highlight and rim", Float) = 1
    }
    SubShader {
        Tags { "RenderType" = "Opaque" }

        CGPROGRAM
        #pragma surface surf Toon noambient noforwardadd
        #pragma shader_feature_local GLOSSY

        fixed4 _Color, _Shade;

        struct Input {
            float3 worldPos;
        };

        // A step that is one pixel wide.
        half Band(half edge, half value) {
            return saturate((value - edge) / max(fwidth(value), 1e-4) + 0.5);
        }

        half4 LightingToon(SurfaceOutput s, half3 lightDir, half3 viewDir, half atten) {
            half3 normal = normalize(s.Normal);
            half lit = Band(0.15, dot(normal, lightDir)) * Band(0.5, atten);
            half3 color = s.Albedo * lerp(_Shade.rgb, _LightColor0.rgb, lit);
            #ifdef GLOSSY
            half highlight = Band(0.985, dot(normal, normalize(lightDir + viewDir)));
            half rim = Band(0.68, 1 - dot(normal, viewDir));
            color += lit * (0.6 * highlight + 0.25 * rim);
            #endif
            return half4(color, 1);
        }

        void surf(Input IN, inout SurfaceOutput o) {
            o.Albedo = _Color.rgb;
        }
        ENDCG

        Pass {
            Name "Outline"
            Cull Front

            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #include "UnityCG.cginc"

            fixed4 _Ink;
            half _Width;

            float4 vert(appdata_base v) : SV_POSITION {
                float4 pos = UnityObjectToClipPos(v.vertex);
                float2 outwards = normalize(COMPUTE_VIEW_NORMAL.xy + 1e-6);
                pos.xy += normalize(TransformViewToProjection(outwards) * _ScreenParams.xy) *
                          float2(_ScreenParams.y / _ScreenParams.x, 1) * (2 * _Width * pos.w);
                return pos;
            }

            fixed4 frag() : SV_Target {
                return _Ink;
            }
            ENDCG
        }
    }
    Fallback "Diffuse"
}
