import json
import os
import subprocess
import sys

import pytest

COMMAND = [sys.executable, "-c", "from tribopt.studies.cli import main; main()"]


def words(inputs):
    return [f"{name}={value}" for name, value in inputs.items()]


def test_a_run_ends_with_its_table_and_the_reports_path(tribopt, pair_study, folder):
    done = tribopt("run", pair_study())
    assert done.status == 0
    assert all(title in done.out for title in ("least mass", "greatest efficiency", "recommended", "held back by"))
    assert done.out.splitlines()[-1] == f"Report: {os.path.join('results', 'pair', 'report.html')}"  # noqa: PTH118
    assert sorted(file.name for file in (folder / "results/pair").iterdir()) == [
        "pareto.csv",
        "pareto.xlsx",
        "report.html",
        "run.json",
    ]


def test_later_runs_keep_an_earlier_result_whatever_becomes_of_them(tribopt, pair_study, folder):
    tribopt("run", pair_study(), "--out", "out")
    earlier = {file.name: file.read_bytes() for file in (folder / "out").iterdir()}
    again = tribopt("run", "pair.toml", "--out", "out")
    assert "earlier result" in again.out and "out-2" in again.out
    assert (folder / "out-2/pareto.csv").read_bytes() == earlier["pareto.csv"]
    assert tribopt("run", "pair.toml", "--out", "out", "--set", "torque=1e6 N*m").status == 3
    assert tribopt("run", "pair.toml", "--out", "out", "--set", "torque=1e6").status == 2
    assert {file.name: file.read_bytes() for file in (folder / "out").iterdir()} == earlier


def test_nothing_feasible_exits_3_with_the_miss_of_the_nearest_design(tribopt, own_study):
    tables = """[variables]\nx = { min = 0, max = 2 }\n[objectives]\nx = "min"
[constraints]\nstrength = { min = 8 }\nx = { max = 5 }\n[solver]\nmax_evaluations = 500"""
    done = tribopt("run", own_study("def f(x): return {'strength': 3 * x}", tables))
    assert done.status == 3
    assert "strength is 6, and must be at least 8: misses by 2 (25 %); no design met it" in done.err
    assert "x = 2 (at its max)" in done.err and "at most 5" not in done.err


def test_when_no_design_can_exist_exit_3_gives_the_reason(tribopt, pair_study):
    done = tribopt("run", pair_study(), "--set", "addendum_factor=0.3")
    assert done.status == 3
    assert "contact ratio is below 1" in done.err


def test_ctrl_c_exits_130(tribopt, own_study):
    tables = '[variables]\nx = { min = 0, max = 1 }\n[objectives]\nx = "min"'
    assert tribopt("run", own_study("def f(x): raise KeyboardInterrupt", tables)).status == 130


def test_evaluate_prints_only_the_agreed_json(tribopt, pair):
    answer = json.loads(tribopt("evaluate", "gear_pair", *words(pair | {"helix_angle": "0 deg"}), "--json").out)
    assert list(answer) == ["outputs", "units", "warnings"]
    assert answer["outputs"]["pinion_diameter"] == pytest.approx(0.069)
    assert answer["units"].keys() == answer["outputs"].keys()
    assert [answer["units"][name] for name in ("contact_stress", "bulk_temperature", "efficiency")] == ["Pa", "K", ""]


def test_evaluate_exits_0_for_a_weak_design_and_2_for_an_impossible_one(tribopt, pair):
    weak = tribopt("evaluate", "gear_pair", *words(pair | {"torque": "9 kNm"}))
    assert weak.status == 0
    assert " MPa" in weak.out and " °C" in weak.out
    impossible = tribopt("evaluate", "gear_pair", *words(pair | {"pinion_teeth": 7}), "--json")
    assert (impossible.status, impossible.out) == (2, "")
    assert "interfere" in impossible.err


def test_gearbox_is_the_model_with_a_duty_and_the_study_without(tribopt, reducer):
    assert "Constraints" not in tribopt("evaluate", "gearbox", *words(reducer)).out
    design = {name: value for name, value in reducer.items() if name.startswith("stage")}
    assert "stage1_ratio" in tribopt("evaluate", "gearbox", *words(design)).err
    design |= {
        "stage1_ratio": 4,
        "lubricant": "pao-220",
        "stage1_wheel_shift": 0,
        "stage2_wheel_shift": 0,
        "power": "30 kW",
    }
    design |= {f"stage{n}_{gear}_material": "case-hardened-steel" for n in (1, 2) for gear in ("pinion", "wheel")}
    done = tribopt("evaluate", "gearbox", *words(design))
    assert done.status == 0
    assert "shipped study" in done.err
    assert any(line.startswith("pitting_safety") and "missed" in line for line in done.out.splitlines())
    warnings = json.loads(tribopt("evaluate", "gearbox", *words(design), "--json").out)["warnings"]
    assert any("must be at least 1.1" in warning for warning in warnings)


def test_everything_listed_can_be_shown(tribopt):
    names = [line.split()[0] for line in tribopt("list").out.splitlines() if "  " in line.strip()]
    assert {"gear_pair", "gearbox", "case-hardened-steel", "mineral-320"} <= set(names)
    assert all(name in tribopt("show", name).out for name in names)
    assert all(
        part in tribopt("show", "gearbox").out for part in ("stage1_module", "flagged above 30°", "at most 90 °C")
    )
    assert all(part in tribopt("show", "pao-220").out for part in ("220 mm²/s", "published", "estimate"))


def test_new_copies_a_study_that_runs_and_never_overwrites(tribopt, folder):
    assert tribopt("new", "gearbox", "mine.toml").status == 0
    assert tribopt("run", "mine.toml", "--max-evaluations", 6000).status == 0
    (folder / "mine.toml").write_text("edited")
    assert tribopt("new", "gearbox", "mine.toml").status == 2
    assert (folder / "mine.toml").read_text() == "edited"


@pytest.mark.parametrize(
    ("arguments", "part"),
    [
        (["run", "gearbx"], "Did you mean 'gearbox'"),
        (["run", "."], "is a folder"),
        (["run", "gearbox", "--set", "powr=1 kW"], "Did you mean 'power'"),
        (["run", "gearbox", "--solver", "nsgaa2"], "Did you mean 'nsga2'"),
        (["run", "gearbox", "--out", "pair.toml/results"], "is a file"),
        (
            ["run", "gearbox", "--set", "stages=1", "--set", "ratio=4"],
            "constraints.stage2_shift_sum: with these inputs",
        ),
        (["run", "x" * 300], "xxx"),
        (["evaluate", "gearpair"], "Did you mean 'gear_pair'"),
        (["evaluate", "gear_pair", "torque=200", "Nm"], "Put quotes around"),
        (["evaluate", "gear_pair", "ratio=2", "ratio=3"], "twice"),
        (["evaluate", "gear_pair"], "torque [N*m]"),
        (["evaluate", "gone.py:f"], "cannot be read"),
        (["show", "mineral220"], "Did you mean 'mineral-220'"),
        (["new", "gear"], "gearbox"),
    ],
)
def test_a_wrong_command_exits_2_with_its_mend(tribopt, pair_study, arguments, part):
    pair_study()
    done = tribopt(*arguments)
    assert done.status == 2
    assert part in done.err


def test_a_pipe_gets_no_progress_bar_even_in_a_windows_code_page(pair_study):
    done = subprocess.run(
        [*COMMAND, "run", pair_study()], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"Searching" not in done.stdout and b"\x1b" not in done.stdout


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar(pair_study):
    ours, theirs = os.openpty()
    with subprocess.Popen(
        [*COMMAND, "run", pair_study()], stdout=theirs, stderr=theirs, env=os.environ | {"TERM": "xterm"}
    ):
        os.close(theirs)
        printed = b""
        while b"report.html" not in printed and (more := os.read(ours, 4096)):
            printed += more
    os.close(ours)
    assert b"Searching" in printed


def test_help_loads_no_numerical_library():
    done = subprocess.run([sys.executable, "-X", "importtime", *COMMAND[1:], "--help"], capture_output=True, text=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"numpy", "pandas", "pint", "pymoo", "plotly", "pydantic"}


def test_a_file_that_the_users_model_leaves_open_is_written_by_the_exit(folder):
    model = 'log = open("calls.log", "w")\ndef f(x):\n    log.write("call")\n    return {"y": x}'
    (folder / "logged.py").write_text(model)
    study = 'model = "logged.py:f"\nobjectives = { y = "min" }\nvariables = { x = { min = 1, max = 3, step = 1 } }'
    (folder / "logged.toml").write_text(study)
    subprocess.run([*COMMAND, "run", "logged.toml"], cwd=folder, check=True, capture_output=True)
    assert (folder / "calls.log").read_text().startswith("call")
