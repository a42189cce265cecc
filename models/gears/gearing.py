"""A mesh as it is made and mounted, with its nominal duty: all that does not change from one load to another."""

import numpy as np

from ..alternative_inputs import at_most_one
from ..contact import contact_modulus
from ..core.arrays import Array, Column
from ..core.rating import Rating
from . import load_factors as iso
from .basic_rack import largest_root_radius
from .blank import USUAL_RIM, Blank, pair_blanks, ring_rim_factor
from .elementwise import Pair, Value, collapsed, given_or, greatest, in_any, is_word, least, scalar, where
from .finish import finish_of
from .geometry import Mesh
from .given import Given
from .load_factors import Mounting
from .spectrum import Spectrum
from .steel import Steel
from .tooth_form import tooth_form

GEARS = ("pinion", "wheel")
"""How the inputs of a mesh name its driving and its driven gear."""

_THINNEST_RING_RIM = 1.75  # modules
_LEAST_TOOTH_DIFFERENCE = 10
# Up to this overlap ratio the deflection passes from that of spur teeth to that of helical ones. An estimate.
_SLIGHT_OVERLAP = 0.2


class Gearing:
    """A mesh whose pinion drives with the nominal `torque` at `speed`.

    `deflection` is how far the flank lines part under load, in µm for each N/mm. The hubs and the tip relief are sized
    for `oversize` times the torque. Stiffnesses, deviations and unit loads are in the units of `load_factors`.
    """

    names = GEARS
    """What messages call the two gears."""
    load_sharing: Value = 1.0
    """K_γ, where several meshes share a load."""
    heating_ratio: Value = 1.0
    """The power that warms the teeth in the film's formula, over that which rolls through the mesh."""
    coupled: "Gearing | None" = None
    """Another mesh, whose dynamic factor counts here too if it is the larger."""

    def __init__(
        self,
        mesh: Mesh,
        given: Given,
        spectrum: Spectrum,
        torque: Array,
        speed: Array,
        deflection: Array,
        oversize: Value = 1.0,
    ) -> None:
        self.mesh, self.given, self.spectrum = mesh, given, spectrum
        self.torque, self.speed, self.deflection, self.oversize = torque, speed, deflection, oversize
        self.force = 2 * torque / mesh.pinion.diameter
        self.follows_2019 = collapsed(is_word(given["edition"], "2019"))
        self.steels = (Steel(given["pinion_material"]), Steel(given["wheel_material"]))
        self.contact_modulus = contact_modulus(given["pinion_material"], given["wheel_material"])
        self.ring_rim = ring_rim(mesh, given)
        self.blanks = self._blanks()
        self._find_finish()
        blank_factor = self.blanks[0].stiffness_factor * self.blanks[1].stiffness_factor
        self.single_stiffness = iso.single_stiffness(mesh, self.steels, blank_factor)
        self.reduced_mass = self._reduced_mass()
        self._find_tip_relief()

    @property
    def contacts(self) -> tuple[Value, Value]:
        """How often a flank of each gear is loaded in one turn."""
        return 1.0, 1.0

    def _blanks(self) -> tuple[Blank, Blank]:
        densities = (self.steels[0].properties.density, self.steels[1].properties.density)
        solid_up_to = self.given["solid_wheel_diameter"]
        return pair_blanks(self.mesh, densities, self.oversize * self.torque, solid_up_to, self.ring_rim)

    def swinging_masses(self) -> Pair:
        """Each gear's mass on the line of action for each unit of width, J / (b r_b²), in kg/m."""
        pinion, wheel = (
            4 * blank.inertia / (self.mesh.face_width * gear.base_diameter**2)
            for gear, blank in zip(self.mesh.gears, self.blanks, strict=True)
        )
        return pinion, wheel

    def _reduced_mass(self) -> Array:
        pinion, wheel = self.swinging_masses()
        return pinion * wheel / (pinion + wheel)

    def _find_finish(self) -> None:
        given, mesh = self.given, self.mesh
        pinion, wheel = (finish_of(given, name, steel) for name, steel in zip(GEARS, self.steels, strict=True))
        if mesh.cutter is not None:
            for kind in ("roughness_ra", "roughness_rz"):
                at_most_one(given, f"ring_{kind}", f"wheel_{kind}")
            wheel = wheel.roughened(mesh.internal, given["ring_roughness_ra"], given["ring_roughness_rz"])
        self.finishes = (pinion, wheel)
        self.grade = greatest(pinion.grade, wheel.grade)
        self.roughness_ra = (pinion.roughness_ra + wheel.roughness_ra) / 2
        self.roughness_rz = (pinion.roughness_rz + wheel.roughness_rz) / 2

        first, second = iso.deviations(mesh, mesh.pinion, pinion.grade), iso.deviations(mesh, mesh.wheel, wheel.grade)
        self.pitch_deviation = greatest(first.base_pitch, second.base_pitch)
        self.form_deviation = greatest(first.profile_form, second.profile_form)
        self.slope_deviations = (first.helix_slope, second.helix_slope)

    def _find_tip_relief(self) -> None:
        given = self.given
        at_most_one(given, "tip_relief", "relief_ratio")
        self.tip_relief: Array = given_or(given["tip_relief"], scalar(0.0))
        if given["relief_ratio"] is not None:
            self.tip_relief = given["relief_ratio"] * self.optimal_tip_relief()
        self.relieved = collapsed(self.tip_relief > 0)
        self.run_in_relief = greatest(self.tip_relief, 1e-6 * iso.running_in_relief(self.steels))
        """The tip relief that is cut, or that which running in leaves if it is larger."""

    def tooth_deflection(self, unit_load: Array) -> Array:
        """C_eff in m: the unit load over c′ for spur teeth, and over c_γα for helical ones."""
        single = self.single_stiffness * iso.light_load_factor(unit_load)
        helical = least(self.mesh.overlap_ratio / _SLIGHT_OVERLAP, 1.0)
        return 1e-6 * unit_load / (single + helical * (iso.mesh_stiffness(self.mesh, single) - single))

    def optimal_tip_relief(self) -> Array:
        """C_eff at the load that the teeth are sized for."""
        factor = given_or(self.given.get("sizing_factor"), self.given["application_factor"]) * self.load_sharing
        return self.tooth_deflection(1e-3 * factor * self.oversize * self.force / self.mesh.face_width)

    def rim_factors(self) -> tuple[Value, Value]:
        """Y_B of each gear."""
        return 1.0, where(self.mesh.internal, ring_rim_factor(self.ring_rim, self.mesh.module), 1.0)

    def thickness_allowances(self) -> Pair:
        """As given, or half of the normal backlash ⅔ (0.06 mm + 0.0005 a + 0.03 m) that ISO/TR 10064-2 advises."""
        mesh = self.mesh
        backlash = 2 / 3 * (0.06e-3 + 0.0005 * np.abs(mesh.centre_distance) + 0.03 * mesh.module)
        usual = -backlash / (2 * mesh.cos_normal)
        pinion, wheel = (given_or(self.given[f"{name}_thickness_allowance"], usual) for name in GEARS)
        return pinion, wheel

    def generating_shifts(self) -> Pair:
        """x_E = x + A / (2 m tan α_n): the shifts with which the thinned teeth are cut."""
        mesh = self.mesh
        pinion, wheel = (
            gear.shift + allowance / (2 * mesh.module * mesh.tan_normal)
            for gear, allowance in zip(mesh.gears, self.thickness_allowances(), strict=True)
        )
        return pinion, wheel

    def root_shifts(self) -> Pair:
        """The shifts at which the roots are rated: those of the thinned teeth under the 2019 edition."""
        pinion, wheel = self.mesh.pinion.shift, self.mesh.wheel.shift
        if not in_any(self.follows_2019):
            return pinion, wheel
        thinned = self.generating_shifts()
        return where(self.follows_2019, thinned[0], pinion), where(self.follows_2019, thinned[1], wheel)

    def costs(self) -> Pair:
        """Of each gear's steel and teeth at its accuracy, in kilograms of machined cast iron. An estimate."""
        pinion, wheel = (
            (blank.mass * steel.properties.relative_cost + self.given["tooth_cost"] * np.abs(gear.teeth))
            * finish.cost_factor
            for gear, blank, steel, finish in zip(self.mesh.gears, self.blanks, self.steels, self.finishes, strict=True)
        )
        return pinion, wheel

    def findings(self) -> Rating:
        """What is impossible or doubtful, whatever is rated."""
        mesh, rack = self.mesh, self.mesh.rack
        largest_radius = largest_root_radius(rack.pressure_angle, rack.dedendum)
        flags: dict[str, Column] = {
            "root_radius_factor is larger than the rack has room for": rack.root_radius > largest_radius + 1e-3
        }
        for name, steel in zip(self.names, self.steels, strict=True):
            text = f"the {name} is not of steel, by its modulus or density: these ratings hold for steel only"
            flags[text] = steel.is_no_steel
        found = Rating({}, faults=mesh.faults(self.names), flags=flags)
        if in_any(mesh.internal):
            found.include(self._ring_findings())
        return found

    def _ring_findings(self) -> Rating:
        mesh, cutter = self.mesh, self.mesh.cutter
        assert cutter is not None
        difference = -mesh.wheel.teeth - greatest(mesh.pinion.teeth, cutter.teeth)
        too_thin = _THINNEST_RING_RIM - self.ring_rim / mesh.module - 1e-9
        collision = (
            f"the ring has fewer than {_LEAST_TOOTH_DIFFERENCE} teeth more than the {self.names[0]} or the cutter: "
            "their tips may collide, which is not checked"
        )
        on_the_fillet = mesh.line_of_action - mesh.end < mesh.wheel.form_curvature
        small_cutter = (
            f"the {self.names[0]}'s tips reach the fillets that this cutter leaves in the ring: "
            "give a larger cutter_teeth, which also raises the ring's root stress"
        )
        cutter_too_round = mesh.shaping(mesh.wheel, mesh.wheel.shift).half_land < 0
        faults: dict[str, Column] = {
            f"the ring's rim is thinner than {_THINNEST_RING_RIM} modules": mesh.internal * too_thin
        }
        if in_any(by_rack := mesh.internal & cutter.as_rack & (mesh.contact_ratio >= 1)):
            form = tooth_form(mesh, mesh.wheel, self.root_shifts()[1])
            has_section = form.form_factor * form.stress_correction > 0
            faults["the equivalent rack finds no root in this ring: use ring_fillet=cutter"] = by_rack & ~has_section
        return Rating(
            {},
            faults=faults,
            flags={
                collision: mesh.internal & (difference < _LEAST_TOOTH_DIFFERENCE),
                small_cutter: mesh.internal & ~cutter.as_rack & on_the_fillet,
                "cutter_radius_factor is larger than the cutter's tip has room for": (
                    mesh.internal & ~cutter.as_rack & cutter_too_round
                ),
            },
        )


def ring_rim(mesh: Mesh, given: Given) -> Array:
    """The thickness of an internal wheel behind its roots."""
    return given_or(given["ring_rim_thickness"], USUAL_RIM * mesh.module)


def usual_mounting(mesh: Mesh, offset: Array, span: Array | None, shaft_diameter: Array | None) -> Mounting:
    """The mounting of a bare pair, with a short span and a shaft as thick as the roots where they are not given."""
    root_diameter = mesh.of_smaller(mesh.pinion.root_diameter, mesh.wheel.root_diameter)
    return Mounting(given_or(span, 2 * (mesh.face_width + offset)), offset, given_or(shaft_diameter, root_diameter))


def mounting_flags(mounting: Mounting) -> dict[str, Column]:
    text = "the pinion's offset is above 0.3 of the bearing span, outside the range of ISO 6336-1"
    return {text: mounting.offset > 0.3 * mounting.span}
