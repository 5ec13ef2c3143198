"""An empty DXF with its units declared, and its bytes, the same on every run."""

import io
from collections.abc import Iterator
from contextlib import contextmanager

import ezdxf
from ezdxf.document import Drawing

from mechdraw.geometry import Box


@contextmanager
def _without_timestamps() -> Iterator[None]:
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def new_document(extent: Box, inches: bool = False, r12: bool = False) -> Drawing:
    with _without_timestamps():
        # R12 has no units header, and ezdxf logs a complaint if asked for one.
        units = 0 if r12 else ezdxf.units.IN if inches else ezdxf.units.MM
        document = ezdxf.new("R12" if r12 else "R2010", units=units)
    space = document.modelspace()
    space.dxf.extmin, space.dxf.extmax = (
        (extent.left, extent.bottom, 0),
        (extent.right, extent.top, 0),
    )
    space.dxf.limmin, space.dxf.limmax = (extent.left, extent.bottom), (extent.right, extent.top)
    document.set_modelspace_vport(1.1 * max(extent.height, extent.width / 1.5), xy(extent.centre))
    return document


def to_bytes(document: Drawing) -> bytes:
    # Left to itself, ezdxf adds these in the order of a set, which changes from run to run.
    for kind in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(kind)
    text = io.StringIO()
    with _without_timestamps():
        document.write(text)
    return document.encode(text.getvalue())


def xy(point: complex, places: int = 6) -> tuple[float, float]:
    return round(float(point.real), places) + 0.0, round(float(point.imag), places) + 0.0
