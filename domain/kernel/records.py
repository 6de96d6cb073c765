"""Arrays whose elements have named fields. A class declares the fields, and compiled code reads them as attributes."""

from collections.abc import Iterator
from typing import Protocol, TypeVar, get_type_hints

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
RecordArray = NDArray[np.void]
"""As Python sees it: `array["name"]` is one field of all elements."""

T_co = TypeVar("T_co", covariant=True)


class Records(Protocol[T_co]):
    """A record array as compiled code sees it. An element is a view: to set its field is to write to the array."""

    def __len__(self) -> int: ...
    def __getitem__(self, index: int, /) -> T_co: ...
    def __iter__(self) -> Iterator[T_co]: ...


def dtype_of(kind: type) -> np.dtype[np.void]:
    """The layout of a class whose fields are numbers, booleans or other such classes."""
    simple = {float: np.float64, int: np.int64, bool: np.bool_}
    fields = [(name, simple.get(hint) or dtype_of(hint)) for name, hint in get_type_hints(kind).items()]
    return np.dtype(fields, align=True)


def as_rows(records: RecordArray) -> Array:
    """A view of records that hold only floats, with a column for each field."""
    return np.ndarray((len(records), records.itemsize // 8), np.float64, records)
