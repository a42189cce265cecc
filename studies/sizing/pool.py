"""Rated designs of one layout, with how far each misses its limits, and the choice of the best among them."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...optim.arrays import Array, Column, Mask, Rows
from ...optim.fronts import non_dominated, thinned
from ...optim.problem import Constraint, Designs

ESTIMATED = "estimated_bearings"
"""Its limit does not hold in a pool. It has a price instead, since a large unit cannot do without estimates."""

ESTIMATE_PRICE = 0.05
"""A design counts as this much worse for each shaft whose bearings are not from the table."""
KINDS = ("module", "planets", "worm_starts", "wheel_material")
"""Stages that differ in these lie in other valleys."""

# Each of these runs from its first value to its second in the course of a refinement.
_REACH = (0.4, 0.12)  # the largest usual change of a size, as a share
_TOLERANCE = (0.1, 0.01)  # a design that is worse by this share is chosen as a parent e times less often
_PRICE = (0.4, 3.0)  # of missing a limit by some share, as a share of the aim
_FAULT_WEIGHT = 2.0
_LABEL_FACTORS = np.random.default_rng(0).random(256)
_PARENTS, _OF_A_KIND = 50, 8  # for each stage
_BEST_FEASIBLE = 0.15  # share of the candidates that come from the best design that meets every limit
_FRONT_KEPT = 60


class Pace(NamedTuple):
    """How a refinement searches at a `step`, which runs from 0, a wide search, to 1."""

    step: float
    reach: float
    tolerance: float
    price: float

    @classmethod
    def at(cls, step: float) -> "Pace":
        return cls(step, *(first * (last / first) ** step for first, last in (_REACH, _TOLERANCE, _PRICE)))


class Aim(NamedTuple):
    """`cost` is to be least. It is a logarithm, so that a difference is a share."""

    cost: Callable[[Mapping[str, Column]], Array]
    estimates_count: bool = True
    mass_alone: bool = False


def weighted(loss_weight: float) -> Aim:
    """From the mass alone, at 0, to the loss alone, at 1."""

    def cost(values: Mapping[str, Column]) -> Array:
        mixed: Array = (1 - loss_weight) * np.log(values["mass"]) + loss_weight * np.log(values["power_loss"])
        return mixed

    return Aim(cost, mass_alone=not loss_weight)


@dataclass(frozen=True)
class Pool:
    """`misses` has the share by which each design misses each limit. `impossibility` is 0 unless it is beyond repair.

    `kinds` and `teeth` have a column for each stage, with one label for stages that are alike in those.
    """

    rows: Array
    designs: Designs
    misses: Mapping[str, Array]
    impossibility: Array
    kinds: Array
    teeth: Array

    def take(self, chosen: Rows) -> "Pool":
        misses = {name: column[chosen] for name, column in self.misses.items()}
        labels = (self.impossibility[chosen], self.kinds[chosen], self.teeth[chosen])
        return Pool(self.rows[chosen], self.designs.take(chosen), misses, *labels)

    def joined(self, other: "Pool | None") -> "Pool":
        if other is None:
            return self
        return Pool(
            np.vstack([self.rows, other.rows]),
            Designs.join([self.designs, other.designs]),
            {name: np.concatenate([column, other.misses[name]]) for name, column in self.misses.items()},
            np.concatenate([self.impossibility, other.impossibility]),
            np.vstack([self.kinds, other.kinds]),
            np.vstack([self.teeth, other.teeth]),
        )

    def best(self, aim: Aim, lifted: Collection[str] = ()) -> Rows:
        """The best design that meets every limit but the `lifted` ones; no row if there is none."""
        rows = np.flatnonzero(self._feasible(lifted))
        return rows[np.argsort(self._cost(aim)[rows], kind="stable")[:1]]

    def nearest(self, lifted: Collection[str]) -> Rows:
        return np.lexsort((self._missed(lifted), self.impossibility))[:1]

    def front(self, size: int = _FRONT_KEPT) -> Rows:
        """Of mass against loss, from the lightest on. None has more estimated bearings than the best by mass."""
        most = self._estimated[self.best(weighted(0.0))].max(initial=0)
        return self._front_of(self._feasible(()) & (self._estimated <= most), size)

    def fronts(self) -> Rows:
        """One for each number of estimated bearings."""
        feasible, estimated = self._feasible(()), self._estimated
        fronts = [self._front_of(feasible & (estimated == count), _FRONT_KEPT) for count in set(estimated[feasible])]
        return np.concatenate([np.empty(0, np.intp), *fronts])

    def parents(self, aim: Aim, lifted: Collection[str], price: float, tolerance: float) -> tuple[Rows, Array]:
        """For each stage the best design of each set of teeth, and only a few of a kind; with the odds of each.

        A miss costs its share times the `price`. A design that is worse by the `tolerance` has 1/e of the odds.
        """
        best, cost, missed = self.best(aim, lifted), self._cost(aim), self._missed(lifted)
        # Until some design meets every limit, hardly more than the misses counts.
        merit = cost + price * missed if len(best) else missed + tolerance * cost
        hopeless = (self.impossibility > 0) | ~np.isfinite(merit)
        merit = np.where(hopeless, merit[~hopeless].max(initial=0) + self.impossibility, merit)
        order, lists = np.argsort(merit, kind="stable"), []
        for teeth, kinds in zip(self.teeth.T, self.kinds.T, strict=True):
            own = order[place_in_group(teeth[order]) == 0]
            lists.append(own[place_in_group(kinds[own]) < _OF_A_KIND][:_PARENTS])
        weights = [np.exp((merit[order[0]] - merit[own]) / tolerance) for own in lists]
        odds = np.concatenate([own / own.sum() for own in weights]) * (1 - _BEST_FEASIBLE * len(best)) / len(lists)
        return np.concatenate([*lists, best]), np.append(odds, [_BEST_FEASIBLE] * len(best))

    @property
    def _estimated(self) -> Array:
        return np.nan_to_num(self.designs.values.get(ESTIMATED, np.zeros(len(self.rows))))

    def _cost(self, aim: Aim) -> Array:
        with np.errstate(all="ignore"):
            return aim.cost(self.designs.values) + ESTIMATE_PRICE * aim.estimates_count * self._estimated

    def _missed(self, lifted: Collection[str]) -> Array:
        counted = [column for name, column in self.misses.items() if name != ESTIMATED and name not in lifted]
        missed: Array = np.sum(counted, axis=0)
        return missed

    def _feasible(self, lifted: Collection[str]) -> Mask:
        feasible: Mask = (self._missed(lifted) == 0) & (self.impossibility == 0)
        return feasible

    def _front_of(self, which: Mask, size: int) -> Rows:
        rows = np.flatnonzero(which)
        costs = np.column_stack([self.designs.values[name][rows] for name in ("mass", "power_loss")])
        unbeaten = non_dominated(costs)
        chosen: Rows = rows[unbeaten[thinned(np.log(costs[unbeaten]), size)]]
        return chosen


def place_in_group(labels: Array) -> Rows:
    """For each element, how many before it have the same label."""
    order = np.argsort(labels, kind="stable")
    places = np.empty(len(labels), np.intp)
    places[order] = np.arange(len(labels)) - np.searchsorted(labels[order], labels[order])
    return places


def label(table: Array) -> Array:
    """One number for each row, which only equal rows share."""
    labels: Array = (table * _LABEL_FACTORS[: table.shape[1]]).sum(axis=1)
    return labels


def limit_miss(limit: Constraint, values: Array, scale: float) -> Array:
    """About the share of `scale` by which each value misses the limit."""
    return np.log1p(np.maximum(-limit.margin(values), 0.0) / scale)


def fault_size(amounts: Iterable[Column], count: int) -> Array:
    return np.nan_to_num(sum((np.maximum(amount, 0.0) for amount in amounts), np.zeros(count)))


def fault_miss(amounts: Iterable[Column], count: int) -> Array:
    """The lightest design lies against some faults, such as a bearing that just fits. So they count as misses."""
    return np.log1p(_FAULT_WEIGHT * fault_size(amounts, count))
