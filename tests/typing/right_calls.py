"""A user's program that must pass `mypy --strict`, and run."""

from typing import assert_type

import numpy
import pint
from numpy.typing import NDArray

import electrocalc as ec

Array = NDArray[numpy.float64]

assert_type(ec.__version__, str)

one = ec.solution("NaCl", molality=1, temperature="37C")
assert_type(one.water_activity, float)
assert_type(one.activity_coefficient, float)
assert_type(one.density, float | None)
assert_type(one.model, str)
assert_type(one.uncertainty["water_activity"], float)
assert_type(one.withheld, dict[str, str])
assert_type(ec.solution("NaCl", amount="0.9 %w/v").molality, float)
assert_type(ec.solution("NaCl", molality=[1, 2]).water_activity, Array)
assert_type(ec.solution("NaCl", amount=(numpy.ones(2), "wt%")).molality, Array)
assert_type(ec.solution("NaCl", molality=1, temperature=[290.0, 300.0]).osmolality, Array)
ec.solution("NaCl", molality=pint.Quantity(5.0, "mmol/kg"))

assert_type(ec.bulk("NaOH", amount="32 wt%").water_activity, float | None)
assert_type(ec.eutectic("CaCl2").water_activity, float | None)
assert_type(ec.eutectic("CaCl2").temperature, float)
assert_type(ec.freezing_at("NaCl", temperature="-5C").mass_fraction, float)
assert_type(ec.freezing_point("NaCl", mass_fraction=0.1), float)
assert_type(ec.boiling_point("NaCl", molality=[1, 2]), Array)
assert_type(ec.solubility("KCl"), float)
assert_type(ec.saturated("KCl", temperature=[290, 300]).relative_humidity, Array)

amounts = {"NaCl": 1.0, "KCl": 0.5}
assert_type(ec.mixture(amounts).water_activity, float)
assert_type(ec.mixture({"NaCl": [1, 2], "KCl": "1 M"}).molalities["KCl"], Array)
assert_type(ec.brine({"Na": "23 mg/L", "Cl": 0.001}, ph=7).ph, float | None)
assert_type(ec.brine(amounts).saturation_indices["halite"], float)
assert_type(ec.seawater([10, 35]).density, Array | None)
assert_type(ec.brine(amounts).evaporate(to=2).brines[0].water_activity, float)


def without_parameters(state: ec.Solution, water: ec.Brine) -> ec.Bulk[float]:
    return ec.bulk(state.electrolyte, molality=float(water.ionic_strength))


without_parameters(one, ec.seawater())
