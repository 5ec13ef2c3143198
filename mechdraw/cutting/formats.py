"""The formats in which a part can be cut, by the file's ending."""

from importlib import import_module
from typing import Any

from mechdraw.cutting.job import Cut, Job, Settings
from mechdraw.errors import MechdrawError
from mechdraw.machines import machine_for

_WRITERS = {
    "dxf": ("dxf", "write"),
    "svg": ("template", "write_svg"),
    "pdf": ("template", "write_pdf"),
    "csv": ("points", "write_csv"),
    "stl": ("stl", "write"),
    **dict.fromkeys(("xyz", "txt", "sldcrv"), ("points", "write_xyz")),
    **dict.fromkeys(("ngc", "nc", "gcode", "tap"), ("gcode", "write")),
}
ENDINGS = tuple(_WRITERS)


def job_for(
    solved: Any, settings: Settings, member: str | None = None, allow_undercut: bool = False
) -> Job:
    make_part = machine_for(solved.spec).part
    if make_part is None:
        raise solved.spec.error(
            ("kind",), "A linkage has no part to cut.", "`cut` takes a cam or a gear."
        )
    part = make_part(solved, member)
    if part.defect and not allow_undercut:
        cause, remedy = part.defect
        raise solved.spec.error(
            ("motion",), cause, f"{remedy} To cut it as it is, add --allow-undercut."
        )
    return Job(part, settings)


def cut(job: Job, ending: str) -> Cut:
    module, function = _WRITERS[ending]
    settings = job.settings
    if settings.kerf and module == "gcode":
        raise MechdrawError(
            "G-code allows for the cutter's width already. Use --cutter, not --kerf."
        )
    if (settings.units == "cm" or settings.style == "points") and module != "points":
        raise MechdrawError("--units cm and --style points are for point files (.csv, .xyz) alone.")
    return getattr(import_module(f"mechdraw.cutting.{module}"), function)(job)
