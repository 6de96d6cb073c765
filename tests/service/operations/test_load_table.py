"""The reader over HTTP: its answer, its limits, and a seeded fuzz. FUZZ_EXAMPLES sets the length of that."""

import base64
import io
import os
import random
import subprocess
import sys
import zipfile

import pytest
from pydantic_core import to_json

from service.operations.load_table.answer import TableLoad
from service.running.catalogue import OPERATIONS
from service.running.tasks import Task
from service.settings import Limits
from service.wire.problem import ProblemError
from tests.service.importers.tables import ETABS, RFEM, ROBOT, SAF, SAP2000, STAAD, as_bytes, workbook
from tests.support import ROOT, example

OCTETS = {"Content-Type": "application/octet-stream"}
SHEET = "xl/worksheets/sheet1.xml"
TABLES = [
    SAP2000 + "21,0,U,Combination,-14e3,-96e3,2500,3.1e6,4e6,-72e6,21-1,0\n21,3000,SLS,Combination,0,0,0,0,0,9e6,1,0\n",
    ETABS
    + "L1,C3,12,ENV,Combination,Max,0,-100,40,0,0,3,90,12,0,\nL1,C3,12,ENV,Combination,Min,0,-900,0,0,0,0,0,1,0,\n",
    ROBOT + "4/ 7/ 5 (C);920,5;6,0;28,0;0,7;-46,0;10,0\n4/ 8/ 5 (C);905,0;6,0;28,0;0,7;38,0;-8,0\n",
    STAAD + "2,11,3,640,24,-5,1.1,9,44\n,,4,-628,-24,5,-1.1,6,28\n",
    RFEM + "1;1;0.0;;-22;1.8;88;2.6;-64;4.2;\nExtremes\n1;;2.5;;-22;1.8;0;2.6;46;0;\nTotal;;;;-22;1.8;88;2.6;46;4.2;\n",
    SAF + "On beam,B1,,Load combination,,CO1,G,0,1,8,2,75,1.5,-55,3\n",
    "Member,Case,Combination,x [m],N [kN],My [kNm],My_max [kNm],Section\nB,1,ultimate,0,-5,10,,S\nB,1,,2,-5,20,30,S\n",
]


def read(content, limits=None, **flags):
    request = {"content_base64": content, **flags}
    return Task.of(OPERATIONS["load-table"], request, limits or Limits()).answer()


def repacked(change, part=SHEET):
    source, buffer = zipfile.ZipFile(io.BytesIO(as_bytes(workbook(A=TABLES[-1])))), io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in source.namelist():
            target.writestr(name, change(source.read(name)) if name == part else source.read(name))
    return buffer.getvalue()


def test_the_route_feeds_a_schedule(client, ask):
    query = {"combination": ["U=ultimate", "S*=characteristic"], "symmetric": "true", "program": "sap2000"}
    answer = client.post("/v1/load-table", params=query, content=TABLES[0], headers=OCTETS).json()
    place = {"member": "21", "id": "U @ 0 m", "combination": "ultimate", "case": "U", "station_mm": 0, "row": 4}
    forces = {"n_kn": -14, "vy_kn": 2.5, "vz_kn": -96, "t_knm": 3.1, "my_knm": -72, "mz_knm": 4}
    assert (answer["loads"][0], len(answer["loads"])) == (place | forces, 2)
    assert (answer["tables"][0]["program"], answer["combinations"]["characteristic"]) == ("sap2000", ["SLS"])
    assert {"header": "M3", "field": "my_knm", "unit": "N-mm", "factor": 1e-6, "sign": "kept"} in answer["tables"][0][
        "used"
    ]
    loads = [{name: value for name, value in load.items() if name not in ("member", "row")} for load in answer["loads"]]
    assert ask("schedule", {"members": [example("check-beam") | {"id": 21, "loads": loads}]})["utilisation"] > 0.3
    job = query | {"symmetric": True, "content_base64": base64.b64encode(TABLES[0].encode()).decode()}
    assert ask("batch", {"jobs": [{"operation": "load-table", "request": job}]})["results"][0]["result"] == answer


@pytest.mark.parametrize(
    ("query", "headers", "code"),
    [
        ("", OCTETS, "unreadable_table"),
        ("progam=etabs", OCTETS, "unknown_field"),
        ("sheet=a&sheet=b", OCTETS, "duplicate_field"),
        ("sheet=%ff", OCTETS, "undecodable_body"),
        ("", {"Content-Type": "multipart/form-data"}, "unsupported_media_type"),
        ("symmetric=true", {"Content-Type": "application/json"}, "conflicting_fields"),
    ],
)
def test_refusals(client, query, headers, code):
    assert (
        client.post(f"/v1/load-table?{query}", content=TABLES[0], headers=headers).json()["errors"][0]["code"] == code
    )


@pytest.mark.parametrize("content", [TABLES[1].encode(), as_bytes(workbook(A=TABLES[1]))], ids=["csv", "xlsx"])
@pytest.mark.parametrize(
    "limit", [{"max_table_rows": 4}, {"max_table_rows": 9}, {"max_table_columns": 9}, {"max_values": 30}]
)
def test_each_limit_is_held_and_named(content, limit):
    assert len(read(content)["loads"]) == 32
    with pytest.raises(ProblemError, match=f"RC_SECTIONS_{next(iter(limit)).upper()}"):
        read(content, Limits(**limit))


CAPPED = """
import pathlib, resource, sys
from service.running.catalogue import OPERATIONS
from service.running.tasks import Task
from service.settings import Limits
from service.wire.problem import ProblemError
import openpyxl
used = int(pathlib.Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 600_000_000,) * 2)
for path in sys.argv[1:]:
    try:
        Task.of(OPERATIONS["load-table"], {"content_base64": pathlib.Path(path).read_bytes()}, Limits()).answer()
    except ProblemError as error:
        print(error.problem["errors"][0]["code"])
"""


@pytest.mark.skipif(sys.platform != "linux", reason="It caps the address space")
def test_small_files_that_would_fill_the_memory(tmp_path):
    entities = b'<!DOCTYPE w [<!ENTITY a "' + b"x" * 9999 + b'"><!ENTITY b "' + b"&a;" * 9999 + b'">]>'
    files = [
        (repacked(lambda xml: xml.replace(b"</row>", b"<c/>" * 10**7 + b"</row>", 1)), "table_too_large"),
        (repacked(lambda xml: xml.replace(b"<fonts", b"<x/>" * 10**7 + b"<fonts"), "xl/styles.xml"), "table_too_large"),
        (repacked(lambda xml: xml.replace(b'r="H2"', b'r="XFD2"')), "table_too_large"),
        (
            repacked(lambda xml: entities + xml.replace(b"</sheetData>", b"&b;" * 99 + b"</sheetData>")),
            "unreadable_table",
        ),
        (b"N [kN]\n" + b"1," * 2 * 10**6, "table_too_large"),
        (b"N [kN]\n" + b"1\n" * 10**7, "table_too_large"),
    ]
    for i, (content, _) in enumerate(files):
        (tmp_path / str(i)).write_bytes(content)
    paths = [tmp_path / str(i) for i in range(len(files))]
    run = subprocess.run([sys.executable, "-c", CAPPED, *paths], capture_output=True, text=True, cwd=ROOT)
    assert run.stdout.split() == [code for _, code in files], run.stderr[-1000:]


PIECES = [
    *(b",", b";", b"\t", b"\n", b"\r", b'"', b"\0", b"\xff", b"-", b"/", b"#", b"1e999", b"1e300", b"nan", b"1,234"),
    *(b"Max", b"Min", b"[kN]", b"N", b"x", b"Node", b"Total", b"#REF!", b"<", b'<c r="A0"/>', b' t="s"', b' s="9"'),
    *(b' t="d"', b' t="b"', b"<f/>", b'<row r="-1"/>', "٣".encode(), b"9" * 400),
]
FLAGS = {
    "program": ["etabs", "sap2000", "robot", "staad", "rfem", "saf"],
    "column": [["member=Case"], ["station=N"], ["id=x"], ["combination=Member"], ["my=M2"], ["duration=Section"]],
    "unit": [["n=kN"], ["my=kip-ft"]],
    "flip": [["n"], ["mz"]],
    "ignore": [["x"], ["Step Type"], ["My"], ["Station"]],
    "decimal": ["comma", "point"],
}


def mutated(content, chance):
    for _ in range(chance.randint(0, 3)):
        at, other = chance.randrange(len(content) + 1), chance.randrange(len(content) + 1)
        piece = chance.choice([b"", chance.choice(PIECES), chance.choice(PIECES), content[other : other + 60]])
        content = content[:at] + piece + content[at + chance.choice([0, 0, 1, 4, 30]) :]
    return content


def test_fuzz():
    """Any bytes give loads that fit the contract, or a refusal."""
    chance, answered, count = random.Random(16), 0, 20 * int(os.environ.get("FUZZ_EXAMPLES", "30"))
    for turn in range(count):
        content = mutated(chance.choice(TABLES).encode(), chance)
        if turn % 10 == 0:
            part = chance.choice([SHEET, SHEET, SHEET, "xl/workbook.xml", "xl/styles.xml", None])
            content = repacked(lambda xml: mutated(xml, chance), part)
            content = content if part else mutated(content, chance)
        flags = {name: chance.choice(values) for name, values in FLAGS.items() if chance.random() < 0.08}
        try:
            answer = read(content, combination=["*=ultimate"] * (turn % 3 > 0), **flags)
        except ProblemError as error:
            assert error.problem["errors"][0]["code"] in ("unreadable_table", "table_too_large"), (content, flags)
            continue
        assert [TableLoad.model_validate(load) for load in answer["loads"]], (content, flags)
        answered += bool(to_json(answer))
    assert count / 6 < answered < count * 5 / 6
