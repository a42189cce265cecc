"""What the page can ask for. Each action takes one checked request, and returns data or a download."""

import threading
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import asdict
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from ...models.core.errors import InputError, unknown
from ...models.core.quantities import Stated
from ..definition import Definition
from ..execution.solving import with_settings
from ..studyfile.loader import load_definition
from . import downloads, fits, preview, results, sizing
from .downloads import Download
from .drafts import Draft, FormState
from .forms import study_form
from .jobs import Jobs
from .problems import Problem, problems_in_rating, sentence
from .ranking import Question, compare_arguments, ranking
from .sources import check_stored_run
from .workspace import Workspace, plain_name, without_time

Answer = dict[str, Any] | Download

_own_model = threading.Lock()  # loading one changes what Python imports, and it need not be safe for threads
_warnings: ContextVar[list[str]] = ContextVar("warnings")


class Request(BaseModel):
    """Each action reads the keys that concern it."""

    form: FormState = FormState(source="")
    question: Question = Question(name="", among=[])
    fit: fits.FitRequest = fits.FitRequest(kind="")
    duty: sizing.DutyRequest = sizing.DutyRequest()
    folder: str = ""
    name: str = ""
    row: int = 1
    suffix: str = ""


class _Faulty(Exception):
    """The form has `problems`, which are an answer and no failure of the request."""

    def __init__(self, problems: list[Problem]) -> None:
        self.problems = problems


def warm_up() -> None:
    """Load what the first rating needs, and send each warning to the request that caused it."""
    warnings.simplefilter("always", UserWarning)
    warnings.showwarning = _note_warning
    preview.first_design(load_definition("pinion-radii", {}))


def _note_warning(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
    if issubclass(category, UserWarning):
        _warnings.get([]).append(str(message))


def perform(workspace: Workspace, jobs: Jobs, name: str, body: bytes) -> Answer:
    actions = [action for action in vars(Actions) if not action.startswith("_")]
    if name not in actions:
        raise unknown("action", name, actions)
    try:
        request = Request.model_validate_json(body)
    except ValidationError as error:
        first = error.errors()[0]
        raise InputError(f"the request is not valid at {'.'.join(map(str, first['loc']))}: {first['msg']}.") from None
    _warnings.set([])
    draft = Draft(workspace, request.form) if request.form.source else None
    action: Callable[[], Answer] = getattr(Actions(workspace, jobs, request, draft), name)
    try:
        with _own_model if draft and draft.runs_code else nullcontext():
            return action()
    except _Faulty as faulty:
        return {"problems": [asdict(problem) for problem in faulty.problems]}


class Actions:
    """Each public method is an action."""

    def __init__(self, workspace: Workspace, jobs: Jobs, request: Request, draft: Draft | None) -> None:
        self._workspace, self._jobs, self._request, self._opened = workspace, jobs, request, draft

    def form(self) -> Answer:
        loaded = self._draft.load()
        if loaded.definition is None:
            raise _Faulty(loaded.problems[-1:])
        return study_form(self._draft, loaded.definition) | {"formats": downloads.formats(loaded.definition.model)}

    def first_design(self) -> Answer:
        return {"design": preview.first_design(self._study())}

    def rate(self) -> Answer:
        with self._design() as (study, design):
            rated = preview.rating(study, design)
        return rated | {"title": self._draft.title, "notes": list(dict.fromkeys([*study.notes, *_warnings.get()]))}

    def check(self) -> Answer:
        """As `rate`, without calling the model."""
        with self._design() as (study, design):
            return preview.unrated(study, design) | {"title": self._draft.title}

    def pictures(self) -> Answer:
        with self._design() as (study, design):
            return preview.pictures(study, design)

    def idle_inputs(self) -> Answer:
        with self._design() as (study, design):
            edited = [edit.name for edit in self._request.form.edits]
            return {"remarks": preview.idle_remarks(study, design, edited)}

    def rank(self) -> Answer:
        with self._design() as (study, design):
            return ranking(study, design, self._request.question)

    def export_design(self) -> Answer:
        if self._draft.document.get("constraints") or self._draft.document.get("formulas"):
            self._check_objectives()  # only a study file holds those, and it must have an objective
        with self._design() as (study, design):
            return downloads.export_draft(self._draft, preview.as_typed(study, design), self._request.suffix)

    def save(self) -> Answer:
        """As a study file in the workspace."""
        self._check_search()
        content = self._draft.as_file(self._workspace.root)
        path = self._workspace.write_new(".", f"{plain_name(self._request.name or self._draft.name)}.toml", content)
        return {"path": self._workspace.name_of(path)}

    def run(self) -> Answer:
        self._check_search()
        return self._start(self._draft.name, "run", [])

    def compare(self) -> Answer:
        with self._design() as (study, design):
            ranking(study, design, self._request.question)
            arguments = compare_arguments(study, design, self._request.question)
        self._check_objectives()
        chosen = [f"alternative={self._draft.alternative}"] * bool(self._draft.alternative)
        return self._start(f"{self._draft.name}-compare", "compare", arguments + chosen)

    def size_form(self) -> Answer:
        return sizing.size_form()

    def check_duty(self) -> Answer:
        return {"summary": " ".join([self._sizing().summary(), *dict.fromkeys(_warnings.get())])}

    def size(self) -> Answer:
        duty = self._sizing()
        if obstacles := duty.obstacles():
            raise _Faulty(obstacles)
        folder = self._workspace.new_result_folder("size")
        return {"folder": self._jobs.start(folder, "Sizing a gearbox", duty.arguments())}

    def catalogue_template(self) -> Answer:
        return downloads.catalogue_template(self._workspace)

    def fit_form(self) -> Answer:
        return fits.fit_form()

    def fit(self) -> Answer:
        request = self._request.fit
        if problems := fits.fit_problems(self._workspace, request):
            raise _Faulty(problems)
        arguments, file = fits.fit_arguments(self._workspace, request), Path(request.file)
        folder = self._workspace.new_result_folder(f"{file.stem}-fit")
        return {"folder": self._jobs.start(folder, f"Fit to {file.name}", arguments)}

    def status(self) -> Answer:
        return results.status(self._workspace, self._jobs, self._folder)

    def stop(self) -> Answer:
        self._jobs.stop(self._folder)
        return {}

    def resume(self) -> Answer:
        return {"folder": results.resume(self._workspace, self._jobs, self._folder)}

    def designs(self) -> Answer:
        """A run that cannot be opened here still has its report and its files."""
        try:
            with _own_model if check_stored_run(self._workspace, self._record) else nullcontext():
                return results.designs(self._record)
        except InputError as error:
            raise _Faulty([Problem(sentence(str(error)))]) from None

    def export_row(self) -> Answer:
        check_stored_run(self._workspace, self._record)
        name = without_time(self._folder.name)
        return downloads.export_row(self._workspace, self._folder, name, self._request.row, self._request.suffix)

    @property
    def _draft(self) -> Draft:
        if self._opened is None:
            raise InputError("the request names no study.")
        return self._opened

    @property
    def _folder(self) -> Path:
        return results.result_folder(self._workspace, self._request.folder)

    @property
    def _record(self) -> Path:
        return self._workspace.inside(self._folder / results.RECORD)

    def _sizing(self) -> sizing.Sizing:
        duty = sizing.Sizing(self._workspace, self._request.duty)
        if duty.problems:
            raise _Faulty(duty.problems)
        return duty

    def _study(self, alternative: str | None = None) -> Definition:
        loaded = self._draft.load(alternative)
        if loaded.problems or loaded.definition is None:
            raise _Faulty(loaded.problems)
        return loaded.definition

    @contextmanager
    def _design(self) -> Iterator[tuple[Definition, Mapping[str, Stated]]]:
        study = self._study()
        design, problems = preview.read_design(study, self._request.form.design)
        if problems:
            raise _Faulty(problems)
        with _as_problems(study):
            yield study, design

    def _check_objectives(self) -> None:
        if not self._draft.document.get("objectives"):
            raise _Faulty([Problem("Add an objective, such as the least mass.", "objectives")])

    def _check_search(self) -> None:
        """Whatever the command line would refuse before its search."""
        studies = [self._study(alternative) for alternative in self._draft.alternatives or [""]]
        self._check_objectives()
        if not self._draft.alternatives and not studies[0].variables:
            raise _Faulty([Problem('Nothing is varied. Switch on "Vary" for at least one input.', "variables")])
        try:
            with_settings(self._draft.whole(), {})
        except InputError as error:
            raise _Faulty([Problem(sentence(str(error)))]) from None
        for study in (study for study in studies if not study.own_models):
            with _as_problems(study):
                preview.rating(study, preview.read_design(study, {})[0])

    def _start(self, name: str, command: str, arguments: list[str]) -> Answer:
        """Write the study into a folder of its own, and run the command on it."""
        draft = self._draft
        folder = self._workspace.new_result_folder(name)
        (folder / results.STUDY).write_bytes(draft.as_file(folder))
        study = self._workspace.name_of(folder / results.STUDY)
        return {"folder": self._jobs.start(folder, draft.title, [command, study, *arguments])}


@contextmanager
def _as_problems(study: Definition) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise _Faulty(problems_in_rating(error, study.model.settable, str(study.origin))) from None
