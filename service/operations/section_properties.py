"""The resolved section."""

from domain.section import Checkpoint
from service.schemas.assumptions import answer_on
from service.schemas.section_properties import (
    SectionPropertiesRequest,
    SectionPropertiesResponse,
    bar_json,
    properties_json,
    rings_json,
)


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
