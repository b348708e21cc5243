"""glTF's material extensions, against the formulas of their specifications in URP's BRDF."""

import numpy as np
import pytest
from PIL import Image

from support.gltf import Gltf, seen_from_front, unlit
from support.program import to_byte, to_linear

BASE = np.array([0.6, 0.3, 0.1])
# The light is 60 degrees from the normal and the view along it.
LIGHT = {"rotation": [60, 180, 0]}
N_L, N_H = 0.5, np.cos(np.radians(30))


def material(roughness=0.6, metallic=0, **extensions):
    pbr = {"baseColorFactor": [*BASE, 1], "metallicFactor": metallic, "roughnessFactor": roughness}
    return {
        "pbrMetallicRoughness": pbr,
        "extensions": {f"KHR_materials_{key}": value for key, value in extensions.items()},
    }


def highlight(roughness):
    alpha = roughness**2
    return alpha**2 / ((N_H**2 * (alpha**2 - 1) + 1.00001) ** 2 * N_H**2 * (4 * alpha + 2))


def lit(reflectance=0.04):
    return (BASE * (1 - np.max(reflectance)) + reflectance * highlight(0.6)) * N_L


def texel(urp, model, *rgba):
    name = "-".join(map(str, rgba)) + ".png"
    Image.new("RGBA", (1, 1), rgba).save(urp.folder / name)
    return model.texture(name)


def shades(urp, model, materials, **scene):
    """Of squares in a row."""
    for place, entry in enumerate(materials):
        model.square(entry, translation=[2 * place - 3, 0, 0])
    return urp.render(seen_from_front(urp, model, size=4, **scene), "--strict")[16, 4 : 8 * len(materials) : 8]


def test_ior_and_specular_set_what_a_dielectric_reflects(urp):
    model = Gltf().require("KHR_materials_ior", "KHR_materials_specular")
    maps = {
        "specularTexture": texel(urp, model, 9, 9, 9, 102),
        "specularColorTexture": texel(urp, model, 255, 188, 0, 9),
    }
    materials = [
        material(ior={"ior": 3}),
        material(specular={"specularFactor": 0.5, "specularColorFactor": [1, 10, 40]}),
        material(ior={"ior": 9}, specular=maps),
        material(metallic=1, specular={"specularFactor": 0}),
    ]
    expected = [
        lit(0.25),
        lit(0.5 * np.array([0.04, 0.4, 1])),
        lit(0.4 * 0.64 * to_linear([1, 188 / 255, 0])),
        BASE * highlight(0.6) * N_L,
    ]
    assert shades(urp, model, materials, lights=[LIGHT]) == pytest.approx(to_byte(expected), abs=1.5)


def test_specular_scales_reflections_too(urp):
    materials = [material(0, ior={"ior": 3}, specular={"specularFactor": factor}) for factor in (0, 0.5)]
    expected = [BASE, BASE * (1 - 0.125) + 0.125]
    assert shades(urp, Gltf(), materials, ambient="#ffffff") == pytest.approx(to_byte(expected), abs=1.5)


def test_a_clear_coat_adds_its_own_highlight(urp):
    model = Gltf().require("KHR_materials_clearcoat")
    coat = {"clearcoatFactor": 0.8, "clearcoatRoughnessFactor": 0.7}
    mapped = {**coat, "clearcoatTexture": texel(urp, model, 204, 0, 0, 0)}
    mapped["clearcoatRoughnessTexture"] = texel(urp, model, 0, 153, 0, 0)
    # Tilted 30 degrees towards the light, the coat mirrors it.
    mapped["clearcoatNormalTexture"] = texel(urp, model, 128, 191, 238, 255)
    mirrored = N_H / (0.42**4 * N_H**2 * (4 * 0.42**2 + 2))
    expected = [
        lit() * (1 - 0.8 * 0.04) + 0.8 * 0.04 * highlight(0.7) * N_L,
        lit() * (1 - 0.64 * 0.04) + 0.64 * 0.04 * mirrored,
    ]
    materials = [material(clearcoat=coat), material(clearcoat=mapped)]
    assert shades(urp, model, materials, lights=[LIGHT]) == pytest.approx(to_byte(expected), abs=2)


def test_sheen_follows_the_charlie_distribution(urp):
    model = Gltf().require("KHR_materials_sheen")
    color = np.array([0.1, 0.5, 1])
    plain = {"sheenColorFactor": list(color), "sheenRoughnessFactor": 1}
    mapped = {**plain, "sheenColorTexture": texel(urp, model, 255, 255, 188, 0)}
    mapped["sheenRoughnessTexture"] = texel(urp, model, 0, 0, 0, 204)

    def lobe(roughness):
        return (2 + roughness**-2) * 0.5 ** (roughness**-2) / 2 * N_L / 4

    expected = [lit() + color * lobe(1), lit() + color * [1, 1, to_linear(188 / 255)] * lobe(0.8)]
    materials = [material(sheen=plain), material(sheen=mapped)]
    assert shades(urp, model, materials, lights=[LIGHT]) == pytest.approx(to_byte(expected), abs=1.5)


def test_specular_glossiness_uses_both_of_its_maps(urp):
    model = Gltf().require("KHR_materials_pbrSpecularGlossiness")
    glossy = {"diffuseFactor": [*BASE, 1], "specularFactor": [0.2, 0.5, 1], "glossinessFactor": 0.8}
    glossy["diffuseTexture"] = texel(urp, model, 188, 255, 255, 255)
    glossy["specularGlossinessTexture"] = texel(urp, model, 255, 255, 188, 102)
    half = to_linear(188 / 255)
    expected = (BASE * [half, 1, 1] * (1 - half) + np.array([0.2, 0.5, half]) * highlight(1 - 0.32)) * N_L
    [shade] = shades(urp, model, [material(pbrSpecularGlossiness=glossy)], lights=[LIGHT])
    assert shade == pytest.approx(to_byte(expected), abs=1.5)


def test_glass_tints_and_a_volume_absorbs_what_is_behind(urp):
    model = Gltf().require("KHR_materials_transmission", "KHR_materials_volume")
    behind, survives = np.array([0.5, 0.8, 1]), np.array([0.9, 0.6, 0.8])
    model.square(unlit(*behind), translation=[0, 0, -5], scale=[4, 4, 4])
    clear = {"transmissionFactor": 1}
    volume = {"thicknessFactor": 5, "attenuationColor": list(survives), "attenuationDistance": 1.5}
    volume["thicknessTexture"] = texel(urp, model, 0, 153, 0, 0)
    materials = [
        material(0, transmission=clear),
        material(0, transmission={"transmissionFactor": 0.5, "transmissionTexture": texel(urp, model, 204, 0, 0, 0)}),
        material(0, transmission=clear, volume=volume),
        material(0, metallic=1, transmission=clear),
    ]
    through = behind * BASE * 0.96
    expected = [through, through * 0.4, through * survives**2, [0, 0, 0]]
    assert shades(urp, model, materials) == pytest.approx(to_byte(expected), abs=1.5)


@pytest.mark.parametrize("thickness, roughness", [(0, 0), (2, 0), (0, 1)])
def test_a_volume_refracts_and_rough_glass_blurs(urp, thickness, roughness):
    # Behind a pane that is turned 60 degrees, the right half is white.
    model = Gltf()
    model.square(unlit(1, 1, 1), translation=[4, 0, -9], scale=[4, 4, 4])
    glass = material(roughness, transmission={"transmissionFactor": 1}, volume={"thicknessFactor": thickness / 4})
    model.square(glass, rotation=[0, 0.5, 0, N_H], scale=[4, 4, 4])
    row = urp.render(seen_from_front(urp, model))[16, :, 0]
    bend = np.radians(60) - np.arcsin(N_H / 1.5)
    edge = np.argmax(row > row[-1] * 0.72)
    assert edge == pytest.approx(16 + 8 * thickness * np.sin(bend), abs=1)
    assert (((row > 9) & (row < row[-1] - 9)).sum() > 3) == (roughness > 0)


def test_glass_asks_for_the_opaque_texture_and_blends_without_it(urp):
    model = Gltf()
    model.square(unlit(1, 1, 1), translation=[0, 0, -5])
    model.square(material(0, transmission={"transmissionFactor": 1}))
    scene = seen_from_front(urp, model)
    assert "copy_color" in str(urp.trace(scene))
    scene["cameras"][0]["opaque_texture"] = False
    assert urp.render(scene)[16, 16] == pytest.approx(to_byte([BASE.mean() * 0.96] * 3), abs=1.5)


def test_a_volume_before_a_clear_background_is_see_through(urp):
    model = Gltf()
    model.square(material(0, transmission={"transmissionFactor": 1}, volume={"thicknessFactor": 1}))
    scene = seen_from_front(urp, model)
    scene["cameras"][0]["background"] = "#00000000"
    assert urp.render(scene, "--alpha")[16, 16, 3] == pytest.approx(255 * (1 - BASE.min() * 0.96), abs=1.5)
