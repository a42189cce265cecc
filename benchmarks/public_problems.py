"""Public test problems with known answers, posed to the search directly, and the loss of a front on each.

The g problems are those of the CEC 2006 competition. They and the multi-objective ones come from pymoo.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import moocore
import numpy as np
from pymoo.problems import get_problem

from tribopt.optim.arrays import Array, Column
from tribopt.optim.problem import Constraint, Designs, Objective, Problem
from tribopt.optim.variables import Real, Space, Stepped, Variable

EQUALITY = 1e-4  # the competition's tolerance
OPTIMA = {
    "g2": -0.8036191041,
    "g3": -1.0,
    "g5": 5126.49811,
    "g7": 24.30620907,
    "g10": 7049.248022,
    "g17": 8853.534016,
    "g23": -400.0,
    "vessel": 6059.714335,
    "beam60": 0.8404749094,
}
# The ideal point, the nadir point, and the hypervolume of 100 good designs up to a tenth of the range beyond that.
# They are closed forms for ZDT, WFG and DTLZ, and the best known for the others.
FRONTS: dict[str, tuple[list[float], list[float], float]] = {
    "zdt4": ([0, 0], [1, 1], 0.87188),
    "welded_beam": ([2.380978, 0.00043904], [36.43512, 0.01575933], 1.14168),
    "blend": ([0.9999, 0.01098681], [4.845666, 0.9998], 1.08386),
    "mw11": ([0.3707038, 1.061802], [1.760995, 2.038383], 0.84079),
    "wfg4": ([0, 0], [2, 4], 0.42085),
    "dtlz1": ([0] * 3, [0.5] * 3, 1.12182),
    "dtlz2_5": ([0] * 5, [1] * 5, 1.25949),
}
NAMES = [*OPTIMA, *FRONTS]

Formulas = Callable[[Array], dict[str, Any]]
"""From designs in rows to lists of columns: costs "F", values "G" that must not exceed 0, and values "H" that are 0."""


def _vessel(x: Array) -> dict[str, Any]:
    """Sandgren's pressure vessel, in inches."""
    wall, cap, radius, length = x.T
    material = 0.6224 * wall * radius * length + 1.7781 * cap * radius**2
    welding = 3.1661 * wall**2 * length + 19.84 * wall**2 * radius
    content = np.pi * radius**2 * length + 4 / 3 * np.pi * radius**3
    return {"F": [material + welding], "G": [0.0193 * radius - wall, 0.00954 * radius - cap, 1_296_000 - content]}


def _beam(heights: Array) -> dict[str, Any]:
    """A stepped cantilever of least volume whose tip deflects by 1."""
    stations = np.arange(heights.shape[1] + 1) / heights.shape[1]
    deflection = (np.diff(stations**3) / heights**3).sum(axis=1)
    return {"F": [heights.mean(axis=1)], "G": [deflection - 1]}


def _blend(shares: Array) -> dict[str, Any]:
    """Shares of six ingredients, each dearer and more uniform than the last."""
    prices = np.arange(1, 7)
    return {"F": [(shares * prices).sum(axis=1), ((shares / prices) ** 2).sum(axis=1)], "H": [shares.sum(axis=1) - 1]}


def _reals(lows: Any, highs: Any, first: int = 0) -> list[Variable]:
    bounds = enumerate(zip(lows, highs, strict=True), first)
    return [Real(f"x{index}", float(low), float(high)) for index, (low, high) in bounds]


def _posed(variables: list[Variable], formulas: Formulas) -> Problem:
    def rate(columns: dict[str, Column]) -> Designs:
        with np.errstate(all="ignore"):
            groups = formulas(np.column_stack([columns[variable.name] for variable in variables]))
        outputs = {f"{key}{index}": column for key, group in groups.items() for index, column in enumerate(group)}
        return Designs({**columns, **outputs})

    space = Space(variables)
    names = rate(space.decode(np.full((1, len(space)), 0.5))).values
    limits = [Constraint(name, high=0.0) for name in names if name[0] == "G"]
    limits += [Constraint(name, -EQUALITY, EQUALITY, 2 * EQUALITY) for name in names if name[0] == "H"]
    return Problem(space, [Objective(name) for name in names if name[0] == "F"], limits, rate)


def from_pymoo(name: str, **sizes: int) -> Problem:
    source = get_problem(name, **sizes)

    def formulas(x: Array) -> dict[str, Any]:
        groups = source.evaluate(x, return_values_of=["F", "G", "H"], return_as_dictionary=True)
        return {key: np.reshape(group, (len(x), -1)).T for key, group in groups.items() if np.size(group)}

    return _posed(_reals(source.xl, source.xu), formulas)


def problem_named(name: str) -> Problem:
    match name:
        case "vessel":
            plates: list[Variable] = [Stepped(plate, 0.0625, 6.1875, 0.0625) for plate in ("x0", "x1")]
            return _posed(plates + _reals([10, 10], [200, 200], first=2), _vessel)
        case "beam60":
            return _posed(_reals([0.02] * 60, [5] * 60), _beam)
        case "blend":
            return _posed(_reals([0] * 6, [1] * 6), _blend)
        case "wfg4":
            return from_pymoo(name, n_var=10, n_obj=2)
        case "dtlz2_5":
            return from_pymoo("dtlz2", n_var=14, n_obj=5)
    return from_pymoo(name)


def rounded(problem: Problem, digits: int) -> Problem:
    """With outputs as a program prints them."""

    def rate(columns: dict[str, Column]) -> Designs:
        outputs = {name: column for name, column in problem.rate(columns).values.items() if name not in columns}
        printed = {name: np.char.mod(f"%.{digits}g", column).astype(float) for name, column in outputs.items()}
        return Designs({**columns, **printed})

    return replace(problem, rate=rate)


def loss(name: str, costs: Array) -> float:
    """The share by which a front misses the optimum or the hypervolume; 1 if it is empty."""
    if not len(costs):
        return 1.0
    if name in OPTIMA:
        missed = (costs.min() - OPTIMA[name]) / abs(OPTIMA[name])
    else:
        ideal, nadir, volume = FRONTS[name]
        points = (costs - ideal) / np.subtract(nadir, ideal)
        missed = 1 - moocore.hypervolume(points, ref=[1.1] * len(ideal)) / volume
    return float(np.clip(missed, 0, 1))
