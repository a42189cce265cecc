"""Stepped shafts with their keys, and the cooling of a housing."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

from tribopt.models import shaft_section
from tribopt.models.core.catalogue import shipped_catalogue
from tribopt.models.parts.bearing_sizes import catalogue_bearings
from tribopt.models.parts.cooling import BLOWN_SHARE_OF_A_BOX, Cooling
from tribopt.models.parts.deflection import ElasticLine, Load, Step
from tribopt.models.parts.keys import diameter_for_key, parallel_key
from tribopt.models.parts.shaft_loads import LoadedShaft, ShaftGear
from tribopt.models.parts.shaft_strength import ShaftSteel
from tribopt.models.parts.shafts import GearLoad
from tribopt.models.parts.stepped_shaft import ShaftDuty, SteppedShaft, needed_seat, steep_slope

ONE = np.ones(1)
STEEL, DUTY = ShaftSteel.named(np.array(["42CrMo4"])), ShaftDuty(1.25 * ONE, 2 * ONE)
WHEEL = ShaftGear(GearLoad(0.03 * ONE, 4000 * ONE, -1500 * ONE, -1000 * ONE, 110 * ONE), 0.04 * ONE)
PINION = ShaftGear(GearLoad(0.09 * ONE, 13e3 * ONE, 5000 * ONE, 3800 * ONE, 120 * ONE), 0.05 * ONE, 0.044 * ONE)
TABLE = catalogue_bearings(shipped_catalogue())
BALL = TABLE.take(np.flatnonzero(TABLE.place == list(shipped_catalogue().of_kind("bearing")).index("6208")))


def test_shigleys_example_7_3():
    """Mechanical Engineering Design; inches and lbf."""
    places, diameters = (0, 1.25, 1.75, 3.5, 7.5, 9.75, 10.25), (1, 1.4, 1.625, 2, 1.625, 1.4, 1)
    loads = [Load(2.75, np.array([540, 197])), Load(8.5, np.array([-2431, 885]))]
    line = ElasticLine(list(map(Step, places, diameters)), (0.75, 10.75), loads, 30e6)
    slopes = [*line.support_slopes, line.slope(2.75), line.slope(8.5)]
    assert [1e3 * np.hypot(*slope) for slope in slopes] == pytest.approx([0.501, 1.095, 0.414, 0.426], rel=1.5e-3)
    assert [np.hypot(*line.deflection(at)) for at in (2.75, 8.5)] == pytest.approx([0.0009155, 0.0017567], rel=1e-3)


def test_an_overhung_force_and_a_couple_have_their_closed_forms():
    stiffness = 2e11 * np.pi * 0.05**4 / 64
    overhung = ElasticLine([Step(0, 0.05)], (0, 0.4), [Load(-0.1, 1e3)], 2e11)
    assert overhung.deflection(-0.1) == pytest.approx(1e3 * 0.1**2 * 0.5 / (3 * stiffness))
    turned = ElasticLine([Step(0, 0.05)], (0, 0.4), [Load(0.2, 0, 100)], 2e11)
    assert turned.slope(0.2) == pytest.approx(100 * 0.4 / (12 * stiffness))


class OnAGrid:
    """The shaft with both gears in 6208 bearings, by statics on a grid, for both senses and 360 directions."""

    def __init__(self, end, overhung):
        first, second, self.arm = -0.009, 0.129, 0.009 + 0.06
        self.places = x = np.linspace(-0.08, 0.2, 2801) + 5e-5
        place = first - self.arm if end == "first" else second + self.arm
        pushes = overhung * np.exp(1j * np.linspace(0, 2 * np.pi, 360, endpoint=False))[:, None]
        sense = np.array([1, -1])[:, None, None]
        forces = [(0.03, 1.25 * (4000j * sense - 1500)), (0.09, 1.25 * (13e3j * sense + 5000)), (place, pushes)]
        couples = [(0.03, 1.25 * 110 * sense), (0.09, 1.25 * 120 * sense)]
        turning = sum(force * (at - first) for at, force in forces) + sum(couple for _, couple in couples)
        on_second = -turning / (second - first)
        on_first = -sum(force for _, force in forces) - on_second
        self.reactions = np.abs(on_first).max(), np.abs(on_second).max()
        forces += [(first, on_first), (second, on_second)]
        moments = sum(force * np.maximum(x - at, 0) for at, force in forces)
        moments = moments - sum(couple * (x > at) for at, couple in couples)
        self._moments = np.abs(moments).max(axis=(0, 1))
        diameters = np.select([np.abs(x - 0.09) < 0.025, np.abs(x - 0.06) < 0.06], [0.044, 0.048], 0.04)
        slopes = cumulative_trapezoid(moments / (206e9 * np.pi * diameters**4 / 64), x, initial=0)
        sags, at = cumulative_trapezoid(slopes, x, initial=0), np.searchsorted(x, [first, second])
        self.slope = np.abs(slopes[..., at] - np.diff(sags[..., at]) / (second - first)).max()

    def moment(self, place):
        return self._moments[np.abs(self.places - place) < 1e-4].max()


@pytest.mark.parametrize(("end", "overhung"), [(None, 0), ("first", 6000), ("second", 6000)])
def test_a_shaft_against_statics_on_a_grid_and_single_sections(end, overhung):
    loaded, grid = LoadedShaft([WHEEL, PINION], 420 * ONE, 0.12 * ONE, end, overhung * ONE), OnAGrid(end, overhung)
    shaft = SteppedShaft.on_bearings(loaded, STEEL, DUTY, BALL)
    assert np.concatenate(loaded.reactions().on(BALL)(1.25 * ONE, ONE)) == pytest.approx(
        [*grid.reactions, 3500], rel=1e-4
    )
    assert shaft.bearing_slope() == pytest.approx(grid.slope, rel=3e-3)

    expected = {
        "first shoulder": ("shoulder", 0.04, grid.moment(0), 525 * (end == "first")),
        "second shoulder": ("shoulder", 0.04, grid.moment(0.12), 525 * (end == "second")),
        "keyway of gear 1": ("keyway", 0.048, grid.moment(0.03), 525),
        "root of gear 2": ("shoulder", 0.044, grid.moment(0.09), 525),
    }
    if end:
        expected["seat of the near bearing"] = ("press-fit", 0.04, overhung * grid.arm, 525)
        expected["keyway of the end"] = ("keyway", 0.04, overhung * 0.04, 525)
    steel = {"tensile_strength": 1.1e9, "yield_strength": 9e8, "blank_diameter": 0.048}
    notch, diameter, moment, torque = map(np.array, zip(*expected.values(), strict=True))
    single = shaft_section(notch=notch, diameter=diameter, bending_moment=moment, torque=torque, **steel)
    found = {name: section.safeties(loads, 2)[0][0] for name, (section, loads) in shaft.sections().items()}
    assert found == pytest.approx(dict(zip(expected, single["fatigue_safety"], strict=True)), rel=7e-3)
    least = [single["fatigue_safety"].min(), single["yield_safety"].min()]
    assert np.concatenate(shaft.safeties()) == pytest.approx(least, rel=2e-3)


def test_the_mass_and_the_keys_of_a_shaft_by_hand():
    shaft = SteppedShaft.on_bearings(LoadedShaft([WHEEL, PINION], 420 * ONE, 0.12 * ONE, "first"), STEEL, DUTY, BALL)
    assert shaft.mass() == pytest.approx(7830e-9 * np.pi / 4 * (48**2 * 30 + 40**2 * (36 + 100)))
    in_wheel, in_end = 2 * 525e3 / (48 * 3.5 * (40 - 14)), 2 * 525e3 / (40 * 3 * 52)
    assert shaft.key_safety(300e6) == pytest.approx(0.9 * 300 / in_wheel)
    without_wheel = replace(shaft, loaded=replace(shaft.loaded, gears=[PINION]))
    assert without_wheel.key_safety() == pytest.approx(0.9 * 430 / in_end)


def test_the_slope_limit_depends_on_the_kind():
    slopes = np.array([1.1e-3, 1.3e-3, 2.9e-3, 3.1e-3])
    assert steep_slope(slopes, BALL).tolist() == [False, False, False, True]
    assert steep_slope(slopes, replace(BALL, is_ball=np.array([False]))).tolist() == [False, True, True, True]


@pytest.mark.parametrize("end", [None, "first", "second"])
@pytest.mark.parametrize("steel", ["C45", "42CrMo4", "16MnCr5"])
def test_the_needed_seat_just_meets_the_most_severe_demand(end, steel):
    random = np.random.default_rng(3)
    size, wanted = np.geomspace(0.01, 0.25, 400), random.uniform(1.2, 3, 400)
    torque, width = 1e7 * size**3, size * random.uniform(1.5, 8, 400)
    force = torque / (size * random.uniform(0.6, 4, 400))
    load = GearLoad(width * random.uniform(0.2, 0.8, 400), force, 0.4 * force, 0.2 * force, 0.2 * torque)
    overhung = bool(end) * force * random.choice([0, 0.5, 2], 400)
    loaded = LoadedShaft([ShaftGear(load, 9 * size)], torque, width, end, overhung)
    duty, steel = ShaftDuty(1.25 * ONE, random.uniform(1, 5, 400)), ShaftSteel.named(np.array([steel]))
    bearing = replace(BALL, width=0.5 * size, load_centre=0.4 * size)

    def reserve(seat):
        shaft = SteppedShaft.on_bearings(loaded, steel, duty, replace(bearing, bore=seat))
        fatigue, yielding = shaft.safeties()
        return np.min([fatigue / wanted, yielding / 1.2, shaft.key_safety(400e6)], axis=0)

    seat = needed_seat(loaded, steel, duty, wanted, 400e6, bearing)
    assert reserve(seat).min() >= 1
    assert reserve(0.99 * seat).max() < 1
    assert needed_seat(loaded, steel, duty, wanted, 400e6) == pytest.approx(seat, rel=0.25)


@pytest.mark.parametrize(
    ("diameter", "width", "height", "depth"),
    [(17, 5, 5, 3), (30, 8, 7, 4), (30.01, 10, 8, 5), (60, 18, 11, 7), (100, 28, 16, 10), (230, 50, 28, 17)],
)
def test_key_sizes_of_din_6885(diameter, width, height, depth):
    key = parallel_key(diameter * 1e-3 * ONE)
    assert 1e3 * np.concatenate([key.width, key.height, key.shaft_depth]) == pytest.approx([width, height, depth])
    assert not key.estimated


def test_keys_beyond_the_table_are_scaled_and_marked():
    key = parallel_key(np.array([0.0085, 0.46]))
    assert key.width == pytest.approx([0.0025, 0.1])
    assert key.estimated.all()


def test_key_pressure_by_hand():
    key, hubs = parallel_key(0.06 * ONE), np.array([0.06, 0.096, 0.2, 0.01])
    expected = [1e6 * 2 * 2000e3 / (60 * 4 * length) for length in (42, 78, 78)]
    assert key.pressure(2000, hubs) == pytest.approx([*expected, np.inf])
    assert parallel_key(0.06 * ONE, 2).pressure(3000, 0.06) == pytest.approx(key.pressure(2000, 0.06))


def test_the_needed_hub_gives_a_safety_of_1_as_long_as_a_longer_hub_helps():
    key, torque = parallel_key(0.06 * ONE), np.array([2000, 7200])
    assert key.safety(torque, key.needed_hub_length(torque, 4e8), 4e8) == pytest.approx([1, 0.468])


@pytest.mark.parametrize("count", [1, 2])
def test_the_diameter_for_a_key_is_the_least_that_holds(count):
    torque = np.geomspace(1, 1e6, 500)
    diameter = diameter_for_key(torque, 4e8, count)
    assert parallel_key(diameter, count).safety(torque, np.inf, 4e8).min() >= 1
    assert parallel_key(0.9999 * diameter, count).safety(torque, np.inf, 4e8).max() < 1


def test_cooling_by_hand():
    """The fan's tips run at 16 m/s."""
    cooling = Cooling(np.array(["natural", "fins", "fan", "water-coil"]), 2 * ONE, 0.2 * ONE, 160 * ONE)
    assert cooling.conductance(15 * ONE) == pytest.approx([30, 48, 48 * 2.4, 30 + 0.6 * 150])
    assert cooling.fan_loss() == pytest.approx([0, 0, 0.12 * 16**3 * np.pi * 0.01, 0])
    assert cooling.surface == pytest.approx([2, 3.2, 3.2, 2])
    assert cooling.mass_factor == pytest.approx([1, 1.12, 1.2, 1.25])
    assert [where.tolist() for where in cooling.flags(270 * ONE).values()] == [[False, False, False, True]]


def test_a_fan_on_a_box_earns_the_credit_of_varmecs_catalogue():
    cooling = Cooling(np.array(["fins", "fan"]), ONE, 0.3 * ONE, 1400 * np.pi / 30 * ONE, BLOWN_SHARE_OF_A_BOX)
    still, blown = cooling.conductance(15 * ONE)
    assert blown / still == pytest.approx(1.4, abs=0.02)
