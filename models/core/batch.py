"""The inputs of a batch of designs as arrays: read, checked, and in the form that a model's function takes."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .arrays import Column
from .catalogue import DOUBT, TESTED, Catalogue, Properties, select, unmatched_overrides
from .categorical import distinct
from .errors import InputError, located
from .quantities import Input
from .units import quantity_to_si

Rows = slice | NDArray[np.intp]


class Defaults:
    """What every batch of one model starts from, so that a call costs little for the inputs that it leaves out."""

    def __init__(self, inputs: Mapping[str, Input], settable: Mapping[str, Input]) -> None:
        plain = {name: item for name, item in inputs.items() if not item.catalogue and item.default is not None}
        self.columns = {name: as_column(item, item.default_value) for name, item in plain.items()}
        self.catalogue_inputs = [item for item in inputs.values() if item.catalogue]
        self.required = [name for name, item in inputs.items() if item.required]
        self.ranged = [name for name, item in settable.items() if item.is_number and item.valid_ends]
        self.dotted = settable.keys() - inputs.keys()
        self.order = {name: place for place, name in enumerate(settable)}


class Batch:
    """`columns` has the plain inputs that have a value, and `properties` the figures of each catalogue input.

    A column has one element a design, or one for all of them. `count` is the number of designs.
    """

    def __init__(
        self, settable: Mapping[str, Input], defaults: Defaults, given: Mapping[str, Any], catalogue: Catalogue
    ) -> None:
        self._settable, self._defaults = settable, defaults
        self.properties: dict[str, dict[str, Column]] = {}
        self._doubts: dict[str, Column] = {}
        names = (
            name for name in sorted(given, key=defaults.order.__getitem__) if not isinstance(given[name], Properties)
        )
        read = {name: _located_column(settable[name], given[name]) for name in names}
        self._unchecked = dict(read)  # defaults and the catalogue's figures were checked when they were read
        dotted = {name: read.pop(name) for name in self._unchecked if name in defaults.dotted}
        for declared in defaults.catalogue_inputs:
            self._look_up(declared, given, read.pop(declared.name, None), dotted, catalogue)
        self.columns: dict[str, Column] = defaults.columns | read
        lengths = {name: len(column) for name, column in self._unchecked.items() if len(column) != 1}
        if len(set(lengths.values())) > 1:
            raise InputError(f"the inputs must have one length, one element a design, but they have {lengths}.")
        self.count = next(iter(lengths.values()), 1)

    def _look_up(
        self,
        declared: Input,
        given: Mapping[str, Any],
        ids: Column | None,
        dotted: Mapping[str, Column],
        catalogue: Catalogue,
    ) -> None:
        name, passed = declared.name, given.get(declared.name)
        replaced = {key.rpartition(".")[2]: dotted[key] for key in dotted if key.rpartition(".")[0] == name}
        if isinstance(passed, Properties):
            if lacking := [key for key in declared.properties if not hasattr(passed, key)]:
                raise InputError(f"{name}: add {', '.join(lacking)} to the properties of the input given for it.")
            found = {key: np.atleast_1d(getattr(passed, key, np.nan)) for key in declared.all_properties}
            self._unchecked |= {f"{name}.{key}": cells for key, cells in found.items() if key not in replaced}
            found |= {key: np.atleast_1d(ends) for key, ends in vars(passed).items() if key.startswith(TESTED)}
        elif ids is None and declared.default is None:
            if replaced:
                raise InputError(f"{name}.{next(iter(replaced))} replaces a property of {name}, so give {name} too.")
            return
        else:
            with located(name):
                ids = np.array([declared.default]) if ids is None else ids
                found = select(catalogue, declared, ids, set(replaced)) if len(ids) else {}
            for key in [key for key in found if key.startswith(DOUBT)]:
                self._doubts[f"{name}: {key.removeprefix(DOUBT)}"] = found.pop(key)
        if replaced:
            self._doubts |= dict.fromkeys(unmatched_overrides(declared, given), np.ones(1, bool))
        self.properties[name] = found | replaced

    def faults(self, rows: Rows) -> Iterator[tuple[str, Column]]:
        """The inputs that cannot exist. An optional property may be NaN."""
        for name, column in self._unchecked.items():
            if column.dtype.kind == "f":
                own = _of(column, rows)
                for demand, broken in self._settable[name].faults(own):
                    owner, _, key = name.rpartition(".")
                    may_lack = owner in self.properties and key in self._settable[owner].optional_properties
                    yield f"{name} {demand}", broken & ~np.isnan(own) if may_lack else broken

    def flags(self, rows: Rows) -> Iterator[tuple[str, Column]]:
        """The inputs beyond their valid ranges, and the doubts about catalogue figures."""
        for name in self._defaults.ranged:
            owner, _, key = name.rpartition(".")
            if (column := self.columns.get(name, self.properties.get(owner, {}).get(key))) is not None:
                yield from self._settable[name].flags(_of(column, rows))
        for text, where in self._doubts.items():
            yield text, _of(where, rows)

    def arguments(self, rows: Rows, count: int) -> dict[str, Any]:
        """One element that serves all designs is repeated `count` times. A function may change these copies."""

        def copies(columns: Mapping[str, Column]) -> dict[str, Column]:
            return {
                name: cells[rows].copy() if len(cells) != 1 else cells.copy() if count == 1 else cells.repeat(count)
                for name, cells in columns.items()
            }

        return copies(self.columns) | {name: Properties(copies(found)) for name, found in self.properties.items()}


def as_column(declared: Input, value: Any) -> Column:
    if type(value) is float and declared.is_number:
        return np.array([value])
    if declared.columns:
        return np.array([declared.read(value)], dtype=object)
    if isinstance(value, str):
        return np.array([value if declared.catalogue else declared.read(value)])
    in_si = quantity_to_si(value, declared.shown) if declared.is_number else None
    column = np.atleast_1d(np.asarray(value if in_si is None else in_si))
    if column.ndim != 1:
        raise InputError("give one value, or a flat array with one element a design.")
    if declared.catalogue:
        return column.astype(str, copy=False)
    if column.dtype.kind in "iuf" and not declared.is_word:
        return column.astype(float, copy=False)
    texts = column.astype(str, copy=False)
    words, rows = distinct(texts) if declared.is_word else np.unique(texts, return_inverse=True)
    return np.array([declared.read(str(word)) for word in words])[rows]


def _located_column(declared: Input, value: Any) -> Column:
    try:
        return as_column(declared, value)
    except InputError:
        with located(declared.name):  # only now, since entering it for every input would slow each call
            raise


def _of(column: Column, rows: Rows) -> Column:
    return column if len(column) == 1 else column[rows]
