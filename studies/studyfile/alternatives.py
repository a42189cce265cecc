"""The table `[alternatives]`: each is built as a study of its own, on top of what the study says."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from ...models.core.errors import InputError, at_key, located, unknown
from ...models.core.model import Model
from ...models.core.quantities import Input, Output
from ...optim.variables import Listed, Variable
from ..alternatives import Alternatives
from ..definition import ALTERNATIVE, Definition
from .building import Builder, Source, as_document, retitled
from .schema import AlternativeTable, SamplingTable, StudyTable, checked, dotted

_NAME = re.compile(r"[^\W_][\w .+-]{0,59}")
_VALUES = {"inputs": False, "variables": True, "formulas": False}  # and whether each entry is a table


def define_alternatives(
    table: StudyTable, source: Source, overrides: Mapping[str, object], free: Collection[str]
) -> Definition:
    """The study of all alternatives; or of one alone, if the overrides name it."""
    if ALTERNATIVE in overrides:
        return _one_alone(table, source, overrides, free)
    if isinstance(table.start, dict) and table.start:
        raise at_key("start", "a starting design belongs to one alternative. Move it to [alternatives.NAME.start].")
    shared = [*_shared(table), *overrides]
    builders = {name: _builder(name, table, source, overrides, free, shared) for name in table.alternatives}
    alternatives = {name: _define(name, builder) for name, builder in builders.items()}
    notes = [*(note for own in alternatives.values() for note in own.notes), *_passed_over(builders, shared)]
    return _combined(table, source, alternatives, overrides, list(dict.fromkeys(notes)))


def _one_alone(table: StudyTable, source: Source, overrides: Mapping[str, object], free: Collection[str]) -> Definition:
    """The alternative that the overrides name, as a study without alternatives."""
    if (name := str(overrides[ALTERNATIVE])) not in table.alternatives:
        raise unknown(ALTERNATIVE, name, table.alternatives)
    rest = {key: value for key, value in overrides.items() if key != ALTERNATIVE}
    builder = _builder(name, table, source, rest, free, [key for key in _shared(table) if key not in rest])
    own = _define(name, builder)
    notes = []
    if builder.passed_over:  # only the others can tell whether such a name is misspelt
        builders = {each: _builder(each, table, source, {}, (), _shared(table)) for each in table.alternatives}
        notes = _passed_over(builders, sorted(builder.passed_over))
    title = f"{own.title}: {name}"
    return replace(
        own,
        title=title,
        document={**own.document, "title": title},
        alternative="",
        own_models={place.partition("/")[2]: model for place, model in own.own_models.items()},
        notes=(*own.notes, *notes),
    )


def _passed_over(builders: Mapping[str, Builder], shared: Iterable[str]) -> list[str]:
    """A note for each shared name that some alternatives lack. One that all of them lack is refused."""
    notes = []
    for key in dict.fromkeys(shared):
        lacking = [name for name, builder in builders.items() if key in builder.passed_over]
        if len(lacking) == len(builders):
            with located(key):
                raise unknown("input", key, {name for builder in builders.values() for name in builder.input_names})
        if lacking:
            notes.append(f"{key} does not apply to {', '.join(lacking)}, whose model has no such input.")
    return notes


def _shared(table: StudyTable) -> list[str]:
    spreads = [key for key in dotted(table.uncertainty, of_tables=True) if key not in SamplingTable.model_fields]
    return [*dotted(table.inputs), *dotted(table.variables, of_tables=True), *spreads]


def _builder(
    name: str,
    study: StudyTable,
    source: Source,
    overrides: Mapping[str, object],
    free: Collection[str],
    shared: Collection[str],
) -> Builder:
    """Of one alternative, with its own tables laid over the study's."""
    with located(f"alternatives.{name}"):
        if not _NAME.fullmatch(name):
            raise InputError("write its name with up to 60 letters, digits, spaces and hyphens.")
        own = checked(AlternativeTable, study.alternatives[name])
        stated = {key for part, nested in _VALUES.items() for key in dotted(getattr(own, part), of_tables=nested)}
        merged: dict[str, Any] = {"alternatives": {}}
        for part, nested in _VALUES.items():
            common = dotted(getattr(study, part), of_tables=nested)
            kept = {key: value for key, value in common.items() if key not in stated}
            merged[part] = kept | dotted(getattr(own, part), of_tables=nested)
        for part in ("constraints", "uncertainty"):
            merged[part] = dotted(getattr(study, part), of_tables=True) | dotted(getattr(own, part), of_tables=True)
        if own.model_fields_set & {"model", "models"}:
            merged |= {"model": own.model, "models": own.models}
        merged |= {key: getattr(own, key) for key in own.model_fields_set - merged.keys()}
        source = replace(source, origin=replace(source.origin, alternative=name))
        table = study.model_copy(update=merged)
        return Builder(table, source, overrides, free, name, [key for key in shared if key not in stated])


def _define(name: str, builder: Builder) -> Definition:
    with located(f"alternatives.{name}"):
        definition = builder.definition()
        if ALTERNATIVE in definition.columns:
            raise InputError(f"the front gets a column '{ALTERNATIVE}', which the model has too. Rename it there.")
        return definition


def _combined(
    table: StudyTable,
    source: Source,
    alternatives: Mapping[str, Definition],
    overrides: Mapping[str, object],
    notes: Iterable[str],
) -> Alternatives:
    _check_columns(alternatives)
    studies = list(alternatives.values())
    first, settings = studies[0], studies[0].settings
    variables: dict[str, Variable] = {ALTERNATIVE: Listed(ALTERNATIVE, tuple(alternatives), ordered=False)}
    marks: dict[str, Mapping[str, float]] = {}
    for own in studies:
        variables |= {name: variable for name, variable in own.variables.items() if name not in variables}
        marks |= own.marks
    for key in table.marks.keys() - marks.keys() - overrides.keys():
        with located(f"marks.{key}"):
            raise unknown("objective, constraint or variable", key, first.columns)
    if table.solver.get("max_evaluations") is None:
        settings = replace(settings, max_evaluations=sum(own.settings.max_evaluations for own in studies))
    written = {
        name: {key: own.document[key] for key in AlternativeTable.model_fields if key in own.document}
        for name, own in alternatives.items()
    }
    emptied: dict[str, Any] = {key: field.default for key, field in AlternativeTable.model_fields.items()}
    title = retitled(table.title, dotted(table.inputs), overrides)
    return Alternatives(
        name=source.name,
        origin=source.origin,
        title=title or source.name,
        model=_declarations(alternatives),
        own_models={place: model for own in studies for place, model in own.own_models.items()},
        catalogue=source.catalogue,
        inputs={key: value for key, value in first.inputs.items() if all(_agree(own, first, key) for own in studies)},
        variables=variables,
        objectives=first.objectives,
        constraints=(),
        marks=marks,
        start={},
        settings=settings,
        document=as_document(table, **emptied, title=title, alternatives=written),
        weights=first.weights,
        changed=tuple(overrides),
        notes=tuple(notes),
        alternatives=alternatives,
    )


def _agree(one: Definition, other: Definition, key: str) -> bool:
    return key in one.inputs and one.document["inputs"][key] == other.document["inputs"][key]


def _check_columns(alternatives: Mapping[str, Definition]) -> None:
    """A column of the common front has one unit."""
    owners: dict[str, str] = {}
    for name, own in alternatives.items():
        for column in own.columns:
            other = alternatives[owners.setdefault(column, name)]
            kinds = [study.quantity(column) for study in (own, other)]
            words = [isinstance(kind, Input) and kind.is_word for kind in kinds]
            declared = own.model.declares_outputs and other.model.declares_outputs
            if words[0] != words[1] or (declared and not own.measures_alike(other, column)):
                units = [
                    "a name" if word else f"in {kind.unit}" if kind.unit else "a plain number"
                    for kind, word in zip(kinds, words, strict=True)
                ]
                raise at_key(
                    f"alternatives.{name}",
                    f"{column} is {units[0]} here and {units[1]} in {owners[column]}, so they cannot share a column. "
                    "Put one model under [models], which gives its names a prefix.",
                )


def _declarations(alternatives: Mapping[str, Definition]) -> Model:
    """A model that declares the quantities of every alternative. The first to have a name says what it means."""

    def refuse(**_: Any) -> Any:
        raise InputError(f"say which alternative is meant: {ALTERNATIVE}={' or '.join(alternatives)}.")

    choice = Input(ALTERNATIVE, meaning="Which of the study's alternatives it is", choices=tuple(alternatives))
    models = list({id(own.model): own.model for own in alternatives.values()}.values())
    inputs: dict[str, Input] = {}
    outputs: dict[str, Output] = {}
    for model in reversed(models):
        inputs |= model.inputs
        outputs |= model.outputs
    for own in reversed(list(alternatives.values())):
        inputs |= {name: own.model.inputs[name] for name in own.variables if name in own.model.inputs}
    for name, declared in inputs.items():
        namesakes = [model.inputs[name] for model in models if name in model.inputs]
        choices = dict.fromkeys(word for item in namesakes for word in item.choices) if declared.choices else ()
        inputs[name] = replace(declared, choices=tuple(choices), whole=all(item.whole for item in namesakes))
    found = Model(
        refuse,
        [choice, *inputs.values()],
        list(outputs.values()),
        sources=list(dict.fromkeys(line for model in models for line in model.sources)),
        assumptions=list(dict.fromkeys(line for model in models for line in model.assumptions)),
        pictures=refuse if any(model.drawing for model in models) else None,
    )
    for model in models:
        found.settable |= {name: item for name, item in model.settable.items() if name not in found.settable}
    found.name = ", ".join(dict.fromkeys(model.name for model in models))
    found.declares_outputs = all(model.declares_outputs for model in models)
    return found
