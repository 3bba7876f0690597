"""`check` on a class as it is handed in: archives, folders, several files of a student; and what it writes back."""

import io
import json
import zipfile
from pathlib import Path

import pytest
from pypdf import PdfReader
from pytest import approx
from test_check_class import HALVED, rows
from test_check_command import RIGHT, TASK, WRONG
from test_check_overlay import RED, in_colour, read

import tmm_plans
from tmm_plans._cli.main import main
from tmm_plans._project.classwork import gathering
from tmm_plans._project.classwork.gathering import Gatherer, HandedFile
from tmm_plans._project.classwork.submissions import is_one_students, submissions_of
from tmm_plans._task.variants.table import Variant, read_table

ROSTER = "Вариант;ФИО;OA\n1;Петров И.И.;60\n2;Орлова Анна;30\n3;Лисин А.;60\n"
HEADER, *LINES = RIGHT.splitlines(keepends=True)
VELOCITIES, ACCELERATIONS = HEADER + "".join(LINES[:3]), HEADER + "".join(LINES[3:])
PETROV, ORLOVA = "Иван Петров_101_assignsubmission_file_", "Анна Орлова_102_assignsubmission_file"


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("task.toml").write_text(TASK, encoding="utf-8")
    Path("roster.csv").write_text(ROSTER, encoding="utf-8")

    def run(files, flags="--json --jobs 1"):
        Path("in.zip").write_bytes(files if isinstance(files, bytes) else zipped(files))
        status = main(["check", "task.toml", "in.zip", "--lang", "en", *flags.split()])
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in flags and out else out, err

    return run


@pytest.mark.parametrize(
    ("names", "students"),
    [
        (
            [f"{PETROV}/a.pdf", f"{PETROV}/вариант 2.csv", f"{ORLOVA}/1.pdf"],
            {"Петров И.И.": ("1", 2), "Орлова Анна": ("2", 1)},
        ),
        (
            [f"{PETROV}a.pdf", f"{PETROV}b.pdf", "Иван Петров_101_assignsubmission_onlinetext_a.html"],
            {"Петров И.И.": ("1", 3)},
        ),
        (
            [f"{PETROV}/a.pdf", "Илья Петров_7_assignsubmission_file/a.pdf"],
            {"Иван Петров": ("1", 1), "Илья Петров": ("1", 1)},
        ),
        (["Bo Smith_2_assignsubmission_file/Лист 1, вар 3.pdf"], {"Bo Smith": ("3", 1)}),
        (
            ["Bo Smith_2_assignsubmission_file/Лист 1.pdf", "Bo Smith_2_assignsubmission_file/IMG_0003.jpg"],
            {"Bo Smith": (None, 2)},
        ),
        (
            ["Иван Петров - Задание 2.pdf", "Adam Smith - Задание 2.pdf"],
            {"Петров И.И.": ("1", 1), "Adam Smith": (None, 1)},
        ),
        (["лист - Анна Орлова.pdf", "ПЗ - Анна Орлова.docx"], {"Орлова Анна": ("2", 2)}),
        (
            ["ТМ-21/Adams-1.csv", "ТМ-21/Brown-2.csv", "ТМ-22/Clark-3.csv"],
            {"Adams-1": ("1", 1), "Brown-2": ("2", 1), "Clark-3": ("3", 1)},
        ),
        (
            ["all/Adams 1/crank.dxf", "all/Adams 1/rod.csv", "all/Brown 2/x/y.csv"],
            {"Adams 1": ("1", 2), "Brown 2": ("2", 1)},
        ),
        (
            ["Вариант 3/Adams.csv", "Вариант 3/Brown.csv", "Вариант 1/Clark.csv"],
            {"Adams": ("3", 1), "Brown": ("3", 1), "Clark": ("1", 1)},
        ),
        (
            ["Adams-1 sheet 1.pdf", "Adams-1 sheet 2.pdf", "Adams-1 (2).csv", "Brown-1.csv"],
            {"Adams-1": ("1", 3), "Brown-1": ("1", 1)},
        ),
        (["01.csv", "Петров.dxf", "Smith-1.csv"], {"Петров И.И.": ("1", 2), "Smith-1": ("1", 1)}),
    ],
)
def test_whose_each_file_is(tmp_path, names, students):
    (tmp_path / "roster.csv").write_text(ROSTER, encoding="utf-8")
    variants = read_table(tmp_path / "roster.csv", ["OA"], "en").variants
    found = submissions_of([HandedFile(tuple(name.split("/")), tmp_path) for name in names], variants)
    numbers = [each.variant.number if isinstance(each.variant, Variant) else None for each in found]
    assert {each.name: (number, len(each.files)) for each, number in zip(found, numbers, strict=True)} == students


@pytest.mark.parametrize(
    ("names", "is_one"),
    [
        ("Лист 1.pdf|Лист 2.pdf|Записка Орловой.docx", True),
        ("work/Adams-7.dxf|work/answers.xlsx", True),
        ("Adams.dxf|Brown.dxf", False),
        ("1.csv|2.csv", False),
        ("answers.csv|answers (2).csv", False),
        (f"{PETROV}/a.pdf", False),
    ],
)
def test_an_archive_of_one_student_is_told_from_a_class(names, is_one):
    assert is_one_students([HandedFile(tuple(name.split("/")), Path()) for name in names.split("|")]) is is_one


@pytest.mark.parametrize("encoding", ["cp866", "cp1251", "utf-8"])
def test_cyrillic_names_that_are_not_flagged(tmp_path, encoding):
    name = "Семёнов/план.csv".encode(encoding)
    packed = zipped({"x" * len(name): "", "__MACOSX/._a.csv": "", ".DS_Store": ""}).replace(b"x" * len(name), name)
    (tmp_path / "in.zip").write_bytes(packed)
    assert [file.parts for file in Gatherer(tmp_path, "en").of_path(tmp_path / "in.zip")] == [("Семёнов", "план.csv")]


def test_nothing_is_unpacked_outside_the_scratch_folder(tmp_path):
    scratch = tmp_path / "deep" / "scratch"
    scratch.mkdir(parents=True)
    names = ["../../a.csv", f"{tmp_path}/b.csv", "C:\\..\\c.csv", "CON.csv", "d" * 400 + ".csv"]
    (tmp_path / "in.zip").write_bytes(zipped(dict.fromkeys(names, "x")))
    files = Gatherer(scratch, "en").of_path(tmp_path / "in.zip")
    assert {file.content.parent.parent for file in files} == {scratch}
    assert len(files) == len(list(tmp_path.rglob("*.csv"))) == 5


def test_a_students_bad_archive_costs_only_that_student(run, monkeypatch):
    monkeypatch.setattr(gathering, "MOST_FILE_BYTES", 50_000)
    deep = zipped({"a.zip": zipped({"b.zip": zipped({"c.csv": RIGHT})})})
    many = zipped({f"{number}.csv": "" for number in range(201)})
    files = {"Adams.zip": b"PK junk", "Brown.zip": deep, "Clark.zip": many, "Davis.csv": "0" * 60_000}
    status, data, _ = run(files | {"Evans.zip": zipped({"answers.csv": RIGHT})})
    *refused, marked = data["students"]
    assert (status, marked["student"], marked["verdict"]) == (2, "Evans", "correct")
    for student, words in zip(refused, ("damaged", "3 deep", "200 files", "not unpacked"), strict=True):
        assert words in student["reason"]


@pytest.mark.parametrize(("content", "words"), [(b"junk", "damaged"), (zipped({}), "holds no answers")])
def test_an_archive_that_gives_nothing_is_refused(run, content, words):
    status, out, err = run(content)
    assert (status, out) == (2, "") and err.startswith("in.zip: ") and words in err


def test_a_students_files_are_one_submission_and_each_is_accounted_for(run):
    files = {
        "sheet 1.csv": VELOCITIES,
        "sheet 2.csv": ACCELERATIONS,
        "sheet 2.cdw": "",
        "note.docx": "a",
        "x.csv": VELOCITIES,
    }
    status, data, _ = run(files, "--json --require velocity,acceleration")
    assert (status, data["verdict"], len(data["items"])) == (0, "correct", 7)
    assert sorted(line.split(":")[0] for line in data["aside"]) == ["note.docx", "sheet 2.cdw", "x.csv"]
    assert tmm_plans.check("task.toml", "in.zip").verdict == "correct"
    status, data, _ = run(files | {"forces.jpg": "b"}, "--json")
    assert (status, data["verdict"]) == (3, "incomplete") and data["unjudged"][0].startswith("forces.jpg")


def test_plans_in_two_files_are_marked_as_they_are_in_one(run):
    files = {
        "sheet 1.csv": VELOCITIES.replace("60", "72"),
        "sheet 2.csv": "plan,item,value\nacceleration,mu,0.1\nacceleration,pa,86.4",
    }
    whole = files["sheet 1.csv"] + "acceleration,mu,0.1\nacceleration,pa,86.4"
    assert run(files, "--json")[1]["items"] == run({"sheet.csv": whole}, "--json")[1]["items"]


@pytest.mark.parametrize(("first", "second"), [(RIGHT, WRONG), (WRONG, RIGHT)])
def test_of_two_versions_of_a_plan_a_mistake_in_either_counts(run, first, second):
    moved = second.replace(",10,", ",110,").replace(",55,", ",155,").replace(",81,", ",181,")  # another origin
    status, data, _ = run({"Adams.csv": first, "Adams (2).csv": moved}, "--json")
    (error,) = data["errors"]
    assert (status, error["item"]) == (1, "b")
    assert error["message"].startswith("Adams.csv: " if first == WRONG else "Adams (2).csv: ")


CLASS = {f"{PETROV}/a.csv": WRONG, f"{ORLOVA}/a.csv": HALVED}


def test_the_gradebook_follows_the_table_and_scores_by_the_weights(run):
    flags = "--variants roster.csv --weights velocity=1,acceleration=3 -o marks.xlsx --json --jobs 1"
    status, data, _ = run(CLASS, flags)
    # Petrov has three of the four items of the acceleration plan right; Orlova has only the velocities.
    assert [(row["Student"], row["Variant"], row["Score"], row["Verdict"]) for row in rows(worksheet="Gradebook")] == [
        ("Петров И.И.", 1, approx(100 * (1 + 3 * 0.75) / 4, abs=0.06), "wrong"),
        ("Орлова Анна", 2, 25, "correct"),
        ("Лисин А.", 3, None, "not handed in"),
    ]
    assert (status, data["absent"], data["weights"]) == (1, ["3 Лисин А."], {"velocity": 1, "acceleration": 3})
    assert rows(worksheet="Not handed in") == [{"Student": "Лисин А.", "Variant": 3}]
    assert [row["Weight"] for row in rows(worksheet="Scoring")[:2]] == [1, 3]


def test_what_was_not_judged_is_left_to_the_teacher_and_not_scored_nought(run):
    files = {"Adams/a.csv": VELOCITIES, "Adams/b.jpg": "", "Brown.csv": RIGHT, "Clark.csv": VELOCITIES}
    status, data, _ = run(files, "-o marks.xlsx --json --jobs 1")
    assert [(each["score"], each["least_score"]) for each in data["students"]] == [(None, 50), (100, 100), (50, 50)]
    adams = rows(worksheet="Gradebook")[0]
    assert (status, adams["Score"], adams["Acceleration plan"]) == (3, None, "?") and "50" in adams["To look over"]
    assert run(files, "--require velocity --json --jobs 1")[1]["students"][2]["score"] == 100


def test_the_commonest_mistake_comes_first(run):
    run(
        {"Adams.csv": RIGHT.replace("pb,60", "pb,75"), "Brown.csv": WRONG, "Clark.csv": WRONG}, "-o marks.xlsx --jobs 1"
    )
    first, _ = rows(worksheet="Mistakes")
    assert (first["Step"], first["Students"], first["Who"]) == ("Acceleration plan, b", 2, "Brown; Clark")


@pytest.mark.parametrize(
    ("weights", "words"),
    [("velocity", "not a list"), ("velocity=-1", "not a list"), ("gears=1", "no part"), ("velocity=0", "zero")],
)
def test_bad_weights_are_refused(run, weights, words):
    status, _, err = run(CLASS, f"--weights {weights}")
    assert status == 2 and words in err


@pytest.mark.slow
def test_each_student_gets_a_pdf_and_only_our_own_files_are_replaced(run):
    flags = "--variants roster.csv --jobs 1 --hints -o out -o out.zip"
    assert run(CLASS, flags)[0] == run(CLASS, flags)[0] == 1
    written = {path.name: path.read_bytes() for path in Path("out").iterdir()}
    assert set(written) == {"marks.xlsx", "Петров И.И., variant 1.pdf", "Орлова Анна, variant 2.pdf"}
    with zipfile.ZipFile("out.zip") as archive:
        assert {name: archive.read(name) for name in archive.namelist()} == written
    text = " ".join(page.extract_text() for page in PdfReader("out/Петров И.И., variant 1.pdf").pages)
    assert "Петров И.И., variant 1: wrong" in text and "45" not in text  # b is due 45 mm from the pole
    assert "Expected" not in rows("out/marks.xlsx", "Items")[0]

    commented = Path("out/Орлова Анна, variant 2.pdf")
    commented.write_bytes(commented.read_bytes() + b"%%EOF")
    status, _, err = run(CLASS, flags)
    assert status == 2 and commented.name in err and commented.read_bytes().endswith(b"%%EOF")
    assert run(CLASS, "-o in.zip")[0] == 2 and zipfile.ZipFile("in.zip").namelist() == list(CLASS)


def test_a_students_folder_is_not_taken_for_the_output(run, capsys):
    Path("class/Adams").mkdir(parents=True)
    Path("class/Adams/a.csv").write_text(RIGHT, encoding="utf-8")
    assert main(["check", "task.toml", "class", "-o", "class/Adams", "--lang", "en"]) == 2
    assert "students’ own files" in capsys.readouterr().err


@pytest.mark.slow
def test_a_task_with_no_linkage_has_a_marked_up_page(tmp_path):
    (tmp_path / "a.csv").write_text("plan,item,value\ngears,r1,55\n", encoding="utf-8")
    task = tmm_plans.loads('language = "en"\nunit = "mm"\n[gears]\nteeth = [20, 40]\nmodule = 5\n')
    (path,) = tmm_plans.check(task, tmp_path / "a.csv").save(tmp_path / "m.pdf")
    assert "should be 50" in " ".join(PdfReader(path).pages[0].extract_text().split())


@pytest.mark.slow
def test_a_reversed_couple_shows_the_side_that_it_spoils_in_red(tmp_path):
    marking = tmm_plans.check("slider-crank", Path(__file__).parent / "faults" / "couple-reversed-no-red.xlsx")

    page = read(marking.save(tmp_path / "m.svg")[0].read_text(encoding="utf-8"), is_first=True)
    red = in_colour(page, RED)
    assert red.arrowheads and any(text.startswith("F21") for text in red.texts)
