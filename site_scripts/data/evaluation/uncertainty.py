"""From a fit's covariance to the uncertainty that we state, and from that to the region."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy

from electrocalc.catalogue import water
from electrocalc.catalogue.files import Record
from electrocalc.catalogue.loaders.evaluated import UNCERTAINTY_UNIT, uncertainty_surface
from electrocalc.catalogue.region import Region, kelvin
from electrocalc.constants import STANDARD_TEMPERATURE, ZERO_CELSIUS
from electrocalc.properties.boundaries.solubility_curve import solubility_at

from .regression import Fit
from .series import Array, Quantity, dilute_share, phi_from_activity

LIMIT = 0.02  # of u(φ), or of u(φ)/φ where φ is above 1: the region ends there
# What independent laboratories agree to for a 1:1 salt, and the power of the charge product by
# which it grows. That of γ is higher, since γ depends on how each reached infinite dilution.
FLOORS = {"phi": (0.0012, 0.5), "ln_gamma": (0.003, 1.5)}
# Of the uncertainty of each: so much for each ion, in J/mol or J/(K mol), and a share of the value.
DERIVATIVE_LIMITS: dict[Quantity, tuple[float, float]] = {
    "enthalpy": (150, 0.1),
    "heat_capacity": (5, 0.1),
}
_FLOOR_RISES_OVER = 25.0  # K
_DILUTE = 0.5  # mol/kg: a region that reaches no further is of little use
_SHARES = numpy.array([0.002, 0.02, 0.08, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9])
_TABULATED = (-30, -20, -10, 0, 15, 25, 35, 50, 70, 100, 125)  # °C
_EDGES = [-37, *range(-35, 40, 5), *range(40, 111, 10), 125, 150]  # °C
_LADDER = [1, 1.2, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9]
_ROUND = sorted({round(x * 10.0**k, 4) for k in (-2, -1, 0, 1) for x in _LADDER} | {*range(11, 25)})
_NEARLY = 1.06  # the ratio to the last evidence within which a curve runs on to saturation
_WIDEST_GAP = 1.6  # the ratio of molalities that a curve may bridge with no evidence between

Steps = list[list[float]]  # each the lowest and highest °C, and the highest molality


class Calibration(NamedTuple):
    """Factors on the error due to the sources, and on the floor away from 25 °C."""

    sources: float = 1.0
    thermal: float = 0.0

    def combine(self, variances: Array) -> Array:
        total: Array = numpy.sqrt(numpy.square([self.sources, 1, 1, self.thermal]) @ variances)
        return total


def variances(fit: Fit, quantity: Quantity, molality: Array, temperature: Array) -> Array:
    """Due to the sources, to the prior, to the floor, and to its rise away from 25 °C."""
    salt, (least, power) = fit.form.salt, FLOORS.get(quantity, (0, 0))
    floor = least * min(salt.charges.charge_product, 4) ** power * dilute_share(salt, molality)
    floor *= numpy.maximum(1, fit.value(quantity, molality, temperature))
    rise = (
        floor
        / min(salt.charges.charge_product, 4) ** (power - 0.5)
        * numpy.tanh((temperature - STANDARD_TEMPERATURE) / _FLOOR_RISES_OVER)
    )
    return numpy.array([*fit.variances(quantity, molality, temperature), floor**2, rise**2])


def allowed(phi: Array) -> Array:
    limit: Array = LIMIT * numpy.maximum(1, phi)
    return limit


def reach(fit: Fit, celsius: float) -> float:
    """How far the evidence goes without a gap, or to saturation if that is just beyond.

    Hot evidence counts from 10 K below itself.
    """
    if fit.form.anchor:
        return fit.form.anchor.max_molality
    hottest = kelvin(max(celsius, 25) + 10.5)
    direct = [each for each in fit.series if each.quantity in ("phi", "phi_change")]
    found = numpy.sort(
        numpy.concatenate([[0], *(s.molality[s.temperature < hottest] for s in direct)])
    )
    gaps = (found[1:] > _WIDEST_GAP * found[:-1]) & (found[:-1] > 2)
    top = found[gaps.argmax() if gaps.any() else -1]
    saturated = (solubility_at(fit.form.salt, kelvin(t)) or 0 for t in (celsius, celsius + 10))
    return _round_up(max(top, *(1.01 * m for m in saturated if m < _NEARLY * top), 0))


def _round_up(molality: float) -> float:
    if molality == 0:
        return 0.0
    step = 0.5 if molality > 10 else 10.0 ** (math.floor(math.log10(molality)) - 1)
    return round(step * math.ceil(molality / step - 1e-6), 6)


def temperatures(fit: Fit) -> list[int]:
    """The edges in °C that the region may use: it goes a little beyond the evidence at most."""
    seen = numpy.concatenate([[STANDARD_TEMPERATURE], *(s.temperature for s in fit.series)])
    coldest, hottest = seen.min() - ZERO_CELSIUS - 15, seen.max() - ZERO_CELSIUS + 25
    return [t for t in _EDGES if min(coldest, -5) <= t <= max(hottest, 50)]


def table(fit: Fit, calibration: Calibration) -> Record:
    """The uncertainties as a data file holds them, wherever the region could reach."""
    at_25, edges = reach(fit, 25), temperatures(fit)
    beyond = numpy.linspace(at_25, max(reach(fit, t) for t in edges), 4)
    nodes = sorted({float(f"{m:.3g}") for m in (*(at_25 * _SHARES), *beyond)})
    celsius = [t for t in edges if t in (edges[0], *_TABULATED, edges[-1])]
    m, t = (each.ravel() for each in numpy.meshgrid(nodes, list(map(kelvin, celsius))))

    def rows(quantity: Quantity) -> list[list[int]]:
        found = calibration.combine(variances(fit, quantity, m, t)) / UNCERTAINTY_UNIT
        rounded = [max(1, round(float(f"{u:.2g}"))) for u in found]
        return [rounded[i : i + len(nodes)] for i in range(0, len(rounded), len(nodes))]

    return {
        "molalities": nodes,
        "celsius": celsius,
        "phi": rows("phi"),
        "ln_gamma": rows("ln_gamma"),
    }


def region(fit: Fit, stated: Record) -> Steps:
    """As far as the stated uncertainty is within its limit, and the water activity falls."""
    surface = uncertainty_surface(stated, "phi")

    def is_sound(m: Array, t: Array) -> Array:
        phi = fit.value("phi", m, t)
        falls = numpy.diff(m * phi, prepend=0) > 0
        known = surface.at(m**0.5, float(t[0])) <= allowed(phi)
        supercooled = phi < phi_from_activity(
            fit.form.salt, m, water.ln_ice_activity(min(t[0], ZERO_CELSIUS))
        )
        # Few ask for a supercooled solution, so it does not end a region that holds the ice line.
        sound: Array = falls & (
            known | supercooled & known[supercooled.argmin()] & ~supercooled[-1]
        )
        return sound

    return _steps({t: _limit(reach(fit, t), t, is_sound) for t in temperatures(fit)})


def derivative_region(
    fit: Fit, calibration: Calibration, quantity: Quantity, within: Steps
) -> Steps:
    """Where the enthalpy or the heat capacity is known well enough to give."""
    outer, (fixed, share) = Region.from_celsius(within), DERIVATIVE_LIMITS[quantity]

    def is_sound(m: Array, t: Array) -> Array:
        uncertainty = calibration.combine(variances(fit, quantity, m, t))
        limit = fixed * fit.form.salt.charges.ion_count + share * abs(fit.value(quantity, m, t))
        sound: Array = uncertainty <= limit
        return sound

    tops = {t: outer.limit(kelvin(t)) for t in _TABULATED}
    limits = {t: _limit(top, t, is_sound) for t, top in tops.items() if top > 0}
    return _steps(limits) if limits[25] >= min(_DILUTE, tops[25]) else []


def _limit(top: float, celsius: float, is_sound: Callable[[Array, Array], Array]) -> float:
    m = top * numpy.linspace(0.01, 1, 100) ** 2
    sound = is_sound(m, numpy.full_like(m, kelvin(celsius)))
    if sound.all():
        return top
    return float(max((x for x in _ROUND if x < m[max(int(sound.argmin()) - 1, 0)]), default=0))


def _steps(limits: dict[int, float]) -> Steps:
    """Outwards from 25 °C, until only very dilute solutions are left."""
    if not limits.get(25):
        return []
    least = min(_DILUTE, limits[25] / 2)
    bands = [[low, high, min(limits[low], limits[high])] for low, high in pairwise(limits)]
    first = max((low for low, high, m in bands if m < least and high <= 25), default=-math.inf)
    last = min((low for low, _, m in bands if m < least and low >= 25), default=math.inf)
    steps: Steps = []
    for band in sorted([*(b for b in bands if first < b[0] < last), [25, 25, limits[25]]]):
        if steps and steps[-1][2] == band[2]:
            steps[-1][1] = band[1]
        else:
            steps.append(band)
    return steps
