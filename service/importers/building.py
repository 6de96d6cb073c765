"""The force tables of a building, sorted by member. They are kept as arrays, since they may have a million rows."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from service.importers.account import Account, account_of
from service.importers.cells import TableError, in_sheet, listed
from service.importers.combinations import KIND_WORDS, SKIP, Combinations, speaks_of_service
from service.importers.forces import ForceRow, ForceTable, read_all_forces
from service.importers.limits import Meter
from service.importers.member_rows import MemberRows
from service.importers.names import FORCES, LABELS, PLACES, QUANTITIES
from service.importers.options import TableOptions
from service.importers.rows import case_columns, kind_column, member_columns, station_column
from service.importers.sections import one_section, section_columns
from service.importers.units import squeeze
from service.importers.uses import USES, require_forces

_USE = USES["check"]


@dataclass(frozen=True, slots=True)
class Reading:
    """Of one file, or of one of its sheets."""

    file: str
    rows: int
    account: Account


@dataclass(slots=True)
class Building:
    combinations: Combinations
    members: dict[str, list[MemberRows]] = field(default_factory=dict)
    """By the name that the tables call each. Rows with no member stand under the empty name."""
    readings: list[Reading] = field(default_factory=list)


def _single_cases(table: ForceTable, names: list[str]) -> set[str]:
    """ETABS and SAP2000 give the type of each case, and SAF what each result is for."""
    columns = [column.index for column in table.header.columns if column.name in ("casetype", "resultfor")]
    types = {(name, row.source.text(i)) for i in columns for name, row in zip(names, table.rows, strict=True)}
    return {name for name, kind in types if kind and "comb" not in kind.casefold() and "class" not in kind.casefold()}


def _said_in_service(table: ForceTable, names: list[str]) -> set[str]:
    """The cases beside which another column, such as `Limit state`, speaks of service."""
    header, layout = table.header, table.layout
    others = {*layout.forces.values(), *layout.ignored, *member_columns(header, layout)}
    others |= set(header.with_role("member", "storey", "node", "station", "section"))
    found = set[str]()
    for column in set(header.columns) - others:
        texts = {cell for row in table.rows if isinstance(cell := row.source.cell(column.index), str)}
        if marks := set(filter(speaks_of_service, texts)):
            found |= {names[row.place] for row in table.rows if row.source.cell(column.index) in marks}
    return found


def _kinds(table: ForceTable, names: list[str], combinations: Combinations, meter: Meter) -> list[str]:
    column = kind_column(table.header, table.layout, [row.source for row in table.rows])
    words = [row.source.text(column.index) for row in table.rows] if column else [""] * len(names)
    settled: dict[tuple[str, str], str | None] = {}
    for row, name, word in zip(table.rows, names, words, strict=True):
        if (name, word) not in settled:
            meter.checkpoint()
            if column and word and squeeze(word) not in KIND_WORDS:
                known = ", ".join(KIND_WORDS.values())
                raise TableError(f'{column.place(row.source.number)}: "{word[:40]}" is none of {known}.')
            settled[name, word] = combinations.settle(name, KIND_WORDS.get(squeeze(word)))
    if unsettled := dict.fromkeys(name for (name, _), kind in settled.items() if kind is None):
        combinations.assume_ultimate(unsettled, _single_cases(table, names), _said_in_service(table, names))
    return [settled[key] or "ultimate" for key in zip(names, words, strict=True)]


def _mixed_cases(table: ForceTable, rows: list[ForceRow], names: list[str]) -> frozenset[str]:
    """SAF gives one name to rows that come from several combinations, and tells them apart by a key."""
    keys: dict[str, set[str]] = {}
    for column in table.header.columns:
        for row in rows if column.name == "combinationkey" else ():
            keys.setdefault(names[row.place], set()).add(row.source.text(column.index))
    return frozenset(name for name, own in keys.items() if len(own) > 1)


def _fault(table: ForceTable, rows: list[ForceRow]) -> str | None:
    try:
        if columns := section_columns(table.header, table.layout.ignored):
            one_section([row.source for row in rows], columns)
    except TableError as error:
        return str(error)
    return None


def _account(table: ForceTable, taken: list[str]) -> Account:
    header, layout, sources = table.header, table.layout, [row.source for row in table.rows]
    found = {
        "member": next(iter(member_columns(header, layout)), None),
        "station": station_column(header, layout),
        "id": next(iter(case_columns(header, layout, sources)), None),
        "combination": kind_column(header, layout, sources),
    }
    labels = {label: column for label, column in found.items() if column}
    return account_of(table, _USE, taken, labels, None, symmetric=None)


def _add(building: Building, table: ForceTable, file: str, meter: Meter) -> None:
    if unknown := table.layout.labels.keys() & set(LABELS) - {*_USE.labels, *PLACES}:
        raise TableError(f"These loads have no {min(unknown)}, so leave --column {min(unknown)} out.")
    require_forces(table, _USE)
    sheet, taken = table.header.grid.sheet, [force for force in QUANTITIES if force in table.values]
    # RFEM gives each combination a sheet, and no column.
    unnamed = sheet if sheet and table.program and not any(row.case for row in table.rows) else ""
    names = [row.case or unnamed for row in table.rows]
    partners = {}
    for envelope in table.envelopes:
        names[envelope.first] = names[envelope.second] = envelope.case or unnamed
        partners[envelope.first] = envelope.second
    kinds, by_member = _kinds(table, names, building.combinations, meter), dict[str, list[ForceRow]]()
    for row in table.rows:
        if kinds[row.place] != SKIP:
            by_member.setdefault(row.member or "", []).append(row)
    forces = np.column_stack([np.asarray(table.values[force]) for force in taken])
    for member, rows in by_member.items():
        meter.checkpoint()
        places = [row.place for row in rows]
        own = {place: i for i, place in enumerate(places)} if partners else {}
        if lost := [row for row in rows if partners.get(row.place, row.place) not in own and own]:
            raise TableError(f"Row {lost[0].source.number}: the other bound of this envelope is skipped. Keep both.")
        found = MemberRows(
            member=member,
            source=", ".join(filter(None, (file, sheet))),
            quantities=taken,
            forces=forces[places],
            numbers=np.array([row.source.number for row in rows]),
            stations=np.array([row.station_mm for row in rows], np.float64),
            points=[row.point for row in rows],
            cases=[names[place] for place in places],
            kinds=[kinds[place] for place in places],
            partners={own[place]: own[partners[place]] for place in places if place in partners},
            mixed=_mixed_cases(table, rows, names),
            of_program=table.program is not None,
            mz_sign_open=table.mz_sign_open,
            fault=_fault(table, rows),
        )
        building.members.setdefault(member, []).append(found)
    building.readings.append(Reading(file, len(table.rows), _account(table, taken)))


def _require_members(table: ForceTable) -> None:
    if row := next((row for row in table.rows if not row.member), None):
        titles = listed([column.title for column in table.header.columns], 30)
        raise TableError(
            f"Row {row.source.number} names no member. Say which column does, with --column member=HEADER, or choose "
            f"another sheet with --sheet. The header has: {titles}."
        )


def read_building(
    files: Iterable[tuple[str, bytes]], options: TableOptions, meter: Meter, *, need_members: bool = True
) -> Building:
    """From the name and the bytes of each file. Every sheet that holds forces is read."""
    building = Building(Combinations.of(options.combinations))
    for file, data in files:
        try:
            for table in read_all_forces(data, options, meter):
                with in_sheet(table.header.grid.sheet):
                    if need_members and not table.layout.forces.keys().isdisjoint(FORCES):
                        _require_members(table)
                    _add(building, table, file, meter)
        except TableError as error:
            raise TableError(f"{file}: {error}") if file else error from None
    return building


def read_files(paths: list[Path], options: TableOptions) -> Building:
    return read_building(((path.name, path.read_bytes()) for path in paths), options, Meter())
