"""The ducts that weaken a web, 6.2.3(6)."""

from collections.abc import Sequence
from dataclasses import replace

from domain.errors import InputError
from domain.geometry.reinforcement import PlacedBar
from domain.section import Section
from domain.ultimate.web import WebOverrides, Webs

_SPLITTING = 1.2
"""Of (6.17), for plastic ducts: the worst kind."""
_LEAST_WIDTH = 1.0


def require_no_ducts(section: Section, webs: Webs, given: WebOverrides) -> None:
    """Which ducts lie in the web along z is not known, nor their kind. A plastic one narrows it at any size."""
    if webs and not given.width and (ducts := section.ducts):
        message = (
            f"Reinforcement {ducts[0].source} is a duct, and ducts in the web are not covered. Give the web's width: "
            "b_w,nom of 6.2.3(6), or b_w if it holds no duct, or only grouted metal ones of at most b_w/8."
        )
        raise InputError("not_covered", message, "web", "width")


def narrowed_along_y(webs: Webs, ducts: Sequence[PlacedBar]) -> Webs:
    """No width can be given along y, so the webs lose 1.2·ΣØ at the y where that is greatest, (6.17)."""
    spans = [(duct.y - duct.diameter / 2, duct.diameter) for duct in ducts if duct.diameter]
    if not spans:
        return webs
    lost = _SPLITTING * max(sum(size for left, size in spans if left <= y < left + size) for y, _ in spans)
    return {face: replace(web, bw=max(web.bw - lost, _LEAST_WIDTH)) for face, web in webs.items()}
