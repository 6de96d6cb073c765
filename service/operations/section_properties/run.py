"""The resolved section."""

from domain.prepared import Checkpoint
from service.operations.section_properties.answer import (
    SectionPropertiesResponse,
    bar_json,
    properties_json,
    rings_json,
)
from service.operations.section_properties.request import SectionPropertiesRequest
from service.wire.assumptions import answer_on


def section_properties(request: SectionPropertiesRequest, checkpoint: Checkpoint) -> SectionPropertiesResponse:
    section = request.build()
    ratio, (outline, *holes) = section.steel.es / request.modulus.build(section), rings_json(section.outline)
    return {
        "gross": properties_json(section.gross, section.outline),
        "transformed": properties_json(section.transformed(ratio), section.outline),
        "modular_ratio": ratio,
        "as_total_mm2": section.steel_area,
        "bars": [bar_json(bar, section.outline.top) for bar in section.bars],
        "outline_mm": outline,
        "holes_mm": holes,
        **answer_on(request, section, []),
    }
