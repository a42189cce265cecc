"""The inputs that each stage of a gear unit has: their declarations, and which stages the user has described."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.quantities import Input, grouped
from ..core.rating import Rating
from ..core.stacking import Stacking, are_alike
from ..gears.elementwise import given_or, in_any
from ..gears.given import Given, at_most_one, design_count
from ..gears.quantities.section import for_part

MOST_STAGES = 3
STAGE_NUMBERS = range(1, MOST_STAGES + 1)

_SAME_SHIFT = 1e-4


def priced(declared: Input) -> Input:
    """A whole unit always has a cost, so its materials and its oil must have a price."""
    if not declared.catalogue:
        return declared
    optional = tuple(name for name in declared.optional_properties if name != "relative_cost")
    return replace(declared, properties=(*declared.properties, "relative_cost"), optional_properties=optional)


def with_tensile_strength(declared: Input) -> Input:
    """The material of a gear that may be cut with its shaft."""
    return replace(declared, optional_properties=(*declared.optional_properties, "tensile_strength"))


class StageInputs:
    """The inputs of one stage, `declared` without a prefix. A stage exists if any of the `describing` ones is given.

    `untouched` has further values that say nothing, beside the defaults.
    """

    def __init__(
        self, declared: Sequence[Input], describing: Sequence[str], untouched: Mapping[str, float] | None = None
    ) -> None:
        self._declared, self._describing = declared, describing
        self._names = {
            number: {item.name: f"stage{number}_{item.name}" for item in declared} for number in STAGE_NUMBERS
        }
        self._untouched = {item.name: item.default_value for item in declared if not item.catalogue} | {
            **(untouched or {})
        }

    def declarations(self, stage: int, ratio: Input) -> list[Input]:
        """Under the stage's prefix. Every stage but the last possible one also has its `ratio`."""
        own = []
        for declared in map(priced, self._declared):
            if declared.name == "relief_ratio":
                declared = replace(declared, otherwise="from tip_relief, or the unit's relief_ratio")
            if declared.required and stage > 1:
                declared = replace(declared, otherwise="no such stage")
            if declared.catalogue and stage > 1:
                declared = replace(declared, only_if=f"the unit has a stage {stage}")
            if declared.name == "face_width" and stage < MOST_STAGES:
                own.append(ratio)
            own.append(declared)
        return grouped(f"Stage {stage}", (for_part(declared, f"stage{stage}_", f"stage {stage}") for declared in own))

    def of_stage(self, given: Given, number: int) -> dict[str, Any]:
        """The unit's inputs, with those of this stage under their plain names."""
        own = {name: given[name] for name in _of_the_unit(tuple(given))}
        own |= {name: given[full] for name, full in self._names[number].items()}
        at_most_one(own, "tip_relief", "relief_ratio", prefix=f"stage{number}_")
        if own["tip_relief"] is None and own["relief_ratio"] is None:
            own["relief_ratio"] = given["relief_ratio"]
        return own

    def count(self, given: Given) -> int:
        if given["stages"] is not None:
            # An impossible count is already a fault of those designs.
            return int(np.clip(np.nan_to_num(np.ravel(given["stages"])[0]), 1, MOST_STAGES))
        described = (
            n for n, names in self._names.items() if any(given[names[key]] is not None for key in self._describing)
        )
        return max(described, default=1)

    def idle(self, given: Given, count: int) -> list[str]:
        """What is given and has no effect. That is a mistake, unless `stages` was set to leave it out."""
        untouched = {f"stage{number}_ratio": None for number in range(count, MOST_STAGES)} | {
            self._names[number][name]: value
            for number in STAGE_NUMBERS[count:]
            for name, value in self._untouched.items()
        }
        idle = [name for name, value in untouched.items() if given[name] is not None and in_any(given[name] != value)]
        if idle and given["stages"] is None:
            raise InputError(
                f"{idle[0]} has no effect: stage {count} is the last one described, and it takes what is left of the "
                "ratio. Remove it, or describe a further stage."
            )
        return idle


@cache
def _of_the_unit(names: tuple[str, ...]) -> list[str]:
    return [name for name in names if not name.startswith("stage")]


class CutStages:
    """The stages of a unit as they are cut. None of it depends on the load.

    `ratio` is that of the whole unit. Designs with the same `arrangement` have their parts in the same places.
    `inputs` has those of each stage, and `stacking` says how the stages are rated together.
    """

    ratio: Array
    arrangement: Array
    inputs: list[Given]
    stacking: Stacking

    def __init__(self, given: Given, inputs: StageInputs) -> None:
        at_most_one(given, "ratio", "output_speed")
        by_speed = given["output_speed"] is not None
        self.wanted_ratio: Array | None = given["speed"] / given["output_speed"] if by_speed else given["ratio"]
        self.count = inputs.count(given)
        self.idle_inputs = inputs.idle(given, self.count)
        self.rounding = Rating({})
        """The shifts that rounded centre distances leave, with a flag wherever another one was given."""

    def stack(self, given: Given) -> list[Given]:
        """The inputs of each stack. Stages that are described by different inputs stay apart."""
        designs = design_count(given)
        self.stacking = Stacking(self.count, designs, together=designs > 1 and are_alike(self.inputs))
        return self.stacking.join(self.inputs)

    def note_rounding(self, gear: str, shifts: Sequence[Array]) -> None:
        """`shifts` has that of this `gear` in each stage, as it is cut."""
        for number, (own, shift) in enumerate(zip(self.inputs, shifts, strict=True), start=1):
            if own["centre_distance_step"] is None or own["centre_distance"] is not None:
                continue
            given_name, name = f"stage{number}_{gear}_shift", f"stage{number}_cut_{gear}_shift"
            flags = self.rounding.flags
            if (asked := own[f"{gear}_shift"]) is not None:
                text = f"centre_distance_step changes {given_name}: cut the {gear} with {name}"
                flags[text] = np.abs(shift - asked) > _SAME_SHIFT
            self.rounding = Rating({**self.rounding, name: shift}, flags=flags)

    def share(self, number: int, stated: Array | None, left: Array | None, teeth: str) -> Array:
        """A stage's wanted ratio: as `stated`, or an even share of what is `left`. `teeth` could stand for it."""
        if stated is None and left is None:
            raise InputError(f"the unit needs a value for ratio, or for stage{number}_{teeth}.")
        return given_or(stated, given_or(left, 1.0) ** (1 / (self.count - number + 1)))
