"""The opt-in conversion of .blend files."""

import json
import shutil
import subprocess

import pytest

from support.unity_meshes import fbx


@pytest.fixture
def convert(project, tmp_path):
    """Converts a scene with one instance of a .blend file, which holds the given bytes."""

    def run(contents, *args, status=0):
        project.scene = type(project.scene)()
        project.scene.camera()
        project.scene.instance(project.asset("Ship.blend", contents, ModelImporter={"meshes": {"importCameras": 1}}))
        env = {"XDG_CACHE_HOME": str(tmp_path / "cache")}
        return project.urp.run("convert", project.save(), "-o", "-", *args, env=env, status=status)

    return run


@pytest.fixture
def stand_in(tmp_path):
    """A program in Blender's place, which notes its arguments and writes an FBX file."""
    (tmp_path / "made.fbx").write_text(fbx(("Hull", 0), ("Fin", 100)))
    program = tmp_path / "blender"
    program.write_text('#!/bin/sh\necho "$1 $2 $3" >>calls\nfor last; do :; done\ncp made.fbx "$last"\n')
    program.chmod(0o755)
    return program


def test_a_file_is_converted_once_and_without_its_scripts(convert, stand_in, tmp_path):
    for contents in ("one", "one", "two"):
        assert '"Fin"' in convert(contents, "--blender", stand_in).stdout
    assert (tmp_path / "calls").read_text() == "--background --factory-startup --disable-autoexec\n" * 2


def test_blender_runs_only_when_asked_and_unconfined(convert, stand_in, tmp_path):
    assert "1 Blender file (Ship.blend" in convert("one").stderr
    convert("one", "--blender", stand_in, "--asset-root", ".", status=2)
    assert not (tmp_path / "calls").exists()


def test_a_failed_conversion_is_a_gap_and_a_missing_program_an_error(convert):
    assert "Blender did not convert" in convert("one", "--blender", "false").stderr
    assert "[missing-dependency]" in convert("one", "--blender", "./absent", status=3).stderr


@pytest.mark.skipif(not shutil.which("blender"), reason="Blender is not installed")
def test_with_blender_itself(convert, tmp_path):
    script = "import bpy; bpy.data.objects['Cube'].location = (1, 2, 3); bpy.ops.wm.save_as_mainfile(filepath=%r)"
    saved = tmp_path / "saved.blend"
    command = ["blender", "--background", "--factory-startup", "--python-expr", script % str(saved)]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    result = convert(saved.read_bytes(), "--blender", "blender")
    assert "Camera of a model" in result.stderr and "Light of a model" not in result.stderr
    (cube,) = json.loads(result.stdout)["objects"]
    assert cube["position"] == pytest.approx([-1, 3, -2], abs=1e-5) and cube.get("scale", 1) == pytest.approx(1)
