"""How two involute gears roll on each other without backlash: their angles, their shifts and their centre distance."""

import numpy as np

from ..core.arrays import Array
from .basic_rack import inverse_involute
from .elementwise import Pair


class Rolling:
    """All of a pair that does not depend on its tips, its roots or its width. The signs are those of `Mesh`.

    With a `centre_distance`, the sum of the shifts follows from it. Without one, it follows from the `shift_sum`.
    """

    def __init__(
        self,
        module: Array,
        teeth: Pair,
        shift_sum: Array,
        helix_angle: Array,
        pressure_angle: Array,
        centre_distance: Array | None = None,
    ) -> None:
        self.module, self.helix_angle = module, helix_angle
        self.cos_helix = np.cos(helix_angle)
        self.tan_normal, self.cos_normal = np.tan(pressure_angle), np.cos(pressure_angle)
        self.tan_transverse = self.tan_normal / self.cos_helix
        self.cos_transverse = 1 / np.sqrt(1 + self.tan_transverse**2)
        self.transverse_involute = self.tan_transverse - np.arctan(self.tan_transverse)

        teeth_sum = teeth[0] + teeth[1]
        self.reference_distance = module * teeth_sum / (2 * self.cos_helix)
        base_distance = self.reference_distance * self.cos_transverse
        if centre_distance is None:
            self._close_by_shifts(shift_sum, teeth_sum, base_distance)
        else:
            self._close_by_distance(centre_distance, teeth_sum, base_distance)

    def _close_by_shifts(self, shift_sum: Array, teeth_sum: Array, base_distance: Array) -> None:
        working_involute = self.transverse_involute + 2 * self.tan_normal * shift_sum / teeth_sum
        self.shift_sum, self._unreachable = shift_sum, -working_involute
        self.working_angle = inverse_involute(working_involute)
        self.tan_working = working_involute + self.working_angle
        self.cos_working = 1 / np.sqrt(1 + self.tan_working**2)
        self.centre_distance = base_distance / self.cos_working

    def _close_by_distance(self, centre_distance: Array, teeth_sum: Array, base_distance: Array) -> None:
        self.centre_distance, self.cos_working = centre_distance, base_distance / centre_distance
        self._unreachable = self.cos_working - 1 + 1e-12
        self.working_angle = np.arccos(self.cos_working)
        self.tan_working = np.tan(self.working_angle)
        opening = self.tan_working - self.working_angle - self.transverse_involute
        self.shift_sum = teeth_sum * opening / (2 * self.tan_normal)
