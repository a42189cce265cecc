"""What the rating of a whole unit says about each of its stages: the face that it needs, and the limits it misses."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import combinations_with_replacement

import numpy as np

from ...models.gearboxes.train import BEARINGS_TOO_NEAR, NEXT_SHAFT_TOO_NEAR
from ...models.planetary.gear_set import BEARING_TOO_LARGE
from ...optim.arrays import Array, Rows
from ...optim.problem import Constraint, Designs
from ..definition import Definition
from .pool import ESTIMATED, KINDS, fault_miss, label, limit_miss
from .teeth import Teeth

# A safety rises roughly as the face width over the torque, to the power of one over these.
_STRENGTHS = {"pitting_safety": 2, "static_pitting_safety": 2, "bending_safety": 1, "static_bending_safety": 1}
_PROPORTIONS = ("face_width", "width_ratio", "wheel_width_ratio", "overlap_ratio")  # these go as the face width
_RATIOS, _RUNOUT = ("smallest_stage_ratio", "largest_stage_ratio"), "pinion_runout_margin"
_FAULTS_OF_STAGES = ("stage ", NEXT_SHAFT_TOO_NEAR, BEARINGS_TOO_NEAR)
_OF_THE_OIL = ("oil_temperature", "surface_safety", "scuffing_safety", "integral_scuffing_safety")
# The diameter of a planet's needles falls as this power of the face, up to a face of so many bearing diameters.
_NEEDLE_POWER, _WIDEST_FOR_NEEDLES = 0.72, 1.8
_DOUBT = 0.15  # the share of a change of width by which its forecast is taken to be too low

# The outputs that are read beside those that the study limits.
_OF_A_PLANETARY_STAGE = ("planet_tip_diameter", "planet_bearing", "planet_bearing_diameter", "planet_bore", "gear_mass")
_OF_A_PAIR = ("pinion_tip_diameter", "wheel_tip_diameter", "pinion_root_diameter", "wheel_root_diameter", "mass")
_OF_A_SHAFT = ("body_diameter", "bearing_diameter")


@dataclass(frozen=True)
class Records:
    """Rated stages for one place in the unit. `rows` holds their own variables, and widths are in mm.

    `needs` has the face per unit of torque that each of its strengths asks for. The face lies between `narrowest` and
    `widest`, and may be too little by the factor `doubt`. Beyond `most_torque`, no face fits the planets' bearings.
    `radii` holds how far its gears reach towards the stages before and after it, and `room` how far theirs may reach.
    `miss` sums the shares by which it misses limits that no width cures. `blame` is the same for the limits of the
    whole unit that it was rated in, and `estimates` counts that unit's shafts with estimated bearings.
    """

    rows: Array
    log_ratio: Array
    leeway: Array
    capacity: Array
    needs: Array
    narrowest: Array
    widest: Array
    doubt: Array
    most_torque: Array
    radii: Array
    room: Array
    miss: Array
    blame: Array
    estimates: Array
    terms: Array
    """The products of its sizes that its share of the unit's mass is made of."""
    # Labels, which are equal for stages that are alike in all but the width, in their teeth, and in their kind.
    identity: Array
    teeth: Array
    kind: Array

    def __len__(self) -> int:
        return len(self.rows)

    def take(self, chosen: Rows) -> "Records":
        return Records(*(column[chosen] for column in self._columns()))

    def joined(self, other: "Records") -> "Records":
        return Records(*map(np.concatenate, zip(self._columns(), other._columns(), strict=True)))

    def _columns(self) -> list[Array]:
        return [getattr(self, field.name) for field in fields(self)]

    @cached_property
    def per_torque(self) -> Array:
        greatest: Array = self.needs.max(axis=1)
        return greatest

    def width(self, chosen: Rows, torque: Array) -> Array:
        return np.maximum(self.per_torque[chosen] * torque, self.narrowest[chosen])


class StageReader:
    """Reads rated designs of a layout with so many `stages`. They must have the further `outputs`.

    `scales` has for each limit the amount that counts as a miss of 100 %.
    `places` are those of each stage's variables in a row, and `widths` those of the face widths.
    """

    def __init__(self, study: Definition, stages: int, scales: Mapping[str, float]) -> None:
        self._limits, self._scales, self._names = study.constraints, scales, np.array(list(study.variables))
        self._prefixes = prefixes = [f"stage{number}_" for number in range(1, stages + 1)]
        self.places = [np.flatnonzero(np.strings.startswith(self._names, prefix)) for prefix in prefixes]
        self.widths = np.array([list(study.variables).index(f"{prefix}face_width") for prefix in prefixes])
        self._planetary = "stage1_planet_bore" in study.model.outputs
        self._clearance = study.inputs.get("clearance", study.model.input("clearance").default_value)

        names = ["torque", "centre_distance", *(_OF_A_PLANETARY_STAGE if self._planetary else _OF_A_PAIR)]
        wanted = [prefix + name for prefix in prefixes for name in (*names, *(limit.name for limit in self._limits))]
        if not self._planetary:
            wanted += [f"shaft{number}_{name}" for number in range(1, stages + 2) for name in _OF_A_SHAFT]
            wanted.append("wall_thickness")
        self.outputs = [name for name in wanted if name in study.model.outputs]

    def read(self, rows: Array, designs: Designs, teeth: Teeth) -> list[Records]:
        faults = (text for text in designs.faults if not text.startswith(_FAULTS_OF_STAGES))
        blame = fault_miss([designs.faults[text] for text in faults], len(rows))
        for limit in self._limits:
            if limit.name != ESTIMATED and not any(self._name_in(limit, prefix) for prefix in self._prefixes):
                blame += limit_miss(limit, designs.values[limit.name], self._scales[limit.name])
        with np.errstate(all="ignore"):
            return [self._records(index, rows, designs, teeth, blame) for index in range(len(self._prefixes))]

    def torques(self, designs: Designs) -> Array:
        return np.column_stack([designs.values[f"{prefix}torque"] for prefix in self._prefixes])

    def labels(self, index: int, rows: Array, teeth: Teeth) -> tuple[Array, Array]:
        """Of the kind and of the teeth of this stage."""
        own = self.places[index]
        kind = label(rows[:, own] * [name.endswith(KINDS) for name in self._names[own]])
        return kind, label(np.column_stack([np.array_split(teeth.counts, len(self._prefixes), axis=1)[index], kind]))

    def lacking_reserve(self, designs: Designs, reserve: float) -> Array:
        """The shares by which the limits that depend on the oil lack this `reserve`, added up."""
        lacks = np.zeros(len(designs))
        for limit in (limit for limit in self._limits if limit.name in _OF_THE_OIL):
            for name in [each + limit.name for each in self._prefixes if self._name_in(limit, each)] or [limit.name]:
                lacks += np.maximum(reserve - limit.margin(designs.values[name]) / self._scales[limit.name], 0.0)
        return lacks

    def _name_in(self, limit: Constraint, prefix: str) -> str:
        """That of the quantity which the limit bounds in this stage, without its prefix; empty if there is none."""
        if limit.name in (*_RATIOS, _RUNOUT) or prefix + limit.name in self.outputs:
            return limit.name
        return limit.name.removeprefix(prefix) if limit.name.startswith(prefix) else ""

    def _records(self, index: int, rows: Array, designs: Designs, teeth: Teeth, blame: Array) -> Records:
        prefix, width, ratio = self._prefixes[index], rows[:, self.widths[index]], teeth.ratios[:, index]
        own = {name.removeprefix(prefix): column for name, column in designs.values.items() if name.startswith(prefix)}
        own |= dict.fromkeys(_RATIOS, np.maximum(ratio, 1 / ratio))
        if self._planetary:
            for_needles, most_torque = _needs_of_needles(own, width)
            radii, room, faults = np.zeros((len(rows), 2)), np.ones((len(rows), 2)), []
            terms = _terms(own, own["planet_tip_diameter"], own["gear_mass"] / width)
        else:
            for_needles, most_torque = np.zeros(len(rows)), np.full(len(rows), np.inf)
            bodies, bearings = (
                np.column_stack([designs.values[f"shaft{index + side}_{name}"] for side in (1, 2)])
                for name in _OF_A_SHAFT
            )
            roots = np.column_stack([own["pinion_root_diameter"], own["wheel_root_diameter"]])
            own[_RUNOUT] = np.where(ratio >= 1, *(roots - bodies).T) / 2
            radii = np.column_stack([own["pinion_tip_diameter"], own["wheel_tip_diameter"]]) / 2
            room = own["centre_distance"][:, None] - bodies[:, ::-1] / 2 - self._clearance
            faults = [((bearings.mean(axis=1) + designs.values["wall_thickness"]) / own["centre_distance"] - 1) / 2]
            terms = _terms(own, own["wheel_tip_diameter"], own["mass"] / width, *bearings.T**2, *bodies.T**2)

        for_teeth, narrowest, widest, miss = self._against_limits(prefix, own, width)
        needed = np.column_stack([*for_teeth, for_needles])
        stated = (text for text in designs.faults if text.startswith(f"stage {index + 1}: "))
        faults += [designs.faults[text] for text in stated if BEARING_TOO_LARGE not in text]
        miss += fault_miss(faults, len(rows))
        variables, (kind, of_teeth) = rows[:, self.places[index]], self.labels(index, rows, teeth)
        # The teeth and the centre distance stand for the variables that are rounded to them.
        settled = [not name.endswith(("ratio", "planet_shift", "width")) for name in self._names[self.places[index]]]
        return Records(
            rows=variables,
            log_ratio=np.log(ratio),
            leeway=teeth.leeway,
            capacity=teeth.capacities[:, index],
            needs=needed / own["torque"][:, None],
            narrowest=narrowest,
            widest=widest,
            doubt=1 + _DOUBT * np.abs(np.log(np.maximum(needed.max(axis=1), narrowest) / width)),
            most_torque=most_torque,
            radii=radii,
            room=room,
            miss=miss,
            blame=blame,
            estimates=designs.values.get(ESTIMATED, np.zeros(len(rows))),
            terms=terms,
            identity=label(np.column_stack([of_teeth, variables * settled, own["centre_distance"]])),
            teeth=of_teeth,
            kind=kind,
        )

    def _against_limits(
        self, prefix: str, own: Mapping[str, Array], width: Array
    ) -> tuple[list[Array], Array, Array, Array]:
        """The face for each strength, the least and the greatest for the stage's proportions, and its miss."""
        needed, (narrowest, widest, miss) = [], (np.full(len(width), first) for first in (0.0, np.inf, 0.0))
        for limit in self._limits:
            name = self._name_in(limit, prefix)
            if name in _STRENGTHS:
                needed.append(width * ((limit.low or 0.0) / own[name]) ** _STRENGTHS[name])
            elif name in _PROPORTIONS:
                narrowest = np.maximum(narrowest, width * (limit.low or 0.0) / own[name])
                widest = np.minimum(widest, width * (limit.high or np.inf) / own[name])
            elif name:
                miss += limit_miss(limit, own[name], self._scales[limit.name])
        return needed, narrowest, widest, miss


def _terms(own: Mapping[str, Array], tip: Array, *further: Array) -> Array:
    """A part's volume is nearly a sum of products of the centre distance, a tip diameter, the module and the face."""
    distance, one = own["centre_distance"], np.ones(len(tip))
    module, planets = own.get("module", one), own.get("planets", one)
    products = [first * second for first, second in combinations_with_replacement([one, distance, tip, module], 2)]
    return np.column_stack([*products, distance**3, tip**3, planets * tip**2, *further])


def _needs_of_needles(own: Mapping[str, Array], width: Array) -> tuple[Array, Array]:
    """The face from which a planet's estimated needles fit its bore, and the greatest torque at which any face does."""
    diameter, bore = 1e3 * own["planet_bearing_diameter"], np.maximum(1e3 * own["planet_bore"], 1e-3)
    needed = np.minimum(width, _WIDEST_FOR_NEEDLES * diameter) * (diameter / bore) ** (1 / _NEEDLE_POWER)
    needed = np.where(np.isnan(own["planet_bearing"]), needed, 0.0)
    return needed, own["torque"] * _WIDEST_FOR_NEEDLES * bore / needed
