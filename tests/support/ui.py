"""Writes Unity's UI objects and TextMeshPro font assets, and measures what becomes of them."""

from pathlib import Path

import numpy as np
import pytest

from support import unity
from support.unity import ref, rgba, xyz

SCRIPTS = {
    **unity.SCRIPTS,
    "horizontal": "30649d3a9faa99c48a7b1166b86bf2a0",
    "layout_element": "306cc8c2b49d7114eaa3623786fc2126",
    "size_fitter": "3245ec927659c4140ac4f8d17403cc18",
    "aspect_fitter": "86710e43de46f6f4bac7c8e50813a599",
    "mask": "31a19414c41e5ae4aae2af33fee712f6",
    "button": "4e29b1a8efbd4b44bb3f3716e73f07ff",
    "toggle": "9085046f02f69544eb97fd06b6048fe2",
    "slider": "67db9e8f0e2ae9c40bc1e2b64352a6b4",
    "scrollbar": "2a4db7a114972834c8e4117be1d82ba3",
    "scroll_rect": "1aa08ab6e0800fa44ae55d278d1423e3",
    "outline": "e19747de3f5aca642ab2be37e372fb86",
    "shadow": "cfabb0440166ab443bba8876756fdfa9",
}


def script(file, node, name, /, **fields):
    return file.add("MonoBehaviour", m_GameObject=ref(node.object), m_Script=ref(11500000, SCRIPTS[name]), **fields)


def canvas(project, scaler=None, **fields):
    """A canvas with a scaler, and a camera that clears to black."""
    camera = project.flat_camera()
    node = project.scene.node("Canvas", rect={}, scale=(0, 0, 0))
    project.scene.component(node, "Canvas", m_Camera=ref(camera), **fields)
    script(project.scene, node, "scaler", **(scaler or {}))
    return node


def rect(low=(0.5, 0.5), high=None, position=(0, 0), size=(0, 0), pivot=(0.5, 0.5)):
    return {
        "m_AnchorMin": xyz(*low),
        "m_AnchorMax": xyz(*(high or low)),
        "m_Pivot": xyz(*pivot),
        "m_AnchoredPosition": xyz(*position),
        "m_SizeDelta": xyz(*size),
    }


def image(file, parent, color, place, fields=None, **placing):
    """A node with an Image, whose fileID is that of the node's transform + 1."""
    node = file.node("Image", parent, rect=place, **placing)
    script(file, node, "image", m_Color=rgba(*(channel / 255 for channel in color)), **(fields or {}))
    return node


def extent(picture, color):
    """Where a colour is, as x, y, width and height from the bottom left; it must fill that box."""
    rows, columns = np.nonzero((picture[::-1] == color).all(axis=2))
    found = (columns.min(), rows.min(), np.ptp(columns) + 1, np.ptp(rows) + 1)
    assert found[2] * found[3] == len(rows)
    return found


def ink(mask):
    """The box around what is set, as x, y, width and height from the bottom left."""
    rows, columns = np.nonzero(mask[::-1])
    return (columns.min(), rows.min(), np.ptp(columns) + 1, np.ptp(rows) + 1)


def boxes(scene, size):
    """The x, y, width and height of each element of a converted scene's first canvas, were it this large."""
    found = []
    for element in scene["canvases"][0]["elements"]:
        low, high, pivot = (np.array(element.get(key, [0, 0])) for key in ("anchor_min", "anchor_max", "pivot"))
        own = (high - low) * size + element["rect"][2:]
        drawn = own * element.get("scale", [1, 1])
        corner = (low + (high - low) * pivot) * size + element["rect"][:2] - pivot * drawn
        found.append(tuple(np.round([*corner, *drawn], 2).tolist()))
    return found


def laid_out(project, size=(200, 100)):
    return boxes(project.convert("--size", "%dx%d" % size), size)


def installed_font(name):
    """The bytes of an installed font. Skips the test without it."""
    for path in Path("/usr/share/fonts").rglob(name):
        return path.read_bytes()
    pytest.skip(f"{name} is not installed")


def font_asset(old_layout=False, source=None, fallbacks=(), character="H"):
    """A TextMeshPro font asset, sampled at 20 points with a padding of 4.

    Its one letter is a block 0.4 em wide and 0.6 em high, 0.1 em from the pen, that advances 0.6 em, or 0.5 em before
    itself. A space advances 0.25 em. The ascent is 0.8 em, the descent 0.2 em, and a line 1.25 em.
    """
    x, y = np.meshgrid(np.arange(24) + 0.5, np.arange(32) + 0.5)
    inside = np.minimum(4 - abs(x - 9), 6 - abs(y - 12))  # the block spans (5, 6) to (13, 18)
    texels = np.round(np.clip(0.5 + inside / 10, 0, 1) * 255).astype(np.uint8).tobytes().hex()
    code = ord(character)
    if old_layout:
        tables = f"""
  m_fontInfo: {{PointSize: 20, Scale: 1, LineHeight: 25, Ascender: 16, Descender: -4, Padding: 4}}
  atlas: {{fileID: 28}}
  m_glyphInfoList:
  - {{id: 32, xAdvance: 5}}
  - {{id: {code}, x: 5, y: 14, width: 8, height: 12, xOffset: 2, yOffset: 12, xAdvance: 12}}
  m_kerningInfo:
    kerningPairs:
    - {{AscII_Left: {code}, AscII_Right: {code}, XadvanceOffset: -2}}"""
    else:
        tables = f"""
  m_FaceInfo: {{m_PointSize: 20, m_Scale: 1, m_LineHeight: 25, m_AscentLine: 16, m_DescentLine: -4, m_CapLine: 12}}
  m_AtlasPadding: 4
  m_AtlasTextures: [{{fileID: 28}}]
  m_GlyphTable:
  - {{m_Index: 1, m_Metrics: {{m_HorizontalAdvance: 5}}}}
  - m_Index: 7
    m_Metrics: {{m_Width: 8, m_Height: 12, m_HorizontalBearingX: 2, m_HorizontalBearingY: 12, m_HorizontalAdvance: 12}}
    m_GlyphRect: {{m_X: 5, m_Y: 6, m_Width: 8, m_Height: 12}}
  m_CharacterTable:
  - {{m_Unicode: 32, m_GlyphIndex: 1}}
  - {{m_Unicode: {code}, m_GlyphIndex: 7}}
  m_FontFeatureTable:
    m_GlyphPairAdjustmentRecords:
    - m_FirstAdjustmentRecord: {{m_GlyphIndex: 7, m_GlyphValueRecord: {{m_XAdvance: -2}}}}
      m_SecondAdjustmentRecord: {{m_GlyphIndex: 7}}"""
    listed = ", ".join(f"{{fileID: 11400000, guid: {guid}}}" for guid in fallbacks)
    return f"""%YAML 1.1
%TAG !u! tag:unity3d.com,2011:
--- !u!114 &11400000
MonoBehaviour:
  m_SourceFontFileGUID: {source or ""}
  m_FallbackFontAssetTable: [{listed}]{tables}
--- !u!28 &28
Texture2D:
  m_Width: 24
  m_Height: 32
  m_TextureFormat: 1
  _typelessdata: {texels}
"""
