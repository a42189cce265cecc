"""Refining a layout's hand-sized designs with its model.

One call of a whole gearbox's model costs as much as some hundred designs in it, and most numbers of teeth are of no
use. So this works in few, large batches of candidates whose teeth are known to fit.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from ...optim.arrays import Array, Column
from ...optim.problem import Designs
from ...optim.scoring import IMPOSSIBLE, Scorer
from ..definition import ASKED, Definition
from .assembly import Assembly
from .moves import Moves
from .pool import KINDS, Aim, Pace, Pool, fault_miss, fault_size, label, limit_miss
from .teeth import Teeth, Values

Rate = Callable[[dict[str, Column]], Designs]

_SMALL_FAULT = 0.3  # a design with greater faults is beyond repair
_ASSEMBLED = 0.8  # of the candidates for least mass; the others are variants of whole designs
_CANDIDATES = 5  # drawn for each one that can be rated


class Refinement:
    """The designs of one layout. `teeth` screens candidates before they are rated."""

    def __init__(self, study: Definition, teeth: Callable[[Values], Teeth] | None, seed: Sequence[int]) -> None:
        self._teeth, self._random = teeth, np.random.default_rng(seed)
        self._assembly: Assembly | None = None
        self._keeps_cooling = 0.0
        self._scales: dict[str, float] = {}
        self._seen: set[float] = set()
        self._pool: Pool | None = None
        fixed = {name: value for name, value in study.inputs.items() if isinstance(value, float)}
        self._fixed = {name: study.model.input(name).shown.from_si(np.array([fixed[name]])) for name in fixed}
        self.continue_in(study)

    def continue_in(self, study: Definition) -> None:
        """With the ranges of this study, which may have been widened, and with any further limit that it has."""
        self.study, self._moves = study, Moves(study.problem().space, self._random)
        self._score = Scorer(study.problem())
        if self._assembly:
            self._assembly.continue_in(study)
        if self._pool:
            self._pool = replace(self._pool, misses={**self._misses(self._pool.designs), **self._pool.misses})

    @contextmanager
    def afresh(self, keeps_cooling: float = 0.0) -> Iterator[None]:
        """Inside, it knows only the study's own first designs. Afterwards it knows all.

        Up to the step `keeps_cooling`, the search for least mass stays with their cooling.
        """
        earlier, self._pool, self._seen = self._pool, None, set()
        self._assembly, self._keeps_cooling = None, keeps_cooling
        yield
        self._assembly, self._keeps_cooling = None, 0.0
        self._pool = earlier.joined(self._pool) if earlier else self._pool

    def refine(
        self, rate: Rate, aims: Sequence[Aim], budget: int, steps: Array, lifted: Sequence[str] = ()
    ) -> Counter[str]:
        """One batch for each of the `steps`, which run from 0, a wide search, to 1. The `lifted` limits are ignored.

        Returns how many designs were rated, feasible, impossible and undefined.
        """
        counts: Counter[str] = Counter()
        if self._pool is None:
            self._add(rate, self._moves.rows(self.study.known)[:budget], counts)
        size = (budget - counts["rated"]) // (len(steps) * len(aims))
        for pace in map(Pace.at, steps):
            if self._pool is None or not size:
                break
            pool, assembled = self._pool, np.empty((0, len(self.study.variables)))
            chosen = [pool.parents(aim, lifted, pace.price, pace.tolerance) for aim in aims]
            if assembles := self._assembles(aims, lifted):
                known = pool.rows[np.concatenate([pool.best(aims[0]), chosen[0][0]])]
                assembled = self._assembly_from(known[0]).propose(known, int(_ASSEMBLED * size), pace, self._unseen)
            varied = [self._candidates(pool.rows[own], odds, pace.reach, size - len(assembled)) for own, odds in chosen]
            self._pool = pool.take(np.unique(np.concatenate([pool.fronts(), *(own for own, _ in chosen)])))
            if not self._add(rate, np.vstack([assembled, *varied]), counts, pace if assembles else None):
                break
        return counts

    def best(self, aim: Aim, lifted: Sequence[str] = ()) -> Designs | None:
        """The best design that meets every limit but the `lifted` ones."""
        return (self._pool.designs.take(self._pool.best(aim, lifted)) or None) if self._pool else None

    def nearest(self, lifted: Sequence[str] = ()) -> Designs | None:
        return self._pool.designs.take(self._pool.nearest(lifted)) if self._pool else None

    def front(self, *size: int) -> Designs:
        """Of mass against loss, from the lightest on."""
        return self._pool.designs.take(self._pool.front(*size)) if self._pool else Designs({})

    def _assembles(self, aims: Sequence[Aim], lifted: Sequence[str]) -> bool:
        """Whether it seeks the least mass of stages whose teeth can be foreseen and whose faces are all free."""
        widths = [name for name in (*self.study.inputs, *self.study.variables) if name.endswith("_face_width")]
        free = self._teeth is not None and all(name in self.study.variables for name in widths)
        return free and not lifted and all(aim.mass_alone for aim in aims)

    def _assembly_from(self, first: Array) -> Assembly:
        if self._assembly is None:
            self._assembly = Assembly(
                self.study, self._teeth_of, self._scales, first, self._random, self._keeps_cooling
            )
        return self._assembly

    def _candidates(self, parents: Array, odds: Array, reach: float, count: int) -> Array:
        """Up to `count` designs that have not been rated."""
        chosen, first, second = parents[self._random.choice(len(parents), (3, _CANDIDATES * count), p=odds)]
        rows = self._moves.changed(chosen, (first, second), reach)
        if self._teeth and (usable := self._teeth_of(rows, {}).usable).any():
            rows = rows[usable]
        return self._unseen(rows, count)

    def _unseen(self, rows: Array, count: int) -> Array:
        fresh: list[int] = []
        for place, own in enumerate(label(rows).tolist()):
            if len(fresh) >= count:
                break
            if own not in self._seen:
                self._seen.add(own)
                fresh.append(place)
        return rows[fresh]

    def _teeth_of(self, rows: Array, further: Values) -> Teeth:
        assert self._teeth
        fixed = {name: np.broadcast_to(value, len(rows)) for name, value in self._fixed.items()}
        return self._teeth({**fixed, **self._moves.numbers(rows), **further})

    def _add(self, rate: Rate, rows: Array, counts: Counter[str], assembling: Pace | None = None) -> bool:
        """False if the run was stopped before all of them were rated."""
        assembly = self._assembly if assembling else None
        asked = {ASKED + name: np.ones(len(rows), bool) for name in (assembly.outputs if assembly else ())}
        whole = rate(self._moves.columns(rows) | asked) if len(rows) else Designs({})
        if not len(whole):
            return not len(rows)
        designs = replace(whole, values={name: whole.values[name] for name in self.study.columns})
        scores, rated = self._score(designs), rows[: len(designs)]
        teeth = self._teeth_of(rated, {}) if self._teeth else None
        if assembly and assembling and teeth:
            assembly.learn(rated, whole, teeth, assembling)
        counts.update(
            rated=len(designs),
            feasible=int((scores.violation == 0).sum()),
            impossible=int(scores.impossible.sum()),
            undefined=int(scores.undefined.sum()),
        )
        faults = fault_size(designs.faults.values(), len(designs))
        misses = {**self._misses(designs), "faults": fault_miss([faults], len(designs))}
        unrated = ~np.isfinite(np.sum([*misses.values(), designs.values["mass"]], axis=0))
        hopeless = unrated | scores.undefined | (faults > _SMALL_FAULT)
        impossibility = np.where(hopeless, np.maximum(scores.violation, IMPOSSIBLE), 0.0)
        self._pool = Pool(rated, designs, misses, impossibility, *self._labels_by_stage(rated, teeth)).joined(
            self._pool
        )
        return len(rated) == len(rows)

    def _misses(self, designs: Designs) -> dict[str, Array]:
        """For each constraint, as a share of its limit. A limit of 0 takes its scale from the first designs."""
        misses = {}
        for limit in self.study.constraints:
            values = designs.values[limit.name]
            if limit.name not in self._scales:
                self._scales[limit.name] = limit.scale or np.abs(values[np.isfinite(values)]).max(initial=0.0) or 1.0
            misses[limit.name] = limit_miss(limit, values, self._scales[limit.name])
        return misses

    def _labels_by_stage(self, rows: Array, teeth: Teeth | None) -> tuple[Array, Array]:
        """A column for each stage, with a label for its kind and one for its teeth."""
        names = list(self.study.variables)
        stages = sorted({name[: len("stage1_")] for name in names if name.startswith("stage")}) or [""]
        own = [rows * [name.startswith(stage) for name in names] for stage in stages]
        kinds = np.column_stack([label(part * [name.endswith(KINDS) for name in names]) for part in own])
        if not teeth:
            return kinds, np.column_stack([label(part) for part in own])
        parts = np.array_split(teeth.counts, len(stages), axis=1)
        return kinds, kinds + np.column_stack([label(part) for part in parts])
