"""The least mass against the output torque, from 0.1 kW to 2 MW. It must never fall by over 1 % as the torque rises.

The whole takes about half an hour. `--ratios`, `--powers` and `--factor` choose a part, or fewer evaluations.
`--picture FILE` draws the first of the ratios.
"""

import argparse
import math
from collections.abc import Mapping

import matplotlib.pyplot as plt
import numpy as np
from makers_units import APEX, SPEED, VARMEC
from size_closeness import least_masses

POWERS = [0.1, 0.12, 0.2, 0.5, 2, 10, 50, 100, 400, 1600, 2000]  # kW

Masses = Mapping[float, Mapping[str, float]]
"""For each power in kW, each layout's least mass in kg."""


def output_torque(kilowatts: float, ratio: float) -> float:
    """In N·m, before losses."""
    return 1e3 * kilowatts * ratio / (SPEED * math.pi / 30)


def curves(masses: Masses) -> dict[str, dict[float, float]]:
    layouts = dict.fromkeys(layout for found in masses.values() for layout in found)
    return {name: {power: found[name] for power, found in masses.items() if name in found} for name in layouts}


def greatest_fall(masses: list[float]) -> float:
    """In per cent, against the heaviest of those for a smaller torque."""
    return float(100 * (1 - np.array(masses) / np.maximum.accumulate(masses)).max())


def draw(masses: Masses, ratio: float, file: str) -> None:
    figure, axes = plt.subplots(figsize=(7, 4.5), layout="constrained")
    for name, curve in curves(masses).items():
        axes.loglog([output_torque(power, ratio) for power in curve], list(curve.values()), ".-", label=name)
    delivered = [output_torque(power, own_ratio) for power, own_ratio, _ in VARMEC.values()]
    axes.loglog(delivered, [mass for *_, mass in VARMEC.values()], "kD", label="Varmec RCV, helical, two stages")
    torques, _, weighed = zip(*APEX.values(), strict=True)
    axes.loglog(torques, weighed, "ko", fillstyle="none", label="Apex Dynamics AF, planetary, two stages")
    axes.set(xlabel="Output torque, N·m", ylabel="Least mass, kg", title=f"Ratio {ratio:g} at {SPEED} rpm")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(file, dpi=110)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ratios", nargs="+", type=float, default=[16, 1.5, 5, 40, 100, 300])
    parser.add_argument("--powers", nargs="+", type=float, default=POWERS, help="kW")
    parser.add_argument("--factor", type=float, default=1, help="times the usual evaluations")
    parser.add_argument("--picture")
    asked = parser.parse_args()
    for ratio in asked.ratios:
        masses = {}
        for power in sorted(asked.powers):
            duty = {"power": f"{power:.4g} kW", "speed": f"{SPEED} rpm", "ratio": ratio, "application_factor": 1}
            masses[power] = found = least_masses(duty, None, factor=asked.factor)
            listed = ", ".join(f"{layout} {mass:.4g}" for layout, mass in found.items())
            print(f"ratio {ratio:g}, {power:.4g} kW: {listed or 'no design'}", flush=True)
        falls = {name: greatest_fall(list(curve.values())) for name, curve in curves(masses).items()}
        falls["the lightest"] = greatest_fall([min(found.values()) for found in masses.values() if found])
        print(f"  greatest fall (target 1 %): {', '.join(f'{name} {fall:.1f} %' for name, fall in falls.items())}")
        if asked.picture and ratio == asked.ratios[0]:
            draw(masses, ratio, asked.picture)


if __name__ == "__main__":
    main()
