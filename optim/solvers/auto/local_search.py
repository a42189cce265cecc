"""The last steps to the front: sequential quadratic programming on real variables, and single steps on the others."""

from collections.abc import Callable

import numpy as np

from ...arrays import Array
from ...scoring import IMPOSSIBLE, UNLIMITED, WIDEST_MARGIN, Feedback
from ...variables import Space
from .coroutines import Strand
from .sqp import descend

Aim = Callable[[Array], Array]
"""Turns the costs of designs into the one number that a search makes least."""

# The difference steps as shares of a range, the least relative gain, and the iterations before any for each variable.
_TO_AN_END = (1e-2, 1e-3, 1e-4, 1e-6), 1e-9, 40
_ROUGHLY = (1e-3,), 1e-5, 4
_TRIES = 3  # neighbours whose real variables are fitted anew, before a polish gives up


def end(objective: int) -> Aim:
    return lambda costs: costs[:, objective]


class Best:
    """The best design for an `aim` among all that it has rated or noted. Its `score` is its violation and its cost."""

    def __init__(self, aim: Aim) -> None:
        self.aim, self.genes = aim, np.empty(0)
        self.score = (np.inf, np.inf)

    def rate(self, genes: Array) -> Strand[Feedback]:
        feedback = yield genes
        self.note(genes, feedback.costs, feedback.violation)
        return feedback

    def note(self, genes: Array, costs: Array, violation: Array) -> None:
        cost = self.aim(costs)
        row = np.lexsort((cost, violation))[0]
        if (score := (float(violation[row]), float(cost[row]))) < self.score:
            self.genes, self.score = genes[row], score

    def beats(self, score: tuple[float, float], by: float) -> bool:
        """Whether it is nearer to feasible than `score`, or cheaper `by` that share."""
        violation, cost = self.score
        return (violation, cost + by * abs(cost)) < score


def polish(space: Space, best: Best, start: Array, *, roughly: bool = False) -> Strand[None]:
    """Improves `best`, beginning with the real variables of `start`."""
    last_effort = _ROUGHLY if roughly else _TO_AN_END
    yield from best.rate(start[None])
    if space.smooth:
        yield from _fit_reals(space, best, start, last_effort)
        return
    yield from _fit_reals(space, best, start, _ROUGHLY)
    while True:
        before = best.genes
        tempting = yield from _step(space, best)
        if not len(space.real):
            return
        # A step that would gain but breaks a limit may do once the real variables have followed it.
        for genes in tempting[:_TRIES]:
            if _same_cells(space, best.genes, before):
                yield from _fit_reals(space, best, genes, _ROUGHLY)
        if _same_cells(space, best.genes, before):
            break
        yield from _go_further(space, best, before)
    yield from _fit_reals(space, best, best.genes, last_effort)


def press(space: Space, objective: int, start: Array) -> Strand[None]:
    """From near the front straight onto it: less of one cost, and no more of any other."""
    first = (yield start[None]).costs[0]
    others = np.delete(np.arange(len(first)), objective)
    sizes = np.where(first == 0, 1.0, np.abs(first))

    def unspent(costs: Array) -> Array:
        shares: Array = ((first - costs) / sizes)[:, others]
        return shares

    yield from _fit_reals(space, Best(end(objective)), start, _ROUGHLY, unspent)


def _same_cells(space: Space, one: Array, other: Array) -> bool:
    return bool((one == other)[space.counts > 0].all())


def _go_further(space: Space, best: Best, origin: Array) -> Strand[None]:
    """Repeats the move from `origin` to the best design, twice as far each time, as long as it wins."""
    score = None
    while best.score != score:
        score, further = best.score, np.where(space.ordered, 2 * best.genes - origin, best.genes)
        yield from _fit_reals(space, best, space.snap(further), _ROUGHLY)
    yield from _fit_reals(space, best, best.genes, _ROUGHLY)


def _step(space: Space, best: Best) -> Strand[Array]:
    """To the best neighbour while one is better, with a stride that doubles as long as it wins.

    Returns the last neighbours that cost less and can exist, the nearest to feasible first.
    """
    stride = 1
    while len(neighbours := space.neighbours(best.genes, stride)):
        before = best.score
        feedback = yield from best.rate(neighbours)
        if best.score == before and stride == 1:
            cheaper = np.flatnonzero((best.aim(feedback.costs) < before[1]) & (feedback.violation < IMPOSSIBLE))
            return neighbours[cheaper[np.argsort(feedback.violation[cheaper], kind="stable")]]
        stride = 2 * stride if best.score < before else 1
    return neighbours


def _fit_reals(
    space: Space,
    best: Best,
    origin: Array,
    effort: tuple[tuple[float, ...], float, int],
    further_margins: Callable[[Array], Array] = lambda costs: costs[:, :0],
) -> Strand[None]:
    def rate(points: Array) -> Strand[Array]:
        genes = np.tile(origin, (len(points), 1))
        genes[:, space.real] = points
        feedback = yield from best.rate(space.snap(genes))
        cost, further = best.aim(feedback.costs), further_margins(feedback.costs)
        table = np.column_stack([cost, feedback.margins, further.clip(-WIDEST_MARGIN, WIDEST_MARGIN)])
        table[(feedback.violation >= IMPOSSIBLE) | (np.abs(cost) >= UNLIMITED)] = np.nan
        return table

    differences, tolerance, iterations = effort
    if len(space.real):
        yield from descend(rate, origin[space.real], differences, tolerance, iterations + len(space.real))
