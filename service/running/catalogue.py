"""The table of operations. Routes, the contract, batches and the command line are all built from it.

It names each function, and imports it on first use: a run of the command loads only its own operation.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pkgutil import resolve_name
from typing import Any

from domain.prepared import Checkpoint
from service.wire.base import Json, Request

JSON, NDJSON, CSV, SVG, HTML = "application/json", "application/x-ndjson", "text/csv", "image/svg+xml", "text/html"

View = Callable[[Any, Json], str]
"""From a request and its answer to a document."""


@dataclass(frozen=True)
class Operation:
    name: str
    """Its route's last word."""
    summary: str
    function: str
    """As `module:name`, within `service`. Its annotations name its request and its answer."""
    renderers: Mapping[str, str] = field(default_factory=dict)
    """For each media type beside JSON, its view: as `module:name`, within `service.render`."""
    method: str = "POST"

    @cached_property
    def run(self) -> Callable[[Any, Checkpoint], Any]:
        function: Callable[[Any, Checkpoint], Any] = resolve_name(f"service.{self.function}")
        return function

    @cached_property
    def views(self) -> Mapping[str, View]:
        return {media_type: resolve_name(f"service.render.{view}") for media_type, view in self.renderers.items()}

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
    Operation("check", "Give one verdict on a member's section", "operations.check.run:check",
              {CSV: "tables:check", SVG: "check_figure:check", HTML: "check_report:check"}),
    Operation("reinforcement", "Find cages that pass the whole check", "operations.reinforcement.run:reinforcement",
              {CSV: "tables:cages", SVG: "reinforcement:figure", HTML: "reinforcement:report"}),
    Operation("schedule", "Check or design many members", "operations.schedule.run:schedule",
              {CSV: "schedule.rows:table", HTML: "schedule.report:report"}),
    Operation("load-table", "Read the loads of a CSV, TSV or xlsx table", "running.load_table:load_table"),
    Operation("verification", "Verify a section under N, My and Mz", "operations.verification.run:verification",
              {CSV: "tables:results", SVG: "sections:verification", HTML: "reports:verification"}),
    Operation("design", "Find the least steel, and bars for it", "operations.design.run:design",
              {CSV: "tables:design", SVG: "sections:design", HTML: "reports:design"}),
    Operation("cracked-analysis", "Find stresses and crack widths in service",
              "operations.cracked_analysis.run:cracked_analysis",
              {CSV: "tables:cracked_analysis", SVG: "sections:cracked_analysis", HTML: "reports:cracked_analysis"}),
    Operation("shear", "Check or design links", "operations.shear.run:shear",
              {CSV: "tables:shear", HTML: "reports:shear"}),
    Operation("interaction-curve", "Trace the N–M curve", "operations.interaction.run:interaction_curve",
              {CSV: "tables:points", SVG: "charts:interaction_curve"}),
    Operation("interaction-contour", "Trace the My–Mz contour at one N",
              "operations.interaction.run:interaction_contour",
              {CSV: "tables:points", SVG: "charts:interaction_contour"}),
    Operation("interaction-surface", "Mesh the N–My–Mz surface", "operations.interaction.run:interaction_surface",
              {CSV: "tables:vertices"}),
    Operation("design-chart", "Give the ν–μ chart and the table for bending",
              "operations.design_chart.run:design_chart",
              {CSV: "tables:design_chart", SVG: "charts:design_chart"}),
    Operation("moment-curvature", "Trace moment against curvature", "operations.moment_curvature.run:moment_curvature",
              {CSV: "tables:points", SVG: "charts:moment_curvature"}),
    Operation("tie-cracking", "Follow a tie through cracking", "operations.tie_cracking.run:tie_cracking",
              {CSV: "tables:results"}),
    Operation("section-properties", "Resolve bars and section properties",
              "operations.section_properties.run:section_properties",
              {CSV: "tables:bars", SVG: "sections:section_properties"}),
    Operation("cover", "Find the cover for an exposure", "operations.cover.run:cover"),
    Operation("creep-shrinkage", "Find creep and shrinkage", "operations.creep_shrinkage.run:creep_shrinkage"),
    Operation("materials", "Give design values and laws", "operations.materials.run:materials"),
    Operation("grades", "List the known grades", "operations.grades.run:grades", method="GET"),
    Operation("annexes", "List the national annexes, with their evidence",
              "operations.annexes.run:annexes", method="GET"),
)}
# fmt: on
