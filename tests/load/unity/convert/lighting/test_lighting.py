"""Lights, skies, ambient light, fog and reflection probes."""

import pytest

from support.program import to_linear
from support.unity import builtin, ref, rgba, turn, xyz

SPOT, DIRECTIONAL, POINT = range(3)
SOFT = {"m_Type": 2}


@pytest.fixture
def light(project):
    """Adds a light to a scene that has a camera."""
    project.scene.camera()

    def add(name, kind, urp=None, **fields):
        node = project.scene.node(name, rotation=turn(0, 50))
        if urp:
            project.scene.script(node, "light_data", **urp)
        return project.scene.component(node, "Light", m_Type=kind, **fields)

    return add


def test_intensity_is_gamma_unless_the_project_or_urp_says_linear(project, light):
    light("Sun", DIRECTIONAL, m_Intensity=2)
    assert project.named("lights")["Sun"] == {
        "name": "Sun",
        "rotation": [50, 0, 0],
        "type": "directional",
        "intensity": 2,
    }
    project.settings("GraphicsSettings", m_LightsUseLinearIntensity=0)
    assert project.named("lights")["Sun"]["intensity"] == pytest.approx(2**2.2)
    project.use_urp()
    assert project.named("lights")["Sun"]["intensity"] == 2
    project.settings("PlayerSettings", "ProjectSettings", m_ActiveColorSpace=0)
    scene = project.convert()
    assert (scene["color_space"], scene["lights"][0]["intensity"], project.warnings) == ("gamma", 2, "")


def test_color_temperature(project, light):
    light("Bulb", POINT, m_UseColorTemperature=1, m_ColorTemperature=2856)
    assert "color" not in project.named("lights")["Bulb"]
    project.use_urp()
    # CIE illuminant A, at x = 0.4476 and y = 0.4074, in sRGB.
    assert project.named("lights")["Bulb"]["color"] == pytest.approx([1, 0.698, 0.391], abs=0.01)


def test_builtin_shadows_follow_the_quality_level(project, light):
    project.settings(
        "QualitySettings",
        m_QualitySettings=[{"shadows": 1, "shadowCascades": 2, "shadowDistance": 20, "shadowResolution": 1}],
    )
    light("Sun", DIRECTIONAL, m_Shadows={**SOFT, "m_Strength": 0.5})
    assert (
        project.named("lights")["Sun"].items()
        >= {
            "shadows": "hard",
            "cascades": 2,
            "shadow_distance": 20,
            "shadow_resolution": 4096,  # the power of two above 3.8 x 0.5 x 1920 pixels
            "shadow_strength": 0.5,
        }.items()
    )


@pytest.mark.parametrize("cascades, count", [({"m_ShadowCascadeCount": 3}, 3), ({"m_ShadowCascades": 2}, 4)])
def test_urp_shadows_only_its_main_light_by_default(project, light, cascades, count):
    project.use_urp(m_SoftShadowsSupported=1, **cascades)
    light("Fill", DIRECTIONAL, m_Shadows=SOFT, m_Intensity=0.5)
    light("Sun", DIRECTIONAL, m_Shadows=SOFT)
    light("Torch", SPOT, m_Shadows=SOFT, m_SpotAngle=40, m_InnerSpotAngle=50)
    lights = project.named("lights")
    assert [entry.get("shadows") for entry in lights.values()] == [None, "soft", None]
    assert lights["Sun"]["cascades"] == count
    assert lights["Torch"]["inner_spot_angle"] == 40


def test_without_linear_intensity_the_product_of_colour_and_intensity_is_converted(project, light):
    project.settings("GraphicsSettings", m_LightsUseLinearIntensity=0)
    light("Lamp", POINT, m_Intensity=1.5, m_Color=rgba(0.9, 0.5, 0.1))
    lamp = project.named("lights")["Lamp"]
    assert to_linear(lamp["color"]) * lamp["intensity"] == pytest.approx([1.35**2.2, *to_linear([0.75, 0.15])], 1e-4)


def test_builtin_filters_biases_and_splits(project, light):
    level = {"shadowCascades": 4, "shadowCascade4Split": xyz(0.125, 0.25, 0.5), "shadowResolution": 0}
    project.settings("QualitySettings", m_QualitySettings=[level])
    light("Sun", DIRECTIONAL, m_Shadows={**SOFT, "m_Bias": 0.25, "m_NormalBias": 0.75})
    light("Torch", SPOT, m_Shadows={**SOFT, "m_CustomResolution": 200})
    sun, torch = project.named("lights").values()
    keys = ["shadow_filter", "shadow_bias_target", "shadow_bias", "shadow_normal_bias", "cascade_splits"]
    assert [sun[key] for key in keys] == ["tent_7x7", "casters", 0.25, 0.75, [0.125, 0.25, 0.5]]
    assert "shadow_resolution" not in sun  # 2048: the power of two above 3.8 x 0.25 x 1920 pixels
    assert (torch["shadow_filter"], torch["shadow_resolution"]) == ("tent_3x3", 256)


def test_urp_filters_biases_and_splits(project, light):
    project.use_urp(
        m_SoftShadowsSupported=1,
        m_SoftShadowQuality=3,
        m_AdditionalLightShadowsSupported=1,
        m_AdditionalLightsShadowResolutionTierMedium=512,
        m_ShadowCascadeCount=2,
        m_Cascade2Split=0.375,
        m_CascadeBorder=0.25,
        m_ShadowDepthBias=2,
        m_ShadowNormalBias=3,
    )
    own = {"m_UsePipelineSettings": 0, "m_SoftShadowQuality": 1, "m_AdditionalLightsShadowResolutionTier": 1}
    light("Sun", DIRECTIONAL, m_Shadows={**SOFT, "m_Bias": 0.5})
    light("Torch", SPOT, own, m_Shadows={**SOFT, "m_Bias": 0.5, "m_NormalBias": 0.25})
    light("Bulb", POINT, m_Shadows=SOFT)
    lights = project.convert()["lights"]
    found = [(entry["shadow_filter"], entry["shadow_bias"], entry["shadow_normal_bias"]) for entry in lights]
    assert found == [("tent_7x7", 2, 3), ("tent_3x3", 0.5, 0.25), ("tent_7x7", 2, 0)]
    assert (lights[0]["cascade_splits"], lights[0]["shadow_fade"], lights[1]["shadow_resolution"]) == (
        [0.375],
        0.25,
        512,
    )


def test_cookies(project, light):
    image = project.image("Cookie.png", [[(9, 9, 9)]])
    light(
        "Sun",
        DIRECTIONAL,
        {"m_LightCookieSize": xyz(2, 3), "m_LightCookieOffset": xyz(4, 5)},
        m_Cookie=image,
        m_CookieSize=7,
    )
    light("Torch", SPOT, m_Cookie=image, m_SpotAngle=40)
    light("Bulb", POINT, m_Cookie=image)
    sun, torch, bulb = project.convert()["lights"]
    assert (sun["cookie_channel"], sun["cookie_size"], torch["inner_spot_angle"]) == ("alpha", [7, 7], 40)
    assert "cookie" not in bulb and "wrong shape for its light (Bulb" in project.warnings
    project.use_urp()
    sun = project.named("lights")["Sun"]
    assert (sun.get("cookie_channel"), sun["cookie_size"], sun["cookie_offset"]) == (None, [2, 3], [4, 5])


@pytest.mark.parametrize("mode, limit, masked", [(0, 1, True), (2, None, False)])
def test_forward_plus_has_no_limit_for_an_object_and_no_masks(project, light, mode, limit, masked):
    renderer = project.scriptable("Renderer", "universal", m_RenderingMode=mode)
    project.use_urp([renderer], m_AdditionalLightsPerObjectLimit=1)
    for name in "AB":
        light(name, POINT, m_CullingMask={"m_Bits": 2})
    scene = project.convert()
    assert (scene.get("environment", {}).get("lights_per_object"), "culling_mask" in scene["lights"][0]) == (
        limit,
        masked,
    )


def test_rendering_layers_count_only_where_the_pipeline_has_them(project, light):
    light("New", POINT, {"m_RenderingLayers": 6}, m_RenderingLayerMask=1)
    light("Plain", POINT, m_RenderingLayerMask=8)
    for supported, expected in [(0, [None, None]), (1, [[1, 2], [3]])]:
        project.use_urp(m_SupportsLightLayers=supported)
        assert [entry.get("rendering_layers") for entry in project.convert()["lights"]] == expected


@pytest.mark.parametrize("count, mode, reported", [(2, 0, False), (1, 0, True), (1, 1, False), (4, 2, True)])
def test_lights_that_builtin_would_shade_per_vertex_are_reported(project, light, count, mode, reported):
    project.settings("QualitySettings", m_QualitySettings=[{"pixelLightCount": count}])
    light("Sun", DIRECTIONAL)
    light("Lamp", POINT, m_RenderMode=mode)
    project.convert()
    assert ("(Lamp: lit per pixel" in project.warnings) == reported


def test_ambient_colours_above_white(project, light):
    found = environment(project, m_AmbientMode=3, m_AmbientSkyColor=rgba(2, 1.5, 0.5))
    assert to_linear(found["ambient"]) * found["ambient_intensity"] == pytest.approx(
        [2**2.2, 1.5**2.2, float(to_linear(0.5))], 1e-4
    )


def test_shadows_stay_within_the_limit(project, light):
    for index in range(40):
        light(f"Lamp{index}", POINT, m_Shadows=SOFT)
    assert 30 < sum("shadows" in entry for entry in project.convert()["lights"]) <= 32
    assert "over the limit" in project.warnings


def test_the_sun_source_and_halos(project, light):
    light("Light", DIRECTIONAL, m_Intensity=3)
    sun = light("Light", DIRECTIONAL)
    light("Lamp", POINT, m_DrawHalo=1, m_Range=8)
    project.scene.component(project.scene.node("Glow"), "Halo", m_Size=3, m_Color={"rgba": 0xFF0000FF})
    project.scene.add("RenderSettings", m_Sun=ref(sun), m_HaloStrength=0.25)
    scene = project.convert()
    assert scene["environment"]["sun"] == scene["lights"][1]["name"] != "Light"
    assert [entry["halo"] for entry in scene["lights"][2:]] == [{"size": 2}, {"color": "#ff0000", "size": 3}]


def environment(project, **settings):
    project.scene.add("RenderSettings", settings, file_id=2)
    found = project.convert()["environment"]
    assert found.pop("brdf") == "standard"
    return found or None


def test_ambient_light_and_fog(project, light):
    light("Sun", DIRECTIONAL)
    colors = {
        "m_AmbientSkyColor": rgba(0, 0, 1),
        "m_AmbientEquatorColor": rgba(0, 1, 0),
        "m_AmbientGroundColor": rgba(1, 0, 0),
        "m_AmbientIntensity": 2,
    }
    assert environment(project, m_SkyboxMaterial=builtin(10304), **colors) == {
        "ambient_intensity": pytest.approx(2**2.2)
    }
    assert environment(project, m_SkyboxMaterial=ref(0), **colors) == {
        "skybox": None,
        "ambient": "#0000ff",
        "reflection_intensity": 0,
    }
    assert environment(project, m_AmbientMode=1, **colors) == {
        "ambient": {"sky": "#0000ff", "equator": "#00ff00", "ground": "#ff0000"}
    }
    assert environment(project, m_Fog=1, m_FogMode=1, m_LinearFogEnd=50, m_FogDensity=1) == {
        "fog": {"mode": "linear", "end": 50}
    }
    assert environment(project, m_Fog=0, m_FogMode=1) is None


def test_skies(project, light):
    light("Sun", DIRECTIONAL)
    wide = project.image("Wide.png", [[(0, 0, 0)] * 2])

    def sky(shader, **parts):
        found = environment(project, m_SkyboxMaterial=project.material("Sky", shader, **parts))
        return found and found["skybox"]

    assert sky(builtin(106), floats={"_SunDisk": 0, "_Exposure": 2}) == {
        "type": "procedural",
        "exposure": 2,
        "sun_size": 0,
    }
    panorama = sky(builtin(108), textures={"_MainTex": wide}, floats={"_Rotation": 90, "_Exposure": 2})
    assert panorama.pop("texture")["path"] == "Game/Assets/Wide.png"
    assert panorama == {"type": "panoramic", "rotation": 90, "exposure": pytest.approx(2**2.2)}
    assert sky(ref(4800000, "e" * 32)) is None and "(Sky: the default sky)" in project.warnings


def test_a_cameras_own_six_sided_sky(project):
    faces = {
        f"_{face}Tex": project.image(f"{face}.png", [[(40 * index, 0, 200)]])
        for index, face in enumerate(["Front", "Back", "Left", "Right", "Up", "Down"])
    }
    node = project.scene.node("Main", rotation=turn(1, 90))
    project.scene.component(node, "Camera")
    project.scene.component(node, "Skybox", m_CustomSkybox=project.material("Sky", builtin(104), textures=faces))
    assert tuple(project.render()[20, 20]) == pytest.approx((80, 0, 200), abs=2)  # +X is "left"


def test_reflection_probes(project):
    project.scene.camera()
    project.scene.component(
        project.scene.node("Hall", position=(1, 2, 3)),
        "ReflectionProbe",
        m_BoxSize=xyz(4, 5, 6),
        m_BoxProjection=1,
        m_Resolution=32,
    )
    assert project.convert()["reflection_probes"] == [
        {"name": "Hall", "position": [1, 2, 3], "box_size": [4, 5, 6], "box_projection": True, "resolution": 32}
    ]
