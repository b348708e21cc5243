"""Files as people save them, and what a scene can and cannot reach."""

import codecs
import json
import os
import select
import socket
import threading

import pytest
from PIL import Image

NAME = "Камера 📷"
SCENE = json.dumps({"cameras": [{"name": NAME}]}, indent=1, ensure_ascii=False)


def textured(path):
    return {"cameras": [{}], "objects": [{"mesh": "quad", "position": [0, 0, 3], "material": {"texture": path}}]}


def save_image(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    Image.new("RGB", (2, 2), "red").save(path, "PNG")


def refusal(urp, scene, *args):
    return urp.run(urp.write(scene), "--no-render", *args, status=2).stderr


def cameras(trace):
    return {event["camera"] for event in trace if "camera" in event}


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_encodings_read_alike(urp, encoding, mark):
    (urp.folder / "a.json").write_bytes((mark + SCENE).encode(encoding))
    assert cameras(urp.trace("a.json")) == {NAME}


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_every_line_ending_counts_once(urp, ending):
    (urp.folder / "a.json").write_bytes(ending.join(["// note", "{", "", '  "x": 1}']).encode())
    assert "a.json:4:3: error: x:" in refusal(urp, "a.json")


@pytest.mark.parametrize(
    "content, message",
    [
        ('{\n"cameras": [{"name": "Café"}]}'.encode("cp1252"), "a.json:2:26: error: byte 0xE9"),
        (codecs.BOM_UTF16_LE + "{}".encode("utf-16-le")[:-1], "starts as UTF-16"),
        (b'{"a": 1}\0\0', "NUL"),
    ],
)
def test_text_that_cannot_be_decoded_names_the_cause(urp, content, message):
    (urp.folder / "a.json").write_bytes(content)
    stderr = refusal(urp, "a.json")
    assert message in stderr and "[encoding]" in stderr


def test_valid_json_never_gets_a_syntax_error(urp, data):
    paths = sorted((data / "json-valid").glob("*.json"))
    findings = json.loads(urp.run("check", *paths, "--format", "json", status=None).stdout)
    assert len({finding["file"] for finding in findings}) == len(paths) > 0
    assert not {finding["id"] for finding in findings} & {"syntax", "encoding"}


def test_the_input_may_be_stdin_or_a_pipe(urp):
    assert NAME.encode() in urp.run("-", "--no-render", stdin=SCENE.encode("utf-16"), text=False).stdout
    pipe = urp.folder / "pipe"
    os.mkfifo(pipe)
    threading.Thread(target=pipe.write_bytes, args=[SCENE.encode()], daemon=True).start()
    assert cameras(urp.trace("pipe")) == {NAME}


def test_backslashes_and_letter_case_are_forgiven(urp):
    save_image(urp.folder / "Текстуры" / "Wood.png")
    assert urp.run(urp.write(textured("Текстуры\\Wood.png")), "--no-render").stderr == ""
    stderr = urp.run(urp.write(textured("текстуры/wood.PNG")), "--no-render").stderr
    assert '"Текстуры/Wood.png"' in stderr and "[path-case]" in stderr


def test_two_files_that_differ_only_in_case_are_ambiguous(urp):
    save_image(urp.folder / "Wood.png")
    save_image(urp.folder / "WOOD.png")
    assert '"WOOD.png" and "Wood.png"' in refusal(urp, textured("wood.png"))


@pytest.mark.parametrize(
    "path, message",
    [
        ("maps/wod.png", 'did you mean "maps/wood.png"?'),
        ("mpas/wood.png", 'did you mean "maps"?'),
        ("maps", "is a folder"),
        ("pipe", "is a pipe"),
        ("loop", "symbolic links"),
        ("lfs.png", "git lfs pull"),
        ("C:\\art\\a.png", "Windows drive"),
        ("", "is empty"),
    ],
)
def test_what_is_not_a_usable_file_is_refused_at_its_key(urp, path, message):
    save_image(urp.folder / "maps" / "wood.png")
    os.mkfifo(urp.folder / "pipe")
    (urp.folder / "loop").symlink_to("loop")
    (urp.folder / "lfs.png").write_text("version https://git-lfs.github.com/spec/v1\nsize 1\n")
    stderr = refusal(urp, textured(path))
    assert "objects[0].material.texture: " in stderr and message in stderr


def test_a_device_is_refused_without_waiting_on_it(urp):
    ends = os.openpty()
    assert "is a device" in refusal(urp, textured(os.ttyname(ends[1])))
    for end in ends:
        os.close(end)


def test_a_url_is_never_fetched(urp):
    with socket.create_server(("127.0.0.1", 0)) as server:
        assert "is a URL" in refusal(urp, textured(f"http://127.0.0.1:{server.getsockname()[1]}/a.png"))
        assert select.select([server], [], [], 0)[0] == []


@pytest.fixture
def root(urp):
    """A folder to confine reads to, with an image beside it and links that lead there."""
    save_image(urp.folder / "root" / "own.png")
    save_image(urp.folder / "root-not" / "private.png")
    (urp.folder / "root" / "file.png").symlink_to("../root-not/private.png")
    (urp.folder / "root" / "folder").symlink_to("../root-not")
    (urp.folder / "root" / "alias.png").symlink_to("own.png")
    return "--asset-root", "root"


@pytest.mark.parametrize("path", ["root/own.png", "root/alias.png", "root/../root/own.png"])
def test_the_asset_root_lets_its_own_files_through(urp, root, path):
    assert cameras(urp.trace(textured(path), *root))


@pytest.mark.parametrize(
    "path",
    [
        "root-not/private.png",
        "root/../root-not/private.png",
        "root/file.png",
        "root/FILE.png",
        "root/folder/private.png",
        "root/folder/privat.png",
        "root/folder/PRIVATE.png",
    ],
)
def test_the_asset_root_keeps_the_rest_out_and_tells_nothing_of_it(urp, root, path):
    stderr = refusal(urp, textured(path), *root)
    assert "[outside-asset-root]" in stderr and "did you mean" not in stderr


def test_the_asset_root_holds_for_shaders_and_for_an_input_that_links_out(urp, root):
    (urp.folder / "root-not" / "a.glsl").write_text("")
    scene = {"cameras": [{}], "materials": [{"name": "m", "fragment": "root-not/a.glsl"}]}
    assert "[outside-asset-root]" in refusal(urp, scene, *root)
    urp.write({"cameras": [{}]}, "root-not/a.json")
    assert "[outside-asset-root]" in refusal(urp, "root/folder/a.json", *root)


def test_a_huge_file_is_refused_unread(urp):
    with open(urp.folder / "a.json", "wb") as sparse:
        sparse.truncate((256 << 20) + 1)
    assert "limit of 256 MiB" in refusal(urp, "a.json")


def test_too_many_values_are_refused_before_a_tree_is_built(urp):
    (urp.folder / "a.json").write_bytes(b"[" + b"0," * 32_000_000 + b"0]")
    assert "limit of 32000000 values" in refusal(urp, "a.json")


def test_a_mistyped_input_gets_a_suggestion(urp):
    urp.write({"cameras": [{}]}, "level.json")
    assert 'did you mean "level.json"?' in refusal(urp, "levle.json")


def test_a_missing_clip_and_a_corrupt_image_are_reported_in_one_run(urp, data):
    (urp.folder / "a.png").write_bytes(b"not a picture")
    scene = textured("a.png")
    fox = str(next((data / "models" / "Fox").rglob("*.gltf")))
    scene["objects"] += [{"model": fox, "animation": "run"}, {"model": fox, "animation": 3}]
    texture, by_name, by_index = refusal(urp, scene).splitlines()
    assert "objects[0].material.texture: " in texture and "[invalid-asset]" in texture
    assert 'did you mean "Run"?' in by_name
    assert "from 0 to 2" in by_index
