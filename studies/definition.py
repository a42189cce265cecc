"""A checked study, and the problem that it poses to a search."""

from collections.abc import Callable, Collection, Container, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np

from ..models.core.arrays import Column
from ..models.core.catalogue import Catalogue, Entry
from ..models.core.errors import InputError, located, unknown
from ..models.core.model import EVERYTHING, Model
from ..models.core.pictures import Picture
from ..models.core.quantities import Input, Output, Quantity, Stated, Value
from ..models.core.rating import any_of
from ..optim.problem import DRAW, Constraint, Designs, Objective, Problem, Sampling, goal_names
from ..optim.uncertainty.reliability import main_column_names
from ..optim.variables import Listed, Space, Variable
from .model_errors import ModelError, failing_design, rated_past_errors
from .origin import Origin
from .uncertainty import Scatter, Uncertainty

ALTERNATIVE = "alternative"
"""The column that says to which of a study's alternatives a design belongs."""
ASKED = "asked:"
"""With an output's name after it, the name of an empty column by which a search asks for that output too."""


@dataclass(frozen=True)
class OwnModel:
    """A model of the user's. It comes from `files`, of which the main one has this `digest`, or is a `function`."""

    model: Model
    reference: str
    files: Mapping[Path, bytes] = field(default_factory=dict)
    digest: str = ""
    function: Callable[..., Any] | None = None


@dataclass(frozen=True)
class MovingLimit:
    """A limit on `name` that is another quantity. The constraint itself is on their difference.

    If it `is_relative`, that difference is a share of the limit.
    """

    name: str
    side: str
    formula: str
    is_relative: bool = False

    def value(self, limited: float, difference: float) -> float:
        """Of the limit, from that of `name` and that of the constraint."""
        if self.is_relative:
            return limited / (1 + difference) if difference != -1 else np.nan
        return limited + (difference if self.side == "max" else -difference)


@dataclass(frozen=True)
class Settings:
    """The table `[solver]`."""

    name: str
    seed: int
    max_evaluations: int
    front_size: int
    stop_early: bool


@dataclass(frozen=True)
class Definition:
    """Inputs and limits are in SI. Variables are in the units that people see, so that their steps stay round.

    `origin` names the study in messages. `document` is the study as written, after overrides.
    `own_models` are the user's own, under their places in the study. `changed` names the inputs that were overridden.
    `marks` holds labelled values for the axis of a goal or a variable. `start` is the design in use today, if any.
    `weights` has one for each objective if the user chose by them.
    `known` has a column for each variable, in its shown unit, of earlier designs to begin from.
    `former_variables` are those that were given a value, with the ranges that the study has for them.
    `notes` say what was passed over or assumed in reading the study.
    A study with `alternatives` is an `Alternatives`; each of them has its name in `alternative`.
    """

    name: str
    origin: Origin
    title: str
    model: Model
    own_models: Mapping[str, OwnModel]
    catalogue: Catalogue
    inputs: Mapping[str, Value]
    variables: Mapping[str, Variable]
    objectives: tuple[Objective, ...]
    constraints: tuple[Constraint, ...]
    marks: Mapping[str, Mapping[str, float]]
    start: Mapping[str, Stated]
    settings: Settings
    document: Mapping[str, Any]
    weights: tuple[float, ...] = ()
    uncertainty: Uncertainty = field(default_factory=Uncertainty)
    known: Mapping[str, Column] = field(default_factory=dict)
    moving_limits: Mapping[str, MovingLimit] = field(default_factory=dict)
    former_variables: Mapping[str, Variable] = field(default_factory=dict)
    changed: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    alternatives: Mapping[str, "Definition"] = field(default_factory=dict)
    alternative: str = ""

    def of(self, designs: Designs, row: int) -> "Definition":
        """The study that one of these designs was rated by: this one, or one of its alternatives."""
        return self

    @cached_property
    def scatter(self) -> Scatter:
        return Scatter(self.uncertainty, self.entries(), {*self.inputs, *self.variables, *self.model.linked})

    @property
    def goals(self) -> list[str]:
        return goal_names(self.objectives, self.constraints)

    @property
    def columns(self) -> list[str]:
        """The columns of a front."""
        limited = [limit.name for limit in self.moving_limits.values()]
        return list(dict.fromkeys([*self.variables, *self.goals, *limited]))

    def columns_of(self, front: Designs) -> list[str]:
        """Those, and the reliabilities if these designs were sampled."""
        return [*self.columns, *self.reliabilities(front)]

    def reliabilities(self, designs: Designs) -> list[str]:
        names = main_column_names(self.constraints)
        return names if self.scatter.dimensions and all(name in designs.values for name in names) else []

    def quantity(self, name: str) -> Quantity:
        found = quantity_named(self.model, name, name in self.variables)
        if isinstance(found, Output) and found.catalogue:
            return replace(found, words=tuple(self.catalogue.of_kind(found.catalogue)))
        return found

    def title_of(self, name: str) -> str:
        """What a page calls it: a declared quantity by its label and symbol, and anything else by its name."""
        declared = self.model.declares_outputs and (name in self.model.settable or name in self.model.outputs)
        return self.quantity(name).title if declared else name

    def measures_alike(self, other: "Definition", name: str) -> bool:
        return self.quantity(name).shown.dimension == other.quantity(name).shown.dimension

    def same_objectives(self, other: "Definition") -> bool:
        """Whether the other study's front has a column for each of these objectives."""
        return all(aim.name in other.columns and self.measures_alike(other, aim.name) for aim in self.objectives)

    def defaults(self, front: Designs | None) -> dict[str, Stated]:
        """The inputs left at their defaults, but for those of a part that these designs do not have."""
        outputs = self.model.outputs.values()
        absent = {item.group for item in outputs} - {
            item.group for item in outputs if not front or item.name in front.values
        }
        return {
            name: declared.default_value
            for name, declared in self.model.inputs.items()
            if declared.default_value is not None and declared.group not in absent
            if name not in self.inputs and name not in self.variables
        }

    def entries(self, front: Designs | None = None) -> Iterator[tuple[Input, Entry]]:
        """Each catalogue input that these designs have, with every entry that the search could choose for it."""
        options: dict[str, tuple[Stated, ...]] = {
            name: variable.options for name, variable in self.variables.items() if isinstance(variable, Listed)
        }
        options |= {name: (*options[name], value) for name, value in self.start.items() if name in options}
        fixed = {name: (value,) for name, value in {**self.defaults(front), **self.inputs}.items()}
        for name, declared in self.model.inputs.items():
            if declared.catalogue:
                for entry_id in options.get(name) or fixed.get(name, ()):
                    yield declared, self.catalogue.entry(declared.catalogue, str(entry_id))

    def rate(self, varied: Mapping[str, Column], wanted: Container[str] = EVERYTHING) -> Designs:
        """Rate designs that are given in SI, on top of the fixed inputs. What is not `wanted` is left out."""
        rate = partial(self._rate, wanted=wanted)
        if self.document.get("on_error") == "infeasible":
            return rated_past_errors(rate, varied, self.columns)
        try:
            return rate(varied)
        except ModelError as error:
            lines = [str(error)]
            if design := failing_design(rate, varied):
                values = (f"{name} = {self._written(name, column.item(0))}" for name, column in design.items())
                lines.append(f"The design was: {', '.join(values)}.")
            lines.append(
                "Correct the model, or return NaN for a design that cannot be rated. "
                'To count such designs as infeasible and go on, write on_error = "infeasible" beside model.'
            )
            raise ModelError("\n".join(lines)) from error.__cause__

    def _written(self, name: str, value: Stated) -> object:
        return self.model.input(name).write(value)

    def _rate(self, varied: Mapping[str, Column], wanted: Container[str]) -> Designs:
        given = {**self.inputs, **varied}
        with located(self.origin, is_key=False):
            rating = self.model.rate(given, self.catalogue, wanted)
            count = len(next(iter(varied.values()), [0]))
            values, faults, flags = (
                {name: column if len(column) == count else column.repeat(count) for name, column in part.items()}
                for part in (
                    {**{name: rating[name] for name in rating if name in wanted}, **varied},
                    rating.faults,
                    rating.flags,
                )
            )
            for name in varied.keys() & rating.keys():
                if name.startswith(self._own_prefixes) and not np.array_equal(varied[name], rating[name]):
                    raise InputError(f"the model returns '{name}', which is also a variable. Rename that output.")
            for name in self.columns:
                if name in values or name in self.variables or name not in wanted:
                    continue
                table = "objectives" if any(aim.name == name for aim in self.objectives) else "constraints"
                with located(f"{table}.{name}"):
                    values[name] = np.full(count, self._unreturned(name, given, values))
        return Designs(values, faults, flags)

    @cached_property
    def _own_prefixes(self) -> tuple[str, ...]:
        """What the names of the user's own models start with. In a study of one model that is empty."""
        own = {item.reference for item in self.own_models.values()}
        models = self.document.get("models") or {"": self.document.get("model")}
        return tuple(f"{name}." if name else "" for name, reference in models.items() if reference in own)

    @cached_property
    def _searched(self) -> Container[str]:
        """What a search needs of each design. A user's model gives all, so that no design of it is rated twice."""
        return EVERYTHING if self.own_models else frozenset(self.columns)

    def completed(self, designs: Designs) -> Designs:
        """Designs from a search, with every output and flag."""
        if self._searched is EVERYTHING or not len(designs):
            return designs
        whole = self.without_idle_caveats(
            self.rate({name: designs.values[name] for name in self.variables}), self.goals
        )
        notes = dict(sorted({**whole.notes, **designs.notes}.items()))
        return Designs({**whole.values, **designs.values}, designs.faults, notes)

    def without_idle_caveats(self, designs: Designs, used: Collection[str]) -> Designs:
        """These designs without the flags that concern only outputs that are not `used`."""
        idle = self.model.caveats - {text for name in used for text in self.model.output(name).caveats}
        return replace(designs, notes={text: where for text, where in designs.notes.items() if text not in idle})

    def pictures(self, design: Mapping[str, Stated]) -> list[Picture]:
        """The model's pictures of the design with these variables."""
        return self.model.pictures({**self.inputs, **{name: design[name] for name in self.variables}}, self.catalogue)

    def _unreturned(self, name: str, given: Mapping[str, Any], returned: Mapping[str, Column]) -> Any:
        """The value of a goal that the model did not return: an input, or an output that other designs may have."""
        if name in given:
            return given[name]
        if name in self.model.outputs:
            if not self.model.structure_inputs(name) & {*self.variables, *self.former_variables}:
                raise InputError("with these inputs the model has no such output. Remove this line.")
            return np.nan
        if name in self.model.inputs and self.model.inputs[name].default is not None:
            return self.model.inputs[name].default_value
        raise unknown("output", name, returned, "The model does not return it.")

    def rate_shown(self, decoded: dict[str, Column]) -> Designs:
        """Rate designs as a search gives them: in the units that people see, and perhaps each with a draw."""
        draws = [column for name, column in decoded.items() if name.startswith(DRAW)]
        asked = [name.removeprefix(ASKED) for name in decoded if name.startswith(ASKED)]
        names = (name for name in decoded if not name.startswith((DRAW, ASKED)))
        varied = {name: _in_si(self.model.input(name), decoded[name]) for name in names}
        if not draws:
            designs = self.rate(varied, frozenset([*self.columns, *asked]) if asked else self._searched)
            return self.without_idle_caveats(designs, self.goals) if self.own_models else replace(designs, notes={})
        scattered = self.scatter.applied(self.model, self.catalogue, {**self.inputs, **varied}, np.array(draws))
        try:
            designs = self.rate(varied | self._held(varied, len(draws[0])) | scattered, self._searched)
        except InputError as error:
            raise type(error)(
                f"{error}\nThis happened in a sample of [uncertainty], which may lie outside a variable's range."
            ) from None
        impossible = any_of(designs.faults, len(designs))
        values = {name: designs.values[name] for name in self.goals}
        for limit in (limit for limit in self.constraints if limit.if_present):  # what is absent meets its limit
            values[limit.name] = np.where(np.isnan(values[limit.name]), limit.sides[0][0], values[limit.name])
        return Designs({name: np.where(impossible, np.nan, column) for name, column in values.items()})

    def _held(self, varied: Mapping[str, Column], count: int) -> dict[str, Column]:
        """What the model sizes by, as it is without scatter. The samples of one design follow each other."""
        given = {*self.inputs, *varied}
        if not (names := [name for name, item in self.model.inputs.items() if item.held and name not in given]):
            return {}
        first = np.ones(count, bool)
        first[1:] = np.any([column[1:] != column[:-1] for column in varied.values()], axis=0)
        nominal = self.rate(
            {name: column[first] for name, column in varied.items()}, EVERYTHING if self.own_models else names
        ).values
        return {name: nominal[name][first.cumsum() - 1] for name in names if name in nominal}

    def variables_of(self, designs: Designs) -> dict[str, Column]:
        """The columns for `rate_shown` that give these designs again."""
        declared = {name: self.model.input(name) for name in self.variables}
        return {
            name: designs.values[name] if item.is_word else item.shown.from_si(designs.values[name])
            for name, item in declared.items()
        }

    def problem(self) -> Problem:
        start = {
            name: value if isinstance(value, str) else self.quantity(name).shown.from_si(value)
            for name, value in self.start.items()
        }
        optional = frozenset(name for name, declared in self.model.outputs.items() if declared.optional)
        optional |= frozenset(self.document.get("optional_outputs", ()))
        optional |= frozenset(self.document.get("formulas", ()))  # one that is no goal spoils no design
        sampling = Sampling(self.scatter.dimensions, self.uncertainty.samples) if self.scatter.dimensions else None
        space = Space(list(self.variables.values()))
        return Problem(
            space,
            self.objectives,
            self.constraints,
            self.rate_shown,
            optional,
            start,
            sampling,
            self.variables_of,
            self.known,
        )


def quantity_named(model: Model, name: str, is_variable: bool) -> Quantity:
    """What a name means as a goal or a column. Where it is both input and output, it is the output unless varied."""
    if is_variable or (name not in model.outputs and name in model.settable):
        return model.input(name)
    return model.output(name)


def _in_si(declared: Input, shown: Column) -> Column:
    return shown if declared.is_word else declared.shown.to_si(shown)
