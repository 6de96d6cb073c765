"""Plots of curves."""

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from service.operations.design_chart.request import DesignChartRequest
from service.operations.interaction.request import InteractionContourRequest, InteractionCurveRequest
from service.operations.moment_curvature.request import MomentCurvatureRequest
from service.render.canvas import BLUE, COMPRESSED, GREEN, GREY, INK, RED, figure, heading, label
from service.render.text import load_name, number, utilisation
from service.wire.base import Json
from service.wire.verdict import severity

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_LOADS, _MOST_LABELS = 2000, 6


def _materials(answer: Json) -> str:
    basis = answer["basis"]
    concretes, steels = [basis["concrete"], *basis.get("parts", ())], [basis["steel"], *basis.get("own_steels", ())]
    fcd = " and ".join(dict.fromkeys(f"{one['fcd_mpa']:.1f}" for one in concretes))
    laws = ", ".join(dict.fromkeys(one["law"].replace("_", " ") for one in concretes))
    fyd = " and ".join(dict.fromkeys(f"{one['fyd_mpa']:.0f}" for one in steels))
    tendons = f", f_pd = {basis['prestressing_steel']['fpd_mpa']:.0f} MPa" if "prestressing_steel" in basis else ""
    return f"f_cd = {fcd} MPa ({laws}), f_yd = {fyd} MPa{tendons}"


def _frame(axes: "Axes", across: str, up: str) -> None:
    axes.set(xlabel=across, ylabel=up, axisbelow=True)
    axes.grid()
    axes.axhline(0, color=GREY, lw=0.6)
    axes.axvline(0, color=GREY, lw=0.6)


def _region(axes: "Axes", xs: Sequence[float], ys: Sequence[float]) -> None:
    axes.fill(xs, ys, color=COMPRESSED, alpha=0.45, lw=0)
    axes.plot(xs, ys, color=BLUE, lw=1.4, label="resistance")
    axes.margins(0.1)


def _legend(axes: "Axes") -> None:
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), fontsize=8)


def _loads(
    axes: "Axes", loads: Sequence[Any], answer: Json, place: Callable[[Any], tuple[float, float, bool]], off: str
) -> None:
    """Coloured by their verdict on the whole surface; hollow where they lie off this cut. The worst are named."""
    results = answer.get("results", [])
    order = sorted(range(len(results)), key=lambda i: severity(results[i]), reverse=True)[:_MOST_LOADS]
    for passed, colour, marker, name in ((True, GREEN, "o", "passes"), (False, RED, "X", "fails")):
        for inside in (True, False):
            if spots := [
                place(loads[i])[:2] for i in order if results[i]["passed"] == passed and place(loads[i])[2] == inside
            ]:
                fill, text = colour if inside else "white", name if inside else f"{name}, {off}"
                axes.plot(*zip(*spots, strict=True), marker, color=colour, mfc=fill, ms=5.5, label=text, zorder=4)
    for i in order[:_MOST_LABELS]:
        text = f"{load_name(loads[i].id, i)[:18]} ({utilisation(results[i]['utilisation'], results[i]['passed'])})"
        label(axes, text, place(loads[i])[:2], GREEN if results[i]["passed"] else RED)
    if len(results) > _MOST_LOADS:
        axes.plot([], [], " ", label=f"the {_MOST_LOADS} worst\nof {len(results)} loads")


def interaction_curve(request: InteractionCurveRequest, answer: Json) -> str:
    cos, sin = math.cos(request.direction), math.sin(request.direction)

    def moment(point: Json) -> float:
        return float(point["my_knm"] * cos + point["mz_knm"] * sin)

    def place(load: Any) -> tuple[float, float, bool]:
        return (
            moment(dict(load)),
            load.n_kn,
            abs(load.mz_knm * cos - load.my_knm * sin) <= 0.01 * math.hypot(load.my_knm, load.mz_knm),
        )

    def draw(axes: "Axes") -> None:
        name = {0.0: "$M_y$", 90.0: "$M_z$"}.get(request.direction_deg, f"M at {request.direction_deg:g}° from $M_y$")
        _frame(axes, f"{name} [kNm]", "N [kN], compression upward")
        _region(axes, [moment(point) for point in answer["points"]], [point["n_kn"] for point in answer["points"]])
        for key, marker in (("decompression", "^"), ("balance", "D"), ("pure_bending", "s")):
            if points := [point for point in answer["key_points"] if point["name"] == key]:
                axes.plot(
                    list(map(moment, points)),
                    [p["n_kn"] for p in points],
                    marker,
                    color=BLUE,
                    mfc="white",
                    ms=4.5,
                    label=key.replace("_", " "),
                )
        if (cap := answer.get("compression_cap_kn")) is not None:
            axes.axhline(cap, color=INK, lw=0.8, ls="--", label=f"$e_0$ cap, {number(cap, 0)} kN")
        _loads(axes, request.loads, answer, place, "off this plane")
        axes.invert_yaxis()
        _legend(axes)

    return figure(heading(request.title, "N–M interaction"), _materials(answer), draw)


def interaction_contour(request: InteractionContourRequest, answer: Json) -> str:
    def place(load: Any) -> tuple[float, float, bool]:
        return load.mz_knm, load.my_knm, math.isclose(load.n_kn, request.n_kn, rel_tol=0.01, abs_tol=0.5)

    def draw(axes: "Axes") -> None:
        _frame(axes, "$M_z$ [kNm]", "$M_y$ [kNm]")
        if answer["points"]:
            xs, ys = ([point[name] for point in answer["points"]] for name in ("mz_knm", "my_knm"))
            _region(axes, xs, ys)
            if 1 / 3 < (max(xs) - min(xs)) / max(max(ys) - min(ys), 1e-9) < 3:
                axes.set_aspect("equal", "datalim")
        _loads(axes, request.loads, answer, place, "at another N")
        _legend(axes)

    at = f"N = {number(request.n_kn)} kN" + ("" if answer["points"] else " is not resisted")
    return figure(heading(request.title, "My–Mz interaction"), f"{at}; {_materials(answer)}", draw)


def design_chart(request: DesignChartRequest, answer: Json) -> str:
    def draw(axes: "Axes") -> None:
        _frame(axes, r"$\mu = M/(b\,h^2 f_{cd})$", r"$\nu = N/(b\,h\,f_{cd})$, compression upward")
        for curve in answer["curves"]:
            mus, nus = ([point[name] for point in curve["points"]] for name in ("mu", "nu"))
            axes.plot(mus, nus, color=BLUE, lw=1.1)
            tip = mus.index(max(mus))
            axes.annotate(
                f"{curve['omega']:g}",
                (mus[tip], nus[tip]),
                xytext=(3, 0),
                textcoords="offset points",
                va="center",
                fontsize=7.5,
            )
        axes.minorticks_on()
        axes.grid(which="minor", color="#f1f3f5", lw=0.5)
        axes.set_xlim(left=0)
        axes.invert_yaxis()

    subtitle = f"ω = A_s,tot·f_yd/(b·h·f_cd); d1/h = {request.cover_ratio:g}; {_materials(answer)}"
    return figure(
        heading(request.title, "Design chart for a rectangle with equal steel at two faces"), subtitle, draw, 6.2
    )


def moment_curvature(request: MomentCurvatureRequest, answer: Json) -> str:
    def draw(axes: "Axes") -> None:
        _frame(axes, "curvature κ [1/m]", "M [kNm]")
        curvatures, moments = ([point[name] for point in answer["points"]] for name in ("curvature_per_m", "m_knm"))
        axes.plot(curvatures, moments, color=BLUE, lw=1.5, label="no concrete in tension")
        for name, marker, colour in (("cracking", "^", GREY), ("first_yield", "o", GREEN), ("ultimate", "s", RED)):
            if point := answer[name]:
                values = f"{number(point['m_knm'])} kNm at {number(point['curvature_per_m'], 5)} /m"
                text = f"{name.replace('_', ' ')}: {values}"
                axes.plot(point["curvature_per_m"], point["m_knm"], marker, color=colour, ms=5.5, label=text, zorder=4)
        axes.legend(loc="lower right", frameon=True, framealpha=1, edgecolor="#d5d9df", borderaxespad=1.8)

    laws = _materials(answer) if request.laws == "design" else "nonlinear law on mean values"
    ductility = f"; ductility {answer['curvature_ductility']:.2f}" if answer["curvature_ductility"] else ""
    at = f"N = {number(request.n_kn)} kN" + (
        f", M at {request.direction_deg:g}°" if answer["points"] else " is not carried"
    )
    return figure(heading(request.title, "Moment and curvature"), f"{at}; {laws}{ductility}", draw, 4.2)
