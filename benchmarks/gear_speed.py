"""Designs a second of the gear models, with the outputs that a study uses and with all of them."""

import statistics
import time
import tomllib
from collections.abc import Callable, Container
from pathlib import Path
from typing import Any

import numpy as np
from timing import REPEATS

from tribopt.models import Model, gear_pair, gearbox, planetary_gearbox, planetary_stage
from tribopt.models.core.model import EVERYTHING

BATCH, SEARCH_BATCH, SINGLES = 30_000, 500, 30
STEELS = ["case-hardened-steel", "nitrided-steel", "through-hardened-alloy-steel"]
OILS = ["mineral-220", "pao-220", "polyglycol-220"]
EIGHT_ROWS = "1.6 0.3 1; 1.4 0.5 2; 1.2 0.8 5; 1 1 22; 0.8 1 30; 0.6 1.1 20; 0.4 1.2 10; 0.2 1.2 10"
PAIR_GOALS = {
    *("mass", "power_loss", "pitting_safety", "bending_safety", "scuffing_safety", "contact_ratio", "overlap_ratio"),
    *("tip_thickness_factor", "specific_sliding", "undercut_margin", "interference_margin"),
}
REAL_PARTS = {"bearing_kind": "tapered", "wanted_shaft_safety": 1.5, "output_overhung_load": 5e3, "cooling": "fan"}
EVERY_OPTION = {"load_spectrum": EIGHT_ROWS, "edition": "2019", "relief_ratio": 0.8, "finish": "usual"} | REAL_PARTS


def teeth(random: np.random.Generator, prefix: str, modules: list[float]) -> dict[str, Any]:
    varied = {
        "module": random.choice(modules, BATCH),
        "pinion_teeth": random.integers(18, 35, BATCH),
        "face_width": random.uniform(0.02, 0.07, BATCH),
        "helix_angle": random.uniform(0, 0.45, BATCH),
        "pinion_shift": random.uniform(0, 0.5, BATCH),
        "wheel_shift": random.uniform(-0.2, 0.5, BATCH),
        "pinion_material": random.choice(STEELS, BATCH),
        "wheel_material": random.choice(STEELS, BATCH),
    }
    return {prefix + name: values for name, values in varied.items()}


def shipped_study(name: str) -> tuple[dict[str, Any], set[str]]:
    """Its inputs, and the outputs that its search asks for."""
    study = tomllib.loads((Path(__file__).parents[1] / "studies" / "shipped" / f"{name}.toml").read_text("utf-8"))
    return study["inputs"], {*study["objectives"], *study["constraints"]}


def processor_seconds(work: Callable[[], object]) -> float:
    seconds = []
    for _ in range(REPEATS):
        started = time.process_time()
        work()
        seconds.append(time.process_time() - started)
    return statistics.median(seconds)


def measure(title: str, model: Model, given: dict[str, Any], wanted: Container[str], target: int = 0) -> None:
    """Print the rate in a large batch, and the time of a call for a batch of a search and for one design."""
    single = {name: values[0] if isinstance(values, np.ndarray) else values for name, values in given.items()}
    some = {name: values[:SEARCH_BATCH] if isinstance(values, np.ndarray) else values for name, values in given.items()}
    in_search = processor_seconds(lambda: model.rate(some, wanted=wanted))
    rate = BATCH / processor_seconds(lambda: model.rate(given, wanted=wanted))
    call = processor_seconds(lambda: [model.rate(single, wanted=wanted) for _ in range(SINGLES)]) / SINGLES
    verdict = f"{target:9,} {'met' if rate >= target else 'MISSED'}" if target else ""
    print(f"{title:48} {rate:10,.0f} {1e3 * in_search:10.1f} {1e3 * call:10.2f} {verdict}")


def main() -> None:
    print(f"NumPy {np.__version__}; processor time, median of {REPEATS}")
    print(f"{'':48} {'designs/s':>10} {f'ms for {SEARCH_BATCH}':>10} {'ms for one':>10} {'target':>9}")
    random = np.random.default_rng(1)
    oil = {"lubricant": random.choice(OILS, BATCH)}
    pair = {"torque": 200, "speed": 150, "ratio": 3.5, **teeth(random, "", [2e-3, 3e-3, 4e-3]), **oil}
    measure("gear_pair, a study's outputs", gear_pair, pair, PAIR_GOALS, 200_000)
    measure("gear_pair, all outputs", gear_pair, pair, EVERYTHING)

    stages = teeth(random, "stage1_", [1.5e-3, 2e-3, 2.5e-3]) | teeth(random, "stage2_", [2.5e-3, 3e-3, 4e-3])
    unit = {"power": 15e3, "speed": 150, "ratio": 16, "stage1_ratio": random.uniform(3, 5, BATCH), **stages, **oil}
    (inputs, goals), (_, every_rating) = shipped_study("gearbox"), shipped_study("gearbox-in-housing")
    measure("gearbox, as in the study gearbox", gearbox, unit | inputs, goals, 50_000)
    measure("gearbox, all outputs", gearbox, unit, EVERYTHING)
    measure("gearbox, every limit, real parts", gearbox, unit | REAL_PARTS, every_rating)
    measure("gearbox, every limit and option, eight rows", gearbox, unit | EVERY_OPTION, every_rating, 10_000)
    measure("gearbox, all outputs and options, eight rows", gearbox, unit | EVERY_OPTION, EVERYTHING)

    stage: dict[str, Any] = {"torque": 200, "speed": 150, "ratio": 5, **oil} | {
        "module": random.choice([1.5e-3, 2e-3, 2.5e-3], BATCH),
        "sun_teeth": random.integers(18, 35, BATCH),
        "face_width": random.uniform(0.02, 0.05, BATCH),
        "sun_shift": random.uniform(0, 0.5, BATCH),
        "ring_material": random.choice(STEELS, BATCH),
    }
    measure("planetary_stage, a study's outputs", planetary_stage, stage, PAIR_GOALS)
    measure("planetary_stage, all outputs", planetary_stage, stage, EVERYTHING)

    in_line = {"power": 15e3, "speed": 150, "ratio": 20, **oil, **REAL_PARTS}
    for prefix, size in (("stage1_", 0.8), ("stage2_", 1.4)):
        in_line |= {prefix + name: size * stage[name] for name in ("module", "face_width")}
        in_line |= {prefix + name: stage[name] for name in ("sun_teeth", "sun_shift", "ring_material")}
    measure("planetary_gearbox, every limit, real parts", planetary_gearbox, in_line, every_rating)


if __name__ == "__main__":
    main()
