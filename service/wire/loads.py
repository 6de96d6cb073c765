"""Loads of N, My and Mz in a request."""

from collections.abc import Sequence

import numpy as np
from pydantic import Field

from domain.kernel.records import Array
from service.wire.base import KN, KNM, Force, Id, Strict

SOME = Field(min_length=1, fail_fast=True)

ANY = Field(fail_fast=True)


class Load(Strict):
    """Forces on the section. A force that is left out is 0; `null` is refused."""

    id: Id | None = None
    """Echoed in the result."""
    n_kn: Force = 0.0
    """Tension is positive."""
    my_knm: Force = 0.0
    """Positive compresses the top."""
    mz_knm: Force = 0.0
    """Positive compresses the right, +y."""


def load_table(loads: Sequence[Load]) -> Array:
    return np.array([(load.n_kn * KN, load.my_knm * KNM, load.mz_knm * KNM) for load in loads]).reshape(-1, 3)
