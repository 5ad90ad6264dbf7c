"""The types that a user's type checker sees.

A call with single numbers gives a `Solution[float]`, and one with an array a `Solution[Array]`.
"""

from collections.abc import ItemsView, Iterator, Mapping, Sequence
from types import GenericAlias
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeAlias, TypedDict

from .units.amounts import Amount

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray
    from typing_extensions import TypeVar

    Array: TypeAlias = NDArray[numpy.float64]
    Value = TypeVar("Value", covariant=True, default=Any)
    # The type of an activity: `Value | None` where no activity model may reach.
    Activity = TypeVar("Activity", covariant=True, default=Value | None)
else:  # NumPy is imported only when needed, and Python 3.11 has no defaults for a TypeVar
    from typing import TypeVar

    Array = Any
    Value = TypeVar("Value", covariant=True)
    Activity = TypeVar("Activity", covariant=True)

Given = TypeVar("Given")


class Parametrised(Generic[Value, Activity]):
    """Lets `Bulk[float]` leave out its second parameter at run time, as a type checker does."""

    if not TYPE_CHECKING:
        __class_getitem__ = classmethod(GenericAlias)


class WithUnit(Protocol[Value]):
    """A quantity of Pint."""

    @property
    def magnitude(self) -> Value: ...

    def m_as(self, units: Any) -> Any: ...


class ArrayLike(Protocol):
    """A NumPy array, a pandas column or their like."""

    def __array__(self) -> Any: ...


One: TypeAlias = float | WithUnit[float]
Several: TypeAlias = ArrayLike | Sequence[float] | Sequence[Sequence[float]]
Many: TypeAlias = One | Several

AmountWithUnit: TypeAlias = str | tuple[Given, str] | WithUnit[Given] | Amount
_Entry: TypeAlias = Given | str | tuple[Given, str]
# Not Iterable, which a dictionary is too: a checker could then not infer one of mixed values.
ByName: TypeAlias = (
    Mapping[Any, _Entry[Given]]
    | Sequence[tuple[Any, _Entry[Given]]]
    | Iterator[tuple[Any, _Entry[Given]]]
    | ItemsView[Any, _Entry[Given]]
)
"""An amount for each salt or ion."""


class AmountKeywords(TypedDict, Generic[Given], total=False):
    """The ways to say how much of one salt there is."""

    amount: AmountWithUnit[Given] | None
    molality: Given | None
    mass_fraction: Given | None
    water_activity: Given | None
    molarity: Given | None
    mass_concentration: Given | None
    weighed_as: str | None
