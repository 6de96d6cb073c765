"""Numbers as tables spell them. What can be read in two ways is refused unless the table itself settles it."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from service.importers.cells import UNSAVED, Cell, TableError

_MINUS = str.maketrans(dict.fromkeys("−–—‐‑‒", "-") | {"’": "'"})
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
"""Such as 1,234: a thousand and more, or one and a bit."""
_OTHER = {".": ",", ",": "."}
_WHOLE = r"(?:[0-9]+|[1-9][0-9]{0,2}(?:[GROUP '][0-9]{3})+)"
_NUMBER = rf"[+-]?(?:{_WHOLE}(?:[MARK][0-9]*)?|[MARK][0-9]+)(?:[eE][+-]?[0-9]+)?"
_SPELLINGS = {mark: re.compile(_NUMBER.replace("GROUP", group).replace("MARK", mark)) for mark, group in _OTHER.items()}
"""By decimal mark."""
_is_plain = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?").fullmatch


def _plain(cell: str) -> str:
    if cell.isascii() and " " not in cell:
        return cell
    return re.sub(r"^([+-]) ", r"\1", unicodedata.normalize("NFKC", cell).translate(_MINUS))


def _marks(text: str) -> list[str]:
    """The decimal marks under which the text is a number."""
    return [mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(text)]


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(_marks(_plain(cell)))


def is_nothing(cell: Cell) -> bool:
    """Empty, a dash, or zero under either decimal mark."""
    if not isinstance(cell, str):
        return cell == 0
    return re.fullmatch(r"[+-]*[0.,]*([eE][+-]?[0-9]+)?", _plain(cell)) is not None


def is_broken(cell: Cell) -> bool:
    """A formula that gave an error, such as #REF!, or no value."""
    return cell == UNSAVED or re.fullmatch(r"#(N/[AVD]|[A-ZÄÖÜ/0]+[!?]|#{2,})", str(cell)) is not None


@dataclass(frozen=True, slots=True)
class Notation:
    mark: str | None
    """The decimal mark, if it is known."""
    grouped: bool
    """Whether the other mark is known to group thousands."""
    forced: bool = False

    @classmethod
    def of(cls, cells: Iterable[Cell], delimiter: str | None, forced: str | None) -> "Notation":
        """From the cells that can be read in one way only."""
        if forced:
            return cls(forced, True, True)
        seen, grouped = set[str](), False
        for cell in cells:
            # Once the point is known, a plain number can show nothing more.
            if not isinstance(cell, str) or ("." in seen and _is_plain(cell)):
                continue
            if len(marks := _marks(text := _plain(cell))) == 1:
                seen.add(marks[0])
                grouped = grouped or _OTHER[marks[0]] in text
        seen = seen or ({"."} if delimiter == "," else set())
        return cls(seen.pop() if len(seen) == 1 else None, grouped)

    def read(self, cell: Cell) -> float:
        if not isinstance(cell, str):
            return float(cell)
        if self.mark == "." and _is_plain(cell):
            return float(cell)
        if not cell:
            raise TableError("the cell is empty. Write 0 if there is no force.")
        if cell == UNSAVED:
            raise TableError("its formula has no stored value. Open the workbook in a spreadsheet and save it again.")
        text = _plain(cell)
        marks = [mark for mark in _marks(text) if mark == self.mark or not self.forced]
        if not marks:
            raise TableError(f'"{cell[:40]}" is not a number' + (" with that decimal mark." if self.forced else "."))
        mark = marks[0]
        if either := _EITHER.fullmatch(text):
            if self.mark is None or not (either[1] == self.mark or self.grouped):
                raise TableError(
                    f'"{cell}" is ambiguous: its mark may group thousands. Give --decimal point or --decimal comma.'
                )
            mark = self.mark
        value = float(text.replace(_OTHER[mark], "").replace(" ", "").replace("'", "").replace(mark, "."))
        if not math.isfinite(value):
            raise TableError(f'"{cell[:40]}" is too large.')
        return value
