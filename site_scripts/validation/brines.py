"""Waters of many ions: against PHREEQC, seawater, gypsum and measured pairs, and their ranges."""

from statistics import median

import electrocalc as ec
from electrocalc.brines.analysis.sea_salt import presets
from electrocalc.brines.liquid import parameter_sets, ranges
from electrocalc.brines.liquid.species import salt_formula
from electrocalc.brines.solids import minerals
from electrocalc.constants import ZERO_CELSIUS
from electrocalc.typography import minus

from ..site.markup import Html, cite, details, prose, signed, table
from . import brine_checks as checks
from .tables import read_table

_STORED = "These figures are stored by <code>site_scripts/data/brines/evidence.py</code>"


def section() -> str:
    parts = _phreeqc(), _seawater(), _others(), _pairs(), _paths(), _ranges()
    return "\n\n".join(["## Brines", *(block for part in parts for block in part)])


def _p(text: str) -> Html:
    return Html(f"<p>{text}</p>")


def _phreeqc() -> list[str]:
    rows = []
    for set_id in parameter_sets.IDS:
        found = checks.against_phreeqc(set_id)
        misses = (found.ln_gamma, found.water_activity, found.saturation, found.ph)
        rows.append(
            [
                set_id,
                found.brines,
                f"{found.highest_strength:.1f}",
                *(f"{x:.0e}" if x else "–" for x in misses),
            ]
        )
    ions, amounts, ph = checks.example_17b()
    return [
        "### PHREEQC",
        _p(
            f"Seeded brines of up to 15 components were given to {cite('phreeqc-package')} and to "
            "us as the same SOLUTION block, from 0 to 100 °C (from −20 to 25 °C for the cold "
            "sets), with the carbon fixed in four ways. These are the largest differences, over "
            "every species and solid. They show that we solve the same equations, not that those "
            "are right."
        ),
        table(["Set", "Brines", "Highest I", "ln γ", "a_w", "Saturation index", "pH"], rows),
        _p(
            "Example 17b of its manual evaporates Black Sea water to 90 times in 22 steps. Our "
            f"ions are within {100 * ions:.2f} % of its own at every step, each solid within "
            f"{100 * amounts:.2f} % of its greatest amount, and the pH within {ph:.4f}."
        ),
    ]


def _seawater() -> list[str]:
    found = checks.against_teos()
    temperatures = sorted({row.celsius for row in found})
    rows = []
    for salinity in sorted({row.salinity for row in found}):
        same = [row for row in found if row.salinity == salinity]
        at_25 = next(row for row in same if row.celsius == 25)
        phis = (signed(row.phi, 4) for row in same)
        rows.append([f"{salinity:g}", *phis, signed(at_25.freezing, 3), signed(at_25.density, 2)])
    over = [f"{row.salinity:g} g/kg at {row.celsius:g} °C" for row in found if abs(row.phi) > 0.004]
    header = [
        "g/kg",
        *(f"φ, {t:g}\u00a0°C" for t in temperatures),
        "Freezing (K)",
        "ρ, 25 °C (kg/m³)",
    ]
    return [
        "### Seawater",
        _p(
            f"Ours less TEOS-10, as the library gsw gives it, for the composition of "
            f"{cite('millero2008')}. φ is within 0.004 but for {', '.join(over)}. A dash is a "
            "freezing point that we withhold, since mirabilite would form first."
        ),
        table(header, rows, "Seawater against TEOS-10"),
    ]


def _others() -> list[str]:
    dead_sea = ec.brine(presets()["presets"]["dead-sea"]["analysis"])
    onsets, eutectic = ec.seawater(35).evaporate(12).onsets, ec.brine({"NaCl": 1}).cool()
    last = eutectic.brines[-1].totals["Na+"] * ec.electrolyte("NaCl").molar_mass
    celsius = signed(eutectic.temperatures[-1] - ZERO_CELSIUS, 1)
    rows = [
        [
            "Dead Sea water, a_w at 25 °C",
            f"{dead_sea.water_activity:.4f}",
            "0.754 ± 0.004 (Marcus 1977)",
        ],
        [
            "NaCl eutectic",
            f"{celsius} °C, {100 * last / (1000 + last):.1f} %",
            "−21.1 °C, 23.3 % (Drebushchak et al. 2017)",
        ],
        ["Gypsum from seawater", f"{onsets['gypsum']:.1f} times", "about 4 times in salt works"],
        ["Halite from seawater", f"{onsets['halite']:.1f} times", "about 10 times in salt works"],
    ]
    gypsum = read_table("brines/gypsum.csv")
    summary = [
        [
            *(row["salt"], row["authors"], row["points"]),
            f"{float(row['lowest']):g} to {float(row['highest']):g}",
            *(f"{float(row['molality']):.1f}", row["bias"], row["median"], row["largest"]),
        ]
        for row in gypsum
    ]
    header = ["In", "Measured by", "Points", "°C", "To mol/kg", "Bias", "Median", "Largest"]
    return [
        "### Natural brines and gypsum",
        table(["Case", "Ours", "Reported"], rows),
        _p(
            "Our solubility of gypsum misses measurements by these percentages. They were read "
            f"from the tests of {prose(gypsum[0]['read_from'].split('@')[0])}, so the parameters "
            f"were probably fitted to them. {_STORED}, and the tests do not rerun them."
        ),
        table(header, summary, "The solubility of gypsum"),
    ]


def _pairs() -> list[str]:
    def listed(rows: list[dict[str, str]], label: str) -> Html:
        header = [
            "Salts",
            "Measured",
            "Points",
            "Both answer",
            "Pitzer",
            "Rule",
            "Source",
            "Read from",
        ]
        names = ("points", "compared", "pitzer", "rule", "citation", "read_from")
        cells = [[r["salts"], r["method"].replace("_", " "), *(r[n] for n in names)] for r in rows]
        return details(label, table(header, cells, label))

    rows = read_table("brines/pairs.csv")
    default, rest = ([row for row in rows if row["is_default"] == flag] for flag in "10")
    summary = []
    for label, group in (("Where it is the default", default), ("Elsewhere, if asked for", rest)):
        both = [(float(row["pitzer"]), float(row["rule"])) for row in group if row["rule"]]
        unruled = sum(int(row["points"]) - int(row["compared"]) for row in group)
        typical = (f"{median(each):.4f}" for each in zip(*both, strict=True))
        summary.append([label, len(both), *typical, sum(a < b for a, b in both), unruled])
    header = [
        "Pitzer’s model",
        "Series",
        "Its miss",
        "The rule’s",
        "Series it wins",
        "Points that only it answers",
    ]
    return [
        "### Pairs of salts",
        _p(
            "Measurements on two salts, beside the Zdanovskii–Stokes–Robinson rule. Each series "
            "has its median miss in φ, and the first table the median of those. Series of water "
            "activities miss by far more than isopiestic ones, and alike for both methods. Some "
            f"of these data lie behind the parameters. {_STORED}, and the tests do not rerun "
            "them."
        ),
        table(header, summary, "Pitzer's model and the rule"),
        listed(default, "Each series, where Pitzer’s model is the default"),
        listed(rest, "Each series, where a pair is out of range or has borrowed parameters"),
    ]


def _paths() -> list[str]:
    (row,) = read_table("brines/paths.csv")
    sea = ec.seawater(35).cool()
    order = ", ".join(
        f"{name} at {signed(t - ZERO_CELSIUS, 1)}"
        for name, t in sea.onsets.items()
        if t < ZERO_CELSIUS
    )
    return [
        "### Paths",
        _p(
            f"{int(row['paths']):,} seeded waters of two to six salts were evaporated or cooled, "
            f"and all converged. {row['dry']} end with the last liquid; the rest stop, and say "
            "why, where the set has no solid for what is left or no longer holds. At every "
            f"state, each element is conserved within {row['mass']} of its amount, counted from "
            f"the formulas, and charge within {row['charge']}. No allowed solid has an index "
            f"above {row['saturation']}. {_STORED}; the tests rerun the first 40."
        ),
        _p(
            prose(
                f"Seawater of 35 g/kg, on cooling, forms {order} °C. By "
                f"{signed(sea.temperatures[-1] - ZERO_CELSIUS, 1)} °C only "
                f"{100 / sea.concentration_factors[-1]:.1f} % of its water is liquid, held by "
                "bromide and boron."
            )
        ),
    ]


def _ranges() -> list[str]:
    blocks = [
        "### Ranges",
        _p(
            "Each pair of ions is compared, as a single salt, with our default model of that salt, "
            "and each simple solid with our solubility, every 5 K. A pair's figure is the molality "
            "up to which φ agrees within 0.02 and γ within 5 %, beyond twice our own uncertainty; "
            "* marks where the two then part, and elsewhere our evaluation ends. A solid's figure "
            f"is the error of its solubility in percent; above {minerals.WRONG}, its index is "
            "withheld. Below 0 °C our solubilities are themselves fitted to the cold sets, and "
            "are no independent check. Double salts could not be compared."
        ),
    ]
    for parameters in map(parameter_sets.parameter_set, parameter_sets.IDS):
        held, grid = ranges.record(parameters.id), ranges.grid(parameters)
        shown = (
            range(0, len(grid), 5)
            if parameters.id == parameter_sets.GENERAL
            else (0, 4, 8, 10, 12, 17)
        )
        header = [minus(f"{grid[i] - ZERO_CELSIUS:.0f} °C") for i in shown]
        pairs = []
        for key, limits in held["limits"].items():
            departs = held["departs"].get(key, [0] * len(grid))
            cells = (
                f"{limits[i]:g}{'*' * departs[i]}" if limits[i] or departs[i] else "–"
                for i in shown
            )
            pairs.append([salt_formula(*key.split()), *cells])
        misses = [
            [name, *(signed(row[i], 0) for i in shown)] for name, row in held["misses"].items()
        ]
        align = "<" + ">" * len(header)
        tables = (
            table(["Pair", *header], pairs, f"Pairs of {parameters.label}", align),
            table(["Solid", *header], misses, f"Solids of {parameters.label}", align),
        )
        blocks.append(details(parameters.label, "".join(tables)))
    return blocks
