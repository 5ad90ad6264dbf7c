"""Activity coefficients, osmotic coefficients and water activities of aqueous electrolytes."""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from .catalogue.electrolyte import Electrolyte, electrolytes
from .catalogue.names.matching import electrolyte
from .constants import VERSION as _VERSION
from .errors import ElectrocalcError, InputError, RangeError, UnknownElectrolyteError
from .properties.results.bulk import Bulk, bulk
from .properties.results.solution import Solution, solution

if TYPE_CHECKING:
    from .brines.brine import Brine, brine
    from .brines.seawater import seawater
    from .fitting.fit import Fit, fit
    from .mixtures.mixture import Mixture, mixture
    from .properties.results.boiling_point import boiling_point
    from .properties.results.eutectic import eutectic
    from .properties.results.freezing_at import freezing_at
    from .properties.results.freezing_point import freezing_point
    from .properties.results.saturated import saturated
    from .properties.results.solubility import solubility
    from .properties.results.standard_state import standard_state
    from .views.plot import plot

__version__ = _VERSION

__all__ = [
    "Brine",
    "Bulk",
    "ElectrocalcError",
    "Electrolyte",
    "Fit",
    "InputError",
    "Mixture",
    "RangeError",
    "Solution",
    "UnknownElectrolyteError",
    "boiling_point",
    "brine",
    "bulk",
    "electrolyte",
    "electrolytes",
    "eutectic",
    "fit",
    "freezing_at",
    "freezing_point",
    "mixture",
    "plot",
    "saturated",
    "seawater",
    "solubility",
    "solution",
    "standard_state",
]

# Imported on first use, so that a plain lookup starts fast.
_LAZY = {
    "Brine": "brines.brine",
    "Fit": "fitting.fit",
    "Mixture": "mixtures.mixture",
    "boiling_point": "properties.results.boiling_point",
    "brine": "brines.brine",
    "eutectic": "properties.results.eutectic",
    "fit": "fitting.fit",
    "freezing_at": "properties.results.freezing_at",
    "freezing_point": "properties.results.freezing_point",
    "mixture": "mixtures.mixture",
    "plot": "views.plot",
    "saturated": "properties.results.saturated",
    "seawater": "brines.seawater",
    "solubility": "properties.results.solubility",
    "standard_state": "properties.results.standard_state",
}


if not TYPE_CHECKING:  # a type checker that saw it would accept any name, misspelt or not

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(_import_module(f"{__name__}.{_LAZY[name]}"), name)


def __dir__() -> list[str]:
    return __all__
