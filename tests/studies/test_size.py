"""`tribopt size`: the duty, the study that it writes, and what it says."""

import tomllib

import numpy as np
import pytest

from tribopt.models import gearbox, planetary_gearbox
from tribopt.studies import InputError, NoFeasibleDesign, load_result
from tribopt.studies.execution.options import RunOptions
from tribopt.studies.results.run_json.reading import read_run
from tribopt.studies.results.sizing import as_plain_text, sizing_summary
from tribopt.studies.results.sizing_record import is_as_searched
from tribopt.studies.sizing import INPUTS, size, sizing_study
from tribopt.studies.sizing.layouts import defined, draft_study
from tribopt.studies.sizing.plan import Line
from tribopt.studies.sizing.searching import search_sizes
from tribopt.studies.studyfile.loader import load_definition

CONVEYOR = {"power": "15 kW", "speed": "1450 rpm", "ratio": 16}
WINCH = {"power": "1.5 kW", "speed": "1450 rpm", "ratio": 30}
QUICK = ("--layouts", "spiroid", "--max-evaluations", 4000)


def words(duty, **more):
    return [f"{name}={value}" for name, value in {**duty, **more}.items()]


def written(duty, **more):
    return tomllib.loads(sizing_study({**duty, **more}))


@pytest.mark.parametrize(
    ("duty", "said"),
    [
        ({}, "needs a value for power (or torque or output_torque) and for speed and for ratio"),
        ({"power": "15 kW", "ratio": 16}, "needs a value for speed"),
        ({**CONVEYOR, "torque": "99 N*m"}, "power and torque say the same thing"),
        ({**CONVEYOR, "output_speed": "90 rpm"}, "ratio and output_speed say the same thing"),
    ],
)
def test_too_little_or_contradictory_duty_gets_an_example(tribopt, folder, duty, said):
    done = tribopt("size", *words(duty))
    assert done.status == 2
    assert said in done.err
    assert 'tribopt size "power=15 kW"' in done.err
    assert not list(folder.iterdir())


@pytest.mark.parametrize(
    ("key", "value", "said"),
    [
        ("power", "15 mm", "wrong kind of unit"),
        ("ratio", -4, "must be above 0"),
        ("max_hight", "250 mm", "Did you mean 'max_height'"),
        ("peak_torque", "50 N*m", "below the running torque of the input shaft, 98.79 N·m"),
        ("ambient_temperature", "95 degC", "cannot cool oil"),
        ("load_spectrum", "0 1 1", "no load"),
        ("lubricant", "pao-22", "Did you mean 'pao-220'"),
        ("stage3_sun_teeth", 20, "no layout that is tried has it"),
    ],
)
def test_a_wrong_value_is_refused_by_its_name(key, value, said):
    with pytest.raises(InputError, match=said) as caught:
        sizing_study({**CONVEYOR, key: value})
    assert caught.value.key == key


@pytest.mark.parametrize(
    ("ratio", "layouts"),
    [
        (1.5, "helical-1 helical-2 helical-3"),
        (9, "helical-2 helical-3 planetary-1 planetary-2 spiroid"),
        (100, "helical-3 planetary-2 planetary-3 spiroid"),
        (600, "planetary-3"),
        (1 / 12, "helical-2 helical-3 planetary-2"),
    ],
)
def test_each_layout_is_tried_or_left_out_by_name(ratio, layouts):
    study = written(CONVEYOR, ratio=ratio)
    assert list(study["alternatives"]) == layouts.split()
    assert len(study["sizing"]["left_out"]) == 7 - len(layouts.split())


def test_an_existing_housing_fixes_the_layout_and_its_centre_distances():
    study = written(CONVEYOR, stage1_centre_distance="125 mm", stage2_centre_distance="160 mm")
    assert list(study["alternatives"]) == ["helical-2"]
    assert study["inputs"]["stage2_centre_distance"] == "160 mm"
    assert "stage2_centre_distance" not in study["alternatives"]["helical-2"]["variables"]


def test_a_safety_and_an_input_reach_every_layout_that_has_them():
    with pytest.warns(UserWarning, match="stage3_module does not apply to helical-2, planetary-2, spiroid"):
        study = written(CONVEYOR, pitting_safety=1.32, lubricant="pao-220", stage3_module="4 mm")
    limits = {name: own["constraints"] for name, own in study["alternatives"].items()}
    assert limits["planetary-2"]["pitting_safety"] == {"min": 1.32}
    assert limits["spiroid"]["contact_safety"] == {"min": 1.56}  # 1.3, times 1.32 / 1.1
    assert study["inputs"]["lubricant"] == "pao-220"
    assert study["alternatives"]["helical-3"]["inputs"]["stage3_module"] == "4 mm"


def test_a_spectrum_is_copied_into_the_study_and_stands_for_the_application_factor(folder):
    (folder / "hoist.csv").write_text("torque,speed,share\n1.5,0.5,1\n1,1,99\n")
    study = written(
        {"output_torque": "800 N*m", "speed": "980 rpm", "output_speed": "20 rpm"}, load_spectrum="hoist.csv"
    )
    assert study["inputs"]["application_factor"] == 1
    assert study["inputs"]["ratio"] == 49
    assert len(study["alternatives"]["helical-2"]["inputs"]["load_spectrum"]) == 2
    assert study["alternatives"]["spiroid"]["inputs"]["output_torque"] == "1200 N*m"


def test_lengths_go_as_the_cube_root_of_the_torque():
    ends = [
        written(CONVEYOR, power=power, ratio=5)["alternatives"]["helical-1"]["variables"]["stage1_centre_distance"][
            "max"
        ]
        for power in ("15 kW", "120 kW")
    ]
    small, large = (float(end.split()[0]) for end in ends)
    assert large / small == pytest.approx(2, rel=0.01)


@pytest.mark.parametrize("model", [gearbox, planetary_gearbox])
def test_the_duty_is_declared_as_the_models_declare_it(model):
    shared = [declared for declared in INPUTS if declared.name in model.inputs]
    assert len(shared) > 15
    for declared in shared:
        assert declared.shown.dimension == model.inputs[declared.name].shown.dimension, declared.name


@pytest.mark.parametrize(("layout", "ratio"), [("helical-3", 30), ("helical-2", 0.1), ("planetary-2", 0.05)])
def test_the_teeth_that_are_foreseen_are_those_of_the_model(layout, ratio):
    draft, _ = draft_study({**CONVEYOR, "ratio": ratio}, layout)
    study = defined(draft).alternatives[layout]
    space = study.problem().space
    columns = space.decode(np.random.default_rng(1).random((400, len(space))))
    foreseen = draft.plans[0].teeth(columns).usable
    varied = {name: study.model.input(name).shown.to_si(cells) if cells.dtype.kind == "f" else cells
              for name, cells in columns.items()}  # fmt: skip
    rated = study.rate(varied, {"common_factor", "most_teeth", "ratio_error"}).values
    usable = (
        (rated["common_factor"] == 1) & (rated["most_teeth"] <= 150) & (np.abs(rated["ratio_error"]) <= 0.02 + 1e-12)
    )
    assert usable.sum() > 3
    assert foreseen.tolist() == usable.tolist()


def test_the_study_that_is_left_gives_the_same_front(tribopt, folder):
    done = tribopt("size", *words(WINCH), *QUICK, "--out", "a")
    assert done.status == 0
    assert "Given: power 1.5 kW, speed 1450 rpm, ratio 30." in done.out
    assert "Assumed: service_life 20000 h, application_factor 1.25, ambient_temperature 20 °C" in done.out
    assert "Its axes cross, and its friction is an estimate" in done.out
    assert load_result("a").evaluations <= 4000
    (folder / "a/report.html").unlink()
    assert tribopt("report", "a").status == 0
    page = (folder / "a/report.html").read_text(encoding="utf-8")
    assert page.index("Assumed: service_life") < page.index("The lightest design of each") < page.index("<h2>Front")
    for source, out in (("a/study.toml", "b"), ("a/run.json", "c")):
        assert tribopt("run", source, "--out", out).status == 0
        assert (folder / out / "pareto.csv").read_text() == (folder / "a/pareto.csv").read_text()


def test_a_stored_run_says_what_the_result_said_and_an_edited_study_says_what_it_is(folder):
    result = size(WINCH, layouts="spiroid", max_evaluations=4000)
    run = read_run(result.save("a"))
    assert as_plain_text(sizing_summary(run.definition, run.outcome, run.decision)) == result.summary
    assert is_as_searched(run.definition)

    (folder / "edited.toml").write_text(result.study_text.replace('"20000 h"', '"900 h"', 1))
    edited = load_definition("edited.toml", {})
    assert not is_as_searched(edited)
    given, assumed, *_ = sizing_summary(edited, run.outcome, run.decision)[0].sentences
    assert "service_life 900 h" in given
    assert "service_life" not in assumed


def test_a_range_that_holds_the_lightest_design_back_is_widened():
    draft, _ = draft_study(WINCH, "spiroid", solver={"max_evaluations": 12_000})
    usual = search_sizes(draft, RunOptions()).outcome.front.values
    too_large = Line({"min": "200 mm", "max": "400 mm", "step": "1 mm"}, open_ends=("min", "max"))
    draft.plans[0].variables["centre_distance"] = too_large
    sized = search_sizes(draft, RunOptions())
    assert usual["centre_distance"][0] < 0.1
    assert sized.outcome.front.values["mass"][0] == pytest.approx(usual["mass"][0], rel=0.03)
    assert sized.draft.plans[0].variables["worm_starts"].value == {"min": 1, "max": 6}


@pytest.mark.parametrize(
    ("more", "obstacle"),
    [
        ({"max_height": "100 mm"}, "The room is the obstacle"),
        ({"oil_limit": "20.001 degC", "heat_transfer": "0.01 W/(m^2*K)"}, "The heat is the obstacle"),
        ({"ratio": 2000}, "The ratio is the obstacle"),
        ({"ratio": 30.07, "ratio_tolerance": "0.01 %"}, "The ratio is the obstacle"),
    ],
)
def test_a_duty_that_nothing_meets_leads_with_its_obstacle(tribopt, folder, more, obstacle):
    done = tribopt("size", *words(WINCH, **more), *QUICK)
    assert done.status == 3
    assert done.err.splitlines()[-4 if more.get("ratio") != 2000 else 0].startswith(f"error: {obstacle}")
    assert ("only 4,000 of its usual 120,000 evaluations" in done.err) == (more.get("ratio") != 2000)
    assert not list(folder.iterdir())


def test_a_layout_whose_every_variable_is_given_is_rated_as_it_is():
    proportions = {"worm_diameter_factor": 0.7, "wheel_inner_diameter_factor": 2.3, "wheel_outer_diameter_factor": 3.2}
    given = {"centre_distance": "120 mm", "worm_starts": 1, "wheel_material": "steel-45", **proportions}
    result = size(WINCH, layouts="spiroid", lubricant="pao-220", cooling="fan", **given)
    assert result.evaluations == 1


def test_a_housing_that_is_too_small_is_the_room_and_not_the_heat_that_comes_with_it():
    with pytest.raises(NoFeasibleDesign, match=r"^The room is the obstacle"):
        size(CONVEYOR, stage1_centre_distance="40 mm", stage2_centre_distance="50 mm", max_evaluations=1000)


def test_a_shaft_too_fast_for_the_table_gets_estimated_bearings_also_if_all_layouts_begin_with_one_limit():
    result = size({**CONVEYOR, "speed": "20000 rpm"}, layouts="helical-2", max_evaluations=3000)
    assert result.front["estimated_bearings"].max() == 1


def test_a_ratio_tolerance_that_the_best_design_does_not_use_is_not_called_idle(recwarn):
    size(WINCH, layouts="spiroid", ratio_tolerance="0 %", max_evaluations=1500)
    assert not [warning for warning in recwarn if "changes nothing" in str(warning.message)]


def test_a_given_wheel_shift_asks_for_the_pinions_teeth():
    with pytest.raises(InputError, match="Give stage1_pinion_teeth too"):
        sizing_study({**CONVEYOR, "stage1_wheel_shift": 0.1})
    study = sizing_study({**CONVEYOR, "stage1_wheel_shift": 0.1, "stage1_pinion_teeth": 21}, layouts="helical-2")
    assert tomllib.loads(study)["inputs"]["stage1_wheel_shift"] == 0.1


def test_a_stage_with_given_spur_teeth_needs_no_overlap():
    limits = tomllib.loads(sizing_study({**CONVEYOR, "stage1_helix_angle": "0 deg"}, layouts="helical-2"))[
        "constraints"
    ]
    assert [name for name in limits if "overlap" in name] == ["stage2_overlap_ratio"]


def test_python_raises_for_a_ratio_beyond_every_layout():
    with pytest.raises(NoFeasibleDesign, match="reaches a ratio of only 1000"):
        size(**{**CONVEYOR, "ratio": 2000})


def test_a_study_file_of_the_user_is_never_replaced(tribopt, folder):
    assert tribopt("size", *words(WINCH), "--no-run", "--out", "a").status == 0
    (folder / "a/study.toml").write_text("mine")
    assert tribopt("size", *words(WINCH), "--no-run", "--out", "a").status == 0
    assert tribopt("size", *words(WINCH), *QUICK, "--out", "a", "--resume").status == 2
    assert (folder / "a/study.toml").read_text() == "mine"
    assert (folder / "a-2/study.toml").exists()


@pytest.mark.slow
def test_a_stopped_run_keeps_the_hand_sized_designs_and_resumes_to_the_whole_result(tribopt, folder):
    stopped = tribopt("size", *words(WINCH), *QUICK, "--out", "a", "--time-limit", "0.001 s")
    assert stopped.status == 0
    assert "Stopped by the time limit" in stopped.out
    assert tribopt("size", *words(WINCH, power="2 kW"), *QUICK, "--out", "a", "--resume").status == 2
    assert tribopt("size", *words(WINCH), *QUICK, "--out", "a", "--resume").status == 0
    whole = size(WINCH, layouts="spiroid", max_evaluations=4000)
    assert load_result("a").front["mass"].tolist() == whole.front["mass"].tolist()


@pytest.mark.slow
def test_both_kinds_of_unit_come_out_as_a_workshop_would_cut_them():
    result = size(power="4 kW", speed="1450 rpm", ratio=5, layouts="helical-1,planetary-1", max_evaluations=12_000)
    helical = result.alternatives["helical-1"].iloc[0]
    assert 1e3 * helical["stage1_centre_distance"] == pytest.approx(round(1e3 * helical["stage1_centre_distance"]))
    assert helical["pitting_safety"] >= 1.1
    assert helical["estimated_bearings"] == 0
    distances = next(line for line in result.summary.splitlines() if line.startswith("Centre distance"))
    assert distances.split()[2].isdigit()
    # Varmec's two-stage unit for more than twice this torque weighs 24 kg.
    assert 5 < result.front["mass"].min() < helical["mass"] < 24
