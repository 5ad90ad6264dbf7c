"""Pitzer's excess Gibbs energy of any ions and neutral species. Per kg of water,

Gᵉˣ/RT = −4IAφ ln(1 + b√I)/b + Σ m_c m_a (2B + ZC)
         + Σ 2m_i m_j (θ + ᴱθ(I), or λ) + Σ m_i m_j m_k (ψ, or ζ)

with B = β0 + β1·g(α1√I) + β2·g(α2√I), g(x) = 2[1 − (1 + x)e⁻ˣ]/x², and Z = Σ m|z|.
Its gradient is ln γ, and the activity of water follows by Euler's theorem.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations, product
from operator import mul
from typing import NamedTuple

from ...models.equation import ChargeType
from ...models.pitzer import B, c_phi_per_c0, usual_alphas
from ...numerics.arrays import Number, maths_for
from .parameter_sets import ParameterSet, single_salts
from .species import WATER_MOLALITY, charge
from .unsymmetrical import mixing_integral

Coefficients = Sequence[float]  # of one parameter's dependence on temperature

_STRENGTH_STEP = 1e-6  # relative, for finite differences in the ionic strength


class Excess(NamedTuple):
    energy: Number
    ln_gammas: list[Number]  # as the equation gives them, on no conventional scale
    ln_water_activity: Number


class _SaltTerm(NamedTuple):
    """One term m_c m_a [2β0 + 2β·g(α√I) + ZC] of a cation and an anion."""

    alpha: float
    twice_beta0: Coefficients
    twice_beta: Coefficients  # β1 or β2
    c: Coefficients


class _Terms:
    """The parameters that act among some species. Each term begins with its species' indices."""

    def __init__(self, parameters: ParameterSet, species: tuple[str, ...]) -> None:
        index = {name: i for i, name in enumerate(species)}
        self.charges = [charge(name) for name in species]
        self.charge_sizes = [abs(z) for z in self.charges]
        self.strength_factors = [z * z / 2 for z in self.charges]

        self.salts = [
            (index[cation], index[anion], term)
            for cation, anion in product(species, repeat=2)
            if charge(cation) > 0 > charge(anion)
            for term in _salt_terms(parameters, cation, anion)
        ]
        self.alphas = {term.alpha for _, _, term in self.salts}

        self.pairs: list[tuple[int, int, Coefficients]] = []
        self.triplets: list[tuple[int, int, int, Coefficients]] = []
        for kind in ("theta", "lambda", "psi", "zeta"):
            for names, values in parameters.interactions[kind].items():
                if not names <= index.keys():
                    continue
                match sorted(index[name] for name in names):
                    case [i]:  # a neutral species with itself counts once
                        self.pairs.append((i, i, values))
                    case [i, j]:
                        self.pairs.append((i, j, _times(values, 2)))
                    case [i, j, k]:
                        self.triplets.append((i, j, k, values))

        self.species_by_charge = {
            z: [i for i, own in enumerate(self.charges) if own == z]
            for z in sorted(set(self.charges))
        }
        # ᴱθ acts between charges of one sign and different sizes.
        self.unlike_charges = [
            (y, z) for y, z in combinations(self.species_by_charge, 2) if y * z > 0
        ]
        self.charge_products = {p for y, z in self.unlike_charges for p in (y * y, y * z, z * z)}


_terms = lru_cache(maxsize=128)(_Terms)


def _salt_terms(parameters: ParameterSet, cation: str, anion: str) -> list[_SaltTerm]:
    """The terms of a cation and an anion: one for β0, β1 and C, and one for β2, unless empty."""
    charges = ChargeType(charge(cation), -charge(anion))
    pair = frozenset((cation, anion))
    if pair <= parameters.solutes:
        kinds = ("beta0", "beta1", "beta2", "c_phi")
        beta0, beta1, beta2, c_phi = (parameters.interactions[k].get(pair, []) for k in kinds)
    else:  # the set lacks one of the ions, so our own fit at 25 °C stands in
        *fitted, _highest_molality = single_salts()["pairs"].get(f"{cation} {anion}", [0] * 5)
        beta0, beta1, beta2, c_phi = ([value] if value else [] for value in fitted)
    alpha1, alpha2 = parameters.interactions["alphas"].get(pair) or usual_alphas(charges)
    terms = []
    if beta0 or beta1 or c_phi:
        c = _times(c_phi, 1 / c_phi_per_c0(charges))
        terms.append(_SaltTerm(alpha1, _times(beta0, 2), _times(beta1, 2), c))
    if beta2:
        terms.append(_SaltTerm(alpha2, [], _times(beta2, 2), []))
    return terms


def _times(coefficients: Coefficients, factor: float) -> Coefficients:
    return [factor * each for each in coefficients]


class Gibbs:
    """The excess Gibbs energy of some species at one temperature. Any number may be an array."""

    def __init__(
        self, parameters: ParameterSet, species: tuple[str, ...], temperature: Number
    ) -> None:
        self._terms = terms = _terms(parameters, species)
        self._a_phi = parameters.water["slope"](temperature)
        temperature_terms = parameters.interaction_terms(temperature)

        def value(coefficients: Coefficients) -> Number:
            return sum(map(mul, coefficients, temperature_terms))

        # Plain tuples, because the loops below unpack them faster than named ones.
        self._salts = [
            (i, j, term.alpha, value(term.twice_beta0), value(term.twice_beta), value(term.c))
            for i, j, term in terms.salts
        ]
        self._pairs = [(i, j, value(weight)) for i, j, weight in terms.pairs]
        self._triplets = [(i, j, k, value(weight)) for i, j, k, weight in terms.triplets]

    def ionic_strength(self, molalities: Sequence[Number]) -> Number:
        return sum(map(mul, self._terms.strength_factors, molalities))

    def __call__(self, molalities: Sequence[Number]) -> Excess:
        energy, ln_gammas, _ = self._at(molalities, self.ionic_strength(molalities))
        osmolality = sum(molalities) + sum(map(mul, molalities, ln_gammas)) - energy
        return Excess(energy, ln_gammas, -osmolality / WATER_MOLALITY)

    def hessian(self, m: Sequence[float], ln_gammas: Sequence[float]) -> list[list[float]]:
        """The matrix ∂ln γᵢ/∂mⱼ."""
        strength = self.ionic_strength(m)
        rows = self._hessian_through_sums(m, ln_gammas, strength)
        for i, j, weight in self._pair_weights(m, strength):
            rows[i][j] += weight
            rows[j][i] += weight
        return rows

    def _hessian_through_sums(
        self, m: Sequence[float], ln_gammas: Sequence[float], strength: float
    ) -> list[list[float]]:
        """The part of ∂ln γᵢ/∂mⱼ that acts through I, by a finite difference, and through Z."""
        terms = self._terms
        step = _STRENGTH_STEP * strength
        _, _, slope = self._at(m, strength)
        _, moved_ln_gammas, moved_slope = self._at(m, strength + step)
        curvature = (moved_slope - slope) / step
        # The derivatives of each ln γ by I and by Z.
        by_strength = [
            (after - before) / step
            for after, before in zip(moved_ln_gammas, ln_gammas, strict=True)
        ]
        by_charge = [0.0] * len(m)
        for i, j, _, _, _, c in self._salts:
            by_charge[i] += c * m[j]
            by_charge[j] += c * m[i]
        species = list(
            zip(terms.strength_factors, by_strength, terms.charge_sizes, by_charge, strict=True)
        )
        return [
            [
                factor_i * (by_strength_j - factor_j * curvature)
                + factor_j * by_strength_i
                + size_i * by_charge_j
                + size_j * by_charge_i
                for factor_j, by_strength_j, size_j, by_charge_j in species
            ]
            for factor_i, by_strength_i, size_i, by_charge_i in species
        ]

    def _pair_weights(self, m: Sequence[float], strength: float) -> list[tuple[int, int, float]]:
        """Each term's share of ∂²(Gᵉˣ/RT)/∂mᵢ∂mⱼ at constant I and Z, as (i, j, share)."""
        with_charge = self._terms.species_by_charge
        total_charge = sum(map(mul, self._terms.charge_sizes, m))
        g_values = {alpha: g for alpha, (g, _) in self._g_functions(strength).items()}
        pairs = [
            (i, j, twice_beta0 + twice_beta * g_values[alpha] + c * total_charge)
            for i, j, alpha, twice_beta0, twice_beta, c in self._salts
        ]
        pairs += self._pairs
        for i, j, k, weight in self._triplets:
            pairs += (i, j, weight * m[k]), (i, k, weight * m[j]), (j, k, weight * m[i])
        for y, z, weight, _ in self._unsymmetrical(strength):
            pairs += [(i, j, weight) for i in with_charge[y] for j in with_charge[z]]
        return pairs

    def _at(self, m: Sequence[Number], strength: Number) -> tuple[Number, list[Number], Number]:
        """Gᵉˣ/RT, each ln γ, and the slope of Gᵉˣ/RT against I at constant molalities."""
        terms = self._terms
        maths = maths_for(strength)
        root = maths.sqrt(strength)
        debye_huckel = -4 / B * self._a_phi * maths.log1p(B * root)
        energy = debye_huckel * strength
        slope = debye_huckel - 2 * self._a_phi * root / (1 + B * root)

        total_charge = sum(map(mul, terms.charge_sizes, m))  # Z
        g_functions = self._g_functions(strength)
        partials: list[Number] = [0.0] * len(m)  # by each molality, at constant I and Z
        charge_slope = 0.0  # against Z
        for i, j, alpha, twice_beta0, twice_beta, c in self._salts:
            g, g_slope = g_functions[alpha]
            weight = twice_beta0 + twice_beta * g + c * total_charge
            both = m[i] * m[j]
            partials[i] += weight * m[j]
            partials[j] += weight * m[i]
            energy += weight * both
            slope += twice_beta * g_slope * both
            charge_slope += c * both
        for i, j, weight in self._pairs:
            partial_j = weight * m[i]
            partials[i] += weight * m[j]
            partials[j] += partial_j
            energy += partial_j * m[j]
        for i, j, k, weight in self._triplets:
            pair_weight = weight * m[k]
            partial_k = weight * m[i] * m[j]
            partials[i] += pair_weight * m[j]
            partials[j] += pair_weight * m[i]
            partials[k] += partial_k
            energy += partial_k * m[k]

        # The rest of ln γ is shared by all species of one charge.
        totals = {z: sum([m[i] for i in members]) for z, members in terms.species_by_charge.items()}
        shared: dict[int, Number] = dict.fromkeys(totals, 0.0)
        for y, z, weight, weight_slope in self._unsymmetrical(strength):
            shared[y] += weight * totals[z]
            shared[z] += weight * totals[y]
            energy += weight * totals[y] * totals[z]
            slope += weight_slope * totals[y] * totals[z]
        for z in shared:
            shared[z] += z * z / 2 * slope + abs(z) * charge_slope
        ln_gammas = [own + shared[z] for own, z in zip(partials, terms.charges, strict=True)]
        return energy, ln_gammas, slope

    def _g_functions(self, strength: Number) -> dict[float, tuple[Number, Number]]:
        """g(α√I) and its derivative by I, for each α."""
        maths = maths_for(strength)
        root = maths.sqrt(strength)
        found = {}
        for alpha in self._terms.alphas:
            x = alpha * root
            drop = maths.expm1(-x)
            g = -2 * (drop + x * (1 + drop)) / (x * x)
            found[alpha] = g, (1 + drop - g) / strength
        return found

    def _unsymmetrical(self, strength: Number) -> list[tuple[int, int, Number, Number]]:
        """(y, z, 2ᴱθ, its derivative by I) for each two unlike charges y and z of one sign."""
        x_per_product = 6 * self._a_phi * maths_for(strength).sqrt(strength)
        integrals = {p: mixing_integral(p * x_per_product) for p in self._terms.charge_products}
        found = []
        for y, z in self._terms.unlike_charges:
            j_yz, slope_yz = integrals[y * z]
            j_yy, slope_yy = integrals[y * y]
            j_zz, slope_zz = integrals[z * z]
            scale = y * z / (2 * strength)
            value = scale * (j_yz - (j_yy + j_zz) / 2)
            slope = (scale * (slope_yz - (slope_yy + slope_zz) / 2) / 2 - value) / strength
            found.append((y, z, value, slope))
        return found
