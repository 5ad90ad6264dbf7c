"""As much as we can say of a state, for a page or a batch row."""

from typing import Any

from ...catalogue.electrolyte import Electrolyte
from ...catalogue.salt_models import model_at
from ...caveats import Caveat
from ...errors import ElectrocalcError, RangeError
from ...numerics.arrays import Number
from .bulk import Bulk, bulk
from .solution import Solution, solution


def solution_or_bulk(
    electrolyte: str, model: str | None, extrapolate: bool, **state: Any
) -> tuple[Bulk, str | None]:
    """A Solution or, where no activity model reaches, the handbook properties and the refusal."""
    try:
        return solution(electrolyte, **state, model=model, extrapolate=extrapolate), None
    except RangeError as refusal:
        try:
            return bulk(electrolyte, **state), str(refusal)
        except ElectrocalcError:
            raise refusal from None


def result_at(
    salt: Electrolyte, molality: Number, temperature: Number, remarks: list[Caveat]
) -> Bulk:
    if model := model_at(salt, molality, temperature):
        return Solution(model, molality, temperature, tuple(remarks))
    return Bulk(salt, molality, temperature, tuple(remarks))
