"""Placing labels: each tries places round its point or line and takes the cheapest."""

import cmath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from mechdraw.drafting.dimensions import readable
from mechdraw.drafting.obstacles import FORBIDDEN, Obstacles
from mechdraw.drafting.shapes import Line, Shape
from mechdraw.drafting.style import NORMAL, THIN, Layer
from mechdraw.drafting.text import Text, edge_towards
from mechdraw.geometry import Box, Points, Reals, cross, distance_to_segment, dot, heading, unit

_CLEARANCE = 0.7 + 0.7j
_ELBOW_ROOM = 1.6 + 1.3j
_COMPASS = np.exp(1j * np.linspace(0, 2 * np.pi, 24, endpoint=False))
_SHARES = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82])
_CLOSE_GAPS = np.array([1.1, 1.9, 3.0])
_LEADER_LENGTHS = (np.array([6.0, 9.0, 13.0]), np.array([18.0, 24.0, 32.0, 42.0, 56.0]))
_LEADER_COST = 13.0
_CONFUSION_COST = 14.0


@dataclass(frozen=True)
class Label:
    """Text that names the point `at` or, given `end`, the line from `at` to `end`."""

    text: str
    at: complex
    end: complex | None = None
    size: float = NORMAL
    clear: float = 0.0
    """The radius of whatever is drawn at the point."""
    towards: complex = 0j
    """The side that it would rather be on."""
    sloped: bool = False
    """Whether to letter it along its line."""
    optional: bool = False
    """Leave it out rather than give it a leader."""
    pointing: bool = False
    """Always give it a leader."""
    share: float = 0.5
    """How far along its line it would rather be."""


@dataclass(frozen=True)
class _Places:
    """Candidates, one for each element of the arrays."""

    anchors: Points
    ways: Points
    gaps: Reals
    costs: Reals
    angle: float = 0.0
    leader: bool = False


def place(labels: Sequence[Label], obstacles: Obstacles) -> list[list[Shape]]:
    """The text, and perhaps leader, of each label. Points choose first, then short lines."""
    named = np.array([(one.at, one.at if one.end is None else one.end) for one in labels], complex)
    order = sorted(range(len(labels)), key=lambda index: _turn_of(labels[index]))
    placed: list[list[Shape]] = [[] for _ in labels]
    costs = [0.0] * len(labels)

    def settle(index: int) -> None:
        obstacles.remove(index)
        costs[index], placed[index] = _best(labels[index], obstacles, named)
        obstacles.add(placed[index], index)

    for index in order:
        settle(index)
    # Those that did badly look again, now that they can see all of the others.
    for index in order:
        if costs[index] >= _LEADER_COST and not labels[index].optional:
            settle(index)
    return placed


def _turn_of(label: Label) -> tuple[bool, bool, float]:
    return label.optional, label.pointing, 0 if label.end is None else 1 + abs(label.end - label.at)


def _best(label: Label, obstacles: Obstacles, named: Points) -> tuple[float, list[Shape]]:
    text = Text(label.text, size=label.size)
    half = complex(text.ink.width, text.ink.height) / 2
    least, best = np.inf, list[Shape]()
    for places in _candidates(label, text.ink.width):
        if least <= places.costs.min():
            break
        centres = _centres(places, text.ink)
        costs = places.costs + obstacles.under_boxes(centres, half + _CLEARANCE, places.angle)
        crowding = obstacles.under_boxes(centres, half + _ELBOW_ROOM, places.angle)
        costs += np.where(crowding >= FORBIDDEN, np.minimum((crowding - FORBIDDEN) / 20, 3), 0)
        tails = places.anchors + places.ways * (label.clear + 0.3)
        heads = places.anchors + places.ways * (places.gaps - 0.6)
        if places.leader:
            costs += obstacles.across_lines(tails + places.ways * 0.8, heads)
        else:
            costs += _CONFUSION_COST * _nearer_another(centres, label, named)
        choice = int(costs.argmin())
        if costs[choice] < least:
            least = costs[choice]
            best = [replace(text, angle=places.angle).centred_on(complex(centres[choice]))]
            if places.leader:
                best.append(
                    Line(complex(tails[choice]), complex(heads[choice]), THIN, Layer.LABELS)
                )
    return float(least), [] if label.optional and least >= FORBIDDEN else best


def _candidates(label: Label, width: float) -> Iterator[_Places]:
    """Close places first, then ever further ones with a leader."""
    span = 0j if label.end is None else label.end - label.at
    shares = _SHARES if abs(span) > 6 else _SHARES[:1]
    if not label.pointing:
        sides = np.array([1j, -1j]) * unit(span) if abs(span) > 2 else _COMPASS
        places = _grid(label, span, shares, sides, _CLOSE_GAPS)
        fits = label.sloped and abs(span) > width + 2
        yield replace(places, angle=readable(cmath.phase(span))) if fits else places
    if not label.optional:
        ways = _COMPASS[np.abs(dot(_COMPASS, unit(span))) < 0.9] if abs(span) > 2 else _COMPASS
        for lengths in _LEADER_LENGTHS:
            places = _grid(
                label, span, shares[[0, 3, 4]] if abs(span) > 6 else shares, ways, lengths
            )
            costs = places.costs - 0.75 * places.gaps + _LEADER_COST
            yield replace(places, costs=costs, leader=True)


def _grid(label: Label, span: complex, shares: Reals, ways: Points, gaps: Reals) -> _Places:
    share, way, gap = (axis.ravel() for axis in np.meshgrid(shares, ways, gaps, indexing="ij"))
    costs = 1.2 * gap + 9 * np.abs(share - label.share)
    if label.towards:
        costs += (1.5 + label.pointing * 4) * (1 - dot(way, unit(label.towards)))
    return _Places(label.at + span * share, way, gap + label.clear, costs)


def _centres(places: _Places, ink: Box) -> Points:
    """Where the text's middle is when its edge is `gap` from the anchor."""
    turn = heading(places.angle)
    return places.anchors + places.ways * places.gaps + edge_towards(places.ways / turn, ink) * turn


def _nearer_another(centres: Points, label: Label, named: Points) -> Reals:
    """From 0 to 1, how likely each place is to be read as naming another point, or line."""
    start, end = label.at, label.at if label.end is None else label.end
    others = named[(named[:, 0] == named[:, 1]) == (label.end is None)]
    way = unit(end - start)
    off = np.abs(others - start) if label.end is None else np.abs(cross(way, others - start))
    others = others[off.max(axis=1) > 0.3]
    if not others.size:
        return np.zeros(len(centres))
    nearest = distance_to_segment(centres[:, None], others[:, 0], others[:, 1]).min(axis=1)
    return np.clip((distance_to_segment(centres, start, end) - nearest + 0.8) / 1.5, 0, 1.2)
