"""Two involute gears in mesh. Everything is in the transverse section."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from mechdraw.notation import number
from mechdraw.spec.gear_pair import GearPairSpec

_CLEARANCE = 0.25
_FILLET = 0.38


def involute(angle: float) -> float:
    return math.tan(angle) - angle


@dataclass(frozen=True)
class Wheel:
    form: Literal["external", "internal", "rack"]
    teeth: int
    """For a rack, how many to draw."""
    module: float
    pressure_angle: float
    addendum: float
    dedendum: float
    thickness: float
    """Of a tooth, along the pitch circle."""

    @property
    def side(self) -> int:
        """+1 if the teeth point away from the centre."""
        return -1 if self.form == "internal" else 1

    @property
    def radius(self) -> float:
        return math.inf if self.form == "rack" else self.module * self.teeth / 2

    @property
    def base_radius(self) -> float:
        return self.radius * math.cos(self.pressure_angle)

    @property
    def tip_radius(self) -> float:
        return self.radius + self.side * self.addendum

    @property
    def root_radius(self) -> float:
        return self.radius - self.side * self.dedendum

    @property
    def to_base(self) -> float:
        """Along the line of action, from the pitch point to where that touches the base circle."""
        return self.radius * math.sin(self.pressure_angle)

    @property
    def to_tip(self) -> float:
        """Along the line of action, from the pitch point to the addendum circle."""
        if self.form == "rack":
            return self.addendum / math.sin(self.pressure_angle)
        return self.side * (
            math.sqrt(max(self.tip_radius**2 - self.base_radius**2, 0)) - self.to_base
        )

    def addendum_reaching(self, distance: float) -> float:
        """The addendum for which `to_tip` would be `distance`."""
        if self.form == "rack":
            return distance * math.sin(self.pressure_angle)
        return self.side * (
            math.hypot(self.base_radius, self.to_base + self.side * distance) - self.radius
        )

    def half_angle(self, radius: float) -> float:
        """Half the angle that a tooth, or an internal gear's space, fills at a radius."""
        width = self.thickness if self.side > 0 else math.pi * self.module - self.thickness
        return (
            width / 2 / self.radius
            + involute(self.pressure_angle)
            - involute(math.acos(min(self.base_radius / radius, 1)))
        )

    @property
    def top_land(self) -> float:
        if self.form == "rack":
            return self.thickness - 2 * self.addendum * math.tan(self.pressure_angle)
        half = self.half_angle(self.tip_radius)
        return 2 * self.tip_radius * (half if self.side > 0 else math.pi / self.teeth - half)

    @property
    def rack_root(self) -> float:
        """The width at the bottom of a space, were this a rack: the tip of its cutter."""
        return (
            math.pi * self.module
            - self.thickness
            - 2 * self.dedendum * math.tan(self.pressure_angle)
        )


@dataclass(frozen=True)
class Pair:
    spec: GearPairSpec
    pinion: Wheel
    wheel: Wheel
    turned: float = 0.0
    """The angle through which the pinion has been turned, for drawing."""

    @property
    def pressure_angle(self) -> float:
        return self.pinion.pressure_angle

    @property
    def circular_pitch(self) -> float:
        return math.pi * self.pinion.module

    @property
    def centre_distance(self) -> float:
        return self.wheel.radius + self.wheel.side * self.pinion.radius

    @property
    def approach(self) -> float:
        return self.wheel.to_tip

    @property
    def recess(self) -> float:
        return self.pinion.to_tip

    @property
    def paths(self) -> dict[str, float]:
        approach, recess = self.approach, self.recess
        return {"approach": approach, "recess": recess, "contact": approach + recess}

    def arc(self, path: float) -> float:
        return path / math.cos(self.pressure_angle)

    @property
    def contact_ratio(self) -> float:
        return self.arc(self.approach + self.recess) / self.circular_pitch

    @property
    def overlap_ratio(self) -> float | None:
        """The further contact that a helix gives across the face."""
        spec = self.spec
        return (
            spec.thickness * math.tan(spec.helix_angle) / self.circular_pitch
            if spec.thickness
            else None
        )

    @property
    def sense(self) -> int:
        return (self.spec.speed and self.spec.speed.sense) or 1

    @property
    def omegas(self) -> tuple[float, float]:
        """Of the pinion and the wheel; NaN with no speed."""
        omega = self.spec.speed.signed(1) if self.spec.speed else math.nan
        return omega, -self.wheel.side * omega * self.pinion.radius / self.wheel.radius

    def sliding_velocity(self, path: float) -> float:
        return abs(self.omegas[0] - self.omegas[1]) * path

    @property
    def greatest_addenda(self) -> tuple[float, float]:
        """Of the pinion and the wheel, beyond which a tip passes the other's base circle."""
        on_pinion = (
            self.pinion.addendum_reaching(self.wheel.to_base)
            if self.wheel.form == "external"
            else math.inf
        )
        return on_pinion, self.wheel.addendum_reaching(self.pinion.to_base)

    @property
    def _excess(self) -> float:
        most = self.greatest_addenda
        return max(self.pinion.addendum / most[0], self.wheel.addendum / most[1])

    @property
    def interferes(self) -> bool:
        return self._excess > 1 + 1e-9 or self.tips_foul

    @property
    def least_teeth(self) -> int:
        """On the pinion, for the same ratio, module and addenda: the limits grow in proportion."""
        return math.ceil(self.pinion.teeth * self._excess - 1e-9)

    @property
    def tips_foul(self) -> bool:
        """Whether a pinion's tip strikes an internal wheel's as it leaves the mesh."""
        pinion, wheel, apart = self.pinion, self.wheel, self.centre_distance
        if wheel.form != "internal":
            return False
        inner, outer = pinion.tip_radius, wheel.tip_radius
        if inner >= outer + apart:
            return True
        on_pinion = math.acos(
            max(min((outer**2 - inner**2 - apart**2) / (2 * apart * inner), 1), -1)
        )
        on_wheel = math.acos(
            max(min((apart**2 + outer**2 - inner**2) / (2 * apart * outer), 1), -1)
        )
        lag = (
            (on_pinion + pinion.half_angle(pinion.radius) - pinion.half_angle(inner))
            * pinion.teeth
            / wheel.teeth
        )
        return lag + wheel.half_angle(outer) - wheel.half_angle(wheel.radius) < on_wheel

    def cutter_radius(self, gear: Wheel) -> float:
        """The rounding of the rack that generates `gear`: the most that spares its flank."""
        mate = self.wheel if gear is self.pinion else self.pinion
        sine, cosine = math.sin(self.pressure_angle), math.cos(self.pressure_angle)
        working = max(mate.addendum, mate.to_tip * sine)
        most = min(gear.dedendum - working, gear.rack_root * cosine / 2) / (1 - sine)
        return max(min(most, _FILLET * gear.module), 0.0)

    def turned_to(self, angle: float) -> "Pair":
        return replace(self, turned=angle)

    @cached_property
    def warnings(self) -> list[str]:
        length, found = self.spec.length_text, []
        if self._excess > 1 + 1e-9:
            name, most = (
                ("pinion", self.greatest_addenda[0])
                if self.pinion.addendum > self.greatest_addenda[0]
                else (self.wheel_name, self.greatest_addenda[1])
            )
            found.append(
                f"The teeth interfere: the {name}'s tips pass the other gear's base circle, "
                "so the real contact is shorter than calculated. "
                f"Use at least {self.least_teeth} teeth on the pinion, "
                f"or an addendum of at most {length(most)} on the {name}."
            )
        if self.tips_foul:
            found.append(
                "The tips of the teeth foul each other as they leave the mesh. "
                "Make the wheel larger or the addenda shorter."
            )
        if self.contact_ratio + (self.overlap_ratio or 0) < 1:
            found.append(
                f"The contact ratio is {number(self.contact_ratio)}: "
                "one pair of teeth lets go before the next takes up."
            )
        return found

    @property
    def wheel_name(self) -> str:
        return "rack" if self.wheel.form == "rack" else "wheel"


def solve(spec: GearPairSpec) -> Pair:
    normal, slant = spec.tooth_size or 0.0, math.cos(spec.helix_angle)
    module, angle = normal / slant, math.atan(math.tan(spec.pressure_angle) / slant)
    addenda = spec.addendum or (normal, normal)
    dedenda = spec.dedendum or tuple(
        max(mate, normal) + _CLEARANCE * normal for mate in addenda[::-1]
    )
    thickness = (math.pi * module - spec.backlash) / 2
    form: Literal["external", "internal", "rack"] = (
        "rack" if spec.teeth[1] is None else "internal" if spec.internal else "external"
    )
    pinion = Wheel("external", spec.teeth[0], module, angle, addenda[0], dedenda[0], thickness)
    wheel = Wheel(
        form, spec.teeth[1] or spec.teeth[0], module, angle, addenda[1], dedenda[1], thickness
    )
    pair = Pair(spec, pinion, wheel)
    for name, gear, mate in (("pinion", pinion, wheel), (pair.wheel_name, wheel, pinion)):
        _check(spec, name, gear, mate)
    return pair


def _check(spec: GearPairSpec, name: str, gear: Wheel, mate: Wheel) -> None:
    def first_given(*keys: str) -> tuple[str]:
        return (next((key for key in keys if key in spec.model_fields_set), "teeth"),)

    if gear.dedendum < mate.addendum * (1 - 1e-9):
        raise spec.error(
            ("dedendum",),
            f"The {name}'s dedendum is less than the other gear's addendum, "
            "so there is no clearance.",
            "Deepen the dedendum.",
        )
    if min(gear.root_radius, gear.tip_radius) < 0.3 * gear.radius:
        raise spec.error(
            first_given("dedendum", "addendum"),
            f"The {name}'s teeth are too deep for its size.",
            "Use more teeth, or shorter ones.",
        )
    if gear.rack_root < 0:
        raise spec.error(
            first_given("dedendum", "addendum", "pressure_angle"),
            f"The {name}'s spaces close before they reach its dedendum.",
            "Reduce the dedendum or the pressure angle.",
        )
    if gear.top_land < 0.01 * gear.module:
        raise spec.error(
            first_given("addendum", "backlash", "pressure_angle"),
            f"The {name}'s teeth come to a point below its addendum circle.",
            "Reduce the addendum, the backlash or the pressure angle.",
        )
