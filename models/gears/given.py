"""The inputs of a gear model, as its calculation reads them."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..alternative_inputs import at_most_one as at_most_one
from ..core.arrays import Array
from ..core.catalogue import Properties
from ..core.errors import InputError
from ..core.rating import Rating, gather
from .elementwise import plain

Given = Mapping[str, Any]
"""The inputs of one mesh, under the names that `gear_pair` gives them."""

# Designs times spectrum rows that are rated at once. More would outgrow the processor's cache, and then the memory.
_LOADS_AT_ONCE = 8192


def driving_torque(given: Given, model: str) -> Array:
    """The input `torque`, or `power` over `speed`."""
    at_most_one(given, "power", "torque")
    if given["power"] is None and given["torque"] is None:
        raise InputError(f"{model} needs a value for torque [N*m] or for power [kW].")
    torque: Array = given["power"] / given["speed"] if given["torque"] is None else given["torque"]
    return torque


def with_scalars(given: Given) -> Given:
    """The same inputs, with a scalar for each that all designs share."""
    return _mapped(given, plain)


def rate_in_parts(rate: Callable[[Given], Rating], given: Given, most: int = _LOADS_AT_ONCE) -> Rating:
    """Rate a batch in parts of at `most` so many designs, and fewer under a spectrum. Shared inputs become scalars."""
    values = with_scalars(given)
    spectrum = values["load_spectrum"]
    rows = 1 if spectrum is None else len(spectrum.columns["share"])
    count, size = design_count(values), min(max(_LOADS_AT_ONCE // rows, 1), most)
    if count == 1:
        return _as_columns(rate(values))
    if count <= size:
        return rate(values)
    size = math.ceil(count / math.ceil(count / size))  # equal parts, so that none is too small to pay for its call
    parts = [slice(start, start + size) for start in range(0, count, size)]
    return gather([(part, rate(part_of(values, part))) for part in parts], count)


def _as_columns(rating: Rating) -> Rating:
    """One design's scalars as arrays. Making them all at once takes a fraction of the time."""
    columns = np.array([plain(values) for values in rating.values()], dtype=float)[:, None]
    return Rating(dict(zip(rating, columns, strict=True)), faults=rating.faults, flags=rating.flags)


def _mapped(given: Given, change: Callable[[Any], Any]) -> dict[str, Any]:
    """With this change to each array."""
    changed = dict(given)
    for name, value in given.items():
        if type(value) is np.ndarray:
            changed[name] = change(value)
        elif type(value) is Properties:
            changed[name] = Properties(_mapped(vars(value), change))
    return changed


def part_of(given: Given, part: slice | NDArray[np.intp]) -> Given:
    """The inputs of these designs only."""
    return _mapped(given, lambda values: values[part])


def design_count(given: Given) -> int:
    """The number of designs: the length of any input that they do not share."""
    for value in given.values():
        if type(value) is np.ndarray:
            return len(value)
        if type(value) is Properties and (count := design_count(vars(value))) > 1:
            return count
    return 1
