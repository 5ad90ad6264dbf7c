"""The columns of a table with one measurement to a row: name, result, unit, flag and so on."""

import re
from enum import Enum
from functools import lru_cache

from ...account import BY_CHOICE, LEFT_OUT, Corrections, Item, shortened
from ...errors import InputError
from ...tables import Row
from ...tables.qualifiers import holds_qualifiers, is_value
from ...tables.table import first_distinct, is_gap
from ...units.numbers import plain
from .companions import owners
from .labels import NOT_NEEDED, Kind, label
from .words import FORMS, Words, read_words, spaced


class Role(Enum):
    NAME = "parameter"
    VALUE = "result"
    UNIT = "unit"
    QUALIFIER = "qualifier"
    DETECTED = "detected"  # yes or no
    FORM = "form"
    FRACTION = "fraction"
    MEDIUM = "medium"
    SAMPLE = "sample"
    OTHER = "other"  # known not to matter
    UNKNOWN = "unknown"


CHOICES = [role.value for role in Role if role not in (Role.OTHER, Role.UNKNOWN)]

# The first that finds a word of the heading decides.
_HEADINGS = (
    (Role.QUALIFIER, r"detection condition|detect\w* (status|code)"),
    (Role.FORM, r"speciation|(expressed|reported)( as)?$|form|^as$"),
    (
        Role.OTHER,
        r"limits?|[mp]?[dq]l|m?rl|lo[dqr]|eql|guide\w*|standard|mcl|max\w*|min\w*|uncert\w*|err\w*"
        r"|precision|bias|dilution|recovery|sd|method|comments?|description|analy[sz](ed|is) \w+"
        r"|date analy[sz]ed|prep\w*|received|updated|batch|lat\w*|long?|longitude|cas\w*|zone"
        r"|(depth|height)\W.*unit|reference|statistical|basis|taxon\w*|end (date|time)|±",
    ),
    (Role.DETECTED, r"^detect(ed)?( flag)?$"),
    (Role.QUALIFIER, r"qual(ifiers?)?|flags?|remarks?|censor\w*|prefix|operator|sign|^q$|^<$"),
    (Role.UNIT, r"units?|uom"),
    (Role.FRACTION, r"fraction|^filtered$|total or (dissolved|filtered)"),
    (Role.MEDIUM, r"media|medium|matrix|material"),
    (
        Role.NAME,
        r"param\w*|analytes?|constituents?|determinands?|components?|species|ions?|characteristic"
        r"|chem(ical)? name|variable|^tests?$|elements?|substances?|^analysis$",
    ),
    (Role.OTHER, r"(result|value)\W.*(id|identifier|type|status|text|date|code)|type|status"),
    (Role.SAMPLE, r"depth"),
    (Role.VALUE, r"results?|values?|conc|concentration|amount|measured|measurement|^va$"),
    (
        Role.SAMPLE,
        r"samples?|site|station|well|location|bore\w*|point|date|time|year|id|activity identifier",
    ),
)
_LONGEST_FLAG = 40  # characters: longer text is a comment


@lru_cache(maxsize=1024)
def role_of(heading: str) -> Role:
    """
    >>> [role_of(text).name for text in ("ResultMeasureValue", "mg/L", "MDL (mg/L)", "Site")]
    ['VALUE', 'VALUE', 'OTHER', 'SAMPLE']
    """
    text = spaced(heading).lower()
    for role, pattern in _HEADINGS:
        if re.search(rf"(?<![^\W_])({pattern})(?![^\W_])", text):
            return role
    words = read_words(heading)
    return Role.VALUE if words.unit and not words.rest else Role.UNKNOWN


class Fields:
    """The role of each column under a header, by the user's word, its heading or its cells.

    Each column of `values` is another sample's, unless `are_alike`: one water in several units.
    """

    def __init__(self, header: Row, rows: list[Row], corrections: Corrections) -> None:
        self.header = header
        self._cells = [first_distinct(rows, i) for i in range(len(header.cells))]
        self._chosen = [
            corrections.of(f"column {i}", text) if not label(text).meaning or i > 1 else ""
            for i, text in enumerate(header.cells, start=1)
        ]
        self.roles = [self._role(i) for i in range(len(header.cells))]
        self._doubts: dict[int, str] = {}
        self.name = self._choose_name()
        self.values = self._choose_values()
        self._choose_samples(rows)
        self.words = {i: self._words_of(i) for i in self.values}
        units = {self.words[i][1:3] for i in self.values}
        self.are_alike = len(units) == len(self.values) and all(
            self.words[i].unit and role_of(header.cells[i]) is Role.VALUE for i in self.values
        )
        self._beside = {role: self._pair_up(role) for role in Role}

    def columns(self, role: Role) -> list[int]:
        return [i for i, each in enumerate(self.roles) if each is role]

    def texts(self, row: Row, role: Role, value: int) -> tuple[str, ...]:
        """The cells of a role that go with one column of values."""
        columns = self._beside[role][value]
        return tuple(row.cells[i] for i in columns if i < len(row.cells) and row.cells[i])

    def account(self) -> list[Item]:
        items = []
        for column, (text, role) in enumerate(zip(self.header.cells, self.roles, strict=True)):
            place = f"column {column + 1}"
            item = Item(place, text, key=place)
            if column in self._doubts:
                item = item._replace(remark=self._doubts[column], is_doubtful=True)
            elif role.value in CHOICES:
                words = self.words.get(column, Words())
                unit = " as ".join(filter(None, words[1:3]))
                item = item._replace(meaning=f"{role.value} ({unit})" if unit else role.value)
            elif self._chosen[column]:
                item = item._replace(remark=BY_CHOICE)
            else:
                item = item._replace(remark=NOT_NEEDED if self._cells[column] else "It is empty.")
            if text or self._cells[column]:
                items.append(item)
        return items

    def _words_of(self, column: int) -> Words:
        chosen = read_words(self._chosen[column])
        return chosen if chosen.unit else read_words(self.header.cells[column])

    def _role(self, column: int) -> Role:
        chosen, cells = self._chosen[column], self._cells[column]
        if chosen == LEFT_OUT:
            return Role.OTHER
        if chosen:
            name = re.split(r"[ (]", chosen.lower())[0]
            if name not in CHOICES:
                raise InputError(
                    f"Column {column + 1} cannot be {shortened(chosen)!r} in a table with one "
                    f"measurement to a row. Choose from: {', '.join(CHOICES)}."
                )
            return Role(name)
        role = role_of(self.header.cells[column])
        filled = [cell for cell in cells if not is_gap(cell)]
        if role is Role.QUALIFIER and any(len(cell) > _LONGEST_FLAG for cell in cells):
            return Role.QUALIFIER if holds_qualifiers(cells) else Role.OTHER
        is_of_units = role_of(self.header.cells[column]) is Role.VALUE and _are_units(filled)
        if role is not Role.UNKNOWN and not is_of_units:
            return role
        if _are_units(filled):
            return Role.UNIT
        if holds_qualifiers(cells) and not any(plain(cell) for cell in cells):
            return Role.QUALIFIER
        if filled and all(re.fullmatch(f"(as )?({FORMS})", cell) for cell in filled):
            return (
                Role.FORM
                if any(cell.startswith("as ") or cell == "CaCO3" for cell in filled)
                else role
            )
        return Role.FRACTION if filled and all(map(_is_fraction, filled)) else role

    def _choose_name(self) -> int | None:
        """The column that names the most ions and settings."""

        def score(column: int) -> tuple[bool, int, bool]:
            known = sum(label(cell).kind is not Kind.UNUSED for cell in self._cells[column])
            return bool(self._chosen[column]), known, self.roles[column] is Role.NAME

        is_open = (Role.NAME, Role.UNKNOWN, Role.SAMPLE, Role.OTHER)
        candidates = [
            i
            for i, role in enumerate(self.roles)
            if role is Role.NAME or (not self._chosen[i] and (role in is_open or i == 0))
        ]
        headed = [i for i in candidates if self.roles[i] is Role.NAME and any(score(i)[:2])]
        best = max(headed or candidates, key=score, default=None)
        self.roles = [Role.OTHER if role is Role.NAME else role for role in self.roles]
        if best is None or not any(score(best)):
            return None
        self.roles[best] = Role.NAME
        return best

    def _choose_values(self) -> list[int]:
        """Those headed as results; or else each column of numbers to the right of the names."""
        numeric = [i for i, cells in enumerate(self._cells) if any(map(is_value, cells))]
        headed = [i for i in self.columns(Role.VALUE) if i in numeric or self._chosen[i]]
        values = [i for i in headed if self._chosen[i]] or headed
        unheaded = [
            i
            for i in numeric
            if i > (self.name or 0) and self.roles[i] in (Role.UNKNOWN, Role.SAMPLE)
        ]
        if not values:
            values = [i for i in unheaded if not self._chosen[i]]
        elif self.columns(Role.SAMPLE) and self.columns(Role.UNIT):
            values = values[:1]
        for column in numeric:
            is_rival = self.roles[column] in (Role.VALUE, Role.UNKNOWN) and column not in values
            if is_rival and column > (self.name or 0) and not self.columns(Role.SAMPLE):
                self._doubts[column] = "It holds numbers too. If they are the results, say so."
        self.roles = [Role.OTHER if role is Role.VALUE else role for role in self.roles]
        for column in values:
            self.roles[column] = Role.VALUE
        return values

    def _choose_samples(self, rows: list[Row]) -> None:
        """A column that numbers the rows names no sample. One with an unknown heading may."""
        if self.name is None:
            return
        full = [row for row in rows if len(row.cells) > self.name]
        names = [row.cells[self.name] for row in full]

        def cells(column: int) -> list[str]:
            return ["".join(row.cells[column : column + 1]) for row in full]

        for column in self.columns(Role.SAMPLE):
            is_row_number = len({*cells(column)}) == len(full) > 2 and len({*names}) > 1
            if is_row_number and not self._chosen[column]:
                self.roles[column] = Role.OTHER
        repeats = len(names) - len({*names})
        if self.columns(Role.SAMPLE) or self.columns(Role.FRACTION) or not repeats:
            return
        for column in self.columns(Role.UNKNOWN):
            is_apart = len({*zip(cells(column), names, strict=True)}) > len(names) - repeats / 2
            if column < self.name and is_apart and len({*cells(column)}) < len(full):
                self.roles[column] = Role.SAMPLE

    def _pair_up(self, role: Role) -> dict[int, list[int]]:
        """The columns of a role for each column of values. One column alone serves them all."""
        columns = self.columns(role)
        if len(self.values) == 1 or (len(columns) < 2 and role is not Role.QUALIFIER):
            return dict.fromkeys(self.values, columns[:1] if role is Role.UNIT else columns)
        order = sorted([*columns, *self.values])
        are_signs = all(cell in "<>=" for i in columns for cell in self._cells[i])
        places = owners([*map(order.index, columns)], [*map(order.index, self.values)], are_signs)
        if role is Role.QUALIFIER and (self.are_alike or not columns):
            return dict.fromkeys(self.values, columns)
        if role is Role.QUALIFIER and not places.is_sure:
            self._doubts |= dict.fromkeys(columns, "It could belong to either of its neighbours.")
            return {value: [] for value in self.values}
        return {
            value: [order[place] for place, owner in places.of.items() if order[owner] == value]
            for value in self.values
        }


def _are_units(cells: list[str]) -> bool:
    units = [cell for cell in cells if read_words(cell).unit and not read_words(cell).rest]
    return bool(units) and not any(map(plain, cells)) and len(units) >= len(cells) / 4


def _is_fraction(cell: str) -> bool:
    words = read_words(cell)
    return bool(words.qualities) and not words.rest
