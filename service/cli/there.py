"""A run that a service answers."""

from service.cli.progress import Advance
from service.cli.remote import Connection, Remote, is_framed
from service.cli.splitting import Splitter, too_long
from service.cli.unfinished import finished
from service.running.catalogue import JSON, OPERATIONS
from service.running.tasks import Task, encode, passed
from service.settings import NO_LIMITS
from service.wire.base import Json
from service.wire.problem import ProblemError


def answer_there(
    name: str, request: Json, media_type: str, advance: Advance, connection: Connection
) -> tuple[bytes, bool]:
    remote = Remote(connection)

    def post(operation: str, part: Json) -> Json:
        answer: Json = remote.send(operation, part).json()
        return answer

    with remote.client:
        try:
            response = remote.send(name, request, media_type)
            verdict = response.headers["x-verdict"] == "passed"
            if media_type != JSON and not is_framed(response):
                # Only JSON shows by itself whether it is whole, so the document is drawn here from that.
                answer = post(name, request)
            elif verdict or name != "batch":
                return response.content, verdict
            else:
                answer = response.json()
        except ProblemError as error:
            items = request.get("jobs" if name == "batch" else "loads")
            if not too_long(error) or not isinstance(items, list) or len(items) < 2:
                raise
            answer = Splitter(post, advance).run(name, request)
        if name == "batch":
            answer = finished(answer, request["jobs"], post)
    if media_type == JSON:
        return encode(answer), passed(answer)
    task = Task.of(OPERATIONS[name], request, NO_LIMITS)
    return task.operation.views[media_type](task.request, answer).encode(), passed(answer)
