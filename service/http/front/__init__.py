"""The front page: one document, which asks for nothing but the public API."""

import base64
import hashlib
from functools import cache
from importlib import resources
from string import Template

from starlette.requests import Request
from starlette.responses import HTMLResponse


def _read(name: str) -> str:
    return resources.files(__name__).joinpath(name).read_text(encoding="utf-8")


@cache
def _page() -> tuple[str, str]:
    """The document, and a policy that lets its one script run and reach this service alone."""
    script = "\n".join(
        [f"const EXAMPLES = {_read('examples.json')};", *map(_read, ("form.js", "answer.js", "page.js"))]
    )
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = (
        f"default-src 'none'; script-src 'sha256-{digest}'; style-src 'unsafe-inline'; img-src blob: data:; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'"
    )
    return Template(_read("page.html")).substitute(style=_read("page.css"), script=script), policy


async def front_page(request: Request) -> HTMLResponse:
    document, policy = _page()
    return HTMLResponse(document, headers={"Content-Security-Policy": policy, "Cache-Control": "no-cache"})
