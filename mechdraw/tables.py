"""Given data and results as rows of text, for a sheet, a terminal or a page."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Table:
    """Cells are styled text (see `notation`). A table with no header has two columns."""

    title: str
    rows: Sequence[Sequence[str]]
    header: Sequence[str] = ()
