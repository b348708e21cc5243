"""The labels of ShaderLab's properties, where material editors keep settings of their own."""

from support.shaders import a_pass, shader, swatches, use
from support.staging import GREEN, quad, stage

PROPERTIES = """_Mode ("Preset--{actions:[
    {value:0, url:http://x},
    ]}", Int) = 0
    _Color ("", Color) = (0, 1, 0, 1)"""


def test_a_label_may_run_over_several_lines(urp):
    text = shader(a_pass("return _Color;", head="float4 _Color;"), properties=PROPERTIES)
    assert tuple(swatches(urp, use(urp, text))[0]) == GREEN


def test_lines_after_it_keep_their_numbers(urp):
    text = shader(a_pass("return unheard_of;"), properties=PROPERTIES)
    line = text[: text.index("unheard_of")].count("\n") + 1
    assert f".shader:{line}:" in urp.run(urp.write(stage([quad(use(urp, text), 2)])), status=2).stderr
