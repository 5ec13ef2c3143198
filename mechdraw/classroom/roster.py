"""A class list, as a spreadsheet or a registry exports it."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from mechdraw import limits
from mechdraw.errors import Fault, SpecError
from mechdraw.spreadsheet import Row, read_rows

# Each column's headings, best first, after all but letters have been dropped.
_ID = (
    r"(student|university|univ|exam)?(roll|reg|regd|registration|register|enrol|enroll|enrolment|"
    r"enrollment|matric|matriculation|matrikel|admission|candidate|index|seat)(no|number|num|id|"
    r"nr|nummer)?",
    r"(student|sis|user|sisuser)?id(no|number)?|student(no|number|num)|usn|prn|uid|matricula",
    r"username|login",
    r"(s|sl|sr|serial)?(no|number|nr)",
)
_NAME = (
    r"(student|students|full|candidate)?name(s|ofthestudent|ofstudent|ofthecandidate)?|nom|nombre",
    r"students?",
)
_FIRST = (r"(first|given|fore)names?|first|vorname|prenom",)
_LAST = (r"(last|family|sur)name|last|nachname",)
_ROWS_ABOVE_HEADER = 30


@dataclass(frozen=True)
class Student:
    id: str
    name: str


def numbered_class(count: int) -> list[Student]:
    return [Student(str(number), "") for number in range(1, count + 1)]


def read_roster(path: Path, encoding: str | None = None) -> tuple[list[Student], list[str]]:
    """The students, and any warnings."""
    sheet = read_rows(path, encoding)
    header, id_column, name_columns = _columns(sheet.rows, path)
    rows = [
        row
        for row in sheet.rows
        if not header or (row.line > header.line and row.cells != header.cells)
    ]
    if not 0 < len(rows) <= limits.STUDENTS:
        fault = Fault(
            f"The roster has {len(rows)} students.",
            f"List from 1 to {limits.STUDENTS}, one to a row.",
        )
        raise SpecError(str(path), [fault])
    students, faults = [], []
    first_lines: dict[str, int] = {}
    for position, row in enumerate(rows, 1):
        cells = dict(enumerate(row.cells))
        key = (
            str(position)
            if id_column is None
            else re.sub(r"^(\d+)\.0$", r"\1", cells.get(id_column, ""))
        )
        student = Student(
            key, " ".join(filter(None, (cells.get(column) for column in name_columns)))
        )
        earlier = first_lines.setdefault(key.casefold(), row.line)
        if problem := _problem(student, earlier if earlier != row.line else None, row, header):
            faults.append(Fault(*problem, row.line, ", ".join(filter(None, row.cells))[:100]))
        students.append(student)
    if faults:
        raise SpecError(str(path), faults)
    warnings = []
    if not any(student.name for student in students):
        warnings.append(
            f"{path.name} gives no names, so the sheets carry ids alone. "
            'If it has a column of names, head it "Name".'
        )
    if sheet.guessed_encoding:
        sample = next(
            (student.name for student in students if not student.name.isascii()), students[0].name
        )
        warnings.append(
            f"{path.name} does not name its code page, and was read as Windows-1252: "
            f'one name is "{sample}". '
            "If that is wrong, add --encoding (such as cp1250 or cp1251), or save it as CSV UTF-8."
        )
    return students, warnings


def _problem(
    student: Student, earlier: int | None, row: Row, header: Row | None
) -> tuple[str, str] | None:
    if not any(map(str.isalnum, student.id)):
        return "This row has no id.", "Fill it in, or remove the row."
    if earlier:
        return (
            f"The id {student.id} is a duplicate: it is on line {earlier} too.",
            "Give each student an id of their own.",
        )
    if re.fullmatch(r"\d[.,]\d+E\+\d+", student.id, re.IGNORECASE):
        return (
            f"The spreadsheet has shortened this id to {student.id}.",
            "Format the column as text, and save it again.",
        )
    if max(len(student.id), len(student.name)) > limits.TEXT_CHARACTERS:
        return (
            "This id or name is too long for a title block.",
            f"Keep it within {limits.TEXT_CHARACTERS} characters.",
        )
    if header and any(row.cells[len(header.cells) :]):
        return (
            "This row has more cells than the header.",
            "Put quotes round a name that has a comma in it.",
        )
    return None


def _columns(rows: list[Row], path: Path) -> tuple[Row | None, int | None, list[int]]:
    """The header, if there is one; the column of ids; and those that make up the name."""
    readings = [(row, *_headed(row)) for row in rows[:_ROWS_ABOVE_HEADER]]
    best = max(readings, key=lambda one: (one[1] is not None) + bool(one[2]), default=None)
    if best and (best[1] is not None or best[2]):
        return best
    # With no header, two columns are plain only if one is all ids and the other all names.
    filled = sorted({column for row in rows for column, cell in enumerate(row.cells) if cell})
    ids = [
        column
        for column in filled
        if all(re.search(r"\d", "".join(row.cells[column : column + 1])) for row in rows)
    ]
    names = [
        column
        for column in filled
        if not any(re.search(r"\d", "".join(row.cells[column : column + 1])) for row in rows)
    ]
    if len(ids) == len(names) == 1 and len(filled) == 2:
        return None, ids[0], names
    fault = Fault(
        "No column of ids or names was found.",
        'Head the columns "ID" (or "Roll No") and "Name".',
        rows[0].line if rows else None,
    )
    raise SpecError(str(path), [fault])


def _headed(row: Row) -> tuple[int | None, list[int]]:
    headings = [
        re.sub("[^a-z]", "", unicodedata.normalize("NFKD", re.sub(r"\(.*\)", "", cell)).lower())
        for cell in row.cells
    ]

    def column(patterns: tuple[str, ...]) -> int | None:
        return next(
            (
                index
                for pattern in patterns
                for index, text in enumerate(headings)
                if re.fullmatch(pattern, text)
            ),
            None,
        )

    name, first, last = column(_NAME), column(_FIRST), column(_LAST)
    if first is not None and last is not None:
        name = None
    parts = (first, name, last) if first is not None or last is not None else (name,)
    return column(_ID), [part for part in parts if part is not None]
