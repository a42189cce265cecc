"""What independent searches found at each end of the front, and whether they agree."""

from dataclasses import dataclass, field

import numpy as np

from ...arrays import Array
from ...scoring import UNLIMITED
from ...variables import Space
from .local_search import Best
from .populations import Step

# How near a search must come to the least cost. On real variables it ends exactly in its valley. With discrete ones,
# many designs are nearly as good as the best, and it ends on one of them.
_ON_REALS, _WITH_STEPS = 1e-3, 5e-3
# Where most searches end near the best, two within the tolerance confirm it. Where they scatter there are many valleys,
# and better ones may hide among them, so it takes three within half of it.
_MOST, _IF_MOST_ARE_NEAR, _IF_THEY_SCATTER = 0.75, 2, 3
_CLOSE, _NEAR = 0.5, 2.0  # as multiples of the tolerance
_WORTHWHILE = 1e-4  # least relative gain after which a lineage goes on
_NARROWEST, _WIDEST = 0.2, 100.0  # bounds on a cost's range over its size, within which the smaller of them counts
_NEAR_ZERO = 1e-4  # share of a cost's spread among random designs, below which its size does not count


@dataclass
class Lineage:
    """One independent search. It starts again around its own `best` design, and is `finished` once that brings no gain.

    It goes on while it has `steps_left` that its challengers have not `tried`.
    """

    best: Best | None = None
    finished: bool = False
    tried: set[Step] = field(default_factory=set)
    steps_left: bool = False

    @property
    def cost(self) -> float:
        """Infinite until it has a feasible design."""
        return self.best.score[1] if self.best and not self.best.score[0] else np.inf

    def reached(self, results: list[Best]) -> None:
        """Takes in the results of its latest islands."""
        best = min(results, key=lambda result: result.score)
        self.finished = self.best is not None and not self.steps_left and not best.beats(self.best.score, _WORTHWHILE)
        if self.best is None or best.score < self.best.score:
            self.best = best


class Evidence:
    """The `lineages` of each objective."""

    def __init__(self, space: Space, objectives: int) -> None:
        self._tolerance = _ON_REALS if space.smooth else _WITH_STEPS
        self._floors = np.zeros(objectives)
        self.lineages: list[list[Lineage]] = [[] for _ in range(objectives)]

    def calibrate(self, random_costs: Array) -> None:
        """Learns from random designs what counts as zero for each cost."""
        finite = [cost[np.abs(cost) < UNLIMITED] for cost in random_costs.T]
        self._floors = _NEAR_ZERO * np.array([np.median(cost) - cost.min() if len(cost) else 0.0 for cost in finite])

    def behind(self, objective: int, least: Array, ranges: Array) -> list[Lineage]:
        """The lineages that are neither finished nor close to the `least` cost, the best first."""
        close = least[objective] + _CLOSE * self._tolerances(least, ranges)[objective]
        lineages = [item for item in self.lineages[objective] if not item.finished and not item.cost <= close < np.inf]
        return sorted(lineages, key=lambda item: item.cost)

    def confirmed(self, least: Array, ranges: Array) -> list[int]:
        """The objectives whose `least` cost enough searches came near to, on a front with these `ranges`."""
        tolerances = self._tolerances(least, ranges)
        costs = [np.array([item.cost for item in lineages if item.best]) for lineages in self.lineages]
        ends = np.flatnonzero(np.isfinite(least)).tolist()
        return [end for end in ends if _agree(costs[end] - least[end], tolerances[end])]

    def _tolerances(self, least: Array, ranges: Array) -> Array:
        """A share of each cost's size.

        The range takes its place for a cost that is large but varies little, such as an efficiency, and for one that
        ends near zero.
        """
        sizes = np.abs(least)
        if len(least) > 1:
            sizes = np.where(ranges > _WIDEST * sizes, ranges, np.clip(ranges, _NARROWEST * sizes, sizes))
        tolerances: Array = self._tolerance * np.maximum(sizes, self._floors)
        return tolerances


def _agree(excess: Array, tolerance: float) -> bool:
    close, agreeing, near = (np.count_nonzero(excess <= factor * tolerance) for factor in (_CLOSE, 1, _NEAR))
    return bool(close >= _IF_THEY_SCATTER or (agreeing >= _IF_MOST_ARE_NEAR and near >= _MOST * len(excess)))
