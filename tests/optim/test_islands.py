"""The parts of the default solver: stacked islands, their first populations, and the plan of a round."""

import numpy as np
import pytest

from tribopt.optim.scoring import Feedback
from tribopt.optim.solvers import Task
from tribopt.optim.solvers.auto.budget import plan_round
from tribopt.optim.solvers.auto.evidence import Lineage
from tribopt.optim.solvers.auto.islands import MEAN_SHARE, Island, evolve
from tribopt.optim.solvers.auto.local_search import Best, end
from tribopt.optim.solvers.auto.populations import challenger, largest_steps, region
from tribopt.optim.solvers.auto.trials import Trials
from tribopt.optim.solvers.log_scale import LogScale
from tribopt.optim.variables import Listed, Real, Space, Stepped

CUBE = Space([Real(f"x{index}", -1, 1) for index in range(6)])
MIXED = Space([Stepped("planets", 3, 7, 1), Listed("steel", tuple("ab"), ordered=False), *CUBE.variables])


def task(space, objectives=1, budget=10**6):
    return Task(space, objectives, 1, budget, np.empty((0, len(space))))


def follow(strand, costs, margins=lambda genes: genes[:, :0]):
    """What the strand returns, and all the designs that it asked for."""
    asked, feedback = [], None
    while True:
        try:
            asked.append(genes := strand.send(feedback))
        except StopIteration as ending:
            return ending.value, np.vstack(asked)
        miss = np.maximum(-margins(genes), 0).sum(axis=1)
        feedback = Feedback(costs(genes), miss / (1 + miss), margins(genes))


def test_stacked_islands_each_reach_their_own_optimum_on_a_limit():
    """Within a ball, the least of one gene is the centre's less the radius."""
    random = np.random.default_rng(1)
    stack = [Island(Best(end(index)), region(CUBE, 60, random)) for index in range(3)]
    follow(
        evolve(task(CUBE, 3), stack, 80, random),
        lambda genes: genes[:, :3],
        lambda genes: 0.3 - np.linalg.norm(genes - 0.5, axis=1, keepdims=True),
    )
    assert np.array([island.best.score for island in stack]) == pytest.approx(np.tile([0, 0.2], (3, 1)), abs=1e-3)


def test_a_challenger_holds_its_value_while_the_other_genes_adapt():
    random, centre = np.random.default_rng(1), MIXED.snap(np.full(len(MIXED), 0.5))
    island = Island(Best(end(0)), challenger(MIXED, centre, (0, 0.7), 40, random))
    _, asked = follow(
        evolve(task(MIXED), [island], 60, random),
        lambda genes: genes[:, :1] + np.abs(genes[:, 2:] - genes[:, :1]).sum(axis=1, keepdims=True),
    )
    assert set(asked[:, 0]) == {0.7}
    assert island.best.genes[2:] == pytest.approx(np.full(6, 0.7), abs=0.01)


def test_the_steps_that_change_the_cost_most_are_challenged_first_and_choices_last():
    space = Space([Listed("steel", tuple("ab"), False), Stepped("fine", 1, 50, 1), Stepped("planets", 3, 7, 1)])
    centre = space.encode({"steel": "a", "fine": 20, "planets": 5})[0]
    steps, _ = follow(largest_steps(space, 0, centre), lambda genes: (genes**2 @ [100, 100, 1])[:, None])
    assert steps == [(2, 0.7), (2, 0.3), (0, 0.75)]


@pytest.mark.parametrize(("steps_left", "cost", "finished"), [(False, 9, True), (True, 9, False), (False, 8, False)])
def test_a_lineage_goes_on_while_it_gains_or_has_steps_to_challenge(steps_left, cost, finished):
    earlier, later = Best(end(0)), Best(end(0))
    earlier.score, later.score = (0.0, 9.0), (0.0, cost)
    lineage = Lineage(earlier, steps_left=steps_left)
    lineage.reached([later])
    assert lineage.finished == finished


def test_screened_trials_go_downhill_once_the_slope_is_learnt():
    """Moves that ignored the slope would go downhill in half of the cases, since the population is in no order."""
    random, slope = np.random.default_rng(1), np.arange(1.0, 7)[:, None]
    genes, trials = random.uniform(0.3, 0.7, (1, 200, 6)), Trials(CUBE, np.ones((1, 6), dtype=bool), random)
    given = genes, genes @ slope, np.zeros((1, 0)), np.full((1, 1), 5.0)
    blind = trials.propose(*given)
    trials.fit(np.concatenate([blind, genes], axis=1) @ slope, np.ones((1, 400), dtype=bool), given[-1])
    screened = trials.propose(*given)
    assert ((blind - genes) @ slope < 0).mean() < 0.6
    assert ((screened - genes) @ slope < 0).mean() > 0.8


def test_the_quick_look_up_finds_the_same_designs_as_the_exact_way():
    scale = LogScale(Space([Stepped("teeth", 17, 40, 1), Listed("module", (1, 1.5, 2, 4, 8), True), Real("x", 1, 9)]))
    points = np.random.default_rng(1).uniform(-0.1, 1.1, (2000, 3))
    same = np.isclose(scale.nearest(points.astype(np.float32)), scale.points(scale.genes(points)), atol=1e-6)
    assert same.mean() > 0.995  # a row of its table may straddle two cells


@pytest.mark.parametrize("number", [0, 1, 2])
@pytest.mark.parametrize("left", [5_000, 30_000, 400_000])
def test_the_islands_of_a_round_fit_into_what_is_left(number, left):
    plan = plan_round(task(MIXED, 2), number, left, 2, brief=False)
    islands = 2 * (plan.lineages + np.ceil(plan.lineages / 2) * plan.challengers + plan.joint) + plan.between
    assert islands * plan.size * plan.generations * MEAN_SHARE <= left
