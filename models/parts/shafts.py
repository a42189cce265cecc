"""The forces of gears on a shaft with two bearings, and its diameter for one allowed stress."""

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..gears.geometry import Mesh

SHAFT_DENSITY = 7830.0


@dataclass(frozen=True)
class GearLoad:
    """What a gear puts on its shaft at nominal torque, at `place` from the housing's inner wall."""

    place: Array
    tangential: Array
    radial: Array
    axial: Array
    tilting: Array


def gear_load(mesh: Mesh, pinion_torque: Array, place: Array, *, driven: bool) -> GearLoad:
    """The forces on the working circle.

    The two gears of a countershaft mesh on opposite sides: their tangential forces add and their radial ones oppose.
    With helices of the same hand, as is usual, their thrusts oppose too.
    """
    pinion_radius = mesh.centre_distance / (1 + mesh.ratio)
    tangential = pinion_torque / pinion_radius
    axial = 2 * pinion_torque / mesh.pinion.diameter * mesh.tan_helix
    side, radius = (-1, pinion_radius * mesh.ratio) if driven else (1, pinion_radius)
    return GearLoad(place, tangential, side * tangential * mesh.tan_working, side * axial, np.abs(axial * radius))


def needed_diameter(bending: Array, torque: Array, allowed_stress: Array) -> Array:
    """d = ∛(32 √(M² + ¾ T²) / (π σ)), from von Mises' stress at the surface of a solid shaft.

    >>> round(float(needed_diameter(300.0, 0.0, 100e6)) * 1e3, 1)
    31.3
    """
    diameter: Array = np.cbrt(32 * np.sqrt(bending**2 + 0.75 * torque**2) / (np.pi * allowed_stress))
    return diameter
