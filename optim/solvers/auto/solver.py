"""The strands of the default solver, and the order in which they run."""

import math
from itertools import count

import numpy as np

from ...arrays import Array, Mask
from ...scoring import Feedback
from .. import Solver, Task
from ..elite import Elite
from ..variation import latin_hypercube
from .budget import Round, opening, plan_round
from .coroutines import Strand, rationed, together
from .evidence import Evidence, Lineage
from .islands import Island, evolve
from .local_search import Best, end, polish, press
from .populations import Step, challenger, cloud, largest_steps, region

_SCREENING, _MOST_SCREENED = 0.02, 1000  # share of the budget, and designs
_POPULATION = 0.6, 12, 100  # of the elite: times the root of the budget, within these bounds
_FIRST_POLISH = 0.5  # greatest share of what is left
_DESCENTS, _DESCENT_SHARE = 8, 0.1  # from random designs, for each end and round; and their share of what is left
_PRESSED, _PRESS_SHARE = 100, 0.25  # designs in a round, and their greatest share of what is left
_A_PRESS = 12  # evaluations for each real variable, about
_SETTLING = 0.02  # a batch, while the front comes to rest, as a share of the evaluations so far
_KNOWN, _CENTRES = 0.4, 5  # share of an island between the ends that comes from the front; the rest lies around so many
_FILLED = 0.025  # most that a round may gain between the ends for the front to count as filled, as a share of its range
_AUGMENTATION = 0.1  # weight of the sum of the costs beside the worst of them, between the ends


class Auto(Solver):
    """Searches each end of the front on its own, in rounds, until independent searches agree on it.

    A round has islands of differential evolution that know nothing of each other, each ending in a local search.
    Further islands challenge the best design, or aim between the ends. Every design that any strand rates may join
    the elite, whose offspring fill the front. Continuous variables are then refined by a local search.
    """

    exploring = True

    def __init__(self, task: Task) -> None:
        self._task, self._space, self._random = task, task.space, task.random()
        factor, fewest, most = _POPULATION
        self._population = int(np.clip(factor * math.sqrt(task.budget), fewest, most))
        self._elite = Elite(task.space, task.objectives, self._population, self._random)
        self._evidence = Evidence(task.space, task.objectives)
        self._extent = self._elite.extent()
        self._tried: list[set[Step]] = [set() for _ in range(task.objectives)]
        self._restarted = self._filled = False
        self.standing = self.standing._replace(least=np.full(task.objectives, np.inf))
        self._survived: Mask = np.empty(0, dtype=bool)
        self._course = self._run()
        self._asked = next(self._course)

    def ask(self) -> Array:
        return self._asked

    def tell(self, feedback: Feedback) -> None:
        self._survived = self._elite.add(self._asked, feedback)
        self._extent = self._elite.extent()
        self._asked = self._course.send(feedback)

    def confirmed(self) -> list[int]:
        """A front's ends may be easy where the rest is not, so they count only once restarts have tried all of it."""
        return self._agreed() if self._restarted or self._task.objectives == 1 else []

    def _agreed(self) -> list[int]:
        return self._evidence.confirmed(self.standing.least, self._extent[1])

    @property
    def _left(self) -> int:
        return max(self._task.budget - self.standing.spent, 1)

    def _run(self) -> Strand[None]:
        task, objectives = self._task, list(range(self._task.objectives))
        screened = int(np.clip(_SCREENING * task.budget, 2 * len(self._space), _MOST_SCREENED))
        first = yield np.vstack([task.starts, self._scattered(screened)])
        self._evidence.calibrate(first.costs[len(task.starts) :])
        yield from self._open()
        if len(self._space.real):  # a smooth problem gives up its ends for a few hundred designs
            yield from rationed(together([self._polish(index) for index in objectives]), _FIRST_POLISH * self._left)

        for number in count():
            open_ends = [index for index in objectives if not number or index not in self._agreed()]
            if number > 1 and self._filled:
                open_ends = open_ends or objectives
            # Lineages may all lean to one wrong valley, so the second round challenges even an end on which they agree.
            ends = open_ends if open_ends and number > 1 else objectives
            plan = plan_round(task, number, self._left, len(ends), brief=not open_ends)
            yield from self._round(plan, ends, open_ends)
            if number:
                yield from self._settle(plan)

    def _settle(self, plan: Round) -> Strand[None]:
        """With every end confirmed and the front filled, the search may stop as soon as the front is at rest."""
        while self._filled and len(self.confirmed()) == self._task.objectives:
            self.exploring = False
            yield from self._breed(max(plan.pace, round(_SETTLING * self.standing.spent)), 1)
            if self.standing.at_rest():
                break
        self.exploring = True

    def _open(self) -> Strand[None]:
        """On real variables, one population that shares all its finds gets into the right valley soonest.

        No local search runs yet: its exact designs would push out the rough ones that lie in better valleys.
        """
        least, most = opening(self._task)
        while self.standing.spent < least or (self.standing.spent < most and not self.standing.at_rest()):
            yield from self._breed(self._population, 1)
        self._elite.variation.bold = False

    def _round(self, plan: Round, ends: list[int], open_ends: list[int]) -> Strand[None]:
        lineages = [(index, item) for index in ends for item in self._lineages(index, plan, index in open_ends)]
        starts = [self._continue(lineage, index, plan) for index, lineage in lineages]
        teams = yield from together(starts + [self._join(index, plan) for index in ends if plan.joint])
        at_ends: list[Island] = [island for team in teams for island in team]
        between = [self._between(mix, plan) for mix in self._mixes(plan.between)]
        islands, before = at_ends + between, self._elite.costs
        descents = [self._descents(index) for index in open_ends if self._space.smooth]
        descents = [rationed(strand, _DESCENT_SHARE * self._left / len(descents)) for strand in descents]
        leaders, *_ = yield from together([evolve(self._task, islands, plan.generations, self._random), *descents])

        finishing = [polish(self._space, item.best, leader) for item, leader in zip(at_ends, leaders, strict=False)]
        finishing += [*map(self._polish, range(self._task.objectives)), *self._presses(plan.batches)]
        yield from together([*finishing, self._breed(plan.pace, plan.batches)])
        for (_, lineage), team in zip(lineages, teams, strict=False):
            lineage.reached([island.best for island in team])
        self._restarted |= plan.joint > 0
        gains = [item.best.aim(before).min() - item.best.aim(self._elite.costs).min() for item in between]
        self._filled = sum(gains) <= _FILLED * len(gains)

    def _lineages(self, objective: int, plan: Round, is_open: bool) -> list[Lineage]:
        """Those that go on. An end that is still open gets new ones too."""
        behind = self._evidence.behind(objective, self.standing.least, self._extent[1])
        going = behind[: math.ceil(plan.lineages / 2) if plan.challengers else plan.lineages]
        new = [Lineage() for _ in range(plan.lineages - len(going)) if is_open]
        self._evidence.lineages[objective] += new
        return going + new

    def _continue(self, lineage: Lineage, objective: int, plan: Round) -> Strand[list[Island]]:
        if not lineage.best:
            return [Island(Best(end(objective)), region(self._space, plan.size, self._random))]
        centre = lineage.best.genes
        untried = [
            step for step in (yield from largest_steps(self._space, objective, centre)) if step not in lineage.tried
        ]
        lineage.tried.update(untried[: plan.challengers])
        lineage.steps_left = len(untried) > plan.challengers
        return self._around(centre, objective, untried[: plan.challengers], 1, plan.size)

    def _join(self, objective: int, plan: Round) -> Strand[list[Island]]:
        """Islands around the best design of all. They are no evidence, and the lineages learn nothing from them."""
        centre, tried = self._elite.end(objective), self._tried[objective]
        steps = [step for step in (yield from largest_steps(self._space, objective, centre)) if step not in tried]
        tried.update(steps := steps[: plan.joint])
        return self._around(centre, objective, steps, plan.joint - len(steps), plan.size)

    def _around(self, centre: Array, objective: int, steps: list[Step], clouds: int, size: int) -> list[Island]:
        populations = [challenger(self._space, centre, step, size, self._random) for step in steps]
        populations += [cloud(self._space, [centre], size, self._random) for _ in range(clouds)]
        return [Island(Best(end(objective)), genes) for genes in populations]

    def _between(self, mix: Array, plan: Round) -> Island:
        """It aims at the place on the front whose costs are this `mix` of their ranges (an achievement function)."""

        def aim(costs: Array) -> Array:
            least, ranges = self._extent
            beyond = (costs - least) / np.where(ranges > 0, ranges, 1.0) - mix
            worst: Array = beyond.max(axis=1) + _AUGMENTATION * beyond.sum(axis=1)
            return worst

        if not plan.joint:
            return Island(Best(aim), region(self._space, plan.size, self._random))
        nearest = self._elite.genes[np.lexsort((aim(self._elite.costs), self._elite.violation))]
        known = nearest[: int(_KNOWN * min(plan.size, len(nearest)))]
        others = cloud(self._space, nearest[:_CENTRES], plan.size - len(known), self._random)
        return Island(Best(aim), np.vstack([known, others]))

    def _mixes(self, number: int) -> Array:
        """Shares of the costs that add up to one, spread evenly."""
        cuts = np.sort(latin_hypercube(number, self._task.objectives - 1, self._random), axis=1)
        return np.diff(cuts, axis=1, prepend=0, append=1)

    def _scattered(self, size: int) -> Array:
        return self._space.snap(latin_hypercube(size, len(self._space), self._random))

    def _descents(self, objective: int) -> Strand[None]:
        """Local searches from random designs. They find valleys that are too narrow for a population."""
        for start in self._scattered(_DESCENTS):
            best = Best(end(objective))
            yield from polish(self._space, best, start)
            self._evidence.lineages[objective].append(Lineage(best, finished=True))

    def _polish(self, objective: int) -> Strand[None]:
        return polish(self._space, Best(end(objective)), self._elite.end(objective))

    def _presses(self, batches: int) -> list[Strand[None]]:
        """As many side by side as it takes to end within about so many batches."""
        if self._task.objectives == 1 or not len(self._space.real):
            return []
        number = min(int(_PRESS_SHARE * self._left / (_A_PRESS * len(self._space.real))), _PRESSED)
        lanes = min(math.ceil(number * _A_PRESS / batches), number)
        return [self._press(number // lanes) for _ in range(lanes)]

    def _press(self, number: int) -> Strand[None]:
        for _ in range(number):
            yield from press(self._space, int(self._random.integers(self._task.objectives)), self._elite.in_a_gap())

    def _breed(self, pace: int, batches: int) -> Strand[None]:
        """It stands last in its batch, so the last of the elite's verdicts are on its designs."""
        for _ in range(batches):
            yield self._elite.offspring(pace)
            self._elite.variation.reward(self._survived[-pace:])
