"""Today's code against the record of each release."""

import pytest

from tools.pinning import contract, corrections, release, store


@pytest.fixture(scope="module", params=store.releases(), ids=lambda folder: folder.name)
def folder(request):
    return request.param


@pytest.fixture(scope="module")
def found(folder, client):
    return release.differences(folder, release.observe(folder, client))


def hold(faults):
    if faults:
        pytest.fail("\n".join([f"{len(faults)} faults; see tests/releases/README.md", *map(str, faults)]), False)


def test_the_first_release_is_pinned():
    assert store.releases()[0].name == "1.0.0"


def test_nothing_is_gone_refused_or_of_another_type(found):
    hold([difference for difference in found if not difference.correctable])


def test_values_stay_unless_a_correction_names_them(folder, found):
    changed = [difference for difference in found if difference.correctable]
    hold(corrections.unexplained(corrections.read(folder), changed))


def test_each_correction_has_its_clause_and_is_still_needed(folder, found):
    hold(corrections.faulty_entries(corrections.read(folder), found))


def test_corrected_values_stay(folder, found):
    hold(corrections.drifted(folder, found))


def test_the_requests_use_the_whole_contract(folder):
    record = store.read_record(folder)
    hold(contract.unused(record, release.answered(store.read_requests(folder), record)))
