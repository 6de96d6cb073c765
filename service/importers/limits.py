"""What reading a table may take, held while it is read."""

from collections.abc import Callable
from dataclasses import dataclass, field

from service.settings import NO_LIMITS, Limits


class TooLargeError(Exception):
    """`setting` is the field of `Limits` that was passed."""

    def __init__(self, what: str, setting: str) -> None:
        super().__init__(what, setting)
        self.what, self.setting = what, setting


def _carry_on() -> None:
    """No time limit."""


@dataclass(slots=True)
class Meter:
    """Counts over all sheets of one file."""

    limits: Limits = field(default_factory=lambda: NO_LIMITS)
    checkpoint: Callable[[], None] = _carry_on
    rows: int = 0
    cells: int = 0

    def fresh(self) -> "Meter":
        return Meter(self.limits, self.checkpoint)

    def count_row(self, cells: int, last_column: int) -> None:
        """Of a row that is not empty."""
        self.rows += 1
        self.cells += cells
        if last_column >= self.limits.max_table_columns:
            raise TooLargeError(f"A row reaches column {last_column + 1:,}", "max_table_columns")
        if self.rows > self.limits.max_table_rows:
            raise TooLargeError("The table has too many rows", "max_table_rows")
        if self.cells > self.limits.max_values:
            raise TooLargeError("The table has too many filled cells", "max_values")
        if not self.rows % 256:
            self.checkpoint()
