"""Formulas: their parser, their units, and the models that they link."""

import json
import math
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tribopt.models import gearbox, pinion_rack
from tribopt.studies import InputError, compare, load_result, load_study, sweep
from tribopt.studies.composition.formula import parse_formula
from tribopt.studies.composition.formula_units import Kind, kind_of_formula

BAND = {
    "model": "band_brake",
    "inputs": {"rim_diameter": "600 mm", "friction": 0.25, "tight_tension": "15 kN"},
    "variables": {"wrap_angle": {"min": "90 deg", "max": "300 deg"}, "band_width": {"min": "50 mm", "max": "200 mm"}},
    "objectives": {"torque": "max"},
    "solver": {"max_evaluations": 1500},
}
CONSTANTS = {"gap": "2 mm", "price": "4 1/kg", "lump": "3 kg", "spin": "600 rpm", "beat": "10 Hz", "hot": "90 degC"}
CONSTANTS |= {"cold": "20 degC", "rise": "10 K"}
DESIGN = {"wrap_angle": math.pi, "band_width": 0.1}

DRIVE = """
[models]
reducer = "gearbox"
rack = "pinion_rack"

[inputs]
reducer.power = "5 kW"
reducer.speed = "1450 rpm"
reducer.stage1_module = "3 mm"
reducer.stage1_pinion_teeth = 21
reducer.stage1_face_width = "40 mm"
"rack.pinion_teeth" = 24

[variables]
"reducer.ratio" = { choices = [3, 4, 5] }
"rack.module" = { choices = ["4 mm", "6 mm", "8 mm"] }
"rack.face_width" = { min = "40 mm", max = "80 mm", step = "20 mm" }

[formulas]
cost = "steel_price * mass"
"rack.rack_force" = "2 * reducer.output_torque / (rack.module * rack.pinion_teeth)"
mass = "reducer.mass + rack.mass"
steel_price = "4 1/kg"

[objectives]
cost = "min"
"rack.durability" = "max"

[constraints]
"rack.face_width" = { max = "12 * rack.module" }
"reducer.pitting_safety" = { min = 1 }
"""


@pytest.fixture
def drive(folder):
    def write(more=""):
        (folder / "drive.toml").write_text(DRIVE + more, encoding="utf-8")
        return "drive.toml"

    return write


def with_formula(text, name="y"):
    return load_study(BAND | {"formulas": CONSTANTS | {name: text}})


numbers = st.floats(0.1, 9).map(lambda number: f"{number:.3f}")
arithmetic = st.recursive(
    numbers | st.sampled_from(["a", "b.c"]),
    lambda inner: (
        st.tuples(inner, st.sampled_from("+-*/"), inner).map(" ".join)
        | st.tuples(st.sampled_from(["min", "max"]), inner, inner).map(lambda call: "{}({}, {})".format(*call))
        | inner.map("(-{})".format)
        | inner.map("abs({}) ** 0.5".format)
    ),
    max_leaves=12,
)
scraps = [
    "a",
    "b.c",
    "1",
    "9e99",
    "(",
    ")",
    "**",
    "*",
    "/",
    "-",
    "<",
    ",",
    " ",
    "min",
    "where",
    "sqrt",
    "exp",
    "lambda",
]
scraps += ["[", "]", "'", ".", ":", "=", "__class__", "import", "\0", "\n", "j", "if", "é", "True", "#", "@", "{", "f'"]


@given(arithmetic)
def test_a_formula_computes_what_python_computes(text):
    found = parse_formula(text)({"a": np.array([1.7]), "b.c": np.array([-0.6])})
    with suppress(ZeroDivisionError):
        expected = eval(text.replace("b.c", "c"), {"a": 1.7, "c": -0.6})
        assert found[0] == pytest.approx(expected, rel=1e-9, abs=1e-9)


@given(st.lists(st.sampled_from(scraps), max_size=14).map("".join) | st.text(max_size=30) | arithmetic)
def test_any_text_is_a_formula_or_gets_a_message(text):
    try:
        formula = parse_formula(text)
        assert isinstance(kind_of_formula(formula, dict.fromkeys(formula.names, Kind({"meter": 1}))).shown_unit, str)
    except InputError as error:
        assert str(error).endswith(".")
    else:
        assert formula(dict.fromkeys(formula.names, np.array([2.0]))).shape == (1,)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("rim_diameter + gap", "mm", 0.602),
        ("price * lump", "", 12),
        ("sqrt(band_width * rim_diameter * 1.5)", "mm", 0.3),
        ("tight_tension / (band_width * gap)", "MPa", 75e6),
        ("tight_tension * gap * spin", "W", 30 * 20 * math.pi),
        ("spin * rim_diameter / 2", "m/s", 6 * math.pi),
        ("spin / turn + beat", "1/s", 20),
        ("lump * gap**2", "kg*m^2", 12e-6),
        ("round(band_width / gap / 3) * gap", "mm", 0.034),
        ("hot - cold", "delta_degC", 70),
        ("(hot + cold) / 2 + rise", "degC", 338.15),
        ("where(band_width > gap, lump, 0)", "kg", 3),
        ("max(gap - band_width, 0)", "mm", 0),
        ("cos(wrap_angle) + exp(log(2))", "", 1),
        ("atan2(gap, gap)", "deg", math.pi / 4),
    ],
)
def test_a_formula_gets_its_unit_and_its_value_in_si(text, unit, value):
    study = with_formula(text)
    assert study._definition.quantity("y").unit == unit
    assert study.evaluate(DESIGN)["y"][0] == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("gap + lump", "gap is in mm and lump is in kg"),
        ("gap + 2", "a line of its own"),
        ("spin + beat", "by turn"),
        ("hot + cold", "adds temperatures"),
        ("exp(gap)", "takes a plain number"),
        ("gap ** friction", "must be a number"),
        ("gap ** 9 ** 9 ** 9", "must be a number"),
        ("gap ^ 2", "with **"),
        ("gap + 2 mm", "a line of its own"),
        ("torqe * 2", "Did you mean 'torque'"),
        ("y + 1", "circle"),
        ("min(gap)", "two or more"),
        ("__import__('os').system('touch ran')", "is not arithmetic"),
        ("open('ran', 'w')", "unknown function 'open'"),
        ("gap.__class__", "unknown name"),
        ("[gap for gap in gap]", "is not arithmetic"),
        ("gap + " * 400 + "gap", "over 2000 characters"),
        ("(" * 300 + "gap" + ")" * 300, "nested over"),
        ("-" * 1900 + "gap", "nested over"),
    ],
    ids=lambda value: value[:20],
)
def test_a_wrong_formula_names_its_key_and_runs_nothing(folder, text, part):
    with pytest.raises(InputError, match=r"^formulas\.y: ") as raised:
        with_formula(text)
    assert part in str(raised.value)
    assert raised.value.key == "formulas.y"
    assert not list(folder.iterdir())


@pytest.mark.parametrize(
    ("old", "new", "part"),
    [
        ("/ (rack.module *", "/ (", "rack.rack_force is in kN and"),
        ('"rack.pinion_teeth" = 24', '"rack.pinion_teeth" = 24\n"rack.rack_force" = "9 kN"', "Remove one of the two"),
        ("2 * reducer.output_torque", "2 * reducer.output_torque * rack.mass / mass", "form a circle"),
        ('mass = "reducer.mass +', '"rack.mass" = "1 + 1"\nmass = "reducer.mass +', "is an output"),
        ("[models]", 'model = "gearbox"\n[models]', "in place of model"),
        ("12 * rack.module", "rack.mass", "constraints.rack.face_width.max"),
        ("reducer.power", "power", "Did you mean 'reducer.power'"),
    ],
)
def test_a_wrong_link_exits_2_with_the_correction(tribopt, folder, old, new, part):
    (folder / "drive.toml").write_text(DRIVE.replace(old, new), encoding="utf-8")
    done = tribopt("run", "drive.toml")
    assert done.status == 2
    assert part in done.err


def test_linked_models_equal_the_same_calls_made_by_hand(drive):
    designs = {"reducer.ratio": [3, 5], "rack.module": [0.004, 0.008], "rack.face_width": [0.06, 0.06]}
    rated = load_study(drive()).evaluate(designs)
    stage = {"stage1_module": 0.003, "stage1_pinion_teeth": 21, "stage1_face_width": 0.04}
    reducer = gearbox(power=5000, speed="1450 rpm", ratio=[3, 5], **stage)
    force = 2 * reducer["output_torque"] / (np.array([0.004, 0.008]) * 24)
    rack = pinion_rack(module=[0.004, 0.008], pinion_teeth=24, face_width=0.06, rack_force=force)
    for prefix, rating in (("reducer", reducer), ("rack", rack)):
        for name, values in rating.items():
            np.testing.assert_allclose(rated[f"{prefix}.{name}"], values, rtol=1e-12, err_msg=name)
    assert rated["cost"].tolist() == pytest.approx(4 * (reducer["mass"] + rack["mass"]), rel=1e-12)
    assert rated["feasible"].tolist() == [False, True]  # 60 mm is wider than 12 modules of 4 mm


def test_a_linked_study_is_run_explained_stored_and_rated_again(tribopt, drive, folder):
    scatter = '[uncertainty]\nsamples = 64\n"reducer.power" = { spread = "5 %" }\nsteel_price = { spread = "10 %" }\n'
    done = tribopt("run", drive(scatter), "--explain")
    assert done.status == 0
    assert "The variation of rack.durability comes mostly from reducer.power" in done.out
    result = load_result("results/drive")
    assert result.exact
    assert (result.front["rack.face_width"] <= 12 * result.front["rack.module"]).all()

    page = (folder / "results/drive/report.html").read_text(encoding="utf-8")
    assert '"title":"Reducer: ' in page
    assert '"title":"Rack: ' in page
    again = tribopt("evaluate", "results/drive/run.json", "--designs", "results/drive/pareto.csv", "--json")
    costs = [design["outputs"]["cost"] for design in json.loads(again.out)["designs"]]
    assert costs == pytest.approx(result.front["cost"].tolist(), rel=1e-12)


def test_a_linked_study_is_swept_and_compared(drive):
    result = load_study(drive()).run()
    swept = sweep(result, {"steel_price": "4 1/kg:8 1/kg:2"})
    assert swept["cost"].tolist() == pytest.approx(result.recommended()["cost"] * np.array([1, 2]))
    ranked = compare(result, "reducer.lubricant", among=["mineral-220", "pao-220"], by="reducer.power_loss=min")
    assert ranked["reducer.lubricant"].tolist() == ["pao-220", "mineral-220"]


def test_a_limit_that_is_another_quantity_binds_and_is_shown_by_its_own_name(tribopt, folder):
    limit = {"constraints": {"band_width": {"min": "rim_diameter * wrap_angle / 15"}}}
    study = load_study(BAND | limit | {"objectives": {"band_width": "min"}})
    study.run().save("out")
    assert load_result("out").front["band_width"][0] == pytest.approx(0.6 * math.pi / 30, rel=1e-6)
    printed = tribopt("evaluate", "out/run.json", "band_width=60 mm", "wrap_angle=3 rad", "--json").out
    assert json.loads(printed)["warnings"][0] == (
        "band_width is 60 mm, and must be at least rim_diameter * wrap_angle / 15 (120 mm): misses by 60 mm (50 %)"
    )


def test_a_formula_reads_a_variable_that_no_model_has_and_a_plain_models_output():
    def plate(side):
        return {"area": side**2}

    study = load_study(
        {
            "model": plate,
            "variables": {"half": {"min": 1, "max": 3, "step": 1}},
            "formulas": {"side": "2 * half", "t": "1000 / area"},
            "objectives": {"t": "min"},
        }
    )
    assert study.run().front[["half", "t"]].to_numpy().tolist() == [[3, 1000 / 36]]


def test_a_function_that_takes_any_keyword_gets_only_the_formulas_that_can_feed_it():
    def bar(**given):
        assert set(given) == {"length", "load", "reserve"}
        return {"mass": given["length"] * given["load"]}

    formulas = {
        "load": "2 * length",
        "reserve": "5 %",
        "price": "4 1/kg",
        "cost": "price * mass",
        "with_tax": "1.5 * cost",
    }
    study = {"model": bar, "variables": {"length": {"min": 1, "max": 4}}, "objectives": {"with_tax": "min"}}
    assert load_study(study | {"formulas": formulas}).evaluate({"length": 3})["with_tax"][0] == pytest.approx(108)
