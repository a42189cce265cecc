"""The path of contact: how the teeth share the load along it, and how hot each place gets.

It runs from A at the pinion's root to E at its tip, with single contact from B to D and the pitch point at C.
Places are stacked along a first axis, in front of the rows of a spectrum and the designs.
"""

import numpy as np

from ..contact import effusivity, flash_temperature, hertz_half_width
from ..core.arrays import Array, Mask
from .elementwise import Pair, Value, clip, greatest, in_any, is_word, least, plain, scalar, stack, where
from .geometry import Mesh
from .loaded import LoadedMesh

_NARROW, _WIDE = 0.8, 1.2  # overlap ratios, between which the load share is blended
_BUTTRESSING = 0.3
_COARSE_GRADE = 8

# The flash temperature is sampled at 7 places from A to B, 5 from B to D and 7 from E back to D. Each three in a row
# that begin at one of _PIECES lie on a smooth piece. The load share is the same at both ends, so 12 shares serve.
_PIECES = np.array([0, 2, 4, 7, 9, 12, 14, 16])
_SHARE_AT = np.array([*range(12), *range(7)])
_IN_SINGLE_CONTACT = np.arange(12) >= 7


def buttress_length(mesh: Mesh) -> Array:
    """How far from each end of the path a helical tooth carries extra load: 0.2 sin β_b in Γ (ISO/TR 13989-1)."""
    curvature = mesh.of_smaller(mesh.pinion.pitch_curvature, mesh.wheel.pitch_curvature)
    return clip(0.2 * mesh.sin_base_helix * curvature, 1e-12, (mesh.end - mesh.start) / 2)


def double_contact_length(mesh: Mesh) -> Array:
    """From A to B, and from D to E."""
    return greatest(mesh.end - mesh.start - mesh.base_pitch, 1e-12)


def load_share(loaded: LoadedMesh, from_end: Array, single_contact: Mask) -> Array:
    """X_Γ at a distance from the nearer end of the path; `single_contact` puts B and D on one side of their jump.

    Narrow teeth carry ⅓ rising to ⅔ in double contact, and 1 in single. Wide ones carry 1/ε_α. Helical teeth carry
    up to 1.3 times that at both ends. With full tip relief the load rises from nothing, and partial relief is
    interpolated.
    """
    mesh, gearing = loaded.mesh, loaded.gearing
    along = np.minimum(from_end / double_contact_length(mesh), 1.0)
    narrow = where(gearing.grade >= _COARSE_GRADE, (gearing.grade - 2) / 15, 1 / 3) + along / 3
    relief = loaded.relief_ratio(gearing.tip_relief) if in_any(gearing.relieved) else None
    if relief is not None:
        narrow = narrow + relief * (along - narrow)
    narrow = np.where(single_contact, 1.0, narrow)
    if not in_any(mesh.overlap_ratio != 0):
        return narrow

    rise = np.maximum(_BUTTRESSING - from_end * (_BUTTRESSING / buttress_length(mesh)), 0.0)
    narrow = narrow * (1 + least(mesh.overlap_ratio, _NARROW) * rise)
    wide = (1 + rise) / mesh.contact_ratio
    if relief is not None:
        wide = wide + relief * (np.minimum(2 * along, 1.0) * (2 / (mesh.contact_ratio + 1)) - wide)
    share: Array = narrow + clip((mesh.overlap_ratio - _NARROW) / (_WIDE - _NARROW), 0.0, 1.0) * (wide - narrow)
    return share


def relief_factor(loaded: LoadedMesh, relief_ratio: Array | float) -> Array:
    """X_Ca = 1 + (0.06 + 0.18 r) ε + (0.02 + 0.69 r) ε², with ε the longer part of the path. It is 1 above grade 6."""
    longer = greatest(loaded.mesh.recess_ratio, loaded.mesh.approach_ratio)
    factor = 1 + (0.06 + 0.18 * relief_ratio) * longer + (0.02 + 0.69 * relief_ratio) * longer**2
    return where(loaded.gearing.grade <= 6, factor, 1.0)


def approach_factor(loaded: LoadedMesh, place: Array) -> Value:
    """X_J = 1 + (C_eff − C_a)/50 µm · (distance before C over the path's length)³, for the shock of the first touch.

    It is 1 in designs that leave that shock out.
    """
    mesh, choice = loaded.mesh, loaded.gearing.given["approach_shock"]
    counted = loaded.gearing.follows_2019 if choice is None else is_word(choice, "counted")
    if not in_any(counted):
        return 1.0
    missing_relief = counted * greatest(loaded.tooth_deflection - loaded.gearing.run_in_relief, 0.0)
    before = np.maximum(mesh.pinion.pitch_curvature - place, 0.0) / (mesh.end - mesh.start)
    factor: Array = 1 + missing_relief / 50e-6 * (before * before * before)
    return factor


class Contact:
    """The contact at places on the path. Its shape is the same under every load, so it is worked out once."""

    def __init__(self, loaded: LoadedMesh, place: Array) -> None:
        mesh, self._loaded = loaded.mesh, loaded
        on_wheel = mesh.line_of_action - place
        self.radius = place * on_wheel / (mesh.line_of_action * mesh.cos_base_helix)
        self._levers = (place, on_wheel / mesh.ratio)
        half_width = hertz_half_width(scalar(1.0), self.radius, loaded.gearing.contact_modulus)
        pinion, wheel = (effusivity(steel.properties) for steel in loaded.steels)
        self._unit_flash = flash_temperature(scalar(1.0), half_width, self._levers, (pinion, wheel))

    @property
    def speed_sum(self) -> Array:
        return self._loaded.speed * (self._levers[0] + self._levers[1])

    def flash(self, line_load: Array) -> Array:
        """The flash temperature at a friction coefficient of 1. It goes as load^¾ and as speed^½."""
        return self._unit_flash * (three_quarters_power(line_load) * np.sqrt(self._loaded.speed))


def three_quarters_power(values: Array) -> Array:
    root = np.sqrt(values)
    return root * np.sqrt(root)


def film_places(loaded: LoadedMesh) -> Pair:
    """A, AB, B, C, D, DE and E, and the load share at each. B and D count as in single contact."""
    mesh = loaded.mesh
    start, end, double = mesh.start, mesh.end, double_contact_length(mesh)
    pitch_point = clip(mesh.pinion.pitch_curvature, start, end)
    ends = (start, start + double / 2, start + double, pitch_point, end - double, end - double / 2, end)
    places = stack(ends, loaded.axes)
    from_end = np.maximum(np.minimum(places - start, end - places), 0.0)
    return places, load_share(loaded, from_end, from_end >= double * (1 - 1e-9))


def scuffing_flash(loaded: LoadedMesh) -> Pair:
    """The greatest and the mean flash temperature along the path, at a friction coefficient of 1."""
    mesh = loaded.mesh
    start, end, double, buttress = mesh.start, mesh.end, double_contact_length(mesh), buttress_length(mesh)
    jump = least(double, (end - start) / 2)
    kinks = (clip(buttress, double / 8, double / 2), clip(buttress, double / 2, jump))
    in_double = stack(_with_middles(0 * jump, *kinks, jump), loaded.axes)
    pitch_point = clip(mesh.pinion.pitch_curvature, start + jump, end - jump)
    in_single = stack(_with_middles(start + jump, pitch_point, end - jump), loaded.axes)
    places = np.concatenate([start + in_double, in_single, end - in_double])

    from_end = np.concatenate([in_double, np.minimum(in_single - start, end - in_single)])
    single = _IN_SINGLE_CONTACT.reshape(-1, *[1] * loaded.axes) & (mesh.contact_ratio < 2)
    sharing = three_quarters_power(load_share(loaded, from_end, single))[_SHARE_AT]
    flash = Contact(loaded, places).flash(loaded.normal_load) * sharing * approach_factor(loaded, places)

    first, middle, last = flash[_PIECES], flash[_PIECES + 1], flash[_PIECES + 2]
    lengths = np.abs(places[_PIECES + 2] - places[_PIECES])
    mean = ((first + 4 * middle + last) * lengths).sum(axis=0) / (6 * (end - start))  # Simpson's rule
    peak = flash.max(axis=0)
    if in_any(loaded.gearing.relieved):
        peak = np.maximum(peak, loaded.gearing.relieved * _vertices(first, middle, last).max(axis=0))
    return plain(peak), plain(mean)


def _with_middles(*ends: Array) -> list[Array]:
    places = [ends[0]]
    for following in ends[1:]:
        places += [(places[-1] + following) / 2, following]
    return places


def _vertices(first: Array, middle: Array, last: Array) -> Array:
    """The top of the parabola through three evenly spaced values where it lies between them, else the middle one."""
    bend, tilt = 2 * middle - first - last, last - first
    return np.where(np.abs(tilt) < 2 * bend, middle + tilt**2 / (8 * bend), middle)
