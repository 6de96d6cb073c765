"""Whether the rows of STAAD's end forces still stand start first. Nothing else in the table tells the ends apart."""

from collections.abc import Sequence

from service.importers.cells import TableError
from service.importers.columns import Layout
from service.importers.header import Header
from service.importers.rows import Site

_ROUNDING = 0.1
"""In kN and kNm."""


def unproven_ends(header: Header, layout: Layout, sites: list[Site], values: dict[str, Sequence[float]]) -> list[str]:
    """The members for which it can't be shown. Refuses one whose forces show the contrary.

    Rows with blank repeats can't have been sorted. In others, a moment must grow along a member whose shear is positive
    at both ends. With the ends mistaken it falls.
    """
    beam = next(column.index for column in header.columns if column.name == "beam")
    if any(beam not in site.row.cells for site in sites):
        return []
    proofs: dict[str, set[bool]] = {site.member: set() for site in sites}
    if values.keys() & layout.of_program >= {"vz", "my"}:
        sign = -1 if "vz" in layout.reversed else 1
        starts = {(site.member, site.case): place for place, site in enumerate(sites) if not site.far_end}
        for end, site in enumerate(sites):
            start = starts[site.member, site.case]
            shears = sign * values["vz"][start], sign * values["vz"][end]
            growth = values["my"][end] - values["my"][start]
            if abs(growth) > _ROUNDING and (min(shears) > _ROUNDING or max(shears) < -_ROUNDING):
                proofs[site.member].add(growth * shears[0] > 0)
    for site in sites:
        if proofs[site.member] == {False}:
            raise TableError(
                f"Row {site.row.number}: by its shears and moments this is the member's end, but it comes first, so "
                "every sign would be misread. Export STAAD's table of beam end forces again, unsorted."
            )
    return [member for member, proof in proofs.items() if proof != {True}]
