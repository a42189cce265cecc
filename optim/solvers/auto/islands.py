"""Differential evolution on islands: Tanabe and Fukunaga's L-SHADE, with penalties and for mixed variables.

The islands know nothing of each other. They are stacked along the first axis of each array, so that all take one pass,
and each has its designs along the second axis with the best first.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...arrays import Array, Rows
from ...scoring import IMPOSSIBLE, Feedback, limited
from .. import Task
from .coroutines import Strand
from .local_search import Best
from .penalties import Penalties, spreads
from .trials import Trials

_LAST_SHARE, _FEWEST = 0.2, 6  # of a population, which shrinks evenly
MEAN_SHARE = (1 + _LAST_SHARE) / 2


class Island(NamedTuple):
    """Its `best` holds its aim. A gene that is the same in all of its first `genes` keeps that value."""

    best: Best
    genes: Array


def evolve(task: Task, stack: Sequence[Island], generations: int, random: np.random.Generator) -> Strand[list[Array]]:
    """Returns the last leader of each island, which may miss a limit by a little."""
    if not stack:
        return []
    bests, genes = [island.best for island in stack], np.array([island.genes for island in stack])
    first_size, islands = genes.shape[1], np.arange(len(genes))[:, None]
    scores = yield from _rate(bests, genes)
    trials, penalties = Trials(task.space, np.ptp(genes, axis=1) > 0, random), Penalties(len(genes), task.bands)
    values = _values(bests, scores)
    order = np.lexsort((values[..., 0], scores.violation))
    for generation in range(generations):
        progress = generation / generations
        order = order[:, : max(round(first_size * (1 - (1 - _LAST_SHARE) * progress)), _FEWEST)]
        genes, values = genes[islands, order], values[islands, order]
        scores = Feedback(*(part[islands, order] for part in scores))
        existing = np.where(scores.violation[..., None] < IMPOSSIBLE, values, values[:, :1])
        scatter = spreads(existing)
        penalties.adapt(existing[..., 1:], scatter, progress)

        proposed = trials.propose(genes, values, penalties.prices, scatter)
        tried = yield from _rate(bests, proposed)
        # Trials come first, so that they win a tie and the population drifts across flat ground.
        genes = np.concatenate([proposed, genes], axis=1)
        scores = Feedback(*(np.concatenate(pair, axis=1) for pair in zip(tried, scores, strict=True)))
        values, depth = _values(bests, scores), np.where(scores.violation < IMPOSSIBLE, 0.0, scores.violation)
        order, gains = _contest(penalties.penalised(values), depth)
        trials.adapt(gains)
        trials.fit(values, depth == 0, scatter)
    return list(genes[islands[:, 0], order[:, 0]])


def _rate(bests: Sequence[Best], genes: Array) -> Strand[Feedback]:
    feedback = yield np.concatenate(genes)
    scores = Feedback(*(part.reshape(*genes.shape[:2], *part.shape[1:]) for part in feedback))
    for best, own, costs, violation in zip(bests, genes, scores.costs, scores.violation, strict=True):
        best.note(own, costs, violation)
    return scores


def _values(bests: Sequence[Best], scores: Feedback) -> Array:
    """Each design's cost for its island's aim, and then its margins."""
    aims = np.array([limited(best.aim(costs)) for best, costs in zip(bests, scores.costs, strict=True)])
    return np.concatenate([aims[..., None], scores.margins], axis=2)


def _contest(penalised: Array, depth: Array) -> tuple[Rows, Rows]:
    """Of trials followed by their parents: their order, and the number of places by which each trial beat its parent.

    The `depth` to which a design is impossible counts first. A design that scores the same as another goes to the back,
    so that copies do not fill the population.
    """
    order, islands = np.lexsort((penalised, depth)), np.arange(len(depth))[:, None]
    differs = (np.diff(penalised[islands, order], prepend=np.nan) != 0) | (
        np.diff(depth[islands, order], prepend=0) > 0
    )
    places = np.empty_like(order)
    places[islands, order] = differs.cumsum(axis=1)
    size = order.shape[1] // 2
    return order[islands, np.argsort(~differs, kind="stable")], np.maximum(places[:, size:] - places[:, :size], 0)
