"""Finding a study: in a file, among the shipped ones, in a stored run, or in a program's mapping."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...models.core.catalogue import Catalogue, read_catalogue
from ...models.core.errors import InputError, at_key, located, unknown
from ...models.core.model import Function
from ..definition import Definition
from ..origin import Origin
from ..shipped import shipped_studies
from .alternatives import define_alternatives
from .building import Builder, Source
from .catalogues import CatalogueFile, load_catalogue, named_in_study
from .mapping import as_written, with_references
from .model_loader import ModelLoader, absent_models, own_model_record
from .schema import StudyTable, check_format, checked
from .text import read_document

_DAMAGED = "this is not a whole run.json of tribopt. Run the study's file again."


def is_study_file(name: str) -> bool:
    return name.lower().endswith((".toml", ".json")) or (Path(name).is_file() and not name.endswith(".py"))


def find_study(source: str | Path) -> Path:
    """A file of that name if there is one, else the shipped study."""
    path, shipped = Path(source), shipped_studies()
    if str(source) in shipped and not path.is_file():
        return shipped[str(source)]
    if path.is_dir():
        raise InputError(f"{source}: this is a folder. Name a study file, or the run.json of a result.")
    if not path.exists():
        nearby = [str(file) for file in sorted(path.parent.glob("*.toml"))]
        raise unknown("study or file", str(source), [*shipped, *nearby], "`tribopt list` shows the shipped studies.")
    return path


def catalogue_files(paths: Sequence[str | Path] | str | Path) -> list[CatalogueFile]:
    """As a Python program names them: one path, or several."""
    return [CatalogueFile(Path(path)) for path in ([paths] if isinstance(paths, str | Path) else paths)]


def load_definition(
    source: str | Path | Mapping[str, Any],
    overrides: Mapping[str, object],
    catalogues: Sequence[CatalogueFile] = (),
    free: Collection[str] = (),
) -> Definition:
    """A study file, a shipped study, the study that a run.json holds, or a mapping with a study file's keys.

    An override fixes an input or a variable. `catalogues` join those that the study names.
    The caller will supply the `free` inputs.
    """
    overrides = as_written(overrides)
    if isinstance(source, Mapping):
        document, functions = with_references(source)
        check_format(document)
        return _from_document(
            document, "study", "study", ModelLoader(functions=functions), None, catalogues, overrides, free
        )
    path = find_study(source)
    with located(source, is_key=False):
        document, name, stored = read_document(path), path.stem, None
        check_format(document)
        if path.suffix.lower() == ".json":
            record = document
            document, name, stored = _from_record(record)
            for _, why in _absent(record).values():
                raise InputError(why)
        return _from_document(
            document, name, str(source), ModelLoader(path.parent), stored, catalogues, overrides, free
        )


def model_definition(
    model: str | Function,
    inputs: Mapping[str, object],
    free: Collection[str] = (),
    catalogues: Sequence[CatalogueFile] = (),
) -> Definition:
    """A model with one design, as a study that seeks nothing. The caller will supply the `free` inputs."""
    document, functions = with_references({"model": model})
    reference = document["model"]
    source = Source(
        reference.rpartition(":")[2], Origin(reference), load_catalogue(catalogues), ModelLoader(functions=functions)
    )
    with located(reference, is_key=False):
        return _define(StudyTable(model=reference, title=reference), source, as_written(inputs), free)


def define_again(
    document: Mapping[str, Any], origin: Origin, catalogue: Catalogue, models: ModelLoader | None = None
) -> Definition:
    """From the `document` of a definition, in another process."""
    with located(origin, is_key=False):
        return _define(
            checked(StudyTable, dict(document)), Source(str(origin), origin, catalogue, models or ModelLoader()), {}
        )


def redefined(definition: Definition, overrides: Mapping[str, object], free: Collection[str]) -> Definition:
    """The same study with further overrides. It is refused if a model's file is no longer what it was loaded from."""
    in_files = {place: own for place, own in definition.own_models.items() if not own.function}
    if any(not own.files for own in in_files.values()):
        raise InputError(f"{definition.origin}: its model is gone or has changed since this run. Run the study again.")
    for _, why in absent_models({"own_models": {key: own_model_record(own) for key, own in in_files.items()}}).values():
        raise InputError(why)
    functions = {own.reference: own.function for own in definition.own_models.values() if own.function}
    source = Source(definition.name, definition.origin, definition.catalogue, ModelLoader(functions=functions))
    with located(definition.origin, is_key=False):
        return _define(checked(StudyTable, dict(definition.document)), source, as_written(overrides), free)


def stored_definition(record: Mapping[str, Any], origin: str) -> Definition:
    """The study of a run.json. Its stored declaration takes the place of a user's model that is no longer the same."""
    study, name, stored = _from_record(record)
    source = Source(name, Origin(origin), load_catalogue([], stored), ModelLoader(absent=_absent(record)))
    definition = _define(checked(StudyTable, study), source, {})
    return replace(definition, changed=tuple(name for name in record.get("changed", ()) if name in definition.inputs))


def _from_document(
    document: dict[str, Any],
    name: str,
    origin: str,
    models: ModelLoader,
    stored: Catalogue | None,
    catalogues: Sequence[CatalogueFile],
    overrides: Mapping[str, object],
    free: Collection[str],
) -> Definition:
    table = checked(StudyTable, document)
    if not table.objectives:
        raise at_key("objectives", 'there is none. Add [objectives] with a line such as mass = "min".')
    named = [table.catalogues] if isinstance(table.catalogues, str) else table.catalogues
    catalogue = load_catalogue([*named_in_study(named, models.folder), *catalogues], stored)
    return _define(table, Source(name, Origin(origin), catalogue, models), overrides, free)


def _define(
    table: StudyTable, source: Source, overrides: Mapping[str, object], free: Collection[str] = ()
) -> Definition:
    if table.alternatives:
        return define_alternatives(table, source, overrides, free)
    return Builder(table, source, overrides, free).definition()


def _absent(record: Mapping[str, Any]) -> dict[str, tuple[Mapping[str, Any] | None, str]]:
    try:
        return absent_models(record)
    except (KeyError, TypeError, AttributeError):
        raise InputError(_DAMAGED) from None


def _from_record(record: Mapping[str, Any]) -> tuple[dict[str, Any], str, Catalogue]:
    """A stored run repeats with the catalogue entries that it used, whatever the shipped ones are today."""
    try:
        study, name, stored = dict(record["study"]), Path(record["name"]).name, read_catalogue(record["catalogue"])
    except (KeyError, TypeError, AttributeError):
        raise InputError(_DAMAGED) from None
    return study, name, stored
