"""The cracked section, and the verdict on its loads."""

from typing import NotRequired

from service.operations.cracked_analysis.cracked_section import CrackedSection
from service.wire.answer import SectionAnswer
from service.wire.remarks import Described
from service.wire.service_result import ServiceLoadResult
from service.wire.verdict import Verdict


class CrackingLoads(Described):
    cracking_indices: NotRequired[list[int]]
    """With `assume_cracked` off: loads that leave the same cracks as all. Each part of a split table needs them."""


class CrackedAnalysisResponse(Verdict, CrackingLoads, SectionAnswer):
    """The cracked section, and its checks under each load. It fails too if a demanded width check meets no load."""

    ec_mpa: float
    """E_c."""
    modular_ratio: float
    """E_s/E_c."""
    sagging: CrackedSection | None
    """With the top compressed. `null` with no bars, or with prestress."""
    hogging: CrackedSection | None
    """With the bottom compressed. `null` with no bars, or with prestress."""
    results: list[ServiceLoadResult]
    """In the order of `loads`."""


def cracking_json(indices: list[int] | None) -> CrackingLoads:
    return {} if indices is None else {"cracking_indices": indices}
