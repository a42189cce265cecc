"""Coordinates in which equal steps are equal factors.

Most limits of a machine are near products of powers of its sizes: a ratio of teeth, a stress, a mass. On logarithmic
axes those are planes, so the difference between two designs on a limit leads along that limit.
"""

from functools import cached_property

import numpy as np

from ..arrays import Array, Singles
from ..variables import Listed, Real, Space, Stepped, Variable

_WIDEST = 100.0  # a range that spans a larger factor only stands for "above zero", and keeps its own scale
_STRAIGHT = 1e-9  # the bend of an axis that stays as it is
_COARSE, _BINS = 256, 2048  # an axis with up to so many cells is looked up in a table with so many rows


class LogScale:
    """Maps genes to points and back, both from 0 to 1. It bends only the axes of variables that are positive."""

    def __init__(self, space: Space, *, bent: bool = True) -> None:
        self.space = space
        self._bends = np.array([_bend(variable) if bent else _STRAIGHT for variable in space.variables])
        self._lengths = np.log1p(self._bends)
        self._tables = {
            index: _table(variable)
            for index, variable in enumerate(space.variables)
            if bent and isinstance(variable, Listed) and variable.ordered and _is_positive_series(variable)
        }

    def points(self, genes: Array) -> Array:
        points: Array = np.log1p(genes * self._bends) / self._lengths
        for index, (known_genes, known_points) in self._tables.items():
            points[..., index] = np.interp(genes[..., index], known_genes, known_points)
        return points

    def genes(self, points: Array) -> Array:
        """Those of the nearest designs."""
        genes = np.expm1(points * self._lengths) / self._bends
        for index, (known_genes, known_points) in self._tables.items():
            genes[..., index] = np.interp(points[..., index], known_points, known_genes)
        return self.space.snap(genes)

    def nearest(self, points: Singles) -> Singles:
        """Those of the nearest designs, quickly and in single precision. A fine axis counts as continuous."""
        inside, counts = points.clip(0.0, 1.0), self.space.counts
        coarse = (counts > 0) & (counts <= _COARSE)
        if not coarse.any():
            return inside
        places = (inside * _BINS).astype(np.int32) + np.arange(len(counts), dtype=np.int32) * (_BINS + 1)
        return np.where(coarse, self._lookup.take(places), inside)

    @cached_property
    def _lookup(self) -> Singles:
        middles = np.tile((np.arange(_BINS + 1)[:, None] + 0.5) / _BINS, len(self.space))
        return self.points(self.genes(middles)).T.astype(np.float32).ravel()


def _bend(variable: Variable) -> float:
    """The variable's range over its least value."""
    if isinstance(variable, Real) and not variable.log:
        least, span = variable.low, variable.high - variable.low
    elif isinstance(variable, Stepped):
        least, span = variable.low - variable.step / 2, variable.count * variable.step
    else:
        return _STRAIGHT
    return span / least if 0 < span < _WIDEST * least else _STRAIGHT


def _is_positive_series(variable: Listed) -> bool:
    options = np.array(variable.options)
    return bool(variable.count > 1 and options.dtype.kind in "fi" and (np.diff(options, prepend=0) > 0).all())


def _table(variable: Listed) -> tuple[Array, Array]:
    """The genes and points of a list's options, and of the outer edges of its first and last cell."""
    logs = np.log(np.array(variable.options, dtype=float))
    first, last = logs[0] - (logs[1] - logs[0]) / 2, logs[-1] + (logs[-1] - logs[-2]) / 2
    middles = (np.arange(variable.count) + 0.5) / variable.count
    return np.concatenate([[0], middles, [1]]), np.concatenate([[0], (logs - first) / (last - first), [1]])
