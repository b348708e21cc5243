// Draws nothing, but marks its pixels in the stencil buffer before the world behind it is drawn.
Shader "Examples/Portal Window" {
    Properties {
        [IntRange] _World ("World", Range(1, 255)) = 1
    }
    SubShader {
        Tags { "Queue" = "Geometry+1" }
        Pass {
            ColorMask 0
            ZWrite Off
            Stencil { Ref [_World] Pass Replace }
        }
    }
}
