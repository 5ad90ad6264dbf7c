"""Reading a table as people save or paste it: delimited text, aligned text or xlsx.

Nothing is dropped or guessed in silence. What was skipped is in `Table.account`, what was assumed
in `Table.notes`, and a cell that could be read in two ways is an error.
"""

from .headings import Heading, heading
from .reading import read_table
from .source import Row
from .table import Table

__all__ = ["Heading", "Row", "Table", "heading", "read_table"]
