// Water for URP. The depth texture says how much of it each ray crosses, which sets its colour and
// its foam; the opaque texture is what lies under it.
Shader "Examples/Water" {
    Properties {
        _Shallow ("Shallow tint", Color) = (0.6, 0.97, 1, 1)
        _Deep ("Deep colour", Color) = (0.02, 0.4, 0.62, 1)
        _Clarity ("Depth in metres that dims the bed", Float) = 0.55
        _FoamWidth ("Foam width", Float) = 0.16
        _Ripple ("Ripple slope", Range(0, 1)) = 0.05
    }
    SubShader {
        Tags { "RenderPipeline" = "UniversalPipeline" "Queue" = "Transparent" "RenderType" = "Transparent" }
        Pass {
            Tags { "LightMode" = "UniversalForward" }
            ZWrite Off

            HLSLPROGRAM
            #pragma vertex Vertex
            #pragma fragment Fragment
            #pragma multi_compile _ _MAIN_LIGHT_SHADOWS
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/DeclareDepthTexture.hlsl"
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/DeclareOpaqueTexture.hlsl"

            CBUFFER_START(UnityPerMaterial)
                half4 _Shallow, _Deep;
                half _Clarity, _FoamWidth, _Ripple;
            CBUFFER_END

            struct Varyings {
                float4 positionCS : SV_POSITION;
                float3 positionWS : TEXCOORD0;
            };

            Varyings Vertex(float3 position : POSITION) {
                Varyings output;
                output.positionWS = TransformObjectToWorld(position);
                output.positionCS = TransformWorldToHClip(output.positionWS);
                return output;
            }

            // A sum of sine waves, each shorter than the last and turned by the golden angle.
            float2 Slope(float2 place) {
                float2 slope = 0;
                float frequency = 1.3;
                for (int i = 0; i < 7; i++) {
                    float2 heading = float2(cos(i * 2.4), sin(i * 2.4));
                    slope += heading * cos(dot(heading, place + slope * 0.08) * frequency + _Time.y * sqrt(frequency));
                    frequency *= 1.42;
                }
                return slope;
            }

            float WaterBehind(float2 uv, float eyeDepth) {
                return LinearEyeDepth(SampleSceneDepth(uv), _ZBufferParams) - eyeDepth;
            }

            half4 Fragment(Varyings input) : SV_Target {
                float eyeDepth = -TransformWorldToView(input.positionWS).z;
                float3 view = GetWorldSpaceNormalizeViewDir(input.positionWS);
                float2 slope = Slope(input.positionWS.xz) * _Ripple / (1 + eyeDepth * 0.03);
                float3 normal = normalize(float3(-slope.x, 1, -slope.y));

                // Refract, unless that would fetch something that stands in front of the water.
                float2 uv = GetNormalizedScreenSpaceUV(input.positionCS);
                float straight = WaterBehind(uv, eyeDepth);
                float2 bent = uv + slope * saturate(straight) / eyeDepth;
                uv = WaterBehind(bent, eyeDepth) > 0 ? bent : uv;

                Light sun = GetMainLight(TransformWorldToShadowCoord(input.positionWS));
                half3 light = SampleSH(normal) + sun.color * sun.shadowAttenuation * sun.direction.y;
                half clearness = exp(-WaterBehind(uv, eyeDepth) * view.y / _Clarity);
                half3 color = lerp(_Deep.rgb * light, SampleSceneColor(uv) * _Shallow.rgb, sqrt(clearness));

                half fresnel = 0.02 + 0.4 * Pow4(1 - saturate(dot(normal, view)));
                color = lerp(color, GlossyEnvironmentReflection(reflect(-view, normal), 0.1, 1), fresnel);
                color += LightingSpecular(sun.color * sun.shadowAttenuation, sun.direction, normal, view, 1, 600);

                float shore = straight * view.y / _FoamWidth + slope.x * 2;
                half foam = smoothstep(0.45, 0.3, shore) + 0.5 * smoothstep(0.12, 0, abs(shore - 0.9));
                return half4(lerp(color, light * 0.9, saturate(foam)), 1);
            }
            ENDHLSL
        }
    }
}
