"""An analysis as it was written down, before any of it is turned into numbers."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ...account import Item
from ...errors import InputError

_LABELS = {"ph": "pH", "co2_pressure": "CO2 pressure"}


class Listing(NamedTuple):
    """`settings` are keywords of `brine`, or a `salinity`.

    `remarks` are warnings on the result. `account` says what became of each item of a text.
    `checks` are totals that the text gives too, such as the hardness.
    """

    amounts: list[tuple[str, Any]]
    settings: dict[str, Any]
    remarks: list[str]
    account: tuple[Item, ...] = ()
    checks: Mapping[str, str] = {}

    def settle(self, name: str, value: str) -> None:
        """Record a setting, which may be given only once."""
        if name in self.settings:
            raise InputError(f"The analysis gives the {_LABELS.get(name, name)} twice.")
        self.settings[name] = value

    def completed(self, given: dict[str, Any]) -> "Listing":
        """Add settings from outside the text. They replace its own, except for the unit."""
        settings, remarks = dict(self.settings), list(self.remarks)
        for name, value in given.items():
            if value is not None and not (name == "unit" and name in settings):
                if settings.get(name) is not None and settings[name] != str(value):
                    label = _LABELS.get(name, name)
                    remarks.append(f"The analysis's own {label}, {settings[name]}, was not used.")
                settings[name] = value
        return self._replace(settings=settings, remarks=remarks)
