"""The shafts of a gear unit, each in two bearings: sized, and with the bearings chosen, named or estimated."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from ..core.arrays import Array, Column
from ..core.catalogue import Properties
from ..core.stacking import Stacking
from ..gears.blank import HUB, hub_bore
from ..gears.elementwise import Value
from ..parts import shaft_strength as din
from ..parts.bearing_choice import BORES_TRIED, NO_SIZE_FITS, Demands, shaft_bearing
from ..parts.bearing_pairs import BearingPair, Lubrication, PairFriction
from ..parts.bearing_sizes import RollingBearing, named_bearing
from ..parts.estimated_shaft import Estimate, PlainShaft, Running, estimated_shaft
from ..parts.keys import KEY_YIELD_STRENGTH, diameter_for_key, parallel_key
from ..parts.shaft_loads import LoadedShaft, Reactions
from ..parts.shafts import SHAFT_DENSITY, needed_diameter
from ..parts.stepped_shaft import SteppedShaft, needed_core, needed_seat
from .service import CONTINUOUS, Service

# A seat that DIN 743 sizes is some bores thinner than one of the usual allowed stress, so more bores are tried from it.
_BORES_TRIED_ON_STEPPED_SHAFTS = 6
_THICKEST_BODY = 1.5  # over the bore for torsion alone; it only sets the size effect on the yield strength at a key
_MILLIMETRE = 1e-3


@dataclass(frozen=True)
class Hub:
    """The hub of a keyed gear: its `length`, its yield strength, and the `least_seat` of a shaft on which it holds."""

    length: Array
    yield_strength: Array
    least_seat: Value = 0.0


def keyed_hub(service: Service, torque: Array, gear: Properties, cut_gear: Properties | None) -> Hub:
    """The hub for this nominal `torque`. It is as long as the bore that torsion asks for, to keep the gear square.

    On a stepped shaft it is also long enough for its key, on the thinnest shaft that a key allows. The shaft itself is
    sized later, because it depends on the hubs; a thicker one needs no longer hub. `gear` is the hub's material, and
    `cut_gear` that of a pinion on the same shaft.
    """
    length = hub_bore(service.oversize * torque)
    if not service.has_stepped_shafts:
        return Hub(length, gear.yield_strength)
    recurring = service.sized_shaft_duty.load_factor * torque
    of_shaft = service.steel(cut_gear).at(_THICKEST_BODY * hub_bore(recurring)).yielding
    strength = np.minimum(np.minimum(of_shaft, KEY_YIELD_STRENGTH), gear.yield_strength)
    seat = diameter_for_key(recurring, strength)
    key = parallel_key(din.USUAL_STEP * seat)
    # The next size of key is wider, and so loses more of its length to its round ends.
    wider_ends = parallel_key(din.USUAL_STEP * key.diameter).width - key.width
    length = np.maximum(length, key.needed_hub_length(recurring, strength) + wider_ends)
    return Hub(np.ceil(length / _MILLIMETRE) * _MILLIMETRE, gear.yield_strength, seat)


@dataclass(frozen=True)
class ShaftPlan:
    """What a train asks of a shaft. `thrust` in N is an axial load beside that of its gears, at nominal torque."""

    number: int
    loaded: LoadedShaft
    speed: Array
    cut_gear: Properties | None = None
    hubs: tuple[Hub, ...] = ()
    thrust: Value = 0.0

    @property
    def hub_yield_strength(self) -> Value:
        strength: Value = np.inf
        for hub in self.hubs:
            strength = np.minimum(strength, hub.yield_strength)
        return strength


class Shaft:
    """One shaft under its duty. `on` gives it with its bearings.

    `needed_seat` is the diameter that the shaft needs at its bearings, and `bearing.bore` the one that it has.
    """

    needed_seat: Array
    bearing: RollingBearing
    sized: SteppedShaft
    """The shaft under the load that it is sized for."""
    body: Array
    estimated_rating: Array
    """The rating that the life asks of a bearing of continuous size."""

    def __init__(self, plan: ShaftPlan, service: Service) -> None:
        self.plan, self.service = plan, service
        loads = plan.loaded.reactions()
        self.loads = replace(loads, axial=loads.axial + plan.thrust)
        self.duty = service.bearing_duty(self.loads, plan.speed, service.rating_factor)
        self.sized_duty = replace(self.duty, load_factor=service.sizing_factor)
        self.named: Properties | None = service.given[f"shaft{plan.number}_bearing"]
        self.is_named = self.named is not None
        self.is_chosen = not self.is_named and service.bearing_kind != CONTINUOUS
        self.is_continuous = not (self.is_named or self.is_chosen)
        self.steel = service.steel(plan.cut_gear)

    def on(self, bearing: RollingBearing, needed_seat: Array) -> "Shaft":
        shaft, service = copy(self), self.service
        step = din.USUAL_STEP if service.has_stepped_shafts else 1.0
        shaft.bearing, shaft.needed_seat = bearing, needed_seat
        shaft.sized = SteppedShaft.on_bearings(self.plan.loaded, self.steel, service.sized_shaft_duty, bearing, step)
        shaft.body = shaft.sized.body
        return shaft

    def hub_mass(self, length: Array) -> Array:
        """Of this `length` of a hub beside its gear's face, with the shaft inside it."""
        return SHAFT_DENSITY * np.pi / 4 * (HUB * self.body) ** 2 * length

    def core_margin(self, root_diameter: Array, place: Array) -> Array:
        """The excess of the `root_diameter` of a gear that is cut with the shaft at `place`, over what it needs."""
        if not self.service.has_stepped_shafts:
            return root_diameter - self.needed_seat
        loads = din.SectionLoads(self.sized.bending_moment(place), self.sized.torque)
        return root_diameter - _needed_core(self.service, root_diameter, self.steel, loads)

    def faults(self) -> dict[str, Column]:
        if not self.is_named:
            return {}
        name = f"shaft{self.plan.number}_bearing"
        faults: dict[str, Column] = {
            f"{name} has a smaller bore than its shaft needs": self.needed_seat / self.bearing.bore - 1
        }
        return faults | {
            f"{name}: {text}": where for text, where in BearingPair(self.bearing, self.duty).faults().items()
        }

    def flags(self) -> dict[str, Column]:
        return {f"shaft {self.plan.number}: {NO_SIZE_FITS}": self.bearing.estimated} if self.is_chosen else {}


class ShaftLine:
    """The `shafts` of a unit, on bearings that reach their basic life. Those of `in_oil` also last in the oil.

    The bearings of all shafts are found in one stack, unless some are named. `friction` has one item a stack.
    """

    def __init__(self, plans: Sequence[ShaftPlan], service: Service) -> None:
        self.service, self.shafts = service, [Shaft(plan, service) for plan in plans]
        unnamed = not any(shaft.is_named for shaft in self.shafts)
        self.stacking = stacking = Stacking(len(plans), service.designs, together=unnamed)
        self._duties = stacking.join([shaft.duty for shaft in self.shafts])
        factors = stacking.repeat(service.sizing_factor)
        self._sized = [replace(duty, load_factor=factor) for duty, factor in zip(self._duties, factors, strict=True)]
        self._lives = stacking.repeat(np.atleast_1d(service.given["service_life"]))

        seats = stacking.join(self._stepped_seats()) if service.has_stepped_shafts else None
        if seats is None or service.bearing_kind == CONTINUOUS:
            estimates = self._estimates(seats)
            seats = [np.atleast_1d(estimate.seat) for estimate in estimates]
            for shaft, rating in zip(self.shafts, stacking.split([own.rating for own in estimates]), strict=True):
                shaft.estimated_rating = rating
        bearings = []
        for index, (shaft, seat) in enumerate(zip(self.shafts, seats, strict=False)):
            if shaft.named is not None:
                bearings.append(_named_bearing(shaft.named))
            else:
                bearings.append(self._choose(index, seat) if shaft.is_chosen else estimates[index].bearing)
        self._mount(bearings, seats)

    @property
    def chooses_bearings(self) -> bool:
        return any(shaft.is_chosen for shaft in self.shafts)

    def in_oil(self, oil: Lubrication) -> "ShaftLine":
        if not self.chooses_bearings:
            return self
        service, seats, bearings = self.service, list(self._seats), list(self._bearings)
        lengthens_span = service.has_stepped_shafts and service.bearing_kind == "ball"  # as wide ball bearings do
        in_bearings = self.stacking.join(self._stepped_seats(in_bearings=True)) if lengthens_span else seats
        for index, own_oil in enumerate(self.stacking.repeat(oil)):
            if self.shafts[index].is_chosen:
                seats[index] = np.maximum(seats[index], in_bearings[index])
                bearings[index] = self._choose(index, seats[index], own_oil, bearings[index])
        line = copy(self)
        line._mount(bearings, seats)
        return line

    def _stepped_seats(self, *, in_bearings: bool = False) -> list[Array]:
        """That of each shaft: in light bearings of continuous size, or in those that it has."""
        service, cases = self.service, []
        duty, wanted = service.sized_shaft_duty, service.given["wanted_shaft_safety"]
        # Shafts without gears are mirror images in all but their figures, and so they can be stacked.
        are_bare = not any(shaft.plan.loaded.gears for shaft in self.shafts)
        for shaft in self.shafts:
            plan, bearing = shaft.plan, shaft.bearing if in_bearings else None
            loaded = replace(plan.loaded, end="first") if are_bare else plan.loaded
            cases.append((loaded, shaft.steel, duty, wanted, plan.hub_yield_strength, bearing))
        stacking = Stacking(len(cases), service.designs, together=are_bare)
        seats = stacking.split([np.atleast_1d(needed_seat(*case)) for case in stacking.join(cases)])
        return [
            reduce(np.maximum, [hub.least_seat for hub in shaft.plan.hubs], seat)
            for shaft, seat in zip(self.shafts, seats, strict=True)
        ]

    def _estimates(self, seats: Sequence[Array] | None) -> list[Estimate]:
        """Of each stack, in bearings of continuous size. `seats` that are given are kept."""
        stacking, loaded = self.stacking, [shaft.plan.loaded for shaft in self.shafts]
        torques, lengths = (
            stacking.join([own.torque for own in loaded]),
            stacking.join([own.free_lengths for own in loaded]),
        )
        stresses, estimates = stacking.repeat(self.service.given["shaft_stress"]), []
        for index, duty in enumerate(self._sized):
            assert isinstance(duty.loads, Reactions)
            shaft = PlainShaft(duty.loads, torques[index], lengths[index])
            running = Running(duty.speed, duty.spectrum, duty.load_factor, self._lives[index])
            estimates.append(estimated_shaft(shaft, running, stresses[index], None if seats is None else seats[index]))
        return estimates

    def _choose(
        self, stack: int, seat: Array, oil: Lubrication | None = None, before: RollingBearing | None = None
    ) -> RollingBearing:
        service, duty, demands = self.service, self._sized[stack], Demands(self._lives[stack])
        bores = _BORES_TRIED_ON_STEPPED_SHAFTS if service.has_stepped_shafts else BORES_TRIED
        kind = service.bearing_kind
        return shaft_bearing(service.catalogue, kind, seat, duty, demands, oil, before=before, bores_tried=bores)

    def _mount(self, bearings: list[RollingBearing], seats: list[Array]) -> None:
        self._bearings, self._seats = bearings, seats
        self.friction = list(map(PairFriction, bearings, self._duties))
        self.shafts = list(map(Shaft.on, self.shafts, self.stacking.split(bearings), self.stacking.split(seats)))


def _named_bearing(named: Properties) -> RollingBearing:
    return named_bearing(Properties({key: np.atleast_1d(value) for key, value in vars(named).items()}))


def sun_core_margin(service: Service, root_diameter: Array, material: Properties, torque: Array) -> Array:
    """The excess of a floating sun's root diameter over what its nominal `torque` needs."""
    recurring = service.sized_shaft_duty.load_factor * torque
    if not service.has_stepped_shafts:
        return root_diameter - needed_diameter(0 * recurring, recurring, service.given["shaft_stress"])
    loads = din.SectionLoads(0.0, recurring)
    return root_diameter - _needed_core(service, root_diameter, service.steel(material), loads)


def _needed_core(service: Service, root_diameter: Array, steel: din.ShaftSteel, loads: din.SectionLoads) -> Array:
    peak_factor = service.sized_shaft_duty.peak_factor
    return needed_core(root_diameter, steel, loads, peak_factor, service.given["wanted_shaft_safety"])
