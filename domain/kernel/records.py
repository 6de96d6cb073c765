"""Arrays whose elements have named fields. A class declares the fields, and compiled code reads them as attributes."""

from collections.abc import Iterator
from typing import Protocol, TypeVar, get_type_hints, overload

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
RecordArray = NDArray[np.void]
"""As Python sees it: `array["name"]` is one field of all elements."""
Layout = np.dtype[np.void]

_NUMBERS = float, int, bool
T_co = TypeVar("T_co", covariant=True)


class Records(Protocol[T_co]):
    """A record array as compiled code sees it. An element is a view: to set its field is to write to the array."""

    def __len__(self) -> int: ...
    @overload
    def __getitem__(self, index: int, /) -> T_co: ...
    @overload
    def __getitem__(self, index: slice, /) -> "Records[T_co]": ...
    def __iter__(self) -> Iterator[T_co]: ...


def dtype_of(kind: type) -> Layout:
    """For a class whose fields are numbers or other such classes. All are stored as floats: an index needs `int`."""
    fields = [(name, float if hint in _NUMBERS else dtype_of(hint)) for name, hint in get_type_hints(kind).items()]
    return np.dtype(fields, align=True)


def width_of(layout: Layout) -> int:
    """The floats in one record."""
    return layout.itemsize // 8


def as_records(floats: Array, layout: Layout) -> RecordArray:
    """A view of contiguous floats, in the order of the fields. NumPy makes it faster than a new record array."""
    return np.frombuffer(floats, layout)


def new_records(count: int, layout: Layout) -> RecordArray:
    """Not filled."""
    return as_records(np.empty(count * width_of(layout)), layout)


def as_rows(records: RecordArray) -> Array:
    """A view of contiguous records, with a column for each field."""
    return np.frombuffer(records).reshape(-1, width_of(records.dtype))
