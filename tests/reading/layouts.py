"""The layouts of an analysis. Each gives rows of cells, with the known water first."""

from collections import defaultdict

from tests.reading.known_water import IDENTIFIERS, SOLUTES
from tests.reading.laboratory import AS_CACO3, Result, results_of, spelled

HEADINGS = {
    "name": ("Parameter", "Analyte", "Determinand", "Constituent", "CharacteristicName"),
    "result": ("Result", "Result", "Value", "Concentration"),
    "unit": ("Unit", "Units", "UoM"),
    "limit": ("MDL", "LOR", "Detection limit", "Reporting limit"),
    "uncertainty": ("Uncertainty", "±"),
    "method": ("Method",),
    "flag": ("Qualifier", "Flag", "Qual"),
    "form": ("Expressed as", "Form", "Reported as"),
    "fraction": ("Fraction", "Sample fraction"),
}
OWN_COLUMNS = ("form", "fraction", "flag")
AMOUNTS = {solute.key for solute in SOLUTES}


def typed(lab):
    """An ion to a line, as a person types it."""
    place = lab.habit("unit in", "cell", "cell", "name", "option", "line")
    between = lab.habit("between", " ", " ", ": ", " = ", "\t")
    results = results_of(lab)
    rows = [[f"units {_shared_unit(lab)}"]] if place == "line" else []
    for result in results:
        label = lab.label(result, with_unit=place == "name")
        is_after = place != "name" and _states_unit(lab, result)
        rows.append([label + between + _value(lab, result, with_unit=is_after)])
    return rows


def report(lab):
    """A laboratory's certificate: an ion to a row, with columns in any order."""
    place = lab.habit("unit in", *["column"] * 4, "cell", "name", "heading", "heading", "option")
    results = results_of(lab, columns=OWN_COLUMNS, units=[AS_CACO3] * 3 * (place == "heading"))
    columns = _columns(lab, results)
    return [_header(lab, columns), *(_row(lab, result, columns) for result in results)]


def long_format(lab):
    """A database's export: a result to a row, and another sample after ours."""
    lab.habits.update({"unit in": "column", "samples": 2})
    results = results_of(lab, columns=OWN_COLUMNS)
    columns = _columns(lab, results)
    site = lab.habit("site", "Sample", "Sample ID", "Site", "Station", "Well")
    ours = ["MW-1", "2021-05-04"]
    other = lab.habit("other", ["MW-2", "2021-05-04"], ["MW-1", "2021-11-09"])
    return [
        [site, "Date", *_header(lab, columns)],
        *(ours + _row(lab, result, columns) for result in results),
        *(other + _row(lab, result.of_another_sample(), columns) for result in results),
    ]


def sections(lab):
    """Blocks of names and values, each under a heading with its own unit."""
    lab.habits["unit in"] = "section"
    blocks = defaultdict(list)
    for result in results_of(lab, units=[AS_CACO3] * 2):
        blocks[result.unit if result.quantity in AMOUNTS else ""].append(result)
    rows = []
    for unit, results in blocks.items():
        title = _section_title(unit, results)
        if unit and lab.sometimes("unit in section's title", 2):
            rows.append([f"{title} ({unit})", ""])
        else:
            rows.append([title, unit])
        rows += [[lab.label(result, with_unit=not unit), lab.cell(result)] for result in results]
        if lab.sometimes("blank lines", 2):
            rows.append([])
    return rows


def wide(lab):
    """One analysis to a row."""
    place = lab.habit("unit in", "name", "name", "name", "row", "row", "beside", "option", "option")
    if place in ("name", "option") and lab.habit("export", "", "", "underscores", "dots"):
        lab.habit("spelling", "formula", "formula", "name", "capitals")
    samples = lab.habit("samples", 1, 2)
    columns = [  # each a heading, a unit and the cells of two samples
        [lab.exported(name), "", *map(str, _identifiers(lab, name))]
        for name in lab.some(IDENTIFIERS, 4)
    ]
    for result in results_of(lab, columns=["flag"]):
        columns += _columns_of_result(lab, result)
    header, units, *rows = map(list, zip(*columns, strict=True))
    return [header, *([units] if place == "row" else []), *rows[:samples]]


def transposed(lab):
    """An ion to a row, with the samples across."""
    place = lab.habit("unit in", "column", "column", "name", "option")
    lab.habits["samples"] = 2
    names = lab.habit("sample names", ["MW-1", "MW-2"], ["Well A", "Well B"], ["S1", "S2"])
    rows = [[_heading(lab, "name"), _heading(lab, "unit"), *names]]
    if lab.sometimes("dates", 3):
        rows.append(["Date", "", *IDENTIFIERS["Date"]])
    for result in results_of(lab):
        cells = lab.cell(result), lab.cell(result.of_another_sample())
        rows.append([_label(lab, result), result.unit, *cells])
    return rows if place == "column" else [[name, *cells] for name, _, *cells in rows]


def _shared_unit(lab):
    return spelled(lab, lab.habits["unit"])


def _states_unit(lab, result):
    """Whether the result needs its own unit, where one may be given for all."""
    is_shared = lab.habits["unit in"] in ("option", "line", "heading")
    return not (is_shared and result.unit == _shared_unit(lab))


def _label(lab, result):
    """The name, with the unit if that has no other place."""
    has_other_place = lab.habits["unit in"] in ("column", "cell", "row", "beside")
    return lab.label(result, with_unit=not has_other_place and _states_unit(lab, result))


def _value(lab, result, with_unit):
    if not with_unit or result.flag in ("ND", "<MDL"):
        return lab.cell(result)
    if result.flag in ("U", "J") and lab.habits["flag in"] == "cell":
        return f"{lab.number(result.value)} {result.unit} {result.flag}"
    return f"{lab.cell(result)} {result.unit}".strip()


def _limit(lab, result):
    """A detection limit, which is the value of what was not detected."""
    is_detected = result.flag in ("", "J")
    return lab.number(float(f"{result.value / 50:.1g}") if is_detected else result.value)


def _heading(lab, column):
    return lab.habit(f"{column} heading", *HEADINGS[column])


def _columns(lab, results):
    columns = ["name", "result", *(["unit"] if lab.habits["unit in"] == "column" else [])]
    for part in OWN_COLUMNS:
        if lab.habits[f"{part} in"] == "column" and any(getattr(r, part) for r in results):
            columns.append(part)
    columns += lab.some(["limit", "method", "uncertainty"], 3)
    fixed = lab.habit("columns in their usual place", 0, 1, 1, 2)
    return columns[:fixed] + lab.random.sample(columns[fixed:], len(columns) - fixed)


def _header(lab, columns):
    headings = {column: _heading(lab, column) for column in columns}
    if lab.habits["unit in"] == "heading":
        headings["result"] += f" ({_shared_unit(lab)})"
    return list(headings.values())


def _row(lab, result, columns):
    is_amount = result.quantity in AMOUNTS
    is_measured = is_amount and result.value and result.flag in ("", "J")
    cells = {
        "name": _label(lab, result),
        "result": _value(lab, result, with_unit=lab.habits["unit in"] == "cell"),
        "unit": result.unit,
        "limit": _limit(lab, result) if is_amount and result.value else "",
        "uncertainty": lab.number(float(f"{result.value / 20:.2g}")) if is_measured else "",
        "method": _method(result),
        "flag": result.flag,
        "form": result.form,
        "fraction": result.fraction,
    }
    return [cells[column] for column in columns]


def _method(result):
    if "+" in result.quantity or result.quantity == "H4SiO4":
        return "EPA 200.7"
    if "-" in result.quantity:
        return "EPA 300.0"
    methods = {"alkalinity": "SM 2320 B", "ph": "SM 4500-H+ B", "temperature": "SM 2550"}
    return methods.get(result.quantity, "In-house")


def _section_title(unit, results):
    quantities = {result.quantity for result in results}
    if not unit:
        return "General parameters"
    if "Na+" in quantities:
        return "Major ions"
    return "Trace metals" if "Sr+2" in quantities else "Other constituents"


def _identifiers(lab, name):
    return [lab.number(cell) if isinstance(cell, float) else cell for cell in IDENTIFIERS[name]]


def _columns_of_result(lab, result):
    """The column of values, and those that go with it."""

    def beside(word, *cells, unit=""):
        return [_label(lab, Result(f"{result.name} {word}", 0, unit)), unit, *cells]

    other = result.of_another_sample()
    columns = [[_label(lab, result), result.unit, lab.cell(result), lab.cell(other)]]
    if lab.habits["unit in"] == "beside" and result.unit:
        column = beside("unit", result.unit, result.unit)
        if lab.sometimes("unnamed unit columns", 2):
            column[0] = "Unit"
        columns.append(column)
    has_flags = result.flag or (result.quantity in AMOUNTS and lab.sometimes("flags for all", 3))
    if lab.habits["flag in"] == "column" and has_flags:
        flags = beside(lab.habit("flag word", "flag", "qualifier", "remark"), result.flag, "")
        columns.insert(lab.habit("flag's side", 0, 1), flags)
    if result.quantity in ("Na+", "Sr+2") and lab.sometimes("precision columns", 4):
        word = lab.habit("precision", "MDL", "detection limit", "uncertainty", "SD")
        columns.append(beside(word, *[_limit(lab, result)] * 2, unit=result.unit))
    return columns
