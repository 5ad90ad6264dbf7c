"""One result of every kind, from every function and by every route that makes one."""

import electrocalc as ec

NAN = float("nan")
SINGLE = {
    "solution": lambda: ec.solution("NaCl", molality=1),
    "solution with little data": lambda: ec.solution("RbF", molality=1),
    "solution with borrowed values": lambda: ec.solution("KBr", molality=1),
    "bulk": lambda: ec.bulk("NaCl", molality=1),
    "bulk beyond the activities": lambda: ec.bulk("H2SO4", amount="50 wt%", temperature="74C"),
    "saturated": lambda: ec.saturated("Na2SO4"),
    "eutectic": lambda: ec.eutectic("NaCl"),
    "eutectic beyond the activities": lambda: ec.eutectic("CaCl2"),
    "freezing_at": lambda: ec.freezing_at("CaCl2", temperature="-45C"),
    "evaluated pair": lambda: ec.mixture({"KI": 1.2, "KNO3": 0.8}),
    "pair with one salt": lambda: ec.mixture({"KI": 0.1, "KNO3": 0}),
    "multi-ion mixture": lambda: ec.mixture({"NaCl": 1, "MgCl2": 0.5}),
    "mixture by the rule": lambda: ec.mixture({"KNO3": 1, "NH4Cl": 1}),
    "brine": lambda: ec.brine({"NaCl": 1, "CaSO4": 0.01}),
    "brine without a pH": lambda: ec.brine({"Na3PO4": 0.05, "NaHCO3": 0.01, "CaCl2": 0.001}),
    "very cold brine": lambda: ec.brine({"CaCl2": 3.6}, temperature="-42C"),
    "equilibrated brine": lambda: ec.brine({"NaCl": 1}).equilibrate("gypsum"),
    "seawater": lambda: ec.seawater(),
}
ARRAYS = {
    "solutions": lambda: ec.solution("NaCl", molality=[0.1, 1, 6], temperature=[280, 300, 320]),
    "solutions with a gap": lambda: ec.solution("KBr", molarity=[0.1, NAN, 3]),
    "bulks": lambda: ec.bulk("CaCl2", amount=([5, 25, 28], "wt%"), temperature=[300, 255, 245]),
    "saturated solutions": lambda: ec.saturated("Na2SO4", temperature=[290, NAN, 320]),
    "freezing solutions": lambda: ec.freezing_at("NaCl", temperature=[270, 260]),
    "evaluated pairs": lambda: ec.mixture({"KI": [1, 1.2], "KNO3": 0.8}),
    "multi-ion mixtures": lambda: ec.mixture({"NaCl": [1, NAN, 2], "KCl": 0.5}),
    "mixtures by the rule": lambda: ec.mixture(
        {"KNO3": [1, 2], "NH4Cl": 1}, temperature=[298, 300]
    ),
    "brines": lambda: ec.brine({"NaCl": [1, 2, NAN], "CaSO4": [0, 0.01, 0], "NH4Cl": [0, 1, 0]}),
    "seawaters": lambda: ec.seawater([10, 35], temperature=[280, 300]),
}
ALL = SINGLE | ARRAYS
