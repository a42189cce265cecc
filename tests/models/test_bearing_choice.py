"""Pairs of bearings and their choice, against `rolling_bearing` row by row and against trying every size."""

from dataclasses import replace

import numpy as np
import pytest

from tribopt.models import model, rolling_bearing
from tribopt.models.core.catalogue import Catalogue, shipped_catalogue
from tribopt.models.core.catalogue.extension import resolve
from tribopt.models.core.catalogue.reading import read_drafts
from tribopt.models.parts.bearing_choice import Demands, estimated_needles, planet_bearing, shaft_bearing
from tribopt.models.parts.bearing_pairs import (
    THIN_OIL,
    BearingPair,
    Duty,
    FixedLoads,
    Lubrication,
    PlanetLoads,
    Spectrum,
    load_loss,
    viscous_loss,
)
from tribopt.models.parts.bearing_sizes import bearing_input, catalogue_bearings, named_bearing
from tribopt.models.parts.shaft_loads import LoadedShaft, ShaftGear
from tribopt.models.parts.shafts import GearLoad

CATALOGUE = shipped_catalogue()
NAMES = list(CATALOGUE.of_kind("bearing"))
TABLE = catalogue_bearings(CATALOGUE)
ONE = np.ones(1)
ROWS = np.array([(1.6, 0.3, 5), (1.0, 1.0, 50), (0.4, 1.4, 30), (0.0, 1.0, 5), (1.2, 0.0, 10)])
SPECTRUM = Spectrum.of_rows(*ROWS.T)
OIL = Lubrication(30e-6 * ONE, 0.4 * ONE)
LIFE = Demands(20_000 * 3600 * ONE)


def bearing(name):
    return TABLE.take(np.flatnonzero(TABLE.place == NAMES.index(name)))


def fixed(first, second, axial, speed=30.0, **more):
    return Duty(FixedLoads(first * ONE, second * ONE, axial * ONE), speed * ONE, **more)


@pytest.mark.parametrize(("name", "thrust"), [("6310", 2500), ("NU210", 0), ("30210", 2500), ("30210", 100)])
def test_a_pair_under_a_spectrum_is_the_worse_single_bearing_summed_over_the_rows(name, thrust):
    def single(torque, speed, own, other, axial):
        loads = {"radial_load": own * torque + 1e-9, "other_radial_load": other * torque, "axial_load": axial * torque}
        oil = {"kinematic_viscosity": 30e-6, "cleanliness": 0.4}
        return rolling_bearing(bearing=name, speed=30 * speed, **loads, **oil)

    torque, speed, share = ROWS[ROWS[:, 1] > 0].T / [[1], [1], [100]]
    sides = [(3000, 7000), (7000, 3000)]
    pushed = [single(1.25 * torque, speed, *side, thrust) for side in sides]
    relieved = -thrust if name == "30210" else 0
    losses = [
        single(torque, speed, *side, thrust)["friction_loss"]
        + single(torque, speed, *side[::-1], relieved)["friction_loss"]
        for side in sides
    ]
    duty = fixed(3000, 7000, thrust, spectrum=SPECTRUM, load_factor=1.25 * ONE, peak=2.5 * ONE)
    pair = BearingPair(bearing(name), duty)
    assert pair.basic_life == pytest.approx(min(1 / (share / own["basic_life"]).sum() for own in pushed))
    assert pair.modified_life(OIL) == pytest.approx(min(1 / (share / own["modified_life"]).sum() for own in pushed))
    assert pair.static_safety() == pytest.approx(min(single(2.5, 1, *side, thrust)["static_safety"] for side in sides))
    loss = load_loss(pair.bearing, duty) + viscous_loss(pair.bearing, duty)(OIL.viscosity)
    assert loss == pytest.approx(max((share * own).sum() for own in losses))


def test_the_equivalent_load_of_a_ball_bearing_is_the_cubic_mean_over_its_turns():
    torque, speed, share = ROWS.T
    mean = np.cbrt(np.average(torque**3, weights=speed * share))
    assert BearingPair(bearing("6310"), fixed(5000, 0, 0, spectrum=SPECTRUM)).equivalent_load() == pytest.approx(
        5000 * mean
    )


def test_a_good_oil_never_lengthens_the_life_and_a_thin_one_is_flagged():
    pair = BearingPair(bearing("30210"), fixed(3000, 3000, 0, spectrum=SPECTRUM))
    good, thin = Lubrication(3e-4 * ONE, ONE), Lubrication(5e-6 * ONE, ONE)
    assert pair.life(good) == pair.basic_life
    assert pair.life(thin) == pair.modified_life(thin)
    assert [bool(pair.flags(oil)[THIN_OIL][0]) for oil in (good, thin)] == [False, True]


def test_thrust_on_cylindrical_bearings_is_a_fault():
    (where,) = BearingPair(bearing("NU210"), fixed(3000, 3000, np.array([0, 1]))).faults().values()
    assert where.tolist() == [False, True]


def test_a_planets_centrifugal_force_grows_with_the_square_of_the_speed():
    first, second, _ = PlanetLoads(1500 * ONE, 1000 * ONE, 500 * ONE).on(bearing("NU210"))(2 * ONE, 2 * ONE)
    assert [first, second] == pytest.approx([2500, 2500])


def random_duty(count):
    random = np.random.default_rng(1)
    seat = random.uniform(0.012, 0.13, count)
    force, width = 6e6 * seat**2 * random.uniform(0.1, 1.5, count), seat * random.uniform(1, 5, count)
    load = GearLoad(width * random.uniform(0.2, 0.8, count), force, 0.4 * force, 0.2 * force, 0.3 * force * seat)
    shaft = LoadedShaft([ShaftGear(load, seat)], force * seat, width, "second", 0.2 * force)
    speed = np.exp(random.uniform(0, 5.8, count))
    return seat, Duty(shaft.reactions(), speed, SPECTRUM, peak=random.uniform(1, 6, count))


def lightest_of_all(members, duty, oil):
    """The place of the lightest of these sizes that meets the demands of one design, or NaN."""
    sizes = TABLE.take(np.flatnonzero(members))
    pair = BearingPair(sizes, duty)
    sound = (pair.life(oil) >= LIFE.life) & (pair.static_safety() >= 1) & (sizes.limiting_speed >= 1.4 * duty.speed)
    return sizes.place[sound][sizes.mass[sound].argmin()] if sound.any() else np.nan


@pytest.mark.parametrize("kind", ["ball", "tapered"])
@pytest.mark.parametrize("oil", [None, OIL])
def test_the_choice_is_the_lightest_of_all_sizes_on_the_next_three_bores(kind, oil):
    seat, duty = random_duty(200)
    of_kind = TABLE.is_ball if kind == "ball" else TABLE.is_tapered
    expected = []
    for row in range(len(seat)):
        bores = sorted(bore for bore in set(TABLE.bore[of_kind]) if bore >= seat[row])[:3]
        expected.append(lightest_of_all(of_kind & np.isin(TABLE.bore, bores), duty.take(np.array([row])), oil))
    chosen = shaft_bearing(CATALOGUE, kind, seat, duty, LIFE, oil)
    np.testing.assert_array_equal(chosen.place, expected)
    np.testing.assert_array_equal(chosen.estimated, np.isnan(expected))
    before = shaft_bearing(CATALOGUE, kind, seat, duty, LIFE)
    np.testing.assert_array_equal(shaft_bearing(CATALOGUE, kind, seat, duty, LIFE, oil, before=before).place, expected)
    assert 0 < np.isnan(expected).mean() < 0.7
    assert (BearingPair(chosen, duty).life(oil) >= LIFE.life).all()
    assert (BearingPair(chosen, duty).static_safety() >= 1).all()
    assert (chosen.bore >= seat).all()


def test_a_design_gets_the_same_bearing_alone_and_in_a_batch():
    seat, duty = random_duty(40)
    alone = [
        shaft_bearing(CATALOGUE, "ball", seat[row], duty.take(row), LIFE, OIL).mass[0] for row in np.arange(40)[:, None]
    ]
    assert shaft_bearing(CATALOGUE, "ball", seat, duty, LIFE, OIL).mass == pytest.approx(alone, rel=1e-12)


def test_more_bores_find_a_size_where_three_do_not():
    duty = fixed(9e3, 9e3, 0)
    assert shaft_bearing(CATALOGUE, "ball", 0.02 * ONE, duty, LIFE).estimated.all()
    assert NAMES[int(shaft_bearing(CATALOGUE, "ball", 0.02 * ONE, duty, LIFE, bores_tried=9).place[0])] == "6311"


def test_only_the_oil_may_differ_between_the_designs():
    oils = Lubrication(np.array([2e-4, 3e-5]), 0.5 * ONE)
    chosen = shaft_bearing(CATALOGUE, "tapered", 0.06 * ONE, fixed(15e3, 9e3, 0, speed=9.4), LIFE, oils)
    assert NAMES[int(chosen.place[0])] == "32012"
    assert chosen.mass[1] > chosen.mass[0]


@pytest.mark.parametrize(("catalogue", "seat"), [(CATALOGUE, 0.3), (Catalogue({}), 0.05)])
def test_without_a_size_for_the_shaft_the_bearing_is_estimated(catalogue, seat):
    chosen = shaft_bearing(catalogue, "tapered", seat * ONE, fixed(5e3, 5e3, 0), LIFE)
    assert chosen.estimated.all()
    assert chosen.bore == pytest.approx(seat)


def test_a_design_that_is_undefined_does_not_spoil_the_others():
    with np.errstate(invalid="ignore"):
        seat = np.array([np.nan, 0.04, 0.04])
        chosen = shaft_bearing(CATALOGUE, "ball", seat, fixed(np.array([1e3, np.nan, 1e3]), 0, 0), LIFE)
    assert NAMES[int(chosen.place[2])] == "6008"


def test_the_users_own_sizes_and_figures_take_part():
    own = {"6008": {"extends": 6008, "dynamic_rating": "1 kN"}, "light": {"extends": "6208", "mass": "0.2 kg"}}
    catalogue = resolve(read_drafts({"bearing": own}, "mine.toml"), CATALOGUE)
    chosen = shaft_bearing(catalogue, "ball", 0.04 * ONE, fixed(1e3, 0, 0), LIFE)
    assert list(catalogue.of_kind("bearing"))[int(chosen.place[0])] == "light"


def test_a_named_bearing_has_the_figures_of_the_table():
    @model(inputs=[bearing_input("own", "A bearing", "none")], outputs=[])
    def figures(own):
        return vars(replace(named_bearing(own), place=0 * ONE))

    for name in ("6308", "NU208", "32012"):
        np.testing.assert_equal(dict(figures(own=name)), vars(replace(bearing(name), place=0 * ONE)))


def test_a_tapered_bearing_carries_at_its_load_centre():
    assert bearing("32012").setback == pytest.approx(0.023 - 0.0209)
    assert bearing("6308").setback == pytest.approx(0.0115)


def test_a_planet_gets_the_lightest_roller_bearing_inside_it_or_else_the_smallest_needles():
    random = np.random.default_rng(2)
    bore, width = random.uniform(0.02, 0.2, 100), random.uniform(0.02, 0.1, 100)
    force = 4e6 * bore**2 * random.uniform(0.1, 1, 100)
    duty = Duty(PlanetLoads(force, 0 * ONE, 0.05 * force), random.uniform(10, 200, 100), SPECTRUM)
    chosen = planet_bearing(CATALOGUE, bore, width, duty, LIFE, OIL, pin_diameter=0.3 * bore)
    cylindrical = ~TABLE.is_ball & ~TABLE.is_tapered
    expected = []
    for row in range(100):
        inside = (TABLE.outer_diameter <= bore[row]) & (2 * TABLE.width <= width[row]) & (TABLE.bore >= 0.3 * bore[row])
        expected.append(lightest_of_all(cylindrical & inside, duty.take(np.array([row])), OIL))
    np.testing.assert_array_equal(chosen.place, expected)
    assert 0.1 < chosen.estimated.mean() < 0.9
    assert (2 * chosen.width <= width * (1 + 1e-9)).all()
    reserve = BearingPair(chosen, duty).life(OIL) / LIFE.life
    assert reserve.min() >= 1
    set_by_life = chosen.estimated & (chosen.bore > 0.31 * bore)
    assert reserve[set_by_life].max() < 1.03


def test_an_estimated_needle_bearing_by_hand():
    """On a pin of 38 mm: 16.13 needles of 6 × 16 mm on a circle of 44 mm."""
    needles = estimated_needles(0.038 * ONE, 0.02 * ONE, 0 * ONE)
    assert needles.outer_diameter == pytest.approx(0.05)
    assert needles.dynamic_rating == pytest.approx(87.5 * 16 ** (7 / 9) * 16.127**0.75 * 6 ** (29 / 27), rel=1e-4)
    assert needles.static_rating == pytest.approx(44 * (1 - 6 / 44) * 16.127 * 16 * 6, rel=1e-4)
    ratings = np.array([2e4, 5e4, 5e5])
    assert estimated_needles(0 * ONE, 0.04 * ONE, ratings).dynamic_rating == pytest.approx(ratings)
