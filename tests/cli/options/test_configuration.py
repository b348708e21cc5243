"""urprender.config.json: default options, rules, and where the file is looked for."""

import json
import re

import pytest

from support.program import ROOT
from support.samples import camera, flat

NAME = "urprender.config.json"
TIED = flat(cameras=[camera(name="A"), camera(name="B", viewport=[0, 0, 0.5, 1])])


def write(urp, path, contents):
    (urp.folder / path).parent.mkdir(parents=True, exist_ok=True)
    urp.write(contents, path)


def size(urp, *args):
    scene = json.loads(urp.run("convert", *args).stdout)
    return scene["width"], scene["height"]


def test_options_are_defaults_that_the_command_line_overrides(urp):
    write(urp, f"game/{NAME}", {"options": {"size": "20x10", "set": ["width=30"], "threshold": 0.5}})
    write(urp, "game/deep/s.json", flat())
    assert size(urp, "game/deep/s.json") == (30, 10)
    assert size(urp, "game/deep/s.json", "--set", "width=7") == (7, 10)
    assert size(urp, "game/deep/s.json", "--size", "5x6") == (5, 6)
    assert size(urp, "game/deep/s.json", "--no-config") == (32, 16)
    write(urp, "other.json", {"options": {"size": "3x4"}})
    assert size(urp, "game/deep/s.json", "--config", "other.json") == (3, 4)


def test_the_search_ends_at_the_top_of_a_checkout_or_of_the_asset_root(urp):
    write(urp, NAME, {"options": {"size": "20x10"}})
    write(urp, "game/s.json", flat())
    assert size(urp, "game/s.json") == (20, 10)
    assert size(urp, "game/s.json", "--asset-root", "game") == (32, 16)
    (urp.folder / "game/.git").mkdir()
    assert size(urp, "game/s.json") == (32, 16)


def test_the_last_matching_rule_sets_a_findings_level(urp):
    for path in ["own/s.json", "vendor/a/s.json", "vendor/kept/s.json", "trial/s.json", "tests/s.json"]:
        write(urp, f"game/{path}", TIED)
    rules = [
        {"path": "vendor/", "level": "off"},
        {"id": "priority-tie", "path": "*/kept", "level": "warning"},
        {"id": ["priority-tie"], "path": ["nowhere", "trial/*.json"], "level": "note"},
        {"id": "nothing-visible", "level": "off"},
    ]
    write(urp, f"game/{NAME}", {"options": {"strict": True}, "rules": rules, "exclude": ["tests"]})
    lines = urp.run("check", "game", status=1).stdout.splitlines()
    assert [re.match(r"game/(\S+)/s.json:\S+ (\w+)", line).groups() for line in lines] == [
        ("own", "warning"),
        ("trial", "note"),
        ("vendor/kept", "warning"),
    ]
    assert "note" in urp.run("check", "game/trial").stdout


@pytest.mark.parametrize("pattern, status", [("Hands Camera", 0), ("H*", 0), ("Hands", 1), ("Sun", 1)])
def test_a_rule_by_object_matches_its_whole_name(urp, pattern, status):
    write(urp, NAME, {"rules": [{"object": pattern, "level": "off"}]})
    urp.run("check", ROOT / "examples/Courtyard", "--strict", "--config", NAME, status=status)


def test_the_baseline_lies_beside_the_file(urp):
    write(urp, "game/s.json", TIED)
    write(urp, f"game/{NAME}", {"options": {"strict": True, "baseline": "known.json"}})
    urp.run("check", "game", "--update-baseline")
    assert (urp.folder / "game/known.json").exists()
    assert urp.run("check", "game").stdout == ""


@pytest.mark.parametrize(
    "config, hint",
    [
        ({"option": {}}, 'did you mean "options"?'),
        ({"options": {"output": "/tmp/x.png"}}, "[unknown-key]"),
        ({"options": {"baseline": "../x.json"}}, "not inside"),
        ({"options": {"size": "big"}}, "1920x1080"),
        ({"rules": [{"id": "priority-ty", "level": "off"}]}, 'did you mean "priority-tie"?'),
        ({"rules": [{"id": "priority-tie"}]}, "[missing-key]"),
        ({"additive": [{"path": "*", "add": "/etc/a.unity"}]}, "not inside"),
    ],
)
def test_a_fault_is_reported_in_the_file(urp, config, hint):
    write(urp, NAME, config)
    message = urp.run("check", urp.write(flat()), status=2).stderr
    assert message.startswith(NAME) and hint in message


def test_the_manuals_example_is_read_and_fits_the_schema(urp):
    jsonschema = pytest.importorskip("jsonschema")
    example = json.loads(re.search(r"```json\n(.*?)```", (ROOT / "docs/projects.md").read_text(), re.S)[1])
    schema = json.loads(urp.run("schema", "config").stdout)
    jsonschema.validate(example, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"rules": [{"level": "loud"}]}, schema)
    write(urp, NAME, example)
    urp.run("check", urp.write(flat()), "--update-baseline")
