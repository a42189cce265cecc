"""How near `size` comes to the least mass of a much longer search, over nine duties and five seeds.

Only the part of `size` that seeks the least mass is run. What follows it in the command can only improve on that.
The whole takes about an hour. `--duties`, `--seeds`, `--layouts` and `--factor` choose a part.
"""

import argparse
import time
from collections.abc import Mapping

from tribopt.studies.execution.options import RunOptions
from tribopt.studies.sizing.first_designs import FirstDesigns
from tribopt.studies.sizing.layouts import defined, draft_study
from tribopt.studies.sizing.searching import usual_budget
from tribopt.studies.sizing.tally import Tally

CONVEYOR = {"power": "15 kW", "speed": "1450 rpm", "ratio": 16}
DUTIES: dict[str, Mapping[str, object]] = {
    "small": {"power": "0.75 kW", "speed": "2800 rpm", "ratio": 5},
    "slow": {**CONVEYOR, "ratio": 100},
    "large": {"power": "250 kW", "speed": "990 rpm", "ratio": 40},
    "increaser": {"power": "90 kW", "speed": "500 rpm", "output_speed": "1500 rpm"},
    "hoist": {
        **{"output_torque": "8 kN*m", "speed": "980 rpm", "output_speed": "20 rpm", "service_life": "6300 h"},
        **{"load_spectrum": "1.25 0.5 2; 1 1 18; 0.6 1 30; 0.2 1 50", "duty_share": "40 %"},
    },
    "low": {**CONVEYOR, "max_height": "250 mm"},
    # The search was not tuned on these.
    "mixer": {"power": "4 kW", "speed": "2900 rpm", "ratio": 140, "ambient_temperature": "45 degC"},
    "belt": {"power": "55 kW", "speed": "1480 rpm", "ratio": 28, "output_overhung_load": "40 kN"},
    "narrow": {"power": "11 kW", "speed": "730 rpm", "ratio": 63, "max_width": "380 mm"},
}


def least_masses(
    duty: Mapping[str, object], layouts: str | None, seed: int = 1, factor: float = 1.0
) -> dict[str, float]:
    """Of each layout in kg, with `factor` times the usual evaluations."""
    draft, _ = draft_study(duty, layouts, solver={"seed": seed})
    options = RunOptions()
    with options.rating(defined(draft)) as rating:
        first = FirstDesigns(draft, Tally(int(factor * usual_budget(draft)), False, options), rating)
        first.refine_masses()
    return first.least_masses()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--duties", nargs="+", choices=list(DUTIES), default=list(DUTIES))
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--factor", type=float, default=30, help="0 leaves the longer search out")
    parser.add_argument("--layouts")
    asked = parser.parse_args()
    for name in asked.duties:
        started = time.process_time()
        runs = [least_masses(DUTIES[name], asked.layouts, seed) for seed in range(1, asked.seeds + 1)]
        masses, seconds = [min(run.values()) for run in runs], (time.process_time() - started) / len(runs)
        print(f"{name}: {', '.join(f'{mass:.5g}' for mass in masses)} kg, in {seconds:.0f} s each", flush=True)
        print(f"  seed 1: {', '.join(f'{layout} {mass:.4g} kg' for layout, mass in runs[0].items())}", flush=True)
        if asked.factor:
            longer = min(least_masses(DUTIES[name], asked.layouts, 0, asked.factor).values())
            excess = 100 * (max(masses) / longer - 1)
            print(f"  {asked.factor:g} times longer: {longer:.5g} kg; the worst seed {excess:+.2f} % (target 1 %)")


if __name__ == "__main__":
    main()
