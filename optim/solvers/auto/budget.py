"""How the budget is shared out among the searches of one round."""

import math
from dataclasses import dataclass

import numpy as np

from .. import Task
from .islands import MEAN_SHARE
from .populations import coarse

_ISLAND = 26, 17  # a whole island's first size and its generations, over the root of the number of variables
# Islands in the first round, the second and any later one: for an end's lineages, for the challengers of each that goes
# on, for its joint search, and between the ends.
_COUNTS = (6, 0, 0, 2), (3, 0, 4, 7), (6, 2, 3, 4)
_JOINT_WITHOUT_CHALLENGERS = 2
# Small islands multiply, since a few may agree wrongly: up to so many designs, share of the budget, and lineages.
_MULTIPLIED = 19_000, 0.2, 12
_SECOND, _GROWTH = 0.75, 1.1  # an island's evaluations in the second round, and their growth from then on
_BRIEF = 0.72  # share of the generations in a round whose islands all start from known designs
_STRETCH = 1.5  # factor by which islands may grow to use the last of the budget
_IN_SIZE = 0.7  # share of a change in an island's evaluations that goes into its size, and not its generations
# Shares of a whole island below which one population that shares its finds gets further: in the first round on a
# front of real variables, and in any later round.
_SMALLEST, _SMALLEST_LATER = 0.1, 0.25
# The islands' greatest share of what is left: with one objective, and with several on real or on mixed variables.
_ALONE, _ON_REALS, _MIXED = 0.9, 0.4, 0.85
# The opening's least and greatest length: evaluations for each variable, and shares of the budget.
_OPENING, _OPENING_SHARE = (1500, 3000), (0.6, 0.85)
_SHORTEST_OPENING = 400  # with a smaller budget for each variable, local searches get further
_AMPLE = 20_000  # evaluations, past which a front on real variables gets no larger share than another
_A_POLISH = 60  # evaluations for each real variable, kept back for the last local search at an end
_BATCHES, _BATCHES_ALONE = 15, 150  # of the front: after the islands, and in a round without any
_FEWEST = 8  # designs of an island or a batch


@dataclass(frozen=True)
class Round:
    """An end gets so many `lineages`, with so many `challengers` for each, and so many `joint` islands.

    Others aim `between` the ends. After the islands, the front breeds `pace` designs in each of so many `batches`.
    """

    pace: int
    batches: int
    lineages: int = 0
    challengers: int = 0
    joint: int = 0
    between: int = 0
    size: int = 0
    generations: int = 0


def opening(task: Task) -> tuple[float, float]:
    """The evaluations that a front of real variables has to itself at first: at least, and at most while it moves.

    It gets none if there is a band, inside which offspring seldom land.
    """
    variables = len(task.space)
    if task.objectives == 1 or not task.space.smooth or task.bands or task.budget < _SHORTEST_OPENING * variables:
        return 0.0, 0.0
    least, most = np.minimum(np.multiply(_OPENING, variables), np.multiply(_OPENING_SHARE, task.budget))
    return least, most


def plan_round(task: Task, number: int, left: int, ends: int, *, brief: bool) -> Round:
    """With so many evaluations `left`, for so many `ends`. It is `brief` if it starts no new lineage."""
    space, several = task.space, task.objectives > 1
    size, generations = np.multiply(_ISLAND, math.sqrt(len(space)))
    generations *= _BRIEF if brief else 1
    whole = MEAN_SHARE * size * generations
    share = np.interp((space.counts > 1).mean(), (0, 0.5), (_ON_REALS, _MIXED)) if several else _ALONE
    polishing = min(_A_POLISH * len(space.real) * ends, left / 2)
    affordable = float(share * (left - polishing) / whole)

    lineages, challengers, joint, between = _COUNTS[min(number or bool(len(task.starts)), len(_COUNTS) - 1)]
    if not coarse(space).any():
        challengers, joint = 0, min(joint, _JOINT_WITHOUT_CHALLENGERS)
    if not challengers:
        designs, use, most = _MULTIPLIED
        lineages = max(lineages, int(min(designs / whole, use * affordable / ends, most)))
    # A restart gains more than a further lineage, so the first round leaves room for a second.
    if not number and affordable > 2 * ends:
        affordable /= 2
    counts = np.array([lineages, challengers, joint, between * several])
    counts = np.ceil(counts * min(affordable / _islands(ends, *counts), 1.0)).astype(int)
    scale = _scale(number, affordable / _islands(ends, *counts))
    if (number and scale < _SMALLEST_LATER) or (several and space.smooth and scale < _SMALLEST):
        return Round(max(task.budget // _BATCHES_ALONE, _FEWEST), _BATCHES_ALONE)

    spent = scale * whole * _islands(ends, *counts)
    front = min(spent * (1 - share) / share, max(spent * (1 - _MIXED) / _MIXED, _AMPLE))
    size = max(round(size * scale**_IN_SIZE), _FEWEST)
    generations = max(round(generations * scale ** (1 - _IN_SIZE)), 1)
    lineages, challengers, joint, between = counts.tolist()
    return Round(
        max(round(front / _BATCHES), _FEWEST), _BATCHES, lineages, challengers, joint, between, size, generations
    )


def _islands(ends: int, lineages: int, challengers: int, joint: int, between: int) -> int:
    """Where lineages get challengers, half of them go on and the others are new."""
    return ends * (lineages + math.ceil(lineages / 2) * challengers + joint) + between


def _scale(number: int, fitting: float) -> float:
    """An island's evaluations in a round as a share of a whole island's, where islands of `fitting` take all."""
    if not number:
        return min(fitting, 1.0)
    planned = _SECOND * _GROWTH ** (number - 1)
    return planned if fitting > _STRETCH * planned else fitting
