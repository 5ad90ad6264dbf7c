"""One fresh water, and what else a laboratory might report about it."""

from typing import NamedTuple

# g/mol, from periodictable 2.1.0
H, C, N, OXYGEN, SI, S = 1.008, 12.011, 14.007, 15.999, 28.085, 32.06
CA, MG, NA, K, CL, SR, BA = 40.078, 24.305, 22.98976928, 39.0983, 35.45, 87.62, 137.327
CACO3_PER_EQUIVALENT = (CA + C + 3 * OXYGEN) / 2


class Solute(NamedTuple):
    key: str  # in a result
    formula: str
    name: str
    charge: int
    molar_mass: float
    millimolar: float


SOLUTES = (
    Solute("Ca+2", "Ca", "Calcium", 2, CA, 1.85),
    Solute("Mg+2", "Mg", "Magnesium", 2, MG, 0.62),
    Solute("Na+", "Na", "Sodium", 1, NA, 1.4),
    Solute("K+", "K", "Potassium", 1, K, 0.11),
    Solute("Cl-", "Cl", "Chloride", -1, CL, 1.13),
    Solute("SO4-2", "SO4", "Sulfate", -2, S + 4 * OXYGEN, 0.74),
    Solute("alkalinity", "HCO3", "Bicarbonate", -1, H + C + 3 * OXYGEN, 3.5584),
    Solute("NO3-", "NO3", "Nitrate", -1, N + 3 * OXYGEN, 0.29),
    Solute("H4SiO4", "SiO2", "Silica", 0, SI + 2 * OXYGEN, 0.33),
    Solute("Sr+2", "Sr", "Strontium", 2, SR, 0.0042),
    Solute("Ba+2", "Ba", "Barium", 2, BA, 0.0),
)
TRACES = ("Sr", "Ba")
PH = 7.35
CELSIUS = 12.4

BARIUM_LIMIT = 0.02 / BA  # mmol/L: a detection limit of 20 µg/L

# What a solute's mass may be expressed as, and the grams of that to a mole of the solute.
FORMS = {
    "Ca": ("CaCO3", 2 * CACO3_PER_EQUIVALENT),
    "Mg": ("CaCO3", 2 * CACO3_PER_EQUIVALENT),
    "HCO3": ("CaCO3", CACO3_PER_EQUIVALENT),
    "SO4": ("S", S),
    "NO3": ("N", N),
    "SiO2": ("Si", SI),
}

_MILLIMOLAR = {solute.formula: solute.millimolar for solute in SOLUTES}
_MEQ = {solute.formula: solute.millimolar * solute.charge for solute in SOLUTES}
_CATIONS = sum(meq for meq in _MEQ.values() if meq > 0)
_HARDNESS = _MEQ["Ca"] + _MEQ["Mg"]
_SOLIDS = sum(solute.millimolar * solute.molar_mass for solute in SOLUTES)

# A name, a value and a unit. They are true of the water, and none of them changes it.
DISTRACTIONS = (
    ("TH", _HARDNESS * CACO3_PER_EQUIVALENT, "mg/L"),
    ("Total hardness as CaCO3", _HARDNESS * CACO3_PER_EQUIVALENT, "mg/L"),
    ("TDS", _SOLIDS, "mg/L"),
    ("Total dissolved solids", _SOLIDS, "mg/L"),
    ("TC", 1.11 * _MILLIMOLAR["HCO3"] * C, "mg/L"),  # with the CO2 at this pH
    ("SC", 100 * _CATIONS, "µS/cm"),
    ("EC", 100 * _CATIONS, "µS/cm"),
    ("Conductivity at 25 °C", 10 * _CATIONS, "mS/m"),
    ("SI", -0.18, ""),
    ("Na%", 100 * _MEQ["Na"] / _CATIONS, ""),
    ("SAR", _MEQ["Na"] / (_HARDNESS / 2) ** 0.5, ""),
    ("Ca/Mg", _MEQ["Ca"] / _MEQ["Mg"], ""),
    ("δ18O", -8.4, "‰"),
    ("d2H", -57, "permil"),
    ("87Sr/86Sr", 0.7092, ""),
    ("Vinyl chloride", 0.8, "µg/L"),
    ("Turbidity", 1.6, "NTU"),
    ("Mo", 2.1, "µg/L"),
    ("Antimony", 0.4, "µg/L"),
    ("Selenium", 1.3, "µg/L"),
)

# Columns that say which sample a row is, with their cells for ours and for another.
IDENTIFIERS = {
    "Sample": ("MW-1", "MW-2"),
    "ID": (101, 102),
    "No": (1, 2),
    "Date": ("2021-05-04", "2021-05-06"),
    "X": (13.41, 13.52),
    "Y": (52.52, 52.47),
    "Depth (m)": (35, 48),
}
