"""A shaft in tapered roller bearings of continuous size, which a search can use without meeting steps."""

from typing import NamedTuple

import numpy as np

from ..core.arrays import Array, Mask
from ..gears.elementwise import in_any
from .bearing_pairs import Spectrum
from .bearing_sizes import STATIC_OVER_DYNAMIC_AXIAL_FACTOR, RollingBearing, estimated_fatigue_limit
from .bearings import (
    AXIAL_FACTOR,
    LOAD_FRICTION,
    STATIC_OVER_DYNAMIC,
    VISCOUS_FRICTION,
    Bearing,
    equivalent_load,
    needed_rating,
    rating_of,
    smallest_bearing,
)
from .shaft_loads import Reactions, overhang
from .shafts import needed_diameter

# The span depends on the bearing's width, and the bearing on the span, but so weakly that two rounds settle it.
_ROUNDS = 2
_END_ROUNDS = 5  # an end grows longer with its diameter, which settles more slowly
_LIFE_EXPONENT = 10 / 3
_NO: Mask = np.False_  # type: ignore[assignment]
_YES, _UNKNOWN, _ZERO = np.array([True]), np.full(1, np.nan), np.zeros(1)


class Estimate(NamedTuple):
    """The `seat` in m that the shaft needs, its `bearing`, and the `rating` in N that the life asks of that."""

    seat: Array
    bearing: RollingBearing
    rating: Array


class Running(NamedTuple):
    """The nominal `speed` in rad/s, the `rows` of its spectrum, a `factor` on the torque, and the `life` in s."""

    speed: Array
    rows: Spectrum
    factor: Array
    life: Array


class PlainShaft(NamedTuple):
    """The `loads` on a shaft at its nominal `torque`, and the `free_lengths` from each wall to the nearest gear."""

    loads: Reactions
    torque: Array
    free_lengths: tuple[Array, Array]


def estimated_shaft(shaft: PlainShaft, running: Running, allowed_stress: Array, seat: Array | None = None) -> Estimate:
    """Size a plain shaft for torsion and bending at `allowed_stress`, and its bearings for their basic life.

    A `seat` that is given is kept, and only the bearings are sized.
    """
    rows, loads, is_overhung = running.rows, shaft.loads, in_any(shaft.loads.overhung_load != 0)
    greatest, factors = running.factor * rows.torque.max(), running.factor * rows.torque
    torque, thrust, mean_speed = greatest * shaft.torque, factors * loads.axial, running.speed * rows.mean(rows.speed)
    diameter = _end_diameter(loads.overhung_load, torque, allowed_stress) if seat is None else seat
    size = smallest_bearing(diameter, _ZERO)
    for _ in range(_ROUNDS):
        setback = size.width / 2
        first, second = loads.to_gears(setback)
        radial, arm = (factors * first, factors * second), None
        if is_overhung:
            arm = overhang(size.bore, setback)
            far = loads.overhung_load * arm / (loads.inner_width + 2 * setback)
            radial = (radial[0] + (loads.overhung_at_first + far), radial[1] + (loads.overhung_at_second + far))
        if seat is None:
            bending = _greatest_moment(shaft, (greatest * first, greatest * second), setback, arm)
            diameter = needed_diameter(bending, torque, allowed_stress)
        rating = needed_rating(_mean_load(equivalent_load(radial, thrust), rows), mean_speed, running.life)
        size = smallest_bearing(diameter, rating)
    return Estimate(diameter, _as_rolling_bearing(size, setback), rating)


def _end_diameter(overhung_load: Array, torque: Array, allowed_stress: Array) -> Array:
    """The diameter for the torque and the overhung load alone."""
    diameter = needed_diameter(_ZERO, torque, allowed_stress)
    for _ in range(_END_ROUNDS if in_any(overhung_load != 0) else 0):
        arm = overhang(diameter, smallest_bearing(diameter, _ZERO).width / 2)
        diameter = needed_diameter(overhung_load * arm, torque, allowed_stress)
    return diameter


def _greatest_moment(shaft: PlainShaft, radial: tuple[Array, Array], setback: Array, arm: Array | None) -> Array:
    """At the outermost gears, from the bearings' `radial` loads and an overhung load on its `arm`, or at a bearing."""
    loads, levers = shaft.loads, [length + setback for length in shaft.free_lengths]
    first, second = radial[0] * levers[0], radial[1] * levers[1]
    if arm is None:
        return np.maximum(first, second)
    at_first, at_second = loads.overhung_at_first * arm, loads.overhung_at_second * arm
    slope = (at_second - at_first) / (loads.inner_width + 2 * setback)
    at_gears = np.maximum(first + at_first + slope * levers[0], second + at_second - slope * levers[1])
    return np.maximum(at_gears, at_first + at_second)


def _mean_load(loads: Array, rows: Spectrum) -> Array:
    """The constant load that does the rows' damage at their mean speed."""
    if len(rows.share) == 1:
        return rows.mean(loads)
    mean: Array = (rows.mean(rows.speed * loads**_LIFE_EXPONENT) / rows.mean(rows.speed)) ** (1 / _LIFE_EXPONENT)
    return mean


def _as_rolling_bearing(size: Bearing, setback: Array) -> RollingBearing:
    rating, width = rating_of(size), size.width
    return RollingBearing(
        is_ball=_NO,
        is_tapered=~_NO,
        estimated=_YES,
        place=_UNKNOWN,
        bore=size.bore,
        outer_diameter=size.outer_diameter,
        width=width,
        mass=size.mass,
        dynamic_rating=rating,
        static_rating=STATIC_OVER_DYNAMIC * rating,
        fatigue_limit=estimated_fatigue_limit(STATIC_OVER_DYNAMIC * rating, size.mean_diameter, _NO),
        limiting_speed=np.full(1, np.inf),
        static_factor=_UNKNOWN,
        axial_factor=np.full(1, AXIAL_FACTOR),
        static_axial_factor=np.full(1, STATIC_OVER_DYNAMIC_AXIAL_FACTOR * AXIAL_FACTOR),
        load_centre=width - setback,
        viscous_friction_factor=np.full(1, VISCOUS_FRICTION),
        load_friction_factor=np.full(1, LOAD_FRICTION),
    )
