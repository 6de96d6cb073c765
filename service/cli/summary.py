"""An answer as tables for a terminal."""

from collections.abc import Iterator, Sequence
from typing import Any

from rich import box
from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from service.render.text import printable, utilisation
from service.running.tasks import passed
from service.wire.base import Json

_MOST_ROWS = 100
_OF_A_CAGE = ("cover_mm", "mass_kg_per_m", "merits")
_COLUMNS = {
    "verification": ("id", "m_rd_knm", "state.field", "state.x_mm", "utilisation", "passed"),
    "design": ("id", "as_bottom_mm2", "as_top_mm2", "as_total_mm2", "state.field", "feasible"),
    "cracked-analysis": ("id", "x_mm", "sigma_c_mpa", "sigma_s_mpa", "crack.wk_mm", "utilisation", "passed"),
    "shear": ("id", "v_rd_c_kn", "v_rd_kn", "asw_required_mm2_per_m", "utilisation", "passed", "chord_passed"),
    "tie-cracking": ("id", "cracked", "sigma_s_mpa", "crack_width_mm", "total_crack_width_mm", "passed"),
    "check": ("id", "bending.my_knm", "bending.mz_knm", "carried_by", "service.crack.wk_mm", "utilisation", "passed"),
    "loads": ("member", "id", "combination", "n_kn", "my_knm", "mz_knm", "vy_kn", "vz_kn", "t_knm"),
    "tables": ("sheet", "program", "rows", "absent"),
    "checks": ("name", "face", "clause", "load", "value", "limit", "unit", "utilisation", "passed"),
    "detailing": ("name", "face", "clause", "value", "limit", "unit", "passed"),
    "proposals": ("description", "as_total_mm2", *_OF_A_CAGE, "utilisation", "diameter_mm", "spacing_mm", "legs"),
}
_HIDDEN = {
    "basis",
    "warnings",
    "state",
    "governing_index",
    "governing_indices",
    "reference_point_mm",
    "outline_mm",
    "holes_mm",
    "curves",
    "governing_cases",
    "not_checked",
    "load_index",
}


def _find(row: Json, path: str) -> Any:
    value: Any = row
    for name in path.split("."):
        value = value.get(name) if isinstance(value, dict) else None
    return value


def _text(value: object, name: str = "", row: Json | None = None) -> Text:
    if isinstance(value, bool):
        judged = name.endswith(("passed", "feasible"))
        return Text(
            "yes" if value else "NO" if judged else "no", style=("green" if value else "bold red") if judged else ""
        )
    if name == "utilisation" and isinstance(value, float):
        return Text(utilisation(value, passed(row or {})))
    if isinstance(value, float):
        return Text(f"{value:.1f}" if 100 <= abs(value) < 1e7 else f"{value:.4g}")
    if isinstance(value, list):
        return Text(f"{len(value)} items") if len(value) > 12 else Text(", ").join(map(_text, value))
    return Text("–" if value is None else printable(value))


def _table(title: str, rows: Sequence[Json], columns: Sequence[str] | None = None) -> Table:
    caption = None
    if len(rows) > _MOST_ROWS:
        caption = f"{_MOST_ROWS} of {len(rows)} rows, the worst first. --format csv or json gives all."
        rows = sorted(rows, key=lambda row: (passed(row), -(row.get("utilisation") or row.get("as_total_mm2") or 0)))[
            :_MOST_ROWS
        ]
    names = [name for name in columns or rows[0] if any(_find(row, name) is not None for row in rows)]
    table = Table(
        title=title, title_justify="left", caption=caption, caption_justify="left", box=box.SIMPLE_HEAD, pad_edge=False
    )
    for i, name in enumerate(names):
        table.add_column(
            name.rpartition(".")[2], justify="right" if i and name != "problem" else "left", overflow="fold"
        )
    for row in rows:
        table.add_row(*(_text(_find(row, name), name, row) for name in names))
    return table


def _scalars(values: Json, prefix: str = "") -> Iterator[tuple[str, Text]]:
    for name, value in values.items():
        if name in _HIDDEN or (isinstance(value, list) and (not value or isinstance(value[0], dict))):
            continue
        if isinstance(value, dict):
            yield from _scalars(value, f"{prefix}{name}.")
        else:
            yield prefix + name, _text(value, name, values)


def _job_row(job: Json) -> Json:
    result = job.get("result", {})
    outcome = {"utilisation": result.get("utilisation"), "as_total_mm2": _find(result, "envelope.as_total_mm2")}
    if "not_checked" in result and result.get("proposals"):
        outcome |= {name: result["proposals"][0][name] for name in ("utilisation", "description", "mass_kg_per_m")}
    return {
        "id": job["id"],
        **outcome,
        "passed": "result" in job and passed(result),
        "complete": result.get("complete"),
        "problem": _find(job, "problem.detail"),
    }


def summary(operation: str, answer: Json) -> Iterator[RenderableType]:
    for name, rows in answer.items():
        if name not in _HIDDEN and rows and isinstance(rows, list) and isinstance(rows[0], dict):
            if name == "results":
                rows = [
                    (_job_row(row) if operation == "batch" else row) | {"id": i if row["id"] is None else row["id"]}
                    for i, row in enumerate(rows)
                ]
            default = ("id", "utilisation", "passed") if name == "results" and operation != "batch" else None
            columns = (
                ("name", "face", "value", "unit", "clause")
                if name == "limits"
                else _COLUMNS.get(operation if name == "results" else name, default)
            )
            yield _table(name, rows, columns)
    values = Table.grid(padding=(0, 2))
    for name, text in _scalars(answer):
        values.add_row(name, text)
    yield values
    for assumption in answer["basis"].get("assumptions", ()):
        yield Text(f"Assumed: {printable(assumption['message'])}", style="dim")
    for warning in answer["warnings"]:
        yield Text(f"Warning: {printable(warning['message'])}", style="yellow")
    for check in answer.get("checks", ()):
        if "reason" in check:
            yield Text(f"Fails: {check['name']}. {check['reason']}", style="red")
    for item in answer.get("not_checked", ()):
        yield Text(f"Not checked: {item['name']}. {item['reason']}", style="yellow")
    if "passed" in answer or "feasible" in answer:
        words = ("PASSED", "FAILED") if "passed" in answer else ("FEASIBLE", "NOT FEASIBLE")
        if answer.get("feasible", False) is None:
            words = words[0], "CUT SHORT"
        if answer.get("complete") is False or (answer.get("proposals") and answer.get("not_checked")):
            words = f"{words[0]}, not complete", f"{words[1]}, not complete"
        yield Text(words[0], style="bold green") if passed(answer) else Text(words[1], style="bold red")
