// Goes on the window too. Where that showed, it paints the other world's sky and pushes the depth
// to the far plane, so that this world hides nothing of the other.
Shader "Examples/Portal Backdrop" {
    Properties {
        [IntRange] _World ("World", Range(1, 255)) = 1
        _Horizon ("Horizon", Color) = (1, 0.62, 0.35, 1)
        _Zenith ("Zenith", Color) = (0.35, 0.12, 0.5, 1)
    }
    SubShader {
        Tags { "Queue" = "Geometry+2" }
        Pass {
            ZTest Always
            Stencil { Ref [_World] Comp Equal }

            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #include "UnityCG.cginc"

            fixed4 _Horizon, _Zenith;

            void vert(float4 vertex : POSITION, out float4 pos : SV_POSITION, out float3 ray : TEXCOORD0) {
                pos = UnityObjectToClipPos(vertex);
                #if UNITY_REVERSED_Z
                pos.z = pos.w * 1e-6;
                #else
                pos.z = pos.w * (1 - 1e-6);
                #endif
                ray = -WorldSpaceViewDir(vertex);
            }

            fixed4 frag(float4 pos : SV_POSITION, float3 ray : TEXCOORD0) : SV_Target {
                return lerp(_Horizon, _Zenith, sqrt(saturate(normalize(ray).y * 4)));
            }
            ENDCG
        }
    }
}
