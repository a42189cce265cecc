"""Which layouts a duty gets, and the study that holds them."""

import re
import tomllib
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ...models.core.errors import InputError, at_key, located, unknown
from ...models.core.model import Model
from ...models.registry import built_in
from ..definition import Definition
from ..results.infeasibility import NoFeasibleDesign
from ..studyfile.catalogues import CatalogueFile, load_catalogue
from ..studyfile.loader import load_definition
from ..studyfile.mapping import as_written
from . import helical, planetary, spiroid
from .duty import DECLARED, Duty, check_complete, read_duty
from .plan import Line, Lines, Plan, at_least
from .pool import ESTIMATED
from .study_text import Draft, as_text

NAME = "size"
"""Of the study, and so of its result folder."""


class _Layout(NamedTuple):
    family: str
    model: str
    stages: int
    obstacle: Callable[[Duty], str]
    plan: Callable[[Duty], Plan]


LAYOUTS = {
    **{
        f"{family}-{stages}": _Layout(
            family, model, stages, partial(module.obstacle, stages=stages), partial(module.plan, stages=stages)
        )
        for family, model, module in [("helical", "gearbox", helical), ("planetary", "planetary_gearbox", planetary)]
        for stages in (1, 2, 3)
    },
    spiroid.NAME: _Layout(spiroid.NAME, "spiroid_reducer", 0, spiroid.obstacle, spiroid.plan),
}
FAMILIES = tuple(dict.fromkeys(layout.family for layout in LAYOUTS.values()))

_COST_OF_A_ROW, _COST_OF_AN_OUTPUT_TORQUE = 0.3, 1.5  # for the latter, a model builds a trial unit first
_PART = re.compile(r"(stage|shaft)(\d+)_")
_SETTING_THE_TEETH = (
    *("pinion_teeth", "wheel_teeth", "ring_teeth", "planet_teeth"),
    *("wheel_shift", "wheel_kind", "transverse_module", "diametral_pitch"),
)
# For an input that the user may fix: the variables and the usual values that it leaves without a meaning.
_SUPERSEDES = {
    "transverse_module": ("module",),
    "diametral_pitch": ("module",),
    "wheel_teeth": ("ratio", "teeth_short"),
    "wheel_shift": ("centre_distance", "teeth_short"),
    "ring_teeth": ("ratio",),
    "planet_teeth": ("planet_teeth_short",),
    "centre_distance": ("planet_shift",),
    "shaft_stress": ("wanted_shaft_safety",),
}


def draft_study(
    values: Mapping[str, object],
    layouts: str | Sequence[str] | None = None,
    catalogues: Sequence[CatalogueFile] = (),
    weights: Mapping[str, object] | None = None,
    solver: Mapping[str, object] | None = None,
) -> tuple[Draft, list[str]]:
    """The study for a duty, and notes on what was passed over in reading it.

    Raises InputError for a wrong duty, and NoFeasibleDesign if no layout reaches the ratio.
    """
    duty, asked = read_duty(values), _asked_for(layouts)
    _check_names(duty)
    check_complete(duty)
    reasons = _reasons_against(duty, asked)
    left_out = {name: reason for name, reason in reasons.items() if reason}
    if len(left_out) == len(asked):
        which = "no layout" if layouts is None else "no layout that was asked for"
        lines = [f"The ratio is the obstacle: {which} can give a ratio of {duty.ratio:.4g}."]
        if not any("ratio" in reason for reason in left_out.values()):
            lines = ["No layout that was asked for suits this duty."]
        raise NoFeasibleDesign("\n".join([*lines, *(f"  {name}: {reason}." for name, reason in left_out.items())]))
    tried = [name for name in asked if name not in left_out]
    notes = [*duty.notes, *_read_others(duty, tried, catalogues)]
    plans = [_with_others(LAYOUTS[name].plan(duty), duty) for name in tried]

    inputs = _shared([plan.inputs for plan in plans])
    # The search settles for each layout how many estimated bearings it needs.
    constraints = _without(_shared([plan.constraints for plan in plans]), [ESTIMATED])
    plans = [
        replace(plan, inputs=_without(plan.inputs, inputs), constraints=_without(plan.constraints, constraints))
        for plan in plans
    ]
    settings = {key: value for key, value in as_written(solver or {}).items() if value is not None}
    draft = Draft(
        title=_title(duty),
        inputs=inputs,
        constraints=constraints,
        plans=plans,
        given=[*duty.given, *duty.others],
        assumed=duty.assumed,
        left_out=left_out,
        solver={"name": "auto", "seed": 1, **settings},
        catalogues=[_catalogue_as_written(file) for file in catalogues],
        weights=as_written(weights or {}),
        rating_cost=_rating_cost(duty),
    )
    return draft, notes


def defined(draft: Draft) -> Definition:
    """As `tribopt run` would read it from the file."""
    return replace(load_definition(tomllib.loads(as_text(draft)), {}), name=NAME)


def _asked_for(layouts: str | Sequence[str] | None) -> list[str]:
    if layouts is None:
        return list(LAYOUTS)
    words = [str(word).strip().lower() for word in (layouts.split(",") if isinstance(layouts, str) else layouts)]
    known = list(dict.fromkeys([*FAMILIES, *LAYOUTS]))
    with located("layouts"):
        if not any(words):
            raise InputError(f"name at least one of {', '.join(FAMILIES)}.")
        for word in filter(None, words):
            if word not in known:
                raise unknown("layout", word, known)
    return [name for name, layout in LAYOUTS.items() if name in words or layout.family in words]


def _reasons_against(duty: Duty, asked: Sequence[str]) -> dict[str, str]:
    """For each layout why it is not tried, or an empty text. Given centre distances mean an existing housing."""
    reasons = {name: LAYOUTS[name].obstacle(duty) for name in asked}
    housed = [stage for stage in (1, 2, 3) if f"stage{stage}_centre_distance" in duty.given]
    if not housed or all(reasons.values()):
        return reasons
    able = [name for name in asked if not reasons[name]]
    family = next((LAYOUTS[name].family for name in able if LAYOUTS[name].stages), "")
    fitting = [name for name in able if LAYOUTS[name].family == family and LAYOUTS[name].stages >= max(housed)]
    fitting = [name for name in fitting if LAYOUTS[name].stages == len(housed)] or fitting
    if not fitting:
        raise at_key(
            f"stage{max(housed)}_centre_distance",
            f"no layout that is tried has this stage. Those are: {', '.join(able)}. Remove it, or ask for others.",
        )
    return reasons | {
        name: "it does not fit a housing with these centre distances" for name in able if name not in fitting
    }


def _takes(layout: _Layout, name: str) -> bool:
    """Whether the layout has this input, or a safety of this name."""
    model = built_in(layout.model)
    if part := _PART.match(name):
        # The last stage has no ratio of its own, since it takes what is left.
        stages, shafts = layout.stages - (name == f"{part[0]}ratio"), layout.stages + 1
        if int(part[2]) > (stages if part[1] == "stage" else shafts):
            return False
    return name in model.settable or _is_safety(model, name)


def _is_safety(model: Model, name: str) -> bool:
    return name.endswith("_safety") and name in model.outputs and name not in model.settable


def _check_names(duty: Duty) -> None:
    models = [built_in(name) for name in dict.fromkeys(layout.model for layout in LAYOUTS.values())]
    known = dict.fromkeys(DECLARED)
    for model in models:
        known |= dict.fromkeys([*model.settable, *(name for name in model.outputs if _is_safety(model, name))])
    for name in duty.others:
        if name == "stages":
            raise at_key(name, "each number of stages is a layout. Choose among them with: --layouts helical-2")
        if name == "output_power":
            raise at_key(name, "state the load as power, torque or output_torque.")
        if name not in known:
            error = unknown("name", name, known, "`tribopt size --help` lists those of a duty.")
            error.key = name
            raise error


def _read_others(duty: Duty, tried: Sequence[str], files: Sequence[CatalogueFile]) -> list[str]:
    """Checks each further value against the models, and says which layouts do not have it."""
    catalogue = load_catalogue(files)
    notes = list(catalogue.notes)
    for name, value in duty.others.items():
        takers = [layout for layout in tried if _takes(LAYOUTS[layout], name)]
        if not takers:
            raise at_key(name, f"no layout that is tried has it. Those are: {', '.join(tried)}. Remove it.")
        if name.endswith("_wheel_shift") and (teeth := name.replace("wheel_shift", "pinion_teeth")) not in duty.others:
            raise at_key(name, f"it takes the place of the centre distance, which sets the teeth. Give {teeth} too.")
        for model in (built_in(LAYOUTS[layout].model) for layout in takers):
            with located(name):
                if _is_safety(model, name):
                    DECLARED["pitting_safety"].read_number(value)
                else:
                    model.read(name, value, catalogue)
        if lacking := [layout for layout in tried if layout not in takers]:
            notes.append(f"{name} does not apply to {', '.join(lacking)}.")
    return notes


def _with_others(plan: Plan, duty: Duty) -> Plan:
    """A value that the user gave takes the place of the variable, or of the usual value, that says the same."""
    housing = {name: value for name, value in duty.given.items() if name.endswith("_centre_distance")}
    own = {name: value for name, value in {**housing, **duty.others}.items() if _takes(LAYOUTS[plan.name], name)}
    safeties = {name: at_least(own[name]) for name in own if _is_safety(built_in(plan.model), name)}
    fixed = {name: Line(value) for name, value in own.items() if name not in safeties}
    replaced = {*fixed}
    for name in fixed:
        prefix = part[0] if (part := _PART.match(name)) else ""
        replaced |= {prefix + other for other in _SUPERSEDES.get(name.removeprefix(prefix), ())}
    variables = _without(plan.variables, replaced)
    return replace(
        plan,
        inputs={**_without(plan.inputs, replaced), **fixed},
        variables=variables,
        teeth=None if any(name.endswith(_SETTING_THE_TEETH) for name in fixed) else plan.teeth,
        constraints={**_without(plan.constraints, fixed), **safeties},
        starts=[{name: design[name] for name in variables} for design in plan.starts],
    )


def _shared(tables: Sequence[Lines]) -> Lines:
    """The lines that all of them have."""
    return {name: line for name, line in tables[0].items() if all(table.get(name) == line for table in tables)}


def _without(lines: Lines, others: Container[str]) -> Lines:
    return {name: line for name, line in lines.items() if name not in others}


def _rating_cost(duty: Duty) -> float:
    rows = 1 if duty.spectrum is None else len(duty.spectrum.columns["torque"])
    return (1 + _COST_OF_A_ROW * (rows - 1)) * (_COST_OF_AN_OUTPUT_TORQUE if duty.load == "output_torque" else 1)


def _title(duty: Duty) -> str:
    load = (
        duty.shown(duty.load) + {"power": "", "torque": " at the input", "output_torque": " at the output"}[duty.load]
    )
    ratio = f"1:{duty.span:.4g}" if duty.increases else f"{duty.ratio:.4g}"
    return f"{'Speed increaser' if duty.increases else 'Gearbox'} for {load}, {duty.shown('speed')}, ratio {ratio}"


def _catalogue_as_written(file: CatalogueFile) -> object:
    """With its whole path, since a study's paths count from its own folder."""
    layout = {key: value for key, value in vars(file.layout).items() if value}
    path = Path(file.path).resolve().as_posix()
    return {"file": path, **as_written(layout)} if layout else path
