"""The formats in which a part can be cut, by the file's ending."""

from importlib import import_module

from mechdraw.cutting.job import Cut, Job
from mechdraw.errors import MechdrawError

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
