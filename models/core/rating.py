"""What a model says about a batch of designs."""

from collections.abc import ItemsView, Iterator, Mapping, Sequence, ValuesView
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from .arrays import Array, Column, Mask

if TYPE_CHECKING:
    import pandas as pd


class Rating(Mapping[str, Array]):
    """A mapping of output names to arrays, one element a design, with what is wrong or doubtful about each.

    Parameters
    ----------
    outputs
        An array in coherent SI for each name.
    faults
        For each reason, the designs that cannot exist because of it: true or positive where it holds. A number
        that grows with the fault, of the order of one, shows a search the way out.
    flags
        For each warning, the designs that it concerns.

    >>> wall = np.array([0.002, -0.001])
    >>> Rating({"wall": wall}, faults={"the bore is too large": wall <= 0}).to_frame()["faults"].tolist()
    ['', 'the bore is too large']
    """

    def __init__(
        self,
        outputs: Mapping[str, Array],
        *,
        faults: Mapping[str, Column] | None = None,
        flags: Mapping[str, Column] | None = None,
    ) -> None:
        self._outputs = dict(outputs)
        self.faults = dict(faults or {})
        self.flags = dict(flags or {})

    def __getitem__(self, name: str) -> Array:
        return self._outputs[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._outputs)

    def __len__(self) -> int:
        return len(self._outputs)

    def items(self) -> ItemsView[str, Array]:
        return self._outputs.items()  # much quicker than the inherited one, for a unit's thousand outputs

    def values(self) -> ValuesView[Array]:
        return self._outputs.values()

    def __repr__(self) -> str:
        return f"Rating({self._outputs}, faults={self.faults}, flags={self.flags})"

    def to_frame(self) -> "pd.DataFrame":
        """One row a design: every output in SI, then its `faults` and its `flags` as text.

        >>> rating = Rating({"mass": np.array([2.0, 3.0])}, flags={"heavy": np.array([False, True])})
        >>> rating.to_frame()["flags"].tolist()
        ['', 'heavy']
        """
        import pandas as pd

        count = max(map(np.size, (*self.values(), *self.faults.values(), *self.flags.values())), default=0)
        outputs, faults, flags = (
            {name: np.broadcast_to(column, count) for name, column in part.items()}
            for part in (self, self.faults, self.flags)
        )
        return pd.DataFrame({**outputs, "faults": text_column(faults, count), "flags": text_column(flags, count)})

    def include(self, part: "Rating", label: str = "") -> None:
        """Take over the faults and flags of a part of the design, each with `label` in front."""
        self.faults |= {label + reason: where for reason, where in part.faults.items()}
        self.flags |= {label + warning: where for warning, where in part.flags.items()}


def any_of(findings: Mapping[str, Column], count: int) -> Mask:
    """The designs to which any of these faults or flags applies."""
    found = np.zeros(count, dtype=bool)
    for where in findings.values():
        found |= where > 0
    return found


def that_apply(findings: Mapping[str, Column], count: int, kind: type) -> dict[str, Column]:
    """The findings that hold for some design, as full columns. NaN is no finding: it is counted on its own."""
    return {
        text: np.full(count, np.fmax(where, 0), dtype=kind)
        for text, where in findings.items()
        if (where > 0 if isinstance(where, np.generic) else np.count_nonzero(np.greater(where, 0)))
    }


def texts_by_design(findings: Mapping[str, Column], count: int) -> list[list[str]]:
    """For each design, the faults or flags that apply to it."""
    texts: list[list[str]] = [[] for _ in range(count)]
    for text, where in findings.items():
        for row in np.flatnonzero(where > 0):
            texts[row].append(text)
    return texts


def text_column(findings: Mapping[str, Column], count: int) -> list[str]:
    """For each design, its faults or flags as one cell of a table."""
    return ["; ".join(texts) for texts in texts_by_design(findings, count)]


def gather(parts: Sequence[tuple[slice | NDArray[np.intp], Rating]], count: int) -> Rating:
    """One rating from those of parts of a batch, each with the rows that it covers."""

    def merged(pieces: list[Mapping[str, Column]], absent: float) -> dict[str, Column]:
        whole: dict[str, Column] = {}
        for (rows, _), piece in zip(parts, pieces, strict=True):
            for name, values in piece.items():
                if name not in whole:
                    whole[name] = (
                        np.empty(count, type(absent))
                        if all(name in other for other in pieces)
                        else np.full(count, absent)
                    )
                whole[name][rows] = values
        return whole

    ratings = [rating for _, rating in parts]
    return Rating(
        merged(list(ratings), np.nan),
        faults=merged([rating.faults for rating in ratings], 0.0),
        flags=merged([rating.flags for rating in ratings], False),
    )
