"""Careless clients and their requests, for the tests and the soak. They speak only to a `Server` on loopback."""

import json
import re
import socket
import time

from service.wire.base import Json
from tools.server import Server


def posting(
    server: Server, operation: str, body: bytes, declared: int | None = None, accept: str = "*/*"
) -> socket.socket:
    """Sends a body, or the start of a longer one, and reads nothing."""
    connection = socket.socket()
    connection.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    connection.settimeout(120)
    head = (
        f"POST /v1/{operation} HTTP/1.1\r\nHost: test\r\nAccept: {accept}\r\n"
        f"Content-Length: {declared or len(body)}\r\n\r\n"
    )
    try:
        connection.connect(("127.0.0.1", server.port))
        connection.sendall(head.encode() + body)
    except OSError:
        connection.close()
        raise
    return connection


def queued(server: Server, lane: str = "heavy") -> int:
    found = re.search(rf'rc_sections_queued{{lane="{lane}"}} (\d+)', server.fetch("/metrics").text)
    return int(found[1]) if found else 0


def wait_for(server: Server, count: int, lane: str = "heavy") -> bool:
    """Whether the lane comes to hold that many requests within half a minute."""
    for _ in range(600):
        if queued(server, lane) == count:
            return True
        time.sleep(0.05)
    return False


def encoded(request: object) -> bytes:
    return json.dumps(request, separators=(",", ":")).encode()


def misspelt_jobs(count: int) -> Json:
    """A batch in which each job has a hundred unknown fields of its own."""
    materials = {"concrete": {"grade": "C30/37"}, "steel": {"grade": "B500B"}}
    codes = ({f"{job}f{i}": 0 for i in range(100)} for job in range(count))
    return {"jobs": [{"operation": "materials", "request": materials | {"code": code}} for code in codes]}


def comb(ribs: int, rows: int, face: str = "bottom") -> Json:
    """A section of ribs that hang from a deep slab. At the bottom each row puts a bar in every rib."""
    outline = [[100 * i + y, z] for i in range(ribs) for y, z in ((0, 0), (60, 0), (60, 40_000), (100, 40_000))]
    outline[-2:] = [[100 * ribs - 40, 45_000], [0, 45_000]]
    return {
        "shape": {"type": "polygon", "outline_mm": outline},
        "concrete": {"grade": "C30/37"},
        "steel": {"grade": "B500B"},
        "cover_mm": 10,
        "reinforcement": [{"type": "row", "face": face, "diameter_mm": 8, "spacing_mm": 100_000}] * rows,
    }
