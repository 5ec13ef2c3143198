"""Tooth counts: those marked "?" found, and all checked against the axes that they share."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from mechdraw import limits
from mechdraw.gear.linear import Equations
from mechdraw.gear.structure import Mesh, Structure
from mechdraw.notation import listed, number
from mechdraw.spec.gear import LEAST_TEETH

Teeth = dict[str, int]
_MOST_MEMBERS_SEARCHED = 16


def spacing(structure: Structure, mesh: Mesh) -> dict[str, Fraction]:
    """The distance between two gears' axes, in millimetres, as multiples of their teeth."""
    half = structure.modules[mesh.first] / 2
    return {mesh.second: half, mesh.first: -half if mesh.internal else half}


def rival_meshes(structure: Structure) -> Iterator[tuple[Mesh, Mesh]]:
    """Meshes between the same two axes, which must agree on the distance."""
    first_between: dict[frozenset[str], Mesh] = {}
    for mesh in structure.meshes:
        axes = frozenset((structure.axis[mesh.first], structure.axis[mesh.second]))
        if (first := first_between.setdefault(axes, mesh)) is not mesh:
            yield first, mesh


def find_teeth(structure: Structure, suits_speeds: Callable[[Teeth], bool]) -> Teeth:
    spec, equations = structure.spec, Equations[str]()
    for name, gear in spec.gears.items():
        if gear.teeth:
            equations.add({name: 1}, gear.teeth)
    for first, second in rival_meshes(structure):
        terms = spacing(structure, first)
        for name, times in spacing(structure, second).items():
            terms[name] = terms.get(name, 0) - times
        if gap := equations.add(terms):
            raise spec.error(
                ("meshes", second.index),
                f"The gears cannot share their axes: {first.names} need a centre distance that "
                "differs from that of "
                f"{second.names} by "
                f"{number(float(abs(2 * gap / structure.modules[second.first])))} teeth.",
                'Correct a tooth count, mark one "?", or give one pair a module of its own.',
            )
    unknown = [name for name in spec.gears if equations.value(name) is None]
    if unknown:
        equations = _by_speeds(structure, equations, unknown, suits_speeds)
    teeth = {name: _whole(equations.value(name)) for name in spec.gears}
    for name in (name for name, count in teeth.items() if not count):
        raise spec.error(
            ("gears", name),
            f"To share its axis, {name} would need {number(float(equations.value(name) or 0))} "
            "teeth.",
            f"Change the others so that it has a whole number from {LEAST_TEETH} to "
            f"{limits.TEETH}.",
        )
    for mesh in structure.meshes:
        if mesh.internal and teeth[mesh.second] <= teeth[mesh.first]:
            raise spec.error(
                ("gears", mesh.second),
                f"The internal gear {mesh.second} is no larger than {mesh.first}, "
                "which runs inside it.",
                "Check their teeth.",
            )
    return teeth


def _whole(count: Fraction | None) -> int:
    """The count if a gear can have it, or else 0."""
    usable = count is not None and count.denominator == 1 and LEAST_TEETH <= count <= limits.TEETH
    return int(count or 0) if usable else 0


def _by_speeds(
    structure: Structure,
    equations: Equations[str],
    unknown: list[str],
    suits: Callable[[Teeth], bool],
) -> Equations[str]:
    """One count that the axes leave open may be settled by a speed more than the train needs."""
    found: list[Equations[str]] = []
    for count in (
        range(LEAST_TEETH, limits.TEETH + 1)
        if len(structure.members) <= _MOST_MEMBERS_SEARCHED
        else ()
    ):
        trial = equations.copy()
        trial.add({unknown[0]: 1}, count)
        if None in map(trial.value, unknown) or len(found) > 1:
            break
        teeth = {name: _whole(trial.value(name)) for name in structure.spec.gears}
        if all(teeth.values()) and suits(teeth):
            found.append(trial)
    if len(found) != 1:
        raise structure.spec.error(
            ("gears", unknown[0]),
            f"The teeth of {listed(unknown)} cannot be worked out: "
            "no one whole number follows from the shared axes and the speeds.",
            "Give a count, list the gears that share an axis under coaxial, "
            "or give the output's speed.",
        )
    return found[0]
