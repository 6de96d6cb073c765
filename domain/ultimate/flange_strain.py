"""6.1(5): a flange that is compressed nearly evenly has a mean strain of at most ε_c2, or ε_c3.

Once its mean strain passes that, a flange is wholly compressed and its force lies close to its middle. So the clause
comes to one more pivot, at the flange's centroid.
"""

from dataclasses import replace

import numpy as np

from domain.errors import Note
from domain.geometry.profile import flange_centres
from domain.kernel.records import Array
from domain.prepared import Checkpoint, Prepared
from domain.ultimate.verification import verify_prepared
from domain.verdict import passes

PASSES_WITHOUT = Note(
    "flange_strain",
    "A load passes only because the mean strain of a compressed flange is not held to ε_c2, or ε_c3. With that limit "
    "it fails.",
    "6.1(5)",
)


def with_flange_limit(prepared: Prepared) -> Prepared:
    centres = flange_centres(prepared.outline)
    return replace(prepared, flanges=tuple(centres)) if centres else prepared


def failing_by_flange(
    prepared: Prepared, loads: Array, utilisation: Array, *, minimum_eccentricity: bool, checkpoint: Checkpoint
) -> dict[int, float]:
    """The loads that pass without the limit and fail with it: the utilisation with it, by the load's index."""
    limited = with_flange_limit(prepared)
    if limited is prepared:
        return {}
    # The limit scales a plane by no less than ε_c/ε_cu, so a load that is used less than that can't fail by it.
    reach = -1.0 if prepared.makeup else 0.9 * prepared.concrete.eps_c / prepared.concrete.eps_cu
    close = np.flatnonzero(passes(utilisation) & (utilisation > reach))
    held = verify_prepared(
        limited, loads[close], minimum_eccentricity=minimum_eccentricity, resistance=False, checkpoint=checkpoint
    ).utilisation
    failing = held > 1 + 1e-6
    return dict(zip(close[failing].tolist(), held[failing].tolist(), strict=True))
