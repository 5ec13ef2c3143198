"""What every kind of spec has."""

from typing import Annotated, Any, Self

from pydantic import Field, PrivateAttr

from mechdraw.errors import KeyPath, SpecError
from mechdraw.notation import number, quantity
from mechdraw.spec import units
from mechdraw.spec.fields import Words, one_of
from mechdraw.spec.model import Model
from mechdraw.spec.sheet import SheetOptions
from mechdraw.spec.source import Source
from mechdraw.spec.vary import Vary

LENGTH_UNITS = {
    "mm": "millimetre,millimetres,millimeter,millimeters",
    "cm": "centimetre,centimetres,centimeter,centimeters",
    "m": "metre,metres,meter,meters",
    "in": "inch,inches",
}


class Spec(Model):
    """A validated spec. Every quantity is in SI; `units` only says how lengths are shown."""

    kind: str
    title: Words = ""
    units: Annotated[str, one_of("a unit of length", LENGTH_UNITS)] = "mm"
    sheet: SheetOptions = Field(default_factory=SheetOptions)
    vary: Vary = Field(default_factory=dict)

    _source: Source = PrivateAttr(default=Source("spec", ""))

    @property
    def source(self) -> Source:
        return self._source

    def error(self, path: KeyPath, cause: str, remedy: str) -> SpecError:
        """An error that points at the line of the key at `path`, such as ("links", "AB")."""
        return SpecError(self._source.name, [self._source.fault(path, cause, remedy)])

    def with_sheet(self, **options: Any) -> Self:
        """A copy with some `[sheet]` options replaced by values that are already valid."""
        return self.model_copy(update={"sheet": self.sheet.model_copy(update=options)})

    def in_units(self, metres: float) -> float:
        return metres / (units.LENGTH.size_of(self.units) or 1)

    def length_number(self, metres: float, figures: int = 5) -> str:
        """A length in the spec's units, bare, as on a dimension line."""
        return number(self.in_units(metres), figures)

    def length_text(self, metres: float, figures: int = 4) -> str:
        return quantity(self.in_units(metres), self.units, figures)
