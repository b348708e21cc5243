"""Unity's shaders, and guesses at other people's."""

import pytest

from support.program import to_linear
from support.unity import QUAD, URP_LIT, URP_UNLIT, builtin, material, ref, rgba, xyz

STANDARD, LIT = builtin(46), ref(4800000, URP_LIT)
COLORS = {"_Color": rgba(1, 0, 0, 0.2), "_BaseColor": rgba(0, 1, 0, 0.2)}
LAMBERT, DITHERED = {"lighting_model": "lambert"}, {"shadow_casting": "dithered", "receive_shadows": False}


def look(project, shader, **parts):
    if not project.scene.records:
        project.scene.camera()
    project.scene.mesh("Box", materials=[project.material("M", shader, **parts)])
    (entry,) = project.convert()["materials"]
    del entry["name"]
    return entry


@pytest.mark.parametrize(
    "shader, floats, expected",
    [
        (STANDARD, {"_Glossiness": 0.25, "_Smoothness": 1, "_Surface": 1}, {"color": "#ff0000", "smoothness": 0.25}),
        (STANDARD, {"_Metallic": 0.5}, {"color": "#ff0000", "metallic": pytest.approx(to_linear(0.5), 1e-5)}),
        (STANDARD, {"_Mode": 1, "_Cutoff": 0.25}, {"color": "#ff000033", "surface": "cutout", "cutoff": 0.25}),
        (
            STANDARD,
            {"_Mode": 3, "_SrcBlend": 1, "_DstBlend": 10},
            {"color": "#ff000033", "surface": "transparent", "blend": "premultiply", **DITHERED},
        ),
        (LIT, {"_Metallic": 0.5, "_Mode": 2, "_Cull": 0}, {"color": "#00ff00", "metallic": 0.5, "cull": "off"}),
        (
            LIT,
            {"_Metallic": 1, "_WorkflowMode": 0, "_AlphaClip": 1},
            {"color": "#00ff0033", "surface": "cutout", "workflow": "specular"},
        ),
        (
            ref(4800000, URP_UNLIT),
            {"_Surface": 1, "_SrcBlend": 5, "_DstBlend": 1},
            {"shader": "unlit", "color": "#00ff0033", "surface": "transparent", "blend": "additive"},
        ),
        (ref(4800000, "8d2bb70cbf9db8d4da26e15b26e74248"), {"_Metallic": 1}, {"color": "#00ff00", **LAMBERT}),
        (builtin(7), {"_Metallic": 1}, {"color": "#ff0000", **LAMBERT}),
        (builtin(10752), {}, {"shader": "unlit", "shadow_caster": False}),
        (
            builtin(10753),
            {},
            {
                "shader": "unlit",
                "color": "#ff000033",
                "surface": "transparent",
                "cull": "off",
                "shadow_caster": False,
                "fog": False,
            },
        ),
    ],
)
def test_the_shader_decides_which_properties_count(project, shader, floats, expected):
    if not shader["guid"].startswith("0000000000000000"):
        project.use_urp()
    assert look(project, shader, floats=floats, colors=COLORS) == expected
    assert not project.warnings


def test_maps_and_emission(project):
    image = project.image("Map.png", [[(9, 9, 9)]], textureSettings={"filterMode": 2})
    maps = {name: image for name in ("_BumpMap", "_MetallicGlossMap", "_OcclusionMap", "_EmissionMap")}
    entry = look(
        project,
        LIT,
        m_ValidKeywords=["_EMISSION"],
        m_CustomRenderQueue=2100,
        floats={"_BumpScale": 2},
        colors={"_EmissionColor": rgba(4, 0, 0)},
        textures={**maps, "_BaseMap": {"m_Texture": ref(0), "m_Scale": xyz(2, 3)}},
    )
    assert "Game/Assets/Map.png" in str(entry["emission_map"])
    for key in ("normal_map", "metallic_map", "occlusion_map"):  # whose slots may also say how to decode it
        assert "Game/Assets/Map.png" in str(entry.pop(key))
    assert entry == {
        "emission_map": entry["emission_map"],
        "queue": 2100,
        "normal_scale": 2,
        "emission": "#ff0000",
        "emission_intensity": 4,
        "tiling": [2, 3],
    }


def test_emission_needs_its_keyword(project):
    assert look(project, STANDARD, colors={"_EmissionColor": rgba(1, 1, 1)}, m_ShaderKeywords="_EMISSION_X") == {}


def test_a_texture_is_drawn_upright(project):
    project.flat_camera(0.5)
    rows = [[(255, 0, 0), (0, 255, 0)], [(0, 0, 255), (255, 255, 0)]]
    texture = project.material("M", builtin(10752), textures={"_MainTex": project.image("T.png", rows)})
    project.scene.mesh("Poster", QUAD, [texture])
    assert project.render()[10::20, 10::20].tolist() == [[list(pixel) for pixel in row] for row in rows]


def test_a_variant_inherits_what_it_does_not_set(project):
    parent = project.material("Parent", LIT, floats={"_Metallic": 1, "_Smoothness": 1})
    assert look(project, LIT, floats={"_Smoothness": 0}, m_Parent=parent) == {"metallic": 1, "smoothness": 0}


def test_a_material_saved_by_unity_5_inside_the_scene(project):
    fields = material("Old", STANDARD)
    fields["m_SavedProperties"]["m_Colors"] = [{"first": {"name": "_Color"}, "second": rgba(0, 0, 1)}]
    project.scene.camera()
    project.scene.mesh("Box", materials=[ref(project.scene.add("Material", fields))])
    assert project.convert()["materials"] == [{"name": "Old", "color": "#0000ff"}]


@pytest.mark.parametrize(
    "name, source, expected",
    [
        (
            "Glow.shader",
            'Properties { _Color } Tags { "Queue" = "Transparent" }\nBlend SrcAlpha One\nCull Off',
            {"shader": "unlit", "surface": "transparent", "blend": "additive", "cull": "off", "color": "#ff000033"},
        ),
        (
            "Toon.shader",
            "Properties { _Color }\n// Cull Off\n#pragma surface surf Ramp",
            {"color": "#ff0000", "smoothness": 0},
        ),
        (
            "Leaf.shadergraph",
            '{"m_Type": "UniversalUnlitSubTarget", "m_AlphaClip": true, "n": "_BaseColor"}',
            {"shader": "unlit", "surface": "cutout", "color": "#00ff0033"},
        ),
        ("Unknown.bin", "", {"color": "#00ff00", "smoothness": 0}),
    ],
)
def test_custom_shaders_are_guessed_and_counted(project, name, source, expected):
    assert look(project, ref(4800000, project.asset(name, source)), colors=COLORS) == expected
    assert f"1 custom shader ({name}" in project.warnings
