"""The dimensionless chart and table."""

from domain.errors import Note
from domain.prepared import Checkpoint
from domain.ultimate.chart import bending_table, chart_curve
from service.operations.design_chart.answer import DesignChartResponse, curve_json, row_json
from service.operations.design_chart.request import DesignChartRequest
from service.wire.basis import basis
from service.wire.remarks import remarks

ROWS_MISSING = Note("no_solution", "Some μ have no solution at this cover ratio and x/d, so the table leaves them out.")


def design_chart(request: DesignChartRequest, checkpoint: Checkpoint) -> DesignChartResponse:
    concrete, steel = request.build()
    table = bending_table(concrete, steel, request.cover_ratio, request.mus, request.max_xi)
    return {
        "curves": [
            curve_json(omega, chart_curve(concrete, steel, request.cover_ratio, omega, request.points))
            for omega in request.omegas
        ],
        "table": [row_json(row) for row in table],
        "warnings": remarks([ROWS_MISSING]) if len(table) < len(request.mus) else [],
        "basis": basis(request.code, concrete, steel),
    }
