"""The models and cameras that every contender draws."""

import json
import math
from dataclasses import dataclass
from pathlib import Path

from measure import DATA, ROOT

Point = tuple[float, float, float]
WIDTH, HEIGHT, FOV = 1920, 1080, 30
SAMPLES = DATA / "models"
FLOOR_TEXTURE = ROOT / "scenes" / "textures" / "tiles.png"
FLOOR_TILES, SHADOW_MAP_SIDE = 24, 2048


@dataclass(frozen=True)
class Subject:
    """Points are in glTF's right-handed space."""

    path: Path
    center: Point
    distance: float  # at which the model about fills the picture's height
    floor: float | None = None  # the height of a textured floor; with one there are soft shadows and 4x MSAA

    @property
    def planes(self) -> dict[str, float]:
        return {"near": self.distance / 10, "far": self.distance * 3}

    def eye(self, turn: float = 0) -> Point:
        """Above and to one side, `turn` of the way round an orbit."""
        yaw, pitch = math.radians(25 + 360 * turn), math.radians(20)
        x, y, z = self.center
        reach = self.distance * math.cos(pitch)
        return (x + reach * math.sin(yaw), y + self.distance * math.sin(pitch), z + reach * math.cos(yaw))

    def floor_object(self) -> dict[str, object]:
        return {
            "mesh": "quad",
            "position": [-self.center[0], self.floor, self.center[2]],
            "rotation": [90, 0, 0],
            "scale": 4 * self.distance,
            "material": {"texture": str(FLOOR_TEXTURE), "tiling": [FLOOR_TILES] * 2, "smoothness": 0.2},
            "cast_shadows": False,
        }

    def write_scene(self, path: Path, frames: int = 1) -> Path:
        """One light, and a camera that orbits once over the frames."""

        def mirrored(point: Point) -> Point:
            return (-point[0], point[1], point[2])

        staged = self.floor is not None
        shadows = {
            "shadows": "soft",
            "cascades": 1,
            "shadow_resolution": SHADOW_MAP_SIDE,
            "shadow_distance": self.planes["far"],
        }
        keyframes = [{"time": frame, "position": mirrored(self.eye(frame / frames))} for frame in range(frames)]
        path.write_text(
            json.dumps(
                {
                    "width": WIDTH,
                    "height": HEIGHT,
                    "msaa": 4 if staged else 1,
                    "frames": frames,
                    "fps": 1,
                    "environment": {"skybox": None, "ambient": "#707070"},
                    "objects": [{"model": str(self.path)}, *([self.floor_object()] if staged else [])],
                    "lights": [{"type": "directional", "rotation": [55, -135, 0], **(shadows if staged else {})}],
                    "cameras": [
                        {
                            "clear": "color",
                            "background": "#333333",
                            "fov": FOV,
                            "keyframes": keyframes,
                            "look_at": mirrored(self.center),
                            **self.planes,
                        }
                    ],
                }
            )
        )
        return path


ENGINE = Subject(
    Path("/usr/share/assimp/models/glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb"), (0, -44, -6), 1000
)
BOTTLE = Subject(SAMPLES / "WaterBottle" / "WaterBottle.gltf", (0, 0, 0), 0.56)
STAGED_BOTTLE = Subject(BOTTLE.path, BOTTLE.center, 0.7, floor=-0.13)
SPHERES = Subject(
    SAMPLES / "MetalRoughSpheresNoTextures" / "MetalRoughSpheresNoTextures.glb", (0.0028, 0.0027, -0.0015), 0.018
)
