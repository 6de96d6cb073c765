"""The README's examples, for the checks that run them outside the tests."""

import json
import re
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]


def _example(start: str) -> tuple[str, str]:
    """The first command that begins so, and the output that is shown under it."""
    text = (ROOT / "README.md").read_text(encoding="utf-8")
    found = re.search(rf"```sh\n({re.escape(start)}[^`]*)```\n\n```\w+\n([^`]*)```", text)
    if found is None:
        raise LookupError(f"The README shows no `{start}` with its output.")
    return found[1], found[2]


def whole_check() -> tuple[dict[str, Any], dict[str, Any]]:
    """The request, and the shortened answer."""
    command, shown = _example("curl")
    return json.loads(command[command.index("{") : command.rindex("}") + 1]), json.loads(shown)


def building() -> tuple[str, list[str]]:
    """The command, and the last lines that it prints."""
    command, shown = _example("rc-sections run schedule")
    return command, shown.splitlines()
