"""Makers' gear units, and the least mass that `size` finds for the duties of the planetary ones."""

from size_closeness import least_masses

SPEED = 1400  # rpm, with an application factor of 1: the duty for which catalogues of industrial units state them
# Varmec's coaxial two-stage helical reducers of cast iron, with a motor flange: kW, ratio and kg.
VARMEC = {"RCV 302": (2.9, 15.37, 24), "RCV 452": (6.5, 15.83, 40), "RCV 582": (20, 16.34, 93)}
# Apex Dynamics' two-stage planetary units for servo motors, at ratio 16: the nominal output torque in N·m, the greatest
# radial force on the output shaft in N, and kg.
APEX = {
    "AF075": (140, 4100, 4.1),
    "AF140": (542, 14_000, 16.6),
    "AF180": (1050, 18_000, 31.5),
    "AF220": (1700, 33_000, 57),
}
APEX_RATIO, APEX_EMERGENCY_STOP = 16, 3  # the second is a torque over the nominal one


def main() -> None:
    for name, (torque, force, mass) in APEX.items():
        duty = {"output_torque": f"{torque} N*m", "speed": f"{SPEED} rpm", "ratio": APEX_RATIO, "application_factor": 1}
        loads = {
            "peak_torque": f"{APEX_EMERGENCY_STOP * torque / APEX_RATIO} N*m",
            "output_overhung_load": f"{force} N",
        }
        plain, loaded = (least_masses(own, "planetary-2")["planetary-2"] for own in (duty, {**duty, **loads}))
        print(f"{name}: {mass} kg; {plain:.3g} kg for its torque alone, and {loaded:.3g} kg with its greatest loads")


if __name__ == "__main__":
    main()
