"""An amount as it was weighed out: so much salt in so much water, or in so much solution."""

import re
from typing import NamedTuple

from ..errors import InputError
from .measures import Dimension, Measure, check_ounces, measure
from .numbers import parse_unambiguous, split_unit
from .symbols import normalise

_FORM = r"(?i)(.+?)(?: ?/ ?| (?:dissolved )?in | per )(?:an? |one )?(.+)"
_DENSITY_LIKE = 100  # g/L: a unit as large as this, such as lb/gal, also serves for densities


class Proportion(NamedTuple):
    """The unit "g in 110 g water": one `solute` in `quantity` of the `medium`."""

    solute: Measure
    quantity: float
    medium: Measure
    written: str

    def __str__(self) -> str:
        per = f"{self.quantity:.12g} {self.medium.symbol} {self.medium.of}"
        return f"{self.solute.symbol} in {per}".strip()

    def definition(self) -> tuple[str, str, float, str]:
        """The symbol, kind, parts and remark of the `Unit` that this is."""
        self._check()
        solute, medium = self.solute, self.medium.weighed()
        is_molar = solute.dimension is Dimension.MOLES
        parts = self.quantity * medium.size / solute.size
        if medium.dimension is Dimension.VOLUME:
            kind = "molarity" if is_molar else "mass_concentration"
        elif is_molar:
            kind = "molality" if medium.of == "water" else "content"
            parts /= 1000  # these are per kg
        else:
            kind = "mass_ratio" if medium.of == "water" else "mass_fraction"
        remarks = dict.fromkeys(filter(None, (solute.remark, medium.remark)))
        return str(self), kind, parts, " ".join(remarks)

    def _check(self) -> None:
        if self.quantity <= 0:
            raise InputError(f"the quantity of {self.medium.of or 'water'} must be above 0.")
        check_ounces(self.medium)
        if self.medium.of:
            return
        density = ", or a density" if self._is_like_density else ""
        raise InputError(
            f"{self.written[:40]} is ambiguous: it may be of water (write {self} water) "
            f"or of the finished solution (write {self} solution){density}."
        )

    @property
    def _is_like_density(self) -> bool:
        dimensions = self.solute.dimension, self.medium.dimension
        is_large = self.solute.size >= _DENSITY_LIKE * self.medium.size
        return dimensions == (Dimension.MASS, Dimension.VOLUME) and self.quantity == 1 and is_large


def proportion(text: str) -> Proportion | None:
    """The proportion that the text after an amount's number spells, or None.

    >>> [str(proportion(text)) for text in ("grams in 110g of water", "lb per gallon", "mol")]
    ['g in 110 g water', 'lb in 1 US gal', 'None']
    """
    parts = re.fullmatch(_FORM, " ".join(normalise(text).split()))
    if not parts:
        return None
    quantity, written = split_unit(parts[2])
    if not written:
        quantity, written = "1", parts[2]
    solute, medium = measure(parts[1]), measure(written)
    if solute is None or solute.of or solute.dimension is Dimension.VOLUME:
        return None
    if medium is None or medium.dimension is Dimension.MOLES:
        return None
    return Proportion(solute, parse_unambiguous(quantity, "the quantity"), medium, text)
