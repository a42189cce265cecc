"""The depth of a tooth's hard layer: what ISO 6336-5 asks of a carburised case, and what each treatment leaves."""

import numpy as np

from ..core.arrays import Array
from .steel import Steel

_THINNEST_CASE = 0.3e-3
_DEEPEST_CASE = 6e-3
_CRUSHING_CONSTANT = 66e9  # U_H for steel of quality MQ, in Pa

# Estimates of usual practice.
_NITRIDED_DEPTH = 0.35e-3
_INDUCTION_DEPTH = 0.25  # in modules
_THINNEST_INDUCTION_LAYER = 0.5e-3


def optimal_case_depth(module: Array) -> Array:
    """The carburised depth that resists pitting best, in m: 0.15 m up to a module of 10 mm, then 0.083 m + 0.67 mm.

    It is at least 0.3 mm, and is measured to 550 HV after grinding.

    >>> round(1e3 * float(optimal_case_depth(14e-3)), 3)
    1.832
    """
    return np.maximum(np.minimum(0.15 * module, 0.083 * module + 0.67e-3), _THINNEST_CASE)


def crushing_case_depth(radius: Array, contact_stress: Array) -> Array:
    """The least depth against case crushing, 2 ρ_C σ_H / 66,000 MPa, in m. `radius` is in the normal section."""
    return 2 * radius * contact_stress / _CRUSHING_CONSTANT


def max_case_depth(module: Array) -> Array:
    """The depth above which the tips harden through and chip, in m: 0.4 m, and at most 6 mm."""
    return np.minimum(0.4 * module, _DEEPEST_CASE)


def usual_case_depth(steel: Steel, module: Array) -> Array:
    """The depth of the hard layer that a heat treatment usually leaves on teeth of this module, in m.

    A carburised case has the optimal depth of ISO 6336-5. The others are estimates: 0.35 mm after nitriding, and a
    quarter of the module, at least 0.5 mm, after induction hardening. A through-hardened tooth has no layer that could
    wear through, so its depth is infinite.

    >>> from ..core.catalogue import Properties
    >>> treatments = np.array(["nitrided", "case-hardened", "induction-hardened", "through-hardened"])
    >>> (1e3 * usual_case_depth(Steel(Properties({"treatment": treatments})), 8e-3)).round(2).tolist()
    [0.35, 1.2, 2.0, inf]
    """
    induction = np.maximum(_INDUCTION_DEPTH * module, _THINNEST_INDUCTION_LAYER)
    return steel.by_treatment(np.inf, induction, optimal_case_depth(module), _NITRIDED_DEPTH)
