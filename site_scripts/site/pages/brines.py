"""The calculator for a water of many ions."""

from collections.abc import Iterator

from electrocalc.brines.analysis.sea_salt import presets
from electrocalc.brines.liquid.parameter_sets import IDS, parameter_set
from electrocalc.views.brines import page, report

from ..templating import render
from . import Page

UNITS = ("mg/L", "ppm", "mmol/L", "mEq/L", "mmol/kg", "mol/kg", "g/L", "mol/L")
_FIRST = "concentrate"
_BELOW_THE_CARD = ("bars", "otherBars", "verdict", "withheld", "species", "means", "phreeqc")


def pages() -> Iterator[Page]:
    waters = presets()["presets"]
    default = page.calculate(analysis=waters[_FIRST]["analysis"])
    text = render(
        "brines.md",
        presets=waters,
        first=_FIRST,
        units=UNITS,
        sets=[parameter_set(each) for each in IDS],
        paths=page.PATHS,
        default=default,
        worked={name: default[name] for name in _BELOW_THE_CARD},
        main=report.MAIN,
        secondary=report.SECONDARY,
    )
    yield "brines/index.md", text
