"""A conveyor's drive of a V-belt, a worm stage and a roller chain, written as a user would write a first model.

It is a test problem for the search. The ratings are textbook formulas, and the figures for parts and materials are
round estimates. Lengths are in mm, torques in N m, stresses in MPa, masses in kg and powers in W.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Words = NDArray[Any]

POWER, SPEED, SERVICE_FACTOR = 5500.0, 1450.0, 1.2
# Allowed pull in N, bending loss of that pull in N mm, mass of a metre, and pitch of the grooves.
BELTS = {
    "SPZ": (420.0, 14_000.0, 0.07, 12.0),
    "SPA": (720.0, 36_000.0, 0.12, 15.0),
    "SPB": (1150.0, 85_000.0, 0.2, 19.0),
}
# Allowed contact and root stress, factor on the friction, greatest sliding speed in m/s, price of a kilogram.
RIMS = {
    "cast-iron": (170.0, 45.0, 1.5, 2.5, 3.0),
    "aluminium-bronze": (290.0, 100.0, 1.25, 6.0, 14.0),
    "tin-bronze": (230.0, 60.0, 1.0, 12.0, 19.0),
    "spun-tin-bronze": (300.0, 75.0, 0.95, 20.0, 27.0),
}
# Factor on the friction, highest temperature in degC, and price of a litre.
OILS = {"mineral": (1.0, 85.0, 6.0), "polyglycol": (0.7, 105.0, 22.0)}


def _figures(table: dict[str, Any], names: Words) -> Array:
    """A row for each figure of the table."""
    kinds = np.select([names == name for name in table], list(range(len(table))))
    figures: Array = np.array(list(table.values()))[kinds].T
    return figures


def _disk(diameter: Array, width: Array) -> Array:
    return 7.8e-6 * np.pi / 4 * diameter**2 * width


def drive(
    section: Words, belts: Array, small_pulley: Array, large_pulley: Array, belt_span: Array,
    module: Array, starts: Array, wheel_teeth: Array, quotient: Array, rim_width: Array, rim: Words,
    oil: Words, fin_height: Array,
    chain_pitch: Array, strands: Array, small_sprocket: Array, large_sprocket: Array,
) -> dict[str, Array]:  # fmt: skip
    """For 5.5 kW at 1,450 rpm."""
    pull, bending_loss, belt_mass, groove = _figures(BELTS, section)
    belt_speed = np.pi * small_pulley * SPEED / 60_000
    wrap = np.pi - 2 * np.arcsin(np.clip(np.abs(large_pulley - small_pulley) / (2 * belt_span), 0, 1))
    useful_pull = (pull - bending_loss / small_pulley - belt_mass * belt_speed**2) * (1 - np.exp(-0.5 * wrap))
    belt_length = 2 * belt_span + np.pi * (small_pulley + large_pulley) / 2
    belt_loss = 0.012 * POWER + 0.015 * belts * bending_loss / small_pulley * belt_speed
    pulleys = 0.45 * (_disk(small_pulley, groove * belts + 6) + _disk(large_pulley, groove * belts + 6))

    contact_limit, root_limit, rim_friction, sliding_limit, rim_price = _figures(RIMS, rim)
    oil_friction, hottest, oil_price = _figures(OILS, oil)
    worm_speed, worm, wheel = SPEED * small_pulley / large_pulley, module * quotient, module * wheel_teeth
    lead, distance = np.arctan(starts / quotient), (worm + wheel) / 2
    sliding = np.pi * worm * worm_speed / 60_000 / np.cos(lead)
    friction = rim_friction * oil_friction * (0.016 + 0.035 / np.sqrt(0.3 + sliding))
    efficiency = np.tan(lead) / np.tan(lead + np.arctan(friction))
    wheel_speed, worm_power = worm_speed * starts / wheel_teeth, POWER - belt_loss
    force = SERVICE_FACTOR * 2000 * worm_power * efficiency / (wheel_speed * np.pi / 30) / wheel
    contact = 300 * np.sqrt(force / (wheel * rim_width))
    sag = 0.45 * force * (0.9 * wheel) ** 3 / (48 * 206_000 * np.pi / 64 * (worm - 2.4 * module) ** 4)
    heat = worm_power * (1 - efficiency) + 2e-6 * distance**1.5 * worm_speed**1.4
    area = 9e-5 * distance**1.85 * (1 + fin_height / 30)

    chain_speed = small_sprocket * chain_pitch * wheel_speed / 60_000
    chain_pull = SERVICE_FACTOR * (worm_power - heat) / chain_speed
    joint_pressure = chain_pull / (0.3 * chain_pitch**2 * strands**0.85)
    chain_loss = (worm_power - heat) * 0.25 * (1 / small_sprocket + 1 / large_sprocket)
    sprockets = [chain_pitch / np.sin(np.pi / teeth) for teeth in (small_sprocket, large_sprocket)]
    chain_mass = 4.2e-6 * chain_pitch**3 * strands * (70 + (small_sprocket + large_sprocket) / 2)
    chain_mass = chain_mass + 0.7 * sum(_disk(diameter, 0.6 * chain_pitch * strands) for diameter in sprockets)

    rim_mass = 1.1 * (_disk(wheel + 2 * module, rim_width) - _disk(wheel - 7 * module, rim_width))
    steel = _disk(worm, 1.3 * wheel) + 0.5 * _disk(wheel - 7 * module, rim_width)
    housing = 5.5e-3 * distance**1.85 * (1 + fin_height / 90)
    belt_price = 2.5 * pulleys + 0.06 * belts * belt_mass * belt_length
    worm_price = rim_price * rim_mass + 6 * steel + 3 * housing + oil_price * (distance / 110) ** 2.5 + 12 * starts
    return {
        "price": belt_price + worm_price + 7 * chain_mass,
        "loss": belt_loss + heat + chain_loss,
        "output_speed": wheel_speed * small_sprocket / large_sprocket,
        "belt_safety": belts * useful_pull * belt_speed / (SERVICE_FACTOR * POWER),
        "belt_flexing": 2000 * belt_speed / belt_length,
        "pulley_gap": belt_span - (small_pulley + large_pulley) / 2,
        "contact_safety": contact_limit / contact,
        "root_safety": root_limit * rim_width * module / (1.1 * force),
        "sliding_share": sliding / sliding_limit,
        "rim_share": rim_width / worm,
        "worm_sag": sag / module,
        "heat_reserve": hottest - 25 - heat / (area * (10 + 0.25 * np.sqrt(worm_speed))),
        "chain_safety": 32 * (small_sprocket / 19) ** 0.4 / (1 + chain_speed) ** 0.35 / joint_pressure,
        "sprocket_diameter": sprockets[1],
    }
