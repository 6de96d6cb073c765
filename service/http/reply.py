"""An answer on its way out. Work never waits for a reader: what is unsent lies here, and counts against the lane."""

import asyncio
import time
import zlib
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from starlette.types import Scope, Send

from domain.prepared import Checkpoint, carry_on
from service.http.attempts import ClientGone
from service.http.connection import hang_up_of
from service.http.lanes import Reader
from service.http.work import Work
from service.running.catalogue import CSV, HTML, NDJSON, SVG

Fields = list[tuple[bytes, bytes]]

_WORTH_COMPRESSING = 8 * 1024
_PIECE = 2**18
_NO_SCRIPTS = (b"content-security-policy", b"default-src 'none'; style-src 'unsafe-inline'; img-src data:")


def fields_of(media_type: str, compressed: bool) -> Fields:
    charset = "; charset=utf-8" if media_type in (CSV, HTML) else ""
    fields = [(b"content-type", (media_type + charset).encode()), (b"vary", b"Accept, Accept-Encoding")]
    if compressed:
        fields.append((b"content-encoding", b"gzip"))
    if media_type in (SVG, HTML):
        fields.append(_NO_SCRIPTS)
    return fields


def _regrouped(parts: list[bytes]) -> Iterator[bytes]:
    """Small parts joined and large ones cut. It empties the list as it goes, so that no answer is held twice."""
    parts.reverse()
    while parts:
        group, size = [], 0
        while parts and size < _PIECE:
            group.append(parts.pop())
            size += len(group[-1])
        joined = b"".join(group)
        for start in range(0, size, _PIECE):
            yield joined[start : start + _PIECE]


@dataclass(frozen=True, slots=True)
class Document:
    fields: Fields
    pieces: list[bytes]

    @classmethod
    def of(
        cls, parts: list[bytes], passed: bool, media_type: str, gzip: bool, checkpoint: Checkpoint = carry_on
    ) -> "Document":
        compress = gzip and sum(map(len, parts)) > _WORTH_COMPRESSING
        if compress:
            packer, pieces = zlib.compressobj(1, wbits=31), []
            for piece in _regrouped(parts):
                checkpoint()
                pieces.append(packer.compress(piece))
            parts = [*pieces, packer.flush()]
        fields = [*fields_of(media_type, compress), (b"content-length", b"%d" % sum(map(len, parts)))]
        if media_type != NDJSON:
            fields.append((b"x-verdict", b"passed" if passed else b"failed"))
        return cls(fields, list(_regrouped(parts)))


def streamed(lines: Iterable[bytes], gzip: bool) -> Iterator[bytes]:
    """The lines that are done within a few hundredths of a second go together."""
    packer, ready, until = zlib.compressobj(1, wbits=31), list[bytes](), 0.0
    for line in lines:
        ready += [line, b"\n"]
        if time.monotonic() > until:
            for piece in _regrouped(ready):
                yield packer.compress(piece) + packer.flush(zlib.Z_SYNC_FLUSH) if gzip else piece
            until = time.monotonic() + 0.03
    yield packer.compress(b"".join(ready)) + packer.flush() if gzip else b"".join(ready)


class Reply:
    """A 200, from its headers to its last byte. Pieces may be added while it is being sent."""

    def __init__(self, scope: Scope, send: Send, work: Work) -> None:
        self._send, self._work, self._lane = send, work, work.lane
        self._pieces: deque[bytes] = deque()
        self._whole = self._closed = False
        self._news = asyncio.Event()
        self._reader = Reader(hang_up_of(scope), due=float("inf"), last_read=time.monotonic())

    def add(self, piece: bytes) -> None:
        if self._closed:
            return
        if not self._reader.unsent:
            self._reader.last_read = time.monotonic()
        self._lane.readers.add(self._reader)
        self._pieces.append(piece)
        self._count(len(piece))
        self._news.set()

    def end(self) -> None:
        self._whole, self._reader.due = True, time.monotonic() + self._work.worker.settings.time_limit_s
        self._news.set()

    def _count(self, size: int) -> None:
        self._reader.unsent += size
        self._lane.unsent += size

    async def send(self, fields: Fields) -> None:
        await self._send({"type": "http.response.start", "status": 200, "headers": fields})
        more = True
        while more:
            await self._news.wait()
            if self._work.gone:
                raise ClientGone
            piece = self._pieces.popleft() if self._pieces else b""
            more = bool(self._pieces) or not self._whole
            if not self._pieces:
                self._news.clear()
            await self._send({"type": "http.response.body", "body": piece, "more_body": more})
            self._count(-len(piece))
            self._reader.last_read = time.monotonic()
            if more:
                self._work.watch()
                await asyncio.sleep(0)

    def close(self) -> None:
        self._closed = True
        self._pieces.clear()
        self._count(-self._reader.unsent)
        self._lane.readers.discard(self._reader)
