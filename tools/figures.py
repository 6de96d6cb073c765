"""Draws the figures of the manual, and writes the reports of the examples."""

import json
import os
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from service.render.canvas import BLUE, COMPRESSED, CONCRETE, INK, figure
from service.running.catalogue import HTML, OPERATIONS, SVG
from service.running.tasks import Task
from service.settings import NO_LIMITS

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FOLDER = Path("docs/figures")


def _axes_and_signs(axes: "Axes") -> None:
    arrow = {"arrowstyle": "-|>", "color": INK, "lw": 1, "shrinkA": 0, "shrinkB": 0}
    panels = (
        ("n_kn > 0 stretches all", None),
        ("my_knm > 0 compresses the top\ndirection 0°", ((-1, 1, 1, -1), (0.5, 0.5, 1.4, 1.4))),
        ("mz_knm > 0 compresses the right\ndirection 90°", ((0.35, 1, 1, 0.35), (-1.4, -1.4, 1.4, 1.4))),
    )
    for i, (caption, zone) in enumerate(panels):
        y, body = 4.4 * i, (-1.4, -1.4, 1.4, 1.4)
        axes.fill([y - 1, y + 1, y + 1, y - 1], body, color=CONCRETE)
        if zone:
            axes.fill([y + at for at in zone[0]], zone[1], color=COMPRESSED)
        axes.fill([y - 1, y + 1, y + 1, y - 1], body, fill=False, edgecolor=INK)
        for name, tip, text in (("y", (y + 1.6, 0), (y + 1.7, -0.08)), ("z", (y, 2), (y + 0.12, 1.9))):
            axes.annotate("", tip, (y, 0), arrowprops=arrow)
            axes.text(*text, name, style="italic", fontsize=10)
        axes.text(y, -1.65, caption, ha="center", va="top", color=BLUE)
    axes.set(xlim=(-1.9, 10.9), ylim=(-2.5, 2.2), aspect="equal")
    axes.set_axis_off()


def _report_pages(report: bytes, target: Path, count: int = 3) -> None:
    """The first printed pages, side by side. It needs Chromium and poppler's pdftoppm."""
    from PIL import Image, ImageOps

    flags = ["--headless", "--disable-gpu", "--disable-background-networking", "--no-pdf-header-footer"]
    flags += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    with TemporaryDirectory() as name:
        folder, chromium = Path(name), os.environ.get("CHROMIUM", "chromium")
        (folder / "report.html").write_bytes(report)
        printing = [chromium, *flags, f"--user-data-dir={name}", "--print-to-pdf=report.pdf", "report.html"]
        for command in (printing, ["pdftoppm", "-r", "72", "-l", str(count), "-png", "report.pdf", "page"]):
            subprocess.run(command, cwd=folder, check=True, capture_output=True)
        pages = [ImageOps.expand(Image.open(page), 1, "#7b8594") for page in sorted(folder.glob("page-*.png"))]
    sheet = Image.new("RGB", ((pages[0].width + 8) * len(pages) - 8, pages[0].height), "white")
    for i, page in enumerate(pages):
        sheet.paste(page, (i * (page.width + 8), 0))
    sheet.quantize(64).save(target, optimize=True)


def main() -> None:
    _FOLDER.mkdir(exist_ok=True)
    subtitle = "Moments are about the gross centroid. The compressed side is shaded."
    (_FOLDER / "axes.svg").write_text(figure("Axes and signs", subtitle, _axes_and_signs, 3.1), encoding="utf-8")
    for operation, name in (("verification", "corner-column"), ("interaction-curve", "round-column")):
        request = json.loads(Path(f"examples/requests/{name}.json").read_bytes())
        (_FOLDER / f"{operation}.svg").write_bytes(Task.of(OPERATIONS[operation], request, NO_LIMITS).document(SVG)[0])
    for name in ("check-pretensioned-beam", "check-jacketed-column"):
        request = json.loads(Path(f"examples/requests/{name}.json").read_bytes())
        report = Task.of(OPERATIONS["check"], request, NO_LIMITS).document(HTML)[0]
        Path(f"examples/reports/{name}.html").write_bytes(report)
    beam = json.loads(Path("examples/requests/check-beam.json").read_bytes())
    _report_pages(Task.of(OPERATIONS["check"], beam, NO_LIMITS).document(HTML)[0], _FOLDER / "report.png")


if __name__ == "__main__":
    main()
