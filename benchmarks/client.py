"""A client on bare sockets, which costs little beside the server."""

import json
import socket
from collections.abc import Sequence
from contextlib import ExitStack
from typing import BinaryIO

from tools.server import Server


def message(path: str, request: object) -> bytes:
    body = json.dumps(request).encode()
    head = f"POST {path} HTTP/1.1", "Host: bench", "Content-Type: application/json", f"Content-Length: {len(body)}"
    return "\r\n".join((*head, "", "")).encode() + body


def _answer(stream: BinaryIO) -> bytes:
    if b" 200 " not in (status := stream.readline()):
        raise SystemExit(f"The server answered {status!r}")
    while (line := stream.readline()) != b"\r\n":
        if line.startswith(b"content-length"):
            length = int(line[15:])
    return stream.read(length)


def exchange(server: Server, messages: Sequence[bytes], connections: int = 1) -> bytes:
    """Each connection sends its next message once it has its answer. Returns the last."""
    with ExitStack() as stack:
        address = "127.0.0.1", server.port
        sockets = [stack.enter_context(socket.create_connection(address, timeout=120)) for _ in range(connections)]
        streams = [stack.enter_context(one.makefile("rb")) for one in sockets]
        for i in range(len(messages) + connections):
            if i >= connections:
                body = _answer(streams[i % connections])
            if i < len(messages):
                sockets[i % connections].sendall(messages[i])
    return body
