"""Pages of running text and tables."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from mechdraw.drafting.paper import Paper
from mechdraw.drafting.shapes import Line, Page, Shape, moved
from mechdraw.drafting.style import NORMAL, SMALL, THIN, Layer
from mechdraw.drafting.table import Block, flow, framed, rows_of, stacked
from mechdraw.drafting.text import Text, wrap
from mechdraw.tables import Table

_MARGIN = 18.0
_HEAD = 12.0
_LEADING = 5.0
_INDENT = 9.0


def text_width(paper: Paper) -> float:
    return paper.width - 2 * _MARGIN


def heading(text: str) -> Block:
    return Block((Text(text, -8.5j, NORMAL),), 11.5, heading=True)


def paragraph(text: str, width: float, mark: str = "") -> Block:
    """With `mark`, such as a step's number, hanging in the margin."""
    indent = _INDENT if mark else 0
    lines = wrap(text, width - indent, SMALL)
    shapes: list[Shape] = []
    depth = 0.0
    for line in lines:
        lettering = Text(line, size=SMALL)
        depth += max(_LEADING - 1, lettering.ink.top + 0.5)
        if mark and not shapes:
            shapes.append(Text(mark, complex(indent - 2, -depth), SMALL, "right"))
        shapes.append(lettering.moved(complex(indent, -depth)))
        depth += max(1, -lettering.ink.bottom)
    return Block(tuple(shapes), depth + 1.6)


def table_rows(tables: Sequence[Table], width: float) -> list[Block]:
    """Each row is framed alone, so that a page may end at any."""
    rows = (row for table in rows_of(tables, width) for row in table)
    return [replace(framed([row], width, THIN), heading=row.heading) for row in rows]


def paginated(
    blocks: Sequence[Block], paper: Paper, left: str, right: str, font: Path | None, colour: bool
) -> list[Page]:
    """`left` and `right` head every page."""
    top, pages = paper.height - _MARGIN + 4, []
    room = text_width(paper)
    head: list[Shape] = [
        Text(
            wrap(left, room * (0.6 if right else 1), SMALL, font)[0],
            complex(_MARGIN, top),
            SMALL,
            font=font,
        ),
        *[
            Text(
                wrap(right, room * 0.38, SMALL, font)[0],
                complex(_MARGIN + room, top),
                SMALL,
                "right",
                font=font,
            )
        ]
        * bool(right),
        Line(complex(_MARGIN, top - 2.5), complex(_MARGIN + room, top - 2.5), THIN, Layer.SHEET),
    ]
    while blocks:
        count = max(flow(blocks, top - _HEAD / 2 - _MARGIN), 1)
        body = moved(stacked(blocks[:count]).shapes, complex(_MARGIN, top - _HEAD / 2))
        pages.append(Page(paper.width, paper.height, (*head, *body), left, colour))
        blocks = blocks[count:]
    return pages
