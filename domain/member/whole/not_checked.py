"""The checks that a request gives no input for. They fail nothing, and are never silent."""

from collections.abc import Iterator
from dataclasses import dataclass

from domain.detailing.cover import why_no_cover
from domain.detailing.walls import is_stocky, least_horizontal_steel, mainly_bent
from domain.member.scope import left_out, left_out_of_shear
from domain.member.whole.forces import Forces
from domain.member.whole.given import MemberData
from domain.member.whole.service import crack_control
from domain.section import Section
from domain.ultimate.lever_arm import STRAY_COMPRESSION

_NOT_THE_SPAN = "No ultimate load holds the span's greatest moment: in sagging, or in a cantilever at its root."


@dataclass(frozen=True, slots=True)
class NotChecked:
    name: str
    reason: str


def _second_order(section: Section, data: MemberData, ultimate: Forces) -> Iterator[NotChecked]:
    gross, outline, given = section.gross, section.outline, data.slenderness
    least = 0.0 if data.is_upright else STRAY_COMPRESSION * gross.area * section.weakest_concrete.fcd
    if not (-ultimate.n > least).any():
        return
    if given is None:
        yield NotChecked(
            "second_order", "With no `slenderness`, the forces are taken to hold it, and the imperfections."
        )
        return
    in_plane = "z" if outline.width >= outline.height else "y"
    missing = "y" if given.effective_length_y is None else "z" if given.effective_length_z is None else None
    bent_in_plane = (ultimate.z if in_plane == "z" else ultimate.y).is_bent
    if missing and (is_stocky(outline) or data.kind != "wall" or missing != in_plane or bent_in_plane):
        reason = f"With no effective length about {missing}, M{missing} is taken to hold it, and the imperfection."
        yield NotChecked("second_order", reason)
    elif abs(gross.iyz) > 0.05 * (gross.iy * gross.iz) ** 0.5 and not section.axis_held:
        yield NotChecked("second_order", "It is taken about y and z. The weak principal axis is neither of those.")


def _in_service(section: Section, data: MemberData, forces: Forces, service: Forces) -> Iterator[NotChecked]:
    control = crack_control(data)
    if not len(service):
        for name in ("concrete_stress", "steel_stress"):
            yield NotChecked(name, "There is no service load.")
        if section.has_tendons:
            yield NotChecked("tendon_stress", "There is no service load.")
    elif not forces.count("characteristic"):
        yield NotChecked("characteristic_stresses", "There is no characteristic load for the limits of 7.2(2) and (5).")
    if len(service) and not forces.count("quasi_permanent"):
        yield NotChecked("quasi_permanent_stress", "There is no quasi-permanent load for the limit of 7.2(3).")
    no_limit = "There is no limit on cracks. Give `durability`, or `crack_control.w_max_mm`."
    limits = control.limits(section.code, tendons=section.has_tendons)
    if not limits:
        yield NotChecked("crack_width", no_limit)
    for combination in limits:
        if not forces.count(combination) and combination != control.demanded(section.code, tendons=section.has_tendons):
            yield NotChecked("crack_width", f"There is no {combination.replace('_', '-')} load.")
    if section.has_tendons and data.durability is None:
        yield NotChecked("decompression", "There is no `durability` to say whether it is needed.")
    elif (kind := control.decompressed(section)) and not forces.count(kind):
        yield NotChecked("decompression", f"There is no {kind.replace('_', '-')} load.")
    if not limits or not len(service):
        reason = "There is no service load." if limits else no_limit
        yield NotChecked("crack_control_steel", reason)
        if data.kind == "beam" and section.outline.height >= 1000:
            yield NotChecked("skin_steel", reason)


def _of_the_cage(section: Section, data: MemberData, ultimate: Forces) -> Iterator[NotChecked]:
    if data.durability is None:
        yield NotChecked("cover", "There is no `durability`. Only the cover for bond is checked.")
    elif reason := why_no_cover(section.weakest_concrete, data.durability, section.code):
        yield NotChecked("cover", f"{reason} Only the cover for bond is checked.")
    if section.has_unsized_tendon:
        yield NotChecked("tendon_spacing", "A tendon has no diameter, so its spacing and its cover are unknown.")
    if not all(bar.diameter for bar in section.bars if bar.smeared):
        yield NotChecked(
            "bar_spacing", "A layer has no diameter, so the fit, spacing and bond of its bars are unknown."
        )
    if data.kind == "wall" and data.horizontal_bars is None:
        area = 1e3 * least_horizontal_steel(section)
        reason = f"There are no `horizontal_bars`. 9.6.3 asks for {area:.0f} mm² a metre, half of it at each face."
        yield NotChecked("horizontal_steel", reason)
    if data.kind == "wall" and mainly_bent(section, ultimate.rows, (0.0, 0.0)):
        yield NotChecked("slab_rules", "A load mainly bends the wall out of its plane, 9.6.1. Check it also as a slab.")


def _deep_beam(section: Section, data: MemberData) -> Iterator[NotChecked]:
    """5.3.1(3). A cantilever is half of a span."""
    span = data.span
    if span and span.length * (2 if span.system == "cantilever" else 1) < 3 * section.outline.height:
        reason = (
            "The span is short for its depth, so plane sections do not hold. Design it by struts and ties, and 9.7."
        )
        yield NotChecked("deep_beam", reason)


def not_checked(
    section: Section, data: MemberData, forces: Forces, ultimate: Forces, service: Forces, *, span_checked: bool
) -> list[NotChecked]:
    found = [] if len(ultimate) else [NotChecked("bending", "There is no ultimate load, so no resistance is checked.")]
    if section.axis_held and not section.restrained and (data.is_upright and (ultimate.n < 0).any()):
        found.append(NotChecked("bending_about_z", "A layer places no bars along y, so e_0 about z is not checked."))
    found += _second_order(section, data, ultimate)
    found += _in_service(section, data, forces, service)
    if not data.is_upright and not span_checked:
        reason = _NOT_THE_SPAN if data.span else "There is no `span`."
        if section.is_compound:
            reason = "7.4.2 is for one concrete and one steel with no tendon. Work out the deflection by 7.4.3."
        found.append(NotChecked("span_depth", reason))
    found += _deep_beam(section, data)
    scope = left_out(section)
    if ultimate.y.v.any() or ultimate.z.v.any() or ultimate.t.any():
        scope += left_out_of_shear(section, twisted=bool(ultimate.t.any()))
    found += [NotChecked(note.code, note.message) for note in scope]
    return [*found, *_of_the_cage(section, data, ultimate)]
