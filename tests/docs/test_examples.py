"""Runs the manual's examples: shell blocks that start with urprender, and JSON blocks that are whole
scenes. A file that an example reads and the reader is expected to have gets a stand-in."""

import json
import os
import re
import shutil
import subprocess

import pytest
from PIL import Image

from support.program import BINARY, ROOT

PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if page.exists()]
SEEDS = ROOT / "tests/fuzz/seeds"
FILE_NAME = re.compile(r"(?<![\w{}*./-])\w[\w./-]*\.(json|glb|gltf|unity|prefab|png|stl|hdr)\b")

SCENE = {
    "width": 64,
    "height": 36,
    "objects": [{"name": "Player", "mesh": "cube"}, {"name": "Box", "mesh": "cube"}],
    "lights": [{}],
    "cameras": [{"name": "Main", "position": [0, 0, -3]}],
}
UNITY = """%YAML 1.1
%TAG !u! tag:unity3d.com,2011:
--- !u!1 &1
GameObject: {m_Name: Box, m_IsActive: 1}
--- !u!4 &2
Transform: {m_GameObject: {fileID: 1}, m_LocalPosition: {x: 0, y: 0, z: 3}}
--- !u!33 &3
MeshFilter: {m_GameObject: {fileID: 1}, m_Mesh: {fileID: 10202, guid: 0000000000000000e000000000000000}}
--- !u!23 &4
MeshRenderer: {m_GameObject: {fileID: 1}, m_Materials: [{fileID: 10303, guid: 0000000000000000f000000000000000}]}
--- !u!1 &5
GameObject: {m_Name: Main, m_IsActive: 1}
--- !u!4 &6
Transform: {m_GameObject: {fileID: 5}}
--- !u!20 &7
Camera: {m_GameObject: {fileID: 5}}
"""


def blocks(languages, wanted):
    for page in PAGES:
        text = page.read_text()
        for match in re.finditer(r"^```(\w*)\n(.*?)^```", text, re.M | re.S):
            if match[1] in languages and wanted(match[2]):
                line = text.count("\n", 0, match.start()) + 1
                yield pytest.param(match[2], id=f"{page.name}:{line}")


def write_stand_in(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix == ".json":
        path.write_text(json.dumps(SCENE))
    elif path.suffix == ".png":
        Image.new("RGB", (4, 4)).save(path)
    elif path.suffix == ".hdr":
        path.write_bytes(b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 2\n" + bytes([128] * 8))
    elif path.suffix == ".stl":
        corners = "vertex 0 0 0\nvertex 1 0 0\nvertex 0 1 1\n"
        path.write_text(f"solid\nfacet normal 0 0 0\nouter loop\n{corners}endloop\nendfacet\nendsolid\n")
    elif path.suffix in [".unity", ".prefab"]:
        path.write_text(UNITY)
    else:
        model = json.loads((SEEDS / "gltf/skinned.gltf").read_text())
        model["animations"][0]["name"] = "Run"
        path.write_text(json.dumps(model))


def provide_files(folder, example):
    (folder / "scenes").symlink_to(ROOT / "scenes")
    (folder / "shaders").symlink_to(ROOT / "scenes" / "shaders")
    (folder / "checkout").symlink_to(ROOT)
    for match in FILE_NAME.finditer(example):
        if not match[0].startswith("scenes/"):
            write_stand_in(folder / match[0])


@pytest.mark.parametrize("script", list(blocks(["sh", "bash", "shell"], lambda block: block.startswith("urprender"))))
def test_commands(tmp_path, script):
    for tool in re.findall(r"\| *(\w+)", re.sub(r"'[^']*'", "", script)):
        if not shutil.which(tool):
            pytest.skip(f"needs {tool}")
    provide_files(tmp_path, script)
    env = {**os.environ, "PATH": f"{BINARY.parent}:{os.environ['PATH']}"}
    result = subprocess.run(
        ["bash", "-exo", "pipefail", "-c", script],
        cwd=tmp_path,
        env=env,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize(
    "scene", list(blocks(["json", "jsonc"], lambda block: block[0] == "{" and '"cameras"' in block))
)
def test_scenes(urp, scene):
    provide_files(urp.folder, scene)
    (urp.folder / "example.json").write_text(scene)
    urp.run("example.json", "--size", "64x36", "--frames", 0, "--strict")


def test_the_c_example_is_the_one_that_is_compiled():
    assert (ROOT / "tests/install/example.c").read_text() in (ROOT / "docs/c-api.md").read_text()


def test_the_ci_jobs_are_yaml():
    yaml = pytest.importorskip("yaml")
    for block in blocks(["yaml"], lambda block: "urprender" in block):
        assert isinstance(yaml.safe_load(block.values[0]), dict)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings
            ], f"{path}#{anchor}"
