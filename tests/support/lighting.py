"""Unity's lighting models in NumPy, and a chart of swatches whose pixels they predict.

Every default here is lopsided (colours, normals, light directions), so that a swapped or dropped term shows.
"""

import numpy as np
from PIL import Image

from support.program import to_byte, to_linear
from support.staging import camera, stage

ALBEDO, LIGHT_COLOR, AMBIENT = [0.8, 0.55, 0.3], [1, 0.9, 0.7], [0.35, 0.45, 0.6]
TO_LIGHT = np.array([0.5, 0.3, -0.8]) / np.linalg.norm([0.5, 0.3, -0.8])
SUN = {"type": "directional", "color": LIGHT_COLOR, "position": TO_LIGHT.tolist(), "look_at": [0, 0, 0]}
CELL, DISTANCE = 9, 10  # pixels; metres


def unit(vector):
    return np.asarray(vector, float) / np.linalg.norm(vector)


def clamped_dot(a, b):
    return float(np.clip(np.dot(a, b), 0, 1))


def rotation_matrix(euler):
    """Unity's order: about Z, then X, then Y."""
    (cx, cy, cz), (sx, sy, sz) = np.cos(np.radians(euler)), np.sin(np.radians(euler))
    return (
        np.array([[cy, 0, sy], [0, 1, 0], [-sy, 0, cy]])
        @ np.array([[1, 0, 0], [0, cx, -sx], [0, sx, cx]])
        @ np.array([[cz, -sz, 0], [sz, cz, 0], [0, 0, 1]])
    )


def metallic_workflow(albedo, metallic, dielectric=0.04):
    """Diffuse colour, specular colour and reflectivity."""
    kept = (1 - dielectric) * (1 - metallic)
    return np.asarray(albedo) * kept, dielectric + (np.asarray(albedo) - dielectric) * metallic, 1 - kept


def specular_workflow(albedo, specular):
    return np.asarray(albedo) * (1 - max(specular)), np.asarray(specular), max(specular)


def urp_direct(colors, smoothness, n, v, to_light=TO_LIGHT):
    diffuse, specular, _ = colors
    h, a = unit(to_light + v), max((1 - smoothness) ** 2, 2**-7)
    d = clamped_dot(n, h) ** 2 * (a * a - 1) + 1.00001
    lobe = a * a / (d * d * max(0.1, clamped_dot(to_light, h) ** 2) * (4 * a + 2))
    return (diffuse + specular * lobe) * clamped_dot(n, to_light)


def urp_environment(colors, smoothness, n, v):
    _, specular, reflectivity = colors
    a, fresnel = max((1 - smoothness) ** 2, 2**-7), (1 - clamped_dot(n, v)) ** 4
    return (specular * (1 - fresnel) + min(smoothness + reflectivity, 1) * fresnel) / (a * a + 1)


def standard_direct(colors, smoothness, n, v, to_light=TO_LIGHT, gamma=False):
    diffuse, specular, _ = colors
    h, a = unit(to_light + v), max((1 - smoothness) ** 2, 0.002)
    n_l, n_v, l_h = clamped_dot(n, to_light), abs(np.dot(n, v)), clamped_dot(to_light, h)
    f90 = 0.5 + 2 * l_h * l_h * (1 - smoothness)
    disney = (1 + (f90 - 1) * (1 - n_l) ** 5) * (1 + (f90 - 1) * (1 - n_v) ** 5)
    visibility = 0.5 / (n_l * (n_v * (1 - a) + a) + n_v * (n_l * (1 - a) + a))
    lobe = visibility * a * a / (clamped_dot(n, h) ** 2 * (a * a - 1) + 1) ** 2
    fresnel = specular + (1 - specular) * (1 - l_h) ** 5
    return (diffuse * disney + fresnel * (np.sqrt(lobe) if gamma else lobe)) * n_l


def standard_environment(colors, smoothness, n, v, gamma=False):
    _, specular, reflectivity = colors
    roughness, fresnel = 1 - smoothness, (1 - abs(np.dot(n, v))) ** 5
    reduction = 1 - 0.28 * roughness**3 if gamma else 1 / (roughness**4 + 1)
    return (specular * (1 - fresnel) + min(smoothness + reflectivity, 1) * fresnel) * reduction


def urp_lit(colors, smoothness, n, v, occlusion=1):
    """Under SUN and flat AMBIENT, in linear light."""
    indirect = to_linear(AMBIENT) * (colors[0] + urp_environment(colors, smoothness, n, v))
    return to_linear(LIGHT_COLOR) * urp_direct(colors, smoothness, n, v) + occlusion * indirect


def texels(urp, name, *rows):
    """A point-sampled texture slot; each row is a list of RGB or RGBA bytes, from the top."""
    Image.fromarray(np.array(rows, np.uint8)).save(urp.folder / name)
    return {"path": name, "filter": "point"}


class Chart:
    """A row of quads before one camera, each with a pixel's centre on its own centre."""

    def __init__(self, urp, count):
        self.urp, self.count, self.objects, self.expected = urp, count, [], []

    def add(self, material, expect, rotation=(20, -30, 0), **keys):
        """`expect` takes the normal and the way to the eye, and gives light in the scene's colour space."""
        position = np.array([len(self.objects) - (self.count - 1) / 2, 0, DISTANCE])
        placing = {"position": position.tolist(), "rotation": list(rotation), "scale": 0.8}
        self.objects.append({"mesh": "quad", "material": {"color": ALBEDO, **material}, **placing, **keys})
        self.expected.append(expect(rotation_matrix(rotation) @ [0, 0, -1], unit(-position)))

    def check(self, renderer="forward", environment=None, background=(0, 0, 0), tolerance=1.6, **keys):
        assert len(self.objects) == self.count
        view = camera(background=background, fov=float(np.degrees(2 * np.arctan(0.5 / DISTANCE))), renderer=renderer)
        scene = stage(self.objects, [view], width=CELL * self.count, height=CELL, **{"lights": [SUN], **keys})
        scene["environment"] = {"skybox": None, "ambient": AMBIENT, **(environment or {})}
        pixels = self.urp.render(scene)[CELL // 2, CELL // 2 :: CELL]
        gamma = keys.get("color_space") == "gamma"
        expected = 255 * np.clip(self.expected, 0, 1) if gamma else to_byte(self.expected)
        np.testing.assert_allclose(pixels, expected, atol=tolerance)


def cube_strip(urp, name, colors):
    """A cubemap slot whose faces +X, -X, +Y, -Y, +Z and -Z have one colour each."""
    strip = np.repeat(np.repeat(np.array([colors], np.uint8), 8, axis=0), 8, axis=1)
    Image.fromarray(strip).save(urp.folder / name)
    return {"path": name, "cubemap": "six_frames"}


def harmonic_terms(n):
    """The factors of Unity's SphericalHarmonicsL2."""
    x, y, z = n
    return np.array([1, y, z, x, x * y, y * z, 3 * z * z - 1, z * x, x * x - y * y])
