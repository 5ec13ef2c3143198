"""Pairs of cam angle and lift, typed into a spec or read from a spreadsheet."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from mechdraw import limits
from mechdraw.errors import SpecError
from mechdraw.spec import units
from mechdraw.spec.fields import Reading, angle, named_file
from mechdraw.spec.units import Invalid
from mechdraw.spreadsheet import Row, read_rows

LiftTable = tuple[tuple[float, float], ...]
_NUMERIC = re.compile(r"[-+−]?[.,]?\d")
_HOW = "Give rows of angle and lift, such as [[0, 0], [30, 4.5], [60, 12]], or a CSV file's name."


def lift_table(value: Any, spec: Reading, lift: Callable[[Any, Reading], float]) -> LiftTable:
    if isinstance(value, str):
        path = named_file(value, spec)
        rows = [(f"{path.name}, line {line}", pair) for line, pair in _file_rows(path)]
    elif isinstance(value, list) and all(isinstance(row, list) and len(row) == 2 for row in value):
        rows = [(f"Row {index} of the table", pair) for index, pair in enumerate(value, 1)]
    else:
        raise Invalid("This is not a table of lifts.", _HOW)
    if not 2 <= len(rows) <= limits.LIFT_TABLE_ROWS:
        raise Invalid(
            f"A table has from 2 to {limits.LIFT_TABLE_ROWS} rows, not {len(rows)}.", _HOW
        )
    table: list[tuple[float, float]] = []
    for place, (at, height) in rows:
        try:
            table.append((angle(at), lift(height, spec)))
        except Invalid as error:
            raise Invalid(f"{place}: {error.cause}", error.remedy) from None
        if len(table) > 1 and table[-1][0] < table[-2][0] + 1e-7:
            raise Invalid(
                f"{place}: the angle does not increase.", "Sort the rows; remove repeats."
            )
    return tuple(table)


def _file_rows(path: Path) -> list[tuple[int, list[str]]]:
    try:
        rows = [_spaced(row) for row in read_rows(path).rows if not row.cells[0].startswith("#")]
    except SpecError as error:
        fault = error.faults[0]
        place = f"{path}, line {fault.line}" if fault.line else path
        raise Invalid(f"{place}: {fault.cause}", fault.remedy) from None
    first = next((index for index, row in enumerate(rows) if _is_data(row)), len(rows))
    if first == len(rows):
        raise Invalid(
            f"{path.name} has no row with two numbers.", "Give it a column each of angle and lift."
        )
    sound = rows[first]
    while first and _is_spoilt_data(rows[first - 1]):
        first -= 1
    header = rows[first - 1].cells if first else ()
    columns = _columns(header, sound, path)
    unit_names = [_unit_in(header[column]) if column < len(header) else "" for column in columns]
    cells = [
        (row.line, [(*row.cells, *[""] * max(columns))[at] for at in columns])
        for row in rows[first:]
    ]
    # One plainly decimal comma settles that "1,250" is not a thousand and more.
    decimal = any(
        re.search(r",(\d{1,2}|\d{4,})\b|\b0,", cell) for _, pair in cells for cell in pair
    )
    return [
        (
            line,
            [
                _with_unit(cell.replace(",", ".") if decimal else cell, unit)
                for cell, unit in zip(pair, unit_names, strict=True)
            ],
        )
        for line, pair in cells
    ]


def _spaced(row: Row) -> Row:
    """A file whose columns are parted by spaces alone."""
    words = row.cells[0].split()
    numbers = len(row.cells) == 1 and all(map(_NUMERIC.match, words))
    return Row(row.line, tuple(words)) if numbers else row


def _is_data(row: Row) -> bool:
    return sum(bool(_NUMERIC.match(cell)) for cell in row.cells) >= 2


def _is_spoilt_data(row: Row) -> bool:
    """A row with one bare number is no heading, and must not be passed over as one."""
    return any(re.fullmatch(r"[-+−]?[\d.,]*\d°?", cell) for cell in row.cells)


def _columns(header: tuple[str, ...], first: Row, path: Path) -> list[int]:
    named = [
        next(
            (index for index, cell in enumerate(header) if re.search(words, cell, re.IGNORECASE)),
            -1,
        )
        for words in (r"angle|theta|θ", r"lift|displacement|rise|swing|^s\b")
    ]
    if min(named) >= 0 and named[0] != named[1]:
        return named
    filled = [index for index, cell in enumerate(first.cells) if _NUMERIC.match(cell)]
    if len(filled) > 2:
        raise Invalid(
            f"{path.name}, line {first.line}: there are more than two columns of numbers.",
            'Head the two that count "angle" and "lift".',
        )
    return filled


def _unit_in(heading: str) -> str:
    """The unit that ends a heading such as "Lift (in)" or "lift_mm"."""
    found = re.search(r"[(\[_/ ]\s*(\w+|°)\s*[)\]]?$", heading)
    unit = units.short_unit(found[1]) if found else ""
    return unit if units.LENGTH.size_of(unit) or units.ANGLE.size_of(unit) else ""


def _with_unit(cell: str, unit: str) -> str:
    return f"{cell} {unit}" if unit and cell[-1:].isdigit() else cell
