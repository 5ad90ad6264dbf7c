"""A liquid as a SOLUTION block."""

from ....constants import ZERO_CELSIUS
from ...liquid.parameter_sets import COLD, COLD_CARBONATE, GENERAL
from ...liquid.species import CARBONATE, bare
from ...liquid.system import Liquid

DATABASES = {GENERAL: "pitzer.dat", COLD: "ColdChem.dat", COLD_CARBONATE: "frezchem.dat"}

_WRITTEN = {"SO4-2": "S(6)", "B(OH)3": "B", "H4SiO4": "Si", CARBONATE: "C(4)"}


def write_block(liquid: Liquid, why_no_ph: str = "") -> str:
    parameters = liquid.system.parameters
    lines = [
        f"# For the database {DATABASES[parameters.id]}",
        "SOLUTION 1",
        "    units mol/kgw",
        f"    temp {round(liquid.medium.temperature - ZERO_CELSIUS, 8):.10g}",
    ]
    if why_no_ph:
        lines.append(f"    # Add the pH, which is withheld: {why_no_ph}")
    elif parameters.has_ph:
        lines.append(f"    pH {liquid.ph:.6f}")
    for master, total in liquid.totals.items():
        if master in parameters.solutes:
            lines.append(f"    {_WRITTEN.get(master, bare(master))} {total:.8g}")
        else:
            lines.append(f"    # {bare(master)} {total:.8g}, which this database lacks")
    return "\n".join([*lines, "END", ""])
