"""Where a train's axes lie, seen along them, and the planes in which its gears turn."""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from mechdraw.gear.structure import Structure, joined
from mechdraw.gear.teeth import Teeth, spacing
from mechdraw.geometry import circles_meet, heading

_PLANET_WAYS = (90, 270, 180, 0, 45, 225, 135, 315)
_FIXED_WAYS = (0, 270, 90, 180, 315, 45, 135, 225)


@dataclass(frozen=True)
class Placing:
    centres: dict[str, complex]
    """Of every member, in metres. An arm's is the axis that it turns about."""
    radii: dict[str, float]
    planes: dict[str, int]
    """Gears that mesh are in one plane. Planes are counted along the shafts."""
    warnings: list[str]


def place(structure: Structure, teeth: Teeth) -> Placing:
    axis, gears = structure.axis, list(teeth)
    radii = {name: float(structure.modules[name]) * count / 2000 for name, count in teeth.items()}
    apart: dict[str, dict[str, float]] = {leader: {} for leader in axis.values()}
    for mesh in structure.meshes:
        a, b = axis[mesh.first], axis[mesh.second]
        apart[a][b] = apart[b][a] = (
            float(sum(times * teeth[name] for name, times in spacing(structure, mesh).items()))
            / 1000
        )
    plane_of = joined(gears, structure.spec.meshes)
    placed: dict[str, complex] = {}
    used = Counter[tuple[str, bool]]()
    while waiting := [leader for leader in apart if leader not in placed]:
        leader = max(
            waiting,
            key=lambda one: (
                sum(other in placed for other in apart[one]),
                not structure.carrier[one],
            ),
        )
        known = [other for other in placed if other in apart[leader]]
        if not known:
            edge = max(
                (placed[axis[name]].real + radii[name] for name in gears if axis[name] in placed),
                default=None,
            )
            placed[leader] = 0j if edge is None else edge + 3 * max(radii.values()) + 0j
        elif len(known) == 1:
            planet = bool(structure.carrier[leader])
            ways = _PLANET_WAYS if planet else _FIXED_WAYS
            turn = used[known[0], planet]
            used[known[0], planet] += 1
            placed[leader] = placed[known[0]] + apart[leader][known[0]] * heading(
                math.radians(ways[turn % len(ways)])
            )
        else:
            a, b = known[:2]
            with np.errstate(all="ignore"):
                at, margin = circles_meet(
                    placed[a], apart[leader][a], placed[b], apart[leader][b], -1
                )
            if not margin > -1e-9 and structure.carrier[leader]:
                raise structure.spec.error(
                    ("gears", leader),
                    f"Planet {leader} cannot touch all the gears that it meshes with.",
                    "Check their teeth.",
                )
            placed[leader] = complex(at if np.isfinite(at) else placed[a] + apart[leader][a])
    centres = {name: placed[axis[name]] for name in structure.members}
    order = list(
        dict.fromkeys(
            plane_of[name] for mesh in structure.meshes for name in (mesh.first, mesh.second)
        )
    )
    planes = {name: order.index(plane_of[name]) for name in gears}
    return Placing(centres, radii, planes, _clashes(structure, centres, radii, planes))


def _clashes(
    structure: Structure,
    centres: dict[str, complex],
    radii: dict[str, float],
    planes: dict[str, int],
) -> list[str]:
    gears, found = structure.spec.gears, []
    meshing = {frozenset((mesh.first, mesh.second)): mesh for mesh in structure.meshes}
    for a, b in combinations(gears, 2):
        gap = abs(centres[a] - centres[b])
        if mesh := meshing.get(frozenset((a, b))):
            wanted = abs(radii[a] - radii[b]) if mesh.internal else radii[a] + radii[b]
            if not math.isclose(gap, wanted, rel_tol=1e-6):
                found.append(
                    f"No layout was found in which {mesh.names} touch, so they are drawn apart; "
                    "the speeds hold."
                )
        elif (
            planes[a] == planes[b]
            and not (gears[a].internal or gears[b].internal)
            and gap < 0.999 * (radii[a] + radii[b])
        ):
            found.append(
                f"As they are laid out, gears {a} and {b} overlap; "
                "they need planes or places of their own."
            )
    return found[:5]
