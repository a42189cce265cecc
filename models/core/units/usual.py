"""The usual units and their simple products, which most studies get by with. Loading pint takes half a second."""

import math
import re
from collections import defaultdict

Dimension = frozenset[tuple[str, float]]

_PRESSURE = {"gram": 1, "meter": -1, "second": -2}
_PREFIXES = {"": 1.0, "n": 1e-9, "u": 1e-6, "m": 1e-3, "c": 1e-2, "k": 1e3, "M": 1e6, "G": 1e9}
# The size of each in coherent SI, and its powers of pint's root units.
_TAKING_PREFIXES: dict[str, tuple[float, dict[str, int]]] = {
    "m": (1.0, {"meter": 1}),
    "g": (1e-3, {"gram": 1}),
    "s": (1.0, {"second": 1}),
    "A": (1.0, {"ampere": 1}),
    "Hz": (1.0, {"second": -1}),
    "N": (1.0, {"gram": 1, "meter": 1, "second": -2}),
    "Pa": (1.0, _PRESSURE),
    "J": (1.0, {"gram": 1, "meter": 2, "second": -2}),
    "W": (1.0, {"gram": 1, "meter": 2, "second": -3}),
    "V": (1.0, {"gram": 1, "meter": 2, "second": -3, "ampere": -1}),
    "ohm": (1.0, {"gram": 1, "meter": 2, "second": -3, "ampere": -2}),
}
USUAL: dict[str, tuple[float, dict[str, int]]] = {
    **{
        prefix + name: (multiple * size, powers)
        for name, (size, powers) in _TAKING_PREFIXES.items()
        for prefix, multiple in _PREFIXES.items()
    },
    "K": (1.0, {"kelvin": 1}),
    "%": (0.01, {}),
    "min": (60.0, {"second": 1}),
    "h": (3600.0, {"second": 1}),
    "in": (0.0254, {"meter": 1}),
    "L": (1e-3, {"meter": 3}),
    "rad": (1.0, {"radian": 1}),
    "mrad": (1e-3, {"radian": 1}),
    "deg": (math.pi / 180, {"radian": 1}),
    "rpm": (math.tau / 60, {"radian": 1, "second": -1}),
    "HV": (9.80665e6, _PRESSURE),
    "HB": (9.80665e6, _PRESSURE),
}

_FACTOR = r"(?:[A-Za-z]+|%)(?:\^[1-9](?:\.5)?|\^0\.5)?"
_PRODUCT = rf"{_FACTOR}(?:\*{_FACTOR})*"
_QUOTIENT = re.compile(rf"(?:({_PRODUCT})|1(?=/))(?:/(?:({_FACTOR})|\(({_PRODUCT})\)))?")


def usual_unit(text: str) -> tuple[float, Dimension] | None:
    """The size in coherent SI and the dimension of `a*b^2`, `a*b/c` or `a/(b*c)`. None for any other form or name.

    >>> usual_unit("kN*m")[0], usual_unit("W/m K"), usual_unit("furlong")
    (1000.0, None, None)
    """
    if not (found := _QUOTIENT.fullmatch(text)):
        return None
    size, powers = 1.0, defaultdict[str, float](float)
    for product, sign in ((found[1], 1), (found[2] or found[3], -1)):
        for factor in product.split("*") if product else ():
            name, _, written = factor.partition("^")
            if name not in USUAL:
                return None
            exponent = sign * float(written or 1)
            size *= USUAL[name][0] ** exponent
            for root, power in USUAL[name][1].items():
                powers[root] += exponent * power
    return size, frozenset((root, power) for root, power in powers.items() if power)
