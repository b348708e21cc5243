"""Writes small Unity projects, in Unity's text format."""

import hashlib
import json
from collections import namedtuple

import numpy as np
from PIL import Image

CLASSES = {
    "GameObject": 1,
    "Transform": 4,
    "Camera": 20,
    "Material": 21,
    "MeshRenderer": 23,
    "GraphicsSettings": 30,
    "MeshFilter": 33,
    "Mesh": 43,
    "Skybox": 45,
    "QualitySettings": 47,
    "BoxCollider": 65,
    "TagManager": 78,
    "RenderTexture": 84,
    "RenderSettings": 104,
    "Light": 108,
    "TextMesh": 102,
    "SphereCollider": 135,
    "CapsuleCollider": 136,
    "MonoBehaviour": 114,
    "Halo": 122,
    "PlayerSettings": 129,
    "SkinnedMeshRenderer": 137,
    "ParticleSystemRenderer": 199,
    "LODGroup": 205,
    "SpriteRenderer": 212,
    "ReflectionProbe": 215,
    "Terrain": 218,
    "Canvas": 223,
    "RectTransform": 224,
    "CanvasGroup": 225,
    "Prefab": 1001,
    "LightmapSettings": 157,
    "LightProbes": 258,
    "LightingDataAsset": 1120,
    "Texture2D": 28,
    "LineRenderer": 120,
    "TerrainData": 156,
    "TerrainLayer": 1953259897,
    "EditorBuildSettings": 1045,
    "SortingGroup": 210,
    "SpriteMask": 331,
    "PrefabInstance": 1001,
    "Grid": 156049354,
    "TilemapRenderer": 483693784,
    "Tilemap": 1839735485,
}
SCRIPTS = {
    "urp": "bf2edee5c58d82540a51f03df9d42094",
    "hdrp": "0cf1dab834d4ec34195b920ea7bbf9ec",
    "universal": "de640fe3d0db1804a85f9fc8f5cadab6",
    "2d": "11145981673336645838492a2d98e247",
    "camera_data": "a79441f348de89743a2939f4d699eac1",
    "volume": "172515602e62fb746b5d573b38a5fe58",
    "bloom": "0b2db86121404754db890f4c8dfe81b2",
    "vignette": "899c54efeace73346a0a16faa3afe726",
    "tonemapping": "97c23e3b12dc18c42a140437e53d3951",
    "ssao": "f62c9c65cf3354c93be831c8bc075510",
    "scaler": "0cd44c1031e13a943bb63640046fad76",
    "image": "fe87c0e1cc204ed48ad3b37840f39efc",
    "raw_image": "1344c3c82d62a2a41a3576d8abb8e3ea",
    "text": "5f7201a12d95ffc409449d95f23cf332",
    "text_mesh_pro": "f4688fdb7df04437aeb418b961361dc5",
    "light_2d": "073797afb82c5a1438f328866b10b3f0",
    "pixel_perfect": "c88f5cead0c0b2a4eb05b5900433f8d1",
    "render_objects": "6b3d386ba5cd94485973aee1479b272e",
    "full_screen": "b00045f12942b46c698459096c89274e",
    "own": "1234567890abcdef1234567890abcdef",
    "vertical": "59f8146938fff824cb5fd77236b75775",
    "grid": "8a8695521f0d02e499659fee002a26c2",
    "rect_mask": "3312d7739989d2b4e91e6319e9a96d76",
    "probuilder": "8233d90336aea43098adf6dbabd606a2",
    "light_data": "474bcb49853aa07438625e644c072ee6",
    "text_3d": "9541d86e2fd84c1d9990edf0852d74ab",
}
URP_LIT = "933532a4fcc9baf4fa0491de14d08ed7"
URP_UNLIT = "650dd9526735d5b46b79224bc6e94025"
LFS_POINTER = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n"

Node = namedtuple("Node", "object transform")


def ref(file_id, guid=None):
    return {"fileID": file_id, "guid": guid, "type": 2} if guid else {"fileID": file_id}


def builtin(file_id):
    return ref(file_id, "0000000000000000f000000000000000")


def primitive(file_id):
    return ref(file_id, "0000000000000000e000000000000000")


CUBE, QUAD = primitive(10202), primitive(10210)


def xyz(*values):
    return dict(zip("xyzw", values))


def rgba(r, g, b, a=1):
    return {"r": r, "g": g, "b": b, "a": a}


def box(x, y, width, height):
    return {"x": x, "y": y, "width": width, "height": height}


def turn(axis, degrees):
    """A quaternion about axis 0, 1 or 2."""
    half = np.radians(degrees) / 2
    return (*(float(np.sin(half)) * (i == axis) for i in range(3)), float(np.cos(half)))


def guid_of(path):
    return hashlib.md5(path.encode()).hexdigest()


def is_flat(value):
    return not any(isinstance(item, (dict, list)) for item in value.values())


def to_yaml(fields, indent):
    """Lines as Unity lays them out: small maps in braces, dashes level with their key."""
    for key, value in fields.items():
        if isinstance(value, list) and value:
            yield f"{indent}{key}:"
            for item in value:
                if isinstance(item, dict) and not is_flat(item):
                    first, *rest = to_yaml(item, indent + "  ")
                    yield f"{indent}- {first.lstrip()}"
                    yield from rest
                else:
                    yield f"{indent}- {inline(item)}"
        elif isinstance(value, dict) and not is_flat(value):
            yield f"{indent}{key}:"
            yield from to_yaml(value, indent + "  ")
        else:
            yield f"{indent}{key}: {inline(value)}"


def inline(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {item}" for key, item in value.items()) + "}"
    return str(value)


class File:
    """A scene, prefab or asset. Methods that add an object return its fileID."""

    def __init__(self):
        self.records = {}

    def add(self, kind, fields=None, /, file_id=None, suffix="", **more):
        file_id = file_id or 100 + len(self.records)
        self.records[file_id] = (kind, suffix, {**(fields or {}), **more})
        return file_id

    def fields(self, file_id):
        return self.records[file_id][2]

    def node(self, name, parent=None, position=(0, 0, 0), rotation=(0, 0, 0, 1), scale=(1, 1, 1), rect=None, **fields):
        """A GameObject with its transform; a RectTransform with the fields in `rect`."""
        owner = self.add("GameObject", m_Name=name, **fields)
        transform = self.add(
            "Transform" if rect is None else "RectTransform",
            rect,
            m_GameObject=ref(owner),
            m_LocalRotation=xyz(*rotation),
            m_LocalPosition=xyz(*position),
            m_LocalScale=xyz(*scale),
            m_Father=ref(parent.transform if parent else 0),
        )
        return Node(owner, transform)

    def component(self, node, kind, fields=None, /, **more):
        return self.add(kind, {"m_GameObject": ref(node.object), **(fields or {})}, **more)

    def script(self, node, name, /, **fields):
        return self.add(
            "MonoBehaviour",
            m_GameObject=ref(node.object if node else 0),
            m_Script=ref(11500000, SCRIPTS[name]),
            **fields,
        )

    def camera(self, name="Main", fields=None, urp=None, **placing):
        node = self.node(name, **placing)
        camera = self.component(node, "Camera", fields)
        if urp is not None:
            self.script(node, "camera_data", **urp)
        return camera

    def mesh(self, name, mesh=CUBE, materials=(builtin(10303),), **placing):
        """A node with a MeshFilter and, at the node's transform + 2, a MeshRenderer."""
        node = self.node(name, **placing)
        self.component(node, "MeshFilter", m_Mesh=mesh)
        self.component(node, "MeshRenderer", m_Materials=list(materials))
        return node

    def instance(self, guid, changes=(), parent=None, **lists):
        """`changes` holds (target ID, property path, value or reference)."""
        modifications = [
            {
                "target": ref(target, guid),
                "propertyPath": path,
                "value": "" if isinstance(value, dict) else value,
                "objectReference": value if isinstance(value, dict) else ref(0),
            }
            for target, path, value in changes
        ]
        removals = {key: [ref(target, guid) for target in ids] for key, ids in lists.items()}
        return self.add(
            "PrefabInstance",
            m_Modification={
                "m_TransformParent": ref(parent.transform if parent else 0),
                "m_Modifications": modifications,
                **removals,
            },
            m_SourcePrefab=ref(100100000, guid),
        )

    def stripped(self, kind, instance, source):
        guid = self.fields(instance)["m_SourcePrefab"]["guid"]
        return self.add(
            kind, suffix=" stripped", m_CorrespondingSourceObject=ref(source, guid), m_PrefabInstance=ref(instance)
        )

    def __str__(self):
        lines = ["%YAML 1.1", "%TAG !u! tag:unity3d.com,2011:"]
        for file_id, (kind, suffix, fields) in self.records.items():
            lines += [f"--- !u!{CLASSES[kind]} &{file_id}{suffix}", *to_yaml({kind: fields}, "")]
        return "\n".join(lines) + "\n"


def single(kind, file_id, /, **fields):
    file = File()
    file.add(kind, fields, file_id=file_id)
    return file


def material(name, shader, floats=None, colors=None, textures=None, **fields):
    """A material's fields. A texture is a reference, or a whole slot."""
    slots = {key: slot if "m_Texture" in slot else {"m_Texture": slot} for key, slot in (textures or {}).items()}
    saved = {"m_TexEnvs": slots, "m_Floats": floats or {}, "m_Colors": colors or {}}
    return {
        "m_Name": name,
        "m_Shader": shader,
        **fields,
        "m_SavedProperties": {kind: [{key: value} for key, value in table.items()] for kind, table in saved.items()},
    }


class Project:
    """A Built-in project in linear colour space, in the program's folder."""

    SCENE = "Game/Assets/Level.unity"

    def __init__(self, urp):
        self.urp = urp
        self.root = urp.folder / "Game"
        self.scene = File()
        self.settings("GraphicsSettings", m_LightsUseLinearIntensity=1)

    def write(self, path, contents):
        file = self.root / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(contents if isinstance(contents, bytes) else str(contents).encode())
        return file

    def settings(self, kind, file=None, **fields):
        self.write(f"ProjectSettings/{file or kind}.asset", single(kind, 1, **fields))

    def asset(self, name, contents, folder="Assets", **importer):
        """Writes a file with its .meta, and returns its GUID."""
        path = f"{folder}/{name}"
        self.write(path, contents)
        meta = {"fileFormatVersion": 2, "guid": guid_of(path), **importer}
        self.write(path + ".meta", "\n".join(to_yaml(meta, "")) + "\n")
        return guid_of(path)

    def material(self, name, shader, **parts):
        file = single("Material", 2100000, **material(name, shader, **parts))
        return ref(2100000, self.asset(name + ".mat", file))

    def flat(self, name, *color):
        """An Unlit/Color material."""
        return self.material(name, builtin(10755), colors={"_Color": rgba(*color)})

    def image(self, name, rows, file_id=2800000, **importer):
        """A point-sampled PNG; `rows` holds RGB bytes from the top."""
        settings = {"textureSettings": {"filterMode": 0, "wrapU": 1}, **importer}
        guid = self.asset(name, b"", TextureImporter=settings)
        Image.fromarray(np.array(rows, np.uint8)).save(self.root / "Assets" / name)
        return ref(file_id, guid)

    def scriptable(self, name, script, file=None, **fields):
        file = file or File()
        file.script(None, script, file_id=11400000, **fields)
        return ref(11400000, self.asset(name + ".asset", file))

    def use_urp(self, renderers=None, **fields):
        renderers = renderers or [self.scriptable("Renderer", "universal")]
        pipeline = self.scriptable("Pipeline", "urp", m_RendererDataList=renderers, **{"m_SupportsHDR": 0, **fields})
        self.settings("GraphicsSettings", m_CustomRenderPipeline=pipeline)

    def flat_camera(self, half_height=2):
        """An orthographic camera at z = -10 that clears to black."""
        return self.scene.camera(
            position=(0, 0, -10),
            fields={
                "orthographic": 1,
                "orthographic size": half_height,
                "m_ClearFlags": 2,
                "m_HDR": 0,
                "m_BackGroundColor": rgba(0, 0, 0),
            },
        )

    def save(self):
        self.asset("Level.unity", self.scene)
        return self.SCENE

    def convert(self, *args, path=None):
        """The scene as a dict. What was printed is kept in `warnings`."""
        self.warnings = self.urp.run("convert", path or self.save(), "-o", "converted.json", *args).stderr
        return json.loads((self.urp.folder / "converted.json").read_text())

    def named(self, section):
        """One list of the converted scene, by name."""
        return {entry["name"]: entry for entry in self.convert().get(section, [])}

    def render(self, size="40x40"):
        return self.urp.render(self.save(), "--size", size)

    def refusal(self, *args, path=None):
        return self.urp.run(path or self.save(), "--no-render", *args, status=2).stderr

    def line_of(self, path, text):
        lines = (self.root / path).read_text().split("\n")
        return next(number for number, line in enumerate(lines, 1) if text in line)
