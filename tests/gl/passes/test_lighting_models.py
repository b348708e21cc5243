"""Each lighting model, workflow and map besides URP's default, and gamma colour space."""

import numpy as np
import pytest

from support.lighting import (
    ALBEDO,
    AMBIENT,
    LIGHT_COLOR,
    SUN,
    TO_LIGHT,
    Chart,
    clamped_dot,
    metallic_workflow,
    rotation_matrix,
    specular_workflow,
    standard_direct,
    standard_environment,
    texels,
    unit,
    urp_direct,
    urp_environment,
    urp_lit,
)
from support.program import read_png, to_byte, to_linear
from support.staging import at, camera, close, quad, stage, unlit

both_paths = pytest.mark.parametrize("renderer", ["forward", "deferred"])
BASE, LIGHT, AROUND = to_linear(ALBEDO), to_linear(LIGHT_COLOR), to_linear(AMBIENT)
SPECULAR = [0.3, 0.6, 0.45]
PLASTIC = metallic_workflow(BASE, 0)
TANGENT_TO_WORLD = rotation_matrix((20, -30, 0)) @ np.diag([1, 1, -1])


def lambert(n, v, albedo=BASE):
    return albedo * (AROUND + LIGHT * clamped_dot(n, TO_LIGHT))


def standard(colors, smoothness, gamma=False):
    light, around = (np.array(LIGHT_COLOR), np.array(AMBIENT)) if gamma else (LIGHT, AROUND)
    return lambda n, v: light * standard_direct(colors, smoothness, n, v, gamma=gamma) + around * (
        colors[0] + standard_environment(colors, smoothness, n, v, gamma)
    )


@both_paths
@pytest.mark.parametrize("space", ["linear", "gamma"])
def test_standard_brdf(urp, renderer, space):
    gamma = space == "gamma"
    albedo, dielectric = (np.array(ALBEDO), 0.2209163) if gamma else (BASE, 0.04)
    chart = Chart(urp, 3)
    for metallic, smoothness, rotation in [(0, 0.1, (0, -80, 0)), (0, 0.7, (0, 65, 0)), (0.6, 0.4, (20, -30, 0))]:
        expect = standard(metallic_workflow(albedo, metallic, dielectric), smoothness, gamma)
        chart.add({"metallic": metallic, "smoothness": smoothness}, expect, rotation)
    chart.check(renderer, {"brdf": "standard"}, color_space=space, tolerance=2)


def test_standard_glass_hides_what_it_reflects(urp):
    behind, alpha = to_linear(np.array([60, 150, 90]) / 255), 0.3
    diffuse, specular, reflectivity = metallic_workflow(BASE, 0.5)
    glass, through = standard((diffuse * alpha, specular, reflectivity), 0.5), (1 - alpha) * (1 - reflectivity)
    chart = Chart(urp, 1)
    material = {"surface": "transparent", "blend": "premultiply", "color": [*ALBEDO, alpha], "metallic": 0.5}
    chart.add(material, lambda n, v: glass(n, v) + through * behind)
    chart.check(environment={"brdf": "standard"}, background=(60, 150, 90))


@both_paths
def test_lambert_blinn_phong_and_baked(urp, renderer):
    def blinn_phong(gloss):
        highlight = gloss * LIGHT * to_linear(SPECULAR)
        return lambda n, v: lambert(n, v) + highlight * clamped_dot(n, unit(TO_LIGHT + v)) ** 2 ** (10 * 0.3 + 1)

    shiny = {"lighting_model": "blinn_phong", "specular_color": SPECULAR, "smoothness": 0.3}
    glossy_texture = {"texture": texels(urp, "t.png", [(255, 255, 255, 102)]), "base_alpha": "specular"}
    chart = Chart(urp, 4)
    chart.add({"lighting_model": "lambert", "metallic": 1}, lambert)
    chart.add(shiny, blinn_phong(1))
    chart.add({**shiny, **glossy_texture}, blinn_phong(0.4))
    chart.add({"lighting_model": "baked"}, lambda n, v: BASE * AROUND)
    chart.check(renderer)


def test_lamps_may_give_only_diffuse_light(urp):
    alloy = metallic_workflow(BASE, 0.6)
    chart = Chart(urp, 1)
    material = {"metallic": 0.6, "diffuse_lamps": True}
    chart.add(material, lambda n, v: urp_lit(alloy, 0.5, n, v) + 0.5 * LIGHT * alloy[0] * clamped_dot(n, TO_LIGHT))
    chart.check(lights=[SUN, {**SUN, "intensity": 0.5}])


def test_specular_workflow_and_smoothness_from_alpha(urp):
    mapped = specular_workflow(BASE, to_linear(SPECULAR) * to_linear(np.array([250, 120, 200]) / 255))
    keys = {"workflow": "specular", "specular_color": SPECULAR, "smoothness": 0.8}
    chart = Chart(urp, 3)
    chart.add(keys, lambda n, v: urp_lit(specular_workflow(BASE, to_linear(SPECULAR)), 0.8, n, v))
    specular_map = texels(urp, "s.png", [(250, 120, 200, 153)])
    chart.add({**keys, "specular_map": specular_map}, lambda n, v: urp_lit(mapped, 0.8 * 0.6, n, v))
    from_alpha = {"texture": texels(urp, "t.png", [(255, 255, 255, 51)]), "base_alpha": "smoothness", "metallic": 1}
    # The alpha no longer cuts it out.
    chart.add({**from_alpha, "surface": "cutout"}, lambda n, v: urp_lit(metallic_workflow(BASE, 1), 0.1, n, v))
    chart.check()


@both_paths
def test_highlights_and_reflections_switch_off(urp, renderer):
    alloy = metallic_workflow(BASE, 0.7)
    sky, equator, ground = [0.9, 0.2, 0.1], AMBIENT, [0.1, 0.8, 0.3]
    mean = (to_linear(sky) + 4 * AROUND + to_linear(ground)) / 6  # of a parabola in y, over the sphere

    def expect(n, v):
        direct = LIGHT * alloy[0] * clamped_dot(n, TO_LIGHT)
        return direct + AROUND * alloy[0] + mean * urp_environment(alloy, 0.5, n, v)

    chart = Chart(urp, 1)
    chart.add({"metallic": 0.7, "specular_highlights": False, "environment_reflections": False}, expect, (0, -20, 0))
    chart.check(renderer, {"ambient": {"sky": sky, "equator": equator, "ground": ground}})


@pytest.mark.parametrize("brdf, gain", [("urp", 2), ("standard", 4.5948)])
def test_detail_maps(urp, brdf, gain):
    detail = to_linear(np.array([150, 90, 120]) / 255) * gain
    base, fine = np.array([170, 110, 240]) / 127.5 - 1, (np.array([100, 190, 230]) / 127.5 - 1) * [0.7, 0.7, 1]
    if brdf == "standard":
        base[2], fine[2] = (np.sqrt(1 - x * x - y * y) for x, y, _ in (base, fine))
        both = [*(base + fine)[:2], base[2] * fine[2]]
    else:
        t, u = base + [0, 0, 1], unit(fine) * [-1, -1, 1]
        both = t * np.dot(t, u) / t[2] - u
    colored = {
        "detail_map": {**texels(urp, "d.png", [(0, 0, 0), (150, 90, 120)]), "tiling": [0.2, 1], "offset": [0.6, 0]},
        "detail_mask": texels(urp, "m.png", [(0, 0, 0, 153)]),
        "detail_strength": 0.5,
    }
    bumped = {
        "normal_map": texels(urp, "n.png", [(170, 110, 240)]),
        "detail_normal_map": texels(urp, "f.png", [(100, 190, 230)]),
        "detail_normal_scale": 0.7,
    }
    chart = Chart(urp, 2)
    chart.add({"lighting_model": "lambert", **colored}, lambda n, v: lambert(n, v, BASE * (0.7 + 0.3 * detail)))
    chart.add({"lighting_model": "lambert", **bumped}, lambda n, v: lambert(unit(TANGENT_TO_WORLD @ both), v))
    chart.check(environment={"brdf": brdf})


def test_height_map_shifts_the_texture_towards_the_eye(urp):
    ramp = texels(urp, "r.png", *[[(u, v, 0) for u in range(0, 256, 2)] for v in range(254, -1, -2)])

    def expect(n, v):
        x, y, z = v @ TANGENT_TO_WORLD
        uv = 0.5 + (0.8 - 0.5) * 0.9 * np.array([x, y]) / (z + 0.42)
        return np.array([*(uv * 256 - 1) / 255, 0])

    material = {"lighting_model": "baked", "color": "#ffffff", "texture": {**ramp, "mipmaps": False}}
    chart = Chart(urp, 1)
    chart.add({**material, "height_map": texels(urp, "h.png", [(0, 204, 0)]), "height_scale": 0.9}, expect)
    chart.check(environment={"ambient": "#ffffff"}, color_space="gamma")


@both_paths
def test_splat_mixes_its_layers_by_weight(urp, renderer):
    colors = np.array([(200, 40, 10), (20, 180, 60), (90, 90, 250), (255, 255, 0), (10, 200, 200)])
    layers = [{"texture": texels(urp, f"{i}.png", [tuple(color)])} for i, color in enumerate(colors)]
    layers[1] |= {"metallic": 1, "color": [0.5, 1, 1]}
    layers[4] |= {"smoothness": 0.9, "normal_map": texels(urp, "n.png", [(220, 128, 215)])}
    # The last three channels of the second map have no layer.
    control = [texels(urp, "a.png", [(30, 60, 0, 10)]), texels(urp, "b.png", [(100, 255, 255, 255)])]
    weights = np.array([30, 60, 0, 10, 100]) / 200
    albedo = weights @ (to_linear(colors / 255) * to_linear([[1, 1, 1], [0.5, 1, 1], *[[1, 1, 1]] * 3]))
    tilt = 220 / 127.5 - 1
    normal = unit(TANGENT_TO_WORLD @ [tilt, 0, 1 + np.sqrt(1 - tilt**2)])
    chart = Chart(urp, 1)
    material = {"color": "#ffffff", "splat": {"control_maps": control, "layers": layers}}
    chart.add(material, lambda n, v: urp_lit(metallic_workflow(albedo, 0.3), 0.45, normal, v))
    chart.check(renderer, tolerance=2)


def test_blend_factors_colour_intensity_and_the_fog_switch(urp):
    behind, glass = to_linear(np.array([160, 150, 220]) / 255), {"shader": "unlit", "surface": "transparent"}
    chart = Chart(urp, 3)
    soft = {"source": "one", "dest": "one_minus_src_color"}
    chart.add({**glass, "blend_factors": soft, "fog": False}, lambda n, v: BASE + (1 - BASE) * behind)
    darken = {"source": "src_alpha", "dest": "one", "op": "reverse_subtract"}
    chart.add(
        {**glass, "color": [*ALBEDO, 0.4], "blend_factors": darken, "fog": False}, lambda n, v: behind - 0.4 * BASE
    )
    chart.add({"shader": "unlit", "color_intensity": 1.5, "fog": False}, lambda n, v: 1.5 * BASE)
    chart.check(environment={"fog": {"density": 1}}, background=(160, 150, 220))


def test_gamma_space_lights_blends_and_fogs_srgb_values_as_they_are(urp):
    behind, texel, fog = np.array([60, 150, 90]) / 255, np.array([250, 130, 200]) / 255, np.array([0.2, 0.7, 0.9])
    plastic = metallic_workflow(np.array(ALBEDO) * texel, 0)

    def lit(n, v):
        ambient = np.array(AMBIENT) * (plastic[0] + urp_environment(plastic, 0.5, n, v))
        return 0.75 * (0.6 * np.array(LIGHT_COLOR) * urp_direct(plastic, 0.5, n, v) + ambient) + 0.25 * fog

    chart = Chart(urp, 2)
    chart.add({"texture": texels(urp, "t.png", [(250, 130, 200)])}, lit)
    glass = {"shader": "unlit", "surface": "transparent", "color": [*ALBEDO, 0.4], "fog": False}
    chart.add(glass, lambda n, v: 0.4 * np.array(ALBEDO) + 0.6 * behind)
    environment = {"fog": {"mode": "linear", "end": 40, "color": fog.tolist()}}
    keys = {"color_space": "gamma", "pipeline": "builtin", "lights": [{**SUN, "intensity": 0.6}]}
    chart.check(environment=environment, background=(60, 150, 90), **keys)


def test_one_process_draws_scenes_of_both_spaces(urp):
    objects = [
        quad({"shader": "unlit", "texture": texels(urp, "t.png", [(200, 90, 30)]), "color": [0.5] * 3}, 1, size=9)
    ]
    names = [urp.write(stage(objects, color_space=s), f"{i}.json") for i, s in enumerate(["linear", "gamma", "linear"])]
    urp.run(*names, "--jobs", 1, "-o", "{name}.png")
    linear = to_byte(to_linear(np.array([200, 90, 30]) / 255) * to_linear(0.5))
    for index, expected in enumerate([linear, (100, 45, 15), linear]):
        assert close(read_png(urp.folder / f"{index}.png"), expected, 1)


@pytest.mark.parametrize("space", ["linear", "gamma"])
def test_additive_light_stays_visible_with_alpha(urp, space):
    color = np.array([200, 100, 0])
    glow = quad(unlit(tuple(color), surface="transparent", blend="additive"), 2)
    image = urp.render(stage([glow], [camera(background=(20, 30, 60, 0))], color_space=space), "--alpha")
    *straight, alpha = np.array(at(image, 0.5, 0.5)) / 255
    decode = to_linear if space == "linear" else np.array
    assert close(decode(straight) * alpha, decode(color / 255), 0.01) and straight[0] == 1
    assert at(image, 0.05, 0.05) == (20, 30, 60, 0)


@pytest.mark.parametrize(
    "material, message",
    [
        ({"blend_factors": {"source": "one", "dest": "one"}}, "blending is off"),
        ({"height_map": {"path": "t.png", "cubemap": "latitude_longitude"}}, "cubemap"),
        ({"splat": {"control_maps": ["t.png"], "layers": [{}] * 5}}, "add a second"),
        ({"splat": {"control_maps": [{"render_texture": "R"}], "layers": [{}]}}, "name an image"),
    ],
)
def test_keys_that_cannot_work_are_refused(urp, material, message):
    texels(urp, "t.png", [(0, 0, 0)])
    scene = stage([quad(material, 1)], render_textures=[{"name": "R"}])
    assert message in urp.run(urp.write(scene), "--no-render", status=2).stderr
