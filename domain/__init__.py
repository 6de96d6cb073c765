"""Reinforced-concrete cross-sections to EN 1992-1-1:2004, in N, mm and MPa, with tension positive.

The names exported here are stable. The modules behind them are not. Each is imported when it is first asked for, so
that a short run loads only the clauses that it uses.
"""

from importlib import import_module
from typing import TYPE_CHECKING

_EXPORTS = {
    "domain.code.annexes": ("national_code",),
    "domain.code.evidence": ("rules_used",),
    "domain.code.parameters": ("Code",),
    "domain.detailing.cover": ("Durability", "required_cover"),
    "domain.detailing.walls": ("HorizontalBars",),
    "domain.errors": ("InputError", "NotConvergedError"),
    "domain.geometry.parts": ("Part",),
    "domain.geometry.reinforcement": ("Bar", "Layer", "Perimeter", "Ring", "Row", "Side", "Tendon"),
    "domain.geometry.shapes": ("Circle", "IShape", "Polygon", "Rectangle", "Tee"),
    "domain.materials.concrete": ("Concrete",),
    "domain.materials.creep": ("Climate", "creep_and_shrinkage"),
    "domain.materials.prestressing": ("PrestressingSteel",),
    "domain.materials.steel": ("Steel",),
    "domain.member.bending": ("check_bending",),
    "domain.member.cage.choices": ("CageChoices",),
    "domain.member.cage.find": ("CageDesign", "design_cage"),
    "domain.member.cage.proposal": ("CageProposal",),
    "domain.member.detailing": ("check_detailing",),
    "domain.member.service": ("check_service",),
    "domain.member.shear": ("check_shear",),
    "domain.member.whole.check": ("MemberCheck", "check_member"),
    "domain.member.whole.given": ("MemberData", "MemberLoad"),
    "domain.section": ("Section",),
    "domain.serviceability.crack_control": ("CrackControl",),
    "domain.serviceability.elastic": ("elastic_stresses",),
    "domain.serviceability.span_depth": ("Span",),
    "domain.ultimate.design": ("design",),
    "domain.ultimate.interaction": ("interaction_contour", "interaction_curve", "interaction_surface"),
    "domain.ultimate.layouts": ("BeamLayout", "ScaledLayout", "SymmetricLayout"),
    "domain.ultimate.links": ("LinkDesign", "Links"),
    "domain.ultimate.moment_curvature": ("moment_curvature",),
    "domain.ultimate.second_order": ("Slenderness",),
    "domain.ultimate.verification": ("bending_resistance", "verify"),
    "domain.ultimate.web": ("WebOverrides",),
    "domain.verdict": ("Check",),
}
_HOMES = {name: module for module, names in _EXPORTS.items() for name in names}

if TYPE_CHECKING:
    from domain.code.annexes import national_code
    from domain.code.evidence import rules_used
    from domain.code.parameters import Code
    from domain.detailing.cover import Durability, required_cover
    from domain.detailing.walls import HorizontalBars
    from domain.errors import InputError, NotConvergedError
    from domain.geometry.parts import Part
    from domain.geometry.reinforcement import Bar, Layer, Perimeter, Ring, Row, Side, Tendon
    from domain.geometry.shapes import Circle, IShape, Polygon, Rectangle, Tee
    from domain.materials.concrete import Concrete
    from domain.materials.creep import Climate, creep_and_shrinkage
    from domain.materials.prestressing import PrestressingSteel
    from domain.materials.steel import Steel
    from domain.member.bending import check_bending
    from domain.member.cage.choices import CageChoices
    from domain.member.cage.find import CageDesign, design_cage
    from domain.member.cage.proposal import CageProposal
    from domain.member.detailing import check_detailing
    from domain.member.service import check_service
    from domain.member.shear import check_shear
    from domain.member.whole.check import MemberCheck, check_member
    from domain.member.whole.given import MemberData, MemberLoad
    from domain.section import Section
    from domain.serviceability.crack_control import CrackControl
    from domain.serviceability.elastic import elastic_stresses
    from domain.serviceability.span_depth import Span
    from domain.ultimate.design import design
    from domain.ultimate.interaction import interaction_contour, interaction_curve, interaction_surface
    from domain.ultimate.layouts import BeamLayout, ScaledLayout, SymmetricLayout
    from domain.ultimate.links import LinkDesign, Links
    from domain.ultimate.moment_curvature import moment_curvature
    from domain.ultimate.second_order import Slenderness
    from domain.ultimate.verification import bending_resistance, verify
    from domain.ultimate.web import WebOverrides
    from domain.verdict import Check
else:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'domain' has no attribute {name!r}")
        globals()[name] = value = getattr(import_module(_HOMES[name]), name)
        return value

    def __dir__() -> list[str]:
        return sorted({*globals(), *_HOMES})


__all__ = [
    "Bar",
    "BeamLayout",
    "CageChoices",
    "CageDesign",
    "CageProposal",
    "Check",
    "Circle",
    "Climate",
    "Code",
    "Concrete",
    "CrackControl",
    "Durability",
    "HorizontalBars",
    "IShape",
    "InputError",
    "Layer",
    "LinkDesign",
    "Links",
    "MemberCheck",
    "MemberData",
    "MemberLoad",
    "NotConvergedError",
    "Part",
    "Perimeter",
    "Polygon",
    "PrestressingSteel",
    "Rectangle",
    "Ring",
    "Row",
    "ScaledLayout",
    "Section",
    "Side",
    "Slenderness",
    "Span",
    "Steel",
    "SymmetricLayout",
    "Tee",
    "Tendon",
    "WebOverrides",
    "bending_resistance",
    "check_bending",
    "check_detailing",
    "check_member",
    "check_service",
    "check_shear",
    "creep_and_shrinkage",
    "design",
    "design_cage",
    "elastic_stresses",
    "interaction_contour",
    "interaction_curve",
    "interaction_surface",
    "moment_curvature",
    "national_code",
    "required_cover",
    "rules_used",
    "verify",
]
