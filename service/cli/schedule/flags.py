"""The flags that only a schedule takes."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, slots=True)
class ScheduleFlags:
    defaults: Path | None = None
    design: bool = False
    allow_extra_rows: bool = False
    workbook: Path | None = None
    report: Path | None = None
    parallel: int | None = None
