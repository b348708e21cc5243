"""The frame report: as a file, and in use in a browser."""

import re

import numpy as np
import pytest
from PIL import Image

pytest.importorskip("selenium")

from selenium.webdriver import Keys  # noqa: E402

from support.browser import Page  # noqa: E402
from support.program import read_png  # noqa: E402
from support.staging import BLUE, GREEN, RED, WHITE, camera, overlay, quad, stage, unlit  # noqa: E402

FLAT = {"projection": "orthographic", "size": 2}  # 8 pixels to the metre
LIMIT_BYTES = 20_000_000
NOISE = "vec4 frag() { return vec4(fract(sin(gl_FragCoord.xyx * gl_FragCoord.yxx * %f) * 43758.5), 1.0); }"


@pytest.fixture
def report(urp, browser):
    """Renders a scene and opens its report, which must log nothing."""

    def open_report(scene, *args, step=None):
        urp.render(scene, "--report", "report.html", *args)
        return Page(browser, urp.folder / "report.html", step)

    yield open_report
    assert browser.get_log("browser") == []


def three_quads(**keys):
    objects = [
        quad(RED, 1, x=-1, name="Near"),
        quad(GREEN, 2, x=1, y=1, name="Far", rotation=[0, 0, 20]),
        quad(unlit(BLUE + (128,), surface="transparent"), 0.5, size=3, name="Glass"),
    ]
    return stage(objects, **{"cameras": [camera(**FLAT)], **keys})


def draw_steps(urp, scene):
    return [i for i, step in enumerate(urp.trace(scene, "--trace-level", "draws")) if step["event"] == "draw"]


def test_report_changes_neither_pictures_nor_trace(urp):
    moving = quad(RED, 1, keyframes=[{"time": 0, "position": [-1, 0, 1]}, {"time": 1, "position": [9, 0, 1]}])
    trail = urp.write(stage([moving], [camera(clear="uninitialized", **FLAT)], frames=3, fps=10))
    urp.run(trail, "-o", "plain/{frame}.png")
    urp.run(trail, "-o", "watched/{frame}.png", "--report", "{frame}.html")
    plain, watched = (
        {path.name: path.read_bytes() for path in (urp.folder / name).iterdir()} for name in ("plain", "watched")
    )
    assert len(plain) == 6 and plain == watched
    assert len(list(urp.folder.glob("*.html"))) == 3


def test_page_names_nothing_outside_itself(urp):
    urp.render(three_quads(), "--report", "report.html")
    html = (urp.folder / "report.html").read_text()
    assert "default-src 'none'" in html
    assert not re.search(r"://|\b(src|href)=|url\(|@import|\bfetch\(", html)


@pytest.mark.parametrize("msaa", [1, 4])
def test_each_draw_shows_what_stop_at_gives_going_either_way(urp, report, msaa):
    scene = three_quads(msaa=msaa)
    expected = {step: urp.render(scene, "--stop-at", step) for step in draw_steps(urp, scene)}
    first, last = min(expected), max(expected)
    page = report(scene, step=first - 1)
    walk = [(Keys.RIGHT, step) for step in range(first, last + 1)] + [
        (Keys.LEFT, step) for step in range(last - 1, first - 1, -1)
    ]
    for key, step in walk:
        page.press(key)
        assert page.step() == step
        assert step not in expected or (page.picture() == expected[step]).all()
    page.press(Keys.END)
    assert (page.picture() == read_png(urp.folder / "out.png")).all()


def test_clicking_a_draw_tells_what_it_changed(report):
    page = report(three_quads())
    page.choose("steps", next(text for text in page.texts("#step-list .label") if "Near" in text))
    facts = page.facts("#details")
    assert (facts["Writes"], facts["Changed"], facts["Blend"]) == ("screen", "64 pixels", "Off")


def test_a_draw_shows_its_pass_textures_matrix_and_camera(urp, report):
    Image.new("RGB", (4, 2)).save(urp.folder / "bricks.png")
    material = {"name": "Wall", "texture": "bricks.png", "cull": "front", "blend": "additive", "color_mask": "rb"}
    wall = {"name": "Near", "mesh": "cube", "position": [0.5, 0, 3], "scale": [1, 2, 1], "material": material}
    page = report(stage([wall], [camera(fov=40, far=50, position=[0, 1, 0])], lights=[{"name": "Sun"}]))
    page.choose("steps", next(text for text in page.texts("#step-list .label") if "Near" in text))
    facts = page.facts("#details")
    assert (facts["Material"], facts["Pass"], facts["Lighting"]) == ("Wall", "forward", "lit by Sun")
    assert (facts["Cull"], facts["Blend"], facts["ColorMask"]) == ("Front", "SrcAlpha One", "RB")
    assert facts["texture"] == "bricks.png, 4x2"
    assert page.texts("#details .matrix td") == "1 0 0 0.5 0 2 0 0 0 0 1 3 0 0 0 1".split()
    settings = page.facts("#camera")
    assert (settings["Projection"], settings["Near, far"]) == ("perspective, fov 40", "0.3, 50")
    assert page.texts("#camera .matrix td")[4:8] == ["0", "1", "0", "-1"]


def test_events_with_no_commands_are_folded_away(report):
    clear = {"event": "AfterForwardOpaque", "commands": [{"op": "clear_render_target", "color": "#000000"}]}
    page = report(stage([quad(RED, 1)], [camera(command_buffers=[clear], **FLAT)]))
    assert page.texts("#step-list .camera_event") == ["AfterForwardOpaque"]
    page.find("#empty-events").click()
    assert page.texts("#step-list .camera_event")[:2] == ["BeforeForwardOpaque", "AfterForwardOpaque"]


def test_probe_gives_bytes_and_the_steps_that_wrote_them(report):
    page = report(stage([quad((10, 120, 250), 1, x=-1, y=1, name="Tile")], [camera(**FLAT)]))
    assert page.probe(8.5 / 32, 6.5 / 32) == {"Column, row": "8, 6", "R": "10", "G": "120", "B": "250", "A": "255"}
    assert "draw Tile" in page.texts("#history p")[-1]


def test_probe_decodes_depth_and_normals(report):
    near, far, z = 1, 11, 5
    lens = camera(near=near, far=far, depth_texture_mode=["depth", "depth_normals"])
    page = report(stage([quad(RED, z, size=2, name="Wall")], [lens]), "--save", "object_ids=ids.npy")
    page.choose("buffers", "depth · Main")
    values = page.probe(0.5, 0.5)
    assert float(values["Value"]) == pytest.approx((1 / near - 1 / z) / (1 / near - 1 / far), abs=1e-6)
    assert values["Eye depth"] == "5 m"
    page.choose("buffers", "depth_normals · Main")
    assert [float(n) for n in page.probe(0.5, 0.5)["View normal"].split(",")] == pytest.approx([0, 0, 1], abs=0.02)
    page.choose("buffers", "object_ids · Main")
    assert page.probe(0.5, 0.5)["Object"] == "Wall"


def test_probe_gives_light_above_one(report):
    bright = {"shader": "custom", "fragment_source": "vec4 frag() { return vec4(6.5, 0.25, 0.0, 1.0); }"}
    page = report(stage([quad(bright, 1)], [camera(hdr=True, **FLAT)]))
    page.choose("buffers", "camera_target · Main")
    values = page.probe(0.5, 0.5)
    assert (values["R"], values["G"]) == ("6.5", "0.25")


def test_every_buffer_has_a_picture(report):
    copy = {
        "name": "Copy",
        "event": "AfterFinalPass",
        "commands": [
            {"op": "get_temporary_rt", "name": "_Copy"},
            {"op": "blit", "source": "camera_target", "dest": "_Copy"},
        ],
    }
    cameras = [
        camera(renderer="deferred", depth_texture_mode=["motion_vectors"], command_buffers=[copy]),
        camera("Spy", GREEN, target="monitor", culling_mask=[]),
    ]
    sun = {"name": "Sun", "type": "directional", "shadows": "hard", "shadow_resolution": 64}
    page = report(
        stage(
            [quad({"emission": "#ff0000"}, 2, size=9)],
            cameras,
            lights=[sun],
            render_textures=[{"name": "monitor", "width": 8, "height": 4}],
        )
    )
    own = ["depth", "motion_vectors", "gbuffer0", "gbuffer1", "gbuffer2", "gbuffer3", "_Copy"]
    page.tab("buffers")
    wanted = {"screen", "monitor", "shadow_map · Sun", "shadow_mask · Sun", *(f"{name} · Main" for name in own)}
    assert wanted - set(page.texts("#buffer-list .label")) == set()
    page.choose("buffers", "monitor")
    assert page.picture().shape == (4, 8, 3) and (page.picture() == GREEN).all()
    page.choose("buffers", "_Copy · Main")
    assert (page.picture()[..., 0] == 255).all()


def test_says_why_an_object_was_not_drawn(report):
    objects = [
        quad(RED, 1, name="Seen"),
        quad(RED, 1, name="Masked", layer=3),
        quad(RED, -5, name="Behind"),
        quad(RED, 1, name="Off", active=False),
        quad(GREEN, 2, size=0.5, name="Covered"),
        quad(unlit(BLUE, queue=3000), 1, x=1, name="Late"),
    ]
    swap = {"tag": "RenderType", "materials": [unlit(WHITE, render_type="Other")]}
    cameras = [
        camera(culling_mask=[0], depth_texture_mode=["depth"], **FLAT),
        overlay("Loose"),
        camera("Swap", priority=1, viewport=[0, 0, 0.1, 0.1], replacement=swap),
    ]
    page = report(stage(objects, cameras))
    reasons = {
        "Seen": "Drawn",
        "Masked": "culling mask",
        "Behind": "frustum",
        "Off": "inactive",
        "Covered": "changed no pixel",
        "Late": "Left out of depth: its queue, 3000",
    }
    for name, reason in reasons.items():
        page.choose("objects", name)
        assert reason in page.texts("#object > div")[0]
    page.choose("objects", "Seen")
    _, loose, swapped = page.texts("#object > div")
    assert "in no stack" in loose and "replacement" in swapped
    page.press("/", "mask")
    assert page.texts("#object-list .label") == ["Masked"]


def test_overdraw_and_findings(urp, report):
    cameras = [camera(stack=["Top"], **FLAT), overlay("Top", **FLAT)]
    page = report(stage([quad(RED, 1, size=2)], cameras))
    page.tab("overdraw")
    assert page.text("#mean-overdraw") == "Mean overdraw 0.500"
    assert page.texts("#overdraw-rows td")[:4] == ["forward_opaque", "256", "256", "256"]
    assert page.probe(0.5, 0.5)["Written"] == "2 times"
    page.tab("findings")
    line = re.search(r"scene\.json:\d+", urp.run("check", "scene.json").stdout)[0]
    assert "drawn-twice-in-stack" in page.text("#findings") and f"{line} " in page.text("#findings")


def test_hostile_names_stay_text(urp, report):
    name = "</script><img src=x onerror=\"document.title='broken'\"><!-- {{main.js}} & é"
    page = report(stage([quad(RED, 1, name=name)], [camera(name + "1"), overlay(name + "2")]))
    page.choose("objects", name)
    assert page.texts("#object h2") == [name] and page.texts("#object h3") == [name + "1", name + "2"]
    assert "onerror" in page.texts("#findings")[0]
    assert page.texts("img") == [] and page.browser.title == "scene.json · frame 0"


def test_ten_thousand_draws_fit_and_each_has_its_picture(urp, report):
    objects = [quad(f"m{i % 7}", 1, x=i % 100 - 49.5, y=i // 100 - 49.5) for i in range(10_000)]
    materials = [unlit((40 + 30 * i, 200, 0), name=f"m{i}") for i in range(7)]
    scene = stage(objects, [camera(projection="orthographic", size=50)], 400, 400, materials=materials)
    step = draw_steps(urp, scene)[6999]
    page = report(scene, step=step)
    assert (urp.folder / "report.html").stat().st_size < LIMIT_BYTES
    assert page.picture().any(axis=2).sum() == 7000 * 4 * 4
    assert len(page.texts("#step-list .row")) < 60 and not page.find("#notice").is_displayed()


def noise(seed):
    return {"shader": "custom", "z_test": "always", "fragment_source": NOISE % (1.1 + seed)}


def test_draws_that_cannot_all_fit_are_left_out_openly(urp, report):
    scene = stage(
        [quad(f"m{i % 2}", 1 + i / 10, size=9) for i in range(40)],
        [camera(**FLAT)],
        512,
        512,
        materials=[{"name": f"m{i}", **noise(i)} for i in range(2)],
    )
    page = report(scene, step=draw_steps(urp, scene)[-1])
    assert (urp.folder / "report.html").stat().st_size < LIMIT_BYTES
    assert "no picture is kept" in page.text("#notice")
    assert (page.picture() == read_png(urp.folder / "out.png")).all()


def test_pictures_that_cannot_fit_shrink_openly(urp, report):
    cameras = [camera(f"Camera {i}", priority=i, replacement=noise(i % 2), **FLAT) for i in range(6)]
    page = report(stage([quad(RED, 1, size=9)], cameras, 1024, 1024))
    assert (urp.folder / "report.html").stat().st_size < LIMIT_BYTES
    assert "smaller size" in page.text("#notice") and "kept at 1/2 size" in page.text("#texture-shape")
    assert (page.picture() == read_png(urp.folder / "out.png")[::2, ::2]).all()


def test_seeking_past_key_pictures(urp, report):
    scene = stage(
        [quad(unlit((i, 255 - i, 0), z_test="always"), 1 + i / 10, size=9) for i in range(40)],
        [camera(**FLAT)],
        512,
        512,
    )
    page = report(scene, step=draw_steps(urp, scene)[-1])
    for i in range(39, 24, -1):
        assert np.array_equal(np.unique(page.picture().reshape(-1, 3)[::97], axis=0), [[i, 255 - i, 0]])
        page.press(Keys.LEFT)
