"""Two elastic bodies in line contact: Hertz's pressure and Blok's flash temperature."""

import math

import numpy as np

from .core.arrays import Array
from .core.catalogue import Properties


def contact_modulus(first: Properties, second: Properties) -> Array:
    """E* = 1 / ((1 − ν₁²)/E₁ + (1 − ν₂²)/E₂), in Pa. The gear standards' reduced modulus E_r is twice this."""
    return 1 / (
        (1 - first.poisson_ratio**2) / first.youngs_modulus + (1 - second.poisson_ratio**2) / second.youngs_modulus
    )


def hertz_peak_pressure(line_load: Array, radius: Array, modulus: Array) -> Array:
    """Peak pressure of a line contact, p₀ = √(w E* / (π R)), in Pa.

    Holds while the contact is narrow beside R and both bodies stay elastic.

    >>> round(float(hertz_peak_pressure(100e3, 0.01, 113e9)) / 1e6)
    600
    """
    return np.sqrt(line_load * (modulus / np.pi) / radius)


def hertz_half_width(line_load: Array, radius: Array, modulus: Array) -> Array:
    """Half the width of a line contact, a_H = √(4 w R / (π E*)), in m.

    >>> round(float(hertz_half_width(100e3, 0.01, 113e9)) * 1e6)
    106
    """
    return np.sqrt(line_load * (4 / np.pi / modulus) * radius)


def effusivity(material: Properties) -> Array:
    """Thermal contact coefficient B_M = √(λ ρ c), in W·s^½/(m²·K)."""
    return np.sqrt(material.conductivity * material.density * material.specific_heat)


def flash_temperature(
    friction_load: Array, half_width: Array, speeds: tuple[Array, Array], effusivities: tuple[Array, Array]
) -> Array:
    """Blok's flash temperature 1.11 μw |v₁ − v₂| / ((B₁√v₁ + B₂√v₂) √(2 a_H)), in K above the bulk.

    `friction_load` is μw, and `speeds` are those of the two surfaces past the contact. Holds while both move fast
    enough that heat flows only into the depth, at Péclet numbers above about 5.
    """
    (first, second), (first_effusivity, second_effusivity) = speeds, effusivities
    cooling = first_effusivity * np.sqrt(first) + second_effusivity * np.sqrt(second)
    return 1.11 / math.sqrt(2) * friction_load * np.abs(first - second) / (cooling * np.sqrt(half_width))
