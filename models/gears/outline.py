"""The outline of teeth in their transverse section, as the basic rack generates it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.pictures import Axis, Curve, Picture
from .basic_rack import Rack, involute
from .elementwise import Value
from .geometry import Gear, Mesh

SHARPEST_TOOL = 1e-3
"""The least radius of a tool's tip that is drawn, in modules."""
_REACH = 2.6  # pitches drawn on each side of the pitch point


class Fillet(NamedTuple):
    """Points of a root fillet: their `radii`, and half the tooth's angle at each.

    As each is cut, it lies `aside` of the pitch point and at a `depth` below the pitch line.
    """

    radii: Array
    half_angles: Array
    aside: Array
    depth: Array


def hobbed_fillet(rack: Rack, module: Value, radius: Value, shift: Value, cos_helix: Value, share: Array) -> Fillet:
    """The fillet of a gear of this reference `radius`, at a `share` of the way from its root to its involute.

    The rack's rounded tip touches the gear where its normal passes through the pitch point.
    """
    angle, rounding = rack.pressure_angle, np.maximum(rack.root_radius, SHARPEST_TOOL)
    normal = np.pi / 2 + share * (angle - np.pi / 2)
    centre = np.pi / 4 + rack.dedendum * np.tan(angle) + (1 - np.sin(angle)) * rounding / np.cos(angle)
    along = module * (centre - rounding * np.cos(normal)) / cos_helix
    depth = module * (rack.dedendum - shift - rounding * (1 - np.sin(normal)))
    aside = -depth * cos_helix / np.tan(normal)
    half_angles = np.arctan2(aside, radius - depth) + (along - aside) / radius
    return Fillet(np.hypot(aside, radius - depth), half_angles, aside, depth)


@dataclass(frozen=True)
class Cut:
    """One gear as it is cut. `addendum` is the height of its tips over the reference circle, in m."""

    rack: Rack
    module: Array
    teeth: Array
    addendum: Array
    shift: Array | float = 0.0
    cos_helix: Array | float = 1.0

    @classmethod
    def of(cls, mesh: Mesh, gear: Gear) -> "Cut":
        """One gear of a mesh of one design."""
        addendum = np.atleast_1d(gear.tip_diameter - gear.diameter) / 2
        if gear.teeth.item() > 0:
            return cls(mesh.rack, mesh.module, gear.teeth, addendum, gear.shift, mesh.cos_helix)
        dedendum = np.atleast_1d(gear.diameter - gear.root_diameter) / 2
        return RingCut(mesh.rack, mesh.module, gear.teeth, addendum, gear.shift, mesh.cos_helix, dedendum)

    @property
    def radius(self) -> Array:
        return self.module * self.teeth / (2 * self.cos_helix)

    def involute_half_angle(self, radius: Array) -> Array:
        """Half the angle that a tooth takes at this radius."""
        tan_normal = np.tan(self.rack.pressure_angle)
        transverse = np.arctan(tan_normal / self.cos_helix)
        local = np.arccos(np.minimum(self.radius * np.cos(transverse) / radius, 1.0))
        return (np.pi / 2 + 2 * self.shift * tan_normal) / self.teeth + involute(transverse) - involute(local)

    def flank(self) -> tuple[Array, Array]:
        """Radii from root to tip, and half the tooth's angle at each."""
        fillet_radii, fillet, aside, depth = hobbed_fillet(
            self.rack, self.module, self.radius, self.shift, self.cos_helix, np.linspace(0, 1, 16)
        )
        tip, form = self.radius + self.addendum, fillet_radii[-1]
        undercut = aside[-1] ** 2 > depth[-1] * (self.radius - depth[-1]) > 0
        if undercut:
            fillet = np.minimum(fillet, self.involute_half_angle(fillet_radii))
        radii = form + (tip - form) * np.linspace(0, 1, 16)[1:] ** 1.5
        return np.concatenate([fillet_radii, radii]), np.concatenate([fillet, self.involute_half_angle(radii)])

    def whole_outline(self, turn: Array | float) -> tuple[Array, Array]:
        """All teeth around the origin, coarsely, with the middle of one at the angle `turn` from the x axis."""
        radii, angles = (np.abs(values[[*range(0, len(values) - 1, 3), -1]]) for values in self.flank())
        count = abs(int(self.teeth.item()))
        middles = turn + 2 * np.pi / count * np.arange(count)
        angle = (middles[:, None] + np.concatenate([-angles, angles[::-1]])).ravel()
        points = np.tile(np.concatenate([radii, radii[::-1]]), count) * np.exp(1j * angle)
        points = np.append(points, points[0])
        return points.real, points.imag

    def outline(self, working_radius: Array) -> tuple[Array, Array]:
        """A closed piece of the rim. The pitch point is the origin, a right flank passes through it, and the centre
        lies below."""
        radii, angles = self.flank()
        pitch = 2 * np.pi / self.teeth
        count = int(min(2 * np.ceil(_REACH), abs(self.teeth.item())))
        centres = (np.arange(count) - (count - 1) // 2) * pitch - self.involute_half_angle(working_radius)
        angle = np.concatenate([centre + np.concatenate([-angles, angles[::-1]]) for centre in centres])
        radius = np.tile(np.concatenate([radii, radii[::-1]]), count)
        inner = radii[0] - 1.2 * self.module
        inner = np.maximum(inner, 0.0) if self.teeth.item() > 0 else inner
        angle = np.concatenate([angle, np.linspace(angle[-1], angle[0], 24), angle[:1]])
        radius = np.concatenate([radius, np.full(24, inner), radius[:1]])
        return radius * np.sin(angle), radius * np.cos(angle) - working_radius


@dataclass(frozen=True)
class RingCut(Cut):
    """An internal gear, with negative teeth and radii. It is drawn without fillets."""

    dedendum: Array | float = 0.0

    def flank(self) -> tuple[Array, Array]:
        radii = self.radius - self.dedendum + (self.addendum + self.dedendum) * np.linspace(0, 1, 16)
        return radii, np.maximum(self.involute_half_angle(radii), np.pi / self.teeth)


def mesh_picture(
    title: str, members: dict[str, tuple[Cut, Array]], working_angle: Array, path: tuple[Array, Array]
) -> Picture:
    """Two members, each with its working radius, and the path of contact, measured from the pitch point."""
    (first, lower), (second, upper) = ((name, cut.outline(radius)) for name, (cut, radius) in members.items())
    ends = np.concatenate(path)
    curves = [
        Curve(first, *lower, "area"),
        Curve(second, -upper[0], -upper[1], "area"),
        Curve("path of contact", ends * np.cos(working_angle), ends * np.sin(working_angle), "line-and-dots"),
    ]
    caption = "Transverse section, to scale, without backlash. The pitch point is at 0."
    return Picture(
        title, Axis("along the pitch line", "mm"), Axis("height", "mm"), curves, to_scale=True, caption=caption
    )
