"""Forces as vectors, and the frame in which the kernel works.

The frame has its origin at the gross centroid and is stretched and sheared so that the section's radius of gyration is
1 in every direction: y' = a·y + b·z, z' = c·z. Ultimate planes are the same in any such frame, and horizontal lines
stay horizontal. A thin wall thus looks like a square to the solvers, and N and M get one scale.
"""

import math
from typing import NamedTuple

from domain.kernel.compiler import inner
from domain.kernel.records import Array


class Force(NamedTuple):
    n: float
    my: float
    mz: float


NO_FORCE = Force(0.0, 0.0, 0.0)
UNKNOWN_FORCE = Force(math.nan, math.nan, math.nan)


class Frame(NamedTuple):
    a: float
    b: float
    c: float
    reference_y: float
    """The point that the caller's moments are about, in mm from the gross centroid."""
    reference_z: float
    restrained: bool
    """The neutral axis is held horizontal."""


@inner
def load_at(loads: Array, index: int) -> Force:
    return Force(loads[index, 0], loads[index, 1], loads[index, 2])


@inner
def to_frame(frame: Frame, force: Force) -> Force:
    """From forces about the reference point."""
    my = force.my - force.n * frame.reference_z
    mz = force.mz - force.n * frame.reference_y
    return Force(force.n, frame.c * my, frame.a * mz + frame.b * my)


@inner
def from_frame(frame: Frame, force: Force) -> Force:
    """To forces about the reference point."""
    my = force.my / frame.c
    mz = (force.mz - frame.b * my) / frame.a
    return Force(force.n, my + force.n * frame.reference_z, mz + force.n * frame.reference_y)


@inner
def carried(frame: Frame, force: Force) -> Force:
    """Without the Mz that a restraint takes."""
    return Force(force.n, force.my, 0.0) if frame.restrained else force


@inner
def real_curvature(frame: Frame, ky: float, kz: float) -> tuple[float, float]:
    """The curvatures about y and z per millimetre, from those in the frame."""
    return frame.b * kz + frame.c * ky, frame.a * kz


@inner
def dot(a: Force, b: Force) -> float:
    return a.n * b.n + a.my * b.my + a.mz * b.mz


@inner
def cross(a: Force, b: Force) -> Force:
    return Force(a.my * b.mz - a.mz * b.my, a.mz * b.n - a.n * b.mz, a.n * b.my - a.my * b.n)


@inner
def norm(a: Force) -> float:
    return math.sqrt(dot(a, a))


@inner
def minus(a: Force, b: Force) -> Force:
    return Force(a.n - b.n, a.my - b.my, a.mz - b.mz)


@inner
def along(origin: Force, distance: float, direction: Force) -> Force:
    return Force(
        origin.n + distance * direction.n, origin.my + distance * direction.my, origin.mz + distance * direction.mz
    )


@inner
def scaled(a: Force, factor: float) -> Force:
    return Force(a.n * factor, a.my * factor, a.mz * factor)


@inner
def unit(a: Force) -> Force:
    """Safe for forces whose squares would underflow."""
    size = max(abs(a.n), abs(a.my), abs(a.mz))
    b = Force(a.n / size, a.my / size, a.mz / size)
    return scaled(b, 1.0 / norm(b))


@inner
def unit_moment(load: Force) -> Force:
    """In the direction of a load's moment; sagging where it has none."""
    if load.my == 0.0 and load.mz == 0.0:
        return Force(0.0, 1.0, 0.0)
    return unit(Force(0.0, load.my, load.mz))
