// What Unity's cutout shaders give to a shader that names one as its Fallback.
Shader "Hidden/Cutout Fallback" {
    SubShader {
        Pass {
            Name "Caster"
            Tags { "LightMode" = "ShadowCaster" }
            CGPROGRAM
            #pragma vertex vertShadowCaster
            #pragma fragment fragShadowCaster
            #define _ALPHATEST_ON
            #include "UnityStandardShadow.cginc"
            ENDCG
        }
    }
}
