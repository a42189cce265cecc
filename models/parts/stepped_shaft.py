"""A stepped shaft of a gear unit: its safety after DIN 743, the seat that a wanted safety needs, its slopes and mass.

The bearings sit on seats of diameter d. Between them the body has 1.2 d, and carries the gears. An end that leaves the
housing has the diameter d and a keyway. These proportions are estimates.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, reduce

import numpy as np

from ..core.arrays import Array, Mask
from ..gears.elementwise import in_any, stack
from . import shaft_strength as din
from .bearing_sizes import RollingBearing
from .bearings import smallest_bearing
from .deflection import ElasticLine, Load, Step
from .keys import KEY_YIELD_STRENGTH, Key, diameter_for_key, parallel_key
from .shaft_loads import END_LENGTH, SHAFT_END, LoadedShaft, overhang
from .shafts import SHAFT_DENSITY, needed_diameter

LEAST_YIELD_SAFETY = 1.2
STEEP_SLOPE = "the shaft's slope in a bearing is above 1.2 mrad for rollers or 3 mrad for balls, the limits of Shigley"

_YOUNGS_MODULUS = 206e9
_ROLLER_SLOPE, _BALL_SLOPE = 1.2e-3, 3e-3
_FIRST_GUESS_STRESS = 150e6
_SECANT_STEPS, _USUAL_EXPONENT, _EXPONENTS = 2, 2.6, (1.5, 3.0)
_KEY_ROUNDS, _KEY_LOOKAHEAD = 3, 1.02
_SIZING_MARGIN = 1.003  # on the diameter, for what the steps leave open


@dataclass(frozen=True)
class ShaftDuty:
    """`load_factor` is the highest torque that recurs over the nominal one: K_A, or a spectrum's greatest row.

    `peak_factor` is the highest load of all over that load, for the safety against yielding.
    """

    load_factor: Array = field(default_factory=lambda: np.ones(1))
    peak_factor: Array = field(default_factory=lambda: np.full(1, 2.0))


@dataclass(frozen=True)
class SteppedShaft:
    """A `loaded` shaft on a `seat` diameter, in bearings of a `bearing_width` that carry `setback` behind the walls.

    Lengths are in m. `on_bearings` makes one for the bearings that were chosen. `step` is the body's diameter over the
    seat's. With a step of 1 the shaft is plain, and the bearings stand against collars that are rated as shoulders.
    """

    loaded: LoadedShaft
    steel: din.ShaftSteel
    duty: ShaftDuty
    seat: Array
    bearing_width: Array
    setback: Array
    step: float = din.USUAL_STEP

    @classmethod
    def on_bearings(
        cls,
        loaded: LoadedShaft,
        steel: din.ShaftSteel,
        duty: ShaftDuty,
        bearing: RollingBearing,
        step: float = din.USUAL_STEP,
    ) -> "SteppedShaft":
        return cls(loaded, steel, duty, bearing.bore, bearing.width, bearing.setback, step)

    @cached_property
    def body(self) -> Array:
        """The diameter between the bearings, which is also the bore of a wheel."""
        return self.step * self.seat

    @property
    def span(self) -> Array:
        return self.loaded.inner_width + 2 * self.setback

    @property
    def overhang(self) -> Array:
        """From where the near bearing carries to the middle of the end."""
        return overhang(self.seat, self.bearing_width - self.setback)

    @cached_property
    def torque(self) -> Array:
        """The highest that recurs, in N·m."""
        return self.duty.load_factor * self.loaded.torque

    @cached_property
    def strengths(self) -> din.Strengths:
        return self.steel.at(self.body)

    def bending_moment(self, place: Array) -> Array:
        """In N·m at this place between the bearings, under the highest load that recurs."""
        from_gears = self.duty.load_factor * self.loaded.moment_from_gears(place, self.setback)
        if not in_any(self.loaded.overhung_load != 0):
            return from_gears
        return from_gears + self.loaded.moment_from_overhang(place, self.setback, self.overhang)

    def sections(self, *, with_roots: bool = True) -> dict[str, tuple[din.Section, din.SectionLoads]]:
        """Each notch by name, with its loads.

        A pinion counts as a shoulder on the body or, `with_roots`, on its root circle where that is thinner.
        """
        # A tapered bearing may carry right at its shoulder, so the moment is taken at least half a width from there.
        inward, gears = np.maximum(self.bearing_width / 2 - self.setback, 0.0), self.loaded.gears
        places = stack([inward, self.loaded.inner_width - inward, *(gear.load.place for gear in gears)], 1)
        at_first, at_second, *at_gears = self.bending_moment(places)
        sections = self._shoulders({"first": at_first, "second": at_second})
        for number, (gear, moment) in enumerate(zip(gears, at_gears, strict=True), start=1):
            loads = din.SectionLoads(moment, self.torque)
            if gear.root_diameter is None:
                sections[f"keyway of gear {number}"] = self._section(self.body, din.keyway), loads
            else:
                core = np.minimum(self.body, gear.root_diameter) if with_roots else self.body
                sections[f"root of gear {number}"] = self._section(core, din.shoulder), loads
        if self.loaded.end is not None:
            force = self.loaded.overhung_load
            at_seat = din.SectionLoads(force * self.overhang, self.torque)
            at_keyway = din.SectionLoads(force * END_LENGTH / 2 * self.seat, self.torque)
            sections["seat of the near bearing"] = self._section(self.seat, din.press_fit), at_seat
            sections["keyway of the end"] = self._section(self.seat, din.keyway), at_keyway
        return sections

    def safeties(self, *, with_roots: bool = True) -> tuple[Array, Array]:
        """The least safeties of all notches, against fatigue and against yielding."""
        sections = self.sections(with_roots=with_roots).values()
        fatigue, yielding = zip(*(own.safeties(loads, self.duty.peak_factor) for own, loads in sections), strict=True)
        return reduce(np.minimum, fatigue), reduce(np.minimum, yielding)

    def wheel_key(self) -> Key:
        return parallel_key(self.body)

    def key_strength(self, hub_yield_strength: Array | float = np.inf) -> Array:
        """The least yield strength of key, shaft and hub, in Pa."""
        return np.minimum(np.minimum(self.strengths.yielding, KEY_YIELD_STRENGTH), hub_yield_strength)

    def key_safety(self, hub_yield_strength: Array | float = np.inf) -> Array:
        """The least of the keys of the wheels and of the end, whose coupling is taken to be as strong as the key."""
        wheels = [gear for gear in self.loaded.gears if gear.root_diameter is None]
        strength = self.key_strength(hub_yield_strength)
        safeties = [self.wheel_key().safety(self.torque, wheel.width, strength) for wheel in wheels]
        if self.loaded.end is not None:
            safeties.append(parallel_key(self.seat).safety(self.torque, END_LENGTH * self.seat, self.key_strength()))
        return reduce(np.minimum, safeties, np.full(1, np.inf))

    def bearing_slope(self) -> Array:
        """The greater slope of the shaft in its two bearings in rad, under the highest load that recurs."""
        width = self.loaded.inner_width
        # The cases are the tangential plane, the radial plane, the tilting moments and the overhung load.
        tangential, radial, tilting, overhung = np.eye(4)[:, :, None]
        loads = [
            Load(load.place, tangential * load.tangential + radial * load.radial, tilting * load.tilting)
            for load in (gear.load for gear in self.loaded.gears)
        ]
        if in_any(self.loaded.overhung_load != 0):
            beyond_wall = self.setback + self.overhang
            place = -beyond_wall if self.loaded.end == "first" else width + beyond_wall
            loads.append(Load(place, overhung * self.loaded.overhung_load))
        if not loads:
            return np.zeros_like(self.span)
        line = ElasticLine(self.steps(), (-self.setback, width + self.setback), loads, _YOUNGS_MODULUS)

        def combined(cases: Array) -> Array:
            from_gears = np.sqrt(cases[0] ** 2 + (np.abs(cases[1]) + np.abs(cases[2])) ** 2)
            slope: Array = self.duty.load_factor * from_gears + np.abs(cases[3])
            return slope

        first, second = line.support_slopes
        return np.maximum(combined(first), combined(second))

    def steps(self) -> list[Step]:
        """The diameters along the shaft. A pinion is as stiff as its root circle, and a wheel's hub adds nothing."""
        steps = [Step(-self.bearing_width, self.seat), Step(0.0, self.body)]
        for gear in self.loaded.gears:
            if gear.root_diameter is not None:
                start = gear.load.place - gear.width / 2
                steps += [Step(start, gear.root_diameter), Step(start + gear.width, self.body)]
        return [*steps, Step(self.loaded.inner_width, self.seat)]

    def mass(self) -> Array:
        """In kg, without the lengths inside its gears, which count their own bores."""
        between_gears = self.loaded.inner_width - sum(gear.width for gear in self.loaded.gears)
        outside = 0.0 if self.loaded.end is None else SHAFT_END * self.seat
        squares = self.body**2 * between_gears + self.seat**2 * (2 * self.bearing_width + outside)
        return SHAFT_DENSITY * np.pi / 4 * squares

    def _section(self, diameter: Array, notch: Callable[[Array, din.Strengths], din.Notch]) -> din.Section:
        return din.Section(diameter, self.strengths, notch(diameter, self.strengths))

    def _shoulders(self, moments: dict[str, Array]) -> dict[str, tuple[din.Section, din.SectionLoads]]:
        """With the bending moment on each side. Only the shoulder on the side of the end carries the torque."""
        section = self._section(self.seat, din.shoulder)
        return {
            f"{side} shoulder": (section, din.SectionLoads(moment, self.torque if side == self.loaded.end else 0.0))
            for side, moment in moments.items()
        }


def steep_slope(slope: Array, bearing: RollingBearing) -> Mask:
    """Where `STEEP_SLOPE` is to be flagged."""
    return slope > np.where(bearing.is_ball, _BALL_SLOPE, _ROLLER_SLOPE)


def needed_seat(
    loaded: LoadedShaft,
    steel: din.ShaftSteel,
    duty: ShaftDuty,
    wanted_safety: Array,
    hub_yield_strength: Array | float = np.inf,
    bearing: RollingBearing | None = None,
) -> Array:
    """The least seat diameter in m for `wanted_safety` against fatigue, 1.2 against yielding, and keys that hold.

    The span is that in light bearings of continuous size, or that in a `bearing` which has been chosen before.
    A pinion's root circle does not depend on the seat, so only `SteppedShaft.safeties` rates it.
    """

    def shaft(seat: Array) -> SteppedShaft:
        if bearing is not None:
            return SteppedShaft(loaded, steel, duty, seat, bearing.width, bearing.setback)
        width = smallest_bearing(seat, np.zeros(1)).width
        return SteppedShaft(loaded, steel, duty, seat, width, width / 2)

    def shortfall(seat: Array) -> Array:
        fatigue, yielding = shaft(seat).safeties(with_roots=False)
        return np.maximum(wanted_safety / fatigue, LEAST_YIELD_SAFETY / yielding)

    torque = duty.load_factor * loaded.torque
    seat = _without_shortfall(shortfall, needed_diameter(torque / 2, torque, np.full(1, _FIRST_GUESS_STRESS)))
    for _ in range(_KEY_ROUNDS):  # a thicker shaft has a lower yield strength, which may be the least at its keys
        sized = shaft(seat * _KEY_LOOKAHEAD)
        if any(gear.root_diameter is None for gear in loaded.gears):
            seat = np.maximum(seat, diameter_for_key(torque, sized.key_strength(hub_yield_strength)) / din.USUAL_STEP)
        if loaded.end is not None:
            seat = np.maximum(seat, diameter_for_key(torque, sized.key_strength()))
        if np.all(steel.at(din.USUAL_STEP * _KEY_LOOKAHEAD * seat).yielding >= KEY_YIELD_STRENGTH):
            break
    return seat


def needed_core(
    root_diameter: Array, steel: din.ShaftSteel, loads: din.SectionLoads, peak_factor: Array, wanted_safety: Array
) -> Array:
    """About the root diameter in m that a gear which is cut with its shaft needs, rated as a shoulder.

    It exceeds `root_diameter` exactly where that misses `wanted_safety` against fatigue, or 1.2 against yielding.
    """
    strengths = steel.at(root_diameter)
    section = din.Section(root_diameter, strengths, din.shoulder(root_diameter, strengths))
    fatigue, yielding = section.safeties(loads, peak_factor)
    return root_diameter * np.cbrt(np.maximum(wanted_safety / fatigue, LEAST_YIELD_SAFETY / yielding))


def _without_shortfall(shortfall: Callable[[Array], Array], diameter: Array) -> Array:
    """The diameter at which the wanted safety over the found one is 1, by secant steps on the logarithms.

    Safety grows as d³ at most. Size effects lessen that, and so does an end that grows longer with its diameter.
    """
    error = np.log(shortfall(diameter))
    step = error / _USUAL_EXPONENT
    for _ in range(_SECANT_STEPS):
        diameter = diameter * np.exp(step)
        previous, error = error, np.log(shortfall(diameter))
        secant = (previous - error) / np.where(step == 0, 1.0, step)
        exponent = np.minimum(np.maximum(secant, _EXPONENTS[0]), _EXPONENTS[1])
        step = error / exponent
    return _SIZING_MARGIN * diameter * np.exp(step)
