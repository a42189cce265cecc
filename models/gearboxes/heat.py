"""The losses of a gear unit, the oil temperature at which its housing sheds them, and its thermal power."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array, Column
from ..core.stacking import Stacking
from ..gears.bath import Bath
from ..gears.elementwise import Value, plain
from ..gears.given import Given
from ..gears.loaded import LoadedMesh
from ..gears.losses import Churning, Sliding
from ..heat_balance import steady_temperature
from ..lubrication import Oil
from ..parts.bearing_pairs import PairFriction, Spectrum
from ..parts.bearings import seal_friction
from ..parts.cooling import BLOWN_SHARE_OF_A_BOX, Cooling
from ..parts.housing import Casing
from .shaft_line import Shaft

_FASTEST_FAN_TIP = 30.0  # m/s; an estimate of what is built, since a fan's loss and noise grow steeply with it
_THERMAL_STEPS = 4
_USUAL_EXPONENT, _EXPONENTS = 1.1, (0.5, 2.0)  # of the loss under load against the torque
_LEAST_SPARE = 1e-9  # W


def total(parts: Sequence[Array]) -> Array:
    return reduce(lambda first, second: first + second, parts)


class MeshFriction(NamedTuple):
    """One mesh of each stage, or several equal `copies`, under their spectrum. The lists have one item a stack."""

    stacking: Stacking
    loaded: Sequence[LoadedMesh]
    sliding: Sequence[Sliding]
    copies: Sequence[Value]

    def unit_power(self, factor: Array | None = None) -> Array:
        """The loss of all stages over the lubricant factor, perhaps with every torque multiplied by a `factor`."""
        sliding = self.sliding if factor is None else map(_under_other_load, self.loaded, self.stacking.repeat(factor))
        return self.stacking.total([copies * own.unit_power for own, copies in zip(sliding, self.copies, strict=True)])


def _under_other_load(loaded: LoadedMesh, factor: Array) -> Sliding:
    gearing = loaded.gearing
    return Sliding(LoadedMesh(gearing, factor * gearing.spectrum.torque, gearing.spectrum.speed))


class BearingFriction(NamedTuple):
    """The bearings of all shafts, or those of the planets of all stages. `pairs` has one item a stack."""

    stacking: Stacking
    pairs: Sequence[PairFriction]

    def under_load(self, factor: Array | None = None) -> Array:
        """In W, perhaps with every torque multiplied by a `factor`."""
        if factor is None:
            return self.stacking.total([pair.under_load for pair in self.pairs])
        return self.stacking.total(list(map(PairFriction.under_other_load, self.pairs, self.stacking.repeat(factor))))

    def in_oil(self, viscosity: Array) -> Array:
        return self.stacking.total(list(map(PairFriction.in_oil, self.pairs, self.stacking.repeat(viscosity))))


class Losses:
    """The losses that heat the oil, each in W as a mean over the running time.

    `shafts` run from input to output, and the first and the last have a seal.
    """

    def __init__(
        self,
        meshes: Sequence[MeshFriction],
        churning: Churning,
        bearings: Sequence[BearingFriction],
        shafts: Sequence[Shaft],
    ) -> None:
        self._meshes, self._churning, self._bearings = meshes, churning, bearings
        self._in_meshes = total([mesh.unit_power() for mesh in meshes])
        self.bearings_under_load = plain(total([pairs.under_load() for pairs in bearings]))
        rows = shafts[0].service.rows
        seals = [seal_friction(shaft.bearing.bore, shaft.plan.speed) for shaft in (shafts[0], shafts[-1])]
        self._seals = plain(total(seals) * rows.mean(rows.speed))

    def at(self, bath: Bath) -> dict[str, Array]:
        viscous = total([pairs.in_oil(bath.viscosity) for pairs in self._bearings])
        return {
            "mesh_loss": self._in_meshes * bath.lubricant_factor,
            "churning_loss": self._churning.power(bath),
            "bearing_loss": self.bearings_under_load + plain(viscous),
            "seal_loss": self._seals,
        }

    def load_factor_for(self, loss: Array, bath: Bath) -> Array:
        """The factor on every torque at which the unit has this `loss`; 0 if it loses more even without load.

        The part that the load causes is nearly a power of the torque, so secant steps on the logarithms find it.
        """
        shares = self.at(bath)
        unloaded_bearings = self._in_bearings(np.zeros(1))
        at_nominal_load = shares["mesh_loss"] + self.bearings_under_load - unloaded_bearings
        spare = loss - (total(list(shares.values())) - at_nominal_load)
        target = np.log(np.maximum(spare, _LEAST_SPARE))
        error = target - np.log(at_nominal_load)
        log_factor = step = error / _USUAL_EXPONENT
        for _ in range(_THERMAL_STEPS):
            factor = np.exp(log_factor)
            in_meshes = total([mesh.unit_power(factor) for mesh in self._meshes]) * bath.lubricant_factor
            previous, error = error, target - np.log(in_meshes + self._in_bearings(factor) - unloaded_bearings)
            exponent = np.clip((previous - error) / np.where(step == 0, 1.0, step), *_EXPONENTS)
            step = error / exponent
            log_factor = log_factor + step
        return np.where(spare <= 0, 0.0, np.exp(log_factor))

    def _in_bearings(self, factor: Array) -> Array:
        return total([pairs.under_load(factor) for pairs in self._bearings])


class HousingCooling:
    """The cooling of a `housing`, with a fan on the faster of the two outer shafts where there is one.

    A fan is as large as the housing is high, unless its tips would be too fast. A smaller one blows over less.
    """

    def __init__(self, given: Given, housing: Casing, fastest: Array, rows: Spectrum) -> None:
        diameter = np.minimum(housing.height, 2 * _FASTEST_FAN_TIP / (fastest * rows.speed.max()))
        blown_share = BLOWN_SHARE_OF_A_BOX * diameter / housing.height
        # Under a spectrum the fan cools as at one mean speed, and its loss goes with the cube of the speed.
        mean_speed = rows.mean(np.sqrt(rows.speed)) ** 2
        self._cooling = cooling = Cooling(
            np.atleast_1d(given["cooling"]), housing.surface, diameter, fastest * mean_speed, blown_share
        )
        self.conductance = plain(cooling.conductance(given["heat_transfer"]))
        self.fan_loss = plain(cooling.fan_loss() * rows.mean(rows.speed**3) / mean_speed**3)
        self.surface, self.housing_mass = cooling.surface, cooling.mass_factor * housing.mass

    def flags(self, ambient_temperature: Array) -> dict[str, Column]:
        return dict(self._cooling.flags(ambient_temperature))


class HeatBalance:
    """The oil `bath` in which the cooling sheds the `losses`. `settled` marks the designs that have one."""

    def __init__(self, given: Given, oil: Oil, losses: Losses, cooling: HousingCooling) -> None:
        self._given, self.losses, self.cooling = given, losses, cooling

        def heat(temperature: Array) -> Array:
            mean: Array = given["duty_share"] * total(list(losses.at(Bath(oil, plain(temperature))).values()))
            return mean

        temperature, self.settled = steady_temperature(heat, cooling.conductance, given["ambient_temperature"])
        self.bath = Bath(oil, plain(temperature))

    def thermal_factor(self) -> Array:
        """The factor on every torque that brings the oil to `oil_limit`, with all parts as they are."""
        given = self._given
        shed = self.cooling.conductance * (given["oil_limit"] - given["ambient_temperature"])
        return self.losses.load_factor_for(shed / given["duty_share"], Bath(self.bath.oil, given["oil_limit"]))
