"""The root that a pinion-shaped cutter leaves in an internal gear, after ISO 6336-3:2019.

Lengths are in modules and teeth are virtual. The ring's teeth and radii are negative.
"""

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array, Mask
from .basic_rack import Rack, inverse_involute, involute

_NEWTON_STEPS = 5


@dataclass(frozen=True)
class Cutter:
    """A cutter without profile shift, whose addendum is the rack's dedendum.

    `as_rack` marks the designs that are rated by the 2006 edition's approximation, an equivalent rack. A cutter is
    `assumed` if the user has not named its teeth, so that the workshop may take another.
    """

    teeth: Array
    tip_radius: Array
    as_rack: Mask
    assumed: bool = False

    def equivalent_rack_radius(self, dedendum: Array) -> Array:
        """ρ = ρ₀ + (h_f − ρ₀)^1.95 / (3.156 · 1.036^z₀)."""
        radius: Array = self.tip_radius + (dedendum - self.tip_radius) ** 1.95 / (3.156 * 1.036**self.teeth)
        return radius


class Shaping:
    """A cutter of `cutter_teeth` rolling in a ring of `teeth`, which it cuts with the profile `shift`."""

    def __init__(self, rack: Rack, teeth: Array, shift: Array, cutter_teeth: Array, tip_radius: Array) -> None:
        self._teeth, self._cutter_teeth, self._tip_radius = teeth, cutter_teeth, tip_radius
        angle = rack.pressure_angle
        self._cos_normal = np.cos(angle)
        self._angle = inverse_involute(involute(angle) + 2 * shift * np.tan(angle) / (teeth + cutter_teeth))
        self._rolling_radius = teeth * self._cos_normal / (2 * np.cos(self._angle))
        self._cutter_rolling_radius = self._rolling_radius * cutter_teeth / teeth
        self._corner_radius = cutter_teeth / 2 + rack.dedendum - tip_radius
        self._cutter_base = cutter_teeth * self._cos_normal / 2
        corner_involute = involute(np.arccos(self._cutter_base / self._corner_radius))
        self.half_land: Array = (
            np.pi / (2 * cutter_teeth) - tip_radius / self._cutter_base + involute(angle) - corner_involute
        )
        """Δ, half the angle between the two roundings of a cutter's tip. It is negative where they do not fit."""

    @property
    def root_depth(self) -> Array:
        """How far the root circle lies beyond the reference circle."""
        centre_distance = np.abs(self._rolling_radius + self._cutter_rolling_radius)
        depth: Array = centre_distance + self._corner_radius + self._tip_radius + self._teeth / 2
        return depth

    @property
    def form_depth(self) -> Array:
        """How far beyond the reference circle the involute ends."""
        line_of_action = (self._rolling_radius + self._cutter_rolling_radius) * np.sin(self._angle)
        cutter_curvature = np.sqrt(self._corner_radius**2 - self._cutter_base**2) + self._tip_radius
        form_radius = np.sqrt((line_of_action - cutter_curvature) ** 2 + (self._teeth * self._cos_normal / 2) ** 2)
        depth: Array = form_radius + self._teeth / 2
        return depth

    def root_section(self) -> tuple[Array, Array, Array]:
        """At the 60° tangents to the fillets: the chord, its distance from the ring's centre, and the fillet radius."""
        ring, cutter, corner = self._rolling_radius, self._cutter_rolling_radius, self._corner_radius
        ratio, start = self._teeth / self._cutter_teeth, np.pi / self._teeth + np.pi / 3
        # ψ − δ + Δ + (ψ − ψ₀) z/z₀ = 0, with cos δ = r₀ cos ψ / r_M.
        roll = start
        for _ in range(_NEWTON_STEPS):
            cos_corner = cutter * np.cos(roll) / corner
            residual = roll - np.arccos(cos_corner) + self.half_land + (roll - start) * ratio
            roll = roll - residual / (1 + ratio - cutter * np.sin(roll) / (corner * np.sqrt(1 - cos_corner**2)))
        along_normal = cutter * np.sin(roll)
        to_corner = np.sqrt(corner**2 - (cutter * np.cos(roll)) ** 2) - along_normal
        to_fillet = to_corner + self._tip_radius
        chord = 2 * ring * np.sin(roll - np.pi / 3) - to_fillet
        height = ring * np.cos(roll - np.pi / 3) - to_fillet * np.sqrt(3) / 2
        fillet = self._tip_radius + to_corner**2 / (to_corner + ring * along_normal / (ring + cutter))
        return chord, height, fillet
