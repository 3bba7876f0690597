"""Work is not lost between tabs, releases or runs of `serve`, and no needless tab is opened. In a real browser."""

import json
import os
import re
import subprocess
import sys
import tomllib
from contextlib import contextmanager

import pytest
from pytest import approx
from task_samples import SLIDER_CRANK, altered
from workbench import (
    browsing,
    drawn_at,
    has_text,
    new_tab,
    open_file,
    problem_by,
    saved,
    serving,
    start_with,
    type_angle,
)
from workbench_photo_user import PLAN, SCAN, TASK, Tab, forget_pictures

pytestmark = pytest.mark.slow

START = start_with("task", "en", SLIDER_CRANK)
# The command itself, with a browser that only says what it is asked to open.
SERVE = (
    "import sys, webbrowser; from tmm_plans._cli.main import main; "
    "webbrowser.open = lambda address: print('new tab', flush=True); sys.exit(main(['serve', *sys.argv[1:]]))"
)


def test_two_tabs_share_their_changes_and_the_older_puts_nothing_back(chromium):
    with serving(START) as address, browsing(chromium, address) as context:
        older, newer = new_tab(context, address), new_tab(context, address)
        older.click("#play")  # it stores its angle at every frame
        newer.fill("[name=AB]", "95")
        newer.keyboard.press("Enter")
        has_text(older, altered("AB = 100", "AB = 95 "))
        type_angle(older, 10)
        older.fill("[name=BC]", "450")
        older.keyboard.press("Enter")
        both = altered("AB = 100", "AB = 95 ").replace("BC = 400", "BC = 450")
        has_text(newer, both)
        newer.reload()
        drawn_at(newer, 90)
        older.dispatch_event("#mirror", "click")  # as a screen reader does, with no pointer and no key
        newer.wait_for_selector("#mirror[aria-pressed=true]")
        older.close()
        newer.click("#undo")
        assert saved(newer, "#save-task")[1].decode() == both
        newer.click("#undo")
        has_text(newer, altered("AB = 100", "AB = 95 "))


def test_an_older_tab_keeps_the_points_that_a_newer_one_has_put_on_a_photograph(chromium):
    with serving(start_with(text=TASK)) as address, browsing(chromium, address) as context:
        older, newer = Tab(new_tab(context, address)), Tab(new_tab(context, address))
        newer.begin()
        newer.put(PLAN["b"])
        older.page.wait_for_selector("#photo-verdict.correct")
        older.page.press("#slider", "ArrowRight")
        newer.page.close()
        older.page.reload()
        older.page.wait_for_selector("#photo-verdict.correct")
        assert [older.place(item) for item in PLAN] == approx(list(PLAN.values()), abs=0.7)


def test_work_stored_by_the_first_release_opens_whole(chromium):
    """The record and the picture are laid out as that release's page stored them."""
    first = TASK.replace("omega = 10", 'omega = "w"') + "[given]\nw = 5\nk = 1\n"
    text = first.replace("w = 5", "w = 10")
    checksum = 0
    for letter in SLIDER_CRANK:
        checksum = (checksum * 31 + ord(letter) + 2**31) % 2**32 - 2**31
    with serving(START) as address, browsing(chromium, address) as context:
        page = context.new_page()
        page.goto(f"{address}static/icon.svg")
        upload = context.request.post(f"{address}api/photo/upload?lang=en", data=SCAN).json()["upload"]
        rectangle = {"turn": 0, "corners": [[0, 0], [1782, 0], [1782, 1260], [0, 1260]], "size": [297, 210]}
        flat = {"upload": upload, "file": "plan.png", "page": 0, "rectangle": rectangle}
        per_mm = context.request.post(f"{address}api/photo/flat?lang=en", data=flat).json()["frame"][0] / 301
        points = {item: [(at.real + 2) * per_mm, (212 - at.imag) * per_mm] for item, at in PLAN.items()}
        chosen = {"key": "velocity", "position": "0"}
        paper = {"stage": "marking", **rectangle, "rectangle": rectangle, "undo": [], "chosen": chosen, "draft": None}
        paper["plans"] = [{**chosen, "mu": "0.01", "points": points, "faint": []}]
        photo = {"picture": {"upload": upload, "file": "plan.png", "page": 0}, "papers": {f"page 0 of {upload}": paper}}
        record = {
            **{"name": "mine.toml", "text": text, "good": {"name": "mine.toml", "text": text}, "drafts": {"k": "два"}},
            **{"angle": 33, "position": None, "tab": "photo", "language": "uk", "mode": "form", "analysed": "0"},
            "undo": [
                {"name": "task.toml", "text": SLIDER_CRANK, "whole": True},
                {"name": "mine.toml", "text": first, "drafts": {}},
            ],
            **{"redo": [], "folded": False, "photo": photo},
        }
        page.evaluate(
            """([key, record, upload, bytes]) => new Promise((done) => {
              localStorage.setItem(key, record);
              const opening = indexedDB.open("tmm-plans photographs");
              opening.onupgradeneeded = () => opening.result.createObjectStore("pictures", { keyPath: "upload" });
              opening.onsuccess = () => {
                const transaction = opening.result.transaction("pictures", "readwrite");
                transaction.objectStore("pictures").put({ blob: new Blob([Uint8Array.from(bytes)]), time: 1, upload });
                transaction.oncomplete = done;
              };
            })""",
            [f"work task.toml {checksum}", json.dumps(record), upload, list(SCAN)],
        )
        forget_pictures()
        for _ in range(2):  # as the release left it, and as this page stores it
            page.goto(address)
            page.wait_for_selector("#photo-verdict.correct")
            problem_by(page, "k").get_by_text("не число").wait_for()
            assert (page.inner_text("#task-name"), page.input_value("#angle")) == ("mine.toml", "33")
        for earlier in (text, first, SLIDER_CRANK):
            page.click("#undo")
            assert saved(page, "#save-task")[1].decode() == earlier


@contextmanager
def command(folder, *arguments):
    """Gives a function that reads its next line. It is stopped at the end of the block."""
    line = [sys.executable, "-c", SERVE, "--lang", "en", *arguments]
    environment = os.environ | {"XDG_CACHE_HOME": str(folder), "LOCALAPPDATA": str(folder)}
    with subprocess.Popen(line, stdout=subprocess.PIPE, encoding="utf-8", env=environment) as process:
        try:
            yield process.stdout.readline
        finally:
            process.terminate()


def test_serve_reuses_a_running_workbench_and_an_open_tab(chromium, tmp_path):
    with command(tmp_path, "slider-crank", "--port", "0") as said:
        address, port = re.search(r"http://127\.0\.0\.1:(\d+)/", said()).group(0, 1)
        assert [said(), said()][1] == "new tab\n"
    with browsing(chromium, address) as context:
        with command(tmp_path, "slider-crank", "--port", port) as said:
            assert [said(), said(), said()][2] == "new tab\n"
            page = new_tab(context, address)
            page.fill("[name=n]", "77")
            page.keyboard.press("Enter")
            page.wait_for_selector("#motion .picture:not([data-stale])")
            with command(tmp_path, "four-bar", "--port", port) as again:
                assert "already running" in again() and "open in a tab" in again() and again() == ""
            page.locator("#task-name", has_text="four-bar.toml").wait_for()
            page.click("#bring-back")
            assert tomllib.loads(saved(page, "#save-task")[1].decode())["given"]["n"] == 77
        page.get_by_text("does not answer").first.wait_for()
        with command(tmp_path, "four-bar", "--port", port) as said:
            assert "open in a tab" in [said(), said(), said()][2]
            page.wait_for_selector("#message.error", state="hidden")
            page.close()
            with command(tmp_path, "--port", port) as again:
                assert "already running" in again() and again() == "new tab\n"


def test_the_settings_of_one_machine_are_not_applied_to_another_that_took_its_place(chromium):
    other = altered('[[loads]]\nlink = 3\nat = "C"', '[[loads]]\nlink = 2\nat = "C"')
    with serving(START) as address, browsing(chromium, address) as context:
        first, second = new_tab(context, address), new_tab(context, address)
        first.click("#open-settings")
        first.fill("#settings-dialog [name=author]", "Petrenko")
        first.select_option("#settings-dialog [name=while-0]", "left")
        open_file(second, "other.toml", other)
        has_text(first, other)
        first.click("#settings-dialog .primary")
        first.wait_for_selector("#settings-dialog .bar .error:has-text('was replaced')")
        has_text(first, other)
        first.click("#settings-dialog .primary")
        has_text(second, other + '\n[title_block]\nauthor = "Petrenko"\n')
