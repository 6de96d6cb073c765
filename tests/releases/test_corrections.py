import tomllib
from dataclasses import replace

import pytest

from tools.pinning import corrections
from tools.pinning.values import ABSENT, Difference

CHANGED = Difference("shear/beam", "answer.results.0.v_rd_kn", 200.0, 170.0, correctable=True)
REMOVED = Difference("shear/beam", "answer.results.1.v_rd_kn", 200.0, ABSENT)
ELSEWHERE = replace(CHANGED, subject="design/beam")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "corrections.toml").write_text(
        '[[correction]]\nclause = "3.1.6"\nreason = "Why."\nrequests = ["shear/*"]\npaths = ["*.v_rd_kn"]\n'
    )
    corrections.accept(tmp_path, [])
    return tmp_path


def test_a_correction_covers_only_the_values_that_it_names(folder):
    other_field = replace(CHANGED, path="answer.passed")
    found = [CHANGED, REMOVED, ELSEWHERE, other_field]
    assert corrections.unexplained(corrections.read(folder), found) == [REMOVED, ELSEWHERE, other_field]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"paths": ["*.v_rd_kn", "*.k"]}, "*.k matches no difference"),
        ({"requests": ["shear/*", "tie*"]}, "tie* matches no difference"),
        ({"clause": ""}, "needs a clause"),
    ],
)
def test_an_entry_cannot_rot(folder, change, words):
    [entry] = corrections.read(folder)
    assert corrections.faulty_entries([entry], [CHANGED]) == []
    [fault] = corrections.faulty_entries([replace(entry, **change)], [CHANGED])
    assert words in fault


def test_a_corrected_value_is_pinned(folder):
    assert "is not pinned yet" in corrections.drifted(folder, [CHANGED])[0]
    assert corrections.accept(folder, [CHANGED, REMOVED, ELSEWHERE]) == 1
    assert corrections.drifted(folder, [CHANGED]) == []
    assert "170.0 -> 171.0" in corrections.drifted(folder, [replace(CHANGED, new=171.0)])[0]
    assert "is pinned as corrected, but is not" in corrections.drifted(folder, [])[0]


def test_a_draft_covers_the_changed_values_and_names_the_breaks():
    found = [CHANGED, REMOVED, ELSEWHERE]
    text = corrections.draft(found)
    entries = [corrections.Correction(**entry) for entry in tomllib.loads(text)["correction"]]
    assert corrections.unexplained(entries, found) == [REMOVED]
    assert f"A BREAK, which no correction covers: {REMOVED}" in text
