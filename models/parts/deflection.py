"""The bending of a stepped shaft on two bearings: M/EI integrated twice, in closed form."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array

Number = Array | float


class Load(NamedTuple):
    """A `force` and a `couple` in one plane, at a `place` along the shaft, which may lie outside the bearings.

    A positive force pushes towards positive deflection, and a positive couple turns towards positive slope.
    A leading axis of force or couple holds planes or load cases, which are then solved together.
    """

    place: Number
    force: Number
    couple: Number = 0.0


class Step(NamedTuple):
    """From `place` on, the shaft has this `diameter`."""

    place: Number
    diameter: Number


class ElasticLine:
    """The slope and the deflection of a solid shaft, without shear deformation, in any coherent units.

    `steps` come in order along the shaft, and the first diameter also holds before its place. `supports` are the places
    of the two bearings, which take no moment.

    >>> line = ElasticLine([Step(0.0, 0.05)], (0.0, 1.0), [Load(0.5, 1e3)], 210e9)
    >>> round(float(line.deflection(0.5)) * 1e6)  # F L³/(48 E I), in µm
    323
    """

    def __init__(
        self, steps: Sequence[Step], supports: tuple[Number, Number], loads: Sequence[Load], youngs_modulus: Number
    ) -> None:
        first, second = supports
        span = second - first
        on_second = -sum((load.force * (load.place - first) + load.couple) / span for load in loads)
        on_first = -sum(load.force for load in loads) - on_second
        self._loads = [*loads, Load(first, on_first), Load(second, on_second)]
        flexibilities = [64 / (np.pi * youngs_modulus * (step.diameter**2) ** 2) for step in steps]
        self._first_flexibility = flexibilities[0]
        self._changes = [
            (step.place, after - before)
            for step, before, after in zip(steps[1:], flexibilities, flexibilities[1:], strict=False)
        ]
        self._first = first
        slope_at_first, self._sag_at_first = self._integrals(first)
        slope_at_second, sag_at_second = self._integrals(second)
        self._chord = (sag_at_second - self._sag_at_first) / span
        self.support_slopes: tuple[Array, Array] = (slope_at_first - self._chord, slope_at_second - self._chord)

    def slope(self, place: Number) -> Array:
        """In rad."""
        return self._integrals(place)[0] - self._chord

    def deflection(self, place: Number) -> Array:
        return self._integrals(place)[1] - self._sag_at_first - self._chord * (place - self._first)

    def _integrals(self, place: Number) -> tuple[Array, Array]:
        """∫M/EI and ∫∫M/EI from the shaft's start, as sums over the loads and the changes of 1/EI before `place`."""
        slope, sag = np.zeros(()), np.zeros(())
        for load in self._loads:
            # For a unit couple, the two integrals are `plain` and `linear`; a force adds its lever to both.
            run = np.maximum(place - load.place, 0.0)
            if not np.count_nonzero(run):  # the load lies beyond this place in every design
                continue
            plain = self._first_flexibility * run
            linear = plain * run / 2
            force_slope, force_sag = linear, linear * run / 3
            for start, change in self._changes:
                lever = np.maximum(start - load.place, 0.0)
                remaining = np.maximum(run - lever, 0.0)
                own_plain = change * remaining
                own_linear = own_plain * remaining / 2
                plain, linear = plain + own_plain, linear + own_linear
                force_slope = force_slope + own_plain * lever + own_linear
                force_sag = force_sag + own_linear * (lever + remaining / 3)
            slope = slope + load.force * force_slope - load.couple * plain
            sag = sag + load.force * force_sag - load.couple * linear
        return slope, sag
