"""The workbench shows, saves and downloads only the task that is on the screen. Driven in a real browser."""

import io
import tomllib
import zipfile
from contextlib import contextmanager
from urllib.parse import urlsplit
from xml.etree import ElementTree

import pytest
from note_reader import Note
from pypdf import PdfReader
from pytest import approx
from task_samples import SLIDER_CRANK, altered
from workbench import (
    browsing,
    has_text,
    held,
    measured,
    new_tab,
    open_file,
    opened,
    problem_by,
    saved,
    serving,
    show_tab,
    start_with,
)
from workbench_photo_user import PLAN, Tab
from workbench_photo_user import TASK as PHOTO_TASK

pytestmark = pytest.mark.slow

# Its sheet has the mechanism alone, which is quick to draw.
TASK = altered("mass = 5.5", 'mass = "m"', '[sheet]\nviews = ["mechanism"]\n').replace("n = 60", "n = 60\nm = 5")
GEARS = '[given]\nz = 14\n[gears]\nteeth = ["z", 28]\nmodule = 3\n'
PROJECT = TASK.replace("n = 60", "n = 60\nz = 14") + '[gears]\nteeth = ["z", 28]\nmodule = 3\n'


@pytest.fixture
def bench(chromium):
    @contextmanager
    def bench(text=TASK):
        with serving(start_with("task", "en", text)) as address, opened(chromium, address) as page:
            yield page

    return bench


def crank_on(svg):
    """Millimetres from A to B, measured on a sheet."""
    (view,) = ElementTree.fromstring(svg).iterfind(".//*[@data-view='mechanism']")
    a, b = (view.find(f".//*[@data-point='{name}']") for name in "AB")
    length = abs(complex(*(float(b.get(key)) - float(a.get(key)) for key in ("cx", "cy"))))
    return 1000 * length * float(view.get("data-scale"))


def given_saved(page):
    return tomllib.loads(saved(page, "#save-task")[1].decode())["given"]


def refused(page, selector, words):
    """The button gives no file, and the page says why."""
    files = []
    page.on("download", lambda file: files.append(file))
    page.click(selector)
    page.locator("#message.error:visible", has_text="No file was saved").get_by_text(words).first.wait_for()
    assert files == []


def test_a_download_waits_for_the_number_that_was_just_typed(bench):
    with bench() as page:
        show_tab(page, "sheet")
        page.fill("[name=AB]", "95")
        assert crank_on(saved(page, "#sheet [data-format=svg]")[1]) == approx(95, abs=0.1)
        page.fill("[name=AB]", "83")
        assert "0.083" in Note(saved(page, "#sheet [data-format=docx]")[1]).text
        page.click("button[data-mode=text]")
        page.fill("#task-source", TASK.replace("Насос", "Typed").replace("AB = 100", "AB = 70"))
        assert PdfReader(io.BytesIO(saved(page, "#sheet [data-format=pdf]")[1])).metadata.title == "Typed"
        show_tab(page, "steps")
        page.fill("#task-source", TASK.replace("Насос", "Again"))
        assert "Again" in saved(page, "#steps [data-format=html]")[1].decode()


def test_late_answers_are_waited_for_and_those_about_an_earlier_number_are_dropped(bench):
    with bench() as page:
        show_tab(page, "sheet")
        page.wait_for_selector("#sheet img")
        with page.expect_download() as download, held(page, "**/api/open*"):
            for value in ("500", "90"):  # the first cannot turn
                with page.expect_response("**/api/task/given*"):
                    page.fill("[name=AB]", value)
                    page.keyboard.press("Enter")
            page.wait_for_selector("#sheet [data-stale=pending]")
            page.click("#sheet [data-format=svg]")
        assert crank_on(download.value.path().read_bytes()) == approx(90, abs=0.1)
        page.wait_for_selector("#sheet .viewport:not([data-stale])")
        assert problem_by(page, "AB").inner_text() == ""

        with page.expect_download() as download, held(page, "**/api/sheet/file*"):
            with page.expect_request("**/api/sheet/file*"):
                page.click("#sheet [data-format=svg]")
            page.fill("[name=AB]", "91")
        assert crank_on(download.value.path().read_bytes()) == approx(90, abs=0.1)
        page.get_by_text("The task changed while task.svg was being made").wait_for()


def test_a_refused_value_stops_every_file_and_leaves_nothing_of_itself(bench):
    with bench() as page:
        page.fill("[name=m]", "35")
        has_text(page, TASK.replace("m = 5", "m = 35"))
        page.keyboard.type(" Н")
        problem_by(page, "m").locator("b").wait_for()
        has_text(page, TASK)
        assert "typed for m" in page.wait_for_selector("#motion [data-stale=refused]").get_attribute("data-stale-words")
        refused(page, "#save-task", "typed for m")
        for tab, kind in (("sheet", "pdf"), ("sheet", "docx"), ("steps", "pptx")):
            show_tab(page, tab)
            refused(page, f"#{tab} [data-format={kind}]", "typed for m")
        page.press("[name=m]", "Escape")
        assert (page.input_value("[name=m]"), given_saved(page)["m"]) == ("5", 5)
        assert page.is_disabled("#undo")

        page.fill("[name=m]", "36")  # Esc takes back a value that was accepted too
        has_text(page, TASK.replace("m = 5", "m = 36"))
        page.keyboard.press("Escape")
        assert (page.input_value("[name=m]"), given_saved(page)["m"]) == ("5", 5)


def test_undo_takes_back_a_refused_value_first_and_a_language_switch_keeps_it(bench):
    with bench() as page:
        page.fill("[name=AB]", "90")
        page.fill("[name=m]", "7 Н")
        with page.expect_navigation():
            page.select_option("#language", "ru")
        problem_by(page, "m").get_by_text("масса").first.wait_for()
        assert (page.input_value("[name=AB]"), page.input_value("[name=m]")) == ("90", "7 Н")
        page.click("#undo")
        assert given_saved(page) == {"AB": 90, "BC": 400, "n": 60, "m": 5}
        page.click("#undo")
        assert given_saved(page)["AB"] == 100
        page.click("#redo")
        page.click("#redo")
        problem_by(page, "m").locator("b").wait_for()


def test_a_faulty_file_leaves_nothing_of_the_previous_machine(bench):
    faulty = TASK.replace("link = 1", "link = 9")
    with bench() as page:
        show_tab(page, "sheet")
        page.wait_for_selector("#sheet img")
        open_file(page, "faulty.toml", faulty)
        refused(page, "#sheet [data-format=pdf]", "the task has an error")
        page.reload()
        for tab in ("motion", "steps", "sheet"):
            show_tab(page, tab)
            page.locator(f"#{tab}").get_by_text("Nothing can be drawn").wait_for()
            assert page.locator("svg:visible, #sheet img:visible").count() == 0
            assert "request" not in page.inner_text("#message") and "9" in page.inner_text("#message")
        assert saved(page, "#save-task") == ("faulty.toml", faulty.encode())
        page.get_by_text("saved as it stands, with its error").wait_for()


def test_a_task_with_no_linkage_opens_with_its_form_sheet_steps_and_note(bench):
    with bench() as page:
        open_file(page, "gears.toml", GEARS)
        page.wait_for_selector("#sheet img:visible")
        page.fill("[name=z]", "19")
        name, sheet = saved(page, "#sheet [data-format=svg]")
        assert name == "gears.svg" and b'data-view="mesh"' in sheet and b'data-view="mechanism"' not in sheet
        assert "57" in Note(saved(page, "#sheet [data-format=docx]")[1]).text  # the pitch diameter, 3 · 19
        show_tab(page, "steps")
        page.wait_for_selector("#steps svg [data-view^=mesh]", state="attached")
        assert saved(page, "#steps [data-format=html]")[0] == "gears-mesh.html"
        show_tab(page, "motion")
        page.locator("#motion").get_by_text("has no linkage").wait_for()
        assert page.is_disabled("#slider") and page.locator("#motion svg, #message.error:visible").count() == 0
        page.click("#open-settings")
        page.wait_for_selector("[name=author]")


def test_a_drawing_that_fails_leaves_the_old_one_marked(bench):
    with bench() as page:
        show_tab(page, "steps")
        page.wait_for_selector("#steps svg")
        problem = {"cause": "It cannot be drawn.", "remedy": "", "line": None}
        page.route("**/api/steps?*", lambda r: r.fulfill(status=422, json={"problem": problem, "problems": [problem]}))
        page.click("#steps button[data-view=force]")
        page.wait_for_selector("#steps [data-stale=failed]")
        assert "It cannot be drawn." in page.inner_text("#message")
        page.click("#steps button[data-view=velocity]")
        page.wait_for_selector("#steps .picture:not([data-stale])")
        assert page.is_hidden("#message")


def test_the_preview_keeps_its_page_and_a_fault_of_sheet_3_hides_no_other(bench):
    with bench(PROJECT) as page:
        show_tab(page, "sheet")
        page.select_option("#sheet select", index=1)
        with page.expect_response("**/api/sheet?*"):
            page.fill("[name=z]", "15")
        page.wait_for_selector("#sheet:not([data-busy]) .viewport:not([data-stale])")
        assert page.evaluate("document.querySelector('#sheet select').selectedIndex") == 1
        page.fill("[name=z]", "1")
        page.fill("[name=AB]", "90")
        page.get_by_text("Sheet 3 cannot be drawn").wait_for()
        assert problem_by(page, "z").inner_text() and not problem_by(page, "AB").inner_text()
        page.select_option("#sheet select", index=0)
        assert page.is_visible("#sheet img")
        refused(page, "#sheet [data-format=svg]", "could not be made")
        page.check("#partial")
        name, sheet = saved(page, "#sheet [data-format=svg]")
        assert (name, crank_on(sheet)) == ("task-without-sheet-3.svg", approx(90, abs=0.1))
        page.fill("[name=z]", "16")
        assert len(zipfile.ZipFile(io.BytesIO(saved(page, "#sheet [data-format=svg]")[1])).namelist()) == 2


def test_an_error_stands_under_its_own_field_and_goes_with_its_cause(bench):
    with bench() as page:
        for name, value in (("AB", "500"), ("BC", "450"), ("n", "70")):
            page.fill(f"[name={name}]", value)
        page.keyboard.press("Enter")
        page.reload()
        problem_by(page, "AB").locator("b").wait_for()
        assert page.locator(".given [aria-invalid=true]").count() == 1
        page.wait_for_selector("#scheme[data-stale=faulty]")
        page.fill("[name=BC]", "900")
        problem_by(page, "AB").wait_for(state="hidden")

        open_file(page, "other.toml", TASK.replace("m = 5", "m = -5"))
        page.fill("[name=n]", "80")
        has_text(page, TASK.replace("m = 5", "m = -5").replace("n = 60", "n = 80"))
        problem_by(page, "m").locator("b").wait_for()
        assert page.locator(".given [aria-invalid=true]").count() == 1
        page.fill("[name=BC]", "4 kg")
        problem_by(page, "BC").locator("b").wait_for()
        assert problem_by(page, "m").inner_text() and page.locator("#message p").count() == 2
        page.keyboard.press("Escape")
        page.fill("[name=m]", "6")
        page.wait_for_selector("#motion svg")
        assert page.locator(".given [aria-invalid=true]").count() == 0


def test_with_the_program_stopped_nothing_blames_the_text_and_the_page_goes_on_when_it_is_back(chromium):
    start = start_with("task", "en", TASK)
    with serving(start) as address:
        pass
    port = urlsplit(address).port
    with browsing(chromium, address) as context:
        with serving(start, port):
            page = new_tab(context, address)
            page.fill("[name=n]", "70")
            page.keyboard.press("Enter")
            page.wait_for_selector("#motion .picture:not([data-stale])")
        page.fill("[name=AB]", "90")
        refused(page, "#save-task", "does not answer")
        page.wait_for_selector("#motion [data-stale=offline]")
        assert page.input_value("[name=AB]") == "90" and page.locator(".given [aria-invalid=true]").count() == 0
        page.press("[name=AB]", "Escape")
        page.click("#undo")
        page.locator("#form-note").get_by_text("when the program answers").wait_for()
        assert given_saved(page)["n"] == 60
        with serving(start, port):
            page.fill("[name=AB]", "95")
            page.wait_for_selector("#motion .picture:not([data-stale])")
            assert abs(measured(page, "mechanism", "A", "B")) == approx(0.095, abs=3e-4)
            page.wait_for_selector("#message", state="hidden")


def test_a_photographs_marking_is_saved_only_by_the_task_on_the_screen(bench):
    with bench(PHOTO_TASK.replace("omega = 10", 'omega = "w"') + "[given]\nw = 10\n") as page:
        tab = Tab(page)
        tab.begin()
        tab.put(PLAN["b"])
        page.fill("[name=w]", "10 kg")
        for button in ("#photo-save_table", "#photo-save_picture"):
            refused(page, button, "typed for w")
        page.wait_for_selector("#photo-desk[data-stale=refused]")
        page.press("[name=w]", "Escape")
        page.wait_for_selector("#photo-desk:not([data-stale]) #photo-verdict.correct")
        page.fill("[name=w]", "-10")
        with page.expect_download():
            page.dispatch_event("#photo-save_picture", "click")
        assert tab.verdict == "wrong"


def test_the_settings_dialog_loses_nothing_to_a_click_outside(bench):
    with bench(SLIDER_CRANK) as page:
        page.click("#open-settings")
        page.fill("[name=author]", "Петров")
        page.fill("[name=positions]", "many")
        page.mouse.click(5, 5)
        page.wait_for_selector("[name=positions][aria-invalid=true]")
        assert page.input_value("[name=author]") == "Петров"
        page.fill("[name=positions]", "8")
        page.mouse.click(5, 5)
        page.wait_for_selector("#settings-dialog", state="hidden")
        task = tomllib.loads(saved(page, "#save-task")[1].decode())
        assert (task["cycle"]["positions"], task["title_block"]) == (8, {"author": "Петров"})
