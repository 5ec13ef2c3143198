"""`mechdraw cut`."""

from pathlib import Path
from typing import Any

import click

from mechdraw.commands.common import PATH, say, warn


class _Length(click.ParamType):  # type: ignore[type-arg]  # Not generic in older releases.
    """In millimetres, unless it names its own unit. Gives metres."""

    name = "length"

    def __init__(self, least: float, most: float) -> None:
        self.least, self.most = least, most

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> float:
        from mechdraw.spec import units

        try:
            metres = units.measure(str(value).removesuffix("/min"), units.LENGTH, 1e-3)
        except units.Invalid as error:
            self.fail(f"{error.cause} {error.remedy}", param, ctx)
        if not self.least * (1 - 1e-9) <= metres * 1000 <= self.most:
            self.fail(f"Use {self.least:g} to {self.most:g} mm.", param, ctx)
        return metres


_SIZE, _FEED = _Length(0.01, 1000), _Length(1, 100_000)


@click.command("cut", short_help="Write a cam or gear alone, for CAD or a machine.")
@click.argument("path", metavar="SPEC", type=PATH)
@click.option(
    "-o",
    "--output",
    required=True,
    type=PATH,
    metavar="FILE",
    help="Ends in .dxf, .svg, .pdf, .csv, .xyz, .stl or .ngc.",
)
@click.option("--gear", metavar="NAME", help="pinion (the default), wheel, or a gear of a train.")
@click.option("--tolerance", type=_Length(0.00001, 1), default="0.001", help="From the true shape.")
@click.option(
    "--units",
    type=click.Choice(["mm", "in", "inch", "cm"], case_sensitive=False),
    help="Of the file.  [default: in for a spec in inches, else mm]",
)
@click.option(
    "--style",
    type=click.Choice(["polyline", "arcs", "spline", "lines", "points"], case_sensitive=False),
    default="polyline",
    help="One polyline of arcs; separate LINE and ARC entities; one spline; straight lines; "
    "or a CSV of bare points.",
)
@click.option("--r12", is_flag=True, help="The old DXF that some machines need.")
@click.option("--pitch-curve", is_flag=True, help="Add it, on a layer of its own.")
@click.option(
    "--kerf", type=_Length(0, 100), default="0", help="The width of the cut to allow for."
)
@click.option("--thickness", type=_SIZE, help="Of the plate, instead of the spec's.")
@click.option("--allow-undercut", is_flag=True, help="Cut the real shape, though it loses lift.")
@click.option("--cutter", type=_SIZE, default="6", help="G-code: the cutter's diameter.")
@click.option("--depth", type=_SIZE, help="G-code: how deep.  [default: the thickness]")
@click.option("--step-down", type=_SIZE, default="1", help="G-code: the depth of a pass.")
@click.option("--feed", type=_FEED, default="300", help="G-code: a minute.")
@click.option("--plunge-feed", type=_FEED, default="100", help="G-code: a minute.")
@click.option("--safe-height", type=_SIZE, default="5", help="G-code: for rapid moves.")
@click.option(
    "--lead-in", type=_Length(0, 1000), help="G-code: its radius.  [default: the cutter's]"
)
@click.option("--spindle", type=click.IntRange(1, 100_000), default=10_000, help="G-code: rpm.")
def command(
    path: Path,
    output: Path,
    gear: str | None,
    tolerance: float,
    units: str | None,
    style: Any,
    r12: bool,
    pitch_curve: bool,
    kerf: float,
    thickness: float | None,
    allow_undercut: bool,
    **milling: Any,
) -> None:
    """Write SPEC's cam or gear at 1:1, with its axis at the origin. Lengths are in mm."""
    from mechdraw import api, files, parts
    from mechdraw.cutting import formats
    from mechdraw.cutting.job import Milling, Settings

    ending = output.suffix[1:].lower()
    if ending not in formats.ENDINGS:
        raise click.BadParameter(
            f"The name must end in one of: {', '.join(formats.ENDINGS)}.", param_hint="-o"
        )
    spec = api.load(path)
    solution = api.solve(spec)
    units = (units or ("in" if spec.units == "in" else "mm"))[:2]
    settings = Settings(
        tolerance, units, style, r12, pitch_curve, kerf, thickness, Milling(**milling)
    )
    job = parts.job_for(solution._solved, settings, gear, allow_undercut)
    if output.resolve() in {named.resolve() for named in (path, *spec.source.files)}:
        raise click.BadParameter(
            "The spec reads that file; writing it would lose it.", param_hint="-o"
        )
    cut = formats.cut(job, ending)
    files.write_files({output: cut.content})
    warn([*solution.warnings, *cut.warnings], path)
    box = job.extent
    say(str(output))
    say(
        f"Size: {job.length(box.width, 7)} × {job.length(box.height, 7)}"
        f"{', before the kerf' * bool(kerf)}"
    )
    say(
        f"Extent: x from {job.length(box.left, 7)} to {job.length(box.right, 7)}, "
        f"y from {job.length(box.bottom, 7)} to {job.length(box.top, 7)}"
    )
    if cut.segments:
        say(f"Segments: {cut.segments}")
        say(
            f"Measured deviation: {job.length(cut.deviation, 2)} (tolerance "
            f"{job.length(tolerance)})"
        )
