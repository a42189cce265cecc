"""Every rating of a pinion and its rack, under the names that `pinion_rack` declares."""

from typing import NamedTuple

import numpy as np

from ..alternative_inputs import exactly_one
from ..core.arrays import Array, Mask
from ..core.rating import Rating
from ..gears.bending import root_strength, spur_tooth_form
from ..gears.case_depth import max_case_depth, usual_case_depth
from ..gears.loaded import Given
from ..gears.steel import Steel
from ..wear import untested_wear
from .mesh import RackMesh
from .teeth import MEMBERS

# Estimates: modules of metal under the rack's roots, and pitches by which the rack is longer than the stroke.
_RACK_BODY, _RACK_OVERRUN = 3.0, 4
_REVERSAL_LOSS = 0.3  # of the root's strength, under an equal load on both flanks


class Load(NamedTuple):
    """The forces along the rack on the forward and on the return stroke, with the application factor."""

    forward: Array
    back: Array


def load_on(mesh: RackMesh, given: Given) -> Load:
    by_force = exactly_one("pinion_rack", given, "rack_force", "pinion_torque") == "rack_force"
    forward = given["rack_force"] if by_force else given["pinion_torque"] / mesh.radius
    back = forward if given["return_force"] is None else given["return_force"]
    return Load(given["application_factor"] * forward, given["application_factor"] * back)


def peak_speed(stroke: Array, stroke_rate: Array, crank_ratio: Array) -> Array:
    """Greatest speed of a crank-driven slide, π s n √(1 + λ²): within 1 % up to a crank of 0.3 of the rod."""
    speed: Array = np.pi * stroke * stroke_rate * np.sqrt(1 + crank_ratio**2)
    return speed


def assess(given: Given) -> Rating:
    mesh = RackMesh(given)
    load = load_on(mesh, given)
    speed = peak_speed(given["stroke"], given["stroke_rate"], given["crank_ratio"])
    # The same teeth meet on every stroke, so the pinion's worst tooth counts whole passes.
    passes = {"pinion": np.ceil(given["stroke"] / (2 * np.pi * mesh.radius)), "rack": np.ones(1)}
    outputs = {
        **_geometry(mesh, given),
        **_wear(mesh, given, load, passes),
        **_strength(mesh, given, load, passes),
        **_masses(mesh, given),
        "peak_speed": speed,
        "peak_pinion_speed": speed / mesh.radius,
        "pinion_torque": load.forward / given["application_factor"] * mesh.radius,
        "max_sliding_speed": speed / mesh.radius * np.maximum(-mesh.start, mesh.end),
    }
    flags = untested_wear(mesh.materials, lambda: given["friction"] * mesh.step_pressures(np.maximum(*load)))
    return Rating(outputs, faults=mesh.faults(), flags=flags | _doubts(mesh, given))


def _doubts(mesh: RackMesh, given: Given) -> dict[str, Mask]:
    tight = mesh.clearance_factor < given["clearance_factor"] - 1e-9
    flags = {"a tip is nearer to the mating root than clearance_factor, and may touch its fillet": tight}
    for name, material in mesh.materials.items():
        no_steel = f"{name}_material is not a steel, by its modulus or density, and the bending rating is for steel"
        flags[no_steel] = Steel(material).is_no_steel
        if (case := given[f"{name}_case_depth"]) is not None:
            too_deep = (case > max_case_depth(mesh.module)) & (material.treatment != "through-hardened")
            flags[f"{name}_case_depth is above 0.4 modules or 6 mm, so the tips harden through and may chip"] = too_deep
    return flags


def _geometry(mesh: RackMesh, given: Given) -> dict[str, Array]:
    rack_tip = mesh.radius + mesh.cuts["rack"].addendum
    return {
        "pinion_diameter": 2 * mesh.radius,
        "pinion_tip_radius": mesh.tip_radius,
        "rack_tip_radius": rack_tip,
        "pinion_radius_ratio": mesh.tip_radius / mesh.radius,
        "rack_radius_ratio": rack_tip / mesh.radius,
        "pinion_shift": np.asarray(mesh.cuts["pinion"].shift),
        "tip_clearance_factor": mesh.clearance_factor,
        **{f"{name}_tooth_thickness": thickness for name, thickness in mesh.thickness.items()},
        "pinion_root_diameter": 2 * mesh.root_radius,
        "contact_ratio": mesh.contact_ratio,
        "contact_line_length": mesh.face_width * (mesh.contact_ratio - 1 + given["step_overlap_factor"]),
        "min_contact_line_length": mesh.face_width * np.floor(mesh.contact_ratio),
        **{f"{name}_tip_thickness": thickness for name, thickness in mesh.tip_thickness.items()},
        "tip_thickness_factor": np.minimum(*mesh.tip_thickness.values()) / mesh.module,
        "undercut_margin": mesh.undercut_margin,
        "width_ratio": mesh.face_width / (2 * mesh.radius),
    }


def _wear(mesh: RackMesh, given: Given, load: Load, passes: dict[str, Array]) -> dict[str, Array]:
    """The return stroke wears the other flank at the same height, by the force's power (1 + m)/2.

    A member is worn out when its two flanks together have lost the allowed thickness, or one has lost its hard case.
    """
    outputs: dict[str, Array] = {}
    through_case: dict[str, Mask] = {}
    for name, material in mesh.materials.items():
        depth = mesh.worst_wear(name, load.forward, given["friction"])
        return_ratio = (load.back / load.forward) ** ((1 + material.wear_exponent) / 2)
        rate = depth * (1 + return_ratio) * passes[name] * given["stroke_rate"]
        worse_flank_share = np.maximum(return_ratio, 1.0) / (1 + return_ratio)
        case = given[f"{name}_case_depth"]
        if case is None:
            case = usual_case_depth(Steel(material), mesh.module)
        allowed = given["allowed_wear"] * mesh.thickness[name]
        lost = np.minimum(allowed, case / worse_flank_share)
        through_case[name] = lost < allowed
        outputs |= {
            f"{name}_wear_per_pass": depth,
            f"{name}_wear_rate": rate,
            f"{name}_case_depth": case,
            f"{name}_wear_depth": lost * worse_flank_share,
            f"{name}_durability": lost / rate,
            f"{name}_paper_durability": allowed / rate,
        }
    for life in ("durability", "paper_durability"):
        outputs[life] = np.minimum(outputs[f"pinion_{life}"], outputs[f"rack_{life}"])
    rack_first = outputs["rack_durability"] < outputs["pinion_durability"]
    return outputs | {"durability_limit": np.where(rack_first, 2.0 + through_case["rack"], through_case["pinion"])}


def _strength(mesh: RackMesh, given: Given, load: Load, passes: dict[str, Array]) -> dict[str, Array]:
    """Bending after ISO 6336-3 method B. A load on the other flank lowers the strength, to 0.7 if it is as large."""
    greater, lesser = np.maximum(*load), np.minimum(*load)
    pressure = mesh.peak_pressure(greater)
    limit = np.minimum(*(material.contact_limit for material in mesh.materials.values()))
    reversal = 1 - _REVERSAL_LOSS * lesser / greater
    outputs = {"max_contact_pressure": pressure, "contact_safety": limit / pressure, "mean_stress_factor": reversal}
    for name, cut in mesh.cuts.items():
        form = spur_tooth_form(cut.rack, cut.teeth, cut.shift, cut.addendum / mesh.module, mesh.contact_ratio)
        stress = greater / (mesh.face_width * mesh.module) * form.form_factor * form.stress_correction
        cycles = given["service_life"] * given["stroke_rate"] * passes[name]
        strength = root_strength(Steel(mesh.materials[name]), form, mesh.module, given["root_roughness_rz"], cycles)
        outputs |= {
            f"{name}_form_factor": form.form_factor,
            f"{name}_stress_correction": form.stress_correction,
            f"{name}_root_stress": stress,
            f"{name}_root_strength": strength,
            f"{name}_bending_safety": reversal * strength / stress,
        }
    return outputs | {"bending_safety": np.minimum(*(outputs[f"{name}_bending_safety"] for name in MEMBERS))}


def _masses(mesh: RackMesh, given: Given) -> dict[str, Array]:
    """Teeth count as solid to half their depth."""
    rack = mesh.cuts["rack"].rack
    depth, length = (rack.addendum + rack.dedendum) * mesh.module, given["stroke"] + _RACK_OVERRUN * np.pi * mesh.module
    areas = {
        "pinion": np.pi / 4 * (mesh.tip_radius + mesh.root_radius) ** 2,
        "rack": length * (_RACK_BODY * mesh.module + depth / 2),
    }
    masses = {name: area * mesh.face_width * mesh.materials[name].density for name, area in areas.items()}
    return {
        "mass": masses["pinion"] + masses["rack"],
        **{f"{name}_mass": mass for name, mass in masses.items()},
        "rack_length": length,
        "rack_height": _RACK_BODY * mesh.module + depth,
        "relative_cost": np.add(*(masses[name] * mesh.materials[name].relative_cost for name in MEMBERS)),
    }
