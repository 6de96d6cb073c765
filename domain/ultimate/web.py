"""The web that carries shear along z, as it follows from the section."""

from dataclasses import dataclass

from domain.errors import InputError
from domain.geometry.reinforcement import Face
from domain.geometry.shapes import LEAST_DIMENSION, Circle, require_millimetres
from domain.section import Section
from domain.ultimate.shear_clauses import size_factor


@dataclass(frozen=True, slots=True, kw_only=True)
class WebOverrides:
    """Values that replace those taken from the section."""

    width: float | None = None
    effective_depth: float | None = None
    lever_arm: float | None = None
    tension_area: float | None = None
    """A_sl, where not all of the tension steel is anchored beyond the section."""


@dataclass(frozen=True, slots=True)
class Web:
    face: Face
    """The face in tension."""
    bw: float
    d: float
    z: float
    asl: float

    @property
    def rho_l(self) -> float:
        return min(self.asl / (self.bw * self.d), 0.02)

    @property
    def k(self) -> float:
        return size_factor(self.d)


def check_overrides(section: Section, given: WebOverrides) -> None:
    outline = section.outline
    greatest = {
        "width": outline.width,
        "effective_depth": outline.height,
        "lever_arm": given.effective_depth or outline.height,
    }
    for name, limit in greatest.items():
        if (value := getattr(given, name)) is not None:
            require_millimetres(value, LEAST_DIMENSION, "web", name)
            if value > limit:
                raise InputError("does_not_fit", f"It can't be more than {limit:g} mm.", "web", name)
    if isinstance(section.shape, Circle) and given.width is None:
        raise InputError(
            "no_clear_web", "A circle has no clear web. Give the width that your method takes for it.", "web", "width"
        )
    if not section.bars and given.effective_depth is None:
        section.require_bars()


def web_of(section: Section, face: Face, given: WebOverrides) -> Web | None:
    """b_w is the least width between the chords, and z is 0.9·d. `None` where that half has no steel to give d."""
    outline, sign = section.outline, 1.0 if face == "bottom" else -1.0
    far, middle = outline.top if face == "bottom" else outline.bottom, (outline.top + outline.bottom) / 2
    bars = [bar for bar in section.bars if sign * (middle - bar.z) > 1e-6]
    bars = bars or [bar for bar in section.bars if abs(middle - bar.z) <= 1e-6]
    area = sum(bar.area for bar in bars)
    if given.effective_depth is None and not bars:
        return None
    d = given.effective_depth or sum(bar.area * abs(far - bar.z) for bar in bars) / area
    z = min(given.lever_arm or 0.9 * d, d)
    low, high = sorted((far - sign * d, far - sign * (d - z)))
    corners = {low, high, *(level for ring in outline.rings for _, level in ring if low < level < high)}
    levels = [level + offset for level in corners for offset in (-1e-6, 1e-6) if low < level + offset < high]
    bw = given.width or min(map(outline.width_at, levels))
    if bw < 1:
        raise InputError(
            "no_clear_web", "The section has no width between its chords. Give the web's width.", "web", "width"
        )
    return Web(face, bw, d, z, area if given.tension_area is None else given.tension_area)
