"""One solution of an input, whether it could be read or not."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ....account import Item, shortened
from ....errors import InputError
from ..listing import Listing
from .solution import listing_of
from .statements import Statement


class Block(NamedTuple):
    """`name` is as in "SOLUTION 2 Seawater". With no `listing`, the `error` says why not."""

    line: int
    name: str
    listing: Listing | None
    error: str = ""


class Numbered(NamedTuple):
    """A block with PHREEQC's number for it, which a row of a SOLUTION_SPREAD may lack."""

    number: int | None
    block: Block


def read_block(
    line: int, name: str, statements: Sequence[Statement], first: Sequence[Item] = ()
) -> Block:
    """The `first` items open the listing's account."""
    try:
        listing = listing_of(statements)
    except InputError as error:
        return Block(line, shortened(name), None, str(error))
    return Block(line, shortened(name), listing._replace(account=(*first, *listing.account)))


def number_in(title: str) -> int | None:
    """
    >>> number_in("2-5 Seawater"), number_in("Rain")
    (2, None)
    """
    found = re.match("-?[0-9]{1,10}", title)
    return int(found[0]) if found else None
