"""Chooses the report for a table: of salts and amounts, or of analyses of waters."""

from ...batch.rows import Batch, Settings
from ...tables import Table
from .report import Report


def report_on(table: Table, settings: Settings, full: bool = True) -> Report:
    batch = Batch(table, settings)
    if batch.columns.at["electrolyte"] is None and not settings.electrolyte:
        from ...brines.analysis.columns import names_ions

        if names_ions(table.header):
            from ...batch.analyses import Analyses
            from .analyses import AnalysesReport

            return AnalysesReport(Analyses(table, settings), full)
    return Report(batch, full)
