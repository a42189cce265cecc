"""The design that a sweep or a comparison holds still."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ...models.core.errors import InputError, located
from ...optim.scoring import UNLIMITED
from ...optim.search import Outcome, Progress
from ..alternatives import CombinedOutcome
from ..definition import ALTERNATIVE, Definition
from ..execution.options import RunOptions
from ..execution.solving import solve
from ..results.decision import picked
from ..results.run_json.reading import read_run


def centred(
    definition: Definition,
    free: Collection[str],
    row: int | None,
    progress: Progress | None,
    found: Outcome | None = None,
) -> tuple[Definition, str]:
    """The study with no variables and without its `free` inputs, and a sentence on where its design came from.

    Variables that are neither given nor free come from a front: the one already `found`, the stored one of a
    run.json, or else that of a new search. `row` counts from 1; without it the recommended design is taken.
    """
    if definition.alternatives and ALTERNATIVE in free:
        raise InputError("alternatives have different variables, so only a search compares them. Use `tribopt run`.")
    inputs, origin = dict(definition.inputs), ""
    if any(name not in free for name in definition.variables):
        file, stored = definition.origin.source, definition.origin.is_stored_run
        outcome = found or (read_run(file).outcome if stored else solve(definition, RunOptions(progress)))
        if isinstance(outcome, CombinedOutcome) and not definition.alternatives:
            outcome = _of_alternative(definition, outcome)
        choice = picked(definition, outcome.costs, row)
        definition = definition.of(outcome.front, choice.row)
        for name in free:
            with located(definition.origin, is_key=False):
                definition.model.input(name)
        wanted = [name for name in definition.variables if name not in free]
        inputs = {**definition.inputs, **{name: outcome.front.values[name][choice.row].item() for name in wanted}}
        which = f"row {choice.row + 1}" + (
            ", the recommended design," if row is None and len(outcome.costs) > 1 else ""
        )
        origin = f"The variables that were not given are those of {which} on the {'stored ' * stored}front."
        origin += f" It belongs to the alternative {definition.alternative}." * bool(definition.alternative)
    elif row is not None:
        raise InputError(f"--row {row} has no effect, since no variable is left without a value. Remove it.")
    inputs = {key: inputs[key] for key in inputs if key not in free}
    former = {**definition.former_variables, **definition.variables}
    return replace(definition, inputs=inputs, variables={}, former_variables=former, start={}, known={}), origin


def own_study(definition: Definition, centre: Definition) -> Definition:
    """The study that the `centre` is a design of, with its variables: `definition`, or one of its alternatives."""
    return definition.alternatives.get(centre.alternative, definition)


def _of_alternative(definition: Definition, outcome: CombinedOutcome) -> Outcome:
    """The own front of the alternative that the user named."""
    name = definition.origin.alternative
    if name not in outcome.fronts:
        raise InputError(f"{definition.origin}: it has no feasible design. Give a value for each of its variables.")
    front = outcome.fronts[name]
    costs = [(-1 if aim.maximise else 1) * front.values[aim.name] for aim in definition.objectives]
    return replace(outcome, front=front, costs=np.column_stack(costs).clip(-UNLIMITED, UNLIMITED))
