"""A short search for one objective around a known design."""

import numpy as np

from ...arrays import Array
from ...scoring import Feedback
from .. import Solver, Task
from .coroutines import Strand
from .islands import MEAN_SHARE, Island, evolve
from .local_search import Best, end, polish
from .populations import cloud

_ISLAND_SHARE, _FEWEST = 0.8, 8  # of the budget; and the least of both the island's designs and its generations


class Nearby(Solver):
    exploring = True

    def __init__(self, task: Task) -> None:
        self._course = self._run(task)
        self._asked = next(self._course)

    def ask(self) -> Array:
        return self._asked

    def tell(self, feedback: Feedback) -> None:
        self._asked = self._course.send(feedback)

    def _run(self, task: Task) -> Strand[None]:
        space, start, random = task.space, task.starts[0], np.random.default_rng(task.seed)
        best = Best(end(0))
        yield from polish(space, best, start)
        size = max(round(np.sqrt(_ISLAND_SHARE * task.budget / MEAN_SHARE)), _FEWEST)
        genes = np.vstack([best.genes, cloud(space, [start], size, random)])
        (leader,) = yield from evolve(task, [Island(best, genes)], size, random)
        yield from polish(space, best, leader)
        yield np.empty((0, len(space)))
