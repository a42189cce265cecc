"""Parallel keys with round ends: their sizes after DIN 6885-1, and the pressure on their sides."""

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array, Mask
from ..gears.elementwise import where

KEY_YIELD_STRENGTH = 430e6
"""Of cold-drawn key steel C45, in Pa; an estimate."""
BEYOND_THE_TABLE = "a shaft is outside the diameters of 12 to 230 mm for which keys are listed, so its key is estimated"

# DIN 6885-1, as transcribed in the repository hanslhansl/din6885, da35eb1. Each size serves up to its diameter, in mm.
_SMALLEST_SHAFT = 12e-3
_UP_TO, _WIDTH, _HEIGHT, _SHAFT_DEPTH = 1e-3 * np.array(
    [
        (17, 22, 30, 38, 44, 50, 58, 65, 75, 85, 95, 110, 130, 150, 170, 200, 230),
        (5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50),
        (5, 6, 7, 8, 8, 9, 10, 11, 12, 14, 14, 16, 18, 20, 22, 25, 28),
        (3, 3.5, 4, 5, 5, 5.5, 6, 7, 7.5, 9, 9, 10, 11, 12, 13, 15, 17),
    ]
)
_FROM, _FLANK = np.append(_SMALLEST_SHAFT, _UP_TO[:-1]), _HEIGHT - _SHAFT_DEPTH
_CAPACITY = _UP_TO**2 * _FLANK
_ALLOWED_SHARE = 0.9  # of the least yield strength of key, shaft and hub (transcribed)
_LONGEST = 1.3  # diameters; a longer key carries no more, because the shaft twists (recalled)
_TWO_KEYS = 1.5
_ROUND_OFF = 1e-9
_PAST_A_BOUNDARY = 1e-6

Number = Array | float


@dataclass(frozen=True)
class Key:
    """`count` keys, one or two, on a shaft of this `diameter`. Lengths are in m, torques in N·m and stresses in Pa.

    The torque includes the application factor, and `yield_strength` is the least of key, shaft and hub.

    >>> key = parallel_key(np.array([0.04]))
    >>> key.width, key.pressure(torque=300.0, hub_length=0.062).round(-6)
    (array([0.012]), array([1.e+08]))
    """

    diameter: Array
    width: Array
    height: Array
    shaft_depth: Array
    estimated: Mask
    count: Number = 1

    @property
    def longest_hub(self) -> Array:
        """The length beyond which a hub carries no more."""
        return _LONGEST * self.diameter + self.width

    def carrying_length(self, hub_length: Number) -> Array:
        """l: that of a key as long as the hub, without its round ends, and at most 1.3 diameters."""
        return np.clip(hub_length - self.width, 0.0, _LONGEST * self.diameter)

    def pressure(self, torque: Number, hub_length: Number) -> Array:
        """p = 2T/(d (h − t₁) l). Two keys carry 1.5 times as much as one."""
        with np.errstate(divide="ignore"):
            return self._line_load(torque) / self.carrying_length(hub_length)

    def safety(self, torque: Number, hub_length: Number, yield_strength: Number) -> Array:
        """0.9 of the yield strength over the pressure."""
        return _ALLOWED_SHARE * yield_strength * self.carrying_length(hub_length) / self._line_load(torque)

    def needed_hub_length(self, torque: Number, yield_strength: Number) -> Array:
        """For a safety of 1. Where even `longest_hub` is too short, that is returned, and its safety is below 1."""
        carrying = self._line_load(torque) / (_ALLOWED_SHARE * yield_strength) * (1 + _ROUND_OFF)
        return np.minimum(carrying + self.width, self.longest_hub)

    def _line_load(self, torque: Number) -> Array:
        """The pressure times the carrying length."""
        keys = where(self.count > 1, _TWO_KEYS, 1.0)
        return 2 * torque / (keys * self.diameter * (self.height - self.shaft_depth))


def parallel_key(diameter: Array, count: Number = 1) -> Key:
    """The key for a shaft of this `diameter` in m. A diameter on a boundary takes the smaller key.

    Outside the table, the nearest size is scaled with the diameter, and marked as `estimated`.
    """
    nudged = diameter * (1 - _ROUND_OFF)
    size = _UP_TO[:-1].searchsorted(nudged)
    estimated = (nudged <= _SMALLEST_SHAFT) | (nudged > _UP_TO[-1])
    scale = np.where(estimated, diameter / _UP_TO[size], 1.0)
    return Key(diameter, scale * _WIDTH[size], scale * _HEIGHT[size], scale * _SHAFT_DEPTH[size], estimated, count)


def diameter_for_key(torque: Array, yield_strength: Number, count: Number = 1) -> Array:
    """The least diameter in m on which a key of the greatest useful length carries this `torque` in N·m."""
    keys = where(count > 1, _TWO_KEYS, 1.0)
    needed = 2 * torque / (keys * _LONGEST * _ALLOWED_SHARE * yield_strength) * (1 + _ROUND_OFF)  # d² (h − t₁)
    size = _CAPACITY[:-1].searchsorted(needed)
    flank, over = _FLANK[size], _FROM[size] * (1 + _PAST_A_BOUNDARY)
    scaled = np.cbrt(needed * _UP_TO[size] / flank)
    outside = (scaled <= _SMALLEST_SHAFT) & (size == 0) | (scaled > _UP_TO[-1])
    least: Array = np.where(outside, scaled, np.maximum(np.sqrt(needed / flank), over))
    return least
