"""The two meshes of a planet, seen from the carrier, where they are ordinary pairs of gears."""

from copy import copy

import numpy as np

from ..alternative_inputs import at_most_one
from ..core.arrays import Array
from ..core.errors import InputError
from ..gears.blank import USUAL_RIM, Blank, external_rim_factor, rim_blank, solid_blank
from ..gears.elementwise import Value, given_or, greatest, is_word
from ..gears.gearing import GEARS, Gearing
from ..gears.geometry import Mesh
from ..gears.given import Given
from ..gears.quantities import inputs
from ..gears.spectrum import Spectrum
from ..gears.teeth import cut_mesh, normal_module, rounded_distance

# K_γ of AGMA 6123 for industrial gears with one floating member.
_PLANETS = np.arange(2.0, 9.0)
_MESH_LOAD_FACTORS = np.array([1.0, 1.05, 1.25, 1.35, 1.38, 1.47, 1.52])
_FEWEST_TEETH = 5.0
_OF_EACH_GEAR = ("material", *(declared.name for declared in inputs.OF_EACH_GEAR))


def numbers_of_teeth(given: Given) -> tuple[Array, Array, Array]:
    """Of sun, planet and ring. From `ratio`, the ring is the nearest one with which the planets assemble."""
    at_most_one(given, "ratio", "ring_teeth")
    at_most_one(given, "planet_teeth", "planet_teeth_short")
    sun, planet, ring, count = (given[name] for name in ("sun_teeth", "planet_teeth", "ring_teeth", "planets"))
    if given["ratio"] is not None:
        ring = count * np.rint(sun * given["ratio"] / count) - sun
    if ring is None and planet is None:
        raise InputError("planetary_stage needs a value for ratio, ring_teeth or planet_teeth.")
    if planet is None:
        planet = greatest(np.floor((ring - sun) / 2) - given_or(given["planet_teeth_short"], 0.0), _FEWEST_TEETH)
    return sun, planet, given_or(ring, sun + 2 * planet)


def _mesh_inputs(given: Given, names: tuple[str, str], mesh: str) -> dict[str, object]:
    """The inputs of one mesh under the names of `gear_pair`."""
    own = dict(given)
    for role, name in zip(GEARS, names, strict=True):
        own |= {f"{role}_{key}": given[f"{name}_{key}"] for key in _OF_EACH_GEAR}
    own |= {declared.name: given[f"{mesh}_{declared.name}"] for declared in inputs.LOAD_FACTORS}
    return own | {"ring_roughness_ra": None, "ring_roughness_rz": None}


def planet_rim(mesh: Mesh, given: Given) -> Array:
    """The thickness between a planet's roots and its bore."""
    return given_or(given["planet_rim_thickness"], USUAL_RIM * mesh.module)


class _PlanetGearing(Gearing):
    """What both meshes have in common. `torque` and `speed` are the driving gear's, in one planet's mesh."""

    def __init__(
        self, mesh: Mesh, given: Given, spectrum: Spectrum, torque: Array, speed: Array, deflection: Array, ratio: Array
    ) -> None:
        usual_sharing = np.interp(given["planets"], _PLANETS, _MESH_LOAD_FACTORS)
        self.load_sharing = given_or(given["mesh_load_factor"], usual_sharing)
        self.heating_ratio = ratio / (ratio - 1)
        self.planet_rim = planet_rim(mesh, given)
        super().__init__(mesh, given, spectrum, torque, speed, deflection, given["oversize"])


class SunGearing(_PlanetGearing):
    names = ("sun", "planet")

    @property
    def contacts(self) -> tuple[Value, Value]:
        return self.given["planets"], 1.0

    def _blanks(self) -> tuple[Blank, Blank]:
        mesh, (sun, planet) = self.mesh, (steel.properties.density for steel in self.steels)
        return solid_blank(mesh, mesh.pinion, sun), rim_blank(mesh, mesh.wheel, planet, self.planet_rim)

    def _reduced_mass(self) -> Array:
        sun, planet = self.swinging_masses()
        mass: Array = sun * planet / (sun + self.given["planets"] * planet)
        return mass

    def rim_factors(self) -> tuple[Value, Value]:
        return 1.0, external_rim_factor(self.planet_rim, self.mesh.wheel.tooth_depth)


class RingGearing(_PlanetGearing):
    names = ("planet", "ring")

    @property
    def contacts(self) -> tuple[Value, Value]:
        return 1.0, self.given["planets"]

    def _blanks(self) -> tuple[Blank, Blank]:
        mesh, (planet, ring) = self.mesh, (steel.properties.density for steel in self.steels)
        return rim_blank(mesh, mesh.pinion, planet, self.planet_rim), rim_blank(mesh, mesh.wheel, ring, self.ring_rim)

    def _reduced_mass(self) -> Array:
        return self.swinging_masses()[0]

    def rim_factors(self) -> tuple[Value, Value]:
        return external_rim_factor(self.planet_rim, self.mesh.pinion.tooth_depth), super().rim_factors()[1]


def sun_twist(mesh: Mesh, given: Given) -> Array:
    """The sun's twist under all N meshes, 4 N (b/d)² / (π G), in µm for each N/mm. Their forces cancel in bending."""
    steel = given["sun_material"]
    shear_modulus = steel.youngs_modulus / (2 * (1 + steel.poisson_ratio))
    twist: Array = 4e9 * given["planets"] * (mesh.face_width / mesh.pinion.diameter) ** 2 / (np.pi * shear_modulus)
    return twist


class Meshes:
    """The teeth of a stage as they are cut. One centre distance serves both meshes, and sets the ring's shift.

    If it is `rounded` as `centre_distance_step` asks, it also sets the planet's shift.
    """

    def __init__(self, given: Given, prefix: str = "", *, rounded: bool = False) -> None:
        at_most_one(given, "planet_shift", "centre_distance", prefix=prefix)
        at_most_one(given, "ring_tip_diameter", "ring_tip_alteration", prefix=prefix)
        module = normal_module(given, "planetary_stage", prefix)
        sun, planet, ring = numbers_of_teeth(given)
        self.ratio: Array = 1 + ring / sun
        shifts = (given["sun_shift"], given["planet_shift"])
        if rounded and (distance := rounded_distance(given, module, (sun, planet), shifts)) is not None:
            given = {**given, "centre_distance": distance, "planet_shift": None}
        self._sun_inputs = _mesh_inputs(given, SunGearing.names, "sun_mesh") | {
            "pinion_shift": given["sun_shift"],
            "wheel_shift": given["planet_shift"],
            "wheel_kind": "external",
            "ring_tip_alteration": None,
        }
        self.sun = cut_mesh(self._sun_inputs, module, (sun, planet), prefix)
        self._ring_inputs = _mesh_inputs(given, RingGearing.names, "ring_mesh") | {
            "pinion_shift": self.sun.wheel.shift,
            "pinion_tip_diameter": self.sun.wheel.tip_diameter,
            "wheel_shift": None,
            "wheel_kind": "internal",
            "centre_distance": self.sun.centre_distance,
            "helix_hand": np.where(is_word(given["helix_hand"], "right"), "left", "right")[()],
        }
        self.ring = cut_mesh(self._ring_inputs, module, (planet, ring), prefix)

    def gearings(self, given: Given, torque: Array, speed: Array) -> tuple[SunGearing, RingGearing]:
        """Both meshes of one planet, when the sun drives all planets with this nominal `torque` and `speed`."""
        spectrum, step = Spectrum(given["load_spectrum"]), self.sun.ratio
        share, relative_speed = torque / given["planets"], speed * (1 - 1 / self.ratio)
        oversize = 1.0 if given["sizing_torque"] is None else given["sizing_torque"] / torque

        def with_duty(own: Given, nominal: Array) -> Given:
            peak = None if given["peak_torque"] is None else given["peak_torque"] / torque * nominal
            return {**own, "peak_torque": peak, "oversize": oversize}

        twist, straight = sun_twist(self.sun, given), np.zeros(())
        sun_inputs, ring_inputs = with_duty(self._sun_inputs, share), with_duty(self._ring_inputs, share * step)
        sun = SunGearing(self.sun, sun_inputs, spectrum, share, relative_speed, twist, self.ratio)
        ring = RingGearing(self.ring, ring_inputs, spectrum, share * step, relative_speed / step, straight, self.ratio)
        sun.coupled, ring.coupled = copy(ring), copy(sun)  # copies, so that the two form no cycle of references
        return sun, ring
