"""One rolling bearing under one load: its life after ISO 281, its static load after ISO 76, and its friction."""

import numpy as np

from ..core.arrays import Array, Mask
from ..gears.elementwise import clip, in_any, where
from .bearing_sizes import RollingBearing

RPM = np.pi / 30
LEAST_VISCOSITY_RATIO, GREATEST_VISCOSITY_RATIO = 0.1, 4.0
GREATEST_LIFE_FACTOR = 50.0
LEAST_VISCOSITY_TIMES_SPEED = 2000e-6 * RPM
"""νn counts as at least 2000 mm²/s × rpm in the friction torque."""
NO_THRUST = "a cylindrical roller bearing of type NU cannot carry an axial load"

_MILLION_TURNS = 2e6 * np.pi
_TINY = 1e-12  # in place of a load or a speed of 0, which does no damage

# Y of a deep groove ball bearing against f₀ F_a / C₀.
_RELATIVE_THRUST = (0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89)
_BALL_AXIAL_FACTOR = (2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00)
LEAST_BALL_AXIAL_FACTOR = _BALL_AXIAL_FACTOR[-1]

# a₁ against the share that survives. The last two points are recalled.
_SURVIVAL = np.array([0.9, 0.95, 0.96, 0.97, 0.98, 0.99, 0.999, 0.9995])
_RELIABILITY_FACTOR = np.array([1.0, 0.64, 0.55, 0.47, 0.37, 0.25, 0.093, 0.077])


def tapered_thrust(radial: Array, factor: Array, other_radial: Array, other_factor: Array, axial: Array) -> Array:
    """The axial load on one of two opposed tapered bearings, F_a = max(F_r/2Y, K + F_r′/2Y′), in N.

    `factor` is Y. The outer thrust K, `axial`, is negative if it pushes on the other bearing.

    >>> float(tapered_thrust(6800.0, 1.48, 5200.0, 1.6, 1600.0))
    3225.0
    """
    return np.maximum(radial / (2 * factor), axial + other_radial / (2 * other_factor))


def axial_load_factor(bearing: RollingBearing, axial: Array) -> Array:
    """Y: the bearing's own, or that of a deep groove ball bearing under this axial load; 0 for a cylindrical one."""
    stated = where(bearing.is_ball | bearing.is_tapered, bearing.axial_factor, 0.0)
    if not in_any(bearing.is_ball):
        return stated
    relative_thrust = bearing.static_factor / bearing.static_rating * axial
    return np.where(np.isnan(stated), np.interp(relative_thrust, _RELATIVE_THRUST, _BALL_AXIAL_FACTOR), stated)


def dynamic_load(bearing: RollingBearing, radial: Array, axial: Array) -> Array:
    """The equivalent load P = max(F_r, X F_r + Y F_a) in N, with X = 0.56 for balls and 0.4 for tapered rollers.

    Taking the greater of the two loads stands for the test of F_a/F_r against e, and has no step.
    """
    radial_factor = where(bearing.is_ball, 0.56, 0.4)
    return np.maximum(radial, radial_factor * radial + axial_load_factor(bearing, axial) * axial)


def static_load(bearing: RollingBearing, radial: Array, axial: Array) -> Array:
    """P₀ = max(F_r, X₀ F_r + Y₀ F_a) in N, with 0.6 and 0.5 for balls, and X₀ = 0.5 for tapered rollers."""
    radial_factor = where(bearing.is_ball, 0.6, 0.5)
    axial_factor = where(bearing.is_ball, 0.5, where(bearing.is_tapered, bearing.static_axial_factor, 0.0))
    return np.maximum(radial, radial_factor * radial + axial_factor * axial)


def life_exponent(bearing: RollingBearing) -> Array:
    """p: 3 for balls and 10/3 for rollers."""
    return where(bearing.is_ball, 3.0, 10 / 3)


def damage_rate(bearing: RollingBearing, load: Array, speed: Array) -> Array:
    """1/L₁₀ in 1/s, where the basic life L₁₀ is (C/P)^p million turns. `load` is P, and `speed` is in rad/s."""
    return (load / bearing.dynamic_rating) ** life_exponent(bearing) * (speed / _MILLION_TURNS)


def rated_viscosity(mean_diameter: Array, speed: Array) -> Array:
    """ν₁ in m²/s. In mm²/s, mm and rpm it is 45000 n^−0.83/√d_m below 1000 rpm, and 4500/√(n d_m) from there.

    >>> round(float(rated_viscosity(0.1, 2025 * RPM)) * 1e6, 6)
    10.0
    """
    rpm = np.maximum(speed / RPM, _TINY)
    is_slow = rpm < 1000 * (1 - _TINY)
    return 1e-6 * np.where(is_slow, 45000 * rpm**-0.83, 4500 / np.sqrt(rpm)) / np.sqrt(1e3 * mean_diameter)


def life_factor(bearing: RollingBearing, load: Array, viscosity_ratio: Array, cleanliness: Array) -> Array:
    """a_ISO of ISO 281, from 0.1 to 50, without credit for EP additives. `load` is P, and `cleanliness` is e_C.

    With x = e_C C_u/P, it is 0.1 [1 − (2.5671 − A/κ^m)^0.83 x^⅓]^−9.3 for balls, and
    0.1 [1 − (1.5859 − B/κ^m) x^0.4]^−9.185 for rollers. A, B and m depend on the range of κ.
    """
    ratio = clip(viscosity_ratio, LEAST_VISCOSITY_RATIO, GREATEST_VISCOSITY_RATIO)
    is_thin = ratio < 0.4
    film = ratio ** np.where(is_thin, -0.054381, np.where(ratio < 1, -0.19087, -0.071739))
    reserve = cleanliness * bearing.fatigue_limit / np.maximum(load, _TINY)
    if not in_any(~bearing.is_ball):
        return _ball_life_factor(is_thin, film, reserve)
    of_rollers = _from_bracket(1 - (1.5859 - np.where(is_thin, 1.3993, 1.2348) * film) * reserve**0.4, 9.185)
    if not in_any(bearing.is_ball):
        return of_rollers
    return np.where(bearing.is_ball, _ball_life_factor(is_thin, film, reserve), of_rollers)


def _ball_life_factor(is_thin: Mask, film: Array, reserve: Array) -> Array:
    lubrication = np.maximum(2.5671 - np.where(is_thin, 2.2649, 1.9987) * film, 0.0)
    return _from_bracket(1 - lubrication**0.83 * np.cbrt(reserve), 9.3)


def _from_bracket(bracket: Array, exponent: float) -> Array:
    """0.1 bracket^−exponent. The factor passes 50 before the bracket reaches 0, and stays 50 beyond."""
    bracket_at_limit = (0.1 / GREATEST_LIFE_FACTOR) ** (1 / exponent)
    factor = 0.1 * clip(bracket, bracket_at_limit, 1.0) ** -exponent
    return np.where(bracket <= bracket_at_limit, GREATEST_LIFE_FACTOR, factor)


def reliability_factor(survival: Array) -> Array:
    """a₁ of ISO 281 for the share of bearings that survive, from 0.9 to 0.9995.

    Between the tabulated points it is linear in (−ln S)^⅔, as the Weibull distribution behind the table is.

    >>> round(float(reliability_factor(0.96)), 6)
    0.55
    """
    tabulated, wanted = (-((-np.log(share)) ** (2 / 3)) for share in (_SURVIVAL, survival))
    factor: Array = np.interp(wanted, tabulated, _RELIABILITY_FACTOR)
    return factor


def load_torque(bearing: RollingBearing, radial: Array, axial: Array) -> Array:
    """The friction torque M₁ = f₁ P₁ d_m in N·m.

    P₁ is max(F_r, 3.3 F_a − 0.1 F_r) for balls, max(F_r, 2 Y F_a) for tapered rollers, and F_r for cylindrical ones.
    A ball bearing's f₁ is its `load_friction_factor` times √(P₀/C₀).
    """
    load = np.maximum(radial, where(bearing.is_tapered, 2 * bearing.axial_factor, 0.0) * axial)
    if in_any(bearing.is_ball):
        severity = np.sqrt(static_load(bearing, radial, axial) / bearing.static_rating)
        load = where(bearing.is_ball, severity * np.maximum(radial, 3.3 * axial - 0.1 * radial), load)
    torque: Array = bearing.load_friction_factor * bearing.mean_diameter * load
    return torque


def viscous_torque(bearing: RollingBearing, viscosity: Array, speed: Array) -> Array:
    """The friction torque M₀ in N·m. In N·mm, mm²/s, rpm and mm it is 10⁻⁷ f (νn)^⅔ d_m³, with νn at least 2000."""
    viscosity_times_speed = np.maximum(viscosity * speed, LEAST_VISCOSITY_TIMES_SPEED) * (1e6 / RPM)
    torque: Array = (
        0.1 * bearing.viscous_friction_factor * bearing.mean_diameter**3 * np.cbrt(viscosity_times_speed) ** 2
    )
    return torque


def range_flags(bearing: RollingBearing, load: Array, axial: Array, speed: Array) -> dict[str, Mask]:
    """Flags for a bearing beyond its maker's limits, or beyond those of the life equation."""
    return {
        "the speed is above the bearing's limiting speed": speed > bearing.limiting_speed,
        "the equivalent load is above half the dynamic rating, where the life equation of ISO 281 may not hold": (
            load > bearing.dynamic_rating / 2
        ),
        "the axial load is above half the static rating, which is too much for a deep groove ball bearing": (
            bearing.is_ball & (axial > bearing.static_rating / 2)
        ),
    }
