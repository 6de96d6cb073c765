"""Matplotlib, loaded on first use, and the look that all figures share."""

import io
import threading
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from service.render.text import printable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

INK, GREY, CONCRETE, COMPRESSED = "#1c2430", "#7b8594", "#eceef1", "#c3d6ea"
BLUE, RED, GREEN = "#1f5c99", "#b3261e", "#1e7a46"

_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "rc-sections",
    "font.size": 8.5,
    "mathtext.default": "regular",
    "text.color": INK,
    "axes.edgecolor": GREY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "grid.color": "#e3e6ea",
    "legend.frameon": False,
}
# Matplotlib's settings are global, and its fonts are not safe to share between threads.
_LOCK = threading.Lock()
# The viewer's fonts draw the text, so a glyph that Matplotlib's lack does no harm.
warnings.filterwarnings("ignore", "Glyph .* missing from")


def _clip(text: str, length: int) -> str:
    return printable(text if len(text) <= length else text[: length - 1] + "…")


def label(axes: "Axes", text: str, at: tuple[float, float], colour: str) -> None:
    """Users' text beside a point, on the side of the middle. A dollar sign in it stays a dollar sign."""
    leftward = at[0] > sum(axes.get_xlim()) / 2
    axes.annotate(
        _clip(text, 28),
        at,
        xytext=(-6 if leftward else 6, 5),
        textcoords="offset points",
        ha="right" if leftward else "left",
        bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1},
        color=colour,
        fontsize=7.5,
        parse_math=False,
    )


def heading(title: str | None, subject: str) -> str:
    return f"{_clip(title, 45)}: {subject}" if title else subject


def figure(title: str, subtitle: str, draw: Callable[["Axes"], None], height: float = 4.8) -> str:
    """An SVG document, 7.2 inches wide. The same drawing always gives the same text."""
    with _LOCK:
        import matplotlib
        from matplotlib.figure import Figure

        with matplotlib.rc_context(_STYLE):
            sheet = Figure(figsize=(7.2, height))
            sheet.set_layout_engine("constrained", rect=(0, 0, 1, 1 - 0.52 / height))
            sheet.text(0.012, 1 - 0.22 / height, _clip(title, 80), fontsize=10.5, weight="bold", parse_math=False)
            sheet.text(0.012, 1 - 0.42 / height, _clip(subtitle, 118), color="#4a5565", parse_math=False)
            draw(sheet.add_subplot())
            text = io.StringIO()
            sheet.savefig(text, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    document = text.getvalue()
    return document[document.index("<svg") :]
