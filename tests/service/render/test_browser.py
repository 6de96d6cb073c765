"""The report and the docs page in Chromium, which is found on PATH or in CHROMIUM."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from service.running.catalogue import OPERATIONS
from tests.support import ROOT, example

CHROMIUM = os.environ.get("CHROMIUM") or next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)

pytestmark = pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="Chromium is not installed")


@pytest.fixture
def page(server):
    """Whatever the page asks of another host is refused, and fails the test."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-background-networking"])
        opened, foreign = browser.new_page(), []
        opened.route(
            lambda url: not url.startswith(server.url), lambda route: (foreign.append(route.request.url), route.abort())
        )
        yield opened
        browser.close()
    assert foreign == []


def test_the_report_shows_its_verdict_and_fits_a4(client, page):
    title = "<img src=x onerror=\"document.title='run'\">"
    request = example("corner-column") | {"title": title}
    request["loads"][1]["id"] = "w" * 200
    page.set_content(client.post("/v1/verification", json=request, headers={"accept": "text/html"}).text)
    expect(page.locator("h1")).to_have_text(title)
    expect(page.locator(".verdict strong")).to_have_text("PASSED")
    assert page.title() == title
    assert page.locator("figure svg").bounding_box()["height"] > 200
    page.emulate_media(media="print")
    page.set_viewport_size({"width": round(174 / 25.4 * 96), "height": 1000})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert b"/MediaBox [0 0 59" in page.pdf(prefer_css_page_size=True)


def test_each_kind_of_request_runs_from_the_docs_page(server, page):
    """Opening an operation takes seconds, so the contract's tests send the other examples."""
    page.goto(f"{server.url}/docs")
    blocks = page.locator("[id^=operations-v1-]")
    expect(blocks).to_have_count(len([*OPERATIONS, "batch"]))
    for name in ("check", "load_table", "grades", "batch"):
        block = page.locator(f"#operations-v1-{name}")
        block.locator(".opblock-summary-control").click()
        if name == "load_table":
            block.locator("input[type=file]").set_input_files(ROOT / "examples/loads.csv")
        with page.expect_response("**/v1/*", timeout=90_000) as answered:
            block.get_by_role("button", name="Execute").click()
        assert answered.value.status == 200, answered.value.text()
        expect(block.locator(".live-responses-table .response .response-col_status")).to_have_text("200")
        block.locator(".opblock-summary-control").click()
