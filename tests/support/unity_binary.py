"""Writes a support.unity File in Unity's binary form, with type trees inferred from its values."""

import struct

from support.unity import CLASSES

COMMON_NAMES = {"Array": 49, "data": 106, "float": 161, "int": 222, "size": 795, "string": 840}
ALIGN = 0x4000


def padded(data, multiple=4):
    return data + bytes(-len(data) % multiple)


def array_nodes(kind, name, item_nodes):
    """Nodes are (depth, type, name, is an array, flags, version)."""
    inner = [(1, "Array", "Array", 1, ALIGN, 1), (2, "int", "size", 0, 0, 1)]
    return [(0, kind, name, 0, 0, 1), *inner, *((depth + 2, *rest) for depth, *rest in item_nodes)]


def encode(name, value, externals):
    """A value's nodes and bytes. A tuple is a map's pair; bytes are a list of UInt8."""
    if isinstance(value, bool):
        return [(0, "bool", name, 0, ALIGN, 1)], padded(struct.pack("<?", value))
    if isinstance(value, (int, float)):
        return [(0, "float" if isinstance(value, float) else "int", name, 0, 0, 1)], struct.pack(
            "<f" if isinstance(value, float) else "<i", value
        )
    if isinstance(value, (str, bytes)):
        kind, item, data = ("string", "char", value.encode()) if isinstance(value, str) else ("vector", "UInt8", value)
        return array_nodes(kind, name, [(0, item, "data", 0, 0, 1)]), padded(struct.pack("<I", len(data)) + data)
    if isinstance(value, list):
        items = [encode("data", item, externals) for item in value]
        kind = "map" if value and isinstance(value[0], tuple) else "vector"
        nodes = array_nodes(kind, name, (items or [encode("data", 0.0, externals)])[0][0])
        return nodes, struct.pack("<I", len(items)) + b"".join(data for _, data in items)
    if isinstance(value, dict) and "fileID" in value:
        index = externals.setdefault(value["guid"], len(externals) + 1) if "guid" in value else 0
        nodes = [
            (0, "PPtr<Object>", name, 0, 0, 1),
            (1, "int", "m_FileID", 0, 0, 1),
            (1, "SInt64", "m_PathID", 0, 0, 1),
        ]
        return nodes, struct.pack("<iq", index, value["fileID"])
    kind, members = ("pair", dict(zip(("first", "second"), value))) if isinstance(value, tuple) else (name, dict(value))
    nodes, data = [(0, kind, name, 0, 0, members.pop("serializedVersion", 1))], b""
    for key, member in members.items():
        member_nodes, member_data = encode(key, member, externals)
        nodes += [(depth + 1, *rest) for depth, *rest in member_nodes]
        data += member_data
    return nodes, data


def type_tree(nodes, version):
    names, packed = bytearray(), b""

    def offset(name):
        if name in COMMON_NAMES:
            return 0x80000000 | COMMON_NAMES[name]
        names.extend(name.encode() + b"\0")
        return len(names) - len(name) - 1

    for index, (depth, kind, name, is_array, flags, node_version) in enumerate(nodes):
        packed += struct.pack("<HBBIIiiI", node_version, depth, is_array, offset(kind), offset(name), -1, index, flags)
        packed += bytes(8 if version >= 19 else 0)
    return struct.pack("<II", len(nodes), len(names)) + packed + names


def to_binary(file, version=22):
    """Formats 17 to 22. Each object gets a type of its own."""
    externals, types, contents = {}, b"", []
    for kind, suffix, fields in file.records.values():
        nodes, data = encode(kind, fields, externals)
        types += struct.pack("<i?h", CLASSES[kind], bool(suffix), -1) + bytes(32 if kind == "MonoBehaviour" else 16)
        types += type_tree(nodes, version) + bytes(4 if version >= 21 else 0)
        contents.append(data)
    tables = b"2022.3.0f1\0" + struct.pack("<i?I", -2, True, len(contents)) + types + struct.pack("<I", len(contents))
    body = b""
    for index, (file_id, data) in enumerate(zip(file.records, contents)):
        tables = padded(tables) + struct.pack(
            "<qQIi" if version >= 22 else "<qIIi", file_id, len(body), len(data), index
        )
        body = padded(body + data, 8)
    tables += struct.pack("<II", 0, len(externals))
    for guid in externals:
        tables += b"\0" + bytes.fromhex(guid[::-1])[::-1] + struct.pack("<i", 2) + b"\0"
    tables += bytes(5 if version >= 20 else 1)
    start = len(padded(bytes(48 if version >= 22 else 20) + tables, 16))
    if version >= 22:
        header = struct.pack(">6I3Q", 0, 0, version, 0, 0, len(tables), start + len(body), start, 0)
    else:
        header = struct.pack(">5I", len(tables), start + len(body), version, start, 0)
    return padded(header + tables, 16) + body
