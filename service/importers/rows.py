"""Which rows are loads, and where each acts: its member, its place along it, and its case."""

import re
from dataclasses import dataclass, replace

from service.importers.cells import UNSAVED, Row, TableError, Texts
from service.importers.columns import Layout
from service.importers.combinations import KIND_WORDS
from service.importers.header import Column, Header
from service.importers.numbers import is_broken
from service.importers.programs import RFEM, Program, robot_key
from service.importers.units import squeeze

_RFEM_EXTREMES = r"extr[eê]m\w*"
_RFEM_TOTAL = r"(total|gesamt|summe)\w*|maxmin"


@dataclass(frozen=True, slots=True)
class Site:
    row: Row
    member: str = ""
    point: str = ""
    """The station or the node, as the table writes it."""
    case: str = ""
    far_end: bool = False


def _is_comment(row: Row, forces: list[int]) -> bool:
    marked = row.text(0).startswith("#") and not is_broken(row.cell(0))
    return marked and not any(column in row.cells for column in forces if column > 0)


def _is_blank(row: Row, forces: list[int]) -> bool:
    """Formulas with no value that were filled down beside the table."""
    if row.cell(row.last_column) != UNSAVED:
        return False
    return all(cell == UNSAVED and column not in forces for column, cell in row.cells.items())


def station_column(header: Header, layout: Layout) -> Column | None:
    if "station" in layout.labels:
        return layout.labels["station"]
    stations = [column for column in header.with_role("station") if column not in layout.ignored]
    return next((column for column in stations if column.unit), stations[0] if stations else None)


def _without_rfem_totals(header: Header, rows: list[Row], forces: list[int]) -> tuple[list[Row], list[Row]]:
    """Its extremes are forces that act together at some x, and stay. Its totals have no x, and do not act together."""
    x = next(column.index for column in header.columns if column.name == "x")
    loads, totals, in_total = [], [], False
    for row in rows:
        label = squeeze(row.text(0))
        in_total = x not in row.cells and (in_total or re.fullmatch(_RFEM_TOTAL, label) is not None)
        if in_total:
            totals.append(row)
        elif not re.fullmatch(_RFEM_EXTREMES, label) or any(column in row.cells for column in forces):
            loads.append(row)
    return loads, totals


def load_rows(header: Header, layout: Layout, program: Program | None) -> tuple[list[Row], list[Row]]:
    """The rows of loads, and those that only sum them up."""
    forces = [column.index for column in (*layout.forces.values(), *layout.doubtful)]
    repeats = [row.stored for row in header.rows]
    rows = [
        row
        for row in header.body
        if row.stored not in repeats and not (_is_comment(row, forces) or _is_blank(row, forces))
    ]
    width = header.columns[-1].index + 1
    for row in rows:
        if header.grid.delimiter and row.last_column >= width:
            raise TableError(
                f"Row {row.number}, column {width + 1}: it has no header. Quote cells that hold the delimiter."
            )
    has_totals = program is RFEM and "x" in header.names
    rows, totals = _without_rfem_totals(header, rows, forces) if has_totals else (rows, [])
    if not rows:
        raise TableError(f"No loads follow the header in row {header.rows[0].number}.")
    return rows, totals


def _first(row: Row, columns: list[Column], texts: Texts) -> str:
    for column in columns:
        if text := row.text(column.index):
            return texts[text]
    return ""


def _robot_sites(rows: list[Row], key: Column) -> list[Site]:
    sites, texts = [], Texts()
    for row in rows:
        parts = [texts[part] for part in row.text(key.index).split("/", 2)]
        if len(parts) < 3:
            raise TableError(f"{key.place(row.number)}: it names no member, node and case. Export the table of values.")
        sites.append(Site(row, parts[0], parts[1], parts[2]))
    return sites


def _with_ends(sites: list[Site], header: Header) -> list[Site]:
    """The node that a member lists first is its start. That holds only while every case has both its rows."""
    cure = "Export STAAD's whole table of beam end forces, unsorted, with Beam, L/C and Node."
    if not header.names >= {"beam", "node"}:
        raise TableError(f"Row {header.columns[0].row}: the signs of this STAAD table are not known. {cure}")
    cases: dict[tuple[str, str], list[Site]] = {}
    for site in sites:
        if any(re.fullmatch(r"(max|min)[fm][xyz]", squeeze(str(cell))) for cell in site.row.cells.values()):
            raise TableError(f"Row {site.row.number}: this is STAAD's summary, which has other signs. {cure}")
        cases.setdefault((site.member, site.case), []).append(site)
    ends: dict[str, list[str]] = {}
    for (member, case), pair in cases.items():
        nodes = [site.point for site in pair]
        if not (member and case) or len(nodes) != 2 or len(set(nodes)) != 2 or nodes != ends.setdefault(member, nodes):
            raise TableError(
                f"Row {pair[0].row.number}: it is not clear whether this is a member's start or its end, and their "
                f"signs are opposite. {cure}"
            )
    return [replace(site, far_end=site.point == ends[site.member][1]) for site in sites]


def member_columns(header: Header, layout: Layout) -> list[Column]:
    """The first that is filled counts. An element is a piece of a member."""
    if column := robot_key(header) or layout.labels.get("member"):
        return [column]
    return sorted(
        header.with_role("member"), key=lambda column: (column.name != "uniquename", "element" in column.name)
    )


def kind_column(header: Header, layout: Layout, rows: list[Row]) -> Column | None:
    """The one that says `ultimate`, `characteristic` and so on. Under the same header, others name the cases."""
    if "combination" in layout.labels:
        return layout.labels["combination"]
    for column in header.with_role("combination"):
        words = set(map(squeeze, {row.text(column.index) for row in rows})) - {""}
        if words and words <= KIND_WORDS.keys() and column not in (*layout.ignored, *layout.labels.values()):
            return column
    return None


def case_columns(header: Header, layout: Layout, rows: list[Row]) -> list[Column]:
    """The first that is filled counts."""
    if "id" in layout.labels:
        return [layout.labels["id"]]
    others = layout.labels.get("member"), kind_column(header, layout, rows)
    found = [column for column in header.with_role("id", "case", "combination") if column not in others]
    return sorted(found, key=lambda column: column.name in ("id", "name", "label"))


def sites_of(header: Header, layout: Layout, rows: list[Row], program: Program | None) -> list[Site]:
    """A blank member repeats the one above. So do STAAD's blank case and node, and RFEM's blank x."""
    if key := robot_key(header):
        return _robot_sites(rows, key)
    members, cases, texts = member_columns(header, layout), case_columns(header, layout, rows), Texts()
    # ETABS repeats a label on each storey.
    storeys = [] if "uniquename" in header.names or "member" in layout.labels else header.with_role("storey")
    end_forces = program is not None and program.end_forces
    station = station_column(header, layout)
    points = [station] if station and not end_forces else header.with_role("node")
    sites, storey, member, point, case = [], "", "", "", ""
    for row in rows:
        named = _first(row, members, texts)
        if named and named != member and not re.fullmatch(f"{_RFEM_EXTREMES}|{_RFEM_TOTAL}", squeeze(named)):
            member = named
        storey = _first(row, storeys, texts) or storey
        point = _first(row, points, texts) or (point if end_forces or program is RFEM else "")
        case = _first(row, cases, texts) or (case if end_forces else "")
        sites.append(Site(row, texts[f"{storey} {member}"] if member and storey else member, point, case))
    return _with_ends(sites, header) if end_forces else sites
