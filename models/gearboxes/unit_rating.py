"""The outputs, faults and flags that every kind of gear unit has."""

from collections.abc import Callable, Container
from functools import partial
from typing import Generic, TypeVar

import numpy as np

from ..core.arrays import Array, Column
from ..core.catalogue import Catalogue
from ..core.categorical import distinct
from ..core.rating import Rating, gather
from ..core.wanted import among
from ..gears.bath import oil_findings
from ..gears.elementwise import given_or
from ..gears.given import Given, design_count, part_of, rate_in_parts, with_scalars
from ..gears.spectrum import spectrum_flags
from ..heat_balance import RUNAWAY
from .heat import total
from .service import Service
from .shaft_rating import rate_shafts
from .stage_inputs import CutStages
from .unit import Kind, Unit, build_unit

# Estimates: the cost of a kilogram against machined cast iron.
_COSTS = {"shaft_mass": 1.5, "carrier_mass": 1.5, "bearing_mass": 5.0, "housing_mass": 1.0}
_DESIGNS_AT_ONCE = 3000  # their stages and shafts are stacked, and larger stacks outgrow the processor's cache


Cut = TypeVar("Cut", bound=CutStages)


class UnitKind(Generic[Cut, Kind]):
    """A kind of gear unit: how its stages are `cut` from the inputs, and how they become a `train`."""

    def __init__(self, cut: Callable[[Given], Cut], train: Callable[[Cut, Service], Kind]) -> None:
        self._cut, self._train = cut, train

    def build(self, given: Given, catalogue: Catalogue) -> Unit[Kind]:
        """The unit of one design."""
        given = with_scalars(given)
        return self._build(given, catalogue, self._cut(given))

    def rate(self, given: Given, catalogue: Catalogue, wanted: Container[str]) -> Rating:
        """Of any batch with one number of stages."""
        return rate_in_parts(partial(self._rate, catalogue, wanted), given, _DESIGNS_AT_ONCE)

    def _build(self, given: Given, catalogue: Catalogue, cut: Cut) -> Unit[Kind]:
        return build_unit(given, cut, lambda torque: self._train(cut, Service(given, catalogue, torque)))

    def _rate(self, catalogue: Catalogue, wanted: Container[str], given: Given) -> Rating:
        cut, kinds = self._cut(given), given["bearing_kind"]
        for differences in (cut.arrangement, distinct(kinds)[1] if np.ndim(kinds) else 0):
            if np.ndim(differences) and np.ptp(differences) > 0:
                groups = [np.flatnonzero(differences == value) for value in np.unique(differences)]
                parts = [(rows, self._rate(catalogue, wanted, part_of(given, rows))) for rows in groups]
                return gather(parts, design_count(given))
        return rate_unit(self._build(given, catalogue, cut), wanted)


def rate_unit(unit: Unit[Kind], wanted: Container[str]) -> Rating:
    train, given, masses = unit.train, unit.given, unit.masses()
    gaps, housing = train.gaps(), train.housing
    outputs = {
        **masses,
        **gaps,
        **train.service.sizing,
        **_power_and_heat(unit),
        "mass": total(list(masses.values())),
        "length": housing.length,
        "width": housing.width,
        "height": housing.height,
        "wall_thickness": housing.wall,
        "oil_volume": housing.oil_volume,
    }
    if "relative_cost" in wanted:
        parts = total([cost * masses[name] for name, cost in _COSTS.items() if name in masses])
        outputs["relative_cost"] = train.gear_cost() + parts + given["lubricant"].relative_cost * masses["oil_mass"]
    if "thermal_power" in wanted:
        outputs["thermal_power"] = unit.balance.thermal_factor() * train.service.power

    shafts = rate_shafts(train.shafts, unit.lubrication, wanted)
    stages = train.rate_stages(unit.bath, unit.lubrication, wanted)
    for part in (shafts, stages, train.cut.rounding):
        outputs.update(part.items())
    rating = Rating(
        {name: outputs[name] for name in among(outputs, wanted)},
        faults=_faults(unit, outputs["ratio_error"]) | train.faults(gaps),
        flags=spectrum_flags(given) | unit.balance.cooling.flags(given["ambient_temperature"]),
    )
    if train.cut.idle_inputs:
        count = train.cut.count
        rating.flags[f"stages is {count}, so stage{count}_ratio and later stages have no effect"] = np.array(True)
    for part in (oil_findings(unit.bath.oil, unit.bath.temperature), train.cut.rounding, stages, shafts):
        rating.include(part)
    return rating


def _power_and_heat(unit: Unit[Kind]) -> dict[str, Array]:
    given, cut, cooling = unit.given, unit.train.cut, unit.balance.cooling
    power, output_speed = unit.train.service.power, unit.train.shafts[-1].plan.speed
    return {
        **unit.loss_shares,
        "actual_ratio": cut.ratio,
        "ratio_error": cut.ratio / given_or(cut.wanted_ratio, cut.ratio) - 1,
        "input_power": power,
        "output_speed": output_speed,
        "output_torque": given_or(given["output_torque"], power * unit.efficiency / output_speed),
        "efficiency": unit.efficiency,
        "power_loss": unit.power_loss,
        "mean_heat": unit.heat * given["duty_share"],
        "oil_temperature": unit.bath.temperature,
        "sizing_oil_temperature": unit.sizing_temperature,
        "cooling_surface": cooling.surface,
        "cooling_conductance": cooling.conductance,
    }


def _faults(unit: Unit[Kind], ratio_error: Array) -> dict[str, Column]:
    return {
        "the ratio is further from the wanted one than ratio_tolerance allows": (
            np.abs(ratio_error) - unit.given["ratio_tolerance"] - 1e-12
        ),
        "the losses take all of the input power": -unit.efficiency,
        # A loss that is undefined comes from another fault, which has its own reason.
        RUNAWAY: ~unit.balance.settled & np.isfinite(unit.power_loss),
    }
