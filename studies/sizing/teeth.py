"""The numbers of teeth that the models will derive, worked out ahead of them.

Most candidates miss the ratio or have teeth with a common factor. To see that here costs far less than to rate them.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...optim.arrays import Array, Mask

MOST_TEETH = 150
_FEWEST_TEETH = 5  # that the models give a gear
_ROUND_OFF = 1e-12

Values = Mapping[str, Array]
"""The inputs of a batch, with lengths in mm and angles in degrees."""


class Teeth(NamedTuple):
    """`counts` has a column for each gear, and the next three have one for each stage.

    A stage that is not `sound` breaks a rule of the study. Its `capacity` goes roughly as the torque that a millimetre
    of its face carries. The last stage keeps its teeth, and the unit its tolerance, while the logarithm of the earlier
    stages' ratio lies between the two columns of `leeway`.
    """

    counts: Array
    ratios: Array
    capacities: Array
    sound: Mask
    leeway: Array

    @property
    def usable(self) -> Mask:
        earlier = np.log(self.ratios[:, :-1]).sum(axis=1)
        usable: Mask = self.sound.all(axis=1) & (self.leeway[:, 0] <= earlier) & (earlier <= self.leeway[:, 1])
        return usable


def helical_teeth(values: Values, *, stages: int, ratio: float, tolerance: float) -> Teeth:
    gears, ratios, capacities = [], list[Array](), []
    for number in range(1, stages + 1):
        own = _of_stage(values, number)
        fitting = 2 * own["centre_distance"] * np.cos(np.radians(own["helix_angle"])) / own["module"]
        both = np.floor(fitting + 1e-9) - own["teeth_short"]
        wanted = own.get("ratio", ratio / np.prod(ratios, axis=0))
        pinion = np.maximum(np.rint(both / (1 + wanted)), _FEWEST_TEETH)
        wheel = np.maximum(both - pinion, _FEWEST_TEETH)
        gears.append((pinion, wheel))
        ratios.append(wheel / pinion)
        capacities.append(_capacity(own["centre_distance"], pinion, wheel))
    same_teeth = [ratio / np.maximum(both / (pinion + half) - 1, 1e-9) for half in (-0.5, 0.5)]
    in_tolerance = [ratio * (1 + side * tolerance) / ratios[-1] for side in (-1, 1)]
    return _judged(gears, ratios, capacities, same_teeth, in_tolerance)


def planetary_teeth(values: Values, *, stages: int, ratio: float, tolerance: float) -> Teeth:
    gears, ratios, capacities, span = [], list[Array](), [], max(ratio, 1 / ratio)
    for number in range(1, stages + 1):
        own = _of_stage(values, number)
        sun, planets = own["sun_teeth"], own["planets"]
        wanted = own.get("ratio", span / np.prod(ratios, axis=0))
        ring = np.maximum(planets * np.rint(sun * wanted / planets) - sun, 1)
        planet = np.maximum(np.floor((ring - sun) / 2) - own["planet_teeth_short"], _FEWEST_TEETH)
        gears.append((sun, planet, ring))
        ratios.append(1 + ring / sun)
        # More planets share the load less evenly.
        capacities.append(np.sqrt(planets) * _capacity(own["module"] * (sun + planet) / 2, sun, planet))
    same_teeth = [span / np.maximum(ratios[-1] + half * planets / sun, 1e-9) for half in (0.5, -0.5)]
    factors = (1 - tolerance, 1 + tolerance) if ratio > 1 else (1 / (1 + tolerance), 1 / max(1 - tolerance, 1e-9))
    return _judged(gears, ratios, capacities, same_teeth, [span * factor / ratios[-1] for factor in factors])


def _of_stage(values: Values, number: int) -> Values:
    prefix = f"stage{number}_"
    return {name.removeprefix(prefix): column for name, column in values.items() if name.startswith(prefix)}


def _capacity(centre_distance: Array, driving: Array, driven: Array) -> Array:
    """Against pitting: d₁² u / (u + 1)."""
    return (2 * centre_distance * driving) ** 2 * driven / (driving + driven) ** 3


def _judged(
    gears: Sequence[Sequence[Array]],
    ratios: Sequence[Array],
    capacities: Sequence[Array],
    same_teeth: Sequence[Array],
    in_tolerance: Sequence[Array],
) -> Teeth:
    """`gears` has those of each stage in the order in which they mesh. The last two bound the earlier stages' ratio."""
    counts = np.array(gears).transpose(2, 0, 1)
    whole = counts.astype(int)
    sound = (np.gcd(whole[..., 1:], whole[..., :-1]) == 1).all(axis=2) & (counts <= MOST_TEETH).all(axis=2)
    bounds = [np.maximum(same_teeth[0], in_tolerance[0]), np.minimum(same_teeth[1], in_tolerance[1])]
    leeway = np.log(np.column_stack(bounds)) + np.array([-_ROUND_OFF, _ROUND_OFF])
    return Teeth(counts.reshape(len(counts), -1), np.column_stack(ratios), np.column_stack(capacities), sound, leeway)
