import json

import pytest

import electrocalc as ec
from electrocalc.views.fit import page

VIEW = {"quantity": "", "axis": "linear", "page": 0}
TABLE = "m,phi,set\n" + "".join(
    f"{m / 100},{0.9 + m / 5000 + m % 3 / 900},<b>\n" for m in range(10, 260)
)


def preview(text, view=VIEW, **settings):
    reply = page.preview({"name": "", "text": text}, settings, view)
    return json.loads(json.dumps(reply, allow_nan=False))


@pytest.mark.parametrize("salt", page.choices()["measured"])
def test_every_start_gives_the_fit_that_python_does(salt):
    start = page.start(salt)
    result = preview(start["text"], **start["settings"])["result"]
    expected = ec.fit(electrolyte=salt)
    assert result["values"]["sigma"] == expected.sigma
    clickable = {key for trace in result["figure"]["data"] for key in trace.get("customdata", ())}
    assert clickable == {point.key for point in expected.points}


@pytest.mark.parametrize(
    ("text", "settings", "step", "problem"),
    [
        ("{}", {}, "table", "not a saved fit"),
        (TABLE, {"electrolyte": "NaNO"}, "columns", "Did you mean"),
        (TABLE, {"electrolyte": "NaCl", "columns": "9=m"}, "columns", "no single column"),
        (TABLE, {"electrolyte": "NaCl", "fixed": "B"}, "fit", "such as C=0.3"),
    ],
    ids=["json", "salt", "column", "fixed"],
)
def test_a_problem_is_placed_at_its_step(text, settings, step, problem):
    reply = preview(text, **settings)
    assert reply["step"] == step
    assert problem in reply["problem"]
    assert ("account" in reply) == (step != "table")


def test_points_come_in_pages_and_names_stay_text():
    result = preview(TABLE, VIEW | {"page": 7, "axis": "log"}, charges="1:1")["result"]
    assert (result["page"], result["pages"], result["pointKeys"][0]) == (2, 3, "202:2")
    assert "&lt;b&gt;" in [trace["name"] for trace in result["figure"]["data"]]


def test_points_of_zero_weight_do_not_flatten_the_residuals():
    result = preview(f"{TABLE}1.5,1.4*,far\n", charges="1:1")["result"]
    reach = 3 * max(map(abs, ec.fit(TABLE, charges="1:1").residuals))
    assert result["figure"]["layout"]["yaxis2"]["range"] == pytest.approx([-reach, reach])
    assert "off the scale" in result["figureNote"]


def test_each_fitted_quantity_has_a_plot():
    rows = [(m, ec.solution("NaCl", molality=m)) for m in (0.1, 0.3, 0.6, 1, 1.5, 2)]
    text = "m,gamma,L\n" + "".join(
        f"{m},{s.activity_coefficient},{s.relative_enthalpy}\n" for m, s in rows
    )
    result = preview(text, VIEW | {"quantity": "relative_enthalpy"}, electrolyte="NaCl")["result"]
    assert [name for name, _ in result["quantities"]] == [
        "ln_activity_coefficient",
        "relative_enthalpy",
    ]
    fitted = ec.fit(text, electrolyte="NaCl").at(2)["relative_enthalpy"]
    assert result["figure"]["data"][0]["y"][-1] == pytest.approx(fitted)


def test_a_mixture_at_many_strengths_is_plotted_against_strength():
    text = "m1,m2,phi\n" + "".join(f"{i / 5},{i % 3 / 4},{0.9 + i / 300}\n" for i in range(1, 13))
    figure = preview(text, electrolyte="NaCl + KCl")["result"]["figure"]
    assert figure["layout"]["xaxis"]["title"]["text"] == "I (mol/kg)"
