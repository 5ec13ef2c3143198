"""The paths of a milling cutter's centre, and whether the cutter can make the part."""

import math
from dataclasses import dataclass

import numpy as np

from mechdraw import outline
from mechdraw.cutting.arcs import Segment
from mechdraw.cutting.job import Edge, Job
from mechdraw.drafting.style import Layer
from mechdraw.errors import MechdrawError
from mechdraw.geometry import heading
from mechdraw.outline import Run

_STEP_OVER = 0.8


@dataclass(frozen=True)
class Pass:
    """One closed path in the file's units, running so that a right-hand cutter climb-mills."""

    name: str
    segments: list[Segment]
    depth: float
    lead_in: Segment | None
    lead_out: Segment | None
    deviation: float


def passes(job: Job) -> tuple[list[Pass], list[str]]:
    """Every path in the order of cutting, and warnings of what the cutter must leave."""
    job.require_flat("G-code")
    part, milling = job.part, job.settings.milling
    through = milling.depth or job.thickness
    if not through:
        raise MechdrawError("G-code needs a depth. Give --depth, or thickness in the spec.")
    radius, found, warnings = milling.cutter / 2, [], []
    width = _groove_width(job)
    groove = milling.depth or part.groove_depth or through / 2
    for edge in job.edges:
        grooved = part.form == "groove" and edge.layer is Layer.PROFILE
        if (
            grooved
            and edge.name == "outer wall"
            and width - milling.cutter < job.settings.tolerance
        ):
            continue  # A cutter as wide as the groove makes both walls at once.
        path = job.beside(edge, radius)
        warnings += _check_reach(job, edge, path, radius)
        if grooved and edge.name == "inner wall":
            clearing = np.arange(radius, width - radius, _STEP_OVER * milling.cutter)[1:]
            found += [
                _pass(job, edge, "groove", job.beside(edge, at), groove, 0) for at in clearing[::-1]
            ]
        lead = radius if milling.lead_in is None else milling.lead_in
        depth = (
            groove if grooved else job.thickness or through if part.form == "groove" else through
        )
        found.append(_pass(job, edge, edge.name, path, depth, lead, width if grooved else math.inf))
    return found, warnings


def _groove_width(job: Job) -> float:
    if job.part.form != "groove":
        return math.inf
    outer, inner = (outline.points_of(edge.runs) for edge in job.edges[-2:])
    width = float(outline.distances(outer[:: 1 + len(outer) // 500], inner).min())
    if job.settings.milling.cutter > width + job.settings.tolerance:
        raise MechdrawError(
            f"The cutter is wider than the groove. Use --cutter {job.length(width)} or less."
        )
    return width


def _check_reach(job: Job, edge: Edge, path: list[Run], radius: float) -> list[str]:
    """Refuse a cutter that cannot follow a flank. No cutter can make a sharp inside corner."""
    hollow = max(float((-edge.waste_side * run.curvatures).max()) for run in edge.runs)
    points = outline.points_of(edge.runs)
    left = (
        float(
            outline.distances(points[:: 1 + len(points) // 20_000], outline.points_of(path)).max()
        )
        - radius
    )
    if left <= job.settings.tolerance:
        return []
    corners = any(-edge.waste_side * bend > 1e-3 for bend in outline.bends(edge.runs))
    key_width = job.part.bore.key_width if job.part.bore and edge.layer is Layer.BORE else 0
    largest = min(2 / hollow if hollow > 0 else math.inf, key_width or math.inf)
    if 2 * radius > largest * (1 + 1e-6) or not corners:
        cure = (
            f"of diameter {job.length(largest * 0.999, 3)} or less"
            if largest < 2 * radius
            else "that is smaller"
        )
        raise MechdrawError(
            f"A cutter of diameter {job.length(2 * radius)} is too large for a concave flank of "
            f"the {edge.name}: it would leave {job.length(left, 3)} uncut. "
            f"Use --cutter with one {cure}."
        )
    return [
        f"The cutter leaves up to {job.length(left, 3)} in the sharp inside corners of the "
        f"{edge.name}; finish them with a file or broach."
    ]


def _pass(
    job: Job,
    edge: Edge,
    name: str,
    path: list[Run],
    depth: float,
    lead: float,
    width: float = math.inf,
) -> Pass:
    segments, deviation = job.fitted(path)
    if edge.waste_side > 0:
        segments = [segment.reversed() for segment in reversed(segments)]
    # The waste is now on the left. Start in the middle of the longest segment, far from any corner.
    longest = max(
        range(len(segments)), key=lambda index: abs(segments[index].end - segments[index].start)
    )
    before, after = segments[longest].split(2)
    segments = [after, *segments[longest + 1 :], *segments[:longest], before]
    radius = job.settings.milling.cutter / 2
    walls = [outline.points_of(one.runs) for one in job.edges]
    lead = min(lead, width / 2 - radius)
    while lead > radius / 20:
        leads = _leads(after, lead / job.unit)
        points = (
            np.array([part.end for one in leads for part in one.split(12)] + [leads[0].start])
            * job.unit
        )
        if all(
            outline.distances(points, wall).min() > radius - job.settings.tolerance
            for wall in walls
        ):
            return Pass(name, segments, depth, *leads, deviation)
        lead /= 2
    return Pass(name, segments, depth, None, None, deviation)


def _leads(first: Segment, radius: float) -> tuple[Segment, Segment]:
    """Quarter circles in the waste that touch the path where it starts."""
    centre, out = first.start + 1j * first.way * radius, -1j * first.way * radius
    quarter = math.pi / 2
    return Segment(centre + out * heading(-quarter), first.start, quarter), Segment(
        first.start, centre + out * heading(quarter), quarter
    )
