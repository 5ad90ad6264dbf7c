"""Solubilities, humidities at saturation, freezing points and eutectics, with every miss."""

import electrocalc as ec
from electrocalc.constants import STANDARD_TEMPERATURE, ZERO_CELSIUS
from electrocalc.properties.boundaries.boiling_line import boiling_line_end
from electrocalc.properties.boundaries.humidity import measured_humidity
from electrocalc.properties.boundaries.ice_line import ice_line
from electrocalc.properties.results.saturated import computed_humidity
from electrocalc.typography import minus
from electrocalc.views.salt import diagram

from ..data.records import read_review
from ..site.markup import Html, cite, details, prose, salt_link, signed, table
from . import phase_checks as checks
from .tables import read_table

_HANDBOOK, _CONCENTRATIVE = "crc-solubility", "crc-concentrative"
_SUMMARY = ["Salt", "Source", "Points", "°C", "RMS (%)", "Worst (%)", "Near (°C)", "Over 2 %"]
_NOT_RERUN = (
    "The rows are not ours to publish, so the comparison is stored as a summary, by "
    "<code>site_scripts.data.solids.compare</code>, and the tests do not rerun it."
)


def section() -> str:
    parts = [*_solubility(), *_humidity(), *_freezing(), *_diagrams()]
    return "\n\n".join(["## Solubility, humidity and freezing", *parts])


def _solubility() -> list[str]:
    rows, review = read_table("solids/solubility.csv"), read_review("solids")
    rejected = [
        [name, ", ".join(map(str, entry["at"])) if "at" in entry else "all", entry["reason"]]
        for name, entry in review["rejected"].items()
    ]
    return [
        "### Solubility",
        f"<p>We hold the solubility of {len(checks.with_solubility_curve())} salts over "
        f"temperature. {_tally(rows, _HANDBOOK, 'the molality')} <strong>These rows were "
        "fitted</strong>, so this tests the curves and not the handbook. The exceptions are "
        "NaNO<sub>3</sub>, and NaCl and KCl up to 50 °C, which come from other evaluations. "
        f"{_NOT_RERUN}</p>",
        "<p>Every source with a miss over 2 % follows. The curves of KNO<sub>2</sub>, "
        "LiNO<sub>2</sub> and NiCl<sub>2</sub> are scaled to the solubility that their evaluators "
        "state at 25 °C. The two cold databases differ from each other, and we pass between.</p>",
        _summary([row for row in rows if row["misses"] != "0"], "Solubilities that miss"),
        details(
            f"The handbook’s rows that we reject, for {len(rejected)} salts",
            table(["Salt", "°C", "Why"], rejected, "Rejected solubilities", "<<<"),
        ),
        details(f"All {len(rows)} comparisons", _summary(rows, "All solubilities")),
    ]


def _humidity() -> list[str]:
    gaps = {formula: checks.humidity_gaps(formula) for formula in checks.FIXED_POINTS}
    at_25 = sum(gap.is_met for each in gaps.values() for gap in each if gap.celsius == 25)
    throughout = sum(all(g.is_met for g in each if g.celsius != 25) for each in gaps.values())
    others = [
        salt.formula
        for salt in ec.electrolytes()
        if salt.formula not in gaps and measured_humidity(salt, STANDARD_TEMPERATURE)
    ]
    rejected = read_review("solids")["rejected_humidities"]
    return [
        "### Humidity at saturation",
        f"<p>The humidity page gives a curve through the values of {cite('greenspan1977')} "
        "wherever he has them. This table tests the other route, which serves every other salt: "
        "our activity model at our solubility. It gives that less his, in points of humidity. The "
        "aim is 0.5 points at 25 °C, or his uncertainty if that is larger, and 1 point from 5 to "
        f"50 °C. Of these {len(gaps)} salts, {at_25} meet the first and {throughout} the second. "
        "<strong>His values are among the data that our model and solubilities were fitted "
        "to</strong>; "
        "Archer’s models of NaCl, KCl and NaNO<sub>3</sub> were not fitted here.</p>",
        _humidity_table(list(gaps), "Humidity at the usual fixed points"),
        "<p>Below 20 °C the stable solid of LiCl is a higher hydrate, and Greenspan’s values "
        "follow on smoothly from those of the monohydrate. In our copy his values for "
        "NaNO<sub>3</sub> stand 5 K too cold, and we move them. "
        + " ".join(
            f"We leave out his {prose(name)}. {prose(why)}" for name, why in rejected.items()
        )
        + "</p>",
        details(f"His {len(others)} other salts", _humidity_table(others, "Other humidities")),
    ]


def _humidity_table(formulas: list[str], label: str) -> Html:
    def row(formula: str) -> list[object]:
        salt, gaps = ec.electrolyte(formula), checks.humidity_gaps(formula)
        ours = computed_humidity(salt, STANDARD_TEMPERATURE)
        at_25 = next(gap for gap in gaps if gap.celsius == 25)
        worst = max((gap.points for gap in gaps if gap.points is not None), key=abs, default=None)
        return [
            salt_link(salt),
            f"{100 * ours.value:.2f}" if ours else "–",
            signed(at_25.points, 2),
            signed(worst, 2),
            _listed([g.celsius for g in gaps if g.points is not None and not g.is_met]),
            _listed([g.celsius for g in gaps if g.points is None]),
        ]

    header = ["Salt", "Ours, 25 °C (%)", "Gap", "Worst gap", "Missed (°C)", "Not reached (°C)"]
    return table(header, map(row, formulas), label, "<>>><<")


def _freezing() -> list[str]:
    rows = read_table("solids/freezing.csv")
    return [
        "### Freezing points",
        f"<p>We compare down to −20 °C. {_tally(rows, _CONCENTRATIVE, 'the depression')} "
        "A miss counts beyond the 0.005 K to which the rows are rounded. "
        "<strong>These rows were fitted</strong>, in "
        "our activity model or in an ice line of their own, except for the salts of Archer’s "
        f"models. {_NOT_RERUN} Every source with a miss over 2 % follows.</p>",
        _summary([row for row in rows if row["misses"] != "0"], "Freezing points that miss"),
        details(f"All {len(rows)} comparisons", _summary(rows, "All freezing points")),
    ]


def _diagrams() -> list[str]:
    salts, point = checks.with_diagram(), ec.eutectic("NaCl")
    with_eutectic = [salt for salt in salts if ice_line(salt).eutectic]
    rows = [
        [salt_link(ec.electrolyte(formula)), *row]
        for formula in checks.COMPLETE
        for row in diagram.invariant_table(ec.electrolyte(formula))[1]
    ]
    return [
        "### Phase diagrams",
        f"<p>{len(salts)} salts have both an ice line and a solubility curve. Of them, "
        f"{sum(bool(boiling_line_end(salt)) for salt in salts)} have a boiling line and "
        f"{len(with_eutectic)} a eutectic. That of NaCl is at "
        f"{signed(point.temperature - ZERO_CELSIUS, 2)} °C and {100 * point.mass_fraction:.1f} %; "
        f"{cite('drebushchak2017')} give −21.1 °C and 23.3 %, which we did not fit. The "
        "peritectics of NaCl, CaCl<sub>2</sub> and Na<sub>2</sub>SO<sub>4</sub>, and the upper two "
        "of MgSO<sub>4</sub>, are put where a source states them, so they test nothing.</p>",
        table(["Salt", *diagram.invariant_table(salts[0])[0]], rows, "Invariant points", "<<>>><"),
        details("The salts with a diagram", f"<p>{', '.join(map(salt_link, salts))}.</p>"),
    ]


def _tally(rows: list[dict[str, str]], source: str, quantity: str) -> str:
    own = [row for row in rows if row["source"] == source]
    points, misses, beyond = (
        sum(int(r[key]) for r in own) for key in ("points", "misses", "not_held")
    )
    return (
        f"Of {points} rows for {len(own)} salts in the {cite(source)}, {points - misses} are met "
        f"within 2 % of {quantity}. {beyond} more lie beyond our lines."
    )


def _summary(rows: list[dict[str, str]], label: str) -> Html:
    def cells(row: dict[str, str]) -> list[object]:
        numbers = [f"{row['from']} to {row['to']}", row["rms"], row["worst"], row["at"]]
        texts = (minus(text) for text in numbers)
        return [row["formula"], cite(row["source"]), row["points"], *texts, row["misses"]]

    return table(_SUMMARY, map(cells, rows), label, "<<>>>>>>")


def _listed(temperatures: list[int]) -> str:
    return ", ".join(map(str, temperatures)) or "none"
