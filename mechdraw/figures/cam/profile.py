"""The cam's profile, built as the envelope of the follower in each of its places."""

import cmath
import math
from collections.abc import Iterator
from functools import partial
from itertools import product

import numpy as np

from mechdraw import outline
from mechdraw.cam.solution import Cam
from mechdraw.cam.stations import stations
from mechdraw.drafting import dimensions
from mechdraw.drafting.figure import Figure, coincident
from mechdraw.drafting.labels import Label
from mechdraw.drafting.marks import arrow, centre_lines, curved_arrow, spot
from mechdraw.drafting.scale import Scale
from mechdraw.drafting.shapes import Arc, Circle, Line, Shape, turned
from mechdraw.drafting.style import (
    BOLD_CHAIN,
    CHAIN,
    HEAVY,
    MEDIUM,
    SMALL,
    THICK,
    THIN,
    THIN_DASHED,
    Layer,
)
from mechdraw.drafting.text import Text
from mechdraw.drafting.view import Scalable, View
from mechdraw.figures.cam import follower as follower_sign
from mechdraw.figures.common import length_unit
from mechdraw.geometry import Box, heading, unit
from mechdraw.motion import Motion
from mechdraw.notation import degrees, italic

_LETTERING = 3.0


def views(cam: Cam) -> list[View]:
    follower, spec = cam.follower, cam.spec
    reach = follower.nose * np.array([1, 1j, -1, -1j])
    points = (cam.pitch_curve[:, None] + reach).ravel()
    points = np.append(points, [run.points[0] for run in cam.walls[0]] + [follower.start])
    if follower.pivot is not None:
        pivots = [follower.on_cam(Motion(follower.pivot), one.angle).p for one in stations(cam)]
        points = np.append(points, [follower.pivot, *pivots])
    if cam.angle is not None and not follower.drum:
        points = np.abs(points).max() * np.array([1, 1j, -1, -1j])
    caption = "Development of the groove" if follower.drum else "Cam profile"
    setting = spec.sheet.scales.profile
    draw, extent = partial(_draw, cam), Box.around(points)
    return [
        Scalable(
            draw,
            extent,
            length_unit(spec),
            setting,
            margin=22 + 24j,
            weight=2.5,
            least=110,
            favour_full_size=True,
        ).view("profile", caption)
    ]


def _draw(cam: Cam, scale: Scale) -> Figure:
    return _Profile(cam, scale.factor).draw()


def shape_of(cam: Cam, factor: float, turn: complex = 1) -> list[Shape]:
    """The cam itself: its walls and its bore."""
    figure = Figure()
    for wall in cam.walls:
        figure.curve(outline.points_of(wall) * factor * turn, HEAVY, Layer.PROFILE, closed=True)
    if cam.bore and not cam.follower.drum:
        if cam.bore.key_width:
            figure.curve(
                outline.points_of(cam.bore.edge(cam.sag)) * factor * turn,
                THICK,
                Layer.PROFILE,
                closed=True,
            )
        else:
            figure.add(Circle(0j, cam.bore.radius * factor, THICK, Layer.PROFILE))
    return figure.finish().shapes


class _Profile:
    def __init__(self, cam: Cam, factor: float) -> None:
        self.cam, self.factor, self.follower = cam, factor, cam.follower
        self.figure = Figure()
        self.turn = 1 / complex(self.follower.turn(cam.angle or 0.0))
        """From the cam's own axes to the paper's, as `place` but for directions."""
        self.prime = abs(self.follower.start) if self.follower.face is None else cam.size
        self.stations = stations(cam)
        self.contacts = cam.mechanism.contact(np.array([one.angle for one in self.stations]))

    def place(self, point: complex) -> complex:
        return complex(point * self.factor * self.turn)

    def at_rest(self, angle: float, point: complex | None = None) -> complex:
        """Where a point of the frame is at a cam angle; by default the trace point at zero lift."""
        return self.place(
            self.follower.on_cam(Motion(self.follower.start if point is None else point), angle).p
        )

    def draw(self) -> Figure:
        figure = self.figure
        (self._cylinder if self.follower.drum else self._circles)()
        self._follower()
        for stage in (self._division_lines, self._trace_points, self._followers, self._envelope):
            figure.stage += 1
            stage()
        return figure

    def _circles(self) -> None:
        cam, figure, factor = self.cam, self.figure, self.factor
        base, prime, offset = (
            cam.size * factor,
            self.prime * factor,
            abs(self.follower.start.real) * factor,
        )
        figure.add(*centre_lines(0j, min(base + 4, 14)), Circle(0j, base, THIN))
        low = self._lowest_bearing()
        named = [("Base circle", base, 0.35)]
        if self.follower.nose:
            figure.add(Circle(0j, prime, CHAIN, Layer.PITCH))
            named.append(("Prime circle", prime, -0.1))
        if self.follower.pivot is None and offset:
            figure.add(Circle(0j, offset, THIN))
            named.append(("Offset circle", offset, -0.6))
        for text, radius, shift in named:
            way = heading(low + shift)
            figure.label(Label(text, radius * way, size=SMALL, towards=way, pointing=True))
        text = f"R{cam.spec.length_number(cam.size, 4)}"
        figure.choose(
            [dimensions.radial(0j, base, low + shift, text, beyond)]
            for beyond, shift in product((prime - base + 4, 0), (0.75, -0.9, 1.1, -1.3, 0.1, 2, -2))
        )
        if len(cam.programme.phases) > 1:
            figure.add(*(Line(0j, self.at_rest(phase.start)) for phase in cam.programme.phases))
            figure.choose(self._segment_angles())
        figure.choose(self._rotation_arrows(low))
        if self.follower.pivot is None and offset:
            figure.choose(self._offset_dimensions())

    def _lowest_bearing(self) -> float:
        """The direction in which there is most empty paper beside the base circle."""
        angles = np.linspace(0, math.tau, 72, endpoint=False)
        busy = self.cam.programme.derivative(0, angles) + self.cam.programme.stroke * (angles == 0)
        crowding = sum(np.roll(busy, shift) * (20 - abs(shift)) for shift in range(-19, 20))
        return cmath.phase(self.at_rest(float(angles[np.argmin(crowding)])))

    def _segment_angles(self) -> Iterator[list[Shape]]:
        """A ring of dimensions, somewhere between the hub and the prime circle."""
        base, prime = self.cam.size * self.factor, self.prime * self.factor
        bore = self.cam.bore.reach if self.cam.bore else 0
        hub = max(bore, abs(self.follower.start.real) * (self.follower.pivot is None)) * self.factor
        inside = [
            radius
            for radius in (base * 0.55, base * 0.7, hub + 2.6, base * 0.4)
            if max(hub + 2.5, 5) < radius < base - 6
        ]
        for radius in inside or [(base + prime) / 2 - 2 if prime > base + 9 else prime + 3]:
            ring: list[Shape] = []
            for phase in self.cam.programme.phases:
                start, sweep = (
                    cmath.phase(self.at_rest(phase.start)),
                    -self.follower.sense * phase.span,
                )
                # Above or below its arc a figure needs least room, which counts in a narrow ring.
                shares = (0.5,) if base - radius > 13 else (0.5, 0.35, 0.65, 0.2, 0.8)
                _, share = max(
                    (round(abs(math.sin(start + sweep * one)), 1) - abs(one - 0.5) / 3, one)
                    for one in shares
                )
                ring.append(
                    dimensions.angular(0j, start, sweep, radius, degrees(phase.span), share)
                )
            yield ring

    def _rotation_arrows(self, low: float) -> Iterator[list[Shape]]:
        for gap, shift in product((9, 16, 24), (-0.45, 0.6, -1, 1.2, 0, 2, -2)):
            pitch = self.cam.pitch_curve * self.turn
            bearing = low + shift
            near = np.abs(np.angle(pitch / heading(bearing))) < 0.35
            radius = (
                float(np.abs(pitch[near]).max(initial=0))
                + self.follower.nose * self.cam.mechanism.grooved
            ) * self.factor + gap
            sweep = self.follower.sense * min(20 / radius, 0.9)
            way = heading(bearing)
            yield [
                *curved_arrow(0j, radius, bearing, sweep, Layer.SPACE),
                Text(italic("ω")).beside(radius * way, way),
            ]

    def _offset_dimensions(self) -> Iterator[list[Shape]]:
        x = self.follower.start.real * self.factor
        top = self._stem_top() + self._lift() * self.factor
        text = self.cam.spec.length_number(abs(self.follower.start.real))
        yield [
            Line(0j, 1j * (top + 6), CHAIN),
            dimensions.linear(1j * top, complex(x, top), 1j * (top + 4.5), text),
        ]

    def _cylinder(self) -> None:
        cam, figure = self.cam, self.figure
        box = Box.around(outline.points_of(cam.walls[0]) * self.factor).grown(6)
        for angle in (0, math.tau):
            x = self.at_rest(angle).real
            figure.add(Line(complex(x, box.bottom), complex(x, box.top), CHAIN))
        ends = self.at_rest(0), self.at_rest(math.tau)
        figure.add(Line(*ends))
        floor = 1j * box.bottom
        for phase in cam.programme.phases:
            start, end = (self.at_rest(angle) for angle in (phase.start, phase.end))
            figure.choose(
                [
                    [
                        dimensions.linear(
                            start, end, floor - 5j, degrees(phase.span), 0, keep_between=True
                        )
                    ]
                ]
            )
        text = (
            f"π × {cam.spec.length_number(2 * cam.size)} = "
            f"{cam.spec.length_number(math.tau * cam.size)}"
        )
        figure.add(
            dimensions.linear(ends[0] + floor - 5j, ends[1] + floor - 5j, floor - 13j, text, 0)
        )
        middle, way = complex(ends[1].real * 0.8, box.top + 3), self.follower.sense
        figure.add(*arrow(middle - 9 * way, middle + 9 * way, MEDIUM, Layer.SPACE))
        figure.label(
            Label("Motion of the surface", middle - 9, middle + 9, SMALL, clear=0.6, towards=1j)
        )

    def _lift(self) -> float:
        return float(self.cam.programme.derivative(0, np.array([self.cam.angle or 0.0]))[0])

    def _guide_level(self) -> float:
        risen = (
            self._lift()
            if self.cam.angle is None and not self.follower.drum
            else self.cam.programme.stroke
        )
        return follower_sign.guide_level(self.cam, self.factor, risen)

    def _stem_top(self) -> float:
        """At zero lift."""
        drawn_raised = (
            self._lift() * self.factor * (self.cam.angle is None and not self.follower.drum)
        )
        return follower_sign.stem_top(self._guide_level()) - drawn_raised

    def _follower(self) -> None:
        cam, follower, lift = self.cam, self.follower, self._lift()
        moving = follower_sign.moving_part(cam, self.factor, self._stem_top())
        if follower.pivot is None:
            moving = [shape.moved(1j * lift * self.factor) for shape in moving]
        else:
            moving = turned(moving, follower.swing * lift, follower.pivot * self.factor)
        fixed = follower_sign.fixed_part(cam, self.factor, self._guide_level())
        # A development stays still, and the follower is moved along it.
        shift = self.at_rest(cam.angle or 0.0, 0j) if follower.drum else 0j
        self.figure.add(*(shape.moved(shift) for shape in (*moving, *fixed)))

    def _division_lines(self) -> None:
        follower, figure = self.follower, self.figure
        for station, pitch in zip(self.stations, self.contacts.pitch, strict=True):
            rest, point = self.at_rest(station.angle), self.place(pitch)
            if follower.pivot is not None:
                pivot = self.at_rest(station.angle, follower.pivot)
                sweep = cmath.phase((point - pivot) / (rest - pivot)) + follower.swing * 0.04
                figure.add(spot(pivot, Layer.CONSTRUCTION), Line(pivot, point, THIN_DASHED))
                figure.add(Arc(pivot, abs(rest - pivot), cmath.phase(rest - pivot), sweep))
                figure.label(Label(station.number, pivot, size=SMALL, towards=pivot, optional=True))
            else:
                inner = (
                    rest if follower.drum else self.at_rest(station.angle, follower.start.real + 0j)
                )
                figure.add(Line(inner, point))
        if follower.pivot is not None and not follower.drum:
            first, last = (cmath.phase(self.at_rest(0, follower.pivot)), self.stations[-1].angle)
            figure.add(
                Arc(
                    0j,
                    abs(follower.pivot) * self.factor,
                    first,
                    -follower.sense * min(last, 6.28),
                    CHAIN,
                )
            )
        for at, numbers in coincident(
            (one.number, self.at_rest(one.angle)) for one in self.stations
        ).items():
            inward = -1j if follower.drum else -at
            figure.add(spot(at, Layer.CONSTRUCTION, 0.35))
            if self.cam.mechanism.grooved:  # The groove itself is full of rollers.
                at += unit(inward) * (follower.nose * self.factor + 0.5)
            figure.label(Label(", ".join(numbers), at, size=SMALL, towards=inward, optional=True))

    def _trace_points(self) -> None:
        figure = self.figure
        points = {one.letter: index for index, one in reversed(list(enumerate(self.stations)))}
        for letter, index in reversed(points.items()):
            at = self.place(self.contacts.pitch[index])
            figure.add(spot(at, Layer.PITCH))
            outward = self.contacts.normal[index] * self.turn
            figure.label(
                Label(
                    letter,
                    at,
                    size=_LETTERING,
                    clear=0.3,
                    towards=outward,
                    optional=len(points) > 30,
                )
            )
        if self.follower.nose:
            figure.curve(self.cam.pitch_curve * self.factor * self.turn, BOLD_CHAIN, Layer.PITCH)
            self._name_curve("Pitch curve", "pitch", 0.58)

    def _followers(self) -> None:
        ups = self.contacts.heading if self.follower.face is None else self.contacts.normal
        for pitch, point, up in zip(
            self.contacts.pitch, self.contacts.point, ups * self.turn, strict=True
        ):
            at = self.place(pitch)
            if self.follower.face is None:
                self.figure.add(
                    *follower_sign.tip(
                        self.cam, self.factor, at, complex(up), THIN, Layer.CONSTRUCTION
                    )
                )
            else:
                self.figure.add(_face_line(at, self.place(point), 1j * complex(up)))

    def _envelope(self) -> None:
        cam, figure = self.cam, self.figure
        figure.add(*shape_of(cam, self.factor, self.turn))
        if not self.follower.drum:
            self._name_curve("Groove" if cam.mechanism.grooved else "Cam profile", "point", 0.76)
        for loss in cam.losses[:6]:
            at = self.place(loss.place)
            figure.add(Circle(at, 3, MEDIUM, Layer.LABELS))
            text = "Cusp" if self.follower.face is not None else "Undercut"
            figure.label(Label(text, at, clear=3, towards=at, pointing=True))
        if cam.steepest.value > 1e-3:
            self._pressure_angle()

    def _name_curve(self, text: str, which: str, share: float) -> None:
        phase = max(
            (one for one in self.cam.programme.phases if one.moves), key=lambda one: one.span
        )
        contact = self.cam.mechanism.contact(np.array([phase.start + share * phase.span]))
        at, outward = self.place(getattr(contact, which)[0]), complex(contact.normal[0] * self.turn)
        self.figure.label(Label(text, at, size=SMALL, towards=outward, pointing=True))

    def _pressure_angle(self) -> None:
        peak, figure = self.cam.steepest, self.figure
        contact = self.cam.mechanism.contact(np.array([peak.angle]), [peak.piece])
        at = self.place((contact.pitch if self.follower.face is None else contact.point)[0])
        normal, way = (complex(one[0] * self.turn) for one in (contact.normal, contact.heading))
        text, sweep = f"{italic('φ')} = {degrees(peak.value, 3)}", cmath.phase(normal / way)
        figure.add(Circle(at, 1.0, THIN, Layer.PITCH))
        if not self.follower.drum:
            bearing, reach = cmath.phase(at), min(22 / abs(at), 0.6)
            figure.add(Arc(0j, abs(at), bearing - reach, 2 * reach, CHAIN, Layer.PITCH))
        nose = self.follower.nose * self.factor * (self.cam.spec.follower.type == "roller")
        figure.choose(
            [
                Line(at, at + way * (nose + gap + 2), THIN, Layer.DIMENSIONS),
                Line(
                    self.place(contact.point[0]),
                    at + normal * (nose + gap + 2),
                    THIN,
                    Layer.DIMENSIONS,
                ),
                dimensions.angular(at, cmath.phase(way), sweep, nose + gap, text),
            ]
            for gap in (11, 16, 22, 28)
        )
        figure.label(
            Label("Pitch point", at, size=SMALL, clear=1, towards=unit(normal), pointing=True)
        )


def _face_line(foot: complex, contact: complex, way: complex) -> Line:
    """A flat face from its trace point to a little past where it touches."""
    way = way if ((contact - foot) / way).real >= 0 else -way
    return Line(foot - 7 * way, contact + 7 * way)
