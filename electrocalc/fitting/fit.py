"""The public face of fitting: `fit`, and the `Fit` that it returns."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..account import Corrections
from ..catalogue.electrolyte import Electrolyte
from ..errors import InputError
from ..presentable import Presentable
from ..units.checks import not_negative
from ..units.pint_quantities import is_quantity
from ..units.temperatures import kelvin
from .judge.analysis import Analysis
from .judge.comparison import Alternative, compare
from .judge.predictions import values_at
from .points import Point
from .reduce import given as given
from .reduce.accounting import with_corrections
from .reduce.reduction import Reduction
from .save import saved_fit, writing
from .settings import Settings
from .subjects import find_subject


class Fit(Presentable):
    """A fitted equation, made by `fit`.

    Attributes:
        electrolyte, equation, terms: what was fitted, and with what.
        parameters, standard_errors: by name. `fixed` holds the parameters that were not adjusted.
        covariance: a list of rows, in the order of `parameters`.
        sigma: the standard deviation of a φ of unit weight; for a mixture, of a water activity.
        points: the measurements at 25 °C, with `row`, `quantity`, `molality`, `value`, `weight`.
        warnings: what to know before using the fit. `notes` says how the table was read.
    """

    _view = "fit.result"

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis
        found = analysis.found
        self.electrolyte = analysis.subject.name
        self.equation, self.terms = found.equation, len(found.parameters)
        self.parameters, self.fixed = dict(found.parameters), dict(found.fixed)
        self.standard_errors = dict(analysis.standard_errors)
        self.covariance, self.sigma = analysis.covariance, found.sigma
        self.points = tuple(analysis.points)
        self.warnings = tuple(analysis.warnings)
        skipped = (i for i in analysis.reduction.account if not (i.meaning or i.is_doubtful))
        self.notes = (*(f"Not used: {i.label}. {i.remark}" for i in skipped), *analysis.notes)

    @property
    def residuals(self) -> list[float | None]:
        """Measured less fitted, for each of `points`."""
        return self._analysis.residuals

    @property
    def outliers(self) -> list[Point]:
        """Points that deserve a second look. They keep their weight until you `exclude` them."""
        return self._analysis.outliers

    @property
    def lack_of_fit(self) -> float:
        """Rowland and May's statistic: near or below 1, the fit is as good as the data."""
        return self._analysis.lack_of_fit

    def compare(self) -> list[Alternative]:
        """Every equation with each useful number of terms, fitted to the same points."""
        return compare(self._analysis)

    def at(self, *molalities: float) -> dict[str, Any]:
        """The fitted properties and their `uncertainty` at a molality, or at a mixture's two."""
        amounts = tuple(not_negative(molality, "molality", "mol/kg") for molality in molalities)
        if not all(isinstance(amount, float) for amount in amounts):
            raise InputError("molality must be one number.")
        return values_at(self._analysis, amounts)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the fit with its input and settings, as JSON that `fit` opens again."""
        writing.write(self._analysis, {writing.SAVED_FIT: path})

    def export(self, path: str | os.PathLike[str]) -> None:
        """Write a data file for the catalogue. Its first line says where it goes."""
        writing.write(self._analysis, {writing.CATALOGUE_FILE: path})

    def __repr__(self) -> str:
        how = f"{self.equation}, terms={self.terms}, sigma={self.sigma:.3g}"
        return f"<Fit of {self.electrolyte}: {how}>"


def fit(
    data: Any = None,
    *,
    electrolyte: str | Electrolyte | Sequence[str] | None = None,
    charges: str | tuple[int, int] | None = None,
    equation: str | None = None,
    terms: int | None = None,
    fixed: Mapping[str, float] | None = None,
    columns: Sequence[str | None] | Mapping[int | str, str] | None = None,
    standard: str | None = None,
    temperature: float | str | None = None,
    thermal: str | None = None,
    calibration: float | None = None,
    exclude: Iterable[int | str] | None = None,
    include: Iterable[int | str] | None = None,
    reduce_with: str | None = None,
    sheet: str | None = None,
) -> Fit:
    """Reduce measurements to 25 °C and fit an equation to them by weighted least squares.

    Args:
        data: a table or a saved fit, as a path, text or bytes; columns by name, as in a dict or a
            DataFrame; or None for the catalogue's measurements of the electrolyte. Any other
            argument replaces that of a saved fit.
        electrolyte: a formula or a name; two for a mixture, as in "KI + KNO3".
        charges: of a salt that the catalogue lacks, such as (2, 1) for one like CaCl2.
        equation: nbs1, nbs2, nbs3, huckel, sit or pitzer; for a mixture p1, p2, p3, scatchard
            or lim.
        terms: the number of adjustable parameters; by default, as many as the data justify.
        fixed: parameters to hold at given values.
        columns: headings to use in place of the table's, in order or by column number from 1.
        standard: the reference salt of isopiestic pairs.
        temperature: of the measurements, in K, where the table does not give it.
        thermal: a salt whose enthalpy and heat capacity are to adjust φ to 25 °C.
        calibration: an osmometer's reading for 1 mol/kg of ideal solute.
        exclude: rows to give zero weight, numbered as in the file; "7:3" means one cell.
        include: rows or cells of zero weight to put back.
        reduce_with: "published" takes standards and thermal properties from published models only.
        sheet: of a workbook. By default, one named after the electrolyte, or the one showing.

    >>> f = fit(electrolyte="CsNO2", equation="nbs1", terms=5)
    >>> print(f"B = {f.parameters['B']:.3f} ± {f.standard_errors['B']:.3f}")
    B = 1.016 ± 0.034
    """
    choices = {
        "electrolyte": electrolyte,
        "charges": charges,
        "equation": equation,
        "terms": terms,
        "fixed": fixed,
        "columns": columns,
        "standard": standard,
        "temperature": kelvin(temperature) if is_quantity(temperature) else temperature,
        "thermal": thermal,
        "calibration": calibration,
        "exclude": exclude,
        "include": include,
        "reduce_with": reduce_with,
    }
    return Fit(analyse(data, choices, Corrections(sheet=str(sheet or ""))))


def analyse(
    data: Any, choices: Mapping[str, Any], corrections: Corrections | None = None
) -> Analysis:
    """`choices` are settings as `Settings.updated` takes them."""
    settings, stored = Settings().updated(choices), None
    corrections = corrections or Corrections()
    if data is None:
        subject = find_subject(settings.electrolyte, settings.charges)
        text, published, _ = given.measurements_of(subject)
        table = given.read(text, "", corrections)
        settings = Settings().updated(published).updated(choices)
    else:
        content, name = given.load(data)
        if saved_fit.is_saved(content):
            stored = saved_fit.loads(content)
            content, name, settings = stored.text, stored.name, stored.settings.updated(choices)
        table = given.read(content, name, corrections, settings.electrolyte or "")
    salts = find_subject(settings.electrolyte, settings.charges).formulas
    settings = with_corrections(table.table, settings, corrections, salts)
    corrections.check_all_applied()
    analysis = Analysis(Reduction(table, settings), settings)
    if stored and stored.settings.columns == settings.columns:
        analysis.warnings[:0] = stored.remarks
    if stored and stored.settings == settings:
        analysis.warnings += saved_fit.differences(analysis, stored.parameters)
    return analysis
