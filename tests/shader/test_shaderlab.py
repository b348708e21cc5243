"""ShaderLab: properties, keywords, render state, passes, and where such a material can be used."""

import numpy as np
import pytest

from support.lighting import texels
from support.program import to_byte, to_linear
from support.shaders import a_pass, flat, program, shader, swatches, use
from support.staging import BLACK, BLUE, GREEN, MAGENTA, RED, WHITE, at, camera, close, quad, stage, unlit

TINTED = {"body": "return _Color;", "head": "float4 _Color;"}
COLOR = '_Color ("", Color) = (1, 1, 1, 1)'


def test_properties_have_defaults_and_convert_as_declared(urp):
    properties = """[Header(It's (nearly) all here)] [Space] _Color ("Tint", Color) = (0.5, 0, 0)
        [HDR] _Glow ("", Color) = (0, 0.5, 0, 1)
        [Gamma] _Level ("", Range(-1, 1)) = .5"""
    text = shader(
        a_pass("return float4(_Color.r, _Glow.g, _Level, 1);", head="float4 _Color, _Glow; float _Level;"),
        properties=properties,
    )
    material = use(urp, text)
    given = {**material, "properties": {"_Color": [0.25, 0, 0], "_Glow": [0, 0.25, 0, 1], "_Level": 0.75}}
    pixels = swatches(urp, material, given, {**material, "color": "#c00000"})
    assert close(pixels[0], to_byte([to_linear(0.5), 0.5, to_linear(0.5)]), 1)
    assert close(pixels[1], to_byte([to_linear(0.25), 0.25, to_linear(0.75)]), 1)
    assert pixels[2][0] == 0xC0


def test_keywords_pick_a_variant(urp):
    head = """#pragma shader_feature_local _RED_ON
        #pragma multi_compile _MODE_DIM _MODE_FULL_BRIGHT
        #if defined(_RED_ON)
        #define R 1
        #else
        #define R 0
        #endif
        #if defined(UNDECLARED) || defined(_MODE_DIM) == defined(_MODE_FULL_BRIGHT)
        #error the wrong keywords are defined
        #elif _MODE_DIM
        #define G 0
        #else
        #define G 1
        #endif"""
    properties = '[Toggle] _Red ("", Float) = 0 [KeywordEnum(Dim, Full Bright)] _Mode ("", Float) = 0'
    material = use(urp, shader(a_pass("return float4(R, G, 0, 1);", head=head), properties=properties))
    listed = {**material, "keywords": ["_RED_ON", "UNDECLARED"], "properties": {"_Mode": 1}}
    implied = {**material, "properties": {"_Mode": 1}}
    assert swatches(urp, material, listed, implied) == [BLACK, RED, GREEN]


def test_render_state_from_words_and_from_properties(urp):
    def with_state(state, name, **properties):
        text = shader(a_pass(**TINTED, state=state), properties=COLOR, tags='"Queue" = "Transparent"')
        return use(urp, text, name + ".shader", properties={"_Color": [0.5, 0.25, 1, 0.25], **properties})

    source, dest = np.array([0.5, 0.25, 1]), np.array([0.2, 0.8, 0.4])
    under = unlit((51, 204, 102))
    cases = [
        ([under, with_state("Blend SrcAlpha OneMinusSrcAlpha", "a")], source * 0.25 + dest * 0.75),
        ([under, with_state("Blend [_From] [_To]", "b", _From=2, _To=0)], source * dest),
        ([under, with_state("BlendOp RevSub Blend SrcAlpha One, Zero One", "c")], dest - source * 0.25),
        ([under, with_state("ColorMask RB", "d")], [0.5, 0.8, 1]),
        ([under, with_state("ColorMask [_Mask]", "e", _Mask=4)], [0.2, 0.25, 0.4]),
        ([under, with_state("Cull Front", "f")], dest),
        ([under, with_state("Cull [_Cull]", "g", _Cull=1)], dest),
        ([under, {**with_state("Cull Front", "f"), "cull": "back"}], source),
        ([with_state("", "h"), under], dest),
        ([with_state("ZTest Greater", "i"), under], source),
        ([with_state("ZTest [_Test]", "j", _Test=8), under], source),
        ([under, {**with_state("ZWrite Off", "k"), "queue": 1}], dest),
        ([with_state("Offset 0, -100000000", "l"), under], source),
    ]
    pixels = swatches(urp, *(stack for stack, _ in cases), color_space="gamma")
    assert close(pixels, [255 * np.asarray(expected) for _, expected in cases], 1.5)


def test_a_stencil_portal(urp):
    state = "ColorMask 0 ZWrite Off Stencil { Ref [_Id] Comp Always Pass Replace }"
    mask = use(urp, shader(flat(1, 1, 1, state=state), tags='"Queue" = "Geometry-1"'), "mask.shader")
    inside = use(urp, shader(flat(1, 0, 0, state="Stencil { Ref 6 ReadMask 3 Comp Equal }")))
    masks = [{**mask, "properties": {"_Id": number}} for number in (2, 3)]
    assert swatches(urp, [inside, masks[0]], [inside, masks[1]], inside) == [RED, BLACK, BLACK]


def test_scopes_hand_down_their_state_and_includes(urp):
    text = f"""shader "Scopes" {{
        CGINCLUDE
        static const float3 outer = float3(1, 0, 0);
        ENDCG
        Category {{ Blend One One Tags {{ "Queue" = "Transparent" }}
            subshader {{ ZWrite Off
                CGINCLUDE
                static const float3 inner = float3(0, 1, 0);
                ENDCG
                {a_pass("return float4(outer, 1);")}
                {a_pass("return float4(inner, 1);")}
            }}
        }}
        CustomEditor "Unused"
    }}"""
    material = use(urp, text)
    assert swatches(urp, material, background=BLUE, pipeline="builtin") == [WHITE]
    # URP draws only the first pass that has no LightMode.
    assert swatches(urp, material, background=BLUE) == [MAGENTA]


def test_each_pipeline_takes_its_own_subshader_and_passes(urp):
    text = f"""Shader "Both" {{
        SubShader {{ Tags {{ "RenderPipeline" = "HDRenderPipeline" }} Pass {{ HLSLPROGRAM nonsense ENDHLSL }} }}
        SubShader {{ Tags {{ "RenderPipeline" = "UniversalPipeline" }}
            {flat(1, 0, 0, mode="UniversalForward")} {flat(0, 0, 1, mode="Outline")} }}
        SubShader {{ {flat(0, 1, 0, mode="ForwardBase")}
            Pass {{ Tags {{ "LightMode" = "Meta" }} CGPROGRAM nonsense ENDCG }} }}
    }}"""
    material = use(urp, text)
    assert swatches(urp, material, {**material, "disabled_passes": ["UniversalForward"]}) == [RED, BLACK]
    assert swatches(urp, material, pipeline="builtin") == [GREEN]


def test_a_shader_for_the_other_pipeline_is_magenta(urp):
    scene = stage([quad(use(urp, shader(flat(0, 1, 0, mode="ForwardBase"))), 1, size=9)], width=1, height=1)
    assert "[shader-incompatible]" in urp.run(urp.write(scene), "--no-render").stderr
    assert at(urp.render(scene), 0, 0) == MAGENTA


def test_use_pass_and_fallback_find_shaders_by_name(urp):
    use(urp, shader(flat(0, 1, 0), flat(1, 0, 0, state='Name "Red"'), name="Kit/Colours"), "kit/colours.shader")
    borrowing = use(urp, shader('UsePass "Kit/Colours/RED"'))
    falling = use(urp, shader(flat(0, 0, 1, mode="ForwardBase"), after='Fallback "Kit/Colours"'), "falls.shader")
    assert swatches(urp, borrowing, falling) == [RED, GREEN]


@pytest.mark.parametrize("pipeline, depth_mode", [("builtin", "ShadowCaster"), ("urp", "DepthOnly")])
def test_the_depth_texture_holds_what_has_the_pass_for_it(urp, pipeline, depth_mode):
    color = flat(1, 0, 0)
    shaders = [
        shader(color),
        shader(color, flat(0, 0, 0, mode=depth_mode, move="v.p.z += 1;")),
        shader(color, after='Fallback "Diffuse"'),
        shader(color, after='Fallback "Transparent/Cutout/VertexLit"', properties=COLOR + ' _Cutoff ("", Float) = 2'),
    ]
    objects = [quad(use(urp, text, f"{x}.shader"), 3, x=x - 1.5) for x, text in enumerate(shaders)]
    view = camera(projection="orthographic", size=0.5, far=10)
    depths = urp.buffer(stage(objects, [view], width=4, height=1, pipeline=pipeline), "eye_depth")
    assert close(depths.ravel(), [10, 4, 3 if pipeline == "builtin" else 10, 10], 1e-4)


def test_render_type_drives_normals_and_replacement(urp):
    objects = [
        quad(use(urp, shader(flat(1, 0, 0), tags=tags), f"{x}.shader", color="#0000ff"), 3, x=x - 0.5)
        for x, tags in enumerate(['"RenderType" = "Opaque"', ""])
    ]
    objects[0]["material"] = {**objects[0]["material"], "properties": {"_Color": "#00ff00"}}
    view = camera(projection="orthographic", size=0.5)
    scene = stage(objects, [view], width=2, height=1, pipeline="builtin")
    assert close(urp.buffer(scene, "normals")[0, :, 2], [1, 0], 1e-4)
    other = use(urp, shader(a_pass(**TINTED), properties=COLOR, tags='"RenderType" = "Opaque"'))
    view["replacement"] = {"tag": "RenderType", "materials": [other]}
    assert [tuple(pixel) for pixel in urp.render(scene)[0]] == [GREEN, BLACK]


@pytest.mark.parametrize("name, twice", [("", RED), ('"_Behind"', (0, 255, 255))])
def test_grab_pass_copies_the_picture_each_time_or_once(urp, name, twice):
    texture = name.strip('"') or "_GrabTexture"
    invert = a_pass(
        f"return 1 - tex2D({texture}, i.pos.xy * {texture}_TexelSize.xy);",
        head=f"sampler2D {texture}; float4 {texture}_TexelSize;",
    )
    glass = use(urp, shader(f"GrabPass {{ {name} }}", invert, tags='"Queue" = "Transparent"'))
    stacks = [unlit(RED), glass, glass], [unlit(BLUE), glass]
    assert swatches(urp, *stacks, pipeline="builtin") == [twice, (255, 255, 0)]


def test_fixed_function_passes(urp):
    combining = """Pass { Color (0.5, 1, 1, 1)
        SetTexture [_MainTex] { combine texture * primary DOUBLE }
        SetTexture [_MainTex] { constantColor [_Color] combine constant lerp(constant) previous } }"""
    properties = '_MainTex ("", 2D) = "" {} _Color ("", Color) = (0, 0, 1, 0.25)'
    texture = texels(urp, "texel.png", [(102, 51, 0, 102)])
    combined = use(urp, shader(combining, properties=properties), texture=texture)
    cut = shader("Pass { AlphaTest Greater 0.5 SetTexture [_MainTex] }", properties=properties)
    lit = shader("Pass { Lighting On Material { Diffuse (1, 0.5, 0, 1) Emission (0, 0, 0.2, 0) } }")
    materials = combined, use(urp, cut, "cut.shader", texture=texture), use(urp, lit, "lit.shader")
    pixels = swatches(urp, *materials, pipeline="builtin", color_space="gamma", lights=[{"rotation": [60, 0, 0]}])
    assert close(pixels, 255 * np.array([[0.3, 0.3, 0.25], [0, 0, 0], [0.25, 0.125, 0.2]]), 1)


IMAGE_EFFECT = """Shader "Effect" { Properties { _MainTex ("", 2D) = "" {} } SubShader { ZTest Always
    CGINCLUDE
    #include "UnityCG.cginc"
    #pragma vertex vert_img
    #pragma fragment frag
    sampler2D _MainTex;
    ENDCG
    Pass { CGPROGRAM fixed4 frag(v2f_img i) : SV_Target { return tex2D(_MainTex, i.uv).grba; } ENDCG }
    Pass { CGPROGRAM fixed4 frag(v2f_img i) : SV_Target { return fixed4(i.uv, 0, 1); } ENDCG }
} }"""

FULL_SCREEN = """Shader "Full" { SubShader { Pass { HLSLPROGRAM
    #include "Packages/com.unity.render-pipelines.core/Runtime/Utilities/Blit.hlsl"
    #pragma vertex Vert
    #pragma fragment frag
    float4 frag(Varyings i) : SV_Target { return float4(i.texcoord, FragNearest(i).r, 1); }
ENDHLSL } } }"""


def blit_scene(material, **keys):
    commands = [
        {"op": "get_temporary_rt", "name": "_Copy"},
        {"op": "blit", "source": "camera_target", "dest": "_Copy"},
        {"op": "blit", "source": "_Copy", "material": material, **keys},
    ]
    view = camera(background=RED, command_buffers=[{"event": "AfterEverything", "commands": commands}])
    return stage([], [view], width=2, height=4, pipeline="builtin")


def test_blits_and_image_effects(urp):
    effect = use(urp, IMAGE_EFFECT)
    assert at(urp.render(blit_scene(effect, **{"pass": 0})), 0.6, 0.3) == GREEN
    assert close(at(urp.render(blit_scene(effect)), 0.6, 0.3), to_byte([0.75, 0.375, 0]), 1)
    assert (
        "has no pass 2, only 2" in urp.run(urp.write(blit_scene(effect, **{"pass": 2})), "--no-render", status=2).stderr
    )
    scene = stage([], [camera(background=RED, post={"custom": use(urp, FULL_SCREEN)})], width=2, height=4)
    assert close(at(urp.render(scene), 0.6, 0.3), to_byte([0.75, 0.375, 1]), 1)


@pytest.mark.parametrize("color_space", ["linear", "gamma"])
def test_a_sky_is_drawn_behind_everything_and_lights_the_scene(urp, color_space):
    text = shader(a_pass("return float4(0.5, 0.25, normalize(i.world).y > 0.3, 1);"), tags='"Queue" = "Background"')
    matte = {"lighting_model": "lambert"}
    scene = stage([quad(matte, 900, size=300)], width=5, height=5, color_space=color_space)
    scene["environment"] = {"skybox": {"material": use(urp, text)}}
    scene["cameras"] = [{"position": [0, 0, -20]}]
    image = urp.render(scene)
    encode = to_byte if color_space == "linear" else lambda values: 255 * np.asarray(values)
    assert close(at(image, 0.5, 0.9), encode([0.5, 0.25, 1]), 1)
    assert close(at(image, 0.5, 0.1), encode([0.5, 0.25, 0]), 1)
    assert close(at(image, 0.5, 0.5)[:2], encode([0.5, 0.25]), 2)


def test_ids_follow_displacement_and_clipping(urp):
    text = shader(f"Pass {{ {program('clip(i.uv.y - 0.5); return 1;', move='v.p.x += 1;')} }}")
    view = camera(projection="orthographic", size=0.5)
    ids = urp.buffer(stage([quad(use(urp, text), 3, x=-0.5)], [view], width=4, height=2), "object_ids")
    assert ids.reshape(2, 4).tolist() == [[0, 0, 1, 1], [0, 0, 0, 0]]
