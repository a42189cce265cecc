"""The scores of designs already rated, so that none costs twice."""

import numpy as np

from .arrays import Array, Rows, row_keys
from .scoring import Feedback

# Past this many designs it starts afresh. A search that long has a cheap model, and memory matters more.
_MOST = 200_000


class ScoreCache:
    def __init__(self) -> None:
        self._places: dict[bytes, int] = {}
        self._table: Array = np.empty((0, 0))
        self._asked: Rows = np.empty(0, dtype=np.intp)
        self._known = 0

    def unrated(self, genes: Array) -> Rows:
        """The rows that are new, each design once."""
        if len(self._places) > _MOST:
            self._places.clear()
        places, self._known = self._places, len(self._places)
        self._asked = np.array([places.setdefault(key, len(places)) for key in row_keys(genes)], dtype=np.intp)
        # New places count up by one, so a design is new where the highest place so far rises.
        highest = np.maximum.accumulate(np.concatenate([[self._known - 1], self._asked]))
        return np.flatnonzero(np.diff(highest))

    def answer(self, new: Feedback | None) -> Feedback:
        """Given the scores of the unrated rows, if there were any, those of all the rows last asked about."""
        if new is not None:
            self._objectives, rows = new.costs.shape[1], np.column_stack([new.costs, new.violation, new.margins])
            if len(self._places) > len(self._table):
                kept = self._table[: self._known].reshape(-1, rows.shape[1])
                self._table = np.empty((_MOST + 2 * len(self._places), rows.shape[1]))  # unused rows take no memory
                self._table[: self._known] = kept
            self._table[self._known : len(self._places)] = rows
        table, split = self._table[self._asked], self._objectives
        return Feedback(table[:, :split], table[:, split], table[:, split + 1 :])
