"""Formulas as handbooks write them: temperatures, revolutions, round-off, and limits that are formulas."""

import json
import math
import warnings

import numpy as np
import pytest

from tribopt.models import gearbox
from tribopt.studies import InputError, load_study

CONSTANTS = {"hot": "90 degC", "cold": "20 degC", "rise": "10 K", "share": 0.25, "lump": "3 kg", "chip": "1 kg"}
CONSTANTS |= {"spin": "600 rpm", "beat": "600 1/min", "supply": "50 kW", "belt": "10 m/s", "mm": "1 mm"}
DESIGN = {"band_width": 0.1}
TORQUE = 15e3 * 0.3 * (1 - math.exp(-0.25 * math.pi))


def band(formulas, **tables):
    inputs = {"rim_diameter": "600 mm", "friction": 0.25, "tight_tension": "15 kN", "wrap_angle": "180 deg"}
    study = {"model": "band_brake", "inputs": inputs, "objectives": {"torque": "max"}}
    variables = {"band_width": {"min": "20 mm", "max": "200 mm"}}
    return load_study(study | {"variables": variables, "formulas": CONSTANTS | formulas} | tables)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("share * hot + (1 - share) * cold", "degC", 310.65),
        ("(lump * hot + chip * cold) / (lump + chip)", "degC", 345.65),
        ("(lump * hot - lump * cold) / chip", "delta_degC", 210),
        ("((hot**4 + cold**4) / 2) ** 0.25", "degC", ((363.15**4 + 293.15**4) / 2) ** 0.25),
        ("rise * hot / cold", "delta_degC", 10 * 363.15 / 293.15),
        ("torque * spin / supply", "", TORQUE * 20 * math.pi / 50e3),
        ("spin * rim_diameter / 2 / belt", "", 0.6 * math.pi),
        ("supply / torque", "rpm", 50e3 / TORQUE),
        ("2 * belt / rim_diameter * radian", "rpm", 100 / 3),
        ("floor(0.3 / 0.1)", "", 3),
        ("ceil((0.1 + 0.2) * 10)", "", 3),
        ("3 * band_width == rim_diameter / 2", "", 1),
    ],
)
def test_unit_and_value(text, unit, value):
    study = band({"y": text})
    assert study._definition.quantity("y").unit == unit
    assert study.evaluate(DESIGN)["y"][0] == pytest.approx(value, rel=1e-12)


def test_a_large_constant_in_delta_degrees_is_a_difference():
    assert band({"step": "250 delta_degC", "y": "hot + step"}).evaluate(DESIGN)["y"][0] == pytest.approx(613.15)


@pytest.mark.parametrize(
    ("formula", "limit", "part"),
    [
        ("cold + rise", {"min": "hot - cold"}, "is a temperature difference"),
        ("max(hot, rise)", {"min": "0 degC"}, "is a temperature difference"),
        ("2 * belt / rim_diameter", {"max": "1500 rpm"}, "radians or revolutions"),
        ("lump + chip", {"max": "1.2 * lunp"}, "Did you mean 'lump'"),
        ("lump + chip", {"max": "lump ^ 2"}, "with **"),
    ],
)
def test_a_limit_that_would_be_misread_is_refused(formula, limit, part):
    with pytest.raises(InputError) as raised:
        band({"y": formula}, constraints={"y": limit})
    assert part in str(raised.value)


@pytest.mark.parametrize(
    ("name", "text", "part"),
    [("oil_temperature", "hot - cold", "temperature difference"), ("stroke_rate", "spin * mm / mm", "by turn")],
)
def test_a_link_that_would_be_misread_is_refused(name, text, part):
    model = "gear_pair" if name == "oil_temperature" else "pinion_rack"
    with pytest.raises(InputError, match=part):
        load_study({"model": model, "formulas": CONSTANTS | {name: text}, "objectives": {"mass": "min"}})


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("pi * rim_diameter * spin", "spin enters this formula in rad/s"),
        ("9550 * supply / spin", "spin enters this formula in rad/s"),
        ("sin(wrap_angle * pi / 180)", "angles are in radians"),
        ("torque * beat", "beat is a frequency"),
    ],
)
def test_a_conversion_by_hand_gets_a_warning(text, part):
    with pytest.warns(UserWarning, match=f"formulas.y: {part}"):
        band({"y": text})


@pytest.mark.parametrize("text", ["pi * rim_diameter * spin / turn", "pi * rim_diameter * beat", "torque * spin"])
def test_a_sound_formula_gets_no_warning(text):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        band({"y": text})
    assert not caught


@pytest.mark.parametrize(
    ("limit", "feasible"),
    [
        ({"equals": "target"}, [True, False, False]),
        ({"min": "target", "max": "target"}, [True, False, False]),
        ({"equals": "target", "tolerance": "1 %"}, [True, True, False]),
    ],
)
def test_an_equality_with_a_formula_is_held_to_a_share_of_its_target(limit, feasible):
    study = band({"y": "1e-9 * band_width / mm", "target": "1e-7 * lump / lump"}, constraints={"y": limit})
    assert study.evaluate({"band_width": [0.10000005, 0.1005, 0.12]})["feasible"].tolist() == feasible


def test_an_equality_with_a_formula_is_found_and_shown(tribopt):
    study = band({}, constraints={"band_width": {"equals": "rim_diameter / 8"}})
    result = study.run(max_evaluations=1500)
    assert result.front["band_width"][0] == pytest.approx(0.075, rel=1.1e-6)
    result.save("out")
    warning = json.loads(tribopt("evaluate", "out/run.json", "band_width=90 mm", "--json").out)["warnings"][0]
    assert warning == "band_width is 90 mm, and must be equal to rim_diameter / 8 (75 mm): misses by 20 %"


def test_nan_in_a_formula_that_is_no_goal_spoils_no_design():
    assert band({"y": "sqrt(share - 1)"}).evaluate(DESIGN)["feasible"][0]


def test_a_formula_reads_what_the_model_makes_of_an_input(reducer):
    del reducer["ratio"]
    inputs = reducer | {"output_speed": "90 rpm"}
    study = {"model": "gearbox", "inputs": inputs, "objectives": {"mass": "min"}, "formulas": {"y": "1 * output_speed"}}
    true_speed = gearbox(**inputs)["output_speed"][0]
    assert abs(true_speed / (3 * math.pi) - 1) > 1e-4
    assert load_study(study).evaluate({"power": [15e3]})["y"][0] == pytest.approx(true_speed, rel=1e-12)


def test_a_limit_on_a_total_is_not_waived_with_an_absent_stage(reducer):
    inputs = reducer | {"stage3_module": "5 mm", "stage3_pinion_teeth": 20, "stage3_face_width": "90 mm"}
    study = {"model": "gearbox", "inputs": inputs, "objectives": {"mass": "min"}}
    study |= {"variables": {"stages": {"choices": [2, 3]}}}

    def feasible(text):
        limited = {"formulas": {"y": text}, "constraints": {"y": {"max": "1 mm"}}}
        return load_study(study | limited).evaluate({"stages": [2]})["feasible"][0]

    assert feasible("2 * stage3_centre_distance")
    assert not feasible("stage1_centre_distance + stage3_centre_distance")


def test_a_built_in_model_beside_the_users_own_may_return_its_variable(reducer):
    def drum(speed):
        return {"rope_speed": 0.2 * speed}

    del reducer["ratio"]
    study = {
        "models": {"box": "gearbox", "drum": drum},
        "inputs": {f"box.{name}": value for name, value in reducer.items()},
        "variables": {"box.output_speed": {"min": "80 rpm", "max": "100 rpm"}},
        "formulas": {"drum.speed": "box.output_speed"},
        "objectives": {"drum.rope_speed": "max"},
    }
    rated = load_study(study).evaluate({"box.output_speed": [9.0, 10.0]})
    expected = 0.2 * gearbox(**reducer, output_speed=np.array([9.0, 10.0]))["output_speed"]
    assert rated["drum.rope_speed"].tolist() == pytest.approx(expected, rel=1e-12)


def test_a_limit_per_minute_on_a_speed_over_a_length_gets_a_warning():
    with pytest.warns(UserWarning, match="radians or revolutions"):
        band({"y": "2 * belt / rim_diameter"}, constraints={"y": {"max": "1500 1/min"}})
