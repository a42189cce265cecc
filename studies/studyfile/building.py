"""From the tables of a study to its definition: every name and value is checked against the model."""

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from keyword import iskeyword
from pathlib import Path
from typing import Any

from ...models.core.catalogue import Catalogue
from ...models.core.errors import InputError, at_key, located, unknown
from ...models.core.model import Model
from ...models.core.quantities import Input, Output, Quantity, Stated, Value
from ...optim.problem import Constraint, Objective, goal_names
from ...optim.variables import Variable
from ..composition.linked_model import LinkedModel, Part
from ..definition import Definition, OwnModel, quantity_named
from ..origin import Origin
from .formulas import Formulas, possible_inputs
from .model_loader import ModelLoader
from .schema import ConstraintTable, StudyTable, VariableTable, checked, dotted
from .sections import read_constraint, read_marks, read_weights
from .settings import read_settings
from .start import designs_in_file, read_known, read_start
from .table_inputs import names_a_table_file, rows_in_file
from .uncertainty import check_scatter, read_uncertainty
from .variables import read_variable, series_notes

_SENSES = {"min": False, "minimise": False, "minimize": False, "max": True, "maximise": True, "maximize": True}
# A stored study holds these keys only where it uses them.
_OPTIONAL_KEYS = (
    "model",
    "models",
    "vectorised",
    "on_error",
    "optional_outputs",
    "formulas",
    "alternatives",
    "former_variables",
)


@dataclass(frozen=True)
class Source:
    """Where a study comes from. `origin` names it in messages. Its paths count from the folder of `models`."""

    name: str
    origin: Origin
    catalogue: Catalogue
    models: ModelLoader = field(default_factory=ModelLoader)


def as_document(table: StudyTable, **replaced: Any) -> dict[str, Any]:
    """Without the catalogue files: a stored run and a worker get the entries themselves."""
    document = table.model_dump(exclude={"catalogues"}) | replaced
    return {key: value for key, value in document.items() if key not in _OPTIONAL_KEYS or value not in (None, {}, [])}


class Builder:
    """Builds a study of one machine. An override fixes an input or a variable. The caller supplies `free` inputs.

    In an `alternative`, a `shared` input, variable or spread is left out if the model does not have it, and is then
    named in `passed_over`.
    """

    def __init__(
        self,
        table: StudyTable,
        source: Source,
        overrides: Mapping[str, object],
        free: Collection[str] = (),
        alternative: str = "",
        shared: Collection[str] = (),
    ) -> None:
        self._table, self._source, self._alternative = table, source, alternative
        self._own_models: dict[str, OwnModel] = {}
        self._references: dict[str, str] = {}
        self._notes: list[str] = []
        fixed, varied = dotted(table.inputs), dotted(table.variables, of_tables=True)
        for key in fixed.keys() & varied.keys():
            raise at_key(f"variables.{key}", "it is also fixed under [inputs]. Remove it from one of the two.")
        self._written_formulas = dotted(table.formulas)
        stated = dict.fromkeys(free) | fixed | dict(overrides) | varied
        self._formulas = Formulas(self._parts(dict.fromkeys(possible_inputs(self._written_formulas, stated)) | stated))
        self._formulas.read(self._written_formulas, dotted(table.constraints, of_tables=True), fixed | varied)
        fixed = self._formulas.fixed | fixed | dict(overrides)
        self._model = model = self._formulas.model({*fixed, *varied, *free})
        self._notes += model.notes if isinstance(model, LinkedModel) else []
        self.passed_over = {key for key in shared if key not in model.settable and key not in model.linked}
        self._overrides = {key: overrides[key] for key in overrides if key not in self.passed_over}
        self._former = table.former_variables | {key: varied[key] for key in varied if key in self._overrides}
        self._fixed = {key: fixed[key] for key in fixed if key not in self.passed_over}
        self._varied = {key: varied[key] for key in varied if key not in self.passed_over and key not in overrides}
        self._free = free

    @property
    def input_names(self) -> Collection[str]:
        return self._model.settable.keys()

    def definition(self) -> Definition:
        table, model = self._table, self._model
        self._inputs = {key: self._input(key) for key in list(self._fixed)}
        self._variables = {key: self._variable(key, written) for key, written in self._varied.items()}
        objectives = [self._objective(key, sense) for key, sense in dotted(table.objectives).items()]
        constraints = [self._constraint(key, written) for key, written in self._formulas.constraints.items()]
        marks = self._marks([*goal_names(objectives, constraints), *self._variables])
        with located("start"):
            begun = self._start_as_written()
            start = read_start(model, begun, self._variables, self._source.catalogue) if isinstance(begun, dict) else {}
            known, notes = read_known(model, begun if isinstance(begun, list) else [], self._variables, self._overrides)
        with located("solver"):
            settings = read_settings(table.solver, self._variables, bool(start))
        model.require([*self._inputs, *self._variables, *self._free])
        with located("weights"):
            weights = read_weights(dotted(table.weights), objectives)
        spreads = {
            key: value
            for key, value in dotted(table.uncertainty, of_tables=True).items()
            if key not in self.passed_over
        }
        title = retitled(table.title, dotted(table.inputs), self._overrides)
        document = as_document(
            table,
            title=title,
            **({"models": self._references} if table.models else {"model": self._references[""]}),
            inputs=self._fixed,
            variables=self._varied,
            formulas={key: text for key, text in self._written_formulas.items() if key not in self._formulas.fixed},
            uncertainty=spreads,
            start=begun,
            former_variables=self._former,
            marks={key: written for key, written in table.marks.items() if key in marks},
        )
        study = Definition(
            name=self._source.name,
            origin=self._source.origin,
            title=title or self._source.name,
            model=model,
            own_models=self._own_models,
            catalogue=self._source.catalogue,
            inputs=self._inputs,
            variables=self._variables,
            objectives=tuple(objectives),
            constraints=tuple(constraints),
            marks=marks,
            start=start,
            settings=settings,
            document=document,
            weights=weights,
            known=known,
            moving_limits=self._formulas.moving_limits,
            former_variables=self._ranges_given_up(),
            changed=tuple(self._overrides),
            notes=(*self._source.catalogue.notes, *self._notes, *notes),
            alternative=self._alternative,
        )
        study = replace(study, uncertainty=read_uncertainty(spreads, study))
        check_scatter(study)
        return study

    def _ranges_given_up(self) -> dict[str, Variable]:
        """Of the variables that were given a value. A fault in such a line no longer matters."""
        ranges = {}
        for key, written in self._former.items():
            with suppress(InputError):
                table = checked(VariableTable, written)
                ranges[key] = read_variable(self._model, key, table, self._source.catalogue)
        return ranges

    def _parts(self, written: Mapping[str, object]) -> list[Part]:
        table = self._table
        if table.model is not None and table.models:
            raise at_key("models", "[models] is used in place of model. Keep one of the two.")
        if table.model is None and not table.models:
            raise at_key("model", "the key 'model' is missing. Write a line such as model = \"gear_pair\".")
        parts = []
        for name, reference in (table.models or {"": table.model}).items():
            with located(f"models.{name}" if table.models else "model"):
                if table.models and (not name.isidentifier() or iskeyword(name)):
                    raise InputError("formulas use this name, so write it with letters, digits and underscores only.")
                if not isinstance(reference, str):
                    raise InputError('name a model in quotes, such as "gear_pair" or "mine.py:brake".')
                parts.append(Part(name, self._load(name, reference, written)))
        for key in ("vectorised", "on_error", "optional_outputs"):
            if getattr(table, key) not in (None, []) and not self._own_models and not self._alternative:
                raise at_key(key, "this key is for your own model, and the study has none. Remove it.")
        return parts

    def _load(self, name: str, reference: str, written: Mapping[str, object]) -> Model:
        prefix, place = f"{name}." * bool(name), "/".join(filter(None, (self._alternative, name)))
        own = {key.removeprefix(prefix): value for key, value in written.items() if key.startswith(prefix)}
        found = self._source.models.load(place, reference, own, self._table.vectorised is not False)
        if isinstance(found, Model):
            self._references[name] = reference
            return found
        self._own_models[place], self._references[name] = found, found.reference
        return found.model

    def _input(self, key: str) -> Value:
        overridden, written = key in self._overrides, self._fixed[key]
        with located(key if overridden else f"inputs.{key}"):
            declared = self._model.input(key)
            if declared.columns and names_a_table_file(written):
                folder = Path() if overridden else self._source.models.folder
                written, notes = rows_in_file(declared, folder / str(written).strip().replace("\\", "/"))
                self._fixed[key] = written
                self._notes += notes
            if isinstance(written, dict | list) and not declared.columns:
                raise InputError("an input takes one value. To vary it, move it to [variables].")
            return self._model.read(key, written, self._source.catalogue)

    def _variable(self, key: str, written: object) -> Variable:
        with located(f"variables.{key}"):
            declared, table = self._model.input(key), checked(VariableTable, written)
            variable = read_variable(self._model, key, table, self._source.catalogue)
            self._notes += series_notes(declared, table)
            return variable

    def _goal(self, key: str) -> Quantity:
        model = self._model
        defaults = (name for name, item in model.inputs.items() if item.default is not None)
        known = [*model.outputs, *self._variables, *self._inputs, *defaults]
        if model.declares_outputs and key not in known:
            raise unknown("output", key, known, model.hint("outputs"))
        quantity = quantity_named(model, key, key in self._variables)
        if isinstance(quantity, Input) and not quantity.is_number:
            raise InputError("this is a name or a table, not a number, so it cannot be an objective or a constraint.")
        return quantity

    def _objective(self, key: str, sense: object) -> Objective:
        with located(f"objectives.{key}"):
            try:
                self._goal(key)
            except InputError as error:
                common = " Every alternative must give every objective: add it under its formulas."
                raise InputError(f"{error}{common * bool(self._alternative)}") from None
            if str(sense).lower() not in _SENSES:
                raise InputError(f'{sense!r} is not a direction. Write "min" or "max".')
            return Objective(key, _SENSES[str(sense).lower()])

    def _constraint(self, key: str, written: Any) -> Constraint:
        moving = self._formulas.moving_limits.get(key)
        with located(f"constraints.{moving.name if moving else key}"):
            quantity = self._goal(key)
            if moving:
                written = written | {moving.side.replace("max", "min"): quantity.shown.write(0.0)}
            constraint = read_constraint(quantity, checked(ConstraintTable, written))
        varying = self._model.structure_inputs(key) & {*self._variables, *self._former, *self._free}
        return replace(constraint, if_present=bool(varying and isinstance(quantity, Output) and quantity.optional))

    def _marks(self, axes: Collection[str]) -> dict[str, dict[str, float]]:
        marks = {}
        for key, written in self._table.marks.items():
            with located(f"marks.{key}"):
                if key in axes:
                    marks[key] = read_marks(self._goal(key), written)
                elif key not in self._overrides and not self._alternative:
                    raise unknown("objective, constraint or variable", key, axes)
        return marks

    def _start_as_written(self) -> dict[str, Stated] | list[Any]:
        """One design, or a list of them. A file is read here, so that a stored run does not need it."""
        written = self._table.start
        if isinstance(written, str):
            declared = [self._model.input(name) for name in self._variables]
            path = self._source.models.folder / written.replace("\\", "/")
            return designs_in_file(path, declared, self._alternative) if declared else []
        if isinstance(written, list):
            return [dotted(row) if isinstance(row, dict) else row for row in written]
        if not isinstance(written, dict):
            raise InputError('write [start] with a line for each variable, or start = "results/old/pareto.csv".')
        return {key: value for key, value in dotted(written).items() if key not in self._overrides}


def retitled(title: str, written: Mapping[str, object], overrides: Mapping[str, object]) -> str:
    """A title that quotes an input, as "15 kW" or "ratio 16", quotes its new value once that is overridden."""
    for name in (name for name in overrides if name in written):
        old, new = str(written[name]), str(overrides[name])
        lead = "" if re.search(r"[^\W\d]", old) else f"{name.replace('_', ' ')} "
        title = re.sub(rf"(?<![\w.]){re.escape(lead + old)}(?!\w|\.\d)", (lead + new).replace("\\", "\\\\"), title)
    return title
