"""Loads a million triangles in each model format, beside the last release."""

import struct
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from measure import PROGRAM, heading, medians, released_program, row, run
from numpy.typing import NDArray

ROUNDS = 3
COLUMNS, ROWS = 1000, 500  # of squares

Value = int | str | NDArray[np.generic]
Record = tuple[str, Sequence[Value], Sequence["Record"]]


@dataclass(frozen=True)
class Grid:
    points: NDArray[np.float64]
    normals: NDArray[np.float64]
    uvs: NDArray[np.float64]
    triangles: NDArray[np.int32]


def make_grid() -> Grid:
    x, z = (axis.ravel() / 100 for axis in np.meshgrid(np.arange(COLUMNS + 1), np.arange(ROWS + 1)))
    normals = np.stack([-np.cos(x) * np.cos(z), np.ones_like(x), np.sin(x) * np.sin(z)], 1)
    first = (np.arange(ROWS)[:, None] * (COLUMNS + 1) + np.arange(COLUMNS)).reshape(-1, 1)
    corners = first + [0, COLUMNS + 1, 1, 1, COLUMNS + 1, COLUMNS + 2]
    return Grid(
        np.stack([x, np.sin(x) * np.cos(z), z], 1),
        normals / np.linalg.norm(normals, axis=1, keepdims=True),
        np.stack([x, z], 1),
        corners.reshape(-1, 3).astype(np.int32),
    )


def lines(form: str, rows: NDArray[np.generic]) -> bytes:
    return ((form * len(rows)) % tuple(rows.ravel().tolist())).encode()


def obj(grid: Grid) -> bytes:
    return (
        lines("v %f %f %f\n", grid.points)
        + lines("vt %f %f\n", grid.uvs)
        + lines("vn %f %f %f\n", grid.normals)
        + lines("f %d/%d/%d %d/%d/%d %d/%d/%d\n", np.repeat(grid.triangles + 1, 3, 1))
    )


def ply(grid: Grid, binary: bool) -> bytes:
    header = (
        f"ply\nformat {'binary_little_endian' if binary else 'ascii'} 1.0\nelement vertex {len(grid.points)}\n"
        "property float x\nproperty float y\nproperty float z\n"
        f"element face {len(grid.triangles)}\nproperty list uchar int vertex_indices\nend_header\n"
    ).encode()
    if not binary:
        return header + lines("%f %f %f\n", grid.points) + lines("3 %d %d %d\n", grid.triangles)
    faces = np.full((len(grid.triangles), 13), 3, np.uint8)
    faces[:, 1:] = grid.triangles.view(np.uint8)
    return header + grid.points.astype("<f4").tobytes() + faces.tobytes()


def stl(grid: Grid, binary: bool) -> bytes:
    facets = np.hstack([grid.normals[grid.triangles[:, 0]], grid.points[grid.triangles].reshape(-1, 9)])
    if not binary:
        form = "facet normal %f %f %f\nouter loop\n" + "vertex %f %f %f\n" * 3 + "endloop\nendfacet\n"
        return b"solid grid\n" + lines(form, facets) + b"endsolid\n"
    records = np.zeros((len(facets), 50), np.uint8)
    records[:, :48] = facets.astype("<f4").view(np.uint8)
    return bytes(80) + struct.pack("<I", len(facets)) + records.tobytes()


def fbx_records(grid: Grid) -> Sequence[Record]:
    def layer(name: str, mapping: str, values: str, array: NDArray[np.float64]) -> Record:
        kinds: list[Record] = [("MappingInformationType", [mapping], []), ("ReferenceInformationType", ["Direct"], [])]
        return (name, [0], [*kinds, (values, [array.ravel()], [])])

    def use(name: str) -> Record:
        return ("LayerElement", [], [("Type", [name], []), ("TypedIndex", [0], [])])

    geometry: list[Record] = [
        ("Vertices", [grid.points.ravel()], []),
        ("PolygonVertexIndex", [(grid.triangles ^ np.array([0, 0, -1], np.int32)).ravel()], []),
        layer("LayerElementNormal", "ByPolygonVertex", "Normals", grid.normals[grid.triangles]),
        layer("LayerElementUV", "ByVertice", "UV", grid.uvs),
        ("Layer", [0], [use("LayerElementNormal"), use("LayerElementUV")]),
    ]
    model: Record = ("Model", [2, "Model::Grid", "Mesh"], [("Version", [232], [])])
    return [
        ("FBXHeaderExtension", [], [("FBXVersion", [7400], [])]),
        ("Objects", [], [("Geometry", [1, "Geometry::Grid", "Mesh"], geometry), model]),
        ("Connections", [], [("C", ["OO", 2, 0], []), ("C", ["OO", 1, 2], [])]),
    ]


def fbx_text(records: Sequence[Record]) -> bytes:
    def spell(value: Value) -> str:
        if isinstance(value, np.ndarray):
            numbers = lines("%.15g,", value).decode()[:-1]
            return f"*{len(value)} {{\na: {numbers}\n}}"
        return f'"{value}"' if isinstance(value, str) else str(value)

    return b"".join(
        f"{name}: {', '.join(map(spell, values))}".encode()
        + (b" {\n" + fbx_text(children) + b"}\n" if children else b"\n")
        for name, values, children in records
    )


def fbx_binary(records: Sequence[Record], start: int) -> bytes:
    """A list of records that begins at this offset in the file."""
    header_bytes = 13

    def pack(value: Value, is_id: bool) -> bytes:
        if isinstance(value, np.ndarray):
            stored = zlib.compress(value.tobytes(), 1)
            return (
                (b"d" if value.dtype == np.float64 else b"i") + struct.pack("<III", len(value), 1, len(stored)) + stored
            )
        if isinstance(value, str):
            text = "\0\1".join(reversed(value.split("::"))).encode()
            return b"S" + struct.pack("<I", len(text)) + text
        return b"L" + struct.pack("<q", value) if is_id else b"I" + struct.pack("<i", value)

    out = b""
    for name, values, children in records:
        packed = b"".join(pack(value, name in ("Geometry", "Model", "C")) for value in values)
        end = start + len(out) + header_bytes + len(name) + len(packed)
        nested = fbx_binary(children, end) if children else b""
        out += (
            struct.pack("<IIIB", end + len(nested), len(values), len(packed), len(name))
            + name.encode()
            + packed
            + nested
        )
    return out + bytes(header_bytes)


def readers(folder: Path) -> None:
    grid = make_grid()
    fbx_header = b"Kaydara FBX Binary  \0\x1a\0" + struct.pack("<I", 7400)
    files: dict[str, Callable[[], bytes]] = {
        "binary.fbx": lambda: fbx_header + fbx_binary(fbx_records(grid), len(fbx_header)) + bytes(160),
        "text.fbx": lambda: b"; FBX 7.4.0 project file\n" + fbx_text(fbx_records(grid)),
        "text.obj": lambda: obj(grid),
        "binary.ply": lambda: ply(grid, True),
        "text.ply": lambda: ply(grid, False),
        "binary.stl": lambda: stl(grid, True),
        "text.stl": lambda: stl(grid, False),
    }
    programs = [PROGRAM, released_program()]
    heading("File", "MiB", "Load and trace", "Release 0.1.0")
    for name, make in files.items():
        path = folder / name
        size = path.write_bytes(make())
        row(name, size >> 20, *medians(ROUNDS, *(partial(run, program, path, "--no-render") for program in programs)))
