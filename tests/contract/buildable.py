"""Strategies for requests that can be built. Purely random sections are nearly always impossible."""

from hypothesis import strategies as st

from service.running.catalogue import OPERATIONS
from tests.support import bar, example, rectangle, row

size = st.integers(400, 1500)
diameter = st.sampled_from([8, 12, 16, 25])
rows = st.tuples(
    st.builds(row, st.just("bottom"), st.integers(1, 4), diameter),
    st.builds(row, st.just("top"), st.integers(1, 3), diameter),
).map(list)


def shaped(shape, bars):
    return st.fixed_dictionaries({"shape": shape, "reinforcement": bars})


def typed(kind, **fields):
    return st.fixed_dictionaries({"type": st.just(kind), **fields})


web = {"height_mm": size, "web_width_mm": st.integers(250, 400)}
flange = {"width_mm": size, "thickness_mm": st.integers(120, 190)}
corner = example("corner-column")["section"]
geometries = st.one_of(
    shaped(st.builds(rectangle, size, size), rows),
    shaped(
        st.builds(rectangle, size, size),
        typed("perimeter", count_y=st.integers(2, 5), count_z=st.integers(2, 5), diameter_mm=diameter).map(
            lambda one: [one]
        ),
    ),
    shaped(
        st.builds(rectangle, size, size),
        st.builds(bar, st.integers(-150, 150), st.integers(-150, 150), diameter).map(lambda one: [one]),
    ),
    shaped(
        st.builds(rectangle, size, size),
        st.builds(row, st.just("bottom"), st.none(), diameter, spacing_mm=st.integers(50, 400)).map(lambda one: [one]),
    ),
    shaped(
        st.builds(rectangle, size, size),
        typed("layer", depth_mm=st.integers(20, 380), area_mm2=st.floats(1, 9000)).map(lambda one: [one]),
    ),
    shaped(typed("tee", **web, **{f"flange_{name}": value for name, value in flange.items()}), rows),
    shaped(
        typed(
            "i_shape",
            **web,
            **{f"{side}_flange_{name}": value for side in ("top", "bottom") for name, value in flange.items()},
        ),
        rows,
    ),
    shaped(
        typed("circle", diameter_mm=size, inner_diameter_mm=st.sampled_from([None, 200])),
        typed("ring", count=st.integers(2, 12), diameter_mm=diameter).map(lambda one: [one]),
    ),
    shaped(st.just(corner["shape"]), st.just(corner["reinforcement"])),
)
concretes = st.fixed_dictionaries(
    {"fck_mpa": st.floats(12, 90), "law": st.sampled_from(["parabola_rectangle", "bilinear", "rectangular_block"])},
    optional={"reduce_narrowing_block": st.booleans()},
)
steels = st.fixed_dictionaries(
    {
        "grade": st.sampled_from(["B500A", "B600C", "PC52"]),
        "law": st.sampled_from(["horizontal", "horizontal_unlimited", "inclined"]),
    }
)
tendons = typed(
    "tendon",
    y_mm=st.integers(-60, 60),
    z_mm=st.integers(-160, 160),
    area_mm2=st.floats(1, 1200),
    stress_mpa=st.floats(0, 1560),
    diameter_mm=st.sampled_from([None, 12.5, 15.7, 50]),
)
prestressing_steels = st.fixed_dictionaries(
    {"grade": st.sampled_from(["Y1770S7", "Y1860S7"]), "law": st.sampled_from(["horizontal_unlimited", "inclined"])}
)


@st.composite
def compound(draw, section):
    """With any of tendons, a slab on top, and another steel for the first item."""
    first, *others = section["reinforcement"]
    items = [first | {"steel": draw(st.one_of(st.none(), steels))}, *others, *draw(st.lists(tendons, max_size=2))]
    section = section | {"reinforcement": items, "prestressing_steel": draw(prestressing_steels)}
    if "height_mm" in section["shape"] and draw(st.booleans()):
        y, z, thickness = draw(size) / 2, section["shape"]["height_mm"] / 2, draw(st.integers(120, 250))
        outline = [[-y, z], [y, z], [y, z + thickness], [-y, z + thickness]]
        section["parts"] = [{"outline_mm": outline, "concrete": draw(concretes)}]
    return section


layouts = st.one_of(
    typed(
        "beam", bottom_axis_mm=st.integers(20, 150), top_axis_mm=st.integers(20, 150), compression_steel=st.booleans()
    ),
    typed("symmetric", axis_mm=st.integers(20, 150)),
    typed("scaled"),
)
force = st.one_of(st.just(0), st.floats(-600, 600), st.floats(-1e4, 1e4))

length = st.integers(500, 15_000)
member_parts = {
    "durability": st.fixed_dictionaries({"exposure": st.sampled_from([["X0"], ["XC3", "XF1"], ["XD3", "XS3", "XA2"]])}),
    "creep": st.fixed_dictionaries(
        {
            "relative_humidity_percent": st.floats(20, 100),
            "age_at_loading_days": st.floats(1, 400),
            "notional_size_mm": size,
        }
    ),
    "slenderness": st.fixed_dictionaries(
        {"effective_length_y_mm": length, "method": st.sampled_from(["nominal_curvature", "nominal_stiffness"])},
        optional={"effective_length_z_mm": length, "braced": st.booleans()},
    ),
    "span": st.fixed_dictionaries({"length_mm": length, "system": st.sampled_from(["end_span", "cantilever"])}),
    "horizontal_bars": st.fixed_dictionaries({"diameter_mm": diameter, "spacing_mm": st.integers(50, 500)}),
}
member_loads = st.fixed_dictionaries(
    {"combination": st.sampled_from([None, None, "accidental", "characteristic", "frequent", "quasi_permanent"])},
    optional=dict.fromkeys(("n_kn", "my_knm", "mz_knm", "vy_kn", "vz_kn", "t_knm", "my_other_end_knm"), force),
)


@st.composite
def whole_check(draw, body):
    """Without the parts that its kind of member can't have."""
    upright = body["member"] in ("column", "wall")
    dropped = {"span"} if upright else {"column_zone"}
    dropped |= set() if body["member"] == "wall" else {"horizontal_bars"}
    dropped |= {field for field in ("web", "torsion", "cot_theta", "code", "options") if draw(st.integers(0, 3))}
    links = typed(
        "given", diameter_mm=st.sampled_from([8, 12]), spacing_mm=st.integers(50, 600), legs=st.integers(1, 4)
    )
    parts = {"links": draw(st.one_of(st.none(), links)), "loads": draw(st.lists(member_loads, min_size=1, max_size=4))}
    return {field: value for field, value in body.items() if field not in dropped} | parts


@st.composite
def without_a_cage(draw, body):
    """Now and then it keeps its bars, its links or its choices."""
    section = body["section"] | ({"reinforcement": []} if draw(st.integers(0, 3)) else {})
    dropped = {field for field in ("links", "choices") if draw(st.integers(0, 3))}
    return {field: value for field, value in body.items() if field not in dropped} | {"section": section}


@st.composite
def mended(draw, name, body):
    """The generated body, with real materials and a real section. All its other fields stay as they came."""
    if name == "batch":
        names = draw(st.lists(st.sampled_from(list(OPERATIONS)), min_size=1, max_size=3))
        return body | {
            "jobs": [{"operation": one, "request": draw(mended(one, OPERATIONS[one].request.example))} for one in names]
        }
    if name == "schedule":
        own = [{"id": i} | draw(mended("check", OPERATIONS["check"].request.example)) for i in range(2)]
        return body | {"members": [*body["members"], *own]}
    if name == "load-table":
        return OPERATIONS[name].request.example
    materials, body = {"concrete": draw(concretes), "steel": draw(steels)}, dict(body)
    if "points" in body:
        body["points"] = draw(st.integers(24, 60))
    for field, strategy in member_parts.items():
        if body.get(field) is not None and draw(st.integers(0, 7)):
            body[field] = draw(strategy)
    if "bar_diameter_mm" in body:
        body |= {"bar_diameter_mm": draw(diameter), "aggregate_mm": draw(st.integers(8, 40))}
    if "section" not in body:
        return body | {name: value for name, value in materials.items() if name in body}
    body["section"] = draw(geometries) | materials | {"cover_mm": 30, "deduct_bar_area": draw(st.booleans())}
    if not draw(st.integers(0, 2)):
        body["section"] = draw(compound(body["section"]))
    if "uncracked" in body and draw(st.integers(0, 3)):
        del body["uncracked"]
    if name == "design":
        body["layout"] = draw(layouts)
    if name == "reinforcement":
        return draw(without_a_cage(draw(whole_check(body))))
    if name == "check":
        return draw(whole_check(body))
    if "loads" in body and name != "tie-cracking":
        names = ("v_kn", "n_kn", "my_knm") if name == "shear" else ("n_kn", "my_knm", "mz_knm")
        flat = name == "design" and body["layout"]["type"] != "scaled"
        both_names = any(load.get("v_kn") and load.get("vz_kn") for load in body["loads"] or ())
        if draw(st.booleans()) or flat or both_names:
            body["loads"] = draw(
                st.lists(st.fixed_dictionaries(dict.fromkeys(names[: 2 if flat else 3], force)), min_size=1, max_size=4)
            )
    for field in ("web", "links", "proposals", "cot_theta", "levels"):
        if field in body and draw(st.integers(0, 3)) < 3:
            del body[field]
    return body
