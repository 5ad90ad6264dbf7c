import json

import pandas
import pytest

import electrocalc as ec


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: ec.solution("NiCl2", molality=5.5), "NiCl2 5.5"),
        (lambda: ec.bulk("NaOH", amount="32 wt%"), "bulk NaOH 32 wt%"),
        (lambda: ec.mixture({"NaCl": 1, "KCl": 0.5}), "mix NaCl 1 KCl 0.5"),
        (lambda: ec.seawater(salinity=35), "brine seawater 35"),
        (lambda: ec.fit(electrolyte="CsNO2"), "fit --electrolyte CsNO2"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_to_dict_is_what_the_command_prints_and_html_has_the_warnings(command, make, words):
    result = make()
    assert result.to_dict() == json.loads(command(*words.split(), "--json")[1])
    assert result.to_dict()["electrocalc_version"] == ec.__version__
    assert all(warning[:12] in result._repr_html_() for warning in result.warnings)


def test_columns_of_a_data_frame_go_in_and_come_back():
    frame = pandas.DataFrame({"percent": [5, 10, 26], "kelvin": [280, 300, 310]}, index=[7, 3, 5])
    state = ec.solution("KCl", amount=(frame["percent"], "wt%"), temperature=frame["kelvin"])
    frame["aw"] = state.water_activity
    assert frame["aw"][3] == pytest.approx(
        ec.solution("KCl", amount="10 wt%", temperature=300).water_activity
    )
    record = json.loads(json.dumps(state.to_dict(), allow_nan=False))
    assert record["water_activity"] == frame["aw"].tolist()
    assert state._repr_html_().count("<tr>") == 4
    with_gap = ec.solution("KCl", molality=pandas.Series([1, None], dtype="Float64"))
    assert with_gap.to_dict()["molality"] == [1, None]
    assert "<td>–</td>" in with_gap._repr_html_()


def test_a_users_text_stays_text_in_html():
    table = {"m": [0.1, 1, 2], "phi": [0.93, 0.94, 0.98]}
    assert "<b>" not in ec.fit(table, electrolyte="<b>", charges="1:1")._repr_html_()


def test_a_plot_holds_the_packages_values_and_drops_no_salt_in_silence():
    curve = ec.plot("NaCl", "KCl", quantity="water_activity", temperature="50C").data[0]
    state = ec.solution("NaCl", molality=curve.x[30], temperature=323.15)
    assert curve.y[30] == pytest.approx(state.water_activity, rel=1e-4)
    with pytest.raises(ec.RangeError, match="LaCl3"):
        ec.plot("NaCl", "LaCl3", temperature=423)
