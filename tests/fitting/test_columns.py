"""Headings, and the ordinary variants of a file, which must all give the clean file's fit."""

import io

import pytest
from openpyxl import Workbook

import electrocalc as ec
from electrocalc.fitting.reduce.columns import understand
from electrocalc.fitting.reduce.meanings import MEANINGS
from electrocalc.fitting.settings import Settings
from electrocalc.tables import read_table
from electrocalc.views.fit import page

ROWS = [(0.1, 0.9162), (0.5, 0.8886), (1, 0.9015), (2, 0.9137), (4, 0.9516), (6.5, 0.9712)]
BODY = "".join(f"{m},{phi}\n" for m, phi in ROWS)
CLEAN = f"m,phi\n{BODY}"
SIDE_BY_SIDE = """m_KX,osmotic,m_NaX,osmotic
0.1,0.943,0.1,0.9162
0.5,0.967,0.5,0.8886
1,1.017,1,0.9015
2,1.123,2,0.9137
3,1.228,4,0.9516
3.5,1.274,6.5,0.9712
4,1.320,,
"""


def fitted(data, **settings):
    return ec.fit(data, **{"electrolyte": "NaNO2", "equation": "nbs1", "terms": 3} | settings)


def workbook(*rows):
    book, content = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


def understood(heading):
    table = read_table(f"m\t{heading}\n1\t2\n")
    return [column.heading for column in understand(table, Settings(), ("NaNO2",))][1:]


@pytest.mark.parametrize(
    "variant",
    [
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t").replace("\n", "\r\n"),
        CLEAN.replace(",", "   ").replace("\n", "\r"),
        f"Molality (mol/kg),φ\n{BODY}".encode("utf-8-sig"),
        f"m / mol·kg⁻¹,Osmotic coefficient\n{BODY}".encode("utf-16"),
        f"Mesures à 25 °C\n\nm,osmotic\nmol/kg,-\n{BODY}\n,\n".encode("cp1252"),
        "PHI,Molality of NaNO2 (mmol/kg)\n" + "".join(f"{y},{m * 1000:g}\n" for m, y in ROWS),
        f"{CLEAN}3,0.5*\n0,1\n",
        workbook(["m", "phi"], *ROWS),
        workbook(["Run 4"], [], [None, "m", "φ"], [None, "mol/kg"], *([None, *r] for r in ROWS)),
        workbook(["m", "phi"], *([str(x).replace(".", ",") for x in row] for row in ROWS)),
        {"m": [m for m, _ in ROWS], "phi": [phi for _, phi in ROWS]},
    ],
    ids=lambda variant: type(variant).__name__,
)
def test_variants_give_the_same_fit_and_so_does_their_saved_fit(variant, tmp_path):
    result = fitted(variant)
    assert result.parameters == pytest.approx(fitted(CLEAN).parameters, rel=1e-9)
    result.save(tmp_path / "fit.json")
    assert ec.fit(tmp_path / "fit.json").points == result.points


@pytest.mark.parametrize(
    ("meaning", "headings"),
    [
        (
            "osmotic_coefficient",
            ["phi", "φ", "ϕ", "Φ", "osmotic", "Osm. coeff.", "phi_exp", "φ (-)"],
        ),
        ("water_activity", ["a_w", "aw", "a(w)", "Water activity", "activity of water"]),
        ("activity_coefficient", ["gamma", "γ±", "gamma_pm", "Mean activity coefficient", "MIAC"]),
        ("ln_activity_coefficient", ["ln γ±", "ln(gamma)", "lngamma"]),
        ("log_activity_coefficient", ["log γ", "log10(γ±)", "lg gamma"]),
        ("relative_humidity (%)", ["RH (%)", "%RH", "Relative humidity / %"]),
        ("temperature (K)", ["tempK", "TK", "T_exp (K)", "Temperature_Kelvin", "T"]),
        ("temperature (°C)", ["TempC", "T1 (°C)", "temp_degC", "bath temp. (C)", "Celsius"]),
        ("temperature (°F)", ["TempF", "T (°F)"]),
        ("pressure_ratio", ["P/P0", "p/p₀", "p / p°"]),
        ("vapor_pressure (kPa)", ["p (kPa)", "P/kPa", "Vapour pressure [kPa]"]),
        ("relative_enthalpy (kJ/mol)", ["Lφ (kJ/mol)", "ΦL / kJ mol-1"]),
        ("apparent_heat_capacity (J/(K mol))", ["Cp,φ (J K-1 mol-1)", "Cφ [J/(mol K)]"]),
        ("apparent_volume (cm³/mol)", ["Vφ (cm3/mol)", "V_phi / cm³ mol⁻¹"]),
        ("osmometer_reading", ["ΔR (Ω)", "delta R / ohm", "VPO reading"]),
        ("weight", ["weight", "Weights", "wt"]),
    ],
)
def test_headings(meaning, headings):
    assert [understood(heading) for heading in headings] == [[meaning]] * len(headings)


@pytest.mark.parametrize("heading", ["phi calc", "density", "c (mol/L)", "m_err"])
def test_other_headings_are_not_taken_for_measurements(heading):
    assert understood(heading) == []


def test_every_choice_on_the_page_reads_back_as_itself():
    table = read_table("x,y\n1,2\n")
    offered = [key for key, _ in page.choices()["meanings"]]
    assert len(offered) > len(MEANINGS)
    for choice in offered:
        (column,) = understand(table, Settings().updated({"columns": f"2={choice}"}), ())
        assert (column.position, column.heading, column.unit is None) == (1, choice, False)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (SIDE_BY_SIDE, r"Say which columns to use: column 2 \(osmotic\) and column 4"),
        (BODY, "Say which columns to use: the table has no header"),
        (f"c,phi\n{BODY}", "none was recognised as the molality"),
        (f"m,density\n{BODY}", "none holds a measurement"),
        (f"M,phi\n{BODY}", "cannot be in mol/L"),
        (f"m,P\n{BODY}", "needs a unit"),
        ("I,y,aw\n2,0.2,0.944\n", "describe two salts"),
    ],
)
def test_a_doubtful_table_asks(table, message):
    with pytest.raises(ec.InputError, match=message):
        fitted(table)


@pytest.mark.parametrize("columns", ["3=m,4=phi", {"m_NaX": "m", 4: "phi"}, [None, "-", "m", "φ"]])
def test_chosen_columns_answer(columns):
    result = fitted(SIDE_BY_SIDE, columns=columns)
    assert result.parameters == fitted(CLEAN).parameters == fitted(BODY, columns="m,phi").parameters
    assert "Skipped row 8: the chosen columns are empty there." in result.notes


def test_a_heading_that_names_another_salt_is_a_warning():
    assert "names another salt, KCl" in fitted(f"m_KCl,phi\n{BODY}").warnings[0]


def test_a_mixtures_columns_follow_their_names_or_the_order_of_the_salts():
    published = ec.fit(electrolyte="KI + KNO3")
    first = [point.molality for point in published.points]
    second = [point.second_molality for point in published.points]
    activity = [point.value for point in published.points]
    total = [a + b for a, b in zip(first, second, strict=True)]
    share = [b / strength for b, strength in zip(second, total, strict=True)]
    for table, salts in [
        ({"m KNO3": second, "m KI": first}, ["KI", "KNO3"]),
        ({"m1": second, "m2": first}, "potassium nitrate+KI"),
        ({"I": total, "y_B": share}, "KI+KNO3"),
    ]:
        result = ec.fit(table | {"aw": activity}, electrolyte=salts)
        assert result.parameters == pytest.approx(published.parameters, rel=1e-6)
