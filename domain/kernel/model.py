"""The section as the kernel sees it, and the frame in which it works.

The frame has its origin at the gross centroid and is stretched and sheared so that the section's radius of gyration is
1 in every direction: y' = a·y + b·z, z' = c·z. Ultimate planes are the same in any such frame, and horizontal lines
stay horizontal. A thin wall thus looks like a square to the solvers, and N and M get one scale.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from domain.kernel.compiler import inner

Array = NDArray[np.float64]
Force = tuple[float, float, float]
"""N, My, Mz."""
Model = tuple[Any, Any, Any, float, Any]
"""Edges (y0, z0, y1, z1; concrete on the left), bars (y, z, area, radius), constants, the factor on the concrete's
stress, and the halt: one number, which another thread may set to make every solver give up."""

# Indices into the constants. Strains are magnitudes; SHAPE is the law's n, λ or k.
LAW, FC, EPS_C, EPS_CU, SHAPE, FY, ES, HARDENING, EPS_UD = range(9)
DEDUCT, RESTRAINED, NARROWING, AREA, E0_Y, E0_Z, REF_Y, REF_Z, FRAME_A, FRAME_B, FRAME_C = range(9, 20)

# Values of LAW. POWER is the parabola, and with n = 1 the bilinear law.
POWER, BLOCK, NONLINEAR = 0.0, 1.0, 2.0

NARROW_FACTOR = 0.9
"""On the block's stress where the compression zone narrows, 3.1.7(3)."""


@inner
def to_frame(k: Array, n: float, my: float, mz: float) -> Force:
    """From forces about the reference point."""
    my -= n * k[REF_Z]
    mz -= n * k[REF_Y]
    return n, k[FRAME_C] * my, k[FRAME_A] * mz + k[FRAME_B] * my


@inner
def from_frame(k: Array, force: Force) -> Force:
    """To forces about the reference point."""
    my = force[1] / k[FRAME_C]
    mz = (force[2] - k[FRAME_B] * my) / k[FRAME_A]
    return force[0], my + force[0] * k[REF_Z], mz + force[0] * k[REF_Y]


@inner
def flat(k: Array, force: Force) -> Force:
    """Without the Mz that a restraint takes."""
    return (force[0], force[1], 0.0) if k[RESTRAINED] > 0.0 else force


@inner
def real_curvature(k: Array, ky: float, kz: float) -> tuple[float, float]:
    """The curvatures about y and z per millimetre, from those in the frame."""
    return k[FRAME_B] * kz + k[FRAME_C] * ky, k[FRAME_A] * kz


@inner
def dot(a: Force, b: Force) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inner
def norm(a: Force) -> float:
    return math.sqrt(dot(a, a))


@inner
def along(origin: Force, distance: float, direction: Force) -> Force:
    return origin[0] + distance * direction[0], origin[1] + distance * direction[1], origin[2] + distance * direction[2]


@inner
def scaled(a: Force, factor: float) -> Force:
    return a[0] * factor, a[1] * factor, a[2] * factor


@inner
def unit(a: Force) -> Force:
    """Safe for forces whose squares would underflow."""
    size = max(abs(a[0]), abs(a[1]), abs(a[2]))
    b = a[0] / size, a[1] / size, a[2] / size
    return scaled(b, 1.0 / norm(b))
