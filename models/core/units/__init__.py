"""Quantities as people type them, in and out of coherent SI. Used at the edges, never inside a formula."""

from .conversion import ZERO_CELSIUS, Unit, declared_unit, is_unit
from .numerals import format_number, read_degrees, read_ratio, split_number
from .reading import quantity_to_si, read_quantity
from .spellings import meanings

__all__ = [
    "ZERO_CELSIUS",
    "Unit",
    "declared_unit",
    "format_number",
    "is_unit",
    "meanings",
    "quantity_to_si",
    "read_degrees",
    "read_quantity",
    "read_ratio",
    "split_number",
]
