"""The model `gear_pair`."""

from collections.abc import Container
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from .. import wear
from ..alternative_inputs import at_most_one
from ..core.arrays import Array
from ..core.model import model
from ..core.pictures import Picture
from ..core.quantities import Input, Output, grouped
from ..core.rating import Rating
from ..core.wanted import among
from ..lubrication import Oil
from . import quantities
from .assessment import MeshRating
from .bath import Bath, oil_findings
from .blank import WEBBING
from .elementwise import given_or
from .gearing import Gearing, mounting_flags, usual_mounting
from .geometry import teeth_for_ratio
from .given import Given, driving_torque, rate_in_parts
from .load_factors import Mounting, shaft_deflection
from .loaded import under_spectrum
from .losses import Sliding, oil_level
from .pictures import MeshPictures
from .quantities import inputs
from .quantities.lubrication import MEAN_HEAT
from .quantities.section import pair_outputs
from .spectrum import Spectrum, spectrum_flags
from .teeth import cut_mesh, normal_module, teeth_that_fit, wheel_for_sum

_ASSUMED_RATIO = 3

# fmt: off
_SIZING = Input("sizing_torque", "N*m", "Torque on the pinion that the hub and the tip relief are sized for", above=0,
                otherwise="as rated", held=True)

_DUTY = [
    Input("torque", "N*m", "Nominal torque on the pinion, which is the driving gear", above=0, otherwise="from power",
          symbol="T₁"),
    Input("power", "kW", "Nominal power, in place of torque", above=0, otherwise="from torque", symbol="P"),
    Input("speed", "rpm", "Speed of the pinion", above=0, symbol="n₁"),
    Input("ratio", meaning="Wanted ratio, in place of wheel_teeth; below 1 the pair increases the speed", above=0,
          otherwise=f"from wheel_teeth or centre_distance; with neither, {_ASSUMED_RATIO} and a flag"),
    *inputs.SERVICE,
    _SIZING,
    inputs.OIL_TEMPERATURE,
]

_MOUNTING = [
    Input("pinion_offset", "mm", "Distance of the smaller gear from the middle between its bearings", default="0 mm",
          at_least=0, symbol="s"),
    Input("bearing_span", "mm", "Distance between the bearings of the smaller gear", above=0, symbol="l",
          otherwise="twice the sum of face width and offset", only_if="pinion_offset is above 0"),
    Input("shaft_diameter", "mm", "Diameter of the smaller gear's shaft", above=0, otherwise="its root diameter",
          symbol="d_sh", only_if="pinion_offset is above 0"),
]
# fmt: on

# The pinion's teeth and shift are always inputs here.
_OUTPUTS = [
    (replace(declared, headline=True) if declared.name == "wheel_teeth" else declared, source)
    for declared, source in pair_outputs(quantities.SECTIONS)
    if declared.name not in ("pinion_teeth", "pinion_shift")
]
_OUTPUTS.sort(key=lambda entry: entry[0].name != "wheel_teeth")
_SOURCES = {declared.name: source for declared, source in _OUTPUTS}


def _pictures(wanted: Container[str], **given: Any) -> list[Picture]:
    draw = MeshPictures(_mesh_rating(given)[0])
    return [draw.teeth(), draw.pressure(), draw.sliding(), draw.wear(), draw.temperature(), draw.film()]


@model(
    inputs=[
        *grouped("Duty", _DUTY),
        *grouped("Teeth", inputs.TEETH),
        *grouped("Manufacture", inputs.MANUFACTURE),
        *grouped("Each gear", inputs.EACH_GEAR),
        *grouped("Internal wheel", inputs.INTERNAL_WHEEL),
        *grouped("Load factors", [*inputs.LOAD_FACTORS, *_MOUNTING]),
        *grouped("Method", inputs.METHOD),
    ],
    outputs=[
        *(declared for declared, _ in _OUTPUTS),
        MEAN_HEAT,
        Output(_SIZING.name, _SIZING.unit, _SIZING.meaning, group=MEAN_HEAT.group),
    ],
    sources=[*quantities.SOURCES, f"{wear.SOURCE}: the wear law"],
    assumptions=[*quantities.ASSUMPTIONS, WEBBING],
    broadcasts=True,
    pictures=_pictures,
    selective=True,
)
def gear_pair(wanted: Container[str], **given: Any) -> Rating:
    """One spur or helical mesh in oil, external or internal: geometry, strength, scuffing, film, losses and mass.

    >>> rating = gear_pair(torque="300 N*m", speed="1450 rpm", module="3 mm", pinion_teeth=23, wheel_teeth=71,
    ...                    face_width="40 mm", centre_distance="142 mm")
    >>> rating["wheel_shift"].round(3).tolist()
    [0.342]
    """
    return rate_in_parts(partial(_rate, wanted), given)


def _mesh_rating(given: Given) -> tuple[MeshRating, Mounting]:
    torque, module = driving_torque(given, "gear_pair"), normal_module(given, "gear_pair")
    mesh = cut_mesh(given, module, (given["pinion_teeth"], _wheel_teeth(given, module)))
    mounting = usual_mounting(mesh, given["pinion_offset"], given["bearing_span"], given["shaft_diameter"])
    spectrum, deflection = Spectrum(given["load_spectrum"]), shaft_deflection(mesh, mounting)
    oversize = 1.0 if given["sizing_torque"] is None else given["sizing_torque"] / torque
    gearing = Gearing(mesh, given, spectrum, torque, given["speed"], deflection, oversize)
    loaded, bath = under_spectrum(gearing), Bath(Oil(given["lubricant"]), given["oil_temperature"])
    return MeshRating(loaded, Sliding(loaded), oil_level(mesh), bath), mounting


def _rate(wanted: Container[str], given: Given) -> Rating:
    mesh, mounting = _mesh_rating(given)
    outputs = {name: mesh.value(_SOURCES[name]) for name in among(_SOURCES, wanted)}
    outputs["mean_heat"] = mesh["power_loss"] * given["duty_share"]
    outputs["sizing_torque"] = given_or(given["sizing_torque"], mesh.gearing.torque)
    rating = Rating(outputs, flags=mounting_flags(mounting) | spectrum_flags(given))
    rating.include(mesh.findings())
    rating.include(oil_findings(mesh.bath.oil, mesh.bath.temperature))
    if all(given[name] is None for name in ("wheel_teeth", "ratio", "centre_distance")):
        rating.flags[f"ratio is assumed to be {_ASSUMED_RATIO}: give ratio or wheel_teeth"] = np.array(True)
    return rating


def _wheel_teeth(given: Given, module: Array) -> Array:
    at_most_one(given, "ratio", "wheel_teeth")
    teeth: Array | None = given["wheel_teeth"]
    if teeth is not None:
        return teeth
    if given["ratio"] is None and given["centre_distance"] is not None:
        return wheel_for_sum(given, given["pinion_teeth"], teeth_that_fit(given, module))
    return teeth_for_ratio(given["pinion_teeth"], given_or(given["ratio"], _ASSUMED_RATIO))
