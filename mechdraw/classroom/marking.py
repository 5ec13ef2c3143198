"""A problem's answers as one row of a marking key."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from mechdraw.cam.solution import Cam
from mechdraw.cam.stations import stations
from mechdraw.classroom.steps import Scales
from mechdraw.gear.pair import Pair
from mechdraw.gear.train import Train
from mechdraw.linkage.centres import centres
from mechdraw.linkage.construction import polygon
from mechdraw.linkage.performance import Performance
from mechdraw.linkage.solution import Linkage
from mechdraw.notation import plain, sense
from mechdraw.reports.cam import rate_units
from mechdraw.reports.linkage_symbols import term_symbol

Cell = tuple[str, float | str | None]


def answers(solved: Any, scales: Scales) -> dict[str, str]:
    """Headings give units. "paper mm" is what a ruler reads on a right drawing."""
    cells = _CELLS[type(solved)](solved, scales)
    stated = ((f"{view} scale", scale.equation) for view, scale in scales.items())
    return {heading: _text(value, heading) for heading, value in (*cells, *stated)}


def _text(value: float | str | None, heading: str) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if not math.isfinite(value):
        return ""
    return f"{value:.1f}" if "paper mm" in heading else f"{round(value, 10) + 0.0:.5g}"


def _turning(name: str, rate: float, unit: str) -> Iterator[Cell]:
    yield f"{name} ({unit})", abs(rate)
    yield f"{name} sense", sense(rate) if abs(rate) > 1e-10 else None


def _linkage(linkage: Linkage, scales: Scales) -> Iterator[Cell]:
    chain, now, performance = linkage.chain, linkage.now, Performance(linkage)
    for order, view, unit in (
        ((1, "velocity", "m/s"), (2, "acceleration", "m/s²"))
        if linkage.branch.drives.have_speeds
        else ()
    ):
        for leg in polygon(linkage, 1 if order == 1 else 2).legs:
            if leg.style in ("vector", "resultant"):
                name, size = plain(term_symbol(chain, leg.term, order)), abs(leg.term.value)
                yield f"{name} ({unit})", size
                if view in scales:
                    yield f"{name} (paper mm)", size * scales[view].factor
        for body in (body for body in chain.bodies[1:] if body.links):
            rate = tuple(now.turns[body])[order]
            yield from _turning(
                f"{'omega' if order == 1 else 'alpha'}_{body.name}", rate, unit.replace("m", "rad")
            )
    if scale := scales.get("centres"):
        for (i, j), centre in centres(linkage.steady).items():
            for name in chain.bodies[j - 1].points if i == 1 and not centre.joint else ():
                reach = (
                    None
                    if centre.position is None
                    else abs(centre.position - now.points[name].p) * scale.factor
                )
                yield f"I{i}{j} to {name} (paper mm)", reach
    for name, gauge in performance.sliders.items():
        stroke = performance.excursion(gauge)
        yield f"stroke of {name} (m)", stroke.size
        yield f"time ratio of {name}", stroke.time_ratio
        if scale := scales.get("positions"):
            yield f"stroke of {name} (paper mm)", stroke.size * scale.factor
    for one in performance.rubbing:
        yield (
            f"rubbing at {one.pin}, {' on '.join(body.name for body in one.bodies)} (m/s)",
            one.velocity,
        )
    if performance.effort is not None and len(chain.drivers) == 1:
        yield (
            "driving torque (N m)" if chain.spec.drive[0].link else "driving force (N)",
            performance.effort,
        )


def _cam(cam: Cam, scales: Scales) -> Iterator[Cell]:
    yield "base radius (mm)", 1000 * cam.size
    for index, phase in enumerate(cam.programme.phases):
        if phase.moves:
            name = f"{phase.name.lower()} {index}"
            for order, noun, unit in (
                zip((1, 2), ("velocity", "acceleration"), rate_units(cam), strict=True)
                if cam.spec.omega
                else ()
            ):
                yield (
                    f"{name} greatest {noun} ({unit})",
                    cam.peak_rate(phase, order) * (cam.spec.omega or 0) ** order,
                )
            yield (
                f"{name} greatest pressure angle (°)",
                math.degrees(cam.mechanism.steepest(phase).value),
            )
    marks = stations(cam)
    angles = np.array([one.angle for one in marks])
    if scale := scales.get("displacement"):
        for one, lift in zip(marks, cam.programme.derivative(0, angles), strict=True):
            yield (
                f"lift at {plain(one.letter)} (paper mm)",
                abs(lift) * cam.follower.lever * scale.factor,
            )
    if (scale := scales.get("profile")) and not cam.follower.drum:
        for one, point in zip(marks, cam.mechanism.contact(angles).pitch, strict=True):
            yield f"axis to point {plain(one.letter)} (paper mm)", abs(point) * scale.factor


def _train(train: Train, _: Scales) -> Iterator[Cell]:
    for name, gear in train.spec.gears.items():
        if not gear.teeth:
            yield f"teeth of {name}", train.teeth[name]
    for name, speed in train.speeds.items():
        yield from _turning(f"speed of {name}", float(speed), "rpm")
    for name, torque in train.torques.items():
        yield from _turning(f"torque on {name}", torque, "N m")


def _pair(pair: Pair, scales: Scales) -> Iterator[Cell]:
    for name, path in pair.paths.items():
        yield f"path of {name} (mm)", 1000 * path
        yield f"arc of {name} (mm)", 1000 * pair.arc(path)
        if scale := scales.get("mesh"):
            yield f"path of {name} (paper mm)", path * scale.factor
    yield "contact ratio", pair.contact_ratio
    yield "interference", "yes" if pair.interferes else "no"
    if pair.spec.speed:
        yield (
            "greatest sliding velocity (m/s)",
            pair.sliding_velocity(max(pair.approach, pair.recess)),
        )


_CELLS: dict[type, Any] = {Linkage: _linkage, Cam: _cam, Train: _train, Pair: _pair}
