"""A gear material as ISO 6336 classes it."""

from functools import cached_property

import numpy as np

from ..core.arrays import Array, Mask
from ..core.catalogue import Properties
from .elementwise import Value, clip, collapsed, is_word, where

# Wide enough for every steel; cast irons, bronzes, light metals and plastics all fall outside one of them.
_STEEL_MODULI = (180e9, 235e9)
_STEEL_DENSITIES = (7400.0, 8200.0)

VICKERS = 9.80665e6
"""One HV in Pa."""


class Steel:
    """A material of the catalogue, with the group that its heat treatment puts it in."""

    def __init__(self, properties: Properties) -> None:
        self.properties = properties
        self.through_hardened = collapsed(is_word(properties.treatment, "through-hardened"))
        self.nitrided = collapsed(is_word(properties.treatment, "nitrided"))

    @cached_property
    def case_hardened(self) -> Mask:
        return collapsed(is_word(self.properties.treatment, "case-hardened"))

    @property
    def brinell(self) -> Array:
        """HB, taken as 0.95 HV, within the range of the work hardening factor."""
        return clip(0.95 * self.properties.hardness / VICKERS, 130.0, 470.0)

    @property
    def is_no_steel(self) -> Mask:
        """Where the modulus or the density shows that this is another material."""
        modulus, density = self.properties.youngs_modulus, self.properties.density
        odd_modulus = (modulus < _STEEL_MODULI[0]) | (modulus > _STEEL_MODULI[1])
        return odd_modulus | (density < _STEEL_DENSITIES[0]) | (density > _STEEL_DENSITIES[1])

    @property
    def micropitting_factor(self) -> Array:
        """W_W of ISO/TS 6336-22: the material's own, or that of its treatment."""
        own = self.properties.micropitting_factor
        return where(np.isnan(own), self.by_treatment(0.5, 0.65, 1.0, 1.5), own)

    def by_group(self, through_hardened: Value, surface_hardened: Value, nitrided: Value) -> Array:
        """One of three values for each design; case- and induction-hardened steels take the middle one."""
        return where(self.through_hardened, through_hardened, where(self.nitrided, nitrided, surface_hardened))

    def by_treatment(self, through_hardened: Value, induction: Value, case_hardened: Value, nitrided: Value) -> Array:
        return self.by_group(through_hardened, where(self.case_hardened, case_hardened, induction), nitrided)
