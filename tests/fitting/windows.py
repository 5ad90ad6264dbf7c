"""Fits to windows of the catalogue's own φ, and how often their uncertainty covers its γ.

Every second salt served to choose the rule for bridging the dilute range. The others test it:
`python -m tests.fitting.windows` prints the figures of docs/fitting.md.
"""

import random
from collections import defaultdict
from itertools import product
from statistics import mean, median

import electrocalc as ec
from electrocalc.catalogue.salt_models import model_for
from electrocalc.fitting.points import LN_GAMMA, probe

LOWEST = (0.01, 0.03, 0.1, 0.3, 1, 3)  # mol/kg
OTHER_EQUATIONS = ("pitzer", "huckel", "nbs3", "nbs2", "sit")


def held_out():
    salts = [salt for salt in ec.electrolytes() if model_for(salt).max_molality >= 1]
    return sorted(salts, key=lambda salt: (salt.charges, salt.formula))[1::2]


def windows(salt, lowest):
    top = min(model_for(salt).max_molality, 6)
    ends = {"narrow": (1.1 * lowest, 4), "twofold": (2 * lowest, 8)}
    if top >= 3 * lowest:
        ends["wide"] = top, 15
    for name, (end, count) in ends.items():
        if end <= top:
            ratio = end / lowest
            yield name, [*(lowest * ratio ** (i / (count - 1)) for i in range(count - 1)), end]


def fits(salt, lowest_points=LOWEST, with_others=True):
    """Each window's name, its molalities and a fit, with and without noise."""
    chance = random.Random(salt.formula)
    for lowest, noise in product(lowest_points, (0, 0.002)):
        for name, molalities in windows(salt, lowest):
            exact = (ec.solution(salt, molality=m).osmotic_coefficient for m in molalities)
            table = {"m": molalities, "phi": [round(chance.gauss(phi, noise), 4) for phi in exact]}
            for equation in ["nbs1", chance.choice(OTHER_EQUATIONS)] if with_others else ["nbs1"]:
                try:
                    yield name, molalities, ec.fit(table, electrolyte=salt, equation=equation)
                except ec.InputError:
                    continue


def miss(fit, molality, name="activity_coefficient"):
    """In standard uncertainties."""
    found, truth = fit.at(molality), ec.solution(fit.electrolyte, molality=molality)
    return abs(found[name] - getattr(truth, name)) / found["uncertainty"][name]


def miss_by_scatter(fit, molality):
    """The miss in γ, in the uncertainty that the covariance alone gives."""
    gamma = fit.at(molality)["activity_coefficient"]
    truth = ec.solution(fit.electrolyte, molality=molality).activity_coefficient
    (of_ln_gamma,) = fit._analysis.uncertainties([probe(LN_GAMMA, molality)])
    return abs(gamma - truth) / (gamma * of_ln_gamma)


def main():
    misses = defaultdict(list)
    for salt in held_out():
        for window, molalities, fit in fits(salt):
            lowest, charges = molalities[0], salt.charges
            middle = molalities[len(molalities) // 2]
            of_gamma = miss(fit, middle)
            if min(charges) == 1 and lowest * charges.strength_factor <= 0.5:
                misses["no gap"].append(of_gamma)
                continue
            misses["all, by the scatter alone"].append(miss_by_scatter(fit, middle))
            for group in ("all", window, fit.equation, f"charges {charges}"):
                misses[group].append(of_gamma)
            for name in ("activity_coefficient", "osmotic_coefficient"):
                misses[f"{name} in the gap"].append(miss(fit, lowest / 3, name))
    for group, values in sorted(misses.items()):
        covered = mean(value <= 2 for value in values)
        print(f"{group:34}{len(values):6} fits {covered:6.1%} median miss {median(values):.2f} u")


if __name__ == "__main__":
    main()
