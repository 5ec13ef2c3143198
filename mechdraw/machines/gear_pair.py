from mechdraw.cutting.gear_part import pair_part
from mechdraw.figures.gear import mesh, nomenclature, pair_arrangement
from mechdraw.gear.pair import solve
from mechdraw.machines import Machine, through_one_turn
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
    turned=through_one_turn("Pinion"),
    problem=report.problem,
    part=pair_part,
)
