import math

import ezdxf
import pytest
import shapely

from service.importers.models import ModelError, members_of
from tests.service.importers.models.building import rectangle

BARS = [(50, 50), (250, 50), (50, 450), (250, 450)]
READ_BARS = [{"type": "bar", "y_mm": x - 150, "z_mm": y - 250, "diameter_mm": 20} for x, y in BARS]
BEAM = {"shape": rectangle(300, 500), "reinforcement": READ_BARS}


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


class Drawing:
    def __init__(self, folder, units=4, version="R2010"):
        self.path, self.document = folder / "B1.dxf", ezdxf.new(version, units=units)
        self.space = self.document.modelspace()

    def ring(self, points, close=True, **attributes):
        self.space.add_polyline2d(points, close=close, dxfattribs=attributes)

    def beam(self, mm=1.0):
        self.ring(box(0, 0, 300 * mm, 500 * mm))
        for x, y in BARS:
            self.space.add_circle((x * mm, y * mm), 10 * mm)
        return self

    def read(self, form="asc", **options):
        self.document.saveas(self.path, fmt=form)
        request, self.lines = members_of(self.path, **options)
        assert request["members"] == [{"id": "B1", "group": "B1", "section": "B1"}]
        return request["sections"]["B1"]


@pytest.fixture
def d(tmp_path):
    return Drawing(tmp_path)


@pytest.mark.parametrize(("units", "mm"), [(4, 1), (5, 0.1), (6, 1e-3), (1, 1 / 25.4), (2, 1 / 304.8)])
@pytest.mark.parametrize("form", ["asc", "bin"])
def test_units(tmp_path, units, mm, form):
    assert Drawing(tmp_path, units).beam(mm).read(form) == BEAM


@pytest.mark.parametrize("version", ["R12", "R2010"])
def test_no_unit_is_guessed(tmp_path, version):
    drawing = Drawing(tmp_path, 0, version).beam(0.1)
    with pytest.raises(ModelError, match=r"states no unit.*--unit"):
        drawing.read()
    assert drawing.read(unit="cm") == BEAM


def test_a_wrong_unit_is_refused_and_can_be_overruled(tmp_path):
    drawing = Drawing(tmp_path, 6).beam()
    with pytest.raises(ModelError, match="--unit"):
        drawing.read()
    assert drawing.read(unit="mm") == BEAM
    assert "states m, but is read in mm" in drawing.lines[0]


def test_lines_blocks_dots_and_mirrored_circles(d):
    corners = box(0, 0, 300, 500)
    for i in (2, 0, 3, 1, 1):
        d.space.add_line(corners[i - 1], (corners[i][0] + 0.01, corners[i][1]))
    d.document.blocks.new("bar").add_circle((0, 0), 0.5)
    d.space.add_blockref("bar", BARS[0], dxfattribs={"xscale": 20, "yscale": 20, "zscale": 20})
    d.space.add_lwpolyline([(245, 50, 1), (255, 50, 1)], "xyb", close=True, dxfattribs={"const_width": 10})
    d.space.add_circle((-50, 450), 10, dxfattribs={"extrusion": (0, 0, -1)})
    d.space.add_lwpolyline([(240, 450, 1), (260, 450, 1)], "xyb", close=True)
    assert d.read() == BEAM


def test_links_notes_and_hidden_layers_are_left_out(d):
    d.beam().ring(box(35, 35, 265, 465))
    d.space.add_circle(BARS[0], 10)
    d.space.add_circle((900, 0), 10)
    d.space.add_text("4 H20")
    d.space.add_line((150, -50), (150, 550))
    d.document.layers.add("Frame").off()
    d.ring(box(-500, -500, 2000, 2000), layer="FRAME")
    assert d.read() == BEAM
    for words in ("taken as links: 1", "outside the concrete", "1 TEXT, 1 open lines", "4 Ø20"):
        assert any(words in line for line in d.lines)


def test_holes_and_arcs(d):
    d.space.add_lwpolyline([(0, 0, 0), (600, 0, 1), (600, 400, 0), (0, 400, 0)], "xyb", close=True)
    d.ring(box(100, 100, 200, 300))
    d.space.add_circle((500, 200), 25)
    shape = d.read()["shape"]
    area = 600 * 400 + math.pi * 200**2 / 2 - 100 * 200 - math.pi * 25**2
    assert shapely.Polygon(shape["outline_mm"], shape["holes_mm"]).area == pytest.approx(area, rel=1e-3)
    assert shape["holes_mm"][0] == [[-300, -100], [-200, -100], [-200, 100], [-300, 100]]


def test_a_tube_far_from_the_origin(d):
    for x, radius in ((0, 400), (0, 250), (330, 12.5)):
        d.space.add_circle((5e8 + x, 6e9), radius)
    assert d.read() == {
        "shape": {"type": "circle", "diameter_mm": 800, "inner_diameter_mm": 500},
        "reinforcement": [{"type": "bar", "y_mm": 330, "z_mm": 0, "diameter_mm": 25}],
    }


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda d: d.ring(box(400, 0, 600, 300)), "not inside the largest"),
        (lambda d: d.ring(box(-500, -500, 2000, 2000)), "frame"),
        (lambda d: d.ring([*box(100, 200, 200, 300), (100, 202)], close=False), "does not close"),
        (lambda d: d.ring([*box(-40, -40, 340, 540), (-40, -38)], close=False), "does not close"),
        (lambda d: d.ring([(100, 200), (200, 300), (200, 200), (100, 300)]), "crosses itself"),
        (lambda d: [d.space.add_circle((150, 250), radius) for radius in (40, 60)], "holes overlap"),
        (lambda d: d.space.add_circle((55, 50), 10), "bars overlap"),
        (lambda d: d.space.add_circle((5, 250), 10), "crosses the edge"),
        (lambda d: d.space.add_line((0, 0, 0), (0, 0, 3000)), "flat"),
        (lambda d: [at.add_blockref("a", (0, 0)) for at in (d.document.blocks.new("a"), d.space)], "holds itself"),
    ],
)
def test_a_doubtful_drawing_is_refused(d, spoil, cause):
    spoil(d.beam())
    with pytest.raises(ModelError, match=cause):
        d.read()


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: data[: len(data) // 2], "cut short"),
        (lambda data: data.replace(b"300.0", b"3oo.0"), "damaged"),
        (lambda data: b"AC1032" + data, "DWG"),
    ],
)
def test_a_damaged_file_is_refused(d, spoil, cause):
    d.beam().read()
    d.path.write_bytes(spoil(d.path.read_bytes()))
    with pytest.raises(ModelError, match=cause):
        members_of(d.path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_drawing_saved_by_a_text_editor(d, encoding):
    d.beam().read()
    d.path.write_bytes(d.path.read_text(encoding="utf-8").replace("\n", " \r\n").encode(encoding))
    assert members_of(d.path)[0]["sections"]["B1"] == BEAM
