"""The object keys for skins, blend shapes and spare materials refuse what does not fit."""

import pytest

from support.unity_meshes import fbx


@pytest.mark.parametrize(
    "keys, advice",
    [
        ({"mesh": "cube", "skin": {"bones": []}}, 'add "model_node"'),
        ({"model": "a.fbx", "model_node": "Hull", "skin": {"bones": [None]}}, "0 joints, found 1"),
        (
            {"name": "A", "model": "a.fbx", "model_node": "Hull", "skin": {"bones": {"Hip": "A"}}},
            'no joint named "Hip"',
        ),
        ({"model": "a.fbx", "model_node": "Hull", "skin": {"bones": {"Hip": "Gone"}}}, 'canvas named "Gone"'),
        ({"model": "a.fbx", "model_node": "Hull", "blend_shapes": [50]}, "0 blend shapes, found 1"),
        ({"model": "a.fbx", "draw_per_material": True}, "no last submesh"),
        ({"model": "a.fbx", "animation_time": 1}, "no clip to hold"),
    ],
)
def test_a_key_that_does_not_fit_is_refused(urp, keys, advice):
    (urp.folder / "a.fbx").write_text(fbx(("Hull", 0)))
    assert advice in urp.run(urp.write({"cameras": [{}], "objects": [keys]}), "--no-render", status=2).stderr
