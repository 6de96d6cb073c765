"""One verdict on many members."""

import math
from collections.abc import Sequence
from typing import NamedTuple


class Standing(NamedTuple):
    """Of one member. One that could not be checked does not pass, and is not complete."""

    checked: bool = False
    passed: bool = False
    complete: bool = False
    utilisation: float | None = None

    @property
    def severity(self) -> tuple[bool, bool, float]:
        """Orders members from the safest up. A cage can fail its detailing at a low utilisation."""
        return not self.checked, not self.passed, math.inf if self.utilisation is None else self.utilisation


class ScheduleVerdict(NamedTuple):
    passed: bool
    complete: bool
    governing: int | None
    """The most utilised of the members that were checked. One that has no utilisation goes before all others."""


def schedule_verdict(
    members: Sequence[Standing], *, loads_left: bool = False, allowed: bool = False
) -> ScheduleVerdict:
    """`loads_left` says that some loads belong to no member. That fails the whole, unless it is `allowed`."""
    checked = [i for i, member in enumerate(members) if member.checked]
    all_checked = bool(members) and len(checked) == len(members)
    return ScheduleVerdict(
        passed=all_checked and all(member.passed for member in members) and (allowed or not loads_left),
        complete=all_checked and all(member.complete for member in members) and not loads_left,
        governing=max(checked, key=lambda i: members[i].severity[2], default=None),
    )
