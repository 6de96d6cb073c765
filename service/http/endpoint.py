"""The one handler behind every /v1 route: read, queue, answer, send."""

import asyncio
import math
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from functools import partial

from starlette.types import Receive, Scope, Send

from domain.prepared import Checkpoint, carry_on
from service.http import negotiation
from service.http.attempts import Attempt, Outgrown
from service.http.file_body import FILE_FIELD, fields_beside_file
from service.http.problems import problem_response
from service.http.reply import Document, Reply, fields_of, streamed
from service.http.upload import read_body
from service.http.work import Work, Worker
from service.running.batch import Batch
from service.running.catalogue import CSV, JSON, NDJSON
from service.running.reading import read_json
from service.running.tasks import Task
from service.settings import Limits
from service.wire.base import Json, Request
from service.wire.problem import ProblemError

_LOOP_BODY = 16 * 1024
"""Up to here a body is parsed and validated on the event loop, in a few milliseconds."""
_LOOP_WORK, _QUICK_WORK = 5000, 300_000
"""Up to the first, work is done on the event loop; up to the second, it need not wait behind heavy work."""

Prepare = Callable[[object, Limits, Checkpoint], Task | Batch]


@dataclass(frozen=True, slots=True)
class Order:
    """A request as it waits. Each attempt starts from its bytes."""

    body: bytes
    media_type: str
    gzip: bool
    prepare: Prepare
    limits: Limits
    beside_file: Json | None = None
    """Where the body is a file: the request's other fields."""

    def task(self, attempt: Attempt) -> Task | Batch:
        if self.beside_file is not None:
            return self.prepare(self.beside_file | {FILE_FIELD: self.body}, self.limits, attempt.checkpoint)
        data = read_json(self.body, self.limits, attempt.checkpoint)
        return self.prepare(data, self.limits, attempt.checkpoint)

    def document(self, attempt: Attempt, most_work: float = math.inf) -> Document:
        task = self.task(attempt)
        if task.work > most_work:
            raise Outgrown(task.work)
        parts, passed = task.parts(self.media_type, attempt.checkpoint)
        # A batch that was stopped still answers for the jobs that are done.
        checkpoint = carry_on if isinstance(task, Batch) else attempt.checkpoint
        return Document.of(parts, passed, self.media_type, self.gzip, checkpoint)


@dataclass(frozen=True, slots=True, eq=False)
class Endpoint:
    prepare: Prepare
    offered: tuple[str, ...]
    worker: Worker
    request: type[Request] = Request

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            with closing(Work(self.worker, receive)) as work:
                await self._answer(scope, receive, send, work)
            return
        except ProblemError as error:
            response = problem_response(error)
            # Its frames hold the body, and the error itself: a cycle that would stay until a collection.
            error.__traceback__ = None
        await response(scope, receive, send)

    async def _answer(self, scope: Scope, receive: Receive, send: Send, work: Work) -> None:
        headers, body, heavy = negotiation.headers_of(scope), b"{}", self.worker.heavy
        media_type = negotiation.choose(headers.get("accept", ""), self.offered)
        gzip = negotiation.wants_gzip(headers.get("accept-encoding", ""))
        beside_file = fields_beside_file(self.request, headers, scope["query_string"])
        if scope["method"] == "POST":
            if beside_file is None:
                negotiation.require_json(headers)
            body = await read_body(scope, headers, receive, work)
        order = Order(body, media_type, gzip, self.prepare, self.worker.settings, beside_file)
        document = None if work.lane is heavy else await self._if_short(order, work)
        if document is None and media_type == NDJSON:
            await self._stream(order, scope, send, work)
            return
        document = document or await work.in_lane(heavy, order.document, answers_late=NDJSON in self.offered)
        with closing(Reply(scope, send, work)) as reply:
            for piece in document.pieces:
                reply.add(piece)
            document.pieces.clear()
            reply.end()
            await reply.send(document.fields)

    async def _if_short(self, order: Order, work: Work) -> Document | None:
        """On the event loop or in the quick lane, unless the estimate or the clock says that the work is heavy."""
        most_on_loop = _LOOP_WORK if order.media_type in (JSON, CSV, NDJSON) else -1
        try:
            if len(order.body) <= _LOOP_BODY:
                return await work.on_loop(partial(order.document, most_work=most_on_loop))
        except Outgrown as outgrown:
            outgrown.__traceback__ = None
            if outgrown.work > _QUICK_WORK:
                return None
        try:
            step = partial(order.document, most_work=_QUICK_WORK)
            return await work.in_lane(self.worker.quick, step, answers_late=NDJSON in self.offered)
        except Outgrown as outgrown:
            outgrown.__traceback__ = None
            return None

    async def _stream(self, order: Order, scope: Scope, send: Send, work: Work) -> None:
        """The whole request has been read by now, so a client that writes before it reads can't deadlock."""
        loop, accepted = asyncio.get_running_loop(), asyncio.Event()
        work.join(self.worker.heavy)
        reply = Reply(scope, send, work)

        def produce(attempt: Attempt) -> None:
            batch = order.task(attempt)
            assert isinstance(batch, Batch)
            loop.call_soon_threadsafe(accepted.set)
            for piece in streamed((line for line, _ in batch.lines(attempt.checkpoint)), order.gzip):
                loop.call_soon_threadsafe(reply.add, piece)

        async def deliver() -> None:
            await accepted.wait()
            await reply.send(fields_of(NDJSON, order.gzip))

        delivery = asyncio.create_task(deliver())
        try:
            await work.in_lane(self.worker.heavy, produce, answers_late=True)
            reply.end()
            await delivery
        finally:
            delivery.cancel()
            await asyncio.gather(delivery, return_exceptions=True)
            reply.close()
