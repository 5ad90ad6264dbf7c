"""From the measurements of one sample, however they were laid out, to its Listing."""

from collections.abc import Iterable

from ...account import Item, capitalised
from ...errors import InputError
from ..analysis.listing import Listing
from .measurement import BELOW_DETECTION, Measurement, Reading, is_vital, read_value
from .vocabulary.labels import PRESSURE, Kind

_ALKALINE = {"alkalinity", "HCO3", "CO3"}
_OUTRANKED = "A better result for it is given, such as a dissolved amount or a field value."
_REPEATED = "Another result for the same quantity is used."


def account_of(measurements: Iterable[Measurement]) -> list[Item]:
    """How the measurements are read, even if they could not make a water."""
    return [read.accounted() for read in _read_all(measurements, is_strict=False)]


def listing_of(measurements: Iterable[Measurement], is_strict: bool = False) -> Listing:
    """If it `is_strict`, a quantity given twice alike is an error, and not a replicate."""
    reads = _read_all(measurements, is_strict)
    for read in reads:
        if read.is_unreadable and is_vital(read.label):
            raise InputError(f"{capitalised(read.item.label)}: {read.label.remark}")
    used = [read for read in reads if read.value and read.label.name != PRESSURE]
    return Listing(
        amounts=[(r.label.solute_name, r.text) for r in used if r.label.kind is Kind.SOLUTE],
        settings={r.label.name: r.text for r in used if r.label.kind is Kind.SETTING},
        remarks=[],
        account=tuple(read.accounted() for read in reads),
        checks={r.label.name: r.text for r in used if r.label.kind is Kind.CHECK},
    )


def check_has_amounts(listing: Listing, problem: str) -> Listing:
    if listing.amounts or "salinity" in listing.settings:
        return listing
    doubts = [item for item in listing.account if item.is_doubtful and not item.meaning]
    reason = f" Not used: {doubts[0].label}. {doubts[0].remark}" if doubts else ""
    raise InputError(problem + reason)


def _read_all(measurements: Iterable[Measurement], is_strict: bool) -> list[Reading]:
    return _without_spares(_without_rivals([*map(read_value, measurements)], is_strict))


def _without_rivals(reads: list[Reading], is_strict: bool) -> list[Reading]:
    """Keep the best result for each quantity: dissolved before total, and the field's pH."""
    best: dict[str, Reading] = {}
    for read in sorted(reads, key=_preference):
        if read.value:
            best.setdefault(read.label.quantity, read)
    return [_against(read, best.get(read.label.quantity), is_strict) for read in reads]


def _preference(read: Reading) -> tuple[int, bool, bool]:
    return read.label.rank, read.value == BELOW_DETECTION, not read.label.unit


def _against(read: Reading, winner: Reading | None, is_strict: bool) -> Reading:
    found = read.label
    if winner is None and found.kind is Kind.UNUSED and found.name:
        return read.left_out(
            f"It does not seem to be the {found.name}, and nothing else gives that."
        )
    if winner is None or winner is read or found.kind is Kind.UNUSED:
        return read
    is_alike = all(getattr(found, n) == getattr(winner.label, n) for n in ("rank", "unit", "form"))
    matters = bool(read.value) and found.kind is not Kind.CHECK
    if is_strict and is_alike and matters:
        raise InputError(
            f"The analysis gives the {found.quantity} twice, in {winner.item.place} and "
            f"{read.item.place}. Leave out one, or say which column names the sample."
        )
    reason = _OUTRANKED if winner.label.rank < found.rank else _REPEATED
    return read.left_out(reason, matters and not (is_alike and read.value == winner.value))


def _without_spares(reads: list[Reading]) -> list[Reading]:
    """A laboratory may report more about the carbon than it takes to fix it."""
    given = {read.label.quantity for read in reads if read.value not in ("", BELOW_DETECTION)}
    spare = set()
    if "alkalinity" in given:
        spare |= {"HCO3", "CO3", "OH"}
    elif "HCO3" in given:
        spare.add("alkalinity")  # it has no value, and is not missed
    if "pH" in given and given & _ALKALINE:
        spare |= {"DIC", "CO2", "CO2 pressure"}
    reason = "The other values fix it."
    return [
        read.left_out(reason, read.value not in ("", "0", BELOW_DETECTION))
        if read.label.quantity in spare and read.label.kind is not Kind.UNUSED
        else read
        for read in reads
    ]
