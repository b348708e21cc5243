// The magenta that Unity draws for a shader that is made for another pipeline.
Shader "Hidden/Error" {
    SubShader {
        Pass {
            Name "Error"
            Color (1, 0, 1, 1)
            Fog { Mode Off }
        }
    }
}
