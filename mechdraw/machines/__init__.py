"""For each kind of spec, the one place that names its solver, reports and views."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from mechdraw.drafting.animation import Animation
from mechdraw.drafting.view import View
from mechdraw.notation import degrees
from mechdraw.spec.base import Spec
from mechdraw.tables import Table

if TYPE_CHECKING:
    from mechdraw.cutting.part import Part

Solved = TypeVar("Solved")
"""A kind's own solution. It has `spec` and `warnings`."""


@dataclass(frozen=True)
class Machine(Generic[Solved]):
    name: str
    """The title of a spec that has none."""
    solve: Callable[[Any], Solved]
    data: Callable[[Solved], dict[str, Any]]
    given: Callable[[Solved], Table]
    results: Callable[[Solved], list[Table]]
    details: Callable[[Solved], list[Table]]
    views: Mapping[str, Callable[[Solved], list[View]]]
    default_views: Callable[[Solved], Sequence[str]]
    animation: Callable[[Solved, str], Animation]
    turned: Callable[[Solved, float], tuple[Solved, str]]
    """The machine a share of the way through its motion, and that position in words."""
    problem: Callable[[Solved], list[str]]
    sweep: Callable[[Solved, int], dict[str, Any]] | None = None
    part: "Callable[[Solved, str | None], Part] | None" = None


def through_one_turn(member: str) -> Callable[[Any, float], tuple[Any, str]]:
    """`turned`, for a machine whose motion is one turn of `member`."""

    def turned(solved: Any, share: float) -> tuple[Any, str]:
        angle = math.tau * share
        return solved.turned_to(angle), f"{member} turned {degrees(angle)}"

    return turned


def machine_for(spec: Spec) -> Machine[Any]:
    return import_module(f"mechdraw.machines.{spec.kind.replace('-', '_')}").MACHINE
