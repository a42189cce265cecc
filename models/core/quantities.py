"""What a model takes and gives. Validation, flags, `tribopt show`, the report and the docs all read this."""

import math
import operator
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from .arrays import Array, Mask
from .errors import InputError, located, unknown
from .units import Unit, declared_unit, read_quantity

Stated = str | float
"""A value in a declaration: text with a unit, as in a study file, or a number where no unit is in doubt."""


@dataclass(frozen=True, eq=False)
class Table:
    """The value of an input that has `columns`: an array in SI for each, with NaN where a row leaves it out."""

    columns: Mapping[str, Array]


Value = str | float | Table
"""A value that has been read: a word, a number in SI, or a table."""

_LIMITS = {"above": operator.gt, "at_least": operator.ge, "below": operator.lt, "at_most": operator.le}


@dataclass(frozen=True)
class Quantity:
    """A named value. `unit` is the one people are shown; the model's function works in coherent SI.

    `valid` is the range in which the model's formulas were established, with None for an open end.
    A design outside it is computed and flagged, with `basis` saying whose range it is.
    Pages call it by its `label` and by the `symbol` of its standard, such as "Profile shift, pinion" and "x₁".
    """

    name: str
    unit: str = ""
    meaning: str = ""
    _: KW_ONLY
    valid: tuple[Stated | None, Stated | None] = (None, None)
    basis: str = "the model"
    group: str = ""
    label: str = ""
    symbol: str = ""

    @property
    def title(self) -> str:
        """The label and the symbol. Without a label, the name serves as one."""
        words = self.label or re.sub(r"(?<=[a-z]{4})(?=[0-9])|_", " ", self.name).replace(".", ": ")
        words = words if self.label or len(words.split()[0]) < 2 else words[0].upper() + words[1:]
        return f"{words} {self.symbol}".rstrip()

    @cached_property
    def shown(self) -> Unit:
        return declared_unit(self.unit)

    def in_si(self, stated: Stated) -> float:
        unit = self.shown
        if not isinstance(stated, str) and unit.to_si(float(stated)) == stated:
            return float(stated)
        return read_quantity(stated, unit)

    def check(self) -> None:
        """Raise an InputError if the declaration itself cannot be read."""
        with located(f"the declaration of '{self.name}'"):
            _ = self.shown, self.valid_ends

    @cached_property
    def valid_ends(self) -> dict[str, float]:
        """The ends of the valid range in SI, under the side on which a design would leave it."""
        ends = zip(("below", "above"), self.valid, strict=True)
        return {side: self.in_si(end) for side, end in ends if end is not None}

    def flags(self, values: Array) -> Iterator[tuple[str, Mask]]:
        """For each end of the valid range, its flag and the designs that are past it."""
        for side, end in self.valid_ends.items():
            past = (end - values if side == "below" else values - end) > 1e-12 * abs(end)
            if past.any():
                yield f"{self.name} is {side} {self.shown.show(end)}, outside the range of {self.basis}", past


@dataclass(frozen=True, kw_only=True)
class Output(Quantity):
    """A result of a model. The model's function returns it in coherent SI.

    Parameters
    ----------
    name, unit, meaning, valid, basis, group, label, symbol
        As for an `Input`.
    optional
        It exists for some designs only, so NaN in it does not spoil a design.
    headline
        It is shown beside the variables, because the part cannot be drawn without it.
    better
        "more" or "less" for a main result. A sweep or a comparison of the bare model shows those.
    caveats
        Flags that concern this output and not the design. A front carries them only if its study uses the output.
    words
        The cases that it tells apart. Its number is a place among them, from 0, and people see the word.
    catalogue
        It names an entry of this kind in the same way, by its place in `Catalogue.of_kind`.
    method
        The formula, or the part of a standard, by which a checker can compute it again.

    >>> Output("stress", "MPa", "Tensile stress", better="less", method="F / A").shown.show(2.5e8)
    '250 MPa'
    """

    optional: bool = False
    headline: bool = False
    better: str = ""
    caveats: tuple[str, ...] = ()
    words: tuple[str, ...] = ()
    catalogue: str = ""
    method: str = ""

    @cached_property
    def shown(self) -> Unit:
        unit = declared_unit(self.unit)
        return replace(unit, words=self.words) if self.words else unit

    def check(self) -> None:
        super().check()
        if self.better not in ("", "more", "less"):
            raise InputError(f"the declaration of '{self.name}': better must be 'more' or 'less'.")


@dataclass(frozen=True, kw_only=True)
class Input(Quantity):
    """A value that a model takes: a number, one of `choices`, the id of an entry in a `catalogue`, or a table.

    Parameters
    ----------
    name, unit, meaning
        `unit` is the one that people are shown. The model's function gets the value in coherent SI.
    valid, basis
        The range outside which a design is flagged, with None for an open end; and whose range it is.
    group, label, symbol
        Its heading, and what pages call it, such as "Profile shift, pinion" and "x₁".
    default, otherwise
        Its default, written as in a study; or what the model does without it, in which case the function gets None.
        An input with neither is required.
    above, at_least, below, at_most, whole
        What can exist at all. A design beyond these limits is infeasible.
    choices
        The words that it takes.
    catalogue, properties, optional_properties
        The kind of entry that it names. The function gets an object with an array for each property.
        An entry must have all `properties`. The optional ones are numbers, and NaN where an entry lacks them.
    columns
        The inputs of each row, if it takes a list of rows. The function then gets an array of `Table`.
    held
        It has an output of its name, and keeps that output's nominal value while inputs are sampled,
        so that parts which the model sizes stay as they were built.
    only_if
        When it has an effect, if it does not always have one: "the wheel is internal".

    >>> Input("width", "mm", "Width of the band", default="50 mm", above=0).default_value
    0.05
    """

    default: Stated | None = None
    otherwise: str = ""
    whole: bool = False
    above: Stated | None = None
    at_least: Stated | None = None
    below: Stated | None = None
    at_most: Stated | None = None
    choices: tuple[str, ...] = ()
    catalogue: str = ""
    properties: tuple[str, ...] = ()
    optional_properties: tuple[str, ...] = ()
    columns: tuple["Input", ...] = ()
    held: bool = False
    only_if: str = ""

    def check(self) -> None:
        super().check()
        with located(f"the declaration of '{self.name}'"):
            _ = self.default_value, self.limits

    @property
    def required(self) -> bool:
        return self.default is None and not self.otherwise

    @property
    def all_properties(self) -> tuple[str, ...]:
        return (*self.properties, *self.optional_properties)

    @property
    def is_word(self) -> bool:
        return bool(self.choices or self.catalogue)

    @property
    def is_number(self) -> bool:
        return not (self.is_word or self.columns)

    @cached_property
    def default_value(self) -> Stated | None:
        """The default as a word, or as a number in SI."""
        return self.default if self.default is None or self.is_word else self.in_si(self.default)

    @cached_property
    def limits(self) -> dict[str, float]:
        stated = {kind: getattr(self, kind) for kind in _LIMITS}
        return {kind: self.in_si(limit) for kind, limit in stated.items() if limit is not None}

    def demand(self, kind: str) -> str:
        """One of the limits in words, such as `at least 5`."""
        return f"{kind.replace('_', ' ')} {self.shown.show(self.limits[kind], 6)}"

    def faults(self, values: Array) -> Iterator[tuple[str, Mask]]:
        """Each demand that some of these values break, with the designs that break it."""
        ends = [float(values[0])] if len(values) == 1 else [float(values.min()), float(values.max())]
        within = all(_LIMITS[kind](end, limit) for kind, limit in self.limits.items() for end in ends)
        if within and math.isfinite(sum(ends)) and not self.whole:
            return  # as nearly always, and far sooner
        if not (finite := np.isfinite(values)).all():
            yield "must be a finite number", ~finite
        for kind, limit in self.limits.items():
            if (broken := ~_LIMITS[kind](values, limit) & finite).any():
                yield f"must be {self.demand(kind)}", broken
        if self.whole and (broken := (values != np.rint(values)) & finite).any():
            yield "must be a whole number", broken

    def read(self, value: object) -> Value:
        """A value as the user wrote it: a word, a table, or a possible number in SI."""
        if self.columns:
            return value if isinstance(value, Table) else self._read_table(value)
        if self.is_word:
            word = str(value).strip()
            if self.choices and word not in self.choices:
                raise unknown("choice", word, self.choices)
            return word
        return self.read_number(value)

    def read_number(self, value: object) -> float:
        number = read_quantity(value, self.shown)
        for demand, _ in self.faults(np.array([number])):
            raise InputError(f"{demand}, not {value}.")
        return number

    def write(self, value: Value) -> object:
        """A value as `read` takes it, and as TOML and JSON hold it."""
        if isinstance(value, Table):
            return [
                {
                    item.name: item.write(cell)
                    for item, cell in zip(self.columns, row, strict=True)
                    if not np.isnan(cell)
                }
                for row in zip(*value.columns.values(), strict=True)
            ]
        return value if isinstance(value, str) else self.shown.write(value)

    def _no_table(self) -> InputError:
        cells = ", ".join(f"{item.name} = ..." for item in self.columns if item.required)
        return InputError(f"this takes a table. In a study or a catalogue, write [{{ {cells} }}, ...].")

    def _rows_of_text(self, text: str) -> list[dict[str, str]]:
        """Plain numbers in the order of the columns, with a semicolon after each row: "1.5 0.5 1; 1 1 99"."""
        if any(item.shown.dimension for item in self.columns):
            raise self._no_table()
        names = [item.name for item in self.columns]
        rows = [row.split() for row in re.split(r"[;\n]", text) if row.strip()]
        for number, cells in enumerate(rows, start=1):
            if len(cells) != len(names):
                raise InputError(
                    f"row {number} has {len(cells)} values, and needs {len(names)}: {', '.join(names)}. "
                    "Separate the values with spaces and the rows with semicolons, or name a table file."
                )
        return [dict(zip(names, cells, strict=True)) for cells in rows]

    def _read_table(self, rows: object) -> Table:
        declared = {item.name: item for item in self.columns}
        if isinstance(rows, str):
            rows = self._rows_of_text(rows)
        if not (isinstance(rows, list) and rows and all(isinstance(row, Mapping) for row in rows)):
            raise self._no_table()
        columns = {name: np.full(len(rows), np.nan) for name in declared}
        for index, row in enumerate(rows):
            with located(f"row {index + 1}"):
                for name, cell in row.items():
                    if name not in declared:
                        raise unknown("column", name, declared)
                    with located(name):
                        columns[name][index] = declared[name].read_number(cell)
                if missing := [name for name, item in declared.items() if item.required and name not in row]:
                    raise InputError(f"it needs a value for {', '.join(missing)}.")
        return Table(columns)


Declared = TypeVar("Declared", bound=Quantity)


def grouped(group: str, quantities: Iterable[Declared]) -> list[Declared]:
    """The same quantities under one heading."""
    return [replace(quantity, group=group) for quantity in quantities]
