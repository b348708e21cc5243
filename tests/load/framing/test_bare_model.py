"""`urprender model.glb`: framing, lighting, and the file's own cameras, lights and clips."""

import json

import numpy as np
import pytest

from support.gltf import Gltf
from support.program import ROOT

SEEDS = ROOT / "tests" / "fuzz" / "seeds" / "gltf"


def converted(urp, model):
    urp.run("convert", model, "-o", "scene.json")
    return json.loads((urp.folder / "scene.json").read_text())


def extent(picture):
    """Left, right, top and bottom of what is drawn, as fractions of the picture."""
    rows, columns = np.nonzero(picture[..., 3])
    height, width = picture.shape[:2]
    return (columns.min() / width, (columns.max() + 1) / width, rows.min() / height, (rows.max() + 1) / height)


@pytest.mark.parametrize("scale", [1e-5, 1, 1e5])
@pytest.mark.parametrize("size", ["160x60", "60x160"])
def test_any_scale_fills_nine_tenths_of_any_shape_of_picture(urp, scale, size):
    corners = np.array([[4, 0, 0], [6, 0, 0], [5, 2, 0], [5, 1, 2]]) * scale
    lines = [f"v {x} {y} {z}" for x, y, z in corners] + ["f 1 3 2", "f 1 2 4", "f 2 3 4", "f 3 1 4"]
    (urp.folder / "a.obj").write_text("\n".join(lines))
    left, right, top, bottom = extent(urp.render("a.obj", "--size", size, "--alpha"))
    assert max(right - left, bottom - top) == pytest.approx(0.9, abs=0.05)
    assert (left + right) / 2 == pytest.approx(0.5, abs=0.05)
    assert (top + bottom) / 2 == pytest.approx(0.5, abs=0.05)


def test_the_front_is_seen_upright_and_unmirrored(urp):
    # The model is 3 by 1, and its leftmost square has red and green above blue and yellow.
    picture = urp.render(SEEDS / "textured.glb", "--size", "200x100")
    assert picture[[35, 35, 65, 65], [25, 55, 25, 55]].tolist() == [
        [255, 0, 0],
        [0, 255, 0],
        [0, 0, 255],
        [255, 255, 0],
    ]


@pytest.mark.parametrize("axis", [0, 1, 2])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("scale", [1, -1])
def test_a_one_sided_sheet_is_seen_and_lit_from_the_side_that_shows(urp, axis, order, scale):
    corners = np.roll(np.eye(3, dtype="<f4") * [1, 1, 0], axis, 1).astype("<f4")[::order]
    (urp.folder / "a.bin").write_bytes(corners.tobytes())
    urp.write(
        {
            "asset": {"version": "2.0"},
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0, "scale": [scale] * 3}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
            "bufferViews": [{"buffer": 0, "byteLength": 36}],
            "buffers": [{"uri": "a.bin", "byteLength": 36}],
        },
        "a.gltf",
    )
    picture = urp.render("a.gltf", "--size", "40x40", "--alpha", "--set", 'objects.Model.material={"metallic": 0}')
    assert (picture[..., 3] > 0).mean() > 0.1 and picture[picture[..., 3] > 0][:, :3].min() > 100


def test_the_first_clip_plays_and_stays_in_view(urp):
    scene = converted(urp, SEEDS / "skinned.gltf")
    assert [(entry["name"], entry["animation"]) for entry in scene["objects"]] == [("Model", "Bend")]
    assert [camera["name"] for camera in scene["cameras"]] == ["Main"]
    straight, bent = (
        extent(urp.render(SEEDS / "skinned.gltf", "--size", "60x100", "--alpha", "--frames", frame))
        for frame in (0, 30)
    )
    assert straight[0] == pytest.approx(0.5, abs=0.02)
    assert bent[0] == pytest.approx(0.05, abs=0.02)


def test_the_files_cameras_and_lights_become_the_scenes(urp):
    scene = converted(urp, SEEDS / "staged.gltf")
    dolly, second, _ = scene["cameras"]
    assert [(camera["name"], camera.get("active", True)) for camera in scene["cameras"]] == [
        ("Dolly", True),
        ("Main 2", False),
        ("Main", False),
    ]
    assert dolly["fov"] == pytest.approx(np.degrees(1))
    assert np.abs(dolly["rotation"]).tolist() == [0, 1, 0, 0]
    for key in dolly["keyframes"]:
        t = key["time"]
        assert key["position"] == pytest.approx([-1, 0, 4 + 2 * t * t * (3 - 2 * t)], abs=1e-5)
    assert len(dolly["keyframes"]) == 61
    assert (second["projection"], second["size"], second["far"]) == ("orthographic", 2, 9)

    sun, lamp = scene["lights"]
    assert sun["intensity"] == pytest.approx(2 / np.pi)
    assert (lamp["type"], lamp["range"]) == ("spot", 8)
    assert (lamp["spot_angle"], lamp["inner_spot_angle"]) == pytest.approx(np.degrees([1, 0.5]))


def test_lights_in_real_units_are_dimmed_together(urp):
    model = json.loads((SEEDS / "staged.gltf").read_text())
    model["extensions"]["KHR_lights_punctual"]["lights"][0]["intensity"] = 3000
    sun, lamp = converted(urp, urp.write(model, "a.gltf"))["lights"]
    assert (sun["intensity"], lamp["intensity"]) == pytest.approx((1.5, 1.5 / 3000))


def test_a_lamp_is_dimmed_by_its_light_at_the_models_centre(urp):
    lights = [{"type": "point", "intensity": 5000}]
    model = Gltf(extensions={"KHR_lights_punctual": {"lights": lights}})
    model.square()
    model.add("nodes", {"translation": [0, 3, 4], "extensions": {"KHR_lights_punctual": {"light": 0}}})
    assert converted(urp, urp.write(model, "a.gltf"))["lights"][0]["intensity"] == pytest.approx(1.5 * 5**2)


def test_an_fbx_files_cameras_and_lights_are_there_but_inactive(urp):
    scene = converted(urp, SEEDS.parent / "fbx" / "rig.fbx")
    entries = scene["cameras"] + scene["lights"]
    assert {entry["name"]: entry.get("active", True) for entry in entries} == {
        "Eye": False,
        "Main": True,
        "Lamp": False,
        "Key": True,
    }
    # The camera looks along the file's +X, and the light shines down.
    for entry, forward in [(entries[0], [-1, 0, 0]), (entries[2], [0, -1, 0])]:
        x, y, z, w = entry["rotation"]
        assert [2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)] == pytest.approx(forward, abs=1e-6)


def test_a_far_off_model_is_brought_to_the_origin_and_stays_round(urp):
    angles = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    lines = [f"v {500000 + np.cos(angle):.4f} {5400000 + np.sin(angle):.4f} 0" for angle in angles]
    (urp.folder / "a.obj").write_text("\n".join([*lines, "f " + " ".join(map(str, range(1, 49))), ""]))
    drawn = urp.render("a.obj", "--size", "64x64", "--alpha")[..., 3] > 0
    radii = np.hypot(*(np.mgrid[:64, :64] - 31.5))
    assert drawn[radii < 28].all() and not drawn[radii > 29.5].any()


def test_the_sample_models_load_without_a_word(urp, data):
    models = sorted((data / "models").glob("*/*.gl*"))
    assert models and urp.run(*models, "--no-render").stderr == ""


@pytest.mark.parametrize("model, clip", [("Fox/Fox.gltf", '"Run"'), ("CesiumMan/CesiumMan.glb", "0")])
def test_limbs_move_and_have_motion_vectors(urp, data, model, clip):
    motion = urp.buffer(
        data / "models" / model,
        "motion_vectors",
        "--size",
        "96x96",
        "--frames",
        9,
        "--set",
        f"objects.Model.animation={clip}",
    )
    assert motion[..., 1].min() < -1e-3 and motion[..., 1].max() > 1e-3
    assert not motion[0, 0].any()
