"""Times `check` on one scene of a Unity project, and on 50 that share its assets."""

import shutil
from pathlib import Path

from against_release import GAMES
from measure import DATA, PROGRAM, heading, medians, released_program, row, run
from PIL import Image
from unity_index import CAMERA, write_asset

ROUNDS = 9
SCENES = 50
OTHER_FILES = 5_000
MATERIALS = 20
TEXTURE_SIDE = 1024
PROPS_PER_SCENE = 20
# Guids are these plus a number.
TEXTURE, MATERIAL, PREFAB = 1 << 100, 2 << 100, 3 << 100


def material(number: int) -> str:
    return (
        "--- !u!21 &2100000\nMaterial:\n  m_Shader: {fileID: 46, guid: 0000000000000000f000000000000000}\n"
        "  m_SavedProperties:\n    m_TexEnvs:\n    - _MainTex:\n"
        f"        m_Texture: {{fileID: 2800000, guid: {TEXTURE + number:032x}}}\n"
    )


def prefab(number: int) -> str:
    return (
        f"--- !u!1 &1\nGameObject: {{m_Name: Prop{number}}}\n--- !u!4 &4\nTransform:\n  m_GameObject: {{fileID: 1}}\n"
        "--- !u!33 &33\nMeshFilter:\n  m_GameObject: {fileID: 1}\n"
        "  m_Mesh: {fileID: 10202, guid: 0000000000000000e000000000000000}\n"
        "--- !u!23 &23\nMeshRenderer:\n  m_GameObject: {fileID: 1}\n"
        f"  m_Materials:\n  - {{fileID: 2100000, guid: {MATERIAL + number:032x}}}\n"
    )


def instance(number: int, x: int) -> str:
    guid = f"{PREFAB + number % MATERIALS:032x}"
    return (
        f"--- !u!1001 &{number + 100}\nPrefabInstance:\n  m_Modification:\n    m_Modifications:\n"
        f"    - target: {{fileID: 4, guid: {guid}}}\n      propertyPath: m_LocalPosition.x\n      value: {x}\n"
        f"  m_SourcePrefab: {{fileID: 100100000, guid: {guid}}}\n"
    )


def write_project(root: Path) -> None:
    assets = root / "Assets"
    (root / "ProjectSettings").mkdir(parents=True)
    for number in range(OTHER_FILES):
        write_asset(assets / f"Other{number // 50}/Sound{number}.wav", f"{number + 1:032x}")
    for number in range(MATERIALS):
        texture = assets / f"Props/Texture{number}.png"
        texture.parent.mkdir(exist_ok=True)
        Path(f"{texture}.meta").write_text(f"guid: {TEXTURE + number:032x}\nTextureImporter:\n  maxTextureSize: 2048\n")
        Image.effect_noise((TEXTURE_SIDE, TEXTURE_SIDE), 20).convert("RGB").save(texture, compress_level=1)
        write_asset(assets / f"Props/Material{number}.mat", f"{MATERIAL + number:032x}", material(number))
        write_asset(assets / f"Props/Prop{number}.prefab", f"{PREFAB + number:032x}", prefab(number))
    for scene in range(SCENES):
        props = "".join(instance(number, scene + number) for number in range(PROPS_PER_SCENE))
        (assets / f"Level{scene}.unity").write_text(CAMERA + props)


def copy_game(name: str, root: Path) -> None:
    """A real project whose scenes are all copies of its one large scene."""
    project, _, scene = GAMES[name].partition("/")
    left_out = shutil.ignore_patterns("*.unity", "EditorBuildSettings.asset")
    shutil.copytree(DATA / "unity-games" / project, root, ignore=left_out)
    for folder in (root, *(path for path in root.rglob("*") if path.is_dir())):
        folder.chmod(0o700)
    for number in range(SCENES):
        shutil.copyfile(DATA / "unity-games" / project / scene, root / f"Assets/Level{number}.unity")


def compare(title: str, root: Path) -> None:
    scene = root / "Assets/Level0.unity"
    one, every, released = medians(
        ROUNDS,
        lambda: run(PROGRAM, "check", scene),
        lambda: run(PROGRAM, "check", root),
        lambda: run(released_program(), "check", scene),
    )
    row(title, one, every, f"{every.seconds / one.seconds:.1f}", released)


def project_check(folder: Path) -> None:
    heading("`check`", "One scene", f"{SCENES} scenes", "Ratio", "One scene in release 0.1.0")
    write_project(folder / "Levels")
    compare("Small scenes of shared prefabs", folder / "Levels")
    for name in GAMES if (DATA / "unity-games").exists() else ():
        copy_game(name, folder / name)
        compare(f"Copies of {name}'s scene", folder / name)
