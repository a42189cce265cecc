"""A batch rates its stages and its shafts in stacks, and one design rates each on its own. Both must agree."""

import numpy as np
import pytest

from tribopt.models import gearbox, planetary_gearbox
from tribopt.models.core.rating import texts_by_design

from .unit_cases import PLANETARY, REAL_PARTS, SAMPLE, SPECTRUM

COUNT = 4
STEELS = np.array(["case-hardened-steel", "nitrided-steel", "through-hardened-alloy-steel", "nitrided-steel"])
VARIED = {
    "power": np.array([3e3, 15e3, 40e3, 9e3]),
    "lubricant": np.array(["pao-220", "mineral-320", "pao-220", "polyglycol-220"]),
    "stage2_face_width": np.array([0.03, 0.047, 0.06, 0.02]),
}
PARALLEL = VARIED | {"stage1_wheel_material": STEELS, "stage2_pinion_shift": np.array([0.0, 0.3, 2.5, -0.2])}
IN_LINE = PLANETARY | VARIED | {"stage2_ring_material": STEELS, "stage1_planets": np.array([3, 4, 3, 7])}

CASES = {
    "estimated parts": (gearbox, SAMPLE | PARALLEL | {"centre_distance_step": 1e-3, "output_overhung_load": 4e3}),
    "real parts": (gearbox, REAL_PARTS | PARALLEL | {"load_spectrum": SPECTRUM, "peak_torque": 900.0}),
    "an internal stage": (gearbox, REAL_PARTS | PARALLEL | {"stage2_wheel_kind": "internal", "bearing_kind": "ball"}),
    "a named bearing": (gearbox, REAL_PARTS | PARALLEL | {"shaft2_bearing": "32208"}),
    "unlike stages": (gearbox, SAMPLE | PARALLEL | {"stage2_face_load_factor": 1.3}),
    "only the oil varies": (gearbox, REAL_PARTS | {"lubricant": VARIED["lubricant"]}),
    "planetary": (planetary_gearbox, IN_LINE | {"centre_distance_step": 1e-3, "bearing_kind": "ball"}),
    "planetary increaser": (planetary_gearbox, IN_LINE | {"ratio": 0.05, "speed": 8.0, "load_spectrum": SPECTRUM}),
}


@pytest.mark.parametrize(("model", "inputs"), CASES.values(), ids=CASES)
def test_a_design_is_rated_the_same_alone_and_in_a_batch(model, inputs):
    batch = model.rate(inputs)
    findings = texts_by_design(batch.faults | batch.flags, COUNT)
    for row in range(COUNT):
        alone = model.rate({name: value[row] if np.ndim(value) else value for name, value in inputs.items()})
        assert set(findings[row]) == {*alone.faults, *alone.flags}
        assert list(batch) == list(alone)
        in_batch, on_its_own = ({name: own[name][at] for name in own} for own, at in ((batch, row), (alone, 0)))
        assert in_batch == pytest.approx(on_its_own, rel=1e-9, abs=1e-14, nan_ok=True)
