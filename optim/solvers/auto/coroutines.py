"""Strands of a search: generators that yield designs and are sent their scores."""

from collections.abc import Generator, Sequence
from contextlib import suppress
from typing import Any, TypeVar

import numpy as np

from ...arrays import Array
from ...scoring import Feedback

Found = TypeVar("Found")
Strand = Generator[Array, Feedback, Found]


def together(strands: Sequence[Strand[Any]]) -> Strand[list[Any]]:
    """Side by side, with one batch for all: a model's call has a fixed cost. Returns what each returns."""
    results = {}
    answers: dict[Strand[Any], Any] = dict.fromkeys(strands)
    while True:
        asked = {}
        for strand, answer in answers.items():
            try:
                asked[strand] = strand.send(answer)
            except StopIteration as ending:
                results[strand] = ending.value
        if not asked:
            return [results[strand] for strand in strands]
        feedback, answers, start = (yield np.vstack(list(asked.values()))), {}, 0
        for strand, genes in asked.items():
            answers[strand] = feedback.take(slice(start, start := start + len(genes)))


def rationed(strand: Strand[Any], designs: float) -> Strand[None]:
    """Dropped once it has asked for this many designs."""
    genes = next(strand, None)
    with suppress(StopIteration):
        while genes is not None and designs > 0:
            designs -= len(genes)
            genes = strand.send((yield genes))
