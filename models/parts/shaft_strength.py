"""The strength of a solid shaft at one notch, after DIN 743."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array, Column, Mask
from ..core.catalogue import Properties
from ..core.categorical import looked_up
from ..gears.elementwise import clip, greatest, in_any, where

STEEL_CLASSES = {
    "quenched-and-tempered": (0.26, 0.34, 0.0),
    "cr-ni-mo-case-hardening": (0.26, 0.26, 0.0),
    "case-hardening": (0.41, 0.41, 0.6),
}
"""The share of tensile and of yield strength that a tenfold diameter costs, and the least share that is left."""

SHAFT_STEELS = {
    "C45": (700e6, 490e6, *STEEL_CLASSES["quenched-and-tempered"]),
    "42CrMo4": (1100e6, 900e6, *STEEL_CLASSES["quenched-and-tempered"]),
    "34CrNiMo6": (1200e6, 1000e6, *STEEL_CLASSES["quenched-and-tempered"]),
    "16MnCr5": (1000e6, 695e6, *STEEL_CLASSES["case-hardening"]),
    "18CrNiMo7-6": (1200e6, 850e6, *STEEL_CLASSES["cr-ni-mo-case-hardening"]),
}
"""Tensile and yield strength of a 16 mm bar in Pa, and the figures of the steel's class (transcribed)."""

# Estimates for a shoulder beside a bearing: D/d, r/d, and Rz of a fine-turned fillet.
USUAL_STEP, USUAL_FILLET, USUAL_ROUGHNESS = 1.2, 0.025, 6.3e-6

_TEST_BAR, _LARGEST_BLANK = 0.016, 0.3
_NOTCHED_SPECIMEN = 0.04  # the diameter at which the factors of keyways and press fits were measured
_TWO_KEYS = 1.15
_YIELD_OVER_TENSILE = 0.85  # on the safe side: the gear steels of the catalogue have 0.6 to 0.8
_SQRT_3, _LG_20 = np.sqrt(3.0), np.log10(20.0)
_GAINS_FROM = np.array([1.5, 2.0, 3.0])

Number = Array | float


class Strengths(NamedTuple):
    """σ_B and σ_S of the steel in the shaft, in Pa."""

    tensile: Array
    yielding: Array


@dataclass(frozen=True)
class ShaftSteel:
    """The strengths of a 16 mm bar in Pa, and how they fall with the diameter: see `STEEL_CLASSES`."""

    tensile_strength: Array
    yield_strength: Array
    tensile_loss: Number = 0.0
    yield_loss: Number = 0.0
    least_share: Number = 0.0

    @classmethod
    def named(cls, names: Column) -> "ShaftSteel":
        """One of `SHAFT_STEELS` for each design."""
        return cls(*looked_up(SHAFT_STEELS, names))

    @classmethod
    def of_material(cls, material: Properties) -> "ShaftSteel":
        """A material of the catalogue. Its strengths are those of a real part's core, so they are not reduced again.

        A tensile strength that it lacks is estimated from its yield strength.
        """
        tensile, yielding = material.tensile_strength, material.yield_strength
        return cls(where(np.isnan(tensile), yielding / _YIELD_OVER_TENSILE, tensile), yielding)

    def at(self, blank_diameter: Array) -> Strengths:
        """K₁ R_m and K₁ R_e, where K₁ = 1 − loss · lg(blank/16 mm) for a blank of 16 to 300 mm.

        >>> round(float(ShaftSteel.named(np.array(["C45"])).at(0.16).tensile[0]) / 1e6)
        518
        """
        if not in_any(np.not_equal(self.tensile_loss + self.yield_loss, 0)):
            return Strengths(self.tensile_strength, self.yield_strength)
        decades = np.log10(clip(blank_diameter, _TEST_BAR, _LARGEST_BLANK) / _TEST_BAR)
        return Strengths(
            self.tensile_strength * np.maximum(1 - self.tensile_loss * decades, self.least_share),
            self.yield_strength * np.maximum(1 - self.yield_loss * decades, self.least_share),
        )


@dataclass(frozen=True)
class Notch:
    """The fatigue notch factors β, the roughness factor K_F in bending, and the factors that raise the yield strength.

    The last two are α at a shoulder, β at a press fit, and 1 at a keyway.
    """

    bending: Array
    torsion: Array
    roughness_factor: Number = 1.0
    concentration_in_tension: Number = 1.0
    concentration_in_bending: Number = 1.0


def stress_concentration(step: Number, fillet: Number) -> tuple[Array, Array, Array]:
    """α in tension, bending and torsion at a shoulder, where `step` is D/d and `fillet` is r/d.

    >>> [round(float(alpha), 2) for alpha in stress_concentration(1.2, 0.025)]
    [2.7, 2.45, 1.72]
    """
    bluntness = 2 * fillet / (step - 1)  # r/t
    roundness = fillet * (1 + 2 * fillet) ** 2
    return (
        1 + 1 / np.sqrt(0.62 * bluntness + 7 * roundness),
        1 + 1 / np.sqrt(0.62 * bluntness + 11.6 * roundness + 0.2 * bluntness**3 / step),
        1 + 1 / np.sqrt(3.4 * bluntness + 38 * roundness + bluntness**2 / step),
    )


def shoulder(
    diameter: Array,
    steel: Strengths,
    step: Number = USUAL_STEP,
    fillet: Number = USUAL_FILLET,
    roughness: Number = USUAL_ROUGHNESS,
    hardened: Mask | bool = False,
) -> Notch:
    """A shoulder from `diameter` d up to `step` × d, with a fillet radius of `fillet` × d and a `roughness` Rz in m.

    β = α/(1 + √G · 10^−(0.33 + σ_S/712 MPa)), where G is the relative stress gradient in 1/mm.
    """
    in_tension, in_bending, in_torsion = stress_concentration(step, fillet)
    radius_in_mm, depth_over_radius = 1e3 * fillet * diameter, (step - 1) / (2 * fillet)
    shallowness = where(1 / step > 0.67, 1 / (4 * np.sqrt(depth_over_radius) + 2), 0.0)  # φ
    support = 10 ** -where(hardened, 0.7, 0.33 + steel.yielding / 712e6) / np.sqrt(radius_in_mm)
    roughness_decades = np.log10(greatest(1e6 * roughness, 1.0))
    return Notch(
        bending=in_bending / (1 + np.sqrt(2.3 * (1 + shallowness)) * support),
        torsion=in_torsion / (1 + np.sqrt(1.15) * support),
        roughness_factor=1 - 0.22 * roughness_decades * np.maximum(np.log10(steel.tensile / 20e6) - 1, 0.0),
        concentration_in_tension=in_tension,
        concentration_in_bending=in_bending,
    )


def keyway(diameter: Array, steel: Strengths, keys: Number = 1) -> Notch:
    """At 40 mm, β = 3 (σ_B/1000 MPa)^0.38 in bending and 0.56 β + 0.1 in torsion, and 1.15 times that for two keys."""
    bending, for_keys = 3 * (steel.tensile / 1e9) ** 0.38, where(keys > 1, _TWO_KEYS, 1.0)
    return Notch(*_scaled(diameter, for_keys * bending, for_keys * (0.56 * bending + 0.1)))


def press_fit(diameter: Array, steel: Strengths) -> Notch:
    """At 40 mm, β = 2.7 (σ_B/1000 MPa)^0.43 in bending and 0.65 β in torsion."""
    measured = 2.7 * (steel.tensile / 1e9) ** 0.43
    bending, torsion = _scaled(diameter, measured, 0.65 * measured)
    return Notch(bending, torsion, concentration_in_tension=bending, concentration_in_bending=bending)


def _largeness(diameter: Number) -> Array:
    """g = lg(d/7.5 mm)/lg 20, within 0 and 1."""
    return clip(np.log10(diameter / 7.5e-3) / _LG_20, 0.0, 1.0)


_SPECIMEN_LARGENESS = _largeness(_NOTCHED_SPECIMEN)


def _scaled(diameter: Array, bending: Array, torsion: Array) -> tuple[Array, Array]:
    """Notch factors that were measured at 40 mm, times K₃(40 mm)/K₃(d), where K₃ = 1 − 0.2 g lg β."""
    specimen, shaft = _SPECIMEN_LARGENESS, _largeness(diameter)

    def scaled(factor: Array) -> Array:
        sensitivity = 0.2 * np.log10(factor)
        own: Array = factor * (1 - sensitivity * specimen) / (1 - sensitivity * shaft)
        return own

    return scaled(bending), scaled(torsion)


def _yield_gain(concentration: Number) -> Array:
    """γ: 1, 1.05, 1.1 and 1.15 for a stress concentration from 0, 1.5, 2 and 3."""
    gain: Array = 1 + 0.05 * _GAINS_FROM.searchsorted(concentration, side="right")
    return gain


@dataclass(frozen=True)
class SectionLoads:
    """Magnitudes in N·m and N. The `bending_moment` rotates against the shaft, and the `torque` is steady."""

    bending_moment: Number
    torque: Number
    steady_bending_moment: Number = 0.0
    torque_amplitude: Number = 0.0
    axial_force: Number = 0.0

    @property
    def are_those_of_gears(self) -> bool:
        """Whether there is only a rotating moment and a steady torque."""
        others = (self.steady_bending_moment, self.torque_amplitude, self.axial_force)
        return all(isinstance(load, float) and load == 0 for load in others)


class Stresses:
    """Nominal stresses in Pa on the full `diameter`. The equivalent `mean` is √((σ_axial + σ_steady)² + 3τ²)."""

    def __init__(self, diameter: Array, loads: SectionLoads) -> None:
        area = np.pi / 4 * diameter**2
        modulus = area * diameter / 8
        self.axial: Array = np.abs(loads.axial_force) / area
        self.bending_amplitude: Array = loads.bending_moment / modulus
        self.steady_bending: Array = loads.steady_bending_moment / modulus
        self.steady_shear: Array = loads.torque / (2 * modulus)
        self.shear_amplitude: Array = loads.torque_amplitude / (2 * modulus)
        self.mean: Array = np.sqrt((self.axial + self.steady_bending) ** 2 + 3 * self.steady_shear**2)


class Section:
    """What a notched section of this `diameter` can bear. Its strengths are nominal stresses in Pa.

    >>> diameter, steel = np.array([0.06]), ShaftSteel(750e6, 520e6, 0.26, 0.34).at(0.08)
    >>> section = Section(diameter, steel, keyway(diameter, steel), hardened=True)
    >>> [safety.round(2) for safety in section.safeties(SectionLoads(1402.3, 1336.9), peak_factor=1.8)]
    [array([1.47]), array([2.57])]
    """

    def __init__(self, diameter: Array, steel: Strengths, notch: Notch, hardened: Mask | bool = False) -> None:
        self.diameter, self._tensile = diameter, steel.tensile
        self._yielding, self._notch, self._hardened = steel.yielding, notch, hardened
        self.size_factor = 1 - 0.2 * _largeness(diameter)
        self.bending_fatigue = 0.5 * steel.tensile / (notch.bending / self.size_factor + 1 / notch.roughness_factor - 1)
        plastic_support = where(hardened, 1.0, 1.2)
        bending_gain = where(hardened, 1.0, _yield_gain(notch.concentration_in_bending))
        self.bending_yield = plastic_support * bending_gain * steel.yielding
        self.torsion_yield = plastic_support * steel.yielding / _SQRT_3

    @cached_property
    def torsion_fatigue(self) -> Array:
        roughness_factor = 0.575 * self._notch.roughness_factor + 0.425
        return 0.3 * self._tensile / (self._notch.torsion / self.size_factor + 1 / roughness_factor - 1)

    @cached_property
    def tension_yield(self) -> Array:
        return where(self._hardened, 1.0, _yield_gain(self._notch.concentration_in_tension)) * self._yielding

    def bearable_amplitudes(self, stresses: Stresses, proportional: Mask | bool = True) -> tuple[Array, Array]:
        """In bending and in torsion. Where the loads do not rise in proportion, the mean stress stays as it is."""
        bending = (self.bending_fatigue, self.bending_yield, stresses.bending_amplitude, stresses.mean)
        torsion = (self.torsion_fatigue, self.torsion_yield, stresses.shear_amplitude, stresses.mean / _SQRT_3)
        return self._bearable(*bending, proportional), self._bearable(*torsion, proportional)

    def _bearable(
        self, fatigue: Array, yielding: Array, amplitude: Array, mean: Array, proportional: Mask | bool
    ) -> Array:
        sensitivity = fatigue / (2 * self._tensile - fatigue)  # ψ
        mean_ratio = mean / np.where(amplitude > 0, amplitude, np.inf)
        together: Array = np.minimum(fatigue / (1 + sensitivity * mean_ratio), yielding / (1 + mean_ratio))
        if np.all(proportional):
            return together
        alone = np.maximum(np.minimum(fatigue - sensitivity * mean, yielding - mean), 0.0)
        return np.where(proportional, together, alone)

    def safeties(
        self, loads: SectionLoads, peak_factor: Number, proportional: Mask | bool = True
    ) -> tuple[Array, Array]:
        """The safeties against fatigue and against yielding at `peak_factor` times the loads.

        Where no stress alternates, the safety against yielding stands for both.
        """
        if proportional is True and loads.are_those_of_gears:
            return self._safeties_under_gears(loads, peak_factor)
        stresses = Stresses(self.diameter, loads)
        amplitudes = (stresses.bending_amplitude, stresses.shear_amplitude)
        bending = stresses.steady_bending + stresses.bending_amplitude
        normal_usage = stresses.axial / self.tension_yield + bending / self.bending_yield
        shear_usage = (stresses.steady_shear + stresses.shear_amplitude) / self.torsion_yield
        with np.errstate(divide="ignore", invalid="ignore"):
            bearable_amplitudes = self.bearable_amplitudes(stresses, proportional)
            against_yield = 1 / (peak_factor * np.sqrt(normal_usage**2 + shear_usage**2))
            bending_usage, torsion_usage = (
                np.where(amplitude > 0, amplitude / bearable, 0.0)
                for amplitude, bearable in zip(amplitudes, bearable_amplitudes, strict=True)
            )
            usage = np.sqrt(bending_usage**2 + torsion_usage**2)
            return np.where(usage > 0, 1 / usage, against_yield), against_yield

    def _safeties_under_gears(self, loads: SectionLoads, peak_factor: Number) -> tuple[Array, Array]:
        """The same with the terms left out that are 0. Sizing a shaft rates each of its notches several times."""
        modulus = np.pi / 32 * self.diameter**2 * self.diameter
        amplitude, shear = loads.bending_moment / modulus, loads.torque / 2 / modulus
        mean, fatigue = _SQRT_3 * shear, self.bending_fatigue
        usage = np.maximum(
            amplitude / fatigue + mean / (2 * self._tensile - fatigue), (amplitude + mean) / self.bending_yield
        )
        with np.errstate(divide="ignore"):
            against_yield = 1 / (
                peak_factor * np.sqrt((amplitude / self.bending_yield) ** 2 + (shear / self.torsion_yield) ** 2)
            )
            return np.where(amplitude > 0, 1 / usage, against_yield), against_yield
