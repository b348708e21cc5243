"""The FBX, OBJ, PLY and STL files of Debian's assimp-testmodels."""

from pathlib import Path

import pytest

from support.program import read_png

MODELS = Path("/usr/share/assimp/models")
pytestmark = pytest.mark.skipif(not MODELS.is_dir(), reason="assimp-testmodels is not installed")

# Binary files that were once treated as text: one lost its NULs, the other its CRs before LFs.
DAMAGED = {"transparentTest.fbx", "pond.0.ply"}
# Its one triangle has no area.
INVISIBLE = {"number_formats.obj"}


@pytest.mark.parametrize("kind", ["FBX", "OBJ", "PLY", "STL"])
def test_each_valid_file_shows_something(urp, kind):
    files = [
        path
        for path in sorted((MODELS / kind).rglob("*"))
        if path.suffix.upper() == f".{kind}" and path.name not in DAMAGED | INVISIBLE
    ]
    assert len(files) >= 7
    outputs = urp.folder / "outputs"
    # Stems repeat between folders, so each folder is a batch of its own.
    for folder in {path.parent for path in files}:
        batch = [path for path in files if path.parent == folder]
        urp.run(*batch, "--size", "64x48", "--alpha", "--no-trace", "-o", outputs / "{name}.png")
        blank = [path.name for path in batch if not read_png(outputs / f"{path.stem}.png")[..., 3].any()]
        assert not blank


def test_a_skinned_fbx_bends(urp):
    model = MODELS / "FBX" / "huesitos.fbx"
    first, later = (urp.render(model, "--size", "64x64", "--alpha", "--frames", frame)[..., 3] > 0 for frame in (0, 15))
    assert 0.3 < (first & later).sum() / (first | later).sum() < 0.9
