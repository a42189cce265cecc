"""From the inputs of a mesh to its geometry: the module, the numbers of teeth, and the mesh itself."""

import numpy as np

from ..alternative_inputs import at_most_one
from ..core.arrays import Array
from ..core.errors import InputError
from .basic_rack import Rack, usual_root_radius
from .elementwise import Pair, given_or, greatest, in_any, is_word, least, scalar, where
from .geometry import Mesh, Tips
from .given import Given
from .rolling import Rolling
from .shaping import Cutter

MODULE_NAMES = ("module", "transverse_module", "diametral_pitch")
_TIP_NAMES = ("tip_alteration", "ring_tip_alteration", "pinion_tip_diameter", "wheel_tip_diameter")
_USUAL_CUTTER_TEETH = 25.0  # an estimate
_FEWEST_TEETH = 5.0


def normal_module(given: Given, model: str, prefix: str = "") -> Array:
    """From whichever of the module, the transverse module and the diametral pitch is given."""
    at_most_one(given, *MODULE_NAMES, prefix=prefix)
    module: Array | None = given["module"]
    if given["transverse_module"] is not None:
        module = given["transverse_module"] * np.cos(given["helix_angle"])
    if given["diametral_pitch"] is not None:
        module = 1 / given["diametral_pitch"]
    if module is None:
        raise InputError(f"{model} needs a value for {prefix}module [mm], or for {prefix}diametral_pitch [1/in].")
    return module


def wheel_sign(given: Given) -> Array:
    """−1 for an internal wheel, and 1 for an external one."""
    return where(is_word(given["wheel_kind"], "internal"), -1.0, 1.0)


def teeth_that_fit(given: Given, module: Array) -> Array:
    """The most teeth of both gears that fit the centre distance without a negative shift.

    For an internal wheel it is the difference of the teeth.
    """
    teeth: Array = np.floor(2 * given["centre_distance"] * np.cos(given["helix_angle"]) / module + 1e-9)
    return teeth


def wheel_for_sum(given: Given, pinion_teeth: Array, teeth_sum: Array) -> Array:
    """The wheel that makes up this sum of teeth, or this difference if it is internal."""
    return greatest(teeth_sum - wheel_sign(given) * pinion_teeth, _FEWEST_TEETH)


def pinion_for_sum(given: Given, teeth_sum: Array, ratio: Array) -> Array:
    """The pinion that divides this sum of teeth most nearly in the wanted ratio."""
    return greatest(np.rint(teeth_sum / (ratio + wheel_sign(given))), _FEWEST_TEETH)


def rounded_distance(given: Given, module: Array, teeth: Pair, shifts: tuple[Array, Array | None]) -> Array | None:
    """The multiple of `centre_distance_step` that is nearest to the distance which these `shifts` give.

    It is None without a step, or beside a stated centre distance. An internal wheel has negative `teeth`.
    """
    step = given["centre_distance_step"]
    if step is None or given["centre_distance"] is not None:
        return None
    shift_sum = shifts[0] + given_or(shifts[1], 0.0)
    distance = Rolling(module, teeth, shift_sum, given["helix_angle"], given["pressure_angle"]).centre_distance
    rounded: Array = np.fmax(np.rint(np.abs(distance) / step), 1.0) * step
    return rounded


def cut_mesh(given: Given, module: Array, teeth: Pair, prefix: str = "") -> Mesh:
    """The geometry that these inputs describe. Both numbers of `teeth` are positive."""
    at_most_one(given, "wheel_shift", "centre_distance", prefix=prefix)
    at_most_one(given, "wheel_tip_diameter", "ring_tip_alteration", prefix=prefix)
    angle, dedendum, root_radius = given["pressure_angle"], given["dedendum_factor"], given["root_radius_factor"]
    if root_radius is None:
        root_radius = usual_root_radius(angle, dedendum)
    sign, cutter = wheel_sign(given), None
    if in_any(sign < 0):
        cutter_teeth = given_or(given["cutter_teeth"], least(np.floor(teeth[1] / 2), _USUAL_CUTTER_TEETH))
        as_rack = is_word(given["ring_fillet"], "rack")
        cutter = Cutter(cutter_teeth, given["cutter_radius_factor"], as_rack, assumed=given["cutter_teeth"] is None)
    return Mesh(
        module,
        (teeth[0], sign * teeth[1]),
        (given["pinion_shift"], given_or(given["wheel_shift"], scalar(0.0))),
        given["helix_angle"],
        given["face_width"],
        Rack(angle, given["addendum_factor"], dedendum, root_radius),
        Tips(*(given[name] for name in _TIP_NAMES)),
        cutter,
        given["centre_distance"],
    )
