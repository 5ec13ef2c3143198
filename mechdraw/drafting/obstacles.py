"""What is already on the paper, and what it would cost to put something over it."""

from collections.abc import Iterable
from itertools import filterfalse, pairwise

import numpy as np
from numpy.typing import NDArray

from mechdraw.drafting.shapes import Shape, exploded, is_grey
from mechdraw.drafting.text import Text
from mechdraw.geometry import Points, Reals, cross, heading

FORBIDDEN = 1000.0
"""The cost of lettering over a thick line or over other lettering."""

_THIN_COST = 5.0
_SLAT_SPACING = 1.6


class Obstacles:
    """Everything is held as line segments; lettering as slats too close to slip between."""

    def __init__(self) -> None:
        self._starts: Points = np.empty(0, complex)
        self._ends: Points = np.empty(0, complex)
        self._costs: Reals = np.empty(0)
        self._lettering = np.empty(0, bool)
        self._owners = np.empty(0, int)

    def add(self, shapes: Iterable[Shape], owner: int = -1) -> None:
        starts: list[complex] = []
        ends: list[complex] = []
        costs: list[float] = []
        lettering: list[bool] = []
        for shape in filterfalse(is_grey, exploded(shapes)):
            points = _slats(shape) if isinstance(shape, Text) else shape.outline()
            solid = isinstance(shape, Text) or shape.pen is None or shape.pen.thick
            starts += points[:-1]
            ends += points[1:]
            costs += [FORBIDDEN if solid else _THIN_COST] * (len(points) - 1)
            lettering += [isinstance(shape, Text)] * (len(points) - 1)
        self._starts = np.append(self._starts, starts)
        self._ends = np.append(self._ends, ends)
        self._costs = np.append(self._costs, costs)
        self._lettering = np.append(self._lettering, np.array(lettering, bool))
        self._owners = np.append(self._owners, np.full(len(starts), owner))

    def remove(self, owner: int) -> None:
        kept = self._owners != owner
        self._starts, self._ends = self._starts[kept], self._ends[kept]
        self._costs, self._lettering = self._costs[kept], self._lettering[kept]
        self._owners = self._owners[kept]

    def disown(self) -> None:
        """Make all that has been added permanent."""
        self._owners[:] = -1

    def under_boxes(self, centres: Points, half: complex, angle: float = 0.0) -> Reals:
        """For a box of half-size `half` at each centre, the cost of what it would cover."""
        near = self._near(centres, abs(half))
        back = heading(-angle)
        reach = (self._ends[near] - self._starts[near]) * back / 2
        apart = (self._starts[near] * back + reach) - centres[:, None] * back
        across, up = np.abs(reach.real), np.abs(reach.imag)
        # Separating axes: the box's two sides, then the segment's normal.
        covered = (
            (np.abs(apart.real) <= half.real + across)
            & (np.abs(apart.imag) <= half.imag + up)
            & (np.abs(cross(reach, apart)) <= half.real * up + half.imag * across)
        )
        solid = self._costs[near] == FORBIDDEN
        thin = np.minimum(covered[:, ~solid].sum(axis=1), 6)
        hard = covered[:, solid].sum(axis=1)
        return _THIN_COST * thin + FORBIDDEN * (hard > 0) + 10.0 * hard

    def across_lines(self, starts: Points, ends: Points) -> Reals:
        """For each thin line, the cost of what it would cross."""
        near = self._near(np.append(starts, ends), 0.0)
        a, b = self._starts[near], self._ends[near]
        p, q = starts[:, None], ends[:, None]
        crossed = (cross(q - p, a - p) * cross(q - p, b - p) < 0) & (
            cross(b - a, p - a) * cross(b - a, q - a) < 0
        )
        lines = np.where(self._costs[near] == FORBIDDEN, 4.0, 0.7)
        return crossed @ np.where(self._lettering[near], 100.0, lines)

    def cost_of(self, shapes: Iterable[Shape], clearance: float = 0.7) -> float:
        cost, segments = 0.0, list[tuple[complex, complex]]()
        for shape in exploded(shapes):
            points = shape.outline()
            if isinstance(shape, Text):
                half = complex(shape.ink.width, shape.ink.height) / 2 + clearance * (1 + 1j)
                cost += self.under_boxes(np.array([sum(points[:4]) / 4]), half, shape.angle)[0]
            else:
                segments += pairwise(points)
        return float(cost + (self.across_lines(*np.array(segments).T).sum() if segments else 0))

    def _near(self, points: Points, margin: float) -> NDArray[np.intp]:
        a, b = self._starts, self._ends
        return np.flatnonzero(
            (np.maximum(a.real, b.real) >= points.real.min() - margin)
            & (np.minimum(a.real, b.real) <= points.real.max() + margin)
            & (np.maximum(a.imag, b.imag) >= points.imag.min() - margin)
            & (np.minimum(a.imag, b.imag) <= points.imag.max() + margin)
        )


def _slats(text: Text) -> list[complex]:
    """A path round the text's box and to and fro across it."""
    outline = text.outline()
    left, right, _, top_left, _ = outline
    count = int(abs(top_left - left) / _SLAT_SPACING)
    for index in range(1, count + 1):
        rise = (top_left - left) * index / (count + 1)
        outline += [left + rise, right + rise][:: 1 if index % 2 else -1]
    return outline
