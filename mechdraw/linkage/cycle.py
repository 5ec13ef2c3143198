"""What a linkage does over its whole motion: strokes, swings and where they turn back."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from mechdraw.geometry import Reals
from mechdraw.linkage.bodies import Body
from mechdraw.linkage.chain import Slide
from mechdraw.linkage.solution import Linkage
from mechdraw.linkage.state import State
from mechdraw.motion import Motion

_STILL = 1e-9


@dataclass(frozen=True)
class Gauge:
    """Something that can be read off a chain, with its rates."""

    read: Callable[[State], Motion]
    angular: bool


@dataclass(frozen=True)
class Excursion:
    """How far a gauge goes each way, and at which advances."""

    least: float
    greatest: float
    at_least: float
    at_greatest: float
    reversals: tuple[float, ...]
    revolves: bool
    period: float | None
    """The advance in one cycle, if the drive turns fully."""

    @property
    def size(self) -> float:
        return self.greatest - self.least

    @property
    def strokes(self) -> tuple[float, float] | None:
        """The advance spent on the slow stroke, and on the quick one."""
        if self.period is None or self.revolves or not self.reversals:
            return None
        out = (self.at_greatest - self.at_least) % self.period
        return max(out, self.period - out), min(out, self.period - out)

    @property
    def time_ratio(self) -> float | None:
        return self.strokes[0] / self.strokes[1] if self.strokes and self.strokes[1] else None


def slider_gauge(slide: Slide) -> Gauge:
    return Gauge(partial(State.travel, slide=slide), angular=False)


def link_gauge(link: str) -> Gauge:
    def read(state: State) -> Motion:
        turn = state.link(link)
        return Motion(np.angle(turn.u), turn.omega, turn.alpha)

    return Gauge(read, angular=True)


def pivoted_link(linkage: Linkage, body: Body) -> str | None:
    """The link by which a body's angle is told, if the body is pinned to the frame."""
    pivot = linkage.chain.pivot_of(body)
    if pivot is None or body is linkage.chain.frame or not body.links:
        return None
    return next((link for link in body.links if pivot in link), next(iter(body.links)))


def along(gauge: Gauge, state: State) -> Motion:
    """The gauge's readings as whole arrays, an angle running on past ±180°."""
    p, v, a = (np.broadcast_to(values, state.count) for values in gauge.read(state))
    return Motion(np.unwrap(p) if gauge.angular else p, v, a)


def excursions(linkage: Linkage, gauges: Sequence[Gauge]) -> list[Excursion]:
    readings = [along(gauge, linkage.over_grid) for gauge in gauges]
    reversals = _reversals(linkage, gauges, [reading.v for reading in readings])
    state = linkage.branch.geometric(np.concatenate([linkage.grid[:1], *reversals]))
    period = linkage.span[1] if linkage.full_turn else None
    found, done = [], 1
    for gauge, reading, stops in zip(gauges, readings, reversals, strict=True):
        values = np.broadcast_to(gauge.read(state).p, state.count)[done : done + len(stops)]
        done += len(stops)
        if gauge.angular:
            turns = (np.interp(stops, linkage.grid, reading.p) - values) / math.tau
            values = values + math.tau * turns.round()
        revolves = gauge.angular and bool(period) and abs(reading.p[-1] - reading.p[0]) > 6
        advances = stops
        if not period or revolves or not stops.size:
            advances, values = np.append(stops, linkage.span), np.append(values, reading.p[[0, -1]])
        ends = [values.argmin(), values.argmax()]
        least, greatest, at_least, at_greatest = np.append(values[ends], advances[ends]).tolist()
        found.append(
            Excursion(
                least, greatest, at_least, at_greatest, tuple(stops.tolist()), revolves, period
            )
        )
    return found


def _reversals(linkage: Linkage, gauges: Sequence[Gauge], rates: list[Reals]) -> list[Reals]:
    """For each gauge, the advances at which its rate changes sign."""
    brackets = [_brackets(linkage, rate) for rate in rates]
    counts = [len(bracket) for bracket in brackets]
    if not sum(counts):
        return [np.empty(0) for _ in gauges]
    low, high, rising = np.concatenate(brackets).T
    owners = np.repeat(np.arange(len(gauges)), counts), np.arange(len(low))
    at = (low + high) / 2
    for _ in range(12):  # Newton's method, falling back on halving the bracket.
        state = linkage.branch.geometric(at)
        _, rate, slope = np.array([[*along(gauge, state)] for gauge in gauges])[
            owners[0], :, owners[1]
        ].T
        past = (rate > 0) == (rising > 0)
        low, high = np.where(past, low, at), np.where(past, at, high)
        with np.errstate(all="ignore"):
            guess = at - rate / slope
        inside = (guess >= low - 1e-9) & (guess <= high + 1e-9)
        at, before = np.where(inside, guess, (low + high) / 2), at
        if np.abs(at - before).max() < 1e-8:
            break
    if linkage.full_turn:
        at = np.where(at > linkage.span[1] - 1e-9, 0.0, np.maximum(at, 0))
    return [np.sort(stops) for stops in np.split(at, np.cumsum(counts)[:-1])]


def _brackets(linkage: Linkage, rate: Reals) -> Reals:
    """Rows of two advances with a change of sign between them, and whether it is upward."""
    grid = linkage.grid
    if linkage.full_turn:
        rate = np.append(rate[:-1], rate[0])
    known = np.isfinite(rate)
    grid, rate = grid[known], rate[known]
    if not rate.size or np.abs(rate).max() < _STILL * linkage.chain.size:
        return np.empty((0, 3))
    rising = rate > 0
    noise = np.maximum(np.abs(rate[:-1]), np.abs(rate[1:])) < 1e-11 * np.abs(rate).max()
    changes = np.flatnonzero((rising[:-1] != rising[1:]) & ~noise)
    return np.column_stack([grid[changes], grid[changes + 1], rising[changes + 1]])
