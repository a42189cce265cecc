"""The inputs and outputs of `planetary_gearbox`."""

from dataclasses import replace

from ..core.quantities import Input, Output, grouped
from ..gears.elementwise import greatest, least
from ..gears.quantities import inputs
from ..gears.teeth import MODULE_NAMES
from ..planetary import quantities as stage
from . import unit_quantities as unit
from .shaft_quantities import outputs_of_shaft, shaft_inputs, shaft_outputs
from .stage_inputs import STAGE_NUMBERS, StageInputs, with_tensile_strength

STAGES = StageInputs(
    [
        with_tensile_strength(declared) if declared.name == "sun_material" else declared
        for declared in (*stage.TEETH, *stage.EACH_GEAR, *stage.LOAD_FACTORS)
    ],
    describing=(*MODULE_NAMES, "sun_teeth", "face_width"),
)

_OF_THE_UNIT = (*stage.POWER_FLOW, "ratio_error", "sizing_torque", "relative_cost")
_DECLARED = {declared.name: declared for declared in stage.OUTPUTS if declared.name not in _OF_THE_UNIT}
_HEADLINES = ("planet_teeth", "ring_teeth", "planet_shift", "cut_planet_shift", "ring_shift", "centre_distance")
_OF_PLANET_BEARINGS = ["planet_bearing_life", "planet_bearing_static_safety", "planet_bearing_margin"]
_LEAST = [*stage.LEAST_OVER_MESHES, "planet_gap", *_OF_PLANET_BEARINGS]

WORST_OVER_STAGES = dict.fromkeys(_LEAST, least) | dict.fromkeys(stage.GREATEST_OVER_MESHES, greatest)

# fmt: off
_OF_A_STAGE = [
    Output("torque", "N*m", "Nominal torque on the sun", symbol="T"),
    Output("speed", "rpm", "Nominal speed of the sun", symbol="n"),
    Output("place", "mm", "Distance of the middle of the faces from the inside of the cover on the fast side"),
    *_DECLARED.values(),
]

STAGE_NAMES = {
    number: {declared.name: f"stage{number}_{declared.name}" for declared in _OF_A_STAGE} for number in STAGE_NUMBERS
}
"""For each stage, the unit's name for each output of `planetary_stage`."""

_STAGE_RATIO = replace(unit.STAGE_RATIO, above=2, meaning="Wanted speed of this stage's sun over that of its carrier; "
                       "the last stage takes what is left of the whole. Stage 1 is the fastest, also in an increaser")

INPUTS = [
    *unit.DUTY,
    *grouped("Layout", [
        unit.STAGE_COUNT,
        Input("clearance", "mm", "Gap between a carrier and its neighbours or the housing", default="8 mm", at_least=0),
        Input("planet_clearance", "mm", "Least gap between the tips of neighbouring planets; the default is an "
              "estimate", default="2 mm", at_least=0, only_if="the planets come about this close"),
        unit.centre_distance_step("planet"),
    ]),
    *shaft_inputs(2),
    *unit.COOLING_INPUTS,
    *grouped("Manufacture", [
        *(declared for declared in inputs.MANUFACTURE if declared.name != "solid_wheel_diameter"), unit.UNIT_RELIEF,
    ]),
    *grouped("Method", inputs.METHOD),
    *(declared for number in STAGE_NUMBERS for declared in STAGES.declarations(number, _STAGE_RATIO)),
]

OUTPUTS = [
    *grouped("Mass and size", [
        unit.MASS, unit.GEAR_MASS, Output("carrier_mass", "kg", "Mass of all carriers; an estimate"),
        *unit.AROUND_THE_GEARS,
    ]),
    *unit.POWER_AND_HEAT,
    *(unit.over_stages(_DECLARED[name], "least") for name in _LEAST),
    Output("smallest_stage_ratio", "", "Ratio of the flattest stage", group="Least over the stages"),
    *(unit.over_stages(_DECLARED[name], "greatest") for name in stage.GREATEST_OVER_MESHES),
    Output("largest_stage_ratio", "", "Ratio of the steepest stage", group="Greatest over the stages"),
    *shaft_outputs([Output("pinion_core_margin", "mm", "Least excess of a sun's root diameter over what it needs")]),
    *outputs_of_shaft(1),
    *outputs_of_shaft(2),
    *(declared for number in STAGE_NUMBERS
      for declared in unit.stage_outputs(number, [*_OF_A_STAGE, unit.cut_shift("planet")], _HEADLINES)),
]
# fmt: on

SOURCES = [*unit.SOURCES, "AGMA 6123, mesh load factor"]

ASSUMPTIONS = [
    *stage.ASSUMPTIONS,
    "Each sun floats on a spline. The splines and the carriers have a mass, but their strength is not rated.",
    "The housing is a drum whose wall holds the rings. Its mass is an estimate.",
    *unit.ASSUMPTIONS,
]
