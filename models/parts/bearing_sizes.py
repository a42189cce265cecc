"""The figures of real rolling bearings as arrays, from the catalogue or from a model's inputs."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Array, Column, Mask
from ..core.catalogue import PROPERTIES, Catalogue, Properties
from ..core.catalogue.properties.bearings import NEEDED
from ..core.quantities import Input
from ..gears.elementwise import in_any, plain, where

Indices = NDArray[np.intp]

FIGURES = tuple(name for name, declared in PROPERTIES["bearing"].items() if declared.is_number)
LEAST_STATIC_FACTOR = 12.3
"""The least f₀ of the shipped ball bearings. A small f₀ gives a large Y, so it errs on the safe side."""

STATIC_OVER_DYNAMIC_AXIAL_FACTOR = 0.55
_STEEL_DENSITY = 7830.0
_UNKNOWN = np.full(1, np.nan)
# For ball, cylindrical and tapered bearings. The friction factors are the greatest of each kind's shipped series.
_VISCOUS_FRICTION = (2.3, 2.0, 4.5)
_LOAD_FRICTION = (9e-4, 3.5e-4, 4e-4)
_STEEL_SHARE = (0.68, 0.77, 0.74)  # of the ring's envelope: the median of the shipped sizes


@dataclass(frozen=True)
class PerDesign:
    """Arrays with one element for each design, or with one element for all of them."""

    def take(self, designs: Indices) -> Self:
        """The same for these designs only."""
        return type(self)(*[take(column, designs) for column in vars(self).values()])


def take(column: Column, designs: Indices) -> Column:
    """These designs of an array whose last axis has an element for each design, or one for all."""
    if type(column) is not np.ndarray or column.shape[-1:] <= (1,):
        return column
    return column[designs] if column.ndim == 1 else column[..., designs]


@dataclass(frozen=True)
class RollingBearing(PerDesign):
    """One bearing for each design, in SI. The figures are those of a catalogue entry.

    `axial_factor` is NaN where it follows from the load, as in a ball bearing. `place` is the bearing's number in
    `Catalogue.of_kind("bearing")`, and NaN for one that was named or `estimated`. Where all are of one kind,
    `is_ball` and `is_tapered` are scalars, which spares the formulas of the other kinds.
    """

    is_ball: Mask
    is_tapered: Mask
    estimated: Mask
    place: Array
    bore: Array
    outer_diameter: Array
    width: Array
    mass: Array
    dynamic_rating: Array
    static_rating: Array
    fatigue_limit: Array
    limiting_speed: Array
    static_factor: Array
    axial_factor: Array
    static_axial_factor: Array
    load_centre: Array
    viscous_friction_factor: Array
    load_friction_factor: Array

    @property
    def mean_diameter(self) -> Array:
        return (self.bore + self.outer_diameter) / 2

    @property
    def setback(self) -> Array:
        """How far behind its inner face the bearing carries the shaft. Tapered bearings are mounted face to face."""
        return self.width - self.load_centre

    def with_designs(self, designs: Indices, other: "RollingBearing", count: int) -> "RollingBearing":
        """Bearings for `count` designs, with `other` in these designs."""
        columns = {}
        for name, own in vars(self).items():
            others = getattr(other, name)
            if np.ndim(own) or np.ndim(others) or own != others:
                own = np.full(count, own)
                own[designs] = others
            columns[name] = own
        return RollingBearing(**columns)


def estimated_fatigue_limit(static_rating: Array, mean_diameter: Array, is_ball: Mask) -> Array:
    """C_u = C₀/22 for balls and C₀/8.2 for rollers, times (100 mm/d_m)^0.5 and ^0.3 above 100 mm (recalled)."""
    size = np.minimum(0.1 / mean_diameter, 1.0)
    return static_rating * where(is_ball, np.sqrt(size) / 22, size**0.3 / 8.2)


def described_bearing(kind: Column, figures: Mapping[str, Array], *, estimated: bool = False) -> RollingBearing:
    """A bearing of a `kind` (ball, cylindrical or tapered) from its catalogue properties in SI.

    A figure that is left out, or NaN, is estimated where that is possible.

    >>> sizes = {"bore": 0.04, "outer_diameter": 0.09, "dynamic_rating": 40.7e3, "static_rating": 24.2e3}
    >>> described_bearing(np.array(["ball"]), {name: np.array([size]) for name, size in sizes.items()}).fatigue_limit
    array([1100.])
    """
    is_ball, is_tapered = plain(kind == "ball"), plain(kind == "tapered")
    known = {name: figures.get(name, _UNKNOWN) for name in (*FIGURES, "place")}

    def by_kind(values: tuple[float, float, float]) -> Array:
        return where(is_ball, values[0], where(is_tapered, values[2], values[1]))

    bore, outer, width, axial_factor = (known[name] for name in ("bore", "outer_diameter", "width", "axial_factor"))
    mean_diameter = (bore + outer) / 2
    contact_slope = where(is_tapered, 0.4 / axial_factor, 0.0)  # tan α, from Y = 0.4 cot α
    estimates: dict[str, Callable[[], Array | float]] = {
        "mass": lambda: by_kind(_STEEL_SHARE) * _STEEL_DENSITY * np.pi / 4 * (outer**2 - bore**2) * width,
        "fatigue_limit": lambda: estimated_fatigue_limit(known["static_rating"], mean_diameter, is_ball),
        "limiting_speed": lambda: np.inf,
        "static_factor": lambda: LEAST_STATIC_FACTOR,
        "static_axial_factor": lambda: STATIC_OVER_DYNAMIC_AXIAL_FACTOR * axial_factor,
        "load_centre": lambda: (width + mean_diameter * contact_slope) / 2,
        "viscous_friction_factor": lambda: by_kind(_VISCOUS_FRICTION),
        "load_friction_factor": lambda: by_kind(_LOAD_FRICTION),
    }
    for name, estimate in estimates.items():
        if name not in figures:
            known[name] = np.atleast_1d(estimate())
        elif in_any(lacking := np.isnan(known[name])):
            known[name] = np.where(lacking, estimate(), known[name])
    return RollingBearing(is_ball, is_tapered, np.array([estimated]), **known)


def bearing_input(name: str, meaning: str, otherwise: str) -> Input:
    """An input that names a bearing of a gear unit. `named_bearing` takes its value."""
    optional = tuple(figure for figure in FIGURES if figure not in NEEDED)
    return Input(
        name, "", meaning, catalogue="bearing", properties=NEEDED, optional_properties=optional, otherwise=otherwise
    )


def named_bearing(properties: Properties) -> RollingBearing:
    """The bearing that the user has named in a `bearing_input`."""
    return described_bearing(properties.bearing_kind, vars(properties))


def catalogue_bearings(catalogue: Catalogue) -> RollingBearing:
    """Every bearing of the catalogue, the lightest first."""
    if "bearings" not in catalogue.derived:
        entries = list(catalogue.of_kind("bearing").values())
        kinds = np.array([str(entry.figures["bearing_kind"].value) for entry in entries], dtype=str)
        figures = {name: np.array([entry.number(name) for entry in entries]) for name in FIGURES}
        sizes = described_bearing(kinds, figures | {"place": np.arange(len(entries), dtype=float)})
        catalogue.derived["bearings"] = sizes.take(np.argsort(sizes.mass, kind="stable"))
    table: RollingBearing = catalogue.derived["bearings"]
    return table
