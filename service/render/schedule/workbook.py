"""A schedule as an xlsx workbook. Every text is stored as text, so that none becomes a formula, a number or a date."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from service.render.schedule.rows import (
    FAILED,
    NOT_CHECKED,
    PARTLY,
    count_in_words,
    extra_row,
    result_of,
    row_of,
    verdict_of,
    worst_first,
)
from service.render.text import printable
from service.wire.base import Json

Columns = dict[str, tuple[str, int]]
"""For each field, its header and its width."""

_MEMBERS: Columns = {
    "id": ("Id", 26),
    "title": ("Title", 22),
    "group": ("Group", 24),
    "member": ("Kind", 9),
    "result": ("Result", 21),
    "utilisation": ("Utilisation", 13),
    "check": ("Governing check", 19),
    "clause": ("Clause", 11),
    "load": ("Load", 26),
    "fails": ("Fails", 22),
    "not_checked": ("Not checked", 26),
    "cage": ("Designed cage", 48),
    "mass_kg_per_m": ("Steel [kg/m]", 14),
    "load_count": ("Loads", 9),
    "problem": ("Problem", 80),
}
_CHECKS: Columns = {
    "id": ("Id", 26),
    "title": ("Title", 22),
    "name": ("Check", 22),
    "face": ("Face", 9),
    "clause": ("Clause", 13),
    "load": ("Load", 26),
    "value": ("Value", 11),
    "bound": ("Limit is", 10),
    "limit": ("Limit", 11),
    "unit": ("Unit", 8),
    "utilisation": ("Utilisation", 13),
    "result": ("Result", 10),
    "reason": ("Reason", 80),
}
_SUMMARY: Columns = {"subject": ("Subject", 30), "text": ("Text", 160)}
_FILLS = {NOT_CHECKED: "F6D5D2", FAILED: "F6D5D2", PARTLY: "FBEBC8"}
_LONGEST_CELL = 32_000
_is_plain = re.compile(r"(?!.*_x)[\w(][\w ().,@/-]{0,200}").fullmatch
"""Text that openpyxl stores as text by itself, which is much quicker."""


def _cell(sheet: Any, name: str, value: object, passed: bool) -> Any:
    if value in (None, ""):
        return None
    if isinstance(value, float) and name == "utilisation":
        # A value that fails never reads as 1.000.
        cell = WriteOnlyCell(sheet, value)
        cell.number_format = "0.0000000" if not passed and 1 < value < 1.001 else "0.000"
        return cell
    if isinstance(value, int | float) and name not in ("id", "group", "load"):
        return float(f"{value:.6g}")
    if isinstance(value, str) and value not in _FILLS and _is_plain(value):
        return value
    # A spreadsheet reads _x0041_ as the character with that code.
    cell = WriteOnlyCell(sheet, re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", printable(value)[:_LONGEST_CELL]))
    cell.data_type = "s"
    if name == "result" and value in _FILLS:
        cell.fill = PatternFill("solid", fgColor=_FILLS[str(value)])
    return cell


def _sheet(book: Workbook, title: str, columns: Columns, rows: Iterable[Json], *, filtered: bool = True) -> None:
    sheet: Any = book.create_sheet(title)
    sheet.freeze_panes, headers = "B2", [WriteOnlyCell(sheet, header) for header, _ in columns.values()]
    for place, (header, (_, width)) in enumerate(zip(headers, columns.values(), strict=True), 1):
        header.font, sheet.column_dimensions[get_column_letter(place)].width = Font(bold=True), width
    sheet.append(headers)
    count = 1
    for row in rows:
        sheet.append([_cell(sheet, name, row.get(name), row.get("passed", True)) for name in columns])
        count += 1
    if filtered:
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{count}"


def _checks(members: Sequence[Json]) -> Iterator[Json]:
    for member in members:
        for check in member.get("checks", ()):
            result = result_of(check | {"complete": True})
            yield check | {"id": member["id"], "title": member.get("title"), "result": result}


def _summary(title: str | None, answer: Json) -> Iterator[tuple[str, object]]:
    yield "Title", title
    yield "Verdict", verdict_of(answer)
    yield "Members", count_in_words(answer)
    yield "Greatest utilisation", answer["utilisation"]
    yield "Governing member", None if answer["governing_member"] is None else str(answer["governing_member"])
    yield "Standard", f"EN 1992-1-1:{answer['basis']['edition']}, by rc-sections {answer['basis']['service_version']}"
    for item in answer["not_checked"]:
        yield (
            f"Not checked: {item['name']}",
            item["reason"] + f" Members: {len(item['members'])}." * bool(item["members"]),
        )
    for warning in answer["warnings"]:
        yield f"Note: {warning['code']}", warning["message"]


def workbook(title: str | None, answer: Json) -> bytes:
    book, members = Workbook(write_only=True), [answer["members"][i] for i in worst_first(answer["members"])]
    _sheet(book, "Members", _MEMBERS, [*map(extra_row, answer.get("extra_rows", ())), *map(row_of, members)])
    _sheet(book, "Checks", _CHECKS, _checks(members))
    lines = ({"subject": subject, "text": text} for subject, text in _summary(title, answer))
    _sheet(book, "Summary", _SUMMARY, lines, filtered=False)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()
