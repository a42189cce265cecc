"""New designs from a population, on whole arrays, for a mix of ordered and unordered variables."""

import numpy as np
from pymoo.operators.crossover.sbx import cross_sbx
from pymoo.operators.mutation.pm import mut_pm

from ..arrays import Array, Mask, Rows
from ..fronts import normalised
from ..variables import Space
from .log_scale import LogScale

# The share of the offspring that each move gets whatever its success. On real variables tiny steps nearly always
# succeed, and would crowd out the rare jump into a better valley, so a bold population keeps more for jumps.
_LEAST, _LEAST_IF_BOLD = np.full(5, 0.08), np.array([0.05, 0.05, 0.3, 0.4, 0.0])
_MEMORY = 0.85  # share of a move's record that outlasts a generation
_FROM_THE_ENDS, _END = 0.2, 0.05  # share of the parents that come from an end, and of the population that is an end
_AMONG_NEIGHBOURS, _ACQUAINTANCES = 0.8, 12  # share of the mates that are the nearest of so many designs
_STEP = (0.4, 1.0)  # of a difference between two designs
_CROSSOVER = (0.6, 1.0)  # share of the genes that follow it
_JUMP = (-2.2, -0.5)  # powers of ten of a mutation's length, as a share of the range
_FLAT_GAPS = 0.02  # weight of a gap along which only one cost changes
_SBX_INDEX, _MUTATION_INDEX = 15.0, 20.0  # as in pymoo's NSGA-II


class Variation:
    """Five kinds of move. Each makes a share of the offspring that follows its recent success (probability matching).

    It is `bold` while it seeks the right valley among real variables, rather than refining a front.
    """

    def __init__(self, space: Space, random: np.random.Generator) -> None:
        self._space, self._scale, self._random = space, LogScale(space), random
        self._moves = (self._shifted, self._spliced, self._blended, self._mutated, self._between)
        self._tries, self._successes = np.ones(len(self._moves)), np.ones(len(self._moves))
        self.bold = space.smooth
        self._used: Rows = np.empty(0, dtype=np.intp)

    def offspring(self, genes: Array, costs: Array, count: int) -> Array:
        rates = self._successes / self._tries + np.finfo(float).tiny
        least = _LEAST_IF_BOLD if self.bold else _LEAST
        shares = least + (1 - least.sum()) * rates / rates.sum()
        counts = self._random.multinomial(count, shares)
        self._used = np.repeat(np.arange(len(counts)), counts)
        order = np.argsort(costs[:, self._random.integers(costs.shape[1])], kind="stable")
        genes, places = genes[order], normalised(costs[order])
        children = [move(genes, places, number) for move, number in zip(self._moves, counts, strict=True) if number]
        return self._space.snap(np.vstack(children))

    def reward(self, survived: Mask) -> None:
        """Which of the last offspring were good enough to keep."""
        self._tries = _MEMORY * self._tries + np.bincount(self._used, minlength=len(self._moves)) + (1 - _MEMORY)
        self._successes = _MEMORY * self._successes + np.bincount(self._used[survived], minlength=len(self._moves))

    def _parents(self, size: int, count: int) -> Rows:
        at_the_end = self._random.random(count) < _FROM_THE_ENDS
        return self._random.integers(np.where(at_the_end, max(int(_END * size), 1), size))

    def _mates(self, places: Array, parents: Rows) -> Rows:
        """Mostly designs that lie near their parent on the front."""
        known = self._random.integers(len(places), size=(len(parents), _ACQUAINTANCES))
        distances = sum(np.abs(cost[known] - cost[parents, None]) for cost in places.T)
        nearest = np.where(known == parents[:, None], np.inf, distances).argmin(axis=1)
        chosen = np.where(self._random.random(len(parents)) < _AMONG_NEIGHBOURS, nearest, 0)
        return known[np.arange(len(parents)), chosen]

    def _shifted(self, genes: Array, places: Array, count: int) -> Array:
        """Differential evolution. Neighbours lie along the same limits, so their difference leads along those."""
        random, points = self._random, self._scale.points(genes)
        parents = self._parents(len(genes), count)
        one, other = (points[self._mates(places, parents)] for _ in range(2))
        shifted = points[parents] + random.uniform(*_STEP, (count, 1)) * (one - other)
        taken = random.random(shifted.shape) < random.uniform(*_CROSSOVER, (count, 1))
        return self._scale.genes(np.where(taken, np.where(self._space.ordered, shifted, one), points[parents]))

    def _spliced(self, genes: Array, places: Array, count: int) -> Array:
        """Two-point crossover. Variables that stand together often describe one part, which may suit another design."""
        random = self._random
        donors = genes[random.integers(len(genes), size=count)]
        lengths = random.integers(1, max(len(self._space), 2), size=count)
        return np.where(runs(lengths, len(self._space), random), donors, genes[self._parents(len(genes), count)])

    def _blended(self, genes: Array, places: Array, count: int) -> Array:
        """The simulated binary crossover and polynomial mutation of NSGA-II, which suit independent variables."""
        random, width, each = self._random, len(self._space), np.ones((count, 1))
        pairs, bounds = genes[random.integers(len(genes), size=(2, count))], (np.zeros(width), np.ones(width))
        children = cross_sbx(pairs, *bounds, _SBX_INDEX * each, each / 2, each / 2, random_state=random)[0]
        chance = np.full(count, min(1 / width, 0.5))
        mutants: Array = mut_pm(children, *bounds, np.full(count, _MUTATION_INDEX), chance, False, random_state=random)
        return mutants

    def _mutated(self, genes: Array, places: Array, count: int) -> Array:
        """One gene jumps, or two."""
        children = genes[self._parents(len(genes), count)]
        for rows in (np.arange(count), np.arange(0, count, 2)):
            jump(self._space, children, rows, 10 ** self._random.uniform(*_JUMP, len(rows)), self._random)
        return children

    def _between(self, genes: Array, places: Array, count: int) -> Array:
        return between(self._space, genes, places, count, self._random)


def runs(lengths: Rows, width: int, random: np.random.Generator) -> Mask:
    """For each length, a row with a run of so many neighbouring genes, which may wrap around."""
    places = np.arange(width, dtype=np.int16)
    distances = (places - places[:, None]) % width
    inside: Mask = distances.take(random.integers(width, size=len(lengths)), axis=0) < lengths.astype(np.int16)[:, None]
    return inside


def jump(space: Space, genes: Array, rows: Rows, lengths: Array | float, random: np.random.Generator) -> None:
    """Changes one gene in each of these rows: an ordered one by at least one cell, and an unordered one at random."""
    columns = random.integers(len(space), size=len(rows))
    steps = random.normal(size=len(rows))
    steps = np.sign(steps) * np.maximum(np.abs(steps) * lengths, space.cells[columns])
    genes[rows, columns] = np.where(space.ordered[columns], genes[rows, columns] + steps, random.random(len(rows)))


def between(space: Space, genes: Array, places: Array, count: int, random: np.random.Generator) -> Array:
    """Designs between two rows that follow each other, the more of them the wider the gap between their `places`."""
    if len(genes) == 1:
        return genes.repeat(count, axis=0)
    gaps = np.abs(np.diff(places, axis=0))
    weights = gaps.prod(axis=1) ** (2 / gaps.shape[1]) + _FLAT_GAPS * gaps.max(axis=1) ** 2 + np.finfo(float).eps
    first = random.choice(len(weights), count, p=weights / weights.sum())
    one, other, share = genes[first], genes[first + 1], random.random((count, 1))
    return np.where(space.ordered, one + share * (other - one), np.where(share < 0.5, one, other))


def latin_hypercube(count: int, width: int, random: np.random.Generator) -> Array:
    """Random points that cover each axis evenly. SciPy's own would add half a second of imports to every run."""
    strata = random.permuted(np.tile(np.arange(count), (width, 1)), axis=1).T
    points: Array = (strata + random.random((count, width))) / max(count, 1)
    return points
