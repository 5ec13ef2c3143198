from mechdraw.cutting.gear_part import train_part
from mechdraw.figures.gear import motion_table, train_arrangement, train_side
from mechdraw.gear.train import solve
from mechdraw.machines import Machine, through_one_turn
from mechdraw.reports import gear_train as report

_VIEWS = {
    "arrangement": train_arrangement.views,
    "side": train_side.views,
    "table": motion_table.views,
}

MACHINE = Machine(
    name="Gear train",
    solve=solve,
    data=report.data,
    given=report.given,
    results=report.results,
    details=report.motion_tables,
    views=_VIEWS,
    default_views=lambda _: list(_VIEWS),
    animation=train_arrangement.animation,
    turned=through_one_turn("Input"),
    problem=report.problem,
    part=train_part,
)
