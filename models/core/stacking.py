"""Rating the like parts of each design in one pass, such as the stages or the shafts of a gearbox.

Every NumPy operation has a fixed cost, and in a search's batches that is half of its time. So the parts are laid end
to end along the axis of the designs: three stages of 500 designs are rated as one stage of 1,500.
"""

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any, TypeVar

import numpy as np

from .arrays import Array
from .catalogue import Properties
from .quantities import Table

Part = TypeVar("Part")

# Values that stand for all designs. Any other value is an array, or holds others in its items or its attributes.
_SHARED = (float, int, str, np.generic, Table, type(None))


class Stacking:
    """How the `parts` of a batch of `designs` are rated: `together` in one stack, or each as a stack of its own.

    One design is never stacked, because its scalars are quicker than any array. Its stacks are its parts.

    >>> stacking = Stacking(parts=2, designs=3)
    >>> widths = stacking.join([np.array([1.0, 2.0, 3.0]), 5.0])
    >>> widths
    [array([1., 2., 3., 5., 5., 5.])]
    >>> stacking.split(widths), stacking.total(widths)
    ([array([1., 2., 3.]), array([5., 5., 5.])], array([6., 7., 8.]))
    """

    def __init__(self, parts: int, designs: int, *, together: bool = True) -> None:
        self._parts, self._designs = parts, designs
        self._together = together and parts > 1 and designs > 1

    def join(self, parts: Sequence[Part]) -> list[Part]:
        """From a value for each part to one for each stack. The values may be arrays, or records of them."""
        return [self._joined(parts)] if self._together else list(parts)

    def repeat(self, shared: Part) -> list[Part]:
        """For each stack, a value that is the same for all parts of a design."""
        return self.join([shared] * self._parts)

    def split(self, stacks: Sequence[Part]) -> list[Part]:
        """From a value for each stack to one for each part."""
        return [self.part_of(stacks[0], index) for index in range(self._parts)] if self._together else list(stacks)

    def stack_of(self, stacks: Sequence[Part], index: int) -> Part:
        """The stack that holds the part at this `index`."""
        return stacks[0 if self._together else index]

    def part_of(self, stack: Part, index: int) -> Part:
        """The part at this `index`, from the stack that holds it."""
        designs = slice(index * self._designs, (index + 1) * self._designs)
        part: Part = _sliced(stack, designs) if self._together else stack
        return part

    def total(self, stacks: Sequence[Array]) -> Array:
        """The sum over the parts of each design."""
        return reduce(lambda first, second: first + second, self.split(stacks))

    def _joined(self, parts: Sequence[Any]) -> Any:
        first = parts[0]
        if type(first) is np.ndarray or isinstance(first, _SHARED):
            return self._concatenated(parts)
        if isinstance(first, dict):
            columns = zip(first, zip(*([part[name] for name in first] for part in parts), strict=True), strict=True)
            return {name: None if values[0] is None else self._joined(values) for name, values in columns}
        if isinstance(first, (tuple, list)):
            return _sequence_like(first, [self._joined(items) for items in zip(*parts, strict=True)])
        return _record_like(first, self._joined([vars(part) for part in parts]))

    def _concatenated(self, parts: Sequence[Any]) -> Any:
        varying = [type(part) is np.ndarray and part.shape[-1:] > (1,) for part in parts]
        if all(varying):
            return np.concatenate(parts, axis=-1)
        if not any(varying) and all(part is parts[0] or _same(part, parts[0]) for part in parts):
            return parts[0]
        columns = [
            part if varies else np.atleast_1d(part).repeat(self._designs, axis=-1)
            for part, varies in zip(parts, varying, strict=True)
        ]
        return np.concatenate(columns, axis=-1)


def are_alike(inputs: Sequence[Mapping[str, Any]]) -> bool:
    """Whether the inputs of these parts can be joined: each has values for the same ones, with the same properties."""

    def form(given: Mapping[str, Any]) -> list[object]:
        return [vars(value).keys() if type(value) is Properties else value is None for value in given.values()]

    first = form(inputs[0])
    return all(form(given) == first for given in inputs[1:])


def _same(first: Any, second: Any) -> bool:
    if type(first) is np.ndarray or type(second) is np.ndarray:
        return np.array_equal(first, second)
    return bool(first == second or (first != first and second != second))  # NaN is unequal to itself


def _sliced(value: Any, designs: slice) -> Any:
    if type(value) is np.ndarray:
        return value[..., designs] if value.ndim and value.shape[-1] > 1 else value
    if isinstance(value, _SHARED):
        return value
    if isinstance(value, dict):
        return {name: _sliced(item, designs) for name, item in value.items()}
    if isinstance(value, (tuple, list)):
        return _sequence_like(value, [_sliced(item, designs) for item in value])
    return _record_like(value, _sliced(vars(value), designs))


def _sequence_like(model: Any, items: list[Any]) -> Any:
    return model._make(items) if hasattr(model, "_make") else type(model)(items)


def _record_like(model: Any, attributes: dict[str, Any]) -> Any:
    record = object.__new__(type(model))
    vars(record).update(attributes)
    return record
