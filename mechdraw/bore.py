"""The hole for a shaft, with its keyway."""

import math
from dataclasses import dataclass

from mechdraw import outline
from mechdraw.errors import KeyPath
from mechdraw.geometry import Points, heading
from mechdraw.outline import Run
from mechdraw.spec.base import Spec
from mechdraw.spec.hub import Keyway

# Parallel keys: for shafts up to a diameter, the key's width and the depth in the hub, in mm.
_STANDARD_KEYS = (
    (8, 2, 1.0), (10, 3, 1.4), (12, 4, 1.8), (17, 5, 2.3), (22, 6, 2.8), (30, 8, 3.3),
    (38, 10, 3.3), (44, 12, 3.3), (50, 14, 3.8), (58, 16, 4.3), (65, 18, 4.4), (75, 20, 4.9),
    (85, 22, 5.4), (95, 25, 5.4), (110, 28, 6.4), (130, 32, 7.4),
)  # fmt: skip


@dataclass(frozen=True)
class Bore:
    radius: float
    key_width: float = 0.0
    key_depth: float = 0.0
    """Beyond the bore, on the keyway's centre line."""
    key_angle: float = math.pi / 2

    @property
    def reach(self) -> float:
        return math.hypot(self.radius + self.key_depth, self.key_width / 2)

    def edge(self, sag: float) -> list[Run]:
        if not self.key_width:
            return [outline.arc(0j, self.radius, start, math.pi, sag) for start in (0, math.pi)]
        half = math.asin(self.key_width / 2 / self.radius)
        foot, top = (
            self.radius * heading(half),
            complex(self.radius + self.key_depth, self.key_width / 2),
        )
        runs = [
            outline.arc(0j, self.radius, half, math.tau - 2 * half, sag),
            outline.line(foot.conjugate(), top.conjugate()),
            outline.line(top.conjugate(), top),
            outline.line(top, foot),
        ]
        return [run.turned(heading(self.key_angle)) for run in runs]

    def check_within(self, profile: Points, spec: Spec) -> None:
        if self.reach < abs(profile).min() * (1 - 1e-6):
            return
        key: KeyPath = (
            ("shaft_diameter",) if self.radius >= abs(profile).min() * (1 - 1e-6) else ("keyway",)
        )
        if key == ("shaft_diameter",) or not outline.encloses(
            profile, outline.points_of(self.edge(1e-7))
        ):
            raise spec.error(
                key,
                f"The {'keyway' if key == ('keyway',) else 'bore'} breaks through the profile, "
                f"which comes within {spec.length_text(abs(profile).min())} of the axis.",
                "Make it smaller, or the part larger.",
            )


def bore_of(spec: Spec, diameter: float | None, keyway: Keyway | None) -> Bore | None:
    if not diameter or not keyway:
        return Bore(diameter / 2) if diameter else None
    standard = next(
        (row for row in _STANDARD_KEYS if 6 <= round(diameter * 1000, 6) <= row[0]), None
    )
    if standard is None and not keyway.width:
        raise spec.error(
            ("keyway",),
            "Standard keys are for shafts of 6 to 130 mm.",
            "Give keyway = [width, depth].",
        )
    width = keyway.width or (standard or (0, 0, 0))[1] / 1000
    by_width = min(_STANDARD_KEYS, key=lambda row: abs(row[1] - width * 1000))
    if width >= diameter:
        raise spec.error(
            ("keyway",), "The keyway is as wide as the shaft, or wider.", "Make it narrower."
        )
    depth = keyway.depth or width * by_width[2] / by_width[1]
    return Bore(diameter / 2, width, depth, math.pi / 2 if keyway.angle is None else keyway.angle)
