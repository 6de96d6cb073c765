"""`--loads`, from a file to the verdict. The beam resists 225 kNm sagging, and under 50 kNm hogging."""

import json
import os
import subprocess

import pytest

from tests.service.importers.tables import ETABS_BEAMS, STAAD, as_bytes, workbook
from tests.support import ROOT
from tools.server import COMMAND

BEAM = ROOT / "examples/requests/beam.json"


@pytest.fixture
def run(command, tmp_path):
    def run_on(table, *flags, request=BEAM, operation="verification"):
        (tmp_path / "table").write_bytes(as_bytes(table))
        return command("run", operation, request, "--loads", tmp_path / "table", *flags)

    return run_on


def etabs(m3, m2=0):
    return ETABS_BEAMS + f"L2,B7,41,ULS,Combination,,3,0,90,0,0,{m2},{m3}\nL2,B8,42,ULS,Combination,,0,0,0,0,0,0,1\n"


def test_an_export_gets_its_verdict_and_an_account(run):
    book = workbook(Beams=etabs(162))
    book["Beams"].row_dimensions[5].hidden = True
    result = run(book)
    assert (result.exit_code, run(etabs(288)).exit_code) == (0, 1)
    for words in (
        'Read 2 loads from the sheet "Beams"',
        '"M3" as my_knm (from kN-m)',
        "those of ETABS",
        "does not cover them: V2.",
        "all zero: V3, T.",
        "one section: 41, 42.",
        "filtered rows are checked too: 5.",
    ):
        assert words in result.stderr


@pytest.mark.parametrize(("start", "end", "code"), [(150, 0, 1), (0, -150, 1), (-150, 150, 0)])
def test_staad_hogs_and_sags_at_either_end(run, start, end, code):
    assert run(STAAD + f"6,ULS,9,0,0,0,0,0,{start}\n,,10,0,0,0,0,0,{end}\n").exit_code == code


def test_a_force_is_left_only_on_purpose(run):
    table = "Case,P [kN],My [kip-ft]\nA,-4800,60\n"
    stopped, ignored = run(table), run(table, "--ignore", "P")
    assert (stopped.exit_code, '("P [kN]")' in stopped.stderr, stopped.stdout, ignored.exit_code) == (2, True, "", 0)
    for words in ("from kip-ft, times 1.35582", "not checked: P [kN].", "No column for n_kn, mz_knm: taken as 0."):
        assert words in ignored.stderr


@pytest.mark.parametrize(
    ("change", "count"),
    [
        ({}, 2),
        ({"reinforcement": [{"type": "bar", "y_mm": 60, "z_mm": -150, "diameter_mm": 20}]}, 3),
        ({"reference_point_mm": [20, 0]}, 3),
        (
            {
                "shape": {
                    "type": "polygon",
                    "outline_mm": [[0, 0], [300, 0], [300, 400], [600, 400], [600, 500], [0, 500]],
                }
            },
            3,
        ),
    ],
)
def test_mz_gets_both_signs_on_an_unsymmetrical_section(run, tmp_path, change, count):
    request = json.loads(BEAM.read_text())
    request["section"] |= change
    (path := tmp_path / "request.json").write_text(json.dumps(request))
    assert len(json.loads(run(etabs(10, 5), "--format", "json", request=path).stdout)["results"]) == count


def test_errors_point_at_the_tables_rows_and_show_its_text_as_text(run):
    assert "(row 4 of the table)" in run("N [kN]\n\n1\n1e12\n").stderr
    assert "Left: a�[2J." in run("N [kN],a\x1b[2J\n1,2\n").stderr
    assert "takes no loads" in run("N [kN]\n1\n", operation="materials").stderr


def test_a_damaged_workbook_is_one_line(run):
    result = run(as_bytes(workbook(Beams=etabs(162)))[:2000])
    assert (result.exit_code, len(result.stderr.splitlines()), "damaged" in result.stderr) == (2, 1, True)


@pytest.mark.parametrize("step", ["load_table.read_table", "run._answer", "run.summary"])
def test_an_unexpected_error_is_no_verdict(run, monkeypatch, step):
    def broken(*_):
        raise RuntimeError("out of order\x1b[2J")

    monkeypatch.setattr(f"service.cli.{step}", broken)
    result = run(etabs(162))
    assert (result.exit_code, "no verdict: RuntimeError" in result.stderr, "\x1b" in result.stderr) == (2, True, False)


def test_a_closed_pipe_keeps_the_verdict():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*COMMAND, "run", "verification", BEAM], stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (result.returncode, result.stderr) == (0, b"")
