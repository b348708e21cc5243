"""Times loading from a large generated Unity project, with the files in the page cache."""

from pathlib import Path

from measure import PROGRAM, heading, medians, row, run

ROUNDS = 5
FILES = 50_000
FILES_PER_FOLDER = 50
PREFAB_GUID = "f" * 32

CAMERA = """%YAML 1.1
--- !u!1 &1
GameObject: {m_Name: Main Camera}
--- !u!20 &2
Camera:
  m_GameObject: {fileID: 1}
"""
PREFAB = """--- !u!1 &1
GameObject: {m_Name: Crate}
--- !u!4 &4
Transform:
  m_GameObject: {fileID: 1}
--- !u!33 &33
MeshFilter:
  m_GameObject: {fileID: 1}
  m_Mesh: {fileID: 10202, guid: 0000000000000000e000000000000000}
--- !u!23 &23
MeshRenderer:
  m_GameObject: {fileID: 1}
"""


def write_asset(path: Path, guid: str, text: str = "") -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    settings = "TextureImporter:\n" + "  someSetting: 0\n" * 150  # as long as a real one
    path.with_name(path.name + ".meta").write_text(f"fileFormatVersion: 2\nguid: {guid}\n{settings}")


def instance(number: int) -> str:
    """With the ten overrides that the editor gives every instance."""
    paths = [f"m_Local{part}.{axis}" for part in ("Position", "Rotation", "EulerAnglesHint") for axis in "xyz"]
    overrides = "".join(
        f"    - target: {{fileID: 4, guid: {PREFAB_GUID}, type: 3}}\n      propertyPath: {path}\n"
        f"      value: {number % 97}\n      objectReference: {{fileID: 0}}\n"
        for path in [*paths, "m_LocalRotation.w"]
    )
    return (
        f"--- !u!1001 &{number + 100}\nPrefabInstance:\n  m_Modification:\n    m_Modifications:\n"
        f"{overrides}  m_SourcePrefab: {{fileID: 100100000, guid: {PREFAB_GUID}, type: 3}}\n"
    )


def unity_index(folder: Path) -> None:
    assets = folder / "Project" / "Assets"
    for number in range(FILES):
        part = number // FILES_PER_FOLDER
        write_asset(assets / f"Pack{part // 30}/Part{part}/Image{number}.png", f"{number + 1:032x}")
    write_asset(assets / "Crate.prefab", PREFAB_GUID, PREFAB)
    heading("`.meta` files", "Prefab instances", "Load and trace")
    for count in (1, 10_000):
        scene = assets / "Level.unity"
        scene.write_text(CAMERA + "".join(map(instance, range(count))))
        [cost] = medians(ROUNDS, lambda: run(PROGRAM, scene, "--no-render"))
        row(f"{FILES:,}", f"{count:,}", cost)
