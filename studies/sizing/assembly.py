"""Seeking the least mass with a stock of rated stages.

A stage's strength hardly depends on the other stages, once its torque is known. So one rating tries a new stage in
every place of the unit, and tells the least face width of each. The best stages are then put together in new ways.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from ...optim.arrays import Array, Mask, Rows
from ...optim.problem import Designs
from ...optim.variables import Space
from ..definition import Definition
from .chains import side_by_side, whole_millimetres
from .moves import Moves
from .pool import ESTIMATE_PRICE, Pace, place_in_group
from .stage_records import Records, StageReader
from .stock import Stock
from .teeth import Teeth, Values

_PUT_TOGETHER = 0.2  # the greatest share of the designs that hold no new stage
_WITH_ONE_STAGE = 0.2  # the share of those that may hold the same stage
_TUNED = 0.25  # the share of the new stages that differ from a known one only in these:
_FINISH = ("shift", "material")
_FINISH_TOO = 0.3  # the share of the others in which those change as well
_REACHES = (0.03, 0.2)  # the least and the greatest usual change of a size, as a share
_TRIES = 6  # variants of a stage, of which the one with the least known teeth is rated
_LEAST_PRICE, _PROHIBITIVE = 1.0, 30.0  # of missing a limit
_FEWEST_FOR_A_FIT = 8
# In choosing oil and cooling, limits should keep a reserve that shrinks as the search goes on. Its lack has a price.
_RESERVE, _RESERVE_PRICE, _WORTH_A_CHANGE = (0.27, 0.02), 0.4, 0.002
# Another oil would lead to other teeth, so a reserve in any strength counts. The faces add up as this norm.
_BLEND = 4

Unseen = Callable[[Array, int], Array]
"""Of these rows, up to so many that have not been rated."""


class Assembly:
    """It proposes designs as rows, and then learns how they were rated. They must have the further `outputs`.

    `teeth` foresees those of rows, with further inputs. `scales` are those of the limits.
    Up to the step `keeps_cooling`, it stays with the cooling of its first design.
    """

    def __init__(
        self,
        study: Definition,
        teeth: Callable[[Array, Values], Teeth],
        scales: Mapping[str, float],
        first: Array,
        random: np.random.Generator,
        keeps_cooling: float,
    ) -> None:
        self._teeth, self._scales, self._frame, self._random = teeth, scales, first.copy(), random
        self._count, self._keeps_cooling = teeth(first[None], {}).ratios.shape[1], keeps_cooling
        self._stock, self._trials = Stock(), 0
        self._visits = [Counter[float]() for _ in range(self._count)]
        self.continue_in(study)

    def continue_in(self, study: Definition) -> None:
        self._reader = reader = StageReader(study, self._count, self._scales)
        variables, self.outputs = list(study.variables.values()), reader.outputs
        self._moves = [Moves(Space([variables[place] for place in own]), self._random) for own in reader.places]
        self._finish = [np.array([variables[place].name.endswith(_FINISH) for place in own]) for own in reader.places]
        self._stock.widths = np.array([variables[place].decode(np.array([0.0, 1.0])) for place in reader.widths]).T
        self._common = np.setdiff1d(np.arange(len(variables)), np.concatenate(reader.places))
        self._options = np.array(list(product(*(range(variables[place].count) for place in self._common))), float)
        self._is_cooling = np.array([variables[place].name == "cooling" for place in self._common], bool)

    def propose(self, known: Array, count: int, pace: Pace, unseen: Unseen) -> Array:
        """Up to `count` designs. `known` are good ones, the best first; the stock begins with their stages."""
        self._trials = 0
        if not self._stock or not len(chains := self._stock.rank(max(pace.price, _LEAST_PRICE), 4 * count)):
            known = known.copy()
            known[:, self._common] = self._frame[self._common]
            return np.unique(known[:count], axis=0)
        trials = self._with_each_oil(known[0], pace.step)[: count // 2]
        most = int(_PUT_TOGETHER * count)
        together = unseen(self._put_together(chains, int(_WITH_ONE_STAGE * most) + 1), most)
        left = count - len(trials) - len(together)
        new = unseen(self._new_units(known[0], pace.tolerance, 3 * left // 2), left)
        self._stock.prune()
        self._trials = len(trials)
        return np.vstack([trials, together, new])

    def learn(self, rows: Array, designs: Designs, teeth: Teeth, pace: Pace) -> None:
        """From the designs that it proposed, followed by any others."""
        stages = self._reader.read(rows, designs, teeth)
        widths, torques, mass = rows[:, self._reader.widths], self._reader.torques(designs), designs.values["mass"]
        sums = [own.per_torque + own.doubt + own.miss + own.blame + own.terms.sum(axis=1) for own in stages]
        whole = np.flatnonzero(np.isfinite(sum(sums, mass)) & self._in_the_chosen_oil(rows))
        if len(whole) >= _FEWEST_FOR_A_FIT:
            new = [own.take(whole) for own in stages]
            self._stock.model.fit(new, widths[whole], torques[whole], mass[whole])
            self._stock.add(
                new, self._stock.model.forecast(new, side_by_side(new)).merit(max(pace.price, _LEAST_PRICE))
            )
        if len(tried := np.arange(min(self._trials, len(rows)))):
            self._choose_oil(rows[tried], designs.take(tried), [own.take(tried) for own in stages], pace.step)

    def _in_the_chosen_oil(self, rows: Array) -> Mask:
        """And with the chosen cooling."""
        alike: Mask = (rows[:, self._common] == self._frame[self._common]).all(axis=1)
        return alike

    def _with_each_oil(self, best: Array, step: float) -> Array:
        options = self._options
        if step < self._keeps_cooling:
            options = options[(options == self._frame[self._common])[:, self._is_cooling].all(axis=1)]
        trials = np.tile(best, (len(options), 1))
        trials[:, self._common] = options
        return trials

    def _choose_oil(self, rows: Array, designs: Designs, stages: Sequence[Records], step: float) -> None:
        """Of designs that differ in oil and cooling alone, that which would be lightest with the faces it needs."""
        reserve, mass = float(np.interp(step, (0, 1), _RESERVE)), designs.values["mass"]
        lack = self._reader.lacking_reserve(designs, reserve) + stages[0].blame
        for index, (own, torque) in enumerate(zip(stages, self._reader.torques(designs).T, strict=True)):
            need = own.needs * torque[:, None]
            blend = np.column_stack([need, own.narrowest]) ** _BLEND
            wider = blend.sum(axis=1) ** (1 / _BLEND) - rows[:, self._reader.widths[index]]
            mass = mass + self._stock.model.per_width(index, own) * wider
            lack += np.maximum(torque / own.most_torque - 1 + reserve, 0.0) / 2
        current = self._in_the_chosen_oil(rows)
        with np.errstate(all="ignore"):
            merits = np.log(mass) + ESTIMATE_PRICE * stages[0].estimates + _RESERVE_PRICE * lack
        if np.isfinite(merits).any() and not current[best := np.nanargmin(merits - _WORTH_A_CHANGE * current)]:
            self._frame = rows[best]
            self._stock.pardon()

    def _put_together(self, chains: Rows, repeats: int) -> Array:
        """The best first, but with one stage in no more than `repeats` of those: its forecast may be wrong."""
        stages = self._stock.stages
        forecast = self._stock.model.forecast(stages, chains, whole_widths=True)
        order = np.argsort(forecast.merit(_PROHIBITIVE), kind="stable")
        repeated = np.max([place_in_group(own[order]) for own in chains.T], axis=0) >= repeats
        order = order[np.argsort(repeated, kind="stable")]
        return self._rows(stages, chains[order], forecast.widths[order])

    def _new_units(self, example: Array, tolerance: float, count: int) -> Array:
        """New stages for each place. The last but one is picked from its own to complete the ratio."""
        stages = [self._new_stages(index, example, tolerance, count) for index in range(self._count)]
        chains = side_by_side(stages)
        if self._count > 1:
            before = sum(own.log_ratio[: len(chains)] for own in stages[:-2])
            order = np.argsort(stages[-2].log_ratio, kind="stable")
            first, last = stages[-2].log_ratio[order].searchsorted(stages[-1].leeway[: len(chains)].T - before)
            chains = chains[last > first]
            chains[:, -2] = order[self._random.integers(first[last > first], last[last > first])]
        return self._rows(stages, chains, self._stock.model.forecast(stages, chains).widths)

    def _new_stages(self, index: int, example: Array, tolerance: float, count: int) -> Records:
        """Variants of good stages, with their parents' records as far as those can be carried over."""
        own, random, places = self._stock.stages[index], self._random, self._reader.places[index]
        candidates, odds = self._stock.parents(index, tolerance)
        parents = np.tile(random.choice(candidates, count, p=odds), _TRIES)
        tuned, shape = np.tile(random.random((count, 1)) < _TUNED, (_TRIES, 1)), (len(parents), 1)
        part = np.where(tuned, self._finish[index], ~self._finish[index] | (random.random(shape) < _FINISH_TOO))
        reaches = _REACHES[0] * (_REACHES[1] / _REACHES[0]) ** random.random(shape)
        rows, has_width = np.tile(example, shape), places == self._reader.widths[index]
        varied = self._moves[index].scattered(own.rows[parents], part, reaches)
        rows[:, places] = np.where(has_width, own.rows[parents], varied)

        last_ratio = {}
        if 0 < index == self._count - 1:
            change = reaches * random.normal(size=shape) * (random.random(shape) < 0.5) * ~tuned
            last_ratio = {f"stage{self._count}_ratio": np.exp(own.log_ratio[parents] + change[:, 0])}
        teeth = self._teeth(rows, last_ratio)
        labels = self._reader.labels(index, rows, teeth)[1]
        good = (rows[:, places] != own.rows[parents]).any(axis=1) | (labels != own.teeth[parents])
        good &= teeth.sound[:, index] if self._count > 1 else teeth.usable
        distinct, groups = np.unique(labels, return_inverse=True)
        visits = np.array([self._visits[index][each] for each in distinct.tolist()])[groups]
        known = np.where(good, visits * random.uniform(0.5, 1, len(visits)), np.inf).reshape(_TRIES, -1)
        chosen = (known.argmin(axis=0) * count + np.arange(count))[np.isfinite(known.min(axis=0))]
        self._visits[index].update(labels[chosen].tolist())

        new = own.take(parents[chosen])
        return replace(
            new,
            rows=rows[chosen][:, places],
            log_ratio=np.log(teeth.ratios[chosen, index]),
            leeway=teeth.leeway[chosen],
            needs=new.needs * (new.capacity / teeth.capacities[chosen, index])[:, None],
        )

    def _rows(self, stages: Sequence[Records], chains: Rows, widths: Array) -> Array:
        rows = np.tile(self._frame, (len(chains), 1))
        for own, places, chosen in zip(stages, self._reader.places, chains.T, strict=True):
            rows[:, places] = own.rows[chosen]
        rows[:, self._reader.widths] = np.clip(whole_millimetres(widths), *self._stock.widths)
        return rows
