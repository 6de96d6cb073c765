"""The front page in Chromium, behind a proxy that adds a prefix, on a service with keys."""

import json
import os
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.service.render.test_browser import CHROMIUM
from tools.server import running

pytestmark = pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="Chromium is not installed")
PREFIX, KEY = "/tools/rc", "page-secret"
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def prefixed():
    with running(environment={"RC_SECTIONS_API_KEYS": KEY}) as server:

        class Proxy(BaseHTTPRequestHandler):
            def do_GET(self):
                if not self.path.startswith(PREFIX):
                    return self.send_error(404)
                body = self.rfile.read(int(self.headers.get("content-length", 0)))
                headers = dict(self.headers) | {"Accept-Encoding": "identity"}
                answer = server.client.request(
                    self.command, self.path[len(PREFIX) :] or "/", content=body, headers=headers
                )
                self.send_response_only(answer.status_code)
                for header in answer.headers.items():
                    self.send_header(*header)
                self.end_headers()
                return self.wfile.write(answer.content)

            do_POST = do_GET

        with ThreadingHTTPServer(("127.0.0.1", 0), Proxy) as proxy:
            threading.Thread(target=proxy.serve_forever, args=(0.01,)).start()
            yield f"http://127.0.0.1:{proxy.server_port}{PREFIX}"
            proxy.shutdown()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-background-networking"])


@pytest.fixture
def visit(browser):
    """Opens the page. A request for anything but it and /v1/check fails the test, as does an error of its script."""
    page, strays = browser.new_page(), []

    def open_at(url):
        allowed = (url, f"{url.rstrip('/')}/v1/check")
        page.route(lambda asked: asked not in allowed, lambda route: (strays.append(route.request.url), route.abort()))
        page.on("pageerror", lambda error: strays.append(str(error)))
        page.on("console", lambda message: "Content Security Policy" in message.text and strays.append(message.text))
        page.goto(url)
        return page

    yield open_at
    page.close()
    assert strays == []


def field(page, pointer):
    return page.locator(f'[name="{pointer}"]')


def shows(page, verdict):
    expect(page.locator("#verdict strong")).to_have_text(verdict)
    expect(page.locator("#answer:not(.stale) #drawing")).to_be_visible()
    page.locator("#drawing").evaluate("image => image.decode()")


def by_curl(page):
    environment = os.environ | {"no_proxy": "*", "RC_SECTIONS_API_KEY": KEY}
    return json.loads(subprocess.check_output(["sh", "-c", page.locator("#curl").text_content()], env=environment))


@pytest.mark.parametrize("width", [1280, 360])
def test_every_example_passes_and_fits_the_screen(server, visit, width):
    page = visit(f"{server.url}/")
    page.set_viewport_size({"width": width, "height": 800})
    titles = page.locator("#example option").all_text_contents()
    assert len(titles) >= 4
    for title in titles:
        page.select_option("#example", title)
        shows(page, "PASSED")
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), title


def test_sizes_bars_and_forces_change_the_verdict_the_report_and_the_command(server, visit):
    page = visit(f"{server.url}/")
    name = "it's <b>$HOME</b>"
    field(page, "/loads/0/id").fill(name)
    field(page, "/loads/0/my_knm").fill("400")
    shows(page, "FAILED")
    answer = by_curl(page)
    assert (answer["passed"], answer["governing"]["load"]) == (False, name)
    expect(page.locator("#verdict")).to_contain_text(f"{answer['utilisation']:.3f}")
    expect(page.locator("#verdict")).to_contain_text(name)
    page.get_by_text("Calculation report").click()
    report = page.frame_locator("#report").locator(".verdict strong")
    expect(report).to_have_text("FAILED")

    field(page, "/section/shape/height_mm").fill("700")
    page.get_by_role("button", name="Add a row").click()
    field(page, "/section/reinforcement/3/count").fill("4")
    shows(page, "PASSED")
    expect(report).to_have_text("PASSED")
    for _ in range(2):
        page.get_by_role("button", name="Remove load 2").click()
    expect(page.locator("#verdict")).to_contain_text("Not checked")


def test_a_force_that_is_no_number_takes_the_verdict_away(server, visit):
    page = visit(f"{server.url}/")
    shows(page, "PASSED")
    field(page, "/loads/0/my_knm").fill("900,5")
    assert "PASSED" not in page.locator("#verdict").text_content()
    expect(page.locator("#verdict")).to_contain_text("My, kNm: Give a number")
    expect(field(page, "/loads/0/my_knm")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#drawing")).to_be_hidden()


@pytest.mark.parametrize("slash", ["", "/"])
def test_it_asks_for_a_key_and_keeps_to_its_prefix(prefixed, visit, slash):
    page = visit(prefixed + slash)
    page.get_by_label("API key").fill("wrong")
    expect(page.locator("#verdict")).to_contain_text("does not know this API key")
    page.get_by_label("API key").fill(KEY)
    shows(page, "PASSED")
    assert (by_curl(page)["passed"], KEY in page.locator("#curl").text_content()) == (True, False)
