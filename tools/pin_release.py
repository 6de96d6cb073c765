"""Pins a release in tests/releases, and drafts and accepts corrections to the pinned ones."""

import argparse
import json
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import httpx

from tools.pinning import contract, corrections, release, store
from tools.pinning.values import Json
from tools.server import running

_PRODUCT = ("domain", "service", "helm/rc-sections")
_INPUT = ("requests.jsonl", "runs.jsonl", "program.py")


def _git(*arguments: str) -> str:
    return subprocess.check_output(["git", *arguments, "--", *_PRODUCT], cwd=store.ROOT, text=True).strip()


def _reference_cases() -> Iterator[Json]:
    for path in sorted((store.ROOT / "tests" / "cases").glob("*.jsonl")):
        for case in store.read_lines(path):
            if "path" in case and "request" in case:
                yield {"id": f"case/{case['id']}", "route": f"POST {case['path']}", "request": case["request"]}


def _gather_input(folder: Path) -> None:
    """Starts from the last release's input, and adds the reference cases that it lacks."""
    folder.mkdir(exist_ok=True)
    for name in _INPUT:
        if not (folder / name).exists():
            shutil.copy(store.releases()[-1] / name, folder)
    cases = store.read_requests(folder)
    known = {case["id"] for case in cases}
    store.write_lines(folder / "requests.jsonl", cases + [new for new in _reference_cases() if new["id"] not in known])


def record(client: httpx.Client) -> None:
    version = client.get("/healthz").json()["service_version"]
    folder = store.RELEASES / version
    if folder in store.releases():
        sys.exit(f"{version} is pinned already. Raise the version first.")
    if _git("status", "--porcelain"):
        sys.exit(f"Commit the changes in {', '.join(_PRODUCT)} first: the record names its commit.")
    _gather_input(folder)
    seen = release.observe(folder, client)
    if unused := contract.unused(seen, release.answered(store.read_requests(folder), seen)):
        sys.exit("\n".join([f"Add requests that use these to {folder / 'requests.jsonl'}:", *unused]))
    if failed := [f"{name}: {call['raises']}" for name, call in seen["calls"].items() if "raises" in call]:
        sys.exit("\n".join([f"These calls of {folder / 'program.py'} fail:", *failed]))
    store.write_record(folder, seen)
    (folder / "corrections.toml").write_text(corrections.TEMPLATE, encoding="utf-8")
    corrections.accept(folder, [])
    about = {"version": version, "commit": _git("log", "-1", "--format=%H")}
    (folder / "release.json").write_text(json.dumps(about) + "\n", encoding="utf-8")
    print(f"Pinned {version}: " + ", ".join(f"{len(entries)} {part}" for part, entries in seen.items()))


def review(client: httpx.Client, *, accept: bool) -> None:
    for folder in store.releases():
        found = release.differences(folder, release.observe(folder, client))
        entries = corrections.read(folder)
        remaining = corrections.unexplained(entries, found)
        print(f"# {folder.name}: {len(found)} differences, {len(remaining)} of them named by no correction.")
        for fault in corrections.faulty_entries(entries, found):
            print(f"# {fault}")
        if accept:
            print(f"# Pinned {corrections.accept(folder, found)} corrected values.")
        else:
            print(corrections.draft(remaining))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "action",
        nargs="?",
        default="record",
        choices=("record", "draft", "accept"),
        help="record this version; draft entries for the differences that no correction names; "
        "or accept today's values of those that one does",
    )
    action = parser.parse_args().action
    with running() as server:
        if action == "record":
            record(server.client)
        else:
            review(server.client, accept=action == "accept")


if __name__ == "__main__":
    main()
