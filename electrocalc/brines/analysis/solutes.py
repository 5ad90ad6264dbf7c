"""From a name in an analysis to the species that it stands for."""

import re
import unicodedata
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from ...catalogue import files, formula
from ...catalogue.electrolyte import Electrolyte, electrolytes, ions
from ...catalogue.names.matching import match
from ...catalogue.names.spelling import search_key
from ...errors import InputError, UnknownElectrolyteError
from ..liquid.parameter_sets import GENERAL, parameter_set
from ..liquid.species import bare, charge, counts, ions_of, molar_mass, salt_formula, species_of

ALKALINITY, CARBON = "alkalinity", "DIC"
UNMODELLED = "The model has no such element. A trace of it changes nothing else."

# Names beyond those of the catalogue's ions: the species, and what its mass is reported as.
_OTHER_NAMES = {
    ("B(OH)3", "B"): "B; boron",
    ("B(OH)3", ""): "B(OH)3; H3BO3; boric acid",
    ("B(OH)4-", ""): "B(OH)4; B(OH)4-",
    ("H4SiO4", "Si"): "Si; silicon",
    ("H4SiO4", "SiO2"): "SiO2; silica",
    ("H4SiO4", ""): "H4SiO4; Si(OH)4; silicic acid",
    ("CO2", ""): "CO2; carbon dioxide; free CO2",
    ("HSO4-", ""): "HSO4; HSO4-; bisulfate; hydrogen sulfate",
    ("SO4-2", "S"): "S; sulfur",
    ("Fe+2", ""): "iron",
    ("Cu+2", ""): "copper",
    ("NH4+", "NH3"): "NH3; ammonia",
    ("Ca+2", "CaCO3"): "calcium hardness; Ca hardness",
    ("Mg+2", "CaCO3"): "magnesium hardness; Mg hardness",
}
_TOTALS = {
    ALKALINITY: "alkalinity; alk; M alkalinity; M alk; TA",
    CARBON: "DIC; TIC; C; inorganic carbon",
}
_LONGEST_NAME = 80  # characters
_NEVER_TRACES = ("H", "C", "N", "O", "S", "Cl")
_AS = r"(.+?)[\s,(]+as\s+([^\s)]+)\)?|(NO[23]|NH[34]|SO4|PO4|nitr[ai]te|ammoni(?:a|um))[-– ]([NSP])"
_QUALIFIER = r"(?i)^(total|dissolved)\s+|[\s,(]+(total|dissolved|aq)\)?$"


class Solute(NamedTuple):
    """An ion or salt of an analysis.

    One mole of it, as reported, weighs `molar_mass` kg and gives these mol of each species.
    `name` is an ion's formula, a salt's, ALKALINITY or CARBON. The last two weigh as HCO3-.
    """

    name: str
    species: dict[str, float]
    molar_mass: float
    is_salt: bool = False
    is_hydrate: bool = False
    remarks: tuple[str, ...] = ()
    form: str = ""  # what its mass is reported as, if not as itself

    @property
    def equivalents(self) -> float:
        """The charge of a mole: for a salt, that of its cations."""
        charges = [count * charge(name) for name, count in self.species.items()]
        return max(map(abs, charges))

    @property
    def electrolyte(self) -> Electrolyte | None:
        """The catalogue's salt, if this is one."""
        return _by_ions().get(frozenset(self.species)) if self.is_salt else None


def solute(name: str | Electrolyte) -> Solute:
    """
    >>> [solute(name).name for name in ("Ca2+", "sulphate", "SO₄²⁻", "NO3-N", "Alk", "CaSO4")]
    ['Ca', 'SO4', 'SO4', 'NO3', 'alkalinity', 'CaSO4']
    """
    if isinstance(name, Electrolyte):
        return _salt(name.formula, ions_of(name))
    if not isinstance(name, str) or not name.strip():
        raise InputError(f"an ion must be given by its name or formula, not {name!r}.")
    return _solute(name.strip())


@lru_cache(maxsize=1024)
def _solute(name: str) -> Solute:
    if found := known(name):
        return found
    try:
        salt, waters, remarks = match(name)
    except UnknownElectrolyteError as error:
        raise _unknown(name, error) from None
    return _salt(salt.formula, ions_of(salt))._replace(is_hydrate=bool(waters), remarks=remarks)


@lru_cache(maxsize=1024)
def known(name: str) -> Solute | None:
    """What a laboratory's name stands for. The catalogue's other salts are not tried."""
    if len(name) > _LONGEST_NAME:
        return None
    text = unicodedata.normalize("NFKC", name).replace("−", "-").strip()
    text = re.sub(_QUALIFIER, "", text)
    if found := _by_key().get(_key(text)):
        return found
    parts = re.fullmatch(_AS, text, re.IGNORECASE)
    if parts and (base := known(parts[1] or parts[3])):
        return _reported_as(base, parts[2] or parts[4])
    return None


def is_unmodelled(name: object) -> bool:
    """Whether a name is that of an element, such as As, of which the model has no ion."""
    if not isinstance(name, str) or not (symbol := _elements().get(name.strip().lower())):
        return False
    return (
        symbol not in _NEVER_TRACES and not (name.islower() and len(name) < 3) and not known(name)
    )


@cache
def _elements() -> dict[str, str]:
    """Each element's symbol, by its name and by that symbol in lower case."""
    rows = files.read_csv("elements.csv")
    return {row[key].lower(): row["symbol"] for row in rows for key in ("symbol", "name")}


def _key(name: str) -> str:
    """As `search_key`, which drops brackets and hyphens, but keeping the charge. ~ is a minus."""
    name = re.sub(r"(?i)^([a-z]{1,2}|NH4) ?\(I\)$", r"\1+", name)
    return search_key(re.sub(r"-(?=\d?\W*$)", "~", name).replace("^", "").replace("--", "~~"))


@cache
def _by_key() -> dict[str, Solute]:
    found: dict[str, Solute] = {}
    for ion in ions().values():
        species, size = species_of(ion), abs(ion.charge)
        sign = "~" if ion.charge < 0 else "+"
        endings = ["", f"{sign}{size}", f"{size}{sign}", sign * size]
        if size > 1:  # without its brackets, K(I) would be potassium iodide
            endings.append(f"({'I' * size})")
        for name in (*(ion.formula + ending for ending in endings), *ion.names):
            found.setdefault(_key(name), _single(species))
    for (species, form), names in _OTHER_NAMES.items():
        entry = _reported_as(_single(species), form) if form else _single(species)
        found |= dict.fromkeys(map(_key, names.split(";")), entry)
    as_bicarbonate = {"HCO3-": 1.0}
    for total, form, moles in ((ALKALINITY, "CaCO3", 2), (CARBON, "C", 1)):
        entry = Solute(total, as_bicarbonate, molar_mass(form) / moles, form=form)
        found |= dict.fromkeys(map(_key, _TOTALS[total].split(";")), entry)
    masters = parameter_set(GENERAL).masters
    for cation, anion in product(masters[1:], [*masters, "HCO3-", "OH-"]):
        if charge(cation) > 0 > charge(anion):
            name = salt_formula(cation, anion)
            found[_key(name)] = _salt(name, counts(cation, anion))
    return found


@cache
def _by_ions() -> dict[frozenset[str], Electrolyte]:
    return {frozenset(ions_of(salt)): salt for salt in electrolytes()}


def _single(species: str) -> Solute:
    name = "Fe+3" if species == "Fe+3" else bare(species)
    return Solute(name, {species: 1.0}, molar_mass(species))


def _salt(name: str, its_ions: dict[str, int]) -> Solute:
    mass = sum(count * molar_mass(ion) for ion, count in its_ions.items())
    return Solute(name, dict(its_ions), mass, is_salt=True)


def _reported_as(base: Solute, form: str) -> Solute:
    """A solute whose mass is given as another form: CaCO3 by charge, others by a shared element."""
    species = next(iter(base.species))
    if form.lower() == "caco3" and base.equivalents:
        per_mole = 1 if base.name == CARBON else 2 / base.equivalents
    else:
        if not re.fullmatch(r"([A-Za-z0-9.+-]|\([A-Za-z0-9]+\))+", form):
            raise InputError(f"{form[:40]!r} is not a formula.")
        form = next((each for each in ("HCO3", "SO4", "SiO2") if _key(each) == _key(form)), form)
        own, other = formula.atoms(bare(species)), formula.atoms(bare(form))
        shared = [atom for atom in own if atom in other and atom not in ("H", "O")]
        if base.is_salt or not shared or not other.keys() <= formula.atomic_weights().keys():
            raise InputError(f"{base.name} cannot be reported as {form[:40]!r}.")
        per_mole = other[shared[0]] / own[shared[0]]
        if base.name == ALKALINITY and bare(form) == "CO3":
            per_mole *= 2
    mass = molar_mass("CaCO3" if form.lower() == "caco3" else form)
    return Solute(base.name, {species: per_mole}, mass, form=form)


def _unknown(name: str, as_salt: UnknownElectrolyteError) -> InputError:
    from difflib import get_close_matches

    if "hardness" in name.lower():
        return InputError("Hardness does not tell Ca from Mg: give each, as in 'Ca as CaCO3'.")
    keys = get_close_matches(_key(name[:_LONGEST_NAME]), _by_key(), n=6, cutoff=0.7)
    nearest = [*dict.fromkeys([*(_by_key()[key].name for key in keys), *as_salt.suggestions])][:3]
    advice = (
        f"Did you mean {' or '.join(nearest)}?" if nearest else "Give it as in Ca, SO4 or NaCl."
    )
    return InputError(f"Unknown ion or salt {name[:40]!r}. {advice}")
