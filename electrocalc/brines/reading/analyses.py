"""What every reader of analyses gives."""

from collections.abc import Callable
from typing import NamedTuple

from ...account import Item
from ...tables import Row, Table
from ..analysis.listing import Listing


class Analyses(NamedTuple):
    """`table` has a row for each analysis, and `listing` reads one of those rows.

    The `account` is of the input as a whole. That of a listing is of its own values too.
    """

    table: Table
    account: list[Item]
    listing: Callable[[Row], Listing]
