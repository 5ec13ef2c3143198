"""The `[vary]` table: the values that a class set draws from."""

import math
from typing import Annotated, Any

from pydantic import BeforeValidator

from mechdraw.spec import units
from mechdraw.spec.fields import NUMBER_OR_TEXT, Reading, parsed_by
from mechdraw.spec.source import fold_key
from mechdraw.spec.units import Invalid, shown

_RANGE_KEYS = ("from", "to", "step")
_MOST_VALUES = 10_000
_HOW = "Write a list, such as [30, 45, 60], or { from = 30, to = 60, step = 5 }."


def _dotted(table: Any) -> Any:
    """Let `links.AB = …` go without quotes, which TOML would read as a table in a table."""
    if not isinstance(table, dict):
        return table
    flat: dict[str, Any] = {}
    for key, value in table.items():
        if isinstance(value, dict) and value and not set(_RANGE_KEYS) & set(map(fold_key, value)):
            flat |= {f"{key}.{inner}": choices for inner, choices in _dotted(value).items()}
        else:
            flat[key] = value
    return flat


def _choices(value: Any, _: Reading) -> tuple[Any, ...]:
    if isinstance(value, dict):
        return _range({fold_key(key): end for key, end in value.items()})
    if not isinstance(value, list) or not 0 < len(value) <= _MOST_VALUES:
        raise Invalid(f"{shown(value)} is not a set of 1 to {_MOST_VALUES} values.", _HOW)
    return tuple({repr(choice): choice for choice in value}.values())


def _range(ends: dict[str, Any]) -> tuple[Any, ...]:
    if set(ends) != set(_RANGE_KEYS):
        raise Invalid("A range has from, to and step, and nothing else.", _HOW)
    (first, unit), *others = (units.split(ends[key], "a number") for key in _RANGE_KEYS)
    (last, last_unit), (step, step_unit) = others
    if not unit.startswith(last_unit) or not unit.startswith(step_unit):
        raise Invalid("This range mixes units.", "Give from, to and step in the unit of from.")
    if step <= 0 or last < first:
        raise Invalid("This range is empty.", "Make step positive, and to no less than from.")
    count = math.floor((last - first) / step + 1e-9) + 1
    if count > _MOST_VALUES:
        raise Invalid(f"This range has more than {_MOST_VALUES} values.", "Use a larger step.")
    amounts = [round(first + index * step, 10) for index in range(count)]
    numbers = [int(amount) if amount.is_integer() else amount for amount in amounts]
    if not unit:
        return tuple(numbers)
    return tuple(f"{number} {units.typed_unit(ends['from'])}" for number in numbers)


_SCHEMA = {
    "anyOf": [
        {"type": "array", "minItems": 1},
        {"type": "object", "properties": dict.fromkeys(_RANGE_KEYS, NUMBER_OR_TEXT)},
    ]
}
Vary = Annotated[
    dict[str, Annotated[tuple[Any, ...], parsed_by(_choices, _SCHEMA)]], BeforeValidator(_dotted)
]
"""Each varied key, as typed, and the values it may take, as they would be typed."""
