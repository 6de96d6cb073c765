"""CSV that is safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable
from typing import Any

from domain.prepared import until_halted
from service.wire.base import Json


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str) and (
        value.lstrip().startswith(tuple("=+-@＝＋－＠")) or value.startswith(("\t", "\r", "\n"))
    ):
        return "'" + value
    return value


def _flatten(row: Json, prefix: str = "") -> Json:
    """Nested fields become dotted columns, warnings their codes, and checks their utilisations."""
    flat: Json = {}
    for name, value in row.items():
        if isinstance(value, dict):
            flat |= _flatten(value, f"{prefix}{name}.")
        elif name == "warnings":
            flat[name] = " ".join(warning["code"] for warning in value)
        elif name == "checks":
            flat |= {f"checks.{check['name']}": check["utilisation"] for check in value}
        elif not isinstance(value, list):
            flat[prefix + name] = value
    return flat


def _csv(
    rows: Iterable[Json], columns: Iterable[str] = (), last: tuple[str, ...] = (), without: Iterable[str] = ()
) -> str:
    """`columns` come first, and those whose names begin with one of `last` after all others."""
    flat = [_flatten(row) for row in until_halted(rows)]
    names = dict.fromkeys(columns) | dict.fromkeys(name for row in flat for name in row)
    objects = {name.partition(".")[0] for name in names if "." in name}
    header = sorted(
        (name for name in names if name not in {*objects, *without}), key=lambda name: name.startswith(last)
    )
    text = io.StringIO()
    csv.writer(text).writerow(header)
    cells = ([_cell(row.get(name)) for name in header] for row in until_halted(flat))
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(cells)
    # Spreadsheets need the mark to read UTF-8. Plain ASCII goes without, which spares other programs.
    return text.getvalue() if text.getvalue().isascii() else "\ufeff" + text.getvalue()


def csv_of(rows: Iterable[Json], columns: Iterable[str]) -> str:
    return _csv(rows, columns)


def _with_loads(request: Any, answer: Json) -> list[Json]:
    return [dict(load) | result for load, result in zip(until_halted(request.loads), answer["results"], strict=True)]


def results(request: Any, answer: Json) -> str:
    """A row for each load: its forces, then its result."""
    return _csv(_with_loads(request, answer), ["id"], last=("flange_strain",))


def shear(request: Any, answer: Json) -> str:
    """As `results`. Programs may read columns by their place, so those of the chord stand last."""
    rows = [row | {"v_kn": row["v_kn"] or row["vz_kn"]} for row in _with_loads(request, answer)]
    return _csv(rows, ["id"], last=("chord_", "a_l_mm", "my_max_knm", "plain."), without=("vz_kn",))


def check(request: Any, answer: Json) -> str:
    """A row for the verdict, then one for each check, for each that was not made, and for each load."""
    unmade, governing = " ".join(item["name"] for item in answer["not_checked"]), answer["governing"]
    whole = {name: answer[name] for name in ("passed", "complete", "utilisation")}
    rows = [{"row": "verdict", "name": governing["check"], "load": governing["load"], "not_checked": unmade} | whole]
    rows += [{"row": "check"} | check for check in answer["checks"]]
    rows += [{"row": "not_checked"} | item for item in answer["not_checked"]]
    for i, row in enumerate(_with_loads(request, answer)):
        rows.append({"row": "load", "load": row.pop("id"), "load_index": i} | row)
    return _csv(rows, ["row", "name", "load", "passed", "utilisation", "complete", "not_checked", "reason"])


def cages(request: Any, answer: Json) -> str:
    """A row for the verdict, then one for each proposal, or for the obstacle and the cage of a larger section."""
    unmade = " ".join(item["name"] for item in answer["not_checked"])
    rows = [{"row": "verdict", "feasible": answer["feasible"], "not_checked": unmade, "warnings": answer["warnings"]}]
    rows += [{"row": "proposal"} | cage | {"merits": " ".join(cage["merits"])} for cage in answer["proposals"]]
    if "obstacle" in answer:
        rows.append({"row": "obstacle"} | answer["obstacle"])
    if least := answer.get("least_size"):
        rows.append({"row": "least_size", "shape": least["shape"]} | least["proposal"])
    return _csv(rows, ["row", "feasible", "description", "mass_kg_per_m", "utilisation"])


def design(request: Any, answer: Json) -> str:
    """As `results`, with the envelope last."""
    rows = [{"row": "load"} | row for row in _with_loads(request, answer)]
    return _csv([*rows, {"row": "envelope"} | answer["envelope"]], ["id", "row"])


def cracked_analysis(request: Any, answer: Json) -> str:
    """As `results`; with no loads, the cracked section."""
    return (
        results(request, answer)
        if request.loads
        else _csv({"bending": side} | (answer[side] or {}) for side in ("sagging", "hogging"))
    )


def points(request: Any, answer: Json) -> str:
    return _csv(answer["points"])


def vertices(request: Any, answer: Json) -> str:
    return _csv(dict(zip(("n_kn", "my_knm", "mz_knm"), vertex, strict=True)) for vertex in answer["vertices"])


def bars(request: Any, answer: Json) -> str:
    return _csv(answer["bars"])


def design_chart(request: Any, answer: Json) -> str:
    """The curves' points, then the rows of the table."""
    curves = [
        {"part": "curve", "omega": curve["omega"]} | point for curve in answer["curves"] for point in curve["points"]
    ]
    return _csv(curves + [{"part": "table"} | row for row in answer["table"]])
