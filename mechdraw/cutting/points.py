"""A part as rows of numbers: a table against cam angle, or bare points."""

import numpy as np

from mechdraw.cutting.job import Cut, Job
from mechdraw.drafting.style import Layer
from mechdraw.errors import MechdrawError
from mechdraw.export.digits import fixed
from mechdraw.export.rows import numeric_csv


def write_csv(job: Job) -> Cut:
    if job.settings.style == "points" or job.part.table is None:
        return write_xyz(job, ",")
    if job.settings.kerf:
        raise MechdrawError(
            "The table is of the cam itself. For points with a kerf, add --style points."
        )
    columns = job.part.table(job.unit)
    named = {
        name.format(unit=job.settings.units): np.round(values, 7)
        for name, values in columns.items()
    }
    return Cut(numeric_csv(named).encode(), 0, 0.0)


def write_xyz(job: Job, separator: str = "\t") -> Cut:
    """The profile alone, ending on its first point so that an imported curve closes."""
    contours, _, deviation = job.contours(straight=True)
    segments = [contour for edge, contour in contours if edge.layer is Layer.PROFILE][-1]
    points = [segments[0].start, *(segment.end for segment in segments)]
    rows = (separator.join((fixed(at.real, 7), fixed(at.imag, 7), "0")) + "\r\n" for at in points)
    notes = ("A point file holds one curve: this is the groove's inner wall.",) * bool(
        job.part.outer_wall
    )
    return Cut("".join(rows).encode(), len(segments), deviation, notes)
