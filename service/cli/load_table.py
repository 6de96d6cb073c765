"""Loads from a force table, as analysis programs and spreadsheets save them."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from service.cli.cells import Cell, Grid, Row, TableError, read_grids
from service.cli.headers import FIELDS, FORCES, is_unit, looks_like_bending, meaning, split_header, squeeze, unit_factor
from service.cli.numbers import Notation
from service.schemas.base import Json

_HEADER_WITHIN = 50
_WORDS = {"quasipermanent": "quasi_permanent", "longterm": "long", "shortterm": "short"}


@dataclass(frozen=True, slots=True)
class TableOptions:
    """The flags, as they were typed."""

    columns: list[str]
    units: list[str]
    flips: list[str]
    decimal: str | None = None
    sheet: str | None = None


@dataclass(frozen=True, slots=True)
class LoadTable:
    loads: list[Json]
    rows: list[int]
    """Where each load stands in the file."""
    account: list[str]
    """Which columns were used, and which were left."""


def _pairs(flag: str, values: list[str], known: Collection[str]) -> dict[str, str]:
    pairs = {}
    for value in values:
        name, _, given = value.partition("=")
        name = name.strip().lower().removesuffix("_knm").removesuffix("_kn")
        if name not in known or bool(given.strip()) == (flag == "--flip"):
            form = "NAME" if flag == "--flip" else "NAME=VALUE"
            raise TableError(f"{flag} {value}: write {form}, where NAME is one of {', '.join(known)}.")
        pairs[name] = given.strip()
    return pairs


def _columns(cells: list[Cell], known: list[str], mapped: dict[str, str]) -> dict[str, list[int]]:
    """The columns that could hold each quantity, if these cells are the header."""
    found: dict[str, list[int]] = {}
    for i, cell in enumerate(cells):
        spellings = squeeze(str(cell)), squeeze(split_header(str(cell))[0])
        chosen = next((quantity for quantity, name in mapped.items() if squeeze(name) in spellings), None)
        guessed = meaning(str(cell), known)
        if quantity := chosen or (guessed if guessed not in mapped else None):
            found.setdefault(quantity, []).append(i)
    return found


def _find_header(grids: list[Grid], known: list[str], mapped: dict[str, str]) -> tuple[Grid, int]:
    """The row that names the most quantities, among those that name a force."""
    candidates = [
        (len(found), grid, place)
        for grid in grids
        for place, (_, cells) in enumerate(grid.rows[:_HEADER_WITHIN])
        if not (found := _columns(cells, known, mapped)).keys().isdisjoint(FORCES)
    ]
    if not candidates:
        forces = ", ".join(name.capitalize() for name in known if name in FORCES)
        raise TableError(
            f"No row names a force ({forces}). Give the table a header, or map its names, as in --column n=P."
        )
    if len(sheets := dict.fromkeys(grid.sheet for _, grid, _ in candidates if grid.sheet)) > 1:
        raise TableError(f"Several sheets hold forces: {', '.join(sheets)}. Choose one with --sheet.")
    return max(candidates, key=lambda candidate: candidate[0])[1:]


def _cell(cells: list[Cell], column: int) -> Cell:
    return cells[column] if column < len(cells) else ""


def _place(row: int, column: int, header: list[Cell]) -> str:
    return f'Row {row}, column {column + 1} ("{header[column]}")'


def _factor(quantity: str, stated: list[str], flag: str | None, place: str) -> tuple[float, str]:
    """From the units in the header, in the units row and in a flag, which must agree."""
    usual = "kNm" if quantity in ("my", "mz") else "kN"
    units = [flag, *(unit for unit in stated if unit_factor(quantity, unit))] if flag else stated
    if not units:
        raise TableError(f"{place}: it has no unit. Add [{usual}] to the header, or give --unit {quantity}={usual}.")
    factors = [factor for unit in units if (factor := unit_factor(quantity, unit))]
    if len(factors) < len(units):
        cure = f"Use N, kN or MN (times m, cm or mm for a moment), or name it, as in --unit {quantity}={usual}."
        raise TableError(f"{place}: {' or '.join(units)} is no known unit of {quantity.capitalize()}. {cure}")
    if len(set(factors)) > 1:
        raise TableError(f"{place}: the units {' and '.join(units)} disagree. Keep one.")
    return factors[0], units[0].strip("[]() ")


def _choose(found: dict[str, list[int]], mapped: dict[str, str], header: Row) -> dict[str, int]:
    for quantity, name in mapped.items():
        if quantity not in found:
            raise TableError(f'Row {header[0]} has no column "{name}". It has: {", ".join(map(str, header[1]))}.')
    for quantity, columns in found.items():
        if len(columns) > 1 and quantity != "id":
            other = _place(header[0], columns[1], header[1])
            raise TableError(f"{other}: column {columns[0] + 1} holds the same. Choose with --column {quantity}=NAME.")
    return {quantity: columns[0] for quantity, columns in found.items()}


def _label(quantity: str, cell: Cell) -> str:
    text = cell if isinstance(cell, str) else f"{cell:.15g}"
    return text if quantity == "id" else _WORDS.get(squeeze(text), squeeze(text))


def _is_comment(cells: list[Cell], forces: Collection[int]) -> bool:
    return str(cells[0]).startswith("#") and not any(_cell(cells, column) != "" for column in forces if column > 0)


def read_loads(path: Path, fields: Collection[str], options: TableOptions) -> LoadTable:
    """`fields` are those of the operation's loads."""
    known = [quantity for quantity, field in FIELDS.items() if field in fields]
    mapped = _pairs("--column", options.columns, known)
    units, flips = (
        _pairs(flag, given, [q for q in known if q in FORCES])
        for flag, given in (("--unit", options.units), ("--flip", options.flips))
    )
    mark = {"point": ".", "comma": ",", ".": ".", ",": ",", None: None}.get(options.decimal, "")
    if mark == "":
        raise TableError("--decimal takes point or comma.")
    grid, place = _find_header(read_grids(path, options.sheet), known, mapped)
    (header_row, header), rows = grid.rows[place], grid.rows[place + 1 :]
    columns = _choose(_columns(header, known, mapped), mapped, grid.rows[place])
    forces = {quantity: column for quantity, column in columns.items() if quantity in FORCES}
    if missing := (units.keys() | flips.keys()) - forces.keys():
        raise TableError(
            f"A flag names {min(missing)}, but no column holds it. Map one with --column {min(missing)}=NAME."
        )
    unit_row = (
        rows[0][1]
        if rows and any(is_unit(str(cell)) for column in forces.values() if (cell := _cell(rows[0][1], column)))
        else []
    )
    rows = [row for row in rows if row[1] not in (header, unit_row) and not _is_comment(row[1], forces.values())]
    if not rows:
        raise TableError(f"No loads follow the header in row {header_row}.")

    factors, used = {}, []
    for quantity, column in columns.items():
        how = ""
        if quantity in forces:
            stated = [unit for unit in (split_header(str(header[column]))[1], str(_cell(unit_row, column))) if unit]
            factor, unit = _factor(quantity, stated, units.get(quantity), _place(header_row, column, header))
            factors[quantity] = -factor if quantity in flips else factor
            how = f" (from {unit}{', sign reversed' * (quantity in flips)})"
        used.append(f'"{header[column]}" as {FIELDS[quantity]}{how}')

    notation = Notation.of(
        (_cell(cells, column) for _, cells in rows for column in forces.values()), grid.delimiter, mark
    )
    loads, width = [], max(i for i, cell in enumerate(header) if cell != "") + 1
    for number, cells in rows:
        if grid.delimiter and any(cell != "" for cell in cells[width:]):
            raise TableError(
                f"Row {number}, column {width + 1}: it has no header. Quote cells that hold the delimiter."
            )
        load: Json = {}
        for quantity, column in columns.items():
            try:
                if quantity in forces:
                    load[FIELDS[quantity]] = (
                        float(f"{notation.read(_cell(cells, column)) * factors[quantity]:.15g}") + 0.0
                    )
                elif _cell(cells, column) != "":
                    load[quantity] = _label(quantity, cells[column])
            except TableError as error:
                raise TableError(f"{_place(number, column, header)}: {error}") from None
        if squeeze(load.get("id", "")) in ("total", "sum") and number == rows[-1][0]:
            raise TableError(f"{_place(number, columns['id'], header)}: this looks like a total. Remove or rename it.")
        loads.append(load)

    left = [str(cell) for i, cell in enumerate(header) if cell != "" and i not in columns.values()]
    account = [f"Read {len(loads)} loads. Used: {', '.join(used)}. Left: {', '.join(left) or 'nothing'}."]
    if grid.encoding == "cp1252":
        account.append("The file is not UTF-8 and was read as Windows-1252. If names look wrong, save it as UTF-8.")
    if absent := [FIELDS[quantity] for quantity in known if quantity in FORCES and quantity not in forces]:
        account.append(f"No column for {', '.join(absent)}: taken as 0.")
    if doubtful := [name for name in left if looks_like_bending(name)]:
        account.append(f"Warning: {', '.join(doubtful)} may hold forces that were not checked. Map them with --column.")
    return LoadTable(loads, [number for number, _ in rows], account)
