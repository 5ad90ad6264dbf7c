"""Import McCleskey's conductivities from the chemicals package, as far as PHREEQC confirms them.

The package gives no ranges. The paper's measurements run from 5 to 90 °C and up to 1 mol/kg, but
not every salt's go that far.
"""

import csv
from collections.abc import Iterator
from itertools import takewhile

from phreeqc import Phreeqc

import electrocalc as ec
from electrocalc.catalogue.files import Record
from electrocalc.catalogue.handbook import laliberte
from electrocalc.catalogue.handbook.sources import MCCLESKEY
from electrocalc.models.laliberte import water_volume
from electrocalc.models.mccleskey import Conductivity
from electrocalc.units.mass_fractions import mass_fraction

from .records import package_file, write_folder

MOLALITIES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0)
CELSIUS = (5, 25, 50, 90)
_AGREEMENT = 0.05  # of the conductivity, at 25 °C; twice that at the other temperatures
_PER_MOLE = ("Na2CO3", "Zn(NO3)2")
_HALVED = (
    "The chemicals package multiplies McCleskey’s conductivity of this salt by 2, which makes it "
    "twice PHREEQC’s. We take the coefficients to be per mole, and leave the factor out."
)
_UNCHECKED_LIMIT = 0.1  # mol/kg, for the ions that PHREEQC lacks
_ELEMENTS = {
    "NH4": "N(-3)",
    "NO3": "N(5)",
    "SO4": "S(6)",
    "HSO4": "S(6)",
    "HCO3": "C(4)",
    "CO3": "C(4)",
}

_PHREEQC = Phreeqc()
_PHREEQC.LoadBuiltInDatabase("phreeqc.dat")


def phreeqc_conductivity(salt: ec.Electrolyte, molality: float, celsius: float) -> float | None:
    """In S/m. None if its database lacks an ion."""
    if salt.cation.formula == "Cs":
        return None
    counts = {salt.cation: salt.charges.cation_count, salt.anion: salt.charges.anion_count}
    totals = "".join(
        f"{_ELEMENTS.get(ion.formula, ion.formula)} {count * molality}\n"
        for ion, count in counts.items()
        if ion.formula not in ("H", "OH")
    )
    start = 1 if salt.cation.formula == "H" else 12 if salt.anion.formula in ("OH", "CO3") else 7
    if _PHREEQC.RunString(
        f"SOLUTION\ntemp {celsius}\nunits mol/kgw\npH {start} charge\n{totals}"
        "SELECTED_OUTPUT\n-reset false\nUSER_PUNCH\n-headings sc\n10 PUNCH SC\nEND"
    ):
        raise ValueError(_PHREEQC.GetErrorString())
    return float(_PHREEQC.GetSelectedOutput()["sc"][0]) / 1e4


def apparent_volume(salt: ec.Electrolyte) -> float:
    """In cm³/mol, at 0.5 mol/kg and 25 °C. Without a density, 0 costs under 0.7 % at 0.1 mol/kg."""
    fit = laliberte.density_correlation(salt)
    if fit is None:
        return 0.0
    fraction = min(mass_fraction(salt.molar_mass, 0.5), fit.max_mass_fraction)
    return float(round(1000 * salt.molar_mass * fit.equation.apparent(fraction, 25.0), 1))


def record(salt: ec.Electrolyte, equation: Conductivity) -> Record | None:
    volume = apparent_volume(salt)

    def is_confirmed(molality: float, celsius: float) -> bool:
        theirs = phreeqc_conductivity(salt, molality, celsius)
        if theirs is None:
            return molality <= _UNCHECKED_LIMIT
        litres = 1000 * water_volume(celsius) + molality * volume / 1000
        ours = equation.conductivity(molality, molality / litres, celsius)
        return bool(abs(ours / theirs - 1) <= _AGREEMENT * (1 if celsius == 25 else 2))

    *mild, hot = CELSIUS
    confirmed = list(takewhile(lambda m: all(is_confirmed(m, t) for t in mild), MOLALITIES))
    most = max(confirmed, default=0)
    hottest = hot if all(is_confirmed(m, hot) for m in confirmed) else mild[-1]
    print(f"{salt.formula}: up to {most} mol/kg and {hottest} °C")
    if not most:
        return None
    held = {
        "coefficients": list(equation),
        "apparent_volume": volume,
        "celsius_range": [CELSIUS[0], hottest],
        "max_mass_fraction": float(f"{mass_fraction(salt.molar_mass, most) * 1.00001:.6g}"),
    }
    notes = [_HALVED] if salt.formula in _PER_MOLE else []
    return ({"notes": notes} if notes else {}) | {"conductivity": held}


def equations() -> Iterator[tuple[ec.Electrolyte, Conductivity]]:
    path = package_file("chemicals", "chemicals/Electrolytes/McCleskey Electrical Conductivity.tsv")
    _, *rows = csv.reader(path.read_text("utf-8").splitlines(), delimiter="\t")
    held = {salt.formula: salt for salt in ec.electrolytes()}
    for formula, _, *cells in rows:
        if formula in held:
            equation = Conductivity(*map(float, cells))
            yield (
                held[formula],
                equation._replace(equivalents=1) if formula in _PER_MOLE else equation,
            )


def main() -> None:
    records = {salt.slug: record(salt, equation) for salt, equation in equations()}
    kept = {slug: held for slug, held in records.items() if held}
    write_folder(MCCLESKEY, "site_scripts.data.conductivity", kept)


if __name__ == "__main__":
    main()
