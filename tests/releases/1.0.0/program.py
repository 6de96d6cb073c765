"""A program that uses the library as this release offered it. The value of each of its calls is recorded."""

import domain as rc

CONCRETE, STEEL = rc.Concrete.of("C30/37"), rc.Steel.of("B500B")
LOADS = [(-1000e3, 400e6, 200e6), (200e3, 600e6, -50e6)]


def section(shape, *reinforcement, **options):
    return rc.Section(shape, CONCRETE, STEEL, reinforcement, cover=30, link_diameter=8, **options)


def beam():
    return section(rc.Rectangle(300, 500), rc.Row("bottom", 20, 4), rc.Row("top", 12, count=2))


def column():
    return section(rc.Rectangle(400, 600), rc.Perimeter(3, 2, 25))


def beam_design():
    return rc.design(section(rc.Rectangle(300, 500)), rc.BeamLayout(50, 50), [(-50e3, 183e6, 0), (20e3, -120e6, 0)])


def refusal():
    try:
        section(rc.Rectangle(300, 500), rc.Bar(0, 400, 20))
    except rc.InputError as error:
        return error


def tee():
    shape = rc.Tee(height=700, web_width=300, flange_width=1200, flange_thickness=150)
    return section(shape, rc.Layer(640, 2500, 25, 60), restrained=True)


def girder():
    flanges = {"top_flange_width": 600, "top_flange_thickness": 150, "bottom_flange_width": 400}
    shape = rc.IShape(height=900, web_width=200, bottom_flange_thickness=180, **flanges)
    return section(shape, rc.Row("bottom", 25, 4), deduct_bar_area=True)


def box():
    shape = rc.Polygon([(0, 0), (600, 0), (600, 800), (0, 800)], [[(150, 150), (450, 150), (450, 600), (150, 600)]])
    return section(shape, rc.Bar(60, 60, 25), rc.Bar(540, 60, 20), reference_point=(300, 400), aggregate=20)


def plane():
    return rc.elastic_stresses(beam(), [(-50e3, 100e6, 10e6)], 11e3, tensile_strength=2.9)[0]


CALLS = {
    "library/code": lambda: rc.Code.for_situation("accidental", k3_crack=3.0),
    "library/concrete": lambda: rc.Concrete.of(70, "bilinear", rc.Code(alpha_cc=0.85), fctm=4.5),
    "library/steel": lambda: rc.Steel.of(450, "inclined", ductility="C"),
    "library/hardening": lambda: rc.Steel.of("B500B", "inclined").hardening(435),
    "library/refusal": refusal,
    "library/errors": lambda: [
        issubclass(rc.InputError, ValueError),
        issubclass(rc.NotConvergedError, ArithmeticError),
    ],
    "library/sections": lambda: [tee(), girder(), box(), section(rc.Circle(600, 300), rc.Ring(6, 20))],
    "library/transformed": lambda: box().transformed(15),
    "library/resistance": lambda: rc.bending_resistance(column(), n=-1000e3, direction=0.5),
    "library/resistance-at-bars": lambda: rc.bending_resistance(beam(), -50e3).state.at_bars(beam()),
    "library/verify": lambda: rc.verify(column(), LOADS),
    "library/verify-loads": lambda: list(rc.verify(column(), LOADS, minimum_eccentricity=False)),
    "library/design": beam_design,
    "library/design-loads": lambda: [*beam_design(), beam_design()[1].total],
    "library/design-holding": lambda: beam_design().holding(beam_design().envelope.steel).steel_area,
    "library/design-symmetric": lambda: rc.design(column(), rc.SymmetricLayout(50), [(-1000e3, 500e6, 0)]).envelope,
    "library/design-scaled": lambda: rc.design(column(), rc.ScaledLayout(), LOADS).envelope,
    "library/stresses": lambda: rc.elastic_stresses(beam(), [(0, 100e6, 0), (-900e3, 20e6, 5e6)]),
    "library/stresses-load": plane,
    "library/stresses-at-bars": lambda: plane().cracked.at_bars(beam()),
    "library/curve": lambda: rc.interaction_curve(beam(), 0.0, 24),
    "library/contour": lambda: rc.interaction_contour(column(), -1000e3, 8) / 1e6,
    "library/surface": lambda: rc.interaction_surface(column(), 2, 8),
    "library/moment-curvature": lambda: rc.moment_curvature(beam(), -50e3, points=4, mean=True),
}
