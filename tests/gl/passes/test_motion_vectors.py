"""Motion vectors: UV now minus UV in the frame before, with +y up."""

import numpy as np
import pytest
from PIL import Image

from support.staging import WHITE, at, camera, close, quad, stage, unlit

both_paths = pytest.mark.parametrize("renderer", ["forward", "deferred"])
ONE_METRE = 0.048714  # across, at 10 m, with a 60-degree 16:9 view


def moves(start, end, key="position"):
    return {"keyframes": [{"time": 0, key: start}, {"time": 1, key: end}]}


def two_frames(objects, **camera_keys):
    return stage(objects, [camera(**camera_keys)], width=64, height=36, frames=2, fps=1)


def motion(urp, scene, frame=1):
    return urp.buffer(scene, "motion_vectors", "--frames", frame)


@both_paths
def test_object_motion(urp, renderer):
    scene = two_frames([quad({}, 10, size=3, **moves([-1, -1, 10], [0, 0, 10]))], renderer=renderer)
    vectors = motion(urp, scene)
    assert close(at(vectors, 0.5, 0.5), [ONE_METRE, ONE_METRE * 16 / 9], 2e-4)
    assert at(vectors, 0, 0) == (0, 0)
    assert not motion(urp, scene, frame=0).any()


@both_paths
@pytest.mark.parametrize("mode, expected", [("object", 2 * ONE_METRE), ("camera", -ONE_METRE), ("none", 0)])
def test_camera_motion_and_the_three_object_modes(urp, renderer, mode, expected):
    mover = quad({}, 10, size=3, motion_vectors=mode, **moves([-3, 0, 10], [0, 0, 10]))
    scene = two_frames([mover, quad({}, 20, size=90)], renderer=renderer, **moves([-1, 0, 0], [0, 0, 0]))
    vectors = motion(urp, scene)
    assert close(at(vectors, 0.5, 0.5), [expected, 0], 2e-4)
    assert close(at(vectors, 0.1, 0.1), [-ONE_METRE / 2, 0], 2e-4)


def test_nothing_stands_out_when_the_camera_only_turns(urp):
    turn = moves([0, -5, 0], [0, 0, 0], "rotation")
    empty = motion(urp, two_frames([], **turn))
    assert empty[..., 0].max() < -0.03
    assert close(motion(urp, two_frames([quad({}, 2)], **turn)), empty, 2e-4)


def test_hidden_mover_leaves_no_motion(urp):
    assert not motion(urp, two_frames([quad({}, 10, **moves([-1, 0, 10], [0, 0, 10])), quad({}, 5, size=3)])).any()


@both_paths
def test_warping_the_last_frame_gives_this_one(urp, renderer):
    ramp = np.indices((64, 64)).transpose(1, 2, 0) * 4
    Image.fromarray(np.dstack([ramp, 255 - ramp[..., :1]]).astype(np.uint8)).save(urp.folder / "ramp.png")
    material = unlit(WHITE, texture={"path": "ramp.png", "wrap": "clamp"})
    card = quad(
        material,
        4,
        size=2,
        keyframes=[
            {"time": 0, "position": [-0.4, 0.2, 4.5], "rotation": [0, 15, 20]},
            {"time": 1, "position": [0, 0, 4], "rotation": [0, 0, 0]},
        ],
    )
    scene = {
        **two_frames([card, quad(material, 8, size=20)], renderer=renderer, **moves([0.5, 0.3, 0], [0, 0, 0])),
        "width": 192,
        "height": 108,
    }
    frames, ids = [], []
    for frame in (0, 1):
        frames.append(urp.render(scene, "--frames", frame, "--save", "object_ids=ids.npy"))
        ids.append(np.load(urp.folder / "ids.npy"))
    vectors = motion(urp, scene)
    rows, columns = np.indices((108, 192))
    source = (np.round(rows + vectors[..., 1] * 108).astype(int), np.round(columns - vectors[..., 0] * 192).astype(int))
    inside = (source[0] >= 0) & (source[0] < 108) & (source[1] >= 0) & (source[1] < 192)
    source = (source[0].clip(0, 107), source[1].clip(0, 191))
    seen = inside & (ids[0][source] == ids[1])
    assert seen.mean() > 0.8
    # Rounding to a pixel moves at most half a pixel along ramps of 6 levels a pixel or less.
    assert np.abs(frames[0][source] - frames[1])[seen].max() <= 6
    assert np.abs(frames[0] - frames[1])[seen].max() > 30
