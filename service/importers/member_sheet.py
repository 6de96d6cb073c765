"""Members as the rows of a CSV or xlsx sheet. A bad cell spoils its own member alone."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from typing import Any, NamedTuple

from service.importers.cells import Cell, Grid, Row, TableError, listed, text_grid
from service.importers.limits import Meter
from service.importers.numbers import Notation, is_broken, is_number
from service.importers.search import grids_of
from service.wire.base import Json

_TEXTS = {"id": "id", "title": "title", "group": "group", "member": "member"}
_TEXTS |= {"concrete": "section.concrete.grade", "steel": "section.steel.grade", "system": "span.system"}
_NUMBERS = {name: f"section.shape.{name}" for name in ("width_mm", "height_mm", "diameter_mm")}
_NUMBERS |= {
    "cover_mm": "section.cover_mm",
    "legs": "links.legs",
    "legs_y": "links.legs_y",
    "span_mm": "span.length_mm",
}
_NUMBERS |= {name: f"slenderness.{name}" for name in ("effective_length_y_mm", "effective_length_z_mm")}
_LISTS = {"labels": "labels", "exposure": "durability.exposure"}
_BARS = ("bottom", "top", "side", "bars")
_KNOWN = (*_TEXTS, *_NUMBERS, *_LISTS, *_BARS, "links", "section")

_SIZE, _MARK = r"(\d{1,4}(?:\.\d+)?)", r"[øØ⌀φΦ∅dDhHtT]"
_COUNTED = re.compile(rf"(\d{{1,4}})(?:[x×](\d{{1,4}}))?{_MARK}{_SIZE}")
_SPACED = re.compile(rf"{_MARK}?{_SIZE}[/@]{_SIZE}")
_FORMS = {"side": "1Ø12", "bars": "3x4Ø20 round a rectangle, or 8Ø20 round a circle", "links": "Ø10/150, or none"}


class MemberSheet(NamedTuple):
    members: list[Json]
    faults: dict[int, str]
    """By the member's index."""


def _unreadable(name: str, text: str) -> TableError:
    return TableError(f'"{text[:40]}" can\'t be read. Write it as {_FORMS.get(name, "4Ø20, 4Ø20 + 2Ø16 or Ø12/150")}.')


def _bars(name: str, text: str) -> Iterator[Json]:
    for part in "".join(text.split()).split("+"):
        counted, spaced = _COUNTED.fullmatch(part), _SPACED.fullmatch(part)
        if spaced and name in ("bottom", "top"):
            yield {"type": "row", "face": name, "diameter_mm": float(spaced[1]), "spacing_mm": float(spaced[2])}
        elif not counted or (counted[2] and name != "bars"):
            raise _unreadable(name, text)
        elif counted[2]:
            counts = {"count_y": int(counted[1]), "count_z": int(counted[2])}
            yield {"type": "perimeter", **counts, "diameter_mm": float(counted[3])}
        else:
            kind = {"side": {"type": "side"}, "bars": {"type": "ring"}}.get(name, {"type": "row", "face": name})
            yield {**kind, "count": int(counted[1]), "diameter_mm": float(counted[3])}


def _links(text: str) -> Json:
    if text.casefold() == "none":
        return {"links.type": "none"}
    if not (spaced := _SPACED.fullmatch("".join(text.split()))):
        raise _unreadable("links", text)
    return {"links.type": "given", "links.diameter_mm": float(spaced[1]), "links.spacing_mm": float(spaced[2])}


def _fields(name: str, cell: Cell, text: str, notation: Notation) -> Json:
    """By their paths in the member."""
    if is_broken(cell):
        raise TableError("its formula gives no value. Mend it, and save again.")
    if name in _TEXTS:
        return {_TEXTS[name]: text.lower() if name in ("member", "system") else text}
    if name in _NUMBERS:
        return {_NUMBERS[name]: notation.read(cell)}
    if name in _LISTS:
        return {_LISTS[name]: [part.strip() for part in re.split("[,;]", text) if part.strip()]}
    if name == "links":
        return _links(text)
    return {name: notation.read(cell) if is_number(cell) else {"true": True, "false": False}.get(text.lower(), text)}


def _put(member: Json, path: str, value: object) -> None:
    *holders, last = path.split(".")
    node: Any = member
    for holder in holders:
        if not isinstance(node := node.setdefault(holder, {}), dict):
            break
    if not isinstance(node, dict) or last in node:
        raise TableError(f"another column gives {path} too. Keep one.")
    node[last] = value


def _member(row: Row, names: dict[int, str], notation: Notation) -> tuple[Json, str | None]:
    """And its first fault."""
    member, bars, faults = Json(), [], []
    for column, cell in row.cells.items():
        try:
            if (name := names.get(column)) is None:
                raise TableError("it has no header. Quote cells that hold the delimiter.")
            if name in _BARS:
                bars += list(_bars(name, row.text(column)))
            elif name != "section" and not name.startswith("#"):
                for path, value in _fields(name, cell, row.text(column), notation).items():
                    _put(member, path, value)
        except TableError as error:
            faults.append(f'Row {row.number}, column {column + 1} ("{names.get(column, "")}"): {error}')
    if bars:
        member.setdefault("section", {})["reinforcement"] = bars
    if isinstance(shape := member.get("section", {}).get("shape"), dict):
        shape.setdefault("type", "circle" if "diameter_mm" in shape else "rectangle")
    return member, faults[0] if faults else None


def _names(header: Row) -> dict[int, str]:
    names = {column: "_".join(re.findall(r"[\w.#]+", header.text(column).lower())) for column in header.cells}
    for column, name in names.items():
        place = f'Row {header.number}, column {column + 1} ("{header.text(column)[:60]}")'
        if name not in _KNOWN and "." not in name and not name.startswith("#"):
            raise TableError(
                f"{place}: it is no field of a member. Did you mean {get_close_matches(name, _KNOWN, 1, 0)[0]}? Give "
                "other fields by their path, as in slenderness.braced. A header that begins with # is left out."
            )
        if list(names.values()).count(name) > 1 and not name.startswith("#"):
            raise TableError(f"{place}: another column has the same name. Keep one.")
    return names


def _find(data: bytes) -> tuple[Grid, int]:
    """The sheet or the delimiter under which some row has a cell `id`, and that row's place."""
    found = []
    for grid in grids_of(data, None, Meter(), 20):
        heads = (i for i, row in enumerate(grid.rows[:20]) if "id" in (row.text(c).lower() for c in row.cells))
        found += [(grid, place) for place in list(heads)[:1]]
    found = [pair for pair in found if (pair[0].sheet or "").lower() == "members"] or found
    if not found:
        raise TableError(
            "No row has a header `id`. Give each member a row, under headers such as id, member, width_mm."
        )
    if len(sheets := [grid.sheet for grid, _ in found if grid.sheet]) > 1:
        raise TableError(f"Several sheets may hold members: {listed(sheets)}. Call the right one Members.")
    grid, place = max(found, key=lambda pair: len(pair[0].rows[pair[1]].cells))
    if grid.delimiter and grid.encoding:
        grid = text_grid(data, grid.delimiter, grid.encoding, Meter())
    if grid.open_quote or grid.wrapped:
        number = grid.open_quote or min(grid.wrapped)
        raise TableError(f"Row {number}: a quotation mark opens and does not close in its line. Close or remove it.")
    return grid, place


def read_members(data: bytes) -> MemberSheet:
    """The first row that names a section and gives some of it defines it. Others with that name need not repeat it."""
    grid, place = _find(data)
    names, rows = _names(grid.rows[place]), grid.rows[place + 1 :]
    numeric = [column for column, name in names.items() if name in _NUMBERS or "." in name]
    notation = Notation.of((row.cell(column) for row in rows for column in numeric), grid.delimiter, None)
    named = next((column for column, name in names.items() if name == "section"), -1)
    sheet, sections = MemberSheet([], {}), dict[str, tuple[Json, int, bool]]()
    for index, row in enumerate(rows):
        member, fault = _member(row, names, notation)
        sheet.members.append(member)
        if fault:
            sheet.faults[index] = fault
        if row.text(named) and "section" in member:
            sections.setdefault(row.text(named), (member["section"], row.number, fault is None))
    for index, (row, member) in enumerate(zip(rows, sheet.members, strict=True)):
        if (name := row.text(named)) not in sections:
            member |= {"section": name} if name else {}
            continue
        section, number, sound = sections[name]
        if not sound or any(section.get(field) != value for field, value in member.get("section", {}).items()):
            why = "has other values. Give one of them another name" if sound else "has a fault"
            sheet.faults.setdefault(index, f'Row {row.number}: in row {number} the section "{name[:60]}" {why}.')
        member["section"] = section
    if not rows:
        raise TableError("No members follow the header.")
    return sheet
