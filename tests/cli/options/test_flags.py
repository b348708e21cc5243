"""Each option of a single render shows its effect."""

import io
import json

import numpy as np
import pytest

from support.program import read_png
from support.samples import BLUE, RED, camera, files, flat, json_lines, moving, quad

TIED = flat(cameras=[camera(), camera(name="Twin")])


def test_a_render_is_silent_and_writes_an_rgb_picture_and_its_trace(urp):
    result = urp.run(urp.write(flat()), "-o", "out.png")
    expected = np.full((16, 32, 3), BLUE)
    expected[6:10, 14:18] = RED
    assert (result.stdout, result.stderr) == ("", "")
    assert np.array_equal(read_png(urp.folder / "out.png"), expected)
    assert json_lines((urp.folder / "out.trace.jsonl").read_text()) == urp.trace(flat())


def test_stdin_to_stdout_leaves_no_file(urp):
    result = urp.run("-", "-o", "-", stdin=json.dumps(flat()).encode(), text=False)
    assert files(urp.folder) == {}
    assert np.array_equal(read_png(io.BytesIO(result.stdout)), urp.render(flat()))


def test_size_and_set_apply_in_order(urp):
    picture = urp.render(flat(), "--size", "9x7", "--set", "width=11", "--set", 'cameras.Main.background="#010203"')
    assert picture.shape == (7, 11, 3)
    assert list(picture[0, 0]) == [1, 2, 3]


def test_frames_may_go_beyond_the_scene(urp):
    columns = np.flatnonzero((urp.render(moving(frames=2), "--frames", 7)[8] == RED).all(axis=1))
    assert list(columns) == [21, 22, 23, 24]


@pytest.mark.parametrize("alpha", [0, 1, 128, 255])
def test_a_clear_colour_keeps_its_bytes_with_and_without_alpha(urp, alpha):
    scene = flat(cameras=[camera(background=f"#c86432{alpha:02x}")])
    assert list(urp.render(scene)[0, 0]) == [200, 100, 50]
    picture = urp.render(scene, "--alpha")
    assert list(picture[0, 0]) == [200, 100, 50, alpha]
    assert list(picture[8, 16]) == RED + [255]


def test_poison_shows_an_uninitialized_buffer(urp):
    scene = flat(cameras=[camera(clear="uninitialized")])
    assert list(urp.render(scene)[0, 0]) == [0, 0, 0]
    assert list(urp.render(scene, "--uninitialized", "poison")[0, 0]) == [255, 0, 255]


def test_egl_draws_the_same(urp):
    assert np.array_equal(urp.render(flat(), "--gl", "egl"), urp.render(flat()))


def test_trace_options(urp):
    urp.run(urp.write(moving(3)), "-o", "{frame}.png", "--trace", "all.jsonl", "--trace-level", "cameras")
    lines = json_lines((urp.folder / "all.jsonl").read_text())
    assert [(line["frame"], line["event"]) for line in lines] == [
        (frame, event) for frame in range(3) for event in ["frame_begin", "cull", "render", "clear", "frame_end"]
    ]
    urp.run("scene.json", "-o", "{frame}.png", "--no-trace")
    assert set(files(urp.folder)) == {"scene.json", "all.jsonl", "0.png", "1.png", "2.png"}


def test_a_chrome_trace_of_several_frames_is_one_document_with_timings(urp):
    def events(*args):
        text = urp.run(urp.write(moving(3)), "--trace-format", "chrome", "--trace", "-", *args).stdout
        document = json.loads(text)
        return document["traceEvents"] if isinstance(document, dict) else document

    timed, planned = events("-o", "/dev/null"), events("--no-render")
    assert [event["name"] for event in timed] == [event["name"] for event in planned]
    assert timed != planned


@pytest.mark.parametrize(
    "args, loads", [([], True), (["--no-render"], False), (["check"], False), (["convert"], False)]
)
def test_gl_is_loaded_only_to_draw(urp, args, loads):
    log = urp.run(*args, urp.write(flat()), env={"LD_DEBUG": "files"}).stderr
    assert ("libOSMesa" in log or "libEGL" in log) == loads


def test_no_render_traces_the_passes_of_a_saved_buffer_but_writes_no_pixels(urp):
    args = [urp.write(flat()), "-o", "out.png", "--save", "depth=depth.npy", "--trace", "-"]
    planned = urp.run(*args, "--no-render").stdout
    assert set(files(urp.folder)) == {"scene.json"}
    assert planned == urp.run(*args).stdout != urp.run("scene.json", "--no-render").stdout


def test_stop_at_counts_the_lines_of_the_full_trace(urp):
    lines = urp.trace(flat(), "--trace-level", "draws")
    draw = [line["event"] for line in lines].index("draw")
    assert list(urp.render(flat(), "--stop-at", draw - 1)[8, 16]) == BLUE
    assert list(urp.render(flat(), "--stop-at", draw)[8, 16]) == RED
    assert f"0 to {len(lines) - 1}" in urp.run("scene.json", "--stop-at", len(lines), status=2).stderr


def test_warnings_print_once_fail_under_strict_and_can_be_switched_off(urp):
    urp.write({**TIED, "frames": 4})
    args = ["scene.json", "-o", "{frame}.png", "--jobs", 2]
    assert "[priority-tie]" in urp.run(*args, "--strict", status=1).stderr
    assert set(files(urp.folder)) == {"scene.json"}
    assert urp.run(*args).stderr.count("[priority-tie]") == 1
    assert urp.run(*args, "--strict", "--disable", "priority-tie,camera-overwritten").stderr == ""


def test_check_prints_one_document_for_all_its_inputs(urp):
    urp.write(TIED, "a.json")
    urp.write(TIED, "b.json")
    urp.write({"cameras": [{"fvo": 1}]}, "bad.json")
    assert "[priority-tie]" in urp.run("check", "a.json").stdout
    urp.run("check", "a.json", "--strict", status=1)
    urp.run("check", "a.json", "bad.json", "b.json", "--format", "json", "-o", "found.json", status=2)
    findings = json.loads((urp.folder / "found.json").read_text())
    assert list(dict.fromkeys(finding["file"] for finding in findings)) == ["a.json", "bad.json", "b.json"]


def test_check_exits_1_on_an_error_in_a_scene_that_loads(urp):
    commands = [{"op": "blit", "source": "camera_target", "dest": "tmp"}, {"op": "get_temporary_rt", "name": "tmp"}]
    urp.write(flat(cameras=[camera(command_buffers=[{"event": "AfterEverything", "commands": commands}])]))
    assert "[invalid-command]" in urp.run("check", "scene.json", status=1).stdout
    assert "[invalid-command]" in urp.run("scene.json", status=2).stderr


def test_asset_root_confines_reads(urp):
    urp.run(urp.write(flat()), "-o", "outside.png")
    (urp.folder / "project").mkdir()
    scene = flat({**quad(), "material": {"texture": "../outside.png"}})
    urp.run(urp.write(scene, "project/a.json"), "--asset-root", ".")
    assert "[outside-asset-root]" in urp.run("project/a.json", "--asset-root", "project", status=2).stderr


def test_convert_and_schema_write_to_stdout_or_a_file(urp):
    for args in [["convert", urp.write(flat())], ["schema"]]:
        urp.run(*args, "-o", "out.json")
        assert json.loads(urp.run(*args).stdout) == json.loads((urp.folder / "out.json").read_text())
