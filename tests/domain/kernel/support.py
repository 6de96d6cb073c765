"""Models with several materials, which no `Section` describes, and the kernel's answers for them."""

import math

import numpy as np
import shapely

from domain import Concrete, Polygon, Steel
from domain.assembly import BarGroup, ConcretePart, assemble, concrete_law, frame_of, steel_law
from domain.geometry.outline import Outline
from domain.kernel.elastic import ELASTIC, solve_elastic
from domain.kernel.model import Options, SteelLaw
from domain.kernel.verify import RESISTANCE, verify_loads

EP, FPD = 195e3, 1400.0
STRAND = SteelLaw(fy=FPD, es=EP, eps_y=FPD / EP, hardening=0.0, eps_ud=math.inf)
FYD = 500 / 1.15


def concrete(grade, law="parabola_rectangle", **overrides):
    return concrete_law(Concrete.of(grade, law, **overrides))


def steel(grade="B500B", law="horizontal"):
    return steel_law(Steel.of(grade, law))


def band(width, bottom, top):
    return shapely.box(-width / 2, bottom, width / 2, top)


def bar(y, z, area, law, prestrain=0.0, part=0):
    return y, z, area, law, prestrain, part


def outline_of(polygon):
    return Outline.of(Polygon(polygon.exterior.coords, [hole.coords for hole in polygon.interiors]))


def model_of(parts, bars, *, about=None, restrained=False, deduct=False):
    """From pairs of a Shapely polygon and its law. Moments are about the gross centroid unless `about` is given."""
    gross = outline_of(shapely.union_all([polygon for polygon, _ in parts], grid_size=1e-7)).gross
    y0, z0 = gross.centroid
    groups = [
        BarGroup(np.array([(y - y0, z - z0, area, math.sqrt(area / math.pi))]), *material)
        for y, z, area, *material in bars
    ]
    concretes = [ConcretePart(outline_of(polygon), law) for polygon, law in parts]
    options = Options(deduct, False, 20.0, 20.0)
    return assemble(gross, frame_of(gross, about, restrained), options, concretes, groups), np.zeros(1)


def verified(model, loads):
    """The utilisations, and the resistances as a record array."""
    loads = np.array(loads, float)
    utilisations, resistances = np.empty(len(loads)), np.empty(len(loads), RESISTANCE)
    verify_loads(model, loads, False, utilisations, resistances)
    return utilisations, resistances.view(np.recarray)


def resistance(model, n=0.0, my=1e8):
    return verified(model, [(n, my, 0)])[1][0]


def elastic(model, load, first):
    """`first` is the law of the first part."""
    results = np.empty(1, ELASTIC)
    solve_elastic(model, first.ec, first.fct, np.array([load], float), results)
    return results.view(np.recarray)[0]
