import math

from mechdraw.cutting.gear_part import pair_part
from mechdraw.figures.gear import mesh, nomenclature, pair_arrangement
from mechdraw.gear.pair import solve
from mechdraw.machines import Machine
from mechdraw.notation import degrees
from mechdraw.reports import gear_pair as report

_VIEWS = {
    "mesh": mesh.views,
    "nomenclature": nomenclature.views,
    "arrangement": pair_arrangement.views,
}

MACHINE = Machine(
    name="Gear pair",
    solve=solve,
    data=report.data,
    given=report.given,
    results=report.results,
    details=lambda _: [],
    views=_VIEWS,
    default_views=lambda _: list(_VIEWS),
    animation=pair_arrangement.animation,
    turned=lambda solved, share: (
        solved.turned_to(math.tau * share),
        f"Pinion turned {degrees(math.tau * share)}",
    ),
    problem=report.problem,
    part=pair_part,
)
