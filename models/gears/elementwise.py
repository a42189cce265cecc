"""Array operations for values that are often the same in every design.

Such a value is carried as a NumPy scalar, whose arithmetic is ten times faster than that of a short array. One
design is then rated in scalars throughout, and a batch skips each branch that none of its designs takes.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..core.arrays import Array, Column, Mask

Value = Array | float
Pair = tuple[Array, Array]
"""A value for the pinion and one for the wheel."""


def scalar(value: float) -> Array:
    """A constant in the form of a value that all designs share."""
    return np.float64(value)  # type: ignore[return-value]


def plain(values: Any) -> Any:
    """An array of one element as a scalar, and anything else as it is."""
    return values[0] if type(values) is np.ndarray and values.shape == (1,) else values


def where(condition: Mask | bool, if_true: Value, if_false: Value) -> Array:
    """`np.where`, which does no work if the condition is the same for all designs."""
    if type(condition) is np.ndarray:
        return np.where(condition, if_true, if_false)
    chosen: Any = if_true if condition else if_false
    return np.float64(chosen) if type(chosen) is float else chosen  # type: ignore[return-value]


def least(first: Value, second: Value) -> Array:
    """`np.minimum`, with a short cut for two scalars."""
    if isinstance(first, float) and isinstance(second, float):
        return np.float64(first if first < second or first != first else second)  # type: ignore[return-value]
    return np.minimum(first, second)


def greatest(first: Value, second: Value) -> Array:
    """`np.maximum`, with a short cut for two scalars."""
    if isinstance(first, float) and isinstance(second, float):
        return np.float64(first if first > second or first != first else second)  # type: ignore[return-value]
    return np.maximum(first, second)


def clip(values: Value, low: Value, high: Value) -> Array:
    if type(values) is np.ndarray and isinstance(low, float) and isinstance(high, float):
        return values.clip(low, high)
    return least(greatest(values, low), high)


def in_any(mask: Mask) -> bool:
    """Whether some design meets the condition."""
    return bool(np.count_nonzero(mask) if type(mask) is np.ndarray else mask)


def collapsed(mask: Mask) -> Mask:
    """The mask as one truth value if all designs agree, so that `where` can skip it."""
    count = np.count_nonzero(mask)
    return mask if 0 < count < mask.size else np.bool_(count)  # type: ignore[return-value]


def is_word(words: Column, word: str) -> Mask:
    """Which designs have this word."""
    same: Any = words == word
    return same if type(same) is np.ndarray else np.bool_(same)  # type: ignore[return-value]


def given_or(value: Array | None, otherwise: Value) -> Array:
    """An input's value, or what stands in for it."""
    return otherwise if value is None else value  # type: ignore[return-value]


def stack(values: Sequence[Value], axes: int) -> Array:
    """The values along a first axis, in front of `axes` others: that of the designs, and that of a spectrum's rows."""
    if all(isinstance(value, float) for value in values):
        return np.array(values).reshape(-1, *[1] * axes)
    shape = np.broadcast(*values).shape
    stacked = np.empty((len(values), *[1] * (axes - len(shape)), *shape))
    for index, value in enumerate(values):
        stacked[index] = value
    return stacked
