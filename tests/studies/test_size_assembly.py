"""The forecasts by which `size` puts rated stages together, each against the model or an enumeration."""

from itertools import product

import numpy as np
import pytest

from tribopt.studies.definition import ASKED
from tribopt.studies.execution.options import RunOptions
from tribopt.studies.sizing.chains import MassModel, fitting_chains
from tribopt.studies.sizing.first_designs import FirstDesigns
from tribopt.studies.sizing.layouts import defined, draft_study
from tribopt.studies.sizing.moves import Moves
from tribopt.studies.sizing.refining import Refinement
from tribopt.studies.sizing.stage_records import StageReader
from tribopt.studies.sizing.tally import Tally

CONVEYOR = {"power": "15 kW", "speed": "1450 rpm", "ratio": 16}
LOOSE = {**CONVEYOR, "ratio_tolerance": "6 %"}
HOIST = {"output_torque": "8 kN*m", "speed": "980 rpm", "ratio": 49}


class Sample:
    """Rated variants of a layout's hand-sized design, which have its oil, its cooling and its steels."""

    def __init__(self, duty, layout):
        draft, _ = draft_study(duty, layout)
        self.study, self._teeth = defined(draft).alternatives[layout], draft.plans[0].teeth
        self._moves = Moves(self.study.problem().space, np.random.default_rng(1))
        scales = {limit.name: limit.scale or 1.0 for limit in self.study.constraints}
        self.reader = StageReader(self.study, int(layout[-1]), scales)
        varied = np.array([name.startswith("stage") and "material" not in name for name in self.study.variables])
        first = self._moves.rows(self.study.known)[[0 if "helical" in layout else 1] * 8000]
        rows = np.unique(self._moves.scattered(first, varied, np.full((len(first), 1), 0.05)), axis=0)
        rows = np.random.default_rng(2).permutation(rows[self.teeth(rows).usable])[:400]
        rated = self.rate(rows).values
        self.rows = rows[np.isfinite(rated["mass"] + rated["pitting_safety"] + rated["bending_safety"])]
        self.designs = self.rate(self.rows)
        self.stages = self.reader.read(self.rows, self.designs, self.teeth(self.rows))
        self.model, widths = MassModel(), self.rows[:, self.reader.widths]
        self.model.fit(self.stages, widths, self.reader.torques(self.designs), self.designs.values["mass"])

    def teeth(self, rows):
        return self._teeth(self._moves.numbers(rows))

    def rate(self, rows):
        asked = {ASKED + name: np.ones(len(rows), bool) for name in self.reader.outputs}
        return self.study.rate_shown(self._moves.columns(rows) | asked)

    def put_together(self, chains):
        rows = np.tile(self.rows[0], (len(chains), 1))
        for own, places, chosen in zip(self.stages, self.reader.places, chains.T, strict=True):
            rows[:, places] = own.rows[chosen]
        return rows


@pytest.fixture(scope="module", params=[(LOOSE, "helical-2"), (CONVEYOR, "planetary-2"), (HOIST, "planetary-3")])
def sample(request):
    return Sample(*request.param)


def test_chains_are_all_those_that_keep_the_last_stages_teeth_and_the_ratio(sample):
    among = [np.arange(round(8000 ** (1 / len(sample.stages))))] * len(sample.stages)
    every = np.array(list(product(*among)))
    teeth, before = sample.teeth(sample.put_together(every)), sample.teeth(sample.rows)
    gears = teeth.counts.shape[1] // len(sample.stages)
    kept = (teeth.counts[:, -gears:] == before.counts[every[:, -1], -gears:]).all(axis=1) & teeth.usable
    assert 100 < kept.sum() < len(every)
    found, wanted = ({*map(tuple, chains.tolist())} for chains in (fitting_chains(sample.stages, among), every[kept]))
    assert wanted <= found
    assert len(found - wanted) < 0.005 * len(wanted)  # those whose ratio lies exactly between two sets of teeth


def test_units_of_stages_from_different_units_rate_as_forecast(sample):
    chains = np.random.default_rng(3).permutation(fitting_chains(sample.stages, [np.arange(60)] * len(sample.stages)))
    rows = sample.put_together(chains)
    widths = sample.model.forecast(sample.stages, chains).widths
    near = np.flatnonzero((np.abs(np.log(widths / rows[:, sample.reader.widths])) < 0.4).all(axis=1))[:200]
    assert len(near) > 50
    rows, chains = rows[near], chains[near]
    forecast = sample.model.forecast(sample.stages, chains, whole_widths=True)
    rows[:, sample.reader.widths] = forecast.widths
    rated = sample.rate(rows)
    torques = np.column_stack(sample.model.torques(sample.stages, chains)[:-1])
    assert np.median(np.abs(torques / sample.reader.torques(rated) - 1)) < 0.01  # the losses are not foreseen
    assert np.median(np.abs(forecast.mass / rated.values["mass"] - 1)) < 0.012

    # With the faces that were forecast, a stage is just strong enough, or as narrow as its proportions allow.
    again, everyone = sample.reader.read(rows, rated, sample.teeth(rows)), np.arange(len(rows))
    for own, torque, width in zip(again, sample.reader.torques(rated).T, forecast.widths.T, strict=True):
        assert np.median(own.width(everyone, torque) / width) == pytest.approx(0.99, abs=0.04)


def test_a_stage_that_is_rated_narrower_needs_a_little_less_face_since_its_load_is_more_even(sample):
    rows = sample.rows.copy()
    rows[:, sample.reader.widths] = np.rint(0.75 * rows[:, sample.reader.widths])
    narrower = sample.reader.read(rows, sample.rate(rows), sample.teeth(rows))
    for first, second in zip(sample.stages, narrower, strict=True):
        assert np.median(second.needs[:, :2] / first.needs[:, :2], axis=0) == pytest.approx(0.88, abs=0.07)


def least_mass(duty, layout, budget):
    draft, _ = draft_study(duty, layout)
    options = RunOptions()
    with options.rating(defined(draft)) as rating:
        first = FirstDesigns(draft, Tally(budget, True, options), rating)
        first.refine_masses()
    return first.least_masses()[layout]


@pytest.mark.slow
def test_three_stages_come_out_lighter_than_by_varying_whole_designs(monkeypatch):
    assembled = least_mass({**CONVEYOR, "ratio": 100}, "planetary-3", 20_000)
    monkeypatch.setattr(Refinement, "_assembles", lambda *_: False)
    assert assembled < 0.98 * least_mass({**CONVEYOR, "ratio": 100}, "planetary-3", 20_000)
