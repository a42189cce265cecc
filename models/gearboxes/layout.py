"""From the train of one design to the places of its parts."""

from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Mask
from ..core.catalogue import Catalogue
from ..gears.blank import HUB
from ..gears.elementwise import Value
from ..gears.gearing import GEARS, Gearing
from ..parts.bearing_sizes import RollingBearing
from ..parts.keys import parallel_key
from ..parts.shaft_loads import END_LENGTH, SHAFT_END
from .layout_parts import Layout, PlacedBearing, PlacedGear, PlacedKey, PlacedShaft, Round
from .shaft_line import Shaft

if TYPE_CHECKING:  # each model would otherwise load the declarations of the other
    from .planetary_train import PlanetaryTrain
    from .train import ParallelTrain

NAMED = "named"
"""Stands for the designation of a bearing that an input names. `built_layout` puts in the designation itself."""

Outline = list[tuple[float, float]]


def _one(value: Value | Mask) -> float:
    return float(np.ravel(value)[0])


def _round(start: Value, length: Value, diameter: Value, bore: Value = 0.0, offset: Value = 0.0) -> Round:
    return Round(*map(_one, (start, length, diameter, bore, offset)))


def _centred(middle: Value, length: Value, diameter: Value, bore: Value = 0.0, offset: Value = 0.0) -> Round:
    return _round(middle - length / 2, length, diameter, bore, offset)


def _hand(gearing: Gearing, gear: int) -> str:
    """External gears that mesh have opposite hands, and a ring has that of its pinion."""
    if not _one(gearing.mesh.helix_angle):
        return "none"
    is_opposite = bool(gear) and not np.any(gearing.mesh.internal)
    return "right" if (np.ravel(gearing.given["helix_hand"])[0] == "right") != is_opposite else "left"


def _teeth(gearing: Gearing, gear: int) -> tuple[str, float]:
    return _hand(gearing, gear), _one(gearing.mesh.gears[gear].shift)


def _bearing(
    bearing: RollingBearing, catalogue: Catalogue, start: Value, offset: Value, centre: Value, absorbs: str
) -> PlacedBearing:
    kind = "ball" if _one(bearing.is_ball) else "tapered" if _one(bearing.is_tapered) else "cylindrical"
    if bearing.estimated[0]:
        designation, kind = "", "needle" if kind == "cylindrical" else kind
    else:
        designation = NAMED if np.isnan(bearing.place[0]) else list(catalogue.of_kind("bearing"))[int(bearing.place[0])]
    ring = _round(start, bearing.width, bearing.outer_diameter, bearing.bore, offset)
    figures = (bearing.dynamic_rating, bearing.static_rating, bearing.fatigue_limit, bearing.mass)
    absorbs = absorbs if kind in ("ball", "tapered") else "none"
    return PlacedBearing(ring, designation, kind, _one(centre), absorbs, *map(_one, figures))


def _key(seat: Round) -> PlacedKey:
    """As long as the hub or the end that `seat` is, or as long as carries."""
    key = parallel_key(np.array([seat.diameter]))
    length = min(seat.length, _one(key.longest_hub))
    return PlacedKey(
        seat.middle - length / 2, length, *map(_one, (key.width, key.height, key.shaft_depth, key.diameter))
    )


def _shaft(shaft: Shaft, wall: float, offset: float, sense: float, steel: str) -> PlacedShaft:
    """A shaft whose first bearing stands behind a wall at the place `wall`."""
    loaded, bearing, catalogue = shaft.plan.loaded, shaft.bearing, shaft.service.catalogue
    seat, width, far = _one(bearing.bore), _one(bearing.width), wall + _one(loaded.inner_width)
    outside = SHAFT_END * seat
    first, last = wall - width - outside * (loaded.end == "first"), far + width + outside * (loaded.end == "second")
    steps = [(wall + _one(step.place), _one(step.diameter)) for step in shaft.sized.steps()[1:]]
    places = [(first, seat), *steps, (last, seat)]
    sections = [Round(start, end - start, size, 0.0, offset) for (start, size), (end, _) in pairwise(places)]

    seats = [
        _centred(wall + gear.load.place, gear.width, shaft.body) for gear in loaded.gears if gear.root_diameter is None
    ]
    coupling = None
    if loaded.end is not None:
        seats.append(Round(first if loaded.end == "first" else last - END_LENGTH * seat, END_LENGTH * seat, seat))
        coupling = seats[-1].middle
    end_name = "input" if shaft.plan.number == 1 else "output"
    return PlacedShaft(
        number=shaft.plan.number,
        offset=offset,
        speed=sense * _one(shaft.plan.speed),
        torque=_one(loaded.torque),
        steel=steel or str(np.ravel(shaft.service.given["shaft_steel"])[0]),
        sections=tuple(section for section in sections if section.length > 0),
        bearings=(
            _bearing(bearing, catalogue, wall - width, offset, wall - bearing.setback, "negative"),
            _bearing(bearing, catalogue, far, offset, far + bearing.setback, "positive"),
        ),
        keys=tuple(map(_key, seats)),
        coupling=coupling,
        overhung_load=0.0 if coupling is None else _one(shaft.service.given[f"{end_name}_overhung_load"]),
    )


def parallel_layout(train: "ParallelTrain") -> Layout:
    """Of one design of `gearbox`."""
    offsets = list(accumulate((_one(mesh.centre_distance) for mesh in train.envelopes), initial=0.0))
    gears, senses, steels = [], [1.0], [""] * len(train.shafts)
    for index, (stage, gearing) in enumerate(zip(train.stages, train.gearings, strict=True)):
        is_ring = bool(np.any(stage.mesh.internal))
        senses.append(senses[-1] if is_ring else -senses[-1])
        for gear, name in enumerate(GEARS):
            shaft, offset, hub, bore = train.shafts[index + gear], offsets[index + gear], None, 0.0
            if gear == stage.smaller:
                steels[index + gear] = steels[index + gear] or f"stage{index + 1}_{name}_material"
            else:
                hub = _centred(stage.place, stage.lane, HUB * shaft.body, shaft.body, offset)
                bore = _one(-stage.mesh.wheel.tip_diameter if is_ring else shaft.body)
            body = _centred(stage.place, stage.mesh.face_width, stage.envelope.gears[gear].tip_diameter, bore, offset)
            is_internal = is_ring and bool(gear)
            gears.append(PlacedGear(index + 1, name, body, *_teeth(gearing, gear), shaft.plan.number, hub, is_internal))

    housing, width = train.housing, _one(train.inner_width)
    wall, front = _one(housing.wall), _one(housing.front)
    back = front + _one(housing.length) - 2 * wall
    outlines = [_rectangle(-grown, width + grown, front - grown, back + grown) for grown in (0.0, wall)]
    shafts = [
        _shaft(shaft, 0.0, offsets[index], senses[index], steels[index]) for index, shaft in enumerate(train.shafts)
    ]
    return Layout(shafts, gears, outlines, _one(train.oil_level))


def _rectangle(start: float, end: float, low: float, high: float) -> Outline:
    return [(start, low), (end, low), (end, high), (start, high), (start, low)]


def planetary_layout(train: "PlanetaryTrain") -> Layout:
    """Of one design of `planetary_gearbox`. One planet of each stage is placed, at a positive offset."""
    drum, clearance = train.housing, _one(train.service.given["clearance"])
    inner_length = sum(_one(bay.length) for bay in drum.bays)
    fast_wall = -_one(drum.necks[0].spacer + drum.necks[0].bearing.width)
    walls = (fast_wall, inner_length + _one(drum.necks[1].bearing.width))
    shafts = [_shaft(shaft, wall, 0.0, 1.0, "") for shaft, wall in zip(train.ends, walls, strict=True)]
    layout = Layout(sorted(shafts, key=lambda shaft: shaft.number), [], _drum_outlines(train), _one(train.oil_level))

    free_from = 0.0
    for index, (stage, place, joint) in enumerate(zip(train.stages, train.places(), train.joints, strict=False)):
        _place_stage(layout, train, index, _one(place))
        near = _one(place - stage.width / 2)
        layout.joints.append(_round(free_from, near - free_from, joint.bore))
        layout.joints.append(_round(free_from + clearance * (index == 0), joint.length, HUB * joint.bore, joint.bore))
        free_from = _one(place + stage.width / 2)
    joint = train.joints[-1]
    layout.joints.append(_round(free_from, inner_length - free_from, joint.bore))
    layout.joints.append(_round(free_from, joint.length, HUB * joint.bore, joint.bore))
    return layout


def _place_stage(layout: Layout, train: "PlanetaryTrain", index: int, place: float) -> None:
    stage, bearing, number = train.stages[index], train.planet_bearings[index].bearing, index + 1
    (sun, planet), ring, (inner, outer) = stage.meshes.sun.gears, stage.meshes.ring.wheel, stage.gearings
    face, orbit, catalogue = _one(stage.meshes.sun.face_width), stage.centre_distance, train.service.catalogue
    starts = (place - face / 2, place + face / 2 - _one(bearing.width))
    bearings = tuple(_bearing(bearing, catalogue, start, orbit, start + bearing.width / 2, "none") for start in starts)
    planet_body = _centred(place, face, planet.tip_diameter, stage.planet_bore, orbit)
    ring_body = _centred(place, face, stage.outer_diameter, -ring.tip_diameter)
    copies = round(_one(stage.planets))
    layout.gears.append(PlacedGear(number, "sun", _centred(place, face, sun.tip_diameter), *_teeth(inner, 0)))
    layout.gears.append(PlacedGear(number, "planet", planet_body, *_teeth(inner, 1), copies=copies, bearings=bearings))
    layout.gears.append(PlacedGear(number, "ring", ring_body, *_teeth(outer, 1), is_internal=True))
    layout.pins.append(_centred(place, stage.width, bearing.bore, 0.0, orbit))
    disc = (stage.width - face) / 2
    for start in (place - face / 2 - disc, place + face / 2):
        layout.carriers.append(_round(start, disc, stage.carrier_diameter))


def _drum_outlines(train: "PlanetaryTrain") -> list[Outline]:
    drum, wall = train.housing, _one(train.housing.wall)
    (fast, slow), necks = drum.necks, [_one(diameter) for diameter in drum.neck_diameters]
    lengths = [_one(length) for length in (fast.length, *(bay.length for bay in drum.bays), slow.length)]
    edges = list(accumulate(lengths, initial=-lengths[0]))
    inside = [
        _one(fast.bearing.outer_diameter),
        *(_one(bay.bore) for bay in drum.bays),
        _one(slow.bearing.outer_diameter),
    ]
    outside = [necks[0], *map(_one, drum.bay_diameters), necks[1]]
    # Each face of the outside stands one wall beyond that of the inside, towards the smaller diameter.
    shifts = [wall if before > after else -wall for before, after in pairwise([0.0, *outside, 0.0])]
    outer_edges = [edge + shift for edge, shift in zip(edges, shifts, strict=True)]
    return [_turned(edges, inside), _turned(outer_edges, outside)]


def _turned(edges: list[float], diameters: list[float]) -> Outline:
    """The closed outline of cylinders in line."""
    upper = [(edge, size / 2) for ends, size in zip(pairwise(edges), diameters, strict=True) for edge in ends]
    return [*upper, *((edge, -radius) for edge, radius in reversed(upper)), upper[0]]
