"""Units that are put together from stages which were rated in other units, and a forecast of how they will rate.

A chain is a row with the place of one record for each stage.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...optim.arrays import Array, Rows
from .pool import ESTIMATE_PRICE
from .stage_records import Records

_MEMORY = 0.6  # the weight of the earlier batches in the fit, against that of the newest
_RIDGE = 1e-9
_OUTLIER = 1.5  # designs that are heavier than the batch's median by this factor are left out of the fit
_OVERLOAD_WEIGHT = 0.5  # too wide a face or too much torque is cured by half as much more size


class Forecast(NamedTuple):
    """Of chains. `widths` has a column for each stage, and `miss` sums the shares by which limits are missed."""

    widths: Array
    mass: Array
    miss: Array
    estimates: Array

    def merit(self, price: float) -> Array:
        """To be least, as the cost in a pool. A miss costs its share times the `price`."""
        with np.errstate(all="ignore"):
            merit = np.log(self.mass) + ESTIMATE_PRICE * self.estimates + price * self.miss
        return np.where(np.isnan(merit), np.inf, merit)


def side_by_side(stages: Sequence[Records]) -> Rows:
    """The chains that take the records side by side, as those of one batch stand."""
    return np.arange(min(map(len, stages)))[:, None].repeat(len(stages), axis=1)


def whole_millimetres(widths: Array) -> Array:
    return np.ceil(widths - 1e-9)


def fitting_chains(stages: Sequence[Records], among: Sequence[Rows]) -> Rows:
    """Every way to take one record `among` each stage's, so that the last one completes the ratio."""
    earlier, log_ratio = np.empty((1, 0), np.intp), np.zeros(1)
    for records, rows in zip(stages[:-1], among, strict=False):
        earlier = np.column_stack([earlier.repeat(len(rows), axis=0), np.tile(rows, len(earlier))])
        log_ratio = np.add.outer(log_ratio, records.log_ratio[rows]).ravel()
    order = np.argsort(log_ratio)
    first, last = log_ratio[order].searchsorted(stages[-1].leeway[among[-1]].T)
    counts = np.maximum(last - first, 0)
    places = np.arange(counts.sum()) + (first - counts.cumsum() + counts).repeat(counts)
    return np.column_stack([earlier[order[places]], among[-1].repeat(counts)])


class MassModel:
    """A unit's mass as a sum over its stages, fitted by least squares to the designs that were rated last.

    A stage adds its terms, those times its face width, and the section and the volume of the shaft that it drives.
    """

    def __init__(self) -> None:
        self._products: Array | float = 0.0
        self._factors, self._offset = np.empty((0, 0)), 0.0
        self._log_torque, self._torque_power = 0.0, 0

    def fit(self, stages: Sequence[Records], widths: Array, torques: Array, mass: Array) -> None:
        """To designs that share their oil and cooling."""
        # Where the load is stated for the slow shaft, the first stage's torque falls as the ratio rises.
        log_ratio, log_torque = np.sum([own.log_ratio for own in stages], axis=0), np.log(torques[:, 0])
        self._torque_power = min((0, -1), key=lambda power: float(np.var(log_torque - power * log_ratio)))
        self._log_torque = float(np.median(log_torque - self._torque_power * log_ratio))

        # The fit takes the torques that a forecast will have, since its terms cancel each other in large part.
        driven = self.torques(stages, side_by_side(stages))[1:]
        parts = [
            np.column_stack([own.terms, own.terms * width[:, None], *_of_shaft(torque)])
            for own, width, torque in zip(stages, widths.T, driven, strict=True)
        ]
        table = np.column_stack([*parts, mass])[mass <= _OUTLIER * np.median(mass)]
        mean = table.mean(axis=0)
        centred = (table - mean) / mean[-1]
        self._products = products = _MEMORY * self._products + centred.T @ centred
        scale = np.sqrt(np.diag(products)[:-1]) + 1e-6 * np.abs(mean[:-1]) / mean[-1]
        normal = products[:-1, :-1] / np.outer(scale, scale) + _RIDGE * np.eye(len(scale))
        factors = np.linalg.solve(normal, products[:-1, -1] / scale) / scale
        self._factors, self._offset = factors.reshape(len(stages), -1), mean[-1] - mean[:-1] @ factors

    def torques(self, stages: Sequence[Records], chains: Rows) -> list[Array]:
        """On each stage, and then on the last shaft."""
        ratios = [np.exp(own.log_ratio)[rows] for own, rows in zip(stages, chains.T, strict=True)]
        torques = [np.exp(self._log_torque) * np.prod(ratios, axis=0) ** self._torque_power]
        for ratio in ratios:
            torques.append(torques[-1] * ratio)
        return torques

    def per_width(self, index: int, records: Records) -> Array:
        """The mass that a further millimetre of this stage's face adds to the unit."""
        count = records.terms.shape[1]
        return np.maximum(records.terms @ self._factors[index, count : 2 * count], 0.0)

    def forecast(self, stages: Sequence[Records], chains: Rows, *, whole_widths: bool = False) -> Forecast:
        """Each stage gets the least face that it needs, with `whole_widths` in whole millimetres."""
        torques, widths, parts = self.torques(stages, chains), [], list(zip(stages, chains.T, strict=True))
        mass, miss = np.full(len(chains), self._offset), np.max([own.blame[rows] for own, rows in parts], axis=0)
        for index, (own, rows) in enumerate(parts):
            width, factors, count = own.width(rows, torques[index]), self._factors[index], own.terms.shape[1]
            widths.append(whole_millimetres(width) if whole_widths else width)
            mass += (own.terms @ factors[:count])[rows] + (self.per_width(index, own) * own.doubt)[rows] * widths[-1]
            mass += factors[2 * count :] @ _of_shaft(torques[index + 1])
            overload = np.maximum(widths[-1] / own.widest[rows], torques[index] / own.most_torque[rows])
            miss += own.miss[rows] + _OVERLOAD_WEIGHT * np.maximum(overload - 1, 0.0)
        for (first, before), (second, after) in pairwise(parts if stages[0].radii.any() else []):
            miss += np.maximum(1 - second.room[after, 0] / first.radii[before, 1], 0.0)
            miss += np.maximum(1 - first.room[before, 1] / second.radii[after, 0], 0.0)
        estimates = np.max([own.estimates[rows] for own, rows in parts], axis=0)
        return Forecast(np.column_stack(widths), mass, miss, estimates)


def _of_shaft(torque: Array) -> Array:
    return np.array([torque, np.cbrt(torque) ** 2])
