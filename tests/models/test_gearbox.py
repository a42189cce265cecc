import numpy as np
import pytest
from scipy.optimize import brentq

from tribopt.models import InputError, gear_pair, gearbox
from tribopt.models.heat_balance import steady_temperature
from tribopt.models.parts.bearings import smallest_bearing
from tribopt.models.parts.shaft_loads import LoadedShaft, ShaftGear
from tribopt.models.parts.shafts import GearLoad

THIRD_STAGE = {"stage3_module": "5 mm", "stage3_pinion_teeth": 20, "stage3_face_width": "90 mm"}


def one(inputs):
    rating = gearbox(**inputs)
    assert not rating.faults
    return {name: values[0] for name, values in rating.items()}


def test_masses_and_losses_add_up_and_the_heat_balances(reducer):
    unit = one(reducer)
    assert unit["mass"] == pytest.approx(
        sum(unit[f"{part}_mass"] for part in ("gear", "shaft", "bearing", "housing", "oil"))
    )
    assert unit["power_loss"] == pytest.approx(
        sum(unit[f"{part}_loss"] for part in ("mesh", "churning", "bearing", "seal"))
    )
    assert unit["mesh_loss"] == pytest.approx(unit["stage1_mesh_loss"] + unit["stage2_mesh_loss"])
    assert unit["output_torque"] * unit["output_speed"] + unit["power_loss"] == pytest.approx(15e3)
    assert 15 * unit["cooling_surface"] * (unit["oil_temperature"] - 293.15) == pytest.approx(
        unit["power_loss"], rel=1e-6
    )


def test_a_stage_is_a_gear_pair_at_the_balanced_oil_temperature(reducer):
    unit = one(reducer)
    teeth = {name.removeprefix("stage2_"): value for name, value in reducer.items() if name.startswith("stage2_")}
    taken = {name: unit[f"stage2_{name}"] for name in ("wheel_teeth", "face_load_factor")}
    first_ratio = unit["stage1_wheel_teeth"] / 23
    speed = 1450 * np.pi / 30 / first_ratio
    alone = gear_pair(
        **teeth,
        **taken,
        torque=15e3 / speed,
        speed=speed,
        application_factor=1.25,
        oil_temperature=unit["oil_temperature"],
    )
    for name in ("pitting_safety", "bending_safety", "scuffing_safety", "min_film_thickness"):
        assert unit[f"stage2_{name}"] == pytest.approx(alone[name][0], rel=1e-9, abs=0)
        assert unit[name] == min(unit[f"stage1_{name}"], unit[f"stage2_{name}"])


def test_warmer_air_thins_the_film_and_lowers_the_scuffing_safety(reducer):
    cool, warm = one(reducer), one(reducer | {"ambient_temperature": "45 degC"})
    assert warm["oil_temperature"] > cool["oil_temperature"] + 15
    assert warm["film_ratio"] < cool["film_ratio"]
    assert warm["scuffing_safety"] < cool["scuffing_safety"]


def test_the_last_wheel_makes_up_the_ratio_whatever_the_split(reducer):
    rating = gearbox.rate(reducer | {"stage1_ratio": np.linspace(2.5, 6, 200)})
    half_a_tooth = 0.5 / (rating["stage2_wheel_teeth"] - 0.5)
    assert (np.abs(rating["actual_ratio"] / 16 - 1) <= half_a_tooth + 1e-12).all()


def test_a_batch_of_mixed_stage_counts_equals_its_rows(reducer):
    random = np.random.default_rng(3)
    varied = {
        "stages": random.integers(1, 4, 24),
        "stage1_face_width": random.uniform(0.02, 0.06, 24),
        "stage2_pinion_teeth": random.integers(17, 30, 24),
        "lubricant": random.choice(["mineral-680", "polyglycol-220"], 24),
    }
    batch = gearbox.rate(reducer | THIRD_STAGE | varied)
    for row in range(24):
        single = gearbox.rate(reducer | THIRD_STAGE | {name: values[row] for name, values in varied.items()})
        np.testing.assert_allclose(
            [v[0] for v in single.values()], [batch[name][row] for name in single], rtol=1e-9, atol=1e-15
        )
        assert np.isnan(batch["stage3_mass"][row]) == (varied["stages"][row] < 3)
        assert set(single.faults) == {reason for reason, where in batch.faults.items() if where[row]}


def test_the_stages_are_those_described_and_torque_serves_for_power(reducer):
    three = one(reducer | THIRD_STAGE | {"ratio": 60})
    assert three["actual_ratio"] == pytest.approx(np.prod([three[f"stage{n}_actual_ratio"] for n in (1, 2, 3)]))
    single = {name: value for name, value in reducer.items() if not name.startswith("stage2")} | {"ratio": 4}
    assert "stage2_mass" not in one(single)
    by_torque = single | {"power": None, "torque": 15e3 / (1450 * np.pi / 30)}
    assert one(by_torque)["mass"] == pytest.approx(one(single)["mass"])


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"stage1_ratio": 7}, "does not clear the next shaft"),
        ({"stage1_wheel_teeth": 90, "stage2_wheel_teeth": 80}, "ratio_tolerance"),
        ({"ratio": 5, "stage1_ratio": 2.5, "stage2_module": "4 mm", "stage2_pinion_teeth": 45}, "does not clear"),
        ({"heat_transfer": 0.5}, "runs away"),
        ({"stage2_module": "1.5 mm"}, "pinion is thinner"),
        ({"stage1_module": "1.25 mm", "stage1_ratio": 2.5}, "neighbouring bearings"),
        ({"stage2_pinion_teeth": 8, "stage2_pinion_shift": 0}, "stage 2: the teeth interfere"),
        ({"power": "1 W"}, "all of the input power"),
    ],
)
def test_a_unit_that_cannot_be_built_has_its_reason(reducer, change, reason):
    assert any(reason in fault for fault in gearbox(**reducer | change).faults)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"torque": 99}, "only one"),
        ({"power": None}, "power or for torque"),
        ({"stage2_module": None}, "stage2_module"),
        ({"stage2_ratio": 3}, "stage2_ratio has no effect"),
        ({"stage3_helix_angle": 0.2}, "stage3_helix_angle has no effect"),
        ({"ratio": None}, "ratio, or for stage1_wheel_teeth"),
        ({"stage1_ratio": 4, "stage1_wheel_teeth": 90}, "only one"),
    ],
)
def test_an_incomplete_or_doubled_description_is_refused(reducer, change, message):
    with pytest.raises(InputError, match=message):
        gearbox(**reducer | change)


def test_a_face_narrower_than_its_hub_does_not_narrow_the_housing(reducer):
    rating = gearbox(**reducer | {"stage1_face_width": [0.01, 0.03, 0.06]})
    assert rating["width"][0] == pytest.approx(rating["width"][1], rel=0.01)
    assert rating["width"][2] > rating["width"][1] + 0.015


def test_the_output_shaft_and_its_bearings_carry_a_spur_stage_worked_as_a_beam():
    duty = {"torque": 500, "speed": "1000 rpm", "ratio": 3, "service_life": "10000 h"}
    unit = one(duty | {"stage1_module": "4 mm", "stage1_pinion_teeth": 25, "stage1_face_width": "60 mm"})
    reaction = 500 / 0.05 / np.cos(np.radians(20)) / 2
    span = 0.060 + 2 * 0.008 + 0.22 * unit["shaft2_bearing_diameter"] + 0.005
    stress = 32 * np.hypot(reaction * span / 2, 0.75**0.5 * 1500) / (np.pi * unit["shaft2_diameter"] ** 3)
    assert stress == pytest.approx(100e6, rel=1e-3)
    assert (unit["shaft2_bearing_rating"] / reaction) ** (10 / 3) * 1e6 == pytest.approx(1000 / 3 * 60 * 10_000)


def test_reactions_equal_a_vector_solution_of_the_countershaft():
    """A wheel of radius 0.1 m at 0.03 m and a pinion of 0.03 m at 0.09 m, on a span of 0.13 m along z."""
    worst = np.zeros(2)
    for sense in (1, -1):
        forces = [
            ((-0.1, 0, 0.03), (1500, sense * 4000, sense * 1000)),
            ((0.03, 0, 0.09), (-5000, sense * 13_333, -sense * 2500)),
        ]
        moment = sum(np.cross(place, force) for place, force in forces)
        far = np.array([-moment[1], moment[0]]) / 0.13
        near = -sum(np.array(force[:2]) for _, force in forces) - far
        worst = np.maximum(worst, [np.hypot(*near), np.hypot(*far)])
    loads = [GearLoad(0.02, 4000, -1500, -1000, 100), GearLoad(0.08, 13_333, 5000, 2500, 75)]
    shaft = LoadedShaft([ShaftGear(load, 0.02) for load in loads], 400.0, 0.11)
    np.testing.assert_allclose(np.ravel(shaft.reactions().to_gears(0.01)), worst)


@pytest.mark.parametrize(
    ("bore", "outer", "width", "rating"),
    [(20, 52, 16.25, 36.4), (30, 72, 20.75, 59.6), (40, 90, 25.25, 90.6), (60, 130, 33.5, 173), (90, 190, 46.5, 336),
     (30, 62, 21.25, 50.7), (40, 80, 24.75, 77.7), (60, 110, 29.75, 132), (80, 140, 35.25, 203)],
)  # fmt: skip
def test_bearing_sizes_follow_the_nachi_catalogue(bore, outer, width, rating):
    """Series 303 and 322, as transcribed in the repository hakangunes258/mekanika."""
    bearing = smallest_bearing(1e-3 * bore, 1e3 * rating)
    assert 1e3 * bearing.outer_diameter == pytest.approx(outer, rel=0.06)
    assert 1e3 * bearing.width == pytest.approx(width, rel=0.12)


def test_the_heat_balance_equals_a_root_finder_from_cold_thick_oil_to_a_runaway():
    random = np.random.default_rng(0)
    steady, viscous, ambient = (
        10 ** random.uniform(0, 3.7, 300),
        10 ** random.uniform(0, 4, 300),
        random.uniform(240, 320, 300),
    )

    def loss(kelvin, row=slice(None)):
        return steady[row] * (kelvin / 330) ** 0.5 + viscous[row] * np.exp((300 - kelvin) / 25)

    found, settled = steady_temperature(loss, np.full(300, 10.0), ambient)
    exact = np.array([brentq(lambda t, i=i: loss(t, i) - 10 * (t - ambient[i]), ambient[i], 5000) for i in range(300)])
    assert (settled == (exact - ambient < 300)).all()
    assert 0 < (~settled).sum() < 100
    np.testing.assert_allclose(found[settled], exact[settled], atol=0.01)


SPUR_UNIT = {"torque": 500, "speed": "1000 rpm", "ratio": 3, "stage1_module": "4 mm", "stage1_pinion_teeth": 25}
SPUR_UNIT |= {"stage1_face_width": "60 mm"}


def shafts_of(unit):
    """Bore, outer diameter and width of each shaft's bearings."""
    bore, outer = (np.array([unit[f"shaft{n}_{name}"] for n in (1, 2)]) for name in ("diameter", "bearing_diameter"))
    return bore, outer, 0.22 * outer + 0.005


def test_each_mass_of_a_spur_unit_equals_its_rule_worked_by_hand():
    unit = one(SPUR_UNIT)
    bore, outer, width = shafts_of(unit)
    inside = np.array([max(0.054, outer[0] / 2) + 0.2 + 0.154 + 0.016, 0.076, 0.308 + 0.008 + 0.03])
    box = np.prod(inside + 0.016) - np.prod(inside)
    bosses = 2 * np.pi * (outer + 0.016) * 0.016 @ width
    assert unit["housing_mass"] == pytest.approx(7200 * (1.3 * box + bosses))
    assert unit["cooling_surface"] == pytest.approx(2.6 * (inside + 0.016) @ np.roll(inside + 0.016, 1))
    assert unit["oil_mass"] == pytest.approx(890 * inside[0] * inside[1] * (0.03 + 4 * 0.004))
    assert unit["shaft_mass"] == pytest.approx(7830 * np.pi / 4 * bore**2 @ (0.016 + 2 * width + 2.5 * bore))
    assert unit["bearing_mass"] == pytest.approx(2 * 0.7 * 7830 * np.pi / 4 * (outer**2 - bore**2) @ width)


def test_each_loss_of_a_spur_unit_equals_its_rule_worked_by_hand():
    unit = one(SPUR_UNIT)
    bore, outer, _ = shafts_of(unit)
    rpm, mean = np.array([1000, 1000 / 3]), 500 * (bore + outer)
    cold, hot = np.log(np.log([220.7, 19.7]))
    kelvin = unit["oil_temperature"]
    viscosity = np.exp(np.exp(cold + (hot - cold) * np.log(kelvin / 313.15) / np.log(373.15 / 313.15))) - 0.7
    reaction = 500 / 0.05 / np.cos(np.radians(20)) / 2
    torque = 4e-7 * np.maximum(viscosity * rpm, 2000) ** (2 / 3) * mean**3 + 4e-4 * reaction * mean
    assert unit["bearing_loss"] == pytest.approx(2e-3 * torque @ rpm * np.pi / 30)
    assert unit["seal_loss"] == pytest.approx(7.69e-6 * (1e3 * bore) ** 2 @ rpm)

    speed, radius = rpm[1] * np.pi / 30, 0.154  # the pinion runs above the oil
    coefficient = 3.87 * (speed * radius**2 / (1e-6 * viscosity)) ** -0.5 * (1 + 5 * 0.06 / radius)
    drag = 0.5 * coefficient * (890 - 0.7 * (kelvin - 289)) * speed**3 * radius**5
    assert unit["churning_loss"] == pytest.approx(drag * np.arccos(0.138 / radius) / np.pi)
