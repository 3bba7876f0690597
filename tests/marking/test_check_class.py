"""`check` on a class's folder."""

import json
from pathlib import Path

import openpyxl
import pytest
from test_check_command import RIGHT, TASK, WRONG

from tmm_plans._cli.main import main
from tmm_plans._project.classwork.names import stem_of, variant_of
from tmm_plans._task.variants.table import Variant
from tmm_plans._words.problems import Place

VARIANTS = "variant;OA, cm\n1;6\n2;3\n3;30\n4;six\n"  # the third crank is longer than its rod
HALVED = "plan,item,value\nvelocity,mu,0.01\nvelocity,pa,30\nvelocity,pb,30\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    Path("task.toml").write_text(TASK, encoding="utf-8")
    Path("variants.csv").write_text(VARIANTS, encoding="utf-8")
    Path("class").mkdir()

    def run(files, flags="--variants variants.csv -o marks.xlsx --jobs 1"):
        for name, text in files.items():
            Path("class", name).write_text(text, encoding="utf-8")
        return main(["check", "task.toml", "class", *flags.split()]), *capsys.readouterr()

    return run


def rows(name="marks.xlsx", worksheet=None):
    book = openpyxl.load_workbook(name)
    header, *body = (book[worksheet] if worksheet else book.active).values
    return [dict(zip(header, row, strict=True)) for row in body]


def test_each_student_is_marked_against_their_own_variant(run):
    assert run({"Adams-01.csv": RIGHT, "2 Brown.csv": HALVED})[0] == 0
    status, out, err = run({"Clark variant 1.csv": WRONG})
    assert (status, err) == (1, "") and "Correct: 2. With mistakes: 1. Incomplete: 0. Not marked: 0." in out
    assert [(row["File"], row["Variant"], row["Verdict"], row["Item"], row["Wrong"]) for row in rows()] == [
        ("2 Brown.csv", 2, "correct", None, 0),
        ("Adams-01.csv", 1, "correct", None, 0),
        ("Clark variant 1.csv", 1, "wrong", "b", 1),
    ]
    assert rows()[2]["Plan"] == "acceleration" and rows()[2]["Cause"] and rows()[2]["Explanation"]
    (item,) = (row for row in rows(worksheet="Items") if (row["File"], row["Item"]) == ("2 Brown.csv", "pb"))
    assert (item["Given"], item["Expected"], item["Unit"], item["Status"]) == (30, 30, "mm", "ok")


def test_a_file_that_cannot_be_marked_does_not_stop_the_rest(run):
    reasons = {
        "a-1.csv": ("plan,item,value\nvelocity,pa,thirty", "a-1.csv:2: pa (cell C2)"),
        "b-1.jpg": ("", "photograph"),
        "c-3.csv": (RIGHT, "task.toml"),
        "d-4.csv": (RIGHT, "variants.csv:5: OA"),
        "e-5.csv": (RIGHT, "no variant 5"),
        "f.csv": (RIGHT, "tells no variant"),
        "g-1-2.csv": (RIGHT, "several numbers"),
    }
    Path("class/h-1").mkdir()
    status, _, err = run({name: text for name, (text, _) in reasons.items()} | {"z-1.csv": RIGHT})
    *failed, folder, marked = rows()
    assert (status, marked["Verdict"], err.count("is not marked")) == (2, "correct", 8)
    assert "is empty" in folder["Explanation"]
    for row, (name, (_, words)) in zip(failed, reasons.items(), strict=True):
        assert (row["File"], row["Verdict"]) == (name, "not marked") and words in row["Explanation"]


def test_what_is_not_a_students_is_skipped_and_a_second_run_gives_the_same_bytes(run):
    files = {"a-1.csv": RIGHT, "b-2.csv": HALVED, "~$a-1.xlsx": "", ".~lock.a-1.csv#": "", "variants.csv": VARIANTS}
    flags = "--variants class/variants.csv -o class/marks.xlsx --lang uk --jobs"
    assert run(files, f"{flags} 1")[0] == 0
    first = Path("class/marks.xlsx").read_bytes()
    assert run({}, f"{flags} 2")[0] == 0 and Path("class/marks.xlsx").read_bytes() == first
    assert [row["Файл"] for row in rows("class/marks.xlsx")] == ["a-1.csv", "b-2.csv"]


def test_without_variants_everyone_has_the_task_itself(run):
    status, out, _ = run({"a-2.csv": RIGHT, "b-2.csv": HALVED, "c.csv": ""}, "--json --jobs 1")
    found = [(each["file"], each["variant"], each["verdict"]) for each in json.loads(out)["students"]]
    assert (status, found) == (
        2,
        [("a-2.csv", None, "correct"), ("b-2.csv", None, "wrong"), ("c.csv", None, "unmarked")],
    )


def test_a_users_text_stays_text(run):
    run({"=SUM(A1).csv": RIGHT}, "-o marks.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook("marks.xlsx") for row in sheet for cell in row]
    assert {(cell.value, cell.data_type) for cell in cells if str(cell.value).startswith("=")} == {
        ("=SUM(A1).csv", "s"),
        ("=SUM(A1)", "s"),
    }


@pytest.mark.parametrize(
    ("files", "flags", "words"),
    [
        ({}, "-o marks.xlsx", "holds no answers"),
        ({"a-1.csv": RIGHT}, "-o marks.pdf", "only as a workbook"),
        ({"a-1.xlsx": RIGHT}, "-o class/a-1.xlsx", "written over"),
        ({"v.xlsx": VARIANTS}, "--variants class/v.xlsx -o class/v.xlsx", "written over"),
        ({"a-1.csv": RIGHT}, "--variants none.csv -o marks.xlsx", "cannot be opened"),
        ({"a-1.csv": RIGHT}, "--variants variants.csv --set OA=5 -o marks.xlsx", "both by the table and by --set"),
    ],
)
def test_a_fault_that_concerns_everyone_writes_nothing(run, files, flags, words):
    status, out, err = run(files, flags)
    assert (status, out, list(Path().glob("marks.*"))) == (2, "", []) and words in err
    assert {path.name: path.read_text(encoding="utf-8") for path in Path("class").iterdir()} == files


NUMBERED = ["1", "2", "07", "21", "7a"]
NAMED = ["1 Иванов И.", "2 Иванов П.", "3 Семёнов"]


@pytest.mark.parametrize(
    ("file", "names", "found"),
    [
        ("Иванов-07.csv", NUMBERED, "07"),
        ("07 Иванов.dxf", NUMBERED, "07"),
        ("вариант 7.xlsx", NUMBERED, "07"),
        ("Иванов ТМ-21 вар.7.csv", NUMBERED, "07"),
        ("7 варіант ТМ-21.csv", NUMBERED, "07"),
        ("Smith7 (2).csv", NUMBERED, "07"),
        ("Smith-7a.csv", NUMBERED, "7a"),
        ("Smith (2).csv", NUMBERED, "classwork.no_variant"),
        ("Иванов ТМ-21 07.csv", NUMBERED, "classwork.several_numbers"),
        ("Smith-07-v2.csv", NUMBERED, "classwork.several_numbers"),
        ("Smith-8.csv", NUMBERED, "classwork.no_such_variant"),
        ("Smith-1.csv", ["1", "01"], "classwork.several_variants"),
        ("Smith-2.csv", ["Variant 1", "Variant 2"], "Variant 2"),
        ("Smith 2024-12-01.csv", ["Smith", "Smithson"], "Smith"),
        ("семенов.csv", NAMED, "3 Семёнов"),
        ("Иванов_П.csv", NAMED, "2 Иванов П."),
        ("Иванов-2.csv", NAMED, "2 Иванов П."),
        ("Иванов.csv", NAMED, "classwork.several_variants"),
        ("Пётр Иванов.pdf", NAMED, "2 Иванов П."),
        ("Олег Иванов.pdf", NAMED, "classwork.no_variant"),
        ("ТМ-21-Пётр Иванов.pdf", NAMED, "2 Иванов П."),
        ("Иванов лист 2.pdf", NUMBERED, "classwork.no_variant"),
        ("Иванов-07 лист 2.pdf", NUMBERED, "07"),
        ("Іван Iщенко.pdf", ["1 Іщенко Іван Петрович", "2 Коваль Іван"], "1 Іщенко Іван Петрович"),
        ("Семёнов-2.csv", NAMED, "classwork.several_variants"),
    ],
)
def test_the_variant_in_a_files_name(file, names, found):
    result = variant_of(stem_of(file), [Variant(name, Place("table"), {}, {}) for name in names], Place(file))
    assert (result.name if isinstance(result, Variant) else result.key) == found


def test_a_surname_of_two_letters_is_matched_with_its_initial(run):
    Path("variants.csv").write_text("variant;student;OA, cm\n1;Ли А.;6\n2;Ли Б.;3\n", encoding="utf-8")
    assert run({"Ли Ан.csv": RIGHT, "Бо Ли.csv": HALVED})[0] == 0
    assert sorted((row["File"], row["Variant"]) for row in rows()) == [("Бо Ли.csv", 2), ("Ли Ан.csv", 1)]


def test_work_on_other_data_or_in_another_position_is_to_be_looked_over(run):
    elsewhere = "plan,item,value,position\nvelocity,mu,0.01,3\nvelocity,pa,60,3\nvelocity,pb,60,3\n"
    _, out, _ = run({"Adams-1.csv": RIGHT, "Brown-1.csv": HALVED, "Clark-1.csv": elsewhere, "Dale-1.csv": WRONG})
    (line,) = (line for line in out.splitlines() if line.startswith("Look over"))
    assert [name in line for name in ("Adams", "Brown", "Clark", "Dale")] == [False, True, True, False]
    assert sum(bool(row["To look over"]) for row in rows(worksheet="Gradebook") if row["Variant"] == 1) == 2
