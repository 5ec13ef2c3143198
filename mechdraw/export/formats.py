"""The formats in which a sheet can be saved."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from mechdraw.drafting.shapes import Page
from mechdraw.errors import MechdrawError
from mechdraw.export import FORMATS


@dataclass(frozen=True)
class Options:
    live_text: bool = False
    """SVG text as text, not as outlines."""
    dpi: int = 150


def render(pages: Sequence[Page], format: str, options: Options) -> list[bytes]:
    """One file's bytes or, in a format without pages, one file's for each page."""
    if format not in FORMATS:
        raise MechdrawError(f'A sheet cannot be saved as "{format}". Use {", ".join(FORMATS)}.')
    writer = import_module(f"mechdraw.export.{format}")
    if hasattr(writer, "write_all"):
        return [writer.write_all(pages)]
    return [writer.write(page, options) for page in pages]


def files_for(pages: Sequence[Page], path: Path, options: Options) -> dict[Path, bytes]:
    """`name.svg`, then `name.p2.svg` and so on if there are further pages."""
    contents = render(pages, path.suffix[1:].lower(), options)
    return {
        path if number == 1 else path.with_suffix(f".p{number}{path.suffix}"): content
        for number, content in enumerate(contents, 1)
    }
