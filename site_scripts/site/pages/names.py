"""The index in which docs/assets/js/names.js finds salts, by the package's own rules."""

import json
from collections.abc import Iterator

from electrocalc.catalogue.electrolyte import Electrolyte, electrolytes
from electrocalc.catalogue.names import spelling, unknown
from electrocalc.catalogue.names.matching import identifiers
from electrocalc.catalogue.salt_models import model_for

from ..markup import formula
from . import Page
from .salt import valid_range


def pages() -> Iterator[Page]:
    index = {
        "removed": [spelling.STATE, spelling.ANHYDROUS, spelling.HYDRATE],
        "spellings": spelling.SPELLINGS,
        "lacking": unknown.not_held(),
        "realSalt": unknown.REAL_SALT,
        "ions": [
            {"formula": spelling.search_key(ion.formula), "charge": ion.charge, "keys": keys}
            for ion, keys in unknown.every_ion().items()
        ],
        "salts": [
            {
                "slug": salt.slug,
                "formula": formula(salt.formula),
                "name": salt.name,
                "range": valid_range(model_for(salt)),
                "keys": _keys(salt),
            }
            for salt in electrolytes()
        ],
    }
    yield (
        "assets/generated/names.json",
        json.dumps(index, separators=(",", ":"), ensure_ascii=False),
    )


def _keys(salt: Electrolyte) -> list[str]:
    numbers = [number for number, found in identifiers().items() if found.salt is salt]
    return [*dict.fromkeys(map(spelling.search_key, [*spelling.all_names(salt), *numbers]))]
