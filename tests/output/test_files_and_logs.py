"""Where outputs land, and what names from a scene may do to a log."""

import json
import os

import pytest

CUBE = {"width": 8, "height": 8, "objects": [{"mesh": "cube", "position": [0, 0, 3]}], "cameras": [{}]}


def test_a_dangling_link_is_followed(urp):
    (urp.folder / "links").mkdir()
    (urp.folder / "res").mkdir()
    os.symlink("links/second", urp.folder / "first")
    os.symlink("../res/real.jsonl", urp.folder / "links" / "second")
    urp.run(urp.write(CUBE), "--no-render", "--trace", "first")
    assert (urp.folder / "first").is_symlink() and (urp.folder / "links" / "second").is_symlink()
    assert "frame_begin" in (urp.folder / "res" / "real.jsonl").read_text()


def test_a_loop_of_links_is_an_error(urp):
    os.symlink("loop", urp.folder / "loop")
    assert "write-failed" in urp.run(urp.write(CUBE), "--no-render", "--trace", "loop", status=3).stderr
    assert (urp.folder / "loop").is_symlink()


@pytest.mark.parametrize("name", ["##[error]text", "###vso[task.complete]"])
def test_a_name_cannot_be_a_runners_command(urp, name):
    path = urp.write({"cameras": [{"name": name}, {"name": name + "2", "render_type": "overlay"}]})
    runs = [urp.run("check", path, "--format", form) for form in ["text", "json", "github", "sarif"]]
    runs += [urp.run(path, "--no-render", "--trace-format", form) for form in ["text", "jsonl"]]
    for run in runs:
        assert name[-8:-1] in run.stdout + run.stderr
        assert "##[" not in run.stdout + run.stderr and "##vso[" not in run.stdout + run.stderr
    assert name in json.loads(runs[1].stdout)[0]["message"]


def test_sarif_doubles_braces_and_keeps_fingerprints_through_edits(urp):
    def result(objects):
        scene = {"objects": objects, "cameras": [{"stack": ["O"]}, {"name": "O", "render_type": "overlay"}]}
        return json.loads(urp.run("check", urp.write(scene), "--format", "sarif").stdout)["runs"][0]["results"][0]

    cube = {"name": "a{0}", "mesh": "cube", "position": [0, 0, 3]}
    first, moved, other = result([cube]), result([{"name": "empty"}, cube]), result([{**cube, "name": "b"}])
    assert '"a{{0}}"' in first["message"]["text"]
    assert first["locations"] != moved["locations"]
    assert first["partialFingerprints"] == moved["partialFingerprints"] != other["partialFingerprints"]


def test_the_trace_tells_a_clear_of_depth_from_one_of_color(urp):
    scene = {"pipeline": "builtin", "cameras": [{}, {"clear": "depth", "priority": 1}]}
    clears = [(step["color"], step["depth"]) for step in urp.trace(scene) if step["event"] == "clear"]
    assert clears == [(True, True), (False, True)]


def test_exr_channels_have_their_names_in_alphabetical_order(urp):
    urp.run(urp.write(CUBE), "--save", "motion_vectors=m.exr")
    channels = (urp.folder / "m.exr").read_bytes().split(b"chlist\0")[1][4:]
    entry = 18  # a one-letter name with its NUL, then 16 bytes
    assert [channels[0:2], channels[entry : entry + 2], channels[2 * entry]] == [b"G\0", b"R\0", 0]
