"""The results of a mesh that need no rating: its sizes, its load, its modifications and its hard layer."""

import numpy as np

from ..core.arrays import Array
from .case_depth import crushing_case_depth, max_case_depth, optimal_case_depth, usual_case_depth
from .elementwise import Value, given_or, greatest, is_word, least, where
from .gearing import GEARS, Gearing
from .geometry import Gear, Mesh, least_contact_line_length
from .load_factors import root_face_load_factor
from .loaded import LoadedMesh
from .results import Results, by_name

NO_PRICE = "relative_cost needs the property relative_cost of both materials"
HIGH_STRESS = "the contact stress is above 1400 MPa, outside the range of the formula for crushing_case_depth"
TOO_DEEP = "case_depth is above max_case_depth: the tips would harden through"
TOO_SHALLOW = "the {gear}'s case is shallower than case_depth, which its fatigue limits presume"

_HIGHEST_CRUSHING_STRESS = 1400e6


def proportions(mesh: Mesh) -> Results:
    """What the rules of a study limit."""
    pinion, wheel, slidings = mesh.pinion, mesh.wheel, mesh.root_sliding()
    diameters = (pinion.diameter, mesh.sign * wheel.diameter)
    ratio = mesh.sign * mesh.ratio
    of_mesh = {
        "actual_ratio": ratio,
        "centre_distance": mesh.sign * mesh.centre_distance,
        "shift_sum": np.rint(1e12 * mesh.shift_sum) / 1e12,
        "width_ratio": mesh.face_width / mesh.of_smaller(*diameters),
        "wheel_width_ratio": mesh.face_width / mesh.of_larger(*diameters),
        "contact_ratio": mesh.contact_ratio,
        "overlap_ratio": mesh.overlap_ratio,
        "total_contact_ratio": mesh.total_contact_ratio,
        "specific_sliding": least(*slidings),
        "undercut_margin": least(pinion.undercut_margin, wheel.undercut_margin),
        "tip_thickness_factor": least(pinion.tip_thickness, wheel.tip_thickness) / mesh.module,
        "interference_margin": mesh.interference_margin,
    }
    of_gears: dict[str, tuple[Value, ...]] = {
        "teeth": (pinion.teeth, mesh.sign * wheel.teeth),
        "shift": (pinion.shift, wheel.shift),
        "specific_sliding": slidings,
    }
    return Results(of_mesh, of_gears)


def tooth_counts(mesh: Mesh) -> Results:
    teeth = (mesh.pinion.teeth, np.abs(mesh.wheel.teeth))
    whole = [np.fmin(count, 2.0**31).astype(np.int64) for count in teeth]  # NaN has no integer
    return Results({"common_factor": np.gcd(*whole) * 1.0, "most_teeth": greatest(*teeth)})


def sizes(mesh: Mesh) -> Results:
    def of_gear(gear: Gear, sign: Value) -> dict[str, Value]:
        return {
            "diameter": sign * gear.diameter,
            "base_diameter": sign * gear.base_diameter,
            "tip_diameter": sign * gear.tip_diameter,
            "root_diameter": sign * gear.root_diameter,
            "tip_alteration": gear.tip_alteration,
            "tooth_depth": gear.tooth_depth,
            "tip_thickness": gear.tip_thickness,
        }

    of_mesh = {
        "normal_module": mesh.module,
        "common_face_width": mesh.face_width,
        "reference_helix_angle": mesh.helix_angle,
        "base_helix_angle": np.arcsin(mesh.sin_base_helix),
        "transverse_pressure_angle": np.arctan(mesh.tan_transverse),
        "working_pressure_angle": mesh.working_angle,
        "rack_root_radius": mesh.rack.root_radius * mesh.module,
        "tip_alteration": mesh.tip_alteration,
        "tip_clearance": mesh.tip_clearance,
        "relative_radius": mesh.normal_radius,
        "min_contact_line_length": least_contact_line_length(
            mesh.face_width, mesh.contact_ratio, mesh.overlap_ratio, mesh.cos_base_helix
        ),
    }
    return Results(of_mesh, by_name(of_gear(mesh.pinion, 1.0), of_gear(mesh.wheel, mesh.sign)))


def load(loaded: LoadedMesh) -> dict[str, Array]:
    """Forces, speeds and load factors under one load."""
    return {
        "tangential_force": loaded.force,
        "pitch_line_speed": loaded.pitch_line_speed,
        "single_stiffness": loaded.single_stiffness,
        "mesh_stiffness": loaded.mesh_stiffness,
        "resonance_ratio": loaded.resonance_ratio,
        "external_load_factor": loaded.external_factor,
        "dynamic_factor": loaded.dynamic_factor,
        "face_load_factor": loaded.face_load_factor,
        "transverse_load_factor": loaded.transverse_load_factor,
        "root_face_load_factor": root_face_load_factor(loaded.mesh, loaded.face_load_factor),
        "root_transverse_load_factor": loaded.root_transverse_load_factor,
    }


def modifications(sized: LoadedMesh) -> Results:
    """The amounts of tip relief, crowning and end relief, for the load that the teeth are `sized` for."""
    gearing, given = sized.gearing, sized.gearing.given
    optimal, misalignment = gearing.optimal_tip_relief(), sized.unmodified_misalignment
    return Results(
        {
            "tip_relief": gearing.tip_relief,
            "optimal_tip_relief": optimal,
            "relief_ratio": given_or(given["relief_ratio"], gearing.tip_relief / optimal),
            "misalignment": misalignment,
            "crowning": is_word(given["flank_modification"], "crowning") * misalignment / 2,
            "end_relief": is_word(given["flank_modification"], "end-relief") * misalignment,
        }
    )


def hard_layers(gearing: Gearing, contact_stress: Array) -> Results:
    """The case depth that ISO 6336-5 asks for under the larger contact stress, and the depth that each gear has."""
    mesh, steels = gearing.mesh, gearing.steels
    carburised = steels[0].case_hardened | steels[1].case_hardened
    crushing = crushing_case_depth(mesh.normal_radius, contact_stress)
    needed, deepest = greatest(crushing, optimal_case_depth(mesh.module)), max_case_depth(mesh.module)
    results = Results(
        {
            "case_depth": carburised * needed,
            "crushing_case_depth": carburised * crushing,
            "max_case_depth": carburised * deepest,
        },
        flags={
            HIGH_STRESS: carburised & (contact_stress > _HIGHEST_CRUSHING_STRESS),
            TOO_DEEP: carburised & (needed > deepest),
        },
    )
    depths = []
    for role, name, steel in zip(GEARS, gearing.names, steels, strict=True):
        depth = gearing.given[f"{role}_case_depth"]
        if depth is None:
            usual = usual_case_depth(steel, mesh.module)
            depth = where(steel.case_hardened, needed, where(steel.through_hardened, 0.0, usual))
        results.flags[TOO_SHALLOW.format(gear=name)] = steel.case_hardened & (depth < needed)
        depths.append(depth)
    results.gears["case_depth"] = tuple(depths)
    return results


def masses(gearing: Gearing) -> Results:
    pinion, wheel = (blank.mass for blank in gearing.blanks)
    return Results({"mass": pinion + wheel}, {"mass": (pinion, wheel)})


def prices(gearing: Gearing) -> Results:
    costs = gearing.costs()
    total = costs[0] + costs[1]
    unknown = np.isnan(gearing.steels[0].properties.relative_cost + gearing.steels[1].properties.relative_cost)
    return Results({"relative_cost": total}, {"relative_cost": costs}, {NO_PRICE: unknown})
