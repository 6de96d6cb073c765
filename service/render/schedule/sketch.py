"""A section and its cage as plain SVG. A report may draw thousands, for which Matplotlib is too slow."""

from collections.abc import Iterable

from domain import Layer, Links, Section
from service.render.canvas import BLUE, CONCRETE, INK
from service.render.link_lines import link_lines

_BOX = 200.0


def sketch(section: Section, links: Links | None) -> str:
    """What lies inside an `svg` element with the view box -124 -104 228 228."""
    outline = section.outline
    scale = _BOX / max(outline.width, outline.height)
    middle = (outline.left + outline.right) / 2, (outline.bottom + outline.top) / 2

    def at(y: float, z: float) -> tuple[float, float]:
        return round((y - middle[0]) * scale, 1), round((middle[1] - z) * scale, 1)

    def path(points: Iterable[Iterable[float]]) -> str:
        return "M" + "L".join("{:g} {:g}".format(*at(*point)) for point in points)

    rings = "".join(f"{path(ring)}Z" for ring in outline.rings)
    parts = [f'<path d="{rings}" fill="{CONCRETE}" fill-rule="evenodd" stroke="{INK}"/>']
    if joints := "".join(f"{path(ring)}Z" for piece in section.makeup.pieces[1:] for ring in piece.outline.rings):
        parts.append(f'<path d="{joints}" fill="none" stroke="{INK}" stroke-width="0.5"/>')
    if links and section.bars:
        lines, width = "".join(map(path, link_lines(section, links))), max(links.diameter * scale, 0.8)
        parts.append(f'<path d="{lines}" fill="none" stroke="{BLUE}" stroke-width="{width:.1f}"/>')
    for bar in section.bars:
        if isinstance(section.reinforcement[bar.source], Layer):
            cuts = "".join(path([(start, bar.z), (end, bar.z)]) for start, end in outline.cut(bar.z))
            parts.append(f'<path d="{cuts}" stroke="{INK}" stroke-width="3"/>')
        else:
            (x, y), radius = at(bar.y, bar.z), max((bar.diameter or 0.0) / 2 * scale, 1.0)
            parts.append(f'<circle cx="{x:g}" cy="{y:g}" r="{radius:.1f}" fill="{INK}"/>')
    left, bottom = at(outline.left, outline.bottom)
    words = f'text-anchor="middle" font-size="12" fill="{INK}"'
    parts.append(f'<text y="{bottom + 16:g}" {words}>{outline.width:.0f}</text>')
    parts.append(f'<text transform="rotate(-90)" y="{left - 7:g}" {words}>{outline.height:.0f}</text>')
    return "".join(parts)
