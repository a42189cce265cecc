"""Variables, scores and fronts."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from tribopt.optim.decision import by_weights, knee, middle
from tribopt.optim.fronts import non_dominated, thinned
from tribopt.optim.problem import Constraint, Designs, Objective, Problem
from tribopt.optim.scoring import Scorer
from tribopt.optim.variables import Real, Space, Stepped


def test_steps_are_round_equally_likely_and_inside_their_range():
    values, counts = np.unique(Stepped("x", -0.3, 0.35, 0.1).decode(np.linspace(0, 1, 7000)), return_counts=True)
    assert values.tolist() == [-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3]
    assert np.ptp(counts) <= 1


@given(st.floats(0, 1), st.floats(-1e6, 1e6, allow_subnormal=False), st.floats(1e-6, 1e6))
def test_a_real_value_stays_in_range_and_survives_being_written(gene, low, span):
    value = Real("x", low, low + span).decode(np.array([gene]))[0]
    assert low <= value <= low + span
    assert float(f"{value:.15g}") == value or value in (low, low + span)


def test_round_off_does_not_break_a_limit_but_a_real_miss_does():
    assert (Constraint("gap", low=0.02).margin(np.array([0.09 - 0.07, 0.02 - 1e-12])) >= 0).tolist() == [True, False]


def test_violations_rank_a_miss_before_an_impossible_design_before_nan():
    designs = Designs(
        {"f": np.array([0, 0, 0, 0, 0, np.nan]), "c": np.array([0, 1e-9, 1e30, 0, np.nan, 0])},
        faults={"too thin": np.array([0, 0, 0, 5, 0.1, 0])},
    )
    scores = Scorer(Problem(Space([]), [Objective("f")], [Constraint("c", high=0)], None))(designs)
    assert scores.violation[0] == 0
    assert (np.diff(scores.violation) > 0).all()
    assert np.isfinite(scores.costs).all()


def test_each_side_of_a_band_has_a_margin_of_its_own():
    score = Scorer(
        Problem(Space([]), [Objective("c")], [Constraint("c", high=9, scale=1), Constraint("c", 2, 4, 2)], None)
    )
    scores = score(Designs({"c": np.array([1.0, 2.5, 8.0])}))
    assert scores.margins[:, score.bands[0]].tolist() == [[-0.5, 1.5], [0.25, 0.75], [3, -2]]
    assert scores.met.tolist() == [[True, False], [True, True], [True, False]]


@given(st.integers(1, 5), st.integers(1, 40), st.integers(0, 1000))
def test_non_dominated_equals_comparing_every_pair(objectives, count, seed):
    costs = np.random.default_rng(seed).integers(0, 4, (count, objectives)).astype(float)
    unbeaten = {tuple(a) for a in costs if not any((b <= a).all() and (b < a).any() for b in costs)}
    assert sorted(map(tuple, costs[non_dominated(costs)])) == sorted(unbeaten)


def test_thinning_evens_out_a_crowded_front_and_keeps_its_ends():
    x = np.linspace(0, 1, 5000) ** 3
    kept = x[thinned(np.column_stack([x, 1000 * (1 - x)]), 17)]
    np.testing.assert_allclose(kept, np.linspace(0, 1, 17), atol=1e-3)


def test_thinning_many_costs_drops_poor_designs_that_lead_by_a_hair():
    """The front is a plane. Each outlier is a design of it that gains 1e-6 in one cost and loses 5 in the others."""
    plane = np.random.default_rng(1).dirichlet(np.ones(4), 300)
    lowest = plane.min(axis=0)
    outliers = np.array(
        [np.where(np.arange(4) == index, lowest - 1e-6 * step, 5 + step) for index in range(4) for step in range(1, 9)]
    )
    kept = thinned(np.vstack([plane, outliers]), 30)
    assert len(kept) == 30
    assert sorted(kept[kept >= 300] - 300) == [7, 15, 23, 31]  # only the ends stay


def test_the_knee_does_not_depend_on_units():
    x = np.geomspace(0.1, 10, 21)
    assert knee(np.column_stack([x, 1 / x])) == knee(np.column_stack([1e6 * x + 5, 1 / x])) == 10


def test_the_knee_is_the_corner_of_a_bent_front_and_the_middle_of_a_hollow_one():
    x = np.linspace(0, 1, 101)
    assert knee(np.column_stack([x, np.interp(x, [0, 0.1, 1], [1, 0.4, 0])])) == 10
    straight, hollow = np.column_stack([x, 1 - x]), np.column_stack([x, np.sqrt(1 - x**2)])
    assert (knee(straight), middle(straight), knee(hollow), middle(hollow)) == (None, 50, None, 71)


def test_weights_move_the_choice_along_the_front():
    x = np.linspace(0, 1, 101)
    rows = [by_weights(np.column_stack([x, 1 - x]), weights) for weights in ([1, 0], [3, 1], [1, 1], [0, 2])]
    assert rows == [0, 25, 50, 100]
