"""Why a name finds no electrolyte: a real salt that we lack, or a slip of the fingers."""

from difflib import get_close_matches
from functools import cache

from .. import files
from ..electrolyte import Ion, ions
from .spelling import by_any_name, parts, search_key

REAL_SALT = "Its name is sound, but we have no evaluated data for it."


@cache
def not_held() -> dict[str, str]:
    """Why we lack some common electrolytes, by the search key of each name."""
    rows = files.read_csv("not-held.csv")
    return {search_key(name): row["reason"] for row in rows for name in row["names"].split(";")}


@cache
def every_ion() -> dict[Ion, list[str]]:
    """Each with the search keys of its names."""
    known = [*ions().values(), *ions("other-ions.csv").values()]
    return {ion: [search_key(name) for name in ion.names] for ion in known}


def is_real_salt(key: str) -> bool:
    """Whether it spells a cation and an anion: by name, or in a formula whose charges balance."""
    anions = {ion: names for ion, names in every_ion().items() if ion.charge < 0}
    for cation, names in every_ion().items():
        if cation.charge < 0:
            continue
        endings = {key[len(name) :] for name in names if key.startswith(name)}
        if any(endings.intersection(each) for each in anions.values()):
            return True
        if key.startswith(search_key(cation.formula)) and any(
            key == search_key("".join(parts(cation, anion))) for anion in anions
        ):
            return True
    return False


def explain(name: str, key: str) -> tuple[str, tuple[str, ...]]:
    """The message, and the formulas that it suggests."""
    shown = repr(name.strip()[:80])
    if reason := not_held().get(key) or (is_real_salt(key) and REAL_SALT):
        return f"We hold no model for {shown}. {reason}", ()
    known = by_any_name()
    misread = key.replace("l", "i"), key.replace("0", "o"), key.replace("ci", "cl")
    keys = [*misread, *get_close_matches(key[:80], known, n=8, cutoff=0.7)]
    nearest = list(dict.fromkeys(known[near] for near in keys if near in known))[:4]
    listed = " or ".join(f"{salt.formula} ({salt.name})" for salt in nearest)
    advice = f"Did you mean {listed}?" if nearest else "No name in the catalogue is close to it."
    return f"Unknown electrolyte {shown}. {advice}", tuple(salt.formula for salt in nearest)
