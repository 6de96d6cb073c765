"""What the caller says about a table."""

from collections.abc import Sequence
from dataclasses import dataclass

from service.importers.cells import TableError
from service.importers.names import FORCES, LABELS, PLACES, QUANTITIES, flag_name

_MARKS = {"point": ".", "comma": ",", ".": ".", ",": ",", None: None}


@dataclass(frozen=True, slots=True)
class TableOptions:
    """The flags, as they were typed."""

    columns: Sequence[str] = ()
    units: Sequence[str] = ()
    flips: Sequence[str] = ()
    decimal: str | None = None
    sheet: str | None = None
    ignored: Sequence[str] = ()
    program: str | None = None
    combinations: Sequence[str] = ()


@dataclass(frozen=True, slots=True)
class Flags:
    """The same, checked, and keyed by the quantity that each names."""

    mapped: dict[str, str]
    units: dict[str, str]
    flips: frozenset[str]
    ignored: Sequence[str]
    decimal_mark: str | None

    @classmethod
    def of(cls, options: TableOptions) -> "Flags":
        if options.decimal not in _MARKS:
            raise TableError("--decimal takes point or comma.")
        return cls(
            _pairs("--column", options.columns, (*QUANTITIES, *LABELS, *PLACES)),
            _pairs("--unit", options.units, QUANTITIES),
            frozenset(_pairs("--flip", options.flips, FORCES)),
            options.ignored,
            _MARKS[options.decimal],
        )


def _pairs(flag: str, values: Sequence[str], known: Sequence[str]) -> dict[str, str]:
    pairs = {}
    for value in values:
        name, _, given = value.partition("=")
        name = name.strip().lower().removesuffix("_knm").removesuffix("_kn")
        quantity = "vz" if name == "v" else name
        if quantity not in known or bool(given.strip()) == (flag == "--flip"):
            form = "NAME" if flag == "--flip" else "NAME=VALUE"
            raise TableError(f"{flag} {value}: write {form}, where NAME is one of {', '.join(map(flag_name, known))}.")
        pairs[quantity] = given.strip()
    return pairs
