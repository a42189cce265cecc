"""The two equal bearings of a shaft or a planet under a load spectrum: life, static safety and friction.

The drive may turn either way, so each figure is that of the worse bearing with the thrust in the worse direction.
Arrays for the rows of a spectrum have the shape (rows, designs).
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..core.arrays import Array, Mask
from ..core.quantities import Table
from ..gears.elementwise import in_any, where
from . import bearing_rating as iso
from .bearing_sizes import Indices, PerDesign, RollingBearing, take

Forces = tuple[Array, Array, Array]
"""The radial loads on the two bearings and the outer thrust, as magnitudes in N."""
ForcesAt = Callable[[Array, Array], Forces]
"""The forces at a torque and a speed, which are multiples of the nominal ones."""

THIN_OIL = f"the viscosity ratio of a bearing is below {iso.LEAST_VISCOSITY_RATIO}, outside the range of ISO 281"

_NONE = np.zeros(1)


@dataclass(frozen=True)
class PairLoads(PerDesign):
    """What loads a pair of bearings, at nominal torque and speed."""

    def on(self, bearing: RollingBearing) -> ForcesAt:
        """The loads on these bearings."""
        raise NotImplementedError

    def at_least(self, mildest: RollingBearing, torque: Array, speed: Array) -> Forces:
        """Loads no worse than those on any bearing with no greater setback, and no smaller bore or load centre."""
        return self.on(mildest)(torque, speed)


@dataclass(frozen=True)
class FixedLoads(PairLoads):
    """Loads in N that are in proportion to the torque, whatever the size of the bearings."""

    first: Array
    second: Array
    axial: Array

    def on(self, bearing: RollingBearing) -> ForcesAt:
        return lambda torque, _: (self.first * torque, self.second * torque, self.axial * torque)


@dataclass(frozen=True)
class PlanetLoads(PairLoads):
    """The forces in N on one planet, which its two bearings share. `outward` is that of the teeth."""

    along_orbit: Array
    outward: Array
    centrifugal: Array

    def on(self, bearing: RollingBearing) -> ForcesAt:
        return self._forces

    def _forces(self, torque: Array, speed: Array) -> Forces:
        across_orbit = self.outward * torque + self.centrifugal * speed**2
        each = np.sqrt((self.along_orbit * torque) ** 2 + across_orbit**2) / 2
        return each, each, np.zeros(1)


@dataclass(frozen=True)
class Spectrum:
    """Rows of torque and speed over the nominal ones, and shares of the time that sum to 1; shape (rows, 1).

    The default is the constant nominal load.
    """

    torque: Array = field(default_factory=lambda: np.ones((1, 1)))
    speed: Array = field(default_factory=lambda: np.ones((1, 1)))
    share: Array = field(default_factory=lambda: np.ones((1, 1)))

    @classmethod
    def of_rows(cls, torque: Array, speed: Array, share: Array) -> "Spectrum":
        """From the columns of a table. The shares are scaled to a sum of 1, and rows without a share are left out."""
        used = share > 0
        return cls(torque[used, None], speed[used, None], share[used, None] / share.sum())

    @classmethod
    def of_table(cls, table: Table | None) -> "Spectrum":
        """From the input `load_spectrum`, whose speed may be left out."""
        if table is None:
            return cls()
        columns = table.columns
        return cls.of_rows(columns["torque"], np.nan_to_num(columns["speed"], nan=1.0), columns["share"])

    def mean(self, values: Array) -> Array:
        """The mean over time of values that have the rows along their first axis."""
        mean: Array = values[0] if len(self.share) == 1 else (values * self.share).sum(axis=0)
        return mean


@dataclass(frozen=True)
class Duty:
    """The `loads` of a pair at the nominal `speed` in rad/s, and how they vary.

    `load_factor`, such as K_A, multiplies the torque for the life but not for the friction. `peak` is the highest
    torque over the nominal one, for the static safety; it counts as at least `load_factor` times the greatest row.
    """

    loads: PairLoads
    speed: Array
    spectrum: Spectrum = field(default_factory=Spectrum)
    load_factor: Array = field(default_factory=lambda: np.ones(1))
    peak: Array = field(default_factory=lambda: np.zeros(1))

    def take(self, designs: Indices) -> "Duty":
        speed, load_factor, peak = (take(column, designs) for column in (self.speed, self.load_factor, self.peak))
        return Duty(self.loads.take(designs), speed, self.spectrum, load_factor, peak)

    @property
    def for_life(self) -> tuple[Array, Array]:
        """The torque and the speed of each row, over the nominal ones."""
        return self.spectrum.torque * self.load_factor, self.spectrum.speed

    @property
    def at_peak(self) -> tuple[Array, Array]:
        """The highest torque and the highest speed, over the nominal ones."""
        return np.maximum(self.peak, self.spectrum.torque.max() * self.load_factor), self.spectrum.speed.max(axis=0)

    @property
    def top_speed(self) -> Array:
        top: Array = self.speed * self.spectrum.speed.max()
        return top


@dataclass(frozen=True)
class Lubrication(PerDesign):
    """The oil's kinematic `viscosity` in m²/s in the running bearings, and its `cleanliness` e_C."""

    viscosity: Array
    cleanliness: Array


def _thrust_on(bearing: RollingBearing, own: Array, other: Array, axial: Array) -> Array:
    """The axial load on a bearing with the radial load `own`, when the outer thrust pushes on it."""
    if not in_any(bearing.is_tapered):
        return axial
    factor = bearing.axial_factor
    return where(bearing.is_tapered, iso.tapered_thrust(own, factor, other, factor, axial), axial)


def worse_dynamic_load(bearing: RollingBearing, forces: Forces) -> Array:
    """The greatest equivalent load P in N on either bearing.

    A tapered bearing also takes the thrust of the other's cone, which makes the less loaded one the worse under thrust.
    """
    first, second, axial = forces
    greater, lesser = np.maximum(first, second), np.minimum(first, second)
    pushed = where(bearing.is_tapered, lesser, greater)
    return np.maximum(greater, iso.dynamic_load(bearing, pushed, _thrust_on(bearing, pushed, greater, axial)))


def worse_static_load(bearing: RollingBearing, forces: Forces) -> Array:
    """The greatest equivalent static load P₀ in N on either bearing."""
    first, second, axial = forces
    if not in_any(bearing.is_tapered):
        return iso.static_load(bearing, np.maximum(first, second), axial)
    return np.maximum(
        iso.static_load(bearing, first, _thrust_on(bearing, first, second, axial)),
        iso.static_load(bearing, second, _thrust_on(bearing, second, first, axial)),
    )


def _life(damage_rates: Array) -> Array:
    with np.errstate(divide="ignore"):
        life: Array = 1 / damage_rates.sum(axis=0)
    return life


class BearingPair:
    """Two `bearing`s in their `duty`. Lives are running times in s for 90 % survival, by the linear damage rule.

    >>> from .bearing_sizes import described_bearing
    >>> one = np.ones(1)
    >>> ball = described_bearing(np.array(["ball"]), {"dynamic_rating": 40e3 * one, "static_rating": 24e3 * one})
    >>> BearingPair(ball, Duty(FixedLoads(4e3 * one, 1e3 * one, 0 * one), 2e3 * np.pi * one)).basic_life.round()
    array([1000000.])
    """

    def __init__(self, bearing: RollingBearing, duty: Duty) -> None:
        self.bearing, self.duty = bearing, duty
        self._speeds = duty.spectrum.speed * duty.speed
        self._loads_at = duty.loads.on(bearing)
        self._forces = self._loads_at(*duty.for_life)
        self._loads = worse_dynamic_load(bearing, self._forces)
        self._damage_rates = iso.damage_rate(bearing, self._loads, duty.spectrum.share * self._speeds)
        self.basic_life = _life(self._damage_rates)

    def equivalent_load(self) -> Array:
        """The constant load P in N that gives the basic life at the mean speed."""
        mean_speed = (self.duty.spectrum.share * self._speeds).sum(axis=0)
        at_rating = iso.damage_rate(self.bearing, self.bearing.dynamic_rating, mean_speed)
        rating_over_load: Array = (at_rating * self.basic_life) ** (1 / iso.life_exponent(self.bearing))
        return self.bearing.dynamic_rating / rating_over_load

    def modified_life(self, oil: Lubrication) -> Array:
        """With the life factor a_ISO of each row's own load and speed."""
        factors = iso.life_factor(self.bearing, self._loads, self._viscosity_ratios(oil), oil.cleanliness)
        return _life(self._damage_rates / factors)

    def life(self, oil: Lubrication | None) -> Array:
        """The lesser of the basic and the modified life, so that a good oil never shrinks a bearing."""
        return self.basic_life if oil is None else np.minimum(self.basic_life, self.modified_life(oil))

    @cached_property
    def static_load(self) -> Array:
        """P₀ in N at the peak load."""
        return worse_static_load(self.bearing, self._loads_at(*self.duty.at_peak))

    def static_safety(self) -> Array:
        """C₀/P₀ at the peak load."""
        with np.errstate(divide="ignore"):
            return self.bearing.static_rating / self.static_load

    def least_viscosity_ratio(self, oil: Lubrication) -> Array:
        """κ of the slowest row that turns."""
        least: Array = np.where(self._speeds > 0, self._viscosity_ratios(oil), np.inf).min(axis=0)
        return least

    def flags(self, oil: Lubrication) -> dict[str, Mask]:
        """Where the bearings are beyond their maker's limits, or beyond those of the life equation."""
        load = np.where(self._speeds > 0, self._loads, 0.0).max(axis=0)
        axial = np.atleast_2d(self._forces[2]).max(axis=0)
        flags = iso.range_flags(self.bearing, load, axial, self.duty.top_speed)
        return flags | {THIN_OIL: self.least_viscosity_ratio(oil) < iso.LEAST_VISCOSITY_RATIO}

    def faults(self) -> dict[str, Mask]:
        is_cylindrical = ~self.bearing.is_ball & ~self.bearing.is_tapered
        return {iso.NO_THRUST: is_cylindrical & (np.atleast_2d(self._forces[2]).max(axis=0) > 0)}

    def _viscosity_ratios(self, oil: Lubrication) -> Array:
        return oil.viscosity / iso.rated_viscosity(self.bearing.mean_diameter, self._speeds)


def load_loss(bearing: RollingBearing, duty: Duty) -> Array:
    """The mean power in W that the load costs in both bearings. It does not depend on the oil."""
    spectrum = duty.spectrum
    first, second, axial = duty.loads.on(bearing)(spectrum.torque, spectrum.speed)

    def torque(pushed: Array, other: Array) -> Array:
        thrust = _thrust_on(bearing, pushed, other, axial)
        return iso.load_torque(bearing, pushed, thrust) + iso.load_torque(bearing, other, thrust - axial)

    if not in_any(
        ~bearing.is_tapered
    ):  # the same in closed form: each of the two carries the greater load's cone thrust
        loads = 2 * (np.maximum(first, second) + bearing.axial_factor * axial)
        worse = bearing.load_friction_factor * bearing.mean_diameter * loads
    else:
        worse = np.maximum(torque(first, second), torque(second, first))
    return duty.speed * spectrum.mean(worse * spectrum.speed)


def viscous_loss(bearing: RollingBearing, duty: Duty) -> Callable[[Array], Array]:
    """The mean power in W that oil of a kinematic viscosity in m²/s costs in both bearings.

    A heat balance asks many times, so all but the viscosity is worked out once.
    """
    speeds = duty.spectrum.speed * duty.speed
    least_power = 2 * iso.viscous_torque(bearing, _NONE, _NONE) * speeds
    growing_power = least_power * np.cbrt(speeds / iso.LEAST_VISCOSITY_TIMES_SPEED) ** 2

    def power(viscosity: Array) -> Array:
        return duty.spectrum.mean(np.maximum(growing_power * np.cbrt(viscosity) ** 2, least_power))

    return power


class PairFriction:
    """The mean losses in W of `count` equal pairs of bearings in their `duty`."""

    def __init__(self, bearing: RollingBearing, duty: Duty, count: Array | float = 1.0) -> None:
        self._bearing, self._duty, self._count = bearing, duty, count
        self._viscous = viscous_loss(bearing, duty)
        self.under_load: Array = count * load_loss(bearing, duty)

    def in_oil(self, viscosity: Array) -> Array:
        """The part that an oil of this kinematic viscosity in m²/s causes."""
        return self._count * self._viscous(viscosity)

    def under_other_load(self, factor: Array) -> Array:
        """`under_load` with every torque multiplied by `factor`."""
        rows = replace(self._duty.spectrum, torque=self._duty.spectrum.torque * factor)
        return self._count * load_loss(self._bearing, replace(self._duty, spectrum=rows))
