"""Telling the user of the inputs that were given and change nothing."""

from collections.abc import Iterable, Mapping

from ...models.core.idle_inputs import idle_inputs
from ...models.core.quantities import Value
from ...optim.problem import Designs
from ..definition import Definition

_BOUNDING = ("ratio_tolerance",)  # these bound a search, even if its best designs keep well within them


def idle_inputs_in_words(definition: Definition, designs: Designs, rows: Iterable[int]) -> list[str]:
    """A sentence for each stated input that has no effect on any of these designs.

    A user's own model is not tried: it may be costly, and its author knows what it reads.
    """
    idle: dict[str, str] = {}
    acting: set[str] = set()
    for row in dict.fromkeys(rows):
        study = definition.of(designs, row)
        if study.own_models:
            return []
        stated = [name for name, value in study.inputs.items() if value != study.model.input(name).default_value]
        exempt = {*acting, *study.columns, *(_BOUNDING if study.variables else ())}
        stated = [name for name in stated if name not in exempt]
        design: Mapping[str, Value] = {
            **study.inputs,
            **{name: designs.values[name][row].item() for name in study.variables},
        }
        found = idle_inputs(study.model, design, stated, study.catalogue) if stated else []
        acting |= set(stated) - set(found)
        idle |= {name: study.model.input(name).only_if for name in found}
    which = "this design" if len(designs) == 1 else "the recommended design or the ends of the front"
    return [
        f"{name} is given, but it changes nothing in {which}."
        + f" It has an effect only if {condition}." * bool(condition)
        for name, condition in idle.items()
        if name not in acting
    ]
