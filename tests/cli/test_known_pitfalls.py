"""Ways in which other headless renderers have failed their users."""

import json
import os
import re

import numpy as np
import pytest
from PIL import Image

from support.program import read_png
from support.samples import BLUE, RED, camera, files, flat, json_lines, quad, start

ROUND_TRIP = [
    {
        "event": "AfterForwardOpaque",
        "commands": [
            {"op": "get_temporary_rt", "name": "tmp"},
            {"op": "blit", "source": "camera_target", "dest": "tmp"},
            {"op": "blit", "source": "tmp", "dest": "camera_target"},
        ],
    }
]


def sliding(x, y):
    return quad(keyframes=[{"time": 0, "position": [0, 0, 5]}, {"time": 1, "position": [x, y, 5]}])


def test_a_truncated_scene_fails_at_its_position_and_keeps_the_older_picture(urp):
    (urp.folder / "scene.json").write_text('{\n "cameras": [')
    (urp.folder / "scene.png").write_text("older")
    before = files(urp.folder)
    assert re.match(r"scene.json:2:\d+: error: ", urp.run("scene.json", status=2).stderr)
    assert files(urp.folder) == before


@pytest.mark.parametrize("name", ["absent.png", "corrupt.png"])
def test_a_bad_texture_is_an_error_that_names_its_key(urp, name):
    Image.effect_noise((64, 64), 50).save(urp.folder / "corrupt.png")
    os.truncate(urp.folder / "corrupt.png", 200)
    scene = flat({**quad(), "material": {"texture": name}})
    assert "objects[0].material.texture" in urp.run(urp.write(scene), status=2).stderr


@pytest.mark.parametrize(
    "keys", ['"near": 2, "far": 2', '"rotation": [0, 0, 0, 0]', '"look_at": [0, 0, 0]', '"fov": 1e999']
)
def test_a_degenerate_camera_gets_a_diagnostic(urp, keys):
    assert "cameras[0]" in urp.run("-", stdin='{"cameras": [{%s}]}' % keys, status=2).stderr


def test_looking_straight_down_is_not_degenerate(urp):
    floor = quad(z=0, rotation=[90, 0, 0])
    scene = flat(floor, cameras=[camera(position=[0, 5, 0], look_at=[0, 0, 0])])
    assert list(urp.render(scene)[8, 16]) == RED


@pytest.mark.parametrize("projection", ["perspective", "orthographic"])
def test_eye_depth_is_the_distance_in_both_projections(urp, projection):
    depth = urp.buffer(flat(cameras=[camera(projection=projection)]), "eye_depth")
    assert [depth[8, 16], depth[0, 0]] == pytest.approx([5, 9], abs=1e-4)


def test_each_buffer_is_the_same_alone_as_with_all_the_others(urp):
    kinds = [
        "depth",
        "eye_depth",
        "depth_normals",
        "normals",
        "motion_vectors",
        "object_ids",
        "gbuffer0",
        "gbuffer1",
        "gbuffer2",
        "gbuffer3",
        "overdraw",
    ]
    cube = {**sliding(1, 0), "mesh": "cube", "scale": 2, "rotation": [20, 30, 0], "material": {}}
    scene = flat(cube, fps=1, cameras=[camera(projection="perspective", renderer="deferred")])
    urp.run(urp.write(scene), "--frames", 1, *[f"--save={kind}={kind}.npy" for kind in kinds])
    for kind in kinds:
        assert np.array_equal(urp.buffer(scene, kind, "--frames", 1), np.load(urp.folder / f"{kind}.npy")), kind


def test_rgba_has_the_size_asked_for_and_all_four_corners(urp):
    picture = urp.render(flat(cameras=[camera(background="#10203000")]), "--alpha", "--size", "33x17")
    assert picture.shape == (17, 33, 4)
    assert (picture[::16, ::32] == BLUE + [0]).all()


def test_the_first_frame_is_whole_with_no_display_or_home(urp):
    env = {name: value for name, value in os.environ.items() if name.endswith("SAN_OPTIONS")}
    run = start(urp, urp.write(flat(quad(), quad(x=99))), "--trace", "-", env=env, text=True)
    cull = next(line for line in json_lines(run.communicate(timeout=120)[0]) if line["event"] == "cull")
    assert (cull["visible"], cull["culled"]) == (1, 1)
    assert (read_png(urp.folder / "scene.png")[6:10, 14:18] == RED).all()


def test_hundreds_of_scenes_in_one_worker_leave_no_trace_on_the_next(urp):
    """Under the sanitizers this also finds leaks."""
    others = [urp.write(flat(quad(color=[index, 0, 0]), width=8 + index), f"{index}.json") for index in range(200)]
    first = urp.write(flat({"mesh": "sphere", "position": [0, 0, 5], "scale": 6}, lights=[{"shadows": "soft"}]))
    stream = urp.run(first, *others, first, "-o", "-", "--jobs", 1, text=False).stdout
    pictures = stream.split(b"\x89PNG\r\n")[1:]
    assert len(set(pictures)) == 201 and pictures[0] == pictures[201]


def test_a_driver_that_is_too_old_has_its_own_status(urp):
    result = urp.run(urp.write(flat()), env={"MESA_GL_VERSION_OVERRIDE": "2.1"}, status=3)
    assert "[no-gl]" in result.stderr
    assert set(files(urp.folder)) == {"scene.json"}


def test_the_driver_is_named_by_info_and_not_in_the_trace(urp):
    assert "llvmpipe" in urp.run("--info").stdout
    assert not re.search("llvmpipe|Mesa", urp.run(urp.write(flat()), "--trace", "-").stdout)


@pytest.mark.parametrize("buffers", [[], ROUND_TRIP])
def test_the_bottom_left_is_the_bottom_left_in_every_output(urp, buffers):
    scene = flat(quad(x=-8, y=-4, scale=[16, 8, 1]), cameras=[camera(command_buffers=buffers)])
    corner = np.zeros((16, 32), bool)
    corner[8:, :16] = True
    assert np.array_equal((urp.render(scene) == RED).all(axis=2), corner)
    for kind, inside in [("object_ids", 1), ("overdraw", 1), ("eye_depth", 5)]:
        assert np.array_equal(np.isclose(urp.buffer(scene, kind), inside), corner), kind
    scene["cameras"][0]["viewport"] = [0, 0, 0.5, 0.5]
    assert np.array_equal(urp.render(scene).any(axis=2), corner)


@pytest.mark.parametrize("step, motion", [((4, 0), [0.0625, 0]), ((0, 2), [0, 0.125])])
def test_motion_is_in_uv_with_y_up(urp, step, motion):
    vectors = urp.buffer(flat(sliding(*step), width=64, fps=1), "motion_vectors", "--frames", 1)
    assert list(vectors[8 - step[1], 32 + step[0]]) == pytest.approx(motion, abs=2e-4)


def test_depth_is_not_blended_at_silhouettes(urp):
    scene = flat(quad(z=2, rotation=[0, 0, 30]), quad(z=8, scale=40), msaa=4)
    assert set(urp.buffer(scene, "eye_depth").round(3).flat) == {2, 8}


def test_near_depths_stay_distinct_in_a_png_that_records_its_range(urp):
    scene = flat(quad(x=-4), quad(x=4, z=5.1), cameras=[camera(far=1000)])
    urp.run(urp.write(scene), "--save", "eye_depth=depth.png")
    notes = Image.open(urp.folder / "depth.png").text
    low, high = map(float, notes["urprender:range"].split())
    samples = read_png(urp.folder / "depth.png")
    assert list(low + samples[8, [12, 20]] / 65535 * (high - low)) == pytest.approx([5, 5.1], abs=0.01)
    assert samples[0, 0] == int(notes["urprender:empty"])


def test_unknown_flags_and_keys_are_reported(urp):
    assert "--timeout" in urp.run(urp.write(flat()), "--timeuot", 5, status=2).stderr
    assert "[unknown-key]" in urp.run("-", stdin=json.dumps(flat(timeout=5)), status=2).stderr


@pytest.mark.parametrize("buffers", [[], ROUND_TRIP])
def test_equal_clear_and_unlit_colours_give_equal_bytes(urp, buffers):
    scene = flat(quad(color=[60, 102, 205]), cameras=[camera(background="#3c66cd", command_buffers=buffers)])
    assert (urp.render(scene) == [60, 102, 205]).all()


@pytest.mark.parametrize(
    "scene, finding", [(flat(cameras=[camera(active=False)]), "no-base-camera"), (flat(quad(z=-5)), "nothing-visible")]
)
def test_a_blank_picture_warns_and_fails_under_strict(urp, scene, finding):
    assert f"[{finding}]" in urp.run(urp.write(scene)).stderr
    urp.run("scene.json", "--strict", status=1)
