"""The default solver on mixed reducers or shipped studies, beside stock pymoo and optuna, seed by seed.

    python benchmarks/race.py [--seeds 1,2,3] [--rivals pymoo,optuna] [--seconds 20] [STUDY ...]

A study is a shipped one, or one in benchmarks/problems/. With `--rivals ""` only the default solver runs. Each solver
is credited with the front of every design that it has rated, and times are processor times.
"""

import argparse
import math
from bisect import bisect_left
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from best_fronts import best_known, hypervolume
from stock import Lap, mixed_variable_ga, optuna_nsga2
from timing import SEEDS, span

from tribopt.optim.arrays import Array
from tribopt.optim.problem import Problem
from tribopt.optim.search import Outcome, search
from tribopt.studies.studyfile.loader import load_definition

PROBLEMS = Path(__file__).parent / "problems"
STUDIES = ("gearbox", "spur-train", "planetary-hoist", "coaxial", "belt-and-worm")
RIVALS = {"pymoo": mixed_variable_ga, "optuna": optuna_nsga2}
WARM_UP = 2000  # designs, so that imports are not timed


def auto(problem: Problem, seed: int, budget: int) -> Outcome:
    return search(problem, solver="auto", seed=seed, max_evaluations=budget, front_size=100, stop_early=True)


def time_to(lap: Lap, share: float, best: Array) -> float:
    """The time at which its front passed this share of the best known hypervolume."""
    times = [seconds for seconds, _ in lap.batches]
    index = bisect_left(times, True, key=lambda seconds: hypervolume(lap.front(seconds), best) > share)
    return times[index] if index < len(times) else math.inf


def describe(solver: str, laps: Sequence[Lap], best: Array) -> None:
    fronts, least = [lap.front() for lap in laps], best.min(axis=0)
    gaps = [((front.min(axis=0, initial=math.inf) - least) / np.abs(least)).max() for front in fronts]
    shares = [100 * hypervolume(front, best) for front in fronts]
    rated, seconds = span([lap.rated for lap in laps], ","), span([lap.batches[-1][0] for lap in laps], ".1f")
    print(f"  {solver}: {rated} designs in {seconds} s; {span(shares, '.1f')} % of the hypervolume")
    print("    worst end, from the best known:", *(f"{gap:.2%}" for gap in gaps))


def race(name: str, seeds: Sequence[int], rivals: Sequence[str], seconds: float) -> None:
    file = PROBLEMS / f"{name}.toml"
    study = load_definition(file if file.exists() else name, {})
    auto(study.problem(), 0, WARM_UP)
    laps: dict[str, list[Lap]] = {solver: [] for solver in ("auto", *rivals)}
    outcomes = []
    for seed in seeds:
        laps["auto"].append(Lap(study.problem()))
        outcomes.append(auto(laps["auto"][-1].problem, seed, study.settings.max_evaluations))
        for rival in rivals:
            laps[rival].append(Lap(study.problem()))
            RIVALS[rival](laps[rival][-1].problem, seed, seconds)

    found = [lap.front() for own in laps.values() for lap in own]
    if (stored := file.with_suffix(".csv")).exists():
        found.append(np.loadtxt(stored, delimiter=","))
    best = best_known(name, *found)
    print(f"{name}: the best known ends are", *(f"{cost:.6g}" for cost in best.min(axis=0)))
    describe("auto", laps["auto"], best)
    print("    warned:", *("yes" if each.still_moving or not all(each.confirmed) else "no" for each in outcomes))
    for rival in rivals:
        describe(rival, laps[rival], best)
        pairs = zip(laps["auto"], laps[rival], strict=True)
        times = [time_to(own, hypervolume(other.front(), best), best) for own, other in pairs]
        print("    auto passes it so many times sooner:", *(f"{seconds / time:.0f}" for time in times), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("studies", nargs="*", default=STUDIES)
    parser.add_argument("--seeds", default=",".join(map(str, SEEDS)))
    parser.add_argument("--rivals", default="pymoo", help=f"of {', '.join(RIVALS)}")
    parser.add_argument("--seconds", type=float, default=20.0, help="for each rival")
    asked = parser.parse_args()
    rivals = [rival for rival in asked.rivals.split(",") if rival]
    if unknown := {*rivals} - {*RIVALS}:
        parser.error(f"unknown: {', '.join(sorted(unknown))}")
    for name in asked.studies:
        race(name, [int(seed) for seed in asked.seeds.split(",")], rivals, asked.seconds)


if __name__ == "__main__":
    main()
