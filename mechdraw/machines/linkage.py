from functools import partial

from mechdraw.figures.linkage import animation, centres, graphs, klein, polygons, positions, space
from mechdraw.linkage.refusals import drive_value
from mechdraw.linkage.solution import Linkage, solve
from mechdraw.linkage.sweep import sweep
from mechdraw.machines import Machine
from mechdraw.reports import linkage_data, linkage_given, linkage_results

_SHY = 0.06
"""How far to stay from a limit, near which the polygons grow without bound."""


def _default_views(linkage: Linkage) -> list[str]:
    sheet = linkage.spec.sheet
    wanted = {
        "space": True,
        "velocity": linkage.branch.drives.have_speeds,
        "acceleration": linkage.branch.drives.have_speeds,
        "positions": sheet.loci,
        "graphs": sheet.graphs
        or sheet.chords
        or sheet.transmission_angle
        or sheet.mechanical_advantage,
        "centres": sheet.centrodes,
    }
    return [name for name, needed in wanted.items() if needed]


def _turned(linkage: Linkage, share: float) -> tuple[Linkage, str]:
    low, high = linkage.span
    share = share if linkage.full_turn else _SHY + share * (1 - 2 * _SHY)
    advance = low + share * (high - low)
    return linkage.advanced_to(
        advance
    ), f"{linkage.branch.drives.leader.name} at {drive_value(linkage.branch, advance)}"


MACHINE = Machine(
    name="Linkage",
    solve=solve,
    data=linkage_data.data,
    given=linkage_given.given,
    results=linkage_results.results,
    details=linkage_results.details,
    views={
        "space": space.views,
        "velocity": partial(polygons.views, 1),
        "acceleration": partial(polygons.views, 2),
        "positions": positions.views,
        "graphs": graphs.views,
        "centres": centres.views,
        "klein": klein.views,
    },
    default_views=_default_views,
    animation=animation.animation,
    turned=_turned,
    problem=linkage_given.problem,
    sweep=sweep,
)
