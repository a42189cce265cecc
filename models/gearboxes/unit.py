"""A gear train in its housing, at the oil temperature where the housing sheds the losses."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Container
from typing import Generic, Self, TypeVar

import numpy as np

from ..core.arrays import Array, Column
from ..core.errors import InputError
from ..core.rating import Rating
from ..gears.bath import Bath
from ..gears.elementwise import given_or, greatest
from ..gears.given import Given, at_most_one, driving_torque
from ..lubrication import Oil
from ..parts.bearing_pairs import Lubrication
from ..parts.housing import Casing
from .heat import HeatBalance, HousingCooling, Losses, total
from .service import Service
from .shaft_line import Shaft, ShaftLine
from .stage_inputs import CutStages

_GUESSED_STAGE_EFFICIENCY = 0.985
_MOST_LOST_UNDER_LOAD = 0.5  # share of the power; it only bounds the step of a design that loses nearly all


class Train(ABC):
    """The gears of any kind of unit, on their `shafts` from input to output, and in their `housing`.

    Its bearings reach their basic life. Torques take no credit for earlier losses.
    """

    cut: CutStages
    service: Service
    line: ShaftLine
    shafts: list[Shaft]
    housing: Casing
    losses: Losses

    @property
    def chooses_bearings(self) -> bool:
        """Whether `in_oil` can change anything."""
        return self.line.chooses_bearings

    @abstractmethod
    def in_oil(self, oil: Lubrication) -> Self:
        """The same train on bearings that also reach their modified life in this oil."""

    @abstractmethod
    def masses(self) -> dict[str, Array]:
        """Of all that is inside the housing but the oil, under the names of the outputs."""

    @abstractmethod
    def gear_cost(self) -> Array:
        """Of all gears, in kilograms of machined cast iron that cost as much."""

    @abstractmethod
    def gaps(self) -> dict[str, Array]:
        """The least of each gap that must stay open for the train to be built."""

    @abstractmethod
    def faults(self, gaps: dict[str, Array]) -> dict[str, Column]:
        """Why the train cannot be built with these gaps."""

    @abstractmethod
    def rate_stages(self, bath: Bath, oil: Lubrication, wanted: Container[str]) -> Rating:
        """The wanted outputs of each stage and the worst over the stages, with their faults and flags."""


Kind = TypeVar("Kind", bound=Train)


class Unit(Generic[Kind]):
    """A `train` in its oil.

    Bearings, losses and oil temperature depend on each other, and a choice among sizes could swing for ever. So the
    heat is balanced on bearings that reach their basic life, they are chosen again for that oil, and the heat is
    balanced once more. A `rough` unit stops after the first balance.
    """

    def __init__(self, train: Kind, *, rough: bool = False) -> None:
        self.given = given = train.service.given
        self._oil = Oil(given["lubricant"])
        balance = self._balance(train)
        self.sizing_temperature = given_or(given["sizing_oil_temperature"], balance.bath.temperature)
        if train.chooses_bearings and not rough:
            train = train.in_oil(self._lubrication(self._oil.viscosity(self.sizing_temperature)))
            balance = self._balance(train)
        self.train, self.balance, self.bath = train, balance, balance.bath
        self.lubrication = self._lubrication(self.bath.viscosity)

        self.loss_shares = train.losses.at(self.bath)
        self.heat = total(list(self.loss_shares.values()))
        self.loss_shares["fan_loss"] = balance.cooling.fan_loss
        self.power_loss = self.heat + balance.cooling.fan_loss
        rows = train.service.rows
        self.mean_power = train.service.power * rows.mean(rows.torque * rows.speed).item()
        self.efficiency = 1 - self.power_loss / self.mean_power

    def _balance(self, train: Kind) -> HeatBalance:
        fastest = greatest(train.shafts[0].plan.speed, train.shafts[-1].plan.speed)
        cooling = HousingCooling(self.given, train.housing, fastest, train.service.rows)
        return HeatBalance(self.given, self._oil, train.losses, cooling)

    def _lubrication(self, viscosity: Array) -> Lubrication:
        return Lubrication(np.atleast_1d(viscosity), np.atleast_1d(self.given["cleanliness"]))

    def masses(self) -> dict[str, Array]:
        oil_mass = self.train.housing.oil_volume * self.given["lubricant"].density
        return self.train.masses() | {"housing_mass": self.balance.cooling.housing_mass, "oil_mass": oil_mass}

    def share_lost_under_load(self) -> Array:
        """The share of the input power that is lost in proportion to the load."""
        share: Array = (self.loss_shares["mesh_loss"] + self.train.losses.bearings_under_load) / self.mean_power
        return share


def build_unit(given: Given, cut: CutStages, under: Callable[[Array], Kind]) -> Unit[Kind]:
    """The unit for the stated duty. `under` builds its train for a nominal input torque.

    For a stated output torque, a trial unit shows the losses, and one Newton step gives the input torque.
    """
    at_most_one(given, "power", "torque", "output_torque")
    if all(given[name] is None for name in ("power", "torque", "output_torque")):
        raise InputError("the unit needs a value for power or for torque, or for output_torque.")
    if given["output_torque"] is None:
        return Unit(under(driving_torque(given, "the unit")))
    lossless = given["output_torque"] / cut.ratio
    guess = lossless / _GUESSED_STAGE_EFFICIENCY**cut.count
    trial = Unit(under(guess), rough=True)
    slope = 1 - np.fmin(trial.share_lost_under_load(), _MOST_LOST_UNDER_LOAD)
    # A trial that cannot exist has no efficiency, and must still show its own faults.
    step = np.nan_to_num((lossless - guess * trial.efficiency) / slope)
    return Unit(under(guess + step))
