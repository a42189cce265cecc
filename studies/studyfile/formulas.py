"""The table `[formulas]`, and the limits that are other quantities, which are formulas too."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from keyword import iskeyword

from ...models.core.errors import InputError, at_key, located
from ...models.core.model import Model
from ...models.core.quantities import Input
from ...models.core.units import Unit, declared_unit, is_unit, split_number
from ..composition.formula import CONSTANTS, Formula, parse_formula
from ..composition.formula_units import FREQUENCY, ROTATION
from ..composition.linked_model import GROUP, LinkedModel
from ..composition.parts import Limit, Part
from ..definition import MovingLimit
from .sections import EQUALITY_TOLERANCE

_LEAST_TEMPERATURE = 200  # in K; a constant below it is taken for a difference of two temperatures
_DIFFERENCES = {"min": ("above_min", "{name} - ({limit})"), "max": ("below_max", "({limit}) - {name}")}
_DIFFERENCES["equals"] = ("off_target", "{name} - ({limit})")
_SHARE_OFF_TARGET = "where({name} == ({limit}), 0, {name} / ({limit}) - 1)"
_NUMBER_WITH_OPERATOR = re.compile(r"\s*[-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?\s*(?:[*+-]|/\s*[0-9(]|/\s)")
_RADIANS_OR_REVOLUTIONS = (
    "its formula is in 1/s, which may count radians or revolutions. Multiply the formula by radian if it is like "
    "speed / radius, or by turn if it is like speed / (pi * diameter)."
)


@dataclass
class Formulas:
    """`fixed` holds the constants that are inputs of a model. `constraints` are the study's, with fixed limits only."""

    parts: Sequence[Part]
    formulas: dict[str, Formula] = field(default_factory=dict)
    constants: dict[str, Input] = field(default_factory=dict)
    fixed: dict[str, object] = field(default_factory=dict)
    constraints: dict[str, object] = field(default_factory=dict)
    limits: dict[str, Limit] = field(default_factory=dict)
    _names: set[str] = field(default_factory=set)

    def read(
        self, written: Mapping[str, object], constraints: Mapping[str, object], given: Mapping[str, object]
    ) -> None:
        """`given` holds what [inputs] and [variables] say. Those of their names that no model has are constants."""
        self._names = {*written, *given, *CONSTANTS}
        for name, text in written.items():
            with located(f"formulas.{name}"):
                self._read_formula(name, text, name in given)
        for name, table in constraints.items():
            with located(f"constraints.{name}"):
                self._read_constraint(name, table)
        used = {name for formula in self.formulas.values() for name in formula.names}
        for name, value in given.items():
            if name in used and name not in self.constants and not self._is_known(name):
                with located(f"{'variables' if isinstance(value, dict) else 'inputs'}.{name}"):
                    self.constants[name] = Input(name, _unit_of(value), group=GROUP)

    def model(self, stated: Collection[str]) -> Model:
        if not (self.formulas or self.constants or self.parts[0].name):
            return self.parts[0].model
        model = LinkedModel(self.parts, self.formulas, list(self.constants.values()), stated, self.limits)
        for name, kind in model.kinds.items():
            if kind.powers != FREQUENCY or not kind.arc:
                continue
            units = _units_of_limits(self.constraints.get(name))
            if any(dict(unit.dimension) == ROTATION for unit in units):
                raise at_key(f"constraints.{name}", _RADIANS_OR_REVOLUTIONS)
            if any(unit.factor == declared_unit("1/min").factor for unit in units):
                model.notes.append(f"constraints.{name}: {_RADIANS_OR_REVOLUTIONS} Here 60 1/min is read as 1 1/s.")
        return model

    @property
    def moving_limits(self) -> dict[str, MovingLimit]:
        return {
            key: MovingLimit(limit.name, limit.side, limit.formula.text, limit.is_relative)
            for key, limit in self.limits.items()
        }

    def _read_formula(self, name: str, text: object, also_given: bool) -> None:
        feeds = any(part.own({name: None}) for part in self.parts)
        if not feeds:
            self._check_name(name)
        formula = self._formula(text)
        if also_given and (feeds or formula):
            raise InputError("it also has a value under [inputs] or [variables]. Remove one of the two.")
        if formula:
            self.formulas[name] = formula
        elif feeds:
            self.fixed[name] = text
        elif self._is_known(name):
            raise InputError("a model has an output of this name. Rename the constant.")
        else:
            self.constants[name] = Input(
                name, _unit_of(text), "A constant of the study", default=str(text), group=GROUP
            )
            self.constants[name].check()

    def _check_name(self, name: str) -> None:
        if part := next((part for part in self.parts if part.name and name.startswith(part.prefix)), None):
            part.model.input(name.removeprefix(part.prefix))
        if "." in name and not self.parts[0].name:
            self.parts[0].model.input(name)
        if not name.isidentifier() or iskeyword(name) or name in (*CONSTANTS, "flags", "faults", "feasible"):
            raise InputError("this cannot be a formula's name. Use another word of letters, digits and underscores.")

    def _formula(self, text: object) -> Formula | None:
        """None if the text is one quantity."""
        if isinstance(text, bool) or not isinstance(text, str | int | float):
            raise InputError('write a formula in quotes, such as "a.mass + b.mass", or a quantity, such as "4 1/kg".')
        if not isinstance(text, str):
            return None
        try:
            formula = parse_formula(text)
        except InputError:
            if _is_quantity(text):
                return None
            raise
        known = all(map(self._may_exist, formula.names))
        return None if _is_quantity(text) and not (formula.names and known) else formula

    def _is_known(self, name: str) -> bool:
        own = ((part.model, name.removeprefix(part.prefix)) for part in self.parts if name.startswith(part.prefix))
        return any(key in model.settable or key in model.outputs for model, key in own)

    def _is_open(self, name: str) -> bool:
        """Whether an undeclared model may return it."""
        return any(name.startswith(part.prefix) and not part.model.declares_outputs for part in self.parts)

    def _read_constraint(self, name: str, table: object) -> None:
        if not isinstance(table, dict):
            self.constraints[name] = table
            return
        moving = {}
        for side in _DIFFERENCES:
            with located(side):
                if limit := self._moving_limit(table.get(side)):
                    moving[side] = limit
        plain = {key: value for key, value in table.items() if key not in moving}
        if "equals" in table and moving and table.keys() & {"min", "max"}:
            raise InputError("equals cannot stand with min or max. Keep one or the other.")
        if "min" in moving and moving["min"] == moving.get("max"):
            moving = {"equals": moving["min"]}
        if not moving or plain.keys() & _DIFFERENCES.keys():
            self.constraints[name] = plain
        for side, limit in moving.items():
            suffix, shape = _DIFFERENCES[side]
            difference = f"{name.replace('.', '_')}_{suffix}"
            if difference in self._names or self._is_known(difference):
                raise at_key(side, f"this limit needs the name {difference}, which is taken. Rename that quantity.")
            rest = {key: value for key, value in plain.items() if key not in _DIFFERENCES}
            is_relative = side == "equals" and str(rest.get("tolerance", "%")).strip().endswith("%")
            if is_relative:
                shape, rest = _SHARE_OFF_TARGET, {"tolerance": EQUALITY_TOLERANCE} | rest
            self.formulas[difference] = parse_formula(shape.format(name=name, limit=limit.text))
            self.limits[difference] = Limit(name, side, limit, is_relative)
            self.constraints[difference] = rest

    def _moving_limit(self, written: object) -> Formula | None:
        """A limit that starts with a number and names nothing known is left to be read as a quantity."""
        if not isinstance(written, str):
            return None
        try:
            starts_as_quantity = bool(split_number(written)) and not _NUMBER_WITH_OPERATOR.match(written)
        except InputError:
            return None
        try:
            formula = self._formula(written)
        except InputError:
            if starts_as_quantity:
                return None
            raise
        return formula if formula and (not starts_as_quantity or any(map(self._may_exist, formula.names))) else None

    def _may_exist(self, name: str) -> bool:
        return name in self._names or self._is_known(name) or self._is_open(name)


def possible_inputs(written: Mapping[str, object], given: Collection[str]) -> list[str]:
    """Those of the `written` formulas that a function which takes any keyword can be handed.

    A formula that needs one of its outputs cannot, and neither can a constant with a unit.
    """
    reads: dict[str, Collection[str]] = {}
    for name, text in written.items():
        try:
            reads[name] = parse_formula(str(text)).names
        except InputError:  # a quantity, or a mistake that reading the formulas will name
            if not _has_dimension(str(text)):
                reads[name] = ()
    possible: list[str] = []
    known = {*given, *CONSTANTS, *(written.keys() - reads.keys())}
    while ready := [name for name in reads if name not in possible and known.issuperset(reads[name])]:
        possible += ready
        known.update(ready)
    return [name for name in written if name in possible or "." in name]


def _has_dimension(text: str) -> bool:
    try:
        return bool(declared_unit(_unit_of(text)).dimension)
    except InputError:
        return False


def _units_of_limits(table: object) -> list[Unit]:
    limits = [table.get(side) for side in _DIFFERENCES] if isinstance(table, dict) else []
    return [declared_unit(_unit_of(limit)) for limit in limits if isinstance(limit, str) and _is_quantity(limit)]


def _is_quantity(text: str) -> bool:
    try:
        parts = split_number(text)
    except InputError:
        return True  # a number that is written wrongly, which reading it will say
    return bool(parts and is_unit(parts[1]))


def _unit_of(written: object) -> str:
    """The unit in which a constant, or the range of a variable, is written."""
    if isinstance(written, dict):
        choices = written.get("choices")
        return _unit_of(choices[0] if isinstance(choices, list) and choices else written.get("max"))
    if not isinstance(written, str) or not (parts := split_number(written)):
        return ""
    unit = declared_unit(parts[1])
    if unit.dimension != declared_unit("K").dimension or unit.offset:
        return unit.text
    is_difference = "delta_" in parts[1] or unit.to_si(parts[0]) < _LEAST_TEMPERATURE
    return "delta_degC" if is_difference else unit.text
