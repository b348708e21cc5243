"""Khronos's asset-generator models, against their manifest and reference pictures.

The references were lit differently and have a photograph behind the model, so only the outline and
the layout of textures are compared.
"""

import json
import warnings

import numpy as np
import pytest
from PIL import Image, ImageFilter

from support.program import DATA, Program, read_png

FOLDER = DATA / "gltf-conformance"
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="the outside test data is not there")


def entries():
    manifest = json.loads((FOLDER / "Manifest.json").read_text())
    return [model for group in manifest for model in group["models"] if (FOLDER / model["fileName"]).exists()]


def scene_for(entry):
    x, y, z = entry["camera"]["translation"]
    return {
        "width": 200,
        "height": 200,
        "environment": {"skybox": None, "ambient": {"sky": "#ffffff", "equator": "#c0c0c0", "ground": "#202020"}},
        "objects": [{"model": str(FOLDER / entry["fileName"])}],
        "cameras": [
            {
                "position": [-x, y, z],
                "look_at": [0, 0, 0],
                "fov": np.degrees(0.8),
                "near": 0.05,
                "clear": "color",
                "background": "#00000000",
            }
        ],
    }


class Pair:
    """Our picture of one model, and the reference."""

    def __init__(self, entry, rendered):
        self.model = json.loads((FOLDER / entry["fileName"]).read_text())
        self.camera = tuple(entry["camera"]["translation"])
        self.ours = rendered[..., :3]
        with Image.open(FOLDER / entry["sampleImageName"]) as reference:
            self.reference = np.asarray(reference.convert("RGB").reduce(2)).astype(int)
        alpha = Image.fromarray(rendered[..., 3].astype(np.uint8))
        self.inside = np.asarray(alpha.filter(ImageFilter.MinFilter(3))) == 255
        self.outside = np.asarray(alpha.filter(ImageFilter.MaxFilter(3))) == 0


@pytest.fixture(scope="module")
def pairs(tmp_path_factory):
    urp = Program(tmp_path_factory.mktemp("conformance"))
    pictured = {
        entry["fileName"][:-5]: entry
        for entry in entries()
        if entry.get("sampleImageName", "").endswith(".png")
        and entry.get("loadable", True)
        and (FOLDER / entry["sampleImageName"]).exists()
    }
    scenes = [urp.write(scene_for(entry), f"{name}.json") for name, entry in pictured.items()]
    urp.run(*scenes, "-o", "{name}.png", "--alpha", "--no-trace")
    return {name: Pair(entry, read_png(urp.folder / f"{name}.png")) for name, entry in pictured.items()}


def test_each_model_loads_or_is_refused_as_the_manifest_says(urp):
    refused = [entry["fileName"] for entry in entries() if entry.get("loadable") is False]
    loadable = [FOLDER / entry["fileName"] for entry in entries() if entry["fileName"] not in refused]
    urp.run(*loadable, "--no-render")
    assert refused
    for name in refused:
        assert "[unsupported]" in urp.run(FOLDER / name, "--no-render", status=2).stderr


def backdrop(group):
    """The photograph, wherever several references show it; NaN elsewhere."""
    shown = np.array([np.where(pair.outside[..., None], pair.reference, np.nan) for pair in group], np.float32)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        median = np.nanmedian(shown, axis=0)
    return np.where(np.isfinite(shown).sum(axis=0) >= 3, median, np.nan)


def test_outlines_match(pairs):
    wrong = {}
    for camera in {pair.camera for pair in pairs.values()}:
        group = {name: pair for name, pair in pairs.items() if pair.camera == camera}
        behind = backdrop(list(group.values()))
        for name, pair in group.items():
            difference = np.abs(pair.reference - behind).max(axis=2)
            missing = pair.outside & (difference > 12)
            extra = pair.inside & (difference == 0)
            if missing.mean() + extra.mean() > 0.005:
                wrong[name] = (missing.mean(), extra.mean())
    assert not wrong


def detail(picture):
    """What is left of a picture's pattern once slow changes of light are taken out."""
    image = Image.fromarray(picture.astype(np.uint8))
    sharp, blurred = (np.asarray(image.filter(ImageFilter.GaussianBlur(radius)), float) for radius in (1, 4))
    return sharp - blurred


def likeness(pair):
    """The correlation of the two pictures' detail, inside the outline."""
    ours, reference = (
        detail(np.where(pair.inside[..., None], picture, picture[pair.inside].mean(axis=0)))
        for picture in (pair.ours, pair.reference)
    )
    return np.corrcoef(ours[pair.inside].ravel(), reference[pair.inside].ravel())[0, 1]


def shows_texture(material):
    if "extensions" in material:  # the core values are then only a fallback
        return False
    return "normalTexture" in material or "baseColorTexture" in material.get("pbrMetallicRoughness", {})


def test_textures_and_normal_maps_are_laid_out_alike(pairs):
    found = {
        name: likeness(pair)
        for name, pair in pairs.items()
        if pair.inside.sum() > 500 and all(map(shows_texture, pair.model.get("materials", [{}])))
    }
    assert len(found) > 50
    assert not {name: value for name, value in found.items() if not value > 0.5}
