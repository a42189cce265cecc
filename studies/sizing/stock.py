"""The best stages that have been rated for each place in a unit. A stage is as good as the best unit that holds it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...optim.arrays import Array, Rows
from .chains import MassModel, fitting_chains
from .pool import place_in_group
from .stage_records import Records

_KEPT, _KEPT_OF_A_KIND, _KEPT_OF_THE_SAME_TEETH = 400, 100, 3
_PARENTS, _PARENTS_OF_A_KIND = 60, 12
# A stage is tried with the best of each other place, and with the best in some bands of ratio.
_BEST_PARTNERS, _BANDS, _RATIO_BAND = 8, 24, 0.015
_HOPELESS = 0.3  # a stage whose misses cost so much more than another's is not tried
_AGEING = 0.02  # a stage that finds no partners counts as this much worse with each batch
_STALE = 0.01  # of two ratings of a stage the newer holds, unless it is more doubtful by this


class Stock:
    """`stages` has the records of each place. Their faces stay within the columns of `widths`."""

    widths: Array

    def __init__(self) -> None:
        self.model = MassModel()
        self._stages: list[Records] = []
        self._merits: list[Array] = []

    def __bool__(self) -> bool:
        return bool(self._stages)

    @property
    def stages(self) -> list[Records]:
        return [
            replace(own, narrowest=np.maximum(own.narrowest, low), widest=np.minimum(own.widest, high))
            for own, low, high in zip(self._stages, *self.widths, strict=True)
        ]

    def add(self, stages: Sequence[Records], merits: Array) -> None:
        """The stages of designs with these merits. A stage is blamed only for what all of its units have missed."""
        earlier = list(zip(self._stages, self._merits, strict=True))
        self._stages, self._merits = [], []
        for index, own in enumerate(stages):
            known = merits
            if earlier:
                own, known = own.joined(earlier[index][0]), np.concatenate([merits, earlier[index][1] + _AGEING])
            order = np.argsort(own.doubt + _STALE * (np.arange(len(own)) >= len(merits)), kind="stable")
            _, surest, groups = np.unique(own.identity[order], return_index=True, return_inverse=True)
            blame, estimates, known = (
                _least_by(groups, column[order], len(surest)) for column in (own.blame, own.estimates, known)
            )
            self._stages.append(replace(own.take(order[surest]), blame=blame, estimates=estimates))
            self._merits.append(known)

    def pardon(self) -> None:
        """With another oil or cooling, the units might have missed less."""
        self._stages = [replace(own, blame=own.blame / 2) for own in self._stages]

    def rank(self, price: float, count: int) -> Rows:
        """Judges every stage with partners from the other places. Returns about `count` of the best chains."""
        stages, best = self.stages, []
        for index in reversed(range(len(stages))):
            among, miss = [self._partners(other) for other in range(len(stages))], price * stages[index].miss
            among[index] = np.flatnonzero(miss < miss.min() + _HOPELESS)
            chains = fitting_chains(stages, among)
            merits = self.model.forecast(stages, chains).merit(price)
            least = _least_by(chains[:, index], merits, len(stages[index]))
            self._merits[index] = np.where(np.isfinite(least), least, self._merits[index])
            share = min(count // len(stages), len(chains) - 1)
            good = merits <= np.partition(merits, share)[share] if len(chains) else False
            best.append(chains[good | (merits == least[chains[:, index]])])
        return np.vstack(best)

    def parents(self, index: int, tolerance: float) -> tuple[Rows, Array]:
        """The best stage of each set of teeth, and only a few of a kind; with the odds of each, as in a pool."""
        order = self._varied_best(index, 1, _PARENTS_OF_A_KIND)[:_PARENTS]
        merits = np.minimum(self._merits[index][order], 1e9)
        odds = np.exp((merits[0] - merits) / tolerance)
        return order, odds / odds.sum()

    def prune(self) -> None:
        for index, own in enumerate(self._stages):
            kept = self._varied_best(index, _KEPT_OF_THE_SAME_TEETH, _KEPT_OF_A_KIND)[:_KEPT]
            self._stages[index], self._merits[index] = own.take(kept), self._merits[index][kept]

    def _varied_best(self, index: int, of_the_same_teeth: int, of_a_kind: int) -> Rows:
        own, order = self._stages[index], np.argsort(self._merits[index], kind="stable")
        order = order[place_in_group(own.teeth[order]) < of_the_same_teeth]
        chosen: Rows = order[place_in_group(own.kind[order]) < of_a_kind]
        return chosen

    def _partners(self, index: int) -> Rows:
        order = np.argsort(self._merits[index], kind="stable")
        bands = np.floor(self._stages[index].log_ratio / _RATIO_BAND)
        return np.union1d(order[:_BEST_PARTNERS], order[place_in_group(bands[order]) == 0][:_BANDS])


def _least_by(groups: Rows, values: Array, count: int) -> Array:
    least = np.full(count, np.inf)
    np.minimum.at(least, groups, values)
    return least
