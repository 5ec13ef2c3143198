"""A sheet as a question: the problem in words, the scales, and room to draw."""

import math
from functools import partial
from typing import Any

from mechdraw import compose
from mechdraw.drafting.figure import Figure
from mechdraw.drafting.labels import Label
from mechdraw.drafting.layout import Plan
from mechdraw.drafting.marks import centre_lines
from mechdraw.drafting.shapes import Line, Page
from mechdraw.drafting.style import SMALL, THIN, Layer
from mechdraw.drafting.view import Variant, View
from mechdraw.geometry import Box
from mechdraw.machines import machine_for
from mechdraw.spec.cam import CamSpec
from mechdraw.spec.gear_train import GearTrainSpec
from mechdraw.spec.linkage import LinkageSpec
from mechdraw.tables import Table

_TASKS = {
    "velocity": "Draw the velocity diagram. "
    "Find the velocity of each point and the angular velocity of each link.",
    "acceleration": "Draw the acceleration diagram. "
    "Find the acceleration of each point and the angular acceleration of each link.",
    "positions": "Draw the mechanism in the number of positions named. "
    "Trace the paths of its points, and find any stroke and its time ratio.",
    "graphs": "Plot the graphs of the motion over one cycle, and find their greatest values.",
    "transmission": "Plot the transmission of force over one cycle.",
    "centres": "Locate all the instantaneous centres. "
    "Use them to find the angular velocity of each link.",
    "klein": "Find the velocity and acceleration of the piston by Klein's construction.",
    "displacement": "Draw the displacement diagram.",
    "profile": "Draw the profile of the cam, and find the greatest pressure angle.",
    "checks": "Plot the pressure angle and the radius of curvature against the cam angle.",
    "table": "Draw up the table of motions, and find the speed and sense of every member.",
    "mesh": "Draw the teeth in mesh. Find the path and arc of contact and the contact ratio, "
    "and say whether the teeth interfere.",
}
_ORIGINS = {
    "velocity": "Pole",
    "acceleration": "Pole",
    "profile": "Origin",
    "mesh": "Pitch point",
}
_GIVEN_VIEWS = {"linkage": "space", "gear-train": "side"}
"""Views that show the problem and none of its answers."""


def question_pages(solved: Any, answer: Plan) -> list[Page]:
    """With the scales of `answer`, the plan of the finished sheet."""
    spec, chosen = solved.spec, answer.chosen
    views, shown = [], _GIVEN_VIEWS.get(spec.kind)
    for view in answer.views:
        variant = chosen[view]
        if view.name == shown:
            views.append(View(view.name, view.caption, [variant]))
        elif view.name in _TASKS:
            room = Variant(
                partial(_room, view.name, variant), variant.estimate, scale=variant.scale
            )
            views.append(View(view.name, view.caption, [room]))
    if shown and all(view.name != shown for view in views):
        views[:0] = compose.views_of(solved, [shown])
    tasks = [
        *dict.fromkeys(_TASKS[view.name] for view in views if view.name in _TASKS),
        *_further_tasks(spec),
    ]
    tables = [Table("Problem", [(" ".join(machine_for(spec).problem(solved)),)])]
    tables += [
        Table("To do", [(f"{number}. {task}",) for number, task in enumerate(tasks, 1)])
    ] * bool(tasks)
    return compose.plan(spec, views, tables).pages(spec.sheet.colour)


def _further_tasks(spec: Any) -> list[str]:
    wanted: dict[str, Any] = {}
    if isinstance(spec, LinkageSpec):
        wanted = {
            "Find the rubbing velocity at each pin whose diameter is given.": spec.pins,
            "Find the effort needed at the drive.": spec.loads,
        }
    elif isinstance(spec, CamSpec):
        wanted = {"Find the least size of the cam.": spec.size == "auto"}
    elif isinstance(spec, GearTrainSpec):
        wanted = {
            "Find the unknown numbers of teeth.": not all(
                gear.teeth for gear in spec.gears.values()
            ),
            "Find the output and holding torques.": spec.torque or spec.power,
        }
    return [task for task, needed in wanted.items() if needed]


def _room(name: str, answer: Variant) -> Figure:
    """Corner marks round the space that the answer needs, rounded so that they tell nothing."""
    figure, box = Figure(scales=list(answer.drawing.scales)), answer.drawing.box
    low, high = (
        5 * complex(to(at.real / 5), to(at.imag / 5))
        for to, at in ((math.ceil, box.corners[0]), (math.floor, box.corners[2]))
    )
    room = Box.around([low, high])
    for index, corner in enumerate(room.corners):
        figure.add(
            *(Line(corner, corner + 5 * 1j**turn, THIN, Layer.SHEET) for turn in (index, index + 1))
        )
    if name in _ORIGINS and room.holds(0j):
        figure.add(*centre_lines(0j, 2))
        figure.label(Label(_ORIGINS[name], 0j, size=SMALL, clear=1.5, towards=room.centre))
    return figure
