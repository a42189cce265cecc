"""Units: their spellings, and conversion. pint is imported when the first unusual one is met."""

import math
import re
import warnings
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any, TypeVar

from ..arrays import Array
from ..errors import InputError
from .hardness import vickers_from_rockwell
from .numerals import format_number
from .spellings import TWO_READINGS, meanings, respelt
from .usual import Dimension as Dimension
from .usual import usual_unit

Value = TypeVar("Value", float, Array)

ZERO_CELSIUS = 273.15
_DIFFERENCE = "delta_degC"
HARDNESS = ("HV", "HB")
_LONGEST = 200
_ROTATION: Dimension = frozenset({("radian", 1.0), ("second", -1.0)})
_FREQUENCY: Dimension = frozenset({("second", -1.0)})
_COHERENT = ("m", "kg", "s", "K", "A", "rad", "N", "Pa", "W", "J", "V", "ohm", "Hz")
_COHERENT_OF = {"rpm": "rad/s", "L": "m^3"}

# Names with small powers, multiplied and divided. Anything else would be arithmetic, which pint would carry out.
_POWER = r"(?: ?\^ ?(?:-?[0-9](?:\.[0-9]+)?|\(-?[0-9](?:\.[0-9]+|/[1-9])?\)))?"
_FACTOR = rf"\(*(?:[A-Za-z_Ω]++|%){_POWER}(?:\){_POWER})*"
_UNIT = re.compile(rf"(?:1 ?/ ?)?{_FACTOR}(?:(?: ?[*/] ?| ){_FACTOR}){{0,9}}")
_PRETTY = {"degC": "°C", "deg": "°", "um": "µm", "*": "·", "^2": "²", "^3": "³"}


@dataclass(frozen=True)
class Unit:
    """A unit to show a quantity in: SI value = value × factor + offset. Whole numbers may stand for `words`."""

    text: str
    factor: float = 1.0
    offset: float = 0.0
    dimension: Dimension = frozenset()
    is_difference: bool = False
    words: tuple[str, ...] = ()

    def to_si(self, value: Value) -> Value:
        return value * self.factor + self.offset

    def from_si(self, value: Value) -> Value:
        return (value - self.offset) / self.factor

    @cached_property
    def label(self) -> str:
        """The unit as it is printed for people."""
        return re.sub(r"[A-Za-z]+|\*|\^[0-9.]+", lambda part: _PRETTY.get(part[0], part[0]), self.text)

    @cached_property
    def suffix(self) -> str:
        """The label as it follows a number."""
        return self.label if self.label in ("", "°") else f" {self.label}"

    @cached_property
    def si(self) -> str:
        """The name of the coherent SI unit, empty for a plain number."""
        if not self.dimension:
            return ""
        if self.text in _COHERENT_OF:
            return _COHERENT_OF[self.text]
        named = {_measure(name).dimension: name for name in _COHERENT}
        parts = {part: named.get(_measure(part).dimension) for part in re.findall(r"[A-Za-z_]+", self.text)}
        if all(parts.values()):
            return re.sub(r"[A-Za-z_]+", lambda part: str(parts[part[0]]), self.text)
        base = _registry().Quantity(1.0, self.text).to_base_units().units
        return f"{base:~C}".replace("**", "^")

    def show(self, value: float, digits: int = 4) -> str:
        """An SI value as people read it, such as `85 °C`."""
        if value in range(len(self.words)):
            return self.words[int(value)]
        number = format_number(self.from_si(float(value)), digits)
        return number + self.suffix if math.isfinite(value) else number

    def write(self, value: float) -> str:
        """An SI value as text that reads back as the same value."""
        return f"{self.from_si(float(value)):.15g} {self.text}".rstrip()

    def as_difference(self) -> "Unit":
        """The unit of a step or a margin of this quantity: kelvin, where this is a temperature."""
        return declared_unit(_DIFFERENCE) if self.dimension == {("kelvin", 1.0)} else replace(self, words=())

    def reading(self, written: str) -> "Unit":
        """What the unit `written` means for this quantity; an InputError if it measures something else."""
        if written.upper() == "HRC" and self.text in HARDNESS:
            return _Rockwell("HRC", self.factor, dimension=self.dimension)
        if written in TWO_READINGS and written != self.text:
            warnings.warn(f"'{written}' has two sizes, and is read as {TWO_READINGS[written]}.", stacklevel=2)
        if "Mm" not in self.text:
            written = re.sub(r"\bMm\b", "mm", written)  # nobody measures a machine in megametres
        for meaning in meanings(written[: _LONGEST + 1]):
            with suppress(InputError):
                if unit := self.matched(_measure(meaning)):
                    return unit
        _measure(written)  # it says so if this is no unit at all
        raise InputError(f"'{written}' is the wrong kind of unit here.")

    def matched(self, given: "Unit") -> "Unit | None":
        """The `given` unit as one of this quantity, or None if it measures something else."""
        if self.dimension == _ROTATION and given.dimension == _FREQUENCY:
            return Unit(given.text, given.factor * math.tau, dimension=_ROTATION)
        if self.dimension == _FREQUENCY and given.dimension == _ROTATION:
            return Unit(given.text, given.factor / math.tau, dimension=_FREQUENCY)
        if given.dimension != self.dimension:
            return None
        return Unit(given.text, given.factor, 0.0 if self.is_difference else given.offset, given.dimension)


class _Rockwell(Unit):
    """For reading only: a hardness is shown in HV."""

    def to_si(self, value: Value) -> Value:
        vickers: Any = vickers_from_rockwell(value)[()]
        return vickers * self.factor  # type: ignore[no-any-return]


@cache
def declared_unit(text: str) -> Unit:
    """The unit of a declaration. `K` and `degC` declare a temperature, `delta_degC` a difference of two."""
    if text == _DIFFERENCE:
        return Unit("K", dimension=_measure("K").dimension, is_difference=True)
    return _measure(text)


def is_unit(text: str) -> bool:
    """Whether `text` is a known unit, or none at all."""
    try:
        _measure(text)
    except InputError:
        return False
    return True


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry()
    registry.define("HV = kgf / mm ** 2 = _ = HB")
    registry.define("thousand = 1e3")
    registry.define("million = 1e6")
    return registry


@cache
def _measure(written: str) -> Unit:
    text = respelt(written) if len(written) <= _LONGEST else written[:_LONGEST] + "…"
    if not text and "/" not in written:
        return Unit("")
    if not _UNIT.fullmatch(text):
        raise InputError(f"'{written}' is not a unit: a quantity is one number and one unit, never an expression.")
    if text == "degC":
        return Unit(text, 1.0, ZERO_CELSIUS, _measure("K").dimension)
    if usual := usual_unit(text):
        return Unit(text, _without_round_off(usual[0]), 0.0, usual[1])
    return measured_by_pint(text, written)


def measured_by_pint(text: str, written: str) -> Unit:
    """The unit `text`, which is how pint spells what was `written`."""
    registry = _registry()
    try:
        unit = registry.parse_units(text)
        zero, one = (registry.Quantity(number, unit) for number in (0.0, 1.0))
        factor, offset = (float(quantity.to_base_units().magnitude) for quantity in (one - zero, zero))
        # Root units keep the radian, which tells an angle from a plain number.
        dimension = frozenset((name, float(power)) for name, power in zero.to_root_units().unit_items())
    except Exception:  # pint's parser raises many unrelated types
        raise InputError(f"'{written}' is not a known unit.") from None
    return Unit(text, _without_round_off(factor), _without_round_off(offset), dimension)


def _without_round_off(factor: float) -> float:
    short = float(f"{factor:.10g}")
    return short if math.isclose(short, factor, rel_tol=1e-14) else factor
