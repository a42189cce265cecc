"""The stages of a gearbox as they are cut: each one's inputs, numbers of teeth and mesh."""

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..gears.elementwise import Pair, clip, collapsed, greatest, is_word, least
from ..gears.geometry import Mesh, teeth_for_ratio
from ..gears.given import Given
from ..gears.teeth import (
    cut_mesh,
    normal_module,
    pinion_for_sum,
    rounded_distance,
    teeth_that_fit,
    wheel_for_sum,
    wheel_sign,
)
from .quantities import STAGES
from .stage_inputs import MOST_STAGES, CutStages


class Stages(CutStages):
    """The inputs and the mesh of each stage, from input to output; and the same for each stack."""

    def __init__(self, given: Given) -> None:
        super().__init__(given, STAGES)
        self.idle_inputs += _idle_bearings(given, self.count)
        self.ratio = np.ones_like(given["speed"])[()]
        self.inputs, modules, teeth = [], [], []
        for number in range(1, self.count + 1):
            own, prefix = self._own_inputs(given, number), f"stage{number}_"
            model = f"a gearbox of {self.count} stages" if self.count > 1 else "gearbox"
            modules.append(normal_module(own, model, prefix))
            if own["face_width"] is None:
                raise InputError(f"{model} needs a value for {prefix}face_width [mm].")
            stated = given[f"{prefix}ratio"] if number < self.count else None
            pinion, wheel = self._teeth(own, modules[-1], stated, number)
            self.inputs.append(own)
            teeth.append((pinion, wheel))
            self.ratio = self.ratio * np.abs(wheel / pinion)

        self.stacked_inputs = self.stack(given)
        stacks = zip(self.stacked_inputs, self.stacking.join(modules), self.stacking.join(teeth), strict=True)
        self.stacked_meshes = [_cut(*stack, f"stage{number}_") for number, stack in enumerate(stacks, start=1)]
        self.meshes = self.stacking.split(self.stacked_meshes)
        self.note_rounding("wheel", [mesh.wheel.shift for mesh in self.meshes])
        self.arrangement = np.zeros(())
        for mesh in self.meshes:
            self.arrangement = 2 * self.arrangement + collapsed(mesh.increases_speed)

    def _own_inputs(self, given: Given, number: int) -> Given:
        """A stage's inputs under the names of `gear_pair`."""
        own = STAGES.of_stage(given, number)
        if given["peak_torque"] is not None:
            own["peak_torque"] = given["peak_torque"] * self.ratio
        if self.inputs:
            # The two gears on a countershaft have the same hand, so that their thrusts oppose.
            before = self.inputs[-1]
            right = is_word(before["helix_hand"], "right") == is_word(before["wheel_kind"], "internal")
            own["helix_hand"] = np.where(right, "right", "left")[()]
        return own

    def _teeth(self, own: Given, module: Array, stated: Array | None, number: int) -> Pair:
        """As given, or from the stage's `stated` ratio and its centre distance."""
        prefix, pinion, wheel = f"stage{number}_", own["pinion_teeth"], own["wheel_teeth"]
        if wheel is not None and stated is not None:
            raise InputError(f"{prefix}ratio and {prefix}wheel_teeth say the same thing. Give only one of them.")
        if own["centre_distance"] is None:
            if pinion is None:
                raise InputError(f"gearbox needs a value for {prefix}pinion_teeth, or for {prefix}centre_distance.")
            return pinion, teeth_for_ratio(pinion, self._share(stated, number)) if wheel is None else wheel

        teeth_sum = teeth_that_fit(own, module) - own["teeth_short"]
        if pinion is None:
            if wheel is not None:
                raise InputError(f"{prefix}wheel_teeth is given, so give {prefix}pinion_teeth too.")
            pinion = pinion_for_sum(own, teeth_sum, self._share(stated, number))
            return pinion, wheel_for_sum(own, pinion, teeth_sum)
        if wheel is not None:
            return pinion, wheel
        fitting = wheel_for_sum(own, pinion, teeth_sum)
        if stated is None and (number < self.count or self.wanted_ratio is None):
            return pinion, fitting
        return pinion, _compromise(pinion * self._share(stated, number), own["ratio_tolerance"], fitting)

    def _share(self, stated: Array | None, number: int) -> Array:
        """A stage's wanted ratio. The last stage makes up for the rounding of the others."""
        left = None if self.wanted_ratio is None else self.wanted_ratio / self.ratio
        return self.share(number, stated, left, "wheel_teeth")


def _cut(own: Given, module: Array, teeth: Pair, prefix: str) -> Mesh:
    """With a centre distance that is rounded, if that is asked for, in place of the wheel's shift."""
    signed = (teeth[0], wheel_sign(own) * teeth[1])
    if (distance := rounded_distance(own, module, signed, (own["pinion_shift"], own["wheel_shift"]))) is not None:
        own = {**own, "centre_distance": distance, "wheel_shift": None}
    return cut_mesh(own, module, teeth, prefix)


def _idle_bearings(given: Given, count: int) -> list[str]:
    """The bearings that are named for shafts which the unit lacks. That is a mistake, unless `stages` is set."""
    names = (f"shaft{number}_bearing" for number in range(count + 2, MOST_STAGES + 2))
    idle = [name for name in names if given[name] is not None]
    if idle and given["stages"] is None:
        raise InputError(f"{idle[0]} has no effect: the unit has {count + 1} shafts. Remove it.")
    return idle


def _compromise(wanted: Array, tolerance: Array, fitting: Array) -> Array:
    """The wheel nearest to the `wanted` teeth that fits the centre distance, as far as the ratio's tolerance allows.

    It fits with a usual profile shift if it is within one tooth of the `fitting` one.
    """
    nearest = greatest(np.rint(wanted), 1.0)
    fewest = least(np.ceil(wanted * (1 - tolerance)), nearest)
    most = greatest(np.floor(wanted * (1 + tolerance)), nearest)
    return clip(clip(nearest, fitting - 1, fitting + 1), fewest, most)
