"""Reinforced-concrete cross-sections to EN 1992-1-1:2004, in N, mm and MPa, with tension positive.

The names exported here are stable. The modules behind them are not.
"""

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
