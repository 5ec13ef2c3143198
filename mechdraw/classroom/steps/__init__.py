"""A solution in the order in which a student draws it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from mechdraw.drafting.scale import Scale
from mechdraw.notation import quantity

Scales = Mapping[str, Scale]


@dataclass(frozen=True)
class Step:
    text: str
    stage: int | None = None
    """The stage of the section's view that is complete once this step is done."""


@dataclass(frozen=True)
class Section:
    title: str
    steps: list[Step]
    view: str = ""


def working(solved: Any, scales: Scales) -> list[Section]:
    """A section for each construction on the sheet, whose views have these `scales`."""
    module = import_module(f"mechdraw.classroom.steps.{solved.spec.kind.replace('-', '_')}")
    return [section for section in module.sections(solved, scales) if section.steps]


def numbered(sections: Iterable[Section]) -> list[tuple[Section, list[tuple[int, Step]]]]:
    """Steps are counted through the whole solution."""
    found, count = [], 0
    for section in sections:
        found.append((section, list(enumerate(section.steps, count + 1))))
        count += len(section.steps)
    return found


def on_paper(size: float, scale: Scale) -> str:
    """A length as near as a ruler reads it."""
    return quantity(round(abs(size) * scale.factor, 1), "mm", 5)
