"""The loads on a shaft across a housing: those of its gears, and an overhung load on its end.

Places are measured from the housing's first inner wall. Every figure is that of the worse sense of rotation, with the
overhung load in its worst direction.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Literal

import numpy as np

from ..core.arrays import Array
from ..gears.elementwise import in_any, scalar
from .bearing_pairs import Forces, ForcesAt, PairLoads
from .bearing_sizes import RollingBearing
from .shafts import GearLoad

# Estimates, in diameters of the bearing seat: the room for cover and seal, and the end beyond it that takes a coupling.
SEAL_LENGTH, END_LENGTH = 0.5, 2.0
SHAFT_END = SEAL_LENGTH + END_LENGTH


def overhang(seat: Array, load_centre: Array) -> Array:
    """c in m, to the middle of the shaft's end from the near bearing's `load_centre` behind its outer face."""
    return load_centre + (SEAL_LENGTH + END_LENGTH / 2) * seat


@dataclass(frozen=True)
class ShaftGear:
    """A gear on a shaft. `width` is the length that it takes: a pinion's face, or a wheel's hub.

    A pinion is cut with its shaft and has a `root_diameter`. A wheel has none, and is keyed.
    """

    load: GearLoad
    width: Array
    root_diameter: Array | None = None


@dataclass(frozen=True)
class Reactions(PairLoads):
    """The sums of a shaft's forces and of their moments about the first wall, from which its bearings' loads follow.

    A wider bearing lengthens the span and a tapered one shortens it, so each candidate gets its own loads.
    """

    inner_width: Array
    tangential: Array
    tangential_moment: Array
    radial: Array
    radial_moment: Array
    tilting: Array
    axial: Array
    overhung_at_first: Array
    overhung_at_second: Array

    def on(self, bearing: RollingBearing) -> ForcesAt:
        """An overhung load F adds F (L + c)/L to the near bearing and F c/L to the far one, whatever the torque."""
        first, second, levered = self._parts(bearing)
        at_first, at_second = self.overhung_at_first + levered, self.overhung_at_second + levered
        return lambda torque, _: (first * torque + at_first, second * torque + at_second, self.axial * torque)

    def at_least(self, mildest: RollingBearing, torque: Array, speed: Array) -> Forces:
        """As the span shortens, the gears' greater reaction grows, and so does the sum of both reactions."""
        first, second, levered = self._parts(mildest)
        both = (first + second) * torque + (self.overhung_load + 2 * levered)
        greater = np.maximum(np.maximum(first, second) * torque + levered, both / 2)
        return greater, both - greater, self.axial * torque

    def to_gears(self, setback: Array) -> tuple[Array, Array]:
        """The two reactions to the gears at nominal torque, in bearings that carry `setback` behind the walls."""
        span = self.inner_width + 2 * setback
        far_tangential = (self.tangential_moment + self.tangential * setback) / span
        far_radial = (self.radial_moment + self.radial * setback) / span
        tilting = np.abs(self.tilting) / span
        first = np.sqrt((self.tangential - far_tangential) ** 2 + (np.abs(self.radial - far_radial) + tilting) ** 2)
        second = np.sqrt(far_tangential**2 + (np.abs(far_radial) + tilting) ** 2)
        return first, second

    @property
    def overhung_load(self) -> Array:
        return self.overhung_at_first + self.overhung_at_second

    def _parts(self, bearing: RollingBearing) -> tuple[Array, Array, Array]:
        """The two reactions to the gears, and F c/L."""
        setback, levered = bearing.setback, self.overhung_load
        if in_any(levered != 0):
            levered = levered * overhang(bearing.bore, bearing.load_centre) / (self.inner_width + 2 * setback)
        return *self.to_gears(setback), levered


@dataclass(frozen=True)
class LoadedShaft:
    """A shaft with its `gears` and its nominal `torque` in N·m, between two walls `inner_width` apart.

    `end` is the wall through which it leaves the housing, or None for a countershaft. `overhung_load` in N acts on that
    end, and is not multiplied by any factor on the torque. A shaft without gears, as in a planetary unit, is allowed.
    """

    gears: Sequence[ShaftGear]
    torque: Array
    inner_width: Array
    end: Literal["first", "second"] | None = None
    overhung_load: Array = field(default_factory=lambda: np.zeros(1))

    def __post_init__(self) -> None:
        if self.end is None and in_any(self.overhung_load != 0):
            raise ValueError("an overhung load needs a shaft with an end.")

    @property
    def free_lengths(self) -> tuple[Array, Array]:
        """From each wall to the middle of the nearest gear."""
        if not self.gears:
            return np.zeros(1), np.zeros(1)
        return self.gears[0].load.place, self.inner_width - self.gears[-1].load.place

    def reactions(self) -> Reactions:
        """The `loads` for the `Duty` of this shaft's bearings."""
        loads, none = [gear.load for gear in self.gears], np.zeros(1)

        def total(parts: Iterable[Array]) -> Array:
            return reduce(np.add, parts) if loads else none

        return Reactions(
            inner_width=self.inner_width,
            tangential=total(load.tangential for load in loads),
            tangential_moment=total(load.tangential * load.place for load in loads),
            radial=total(load.radial for load in loads),
            radial_moment=total(load.radial * load.place for load in loads),
            tilting=total(load.tilting for load in loads),
            axial=np.abs(total(load.axial for load in loads)),
            overhung_at_first=self.overhung_load if self.end == "first" else none,
            overhung_at_second=self.overhung_load if self.end == "second" else none,
        )

    def moment_from_gears(self, place: Array, setback: Array) -> Array:
        """The bending moment in N·m at nominal torque, between bearings that carry `setback` behind the walls.

        At a gear, its tilting moment makes a step, and the greater side is taken.
        """
        if not self.gears:
            return np.zeros_like(place)
        span = self.inner_width + 2 * setback
        from_first = (place + setback) / span
        tangential = radial = just_before = just_after = scalar(0.0)
        for load in (gear.load for gear in self.gears):
            own = (load.place + setback) / span
            lever = span * np.minimum(own, from_first) * (1 - np.maximum(own, from_first))
            tangential, radial = tangential + load.tangential * lever, radial + load.radial * lever
            just_before = just_before + load.tilting * (from_first - (load.place < place))
            just_after = just_after + load.tilting * (from_first - (load.place <= place))
        tilting = np.maximum(np.abs(just_before), np.abs(just_after))
        moment: Array = np.sqrt(tangential**2 + (np.abs(radial) + tilting) ** 2)
        return moment

    def moment_from_overhang(self, place: Array, setback: Array, arm: Array) -> Array:
        """F c at the near bearing, where `arm` is c, falling to 0 at the far one."""
        from_first = (place + setback) / (self.inner_width + 2 * setback)
        return self.overhung_load * arm * (1 - from_first if self.end == "first" else from_first)
