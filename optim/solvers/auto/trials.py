"""The trial designs of stacked islands. Each is the most promising of several candidates, as a linear model predicts.

Costs and limits are nearly linear on the logarithmic scale, so the model can tell which moves stay near the limits.
Candidates are many, so they are worked out in single precision.
"""

import numpy as np

from ...arrays import Array, Mask, Rows, Singles
from ...variables import Space
from ..log_scale import LogScale
from ..variation import jump, runs

_CANDIDATES = 8  # for each trial
_LEADERS = 0.2  # share of a population towards which the others move
_HISTORY = 6  # generations whose successful steps and crossover rates are remembered
_FIRST_STEP, _FIRST_CROSSOVER, _SCATTER = 0.5, 0.8, 0.2  # before any success; and the scatter of the draws
_LEAST_STEP = 0.5  # the model favours safe moves, with which a population would close in too soon
_JUMPS = 0.5  # share of the candidates in which one variable moves on its own, if some are discrete
_SCATTERING = 0.25  # share of the candidates that take scattered genes of their move, and not a run of neighbours
_MEMORY = 0.4  # share of the model's data that outlasts a generation
_EXPLAINED = 0.5  # least share of a value's variance that the model must explain, to be trusted with it
_OUTLIER = 3.0  # greatest change of a value that the model is told, as a multiple of its spread
_RIDGE = 1e-3  # keeps the fit defined where the moves do not span all axes
_LARGEST = 1e30  # that single precision holds with room to spare


class Trials:
    """Each island moves only its `free` genes. `values` hold each design's cost and then its margins."""

    def __init__(self, space: Space, free: Mask, random: np.random.Generator) -> None:
        self._space, self._scale, self._random = space, LogScale(space), random
        self._free, self._islands = free[:, None, None], np.arange(len(free))[:, None]
        self._history = np.tile([_FIRST_STEP, _FIRST_CROSSOVER], (len(free), _HISTORY, 1))
        self._products: Array | float = 0.0
        self._slopes: Array | None = None

    def propose(self, genes: Array, values: Array, prices: Array, spreads: Array) -> Array:
        """One trial for each design."""
        random, (islands, size, width) = self._random, genes.shape
        step, crossover = np.moveaxis(
            self._history[self._islands, random.integers(_HISTORY, size=(islands, size))], 2, 0
        )
        self._steps = (step + _SCATTER * random.standard_cauchy(step.shape)).clip(_LEAST_STEP, 1.0)
        self._crossovers = (crossover + _SCATTER * random.normal(size=step.shape)).clip(0.0, 1.0)

        points = self._scale.points(genes)
        parents = points.astype(np.float32)
        moves = (self._mutants(parents) - parents[:, None]) * (self._crossing() & self._free)
        forecast = np.where(np.einsum("...i,...i", moves, moves) > 0, 0.0, np.inf)
        if self._slopes is not None:
            weights = (np.column_stack([np.ones(islands), prices]) / spreads[:, :1])[:, None]
            slopes, before = (_single(part * weights) for part in (self._slopes, values))
            after = (moves.reshape(islands, -1, width) @ slopes).reshape(islands, _CANDIDATES, size, -1)
            forecast += after[..., 0]
            after += before[:, None]
            forecast -= np.einsum("...i->...", np.minimum(after, 0, out=after)[..., 1:])
        self._moves = moves[self._islands, forecast.argmin(axis=1), np.arange(size)].astype(float)
        return self._scale.genes(points + self._moves)

    def _mutants(self, parents: Singles) -> Singles:
        """By the move "current to p-best", with the candidates of each design along the second axis."""
        space, random, (islands, size, width) = self._space, self._random, parents.shape
        shape, firsts = (islands, _CANDIDATES, size), size * self._islands[..., None]
        leaders, one, other = (
            parents.reshape(-1, width).take(firsts + random.integers(among, size=shape), axis=0)
            for among in (max(int(_LEADERS * size), 2), size, size)
        )
        own, steps = parents[:, None], _single(self._steps[:, None, :, None])
        mutants = own + steps * (leaders - own + one - other)
        # An unordered gene is borrowed from the leader or from another design, the more often the longer the step.
        words = np.flatnonzero(~space.ordered)
        chance = random.random((*shape, len(words)), dtype=np.float32)
        borrowed = np.where(chance < steps / 2, leaders[..., words], one[..., words])
        mutants[..., words] = np.where(chance < steps, borrowed, own[..., words])
        if not space.smooth:
            jump(space, mutants.reshape(-1, width), np.flatnonzero(random.random(shape) < _JUMPS), 0.0, random)
        # A real gene goes half-way to a bound that it would cross, so that the population does not stick there.
        reals = mutants[..., space.real]
        inside = reals.clip(0.0, 1.0)
        mutants[..., space.real] = np.where(inside == reals, inside, (inside + own[..., space.real]) / 2)
        return self._scale.nearest(mutants)

    def _crossing(self) -> Mask:
        """The genes that each candidate takes from its mutant."""
        random, width = self._random, len(self._space)
        rates = self._crossovers[:, None].repeat(_CANDIDATES, axis=1).ravel()
        scattering = np.flatnonzero(random.random(len(rates)) < _SCATTERING)
        lengths = np.maximum(np.ceil(rates * width), 1).astype(np.intp)
        lengths[scattering] = 1
        taken = runs(lengths, width, random)
        taken[scattering] |= random.random((len(scattering), width)) < rates[scattering, None]
        return taken.reshape(len(self._free), _CANDIDATES, -1, width)

    def adapt(self, gains: Rows) -> None:
        """Remembers the steps and crossover rates, by the number of places by which each trial beat its parent."""
        won = gains.any(axis=1)
        weights, steps = gains[won], self._steps[won]
        step = (weights * steps**2).sum(axis=1) / (weights * steps).sum(axis=1)
        crossover = (weights * self._crossovers[won]).sum(axis=1) / weights.sum(axis=1)
        self._history[won] = np.concatenate(
            [self._history[won, 1:], np.column_stack([step, crossover])[:, None]], axis=1
        )

    def fit(self, values: Array, existing: Mask, spreads: Array) -> None:
        """Least squares on the changes from parent to trial, given the trials followed by their parents."""
        size, width = self._moves.shape[1:]
        ordered_only = ~self._moves[..., ~self._space.ordered].any(axis=2)
        usable, widest = existing[:, :size] & existing[:, size:] & ordered_only, _OUTLIER * spreads[:, None]
        changes = np.minimum(np.maximum(values[:, :size] - values[:, size:], -widest), widest)
        table = np.concatenate([self._moves, changes], axis=2) * usable[..., None]
        self._products = products = _MEMORY * self._products + table.transpose(0, 2, 1) @ table
        squares, mixed = products[:, :width, :width], products[:, :width, width:]
        slopes = np.linalg.solve(squares + np.eye(width) * (_RIDGE * squares + np.finfo(float).eps ** 2), mixed)
        trusted = (slopes * mixed).sum(axis=1) > _EXPLAINED * np.einsum("...ii->...i", products)[:, width:]
        self._slopes = slopes * trusted[:, None]


def _single(values: Array) -> Singles:
    return values.clip(-_LARGEST, _LARGEST).astype(np.float32)
