"""A running workbench, and a browser's page on it, for the tests and the benchmark."""

import logging
import threading
from contextlib import contextmanager

from werkzeug.serving import make_server

from tmm_plans._task.templates import template_path
from tmm_plans._workbench.app import Start, create_app

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
SCREEN = {"width": 1366, "height": 650}  # what a browser's bars leave of 1366 × 768


def start_with(template="shaper", language="en", text=None):
    return Start(f"{template}.toml", text or template_path(template).read_text(encoding="utf-8"), language)


@contextmanager
def serving(start):
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = make_server("127.0.0.1", 0, create_app(start), threaded=True)
    threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.05}, daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.port}/"
    finally:
        server.shutdown()


@contextmanager
def opened(browser, address):
    """The page with its first picture drawn. A script's error, or a request to another host, fails the test."""
    with browser.new_context(viewport=SCREEN) as context:
        page, faults = context.new_page(), []
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: faults.append(line.text) if "Content Security" in line.text else None)
        page.on("request", lambda r: None if r.url.startswith((address, "blob:", "data:")) else faults.append(r.url))
        page.goto(address)
        page.wait_for_selector("#motion svg, #message p")
        yield page
        assert faults == []


def show_tab(page, tab):
    page.click(f"[role=tab][aria-controls={tab}]")
