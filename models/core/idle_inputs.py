"""Finding the inputs of a design that change none of its results."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from .arrays import Array, Mask
from .catalogue import Catalogue
from .errors import InputError
from .model import Model
from .quantities import Input, Table, Value
from .rating import Rating

# Far enough to get past a floor or a plateau, and near enough that one of them gives a design that can exist.
_FACTORS = (1.03, 0.97, 1.5, 0.6, 10.0, 0.1)
_ROUND_OFF = 1e-11


def idle_inputs(model: Model, design: Mapping[str, Any], names: Collection[str], catalogue: Catalogue) -> list[str]:
    """Those of `names` for which no other value changes an output, a fault or a flag of this one design."""
    effects = _effects_in_one_batch(model, design, names, catalogue)
    if others := [name for name in names if name not in effects]:
        rating = model.rate(design, catalogue)
        effects |= {name: _has_effect(model, design, name, catalogue, rating) for name in others}
    return [name for name in names if not effects[name]]


def _effects_in_one_batch(
    model: Model, design: Mapping[str, Any], names: Collection[str], catalogue: Catalogue
) -> dict[str, bool]:
    """Whether each given number or choice has an effect. If the model refuses the batch, nothing is known."""
    changes = [
        (name, other)
        for name in names
        if isinstance(design.get(name), str if model.input(name).choices else float)
        for other in _other_values(model.input(name), design[name], catalogue)
    ]
    if not changes:
        return {}
    # The first row is the design itself, and each further one has one change.
    changed = np.array(["", *(name for name, _ in changes)])
    columns = {
        name: np.array([design[name], *(other if own == name else design[name] for own, other in changes)])
        for name in dict(changes)
    }
    try:
        rating = model.rate({**design, **columns}, catalogue)
    except InputError:
        return {}
    findings = {text: where > 0 for text, where in (rating.faults | rating.flags).items()}
    keys, table = [*rating, *findings], np.empty((len(rating) + len(findings), len(changed)))
    for row, values in enumerate([*rating.values(), *findings.values()]):
        table[row] = values  # one value serves all designs if nothing reads the changed inputs
    differs = ~_same(table, table[:, :1])
    return {
        name: not all(_is_about(keys[row], name) for row in np.nonzero(differs[:, changed == name])[0])
        for name in columns
    }


def _has_effect(model: Model, design: Mapping[str, Any], name: str, catalogue: Catalogue, before: Rating) -> bool:
    declared, tried = model.input(name), False
    value = _current(model, design, name, catalogue, before)
    others = _other_values(declared, value, catalogue)
    for other in [np.array(others)] if declared.is_number and others else others:
        with suppress(InputError):  # such as an entry of the catalogue that lacks a property
            after = model.rate({**design, name: other}, catalogue)
            tried = True
            if _differs(before, after, name):
                return True
    return not tried


def _current(model: Model, design: Mapping[str, Any], name: str, catalogue: Catalogue, rating: Rating) -> Value | None:
    """The value that the design has: given, a default, a figure of the catalogue, or worked out by the model."""
    declared = model.input(name)
    value = design.get(name, declared.default_value)
    if value is not None:
        return declared.read(value) if isinstance(value, str | list) else value
    owner, _, key = name.rpartition(".")
    if owner in model.inputs and (entry := design.get(owner, model.inputs[owner].default_value)) in catalogue.entries:
        figure = catalogue.entries[entry].figures.get(key)
        return figure.value if figure else None
    return float(rating[name][0]) if name in rating and declared.is_number else None


def _other_values(declared: Input, value: Value | None, catalogue: Catalogue) -> list[Value]:
    if declared.is_word:
        return [word for word in declared.choices or catalogue.of_kind(declared.catalogue) if word != value]
    if isinstance(value, Table):
        return [Table({key: column * factor for key, column in value.columns.items()}) for factor in _FACTORS[:2]]
    if declared.columns:
        return []
    shown = float(declared.shown.from_si(float(value or 0.0))) if value is not None else 0.0
    tries = [shown * factor if shown and np.isfinite(shown) else factor for factor in _FACTORS]
    tries += [-each for each in tries] if not shown else []
    if declared.whole:
        tries = [shown + 1, shown - 1, *np.rint(tries)]
    values = (float(declared.shown.to_si(each)) for each in tries if each != shown)
    return [each for each in values if not any(declared.faults(np.array([each])))]


def _differs(before: Rating, after: Rating, name: str) -> bool:
    def concerning_others(keys: Iterable[str]) -> set[str]:
        return {key for key in keys if not _is_about(key, name)}

    outputs = concerning_others(before)
    if outputs != concerning_others(after):
        return True
    if concerning_others(before.faults | before.flags) != concerning_others(after.faults | after.flags):
        return True
    return not _same(np.array([after[key] for key in outputs]), np.array([before[key] for key in outputs])).all()


def _is_about(key: str, name: str) -> bool:
    """An output that only repeats the input is no effect, and neither is a flag on the input's own range."""
    return key == name or key.startswith(f"{name} is ")


def _same(after: Array, before: Array) -> Mask:
    return np.isclose(after, before, rtol=_ROUND_OFF, atol=0, equal_nan=True)
