"""The train of `gearbox`: its stages side by side, on parallel shafts in one plane."""

from collections.abc import Container
from copy import copy
from dataclasses import dataclass, replace
from functools import reduce
from itertools import pairwise
from typing import Self

import numpy as np

from ..core.arrays import Array, Column
from ..core.catalogue import Properties
from ..core.rating import Rating
from ..core.wanted import among
from ..gears.assessment import MeshRating
from ..gears.bath import Bath
from ..gears.blank import THINNEST_WEB
from ..gears.elementwise import greatest, in_any, least, plain, where
from ..gears.gearing import GEARS, Gearing, mounting_flags, ring_rim
from ..gears.geometry import Mesh
from ..gears.given import Given
from ..gears.load_factors import Mounting, shaft_deflection
from ..gears.loaded import under_spectrum
from ..gears.losses import Churning, Sliding, gear_discs, oil_level
from ..parts.bearing_pairs import Lubrication
from ..parts.housing import Housing
from ..parts.shaft_loads import LoadedShaft, ShaftGear
from ..parts.shafts import SHAFT_DENSITY, gear_load
from . import quantities
from .heat import BearingFriction, Losses, MeshFriction, total
from .service import Service
from .shaft_line import Hub, Shaft, ShaftLine, ShaftPlan, keyed_hub
from .stages import Stages
from .unit import Train

NEXT_SHAFT_TOO_NEAR = "a gear does not clear the next shaft"
BEARINGS_TOO_NEAR = "neighbouring bearings leave less than a wall's thickness between them"

_LEAST_RIM = 1.2  # tooth depths between a wheel's roots and its shaft
_OVERHUNG = (
    "an internal stage needs overhung gears, but its shafts, bearings and face load factor are estimated as if the "
    "gears stood between their bearings"
)


@dataclass(frozen=True)
class Stage:
    """One mesh with its inputs and its nominal duty; `place` is the middle of its lane, from the housing's inner wall.

    The `smaller` gear, 0 for the pinion or 1 for the wheel, is cut with its shaft. The larger one is keyed by its
    `hub`. `lane` is the width that the stage takes: its face, or that hub if it is longer. Without the hub a search
    makes wheels like saw blades. `envelope` is the mesh as the housing sees it, which differs for an internal wheel.
    """

    given: Given
    mesh: Mesh
    envelope: Mesh
    torque: Array
    speed: Array
    smaller: int
    hub: Hub
    lane: Array
    place: Array

    def on_shaft(self, gear: int) -> ShaftGear:
        load = gear_load(self.mesh, self.torque, self.place, driven=bool(gear))
        if gear == self.smaller:
            return ShaftGear(load, self.mesh.face_width, self.mesh.gears[gear].root_diameter)
        return ShaftGear(load, self.lane)


class ParallelTrain(Train):
    """Stages and shafts, each from input to output. `gearings` has the meshes of each stack of stages.

    The smallest wheel sets the oil level, so the larger ones pay for dipping deeper.
    """

    housing: Housing

    def __init__(self, cut: Stages, service: Service) -> None:
        self.cut, self.service, self._stages_cut = cut, service, cut
        self.stages = self._lay_out()
        self.inner_width: Array = self.stages[-1].place + self.stages[-1].lane / 2 + service.given["clearance"]
        self.envelopes = [stage.envelope for stage in self.stages]
        self.oil_level: Array = reduce(least, [oil_level(stage.mesh) for stage in self.stages])
        self.line = ShaftLine([self._plan(index) for index in range(cut.count + 1)], service)
        self.shafts, spectrum = self.line.shafts, service.spectrum
        duties = cut.stacking.join([(stage.torque, stage.speed, service.oversize) for stage in self.stages])
        self.gearings = [
            Gearing(mesh, own, spectrum, torque, speed, deflection, oversize)
            for mesh, own, (torque, speed, oversize), deflection in zip(
                cut.stacked_meshes, cut.stacked_inputs, duties, self._deflections(), strict=True
            )
        ]
        discs = [disc for stage in self.stages for disc in gear_discs(stage.envelope, stage.speed)]
        self._churning = Churning(discs, self.oil_level, spectrum)
        self._run()

    def in_oil(self, oil: Lubrication) -> Self:
        train = copy(self)
        train.line = self.line.in_oil(oil)
        train.shafts = train.line.shafts
        train.gearings = [copy(gearing) for gearing in self.gearings]
        for gearing, deflection in zip(train.gearings, train._deflections(), strict=True):
            gearing.deflection = deflection
        train._run()
        return train

    def _run(self) -> None:
        """All that follows from the shafts and the gearings."""
        stacking, loaded = self.cut.stacking, [under_spectrum(gearing) for gearing in self.gearings]
        self._meshes = MeshFriction(stacking, loaded, [Sliding(mesh) for mesh in loaded], stacking.repeat(1.0))
        friction = BearingFriction(self.line.stacking, self.line.friction)
        self.losses = Losses([self._meshes], self._churning, [friction], self.shafts)
        bearings, clearance = [shaft.bearing for shaft in self.shafts], self.service.given["clearance"]
        self.housing = Housing(self.envelopes, bearings, self.inner_width, clearance, self.oil_level)

    def _gears_on(self, index: int) -> list[tuple[int, int]]:
        """The stage and the gear of each that a shaft carries: the wheel before `index`, and the pinion at it."""
        return [(stage, gear) for stage, gear in ((index - 1, 1), (index, 0)) if 0 <= stage < self.cut.count]

    def _smaller(self, stage: int) -> int:
        return int(in_any(self._stages_cut.meshes[stage].increases_speed))

    def _material(self, stage: int, gear: int) -> Properties:
        material: Properties = self._stages_cut.inputs[stage][f"{GEARS[gear]}_material"]
        return material

    def _cut_gear(self, index: int) -> Properties | None:
        """The material of the gear that is cut with a shaft."""
        gears = (pair for pair in self._gears_on(index) if pair[1] == self._smaller(pair[0]))
        return next((self._material(*pair) for pair in gears), None)

    def _lay_out(self) -> list[Stage]:
        service, stages = self.service, []
        torque, speed, clearance = service.torque, service.given["speed"], service.given["clearance"]
        start = clearance
        for index, (own, mesh) in enumerate(zip(self._stages_cut.inputs, self._stages_cut.meshes, strict=True)):
            ratio, larger = np.abs(mesh.ratio), 1 - self._smaller(index)
            on_hub = torque * ratio if larger else torque
            hub = keyed_hub(service, on_hub, self._material(index, larger), self._cut_gear(index + larger))
            lane = greatest(mesh.face_width + _ring_web(mesh), hub.length)
            envelope = mesh.envelope(ring_rim(mesh, own))
            stages.append(Stage(own, mesh, envelope, torque, speed, 1 - larger, hub, lane, start + lane / 2))
            torque, speed, start = torque * ratio, speed / ratio, start + lane + clearance
        return stages

    def _plan(self, index: int) -> ShaftPlan:
        given, is_output = self.service.given, index == self.cut.count
        carried = [(self.stages[stage], gear) for stage, gear in self._gears_on(index)]
        speed = given["speed"] / self.cut.ratio if is_output else self.stages[index].speed
        loaded = LoadedShaft(
            [stage.on_shaft(gear) for stage, gear in carried], self.service.power / speed, self.inner_width
        )
        if index == 0:
            loaded = replace(loaded, end="first", overhung_load=given["input_overhung_load"])
        elif is_output:
            loaded = replace(loaded, end="second", overhung_load=given["output_overhung_load"])
        hubs = tuple(stage.hub for stage, gear in carried if gear != stage.smaller)
        return ShaftPlan(index + 1, loaded, speed, self._cut_gear(index), hubs)

    def _shafts_of(self, index: int) -> tuple[Shaft, Shaft]:
        """Those of a stage's smaller and of its larger gear."""
        smaller = self.stages[index].smaller
        return self.shafts[index + smaller], self.shafts[index + 1 - smaller]

    def _mounting(self, index: int) -> Mounting:
        """That of the stage's smaller gear."""
        stage, shaft = self.stages[index], self._shafts_of(index)[0]
        diameter = least(plain(shaft.body), stage.mesh.gears[stage.smaller].root_diameter)
        return Mounting(plain(shaft.sized.span), np.abs(stage.place - self.inner_width / 2), diameter)

    def _deflections(self) -> list[Array]:
        """Of each stack."""
        self._mountings = self.cut.stacking.join([self._mounting(index) for index in range(self.cut.count)])
        return list(map(shaft_deflection, self._stages_cut.stacked_meshes, self._mountings))

    def masses(self) -> dict[str, Array]:
        """Gears count their own bores. The shafts' mass holds the hubs beside the faces, and the webs of rings."""
        in_shafts = [shaft.sized.mass() for shaft in self.shafts]
        for index, stage in enumerate(self.stages):
            in_shafts.append(self._shafts_of(index)[1].hub_mass(stage.lane - stage.mesh.face_width))
            in_shafts.append(SHAFT_DENSITY * np.pi / 4 * stage.envelope.wheel.tip_diameter**2 * _ring_web(stage.mesh))
        return {
            "gear_mass": self.cut.stacking.total([own.blanks[0].mass + own.blanks[1].mass for own in self.gearings]),
            "shaft_mass": total(in_shafts),
            "bearing_mass": total([2 * shaft.bearing.mass for shaft in self.shafts]),
        }

    def gear_cost(self) -> Array:
        return self.cut.stacking.total([total(gearing.costs()) for gearing in self.gearings])

    def gaps(self) -> dict[str, Array]:
        of_stages = [self._gaps_of_stage(index) for index in range(self.cut.count)]
        gaps = {name: reduce(least, [own[name] for own in of_stages]) for name in of_stages[0]}
        to_next_shaft = [
            gap
            for (first, second), before, after in zip(
                pairwise(self.envelopes), self.shafts, self.shafts[2:], strict=False
            )
            for gap in (
                second.centre_distance - (first.wheel.tip_diameter + after.body) / 2,
                first.centre_distance - (second.pinion.tip_diameter + before.body) / 2,
            )
        ]
        return gaps | ({"shaft_clearance": reduce(least, to_next_shaft)} if to_next_shaft else {})

    def _gaps_of_stage(self, index: int) -> dict[str, Array]:
        stage, (of_smaller, of_larger) = self.stages[index], self._shafts_of(index)
        smaller, larger = stage.mesh.gears[stage.smaller], stage.mesh.gears[1 - stage.smaller]
        bearings = (of_smaller.bearing.outer_diameter + of_larger.bearing.outer_diameter) / 2
        return {
            "bearing_clearance": stage.envelope.centre_distance - bearings,
            "pinion_core_margin": of_smaller.core_margin(smaller.root_diameter, stage.place),
            "pinion_runout_margin": (smaller.root_diameter - of_smaller.body) / 2,
            "wheel_rim_margin": (np.abs(larger.root_diameter) - of_larger.body) / 2 - _LEAST_RIM * larger.tooth_depth,
        }

    def faults(self, gaps: dict[str, Array]) -> dict[str, Column]:
        missing = {
            BEARINGS_TOO_NEAR: self.housing.wall - gaps["bearing_clearance"],
            "a pinion is thinner at its roots than its shaft needs to be": -gaps["pinion_core_margin"],
            "a wheel is too small for its shaft": -gaps["wheel_rim_margin"],
        }
        if "shaft_clearance" in gaps:
            missing[NEXT_SHAFT_TOO_NEAR] = self.service.given["clearance"] - gaps["shaft_clearance"]
        return {reason: amount / self.housing.height for reason, amount in missing.items()}

    def mesh_ratings(self, bath: Bath) -> list[MeshRating]:
        """Of each stack."""
        levels, baths = self.cut.stacking.repeat(self.oil_level), self.cut.stacking.repeat(bath)
        return list(map(MeshRating, self._meshes.loaded, self._meshes.sliding, levels, baths))

    def rate_stages(self, bath: Bath, oil: Lubrication, wanted: Container[str]) -> Rating:
        meshes, stacking, outputs = self.mesh_ratings(bath), self.cut.stacking, {}
        for index, stage in enumerate(self.stages):
            number, mesh = index + 1, stacking.stack_of(meshes, index)
            outputs[f"stage{number}_torque"], outputs[f"stage{number}_speed"] = stage.torque, stage.speed
            outputs[f"stage{number}_place"], outputs[f"stage{number}_hub_length"] = stage.place, stage.lane
            sources = quantities.STAGE_SOURCES[number]
            values = {name: mesh.value(sources[name]) for name in among(sources, wanted)}
            outputs |= stacking.part_of(values, index)
        for names, worse in ((quantities.LEAST_OVER_STAGES, least), (quantities.GREATEST_OVER_STAGES, greatest)):
            for name in among(names, wanted):
                outputs[name] = reduce(worse, stacking.split([mesh[name] for mesh in meshes]))
        if "largest_stage_ratio" in wanted:
            ratios = [np.abs(stage.mesh.ratio) for stage in self.stages]
            outputs["largest_stage_ratio"] = reduce(greatest, [greatest(ratio, 1 / ratio) for ratio in ratios])

        rating, findings = Rating(outputs), [mesh.findings() for mesh in meshes]
        for found, mesh, mounting in zip(findings, meshes, self._mountings, strict=True):
            found.flags |= mounting_flags(mounting) | {_OVERHUNG: mesh.gearing.mesh.internal}
        for number, found in enumerate(stacking.split(findings), start=1):
            rating.include(found, f"stage {number}: ")
        return rating


def _ring_web(mesh: Mesh) -> Array:
    """The thickness of the disc that joins an internal wheel to its shaft."""
    return where(mesh.internal, THINNEST_WEB * mesh.face_width, 0.0)
