"""Why a chain cannot be put together, in terms of its links."""

import math

import numpy as np

from mechdraw.errors import SpecError
from mechdraw.geometry import cross
from mechdraw.linkage import mobility
from mechdraw.linkage.assembly import CannotAssemble, assemble
from mechdraw.linkage.bodies import Body
from mechdraw.linkage.branch import Branch
from mechdraw.linkage.chain import Chain
from mechdraw.linkage.state import State
from mechdraw.linkage.steps import Aim, Circle, Meet, Mould, Step, Track
from mechdraw.linkage.tracing import trace
from mechdraw.notation import degrees, listed


def explain(chain: Chain, steps: list[Step], failure: CannotAssemble) -> SpecError:
    step, spec = failure.step, chain.spec
    if step is None:
        return mobility.too_tight(chain, mobility.worst_misfit(failure.state)[1])
    if isinstance(step, Mould):
        return spec.error(
            mobility.key_of(chain, step.body),
            f"The links {listed(step.body.links)} form one rigid body, but their lengths disagree.",
            "Check the lengths, or leave out a link that the others make redundant.",
        )
    cause = _cause(step, failure.state.single())
    try:
        elsewhere = assemble(chain, steps, np.radians(np.arange(-180.0, 180, 2) + 0.37))
    except CannotAssemble as other:
        if other.step is None:
            return explain(chain, steps, other)
        culprit = next((one for one in _bodies(step) if one is not chain.frame), chain.drivers[0])
        return spec.error(
            mobility.key_of(chain, culprit),
            f"{cause} The chain does not close at any other position of the drive either.",
            "Check the lengths, their units and the fixed points.",
        )
    branch = trace(elsewhere, steps, turns=1)
    key = "angle" if branch.drives.leader.link else "position"
    return spec.error(
        ("drive", branch.drives.index, key),
        cause,
        f"It closes with {branch.drives.leader.name} {reach_in_words(branch)}. "
        f"Change the {key}, or check the lengths.",
    )


def drive_value(branch: Branch, advance: float, figures: int = 4) -> str:
    """The leading drive's angle or position, as it would be typed."""
    value = branch.drives.value_at(advance)
    if branch.drives.leader.link:
        return degrees(round(value % math.tau, 9) % round(math.tau, 9), figures)
    return branch.chain.spec.length_text(value, figures)


def reach_in_words(branch: Branch) -> str:
    leader = branch.drives.leader
    first, last = sorted((branch.low.advance, branch.high.advance), key=branch.drives.value_at)
    first_value, last_value = (drive_value(branch, end, 5) for end in (first, last))
    return f"from {first_value}{' anticlockwise' if leader.link else ''} to {last_value}"


def _bodies(step: Step) -> list[Body]:
    if isinstance(step, Meet):
        loci = (step.first, step.second)
        return [locus.body if isinstance(locus, Circle) else locus.slide.block for locus in loci]
    if isinstance(step, Aim):
        return [step.slide.block]
    return [found for found in step.finds if not isinstance(found, str)]


def _cause(step: Step, state: State) -> str:
    length = state.chain.spec.length_text
    if isinstance(step, Aim):
        return (
            f"The guide of {step.slide.point} cannot pass through it: "
            f"{step.slide.point} is nearer to {step.pivot} than the guide's line is."
        )
    if not isinstance(step, Meet):
        names = listed(found for found in step.finds if isinstance(found, str))
        return f"No places for {names} let all their links keep their lengths."
    first, second = step.first, step.second
    if isinstance(first, Track):
        return f"The two guides of {step.point} are parallel here, so they do not fix its place."
    reach = abs(state.local(first.body, first.centre, first.point).p)
    link, centre = first.centre + first.point, state.points[first.centre].p
    if first.route or second.route:
        return f"{link} cannot reach far enough, or is too long, to place {step.point}."
    if isinstance(second, Track):
        gap = cross(state.guide_line(second.slide).u, centre - state.points[second.through].p)
        return (
            f"{link} cannot reach the guide of {step.point}: it is {length(reach)} long, "
            f"but {first.centre} is {length(abs(gap))} from the guide."
        )
    other = abs(state.local(second.body, second.centre, second.point).p)
    return (
        f"{link} and {second.centre}{second.point} cannot meet at {step.point}: "
        f"{first.centre} and {second.centre} are "
        f"{length(abs(centre - state.points[second.centre].p))} apart, and the two links "
        f"span from {length(abs(reach - other))} to {length(reach + other)}."
    )
