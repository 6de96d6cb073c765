"""Results that were wrong in a release: corrections.toml says which and why, corrected.jsonl holds the new values."""

import json
import re
import tomllib
from collections import defaultdict
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from tools.pinning.store import read_lines, write_lines
from tools.pinning.values import Difference, compare

TEMPLATE = "# Results of this release that were wrong, and have been corrected. ../README.md says how to name one.\n"
_ACCEPT = "`make pin ARGS=accept`"


@dataclass(frozen=True, slots=True)
class Correction:
    clause: str
    reason: str
    requests: list[str]
    paths: list[str]

    def covers(self, difference: Difference) -> bool:
        return (
            difference.correctable
            and any(fnmatchcase(difference.subject, pattern) for pattern in self.requests)
            and any(fnmatchcase(difference.path, pattern) for pattern in self.paths)
        )


def read(folder: Path) -> list[Correction]:
    entries = tomllib.loads((folder / "corrections.toml").read_text(encoding="utf-8")).get("correction", [])
    return [Correction(**entry) for entry in entries]


def unexplained(corrections: list[Correction], found: list[Difference]) -> list[Difference]:
    return [difference for difference in found if not any(entry.covers(difference) for entry in corrections)]


def faulty_entries(corrections: list[Correction], found: list[Difference]) -> list[str]:
    """Entries that leave something unsaid, and each pattern that matches no difference."""
    faults = []
    for number, entry in enumerate(corrections, 1):
        name = f"Correction {number} ({entry.clause})"
        if not (entry.clause.strip() and entry.reason.strip() and entry.requests and entry.paths):
            faults.append(f"{name} needs a clause, a reason, requests and paths.")
        covered = [difference for difference in found if entry.covers(difference)]
        idle = [glob for glob in entry.requests if not any(fnmatchcase(item.subject, glob) for item in covered)]
        idle += [glob for glob in entry.paths if not any(fnmatchcase(item.path, glob) for item in covered)]
        faults += [f"{name}: {glob} matches no difference. Remove it." for glob in idle]
    return faults


def _explained(folder: Path, found: list[Difference]) -> list[Difference]:
    corrections = read(folder)
    return [difference for difference in found if any(entry.covers(difference) for entry in corrections)]


def accept(folder: Path, found: list[Difference]) -> int:
    """Pins today's value of each difference that a correction names, and returns their number."""
    lines = [
        {"request": item.subject, "path": item.path, "old": item.old, "new": item.new}
        for item in _explained(folder, found)
    ]
    write_lines(folder / "corrected.jsonl", lines)
    return len(lines)


def drifted(folder: Path, found: list[Difference]) -> list[str]:
    """Corrected values that are not pinned, or are no longer the pinned ones."""
    pinned = {(line["request"], line["path"]): line["new"] for line in read_lines(folder / "corrected.jsonl")}
    faults = []
    for item in _explained(folder, found):
        if (item.subject, item.path) in pinned:
            value = pinned.pop((item.subject, item.path))
            faults += [f"{drift} since its correction" for drift in compare(item.subject, value, item.new, item.path)]
        else:
            faults.append(f"{item} is not pinned yet: run {_ACCEPT}")
    return faults + [f"{subject}  {path} is pinned as corrected, but is not: run {_ACCEPT}" for subject, path in pinned]


def draft(found: list[Difference]) -> str:
    """An entry for each set of requests that differ in the same fields, under its differences as comments."""
    by_subject = defaultdict(list)
    lines = []
    for difference in found:
        if difference.correctable:
            by_subject[difference.subject].append(difference)
        else:
            lines.append(f"# A BREAK, which no correction covers: {difference}")
    by_paths = defaultdict(list)
    for subject, differences in by_subject.items():
        paths = {re.sub(r"(?<=\.)\d+(?=\.|$)", "*", difference.path) for difference in differences}
        by_paths[tuple(sorted(paths))].append(subject)
    for patterns, subjects in by_paths.items():
        lines += ["", *(f"# {difference}" for subject in subjects for difference in by_subject[subject])]
        lines += ["[[correction]]", 'clause = ""', 'reason = ""']
        lines += [f"requests = {json.dumps(subjects)}", f"paths = {json.dumps(patterns)}"]
    return "\n".join(lines)
