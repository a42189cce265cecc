"""The lightest bearing of the catalogue that fits and lasts, and an estimated one where there is none."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..core.arrays import Array, Mask
from ..core.catalogue import Catalogue
from ..gears.elementwise import in_any, plain
from . import bearings as continuous
from .bearing_pairs import BearingPair, Duty, Lubrication, worse_dynamic_load
from .bearing_rating import LEAST_BALL_AXIAL_FACTOR, damage_rate, life_exponent
from .bearing_sizes import Indices, PerDesign, RollingBearing, catalogue_bearings, described_bearing, take

NO_SIZE_FITS = "no bearing of the catalogue fits the shaft and lasts, so its size is estimated"
NEEDLE_BEARING = "no bearing of the catalogue fits the planet and lasts, so a needle bearing is estimated"
BORES_TRIED = 3

_ROUND_OFF = 1e-9
_TRIED_AT_ONCE = 1500  # sizes, which take about as long to rate as the fixed cost of a round
_GROWTH_ROUNDS = 4
_GROWTH_MARGIN = 1.002  # on the rating of an estimate, whose loads move a little with its width

# An estimated needle roller and cage assembly: the needles' diameter over the outer diameter, the share of the pitch
# circle that they fill, their length over the cage's width, and their greatest length in diameters.
_NEEDLE_SIZE, _NEEDLE_FILL, _NEEDLE_LENGTH, _LONGEST_NEEDLE = 0.12, 0.7, 0.8, 6.0
_NEEDLE_RATING_FACTOR = 87.5  # b_m f_c of ISO 281 at these proportions (recalled)
_NEEDLE_MASS = 0.55 * 7830.0  # for each m³ of the ring's envelope
_NEEDLE_LOAD_FRICTION = 5e-4
_SMALLEST_NEEDLE_BEARING = 8e-3


@dataclass(frozen=True)
class Demands(PerDesign):
    """The running time in s that a pair must reach, and its least static safety."""

    life: Array
    static_safety: Array = field(default_factory=lambda: np.ones(1))


def shaft_bearing(
    catalogue: Catalogue,
    kind: str,
    seat: Array,
    duty: Duty,
    demands: Demands,
    oil: Lubrication | None = None,
    *,
    before: RollingBearing | None = None,
    bores_tried: int = BORES_TRIED,
) -> RollingBearing:
    """The lightest bearing of a `kind` that meets the `demands` as one of a pair, within its limiting speed.

    Its bore is one of the next `bores_tried` of that kind from `seat`, the diameter in m that the shaft needs. Without
    an `oil` the basic life counts, and with one the lesser of the basic and the modified life. Where no size does, the
    result is an `estimated` tapered bearing of continuous size.

    `before` is an earlier choice under milder demands, such as one without the oil. Lighter sizes are not tried again.
    """
    windows = _windows(catalogue, kind, bores_tried)
    sizes = windows.sizes
    window = np.minimum(windows.bores.searchsorted(seat * (1 - _ROUND_OFF)), len(windows.members) - 1)
    fits = windows.members.take(window, axis=0)
    if before is not None:
        fits = fits & windows.at_least("mass", np.where(before.estimated, np.inf, before.mass))
    elif len(sizes.bore):
        least_rating = _least_rating(windows.mildest.take(window), duty, demands.life)
        fits = fits & windows.at_least("dynamic_rating", least_rating)

    def estimate(designs: Indices) -> Callable[[Array], RollingBearing]:
        return lambda rating: estimated_tapered(take(seat, designs), rating)

    return _lightest(windows, fits, estimate, duty, demands, oil)


def planet_bearing(
    catalogue: Catalogue,
    planet_bore: Array,
    planet_width: Array,
    duty: Duty,
    demands: Demands,
    oil: Lubrication | None = None,
    pin_diameter: Array | None = None,
) -> RollingBearing:
    """The lightest cylindrical roller bearing that meets the `demands` as one of a pair inside a planet.

    Its outer diameter is at most `planet_bore`, its bore at least `pin_diameter`, and the pair is no wider than
    `planet_width`; all in m. Where no size does, the result is the smallest `estimated` needle bearing that lasts. That
    may be larger than `planet_bore`, and the difference tells a search how far the planet is from fitting.
    """
    windows, pin = _windows(catalogue, "cylindrical", None), np.zeros(1) if pin_diameter is None else pin_diameter
    sizes = windows.sizes
    fits = (
        windows.at_most("outer_diameter", planet_bore * (1 + _ROUND_OFF))
        & windows.at_most("width", planet_width * (1 + _ROUND_OFF) / 2)
        & windows.at_least("bore", pin * (1 - _ROUND_OFF))
    )

    if len(sizes.bore):
        least_rating = _least_rating(windows.mildest.take(np.zeros(1, np.intp)), duty, demands.life)
        fits = fits & windows.at_least("dynamic_rating", least_rating)

    def estimate(designs: Indices) -> Callable[[Array], RollingBearing]:
        return lambda rating: estimated_needles(take(pin, designs), take(planet_width, designs) / 2, rating)

    return _lightest(windows, fits, estimate, duty, demands, oil)


def estimated_tapered(seat: Array, rating: Array) -> RollingBearing:
    """A tapered bearing of continuous size, with a bore of at least `seat` in m and at least this `rating` in N."""
    size = continuous.smallest_bearing(seat, rating)
    own_rating = continuous.rating_of(size)
    figures = {name: getattr(size, name) for name in ("bore", "outer_diameter", "width", "mass")}
    figures |= {"dynamic_rating": own_rating, "static_rating": continuous.STATIC_OVER_DYNAMIC * own_rating}
    figures |= {"axial_factor": np.full(1, continuous.AXIAL_FACTOR), "load_centre": size.width / 2}
    return described_bearing(np.array(["tapered"]), figures, estimated=True)


def estimated_needles(pin_diameter: Array, room: Array, rating: Array) -> RollingBearing:
    """The smallest needle roller and cage assembly with this `rating` in N, on at least this pin and within `room`.

    It runs directly on the hardened pin and in the hardened bore. For Z needles of diameter D_w and length L on a
    circle D_pw, in mm and N: C = 87.5 L^(7/9) Z^(3/4) D_w^(29/27) after ISO 281, and C₀ = 44 (1 − D_w/D_pw) Z L D_w
    after ISO 76. The formulas and the friction factors are recalled, and the proportions are estimates.
    """
    needle_over_pitch = _NEEDLE_SIZE / (1 - _NEEDLE_SIZE)
    count = _NEEDLE_FILL * np.pi / needle_over_pitch
    factor, length_in_room = _NEEDLE_RATING_FACTOR * count**0.75, 1e3 * _NEEDLE_LENGTH * room
    for_room = (rating / (factor * length_in_room ** (7 / 9))) ** (27 / 29)
    for_longest = (rating / (factor * _LONGEST_NEEDLE ** (7 / 9))) ** (1 / (7 / 9 + 29 / 27))
    least_outer = np.maximum(pin_diameter / (1 - 2 * _NEEDLE_SIZE), _SMALLEST_NEEDLE_BEARING)
    needle = np.maximum(np.maximum(for_room, for_longest), 1e3 * _NEEDLE_SIZE * least_outer)
    length = np.minimum(length_in_room, _LONGEST_NEEDLE * needle)

    outer, width = 1e-3 * needle / _NEEDLE_SIZE, 1e-3 * length / _NEEDLE_LENGTH
    bore = outer * (1 - 2 * _NEEDLE_SIZE)
    figures = {
        "bore": bore,
        "outer_diameter": outer,
        "width": width,
        "mass": _NEEDLE_MASS * np.pi / 4 * (outer**2 - bore**2) * width,
        "dynamic_rating": factor * length ** (7 / 9) * needle ** (29 / 27),
        "static_rating": 44 * (1 - needle_over_pitch) * count * length * needle,
        "viscous_friction_factor": 18 * width / (0.033 + bore),
        "load_friction_factor": np.full(1, _NEEDLE_LOAD_FRICTION),
    }
    return described_bearing(np.array(["cylindrical"]), figures, estimated=True)


class _Windows:
    """The `sizes` of one kind. For each of their `bores`, a row of `members` marks those of the next `count` bores."""

    def __init__(self, sizes: RollingBearing, count: int | None) -> None:
        bores = np.unique(sizes.bore)
        count = count or len(bores) + 1
        self.sizes, self.bores = sizes, np.append(bores, np.full(count, np.inf))
        windows = np.lib.stride_tricks.sliding_window_view(self.bores, count)
        self.members = (sizes.bore >= windows[:, :1]) & (sizes.bore <= windows[:, -1:])
        self._ranked: dict[tuple[str, int], tuple[Array, Mask]] = {}

    def at_least(self, figure: str, limits: Array) -> Mask:
        """A row for each limit, which marks the sizes that reach it in this `figure`. No size reaches NaN."""
        return self._reaching(figure, 1, limits)

    def at_most(self, figure: str, limits: Array) -> Mask:
        return self._reaching(figure, -1, -limits)

    def _reaching(self, figure: str, sign: int, limits: Array) -> Mask:
        """Each row is looked up by the rank of its limit, which is quicker than comparing every size."""
        if (figure, sign) not in self._ranked:
            values = sign * getattr(self.sizes, figure)
            steps = np.unique(values)
            self._ranked[figure, sign] = steps, values >= np.append(steps, np.nan)[:, None]
        steps, rows = self._ranked[figure, sign]
        return rows.take(steps.searchsorted(limits), axis=0)

    @cached_property
    def mildest(self) -> RollingBearing:
        return _mildest(self.sizes, self.members)


def _windows(catalogue: Catalogue, kind: str, count: int | None) -> _Windows:
    """Without a `count`, the first window holds all sizes."""
    key = f"{count} bores of {kind} bearings"
    if key not in catalogue.derived:
        catalogue.derived[key] = _Windows(_of_kind(catalogue, kind), count)
    windows: _Windows = catalogue.derived[key]
    return windows


def _of_kind(catalogue: Catalogue, kind: str) -> RollingBearing:
    """The sizes of one kind, the lightest first."""
    table = catalogue_bearings(catalogue)
    members = {"ball": table.is_ball, "tapered": table.is_tapered, "cylindrical": ~table.is_ball & ~table.is_tapered}
    sizes, kinds = table.take(np.flatnonzero(np.broadcast_to(members[kind], table.bore.shape))), np.array([kind])
    return replace(sizes, is_ball=plain(kinds == "ball"), is_tapered=plain(kinds == "tapered"))


def _mildest(sizes: RollingBearing, groups: Mask) -> RollingBearing:
    """For each row of `groups`, an imaginary bearing of unit rating, loaded no harder than any of those sizes."""

    def least(figures: Array) -> Array:
        found: Array = np.where(groups, figures, figures.max(initial=0.0)).min(axis=1, initial=np.inf)
        return found

    factors = np.where(sizes.is_ball, np.fmin(sizes.axial_factor, LEAST_BALL_AXIAL_FACTOR), sizes.axial_factor)
    load_centre, setback = least(sizes.load_centre), -least(-sizes.setback)
    unit_ratings = dict.fromkeys(("dynamic_rating", "static_rating", "static_factor"), np.ones(1))
    figures = {"bore": least(sizes.bore), "load_centre": load_centre, "width": load_centre + setback}
    kind = np.array(["ball" if sizes.is_ball else "tapered" if sizes.is_tapered else "cylindrical"])
    return described_bearing(kind, unit_ratings | figures | {"axial_factor": least(factors)})


def _least_rating(mildest: RollingBearing, duty: Duty, life: Array) -> Array:
    """A dynamic rating below which no size can last. It spares rating most of them."""
    loads = worse_dynamic_load(mildest, duty.loads.at_least(mildest, *duty.for_life))
    damage = damage_rate(mildest, loads, duty.spectrum.share * duty.spectrum.speed * duty.speed).sum(axis=0) * life
    rating: Array = damage ** (1 / life_exponent(mildest)) * (1 - _ROUND_OFF)
    return rating


def _shortfall(pair: BearingPair, demands: Demands, oil: Lubrication | None) -> Array:
    """About the factor by which the ratings would have to grow to meet the demands. It is at most 1 if they do."""
    for_life = (demands.life / pair.life(oil)) ** (1 / life_exponent(pair.bearing))
    return np.maximum(for_life, demands.static_safety / pair.static_safety())


def _meets(bearing: RollingBearing, duty: Duty, demands: Demands, oil: Lubrication | None) -> Mask:
    pair = BearingPair(bearing, duty)
    lasts = pair.life(oil) >= demands.life
    return lasts & (pair.static_safety() >= demands.static_safety) if lasts.any() else lasts


def _lightest(
    windows: _Windows,
    fits: Mask,
    estimate: Callable[[Indices], Callable[[Array], RollingBearing]],
    duty: Duty,
    demands: Demands,
    oil: Lubrication | None,
) -> RollingBearing:
    """`fits` has a row for each design and a column for each of the sizes, which come lightest first.

    In each round, the designs that still lack a bearing try their lightest untried one. Once few are left, they
    try all of them.
    """

    def case(designs: Indices) -> tuple[Duty, Demands, Lubrication | None]:
        return duty.take(designs), demands.take(designs), oil.take(designs) if oil else None

    sizes = windows.sizes
    untried = fits & windows.at_least("limiting_speed", duty.top_speed * (1 - _ROUND_OFF))
    count = _design_count(untried, duty, demands, oil)
    untried = np.broadcast_to(untried, (count, untried.shape[1])).copy()
    none = len(sizes.bore)
    chosen, waiting = np.full(count, none), np.arange(count)
    while left := np.count_nonzero(untried):
        if left * len(duty.spectrum.share) <= _TRIED_AT_ONCE:
            rows, trial = np.divmod(np.flatnonzero(untried), untried.shape[1])
        else:
            lightest = untried.argmax(axis=1)
            rows = np.flatnonzero(untried[np.arange(len(untried)), lightest])
            trial = lightest[rows]
        untried[rows, trial] = False
        designs = waiting[rows]
        lasts = _meets(sizes.take(trial), *case(designs))
        np.minimum.at(chosen, designs, np.where(lasts, trial, none))
        still = chosen[waiting] == none
        waiting, untried = waiting[still], untried.compress(still, axis=0)

    lacking = np.flatnonzero(chosen == none)
    if not len(lacking):
        return sizes.take(chosen)
    estimates = _grown(estimate(lacking), *case(lacking))
    if len(lacking) == count:
        return estimates
    chosen[lacking] = 0
    return sizes.take(chosen).with_designs(lacking, estimates, count)


def _design_count(untried: Mask, duty: Duty, demands: Demands, oil: Lubrication | None) -> int:
    """Any of the arrays may be the only one that differs between the designs."""
    records = (duty.loads, demands, *([oil] if oil else []))
    columns = [column for record in records for column in vars(record).values()]
    return max(len(untried), *map(np.size, (duty.speed, duty.load_factor, duty.peak, *columns)))


def _grown(
    of_rating: Callable[[Array], RollingBearing], duty: Duty, demands: Demands, oil: Lubrication | None
) -> RollingBearing:
    """An estimated bearing that meets the demands: sized for the basic life, and enlarged where that is too little."""
    bearing = of_rating(np.zeros(1))
    for _ in range(2):  # the loads depend on the bearing's width, but weakly
        shortfall = _shortfall(BearingPair(bearing, duty), demands, None)
        bearing = of_rating(bearing.dynamic_rating * _GROWTH_MARGIN * shortfall)
    for _ in range(_GROWTH_ROUNDS):
        pair = BearingPair(bearing, duty)
        shortfall = _shortfall(pair, demands, oil)
        if not in_any(shortfall > 1):
            return bearing
        # A larger bearing also has a greater life factor, so the square root is nearer to what the oil asks for.
        growth = np.maximum(np.sqrt(shortfall), _shortfall(pair, demands, None))
        bearing = of_rating(bearing.dynamic_rating * np.where(shortfall > 1, _GROWTH_MARGIN * growth, 1.0))
    shortfall = _shortfall(BearingPair(bearing, duty), demands, oil)
    return of_rating(bearing.dynamic_rating * np.where(shortfall > 1, _GROWTH_MARGIN * shortfall, 1.0))
