"""A gear's outline as its cutter generates it, with the root fillet and any undercut."""

import cmath
import math
from dataclasses import replace

import numpy as np

from mechdraw import outline
from mechdraw.gear.pair import Pair, Wheel
from mechdraw.geometry import Points, Reals, heading
from mechdraw.outline import Run


def gear_outline(pair: Pair, gear: Wheel, sag: float) -> list[Run]:
    """Anticlockwise, with a tooth (or an internal gear's space) centred on +x."""
    half = (
        _hobbed(gear, pair.cutter_radius(gear), sag)
        if gear.side > 0
        else _shaped(gear, pair.pinion, sag)
    )
    tip = half[-1].points[-1]
    whole = (
        [*half, outline.arc(0j, abs(tip), cmath.phase(tip), -2 * cmath.phase(tip), sag)]
        if tip.imag < -1e-12
        else half
    )
    whole = [*whole, *(run.mirrored() for run in reversed(half))]
    root = whole[-1].points[-1]
    if (rest := math.tau / gear.teeth - 2 * cmath.phase(root)) > 1e-9:
        whole.append(outline.arc(0j, abs(root), cmath.phase(root), rest, sag))
    return [
        run.turned(heading(math.tau * index / gear.teeth))
        for index in range(gear.teeth)
        for run in whole
    ]


def _hobbed(gear: Wheel, rounding: float, sag: float) -> list[Run]:
    """The lower flank of a tooth, from root to tip, as the envelope of a rolling rack."""
    radius, angle = gear.radius, gear.pressure_angle

    def generated(on_rack: Points, normals: Points) -> tuple[Points, Points]:
        """A point of the rack cuts when its normal passes through the pitch point."""
        rolled = on_rack.imag - on_rack.real * normals.imag / normals.real
        turn = np.exp(1j * rolled / radius)
        return (radius + on_rack - 1j * rolled) * turn, 1j * normals * turn

    # On the rack, x is the height above the pitch line, and y runs along it.
    flank_normal = heading(angle - math.pi / 2)

    def on_flank(height: Reals) -> Points:
        return height + 1j * (height * math.tan(angle) - gear.thickness / 2)

    straight_from = rounding * (1 - math.sin(angle)) - gear.dedendum
    centre = complex(on_flank(np.array([straight_from]))[0]) + rounding * flank_normal
    fillet = outline.sampled(
        lambda at: generated(centre - rounding * np.exp(1j * at), np.exp(1j * at)),
        0,
        angle - math.pi / 2,
        sag,
    )
    flank = outline.sampled(
        lambda at: generated(on_flank(at), np.full(len(at), flank_normal)),
        straight_from,
        gear.to_tip * math.sin(angle),
        sag,
    )
    if -straight_from <= gear.to_base * math.sin(angle):
        return [fillet, flank]
    # Undercut: the fillet crosses the involute. Close the two into a wedge, and keep what is left.
    tip, root = flank.points[-1], fillet.points[0]
    beyond = 2 * abs(tip) * heading(1.0)
    closing = [outline.line(tip, beyond), outline.line(beyond, 0j), outline.line(0j, root)]
    kept = outline.trimmed([fillet, flank, *closing], gear.root_radius / 2 + 0j)
    start = next(index for index, run in enumerate(kept) if abs(run.points[0] - root) < 1e-12)
    return [run for run in (*kept[start:], *kept[:start]) if not run.exact]


def _shaped(ring: Wheel, pinion: Wheel, sag: float) -> list[Run]:
    """The lower side of a space, as a cutter like the pinion, but deeper, would shape it."""
    cutter = replace(
        pinion, thickness=math.pi * ring.module - ring.thickness, addendum=ring.dedendum
    )
    while cutter.top_land < 0:
        cutter = replace(cutter, addendum=cutter.addendum * 0.99)
    apart, ratio = ring.radius - cutter.radius, cutter.radius / ring.radius
    corner = cutter.tip_radius * heading(-cutter.half_angle(cutter.tip_radius))

    def involute(rolls: Reals) -> tuple[Points, Points]:
        way = np.exp(1j * (rolls - ring.half_angle(ring.base_radius)))
        return way * (1 - 1j * rolls) * complex(ring.base_radius), way

    def trochoid(turns: Reals) -> tuple[Points, Points]:
        at, back = apart + corner * np.exp(1j * turns), np.exp(-1j * turns * ratio)
        normal = at - ring.radius
        return at * back, 1j * normal / np.abs(normal) * back

    # The corner leaves the involute where it meets the line of action.
    last_contact = ring.radius + cutter.to_tip * heading(ring.pressure_angle - math.pi / 2)
    first_roll = max(ring.to_base - ring.to_tip, 0) / ring.base_radius
    runs = [
        outline.sampled(
            involute, first_roll, (ring.to_base + cutter.to_tip) / ring.base_radius, sag
        ),
        outline.sampled(
            trochoid, cmath.phase((last_contact - apart) / corner), -cmath.phase(corner), sag
        ),
    ]
    if ring.tip_radius < ring.base_radius:  # There is no involute inside the base circle.
        foot = runs[0].points[0]
        runs.insert(0, outline.line(foot * ring.tip_radius / ring.base_radius, foot))
    return runs


def rack_outline(pair: Pair, sag: float, teeth: range | None = None) -> list[Run]:
    """Anticlockwise, with its pitch line on y = 0 and a tooth centred on x = 0 pointing up."""
    rack, pitch = pair.wheel, pair.circular_pitch
    angle, rounding = rack.pressure_angle, pair.cutter_radius(rack)
    low = rounding * (1 - math.sin(angle)) - rack.dedendum
    top, foot = (complex(rack.thickness / 2 - y * math.tan(angle), y) for y in (rack.addendum, low))
    fillet = outline.arc(
        foot + rounding * heading(angle), rounding, -math.pi / 2, angle - math.pi / 2, sag
    )
    floor = outline.line(complex(pitch / 2, -rack.dedendum), fillet.points[0])
    right = [
        run
        for run in (floor, fillet, outline.line(foot, top))
        if abs(run.points[-1] - run.points[0]) > 1e-12
    ]
    left = [run.turned(-1j).mirrored().turned(1j) for run in reversed(right)]
    tooth = [*right, outline.line(top, -top.conjugate()), *left]
    teeth = teeth or range(-(rack.teeth // 2), rack.teeth - rack.teeth // 2)
    runs = [
        replace(run, points=run.points + pitch * index)
        for index in reversed(teeth)
        for run in tooth
    ]
    first, last, back = runs[0].points[0], runs[-1].points[-1], -2.5j * rack.module
    return [
        *runs,
        outline.line(last, last + back),
        outline.line(last + back, first + back),
        outline.line(first + back, first),
    ]
