"""Builds small glTF files."""

import base64

import numpy as np

TYPES = {1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4"}


def data_uri(data):
    return "data:application/octet-stream;base64," + base64.b64encode(data).decode()


class Gltf(dict):
    """A file with no scene, so that every node shows."""

    def __init__(self, **keys):
        super().__init__(asset={"version": "2.0"}, **keys)

    def add(self, kind, entry):
        self.setdefault(kind, []).append(entry)
        return len(self[kind]) - 1

    def view(self, data):
        buffer = self.add("buffers", {"uri": data_uri(data), "byteLength": len(data)})
        return self.add("bufferViews", {"buffer": buffer, "byteLength": len(data)})

    def floats(self, rows):
        rows = np.array(rows, "<f4").reshape(len(rows), -1)
        shape = {"count": len(rows), "type": TYPES[rows.shape[1]]}
        return self.add("accessors", {"bufferView": self.view(rows.tobytes()), "componentType": 5126, **shape})

    def texture(self, uri):
        return {"index": self.add("textures", {"source": self.add("images", {"uri": uri})})}

    def shape(self, points, material=None, mode=4, **node):
        """A node with a mesh of its own. Gives the primitive."""
        points = np.array(points, float)
        uvs = points[:, :2] * [0.5, -0.5] + 0.5
        primitive = {"attributes": {"POSITION": self.floats(points), "TEXCOORD_0": self.floats(uvs)}, "mode": mode}
        if material is not None:
            primitive["material"] = self.add("materials", material)
        self.add("nodes", {"mesh": self.add("meshes", {"primitives": [primitive]}), **node})
        return primitive

    def square(self, material=None, **node):
        """Two units wide, facing +Z."""
        return self.shape([[-1, -1, 0], [1, -1, 0], [-1, 1, 0], [1, 1, 0]], material, 5, **node)

    def require(self, *names):
        self["extensionsUsed"] = self["extensionsRequired"] = list(names)
        return self


def unlit(*color):
    return {"pbrMetallicRoughness": {"baseColorFactor": [*color, 1]}, "extensions": {"KHR_materials_unlit": {}}}


def seen_from_front(urp, model, size=2, lights=(), ambient="#000000", **object_keys):
    """A scene of 32x32 pixels that shows the model as its file has it, out to `size` on each side."""
    camera = {"projection": "orthographic", "size": size, "position": [0, 0, 20], "rotation": [0, 180, 0]}
    return {
        "width": 32,
        "height": 32,
        "environment": {"skybox": None, "ambient": ambient},
        "objects": [{"model": str(urp.write(model, "model.gltf")), **object_keys}],
        "lights": list(lights),
        "cameras": [{**camera, "clear": "color", "background": "#000000"}],
    }
