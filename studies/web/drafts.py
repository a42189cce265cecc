"""A study as it stands in the form: its source with the user's edits. An edit can never name a model."""

import copy
import json
import os
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal

import tomli_w
from pydantic import BaseModel

from ...models.core.catalogue import Catalogue
from ...models.core.errors import InputError
from ..definition import ALTERNATIVE, Definition
from ..origin import Origin
from ..studyfile import building
from ..studyfile.alternatives import define_alternatives
from ..studyfile.catalogues import load_catalogue, named_in_study
from ..studyfile.model_loader import ModelLoader
from ..studyfile.schema import FORMAT, StudyTable, checked
from .problems import Problem, missing_inputs, problems_of
from .sources import open_source
from .study_paths import machines, python_files, with_paths
from .workspace import Workspace, without_time

_MOST_PROBLEMS = 20


class Edit(BaseModel):
    """One entry of a table, of the study or of one `alternative`. A `value` of None removes it."""

    alternative: str = ""
    table: Literal["inputs", "variables", "formulas", "constraints", "objectives", "weights", "solver"]
    name: str
    value: Any = None


class FormState(BaseModel):
    """What the page sends. `design` has the variables of the one design that it shows, of the shown `alternative`."""

    source: str
    edits: list[Edit] = []
    title: str | None = None
    catalogues: list[Any] | None = None
    alternative: str = ""
    design: dict[str, str | int | float] = {}


@dataclass(frozen=True)
class Loaded:
    """With `problems`, the `definition` lacks the entries at fault. It is None if even that cannot be loaded."""

    definition: Definition | None
    problems: list[Problem]


class Draft:
    """`document` is the edited study. `alternative` is the one that the form shows, if the study has any."""

    def __init__(self, workspace: Workspace, state: FormState) -> None:
        self.workspace, self.state = workspace, state
        self.source = open_source(workspace, state.source)
        self.name = without_time(self.source.name)
        self.alternatives = list(self.source.document.get("alternatives", ()))
        first = next(iter(self.alternatives), "")
        self.alternative = state.alternative if state.alternative in self.alternatives else first
        self.document = with_paths(self._edited(), workspace.name_of)
        self.title: str = self.document.get("title") or self.name
        self.runs_code = bool(python_files(self.document))

    def load(self, alternative: str | None = None) -> Loaded:
        """Of the shown alternative, or of this one. It goes on past a faulty entry, so that every fault is found."""
        alternative = self.alternative if alternative is None else alternative
        document, free, problems = copy.deepcopy(self.document), list[str](), list[Problem]()
        own = [document, *([document["alternatives"][alternative]] if alternative else [])]
        while len(problems) < _MOST_PROBLEMS:
            try:
                return Loaded(self._define(document, {ALTERNATIVE: alternative} if alternative else {}, free), problems)
            except InputError as error:
                found = problems_of(error, own, alternative)
                problems += found
                faulty = [table for table in own if found[0].name in table.get(found[0].table, {})]
                if not faulty and not set(missing_inputs(error)) - set(free):
                    break
                for table in faulty:
                    del table[found[0].table][found[0].name]
                free += [problem.name for problem in found if problem.table in ("inputs", "variables")]
                self._drop_leftovers(document)
        return Loaded(None, problems)

    def whole(self) -> Definition:
        """With all its alternatives, as a run loads it."""
        return self._define(self.document, {}, ())

    def as_file(self, folder: Path) -> bytes:
        """An ordinary study file, to be written into `folder`."""

        def from_folder(path: str) -> str:
            return Path(os.path.relpath(self.workspace.root / path, folder)).as_posix()

        document = {"format": FORMAT} | with_paths(self.document, from_folder) | {"title": self.title}
        for machine in machines(document):
            for key in [key for key, value in machine.items() if value in ({}, [], None)]:
                del machine[key]
        return tomli_w.dumps(document).encode(errors="replace")

    def _define(self, document: Mapping[str, Any], overrides: Mapping[str, str], free: Collection[str]) -> Definition:
        table, root = checked(StudyTable, dict(document)), self.workspace.root
        files = named_in_study(table.catalogues, root)
        versions = tuple(file.path.stat().st_mtime_ns if file.path.exists() else 0 for file in files)
        catalogue = _catalogue(root, json.dumps(table.catalogues, default=str), versions)
        source = building.Source(self.name, Origin(self.name), catalogue, ModelLoader(root))
        if table.alternatives:
            return define_alternatives(table, source, overrides, free)
        return building.Builder(table, source, overrides, free).definition()

    def _edited(self) -> dict[str, Any]:
        state, document = self.state, copy.deepcopy(self.source.document)
        for edit in state.edits:
            machine = document.get("alternatives", {}).get(edit.alternative) if edit.alternative else document
            if machine is None:
                raise InputError(f"the study no longer has the alternative {edit.alternative}. Undo all changes.")
            table = machine.setdefault(edit.table, {})
            if edit.value is None:
                table.pop(edit.name, None)
            else:
                table[edit.name] = edit.value
        if state.catalogues is not None:
            document["catalogues"] = state.catalogues
        if title := state.title or self._title(document):
            document["title"] = title
        if state.edits:
            self._drop_leftovers(document)
        return document

    def _title(self, document: Mapping[str, Any]) -> str:
        """The source's, with the new value of any input that it quotes; or with a remark, if an old one stays."""
        before, after = self.source.document.get("inputs", {}), document.get("inputs", {})
        changed = {name: value for name, value in after.items() if value != before.get(name)}
        title = building.retitled(document.get("title", ""), before, changed)
        outdated = " ".join(str(value) for name, value in before.items() if value != after.get(name))
        return title + " (with changed inputs)" * bool(_numbers(title) & _numbers(outdated))

    def _drop_leftovers(self, document: dict[str, Any]) -> None:
        """Weights, marks and starting values of what is no longer an objective or a variable."""
        tables = ("objectives", "constraints", "variables")
        axes = {name for machine in machines(document) for table in tables for name in machine.get(table, ())}
        document["marks"] = {name: marks for name, marks in document.get("marks", {}).items() if name in axes}
        weights = document.get("weights", {})
        document["weights"] = {name: weights[name] for name in weights if name in document.get("objectives", ())}
        for machine in machines(document):
            start, shared = machine.get("start"), machine is document and self.alternatives
            variables = axes if shared else {*document.get("variables", ()), *machine.get("variables", ())}
            if isinstance(start, list):
                machine["start"] = [_only(row, variables) if isinstance(row, dict) else row for row in start]
            elif isinstance(start, dict) and start and not shared:
                kept = _only(self.source.document.get("inputs", {}) | start, variables)
                machine["start"] = kept if kept.keys() == variables else [kept]  # only a list may have gaps


def _numbers(text: str) -> set[str]:
    return set(re.findall(r"\d+(?:\.\d+)?", text.replace(",", "")))


def _only(row: Mapping[str, Any], names: Collection[str]) -> dict[str, Any]:
    return {name: value for name, value in row.items() if name in names}


@lru_cache(maxsize=8)
def _catalogue(root: Path, written: str, _versions: tuple[int, ...]) -> Catalogue:
    """Kept while its files stay as they are, since every keystroke loads the study again."""
    return load_catalogue(named_in_study(json.loads(written), root))
