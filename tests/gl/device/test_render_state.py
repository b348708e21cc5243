"""Each piece of fixed-function state, against the rule that defines it."""

import operator

import numpy as np
import pytest

from support.program import to_byte, to_linear
from support.staging import BLACK, BLUE, GREEN, RED, WHITE, at, camera, close, quad, stage, unlit

COMPARISONS = {
    "never": lambda a, b: False,
    "less": operator.lt,
    "equal": operator.eq,
    "less_equal": operator.le,
    "greater": operator.gt,
    "not_equal": operator.ne,
    "greater_equal": operator.ge,
    "always": lambda a, b: True,
}
STENCIL_OPS = {
    "keep": lambda stored, ref: stored,
    "zero": lambda stored, ref: 0,
    "replace": lambda stored, ref: ref,
    "increment_saturate": lambda stored, ref: min(stored + 1, 255),
    "decrement_saturate": lambda stored, ref: max(stored - 1, 0),
    "invert": lambda stored, ref: 255 - stored,
    "increment_wrap": lambda stored, ref: (stored + 1) % 256,
    "decrement_wrap": lambda stored, ref: (stored - 1) % 256,
}


def cells(urp, stacks):
    """The colour that each list of (material, depth) leaves, drawn in order in a cell of its own."""
    objects = [
        quad({**material, "queue": 2000 + order}, z, x=column - (len(stacks) - 1) / 2)
        for column, stack in enumerate(stacks)
        for order, (material, z) in enumerate(stack)
    ]
    eye = camera(projection="orthographic", size=0.5, near=1, far=9)
    image = urp.render(stage(objects, [eye], width=4 * len(stacks), height=4))
    return [tuple(image[2, 4 * column + 2, :3]) for column in range(len(stacks))]


def stencil_writer(value):
    return unlit(BLACK, z_write=False, stencil={"ref": value, "pass": "replace"}), 8


def stencil_reader(value, **keys):
    return unlit(GREEN, z_test="always", stencil={"ref": value, "comp": "equal", **keys}), 2


def test_depth_tests_compare_the_fragment_with_what_is_stored(urp):
    cases = [(name, z) for name in COMPARISONS for z in (3, 5, 7)]
    drawn = cells(urp, [[(unlit(RED), 5), (unlit(GREEN, z_test=name), z)] for name, z in cases])
    assert drawn == [GREEN if COMPARISONS[name](z, 5) else RED for name, z in cases]


def test_stencil_tests_compare_the_reference_with_what_is_stored(urp):
    cases = [(name, ref) for name in COMPARISONS for ref in (6, 7, 8)]
    drawn = cells(urp, [[stencil_writer(7), stencil_reader(ref, comp=name)] for name, ref in cases])
    assert drawn == [GREEN if COMPARISONS[name](ref, 7) else BLACK for name, ref in cases]


def test_each_stencil_operation_at_both_ends_of_the_range(urp):
    cases = [(name, stored) for name in STENCIL_OPS for stored in (0, 77, 255)]
    stacks = [
        [
            stencil_writer(stored),
            (unlit(RED, stencil={"ref": 40, "pass": name}), 5),
            stencil_reader(STENCIL_OPS[name](stored, 40)),
        ]
        for name, stored in cases
    ]
    assert cells(urp, stacks) == [GREEN] * len(cases)


def test_pass_fail_and_z_fail_each_answer_their_own_outcome(urp):
    operations = {"pass": "increment_wrap", "fail": "decrement_wrap", "z_fail": "invert"}
    outcomes = [("always", 3, 11), ("never", 3, 9), ("always", 7, 245), ("never", 7, 9)]
    stacks = [
        [
            stencil_writer(10),
            (unlit(RED), 5),
            (unlit(BLUE, stencil={"comp": comp, **operations}), z),
            stencil_reader(left),
        ]
        for comp, z, left in outcomes
    ]
    assert cells(urp, stacks) == [GREEN] * len(outcomes)


def test_stencil_masks_pick_the_bits_that_are_read_and_written(urp):
    partly = unlit(RED, stencil={"ref": 0xFF, "pass": "replace", "write_mask": 0x0C}), 5
    stacks = [
        [stencil_writer(0x31), partly, stencil_reader(0x3D)],
        [stencil_writer(0x31), stencil_reader(0x71, read_mask=0x3F)],
        [stencil_writer(0x31), stencil_reader(0x71, write_mask=0x3F)],
    ]
    assert cells(urp, stacks) == [GREEN, GREEN, BLACK]


def test_z_write_and_color_mask(urp):
    stacks = [
        [(unlit(RED, z_write=False), 3), (unlit(GREEN), 5)],
        [(unlit(RED, color_mask=""), 3), (unlit(GREEN), 5)],
        *([(unlit(WHITE, color_mask=channel), 3)] for channel in "rgb"),
    ]
    assert cells(urp, stacks) == [GREEN, BLACK, RED, GREEN, BLUE]


@pytest.mark.parametrize("cull, front, back", [("back", RED, BLACK), ("front", BLACK, RED), ("off", RED, RED)])
def test_culling_goes_by_the_face_even_when_mirrored(urp, cull, front, back):
    material = unlit(RED, cull=cull)
    objects = [
        quad(material, 3, x=-1),
        quad(material, 3, size=[-1, 1, 1]),
        quad(material, 3, x=1, rotation=[0, 180, 0]),
    ]
    image = urp.render(stage(objects, [camera(projection="orthographic", size=0.5)], width=12, height=4))
    assert [at(image, u, 0.5)[:3] for u in (0.15, 0.5, 0.85)] == [front, front, back]


def test_blend_modes_mix_in_linear_light(urp):
    under, over, alpha = (200, 120, 40), (60, 160, 240), 0.25
    dest, source = to_linear(np.array(under) / 255), to_linear(np.array(over) / 255)
    expected = {
        "off": source,
        "alpha": source * alpha + dest * (1 - alpha),
        "premultiply": source + dest * (1 - alpha),
        "additive": source * alpha + dest,
        "multiply": source * dest,
    }
    glsl = "vec4 frag() { return vec4(%.8f, %.8f, %.8f, %f); }" % (*source, alpha)
    drawn = cells(urp, [[(unlit(under), 5), ({"fragment_source": glsl, "blend": mode}, 3)] for mode in expected])
    assert close(drawn, to_byte(list(expected.values())), 1.01)
