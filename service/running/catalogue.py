"""The table of operations. Routes, the contract, batches and the command line are all built from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from domain.prepared import Checkpoint
from service.operations.annexes.run import annexes
from service.operations.check.run import check
from service.operations.cover.run import cover
from service.operations.cracked_analysis.run import cracked_analysis
from service.operations.creep_shrinkage.run import creep_shrinkage
from service.operations.design.run import design
from service.operations.design_chart.run import design_chart
from service.operations.grades.run import grades
from service.operations.interaction.run import interaction_contour, interaction_curve, interaction_surface
from service.operations.materials.run import materials
from service.operations.moment_curvature.run import moment_curvature
from service.operations.reinforcement.run import reinforcement
from service.operations.schedule.run import schedule
from service.operations.section_properties.run import section_properties
from service.operations.shear.run import shear
from service.operations.tie_cracking.run import tie_cracking
from service.operations.verification.run import verification
from service.render import charts, check_figure, check_report, reports, sections, tables
from service.render import reinforcement as cages
from service.render.schedule import report, rows
from service.running.load_table import load_table
from service.wire.base import Json, Request

JSON, NDJSON, CSV, SVG, HTML = "application/json", "application/x-ndjson", "text/csv", "image/svg+xml", "text/html"

View = Callable[[Any, Json], str]
"""From a request and its answer to a document."""


@dataclass(frozen=True, slots=True)
class Operation:
    name: str
    """Its route's last word."""
    summary: str
    run: Callable[[Any, Checkpoint], Any]
    """Its annotations name its request and its answer."""
    views: Mapping[str, View] = field(default_factory=dict)
    method: str = "POST"

    @property
    def request(self) -> type[Request]:
        model: type[Request] = self.run.__annotations__["request"]
        return model

    @property
    def response(self) -> type:
        answer: type = self.run.__annotations__["return"]
        return answer


# fmt: off
OPERATIONS = {operation.name: operation for operation in (
    Operation("check", "Give one verdict on a member's section", check,
              {CSV: tables.check, SVG: check_figure.check, HTML: check_report.check}),
    Operation("reinforcement", "Find cages that pass the whole check", reinforcement,
              {CSV: tables.cages, SVG: cages.figure, HTML: cages.report}),
    Operation("schedule", "Check or design many members", schedule,
              {CSV: rows.table, HTML: report.report}),
    Operation("load-table", "Read the loads of a CSV, TSV or xlsx table", load_table),
    Operation("verification", "Verify a section under N, My and Mz", verification,
              {CSV: tables.results, SVG: sections.verification, HTML: reports.verification}),
    Operation("design", "Find the least steel, and bars for it", design,
              {CSV: tables.design, SVG: sections.design, HTML: reports.design}),
    Operation("cracked-analysis", "Find stresses and crack widths in service", cracked_analysis,
              {CSV: tables.cracked_analysis, SVG: sections.cracked_analysis, HTML: reports.cracked_analysis}),
    Operation("shear", "Check or design links", shear,
              {CSV: tables.shear, HTML: reports.shear}),
    Operation("interaction-curve", "Trace the N–M curve", interaction_curve,
              {CSV: tables.points, SVG: charts.interaction_curve}),
    Operation("interaction-contour", "Trace the My–Mz contour at one N", interaction_contour,
              {CSV: tables.points, SVG: charts.interaction_contour}),
    Operation("interaction-surface", "Mesh the N–My–Mz surface", interaction_surface,
              {CSV: tables.vertices}),
    Operation("design-chart", "Give the ν–μ chart and the table for bending", design_chart,
              {CSV: tables.design_chart, SVG: charts.design_chart}),
    Operation("moment-curvature", "Trace moment against curvature", moment_curvature,
              {CSV: tables.points, SVG: charts.moment_curvature}),
    Operation("tie-cracking", "Follow a tie through cracking", tie_cracking,
              {CSV: tables.results}),
    Operation("section-properties", "Resolve bars and section properties", section_properties,
              {CSV: tables.bars, SVG: sections.section_properties}),
    Operation("cover", "Find the cover for an exposure", cover),
    Operation("creep-shrinkage", "Find creep and shrinkage", creep_shrinkage),
    Operation("materials", "Give design values and laws", materials),
    Operation("grades", "List the known grades", grades, method="GET"),
    Operation("annexes", "List the national annexes, with their evidence", annexes, method="GET"),
)}
# fmt: on
