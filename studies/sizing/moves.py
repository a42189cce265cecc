"""Changing gearboxes as a designer would: mostly one stage at a time, and with the face width following the size."""

import re
from collections.abc import Mapping

import numpy as np

from ...optim.arrays import Array, Column, Mask
from ...optim.variables import Listed, Space, Variable

_STAGE = re.compile(r"stage\d_")
_IN_PROPORTION = ("centre_distance", "face_width", "sun_teeth", "ratio")  # these change by factors, the others by steps
# Shares of the moves: take a stage from another design, follow the difference of two designs, or change all stages.
_BORROWING, _DIFFERENCE, _ALL_STAGES = 0.15, 0.25, 0.2
_SMALLEST_REACH = 0.008  # as a share of a size, or of a third of any other range
_RANGE_IN_REACHES = 3.0
_CHANGED, _CHOSEN_ANEW = (0.15, 0.7), 0.25  # a stage's share of variables that move; and of those, the choices that do
_WIDTH_FOLLOWS = 0.6


class Moves:
    """A design is a row with each variable's value in its shown unit, or its place among unordered choices."""

    def __init__(self, space: Space, random: np.random.Generator) -> None:
        self._space, self._random = space, random
        self._places = {variable.name: index for index, variable in enumerate(space.variables)}
        prefixes = [found[0] if (found := _STAGE.match(name)) else "" for name in self._places]
        self._stages = list(dict.fromkeys(prefixes))
        self._stage_of = np.array([self._stages.index(prefix) for prefix in prefixes])
        self._scaled = np.array([name.endswith(_IN_PROPORTION) for name in self._places])
        self._listed = np.array([isinstance(variable, Listed) for variable in space.variables])
        # The oil and the cooling form a group of their own beside the stages, and change as often as they are many.
        self._odds = np.bincount(self._stage_of) / len(space)

    def rows(self, columns: Mapping[str, Column]) -> Array:
        return self._from_genes(self._space.encode_all(columns))

    def columns(self, rows: Array) -> dict[str, Column]:
        return self._space.decode(self._genes(rows))

    def numbers(self, rows: Array) -> dict[str, Array]:
        return {name: rows[:, place] for name, place in self._places.items()}

    def changed(self, parents: Array, others: tuple[Array, Array], reach: float) -> Array:
        """One variant of each parent. `others` are further good designs, and `reach` is the largest usual change."""
        random, count = self._random, len(parents)
        stage = random.choice(len(self._odds), count, p=self._odds)[:, None] == self._stage_of
        kind = random.random((count, 1))
        part = stage | (random.random((count, 1)) < _ALL_STAGES)
        rows = self._scattered(parents, part, _SMALLEST_REACH * (reach / _SMALLEST_REACH) ** random.random((count, 1)))
        rows = np.where(kind < _BORROWING + _DIFFERENCE, self._along_difference(parents, others, part), rows)
        return self._snapped(np.where(kind < _BORROWING, np.where(stage, others[0], parents), rows))

    def scattered(self, parents: Array, part: Mask, reaches: Array) -> Array:
        """One variant of each parent, in which some variables of its `part` have moved."""
        return self._snapped(self._scattered(parents, part, reaches))

    def _scattered(self, parents: Array, part: Mask, reaches: Array) -> Array:
        random, space, shape = self._random, self._space, parents.shape
        moving = part & (random.random(shape) < random.uniform(*_CHANGED, (len(parents), 1)))
        draws = random.normal(size=shape)
        genes = self._genes(parents)
        scaled = self._genes(np.where(self._scaled, parents * np.exp(reaches * draws), parents))
        shift = np.where(self._scaled, scaled - genes, draws * reaches * _RANGE_IN_REACHES * ~self._listed)
        shift = np.sign(draws) * np.maximum(np.abs(shift), space.cells)  # at least to the next value
        redrawn = np.where(random.random(shape) < _CHOSEN_ANEW, random.random(shape), genes)
        rows = self._from_genes(np.where(moving, np.where(space.ordered, genes + shift, redrawn), genes))
        for prefix in self._stages:
            self._keep_strength(parents, rows, prefix)
        return rows

    def _keep_strength(self, parents: Array, rows: Array, prefix: str) -> None:
        """A sun keeps its diameter when its module changes. Pitting goes with the width times the size squared."""
        names = ("module", "sun_teeth", "centre_distance", "face_width")
        module, teeth, distance, width = (self._places.get(prefix + name) for name in names)
        if module is not None and teeth is not None:
            rows[:, teeth] *= parents[:, module] / rows[:, module]
            growth = rows[:, teeth] * rows[:, module] / (parents[:, teeth] * parents[:, module])
        elif distance is not None:
            growth = rows[:, distance] / parents[:, distance]
        else:
            return
        if width is not None:
            rows[:, width] /= np.where(self._random.random(len(rows)) < _WIDTH_FOLLOWS, growth**2, 1.0)

    def _along_difference(self, parents: Array, others: tuple[Array, Array], part: Mask) -> Array:
        genes, first, second = (self._genes(rows) for rows in (parents, *others))
        moved = genes + self._random.uniform(0.3, 1.0, (len(genes), 1)) * (first - second)
        return self._from_genes(np.where(part & self._space.ordered, moved, genes))

    def _snapped(self, rows: Array) -> Array:
        return self._from_genes(self._genes(rows))

    def _genes(self, rows: Array) -> Array:
        return np.column_stack([_gene(item, rows[:, index]) for index, item in enumerate(self._space.variables)])

    def _from_genes(self, genes: Array) -> Array:
        genes = genes.clip(0.0, 1.0)
        return np.column_stack([_value(item, genes[:, index]) for index, item in enumerate(self._space.variables)])


def _gene(variable: Variable, values: Array) -> Array:
    return variable.encode(values).clip(0.0, 1.0) if variable.ordered else (values + 0.5) / variable.count


def _value(variable: Variable, genes: Array) -> Array:
    if variable.ordered:
        return variable.decode(genes).astype(float)
    return np.minimum(np.floor(genes * variable.count), variable.count - 1)
