"""A spur gear as a part to be cut."""

import math
from functools import partial

from mechdraw import outline
from mechdraw.bore import bore_of
from mechdraw.cutting.part import Part
from mechdraw.errors import MechdrawError, suggest
from mechdraw.gear import pair as pairs
from mechdraw.gear.pair import Pair
from mechdraw.gear.tooth import gear_outline, rack_outline
from mechdraw.gear.train import Train
from mechdraw.spec.gear_pair import GearPairSpec


def pair_part(pair: Pair, member: str | None) -> Part:
    spec, name = pair.spec, (member or "pinion").lower()
    if name not in ("pinion", "wheel", pair.wheel_name):
        raise MechdrawError(
            f"This pair has no {member}. Use --gear pinion or --gear {pair.wheel_name}."
        )
    if spec.helix_angle:
        raise spec.error(
            ("helix_angle",),
            "A helical gear cannot be cut from a flat outline.",
            "`cut` makes spur gears.",
        )
    gear = pair.pinion if name == "pinion" else pair.wheel
    title = f"{spec.title or 'Gear pair'}: {name}, {gear.teeth} teeth"
    if gear.form == "rack":
        return Part(title, "plate", partial(rack_outline, pair), thickness=spec.thickness)
    edge, bore = partial(gear_outline, pair, gear), None
    if gear.form == "external" and spec.shaft_diameter:
        bore = bore_of(spec, spec.shaft_diameter[name != "pinion"], spec.keyway)
        assert bore
        bore.check_within(outline.points_of(edge(gear.module / 1000)), spec)
    return Part(
        title,
        "ring" if gear.form == "internal" else "plate",
        edge,
        bore=bore,
        pitch_curve=lambda sag: [outline.arc(0j, gear.radius, 0, math.tau, sag)],
        thickness=spec.thickness,
    )


def train_part(train: Train, member: str | None) -> Part:
    """The gear is cut to suit its most exacting mate: an internal one, or else the largest."""
    spec, structure = train.spec, train.structure
    name = next((name for name in spec.gears if name.lower() == (member or "").lower()), None)
    if name is None:
        raise MechdrawError(f"Say which gear to cut with --gear. {suggest('', spec.gears)}")
    if not structure.to_scale:
        raise spec.error(
            ("gears", name),
            "The size of the teeth is not given.",
            "Add module above the first [table].",
        )
    meshes = (mesh for mesh in structure.meshes if name in (mesh.first, mesh.second))
    mesh = max(
        meshes, key=lambda one: (one.internal, train.teeth[one.first] + train.teeth[one.second])
    )
    pair_spec = GearPairSpec.model_construct(
        kind="gear-pair",
        title=f"{spec.title or 'Gear train'}, gear {name}",
        teeth=(train.teeth[mesh.first], train.teeth[mesh.second]),
        module=float(structure.modules[name]) / 1000,
        pressure_angle=spec.pressure_angle,
        internal=mesh.internal,
        thickness=spec.thickness,
    )
    pair_spec._source = spec.source
    return pair_part(pairs.solve(pair_spec), "pinion" if name == mesh.first else "wheel")
