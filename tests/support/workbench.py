"""A running workbench, and a browser's page on it, for the tests and the benchmark."""

import logging
import threading
from contextlib import contextmanager
from pathlib import Path

from werkzeug.serving import make_server

from tmm_plans._task.templates import template_path
from tmm_plans._workbench.app import Start, create_app

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
SCREEN = {"width": 1366, "height": 650}  # what a browser's bars leave of 1366 × 768


def start_with(template="shaper", language="en", text=None):
    return Start(f"{template}.toml", text or template_path(template).read_text(encoding="utf-8"), language)


@contextmanager
def serving(start, port=0):
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = make_server("127.0.0.1", port, create_app(start), threaded=True)
    threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.05}, daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.port}/"
    finally:
        server.shutdown()
        server.server_close()


@contextmanager
def browsing(browser, address):
    """A browser with no tab yet. A script's error, or a request to another host, fails the test."""
    with browser.new_context(viewport=SCREEN) as context:
        faults = []
        context.set_default_timeout(60_000)
        context.on("weberror", lambda failure: faults.append(str(failure.error)))
        context.on("console", lambda line: faults.append(line.text) if "Content Security" in line.text else None)
        context.on("request", lambda r: None if r.url.startswith((address, "blob:", "data:")) else faults.append(r.url))
        yield context
        assert faults == []


def new_tab(context, address):
    """The page with its first picture drawn."""
    page = context.new_page()
    page.goto(address)
    page.wait_for_selector(
        "#motion svg, #sheet img:visible, #steps svg, #photo-desk:visible, #photo-welcome:visible, #message p"
    )
    return page


@contextmanager
def opened(browser, address):
    with browsing(browser, address) as context:
        yield new_tab(context, address)


def show_tab(page, tab):
    page.click(f"[role=tab][aria-controls={tab}]")


def saved(page, selector):
    with page.expect_download() as download:
        page.click(selector)
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def has_text(page, text):
    page.wait_for_function("text => document.getElementById('task-source').value === text", arg=text)


def problem_by(page, name):
    return page.locator(f".given:has([name={name}]) .problem")


def open_file(page, name, text):
    page.set_input_files("#task-file", {"name": name, "mimeType": "text/plain", "buffer": text.encode()})
    has_text(page, text)


def type_angle(page, angle):
    page.fill("#angle", str(angle))
    page.press("#angle", "Enter")
    drawn_at(page, angle)


def drawn_at(page, angle):
    page.wait_for_selector(f"#motion .picture[data-angle='{angle}']")


def measured(page, view, tail, head):
    """A vector of the live picture, in true units and with y up."""
    tail, head, scale = page.evaluate(
        """([view, ...names]) => {
          const group = document.querySelector(`#motion [data-view=${view}]`);
          const ends = names.map((name) => group.querySelector(`[data-point=${name}]`));
          return [...ends.map((end) => [+end.getAttribute('cx'), -end.getAttribute('cy')]), +group.dataset.scale];
        }""",
        [view, tail, head],
    )
    return (complex(*head) - complex(*tail)) * scale


@contextmanager
def held(page, pattern):
    """The answers to these requests are late: they come when the block ends, the last first."""
    routes, holding = [], True
    page.route(pattern, lambda route: routes.append(route) if holding else route.continue_())
    yield
    holding = False
    for route in reversed(routes):
        route.continue_()
