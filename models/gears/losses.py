"""Power lost in a mesh: sliding under load, and the drag of the gears in the oil bath. Each is a mean over time."""

from collections.abc import Sequence

import numpy as np

from ..core.arrays import Array
from .bath import Bath
from .elementwise import Pair, clip, greatest, in_any, is_word, plain, stack, where
from .friction import running_friction, schlenk_friction
from .geometry import Mesh
from .loaded import LoadedMesh
from .spectrum import Spectrum

LOSS_METHODS = ("film", "schlenk")

_DIP = 4.0  # modules by which a wheel's tips reach into the oil
_TOOTHED_RIM = 2.0  # drag of the teeth over that of a smooth rim; an estimate

Disc = tuple[Array, Array, Array]
"""A body that turns in the oil: its diameter, its width and its nominal speed."""


def loss_factor(mesh: Mesh) -> Array:
    """Ohlendorf's H_V = π (u + 1) / (z₁ u cos β_b) · (1 − ε_α + ε₁² + ε₂²): the mesh loses μ H_V of its power."""
    spread = 1 - mesh.contact_ratio + mesh.recess_ratio**2 + mesh.approach_ratio**2
    factor: Array = np.pi * (1 / mesh.pinion.teeth + 1 / mesh.wheel.teeth) / mesh.cos_base_helix * spread
    return factor


def oil_level(mesh: Mesh) -> Array:
    """How far below the shafts the oil may stand and still wet the larger gear's teeth, in m."""
    return greatest(mesh.pinion.tip_diameter, np.abs(mesh.wheel.tip_diameter)) / 2 - _DIP * mesh.module


def gear_discs(envelope: Mesh, speed: Array) -> list[Disc]:
    """Both gears of a mesh as a housing sees it, when its pinion turns at this `speed`."""
    return [
        (envelope.pinion.tip_diameter, envelope.face_width, speed),
        (envelope.wheel.tip_diameter, envelope.face_width, speed / np.abs(envelope.ratio)),
    ]


def disc_drag(radius: Array, width: Array, speed: Array, level: Array) -> Pair:
    """The laminar and turbulent drag power of a dipping gear, over ρ ν^0.5 and ρ ν^0.2. An estimate.

    A disc in open fluid takes the torque ½ C_M ρ ω² R⁵, with C_M = 3.87 Re^−0.5 (laminar) or 0.146 Re^−0.2
    (turbulent) and Re = ω R²/ν. A smooth rim adds 2.5 b/R of that. Only the arc under the oil counts.
    """
    wetted = np.arccos(clip(level / radius, -1.0, 1.0)) / np.pi
    swirl = speed * radius**2
    power = 0.5 * wetted * (radius + 2.5 * _TOOTHED_RIM * width) * speed * swirl**2
    return 3.87 * power / np.sqrt(swirl), 0.146 * power * swirl**-0.2


class Churning:
    """The drag of discs in oil that stands `level` below their axes. A heat balance asks for it many times."""

    def __init__(self, discs: Sequence[Disc], level: Array, spectrum: Spectrum) -> None:
        self._spectrum, speeds = spectrum, spectrum.turning_speed
        diameters, widths, nominal_speeds = (
            stack(values, 1 + spectrum.has_rows) for values in zip(*discs, strict=True)
        )
        laminar, turbulent = disc_drag(diameters / 2, widths, nominal_speeds, level)
        self._laminar, self._turbulent = laminar * speeds**2.5, turbulent * speeds**2.8

    def power(self, bath: Bath) -> Array:
        """In W, with each disc in whichever flow takes more."""
        drags = np.maximum(self._laminar * np.sqrt(bath.viscosity), self._turbulent * bath.viscosity**0.2)
        return bath.density * self._spectrum.mean_while_turning(plain(drags.sum(axis=0)))


class Sliding:
    """The loss P μ H_V of a mesh under its spectrum, with all but the oil's part of μ worked out once."""

    def __init__(self, loaded: LoadedMesh) -> None:
        spectrum = loaded.gearing.spectrum
        self.loss_factor = loss_factor(loaded.mesh)
        self.film_friction = friction = running_friction(loaded)
        """The friction coefficient of each row, over the lubricant factor X_L."""
        if in_any(by_schlenk := is_word(loaded.gearing.given["loss_method"], "schlenk")):
            friction = where(by_schlenk, schlenk_friction(loaded), friction)
        self.mean_power = spectrum.mean(loaded.power)
        self._friction_power = spectrum.mean(loaded.power * friction)
        self.unit_power: Array = self._friction_power * self.loss_factor
        """The loss in W over the lubricant factor."""

    def friction(self, bath: Bath) -> Array:
        """The friction coefficient of the loss, weighted by the power of each row."""
        return self._friction_power / self.mean_power * bath.lubricant_factor

    def power(self, bath: Bath) -> Array:
        """In W."""
        return self.unit_power * bath.lubricant_factor
