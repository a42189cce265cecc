"""The critical section of a tooth's root after ISO 6336-3, method B. Lengths here are in modules."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array, Mask
from .basic_rack import Rack, involute
from .elementwise import Value
from .geometry import Gear, Mesh

_NEWTON_STEPS = 4
_EXTERNAL_TANGENT, _INTERNAL_TANGENT = np.pi / 6, np.pi / 3

Section = tuple[Array, Array, Array]
"""The chord between the fillets, its distance from the gear's centre, and the fillet radius."""


@dataclass(frozen=True)
class ToothForm:
    """The form factor Y_F, the stress correction factor Y_S and the notch parameter q_s."""

    form_factor: Array
    stress_correction: Array
    notch: Array


def tooth_form(mesh: Mesh, gear: Gear, shift: Array) -> ToothForm:
    """That of the virtual spur gear, as it is cut with this `shift`."""
    rack, teeth = mesh.rack, gear.virtual_teeth
    if mesh.cutter is None or gear is not mesh.wheel:
        section = _hobbed_section(rack, rack.root_radius, teeth, shift, _EXTERNAL_TANGENT)
    else:
        section = _either(
            mesh.internal,
            lambda: _ring_section(mesh, shift),
            lambda: _hobbed_section(rack, rack.root_radius, teeth, shift, _EXTERNAL_TANGENT),
        )
    addendum = (gear.tip_diameter - gear.diameter) / (2 * mesh.module)
    return _under_load(rack, section, teeth, shift, addendum, mesh.contact_ratio / mesh.cos_base_helix**2)


def spur_tooth_form(rack: Rack, teeth: Array, shift: Value, addendum: Array, contact_ratio: Array) -> ToothForm:
    """That of an external spur tooth, whose section lies at the 30° tangents to its fillets."""
    section = _hobbed_section(rack, rack.root_radius, teeth, shift, _EXTERNAL_TANGENT)
    return _under_load(rack, section, teeth, shift, addendum, contact_ratio)


def _ring_section(mesh: Mesh, shift: Array) -> Section:
    """As the equivalent rack cuts it, or as the cutter does."""
    rack, ring, cutter = mesh.rack, mesh.wheel, mesh.cutter
    assert cutter is not None

    def by_rack() -> Section:
        radius = cutter.equivalent_rack_radius(rack.dedendum)
        return _hobbed_section(rack, radius, ring.virtual_teeth, shift, _INTERNAL_TANGENT)

    return _either(cutter.as_rack, by_rack, lambda: mesh.shaping(ring, shift).root_section())


def _either(condition: Mask, if_true: Callable[[], Section], if_false: Callable[[], Section]) -> Section:
    """A section that no design has is not worked out."""
    if not np.ndim(condition):
        return if_true() if condition else if_false()
    chord, height, fillet = (np.where(condition, *both) for both in zip(if_true(), if_false(), strict=True))
    return chord, height, fillet


def _hobbed_section(rack: Rack, radius: Array, teeth: Array, shift: Value, tangent_angle: float) -> Section:
    """The section that a rack with this tip `radius` cuts, where the fillets make this angle with the centre line."""
    tan_normal, cos_normal = np.tan(rack.pressure_angle), np.cos(rack.pressure_angle)
    flat = np.pi / 4 - rack.dedendum * tan_normal - (1 - tan_normal * cos_normal) * radius / cos_normal
    centre = radius - rack.dedendum + shift
    offset = 2 / teeth * (np.pi / 2 - flat) - (np.pi / 2 - tangent_angle)
    # θ = 2G/z_n tan θ − H, in the standard's letters, by Newton's method.
    lever = 2 * centre / teeth
    angle = -offset if tangent_angle == _EXTERNAL_TANGENT else np.pi / 3
    for _ in range(_NEWTON_STEPS):
        tangent = np.tan(angle)
        angle = angle - (angle - lever * tangent + offset) / (1 - lever * (1 + tangent**2))
    cosine, sine = np.cos(angle), np.sin(angle)
    across, along = float(np.cos(tangent_angle)), float(np.sin(tangent_angle))
    reach = centre / cosine - radius
    chord = teeth * (across * cosine - along * sine) + 2 * across * reach
    height = teeth * (along * cosine + across * sine) / 2 + along * reach
    fillet = radius + 2 * centre**2 / (cosine * (np.abs(teeth) * cosine**2 - 2 * centre))
    return chord, height, fillet


def _under_load(
    rack: Rack, section: Section, teeth: Array, shift: Value, addendum: Array, contact_ratio: Array
) -> ToothForm:
    """The factors for a load at the outer point of single contact."""
    chord, height, fillet = section
    tan_normal, cos_normal = np.tan(rack.pressure_angle), np.cos(rack.pressure_angle)
    base, tip = teeth * cos_normal, teeth + 2 * addendum
    tan_load = np.sqrt((tip / base) ** 2 - 1) - 2 * np.pi * (contact_ratio - 1) / teeth
    load_angle = tan_load - (np.pi / 2 + 2 * shift * tan_normal) / teeth - involute(rack.pressure_angle)
    cos_load = np.cos(load_angle)
    # The load's line touches the base circle, so it crosses the tooth's centre line at d_bn / (2 cos α_Fen).
    arm = base / (2 * cos_load) - height
    slimness, notch = chord / arm, chord / (2 * fillet)
    return ToothForm(
        form_factor=6 * arm * cos_load / (chord**2 * cos_normal),
        stress_correction=(1.2 + 0.13 * slimness) * notch ** (1 / (1.21 + 2.3 / slimness)),
        notch=notch,
    )
