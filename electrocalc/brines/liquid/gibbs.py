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


class Excess(NamedTuple):
    energy: Number
    ln_gammas: list[Number]  # as the equation gives them, on no conventional scale
    ln_water_activity: Number


class _Terms:
    """The parameters that act among some species, by the index of each species."""

    def __init__(self, parameters: ParameterSet, species: tuple[str, ...]) -> None:
        index = {name: i for i, name in enumerate(species)}
        self.charges = [charge(name) for name in species]
        self.sizes = [abs(z) for z in self.charges]
        self.strengths = [z * z / 2 for z in self.charges]
        self.salts: list[tuple[int, int, float, Coefficients, Coefficients, Coefficients]] = []
        for cation, anion in product(species, repeat=2):
            if charge(cation) > 0 > charge(anion):
                pair = index[cation], index[anion]
                self.salts += [(*pair, *term) for term in _salt(parameters, cation, anion)]
        self.alphas = {term[2] for term in self.salts}
        self.pairs: list[tuple[int, int, Coefficients]] = []
        self.triplets: list[tuple[int, int, int, Coefficients]] = []
        for kind in ("theta", "lambda", "psi", "zeta"):
            for names, values in parameters.interactions[kind].items():
                if names <= index.keys():
                    i, *others = sorted(index[name] for name in names)
                    if len(others) == 2:
                        self.triplets.append((i, others[0], others[1], values))
                    else:  # a neutral species with itself counts once, and any other pair twice
                        self.pairs.append((i, (others or [i])[0], _times(values, len(names))))
        self.by_charge = {
            z: [i for i, own in enumerate(self.charges) if own == z]
            for z in sorted(set(self.charges))
        }
        self.unlike = [(y, z) for y, z in combinations(self.by_charge, 2) if y * z > 0]
        self.products = {p for y, z in self.unlike for p in (y * y, y * z, z * z)}


_terms = lru_cache(maxsize=128)(_Terms)


def _salt(
    parameters: ParameterSet, cation: str, anion: str
) -> list[tuple[float, Coefficients, Coefficients, Coefficients]]:
    """α, 2β0, 2β1 and C of a pair. Its β2 makes a second such term."""
    charges, pair = ChargeType(charge(cation), -charge(anion)), frozenset((cation, anion))
    if pair <= parameters.solutes:
        kinds = ("beta0", "beta1", "beta2", "c_phi")
        beta0, beta1, beta2, c_phi = (parameters.interactions[k].get(pair, []) for k in kinds)
    else:
        fitted = single_salts()["pairs"].get(f"{cation} {anion}", [0, 0, 0, 0])
        beta0, beta1, beta2, c_phi = ([value] if value else [] for value in fitted[:4])
    alpha1, alpha2 = parameters.interactions["alphas"].get(pair) or usual_alphas(charges)
    first = alpha1, _times(beta0, 2), _times(beta1, 2), _times(c_phi, 1 / c_phi_per_c0(charges))
    return [term for term in (first, (alpha2, [], _times(beta2, 2), [])) if any(term[1:])]


def _times(coefficients: Coefficients, factor: float) -> Coefficients:
    return [factor * each for each in coefficients]


class Gibbs:
    """The function for some species at one temperature. Any number may be an array."""

    def __init__(
        self, parameters: ParameterSet, species: tuple[str, ...], temperature: Number
    ) -> None:
        self._terms = terms = _terms(parameters, species)
        self._slope = parameters.water["slope"](temperature)
        t = parameters.interaction_terms(temperature)
        self._salts = [
            (i, j, alpha, sum(map(mul, b0, t)), sum(map(mul, b1, t)), sum(map(mul, c, t)))
            for i, j, alpha, b0, b1, c in terms.salts
        ]
        self._pairs = [(i, j, sum(map(mul, w, t))) for i, j, w in terms.pairs]
        self._triplets = [(i, j, k, sum(map(mul, w, t))) for i, j, k, w in terms.triplets]

    def ionic_strength(self, molalities: Sequence[Number]) -> Number:
        return sum(map(mul, self._terms.strengths, molalities))

    def __call__(self, molalities: Sequence[Number]) -> Excess:
        energy, ln_gammas, _ = self._at(molalities, self.ionic_strength(molalities))
        osmolality = sum(molalities) + sum(map(mul, molalities, ln_gammas)) - energy
        return Excess(energy, ln_gammas, -osmolality / WATER_MOLALITY)

    def hessian(self, m: Sequence[float], ln_gammas: Sequence[float]) -> list[list[float]]:
        """∂ln γᵢ/∂mⱼ. The part that acts through the ionic strength is a finite difference."""
        terms, strength = self._terms, self.ionic_strength(m)
        step = 1e-6 * strength
        (_, moved, moved_slope), slope = self._at(m, strength + step), self._at(m, strength)[2]
        curvature = (moved_slope - slope) / step
        drifts = [(after - before) / step for after, before in zip(moved, ln_gammas, strict=True)]
        total_charge, decays = sum(map(mul, terms.sizes, m)), self._decays(strength)
        by_charge = [0.0] * len(m)
        for i, j, _, _, _, c in self._salts:
            by_charge[i] += c * m[j]
            by_charge[j] += c * m[i]
        columns = list(zip(terms.strengths, drifts, terms.sizes, by_charge, strict=True))
        rows = [
            [u * (e - v * curvature) + v * d + y * q + z * p for v, e, z, q in columns]
            for u, d, y, p in columns
        ]
        pairs = [
            *(
                (i, j, b0 + b1 * decays[a][0] + c * total_charge)
                for i, j, a, b0, b1, c in self._salts
            ),
            *self._pairs,
        ]
        for i, j, k, w in self._triplets:
            pairs += (i, j, w * m[k]), (i, k, w * m[j]), (j, k, w * m[i])
        for y, z, w, _ in self._unsymmetrical(strength):
            pairs += [(i, j, w) for i in terms.by_charge[y] for j in terms.by_charge[z]]
        for i, j, w in pairs:
            rows[i][j] += w
            rows[j][i] += w
        return rows

    def _at(self, m: Sequence[Number], strength: Number) -> tuple[Number, list[Number], Number]:
        """Gᵉˣ/RT, ln γ, and the derivative of Gᵉˣ/RT through the ionic strength alone."""
        terms, maths = self._terms, maths_for(strength)
        root = maths.sqrt(strength)
        screened = -4 / B * self._slope * maths.log1p(B * root)
        energy, slope = screened * strength, screened - 2 * self._slope * root / (1 + B * root)
        total_charge, decays = sum(map(mul, terms.sizes, m)), self._decays(strength)
        partials: list[Number] = [0.0] * len(m)
        by_charge = 0.0
        for i, j, alpha, beta0, beta1, c in self._salts:
            g, g_slope = decays[alpha]
            w, both = beta0 + beta1 * g + c * total_charge, m[i] * m[j]
            partials[i] += w * m[j]
            partials[j] += w * m[i]
            energy += w * both
            slope += beta1 * g_slope * both
            by_charge += c * both
        for i, j, w in self._pairs:
            partials[i] += w * m[j]
            partials[j] += (on_j := w * m[i])
            energy += on_j * m[j]
        for i, j, k, w in self._triplets:
            partials[i] += (weighted := w * m[k]) * m[j]
            partials[j] += weighted * m[i]
            partials[k] += (on_k := w * m[i] * m[j])
            energy += on_k * m[k]
        sums = {z: sum([m[i] for i in members]) for z, members in terms.by_charge.items()}
        shared: dict[int, Number] = dict.fromkeys(sums, 0.0)
        for y, z, w, w_slope in self._unsymmetrical(strength):
            shared[y] += w * sums[z]
            shared[z] += w * sums[y]
            energy += w * sums[y] * sums[z]
            slope += w_slope * sums[y] * sums[z]
        for z in shared:
            shared[z] += z * z / 2 * slope + abs(z) * by_charge
        return energy, [p + shared[z] for p, z in zip(partials, terms.charges, strict=True)], slope

    def _decays(self, strength: Number) -> dict[float, tuple[Number, Number]]:
        """g(α√I) and its derivative by I, for each α."""
        maths = maths_for(strength)
        root, found = maths.sqrt(strength), {}
        for alpha in self._terms.alphas:
            x = alpha * root
            drop = maths.expm1(-x)
            g = -2 * (drop + x * (1 + drop)) / (x * x)
            found[alpha] = g, (1 + drop - g) / strength
        return found

    def _unsymmetrical(self, strength: Number) -> list[tuple[int, int, Number, Number]]:
        """Two charges, with 2ᴱθ between them and its derivative by I."""
        unit = 6 * self._slope * maths_for(strength).sqrt(strength)
        integrals = {p: mixing_integral(p * unit) for p in self._terms.products}
        found = []
        for y, z in self._terms.unlike:
            (a, da), (b, db), (c, dc) = integrals[y * z], integrals[y * y], integrals[z * z]
            scale = y * z / (2 * strength)
            value = scale * (a - (b + c) / 2)
            found.append((y, z, value, (scale * (da - (db + dc) / 2) / 2 - value) / strength))
        return found
