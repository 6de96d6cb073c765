"""The tension that shear adds to the bars, 6.2.3(7) and 6.2.2(5), as a growth of the moment by 9.2.1.3(2)."""

import numpy as np

from domain.errors import InputError, Note
from domain.kernel.records import Array

CONTRAFLEXURE = Note(
    "contraflexure",
    "The moment is taken to keep its sign for a_l either side of the section, as toward a pinned end. If it changes "
    "sign there, the other face does not carry its chord: check a load with no moment and the peak of that sign.",
    "9.2.1.3(2)",
)
OTHER_SIGN = Note(
    "peak_of_other_sign",
    "A load's peak moment has the other sign than its own, and only its size was taken. It must be the member's "
    "greatest moment in the load's own sense.",
    "6.2.3(7)",
)

ROUNDING = 0.01
"""By this share a peak may fall short of the section's own moment, as both come rounded."""


def check_peaks(moment: Array, peak: Array, name: str) -> None:
    """Both are about the centroid. A peak of 0 is none."""
    short = (peak != 0) & (np.abs(peak) < (1 - ROUNDING) * np.abs(moment))
    if short.any():
        message = "The member's peak moment can't be smaller than this section's. Raise it, or leave it out."
        raise InputError("conflicting_fields", message, "loads", int(short.argmax()), name)


def chord_sense(moment: Array, peak: Array, stretched: Array) -> Array:
    """The sign of the moment; with none, that of the peak; with neither, that of the face which is tried."""
    return np.where(moment != 0, np.sign(moment), np.where(peak != 0, np.sign(peak), stretched))


def moment_growth(moment: Array, v: Array, a_l: Array, cap: Array) -> Array:
    """V·a_l, as far as it keeps the moment within the size `cap`, which may be infinite."""
    return np.minimum(np.maximum(cap - np.abs(moment), 0.0), v * a_l)


def cap_of(peak: Array) -> Array:
    return np.where(peak != 0, np.abs(peak), np.inf)


def peak_notes(moment: Array, peak: Array) -> list[Note]:
    return [OTHER_SIGN] if (moment * peak < 0).any() else []
