"""Each line after the comment must fail `mypy --strict`. The file is never run."""

import electrocalc as ec

s = ec.solution("NaCl", molality=1)

# Wrong from here on.
ec.solution("NaCl", molality="banana")
ec.solution("NaCl", molality=["banana"])
ec.solution("NaCl", molalty=1)
ec.solution("NaCl", 1.0)
ec.solution(58.44, molality=1)
ec.solution("NaCl", amount=0.9)
ec.bulk("NaCl", molarity="banana")
ec.freezing_point("NaCl", molality={"a": 1})
ec.solubility("NaCl", temperature=None)
ec.mixture({"NaCl": None})
ec.brine({"NaCl": 1}, ph="banana")
ec.seawater("banana")
ec.solutoin("NaCl", molality=1)
print(s.water_activty)
text: str = s.water_activity
of_mixture: str = ec.mixture({"NaCl": 1}).water_activity
of_brine: str = ec.seawater().water_activity
of_function: str = ec.boiling_point("NaCl", molality=1)
may_be_none: float = s.density
may_lack_a_model: float = ec.eutectic("CaCl2").water_activity
is_an_array: float = ec.solution("NaCl", molality=[1, 2]).water_activity
s.molality = 2
