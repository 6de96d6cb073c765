"""The section as the kernel sees it: parts of concrete and bars, each with its own material, in the frame."""

from typing import NamedTuple

from domain.kernel.compiler import inlined
from domain.kernel.forces import Force, Frame
from domain.kernel.records import Array, RecordArray, Records, dtype_of
from domain.kernel.reference import by_reference

POWER, BLOCK, NONLINEAR = range(3)
"""The laws of concrete: (3.17), which with n = 1 is the bilinear law; the block of Figure 3.5; and (3.14)."""

NARROW_FACTOR = 0.9
"""On the block's stress where the compression zone narrows, 3.1.7(3)."""


class ConcreteLaw(NamedTuple):
    """Strains and strengths are magnitudes."""

    kind: int
    fc: float
    """The greatest stress."""
    eps_c: float
    """The strain at which it is reached, and the limit at pivot C."""
    eps_cu: float
    n: float
    """Of `POWER`."""
    block_lambda: float
    k: float
    """Of `NONLINEAR`."""
    ec: float
    """The modulus in states I and II."""
    fct: float
    """The tensile stress that ends state I."""


class SteelLaw(NamedTuple):
    fy: float
    es: float
    eps_y: float
    """fy/es"""
    hardening: float
    """The slope of the top branch."""
    eps_ud: float
    """Infinite where there is no limit."""
    tension_only: bool = False


class Part(NamedTuple):
    """Closed rings of one concrete: an outline and its holes."""

    first_edge: int
    end_edge: int
    area: float
    """In mm²."""
    y: float
    """Of its centroid."""
    z: float
    modular_ratio: float
    """Its modulus over that of the first part."""
    concrete: ConcreteLaw


class Bar:
    y: float
    z: float
    area: float
    """In mm². A design writes to it."""
    radius: float
    """In mm."""
    prestrain: float
    """Its strain where the concrete beside it has none."""
    part: int
    """The index of the part whose concrete it displaces."""
    steel: SteelLaw


class Place(NamedTuple):
    y: float
    z: float


class Flanges(NamedTuple):
    """The centroids of up to four flanges, 6.1(5). Where there are fewer, one stands more than once."""

    first: Place
    second: Place
    third: Place
    fourth: Place


class Limits(NamedTuple):
    """The strains that shape Figure 6.1, over all materials. Those of steel are what its prestrain leaves."""

    eps_c: float
    """The least, as are `eps_cu` and `eps_ud`."""
    eps_cu: float
    eps_ud: float
    eps_yd: float
    """The greatest: at this strain all bars yield."""
    several: bool
    """There is more than one concrete or steel, so any part or bar may be the first at its limit."""
    flanged: bool
    """The strain at `flanges` is held to `eps_c` too."""
    flanges: Flanges


class Options(NamedTuple):
    deduct_bar_area: bool
    block_may_narrow: bool
    e0_y: float
    """The minimum eccentricity along y, 6.1(4), in mm."""
    e0_z: float


class Constants(NamedTuple):
    frame: Frame
    limits: Limits
    options: Options
    area: float
    centre: Force


CONSTANTS, PART, BAR = dtype_of(Constants), dtype_of(Part), dtype_of(Bar)

Arrays = tuple[RecordArray, RecordArray, Array, RecordArray]
"""One element of constants, the parts, the edges and the bars."""
Packed = tuple[Arrays, Array]
"""A model as Python hands it in, with its halt. Numba checks a plain tuple's type fastest."""


class Model(NamedTuple):
    frame: Frame
    limits: Limits
    options: Options
    area: float
    """Of all concrete, in mm²."""
    centre: Force
    """A point inside the resistance surface, from which the ultimate solvers measure forces. Zero without prestress."""
    parts: Records[Part]
    edges: Array
    """Of all parts; see `edge_at`."""
    bars: Records[Bar]
    halt: Array
    """One number, which another thread may set to make every solver give up."""
    block_factor: float
    """On the stress of the block: 1 or `NARROW_FACTOR`."""


@inlined
def unpack(packed: Packed) -> Model:
    (constants, parts, edges, bars), halt = packed
    frame, limits, options, area = constants[0].frame, constants[0].limits, constants[0].options, constants[0].area
    # A record in place of a `Force` would make a second type of model, and all solvers would be compiled for both.
    centre = Force(constants[0].centre.n, constants[0].centre.my, constants[0].centre.mz)
    return by_reference(Model(frame, limits, options, area, centre, parts, edges, bars, halt, 1.0))


@inlined
def with_block_factor(model: Model, factor: float) -> Model:
    frame, limits, options, area = model.frame, model.limits, model.options, model.area
    centre, parts, edges = model.centre, model.parts, model.edges
    return by_reference(Model(frame, limits, options, area, centre, parts, edges, model.bars, model.halt, factor))


@inlined
def with_centre(model: Model, centre: Force) -> Model:
    frame, limits, options, area, factor = model.frame, model.limits, model.options, model.area, model.block_factor
    parts, edges = model.parts, model.edges
    return by_reference(Model(frame, limits, options, area, centre, parts, edges, model.bars, model.halt, factor))


@inlined
def edges_of(model: Model, part: Part) -> Array:
    return model.edges[int(part.first_edge) : int(part.end_edge)]
