"""An analysis given as names with their amounts, as on the command line."""

from ...account import Corrections, Item, warnings_of
from ..analysis.listing import Listing
from ..analysis.solutes import is_unmodelled, solute
from .assembly import listing_of
from .measurement import Measurement
from .vocabulary.labels import Kind, Label, corrected


def read_pairs(pairs: list[tuple[str, str]], corrections: Corrections) -> Listing:
    """Each name is the user's word, so one that is not known is an error.

    There is no layout to account for, and so only the doubts are kept.
    """
    measurements = []
    for number, (name, amount) in enumerate(pairs, start=1):
        correction = corrections.of("", name)
        found = corrected(name, correction, amount)
        if found.kind is Kind.UNUSED and not (correction or is_unmodelled(name)):
            solute(name)
            found = Label(Kind.SOLUTE, name)
        measurements.append(Measurement(Item(f"entry {number}", name, key=name), found, amount))
    listing = listing_of(measurements, is_strict=True)
    return listing._replace(account=(), remarks=[*warnings_of(listing.account)])
