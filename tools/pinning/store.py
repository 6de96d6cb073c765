"""The files of a release's folder."""

import json
from collections.abc import Iterable
from pathlib import Path

from tools.pinning.values import Json

ROOT = Path(__file__).parents[2]
RELEASES = ROOT / "tests" / "releases"


def releases() -> list[Path]:
    """The folders of the pinned releases, oldest first."""
    folders = [path.parent for path in RELEASES.glob("*/release.json")]
    return sorted(folders, key=lambda folder: [int(number) for number in folder.name.split(".")])


def read_lines(path: Path) -> list[Json]:
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


def write_lines(path: Path, lines: Iterable[object]) -> None:
    text = "".join(json.dumps(line, ensure_ascii=False, separators=(",", ":")) + "\n" for line in lines)
    path.write_text(text, encoding="utf-8")


def read_requests(folder: Path) -> list[Json]:
    return read_lines(folder / "requests.jsonl")


def write_record(folder: Path, record: dict[str, Json]) -> None:
    """A file for each part, and in it a line for each name."""
    (folder / "recorded").mkdir(exist_ok=True)
    for part, entries in record.items():
        write_lines(folder / "recorded" / f"{part}.jsonl", ({name: value} for name, value in entries.items()))


def read_record(folder: Path) -> dict[str, Json]:
    return {
        path.stem: {name: value for line in read_lines(path) for name, value in line.items()}
        for path in (folder / "recorded").glob("*.jsonl")
    }
