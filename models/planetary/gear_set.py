"""A planetary stage under its duty: its meshes, carrier, planet bearings and losses, in oil of any temperature."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ..core.arrays import Array, Column
from ..core.catalogue import Catalogue
from ..core.rating import Rating
from ..gears.assessment import MeshRating
from ..gears.bath import Bath
from ..gears.blank import solid_blank
from ..gears.elementwise import given_or, greatest, plain
from ..gears.given import Given
from ..gears.loaded import under_spectrum
from ..gears.losses import Churning, Disc, Sliding
from ..parts.bearing_choice import NEEDLE_BEARING, Demands, planet_bearing
from ..parts.bearing_pairs import BearingPair, Duty, Lubrication, PairFriction, PlanetLoads, Spectrum
from ..parts.shafts import needed_diameter
from .meshes import Meshes

BEARING_TOO_LARGE = "the planet's bearings do not fit its bore"
_TILTING = "helical planets tilt on their pins under opposed axial forces, which is left out"

# Estimates. The carrier is two steel discs, with sizes in centre distances; costs are against machined cast iron.
_CARRIER_DIAMETER, _CARRIER_DISC, _CARRIER_DENSITY = 2.6, 0.15, 7830.0
_CARRIER_COST, _PIN_AND_BEARING_COST = 1.5, 5.0
_PIN_STRESS = np.array(200e6)
_THINNEST_PLANET_RIM = 0.5  # tooth depths


class PlanetBearings:
    """The pair of bearings in one planet, chosen for basic life, or for the lesser life in an `oil`."""

    def __init__(self, gears: "GearSet", catalogue: Catalogue, oil: Lubrication | None) -> None:
        given, sun = gears.given, gears.gearings[0]
        rows = Spectrum.of_table(plain(given["load_spectrum"]))
        factor = given["application_factor"] * sun.load_sharing
        sizing_factor = (
            sun.oversize * given_or(given.get("sizing_factor"), given["application_factor"]) * sun.load_sharing
        )
        peak = given_or(sun.given["peak_torque"], 0.0) / sun.torque * sun.load_sharing
        pin_moment = sizing_factor * rows.torque.max() * gears.bearing_load * sun.mesh.face_width / 8
        pin = needed_diameter(pin_moment, 0 * pin_moment, _PIN_STRESS)
        values = (*gears.planet_forces, gears.planet_speed, factor, sizing_factor, peak, given["service_life"])
        columns = np.broadcast_arrays(*np.atleast_1d(gears.planet_bore, sun.mesh.face_width, pin, *values))
        bore, width, pin, along, outward, centrifugal, speed, factor, sizing_factor, peak, life = columns
        self.duty = Duty(PlanetLoads(along, outward, centrifugal), speed, rows, factor, peak)
        sized_for = replace(self.duty, load_factor=sizing_factor)
        self.bearing = planet_bearing(catalogue, bore, width, sized_for, Demands(life), oil, pin)
        self.margin, self._life = bore - self.bearing.outer_diameter, life
        self.friction = PairFriction(self.bearing, self.duty, gears.planets)
        """Of the bearings of all planets."""

    def rate(self, oil: Lubrication) -> Rating:
        bearing, pair = self.bearing, BearingPair(self.bearing, self.duty)
        outputs = {
            "planet_bearing": bearing.place,
            "planet_bearing_margin": self.margin,
            "planet_bearing_diameter": bearing.outer_diameter,
            "planet_pin_diameter": bearing.bore,
            "planet_bearing_rating": bearing.dynamic_rating,
            "planet_bearing_life": pair.life(oil),
            "planet_bearing_static_safety": pair.static_safety(),
        }
        flags = {f"planet bearing: {text}": where for text, where in pair.flags(oil).items()}
        flags["the planet's bearings do not reach service_life"] = outputs["planet_bearing_life"] < self._life
        return Rating(outputs, flags=flags | {NEEDLE_BEARING: bearing.estimated, BEARING_TOO_LARGE: self.margin < 0})


class GearSet:
    """A stage whose sun drives with the nominal `torque` and `speed`. Nothing here depends on the oil's temperature.

    A unit that solves for that temperature takes `sliding` and `carrier_disc`, and rates the meshes in the last bath.
    """

    def __init__(self, given: Given, meshes: Meshes, torque: Array, speed: Array) -> None:
        self.given, self.meshes, self.torque, self.speed, self.ratio = given, meshes, torque, speed, meshes.ratio
        self.planets: Array = given["planets"]
        self.gearings = sun, ring = meshes.gearings(given, torque, speed)
        self.loaded = [under_spectrum(gearing) for gearing in self.gearings]
        self.sliding = [Sliding(loaded) for loaded in self.loaded]
        self.centre_distance, planet = meshes.sun.centre_distance, meshes.sun.wheel
        self.carrier_speed, self.planet_speed = speed / self.ratio, ring.speed
        self.mean_power = torque * speed * sun.spectrum.mean(sun.spectrum.torque * sun.spectrum.speed)
        self.planet_bore = planet.root_diameter - 2 * sun.planet_rim
        self.planet_gap = 2 * self.centre_distance * np.sin(np.pi / self.planets) - planet.tip_diameter
        self.outer_diameter = 2 * ring.ring_rim - meshes.ring.wheel.root_diameter
        self.carrier_diameter = _CARRIER_DIAMETER * self.centre_distance
        self.width = meshes.sun.face_width + 2 * _CARRIER_DISC * self.centre_distance

    @cached_property
    def planet_forces(self) -> tuple[Array, Array, Array]:
        """On one planet at nominal load: along its orbit, outwards from the teeth, and centrifugal."""
        sun, meshes = self.gearings[0], self.meshes
        along_orbit = self.torque * self.ratio / (self.planets * self.centre_distance)
        separation = np.sin(meshes.sun.working_angle) - np.sin(meshes.ring.working_angle)
        centrifugal = sun.blanks[1].mass * self.carrier_speed**2 * self.centre_distance
        return along_orbit, sun.force / meshes.sun.cos_transverse * separation, centrifugal

    @property
    def bearing_load(self) -> Array:
        along_orbit, outward, centrifugal = self.planet_forces
        return np.sqrt(along_orbit**2 + (outward + centrifugal) ** 2)

    @property
    def carrier_disc(self) -> Disc:
        """The carrier as the oil meets it."""
        return self.carrier_diameter, self.width, self.carrier_speed

    def losses(self, bath: Bath, bearings: PlanetBearings) -> dict[str, Array]:
        """Each as a mean over the running time. The oil reaches the lowest planet's pin."""
        churning = Churning([self.carrier_disc], self.centre_distance, self.gearings[0].spectrum)
        return {
            "mesh_loss": self.planets * (self.sliding[0].power(bath) + self.sliding[1].power(bath)),
            "churning_loss": churning.power(bath),
            "bearing_loss": plain(bearings.friction.under_load + bearings.friction.in_oil(bath.viscosity)),
        }

    def mesh_ratings(self, bath: Bath) -> list[MeshRating]:
        """Of the sun's mesh and of the ring's, each with one planet."""
        return [
            MeshRating(loaded, sliding, None, bath) for loaded, sliding in zip(self.loaded, self.sliding, strict=True)
        ]

    def masses(self) -> dict[str, Array]:
        sun, planet = (blank.mass for blank in self.gearings[0].blanks)
        ring = self.gearings[1].blanks[1].mass
        carrier = 2 * _CARRIER_DENSITY * np.pi / 4 * _CARRIER_DIAMETER**2 * _CARRIER_DISC * self.centre_distance**3
        filled = solid_blank(self.meshes.sun, self.meshes.sun.wheel, self.given["planet_material"].density).mass
        return {
            "mass": sun + self.planets * filled + ring + carrier,
            "gear_mass": sun + self.planets * planet + ring,
            "carrier_mass": carrier,
        }

    def gear_cost(self) -> Array:
        """In kilograms of machined cast iron that cost as much."""
        (sun, planet), ring = self.gearings[0].costs(), self.gearings[1].costs()[1]
        return sun + self.planets * planet + ring

    def cost(self) -> Array:
        """With the carrier, the pins and the bearings."""
        masses = self.masses()
        in_planets = masses["mass"] - masses["gear_mass"] - masses["carrier_mass"]
        others = _CARRIER_COST * masses["carrier_mass"] + _PIN_AND_BEARING_COST * in_planets
        return self.gear_cost() + others

    def findings(self) -> Rating:
        """What is impossible or doubtful about the arrangement, beside what each mesh finds."""
        given, mesh = self.given, self.meshes.sun
        places = (mesh.pinion.teeth - self.meshes.ring.wheel.teeth) / self.planets
        missing_rim = _THINNEST_PLANET_RIM - self.gearings[0].planet_rim / mesh.wheel.tooth_depth
        faults: dict[str, Column] = {
            "the planets do not assemble: the teeth of sun and ring together are no multiple of their number": (
                np.abs(places - np.rint(places)) > 1e-9
            ),
            "neighbouring planets come closer than clearance": (given["clearance"] - self.planet_gap)
            / self.centre_distance,
            f"the planet's rim is thinner than {_THINNEST_PLANET_RIM} tooth depths": missing_rim,
            "the planet's rim leaves no bore": -self.planet_bore / greatest(mesh.wheel.diameter, mesh.module),
        }
        return Rating({}, faults=faults, flags={_TILTING: mesh.helix_angle > 0})
