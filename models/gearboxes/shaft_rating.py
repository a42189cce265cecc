"""The ratings of a unit's shafts, keys and bearings. Each is worked out when it is first asked for."""

from collections.abc import Container, Sequence
from dataclasses import replace
from functools import cached_property, reduce

import numpy as np

from ..core.arrays import Array, Column
from ..core.rating import Rating
from ..gears.elementwise import stack
from ..parts import shaft_strength as din
from ..parts.bearing_pairs import BearingPair, Lubrication
from ..parts.bearing_rating import life_exponent
from ..parts.keys import BEYOND_THE_TABLE, parallel_key
from ..parts.stepped_shaft import LEAST_YIELD_SAFETY, STEEP_SLOPE, SteppedShaft, steep_slope
from .shaft_line import Shaft
from .shaft_quantities import NOTCHES, SHAFT_RESULTS, WORST_OVER_SHAFTS

_ROUND_OFF = 1e-9


class ShaftRating:
    """`value(name)` is the output `shaftN_name`. Each group of results also adds its own `flags`."""

    def __init__(self, shaft: Shaft, oil: Lubrication) -> None:
        self._shaft, self._oil, self._bearing = shaft, oil, shaft.bearing
        self._given = shaft.service.given
        self._values: dict[str, Array] = {}
        self.flags: dict[str, Column] = {}

    def value(self, name: str) -> Array:
        if name not in self._values:
            self._values |= getattr(self, f"_rate_{SHAFT_RESULTS[name]}")()
        return self._values[name]

    @cached_property
    def _pair(self) -> BearingPair:
        return BearingPair(self._bearing, self._shaft.duty)

    @cached_property
    def _rated(self) -> SteppedShaft:
        service = self._shaft.service
        return replace(self._shaft.sized, duty=service.shaft_duty(service.rating_factor))

    @cached_property
    def _sections(self) -> dict[str, tuple[din.Section, din.SectionLoads]]:
        return self._rated.sections()

    @cached_property
    def _safeties(self) -> tuple[Array, Array]:
        """Against fatigue and against yielding, with the notches along a first axis."""
        found = [section.safeties(loads, self._rated.duty.peak_factor) for section, loads in self._sections.values()]
        fatigue, yielding = (stack(values, 1) for values in zip(*found, strict=True))
        return fatigue, yielding

    def _rate_sizes(self) -> dict[str, Array]:
        shaft, bearing = self._shaft, self._bearing
        return {
            "speed": shaft.plan.speed,
            "torque": shaft.plan.loaded.torque,
            "diameter": bearing.bore,
            "needed_diameter": shaft.needed_seat,
            "body_diameter": shaft.body,
            "span": shaft.sized.span,
            "bearing": bearing.place,
            "bearing_diameter": bearing.outer_diameter,
            "bearing_width": bearing.width,
            "bearing_dynamic_rating": bearing.dynamic_rating,
            "bearing_static_rating": bearing.static_rating,
        }

    def _rate_loads(self) -> dict[str, Array]:
        shaft, bearing = self._shaft, self._bearing
        first, second, axial = shaft.duty.loads.on(bearing)(np.ones(1), np.ones(1))
        if shaft.is_continuous:
            rating = shaft.estimated_rating
        else:
            shortfall = self._given["service_life"] / BearingPair(bearing, shaft.sized_duty).basic_life
            rating = bearing.dynamic_rating * shortfall ** (1 / life_exponent(bearing))
        return {
            "first_bearing_load": first,
            "second_bearing_load": second,
            "axial_load": axial,
            "bearing_rating": rating,
            "bearing_equivalent_load": self._pair.equivalent_load(),
            "bearing_viscosity_ratio": self._pair.least_viscosity_ratio(self._oil),
        }

    def _rate_life(self) -> dict[str, Array]:
        basic, modified = self._pair.basic_life, self._pair.modified_life(self._oil)
        life = np.minimum(basic, modified)
        if not self._shaft.is_continuous:
            self.flags |= self._pair.flags(self._oil)
            too_short = life < self._given["service_life"] * (1 - _ROUND_OFF)
            self.flags["the bearings do not reach service_life"] = too_short
        return {"bearing_basic_life": basic, "bearing_life_factor": modified / basic, "bearing_life": life}

    def _rate_static(self) -> dict[str, Array]:
        load, safety = self._pair.static_load, self._pair.static_safety()
        self.flags["the static safety of the bearings is below 1"] = safety < 1
        return {"bearing_static_load": load, "bearing_static_safety": safety}

    def _rate_strength(self) -> dict[str, Array]:
        fatigue, yielding = (values.min(axis=0) for values in self._safeties)
        weak = np.minimum(fatigue, yielding) < LEAST_YIELD_SAFETY
        self.flags[f"its safety is below {LEAST_YIELD_SAFETY}, the least that DIN 743 allows"] = weak
        if (material := self._shaft.plan.cut_gear) is not None:
            text = "its pinion's material has no tensile_strength, which is estimated from the yield strength"
            self.flags[text] = np.isnan(material.tensile_strength)
        return {"safety": fatigue, "yield_safety": yielding}

    def _rate_notch(self) -> dict[str, Array]:
        """The figures of the notch with the least safety against fatigue."""
        weakest, notches = self._safeties[0].argmin(axis=0), []
        for name, (section, loads) in self._sections.items():
            stresses = din.Stresses(section.diameter, loads)
            notches.append(
                {
                    "notch": next(place for place, (key, _) in enumerate(NOTCHES.items()) if key in name),
                    "notch_diameter": section.diameter,
                    "notch_moment": loads.bending_moment,
                    "notch_torque": loads.torque,
                    "notch_stress": stresses.bending_amplitude,
                    "notch_strength": section.bearable_amplitudes(stresses)[0],
                }
            )
        return {name: np.choose(weakest, [notch[name] for notch in notches]) for name in notches[0]}

    def _rate_keys(self) -> dict[str, Array]:
        plan = self._shaft.plan
        safety = self._rated.key_safety(plan.hub_yield_strength)
        self.flags["one key is too weak for its hub or its end: it needs two keys or a longer hub"] = safety < 1
        keyed = [self._shaft.body] * len(plan.hubs) + ([self._bearing.bore] if plan.loaded.end else [])
        if self._shaft.service.has_stepped_shafts and keyed:
            self.flags[BEYOND_THE_TABLE] = reduce(np.logical_or, [parallel_key(size).estimated for size in keyed])
        return {"key_safety": safety if keyed else np.full(1, np.nan)}

    def _rate_slope(self) -> dict[str, Array]:
        slope = self._rated.bearing_slope()
        self.flags[STEEP_SLOPE] = steep_slope(slope, self._bearing)
        return {"bearing_slope": slope}


def rate_shafts(shafts: Sequence[Shaft], oil: Lubrication, wanted: Container[str]) -> Rating:
    """The wanted outputs of each shaft, the worst over the shafts, and what is impossible or doubtful about them."""
    ratings = [ShaftRating(shaft, oil) for shaft in shafts]
    outputs = {"estimated_bearings": reduce(np.add, [shaft.bearing.estimated.astype(float) for shaft in shafts])}
    for name, (own, worse) in WORST_OVER_SHAFTS.items():
        if name in wanted:
            outputs[name] = reduce(worse, [rating.value(own) for rating in ratings])
    faults: dict[str, Column] = {}
    flags: dict[str, Column] = {}
    for shaft, rating in zip(shafts, ratings, strict=True):
        number = shaft.plan.number
        names = (name for name in SHAFT_RESULTS if name != "bearing" or shaft.is_chosen)
        outputs |= {full: rating.value(name) for name in names if (full := f"shaft{number}_{name}") in wanted}
        faults |= shaft.faults()
        flags |= shaft.flags() | {f"shaft {number}: {text}": where for text, where in rating.flags.items()}
    return Rating(outputs, faults=faults, flags=flags)
