"""The train of `planetary_gearbox`: stages in line, each carrier joined to the next sun, in a drum."""

import operator
from collections.abc import Container
from copy import copy
from dataclasses import replace
from functools import reduce
from itertools import accumulate
from typing import Any, Literal, NamedTuple, Self

import numpy as np

from ..core.arrays import Array, Column
from ..core.errors import InputError
from ..core.rating import Rating
from ..gears.bath import Bath
from ..gears.blank import HUB, hub_bore
from ..gears.elementwise import given_or, greatest, in_any, least, where
from ..gears.given import Given, at_most_one
from ..gears.losses import Churning
from ..gears.teeth import normal_module
from ..parts.bearing_pairs import Lubrication
from ..parts.drum import Bay, Drum, Neck
from ..parts.shaft_loads import LoadedShaft
from ..parts.shafts import SHAFT_DENSITY
from ..planetary.gear_set import BEARING_TOO_LARGE, GearSet, PlanetBearings
from ..planetary.meshes import Meshes, numbers_of_teeth
from ..planetary.planetary_stage import stage_outputs
from . import planetary_quantities as quantities
from .heat import BearingFriction, Losses, MeshFriction, total
from .service import Service
from .shaft_line import ShaftLine, ShaftPlan, sun_core_margin
from .stage_inputs import CutStages
from .unit import Train

# Estimates, in bores for the torque alone: the length of a splined hub, and the spacer between a shaft's two bearings.
_SPLINE_LENGTH, _SPACER = 0.6, 1.0
# Estimated needles just reach their life in the oil that they are sized for, and their own friction then warms it.
_THINNER = 0.9
_GRAVITY = 9.81
_LEAST_STAGE_RATIO = 2.0


class PlanetaryStages(CutStages):
    """The inputs and the ratio of each stage, from the fast shaft to the slow one; and the meshes of each stack.

    With a wanted ratio below 1, the last carrier is the input and the first sun is the output.
    """

    def __init__(self, given: Given) -> None:
        super().__init__(given, quantities.STAGES)
        wanted = self.wanted_ratio
        self.increases_speed = given_or(wanted, np.float64(1.0)) < 1
        self.arrangement = self.increases_speed.astype(float)
        steepness = None if wanted is None else greatest(wanted, 1 / wanted)
        reduction: Array = np.ones_like(given["speed"])[()]
        self.inputs, self.ratios = [], []
        for number in range(1, self.count + 1):
            own = self._own_inputs(given, number, None if steepness is None else steepness / reduction)
            sun, _, ring = numbers_of_teeth(own)
            self.inputs.append(own)
            self.ratios.append(1 + ring / sun)
            reduction = reduction * self.ratios[-1]
        self.stacked_inputs = self.stack(given)
        stacks = enumerate(self.stacked_inputs, start=1)
        self.meshes = [Meshes(own, f"stage{number}_", rounded=True) for number, own in stacks]
        self.note_rounding("planet", self.stacking.split([meshes.sun.wheel.shift for meshes in self.meshes]))
        self.ratio = where(self.increases_speed, 1 / reduction, reduction)

    def _own_inputs(self, given: Given, number: int, left: Array | None) -> Given:
        """A stage's inputs under the names of `planetary_stage`."""
        own, prefix = quantities.STAGES.of_stage(given, number), f"stage{number}_"
        model = f"a planetary_gearbox of {self.count} stages" if self.count > 1 else "planetary_gearbox"
        normal_module(own, model, prefix)
        if missing := [prefix + name for name in ("sun_teeth", "face_width") if own[name] is None]:
            raise InputError(f"{model} needs a value for {' and '.join(missing)}.")
        own["ratio"] = given[f"{prefix}ratio"] if number < self.count else None
        at_most_one(own, "ratio", "ring_teeth", prefix=prefix)
        at_most_one(own, "planet_teeth", "planet_teeth_short", prefix=prefix)
        if own["ring_teeth"] is None and own["planet_teeth"] is None:
            own["ratio"] = self.share(number, own["ratio"], left, "ring_teeth")
        return own | {"clearance": given["planet_clearance"]}


class Joint(NamedTuple):
    """A splined hub that passes the torque to a sun or takes it from a carrier. Its shaft has the diameter `bore`."""

    bore: Array

    @property
    def length(self) -> Array:
        return _SPLINE_LENGTH * self.bore

    def mass(self, gap: Array) -> Array:
        """With the shaft inside it, and across the `gap` to its neighbour."""
        return SHAFT_DENSITY * np.pi / 4 * self.bore**2 * (HUB**2 * self.length + gap)


class PlanetaryTrain(Train):
    """`stages`, `joints` and `ends` run from the fast shaft to the slow one; there is a joint on each side of a stage.

    `stages` and `planet_bearings` have one item for each stack of stages.
    The suns float, so the two shafts carry only torque, weight, overhung loads and the thrust of helical suns.
    The oil reaches the lowest pin of the smallest stage.
    """

    housing: Drum

    def __init__(self, cut: PlanetaryStages, service: Service) -> None:
        self.cut, self.service, given = cut, service, service.given
        self._ratios = cut.ratios
        self.increases_speed = in_any(cut.increases_speed)
        speed = given["speed"] / cut.ratio if self.increases_speed else given["speed"]
        speeds = list(accumulate(cut.ratios, operator.truediv, initial=speed))
        stacking, torques = cut.stacking, [service.power / speed for speed in speeds[:-1]]
        duties = stacking.join(
            [(torque, speed, service.torque) for torque, speed in zip(torques, speeds, strict=False)]
        )
        self.stages = [
            GearSet(_with_duty(own, torque, at_input), meshes, torque, speed)
            for own, meshes, (torque, speed, at_input) in zip(cut.stacked_inputs, cut.meshes, duties, strict=True)
        ]
        self._masses = stacking.split([stage.masses() for stage in self.stages])
        self._widths = stacking.split([stage.width for stage in self.stages])
        recurring_power = service.sized_shaft_duty.load_factor * service.power
        self.joints = [Joint(hub_bore(recurring_power / speed)) for speed in speeds]
        self._bays = self._lay_out()
        self.oil_level: Array = reduce(least, stacking.split([stage.centre_distance for stage in self.stages]))
        discs = stacking.split([stage.carrier_disc for stage in self.stages])
        self._churning = Churning(discs, self.oil_level, service.spectrum)
        self._meshes = [self._mesh_friction(mesh) for mesh in (0, 1)]
        thrust = stacking.total([own.planets * own.gearings[0].force * own.meshes.sun.tan_helix for own in self.stages])
        plans = [self._plan("first", speeds[0], thrust), self._plan("second", speeds[-1], thrust)]
        self._run(ShaftLine(plans, service), None)

    @property
    def chooses_bearings(self) -> bool:
        return True

    def in_oil(self, oil: Lubrication) -> Self:
        train = copy(self)
        train._run(self.line.in_oil(oil), replace(oil, viscosity=_THINNER * oil.viscosity))
        return train

    def _run(self, line: ShaftLine, oil: Lubrication | None) -> None:
        """All that follows from the bearings."""
        stacking, ends, catalogue = self.cut.stacking, line.shafts, self.service.catalogue
        self.line, self.ends, self.shafts = line, ends, ends[::-1] if self.increases_speed else ends
        stacks = zip(self.stages, stacking.repeat(oil), strict=True)
        self.planet_bearings = [PlanetBearings(stage, catalogue, own_oil) for stage, own_oil in stacks]
        in_planets = BearingFriction(stacking, [bearings.friction for bearings in self.planet_bearings])
        bearings = [BearingFriction(line.stacking, line.friction), in_planets]
        self.losses = Losses(self._meshes, self._churning, bearings, self.shafts)
        fast, slow = (Neck(shaft.bearing, shaft.plan.loaded.inner_width) for shaft in ends)
        self.housing = Drum(self._bays, (fast, slow), self.oil_level)

    def _mesh_friction(self, mesh: int) -> MeshFriction:
        """Of the suns' meshes, or of the rings'."""
        loaded, sliding = [own.loaded[mesh] for own in self.stages], [own.sliding[mesh] for own in self.stages]
        return MeshFriction(self.cut.stacking, loaded, sliding, [own.planets for own in self.stages])

    def _plan(self, end: Literal["first", "second"], speed: Array, thrust: Array) -> ShaftPlan:
        """The first is the fast shaft. The weight of the nearest stage counts as a further overhung load."""
        index = 0 if end == "first" else -1
        is_input = (end == "first") != self.increases_speed
        overhung = self.service.given["input_overhung_load" if is_input else "output_overhung_load"]
        weight = _GRAVITY * self._masses[index]["mass"]
        loaded = LoadedShaft([], self.service.power / speed, _SPACER * self.joints[index].bore, end, overhung + weight)
        return ShaftPlan(1 if is_input else 2, loaded, speed, thrust=thrust)

    def _lay_out(self) -> list[Bay]:
        """A stage's room holds the joint on its sun's side, and the last one also that of the slow shaft."""
        stacking, clearance, bays = self.cut.stacking, self.service.given["clearance"], []
        *for_joints, for_last = (joint.length + clearance for joint in self.joints)
        for_joints[-1] = for_joints[-1] + for_last
        for stage, for_joint, gap in zip(
            self.stages, stacking.join(for_joints), stacking.repeat(clearance), strict=True
        ):
            bore = greatest(-stage.meshes.ring.wheel.root_diameter, stage.carrier_diameter + 2 * gap)
            bays.append(Bay(bore, stage.width + for_joint, stage.outer_diameter, stage.meshes.sun.face_width))
        return stacking.split(bays)

    def places(self) -> list[Array]:
        """The middle of each stage's faces, from the inside of the cover on the fast side."""
        places, start = [], self.service.given["clearance"]
        for width, joint in zip(self._widths, self.joints, strict=False):
            places.append(start + joint.length + width / 2)
            start = places[-1] + width / 2 + self.service.given["clearance"]
        return places

    def masses(self) -> dict[str, Array]:
        """The bearings' mass holds the planets' pins, and the shafts' mass the joints."""
        whole, gears, carriers = (
            total([own[name] for own in self._masses]) for name in ("mass", "gear_mass", "carrier_mass")
        )
        joints = [joint.mass(self.service.given["clearance"]) for joint in self.joints]
        return {
            "gear_mass": gears,
            "carrier_mass": carriers,
            "shaft_mass": total([*(shaft.sized.mass() for shaft in self.shafts), *joints]),
            "bearing_mass": total([2 * shaft.bearing.mass for shaft in self.shafts]) + whole - gears - carriers,
        }

    def gear_cost(self) -> Array:
        return self.cut.stacking.total([stage.gear_cost() for stage in self.stages])

    def gaps(self) -> dict[str, Array]:
        suns = self.cut.stacking.split([(own.meshes.sun.pinion.root_diameter, own.torque) for own in self.stages])
        cores = [
            sun_core_margin(self.service, root_diameter, own["sun_material"], torque)
            for (root_diameter, torque), own in zip(suns, self.cut.inputs, strict=True)
        ]
        return {"pinion_core_margin": reduce(least, cores)}

    def faults(self, gaps: dict[str, Array]) -> dict[str, Column]:
        too_thin = -gaps["pinion_core_margin"] / self.housing.height
        faults: dict[str, Column] = {"a sun is thinner at its roots than its torque needs": too_thin}
        stacks = zip(self.stages, self.planet_bearings, strict=True)
        excesses = self.cut.stacking.split([-bearings.margin / stage.centre_distance for stage, bearings in stacks])
        for number, (excess, ratio) in enumerate(zip(excesses, self._ratios, strict=True), start=1):
            faults[f"stage {number}: {BEARING_TOO_LARGE}"] = excess
            too_flat = (
                f"stage {number}: its share of the ratio is {_LEAST_STAGE_RATIO:.0f} or less, which leaves no planets"
            )
            faults[too_flat] = _LEAST_STAGE_RATIO + 1e-9 - ratio
        return faults

    def rate_stages(self, bath: Bath, oil: Lubrication, wanted: Container[str]) -> Rating:
        stacking, found, outputs = self.cut.stacking, Rating({}), dict[str, Array]()
        worst = {name: worse for name, worse in quantities.WORST_OVER_STAGES.items() if name in wanted}
        asked = [
            {name: full for name, full in quantities.STAGE_NAMES[number].items() if full in wanted}
            for number in range(1, self.cut.count + 1)
        ]
        needed = set(worst).union(*asked)
        stacks = zip(self.stages, self.planet_bearings, stacking.repeat((bath, oil)), strict=True)
        rated = [stage_outputs(stage, bearings, *in_oil, needed) for stage, bearings, in_oil in stacks]
        duties = stacking.split([{"torque": stage.torque, "speed": stage.speed} for stage in self.stages])
        for index, (stage, names, place) in enumerate(zip(stacking.split(rated), asked, self.places(), strict=True)):
            own = {**stage, **duties[index], "place": place}
            outputs |= {full: own[name] for name, full in names.items()}
            outputs |= {name: worse(own[name], outputs.get(name, own[name])) for name, worse in worst.items()}
            stage.flags.pop(BEARING_TOO_LARGE, None)  # here it is a fault
            found.include(stage, f"stage {index + 1}: ")
        outputs["largest_stage_ratio"] = reduce(greatest, self._ratios)
        outputs["smallest_stage_ratio"] = reduce(least, self._ratios)
        return Rating(outputs, faults=found.faults, flags=found.flags)


def _with_duty(own: Given, torque: Array, at_input: Array) -> dict[str, Any]:
    """A stage's inputs with the torques that are stated for the input shaft, as its sun has them."""
    stated = (name for name in ("peak_torque", "sizing_torque") if own[name] is not None)
    return {**own, **{name: own[name] * torque / at_input for name in stated}}
