"""What the default solver and the surrogate find, and what they say of it. The optima are closed forms or published."""

import numpy as np
import pytest

from tribopt.optim.movement import Movement
from tribopt.optim.problem import Constraint, Designs, Objective, Problem
from tribopt.optim.search import Ending, search
from tribopt.optim.solvers import NEARBY
from tribopt.optim.solvers.auto import solver as auto
from tribopt.optim.solvers.auto.budget import plan_round
from tribopt.optim.solvers.auto.evidence import Evidence, Lineage
from tribopt.optim.solvers.auto.local_search import Best, end
from tribopt.optim.solvers.log_scale import LogScale
from tribopt.optim.variables import Listed, Real, Space, Stepped

TANK = [Real("radius", 0.1, 2), Real("height", 0.1, 4)]
LEAST_SHEET = 6 * np.pi ** (1 / 3)  # of a closed cylinder of volume 2, whose height is its diameter


def run(variables, function, objectives, constraints=(), *, budget, solver="auto", stop_early=False, **given):
    """The outcome, and the size of each batch."""
    batches = []

    def rate(columns):
        outputs = function(**columns)
        faults = {"it breaks": outputs["broken"]} if "broken" in outputs else {}
        batches.append(Designs({**columns, **outputs}, faults))
        return batches[-1]

    problem = Problem(Space(variables), list(map(Objective, objectives)), constraints, rate, **given)
    outcome = search(problem, solver=solver, seed=1, max_evaluations=budget, front_size=100, stop_early=stop_early)
    return outcome, list(map(len, batches))


def equals(name, target):
    return Constraint(name, target * (1 - 1e-6), target * (1 + 1e-6), target, target=target)


def tank(radius, height):
    return {"sheet": 2 * np.pi * radius * (radius + height), "volume": np.pi * radius**2 * height}


def vessel(wall, cap, radius, length):
    """Sandgren's pressure vessel. Its least cost is 6059.714."""
    return {
        "cost": 0.6224 * wall * radius * length
        + 1.7781 * cap * radius**2
        + wall**2 * (3.1661 * length + 19.84 * radius),
        "wall_reserve": wall - 0.0193 * radius,
        "cap_reserve": cap - 0.00954 * radius,
        "volume": np.pi * radius**2 * (length + 4 / 3 * radius),
    }


def rastrigin(**x):
    shifted = np.array(list(x.values())) - 0.7
    return {"f": 1 + (shifted**2 + 10 - 10 * np.cos(2 * np.pi * shifted)).sum(axis=0)}


@pytest.mark.parametrize("budget", [40, 1000])
def test_an_equality_is_met_at_the_optimum(budget):
    outcome, _ = run(TANK, tank, ["sheet"], [equals("volume", 2)], budget=budget)
    assert outcome.costs.item() == pytest.approx(LEAST_SHEET, rel=1e-5)


def test_a_whole_front_lies_on_an_equality():
    """Shares in proportion to 1, 4, 9 and 16 give the least wear, 1/30."""

    def blend(a, b, c, d):
        wear = a**2 + b**2 / 4 + c**2 / 9 + d**2 / 16
        return {"cost": a + 2 * b + 3 * c + 4 * d, "wear": wear, "total": a + b + c + d}

    outcome, _ = run([Real(name, 0, 1) for name in "abcd"], blend, ["cost", "wear"], [equals("total", 1)], budget=5000)
    assert outcome.costs.min(axis=0) == pytest.approx([1, 1 / 30], rel=1e-5)
    assert len(outcome.front) == 100


def test_outputs_of_five_digits_do_not_mislead_the_local_search():
    """A stepped cantilever. By Lagrange's rule, each height goes as the fourth root of its step's load."""
    loads = np.diff(np.linspace(0, 1, 11) ** 3)

    def printed(**heights):
        table = np.column_stack(list(heights.values()))
        exact = {"volume": table.sum(axis=1), "sag": (loads / table**3).sum(axis=1)}
        return {name: np.char.mod("%.5g", column).astype(float) for name, column in exact.items()}

    steps = [Real(f"h{index}", 0.02, 5) for index in range(10)]
    outcome, _ = run(steps, printed, ["volume"], [Constraint("sag", high=1, scale=1)], budget=2000)
    assert outcome.costs.item() == pytest.approx((loads**0.25).sum() ** (4 / 3), rel=2e-4)


def test_a_short_search_among_many_valleys_confirms_nothing():
    outcome, _ = run([Real(f"x{index}", -5, 5) for index in range(12)], rastrigin, ["f"], budget=3000)
    assert outcome.costs.item() > 1.05
    assert outcome.confirmed == (False,)


def test_a_front_that_is_cut_short_is_still_moving():
    def zdt1(x0, **rest):
        distance = 1 + 9 * np.mean(list(rest.values()), axis=0)
        return {"f": distance * (1 - np.sqrt(x0 / distance))}

    outcome, _ = run([Real(f"x{index}", 0, 1) for index in range(30)], zdt1, ["x0", "f"], budget=1000, solver="nsga2")
    assert outcome.still_moving


def test_a_front_stops_once_its_ends_are_confirmed_and_it_is_at_rest():
    variables = [Stepped(name, 1, 200, 1) for name in "abc"]
    outcome, _ = run(
        variables, lambda a, b, c: {"f": a + b + c, "g": 1 / a + 1 / b + c}, "fg", budget=90_000, stop_early=True
    )
    assert outcome.ending is Ending.CONVERGED
    assert outcome.confirmed == (True, True)
    assert outcome.costs.min(axis=0).tolist() == [3, 1.01]


def test_a_front_whose_middle_gained_in_the_last_round_gets_another(monkeypatch):
    """The middle of the front becomes cheaper by a tenth of the range in the second round, or never."""

    def rounds(gain):
        planned = []
        monkeypatch.setattr(auto, "plan_round", lambda *plan, **how: planned.append(1) or plan_round(*plan, **how))

        def model(a, b, c):
            rest = b + c - 2 - gain * (len(planned) > 1) * np.minimum(a, 1000 - a)
            return {"f": 1000 + a + rest, "g": 2000 - a + rest}

        variables = [Stepped("a", 0, 1000, 1), Stepped("b", 1, 100, 1), Stepped("c", 1, 100, 1)]
        outcome, _ = run(variables, model, "fg", budget=200_000, stop_early=True)
        assert outcome.ending is Ending.CONVERGED
        return len(planned)

    assert rounds(0.0) == 2
    assert rounds(0.2) == 3


@pytest.mark.parametrize(
    ("found", "confirmed"),
    [
        ([100], False),
        ([100, 100.4], True),
        ([100, 100.6], False),
        ([100, 100.4, 103, 105], False),
        ([100, 100.1, 100.2, 103, 105, 108, np.inf], True),
        ([101, 101, 101, 101], False),
    ],
)
def test_searches_must_agree_on_the_least_cost_that_is_known(found, confirmed):
    evidence = Evidence(Space([Stepped("x", 1, 9, 1)]), 1)
    for cost in found:
        best = Best(end(0))
        best.score = (0.0, cost)
        evidence.lineages[0].append(Lineage(best))
    assert evidence.confirmed(np.array([100.0]), np.zeros(1)) == [0] * confirmed


@pytest.mark.parametrize(("shift", "moving", "at_rest"), [(0.02, True, False), (0.0005, False, True)])
def test_movement_is_the_advance_in_the_last_tenth_of_a_search(shift, moving, at_rest):
    line, movement = np.linspace([0, 1], [1, 0], 50), Movement(2, whole=0)
    for evaluations, offset in ((500, 0.5), (900, shift), (1000, 0.0)):
        movement.record(evaluations, line + offset)
    assert movement.still_moving() == moving
    assert movement.at_rest == at_rest


def test_a_small_budget_goes_to_the_surrogate_in_batches_of_four():
    variables = [Stepped(name, 0.0625, 6.1875, 0.0625) for name in ("wall", "cap")]
    variables += [Real("radius", 10, 200), Real("length", 10, 200)]
    limits = [Constraint("wall_reserve", 0), Constraint("cap_reserve", 0), Constraint("volume", 1_296_000, scale=1e6)]
    outcome, batches = run(variables, vessel, ["cost"], limits, budget=70)
    assert outcome.costs.item() == pytest.approx(6059.714, rel=1e-3)
    assert batches == [10] + [4] * 15
    assert outcome.confirmed == (False,)


def test_the_surrogate_finds_the_right_choice_beside_designs_that_cannot_exist():
    def model(x, y, kind):
        broken = np.maximum(x + y - 1.2, 0)
        cost = 1 + (x - 0.3) ** 2 + (y - 0.6) ** 2 + 0.2 * (kind != "c")
        return {"f": np.where(broken > 0, np.nan, cost), "broken": broken}

    variables = [Real("x", 0, 1), Real("y", 0, 1), Listed("kind", tuple("abcde"), ordered=False)]
    outcome, _ = run(variables, model, ["f"], budget=60, solver="surrogate")
    assert outcome.costs.item() == pytest.approx(1, abs=1e-4)


def test_a_search_nearby_spends_nothing_on_other_known_designs():
    known = {"radius": np.linspace(1, 2, 500), "height": np.full(500, 3.0)}
    given = {"start": {"radius": 1, "height": 1}, "known": known}
    outcome, _ = run(TANK, tank, ["sheet"], [Constraint("volume", 2, scale=2)], budget=100, solver=NEARBY, **given)
    assert outcome.costs.item() == pytest.approx(LEAST_SHEET, rel=1e-5)


def test_equal_steps_on_the_logarithmic_scale_are_equal_factors():
    space = Space([Real("a", 2, 64), Stepped("b", 1, 40, 1), Listed("c", (1, 2, 3, 4, 8), True), Real("d", -1, 8)])
    values = np.array([2.0, 4.0, 8.0])
    scale, genes = LogScale(space), space.encode_all(dict.fromkeys("abcd", values))
    first, second = np.diff(scale.points(genes), axis=0)
    assert second / first == pytest.approx([1, 1, 1, 2])
    assert np.array_equal(scale.genes(scale.points(genes)), genes)
