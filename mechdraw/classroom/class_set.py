"""A class set: questions, solutions, a marking key and each student's spec."""

import json
import os
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from mechdraw import compose, files, parallel
from mechdraw.classroom import marking, selection
from mechdraw.classroom.handout import with_number
from mechdraw.classroom.question import question_pages
from mechdraw.classroom.roster import Student
from mechdraw.classroom.solution_pages import solution_pages
from mechdraw.classroom.variation import Variation
from mechdraw.drafting.shapes import Page
from mechdraw.errors import KeyPath
from mechdraw.export import formats, pdf
from mechdraw.export.rows import text_csv
from mechdraw.machines import machine_for
from mechdraw.spec import edit, syntax
from mechdraw.spec.base import Spec

_FILE_KEYS = ("font", "table", "file", "points")


@dataclass(frozen=True)
class Order:
    folder: Path
    seed: str
    formats: Sequence[str]
    """For each student's own files."""
    sheet: dict[str, Any]
    """Options that replace the spec's."""
    stages: bool = False


@dataclass(frozen=True)
class _Work:
    questions: list[Page]
    solutions: list[Page]
    row: dict[str, str]
    spec_file: tuple[Path, bytes]
    own_files: dict[Path, bytes]
    warnings: list[str]


def make(
    spec: Spec, students: Sequence[Student], order: Order, progress: Callable[[str], None]
) -> tuple[list[Path], list[str]]:
    """Write the set. Returns its main files, and warnings. `progress` is told of each step done."""
    variation = Variation.of(spec, order.sheet)
    combinations = selection.choose(
        spec.with_sheet(**order.sheet),
        variation,
        len(students),
        order.seed,
        partial(progress, "Choosing"),
    )
    jobs = zip(range(1, len(students) + 1), students, combinations, strict=True)
    questions, solutions = pdf.Book(), pdf.Book()
    rows, warnings, spec_files = [], dict[str, None](), dict[Path, bytes]()
    with closing(parallel.mapped(partial(_work, variation, order), jobs, len(students))) as results:
        for work in results:
            for book, pages in ((questions, work.questions), (solutions, work.solutions)):
                for page in pages:
                    book.add(with_number(page, book.count + 1))
            files.write_files(work.own_files)
            rows.append(work.row)
            spec_files.update([work.spec_file])
            warnings |= dict.fromkeys(work.warnings)
            progress("Drawing")
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    main = {
        order.folder / "questions.pdf": questions.finish(),
        order.folder / "solutions.pdf": solutions.finish(),
        order.folder / "answers.csv": text_csv(
            [headings, *([row.get(key, "") for key in headings] for row in rows)]
        ),
    }
    files.write_files(main | spec_files)
    return list(main), list(warnings)


def _work(variation: Variation, order: Order, job: tuple[int, Student, int]) -> _Work:
    position, student, combination = job
    spec = variation.spec(combination).with_sheet(author=student.name, number=student.id)
    solved = machine_for(spec).solve(spec)
    plan = compose.plan_sheet(solved)
    questions = question_pages(solved, plan)
    solutions = [*plan.pages(spec.sheet.colour), *solution_pages(solved, plan, order.stages)]
    stem = f"{position:03}-{_slug(student.id)}"
    own_files: dict[Path, bytes] = {}
    for ending in order.formats:
        for name, pages in (
            ("questions", questions),
            ("solutions", solutions if ending == "pdf" else solutions[: len(plan.layouts)]),
        ):
            own_files |= formats.files_for(
                pages, order.folder / name / f"{stem}.{ending}", formats.Options()
            )
    values = {
        key: value if isinstance(value, str) else json.dumps(value)
        for key, value in variation.values(combination).items()
    }
    row = {"id": student.id, "name": student.name, **values, **marking.answers(solved, plan.scales)}
    path = (
        order.folder
        / "specs"
        / f"{stem}.{'json' if syntax.is_json(variation.source.text) else 'toml'}"
    )
    text = _spec_text(variation, combination, student, order, path.parent)
    return _Work(
        questions,
        solutions,
        row,
        (path, text.encode()),
        own_files,
        compose.lettering_warnings(spec),
    )


def _slug(text: str) -> str:
    """Only letters and digits reach a file's name."""
    ascii_only = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9]+", "-", ascii_only).strip("-")[:40] or "student"


def _spec_text(
    variation: Variation, combination: int, student: Student, order: Order, folder: Path
) -> str:
    changes: dict[KeyPath, Any] = {("vary",): None, **variation.changes(combination)}
    for path, name in _named_files(variation.data):
        changes[path] = _seen_from(
            folder, (variation.source.folder or Path()) / changes.get(path, name)
        )
    for key, value in (order.sheet | {"author": student.name, "number": student.id}).items():
        changes["sheet", key] = _seen_from(folder, value) if isinstance(value, Path) else value
    return edit.edited(variation.source.text, changes)


def _named_files(data: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, str]]:
    for key, value in (
        data.items()
        if isinstance(data, dict)
        else enumerate(data)
        if isinstance(data, list)
        else ()
    ):
        if isinstance(value, str) and str(key).lower() in _FILE_KEYS:
            yield (*path, key), value
        yield from _named_files(value, (*path, key))


def _seen_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # On another drive.
        return file.resolve().as_posix()
