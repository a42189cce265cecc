import math
import subprocess
import sys

import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tribopt.models import InputError
from tribopt.models.core.units import declared_unit, quantity_to_si, read_quantity
from tribopt.models.core.units.conversion import measured_by_pint
from tribopt.models.core.units.usual import USUAL

TURN = 2 * math.pi


@pytest.mark.parametrize(
    ("unit", "expected", "spellings"),
    [
        (
            "mm",
            1.5e-3,
            ["1.5 mm", "1,5 mm", "1.5mm", " 0,15 cm ", "1500 µm", "1500 μm", "1.5e-3 m", "+1.5\xa0mm", "0,001500 m"],
        ),
        ("mm", -0.0254, ["-1 in", "−25,4 mm"]),
        ("N", 1200, ["1 200 N", "1\u202f200 N", "1'200 N", "1,200.0 N", "1.200,0 N", "1,2 kN"]),
        ("N", 1.2e6, ["1,200,000 N", "1.200.000 N", "1 200 000 N"]),
        (
            "N*m",
            450,
            ["450 Nm", "450 N*m", "450 N·m", "450 N.m", "450 N-m", "450 N m", "0.45 kNm", "450000 Nmm", "45 daNm"],
        ),
        ("N*m", 1.3558179483, ["1 lbf*ft"]),
        (
            "rpm",
            25 * TURN,
            ["1500 rpm", "1500 RPM", "1500 1/min", "1 500 1/min", "1500/min", "1500 min^-1", "1500 min-1"],
        ),
        ("rpm", 25 * TURN, ["1500 min⁻¹", "1500 r/min", "25 Hz", "25 1/s", f"{25 * TURN} rad/s"]),
        ("1/min", 25, ["1500 1/min", "1500 rpm"]),
        ("deg", TURN / 18, ["20 deg", "20°", "20 °", "20º", "20 degrees"]),
        ("degC", 363.15, ["90 °C", "90°C", "90 degC", "90 ℃", "90 deg C", "363.15 K", "194 °F"]),
        ("delta_degC", 10, ["10 degC", "10 °C", "10 K", "18 °F"]),
        ("MPa", 430e6, ["430 MPa", "430 N/mm²", "430 N/mm2", "430 N/mm^2", "0.43 GPa"]),
        ("mm^2/s", 220e-6, ["220 cSt", "220 mm²/s", "220 mm2/s"]),
        ("W/(m^2*K)", 15, ["15 W/(m²·K)", "15 W/(m^2*°C)", "15 W/m^2/K", "15 W/m²K", "15 W/m2K", "15 W/m²·K"]),
        ("MPa*m^0.5", 60e6, ["60 MPa*m^0.5", "60 MPa√m", "60 MPa·√m"]),
        ("h", 72e6, ["20000 h", "20 000 hours", "20000 hrs"]),
        ("%", 0.02, ["2 %", "2%", "0,02", 0.02]),
    ],
)
def test_quantities_as_people_type_them(unit, expected, spellings):
    assert [read_quantity(text, declared_unit(unit)) for text in spellings] == pytest.approx(
        [expected] * len(spellings)
    )


@pytest.mark.parametrize(
    ("text", "unit", "message"),
    [
        ("1,500 N", "N", "'1.5 N' or '1500 N'"),
        (200, "N*m", 'no unit. Write it like "200 N\\*m"'),
        ("20", "deg", "no unit"),
        (98, "%", 'Write "98 %"'),
        ("20 %", "deg", "wrong kind"),
        ("20 deg", "", "wrong kind"),
        ("200 N", "N*m", "wrong kind"),
        ("200 nm", "N*m", "wrong kind"),
        ("2*3 mm", "mm", "never an expression"),
        ("2 mm + 3 mm", "mm", "never an expression"),
        ("10 2 mm", "mm", "never an expression"),
        ("1/2 in", "mm", "never an expression"),
        ("1 mm**9**9**9", "mm", "never an expression"),
        ("5 kg", "N", "wrong kind"),
        ("200 Nm", "mm", "wrong kind"),
        ("8°66'", "deg", "below 60"),
        ("8°06'", "mm", "wrong kind"),
        ("1:3", "mm", "never an expression"),
        ("1:0", "", "divides by zero"),
        ("1:2:3", "", "never an expression"),
        ("1.2.3 mm", "mm", "one number"),
        ("3 furlongz", "mm", "not a known unit"),
        ("mm", "mm", "not a number"),
        (True, "", "not a number"),
        (math.nan, "", "finite"),
        ("1e999 mm", "mm", "finite"),
    ],
)
def test_what_could_be_misread_is_refused(text, unit, message):
    with pytest.raises(InputError, match=message):
        read_quantity(text, declared_unit(unit))


@pytest.mark.parametrize(
    ("unit", "si"),
    [
        ("mm", "m"),
        ("MPa", "Pa"),
        ("kN*mm", "N*m"),
        ("kJ", "J"),
        ("degC", "K"),
        ("deg", "rad"),
        ("rpm", "rad/s"),
        ("%", ""),
        ("L", "m^3"),
    ],
)
def test_the_name_of_the_coherent_unit(unit, si):
    assert declared_unit(unit).si == si


@given(st.decimals(-999_999, 999_999, places=2), st.sampled_from(["", " ", "\xa0"]), st.sampled_from(".,"))
def test_any_grouping_and_decimal_mark_gives_the_number(number, group, mark):
    text = f"{number:,}".replace(",", group).replace(".", mark)
    assert read_quantity(f"{text} N", declared_unit("N")) == float(number)


@given(st.text(alphabet="0123456789 .,-+e*/^()mNK°%", max_size=14))
def test_any_text_gives_a_finite_number_or_an_input_error(text):
    try:
        value = read_quantity(text, declared_unit("mm"))
    except InputError as error:
        assert "Write" in str(error)
    else:
        assert math.isfinite(value)


INTENSITIES = ["MPa√m", "MPa·√m", "MPa*sqrt(m)", "MPa m^1/2", "MPa·m½", "МПа·м^0,5", "МПа√м"]


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        *((f"2 {written}", "MPa*m^0.5", 2e6) for written in INTENSITIES),
        ("3 mm/cycle", "m", 3e-3),
        ("3 мкм/цикл", "m", 3e-6),
        ("20 kcycles", "", 20e3),
        ("60 cycles/min", "rpm", 2 * math.pi),
        ("5 Н/мм²", "MPa", 5e6),
        ("90 °С", "degC", 363.15),
        ("60 об/мин", "rpm", 2 * math.pi),
        ("46 Вт/(м·К)", "W/(m*K)", 46),
        ("300 HBW", "HV", 300 * 9.80665e6),
        ("700 HV30", "HV", 700 * 9.80665e6),
        # ASTM E140, table 1
        ("60 HRC", "HV", 697 * 9.80665e6),
        ("HRC 45", "HV", 446 * 9.80665e6),
    ],
)
def test_the_spellings_of_test_reports(text, unit, value):
    assert read_quantity(text, declared_unit(unit)) == pytest.approx(value)


@pytest.mark.parametrize(("text", "unit", "message"), [("10 HRC", "HV", "20 to 68"), ("50 HRC", "MPa", "not a known")])
def test_rockwell_is_a_hardness_within_its_scale_only(text, unit, message):
    with pytest.raises(InputError, match=message):
        read_quantity(text, declared_unit(unit))


@given(
    st.floats(-1e30, 1e30).filter(lambda value: abs(value) > 1e-30), st.sampled_from(["um", "MPa*m^0.5", "HV", "1/K"])
)
def test_any_written_quantity_reads_back(value, text):
    unit = declared_unit(text)
    assert read_quantity(unit.write(value), unit) == pytest.approx(value, rel=1e-13, abs=0)


POUND_FORCE, INCH = 0.45359237 * 9.80665, 0.0254


@pytest.mark.parametrize(
    ("unit", "expected", "spellings"),
    [
        ("N*m", 12 * POUND_FORCE * INCH, ["1 ft-lb", "1 lb-ft", "1 ft·lbs", "1 FT-LB", "1 ftlb", "12 in-lb"]),
        ("N*m", 12 * POUND_FORCE * INCH, ["12 lb.in", "12 in-lbf", "192 oz-in"]),
        ("N*m", 9.80665, ["1 kg·m", "1 kpm", "9.80665 NM"]),
        ("N", POUND_FORCE, ["1 lb", "1 lbs", "1 LBF"]),
        ("kW", 550 * 12 * POUND_FORCE * INCH, ["1 HP", "1 hp", "1 bhp"]),
        ("kW", 75 * 9.80665, ["1 PS", "1 CV", "1 л.с."]),
        ("kW", 15e3, ["15 KW", "15 Kw", "15 kw"]),
        ("MPa", 1e3 * POUND_FORCE / INCH**2, ["1000 PSI", "1 KSI", "1 Ksi", "1000 lb/in2"]),
        ("MPa", 9.80665e6, ["1 kg/mm2", "100 kg/cm²", "1 kp/mm2", "1 кг/мм2", "9.80665 Mpa", "9.80665 MPA"]),
        ("kg/m^3", 7850, ["7850 kg/m3", "7850 KG/M3"]),
        ("degC", 363.15, ["90 oC", "90oC", "194 oF", "194 F", "90 Grad C", "90 Deg C", "363.15 °K"]),
        ("MPa*m^0.5", 6e7, ["60 MN/m^3/2", "60 MN/m3/2", "60 MN m^-3/2", "60 MN/m^(3/2)", "60 MN·m^-1,5"]),
        ("MPa*m^0.5", 1e3 * POUND_FORCE / INCH**1.5, ["1 KSI√in", "1 ksi-in^1/2"]),
        ("Pa*s", 0.19, ["190 mPa.s", "190 mPas", "190 MPA.S", "190 cP", "190 cps"]),
        ("deg", math.radians(20), ["20 grad", "20 Grad", "20 grados", "20 град", f"{200 / 9} gon"]),
        ("deg", math.radians(8 + 394 / 3600), ["8°06'34\"", "8° 6′ 34″", "8°06'34''", "8°06'34", "8 deg 6 min 34 sec"]),
        ("deg", math.radians(-0.5), ["-0°30'"]),
        ("mm", INCH, ['1"', "1000 mil", "25.4 MM", "25.4 Mm"]),
        ("", 1 / 3, ["1:3", "1 : 3", "1,5:4,5"]),
        ("", 16, ["16:1"]),
    ],
)
def test_the_spellings_of_drawings_and_data_sheets(unit, expected, spellings):
    found = {text: read_quantity(text, declared_unit(unit)) for text in spellings}
    assert found == pytest.approx(dict.fromkeys(spellings, expected), rel=1e-9)


@pytest.fixture(scope="module")
def quantity():
    """Of a registry that is not tribopt's, and whose base units are not SI."""
    return pint.UnitRegistry(system="cgs").Quantity


@pytest.mark.parametrize(
    ("number", "given", "unit", "expected"),
    [
        (3, "mm", "mm", 3e-3),
        (2, "kN*m", "N*m", 2e3),
        (7.85, "g/cm^3", "kg/m^3", 7850),
        (60, "MPa*m^0.5", "MPa*m^0.5", 6e7),
        (194, "degF", "degC", 363.15),
        (10, "degC", "delta_degC", 10),
        (18, "delta_degF", "delta_degC", 10),
        (1500, "rpm", "rpm", 25 * TURN),
        (1500, "1/min", "rpm", 25 * TURN),
        (90, "deg", "deg", TURN / 4),
        (2, "percent", "%", 0.02),
        (16, "", "", 16),
    ],
)
def test_a_pint_quantity_is_converted(quantity, number, given, unit, expected):
    unit = declared_unit(unit)
    assert read_quantity(quantity(number, given), unit) == pytest.approx(expected, rel=1e-12)
    assert quantity_to_si(quantity(np.full(2, number), given), unit) == pytest.approx([expected] * 2, rel=1e-12)
    assert quantity_to_si([quantity(number, given)] * 2, unit) == pytest.approx([expected] * 2, rel=1e-12)


@pytest.mark.parametrize(
    ("number", "given", "unit", "message"),
    [
        (3, "kg", "mm", "wrong kind"),
        (20, "", "deg", "wrong kind"),
        (20, "delta_degC", "degC", "wrong kind"),
        ([1, 2], "mm", "mm", "not a single number"),
        (1j, "mm", "mm", "not a real number"),
        (math.inf, "mm", "mm", "not a finite number"),
    ],
)
def test_a_pint_quantity_that_does_not_fit_is_refused(quantity, number, given, unit, message):
    with pytest.raises(InputError, match=message):
        read_quantity(quantity(number, given), declared_unit(unit))


@pytest.mark.parametrize("value", [3.0, "3 mm", [1, 2], ["3 mm"], np.ones(2), np.array(None), None])
def test_other_values_are_no_pint_quantities(value):
    assert quantity_to_si(value, declared_unit("mm")) is None


def test_a_unit_with_two_sizes_keeps_the_one_that_stored_studies_have_and_says_so():
    with pytest.warns(UserWarning, match="short ton of 907 kg. Write t for 1000 kg"):
        assert read_quantity("5 ton", declared_unit("kg")) == pytest.approx(5 * 2000 * 0.45359237)


COMPOUNDS = [
    "kN*m",
    "W/(m^2*K)",
    "MPa*m^0.5",
    "GPa^2/mm^1.5",
    "1/(s^2*g)",
    "um/h",
    "ohm*mm^2/m",
    "N*m/deg",
    "%/K",
    "mm/m",
]


@pytest.mark.parametrize("text", [*USUAL, *COMPOUNDS, "degC"])
def test_the_usual_units_are_those_of_pint(text):
    own, theirs = declared_unit(text), measured_by_pint(text, text)
    assert own.dimension == theirs.dimension
    assert own.offset == theirs.offset
    assert own.factor == pytest.approx(theirs.factor, rel=1e-15, abs=0)


def test_the_gear_studies_are_read_without_pint():
    program = (
        "import sys; from tribopt.studies import load_study\n"
        "[load_study(name) for name in ('gearbox', 'gearbox-in-housing', 'spiroid-reducer')]\n"
        "print('pint' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "False"
