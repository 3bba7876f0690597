"""No command replaces an input or a person's own file, and each still replaces its own earlier output."""

import os
import zipfile
from pathlib import Path

import docx
import ezdxf
import openpyxl
import pptx
import pytest
from PIL import Image
from pypdf import PdfWriter
from task_samples import SLIDER_CRANK

pytestmark = pytest.mark.slow

RELEASED = Path(__file__).parents[1] / "released"
ANSWERS = "plan,item,value\nvelocity,mu,0.01\nvelocity,pb,62.8\n"
FIGURE = "figure task.toml velocity -o"
BATCH = "batch task.toml table.csv --jobs 1 -o . --format"


@pytest.fixture(autouse=True)
def _inputs(run):
    Path("table.csv").write_text("variant;AB\n1;80\n")
    Path("class").mkdir()
    Path("class/student-1.csv").write_text(ANSWERS)


def disk():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file() and path.name != "task.toml"}


def refused(run, line, words):
    before = disk()
    status, out, err = run(line)
    return (status, out, disk()) == (2, "", before) and words in err


def students_own(path):
    """A file of the format that its suffix names, made by another program."""
    picture = Image.new("RGB", (40, 40), (250, 248, 240))
    writers = {
        ".svg": lambda: path.write_text('<svg xmlns="http://www.w3.org/2000/svg">\n<path d="M0 0 9 9"/>\n</svg>'),
        ".html": lambda: path.write_text("<!DOCTYPE html>\n<title>My report</title>\n"),
        ".json": lambda: path.write_text('{\n"marks": [5, 4]\n}'),
        ".dxf": lambda: ezdxf.new().saveas(path),
        ".docx": lambda: docx.Document().save(path),
        ".pptx": lambda: pptx.Presentation().save(path),
        ".xlsx": lambda: openpyxl.Workbook().save(path),
    }
    writers.get(path.suffix, lambda: picture.save(path, dpi=(150, 150)))()


def filled_blank(run, name):
    """Its one reading is not a number, so that it cannot be told from its answers that it is a student's."""
    assert run(f"check task.toml --blank {name}")[0] == 0
    book = openpyxl.load_workbook(name)
    book.active["C2"] = "about two"
    book.save(name)


@pytest.mark.parametrize(
    ("line", "name"),
    [
        *(("sheet task.toml -o new.svg -o {}", f"mine.{suffix}") for suffix in ("svg", "dxf", "pdf", "png")),
        *((FIGURE + " {}", f"mine.{suffix}") for suffix in ("svg", "gif", "html", "pptx")),
        (FIGURE + " mine.svg --steps", "mine-02.svg"),
        ("note task.toml -o {}", "mine.docx"),
        ("check task.toml class/student-1.csv -o {}", "mine.dxf"),
        ("check task.toml class -o {}", "mine.xlsx"),
        ("check task.toml class -o {}", "class/student-2.xlsx"),
        (BATCH + " pdf", "variant-1.pdf"),
        (BATCH + " svg", "variant-1-2.svg"),
        (BATCH + " docx", "variant-1.docx"),
        (BATCH + " json", "variant-1.json"),
    ],
)
def test_a_file_that_another_program_wrote_is_kept(run, line, name):
    students_own(Path(name))
    assert refused(run, line.format(name), f"{Path(name)}: The result would be written over this file, which tmm-plans")


def test_the_refusal_comes_before_the_work_and_names_every_file(run):
    students_own(Path("a.svg"))
    students_own(Path("b.dxf"))
    err = run("sheet task.toml --set BC=50 -o a.svg -o b.dxf")[2]  # this rod is shorter than its crank
    assert "a.svg: " in err and "b.dxf: " in err and "full turn" not in err


@pytest.mark.parametrize("way", ["spelling", "symlink", "hardlink"])
def test_the_drawing_being_checked_is_kept_by_any_name(run, way):
    assert run(f"{FIGURE} work.svg")[0] == 0
    name = "class/../work.svg" if way == "spelling" else "other.svg"
    if way != "spelling":
        try:
            (os.symlink if way == "symlink" else os.link)("work.svg", name)
        except OSError:
            pytest.skip("This disk has no links.")
    assert refused(run, f"check task.toml work.svg -o {name}", "which the command reads")


def test_a_task_is_kept_whatever_its_suffix(run):
    Path("task.svg").write_text(SLIDER_CRANK, encoding="utf-8")
    assert refused(run, "sheet task.svg -o task.svg", "which the command reads")


def test_a_students_filled_blank_is_not_replaced_by_the_marks(run):
    filled_blank(run, "class/student-2.xlsx")
    assert refused(run, "check task.toml class -o class/student-2.xlsx", "written over")


def test_the_key_takes_a_free_name_beside_a_filled_blank_and_keeps_to_it(run):
    filled_blank(run, "answers.xlsx")
    kept = Path("answers.xlsx").read_bytes()
    for _ in range(2):
        status, out, err = run(f"{BATCH} json")
        assert status == 0 and "answers-2.xlsx" in out and "it is kept" in err
    assert sorted(path.name for path in Path().glob("*.xlsx")) == ["answers-2.xlsx", "answers.xlsx"]
    assert Path("answers.xlsx").read_bytes() == kept
    assert openpyxl.load_workbook("answers-2.xlsx").active["A3"].value == 1


@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_blank_a_key_and_a_classs_marks_never_replace_each_other(run, language):
    assert run(f"check task.toml --blank blank.xlsx --lang {language}")[0] == 0
    assert run(f"{BATCH} json --lang {language}")[0] == 0
    for name in ("blank.xlsx", "answers.xlsx"):
        assert refused(run, f"check task.toml class -o {name}", "of another kind")
    assert refused(run, "check task.toml --blank answers.xlsx", "name is taken")
    assert run(f"check task.toml class -o marks.xlsx --lang {language}")[0] == 0
    for name in ("blank.xlsx", "marks.xlsx"):
        content = Path(name).read_bytes()
        Path("answers.xlsx").write_bytes(content)
        assert run(f"{BATCH} json")[0] == 0
        assert Path("answers.xlsx").read_bytes() == content


def comment_on(name):
    writer = PdfWriter(clone_from=name)
    writer.add_metadata({"/Producer": "A viewer"})
    writer.write(name)


def save_as_word_does(name):
    """With no dates on its parts, but with the time of saving among its properties."""
    document = docx.Document(name)
    document.core_properties.last_modified_by = "A student"
    document.save(name)
    with zipfile.ZipFile(name) as package:
        parts = {part: package.read(part) for part in package.namelist()}
    with zipfile.ZipFile(name, "w") as package:
        for part, content in parts.items():
            package.writestr(zipfile.ZipInfo(part), content)


@pytest.mark.parametrize(
    ("line", "edit"),
    [
        (f"{FIGURE} a.dxf", lambda name: ezdxf.readfile(name).save()),
        (f"{FIGURE} a.pdf", comment_on),
        ("note task.toml -o a.docx", save_as_word_does),
    ],
)
def test_an_output_that_a_person_has_gone_on_with_is_kept(run, line, edit):
    assert run(line)[0] == 0
    edit(line.split()[-1])
    assert refused(run, line, "has been changed since")


@pytest.mark.parametrize(
    "line",
    [
        f"{FIGURE} a.svg -o a.pdf -o a.png -o a.dxf -o a.pptx",
        "figure task.toml table -o a.html",
        f"{FIGURE} a.gif -o a.png --steps --dpi 20",
        "note task.toml -o a.docx",
        "check task.toml class -o class/marks.xlsx",
        "check task.toml class/student-1.csv -o marked.png",
        f"{BATCH} json,svg",
    ],
)
def test_a_command_replaces_its_own_output(run, line):
    assert run(line)[0] == 0
    first = disk()
    assert run(f"{line} --lang uk")[0] == 0
    assert disk().keys() == first.keys() and disk() != first


@pytest.mark.parametrize(
    ("line", "name"),
    [
        *((FIGURE + " {}", f"figure.{suffix}") for suffix in ("svg", "pdf", "png", "dxf", "html", "pptx")),
        (FIGURE + " {} --steps --dpi 20", "figure.gif"),
        ("note task.toml -o {}", "note.docx"),
        ("check task.toml class -o {}", "marks.xlsx"),
        (BATCH + " json", "answers.xlsx"),
        (BATCH + " json", "variant-1.json"),
    ],
)
def test_an_output_of_the_first_release_is_replaced(run, line, name):
    with zipfile.ZipFile(RELEASED / "outputs.zip") as outputs:
        old = Path(outputs.extract(name)).read_bytes()
    assert run(line.format(name))[0] == 0
    assert Path(name).read_bytes() != old


@pytest.mark.parametrize("placeholder", ["", "old\n"])
def test_a_placeholder_is_replaced(run, placeholder):
    for line, name in ((f"{FIGURE} a.svg", "a.svg"), (f"{BATCH} json", "answers.xlsx")):
        Path(name).write_text(placeholder)
        assert run(line)[0] == 0
        assert Path(name).stat().st_size > 1000
