"""A whole cycle as arrays."""

import math
from typing import Any

import numpy as np

from mechdraw.geometry import Reals
from mechdraw.linkage.solution import Linkage
from mechdraw.linkage.state import State
from mechdraw.motion import Motion

_CHUNK = 4096  # Positions at a time: few enough for the working arrays to stay in the cache.
_RATES = ("position", "velocity", "acceleration")
_TURN_RATES = ("angle", "omega", "alpha")


def readings(state: State) -> dict[str, dict[str, dict[str, Any]]]:
    """Every point, link and slider, under the names that `solve --json` uses."""
    chain = state.chain
    links = {}
    for name in chain.spec.links:
        u, omega, alpha = state.link(name)
        links[name] = dict(zip(_TURN_RATES, (np.angle(u), omega, alpha), strict=True))
    sliders = {}
    for name, slide in chain.slides.items():
        travel = state.travel(slide)
        coriolis = np.abs(2 * state.turns[slide.guide.root].omega * travel.v)
        sliders[name] = _named(travel) | {"coriolis": coriolis}
    points = {name: _named(state.points[name]) for name in chain.names}
    return {"points": points, "links": links, "sliders": sliders}


def _named(motion: Motion) -> dict[str, Any]:
    return dict(zip(_RATES, motion, strict=True))


def sweep(linkage: Linkage, steps: int) -> dict[str, Any]:
    advances, drives = linkage.positions(steps), linkage.branch.drives
    found: dict[str, Any] = {
        "drive": drives.leader.value + drives.stride * advances,
        "time": advances / (drives.pace or math.nan),
    }
    for start in range(0, steps, _CHUNK):
        chunk = slice(start, start + _CHUNK)
        for group, members in readings(linkage.branch.running(advances[chunk])).items():
            table = found.setdefault(group, {})
            for name, values in members.items():
                columns = table.setdefault(name, {})
                for key, value in values.items():
                    if key not in columns:
                        columns[key] = _blank(steps, value, vector=group == "points")
                    if np.ndim(value) or value:
                        target = columns[key]
                        (target.view(complex)[:, 0] if target.ndim > 1 else target)[chunk] = value
    return found


def _blank(steps: int, first: Any, vector: bool) -> Reals:
    # Zeros cost nothing until they are written to, which suits the fixed points' rates.
    return (np.empty if np.ndim(first) else np.zeros)((steps, 2) if vector else steps)
