"""Columns of words, such as catalogue ids, which hold few distinct ones."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .arrays import Array, Column

_UNPLACED = -1
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def distinct(words: Column) -> tuple[list[str], NDArray[np.intp]]:
    """The words that occur, and each design's place among them.

    Comparing text costs more than most models do, so each word is first folded into one 64-bit number.

    >>> distinct(np.array(["oak", "ash", "oak"]))
    (['oak', 'ash'], array([0, 1, 0]))
    """
    letters = np.ascontiguousarray(words).view(np.uint32).reshape(len(words), words.itemsize // 4)
    codes = np.einsum("ij,j->i", letters, _MIXER ** np.arange(1, letters.shape[1] + 1, dtype=np.uint64))
    names: list[str] = []
    rows = np.full(len(words), _UNPLACED)
    while len(rows) and rows[first := rows.argmin()] == _UNPLACED:
        rows[codes == codes[first]] = len(names)
        names.append(str(words[first]))
    return names, rows


def looked_up(table: dict[str, Any], names: Column) -> Array:
    """The columns of a table of numbers, each with the figure of every design's name."""
    if len(names) == 1:
        return np.array(table[str(names[0])])[:, None]
    keys, rows = distinct(names)
    return np.array([table[key] for key in keys]).T[:, rows]
