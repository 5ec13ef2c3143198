"""A view offers itself at several sizes, so that the page can choose."""

import math
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property, partial

from mechdraw.drafting.figure import Drawing, Figure
from mechdraw.drafting.scale import PREFERRED, Scale, Unit, mantissa, round_down
from mechdraw.drafting.shapes import Shape, bounds, moved
from mechdraw.drafting.style import NORMAL, SMALL
from mechdraw.drafting.text import Text, width_of, wrap
from mechdraw.geometry import Box

_LARGEST_VIEW = 1150.0
_LEGIBLE_DIAGONAL = 55.0
_CAPTION_GAP = 4.0


@dataclass(frozen=True, eq=False)
class Variant:
    """A view at one size. Drawing is slow, so the size starts as an estimate."""

    draw: Callable[[], Figure]
    estimate: complex
    """Width + height j, without the caption."""
    merit: float = 0.0
    scale: Scale | None = None

    @cached_property
    def drawing(self) -> Drawing:
        return self.draw().finish()


@dataclass(frozen=True, eq=False)
class View:
    name: str
    caption: str
    variants: Sequence[Variant]
    """Largest first."""
    scale_is_set: bool = False
    same_scale_as: str = ""
    """Another view whose scale this one takes, if both are on the page."""

    def captioned(self, variant: Variant, letter: str = "") -> list[Shape]:
        """The drawing, with its caption, scale and scale bar under it."""
        box = variant.drawing.box
        caption = self._caption(variant, letter, variant.drawing.notes, box.width)
        return [*variant.drawing.shapes, *moved(caption, complex(box.centre.real, box.bottom))]

    def size(self, variant: Variant, exact: bool) -> complex:
        """Width + height j, with the caption."""
        if not exact:
            width = max(variant.estimate.real, width_of(f"(m) {self.caption}", NORMAL), 45)
            return complex(width, variant.estimate.imag + (21 if variant.scale else 9))
        box = variant.drawing.box
        caption = bounds(self._caption(variant, "m", variant.drawing.notes, box.width))
        return complex(max(box.width, caption.width), box.height - caption.bottom)

    def _caption(
        self, variant: Variant, letter: str, notes: Sequence[str], width: float
    ) -> list[Shape]:
        y = -_CAPTION_GAP - NORMAL
        words = f"({letter}) {self.caption}" if letter else self.caption
        shapes: list[Shape] = [Text(words, complex(0, y), NORMAL, "centre")] if words else []
        lines = [line for note in notes for line in wrap(note, max(width, 80), SMALL)]
        if variant.scale:
            lines.insert(0, f"Scale {variant.scale.words}")
        for line in lines:
            y -= 5
            shapes.append(Text(line, complex(0, y), SMALL, "centre"))
        if variant.scale:
            bar = variant.scale.bar()
            shapes += moved(bar, complex(-bounds(bar).centre.real, y - 2.8))
        return shapes


def merit_of(diagonal: float) -> float:
    """Gains fall off with size, so that no view grows at the cost of a small neighbour."""
    return -math.sqrt(100 / diagonal) * 2


def scaled_view(
    name: str,
    caption: str,
    draw: Callable[[Scale], Figure],
    extent: Box,
    unit: Unit,
    setting: float | None,
    *,
    margin: complex = 18 + 14j,
    weight: float = 1.0,
    least: float = _LEGIBLE_DIAGONAL,
    favour_full_size: bool = False,
) -> View:
    """A view of something `extent` in SI, at the scale that was set or at each round one.

    `margin` is the width and height that labels and signs are likely to add on paper.
    `least` is the shortest diagonal at which it can still be read.
    """
    diagonal = extent.diagonal

    def variant(factor: float) -> Variant:
        scale = Scale(factor, unit)
        merit = weight * merit_of(factor * diagonal or 100)
        merit -= 0 if mantissa(scale.factor) in PREFERRED else 0.03
        merit += 3 if favour_full_size and scale.ratio == "1:1" else 0
        size = complex(extent.width, extent.height) * factor + margin
        return Variant(partial(draw, scale), size, merit, scale)

    if setting or diagonal < 1e-12:
        return View(name, caption, [variant(setting or 10.0)], scale_is_set=bool(setting))
    variants = []
    for factor in round_down(_LARGEST_VIEW / diagonal):
        full_size = favour_full_size and factor == 1000 and diagonal > 0.03
        if factor * diagonal < least and not full_size:
            break
        variants.append(variant(factor))
    return View(name, caption, variants)


def fixed_view(name: str, caption: str, *figures: Figure) -> View:
    """A view with no scale, such as a table, in one or more forms; the first is preferred."""
    variants = []
    for rank, figure in enumerate(figures):
        box = figure.finish().box
        variants.append(Variant(partial(copy, figure), complex(box.width, box.height), -0.02 * rank))
    return View(name, caption, variants)
