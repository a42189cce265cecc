"""An oil at its temperature, and the film that it builds in a line contact."""

import numpy as np

from .core.arrays import Array, Mask
from .core.catalogue import Properties, laws, untested
from .core.units import ZERO_CELSIUS


def to_walther(viscosity: Array) -> Array:
    """ln ln(ν + 0.7) with ν in mm²/s, which ASTM D341 takes as linear in ln T."""
    return np.log(np.log(1e6 * viscosity + 0.7))


def from_walther(ordinate: Array) -> Array:
    """The kinematic viscosity in m²/s."""
    return 1e-6 * (np.exp(np.exp(ordinate)) - 0.7)


class Oil:
    """A lubricant of the catalogue, at any temperature in K."""

    def __init__(self, properties: Properties) -> None:
        self.properties = properties
        cold, hot = to_walther(properties.viscosity_40), to_walther(properties.viscosity_100)
        self._slope = (hot - cold) / np.log((ZERO_CELSIUS + 100) / (ZERO_CELSIUS + 40))
        self._intercept = cold - self._slope * np.log(ZERO_CELSIUS + 40)
        at_38 = self.dynamic_viscosity(np.asarray(ZERO_CELSIUS + 38))
        self._pressure_viscosity = properties.pressure_viscosity_factor * at_38**properties.pressure_viscosity_exponent

    def viscosity(self, temperature: Array) -> Array:
        """Kinematic viscosity in m²/s after ASTM D341: log log(ν + 0.7) is linear in log T, ν in mm²/s."""
        return from_walther(self._intercept + self._slope * np.log(temperature))

    def untested(self, temperature: Array) -> dict[str, Mask]:
        """Flags for a bath outside the temperatures at which the viscosity was measured."""
        return untested(self.properties, "lubricant", laws.VISCOSITY, oil_temperature=temperature)

    def density(self, temperature: Array) -> Array:
        """ρ = ρ₁₅ − 0.7 (T − 289), in kg/m³ (ISO/TR 15144-1)."""
        return self.properties.density - 0.7 * (temperature - 289)

    def dynamic_viscosity(self, temperature: Array) -> Array:
        """η = ρν, in Pa·s."""
        return self.viscosity(temperature) * self.density(temperature)

    def friction_level(self, dynamic_viscosity: Array) -> Array:
        """The lubricant factor X_L = k η^−0.05 of the gear friction formulas, with η in mPa·s."""
        return self.properties.friction_factor * (1e3 * dynamic_viscosity) ** -0.05

    def pressure_viscosity(self, temperature: Array) -> Array:
        """α = α₃₈ (1 + 516 (1/T − 1/311)), in 1/Pa (ISO/TR 15144-1). The line reaches zero at 510 °C."""
        return self._pressure_viscosity * np.maximum(516 / temperature + (1 - 516 / 311), 0.0)


def film_thickness(
    line_load: Array, radius: Array, speed_sum: Array, modulus: Array, oil: Oil, bulk: Array, contact: Array
) -> Array:
    """Least film h = 1.6 R G^0.6 U^0.7 W^−0.13 S^0.22, in m: Dowson and Higginson's, as ISO/TR 15144-1 gives it.

    G = α E_r, U = η v_Σ / (2 E_r R) and W = w / (E_r R), with the oil at the `bulk` temperature. The sliding
    parameter S is αη at the `contact` temperature over αη in the bulk.
    """
    reduced_modulus = 2 * modulus
    alpha, eta = oil.pressure_viscosity(bulk), oil.dynamic_viscosity(bulk)
    stiffness = reduced_modulus * radius
    sliding = np.maximum(oil.pressure_viscosity(contact) * oil.dynamic_viscosity(contact), 0.0) / (alpha * eta)
    powers = 0.7 * np.log(0.5 * eta * speed_sum / stiffness) - 0.13 * np.log(line_load / stiffness)
    return 1.6 * (alpha * reduced_modulus) ** 0.6 * radius * np.exp(powers + 0.22 * np.log(sliding))
