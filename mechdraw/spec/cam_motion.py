"""The `motion` of a cam: its segments and their laws."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from mechdraw import limits
from mechdraw.notation import degrees
from mechdraw.spec import units
from mechdraw.spec.fields import (
    NUMBER_OR_TEXT,
    PAIR,
    TEXT,
    Ratio,
    Reading,
    angle,
    fold_word,
    length,
    one_of,
    parsed_by,
    positive,
)
from mechdraw.spec.lift_table import LiftTable, lift_table
from mechdraw.spec.model import Model
from mechdraw.spec.source import fold_key
from mechdraw.spec.units import Invalid, Spin

LAWS = {
    "uniform-velocity": "constant velocity,uniform,linear,uv",
    "modified-uniform-velocity": "modified constant velocity,modified uniform",
    "shm": "simple harmonic,simple harmonic motion,harmonic",
    "parabolic": "uniform acceleration and retardation,uniform acceleration and deceleration,"
    "uniform acceleration & retardation,uniform acceleration,constant acceleration,uarm,uar",
    "cycloidal": "cycloid,cycloidal motion",
    "modified-sine": "modified sinusoidal",
    "modified-trapezoid": "modified trapezoidal",
    "3-4-5": "3-4-5 polynomial,polynomial 3-4-5",
    "4-5-6-7": "4-5-6-7 polynomial,polynomial 4-5-6-7",
    "table": "",
}
_SLACK = math.radians(0.01)
_LEAST_SPAN = math.radians(0.05)


@dataclass(frozen=True)
class Span:
    """An angle or a time; with neither, a share of what the other segments leave."""

    angle: float = 0.0
    seconds: float = 0.0


def _oscillates(spec: Reading) -> bool:
    follower = spec.data.get("follower")
    return isinstance(follower, dict) and bool({"pivot", "arm"} & set(map(fold_key, follower)))


def _lift(value: Any, spec: Reading) -> float:
    return (
        angle(value) if _oscillates(spec) else units.measure(value, units.LENGTH, spec.length_unit)
    )


def _stroke(value: Any, spec: Reading) -> float:
    return positive(angle(value) if _oscillates(spec) else length(value, spec))


def _span(value: Any, _: Reading) -> Span:
    if isinstance(value, str) and fold_word(value) in ("rest", "remainder", "remaining", "therest"):
        return Span()
    if units.dimension_of(value) is units.TIME:
        return Span(seconds=positive(units.measure(value, units.TIME)))
    return Span(angle=positive(angle(value)))


def _share(most: float) -> AfterValidator:
    def check(value: float) -> float:
        if not 0.001 <= value <= most:
            raise Invalid("This share of the span is out of range.", f"Use 0.001 to {most}.")
        return value

    return AfterValidator(check)


Stroke = Annotated[float, parsed_by(_stroke, NUMBER_OR_TEXT)]
SpanField = Annotated[Span, parsed_by(_span, NUMBER_OR_TEXT)]
_TABLE_SCHEMA = {"anyOf": [TEXT, {"type": "array", "items": PAIR}]}


class Segment(Model):
    rise: Stroke | None = None
    fall: Stroke | None = Field(None, alias="return")
    dwell: SpanField | None = None
    over: SpanField | None = None
    law: Annotated[str, one_of("a law of motion", LAWS)] | None = None
    accelerate: Annotated[Ratio, _share(0.999)] = 0.5
    blend: Annotated[Ratio, _share(0.5)] = 0.25
    table: Annotated[
        LiftTable, parsed_by(lambda v, spec: lift_table(v, spec, _lift), _TABLE_SCHEMA)
    ] = ()

    @model_validator(mode="after")
    def _complete(self) -> Self:
        given = self.model_fields_set
        kinds = given & {"rise", "fall", "dwell"}
        if len(kinds) > 1 or not (kinds or self.table):
            raise Invalid(
                "A segment is one rise, one return or one dwell.",
                'Write { rise = 50, over = 120, law = "shm" }, the same with return, '
                "or { dwell = 30 }.",
            )
        if self.dwell and given != {"dwell"}:
            raise Invalid("A dwell has only its span.", "Write { dwell = 30 }.")
        for key, law in (
            ("accelerate", "parabolic"),
            ("blend", "modified-uniform-velocity"),
            ("table", "table"),
        ):
            if key in given and self.law_name != law:
                raise Invalid(
                    f'{key} belongs to the law "{law}".', f"Remove {key}, or change the law."
                )
        if self.law_name == "table":
            self._check_table()
        elif not self.dwell and not (self.over and self.law):
            missing = "law" if self.over else "over"
            raise Invalid(
                f'"{missing}" is missing.', 'A stroke needs both, as in over = 120, law = "shm".'
            )
        return self

    def _check_table(self) -> None:
        if not self.table:
            raise Invalid("The table is missing.", 'Add table = [[0, 0], …] or table = "lift.csv".')
        (start, first), (end, last) = self.table[0], self.table[-1]
        stroke = self.rise or self.fall
        if stroke and not math.isclose(abs(last - first), stroke, rel_tol=1e-4):
            raise Invalid(
                "The table's first and last lifts do not differ by the stroke.",
                "Correct one, or leave out rise or return.",
            )
        if self.over and self.over.angle and abs(end - start - self.over.angle) > _SLACK:
            raise Invalid(
                f"The table covers {degrees(end - start)}, which is not `over`.",
                "Correct one, or leave out over.",
            )

    @property
    def law_name(self) -> str:
        return self.law or ("table" if self.table else "dwell")

    @property
    def change(self) -> float:
        """The lift gained, negative for a return."""
        tabled = self.table[-1][1] - self.table[0][1] if self.table else 0.0
        return self.rise or -(self.fall or 0) or tabled

    @property
    def span(self) -> Span:
        return self.dwell or self.over or Span(self.table[-1][0] - self.table[0][0])


def spans(motion: tuple[Segment, ...], speed: Spin | None) -> list[float]:
    """Each segment's angle, with times converted and the rest shared out."""
    if not 0 < len(motion) <= limits.CAM_SEGMENTS:
        raise Invalid(
            f"A motion has from 1 to {limits.CAM_SEGMENTS} segments.",
            "List the rises, returns and dwells.",
        )
    for index, segment in enumerate(motion):
        if segment.span.seconds and not (speed and speed.size):
            raise Invalid(
                "A span given as a time needs the cam's speed.",
                'Add speed = "100 rpm cw".',
                (index,),
            )
    angles = [one.span.angle or one.span.seconds * (speed.size if speed else 0) for one in motion]
    total, sharing = sum(angles), angles.count(0)
    left = math.tau - total
    if sharing and left > _SLACK:
        angles = [span or left / sharing for span in angles]
    elif sharing or abs(left) > _SLACK:
        remedy = f"Shorten them by {'more than ' * bool(sharing)}{degrees(abs(left), 6)}."
        raise Invalid(
            f"The segments total {degrees(total, 6)}, "
            + ("which leaves nothing for the rest." if sharing else "not 360°."),
            f'Add {degrees(left, 6)}, for instance with {{ dwell = "rest" }}.'
            if left > _SLACK
            else remedy,
        )
    for index, span in enumerate(angles):
        if span < _LEAST_SPAN:
            raise Invalid(
                "This segment is too short to make.",
                f"Give it {degrees(_LEAST_SPAN)} or more.",
                (index,),
            )
    return [span * math.tau / sum(angles) for span in angles]


def check_return(motion: tuple[Segment, ...], spec: Reading) -> None:
    changes = [segment.change for segment in motion]
    up, down = sum(c for c in changes if c > 0), -sum(c for c in changes if c < 0)
    if abs(up - down) > 1e-9 * max(up, down, 1e-3):
        rises, returns = (
            degrees(x, 8) if _oscillates(spec) else f"{x / spec.length_unit:.8g}"
            for x in (up, down)
        )
        raise Invalid(
            f"The follower does not come back to its start: the rises total {rises} and the "
            f"returns {returns}.",
            "Make the two totals equal.",
        )
    if not up and not any(len({lift for _, lift in segment.table}) > 1 for segment in motion):
        raise Invalid("The follower never moves.", "Add a rise and a return.")
