"""The resolved section."""

from domain.prepared import Checkpoint
from service.operations.section_properties.answer import (
    SectionPropertiesResponse,
    WithTendons,
    bar_json,
    properties_json,
    rings_json,
)
from service.operations.section_properties.request import SectionPropertiesRequest
from service.wire.assumptions import answer_on
from service.wire.base import KN, KNM


def section_properties(request: SectionPropertiesRequest, checkpoint: Checkpoint) -> SectionPropertiesResponse:
    section = request.build()
    ratio, (outline, *holes) = section.steel.es / request.modulus.build(section), rings_json(section.outline)
    tendons: WithTendons = {}
    if section.has_tendons:
        n, my, mz = (0.0 - section.prestress / (KN, KNM, KNM)).tolist()
        tendons["prestress"] = {"area_mm2": section.tendon_area, "n_kn": n, "my_knm": my, "mz_knm": mz}
    return {
        "gross": properties_json(section.gross, section.outline),
        "transformed": properties_json(section.transformed(ratio), section.outline),
        "modular_ratio": ratio,
        "as_total_mm2": section.without_tendons().steel_area,
        **tendons,
        "bars": [bar_json(bar, section.outline.top) for bar in section.bars],
        "outline_mm": outline,
        "holes_mm": holes,
        **answer_on(request, section, []),
    }
