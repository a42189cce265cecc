"""The flank of a tooth in its transverse section: the involute, and the fillet that the tool's rounded tip leaves.

A curve maps a parameter from 0 to 1, from the root towards the tip, to a radius and to half the tooth's angle there.
The report's pictures take a few fixed points. These curves can be followed to any accuracy, in rings too.
"""

import math
from collections.abc import Callable

import numpy as np

from ...models.core.arrays import Array
from ...models.gears.basic_rack import Rack, inverse_involute, involute
from ...models.gears.elementwise import scalar
from ...models.gears.outline import SHARPEST_TOOL, hobbed_fillet
from .machines.parts import Teeth

Polar = tuple[Array, Array]
Curve = Callable[[Array], Polar]

_HALVINGS = 50


def flank_curves(teeth: Teeth) -> tuple[Curve, Curve]:
    """The fillet and the involute, which meet at the form circle."""
    whole_fillet = _shaped_fillet(teeth) if teeth.is_internal else _hobbed_fillet(teeth)
    start, end = _start_in_gap(teeth, whole_fillet), _end_at_involute(teeth, whole_fillet)

    def fillet(share: Array) -> Polar:
        return whole_fillet(start + share * (end - start))

    base = teeth.base_diameter / 2
    ends = np.array([fillet(np.ones(1))[0][0], teeth.tip_diameter / 2])
    first, last = np.sqrt(np.maximum((ends / base) ** 2 - 1, 0.0))

    def flank(share: Array) -> Polar:
        radius = base * np.hypot(1, first + share * (last - first))
        return radius, involute_half_angle(teeth, radius)

    return fillet, flank


def involute_half_angle(teeth: Teeth, radius: Array) -> Array:
    """A ring's gap has the shape of an external tooth with the opposite shift."""
    local = np.arccos(np.minimum(teeth.base_diameter / (2 * radius), 1.0))
    unrolled = involute(np.array(teeth.transverse_angle)) - involute(local)
    on_reference = (math.pi / 2 + 2 * teeth.shift * math.tan(teeth.pressure_angle)) / teeth.count
    return on_reference - unrolled if teeth.is_internal else on_reference + unrolled


def _hobbed_fillet(teeth: Teeth) -> Curve:
    # The gear's own addendum takes no part in its fillet.
    rack = Rack(*map(scalar, (teeth.pressure_angle, math.nan, teeth.tool_addendum, teeth.tool_radius)))
    gear = (teeth.module, teeth.diameter / 2, teeth.shift, math.cos(teeth.helix_angle))
    return lambda share: hobbed_fillet(rack, *gear, share)[:2]


def _shaped_fillet(ring: Teeth) -> Curve:
    """That of a cutter without shift that rolls in the ring, and whose tips reach the ring's root circle."""
    ratio, transverse = ring.cutter_teeth / ring.count, involute(np.array(ring.transverse_angle))
    opening = 2 * ring.shift * math.tan(ring.pressure_angle) / (ring.count - ring.cutter_teeth)
    working = float(inverse_involute(transverse - opening))
    rolling = ring.base_diameter / (2 * math.cos(working))
    cutter_rolling, cutter_base = ratio * rolling, ratio * ring.base_diameter / 2
    distance, rounding = rolling - cutter_rolling, max(ring.tool_radius, SHARPEST_TOOL) * ring.module
    corner = ring.root_diameter / 2 - distance - rounding
    corner_involute = involute(np.arccos(cutter_base / corner))
    half_land = math.pi / (2 * ring.cutter_teeth) + transverse - corner_involute - rounding / cutter_base

    def fillet(share: Array) -> Polar:
        normal = math.pi / 2 + share * (working - math.pi / 2)
        cosine, sine = np.cos(normal), np.sin(normal)
        to_corner = np.sqrt(corner**2 - (cutter_rolling * cosine) ** 2) - cutter_rolling * sine
        cutter_turn = np.arctan2(to_corner * cosine, cutter_rolling + to_corner * sine) - half_land
        x, y = (to_corner + rounding) * cosine, rolling + (to_corner + rounding) * sine
        return np.hypot(x, y), math.pi / ring.count - (np.arctan2(x, y) - ratio * cutter_turn)

    return fillet


def _start_in_gap(teeth: Teeth, fillet: Curve) -> float:
    """0, unless the tool's two roundings overlap. Then the fillets meet in the middle of the gap."""
    return _first_share(lambda share: fillet(share)[1] <= math.pi / teeth.count)


def _end_at_involute(teeth: Teeth, fillet: Curve) -> float:
    """1, unless the teeth are undercut. Then the fillet cuts through the involute."""
    radius, angle = fillet(np.ones(1))
    if teeth.is_internal or angle - involute_half_angle(teeth, radius) < 1e-12:
        return 1.0

    def is_outside(share: Array) -> Array:
        radius, angle = fillet(share)
        return ((2 * radius > teeth.base_diameter) & (angle > involute_half_angle(teeth, radius))).astype(float)

    return _first_share(is_outside)


def _first_share(holds: Callable[[Array], Array | np.typing.NDArray[np.bool_]]) -> float:
    """Where a condition that holds at 1 begins to hold, by bisection."""
    low, high = 0.0, 1.0
    if holds(np.zeros(1)).item():
        return low
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(np.array([middle])).item() else (middle, high)
    return high
