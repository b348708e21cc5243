"""Uniforms reach a fragment shader whether or not they fit in GL's 128 components of varyings."""

import numpy as np
import pytest

from support.program import to_byte
from support.shaders import a_pass, shader, use, wall
from support.staging import close


@pytest.mark.parametrize("count", [30, 31, 32, 33, 60, 200])
def test_every_component_arrives_in_its_place(urp, count):
    values = np.random.default_rng(count).uniform(0, 1, (count, 4))
    weights = np.arange(1, count + 1) / (count * (count + 1) / 2)
    names = [f"_V{i}" for i in range(count)]
    total = " + ".join(f"{name} * {weight}" for name, weight in zip(names, weights))
    body = f"float4 sum = {total}; return float4(i.uv.x < 0.5 ? sum.rgb : sum.aaa, 1);"
    declared = " ".join(f'{name} ("", Vector) = {tuple(map(float, value))}' for name, value in zip(names, values))
    material = use(urp, shader(a_pass(body, head=f"float4 {', '.join(names)};"), properties=declared))
    expected = to_byte(weights @ values)
    assert close(urp.render(wall(material, 2))[0, :, :3], [expected[:3], [expected[3]] * 3], 1)


@pytest.mark.parametrize(
    "before, green",
    [
        ("", "_V.y"),
        ("uniform float given = 0.25;", "given"),
        ("float twice() { float a = 2.0, _V = 0.125; return a * _V; }", "twice()"),
        ("#if __VERSION__ == 330\n#define G 0.25\n#else\n#define G 1.0\n#endif", "G"),
        ("#ifdef GL_ARB_gpu_shader5\n#define G 0.25\n#else\n#define G 1.0\n#endif", "G"),
    ],
    ids=["plain", "initialiser", "hidden name", "version", "extension"],
)
def test_glsl_means_what_it_does_to_the_driver(urp, before, green):
    source = f"{before}\nvec4 frag() {{ return vec4(_V.x, {green}, _V.z, 1.0); }}"
    material = {"fragment_source": source, "properties": {"_V": [0.5, 0.25, 0.75]}}
    assert close(urp.render(wall(material, 2))[0, 0, :3], to_byte([0.5, 0.25, 0.75]), 1)


def test_an_error_in_a_function_that_is_never_called_is_still_one(urp):
    material = {"fragment_source": "float idle() { return nothing; }\nvec4 frag() { return vec4(1.0); }"}
    assert "nothing" in urp.run(urp.write(wall(material, 2)), "-o", "out.png", status=2).stderr


def test_a_dense_view_draws_the_same_without_them(urp):
    back = {"mesh": "cube", "position": [0, 0, 8], "scale": [40, 40, 1]}
    ball = {"mesh": "sphere", "position": [0, 0, 4], "scale": 2, "material": {"color": "#cc8844", "smoothness": 0.7}}
    hidden = [{"mesh": "sphere", "position": [0, 0, 200], "cast_shadows": False}] * 350
    sun = {"type": "directional", "rotation": [20, -30, 0], "shadows": "soft"}
    scene = {"width": 96, "height": 64, "msaa": 1, "cameras": [{}], "lights": [sun]}
    sparse = urp.render({**scene, "objects": [back, ball]})
    assert len(np.unique(sparse[..., 0])) > 50
    assert np.array_equal(urp.render({**scene, "objects": [back, ball, *hidden]}), sparse)
