"""`convert` keeps a scene's assets within reach."""

import json

from PIL import Image

from support.program import ROOT
from support.staging import GREEN, RED, WHITE, at, quad, stage


def test_every_kind_of_path_is_rebased_and_nothing_else(urp):
    art = urp.folder / "in" / "art"
    art.mkdir(parents=True)
    Image.new("RGB", (2, 2)).save(art / "a.png")
    (art / "a.glsl").write_text("vec4 frag() { return vec4(1); }")

    def scene(image, shader):
        material = {
            "name": "art/a.png",
            "texture": image,
            "normal_map": {"path": image},
            "fragment": shader,
            "properties": {"_Map": image, "_Tint": "#ffffff"},
        }
        blit = {"op": "blit", "source": {"path": image}, "material": "art/a.png"}
        return {
            "environment": {"skybox": image},
            "materials": [material],
            "cameras": [{"post": {"custom": {"fragment": shader}}}],
            "canvases": [{"elements": [{"image": image, "text": "art/a.png"}]}],
            "execute": [{"commands": [blit]}],
        }

    urp.run("convert", urp.write(scene("art\\A.png", "art/a.glsl"), "in/a.json"), "-o", "out/new/b.json")
    converted = json.loads((urp.folder / "out/new/b.json").read_text())
    assert converted == scene("../../in/art/a.png", "../../in/art/a.glsl")


def test_a_converted_scene_says_and_traces_the_same(urp):
    source = ROOT / "tests/fuzz/seeds/scene/every_key.json"
    urp.run("convert", source, "-o", "b.json")
    assert json.loads((urp.folder / "b.json").read_text()) == json.loads(source.read_text())
    assert urp.trace("b.json", "--trace-level", "draws") == urp.trace(source, "--trace-level", "draws")


def test_a_path_given_to_set_starts_from_the_current_folder_or_else_the_scenes(urp):
    (urp.folder / "scenes").mkdir()
    for path, color in {"both.png": "red", "scenes/both.png": "blue", "scenes/only.png": "lime"}.items():
        Image.new("RGB", (1, 1), color).save(urp.folder / path)
    scene = urp.write(stage([quad(WHITE, 1, size=9)]), "scenes/scene.json")
    for name, color in {"both.png": RED, "only.png": GREEN}.items():
        assert at(urp.render(scene, "--set", f"objects[0].material.texture={name}"), 0.5, 0.5)[:3] == color
