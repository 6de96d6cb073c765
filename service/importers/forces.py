"""A force table in our axes, signs and units, whatever it will be used for."""

import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from service.importers.cells import Row, TableError
from service.importers.columns import Layout, lay_out
from service.importers.ends import unproven_ends
from service.importers.envelopes import Envelope, find_envelopes
from service.importers.header import Column, Header
from service.importers.names import FORCES, MEMBER_MOMENTS, flag_name, is_moment
from service.importers.notes import hold_unit, notes_of, units_named
from service.importers.numbers import Notation, is_number
from service.importers.options import Flags, TableOptions
from service.importers.programs import Program, recognise
from service.importers.rows import Site, load_rows, sites_of, station_column
from service.importers.search import find_header
from service.importers.signs import hold_signs
from service.importers.strays import refuse_strays
from service.importers.units import METRES, Unit, parse_unit, settle_unit, squeeze


@dataclass(frozen=True, slots=True)
class ForceRow:
    source: Row
    forces: dict[str, float]
    """In kN and kNm, by the names of `QUANTITIES`. A force with no column, or with a fault, is absent."""
    member: str | None
    station_mm: float | None
    case: str | None


@dataclass(frozen=True, slots=True)
class ForceTable:
    header: Header
    layout: Layout
    program: Program | None
    rows: list[ForceRow]
    units: dict[str, tuple[Unit, str]]
    """Of each force that was read: its unit in the table, and how that is spelled."""
    faults: dict[str, str]
    """Why a force's column can't be read. That stops only a check on which the force bears."""
    envelopes: list[Envelope]
    totals: list[Row]
    """Rows that sum up the others, and are no loads."""
    other_sheets: list[str]
    mz_sign_open: bool
    """Whether there is an Mz whose sign neither the program nor a flag settles."""
    unproven_ends: list[str]
    """Members whose start is known only by the order of rows that may have been sorted."""


def _unit(quantity: str, column: Column, header: Header, flags: Flags, notes: list[str]) -> tuple[Unit, str]:
    moment = is_moment(quantity)
    grouped = [text for text in column.group_units if (unit := parse_unit(text)) is None or unit.is_moment == moment]
    stated = list(column.units) or grouped
    flag = flags.units.get(quantity)
    if not stated and flag is None:
        flag = flags.units.get(MEMBER_MOMENTS.get(quantity, quantity))
    return settle_unit(flag_name(quantity), moment, stated, flag, units_named(header, notes) if flag else [])


@contextmanager
def _at(column: Column) -> Iterator[None]:
    """Names the column in a refusal."""
    try:
        yield
    except TableError as error:
        raise TableError(f"{column.place()}: {error}") from None


def _value(row: Row, column: Column, notation: Notation, factor: float) -> float:
    try:
        value = notation.read(row.cell(column.index)) * factor
        if not math.isfinite(value):
            raise TableError("the number is too large.")
    except TableError as error:
        raise TableError(f"{column.place(row.number)}: {error}") from None
    return float(f"{value:.15g}") + 0.0


def _hold_totals(totals: list[Row], column: Column, notation: Notation, factor: float, values: list[float]) -> None:
    """A total may be left only because the rows that it comes from are checked."""
    least, greatest = min(values, default=0.0), max(values, default=0.0)
    for row in totals:
        if is_number(row.cell(column.index)) and not least <= _value(row, column, notation, factor) <= greatest:
            raise TableError(
                f"{column.place(row.number)}: this total lies beyond every row of forces, so rows are missing. "
                "Export the table with its extremes."
            )


def _station_mm(site: Site, column: Column | None, notation: Notation) -> float | None:
    if column and (metres := METRES.get(squeeze(column.unit or ""))):
        with suppress(TableError):
            return round(notation.read(site.row.cell(column.index)) * metres * 1000, 6)
    return None


def read_forces(data: bytes, options: TableOptions, wanted: Collection[str] = FORCES) -> ForceTable:
    """From the bytes of a CSV, TSV or xlsx file. A workbook's sheet is the one that holds some of `wanted`."""
    flags = Flags.of(options)
    header, other_sheets = find_header(data, options.sheet, flags, wanted)
    program = recognise(header)
    layout = lay_out(header, program, flags)
    rows, totals = load_rows(header, layout, program)
    refuse_strays(header, layout, rows)
    sites = sites_of(header, rows, program)
    notes = notes_of(header, rows + totals)
    end_forces = program is not None and program.end_forces
    cells = (row.cell(column.index) for row in rows for column in layout.forces.values())
    notation = Notation.of(cells, header.grid.delimiter, flags.decimal_mark)

    units, values, faults = {}, {}, {}
    for quantity, column in layout.forces.items():
        try:
            with _at(column):
                unit, spelling = _unit(quantity, column, header, flags, notes)
                hold_unit(unit, spelling, column.index, rows, notes)
            factor = -unit.factor if quantity in layout.reversed else unit.factor
            far_factor = -factor if quantity in layout.of_program else factor
            read = {
                place: _value(site.row, column, notation, far_factor if site.far_end else factor)
                for place, site in enumerate(sites)
                if quantity in FORCES or column.index in site.row.cells
            }
            _hold_totals(totals, column, notation, factor, list(read.values()))
            if not end_forces:
                as_written = [(rows[place], value / factor) for place, value in read.items()]
                with _at(column):
                    hold_signs(header, layout, notes, quantity, as_written)
            units[quantity], values[quantity] = (unit, spelling), read
        except TableError as error:
            faults[quantity] = str(error)

    station = station_column(header)
    force_rows = [
        ForceRow(
            site.row,
            {quantity: read[place] for quantity, read in values.items() if place in read},
            site.member or None,
            _station_mm(site, station, notation),
            site.case or None,
        )
        for place, site in enumerate(sites)
    ]
    stated = "mz" in flags.mapped or "mz" in flags.flips
    sign_open = "mz" in layout.of_program and not stated and any(values.get("mz", {}).values())
    envelopes = find_envelopes(header, sites, program, layout.ignored)
    unproven = unproven_ends(header, layout, sites, values) if end_forces else []
    return ForceTable(
        header, layout, program, force_rows, units, faults, envelopes, totals, other_sheets, sign_open, unproven
    )
