"""The loads of one operation on one section, from a force table."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from service.importers.account import Account, account_of
from service.importers.cells import TableError
from service.importers.envelopes import corners
from service.importers.forces import ForceRow, ForceTable, read_forces
from service.importers.header import Column
from service.importers.names import PLACES
from service.importers.numbers import is_broken
from service.importers.options import TableOptions
from service.importers.sections import one_section, section_columns
from service.importers.units import squeeze
from service.importers.uses import Use, require_forces

Load = dict[str, str | float]

_WORDS = {"quasipermanent": "quasi_permanent", "longterm": "long", "shortterm": "short"}


@dataclass(frozen=True, slots=True)
class LoadTable:
    loads: list[Load]
    rows: list[int]
    """Where each load stands in the file."""
    account: Account


@dataclass(frozen=True, slots=True)
class _Case:
    """A row, or a load that stands in for one."""

    row: ForceRow
    forces: dict[str, float]
    name: str
    variants: tuple[str, ...] = ()

    @property
    def id(self) -> str:
        if not self.variants:
            return self.name
        return f"{self.name[:100] or f'row {self.row.source.number}'} ({', '.join(self.variants)})"


def _label_columns(table: ForceTable, use: Use) -> dict[str, Column]:
    """A column called Combination names the load, unless the operation takes a combination."""
    layout = table.layout
    if unknown := layout.labels.keys() - {*use.labels, *PLACES}:
        raise TableError(f"These loads have no {min(unknown)}, so leave --column {min(unknown)} out.")
    labels = dict(layout.labels)
    spoken_for = [*layout.labels.values(), *layout.forces.values(), *layout.ignored]
    for label in use.labels:
        roles = ("id", "combination") if label == "id" and "combination" not in use.labels else (label,)
        found = [column for column in table.header.with_role(*roles) if column not in spoken_for]
        if label in labels or not found:
            continue
        if len(found) > 1 and label != "id":
            raise TableError(f"{found[1].place()}: column {found[0].index + 1} holds the same. Rename one.")
        labels[label] = found[0]
    return labels


def _cases(table: ForceTable, taken: list[str], ids: Column | None) -> Iterator[_Case]:
    by_first = {envelope.first: envelope for envelope in table.envelopes}
    seconds = {envelope.second for envelope in table.envelopes}
    for place, row in enumerate(table.rows):
        name = row.source.text(ids.index) if ids else ""
        if not name and table.program and table.program.end_forces:
            name = row.case or ""
        if envelope := by_first.get(place):
            for corner, forces in corners(row.forces, table.rows[envelope.second].forces, taken):
                yield _Case(row, forces, envelope.case or name, (corner,)) if corner else _Case(row, forces, name)
        elif place not in seconds:
            yield _Case(row, row.forces, name)


def _with_both_signs(cases: list[_Case]) -> Iterator[_Case]:
    for case in cases:
        yield case
        if case.forces["mz"]:
            mirrored = {force: -value for force, value in case.forces.items() if force.startswith("mz")}
            yield replace(case, forces=case.forces | mirrored, variants=(*case.variants, "Mz reversed"))


def _load(case: _Case, use: Use, taken: list[str], labels: dict[str, Column]) -> Load:
    load: Load = {"id": case.id} if case.id else {}
    source = case.row.source
    for label, column in labels.items():
        if label not in ("id", *PLACES) and column.index in source.cells:
            if is_broken(source.cell(column.index)):
                raise TableError(
                    f"{column.place(source.number)}: its formula gives no {label}. Mend it, and save again."
                )
            word = squeeze(source.text(column.index))
            load[label] = _WORDS.get(word, word)
    return load | {use.field_of(force): case.forces[force] for force in taken if force in case.forces}


def pick_loads(table: ForceTable, use: Use, *, symmetric: bool = False) -> LoadTable:
    """`symmetric` says that the section is its own mirror image from left to right, so Mz may have either sign."""
    require_forces(table, use)
    sources = [row.source for row in table.rows]
    section = one_section(sources, section_columns(table.header, table.layout.ignored))
    labels = _label_columns(table, use)
    if (ids := labels.get("id")) and squeeze(sources[-1].text(ids.index)) in ("total", "sum"):
        raise TableError(f"{ids.place(sources[-1].number)}: this looks like a total. Remove or rename it.")
    taken = [force for force in (*use.takes, *use.optional) if force in table.layout.forces]
    cases = list(_cases(table, taken, ids))
    if table.mz_sign_open and "mz" in taken and not symmetric:
        cases = list(_with_both_signs(cases))
    return LoadTable(
        [_load(case, use, taken, labels) for case in cases],
        [case.row.source.number for case in cases],
        account_of(table, use, taken, labels, section, symmetric),
    )


def read_loads(data: bytes, use: Use, options: TableOptions, *, symmetric: bool = False) -> LoadTable:
    """From the bytes of a CSV, TSV or xlsx file."""
    return pick_loads(read_forces(data, options, use.takes), use, symmetric=symmetric)
