"""What a whole check is told of a member, beside its section."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, get_args

from domain.code.columns import curvature_admitted
from domain.code.parameters import COT_THETA
from domain.detailing.column_links import ColumnZone
from domain.detailing.cover import Durability
from domain.detailing.members import Member
from domain.detailing.walls import HorizontalBars
from domain.errors import InputError
from domain.geometry.reinforcement import AREA
from domain.geometry.shapes import LEAST_DIMENSION, require_millimetres
from domain.guards import require_flag, require_kind, require_one_of, require_within
from domain.materials.creep import CREEP_COEFFICIENT, Climate
from domain.section import Section
from domain.serviceability.crack_control import CrackControl
from domain.serviceability.span_depth import Span
from domain.ultimate.links import Links, inside_links
from domain.ultimate.second_order import Slenderness
from domain.ultimate.truss import require_slab
from domain.ultimate.web import FROM_THE_SECTION, WebOverrides

LoadCombination = Literal["ultimate", "accidental", "seismic", "characteristic", "frequent", "quasi_permanent"]

_PARTS = {
    "links": Links,
    "durability": Durability,
    "slenderness": Slenderness,
    "span": Span,
    "crack_control": CrackControl,
    "web": WebOverrides,
    "horizontal_bars": HorizontalBars,
}


class MemberLoad(NamedTuple):
    """In N and mm, with moments about the section's reference point. The signs of V and T do not matter."""

    combination: LoadCombination = "ultimate"
    n: float = 0.0
    my: float = 0.0
    mz: float = 0.0
    vy: float = 0.0
    vz: float = 0.0
    t: float = 0.0
    my_max: float | None = None
    """The member's peak moment of that sign, which caps the chord's force, 6.2.3(7). 0 is none."""
    mz_max: float | None = None
    my_other_end: float | None = None
    """Of a column; the same sign is single curvature. By default this end's."""
    mz_other_end: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class MemberData:
    """Each optional part that is left out leaves its checks unmade, and the answer lists those."""

    kind: Member
    links: Links | None = None
    durability: Durability | None = None
    creep: Climate | float | None = None
    """Or the creep coefficient itself."""
    slenderness: Slenderness | None = None
    span: Span | None = None
    crack_control: CrackControl = field(default_factory=CrackControl)
    """Its exposure is that of `durability`."""
    cot_theta: float | None = None
    web: WebOverrides = FROM_THE_SECTION
    """For shear along z."""
    wall_thickness: float | None = None
    """t_ef of torsion."""
    horizontal_bars: HorizontalBars | None = None
    column_zone: ColumnZone | None = None
    minimum_eccentricity: bool = True
    assume_cracked: bool = True

    @property
    def is_upright(self) -> bool:
        return self.kind in ("column", "wall")

    def _require_sound_arguments(self) -> None:
        require_one_of(self.kind, get_args(Member), "kind")
        require_one_of(self.column_zone, get_args(ColumnZone), "column_zone", optional=True)
        for name, kind in _PARTS.items():
            require_kind(getattr(self, name), (kind,), name, optional=name not in ("crack_control", "web"))
        if not isinstance(self.creep, Climate):
            require_within(self.creep, CREEP_COEFFICIENT, "creep", optional=True)
        require_within(self.cot_theta, COT_THETA, "cot_theta", optional=True)
        require_within(self.web.tension_area, AREA, "web", "tension_area", optional=True)
        if self.wall_thickness is not None:
            require_millimetres(self.wall_thickness, LEAST_DIMENSION, "torsion", "wall_thickness")
        require_flag(self.minimum_eccentricity, "minimum_eccentricity")
        require_flag(self.assume_cracked, "assume_cracked")

    def __post_init__(self) -> None:
        self._require_sound_arguments()
        if self.span and self.is_upright:
            raise _conflict(f"Span over depth limits beams and slabs. Leave it out of a {self.kind}.", "span")
        if self.horizontal_bars and self.kind != "wall":
            raise _conflict(f"Only a wall has horizontal bars. Leave them out of a {self.kind}.", "horizontal_bars")
        if self.column_zone and not self.is_upright:
            raise _conflict(f"Only a column or a wall has such zones. Leave it out of a {self.kind}.", "column_zone")
        if self.crack_control.exposure:
            raise _conflict("Give the exposure in durability.", "crack_control", "exposure")

    def placed(self, section: Section) -> Section:
        """With its bars inside the links, and inside a wall's horizontal bars."""
        return inside_links(section, max(part.diameter if part else 0.0 for part in (self.links, self.horizontal_bars)))

    def require_covered(self, section: Section) -> None:
        if section.has_tendons and self.slenderness:
            message = (
                "Second-order effects are not covered with tendons. Give loads that hold them, and leave this out."
            )
            raise InputError("not_covered", message, "slenderness")

    def check_against(self, section: Section) -> None:
        section.require_bars()
        section.require_materials_of_its_code()
        require_slab(section.code, self.kind)
        given = self.slenderness
        self.require_covered(section)
        if section.has_tendons and self.is_upright and not section.without_tendons().bars:
            message = f"A {self.kind} needs bars beside its tendons, 9.5.2 and 9.6.2. Add them."
            raise InputError("no_reinforcement", message, "reinforcement")
        if given and given.method == "nominal_curvature" and not curvature_admitted(section.code, braced=given.braced):
            message = f"Under {section.code.annex} the nominal curvature serves braced members. Give nominal_stiffness."
            raise _conflict(message, "slenderness", "method")
        if self.links and section.link_diameter not in (0.0, self.links.diameter):
            message = f"The links are {self.links.diameter:g} mm thick. Give the same here, or leave it out."
            raise _conflict(message, "section", "link_diameter")
        if self.slenderness and self.slenderness.effective_length_z and section.axis_held:
            message = (
                "Restrained bending, which a layer brings too, can't follow buckling about z. Leave this length out, "
                "or give real bars and free bending."
            )
            raise InputError("restrained_bending", message, "slenderness", "effective_length_z")


def _conflict(message: str, *path: str) -> InputError:
    return InputError("conflicting_fields", message, *path)
