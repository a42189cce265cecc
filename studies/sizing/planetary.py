"""The planetary layouts: one to three stages in line."""

import math
from functools import partial
from typing import NamedTuple

from .duty import Duty
from .hand_sizing import out_of_reach, pinion_diameter, shaft_diameter, split_ratio, stage_ratio_range
from .plan import Design, Line, Plan, at_least, at_most, choices, lengths, mm, nearest_of, steps
from .rules import (
    HARD_STEELS,
    MODULES,
    START_SIZES,
    duty_inputs,
    first_oil_and_cooling,
    least_safeties,
    manufacture,
    modules,
    oil_and_cooling,
    room_and_heat,
    sound_shafts,
    sound_teeth,
    stages_in_words,
)
from .teeth import planetary_teeth

_LEAST_RATIO, _GREATEST_RATIO = 3, 10
_SHARES = {1: [1.0], 2: [0.54, 0.46], 3: [0.38, 0.34, 0.28]}
_PLANETS, _MESH_LOAD_FACTOR = 3, 1.05
_WIDTH_RATIO = 0.7  # face width over the sun's diameter
_SUN_TEETH, _MOST_RING_TEETH = 23, 130
_SUN_OVER_SHAFT = 1.3
_SMALLEST_PLANET = 0.035  # in m; a smaller one has no room for its bearings
_NARROWEST = 0.01  # in m
_RING_STEELS = ("nitrided-steel", "through-hardened-alloy-steel")
_LACKS = (
    "The splines and the carriers have a mass, but their strength and the carriers' twist are not rated. Small planets "
    "run on estimated needle bearings. One maker's units for servo motors, which take large shaft loads, weigh up "
    "to 2.2 times as much."
)


class _Stage(NamedTuple):
    """Sized by hand, in metres."""

    ratio: float
    sun_diameter: float
    module: float
    face_width: float


def obstacle(duty: Duty, stages: int) -> str:
    """Why it cannot do the job; empty if it can."""
    return out_of_reach(duty, stages, _LEAST_RATIO, _GREATEST_RATIO)


def plan(duty: Duty, stages: int) -> Plan:
    sized, numbers = _sized_by_hand(duty, stages), range(1, stages + 1)
    variables: dict[str, Line] = {}
    for number, stage in zip(numbers, sized, strict=True):
        own = {"ratio": _ratios(duty, stages)} if number < stages else {}
        variables |= {f"stage{number}_{name}": line for name, line in (own | _variables(stage)).items()}
    width = at_least(mm(_NARROWEST), "a narrower planet has no room for two bearings")
    shift_sum = Line({"min": -0.5, "max": 1.2}, "the usual range")
    return Plan(
        f"planetary-{stages}",
        "planetary_gearbox",
        f"A planetary gearbox of {stages_in_words(stages)}, with spur teeth. Stage 1 is the fastest.",
        inputs={**duty_inputs(duty), **manufacture(duty), **_own_inputs(duty)},
        variables={**variables, **oil_and_cooling(duty)},
        constraints={
            **room_and_heat(duty),
            **least_safeties(duty),
            "planet_bearing_life": least_safeties(duty)["bearing_life"],
            "planet_bearing_static_safety": least_safeties(duty)["bearing_static_safety"],
            **sound_shafts(duty, 2),
            **sound_teeth(),
            "smallest_stage_ratio": at_least(_LEAST_RATIO * (1 - duty.numbers["ratio_tolerance"])),
            "largest_stage_ratio": at_most(_GREATEST_RATIO, "beyond these, the planets or the sun become too small"),
            **{f"stage{number}_sun_mesh_shift_sum": shift_sum for number in numbers},
            **{f"stage{number}_face_width": width for number in numbers},
        },
        starts=[_first_design(duty, sized, size) for size in START_SIZES],
        teeth=partial(planetary_teeth, stages=stages, ratio=duty.ratio, tolerance=duty.numbers["ratio_tolerance"]),
        note=_LACKS,
    )


def _own_inputs(duty: Duty) -> dict[str, Line]:
    inputs = {"centre_distance_step": Line("1 mm", "the planets' shift is changed to give whole millimetres")}
    if not duty.overhung_loads:
        inputs["bearing_kind"] = Line("ball", "from the table of real sizes; the shafts carry hardly more than torque")
    return inputs


def _sized_by_hand(duty: Duty, stages: int) -> list[_Stage]:
    sized, torque = [], duty.fast_torque
    for ratio in split_ratio(duty.span, _SHARES[stages], _LEAST_RATIO, _GREATEST_RATIO):
        planet_over_sun, mesh_torque = ratio / 2 - 1, _MESH_LOAD_FACTOR * torque / _PLANETS
        for_teeth = pinion_diameter(mesh_torque, planet_over_sun, _WIDTH_RATIO)
        diameter = max(for_teeth, _SUN_OVER_SHAFT * shaft_diameter(torque), _SMALLEST_PLANET / planet_over_sun)
        module = max(diameter / _SUN_TEETH, diameter * (ratio - 1) / _MOST_RING_TEETH, 1e-3 * MODULES[0])
        sized.append(
            _Stage(ratio, diameter, module, max(_WIDTH_RATIO * for_teeth**3 / diameter**2, 8 * module, _NARROWEST))
        )
        torque *= ratio
    return sized


def _ratios(duty: Duty, stages: int) -> Line:
    low, high = stage_ratio_range(duty, stages, _LEAST_RATIO, _GREATEST_RATIO)
    comment = f"from {_LEAST_RATIO} to {_GREATEST_RATIO} in a stage; the last one takes the rest"
    return steps(math.floor(50 * low) / 50, math.ceil(50 * high) / 50, 0.02, comment)


def _variables(stage: _Stage) -> dict[str, Line]:
    return {
        "planets": Line({"min": 3, "max": 5}, "the usual numbers"),
        "module": modules(0.5 * stage.module, 2 * stage.module),
        "sun_teeth": Line({"min": 12, "max": 75}, "a sun with more would need a ring of over 150"),
        "face_width": lengths(0.35 * stage.face_width, 2.5 * stage.face_width),
        "planet_teeth_short": Line({"min": 0, "max": 2}, "each one leaves room for more profile shift"),
        "sun_shift": steps(-0.2, 0.8, 0.02, "the usual range"),
        "planet_shift": steps(-0.3, 0.8, 0.05, "the usual range, before the centre distance is rounded"),
        "sun_material": choices(HARD_STEELS),
        "planet_material": choices(HARD_STEELS),
        "ring_material": choices(_RING_STEELS, "a ring is shaped and not ground"),
    }


def _first_design(duty: Duty, sized: list[_Stage], size: float) -> Design:
    design: dict[str, str | float] = {}
    for number, stage in enumerate(sized, start=1):
        module = nearest_of(MODULES, 1e3 * size * stage.module)
        own: dict[str, str | float] = {
            "ratio": round(50 * stage.ratio) / 50,
            "planets": _PLANETS,
            "module": f"{module} mm",
            "sun_teeth": min(round(1e3 * size * stage.sun_diameter / module), int(148 / (stage.ratio - 1))),
            "face_width": mm(size * stage.face_width),
            "planet_teeth_short": 1,
            "sun_shift": 0.36,
            "planet_shift": 0.3,
            "sun_material": HARD_STEELS[0],
            "planet_material": HARD_STEELS[0],
            "ring_material": _RING_STEELS[0],
        }
        design |= {f"stage{number}_{name}": value for name, value in own.items()}
    return {**design, **first_oil_and_cooling(duty)}
