"""The duty of a gear unit as its shafts, keys and bearings meet it."""

from functools import cached_property

import numpy as np

from ..core.arrays import Array
from ..core.catalogue import Catalogue, Properties
from ..gears import spectrum
from ..gears.elementwise import Value, given_or
from ..gears.given import Given, design_count
from ..parts.bearing_pairs import Duty, PairLoads, Spectrum
from ..parts.shaft_strength import ShaftSteel
from ..parts.sizing import sizing
from ..parts.stepped_shaft import ShaftDuty

CONTINUOUS = "continuous"
BEARING_KINDS = (CONTINUOUS, "tapered", "ball")

_LEAST_PEAK_FACTOR = 2.0  # a shaft must not yield at twice its running load, as when a motor starts


class Service:
    """What all shafts of a unit share, under the nominal input `torque`. All its designs have one `bearing_kind`.

    Parts are sized under `sizing_factor` times their nominal torque, and rated under `rating_factor` times it. The two
    differ only where `sizing_torque` or `sizing_factor` is given.
    """

    def __init__(self, given: Given, catalogue: Catalogue, torque: Array) -> None:
        self.given, self.catalogue, self.torque = given, catalogue, torque
        self.designs = design_count(given)
        self.power: Array = torque * given["speed"]
        self.spectrum = spectrum.Spectrum(given["load_spectrum"])
        """As the teeth take it, and `rows` as the bearings do."""
        self.rows = Spectrum.of_table(given["load_spectrum"])
        self.bearing_kind = str(np.ravel(given["bearing_kind"])[0])
        self.has_stepped_shafts = given["wanted_shaft_safety"] is not None
        self.sizing = sizing(given, torque)
        self.oversize: Value = 1.0 if given["sizing_torque"] is None else given["sizing_torque"] / torque
        self.sizing_factor: Array = np.atleast_1d(self.oversize * self.sizing["sizing_factor"])
        self.rating_factor: Array = np.atleast_1d(given["application_factor"])
        self._peak = np.atleast_1d(given_or(given["peak_torque"], 0.0) / torque)
        self._greatest_row = float(self.rows.torque.max())

    def bearing_duty(self, loads: PairLoads, speed: Array, factor: Array) -> Duty:
        return Duty(loads, np.atleast_1d(speed), self.rows, factor, self._peak)

    def shaft_duty(self, factor: Array) -> ShaftDuty:
        recurring = factor * self._greatest_row
        return ShaftDuty(recurring, np.maximum(self._peak / recurring, _LEAST_PEAK_FACTOR))

    @cached_property
    def sized_shaft_duty(self) -> ShaftDuty:
        return self.shaft_duty(self.sizing_factor)

    def steel(self, cut_gear: Properties | None) -> ShaftSteel:
        """That of a gear which is cut with the shaft, or else `shaft_steel`."""
        return self._shaft_steel if cut_gear is None else ShaftSteel.of_material(cut_gear)

    @cached_property
    def _shaft_steel(self) -> ShaftSteel:
        return ShaftSteel.named(np.atleast_1d(self.given["shaft_steel"]))
