"""Density, viscosity, heat capacity and conductivity, each against a second source."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import electrocalc as ec
from electrocalc.catalogue.handbook.sources import QUANTITIES, correlations
from electrocalc.constants import ZERO_CELSIUS
from electrocalc.properties.handbook import correlated
from electrocalc.typography import minus
from electrocalc.units.mass_fractions import molality_from_mass_fraction
from electrocalc.views.quantities import quantity

from ..site.markup import cite, salt_link, table
from .tables import read_table

# In %: about what two evaluations of each property can be expected to agree to.
LIMITS = {"density": 0.5, "viscosity": 6.0, "specific_heat_capacity": 3.0, "conductivity": 10.0}

Key = tuple[str, str, str, str]  # the formula, the quantity, our source and the other


class Comparison(NamedTuple):
    """The differences are in %."""

    formula: str
    quantity: str
    source: str
    against: str
    points: int
    rms: float
    worst: float

    @property
    def is_large(self) -> bool:
        return abs(self.worst) > LIMITS[self.quantity]


def _against_peers() -> Iterator[tuple[Key, float]]:
    for row in read_table("handbook/peers.csv"):
        salt, name = ec.electrolyte(row["formula"]), row["quantity"]
        molality = molality_from_mass_fraction(salt.molar_mass, float(row["mass_fraction"]))
        state = salt, molality, float(row["temperature"])
        if ours := correlated.value(name, *state):
            key = salt.formula, name, correlated.fits_at(*state)[name][0].label, row["against"]
            yield key, ours / float(row["value"])


def _where_ours_overlap() -> Iterator[tuple[Key, float]]:
    for salt, name in product(ec.electrolytes(), QUANTITIES):
        for first, second in combinations(correlations(salt, name), 2):
            most = min(first.max_mass_fraction, second.max_mass_fraction)
            for share, celsius in product((0.25, 0.5, 0.75, 1), (0, 5, 15, 25, 40)):
                w, kelvin = share * most, celsius + ZERO_CELSIUS
                if first.covers(w, kelvin) and second.covers(w, kelvin):
                    ratio = first.formula(w, celsius) / second.formula(w, celsius)
                    yield (salt.formula, name, first.label, second.label), ratio


@cache
def comparisons() -> list[Comparison]:
    percents = defaultdict(list)
    for key, ratio in (*_against_peers(), *_where_ours_overlap()):
        percents[key].append(100 * (ratio - 1))
    found = [
        Comparison(*key, len(x), math.sqrt(sum(p * p for p in x) / len(x)), max(x, key=abs))
        for key, x in percents.items()
    ]
    return sorted(found, key=lambda each: (QUANTITIES.index(each.quantity), each.formula))


def section() -> str:
    found, caustic = comparisons(), ec.bulk("NaOH", amount="32 wt%", temperature="50 °C")
    counts = []
    for name in QUANTITIES:
        own = [each for each in found if each.quantity == name]
        held = sum(name in correlated.ranges(salt) for salt in ec.electrolytes())
        checked, large = len({each.formula for each in own}), sum(each.is_large for each in own)
        counts.append([quantity(name).label, held, checked, f"{LIMITS[name]:g} %", large])
    rows = [
        [
            salt_link(ec.electrolyte(each.formula)),
            quantity(each.quantity).label,
            *each[2:5],
            f"{each.rms:.2f}",
            minus(f"{each.worst:+.2f}"),
            "over" if each.is_large else "",
        ]
        for each in found
    ]
    header = ["Salt", "Property", "Ours", "Against", "Points", "RMS (%)", "Worst (%)", "Limit"]
    return "\n\n".join(
        [
            "## Handbook properties",
            "<p>None of these correlations was fitted here to the sources that it is compared "
            "with, but two evaluations may share measurements. PHREEQC’s conductivities set where "
            "ours end, so they bound the difference and do not test it. The other values are read "
            f"from {cite('coolprop')}, {cite('absorptionlib')} and {cite('aquasol')}. The "
            '<a href="../validation/catalogue/">densities are also compared with the CRC '
            "Handbook</a>. A salt that is in neither comparison has no second source here. "
            f"32 % NaOH at 50 °C has a density of {caustic.density:.1f} kg/m³.</p>",
            "<p>Viscosities are the least certain, above all in the cold, where the VDI Heat "
            "Atlas’s are higher than Melinder’s. For K<sub>2</sub>CO<sub>3</sub> the Atlas also "
            "stands apart in density and heat capacity, where our two sources agree.</p>",
            table(["Property", "Salts held", "Compared", "Limit", "Over it"], counts, "Summary"),
            table(header, rows, "Handbook properties against other sources", "<<<<>>><"),
        ]
    )
