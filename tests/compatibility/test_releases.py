"""What each release promised still holds.

A folder in releases/ is named after its commit, and never changes. It has that release's scenes, with the
pictures and traces that it made of them (--size 160x90 --frames 0), and its flags, warning ids, schema,
header and exported symbols.
"""

import json
import re
import subprocess
from pathlib import Path

import pytest

from support.golden import SMALL, assert_close
from support.program import BINARY, ROOT, read_png

RELEASES = sorted((Path(__file__).parent / "releases").iterdir())
SCENES = [scene for release in RELEASES for scene in sorted(release.glob("scenes/*.json"))]
MISTAKES = [scene for release in RELEASES for scene in sorted(release.glob("scenes/mistakes/*.json"))]

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def words(path):
    return set(path.read_text().split())


def events(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


@pytest.mark.parametrize("scene", SCENES, ids=lambda path: path.stem)
def test_a_stored_scene_keeps_its_picture_and_trace(urp, scene):
    release = scene.parents[1]
    picture = urp.render(scene, *SMALL, "--strict", "--trace", "trace.jsonl")
    assert_close(picture, read_png(release / "pictures" / f"{scene.stem}.png"))
    then, now = events(release / "traces" / f"{scene.stem}.jsonl"), events(urp.folder / "trace.jsonl")
    assert len(now) == len(then)
    # An event may gain fields.
    assert [{key: event.get(key) for key in old} for old, event in zip(then, now)] == then


@pytest.mark.parametrize("scene", MISTAKES, ids=lambda path: path.stem)
def test_a_stored_mistake_keeps_its_finding_and_status(urp, scene):
    findings = json.loads(urp.run("check", "--strict", "--format", "json", scene, status=1).stdout)
    assert [finding["id"] for finding in findings] == [scene.stem]


@each_release
def test_flags_are_still_offered(urp, release):
    assert words(release / "flags.txt") <= set(re.findall(r"(?<!\S)--?[\w-]+", urp.run("--help").stdout))


@each_release
def test_warnings_can_still_be_disabled(urp, release):
    urp.run("check", urp.write({"cameras": [{}]}), "--disable", ",".join(words(release / "warning-ids.txt")))


def promises(schema, node, path="", open_refs=()):
    """Each key of a schema by its path, with the words that it takes and its default."""
    if "$ref" in node and node["$ref"] not in open_refs:
        name = node["$ref"].split("/")[-1]
        yield from promises(schema, schema["$defs"][name], path, (*open_refs, node["$ref"]))
    for word in node.get("enum", []):
        yield f"{path} takes {word}"
    if "default" in node:
        yield f"{path} defaults to {json.dumps(node['default'])}"
    for key, child in node.get("properties", {}).items():
        yield f"{path}.{key}"
        yield from promises(schema, child, f"{path}.{key}", open_refs)
    inner = [node.get(key) for key in ("items", "additionalProperties", "then", "else")]
    for child in [*inner, *node.get("anyOf", []), *node.get("oneOf", []), *node.get("allOf", [])]:
        if isinstance(child, dict):
            yield from promises(schema, child, path, open_refs)


@each_release
def test_scene_keys_keep_their_words_and_defaults(urp, release):
    then, now = json.loads((release / "schema.json").read_text()), json.loads(urp.run("schema").stdout)
    promised = set(promises(then, then))
    assert ".cameras.fov defaults to 60" in promised
    assert promised - set(promises(now, now)) == set()


@each_release
def test_the_library_keeps_its_name_and_symbols(release):
    library = BINARY.parent / "liburprender.so"
    assert words(release / "symbols.txt") <= set(subprocess.check_output(["nm", "-D", library], text=True).split())
    assert re.search(
        r"SONAME +liburprender\.so\.0$", subprocess.check_output(["objdump", "-p", library], text=True), re.M
    )


def field_names(body):
    return re.findall(r"(\w+) *[,;]", body)


@each_release
def test_the_header_keeps_its_prototypes_values_and_layouts(release, tmp_path):
    old = re.sub(r"/\*.*?\*/", "", (release / "urprender.h.txt").read_text(), flags=re.S)
    # The release's header under other names, beside today's.
    lines = ["#include <urprender/urprender.h>", re.sub(r"\b(urp_|Urp|URP)", r"Old\1", old)]
    # A second declaration compiles only if it agrees with the first.
    lines += re.findall(r"^URP_API [^;]+;", old, re.M)
    for body in re.findall(r"typedef enum \w+ \{(.*?)\}", old, re.S):
        lines += [f'_Static_assert((int){name} == (int)Old{name}, "");' for name in re.findall(r"URP_\w+", body)]
    for kind, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", old, re.S):
        lines += [
            f'_Static_assert(offsetof({kind}, {name}) == offsetof(Old{kind}, {name}), "");'
            for name in field_names(body)
        ]
    (tmp_path / "both.c").write_text("\n".join(lines) + "\n")
    subprocess.run(["cc", "-std=c11", "-fsyntax-only", "-I", ROOT / "include", tmp_path / "both.c"], check=True)
