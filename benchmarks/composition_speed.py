"""What formulas, links, the solver, and the start-up and the report add to the time of the bare model."""

import os
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from tribopt.optim.arrays import Column
from tribopt.studies.composition.linked_model import LinkedModel
from tribopt.studies.definition import Definition
from tribopt.studies.execution.options import RunOptions
from tribopt.studies.execution.solving import solve, with_settings
from tribopt.studies.shipped import shipped_studies
from tribopt.studies.studyfile.loader import load_definition

DESIGNS, SHORT_SEARCH, BATCH, REPEATS = 60_000, 20_000, 1000, 5


def least_seconds(*works: Callable[[], object], repeats: int = REPEATS) -> list[float]:
    """Of processor time. The works take turns, so that a busy machine slows them alike."""
    seconds = np.empty((repeats, len(works)))
    for repeat, index in np.ndindex(seconds.shape):
        started = time.process_time()
        works[index]()
        seconds[repeat, index] = time.process_time() - started
    least: list[float] = seconds.min(axis=0).tolist()
    return least


def searching(study: Definition) -> Callable[[], object]:
    limited = with_settings(study, {"max_evaluations": DESIGNS})
    return lambda: solve(limited, RunOptions())


def random_designs(study: Definition, count: int) -> dict[str, Column]:
    space = study.problem().space
    shown = space.decode(np.random.default_rng(1).random((count, len(space))))
    declared = {name: study.model.input(name) for name in shown}
    return {
        name: cells if declared[name].is_word else declared[name].shown.to_si(cells) for name, cells in shown.items()
    }


def formulas() -> None:
    """The formulas give the objectives' own values again, so both searches rate the same designs."""
    plain: dict[str, Any] = tomllib.loads(shipped_studies()["gearbox"].read_text(encoding="utf-8"))
    written = {"price": "2 1/kg", "cost": "price * mass", "same_mass": "cost / price", "same_loss": "abs(power_loss)"}
    composed = plain | {"formulas": written, "objectives": {"same_mass": "min", "same_loss": "min"}}
    without, with_them = least_seconds(*(searching(load_definition(own, {})) for own in (plain, composed)), repeats=3)
    print(f"gearbox, {DESIGNS:,} designs: {without:.2f} s; with formulas {with_them / without - 1:+.1%}")


def links() -> None:
    study = load_definition("rack-drive", {})
    assert isinstance(study.model, LinkedModel)
    given, wanted = {**study.inputs, **random_designs(study, BATCH)}, frozenset(study.columns)
    read = wanted | {name for formula in study.model.formulas.values() for name in formula.names}
    calls = [
        (part.model, own, {name.removeprefix(part.prefix) for name in read if name.startswith(part.prefix)})
        for part, own in study.model.inputs_of_parts(given, study.catalogue)
    ]
    by_hand, linked = least_seconds(
        lambda: [model.rate(own, study.catalogue, names) for model, own, names in calls],
        lambda: study.model.rate(given, study.catalogue, wanted),
        repeats=40,
    )
    print(f"rack-drive, {BATCH:,} designs: {1e3 * by_hand:.1f} ms by hand; linked {linked / by_hand - 1:+.1%}")


def search_beside_model() -> None:
    study = load_definition("gearbox", {})
    given, counts = {**study.inputs, **random_designs(study, DESIGNS)}, []

    def search() -> None:
        counts.append(solve(study, RunOptions()).archive.evaluations)

    bare, searched = least_seconds(lambda: study.model.rate(given, study.catalogue), search, repeats=2)
    model_rate, search_rate = DESIGNS / bare, counts[0] / searched
    print(f"gearbox: the model gives every output of {model_rate:,.0f} designs a second")
    print(f"  a whole search rates {search_rate:,.0f} a second, or {search_rate / model_rate:.0%} of that")


def start_up_and_report() -> None:
    """The command with a short search, less that search. On Linux and macOS."""
    study = with_settings(load_definition("gearbox", {}), {"max_evaluations": SHORT_SEARCH})
    command = [str(Path(sys.executable).with_name("tribopt")), "run", "gearbox", "--max-evaluations", str(SHORT_SEARCH)]
    whole, searched = [], []
    for _ in range(REPEATS):
        with tempfile.TemporaryDirectory() as folder:
            process = subprocess.Popen([*command, "--out", folder], stdout=subprocess.DEVNULL)
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"{' '.join(command)} failed")
        whole.append(usage.ru_utime + usage.ru_stime)
        searched += least_seconds(lambda: solve(study, RunOptions()), repeats=1)
    print(f"gearbox: start-up and report take {min(whole) - min(searched):.2f} s beside the search")


if __name__ == "__main__":
    formulas()
    links()
    search_beside_model()
    start_up_and_report()
