"""A frame that follows others may keep their shadow maps, and must have the bytes that it has alone."""

import pytest

from support.program import read_png
from support.staging import camera, stage

FRAMES = 4
FLOOR = {"mesh": "plane", "scale": 4}
CASTER = {"mesh": "cube", "position": [0.5, 1, 0], "scale": [1, 0.2, 2]}
SUN = {"type": "directional", "rotation": [60, 20, 0], "shadows": "soft", "shadow_resolution": 128, "cascades": 2}
SPOT = {**SUN, "type": "spot", "position": [-1, 5, -2], "spot_angle": 100, "range": 20, "intensity": 9, "cascades": 1}
VIEW = camera(position=[0, 5, 0], rotation=[90, 0, 0])
TURNING = {"keyframes": [{"time": 0, "rotation": [65, 0, 0]}, {"time": 0.2, "rotation": [65, 80, 0]}]}
SWAYING = {"shader": "custom", "fragment_source": "vec4 frag() { return vec4(1.0); }"}
SWAYING["vertex_source"] = "vec3 vert(vec3 p) { return p + vec3(_Time.y * 9.0, 0.0, 0.0); }"

SCENES = {
    "a caster turns": ([{**CASTER, **TURNING}], [SUN, SPOT], [VIEW]),
    "one light of two turns": ([CASTER], [SUN, {**SPOT, **TURNING}], [VIEW]),
    "the camera turns": ([CASTER], [SUN, SPOT], [{**VIEW, **TURNING}]),
    "a shader moves a caster": ([{**CASTER, "material": SWAYING}], [SUN], [VIEW]),
    "two views see different casters": (
        [CASTER, {**CASTER, "position": [-1, 2, 1], "layer": 4, **TURNING}],
        [SUN],
        [
            {**VIEW, "viewport": [0, 0, 0.5, 1], "culling_mask": [0]},
            {**VIEW, "name": "B", "viewport": [0.5, 0, 0.5, 1]},
        ],
    ),
}


@pytest.mark.parametrize("name", SCENES)
def test_the_last_frame_of_a_sequence_is_the_same_alone(urp, name):
    objects, lights, cameras = SCENES[name]
    path = urp.write(stage([FLOOR, *objects], cameras, width=48, height=32, lights=lights, frames=FRAMES))
    urp.run(path, "--jobs", 1, "-o", "all{frame}.png")
    urp.run(path, "--frames", FRAMES - 1, "-o", "alone.png")
    pictures = [read_png(file) for file in sorted(urp.folder.glob("all*.png"))]
    assert len(pictures) == FRAMES
    assert (pictures[-1] != pictures[-2]).any()
    assert (pictures[-1] == read_png(urp.folder / "alone.png")).all()


GLASS = {"mesh": "plane", "position": [0, 0.2, 0], "material": {"surface": "transparent", "color": [1, 0.5, 0, 0.5]}}


@pytest.mark.parametrize("more", [[], [GLASS]], ids=["read by the mask alone", "read by a later draw"])
def test_a_first_frame_frees_a_large_map_only_once_nothing_reads_it(urp, more):
    lights = [{**SUN, "shadow_resolution": 4096}]
    path = urp.write(stage([FLOOR, CASTER, *more], [VIEW], lights=lights, frames=2, msaa=4))
    urp.run(path, "--jobs", 1, "-o", "all{frame}.png")
    first, second = (read_png(file) for file in sorted(urp.folder.glob("all*.png")))
    assert first[..., 0].min() < first[..., 0].max() / 2
    assert (first == second).all()
