"""Refit the one NBS coefficient set that our copy has lost: equation 3 of the cis bromide.

`python -m site_scripts.data.refit_nbs` prints the numbers for that salt's data file.
"""

import numpy as np

import electrocalc as ec
from electrocalc.catalogue.salt_models import model_for
from electrocalc.models.equation import osmotic_coefficient
from electrocalc.models.nbs import NbsEquation

FORMULA = "cis-[Co(C2H8N2)2NH3NO2]Br2"
TERMS = 4  # the only number of terms that gives the printed σ


def refit() -> tuple[list[float], list[float], float]:
    """The coefficients, their standard deviations and σ. Equation 3 is linear in the first."""
    salt = ec.electrolyte(FORMULA)
    model = model_for(salt, "goldberg1979-eq1")  # for its measurements and constants only
    molality, phi, weight = np.array(
        [(p.molality, p.osmotic_coefficient, p.weight) for p in model.measurements]
    ).T
    slope = model.source.constants["debye_huckel_slope"]
    limiting_law = NbsEquation("nbs3", salt.charges, slope, [0.0] * TERMS)
    design = (np.sqrt(weight) * np.array(limiting_law.gradients(molality)[1])).T
    target = np.sqrt(weight) * (phi - osmotic_coefficient(limiting_law, molality))
    coefficients, (squares,), *_ = np.linalg.lstsq(design, target, rcond=None)
    sigma = float(np.sqrt(squares / (len(target) - TERMS)))
    deviations = sigma * np.sqrt(np.diag(np.linalg.inv(design.T @ design)))
    return coefficients.tolist(), deviations.tolist(), sigma


def main() -> None:
    coefficients, deviations, sigma = refit()
    print(f"coefficients = [{', '.join(f'{c:.7g}' for c in coefficients)}]")
    print(f"standard_deviations = [{', '.join(f'{d:.3g}' for d in deviations)}]")
    print(f"sigma = {sigma:.3g}")


if __name__ == "__main__":
    main()
