"""From the bytes of a request to JSON values, within limits that are held before anything large is built."""

import json
from collections import Counter
from functools import partial
from typing import Any

from domain.prepared import Checkpoint, carry_on
from service.settings import Limits
from service.wire.faults import shorten
from service.wire.problem import ProblemError

_MOST_FIELDS = 200
_MOST_NAMED = 10_000
"""Objects by name, as a schedule's sections are."""
_SKELETON = bytes.maketrans(b"{}", b"[]"), bytes(set(range(256)) - set(b'[]{}",'))


def over_limit(
    code: str, what: str, setting: str, limit: int, cure: str, pointer: str = "", status: int = 422
) -> ProblemError:
    return ProblemError.of(
        status, code, f"{what}; the limit is {limit:,} (RC_SECTIONS_{setting.upper()}). {cure}", pointer
    )


def _to_utf8(body: bytes) -> bytes:
    encoding = json.detect_encoding(body)
    try:
        text = body.decode(encoding)
    except UnicodeDecodeError as error:
        name = encoding.removesuffix("-sig").upper()
        message = (
            f"Byte {error.start} is not valid {name}. Save or send the request as UTF-8, not in a legacy code page."
        )
        raise ProblemError.of(400, "undecodable_body", message) from None
    return body if encoding == "utf-8" else text.encode()


def _check_structure(body: bytes, limits: Limits) -> None:
    if len(body) <= limits.max_values and body.count(b"[") + body.count(b"{") <= limits.max_depth:
        return
    if b"\\" in body:
        body = body.replace(b"\\\\", b"").replace(b'\\"', b"")
    skeleton = body.translate(*_SKELETON).replace(b'""', b"")
    too_many = skeleton.count(b'"') > 2 * limits.max_values
    if b'"' in skeleton and not too_many:
        skeleton = b"".join(skeleton.split(b'"')[::2])
    if too_many or len(skeleton) - skeleton.count(b"]") > limits.max_values:
        raise over_limit(
            "too_many_values", "The request holds too many JSON values", "max_values", limits.max_values, "Split it."
        )
    # Each round strips the innermost level. Brackets that never close are left for the parser to report.
    skeleton = skeleton.replace(b",", b"")
    unclosed = b"[" * (limits.max_depth + 1) in skeleton
    for _ in range(limits.max_depth):
        skeleton = skeleton.replace(b"[]", b"")
    if unclosed or b"[]" in skeleton:
        raise over_limit(
            "too_deep", "The JSON is nested too deeply", "max_depth", limits.max_depth, "No request needs that."
        )


def _object(checkpoint: Checkpoint, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A field given twice would silently lose a value, such as a whole list of loads."""
    checkpoint()
    result = dict(pairs)
    if len(result) != len(pairs):
        counts = Counter(name for name, _ in pairs)
        name = shorten(max(counts, key=counts.__getitem__))
        raise ProblemError.of(400, "duplicate_field", f'An object gives the field "{name}" twice. Keep one.')
    if len(pairs) > _MOST_FIELDS and (len(pairs) > _MOST_NAMED or not all(type(value) is dict for _, value in pairs)):
        raise ProblemError.of(400, "invalid_json", f"An object has over {_MOST_FIELDS} fields. Lists go in arrays.")
    return result


def read_json(body: bytes, limits: Limits, checkpoint: Checkpoint = carry_on) -> object:
    """Reads UTF-8, with or without a byte-order mark, and UTF-16 or UTF-32."""
    body = _to_utf8(body)
    _check_structure(body, limits)
    try:
        return json.JSONDecoder(object_pairs_hook=partial(_object, checkpoint)).decode(body.decode())
    except json.JSONDecodeError as error:
        message = f"This is not JSON. {error.msg}: line {error.lineno}, column {error.colno}."
        raise ProblemError.of(
            400, "invalid_json", message if body.strip() else "The body is empty. Send the request as JSON."
        ) from None
    except (ValueError, RecursionError):
        raise ProblemError.of(
            400, "invalid_json", "A number has thousands of digits, or brackets never close."
        ) from None
