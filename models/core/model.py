"""A model: a function of arrays together with its declaration."""

import inspect
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from .arrays import Array
from .batch import Batch, Defaults, Rows
from .catalogue import PROPERTIES, Catalogue, shipped_catalogue
from .documentation import InstanceDoc
from .errors import InputError, unknown
from .memory import keep_freed_memory
from .pictures import Picture
from .quantities import Input, Output, Value
from .rating import Rating, any_of, gather, that_apply
from .submodels import inherited, record_call, recording_calls
from .wanted import EVERYTHING as EVERYTHING
from .wanted import among

Function = Callable[..., Mapping[str, Any]]
Drawing = Callable[..., Sequence[Picture]]

# Rows rated at once: enough to hide the cost of a call, and few enough to bound the memory.
_CHUNK = 16384


class Model:
    __doc__ = InstanceDoc(
        """A declared model. Call it with numbers or arrays in SI, text such as `"3 mm"`, pint quantities and ids.

        The call returns a `Rating`. The outputs of a design that cannot exist are NaN, so a model built on this one
        cannot take them for real by mistake. `help` of a model lists its inputs and outputs.
        """
    )

    linked: frozenset[str] = frozenset()
    """Inputs that get their values from formulas, in a model that is made of others."""

    def __init__(
        self,
        function: Function,
        inputs: Sequence[Input],
        outputs: Sequence[Output],
        *,
        sources: Sequence[str] = (),
        assumptions: Sequence[str] = (),
        uniform: str = "",
        broadcasts: bool = False,
        pictures: Drawing | None = None,
        selective: bool = False,
        uses_catalogue: bool = False,
    ) -> None:
        for quantity in (*inputs, *outputs):
            quantity.check()
        self.function, self.drawing = function, pictures
        self.name: str = getattr(function, "__name__", "model")
        self.summary = (inspect.getdoc(function) or "").split("\n\n")[0].replace("\n", " ")
        self.inputs = {declared.name: declared for declared in inputs}
        self.outputs = {declared.name: declared for declared in outputs}
        self.declares_outputs = bool(outputs)
        self.caveats = {text for declared in outputs for text in declared.caveats}
        self.sources = tuple(sources)
        self.assumptions = tuple(assumptions)
        self.uniform, self._broadcasts = uniform, broadcasts
        self.selective, self.uses_catalogue = selective, uses_catalogue
        self.settable = self.inputs | {dotted.name: dotted for declared in inputs for dotted in _dotted(declared)}
        """Every name that takes a value: the inputs, and the dotted properties of the catalogue inputs."""

    def __repr__(self) -> str:
        return f"<model {self.name}>"

    def __call__(self, **given: Any) -> Rating:
        rating = self.rate(given)
        if rating.faults:
            impossible = any_of(rating.faults, len(next(iter(rating.faults.values()))))
            outputs = {name: np.where(impossible, np.nan, values) for name, values in rating.items()}
            rating = Rating(outputs, faults=rating.faults, flags=rating.flags)
        record_call(self.name, rating, self.caveats)
        return rating

    def input(self, name: str) -> Input:
        """The declaration of an input or of a dotted property."""
        if name in self.settable:
            return self.settable[name]
        if name in self.outputs:
            raise InputError(f"'{name}' is an output of {self.name}: it can be an objective or a constraint only.")
        raise unknown("input", name, self.settable, self.hint("inputs"))

    def hint(self, what: str) -> str:
        """Where to look up its inputs or outputs."""
        return f"`tribopt show {self.name}` lists the {what}."

    def structure_inputs(self, output: str) -> set[str]:
        """The inputs that decide whether a design has this output at all, such as a count of stages."""
        return {self.uniform} - {""}

    def output(self, name: str) -> Output:
        """The declaration of an output; a plain number if the function returns it undeclared."""
        return self.outputs.get(name) or Output(name)

    def read(self, name: str, value: object, catalogue: Catalogue) -> Value:
        """One value for one input, as the user wrote it: checked, and in SI."""
        declared = self.input(name)
        result = declared.read(value)
        if declared.catalogue:
            catalogue.entry(declared.catalogue, str(result))
        return result

    def require(self, names: Sequence[str]) -> None:
        """Refuse a set of names that leaves out a required input."""
        missing = [declared for name, declared in self.inputs.items() if declared.required and name not in names]
        if missing:
            wanted = ", ".join(map(_with_unit, missing))
            choices = "".join(f" It also needs {' or '.join(map(_with_unit, group))}." for group in self._unmet(names))
            raise InputError(f"{self.name} needs a value for {wanted}.{choices}")

    def _unmet(self, names: Sequence[str]) -> Iterator[list[Input]]:
        """The groups of inputs that stand in for each other, as in `otherwise="from power"`, of which none is given."""
        seen = set(names)
        derived = {name for name, declared in self.inputs.items() if declared.otherwise.startswith("from ")}
        for name, declared in self.inputs.items():
            prefix = name[: name.rfind(".") + 1]
            others = [prefix + other for other in declared.otherwise.removeprefix("from ").split(" or ")]
            if all(other in derived for other in (name, *others)):
                if not seen & {name, *others}:
                    yield [self.inputs[each] for each in (name, *others)]
                seen |= {name, *others}

    def rate(
        self, given: Mapping[str, Any], catalogue: Catalogue | None = None, wanted: Container[str] = EVERYTHING
    ) -> Rating:
        """Rate a batch. Unlike a call, this keeps the meaningless outputs of designs that cannot exist.

        If only some outputs are `wanted`, the others and all flags may be left out.
        """
        batch, context = self._batch(given, catalogue), self._context(catalogue, wanted)
        if not batch.count:
            return Rating({name: np.empty(0) for name in self.outputs})
        keep_freed_memory()
        parts = [(rows, self._rate_rows(batch, rows, size, context, wanted)) for rows, size in self._parts(batch)]
        return parts[0][1] if len(parts) == 1 else gather(parts, batch.count)

    def pictures(self, given: Mapping[str, Any], catalogue: Catalogue | None = None) -> list[Picture]:
        """The model's pictures of one design."""
        if self.drawing is None:
            return []
        arguments = self.arguments(given, catalogue)
        with np.errstate(all="ignore"):
            drawn = self.drawing(**arguments)
        if not isinstance(drawn, Sequence) or not all(isinstance(picture, Picture) for picture in drawn):
            raise InputError(f"the pictures of {self.name} must be returned as a list of Picture.")
        return list(drawn)

    def arguments(self, given: Mapping[str, Any], catalogue: Catalogue | None = None) -> dict[str, Any]:
        """What its function and its pictures are called with, for one design."""
        batch = self._batch(given, catalogue)
        if batch.count != 1:
            raise InputError("pictures show one design: give one value for each input.")
        return dict.fromkeys(self.inputs) | batch.arguments(slice(None), 1) | self._context(catalogue, EVERYTHING)

    @cached_property
    def _defaults(self) -> Defaults:
        return Defaults(self.inputs, self.settable)

    @cached_property
    def _ranged_outputs(self) -> list[Output]:
        return [declared for declared in self.outputs.values() if declared.valid_ends]

    def _context(self, catalogue: Catalogue | None, wanted: Container[str]) -> dict[str, Any]:
        """The arguments that the function has asked for beside its inputs."""
        context: dict[str, Any] = {"wanted": wanted} if self.selective else {}
        if self.uses_catalogue:
            context["catalogue"] = catalogue or shipped_catalogue()
        return context

    def _batch(self, given: Mapping[str, Any], catalogue: Catalogue | None) -> Batch:
        values = {name: value for name, value in given.items() if value is not None}
        for name in values.keys() - self.settable.keys():
            try:
                self.input(name)
            except InputError as error:
                error.key = name
                raise
        if not all(name in values for name in self._defaults.required):
            self.require(list(values))
        return Batch(self.settable, self._defaults, values, catalogue or shipped_catalogue())

    def _parts(self, batch: Batch) -> Iterator[tuple[Rows, int]]:
        """The rows of each call of the function, and how many they are."""
        deciding = batch.columns.get(self.uniform, np.zeros(1))
        if len(deciding) == 1:
            for start in range(0, batch.count, _CHUNK):
                yield slice(start, start + _CHUNK), min(_CHUNK, batch.count - start)
            return
        groups = np.unique(deciding, return_inverse=True)[1]
        for group in range(groups.max() + 1):
            members = np.flatnonzero(groups == group)
            for rows in np.split(members, range(_CHUNK, len(members), _CHUNK)):
                yield rows, len(rows)

    def _rate_rows(
        self, batch: Batch, rows: Rows, count: int, context: Mapping[str, Any], wanted: Container[str]
    ) -> Rating:
        arguments = dict.fromkeys(self.inputs) | batch.arguments(rows, 1 if self._broadcasts else count)
        with np.errstate(all="ignore"), recording_calls() as calls:
            returned = self.function(**arguments, **context)
        outputs = self._outputs(returned, count, wanted)
        findings = [returned] if isinstance(returned, Rating) else []
        if others := [call for call in calls if call[1] is not returned]:
            findings.append(inherited(others, outputs, count))

        faults = dict(batch.faults(rows))
        # With an impossible input, whatever else the function finds is noise.
        sound = ~any_of(faults, count) if faults else None
        for found in findings:
            faults |= {
                why: where if sound is None else np.where(sound, where, 0.0) for why, where in found.faults.items()
            }
        if wanted is not EVERYTHING:
            return Rating(outputs, faults=that_apply(faults, count, float))

        flags = dict(batch.flags(rows))
        for declared in self._ranged_outputs:
            if declared.name in outputs and declared.name not in batch.columns:
                flags.update(declared.flags(outputs[declared.name]))
        for found in findings:
            flags |= found.flags
        for _, _, caveats in calls:
            flags = {text: where for text, where in flags.items() if text in self.caveats or text not in caveats}
        return Rating(outputs, faults=that_apply(faults, count, float), flags=that_apply(flags, count, bool))

    def _outputs(self, returned: object, count: int, wanted: Container[str]) -> dict[str, Array]:
        """The wanted ones, in the order of their declaration."""
        if not isinstance(returned, Mapping):
            raise InputError(
                f"{self.name} returned {type(returned).__name__}. Return a mapping of names to arrays, "
                "such as {'mass': mass}."
            )
        given = {str(name): values for name, values in returned.items()}
        outputs = {}
        for name in among(self.outputs, wanted):
            if name in given:
                outputs[name] = self._numbers(name, given.pop(name), count)
            elif not self.outputs[name].optional:
                raise InputError(f"{self.name} declares the output '{name}' but does not return it.")
        return outputs | {name: self._numbers(name, given[name], count) for name in among(given, wanted)}

    def _numbers(self, name: str, values: Any, count: int) -> Array:
        if type(values) is np.ndarray and values.shape == (count,) and values.dtype == float:
            return values
        try:
            numbers = np.asarray(values)
            if numbers.dtype.kind == "c":
                numbers = np.where(numbers.imag == 0, numbers.real, np.nan)
            numbers = numbers.astype(float, copy=False)
            return numbers if numbers.shape == (count,) else np.full(count, numbers)
        except (TypeError, ValueError):
            raise InputError(
                f"{self.name} must return one number for each design in '{name}': an array of length {count}."
            ) from None


def model(
    *,
    inputs: Sequence[Input],
    outputs: Sequence[Output],
    sources: Sequence[str] = (),
    assumptions: Sequence[str] = (),
    uniform: str = "",
    broadcasts: bool = False,
    pictures: Drawing | None = None,
    selective: bool = False,
    uses_catalogue: bool = False,
) -> Callable[[Function], Model]:
    """Declare a function as a model. It gets each input as a keyword array in coherent SI, one element a design.

    Parameters
    ----------
    inputs, outputs
        What the function takes, and what it returns in a mapping or a `Rating`. Their units are those shown to people.
    sources, assumptions
        The methods that it follows, and the estimates built into it. Reports list both.
    uniform
        An input that decides the structure of the calculation: each call gets one value of it only.
    broadcasts
        An input that all designs share then arrives with one element, which is faster.
    pictures
        A function that takes the same arguments for one design, and returns a list of `Picture` for the report.
    selective
        The function then also gets `wanted`, and may skip each output for which `name in wanted` is false. Its faults,
        and the outputs that it does return, must not depend on that.
    uses_catalogue
        The function then also gets `catalogue`, to choose standard parts from.

    >>> @model(inputs=[Input("force", "kN"), Input("area", "mm^2", above=0)], outputs=[Output("stress", "MPa")])
    ... def bar(force, area):
    ...     return {"stress": force / area}
    >>> bar(force="2 kN", area="100 mm^2")["stress"].round().tolist()
    [20000000.0]
    """
    return partial(
        Model,
        inputs=inputs,
        outputs=outputs,
        sources=sources,
        assumptions=assumptions,
        uniform=uniform,
        broadcasts=broadcasts,
        pictures=pictures,
        selective=selective,
        uses_catalogue=uses_catalogue,
    )


def _with_unit(declared: Input) -> str:
    return f"{declared.name} [{declared.unit}]" if declared.unit else declared.name


def _dotted(declared: Input) -> Iterator[Input]:
    if not declared.catalogue:
        return
    if declared.catalogue not in PROPERTIES:
        raise unknown("catalogue", declared.catalogue, PROPERTIES)
    known = PROPERTIES[declared.catalogue]
    if not declared.properties:
        raise InputError(f"the input '{declared.name}' must name the properties it needs, from: {', '.join(known)}.")
    for key in declared.all_properties:
        if key not in known:
            raise unknown("property", key, known)
        yield replace(known[key], name=f"{declared.name}.{key}", otherwise="from the catalogue", group=declared.group)
