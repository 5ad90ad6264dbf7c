"""The Hückel equation, ln γ = −3Aφ|z₊z₋|√I/(1 + ȧ√I) + Cm, as Rowland and May (2014) frame it.

Aφ, ȧ and C each carry their temperature and pressure derivatives at 25 °C, so that enthalpy, heat
capacity and volume follow from the one Gibbs function. A fixed ȧ gives SIT or Guggenheim's form.
"""

from typing import NamedTuple

from ..constants import STANDARD_TEMPERATURE
from ..numerics.arrays import Number, maths_for
from .debye_huckel import extended_term, sigma_derivatives
from .equation import ChargeType

GAS_CONSTANT = 8.314  # J/(K mol), as the paper rounds it
SIT_ION_SIZE = 1.5  # ȧ, in (kg/mol)^½
GUGGENHEIM_ION_SIZE = 1.0


class Coefficient(NamedTuple):
    """A value at 25 °C with its derivatives: per K, per K² and per MPa."""

    value: float
    d_dt: float = 0.0
    d2_dt2: float = 0.0
    d_dp: float = 0.0

    def at(self, temperature: Number, pressure_change: Number) -> Number:
        """The Taylor series about 25 °C. It serves to differentiate there, not to extrapolate."""
        rise = temperature - STANDARD_TEMPERATURE
        return (
            self.value + rise * (self.d_dt + rise * self.d2_dt2 / 2) + pressure_change * self.d_dp
        )


def debye_huckel_slope(a_phi: float, a_l: float, a_j: float, a_v: float) -> Coefficient:
    """Aφ with its derivatives, from A_L/RT, A_J/R and A_V in cm³ kg^½ mol^(−3/2).

    By definition A_L = 4RT²·∂Aφ/∂T, A_J = ∂A_L/∂T and A_V = −4RT·∂Aφ/∂p.
    """
    t = STANDARD_TEMPERATURE
    return Coefficient(
        a_phi, a_l / (4 * t), (a_j - 2 * a_l) / (4 * t * t), -a_v / (4 * GAS_CONSTANT * t)
    )


SLOPE = debye_huckel_slope(a_phi=0.39126, a_l=0.79558, a_j=3.8205, a_v=1.8979)  # the paper's


class HuckelEquation:
    """The equation at one state. `ion_size` is ȧ and `slope` is Aφ, both in (kg/mol)^½.

    >>> g, slope = HuckelEquation(ChargeType(1, 1), 1.321, 0.0883).gibbs(1.0)
    >>> print(f"ln γ = {g + slope:.4f}, φ = {1 + slope:.4f}")
    ln γ = -0.4174, φ = 0.9392
    """

    def __init__(
        self, charges: ChargeType, ion_size: Number, c: Number, slope: Number = SLOPE.value
    ) -> None:
        self._strength_factor = charges.strength_factor
        self._a1 = 3 * charges.charge_product * slope
        self._ion_size, self._c = ion_size, c

    def gibbs(self, molality: Number) -> tuple[Number, Number]:
        root = maths_for(molality).sqrt(self._strength_factor * molality)
        g, slope = extended_term(self._a1 * root, self._ion_size * root)
        linear = self._c * molality / 2
        return g + linear, slope + linear

    def gradients(self, molality: Number) -> tuple[list[Number], list[Number]]:
        """The derivatives of ln γ and of φ with respect to ȧ and C."""
        strength = self._strength_factor * molality
        x = self._ion_size * maths_for(molality).sqrt(strength)
        sigma_slope, _ = sigma_derivatives(x)
        of_ln_gamma = [self._a1 * strength / (1 + x) ** 2, molality]
        of_phi = [self._a1 * strength * sigma_slope / -3, molality / 2]
        return of_ln_gamma, of_phi


class HuckelParameters(NamedTuple):
    """All that defines a salt's excess properties at 25 °C. C is in kg/mol."""

    charges: ChargeType
    ion_size: Coefficient
    c: Coefficient

    def equation(
        self, temperature: Number = STANDARD_TEMPERATURE, pressure_change: Number = 0.0
    ) -> HuckelEquation:
        """The equation at a temperature (K) and a pressure change (MPa). Either may be a Jet."""
        state = temperature, pressure_change
        return HuckelEquation(
            self.charges, self.ion_size.at(*state), self.c.at(*state), SLOPE.at(*state)
        )
