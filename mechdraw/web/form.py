"""A spec's main values as the fields of a form, and a field's new value put into the text."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from mechdraw.errors import KeyPath
from mechdraw.spec import edit, syntax
from mechdraw.spec.cam import FOLLOWERS
from mechdraw.spec.cam_motion import LAWS
from mechdraw.spec.source import Source, fold_key

_LEFT_TO_THE_TEXT = {
    "kind",
    "sheet",
    "vary",
    "near",
    "meshes",
    "compound",
    "coaxial",
    "table",
    "$schema",
}
_CHOICES = {
    "law": [law for law in LAWS if law != "table"],
    "type": list(FOLLOWERS),
    "rotation": ["cw", "ccw"],
}
_OPTIONAL = {"drive": ("speed", "acceleration"), "follower": ("offset",)}
_PAIR_NAMES = {
    "teeth": ("pinion", "wheel"),
    "addendum": ("pinion", "wheel"),
    "dedendum": ("pinion", "wheel"),
}
_MOST_FIELDS = 300


def fields(text: str) -> list[dict[str, Any]]:
    data, source, faults = syntax.parse(Source("spec", text))
    if faults:  # Values can be put only into text that parses as it stands.
        return []
    found = [
        {
            "path": path,
            "group": _group(path, data),
            "label": _label(path, data),
            "value": str(value).lower() if isinstance(value, bool) else str(value),
            "choices": _CHOICES.get(fold_key(str(path[-1]))),
            "line": source.line_of(path),
        }
        for path, value in _leaves(data, ())
    ]
    return sorted(found, key=lambda field: field["group"] != "General")[:_MOST_FIELDS]


def _leaves(data: Any, path: KeyPath) -> Iterator[tuple[KeyPath, Any]]:
    if isinstance(data, dict):
        for key, value in data.items():
            if fold_key(key) not in _LEFT_TO_THE_TEXT:
                yield from _leaves(value, (*path, key))
        optional = _OPTIONAL.get(fold_key(str(path[0])), ()) if path else ()
        yield from (((*path, key), "") for key in optional if key not in map(fold_key, data))
    elif isinstance(data, list):
        for index, value in enumerate(data):
            yield from _leaves(value, (*path, index))
    else:
        yield path, data


def _heading_length(path: KeyPath, data: dict[str, Any]) -> int:
    """How much of a path names the field's group: a table, or one table of a list."""
    top = data[str(path[0])]
    return 1 if isinstance(top, dict) else 2 if isinstance(top, list) and len(path) > 2 else 0


def _group(path: KeyPath, data: dict[str, Any]) -> str:
    words = (
        str(step + 1) if isinstance(step, int) else step
        for step in path[: _heading_length(path, data)]
    )
    return " ".join(words).capitalize().replace("Motion", "Segment") or "General"


def _label(path: KeyPath, data: dict[str, Any]) -> str:
    names = _PAIR_NAMES.get(str(path[0]), ("x", "y"))
    words = (
        names[step % 2] if isinstance(step, int) else step
        for step in path[_heading_length(path, data) :]
    )
    return " ".join(words).replace("_", " ")


def with_value(text: str, path: KeyPath, value: str | list[str]) -> str:
    """An empty value removes its key."""
    changes: dict[KeyPath, Any] = {
        path: value or None if isinstance(value, list) else _typed(value.strip())
    }
    if [fold_key(str(step)) for step in path] == ["follower", "type"]:
        changes |= _size_to_suit(syntax.parse(Source("spec", text))[0], str(value))
    return edit.edited(text, changes)


def _typed(value: str) -> Any:
    with suppress(ValueError):
        if math.isfinite(number := float(value)):
            return int(number) if number.is_integer() and abs(number) < 1e15 else number
    return {"": None, "true": True, "false": False}.get(value, value)


def _size_to_suit(data: dict[str, Any], follower: str) -> dict[KeyPath, Any]:
    """Only a roller has a diameter, and only a spherical face a radius."""
    sizes = {key: edit.value_at(data, ("follower", key)) for key in ("diameter", "radius")}
    base = edit.value_at(data, ("base_radius",))
    usual = round(0.4 * base, 3) if isinstance(base, int | float) else "20 mm"
    wanted = {"roller": "diameter", "spherical": "radius"}.get(follower)
    return {
        ("follower", key): (size or usual) if key == wanted else None for key, size in sizes.items()
    }
