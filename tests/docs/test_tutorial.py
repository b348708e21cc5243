"""Follows docs/tutorial.md: runs each command of its console blocks, and compares what it prints."""

import os
import re
import shutil
import subprocess

from support.program import BINARY, ROOT, read_png


def steps():
    for block in re.findall(r"^```console\n(.*?)^```", (ROOT / "docs/tutorial.md").read_text(), re.M | re.S):
        for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
            yield step.split("\n", 1)


def test_each_command_prints_what_the_tutorial_shows(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    env = {**os.environ, "PATH": f"{BINARY.parent}:{os.environ['PATH']}"}
    for command, shown in steps():
        printed = subprocess.run(
            ["bash", "-c", f"exec 2>&1; {command}"], cwd=tmp_path, env=env, stdout=subprocess.PIPE, text=True
        ).stdout
        pattern = ".*".join(map(re.escape, shown.split("...")))
        assert re.fullmatch(pattern, printed, re.S), f"{command}\n{printed}"

    def wand_pixels(path):
        """Only the wand is blue in the lower right quarter."""
        corner = read_png(tmp_path / path)[180:, 320:]
        return (corner[..., 2] > corner[..., 0] + 60).sum()

    assert wand_pixels("out/Assets/Scenes/Courtyard.png") == 0 and wand_pixels("mended.png") > 1000
    assert (tmp_path / "changes.html").exists()
