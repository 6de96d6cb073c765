"""Logs, one JSON object a line, on standard error."""

import json
import logging
import sys
from contextlib import suppress
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

LOG = logging.getLogger("rc_sections")
REQUEST_ID: ContextVar[str | None] = ContextVar("request_id", default=None)


def _line(level: str, message: str, fields: dict[str, Any]) -> str:
    entry = {"time": datetime.now(UTC).isoformat(timespec="milliseconds"), "level": level, "message": message}
    if request_id := REQUEST_ID.get():
        entry["request_id"] = request_id
    return json.dumps(entry | fields)


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        fields = {"exception": self.formatException(record.exc_info)} if record.exc_info else {}
        return _line(record.levelname.lower(), record.getMessage(), fields)


def log_request(level: int, fields: dict[str, Any]) -> None:
    """Written directly: a log record would add a tenth to the time of a small request."""
    if LOG.isEnabledFor(level):
        with suppress(OSError):
            sys.stderr.write(_line(logging.getLevelName(level).lower(), "request", fields) + "\n")


def warn_at_any_level(message: str) -> None:
    sys.stderr.write(_line("warning", message, {}) + "\n")


def configuration(level: str) -> dict[str, Any]:
    """For `logging.config.dictConfig`. Libraries speak only of trouble."""
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"json": {"()": "service.http.logs.JsonFormatter"}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "json"}},
        "root": {"handlers": ["stderr"], "level": "WARNING"},
        "loggers": {name: {"level": level.upper()} for name in ("rc_sections", "uvicorn.error")},
    }
