"""The problems that a `[vary]` table can make."""

import copy
import math
import random
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from mechdraw.errors import KeyPath, suggest
from mechdraw.spec import edit, read, syntax, units
from mechdraw.spec.base import Spec
from mechdraw.spec.source import Source
from mechdraw.spec.units import Invalid


@dataclass(frozen=True)
class Varied:
    key: str
    paths: tuple[KeyPath, ...]
    """Several if values must vary together, as a cam's rise and return do."""
    values: tuple[Any, ...]


@dataclass(frozen=True)
class Variation:
    source: Source
    data: dict[str, Any]
    varied: tuple[Varied, ...]
    sheet: dict[str, Any]
    """Options that replace the spec's."""

    @classmethod
    def of(cls, spec: Spec, sheet: dict[str, Any]) -> "Variation":
        if not spec.vary:
            raise spec.error(
                ("vary",),
                "The spec has nothing to vary.",
                'Add a [vary] table, with lines such as "links.AB" = [40, 45, 50].',
            )
        data = syntax.parse(spec.source)[0]
        edit.put(data, ("vary",), None)
        varied = [_varied(spec, data, key, values) for key, values in spec.vary.items()]
        for first, second in combinations(varied, 2):
            if any(a[: len(b)] == b[: len(a)] for a in first.paths for b in second.paths):
                raise spec.error(
                    ("vary", second.key),
                    f'"{first.key}" and "{second.key}" vary the same value.',
                    "Remove one.",
                )
        return cls(spec.source, data, tuple(varied), sheet)

    @property
    def count(self) -> int:
        return math.prod(len(one.values) for one in self.varied)

    def shuffled(self, seed: str) -> Iterator[int]:
        """Every combination once, in an order that the seed alone fixes, without listing them."""
        chance, swapped, count = random.Random(seed), dict[int, int](), self.count
        for index in range(count):
            # From `random` itself: it is the one method whose sequence Python promises to keep.
            draw = sum(
                int(chance.random() * 2**48) << 48 * word
                for word in range(count.bit_length() // 48 + 2)
            )
            other = index + draw % (count - index)
            yield swapped.get(other, other)
            swapped[other] = swapped.pop(index, index)

    def values(self, combination: int) -> dict[str, Any]:
        chosen = {}
        for one in self.varied:
            combination, index = divmod(combination, len(one.values))
            chosen[one.key] = one.values[index]
        return chosen

    def changes(self, combination: int) -> dict[KeyPath, Any]:
        values = self.values(combination)
        return {path: values[one.key] for one in self.varied for path in one.paths}

    def spec(self, combination: int) -> Spec:
        data = copy.deepcopy(self.data)
        for path, value in self.changes(combination).items():
            edit.put(data, path, copy.deepcopy(value))
        return read.validate(data, self.source).with_sheet(**self.sheet)


def _varied(spec: Spec, data: dict[str, Any], key: str, values: tuple[Any, ...]) -> Varied:
    paths = tuple(edit.split_path(part) for part in key.split(","))
    for path in paths:
        try:
            parent = edit.value_at(data, path[:-1]) if path else None
            # A key that is merely left out may vary; a link or a point that is not there may not.
            named = len(path) == 2 and str(path[0]).lower() in (
                "links",
                "fixed",
                "gears",
                "points",
                "sliders",
            )
            known = parent is not None and (edit.value_at(data, path) is not None or not named)
        except KeyError:
            known = False
        if not known:
            raise spec.error(
                ("vary", key),
                f'"{key}" names nothing in the spec.',
                f"{suggest(key, _leaves(data))} Lists are counted from 0.",
            )
    paths = tuple(edit.typed_path(data, path) for path in paths)
    original = edit.value_at(data, paths[0])
    return Varied(key, paths, tuple(_in_unit_of(original, value) for value in values))


def _in_unit_of(original: Any, value: Any) -> Any:
    """A bare number for a speed or a load takes the unit, and sense, of the value it replaces."""
    if not isinstance(original, str) or not isinstance(value, int | float):
        return value
    try:
        needs_unit = units.dimension_of(original) not in (None, units.LENGTH, units.ANGLE)
    except Invalid:
        return value
    return (
        f"{value} {units.typed_unit(original)}"
        if needs_unit or original.strip().endswith("%")
        else value
    )


def _leaves(data: Any, prefix: str = "") -> Iterator[str]:
    if isinstance(data, dict) or (
        isinstance(data, list) and any(isinstance(item, dict) for item in data)
    ):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _leaves(value, f"{prefix}{key}.")
    else:
        yield prefix[:-1]
