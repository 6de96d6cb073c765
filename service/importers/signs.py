"""What a table says of its own signs, held against the way that it is read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from service.importers.cells import Row, TableError
from service.importers.columns import Layout
from service.importers.header import Column, Header


@dataclass(frozen=True, slots=True)
class _Senses:
    """The words for a force that is positive, and negative, in our signs."""

    positive: str
    negative: str


_NO_FACE = r"(?!\s+(?:(?:at|on|in|of)\s+)?(?:the\s+)?(?:top|bottom|upper|lower|left|right|face|side|fib|zone))"
_SENSES = {
    "n": _Senses(
        rf"(?:tension|tensile|traction|zug(?:kraft)?){_NO_FACE}",
        rf"(?:compressi(?:on|ve)|comp|druck(?:kraft)?){_NO_FACE}",
    ),
    "my": _Senses(
        r"sag(?:ging)?|tension (?:at|on) (?:the )?bottom|bottom (?:in )?tension",
        r"hog(?:ging)?|tension (?:at|on) (?:the )?top|top (?:in )?tension",
    ),
}
_PLUS = r"\bpositi(?:ve?|f)\b|\+ ?ve\b|\(\+\)|> ?0(?![.,]?\d)|\+(?=\s*(?:$|[,;.)\]=]))"
_MINUS = r"\bn[eé]gati(?:ve?|f)\b|[-−] ?ve\b|\([-−]\)|< ?0(?![.,]?\d)|(?<=\s)[-−](?=\s*(?:$|[,;.)\]=]))"
_BETWEEN = r"(?:[\s:=(]|\b(?:is|are|taken|shown|as|in|for|means|ist|forces?|moments?|values?|loads?|axial|n|my?)\b)*"
_LETTERS = {"t": "tension", "c": "compression"}


def _stated(text: str, senses: _Senses) -> set[bool]:
    """For each convention in the text, such as "compression is positive": whether it is the opposite of ours."""
    sense, sign = rf"\b(?:{senses.positive}|{senses.negative})\b", f"{_PLUS}|{_MINUS}"
    pairs = re.findall(rf"({sense}){_BETWEEN}({sign})|({sign}){_BETWEEN}({sense})", text[:500].casefold())
    return {
        bool(re.fullmatch(senses.negative, first or last)) == bool(re.fullmatch(_PLUS, after or before))
        for first, after, before, last in pairs
    }


def _heading(header: Header, column: Column, senses: _Senses) -> tuple[str, bool] | None:
    """A word such as Hogging in or over the column's name, and whether it names what is negative for us."""
    texts = [row.text(column.index) for row in header.rows]
    if header.titles and len((over := header.titles[-1].text(column.index)).split()) == 1:
        texts.insert(0, over)
    text = " ".join(texts).strip()
    words = text.casefold().replace("_", " ")
    positive, negative = (bool(re.search(rf"\b(?:{one})\b", words)) for one in (senses.positive, senses.negative))
    return (text, negative) if positive != negative and not _stated(text, senses) else None


def _hold_rows(header: Header, layout: Layout, force: str, rows: list[Row], values: Sequence[float]) -> None:
    """A magnitude, with its sense as a word in another column."""
    senses, flipped = _SENSES[force], force in layout.reversed
    against = re.compile(senses.positive if flipped else senses.negative)
    for column in header.columns:
        if column in layout.ignored or column in layout.forces.values():
            continue
        letters = _LETTERS if column.name in ("tc", "ct", "sense", "sign", "nature") else {}
        words = {cell: str(cell).casefold() for cell in {row.cell(column.index) for row in rows}}
        marked = {cell for cell, word in words.items() if against.fullmatch(letters.get(word, word))}
        for row, value in zip(rows, values, strict=True) if marked else ():
            if value > 0 and row.cell(column.index) in marked:
                raise TableError(
                    f'row {row.number} says "{row.text(column.index)}" under "{column.title}", but its number would be '
                    f"read as the opposite. Give each number its sign. Only if that word does not describe this force, "
                    f'give --ignore "{column.title}".'
                )


def hold_signs(
    header: Header, layout: Layout, notes: list[str], force: str, rows: list[Row], values: Sequence[float]
) -> None:
    """Refuses a force that would be read against the table's words. `values` have the table's own signs."""
    senses = _SENSES.get(force)
    if senses is None or not any(values):
        return
    notes = notes + sorted({row.text(column.index) for column in header.with_role("remark") for row in rows})
    claims = [(text, opposite) for text in notes for opposite in _stated(text, senses)]
    own = force in layout.of_program
    if not own and all(value >= 0 for value in values):
        claims += filter(None, [_heading(header, layout.forces[force], senses)])
    for text, opposite in claims:
        if opposite != (force in layout.reversed):
            cure = f"Give --flip {force}" if opposite else f"Leave out --flip {force}"
            if own:
                cure = "If the program's signs were changed by hand, rename the column"
            raise TableError(
                f'the table says "{text[:80]}", but would be read with the other sign. {cure}; if those words are '
                "wrong, remove them."
            )
    if not own:
        _hold_rows(header, layout, force, rows, values)
