"""Round scales, how they are stated, and their bars."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from mechdraw.drafting.shapes import Line, Polyline, Shape, rectangle
from mechdraw.drafting.style import SMALL, THIN, Fill, Layer
from mechdraw.drafting.text import Text
from mechdraw.geometry import Box
from mechdraw.notation import number

ROUND = (1.0, 2.0, 2.5, 4.0, 5.0)
PREFERRED = (1.0, 2.0, 5.0)


@dataclass(frozen=True)
class Unit:
    name: str
    size: float = 1.0
    """In SI."""
    is_length: bool = False


@dataclass(frozen=True)
class Scale:
    factor: float
    """Millimetres of paper for one SI unit."""
    unit: Unit

    @property
    def per_cm(self) -> float:
        return 10 / self.factor / self.unit.size

    @property
    def ratio(self) -> str:
        times = self.factor / 1000
        return f"{number(times, 6)}:1" if times > 1 else f"1:{number(1 / times, 6)}"

    @property
    def equation(self) -> str:
        space = "" if self.unit.name == "°" else " "
        return f"1 cm = {number(self.per_cm, 6)}{space}{self.unit.name}"

    @property
    def words(self) -> str:
        if not self.unit.is_length:
            return self.equation
        if self.ratio == "1:1":
            return "1:1 (full size)"
        if self.unit.name == "in":
            return f"{self.ratio} (1 in = {number(1000 / self.factor, 6)} in)"
        return f"{self.ratio} ({self.equation})"

    def bar(self) -> list[Shape]:
        """A chequered bar with figures under it, its top left corner at the origin."""
        value = next(round_down(42 / self.factor / self.unit.size))
        parts = 4 if mantissa(value) in (2, 4) else 5
        length = value * self.unit.size * self.factor
        shapes: list[Shape] = [rectangle(Box(0, -1.1, length, 0), THIN)]
        for part in range(0, parts, 2):
            cell = Box(length * part / parts, -1.1, length * (part + 1) / parts, 0)
            shapes.append(Polyline(cell.corners, None, Layer.SHEET, True, Fill.INK))
        end = Text(number(value), length - 5j, SMALL, "centre")
        return [
            *shapes,
            *(Line(x + 0j, x - 1.8j, THIN, Layer.SHEET) for x in (0, length)),
            Text("0", -5j, SMALL, "centre"),
            Text(f"{end.text} {self.unit.name}", end.at + end.ink.left, SMALL),
        ]


def round_down(most: float, steps: tuple[float, ...] = ROUND) -> Iterator[float]:
    """The round numbers no greater than `most`, largest first, without end."""
    power = math.floor(math.log10(most)) + 1
    while True:
        for step in reversed(steps):
            if (value := float(f"{step}e{power}")) <= most * (1 + 1e-9):
                yield value
        power -= 1


def mantissa(value: float) -> float:
    return float(f"{value:.6e}".split("e")[0])
