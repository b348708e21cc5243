Shader "Fixed" { SubShader { Pass { Lighting On Material { Diffuse [_C] Shininess 1 } AlphaTest Greater [_A] Fog { Mode Off }
SetTexture [_T] { constantColor (1, 1, 1, 1) combine texture lerp(constant) previous DOUBLE, one - texture alpha +- primary } } } }
