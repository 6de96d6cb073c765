"""Which rows of a building's tables belong to which member."""

from collections.abc import Sequence
from typing import NamedTuple

from service.importers.building import Building
from service.importers.cells import listed
from service.importers.member_rows import MemberRows


class Matching(NamedTuple):
    rows: list[list[MemberRows]]
    """Of each member."""
    faults: dict[int, str]
    """Why a member's rows can't be told, by its index."""
    extra: dict[str, int]
    """The names in the tables that are no member's, and how many rows each has."""


def match(names: Sequence[Sequence[str]], building: Building) -> Matching:
    """`names` holds each member's id and labels. A name that the tables use must be that of one member alone."""
    owners: dict[str, list[int]] = {}
    for index, own in enumerate(names):
        for name in dict.fromkeys(name.strip() for name in own):
            owners.setdefault(name, []).append(index)
    found = Matching([[] for _ in names], {}, {})
    for name, rows in building.members.items():
        if name not in owners:
            found.extra[name] = sum(map(len, rows))
            continue
        for index in owners[name]:
            found.rows[index] += rows
        if len(owners[name]) > 1:
            ids = listed([names[index][0] for index in owners[name]], 5)
            fault = f'The table\'s "{name[:60]}" names several members: {ids}. Give each a name of its own.'
            found.faults.update(dict.fromkeys(owners[name], fault))
        elif faults := [own.fault for own in rows if own.fault]:
            found.faults[owners[name][0]] = faults[0]
    return found
