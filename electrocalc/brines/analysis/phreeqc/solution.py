"""The statements of one solution, as a listing with PHREEQC's defaults: mmol/kgw and pH 7."""

from collections.abc import Sequence

from ....account import BY_CHOICE, LEFT_OUT, Item, shortened
from ....errors import InputError
from ..entries import is_below_detection
from ..fixing import CO2_GAS, PH, Boundary, written_boundaries
from ..listing import Listing
from ..solutes import ALKALINITY, CARBON
from ..totals import DEFAULT_PH
from . import litres
from .amounts import Amount, read_amount
from .elements import Element, element_named, is_element, spelled
from .phases import solid_name
from .qualifiers import MOST_WORDS, Qualifiers, no_such_unit, read_qualifiers
from .sections import is_include
from .statements import (
    NOT_OPENED,
    Statement,
    is_number,
    option_meant,
    option_named,
    read_number,
)
from .units import DEFAULT_UNIT, unit_named, with_units_joined

_MOST_PRESSURE = 1.02  # atm
_NO_REDOX = "The model has no redox reactions, so each element keeps one oxidation state."
_NO_BEARING = {
    "water": "The results are for 1 kg of water, whatever its mass.",
    "potential": "It bears only on transport.",
    **dict.fromkeys(
        ("isotope", "isotope_uncertainty", "uncertainty", "uncertainties"),
        "Isotopes do not change the totals.",
    ),
}
# Given with no oxidation state, these are shared out by the pe in most of PHREEQC's databases.
_OXIDISED_IN_AIR = frozenset({"Fe", "Mn", "Cu", "Cr"})
_REDUCED_AT_LOW_PE = frozenset({"S", "C"})
_ALKALINE = frozenset({ALKALINITY, "HCO3"})
_SET_THE_PH = frozenset({"H", "OH", "HSO4", "CO3", "CO2", "B(OH)4"})  # none is a name of PHREEQC's


def listing_of(statements: Sequence[Statement]) -> Listing:
    """
    >>> lines = {"S(6)": ["96"], "-u": ["mg/l"], "Cl": ["35", "charge"]}
    >>> listing_of([Statement("", "", name, words) for name, words in lines.items()])[:2]
    ([('SO4', '96 mg/L'), ('Cl', '35 mg/L')], {'balance': 'Cl', 'ph': '7'})
    """
    subjects = [_subject(each) for each in statements]
    last = {subject: i for i, subject in enumerate(subjects)}
    solution = _Solution()
    items: dict[int, Item] = {}
    # The amounts need the unit, and the pH and the pe need the amounts.
    first = [i for i, subject in enumerate(subjects) if subject == "units"]
    final = [i for i, subject in enumerate(subjects) if subject in ("ph", "pe", "redox")]
    between = sorted({*range(len(subjects))} - {*first, *final})
    for i in (*first, *between, *final):
        statement = statements[i]
        if not subjects[i]:
            items[i] = _unread(statement)
        elif last[subjects[i]] != i and subjects[i] not in _NO_BEARING:
            items[i] = statement.item(doubts=["It is given again, and PHREEQC keeps the last."])
        else:
            try:
                items[i] = solution.read(statement)
            except InputError as error:
                raise InputError(f"{statement.place.capitalize()}: {error}") from None
    return solution.listing(tuple(items[i] for i in range(len(statements))))


def _subject(statement: Statement) -> str:
    """The option or the element that it sets, or "" if it is not to be read."""
    if statement.correction == LEFT_OUT or is_include(statement.key):
        return ""
    return option_meant(statement.name) or spelled(statement.name)


def _unread(statement: Statement) -> Item:
    if statement.correction == LEFT_OUT:
        return statement.item(remark=BY_CHOICE)
    return statement.item(doubts=[NOT_OPENED if is_include(statement.key) else "It has no name."])


class _Solution:
    """What the statements have said so far. Each reader returns its statement's item."""

    def __init__(self) -> None:
        self._unit = DEFAULT_UNIT
        self._settings: dict[str, str | None] = {}
        self._entries: list[tuple[str, str]] = []
        self._amounts: list[Amount] = []
        self._boundaries: list[Boundary] = []
        self._present: dict[str, Element] = {}  # by our name
        self._spellings: set[str] = set()
        self._has_density = False

    def read(self, statement: Statement) -> Item:
        option = option_meant(statement.name)
        if option in _NO_BEARING:
            return statement.item(remark=_NO_BEARING[option])
        if not option:
            return self._read_element(statement)
        if not statement.words:
            return statement.item(doubts=["It has no value."])
        if option in ("pe", "redox"):
            return self._read_redox(statement)
        doubts = []
        if not (statement.correction or option_named(statement.key)):
            doubts.append(f"PHREEQC would not know this name for {option}.")
        readers = {
            "units": self._read_unit,
            "temperature": self._read_temperature,
            "density": self._read_density,
            "pressure": self._read_pressure,
            "ph": self._read_ph,
        }
        return statement.item(readers[option](_words(statement), doubts), doubts=doubts)

    def listing(self, account: tuple[Item, ...]) -> Listing:
        settings = self._settings
        has_acid_or_base = any(
            name in _SET_THE_PH or element.solute.is_salt for name, element in self._present.items()
        )
        if not (has_acid_or_base or self._is_ph_implied):
            settings.setdefault("ph", DEFAULT_PH)
        if self._boundaries:
            settings["fixed_by"] = written_boundaries(self._boundaries)
        remarks = litres.differences(self._amounts, self._has_density)
        return Listing(list(self._entries), settings, remarks, account)

    @property
    def _is_ph_implied(self) -> bool:
        return CARBON in self._present and not _ALKALINE.isdisjoint(self._present)

    def _read_unit(self, words: tuple[str, ...], doubts: list[str]) -> str:
        word, *rest = with_units_joined(words)
        if not (unit := unit_named(word)):
            raise no_such_unit(word)
        self._unit = unit
        _pass_over(rest, doubts)
        return f"unit, {unit}"

    def _read_temperature(self, words: tuple[str, ...], doubts: list[str]) -> str:
        celsius = f"{read_number(words[0], doubts)} °C"
        self._settings["temperature"] = celsius
        _pass_over([word for word in words[1:] if word not in ("C", "°C")], doubts)
        return "temperature, °C"

    def _read_density(self, words: tuple[str, ...], doubts: list[str]) -> str:
        self._has_density = True
        if any(word.lower().startswith("c") for word in words[:2]):
            return "density, to be calculated"
        density = self._settings["density"] = read_number(words[0], doubts)
        _pass_over(words[1:], doubts)
        if float(density) > 10:
            doubts.append("PHREEQC would take it to be in kg/L.")
            return "density, kg/m³"
        return "density, kg/L"

    def _read_pressure(self, words: tuple[str, ...], doubts: list[str]) -> str:
        pressure = float(read_number(words[0], doubts))
        if pressure > _MOST_PRESSURE:
            raise InputError(f"The pressure is {pressure:g} atm, but the model ends at 1.")
        _pass_over([word for word in words[1:] if word != "atm"], doubts)
        return "pressure, atm"

    def _read_ph(self, words: tuple[str, ...], doubts: list[str]) -> str:
        ph = read_number(words[0], doubts)
        qualifiers = read_qualifiers(words[1:])
        if self._is_ph_implied and not qualifiers.is_charge:
            doubts.append("The alkalinity and the carbon fix the pH, as in PHREEQC.")
            return ""
        self._settings["ph"] = None if self._is_ph_implied else ph
        if qualifiers.phase.lower() == CO2_GAS.lower() and CARBON not in self._present:
            if _ALKALINE.isdisjoint(self._present):
                doubts.append("PHREEQC would need a line for carbon or alkalinity too.")
            self._settings["ph"] = None
            return PH + self._set_co2_pressure(qualifiers)
        return PH + self._adjust(PH, qualifiers)

    def _read_redox(self, statement: Statement) -> Item:
        value, *adjustment = statement.words
        is_reducing = not is_number(value) or float(value) < 0
        is_shared_out = self._spellings & _OXIDISED_IN_AIR or (
            is_reducing and self._spellings & _REDUCED_AT_LOW_PE
        )
        if is_shared_out or "charge" in map(str.lower, adjustment):
            return statement.item(doubts=[_NO_REDOX])
        return statement.item(remark=_NO_REDOX)

    def _read_element(self, statement: Statement) -> Item:
        element = element_named(statement.name)
        if element is None:
            return _left_out(statement)
        if not statement.words:
            raise InputError(f"{shortened(statement.name)} has no value.")
        if "(" in statement.words[0] and is_element(statement.words[0]):
            return statement.item(doubts=["We cannot share a sum among its oxidation states."])
        if is_below_detection(statement.words[0]):
            self._entries.append((element.name, statement.words[0]))
            return statement.item(f"{element.name}, below detection")

        words, doubts = _words(statement), list[str]()
        number = read_number(words[0], doubts)
        qualifiers = read_qualifiers(words[1:])
        if float(number) < 0:
            return statement.item(doubts=["PHREEQC passes over an amount below 0."])
        if float(number) == 0 and not qualifiers.phase:
            return statement.item(f"{element.name}, none", doubts=doubts)
        if float(number) == 0:
            doubts.append("PHREEQC would not adjust an amount of 0: give it a first guess.")
        if not (element.is_phreeqcs or statement.correction):
            doubts.append("PHREEQC would skip it, unless its database has an element of this name.")
        if element.name in self._present:
            raise InputError(f"{element.name} is named twice: give its total once.")
        self._present[element.name] = element
        spelling = spelled(statement.name)
        self._spellings.add(spelling)
        if qualifiers.couple and spelling in _OXIDISED_IN_AIR | _REDUCED_AT_LOW_PE:
            doubts.append(_NO_REDOX)

        amount = read_amount(element, number, qualifiers.unit or self._unit, qualifiers, doubts)
        if element.name == CARBON and qualifiers.phase.lower() == CO2_GAS.lower():
            self._amounts.append(amount._replace(grams=0.0))
            return statement.item(CARBON + self._set_co2_pressure(qualifiers), doubts=doubts)
        self._amounts.append(amount)
        self._entries.append(amount.entry)
        meaning = amount.meaning + self._adjust(element.name, qualifiers)
        remark = ""
        if spelling in _OXIDISED_IN_AIR:
            remark = f"All of it is taken as {next(iter(element.solute.species))}."
        return statement.item(meaning, remark, doubts)

    def _adjust(self, name: str, qualifiers: Qualifiers) -> str:
        """Take `charge` or a phase, and return the words for it that end a meaning."""
        if not qualifiers.phase:
            return ""
        if qualifiers.is_charge:
            if "balance" in self._settings:
                raise InputError("Only one line can balance the charge.")
            self._settings["balance"] = name
            return ", adjusted to balance the charge"
        phase = solid_name(qualifiers.phase)
        self._boundaries.append(Boundary(name, phase, qualifiers.saturation_index))
        return f", fixed by {phase}"

    def _set_co2_pressure(self, qualifiers: Qualifiers) -> str:
        pressure = f"{10 ** min(qualifiers.saturation_index, 9):.10g} atm"
        self._settings["co2_pressure"] = pressure
        return f", fixed by {CO2_GAS}"


def _words(statement: Statement) -> tuple[str, ...]:
    if len(statement.words) > MOST_WORDS:
        raise InputError(f"{shortened(statement.name)} is followed by too many words.")
    return tuple(statement.words)


def _pass_over(words: Sequence[str], doubts: list[str]) -> None:
    if words:
        doubts.append(f"{shortened(' '.join(words))!r} after it has no effect, as in PHREEQC.")


def _left_out(statement: Statement) -> Item:
    name, words = statement.name, statement.words
    if statement.correction:
        raise InputError(f"{shortened(name)!r} is not an ion or an option that we know.")
    if name.startswith("-") and not is_element(name):
        raise InputError(f"PHREEQC has no option {shortened(name)!r} for a solution.")
    if len(words) == 1 and is_number(words[0]) and float(words[0]) == 0:
        return statement.item(remark="There is none of it.")
    if spelled(name) == "N":
        return statement.item(doubts=["Give nitrogen by oxidation state, as N(5) or N(-3)."])
    if is_element(name):
        return statement.item(doubts=["The model lacks this element or oxidation state."])
    return statement.item(doubts=["We know no element or option by this name."])
