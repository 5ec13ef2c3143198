"""From a solved machine to the pages of its sheet."""

from collections.abc import Sequence
from typing import Any

from mechdraw.drafting import layout
from mechdraw.drafting.fonts import lettering_warning
from mechdraw.drafting.layout import DoesNotFit, Plan
from mechdraw.drafting.paper import SIZES, Paper, TitleBlock
from mechdraw.drafting.view import View
from mechdraw.errors import SpecError
from mechdraw.machines import machine_for
from mechdraw.spec.base import Spec
from mechdraw.tables import Table


def title_of(spec: Spec) -> str:
    return spec.title or machine_for(spec).name


def title_block(spec: Spec) -> TitleBlock:
    sheet = spec.sheet
    fields = sheet.author, sheet.institution, sheet.course, sheet.number, sheet.date
    return TitleBlock(title_of(spec), *fields, font=sheet.font)


def lettering_warnings(spec: Spec) -> list[str]:
    found = (lettering_warning(text, spec.sheet.font) for text in title_block(spec).texts)
    return [warning for warning in found if warning]


def view_names(solved: Any) -> Sequence[str]:
    return solved.spec.sheet.views or machine_for(solved.spec).default_views(solved)


def views_of(solved: Any, names: Sequence[str] | None = None) -> list[View]:
    machine = machine_for(solved.spec)
    return [view for name in names or view_names(solved) for view in machine.views[name](solved)]


def tables_of(solved: Any) -> list[Table]:
    machine = machine_for(solved.spec)
    return [machine.given(solved), *machine.results(solved)]


def plan_sheet(solved: Any) -> Plan:
    return plan(solved.spec, views_of(solved), tables_of(solved))


def plan(spec: Spec, views: Sequence[View], tables: Sequence[Table]) -> Plan:
    try:
        return layout.plan(views, tables, title_block(spec), papers(spec, spec.sheet.paper))
    except DoesNotFit as error:
        raise _too_large(spec, error.view) from None


def papers(spec: Spec, name: str) -> list[Paper]:
    """Landscape unless the spec says otherwise, or a scale that it sets needs the height."""
    if spec.sheet.orientation:
        return [Paper(name, spec.sheet.orientation == "portrait")]
    return [Paper(name), Paper(name, portrait=True)]


def _too_large(spec: Spec, view: View) -> SpecError:
    remedy = "Choose a smaller scale, or leave it out to get the largest that fits."
    for name in SIZES:
        try:
            found = layout.plan([view], [], title_block(spec), [Paper(name), Paper(name, True)])
        except DoesNotFit:
            continue
        upright = ' with orientation = "portrait"' * found.paper.portrait
        remedy = f'It fits on paper = "{name}"{upright}. Use that, or a smaller scale.'
        break
    size = view.size(view.variants[-1], exact=False)
    return spec.error(
        ("sheet", "scales", view.name) if view.scale_is_set else ("sheet", "paper"),
        f'The view "{view.name}" needs about {size.real:.0f} × {size.imag:.0f} mm'
        f"{' at this scale' * view.scale_is_set}, and does not fit on {spec.sheet.paper}.",
        remedy,
    )
