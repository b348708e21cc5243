"""What the URP asset and its renderers add to a camera."""

import numpy as np
import pytest

from support.unity import QUAD, URP_UNLIT, File, ref, rgba, turn

RED, GREEN, BLUE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
ALL_BUT_8 = {"m_Bits": 2**32 - 1 - 2**8}


def unlit(project, name, *color):
    return project.material(name, ref(4800000, URP_UNLIT), colors={"_BaseColor": rgba(*color)})


def use_renderer(project, features=(), **fields):
    """A feature is a script's name with its fields."""
    file = File()
    listed = [ref(file.script(None, script, **settings)) for script, settings in features]
    project.use_urp([project.scriptable("Renderer", "universal", file, m_RendererFeatures=listed, **fields)])


def redraw_layer_8(**settings):
    return "render_objects", {
        "m_Name": "On top",
        "settings": {"filterSettings": {"LayerMask": {"m_Bits": 256}}, **settings},
    }


@pytest.fixture
def hidden_green(project):
    """A green quad on layer 8, behind a red one."""
    project.flat_camera()
    project.scene.mesh("Front", QUAD, [unlit(project, "Red", 1, 0, 0)])
    project.scene.mesh("Back", QUAD, [unlit(project, "Green", 0, 1, 0)], position=(0, 0, 1), scale=(3, 3, 1), m_Layer=8)
    return project


def middle_and_edge(project):
    return [tuple(pixel) for pixel in project.render()[20, [20, 30]]]


def test_the_opaque_layer_mask_leaves_a_layer_out(hidden_green):
    use_renderer(hidden_green, m_OpaqueLayerMask=ALL_BUT_8)
    assert middle_and_edge(hidden_green) == [RED, BLACK]


@pytest.mark.parametrize(
    "settings, colors",
    [
        ({}, [RED, GREEN]),
        ({"overrideDepthState": 1, "depthCompareFunction": 8}, [GREEN, GREEN]),
        ({"overrideDepthState": 1, "depthCompareFunction": 5}, [GREEN, BLACK]),
        ({"overrideDepthState": 1, "enableWrite": 0, "depthCompareFunction": 8, "Event": 250}, [RED, GREEN]),
    ],
)
def test_render_objects_draws_a_layer_with_its_depth_test(hidden_green, settings, colors):
    use_renderer(hidden_green, [redraw_layer_8(**settings)], m_OpaqueLayerMask=ALL_BUT_8)
    assert middle_and_edge(hidden_green) == colors


def test_render_objects_overrides_the_material(hidden_green):
    blue = unlit(hidden_green, "Blue", 0, 0, 1)
    use_renderer(hidden_green, [redraw_layer_8(overrideMaterial=blue, overrideDepthState=1, depthCompareFunction=5)])
    assert middle_and_edge(hidden_green) == [BLUE, GREEN]


def test_a_full_screen_pass_runs_its_shader(hidden_green):
    shader = hidden_green.asset(
        "Swap.shader",
        """Shader "Swap" { SubShader { Pass { ZTest Always Cull Off
            HLSLPROGRAM
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
            #include "Packages/com.unity.render-pipelines.core/Runtime/Utilities/Blit.hlsl"
            #pragma vertex Vert
            #pragma fragment Swap
            float4 Swap(Varyings input) : SV_Target {
                return SAMPLE_TEXTURE2D(_BlitTexture, sampler_LinearClamp, input.texcoord).brga;
            }
            ENDHLSL
        } } }""",
    )
    swap = hidden_green.material("Swap", ref(4800000, shader))
    use_renderer(hidden_green, [("full_screen", {"passMaterial": swap})])
    assert middle_and_edge(hidden_green) == [GREEN, BLUE]


def test_a_scripted_feature_is_reported_by_name(hidden_green):
    use_renderer(hidden_green, [("own", {"m_Name": "Outline"}), ("own", {"m_Name": "Unused", "m_Active": 0})])
    hidden_green.convert()
    assert "Outline" in hidden_green.warnings and "Unused" not in hidden_green.warnings


def test_render_scale_draws_fewer_pixels(project):
    project.flat_camera()
    project.use_urp(m_RenderScale=0.25, m_UpscalingFilter=2)
    project.scene.mesh("Diamond", QUAD, [unlit(project, "Red", 1, 0, 0)], rotation=turn(2, 30), scale=(2, 2, 1))
    picture = project.render()
    assert tuple(picture[20, 20]) == RED
    assert np.array_equal(picture, picture[::4, ::4].repeat(4, 0).repeat(4, 1))
