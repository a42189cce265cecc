"""Prices on the constraints, which adapt until a population straddles its limits.

A lightest design lies in a corner between many limits, and a population that must stay feasible creeps there. With the
right price, a design that misses a limit by a little ranks where it would stand once it was corrected.
"""

from collections.abc import Sequence

import numpy as np

from ...arrays import Array
from ...scoring import UNLIMITED

_LEADERS = 0.2  # share of a population whose misses set the prices
# Share of the leaders that may miss each limit, at first and at the end. Islands take turns with the first ones.
_FIRST_TARGETS, _LAST_TARGET = (0.35, 0.5), 0.15
_RATE = 0.5  # change of a price's logarithm in one generation, if twice the wanted share misses its limit
_LOWEST = 0.1  # of a price, where 1 sets the spread of a margin equal to the spread of the cost
_DECAY = 0.1  # fall of that logarithm in a generation in which no leader misses the limit
_ROUND_OFF = 1e-12  # a smaller relative spread counts as none


class Penalties:
    """For each of the stacked islands, one of the `prices` for each side of each constraint."""

    def __init__(self, islands: int, bands: Sequence[tuple[int, int]]) -> None:
        self._targets, self.prices = np.resize(_FIRST_TARGETS, (islands, 1)), np.zeros((islands, 1))
        self._lower, self._upper = np.array(bands, dtype=np.intp).reshape(-1, 2).T

    def penalised(self, values: Array) -> Array:
        """From each design's cost and then its margins."""
        costs: Array = values[..., 0] - np.einsum("ijk,ik->ij", np.minimum(values[..., 1:], 0.0), self.prices)
        return costs

    def adapt(self, margins: Array, spreads: Array, progress: float) -> None:
        """From populations with their best first, whose search has come `progress` of its way."""
        shares = (margins[:, : max(int(_LEADERS * margins.shape[1]), 2)] < 0).mean(axis=1)
        # A population that is wider than a band misses it on both sides. At first only a drift to one side counts.
        opposite = np.zeros(shares.shape)
        opposite[:, self._lower], opposite[:, self._upper] = shares[:, self._upper], shares[:, self._lower]
        excess = np.maximum(shares - (1 - progress) * opposite, 0.0)
        targets = self._targets + progress * (_LAST_TARGET - self._targets)
        prices = self.prices * np.exp(np.where(shares > 0, _RATE * (excess / targets - 1), -_DECAY))
        self.prices = np.minimum(np.maximum(prices, _LOWEST * spreads[:, :1] / spreads[:, 1:]), UNLIMITED)


def spreads(values: Array) -> Array:
    """On each island, without the outer tenths; or with them where that leaves nothing; and 1 for a constant."""
    ordered, outer = np.sort(values, axis=1), values.shape[1] // 10
    inner, whole = ordered[:, -1 - outer] - ordered[:, outer], ordered[:, -1] - ordered[:, 0]
    noise = _ROUND_OFF * np.abs(ordered[:, outer])
    return np.where(inner > noise, inner, np.where(whole > noise, whole, 1.0))
