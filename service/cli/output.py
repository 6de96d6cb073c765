"""What a run prints, and its exit codes."""

import io
import os
import sys
from collections.abc import Iterable

from rich.console import Console, Group, RenderableType

from service.render.text import printable

PASSED, FAILED, BAD_INPUT, UNREACHABLE = range(4)


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Rich would exit with 1, which here means that the section fails."""
        raise BrokenPipeError


def say(text: str) -> None:
    print(printable(text), file=sys.stderr)


def show(content: bytes | Iterable[RenderableType]) -> None:
    try:
        if isinstance(content, bytes):
            sys.stdout.buffer.write(content)
        else:
            if isinstance(sys.stdout, io.TextIOWrapper):
                sys.stdout.reconfigure(errors="replace")
            _Console(width=None if sys.stdout.isatty() else 160).print(Group(*content))
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader has seen enough, as `head` does. The exit code is still the verdict.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
