"""What `inspect` tells of a scene, and the trace of a draw's lighting."""

import json

from support.unity import Project


def test_inspect_gives_cameras_bounds_and_counts(urp):
    scene = {
        "objects": [
            {"name": "Crate", "mesh": "cube", "position": [1, 2, 3], "scale": [2, 1, 4]},
            {"name": "Card", "mesh": "quad", "position": [-3, 0, 0]},
            {"name": "Off", "mesh": "cube", "position": [99, 0, 0], "active": False},
        ],
        "cameras": [
            {"name": "Main", "fov": 40, "stack": ["Gun"], "position": [0, 1, -5]},
            {"name": "Gun", "render_type": "overlay", "parent": "Main", "position": [1, 0, 0]},
        ],
    }
    found = json.loads(urp.run("inspect", urp.write(scene), "--format", "json").stdout)
    assert found["bounds"] == {"min": [-3.5, -0.5, 0], "max": [2, 2.5, 5]}
    assert (found["triangles"], found["vertices"], found["not_reproduced"]) == (12 + 2, 24 + 4, [])
    main, gun = found["cameras"]
    assert (main["fov"], main["stack"], gun["clear"], gun["position"]) == (40, ["Gun"], "depth", [1, 1, -5])
    text = urp.run("inspect", "scene.json").stdout
    assert "Main: base, priority 0, to screen, perspective, fov 40, at (0, 1, -5); stack: Gun\n" in text
    assert "size (5.5, 3, 5)" in text


def test_inspect_lists_each_gap_once_and_the_assets(urp):
    game = Project(urp)
    game.scene.camera()
    game.scene.mesh("Cube", materials=[game.flat("Red", 1, 0, 0)])
    for name in ["Smoke", "Sparks"]:
        game.scene.component(game.scene.node(name), "ParticleSystemRenderer")
    found = json.loads(urp.run("inspect", game.save(), "--format", "json").stdout)
    particles = [gap for gap in found["not_reproduced"] if "article" in gap["message"]]
    assert [gap["path"] for gap in particles] == ["Smoke", "Sparks"] and all(gap["line"] > 0 for gap in particles)
    assert any(path.endswith("Assets/Red.mat") for path in found["assets"])


def test_the_lighting_level_adds_to_draws_and_changes_nothing_else(urp):
    scene = {
        "objects": [
            {"name": "Lit", "mesh": "cube", "position": [0, 0, 4]},
            {"name": "Flat", "mesh": "cube", "position": [2, 0, 4], "material": {"shader": "unlit"}},
        ],
        "lights": [
            {"name": "Sun"},
            {"name": "Near", "type": "point", "position": [0, 1, 4], "range": 2},
            {"name": "Far", "type": "point", "position": [0, 1, 40], "range": 2},
        ],
        "reflection_probes": [{"name": "Hall", "position": [0, 0, 4]}],
        "cameras": [{}],
    }
    plain, detailed = (urp.trace(scene, "--trace-level", level) for level in ["draws", "lighting"])
    added = [{key: step[key] for key in step.keys() - base.keys()} for base, step in zip(plain, detailed, strict=True)]
    lit, flat = ((more["pass"], more["main_light"], more["lights"], more["probes"]) for more in added if more)
    assert (lit, flat) == (("forward", "Sun", ["Near"], ["Hall"]), ("unlit", None, [], []))
    text = urp.run("scene.json", "--no-render", "--trace-level", "lighting", "--trace-format", "text").stdout
    assert "; pass forward; lit by Sun, Near; reflects Hall\n" in text
