"""The schema agrees with the loader, and the reference with the schema."""

import json
import re
import subprocess
import sys

import jsonschema
import pytest

from support.program import ROOT

EVERY_KEY = json.loads((ROOT / "tests/fuzz/seeds/scene/every_key.json").read_text())


@pytest.fixture
def schema(urp):
    return json.loads(urp.run("schema").stdout)


def test_the_schema_is_valid_and_takes_what_the_loader_takes(schema):
    jsonschema.Draft202012Validator.check_schema(schema)
    jsonschema.validate(EVERY_KEY, schema)


@pytest.mark.parametrize(
    "camera",
    [
        {"fvo": 1},
        {"fov": 180},
        {"clear": "colour"},
        {"position": [1, 2]},
        {"background": "#fff"},
        {"culling_mask": [32]},
        {"post": {"bloom": 1}},
        {"command_buffers": [{"commands": []}]},
        {"command_buffers": [{"event": "AfterSkybox", "commands": [{"op": "end_sample", "dest": "a"}]}]},
    ],
)
def test_the_schema_and_the_loader_refuse_the_same(urp, schema, camera):
    scene = {"cameras": [camera]}
    assert not jsonschema.Draft202012Validator(schema).is_valid(scene)
    urp.run(urp.write(scene), "--no-render", status=2)


def running(command):
    return {"execute": [{"commands": [command]}]}


@pytest.mark.parametrize(
    "keys",
    [
        {"materials": [{}]},
        {"materials": [{"name": "a", "color_mask": "xyz"}]},
        {"materials": [{"name": "a", "texture": {}}]},
        {"objects": [{"mesh": "cube", "model": "a.obj"}]},
        {"objects": [{"mesh": "cube", "material": {}, "materials": []}]},
        {"objects": [{"mesh": {"indices": []}}]},
        {"meshes": [{"positions": [0] * 9}]},
        running({"op": "blit"}),
        running({"op": "draw_mesh"}),
        running({"op": "draw_mesh", "mesh": "cube", "model": "a.obj"}),
        running({"op": "set_global_float", "name": "2 words", "value": 1}),
        running({"op": "set_view_projection_matrices", "view": [0] * 16}),
    ],
)
def test_both_know_which_keys_go_together(urp, schema, keys):
    scene = {"cameras": [{}], **keys}
    assert not jsonschema.Draft202012Validator(schema).is_valid(scene)
    urp.run(urp.write(scene), "--no-render", status=2)


def test_every_default_is_a_value_of_its_key(schema):
    records = [schema, *schema["$defs"].values(), *schema["$defs"]["command"]["anyOf"]]
    fields = [field for record in records for field in record.get("properties", {}).values()]
    defaulted = [field for field in fields if "default" in field]
    assert defaulted
    for field in defaulted:
        jsonschema.Draft202012Validator({**field, "$defs": schema["$defs"]}).validate(field["default"])


def test_the_reference_and_the_man_page_are_up_to_date(schema):
    result = subprocess.run(
        [sys.executable, ROOT / "scripts/scene-reference", "--check"],
        input=json.dumps(schema),
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr


def test_the_references_example_takes_each_of_its_overrides(urp):
    page = (ROOT / "docs/scene.md").read_text()
    example = json.loads(re.search(r"```json\n(.*?)```", page, re.DOTALL)[1])
    settings = re.findall(r"^\| `([^`]+=[^`]+)` \|", page, re.MULTILINE)
    assert settings
    urp.run("check", urp.write(example), "--strict", *(f"--set={setting}" for setting in settings))
