"""Involute geometry of a spur or helical pair, without backlash.

The signs are those of ISO 21771. An internal wheel has negative teeth, diameters and radii of curvature, and its mesh a
negative ratio and centre distance. One set of formulas then serves both kinds of mesh.
"""

from copy import copy
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Array, Column
from .basic_rack import Rack, inverse_involute, involute, usual_root_radius
from .elementwise import Pair, Value, collapsed, given_or, greatest, in_any, least, scalar, where
from .rolling import Rolling
from .shaping import Cutter, Shaping

__all__ = ["Gear", "Mesh", "Rack", "Tips", "inverse_involute", "involute", "teeth_for_ratio", "usual_root_radius"]
__all__ += ["least_contact_line_length"]

_RING_TIP_MARGIN = 0.01  # modules of unused involute that a ring's shortened tips leave on the pinion


@dataclass(frozen=True)
class Gear:
    """One member of a pair. A curvature is the flank's transverse radius of curvature."""

    teeth: Array
    shift: Array
    virtual_teeth: Array
    diameter: Array
    base_diameter: Array
    tip_diameter: Array
    root_diameter: Array
    tip_alteration: Array
    tip_thickness: Array
    undercut_margin: Array
    form_curvature: Array
    pitch_curvature: Array
    tip_curvature: Array

    @property
    def mean_diameter(self) -> Array:
        return (self.tip_diameter + self.root_diameter) / 2

    @property
    def tooth_depth(self) -> Array:
        return (self.tip_diameter - self.root_diameter) / 2


@dataclass(frozen=True)
class Tips:
    """What is given of the tip circles. A diameter, which is positive for a ring too, goes before an alteration."""

    alteration: Array | None = None
    ring_alteration: Array | None = None
    pinion_diameter: Array | None = None
    wheel_diameter: Array | None = None


def teeth_for_ratio(pinion_teeth: Array, ratio: Array | float) -> Array:
    """The wheel that comes nearest to a wanted ratio."""
    return greatest(np.rint(pinion_teeth * ratio), 1.0)


def least_contact_line_length(face_width: Array, contact_ratio: Array, overlap_ratio: Array, cos_base: Array) -> Array:
    """L = b ε_α / cos β_b · (1 − n_α n_β / (ε_α ε_β)), with n the fractional parts of the two ratios.

    Where n_α + n_β > 1, (1 − n_α)(1 − n_β) takes the place of n_α n_β. For spur teeth it is b ⌊ε_α⌋.
    """
    across, along = contact_ratio - np.floor(contact_ratio), overlap_ratio - np.floor(overlap_ratio)
    lost = least(across * along, (1 - across) * (1 - along))
    helical = overlap_ratio > 0
    lines = contact_ratio - where(helical, lost / where(helical, overlap_ratio, 1.0), across)
    return face_width * lines / cos_base


class Mesh(Rolling):
    """A pair in mesh, whose pinion is the driving gear, be it the smaller or the larger.

    Shifts are on the normal module. With a `centre_distance`, which is given as positive, the wheel's shift follows.
    A place on the path of contact is named by the pinion's curvature there: `start` at A, `end` at E.
    """

    def __init__(
        self,
        module: Array,
        teeth: Pair,
        shifts: Pair,
        helix_angle: Array,
        face_width: Array,
        rack: Rack,
        tips: Tips,
        cutter: Cutter | None = None,
        centre_distance: Array | None = None,
    ) -> None:
        self.face_width, self.rack = face_width, rack
        self.cutter, self._has_given_distance = cutter, centre_distance is not None
        self.ratio = teeth[1] / teeth[0]
        self.internal = collapsed(teeth[1] < 0)
        self.sign = where(self.internal, -1.0, 1.0)
        self.increases_speed = collapsed(self.sign * teeth[1] < teeth[0])
        distance = None if centre_distance is None else self.sign * centre_distance
        super().__init__(module, teeth, shifts[0] + shifts[1], helix_angle, rack.pressure_angle, distance)
        if centre_distance is not None:
            shifts = (shifts[0], self.shift_sum - shifts[0])
        self.tan_helix = np.tan(helix_angle)
        sin_helix = self.tan_helix * self.cos_helix
        self.sin_normal = self.tan_normal * self.cos_normal
        self.sin_transverse = self.tan_transverse * self.cos_transverse
        self.sin_base_helix = sin_helix * self.cos_normal
        self.cos_base_helix = np.sqrt(1 - self.sin_base_helix**2)

        spread = self.centre_distance - self.reference_distance - module * self.shift_sum
        keeping_clearance = where(self.shift_sum == 0, 0.0, least(spread, 0.0))
        self.tip_alteration = given_or(tips.alteration, keeping_clearance)

        self.pinion = self._gear(teeth[0], shifts[0], self.tip_alteration, tips.pinion_diameter)
        self.line_of_action = self.pinion.pitch_curvature * (1 + self.ratio)
        self.wheel = self._wheel(teeth[1], shifts[1], tips)
        self.start, self.end = self.line_of_action - self.wheel.tip_curvature, self.pinion.tip_curvature
        self.base_pitch = np.pi * self.pinion.base_diameter / teeth[0]
        self.contact_ratio = (self.end - self.start) / self.base_pitch
        self.recess_ratio = (self.end - self.pinion.pitch_curvature) / self.base_pitch
        self.approach_ratio = self.contact_ratio - self.recess_ratio
        self.overlap_ratio = face_width * sin_helix / (np.pi * module)
        self.total_contact_ratio = self.contact_ratio + self.overlap_ratio
        self.helical_share = least(self.overlap_ratio, 1.0)
        """The weight of a formula for helical teeth against that for spur teeth."""
        self.pitch_radius = self.relative_radius(self.pinion.pitch_curvature)
        self.normal_radius = self.pitch_radius / self.cos_base_helix
        self.tip_clearance = self.centre_distance - 0.5 * greatest(
            self.pinion.tip_diameter + self.wheel.root_diameter, self.wheel.tip_diameter + self.pinion.root_diameter
        )
        self.interference_margin = least(
            self.start - self.pinion.form_curvature, self.line_of_action - self.end - self._deepest_wheel_form()
        )

    def _full_tip(self, diameter: Array, shift: Array) -> Array:
        return diameter + 2 * self.module * (self.rack.addendum + shift)

    def _gear(self, teeth: Array, shift: Array, alteration: Array, tip: Array | None) -> Gear:
        module, rack = self.module, self.rack
        diameter = module * teeth / self.cos_helix
        base = diameter * self.cos_transverse
        if tip is None:
            tip = self._full_tip(diameter, shift) + 2 * alteration
        else:
            alteration = (tip - self._full_tip(diameter, shift)) / 2
        tip_over_base = tip / base
        tan_tip = np.sqrt(tip_over_base**2 - 1)
        half_angle = (np.pi / 2 + 2 * shift * self.tan_normal) / teeth + self.transverse_involute
        tan_tip_helix = self.sin_base_helix / self.cos_base_helix * tip_over_base
        undercut_margin = shift - rack.straight_flank + teeth * self.sin_transverse**2 / (2 * self.cos_helix)
        return Gear(
            teeth=teeth,
            shift=shift,
            virtual_teeth=teeth / (self.cos_base_helix**2 * self.cos_helix),
            diameter=diameter,
            base_diameter=base,
            tip_diameter=tip,
            root_diameter=diameter - 2 * module * (rack.dedendum - shift),
            tip_alteration=alteration,
            tip_thickness=tip * (half_angle - tan_tip + np.arctan(tan_tip)) / np.sqrt(1 + tan_tip_helix**2),
            undercut_margin=undercut_margin,
            form_curvature=greatest(undercut_margin, 0.0) * module / self.sin_transverse,
            pitch_curvature=base / 2 * self.tan_working,
            tip_curvature=base / 2 * tan_tip,
        )

    def _wheel(self, teeth: Array, shift: Array, tips: Tips) -> Gear:
        tip = None if tips.wheel_diameter is None else self.sign * tips.wheel_diameter
        if self.cutter is None:
            return self._gear(teeth, shift, self.tip_alteration, tip)
        ring_alteration = given_or(tips.ring_alteration, self._clearing_alteration(teeth, shift))
        wheel = self._gear(teeth, shift, where(self.internal, ring_alteration, self.tip_alteration), tip)
        shaping, by_cutter = self.shaping(wheel, shift), self.internal & ~self.cutter.as_rack
        form_diameter = wheel.diameter - 2 * self.module * shaping.form_depth
        shaped_form = -np.sqrt(form_diameter**2 - wheel.base_diameter**2) / 2
        rack_form = self._rack_form(wheel)
        return replace(
            wheel,
            root_diameter=where(by_cutter, wheel.diameter - 2 * self.module * shaping.root_depth, wheel.root_diameter),
            form_curvature=where(by_cutter, shaped_form, where(self.internal, rack_form, wheel.form_curvature)),
            undercut_margin=where(self.internal, self.pinion.undercut_margin, wheel.undercut_margin),
        )

    def _rack_form(self, ring: Gear) -> Array:
        """The ring's curvature where the basic rack's straight flank ends. A large cutter reaches nearly as deep."""
        beyond_reference = (ring.shift - self.rack.straight_flank) * self.module
        return ring.diameter / 2 * self.sin_transverse + beyond_reference / self.sin_transverse

    def _deepest_wheel_form(self) -> Array:
        """Where the wheel's involute can end. An assumed cutter rules out no ring that a larger one could cut."""
        form = self.wheel.form_curvature
        if self.cutter is None or not self.cutter.assumed:
            return form
        return where(self.internal, least(form, self._rack_form(self.wheel)), form)

    def _clearing_alteration(self, teeth: Array, shift: Array) -> Array:
        """The least shortening of a ring's tips that keeps them on the pinion's involute."""
        diameter = self.module * teeth / self.cos_helix
        curvature = self.line_of_action - self.pinion.form_curvature - _RING_TIP_MARGIN * self.module
        longest_tip = -np.sqrt((diameter * self.cos_transverse) ** 2 + (2 * curvature) ** 2)
        return least((longest_tip - self._full_tip(diameter, shift)) / 2, 0.0)

    def shaping(self, ring: Gear, shift: Array) -> Shaping:
        """The cutter in the ring's virtual spur gear."""
        assert self.cutter is not None
        cutter_teeth = self.cutter.teeth * ring.virtual_teeth / ring.teeth
        return Shaping(self.rack, ring.virtual_teeth, shift, cutter_teeth, self.cutter.tip_radius)

    @property
    def gears(self) -> tuple[Gear, Gear]:
        return self.pinion, self.wheel

    @property
    def signs(self) -> Pair:
        """What makes each gear's teeth and diameters positive."""
        return scalar(1.0), self.sign

    def of_smaller(self, of_pinion: Value, of_wheel: Value) -> Array:
        """The smaller gear's value. The standards call that gear the pinion, whichever drives."""
        return where(self.increases_speed, of_wheel, of_pinion)

    def of_larger(self, of_pinion: Value, of_wheel: Value) -> Array:
        return where(self.increases_speed, of_pinion, of_wheel)

    def relative_radius(self, place: Array) -> Array:
        """Transverse radius of relative curvature, ρ₁ρ₂ / (ρ₁ + ρ₂)."""
        return place * (self.line_of_action - place) / self.line_of_action

    def root_sliding(self) -> Pair:
        """Specific sliding ζ_f = 1 − v_other / v_own at the root of the pinion and of the wheel."""
        return (
            1 - (self.line_of_action - self.start) / (self.ratio * self.start),
            1 - self.ratio * self.end / (self.line_of_action - self.end),
        )

    def envelope(self, ring_rim: Array) -> "Mesh":
        """This mesh as a housing sees it: a positive centre distance, and a ring's outside as the wheel's tips."""
        if not in_any(self.internal):
            return self
        seen = copy(self)
        outside = where(self.internal, 2 * ring_rim - self.wheel.root_diameter, self.wheel.tip_diameter)
        seen.centre_distance, seen.wheel = np.abs(self.centre_distance), replace(self.wheel, tip_diameter=outside)
        return seen

    def faults(self, names: tuple[str, str] = ("pinion", "wheel")) -> dict[str, Column]:
        """Why such a pair cannot be cut or cannot run."""
        faults = {
            "the tips strike the mating roots: there is no tip clearance": -self.tip_clearance / self.module,
            "the teeth interfere: a tip reaches below the mating involute": -self.interference_margin / self.module,
            "the transverse contact ratio is below 1": 1 - self.contact_ratio,
        }
        for name, gear, sign in zip(names, self.gears, self.signs, strict=True):
            faults[f"the {name}'s teeth are pointed"] = -gear.tip_thickness / self.module
            faults[f"the {name}'s tip circle lies inside its base circle"] = 1 - gear.tip_diameter / gear.base_diameter
            faults[f"the {name} has no root circle"] = -sign * gear.root_diameter / self.module
        if self._has_given_distance:
            faults = self._distance_faults(faults) | faults
        else:
            faults["the profile shifts leave the pair no working pressure angle"] = self._unreachable
        faults["the rack's dedendum is too deep for its pressure angle"] = (
            self.rack.dedendum * self.tan_normal - np.pi / 4
        )
        return faults if self.cutter is None else faults | self._ring_faults(self.cutter, names[0])

    def _distance_faults(self, faults: dict[str, Column]) -> dict[str, Column]:
        """Name the centre distance as the cause where it forces an unusual shift on teeth that then fail."""
        fails = sum(amount > 0 for amount in faults.values()) > 0
        opening = self.sign * self.shift_sum
        too_near = np.fmax(self._unreachable, 0.0) + fails * np.fmax(-0.5 - opening, 0.0)
        reason = "the teeth cannot reach the centre distance: it is too {} for their number, module and helix angle"
        return {reason.format("small"): too_near, reason.format("large"): fails * (opening - 1.5)}

    def _ring_faults(self, cutter: Cutter, mate: str) -> dict[str, Column]:
        teeth = -self.wheel.teeth
        uncut = np.isnan(self.wheel.root_diameter + self.wheel.form_curvature) & np.isfinite(self.wheel.shift)
        return {
            f"the ring must have more teeth than the {mate}": self.internal * ((self.pinion.teeth + 1) / teeth - 1),
            "the ring must have more teeth than its cutter": self.internal * ((cutter.teeth + 1) / teeth - 1),
            "the cutter cannot cut the ring with this profile shift": self.internal & uncut,
        }
