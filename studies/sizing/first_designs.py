"""Each layout's first designs: those sized by hand, refined until they are fit to begin the study's search."""

import math
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...optim.arrays import Array
from ...optim.fronts import non_dominated
from ...optim.problem import Designs
from ..definition import Definition
from ..execution.batching import BatchedRating
from ..execution.progress import Progress
from ..execution.searcher import posed
from .layouts import defined
from .obstacles import Obstacle, find_obstacle
from .plan import Plan, at_most
from .pool import ESTIMATED, Aim, weighted
from .ranges import as_starts, with_wider_ranges
from .refining import Refinement
from .rules import estimated_bearings
from .study_text import Draft
from .tally import Tally

FRONT_SHARE = 0.1
"""Of the budget: what is left for the study's own search."""
CARRIED_OVER = 12
"""Designs of a layout's front that the study begins from."""
MOST_WIDENINGS = 5

# Shares of the budget, in the order in which they are spent.
_LIGHTEST, _LIGHTEST_AGAIN, _LIGHTEST_JOINED = 0.32, 0.2, 0.08
_LEAST_LOSS, _LEAST_LOSS_AGAIN, _BETWEEN = 0.1, 0.08, 0.12
_HEAVIEST = 2
_OF_A_LOSER = 4  # start designs of a layout that is not on the common front
_REPEATS, _AGREEMENT = 2, 0.01
# Each cooling is a valley of its own. A search that gives up the best one early, while its designs are heavy and
# cool, seldom returns to it. So a refinement may keep it up to this step, which mostly pays in compact planetary units.
_KEEPS_COOLING = 0.6
_PLANETARY = "planetary_gearbox"
_CONTENDER = 1.1  # a layout is looked at again if it would win after improving by this factor
_BATCH_OVER_BATCHES = 16  # a refinement has so many times more designs in a batch than it has batches
_NEAR_THE_BEST = 0.5  # the step at which a refinement takes up an earlier one
_ENDS = (weighted(0.0), weighted(1.0))
_MIXES = [weighted(loss_weight) for loss_weight in (0.25, 0.45, 0.65, 0.85)]


class FirstDesigns:
    """`obstacles` says for each layout without a design why it has none."""

    def __init__(self, draft: Draft, tally: Tally, rating: BatchedRating) -> None:
        self._draft, self._tally, self._rating = draft, tally, rating
        self._definition = definition = defined(draft)
        seed = definition.settings.seed
        self._plans = {plan.name: plan for plan in draft.plans}
        # Planetary units are mostly the lightest, so a run that is stopped early should have seen them.
        in_turn = sorted(draft.plans, key=lambda plan: plan.model != _PLANETARY)
        self._refinements = {
            plan.name: Refinement(definition.alternatives[plan.name], plan.teeth, [seed, *plan.name.encode()])
            for plan in in_turn
            if plan.variables
        }
        self.obstacles: dict[str, Obstacle] = {}
        self._ends: tuple[list[float], list[float]] = ([], [])

    def refine_masses(self) -> None:
        """Every layout once. The lightest ones twice more from the beginning, and then from the best of all three."""
        for name, budget in self._shares(list(self._refinements), _LIGHTEST):
            self._seek_end(name, 0, budget, _KEEPS_COOLING if self._plans[name].model == _PLANETARY else 0.0)
            if name not in self._feasible():
                self._seek_obstacle(name, budget)
        for name, budget in self._shares(self._near_the_end(0), _LIGHTEST_AGAIN / _REPEATS):
            for keeps_cooling in np.linspace(0, _KEEPS_COOLING, _REPEATS):
                self._seek_end(name, 0, budget, keeps_cooling)
        for name, budget in self._shares(self._near_the_end(0), _LIGHTEST_JOINED):
            self._spend(name, _ENDS[:1], budget, first_step=_NEAR_THE_BEST)
        if (masses := self.least_masses()) and not self.confirmed(0, min(masses.values())):
            lightest = min(masses, key=masses.__getitem__)  # beyond the usual budget, if that is allowed
            self._seek_end(lightest, 0, self._tally.extra(_LIGHTEST_AGAIN / _REPEATS))

    def refine_fronts(self) -> None:
        """The least loss of the layouts that are light enough, and the designs between the two ends."""
        masses = self.least_masses()
        for name, mass in masses.items():
            self._limit_mass(name, _HEAVIEST * mass)
        light = [name for name, mass in masses.items() if mass <= _HEAVIEST * min(masses.values())]
        for name, budget in self._shares(light, _LEAST_LOSS):
            self._seek_end(name, 1, budget)
        for name, budget in self._shares(self._near_the_end(1), _LEAST_LOSS_AGAIN):
            self._seek_end(name, 1, budget)
        for name, budget in self._shares(self._winners(_CONTENDER), _BETWEEN):
            self._spend(name, _MIXES, budget)

    def least_masses(self) -> dict[str, float]:
        """Of each layout that has a design so far, in kg."""
        return {name: float(costs[:, 0].min()) for name, costs in self._fronts().items()}

    def confirmed(self, end: int, least: float) -> bool:
        """Whether two independent refinements came near to this `least` mass (`end` 0) or loss (`end` 1)."""
        return sum(found <= (1 + _AGREEMENT) * least for found in self._ends[end]) > 1

    def draft(self) -> Draft:
        """With the widened ranges, and with the refined designs as its start."""
        plans, winners = dict(self._plans), self._winners(1.0)
        for name, refinement in self._refinements.items():
            plan = plans[name]
            if name in self._feasible():
                front = refinement.front(CARRIED_OVER if name in winners else _OF_A_LOSER)
                plans[name] = _with_estimates_of(replace(plan, starts=as_starts(refinement.study, front)), front)
            elif nearest := refinement.nearest():
                plans[name] = replace(plan, starts=as_starts(refinement.study, nearest))
        obstacles = {name: obstacle.text for name, obstacle in self.obstacles.items()}
        return replace(self._draft, plans=list(plans.values()), obstacles=obstacles)

    def _feasible(self) -> list[str]:
        return [name for name, refinement in self._refinements.items() if refinement.best(_ENDS[0])]

    def _shares(self, names: Sequence[str], share: float) -> Iterator[tuple[str, float]]:
        weights = [len(self._plans[name].variables) for name in names]
        for name, weight in zip(names, weights, strict=True):
            yield name, share * self._tally.budget * weight / sum(weights)

    def _fronts(self) -> dict[str, Array]:
        fronts = {name: self._refinements[name].front().values for name in self._feasible()}
        return {name: np.column_stack([front["mass"], front["power_loss"]]) for name, front in fronts.items()}

    def _near_the_end(self, end: int) -> list[str]:
        least = {name: costs[:, end].min() for name, costs in self._fronts().items()}
        return [name for name, cost in least.items() if cost <= _CONTENDER * min(least.values())]

    def _winners(self, improvement: float) -> list[str]:
        """The layouts that would be on the common front after such an improvement."""
        fronts, winners = self._fronts(), []
        for name, costs in fronts.items():
            others = [each for other, each in fronts.items() if other != name]
            if (non_dominated(np.vstack([costs / improvement, *others])) < len(costs)).any():
                winners.append(name)
        return winners

    def _seek_end(self, name: str, end: int, budget: float, keeps_cooling: float = _KEEPS_COOLING) -> None:
        """From the hand-sized designs, without help from earlier refinements. It widens what holds its best back."""
        refinement, aim = self._refinements[name], _ENDS[end]
        with refinement.afresh(keeps_cooling):
            self._spend(name, [aim], budget)
            for _ in range(MOST_WIDENINGS):
                if self._tally.stop.due() or not self._widen(name, refinement.best(aim)):
                    break
                self._spend(name, [aim], budget / 3, first_step=_NEAR_THE_BEST)
            if best := refinement.best(aim):
                self._ends[end].append(float(best.values[("mass", "power_loss")[end]][0]))

    def _seek_obstacle(self, name: str, budget: float) -> None:
        refinement = self._refinements[name]

        def seek(aim: Aim, lifted: Sequence[str]) -> None:
            for _ in range(MOST_WIDENINGS):
                self._spend(name, [aim], budget / 2, lifted)
                reached = refinement.best(aim, lifted) or refinement.nearest(lifted)
                if refinement.best(aim) or self._tally.stop.due() or not self._widen(name, reached):
                    return

        obstacle = find_obstacle(refinement, seek)
        if obstacle is None:
            self._spend(name, _ENDS[:1], budget)
        elif not self._tally.stop.due():
            self.obstacles[name] = obstacle

    def _limit_mass(self, name: str, mass: float) -> None:
        """Without it, the front would run on to many times the mass for the last few watts, and move its knee."""
        limit = at_most(f"{float(f'{mass:.3g}'):g} kg", f"{_HEAVIEST} times this layout's lightest; it ends the front")
        plan = self._plans[name]
        self._plans[name] = plan = replace(plan, constraints={**plan.constraints, "mass": limit})
        self._refinements[name].continue_in(self._study(plan))

    def _widen(self, name: str, designs: Designs | None) -> bool:
        plan, refinement = self._plans[name], self._refinements[name]
        if not designs or (wider := with_wider_ranges(plan, refinement.study, designs)) == plan:
            return False
        self._plans[name] = wider
        refinement.continue_in(self._study(wider))
        return True

    def _study(self, plan: Plan) -> Definition:
        return defined(replace(self._draft, plans=[plan], weights={})).alternatives[plan.name]

    def _spend(
        self, name: str, aims: Sequence[Aim], budget: float, lifted: Sequence[str] = (), first_step: float = 0.0
    ) -> None:
        refinement, allowed = self._refinements[name], self._tally.allowed(budget, FRONT_SHARE)
        if self._tally.stop.due() or not allowed:
            return
        # A rating does not depend on the ranges, so that of the first draft serves for wider ones too.
        rate = posed(refinement.study, Progress(self._definition, self._rating, self._tally.options())).rate
        started, batches = time.perf_counter(), math.ceil(math.sqrt(allowed / _BATCH_OVER_BATCHES))
        with self._rating.stopping_at_errors():
            counts = refinement.refine(rate, aims, allowed, np.linspace(first_step, 1, batches), lifted)
        self._tally.add({name: counts.pop("rated", 0)}, counts, time.perf_counter() - started)


def _with_estimates_of(plan: Plan, front: Designs) -> Plan:
    """No design may have more estimated bearings than the lightest one needs."""
    if ESTIMATED not in plan.constraints:
        return plan
    limit = estimated_bearings(int(front.values[ESTIMATED].max()))
    return replace(plan, constraints={**plan.constraints, ESTIMATED: limit})
