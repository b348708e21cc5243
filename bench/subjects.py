"""The models and cameras that every contender draws."""

import json
import math
from dataclasses import dataclass
from pathlib import Path

from measure import ROOT

Point = tuple[float, float, float]
WIDTH, HEIGHT, FOV = 1920, 1080, 30
SAMPLES = ROOT.parent / "shared" / "data" / "models"


@dataclass(frozen=True)
class Subject:
    """Points are in glTF's right-handed space."""

    path: Path
    center: Point
    distance: float  # at which the model about fills the picture's height

    @property
    def planes(self) -> dict[str, float]:
        return {"near": self.distance / 10, "far": self.distance * 3}

    def eye(self, turn: float = 0) -> Point:
        """Above and to one side, `turn` of the way round an orbit."""
        yaw, pitch = math.radians(25 + 360 * turn), math.radians(20)
        x, y, z = self.center
        reach = self.distance * math.cos(pitch)
        return (x + reach * math.sin(yaw), y + self.distance * math.sin(pitch), z + reach * math.cos(yaw))

    def write_scene(self, path: Path, frames: int = 1) -> Path:
        """One light, no MSAA, and a camera that orbits once over the frames."""

        def mirrored(point: Point) -> Point:
            return (-point[0], point[1], point[2])

        keyframes = [{"time": frame, "position": mirrored(self.eye(frame / frames))} for frame in range(frames)]
        path.write_text(
            json.dumps(
                {
                    "width": WIDTH,
                    "height": HEIGHT,
                    "frames": frames,
                    "fps": 1,
                    "environment": {"skybox": None, "ambient": "#707070"},
                    "objects": [{"model": str(self.path)}],
                    "lights": [{"type": "directional", "rotation": [55, -135, 0]}],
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
SPHERES = Subject(
    SAMPLES / "MetalRoughSpheresNoTextures" / "MetalRoughSpheresNoTextures.glb", (0.0028, 0.0027, -0.0015), 0.018
)
