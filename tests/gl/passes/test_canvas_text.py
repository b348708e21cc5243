"""Fonts, and how text is painted. The block font is described in support/ui.py."""

import numpy as np
import pytest

from support.program import to_byte
from support.staging import BLACK, BLUE, RED, close, stage
from support.ui import font_asset, ink, installed_font


def draw(urp, *elements, size=(64, 64), **scene):
    elements = [{"rect": [0, 0, *size], **element} for element in elements]
    return urp.render(stage(width=size[0], height=size[1], canvases=[{"elements": elements}], **scene))


def block(urp, text="H", old_layout=False, **keys):
    """An element whose H covers 16x24 pixels from (14, 22) of a picture of 64x64."""
    (urp.folder / "block.asset").write_text(font_asset(old_layout))
    style = {"typesetter": "text_mesh_pro", "font": "block.asset", "font_size": 40, "margin": [10, 0, 0, 10]}
    return {"text": text, "rich_text": True, **style, **keys}


def lit(picture, channel=0):
    return ink(picture[..., channel] > 188)  # half covered


def pixel(picture, x, y):
    return tuple(picture[-1 - y, x])


@pytest.mark.parametrize("old_layout", [False, True])
@pytest.mark.parametrize("kerning, pitch", [(True, 20), (False, 24)])
def test_a_font_assets_glyphs_and_kerning(urp, old_layout, kerning, pitch):
    assert lit(draw(urp, block(urp, "HH", old_layout, kerning=kerning))) == (14, 22, pitch + 16, 24)


def test_an_outline_straddles_the_dilated_edge(urp):
    picture = draw(urp, block(urp, color="#ff0000", face={"dilate": 0.05}, outline={"color": "#00ff00", "width": 0.1}))
    assert (lit(picture, 1), lit(picture, 0)) == ((10, 18, 24, 32), (14, 22, 16, 24))


def test_softness_blurs_the_edge_linearly(urp):
    row = draw(urp, block(urp, face={"softness": 0.2}), color_space="gamma")[64 - 34, 10:18, 0]
    assert close(row, 255 * (0.5 + (np.arange(10, 18) + 0.5 - 14) / (8 + np.sqrt(2))), 3)


def test_an_underlay_lies_behind_and_an_inner_one_inside(urp):
    underlay = {"color": "#0000ff", "offset": [0.15, -0.1]}
    outer = draw(urp, block(urp, color="#ff0000", underlay=underlay))
    assert [pixel(outer, *at) for at in [(22, 34), (33, 30), (25, 19), (16, 19), (33, 45)]] == [RED, BLUE, BLUE] + 2 * [
        BLACK
    ]
    inner = draw(urp, block(urp, face={"color": "#00000000"}, underlay={**underlay, "inner": True}))
    assert [pixel(inner, *at) for at in [(16, 34), (25, 44), (25, 30), (33, 30)]] == [BLUE, BLUE, BLACK, BLACK]


def test_a_glow_adds_light_that_falls_off(urp):
    glow = {"color": [0, 1, 0, 0.25], "outer": 0.15, "power": 1}
    picture = draw(urp, {"color": "#ff0000"}, block(urp, glow=glow), color_space="gamma")
    fades = np.sqrt(0.5)  # in a pixel
    amount = 0.5 * (1 - (0.5 + 2.5 * fades) / (1 + 6 * fades))
    assert close(pixel(picture, 11, 34), [255, 255 * amount, 0], 3)


def test_a_gradient_tags_and_tint_multiply(urp):
    gradient = ["#ff00ff", "#ff00ff", "#00ffff", "#00ffff"]
    element = block(urp, "<#ffff80>H", gradient=gradient, tint="#ffff80", face={"bold_dilate": 0})
    picture = draw(urp, element, color_space="gamma")
    assert close(pixel(picture, 20, 27), [255 * (1 - 5.5 / 24), 255 * 5.5 / 24, 64], 2)


def test_a_face_may_be_brighter_than_its_colour(urp):
    picture = draw(urp, block(urp, color="#408020", face={"intensity": 1.5}), color_space="gamma")
    assert close(pixel(picture, 20, 30), [96, 192, 48], 1)


def test_bold_dilates_and_italic_slants_about_half_the_capitals(urp):
    assert lit(draw(urp, block(urp, "<b>H", face={"bold_dilate": 0.05}))) == (12, 20, 20, 28)
    slanted = draw(urp, block(urp, "<i>H"))
    starts = [np.argmax(slanted[-1 - y, :, 0] > 188) for y in (24, 43)]
    assert starts == [round(14 + 0.35 * (y + 0.5 - 34)) for y in (24, 43)]


def test_a_highlight_spans_the_line_and_rules_follow_the_font(urp):
    assert lit(draw(urp, block(urp, "<mark=#00ff00>H", color="#000000")), 1) == (10, 14, 24, 40)
    picture = draw(urp, {"text": "n", "font_size": 50, "font_style": "underline"})
    x, y, width, _ = lit(picture)
    assert (x, width) == (0, round(50 * 1298 / 2048)) and y < 64 - 50 * 1901 / 2048 - 1  # below the baseline


def test_a_shadow_replaces_every_colour_of_a_text(urp):
    shadow = {"offset": [20, -3], "color": [0, 1, 0, 0.8]}
    picture = draw(urp, block(urp, "<color=red>H", color=[1, 1, 1, 0.5], shadows=shadow))
    assert close(pixel(picture, 42, 21), to_byte([0, 0.8, 0]), 1) and close(
        pixel(picture, 20, 30), to_byte([0.5, 0, 0]), 1
    )


def test_a_scaled_text_is_painted_at_the_size_that_it_is_seen(urp):
    element = block(urp, font_size=10, margin=[2.5, 0, 0, 2.5], rect=[0, 0, 16, 16], scale=[4, 4])
    assert close(draw(urp, element), draw(urp, block(urp)), 1)


def test_an_outline_font_has_the_same_shape_as_a_distance_field(urp):
    text = {"text": "Rg", "font_size": 40, "margin": [4, 0, 0, 0]}
    plain, field = (draw(urp, {**text, "typesetter": t}, color_space="gamma") for t in ("legacy", "text_mesh_pro"))
    assert field.sum() == pytest.approx(plain.sum(), rel=0.03)
    assert close(np.array(ink(field[..., 0] > 128)), ink(plain[..., 0] > 128), 1)


def test_characters_come_from_the_first_font_that_has_them(urp):
    (urp.folder / "mono.ttf").write_bytes(installed_font("DejaVuSansMono.ttf"))
    fonts = [{"path": "block.asset", "source": "mono.ttf"}]
    picture = draw(urp, block(urp, "<#00ff00>i<#ff0000>H", font=fonts))
    assert lit(picture) == (14 + 24, 22, 16, 24)  # the source's i advances 0.602 em


def test_other_scripts_fall_back_to_installed_fonts(urp):
    installed_font("DroidSansFallbackFull.ttf")
    scene = stage(
        width=64, height=64, canvases=[{"elements": [{"rect": [0, 0, 64, 64], "text": "一", "font_size": 40}]}]
    )
    assert urp.run(urp.write(scene), "--no-trace").stderr == ""
    _, _, width, height = lit(urp.render(scene))
    assert width > 32 and height < 6  # the ideograph for "one" is a level stroke


def test_plain_text_joins_and_reverses_arabic_where_unitys_does_not(urp):
    def drawn(text, typesetter):
        return draw(urp, {"text": text, "font_size": 30, "typesetter": typesetter}, color_space="gamma").astype(int)

    letters, as_seen = "\u0633\u0645", "\ufee2\ufeb3"  # seen and meem; then their joined forms, from the left
    assert np.abs(drawn(letters, "plain") - drawn(as_seen, "legacy")).mean() < 1
    assert np.abs(drawn(letters, "legacy") - drawn(as_seen, "legacy")).mean() > 3


@pytest.mark.parametrize(
    "keys, message",
    [
        ({"font": "bad.ttf"}, "bad.ttf is not a TrueType or OpenType font"),
        ({"font": "empty.asset"}, "empty.asset is not a TextMeshPro font asset"),
        ({"font": {"path": "block.asset", "source": "block.asset"}}, "`source` a font file"),
        ({"font": "absent.otf"}, "[unreadable-file]"),
        ({"auto_size": [9, 3]}, "the least size (9) exceeds the greatest (3)"),
    ],
)
def test_faults_are_found_without_drawing(urp, keys, message):
    (urp.folder / "bad.ttf").write_bytes(installed_font("DejaVuSans.ttf")[:200])
    (urp.folder / "empty.asset").write_text(font_asset().replace("m_FaceInfo", "other"))
    scene = stage(canvases=[{"elements": [block(urp, **keys)]}])
    assert message in urp.run(urp.write(scene), "--no-render", status=2).stderr
