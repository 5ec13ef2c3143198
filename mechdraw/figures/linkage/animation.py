"""A linkage running through its cycle and tracing its loci."""

import math

import numpy as np

from mechdraw.drafting.animation import Animation, Moving
from mechdraw.drafting.shapes import Shape, moved
from mechdraw.drafting.text import Text
from mechdraw.figures.linkage.positions import path, traced
from mechdraw.figures.linkage.symbols import Symbols
from mechdraw.geometry import Box
from mechdraw.linkage.solution import Linkage
from mechdraw.notation import indexed

_DIAGONAL = 190.0
_FRAMES = 120


def animation(linkage: Linkage, title: str) -> Animation:
    chain, (low, high) = linkage.chain, linkage.span
    turns = max(round(high / math.tau), 1)
    shares = np.linspace(0, 1, _FRAMES * turns + 1)
    if not linkage.full_turn:  # There and back, slowing at each limit.
        shares = (1 - np.cos(math.tau * shares)) / 2
    states = linkage.branch.geometric(low + (high - low) * shares)
    factor = (
        _DIAGONAL / Box.around(np.concatenate([path(linkage, n) for n in chain.names])).diagonal
    )
    symbols = Symbols(linkage, factor, whole_stroke=True)
    places = {
        name: np.broadcast_to(one.p, len(shares)) * factor for name, one in states.points.items()
    }
    parts = []
    for body in chain.bodies[1:]:
        anchor = body.points[0]
        turned = (
            np.broadcast_to(states.turns[body.root].u, len(shares))
            / symbols.state.turns[body.root].u
        )
        shapes = moved(symbols.shapes[body], -symbols.at[anchor])
        parts.append(Moving(shapes, places[anchor], np.unwrap(np.angle(turned))))
    for name in chain.names:
        label: list[Shape] = [
            Text(indexed(name), -2.5 + (8j if name in chain.slides else 3j), align="right")
        ]
        parts.append(Moving(label, places[name], np.zeros(len(shares))))
    traces = [places[name] for name in traced(linkage)]
    return Animation(title, symbols.shapes[chain.frame], parts, traces, 5.0 * turns)
