"""Surface shaders, and the lights, shadows and fog that shader files get."""

import numpy as np
import pytest

from support.lighting import texels
from support.program import to_byte, to_linear
from support.shaders import URP, a_pass, by_column, check_columns, shader, swatches, use
from support.staging import BLACK, at, camera, close, quad, stage

ALBEDO = np.array([0.8, 0.4, 0.2])
AMBIENT = [0.1, 0.2, 0.3]
LIGHT = [1, 0.9, 0.6]
# The light is 60 degrees from the quads' normal, and so 30 from the half vector.
LIT = {
    "pipeline": "builtin",
    "lights": [{"rotation": [60, 0, 0], "color": LIGHT}],
    "environment": {"skybox": None, "ambient": AMBIENT},
}
LAMBERT = ALBEDO * (to_linear(LIGHT) * 0.5 + to_linear(AMBIENT))


def surface(urp, name, options, body, code="", members="float2 uv_MainTex;", output="SurfaceOutput", **parts):
    text = f"""CGPROGRAM
        #pragma surface surf {options}
        struct Input {{ {members} }};
        {code}
        void surf(Input IN, inout {output} o) {{ o.Albedo = float3(0.8, 0.4, 0.2); {body} }}
        ENDCG"""
    return use(urp, shader(text, **parts), name + ".shader")


def test_lighting_models_and_options(urp):
    toon = """half4 LightingToon(SurfaceOutput s, half3 l, half atten) {
        return half4(s.Albedo * step(0.4, dot(s.Normal, l)) * atten / 2, 1); }"""
    halve = "void halve(Input IN, SurfaceOutput o, inout fixed4 color) { color /= 2; }"
    late = {"tags": '"Queue" = "Transparent"'}
    cases = [
        (surface(urp, "a", "Lambert noforwardadd", "o.Emission = float3(0, 0, 0.5);"), LAMBERT + [0, 0, 0.5]),
        (
            surface(
                urp,
                "b",
                "BlinnPhong noforwardadd",
                "o.Specular = 1.0 / 16; o.Gloss = 0.5;",
                properties='_SpecColor ("", Color) = (0, 1, 1, 1)',
            ),
            LAMBERT + to_linear(LIGHT) * [0, 1, 1] * 0.5 * np.cos(np.radians(30)) ** 8,
        ),
        (surface(urp, "c", "Toon noforwardadd noambient", "", toon), ALBEDO / 2),
        (surface(urp, "d", "Lambert noforwardadd finalcolor:halve", "", halve), LAMBERT / 2),
        (surface(urp, "e", "Lambert noforwardadd alpha:fade", "o.Alpha = 0.25;", **late), LAMBERT / 4),
        (
            surface(
                urp, "f", "Lambert noforwardadd alphatest:_Cut", "o.Alpha = 0.25;", properties='_Cut ("", Float) = 0.3'
            ),
            0,
        ),
        # The normal leans 60 degrees towards +V, which is up, so it faces the light.
        (
            surface(urp, "g", "Lambert noforwardadd", "o.Normal = float3(0, sqrt(0.75), 0.5);"),
            ALBEDO * (to_linear(LIGHT) + to_linear(AMBIENT)),
        ),
    ]
    # Far away, every swatch is seen straight on.
    view = camera(projection="orthographic", size=0.5, position=[0, 0, -900])
    pixels = swatches(urp, *(material for material, _ in cases), **LIT, cameras=[view])
    assert close(pixels, [to_byte(np.broadcast_to(value, 3)) for _, value in cases], 1)


def test_the_members_of_input(urp):
    members = "float2 uv_MainTex; float3 worldPos; float3 viewDir; float4 screenPos; float4 tint : COLOR; float3 own;"
    code = """void vert(inout appdata_full v, out Input o) {
        UNITY_INITIALIZE_OUTPUT(Input, o); v.vertex.z += 1; v.color.b = 0.25; o.own = v.normal * -0.75; }"""
    body = """o.Albedo = 0; float2 screen = IN.screenPos.xy / IN.screenPos.w;
        o.Emission = screen.x < 0.5 ? float3(IN.uv_MainTex, IN.worldPos.z / 10)
            : float3(IN.tint.b, IN.own.z, -IN.viewDir.z * screen.x);"""
    material = surface(urp, "input", "Lambert noforwardadd vertex:vert", body, code, members)
    material["properties"] = {"_MainTex_ST": [0.5, 1, 0.1, 0.2]}
    left, right = swatches(urp, material, material, pipeline="builtin")
    assert close(left, to_byte([0.35, 0.7, 0.6]), 1)
    assert close(right, to_byte([0.25, 0.75, 0.75 * 6 / np.hypot(6, 0.5)]), 1)


def test_lights_without_a_pass_of_their_own_reach_the_vertices(urp):
    material = surface(urp, "a", "Lambert noforwardadd", "o.Emission = float3(0, 0, 0.5);")
    lights = [{"color": "#000000", "intensity": 2}, {"rotation": [60, 0, 0], "color": LIGHT}]
    assert close(swatches(urp, material, **{**LIT, "lights": lights}), [to_byte(LAMBERT + [0, 0, 0.5])], 1)


def yard(material, pipeline):
    """A ball that shadows the ground, under a sun, a point light, a spot light, a sky and fog."""
    return {
        "pipeline": pipeline,
        "width": 48,
        "height": 32,
        "environment": {
            "brdf": "standard" if pipeline == "builtin" else "urp",
            "fog": {"mode": "exponential", "density": 0.08, "color": "#4060c0"},
        },
        "cameras": [{"position": [0, 2, -3], "rotation": [35, 0, 0]}],
        "lights": [
            {"rotation": [50, -60, 0], "shadows": "hard", "color": "#ffe0c0"},
            {"type": "point", "position": [-1, 0.8, -1], "color": "#ff2020", "range": 5},
            {
                "type": "spot",
                "position": [1, 2, 0],
                "rotation": [110, 80, 0],
                "color": "#20ff20",
                "shadows": "hard",
                "spot_angle": 70,
            },
        ],
        "objects": [
            {"mesh": "sphere", "position": [0, 0.5, 0], "scale": [1, 0.8, 1.2], "material": material},
            {"mesh": "plane", "material": material},
        ],
    }


def check_like_stock(urp, material, pipeline, **stock_keys):
    """The stock shaders are held to the formulas by the tests of gl/passes."""
    stock = urp.render(yard({"color": list(to_byte(ALBEDO) / 255), "smoothness": 0.6, **stock_keys}, pipeline))
    difference = np.abs(urp.render(yard(material, pipeline)) - stock)
    # Built-in rounds to a byte after each light's pass.
    assert difference.mean() < 0.5 and np.percentile(difference, 99) <= 3


def test_a_standard_surface_shader_matches_the_stock_material(urp):
    body = "o.Metallic = 0.3; o.Smoothness = 0.6;"
    material = surface(urp, "s", "Standard fullforwardshadows addshadow", body, output="SurfaceOutputStandard")
    check_like_stock(urp, material, "builtin", metallic=0.3)


def test_a_specular_surface_shader_matches_the_stock_material(urp):
    body = "o.Specular = float3(0.1, 0.2, 0.3); o.Smoothness = 0.6;"
    parts = {"output": "SurfaceOutputStandardSpecular", "after": 'Fallback "Standard"'}
    material = surface(urp, "s", "StandardSpecular fullforwardshadows", body, **parts)
    check_like_stock(urp, material, "builtin", workflow="specular", specular_color=list(to_byte([0.1, 0.2, 0.3]) / 255))


def test_urp_lighting_matches_the_stock_material(urp):
    head = """#pragma multi_compile _ _MAIN_LIGHT_SHADOWS _MAIN_LIGHT_SHADOWS_CASCADE
        #pragma multi_compile _ _ADDITIONAL_LIGHTS_VERTEX _ADDITIONAL_LIGHTS
        #pragma multi_compile_fragment _ _ADDITIONAL_LIGHT_SHADOWS
        #pragma multi_compile_fog"""
    body = """InputData data = (InputData)0;
        data.positionWS = i.world;
        data.normalWS = normalize(i.n);
        data.viewDirectionWS = GetWorldSpaceNormalizeViewDir(i.world);
        data.shadowCoord = TransformWorldToShadowCoord(i.world);
        data.bakedGI = SampleSH(data.normalWS);
        float4 color = UniversalFragmentPBR(data, float3(0.8, 0.4, 0.2), 0.3, 0, 0.6, 1, 0, 1);
        return float4(MixFog(color.rgb, InitializeInputDataFog(float4(i.world, 1), 0)), 1);"""
    move = "v.n = TransformWorldToObjectDir(TransformObjectToWorldNormal(v.n), false);"
    passes = [a_pass(body, mode="UniversalForward", head=head, move=move, urp=True)]
    passes += [f'UsePass "Universal Render Pipeline/Lit/{name}"' for name in ("ShadowCaster", "DepthOnly", "Meta")]
    check_like_stock(urp, use(urp, shader(*passes)), "urp", metallic=0.3)


@pytest.mark.parametrize(
    "pipeline, mode, include, entries",
    [
        ("builtin", "ForwardBase", "UnityStandardCoreForward.cginc", ("vertBase", "fragBase")),
        ("urp", "UniversalForward", f"{URP}/../Shaders/LitForwardPass.hlsl", ("LitPassVertex", "LitPassFragment")),
    ],
)
def test_a_copy_of_a_stock_shader_matches_it(urp, pipeline, mode, include, entries):
    text = f"""Pass {{ Tags {{ "LightMode" = "{mode}" }} CGPROGRAM
        #pragma vertex {entries[0]}
        #pragma fragment {entries[1]}
        #pragma shader_feature _NORMALMAP
        #define UNITY_SETUP_BRDF_INPUT MetallicSetup
        #include "{include}"
        ENDCG }}"""
    white, bump = texels(urp, "white.png", [(255, 255, 255)]), texels(urp, "bump.png", [(166, 191, 231)])
    properties = {name: [*ALBEDO, 1] for name in ("_Color", "_BaseColor")}
    properties |= {"_MainTex": white, "_BaseMap": white, "_BumpMap": {**bump, "srgb": False}, "_BumpScale": 1}
    properties |= {"_Metallic": 0.3, "_Glossiness": 0.6, "_Smoothness": 0.6}
    copy = use(urp, shader(text), properties=properties, keywords=["_NORMALMAP"])
    stock = {"color": list(to_byte(ALBEDO) / 255), "metallic": 0.3, "smoothness": 0.6, "normal_map": bump}
    environment = {**LIT["environment"], "brdf": "standard" if pipeline == "builtin" else "urp"}
    view = camera(projection="orthographic", size=0.5, position=[0, 0, -900])
    pixels = swatches(
        urp, copy, stock, lights=LIT["lights"], environment=environment, pipeline=pipeline, cameras=[view]
    )
    assert close(*pixels, 1)


FORWARD = """Shader "Forward" { SubShader {
    CGINCLUDE
    #include "Lighting.cginc"
    #include "AutoLight.cginc"
    #pragma vertex vert
    #pragma fragment frag
    struct v2f { float4 pos : SV_POSITION; LIGHTING_COORDS(0, 1) };
    v2f vert(appdata_base v) { v2f o; o.pos = UnityObjectToClipPos(v.vertex); TRANSFER_VERTEX_TO_FRAGMENT(o) return o; }
    float4 frag(v2f i) : SV_Target {
    #if defined(SPOT)
        return 1;
    #endif
        return _LightColor0 * LIGHT_ATTENUATION(i);
    }
    ENDCG
    Pass { Tags { "LightMode" = "ForwardBase" } CGPROGRAM
        #pragma multi_compile_fwdbase
    ENDCG }
    Pass { Tags { "LightMode" = "ForwardAdd" } Blend One One CGPROGRAM
        #pragma multi_compile_fwdadd
    ENDCG }
} }"""


@pytest.mark.parametrize("renderer", ["forward", "deferred"])
def test_forward_passes_get_shadows_and_each_light_in_turn(urp, renderer):
    lights = [
        {"color": "#ff0000", "rotation": [0, 45, 0], "shadows": "hard", "shadow_strength": 0.75},
        {"type": "point", "color": "#0000ff", "position": [-1, 0, 4], "range": 5},
    ]
    # The caster is out of view, and its shadow covers the left pixel of three.
    objects = [quad(use(urp, FORWARD), 5, size=4), quad(BLACK, 2, x=-4)]
    view = camera(projection="orthographic", size=0.5, renderer=renderer)
    image = urp.render(stage(objects, [view], width=3, height=1, pipeline="builtin", lights=lights))
    assert close(at(image, 0.1, 0.5), to_byte([0.25, 0, 1 / (1 + 25 * 1 / 25)]), 1)
    assert close(at(image, 0.9, 0.5), to_byte([1, 0, 1 / (1 + 25 * 5 / 25)]), 1)


def test_the_arrays_of_additional_lights(urp):
    cases = {
        "_AdditionalLightsPosition[0].xyw": [0.25, 0.5, 1],
        "_AdditionalLightsColor[0].rgb": [0.5, 0, 0],
        "_AdditionalLightsAttenuation[0].xzw": [0.25, 0, 1],
    }
    light = {"type": "point", "position": [0.25, 0.5, 3], "range": 2, "color": [1, 0, 0], "intensity": 0.5}
    text = shader(a_pass(by_column(cases), mode="UniversalForward", urp=True))
    check_columns(urp, use(urp, text), cases, lights=[light])
