"""What a table says of its units outside the header of a force: in titles, comments and the formats of cells."""

import re

from service.importers.cells import Row, TableError
from service.importers.header import Header
from service.importers.units import Unit, is_plain_unit, parse_unit, squeeze

_SCALED = re.compile(
    r"\b(forces|moments|values|loads|units?)\b\D{0,20}?((\b[x]|[×*]|multiplied by|divided by) ?10(0+\b|\^|e|[²³⁶⁻])"
    r"|in thousands)",
    re.IGNORECASE,
)


def notes_of(header: Header, loads: list[Row]) -> list[str]:
    """The texts of titles, of the header and of comments."""
    numbers = {row.number for row in loads}
    others = [row for row in header.body if row.number not in numbers]
    # A sentence may be spread over several cells.
    lines = [" ".join(map(row.text, row.cells)) for row in (*header.titles, *others) if not _repeats(row, header)]
    return lines + [str(cell) for row in header.rows for cell in row.cells.values()]


def _repeats(row: Row, header: Header) -> bool:
    return any(row.cells == own.cells for own in header.rows)


def units_named(header: Header, notes: list[str]) -> list[str]:
    """Units that the table names outside its columns' own headers."""
    own = {str(cell) for cell in header.rows[-1].cells.values()}
    texts = [text for text in notes if text not in own]
    texts += {f"unit {row.text(column.index)}" for column in header.with_role("unit") for row in header.body}
    named = []
    for text in texts:
        # "50 kN" is a value. Without the word "unit", LB or Dan is more likely a name.
        of_units = re.search(r"unit|einheit|\b(forces|moments|values|loads|all) (are )?in\b", text.lower())
        for word in re.split(r"[\s,;:=\[\]()]+", re.sub(r"(?<!\w)\d+\s+\w+", "", text)):
            unmistakable = is_plain_unit(word) and re.search(r"kn|kip|tonf|tf|kgf|lbf|nmm|mnm", squeeze(word))
            if unmistakable or (of_units and (is_plain_unit(word) or word.rstrip(".") == "t")):
                named.append(word)
    return named


def hold_unit(unit: Unit, spelling: str, column: int, rows: list[Row], notes: list[str]) -> None:
    """Refuses a unit that a note scales, or that a cell's format contradicts."""
    if scaled := next(filter(None, map(_SCALED.search, notes)), None):
        raise TableError(f'the table says "{scaled.string[:80]}". Write the forces in full, and remove those words.')
    for row in rows:
        if column not in row.units:
            continue
        shown = parse_unit(text := row.units[column])
        if shown and shown.factor != unit.factor:
            raise TableError(f"row {row.number} is formatted as {text}, but would be read as {spelling}. Keep one.")
