"""Array types. The first axis runs over designs."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Singles = NDArray[np.float32]
Mask = NDArray[np.bool_]
Rows = NDArray[np.intp]
Column = NDArray[Any]


def row_keys(table: NDArray[Any]) -> list[bytes]:
    """Each row as the bytes that it holds."""
    keys: list[bytes] = np.ascontiguousarray(table).view(f"V{table.itemsize * table.shape[1]}").ravel().tolist()
    return keys
