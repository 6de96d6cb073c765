"""`rc-sections run schedule`, from its files to its outputs."""

import csv
import io
import json
import os
import re
import socket
import subprocess
import sys
import threading
from contextlib import suppress

import openpyxl
import pytest

from service.cli.schedule import plan
from tests.service.importers.tables import ETABS
from tests.support import ROOT, example, row
from tools.server import COMMAND, running

BEAM = {name: value for name, value in example("check-beam").items() if name not in ("loads", "title")}
HEAD = "Member,Case,My [kNm]\n"


@pytest.fixture
def files(tmp_path):
    def write(members, table):
        (tmp_path / "members.json").write_text(json.dumps({"defaults": BEAM, "members": members}))
        (tmp_path / "forces.csv").write_text(table, encoding="utf-8")
        return "run", "schedule", tmp_path / "members.json", "--loads", tmp_path / "forces.csv"

    return write


def test_the_example_building(command, tmp_path):
    """The README's command."""
    script = re.search(
        r"rc-sections (run schedule examples/building/model.ifc[^`]*)", (ROOT / "README.md").read_text("utf-8")
    )
    words = script[1].replace("\\\n", "").replace("'", "").split()
    words = [
        ROOT / word if "/" in word else tmp_path / word if word.startswith("building.") else word for word in words
    ]
    result = command(*words, "--format", "json")
    answer, page = json.loads(result.stdout), (tmp_path / "building.html").read_text("utf-8")
    assert (result.exit_code, answer["passed"], answer["complete"], len(answer["members"])) == (0, True, True, 26)
    assert len({(member["group"], member["cage"]["description"]) for member in answer["members"]}) == 5
    assert (page.count('<section class="member"'), "The headers are those of ETABS" in page) == (26, True)
    rows = list(openpyxl.load_workbook(tmp_path / "building.xlsx")["Members"].values)[1:]
    used = sorted((member["utilisation"] for member in answer["members"]), reverse=True)
    assert [line[5] for line in rows] == pytest.approx(used)


def test_each_member_gets_its_own_rows_and_the_worst_comes_first(command, files, ask):
    arguments = files([{"id": "good"}, {"id": 2, "labels": ["weak"]}], HEAD + "good,U,100\nweak,U,400\ngood,V,150\n")
    result = command(*arguments)
    assert (result.exit_code, result.stdout.splitlines()[-1]) == (1, "FAILED, not complete")
    assert [line.split()[0] for line in result.stdout.splitlines()[3:5]] == ["2", "good"]
    good, weak = json.loads(command(*arguments, "--format", "json").stdout)["members"]
    for member, moments in ((good, (100, 150)), (weak, (400,))):
        assert member["utilisation"] == ask("check", BEAM | {"loads": [{"my_knm": m} for m in moments]})["utilisation"]


def test_members_with_no_rows_and_rows_with_no_member(command, files):
    result = command(*files([{"id": "B1"}, {"id": "B2"}], HEAD + "B1,U,100\n"))
    assert (result.exit_code, "Not checked: B2. No row" in result.stderr, "NO VERDICT" in result.stdout) == (
        2,
        True,
        True,
    )
    arguments = files([{"id": "B1"}], HEAD + "B1,U,100\nb1,U,900\n")
    for flags, code in (((), 2), (("--allow-extra-rows",), 0)):
        result = command(*arguments, *flags, "--format", "json")
        answer = json.loads(result.stdout)
        assert (result.exit_code, answer["passed"], answer["complete"]) == (code, not code, False)
        assert (answer["extra_rows"], "It calls them b1" in result.stderr) == ([{"member": "b1", "rows": 1}], True)


def test_a_bad_load_names_its_row(command, files):
    result = command(*files([{"id": "B1"}, {"id": "B2"}], HEAD + "B1,U,100\nB2,U,1\nB2,V,1e12\n"))
    assert (result.exit_code, "row 4 of forces.csv" in result.stderr, "1 passed" in result.stdout) == (2, True, True)


def test_only_a_section_that_does_not_mirror_takes_both_signs_of_mz(command, files):
    bars = [*BEAM["section"]["reinforcement"], {"type": "bar", "y_mm": 40, "z_mm": 100, "diameter_mm": 16}]
    table = ETABS + "".join(f"L1,B,{name},U,Combination,,0,0,0,0,0,9,50,1,0,\n" for name in "ab")
    result = command(*files([{"id": "a"}, {"id": "b", "section": {"reinforcement": bars}}], table), "--format", "json")
    assert [member["load_count"] for member in json.loads(result.stdout)["members"]] == [1, 2]


def test_members_from_a_sheet(command, files, tmp_path, ask):
    *_, forces = files([], HEAD + "B1,U,100\nB2,U,100\n")
    (tmp_path / "m.csv").write_text("id,bottom,top\nB1,3Ø16,2Ø12\nB2,three,2Ø12\n", encoding="utf-8")
    (tmp_path / "d.json").write_text(json.dumps(BEAM))
    flags = "--loads", forces, "--defaults", tmp_path / "d.json", "--format", "json"
    first, second = json.loads(command("run", "schedule", tmp_path / "m.csv", *flags).stdout)["members"]
    section = BEAM["section"] | {"reinforcement": [row("bottom", 3, 16), row("top", 2, 12)]}
    assert first["utilisation"] == ask("check", BEAM | {"section": section, "loads": [{"my_knm": 100}]})["utilisation"]
    assert second["problem"]["detail"].startswith('Row 3, column 2 ("bottom")')


def test_users_text_stays_text(command, files, tmp_path):
    names = ["=1+1", "007", "<script>x</script>", "#N/A", "a_x0041_", "1-2"]
    members = [{"id": name, "title": "\x1b[2J" + name, "group": name} for name in names]
    arguments = files(members, HEAD + "".join(f"{name},{name},100\n" for name in [*names, "=extra<b>"]))
    result = command(*arguments, "--workbook", tmp_path / "o.xlsx", "--report", tmp_path / "o.html")
    book = openpyxl.load_workbook(tmp_path / "o.xlsx")
    assert {cell.data_type for sheet in book for line in sheet for cell in line} == {"s", "n"}
    assert {cell.value.replace("_x005F_", "_") for cell in book["Members"]["A"][1:]} == {*names, "=extra<b>"}
    page = (tmp_path / "o.html").read_text("utf-8")
    assert ("<script" in page, "extra<b>" in page, "\x1b" in page + result.output) == (False, False, False)
    table = list(csv.DictReader(io.StringIO(command(*arguments, "--format", "csv").stdout.lstrip("\ufeff"))))
    assert [line["id"] for line in table] == ["'=1+1", *names[1:], "'=extra<b>"]


def test_flags_that_would_do_harm_or_nothing(command, files, tmp_path):
    arguments = files([{"id": "B1"}], HEAD + "B1,U,100\n")
    for flags in (("--workbook", arguments[-1]), ("--report", tmp_path / "no" / "r.html"), ("--format", "svg")):
        assert command(*arguments, *flags).exit_code == 2
    assert arguments[-1].read_text().startswith(HEAD)
    assert command("run", "check", ROOT / "examples/requests/check-beam.json", "--design").exit_code == 2


@pytest.fixture
def many(command, files, monkeypatch):
    """Twelve members in parts of two, and their answer from one process."""
    monkeypatch.setattr(plan, "_LOADS_OF_A_PART", 100)
    table = HEAD + "".join(f"{i},{case},{20 * i + 5}\n" for i in range(12) for case in "UVW")
    arguments = *files([{"id": i} for i in range(12)], table), "--format", "json"
    return arguments, json.loads(command(*arguments).stdout)


def test_processes_give_the_same_answer(command, many):
    assert json.loads(command(*many[0], "--parallel", 2).stdout) == many[1]


def test_a_lost_replica_loses_no_member(command, many):
    """One address hangs up on a part and is then gone. The other takes only one member at a time."""
    with socket.create_server(("127.0.0.1", 0)) as dying, running(environment={"RC_SECTIONS_MAX_LOADS": "4"}) as server:
        taken, lost = [], f"http://127.0.0.1:{dying.getsockname()[1]}"

        def die():
            with suppress(OSError), dying, dying.accept()[0] as connection:
                taken.append(connection.recv(20))

        threading.Thread(target=die, daemon=True).start()
        result = command(*many[0], "--url", f"{lost},{server.url}", "--parallel", 3)
    assert (json.loads(result.stdout), taken[0][:17]) == (many[1], b"POST /v1/schedule")
    assert command(*many[0], "--url", lost).exit_code == 3


@pytest.mark.skipif(sys.platform == "win32", reason="It needs a pseudo-terminal")
def test_a_terminal_shows_progress(files):
    ours, theirs = os.openpty()
    arguments, shown = files([{"id": "B1"}], HEAD + "B1,U,100\n"), b""
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen([*COMMAND, *arguments], stderr=theirs, stdout=subprocess.PIPE, env=environment) as run:
        os.close(theirs)
        with suppress(OSError):
            while piece := os.read(ours, 4096):
                shown += piece
        os.close(ours)
        assert (b"1/1" in shown, b"1/1" in run.stdout.read()) == (True, False)
