"""The first population of an island: in a random region, around known designs, or as a challenger.

A population settles on a module or a number of planets early, while its other variables are still rough. The next value
then looks worse than it is, so every lineage may pass over the same better valley. A challenger holds such a coarse
variable at a neighbouring value, while all the others adapt to it.
"""

from collections.abc import Sequence

import numpy as np

from ...arrays import Array, Mask
from ...variables import Space
from ..log_scale import LogScale
from ..variation import latin_hypercube
from .coroutines import Strand

Step = tuple[int, float]
"""A coarse variable's index, and the gene at which a challenger holds it."""

_REGION = 0.5  # share of each ordered variable's range that a new lineage begins in
_REACH = 0.1  # scatter of a cloud's ordered genes as a share of the range, and at least one cell
_REDRAWN = 0.4  # share of its unordered genes that are drawn anew
_COARSE = 20  # a coarse variable has at most so many values
_STEPS = 8  # from one design that are worth a challenge


def region(space: Space, size: int, random: np.random.Generator) -> Array:
    """Populations that all began in the whole space would all lean to the same valley."""
    points = latin_hypercube(size, len(space), random)
    inside = (1 - _REGION) * random.random(len(space)) + _REGION * points
    return LogScale(space).genes(np.where(space.ordered, inside, points))


def cloud(space: Space, centres: Sequence[Array] | Array, size: int, random: np.random.Generator) -> Array:
    """Designs scattered around these, which are left out: a population would close in on them before it had looked."""
    scale, genes = LogScale(space), np.resize(np.array(centres), (size, len(space)))
    points = scale.points(genes) + random.normal(size=genes.shape) * np.maximum(_REACH, space.cells)
    redrawn = np.where(random.random(genes.shape) < _REDRAWN, random.random(genes.shape), genes)
    return scale.genes(np.where(space.ordered, points, redrawn))


def challenger(space: Space, centre: Array, step: Step, size: int, random: np.random.Generator) -> Array:
    genes, (column, gene) = cloud(space, [centre], size, random), step
    genes[:, column] = gene
    return genes


def coarse(space: Space) -> Mask:
    return (space.counts > 1) & (space.counts <= _COARSE)


def largest_steps(space: Space, objective: int, centre: Array) -> Strand[list[Step]]:
    """By their change of the cost, since a population is least likely to have made a large one.

    Unordered variables come last, since every cloud draws them anew.
    """
    neighbours = space.neighbours(centre, 1)
    rows, columns = np.nonzero((neighbours != centre) & coarse(space))
    costs = (yield np.vstack([centre, neighbours[rows]])).costs[:, objective]
    order = np.lexsort((-np.abs(costs[1:] - costs[0]), ~space.ordered[columns]))[:_STEPS]
    return list(zip(columns[order].tolist(), neighbours[rows, columns][order].tolist(), strict=True))
