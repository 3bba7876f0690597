"""The tab that checks files, driven in a real browser."""

import io
import zipfile

import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader
from test_check_command import RIGHT, TASK, WRONG
from test_check_handed_in import CLASS, ROSTER, zipped
from workbench import opened, saved, serving, show_tab, start_with

import tmm_plans
from tmm_plans._workbench.checking.uploads import uploads

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def address():
    with serving(start_with(text=TASK)) as address:
        yield address


@pytest.fixture
def page(chromium, address):
    with opened(chromium, address) as page:
        show_tab(page, "check")
        yield page


def give(page, picker, name, content):
    content = content.encode() if isinstance(content, str) else content
    page.set_input_files(picker, {"name": name, "mimeType": "application/octet-stream", "buffer": content})


def test_one_student_is_marked_again_when_the_rules_or_the_task_change(page):
    give(page, "#check-files", "<i>Adams.csv", RIGHT)
    page.wait_for_selector("#check-verdict.correct")
    assert page.inner_text("#check-text h2") == "<i>Adams"
    uploads.cache_clear()  # as when the program is started again
    page.check("#check-parts [value=mechanism]")
    page.wait_for_selector("#check-verdict.incomplete")
    give(page, "#check-files", "Adams.csv", WRONG)
    page.wait_for_selector("#check-errors li:has-text('45 mm')")
    page.check("#check-hints")
    page.wait_for_selector("#check-errors li:has-text('look again')")
    page.wait_for_selector("#check-drawing img")
    assert "45" not in page.inner_text("#check-text")
    name, pdf = saved(page, "[data-save=pdf]")
    assert name == "shaper-Adams.pdf" and "Adams: wrong" in PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
    page.fill("[name=OA]", "30")
    page.wait_for_selector("#check-errors li:has-text('Velocity plan')")


def test_a_class_has_its_table_and_its_files(page):
    give(page, "#check-variants", "roster.csv", ROSTER)
    give(page, "#check-files", "class.zip", zipped(CLASS))
    page.wait_for_selector("#check-mistakes")
    rows = [row.split("\t")[:3] for row in page.locator("#check-class tbody tr").all_inner_texts()]
    assert [[cell.strip() for cell in row] for row in rows] == [
        ["Орлова Анна", "2", "correct"],
        ["Петров И.И.", "1", "wrong"],
    ]
    assert "Not handed in: 3 Лисин А." in page.inner_text("#check-text")
    assert len(zipfile.ZipFile(io.BytesIO(saved(page, "[data-save=zip]")[1])).namelist()) == 3
    assert "Gradebook" in openpyxl.load_workbook(io.BytesIO(saved(page, "[data-save=xlsx]")[1])).sheetnames
    assert saved(page, "[data-save=blank]")[0] == "shaper-answers.xlsx"
    give(page, "#check-variants", "bad.csv", "nothing")
    page.wait_for_selector("#message:has-text('bad.csv cannot be used')")


def test_a_folder_is_searched(page, tmp_path):
    for name, text in {"Adams/plans/a.csv": RIGHT, "Brown.csv": WRONG}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    page.set_input_files("#check-folder", tmp_path)
    page.click("#check-class button:enabled:has-text('Brown')")
    page.wait_for_selector("#check-verdict.wrong")


def test_each_file_finds_its_own_tab(page, tmp_path):
    scan = io.BytesIO()
    Image.new("RGB", (1240, 1754), "white").save(scan, "PDF", resolution=150)
    give(page, "#check-files", "scan.pdf", scan.getvalue())
    page.wait_for_selector("#photo-desk:visible")
    tmm_plans.sheet(tmm_plans.loads(TASK)).save(tmp_path / "sheet.pdf")
    page.set_input_files("#photo-file", tmp_path / "sheet.pdf")
    page.wait_for_selector("#check-verdict.correct:visible")
    show_tab(page, "photo")
    give(page, "#photo-file", "a.csv", WRONG)
    page.wait_for_selector("#check-verdict.wrong:visible")


def test_dropped_files_are_one_students_unless_the_user_says_otherwise(page):
    page.evaluate(
        """(text) => {
          const dataTransfer = new DataTransfer();
          for (const name of ["sheet 1.csv", "sheet 2.csv"]) dataTransfer.items.add(new File([text], name));
          document.getElementById("check").dispatchEvent(new DragEvent("drop", { dataTransfer }));
        }""",
        RIGHT,
    )
    page.wait_for_selector("#check-verdict.correct")
    page.select_option("#check-whose", "class")
    page.wait_for_selector("#check-class tr:nth-child(2) .correct")
