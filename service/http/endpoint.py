"""The one handler behind every /v1 route: read, queue, answer, send."""

import asyncio
import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass

from starlette.datastructures import Headers
from starlette.types import Receive, Scope, Send

from service.http import negotiation
from service.http.lanes import ClientGone, Lane, Watchdog, Work
from service.http.problems import problem_response
from service.running.batch import Batch
from service.running.catalogue import CSV, HTML, JSON, NDJSON, SVG
from service.running.reading import over_limit, read_json
from service.running.tasks import Task
from service.settings import Limits, Settings
from service.wire.problem import ProblemError

_SMALL_BODY = 128 * 1024
"""Up to here a body is parsed on the event loop, in a few milliseconds."""
_INLINE_WORK, _QUICK_WORK = 5000, 300_000
"""Up to the first, work is done on the event loop; up to the second, it need not wait behind heavy work."""
_WORTH_COMPRESSING = 8 * 1024
_PIECE = 2**20
_NO_SCRIPTS = (b"content-security-policy", b"default-src 'none'; style-src 'unsafe-inline'; img-src data:")


def _headers(media_type: str, compressed: bool) -> list[tuple[bytes, bytes]]:
    charset = "; charset=utf-8" if media_type in (CSV, HTML) else ""
    headers = [(b"content-type", (media_type + charset).encode()), (b"vary", b"Accept, Accept-Encoding")]
    if compressed:
        headers.append((b"content-encoding", b"gzip"))
    if media_type in (SVG, HTML):
        headers.append(_NO_SCRIPTS)
    return headers


def _ready_lines(lines: Iterator[tuple[bytes, bool]]) -> bytes:
    """Those that are done within a few hundredths of a second, and at least one if any is left."""
    ready, until = [], time.monotonic() + 0.03
    for line, _ in lines:
        ready += [line, b"\n"]
        if time.monotonic() > until:
            break
    return b"".join(ready)


@dataclass(frozen=True, slots=True, eq=False)
class Endpoint:
    prepare: Callable[[object, Limits], Task | Batch]
    offered: tuple[str, ...]
    settings: Settings
    quick: Lane
    heavy: Lane
    watchdog: Watchdog

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        work = Work(self.settings.time_limit_s)
        try:
            await self._answer(scope, receive, send, work)
        except ProblemError as error:
            await problem_response(error)(scope, receive, send)
        finally:
            work.close()

    async def _read(self, headers: Headers, receive: Receive, work: Work) -> bytes:
        """A large body takes its place in the queue before it is read, which bounds the memory that bodies hold."""
        negotiation.require_json(headers)
        limit, pieces, size = self.settings.max_body_bytes, list[bytes](), 0
        declared = int(headers.get("content-length") or 0)
        try:
            # A small body holds no place in a queue, and is spared the timer.
            async with nullcontext() if 0 < declared <= _SMALL_BODY else asyncio.timeout(self.settings.time_limit_s):
                more = True
                while max(size, declared) <= limit:
                    if max(size, declared) > _SMALL_BODY:
                        work.enter(self.heavy)
                    if not more:
                        return b"".join(pieces)
                    message = await receive()
                    if message["type"] == "http.disconnect":
                        raise ClientGone
                    pieces.append(message.get("body", b""))
                    size, more = size + len(pieces[-1]), message.get("more_body", False)
        except TimeoutError:
            text = f"The body did not arrive within {self.settings.time_limit_s:g} s (RC_SECTIONS_TIME_LIMIT_S)."
            raise ProblemError.of(408, "request_timeout", text) from None
        raise over_limit(
            "body_too_large", "The body has too many bytes", "max_body_bytes", limit, "Split the request.", status=413
        )

    async def _answer(self, scope: Scope, receive: Receive, send: Send, work: Work) -> None:
        headers = Headers(scope=scope)
        media_type, gzip = negotiation.choose(headers.get("accept", ""), self.offered), negotiation.wants_gzip(headers)
        body = await self._read(headers, receive, work) if scope["method"] == "POST" else b"{}"

        def prepare() -> Task | Batch:
            return self.prepare(read_json(body, self.settings), self.settings)

        if work.lane:
            work.watch(receive)
        task = await work.run(prepare) if work.lane else prepare()
        if task.work > _INLINE_WORK or media_type not in (JSON, CSV):
            work.enter(self.heavy if task.work > _QUICK_WORK else self.quick)
            work.watch(receive)
        if isinstance(task, Batch) and media_type == NDJSON:
            await self._stream(task, gzip, send, work)
            return

        def produce() -> tuple[bytes, list[tuple[bytes, bytes]]]:
            content, passed = task.document(media_type, work.checkpoint)
            compress = gzip and len(content) > _WORTH_COMPRESSING
            content = zlib.compress(content, 1, wbits=31) if compress else content
            verdict = b"x-verdict", b"passed" if passed else b"failed"
            return content, [*_headers(media_type, compress), verdict, (b"content-length", b"%d" % len(content))]

        produced = None if work.lane else work.try_here(produce, self.watchdog)
        if produced is None:
            work.enter(self.quick)
            work.watch(receive)
            produced = await work.run(produce)
        content, fields = produced
        await send({"type": "http.response.start", "status": 200, "headers": fields})
        if len(content) <= _PIECE:
            await send({"type": "http.response.body", "body": content})
            return
        for start in range(0, len(content), _PIECE):
            await self._send(send, content[start : start + _PIECE], start + _PIECE < len(content))

    async def _stream(self, batch: Batch, gzip: bool, send: Send, work: Work) -> None:
        """The whole request has been read by now, so a client that writes before it reads can't deadlock."""
        lines, packer = batch.lines(work.checkpoint), zlib.compressobj(1, wbits=31)

        def piece() -> tuple[bytes, bool]:
            ready = _ready_lines(lines)
            if not gzip:
                return ready, bool(ready)
            return packer.compress(ready) + packer.flush(zlib.Z_SYNC_FLUSH if ready else zlib.Z_FINISH), bool(ready)

        await send({"type": "http.response.start", "status": 200, "headers": _headers(NDJSON, gzip)})
        more = True
        while more:
            content, more = await work.run(piece)
            await self._send(send, content, more)

    async def _send(self, send: Send, content: bytes, more: bool) -> None:
        """A client that stops reading counts as gone, or it would keep its place in the queue for ever."""
        try:
            async with asyncio.timeout(self.settings.time_limit_s):
                await send({"type": "http.response.body", "body": content, "more_body": more})
        except TimeoutError:
            raise ClientGone from None
