"""The steady temperature of a housing whose losses depend on that temperature."""

from collections.abc import Callable

import numpy as np

from .core.arrays import Array, Mask

HOTTEST_RISE = 300.0
"""A balance that needs the oil more than this many kelvin above ambient counts as running away."""
RUNAWAY = f"the heat balance runs away: the oil would be over {HOTTEST_RISE:.0f} K above ambient"

_STEPS, _ARRIVED = 8, 1e-7


def steady_temperature(loss: Callable[[Array], Array], conductance: Array, ambient: Array) -> tuple[Array, Mask]:
    """The temperature at which loss(T) = conductance × (T − ambient), and where it was found to 0.01 K.

    Secant steps on the logarithm of the rise, in which the balance is nearly a straight line. A design that has
    arrived takes no further step, so its result does not depend on the rest of the batch.
    """

    def imbalance(log_rise: Array) -> Array:
        return log_rise - np.log(loss(ambient + np.exp(log_rise)) / conductance)

    log_rise: Array = np.full_like(ambient, np.log(40.0))
    error = imbalance(log_rise)
    slope: Array = np.full_like(ambient, 1.2)
    for _ in range(_STEPS):
        following = np.minimum(log_rise - np.where(np.abs(error) > _ARRIVED, error / slope, 0.0), np.log(HOTTEST_RISE))
        if (following == log_rise).all():
            break
        following_error, step = imbalance(following), following - log_rise
        moved = np.abs(step) > 1e-9
        secant = (following_error - error) / np.where(moved, step, 1.0)
        slope = np.where(moved, np.maximum(secant, 0.05), slope)
        log_rise, error = following, following_error
    rise = np.exp(log_rise)
    return ambient + rise, np.abs(error) * rise < 0.01
