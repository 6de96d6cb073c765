"""What an answer says about a crack width or the least steel, above all where it is not the plain clause's."""

import numpy as np

from domain.errors import Note
from domain.kernel.records import Array
from domain.serviceability.over_loads import Mask


def differ(taken: Array, plain: Array) -> Mask:
    """By more than the rounding of a calculation by hand."""
    return np.abs(taken - plain) > 0.005 * np.maximum(taken, plain)


def _differs(why: str, clause: str) -> Note:
    return Note("differs_from_clause", f"{why} The plain clause's figure is given beside it.", clause)


BAR_NEAR_AXIS = _differs(
    "The bars are barely stretched, so w_k is that of a crack which ends at the first bar: 1.3·a² times the "
    "curvature, with a the depth of that bar.",
    "7.3.4(3)",
)
ONE_RIB = _differs("w_k is that of the worst rib, on its own bars and concrete, not of all ribs pooled.", "7.3.2(3)")
ALL_FACES = _differs(
    "The whole section is stretched, so w_k moves toward that of the worst of all its faces as the strain levels out.",
    "7.3.4",
)
NEARLY_A_TIE = _differs(
    "The whole section is stretched until it cracks, so w_k is at least that of pure tension times the least stress "
    "of state I over the greatest.",
    "7.3.4(3)",
)
SKEW_FACES = _differs(
    "The neutral axis is skew, so in w_k the bars, the cover and the spacing of each face count by how far it is "
    "turned toward the stretch.",
    "7.3.4",
)
MEAN_COVER = _differs(
    "The bars differ in cover, so c in w_k is the mean over the third of the steel that has the least.", "7.3.4(3)"
)
BARS_COUNTED = _differs(
    "The stretched bars lie at several levels, so w_k rests on the set of them that gives the greatest ρ_p,eff, and "
    "a bar just beyond h_c,ef counts in part.",
    "7.3.2(3)",
)
TOWARD_PURE_TENSION = _differs(
    "The load pulls, so A_s,min is for N and M growing together until the section cracks, and moves toward that of "
    "pure tension as the stress levels out.",
    "7.3.2(2)",
)

WIDER_BESIDE_BARS = Note(
    "wider_beside_bars",
    "A face has widely spaced bars, and takes (7.14). Beside a bar, (7.11) gives a wider crack, which was not "
    'checked. To check it, set wide spacing to "greater" in the crack control.',
    "7.3.4(3)",
)
BESIDE_BARS_COUNTS = Note(
    "wider_beside_bars",
    "The bars are widely spaced, and beside a bar (7.11) gives a wider crack than (7.14). As asked, that one counts.",
    "7.3.4(3)",
)
UNBONDED = Note(
    "no_steel_in_tension_zone",
    "No bar controls the crack: its width is 1.3·(h − x) times the strain at the face.",
    "7.3.4(3)",
)
LAYER_SPACING = Note(
    "layer_spread",
    "A layer's bars are taken as evenly spread over the width, and so as closely spaced. With the last ones in the "
    "corners they would not be: give the layer's spacing.",
    "7.3.4(3)",
)
LAYER_IN_FLANGE = Note(
    "layer_spread",
    "A layer is taken as evenly spread over a stretched flange. If its bars lie over the web alone, the flange lacks "
    "its least steel: give the bars themselves.",
    "7.3.2(2)",
)
NO_DIAMETER = Note(
    "no_crack_width", "A layer in the tension zone has no diameter, so there is no crack width.", "7.3.4"
)
