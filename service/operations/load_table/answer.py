"""The answer."""

from typing import TYPE_CHECKING, Literal

from service.wire.answer import Answer
from service.wire.base import Json
from service.wire.placed_load import PlacedLoad
from service.wire.remarks import Described


class TableLoad(PlacedLoad):
    """In our axes, signs and units. Without `member` and `row` it is a load of `/v1/schedule`."""

    member: str | None = None
    """As the table calls it."""
    row: int
    """Where it stands in its sheet."""


if TYPE_CHECKING:
    ReadLoad = Json
else:
    ReadLoad = TableLoad


class UsedColumn(Described):
    """A column that was read."""

    header: str
    """As the table writes it."""
    field: str
    """What it gives."""
    unit: str | None
    """Of a force, as the table writes it."""
    factor: float
    """To kN or kNm."""
    sign: Literal["kept", "reversed", "by_end"]
    """`by_end` is reversed at one end of each member."""


class LeftColumn(Described):
    """A column that was not read."""

    header: str
    """As the table writes it."""
    reason: Literal["ignored", "zero", "no_bearing", "no_force"]
    """Why."""


class TableReading(Described):
    """How a file, or one of its sheets, was read."""

    sheet: str | None
    """Of a workbook."""
    program: str | None
    """Whose conventions were applied. With none, the table has ours."""
    rows: int
    """Of forces."""
    used: list[UsedColumn]
    """The columns that were read."""
    left: list[LeftColumn]
    """The others."""
    absent: list[str]
    """The forces that have no column, and are 0."""
    hidden_rows: list[int]
    """They are read like the others."""


class LoadTableResponse(Answer):
    """The loads of a table, and how it was read. `warnings` has the conventions that they rest on."""

    loads: list[ReadLoad]
    """Member by member. An envelope's two rows become its corners."""
    tables: list[TableReading]
    """One for each sheet that was read."""
    combinations: dict[str, list[str]]
    """The cases that were taken as each kind of combination, or skipped."""
