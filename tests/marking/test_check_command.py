"""`check` on one student's file, and the blank table, as a user runs them."""

import csv
import json
import math
import re
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

from tmm_plans._answers.blank import blank_rows
from tmm_plans._cli.main import main
from tmm_plans._marking.items import Vocabulary
from tmm_plans._task.templates import template_names
from tmm_plans._topics.linkage.analysis.study import Study
from tmm_plans._topics.reading import read_task
from tmm_plans._words.catalogue import LANGUAGES

pytestmark = pytest.mark.slow

CASES = Path(__file__).parents[1] / "cases"
TASK = """
unit = "mm"
gravity = 0
given = { OA = 60, AB = 100 }
links.0.points = { O = [0, 0] }
links.1.points = { O = 0, A = "OA" }
links.2.points = { A = 0, B = "AB" }
links.3 = { points = { B = 0 }, slides = { on = 0 } }
driver = { link = 1, omega = 10, angle = 0 }
cycle = { positions = 4, analyse = 1 }
"""
# The crank is upright, so the rod does not turn: v = 0.6 m/s for both ends, a_A = 6 m/s² and a_B = 6·60/80 m/s².
RIGHT = """plan,item,value,x,y
velocity,mu,0.01,,
velocity,pa,60,,
velocity,pb,60,,
acceleration,mu,0.1,,
acceleration,p,,10,10
acceleration,a,,10,-50
acceleration,b,,55,10
"""
WRONG = RIGHT.replace("55,10", "81,10")


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    Path("task.toml").write_text(TASK, encoding="utf-8")
    Path("shaper.toml").write_bytes((CASES / "course-shaper.toml").read_bytes())

    def run(line, answers=RIGHT):
        Path("a.csv").write_text(answers, encoding="utf-8")
        return main(["check", *line.split()]), *capsys.readouterr()

    return run


def test_right_answers_as_json(run):
    status, out, err = run("task.toml a.csv --json")
    data = json.loads(out)
    assert (status, err, data["verdict"], data["first_error"], data["errors"]) == (0, "", "correct", None, [])
    items = {(item["plan"], item["item"]): item for item in data["items"]}
    assert {(item["status"], item["position"]) for item in items.values()} == {("ok", "1")}
    assert items["velocity", "pb"]["expected"] == approx(60)
    assert items["acceleration", "b"]["expected"] == approx([55, 10])


def test_a_mistake_as_json(run):
    status, out, _ = run("task.toml a.csv --json", WRONG)
    data = json.loads(out)
    (item,) = (item for item in data["items"] if item["status"] != "ok")
    assert (status, data["verdict"], data["errors"]) == (1, "wrong", [data["first_error"]])
    assert (item["plan"], item["item"], item["status"], item["given"]) == ("acceleration", "b", "wrong", [81, 10])
    assert data["first_error"] == {key: item[key] for key in ("plan", "position", "item", "cause", "message")}


@pytest.mark.parametrize(("language", "word"), [("en", "WRONG"), ("ru", "ОШИБКА"), ("uk", "ПОМИЛКА")])
def test_the_report_has_the_message_and_the_table(run, language, word):
    message = json.loads(run(f"task.toml a.csv --json --lang {language}", WRONG)[1])["first_error"]["message"]
    status, out, _ = run(f"task.toml a.csv --lang {language}", WRONG)
    assert status == 1 and " ".join(message.split()) in " ".join(out.split())
    assert re.search(rf" b +71 ∠0° +45 ∠0° +\w+ +{word}$", out, re.MULTILINE)


def test_the_tolerance_can_be_set(run):
    long = "plan,item,value\nvelocity,mu,0.01\nvelocity,pa,64\n"
    flags = ("", "--tolerance 3,5мм", "--tolerance-percent 6%", "--tolerance 3,5 --tolerance-percent 0")
    assert [run(f"task.toml a.csv {flag}", long)[0] for flag in flags] == [1, 0, 0, 1]


def test_the_position_and_the_given_values_can_be_set(run):
    at_rest = "plan,item,value\nvelocity,mu,0.01\nvelocity,pa,30\nvelocity,pb,0\n"
    flags = ("--set OA=30", "--analyse 0", "--set OA=30 --analyse 0")
    assert [run(f"task.toml a.csv {flag}", at_rest)[0] for flag in flags] == [1, 1, 0]


def test_drawings_are_written_and_standard_output_is_only_json(run):
    status, out, err = run("task.toml a.csv --json -o marked.pdf -o marked.svg", WRONG)
    assert (status, json.loads(out)["verdict"]) == (1, "wrong")
    assert {"marked.pdf", "marked.svg"} <= set(err.split())
    assert Path("marked.pdf").read_bytes().startswith(b"%PDF") and "<svg" in Path("marked.svg").read_text("utf-8")


def test_a_drawing_is_read_and_never_overwritten(run, capsys):
    main(["sheet", "task.toml", "--views", "velocity,acceleration", "-o", "sheet.svg"])
    capsys.readouterr()
    before = Path("sheet.svg").read_bytes()
    status, out, err = run("task.toml sheet.svg --json")
    assert status == 0 and json.loads(out)["understood"] == err.splitlines() != []
    assert run("task.toml sheet.svg -o sheet.svg")[0] == 2 and Path("sheet.svg").read_bytes() == before


@pytest.mark.parametrize(
    ("line", "answers", "words"),
    [
        ("task.toml", RIGHT, "ANSWERS is missing"),
        ("task.toml none.csv", RIGHT, "cannot be opened"),
        ("task.toml a.csv -o m.pdf", "plan,item,value\n", "empty"),
        ("task.toml a.csv --json", "plan,item,value\nvelocity,pz,30\n", "a.csv:2: "),
        ("task.toml a.csv", "%PDF-1.7", "PDF file is damaged"),
        ("task.toml a.csv", "GIF89a", "photograph"),
        ("task.toml a.csv -o m.xlsx", RIGHT, "m.xlsx"),
        ("task.toml a.csv --tolerance -1", RIGHT, "from 0 to 100"),
        ("task.toml a.csv --tolerance-percent nan", RIGHT, "from 0 to 100"),
        ("task.toml a.csv --analyse 9", RIGHT, "9"),
        ("task.toml a.csv --variants a.csv", RIGHT, "only to a folder"),
        ("task.toml a.csv --blank b.csv", RIGHT, "a.csv has no use"),
        ("task.toml --blank b.csv --json", RIGHT, "--json has no use"),
        ("task.toml --blank b.pdf", RIGHT, ".csv or .xlsx"),
        ("task.toml --blank a.csv", RIGHT, "name is taken"),
    ],
)
def test_bad_input_earns_one_message_and_no_file(run, line, answers, words):
    status, out, err = run(line, answers)
    assert (status, out, err.count("\n")) == (2, "", 2 + ("tmm-plans serve" in err)) and words in err
    assert sorted(path.name for path in Path().iterdir()) == ["a.csv", "shaper.toml", "task.toml"]
    assert Path("a.csv").read_text(encoding="utf-8") == answers
    for language in ("ru", "uk"):
        assert re.search("[а-я]{4}", run(f"{line} --lang {language}", answers)[2])


def shaper_answers():
    """By plan and item, in the order value, x, y: from the exact case, at μ = 0.01, 0.05 and 40."""
    position = json.loads((CASES / "course-shaper.exact.json").read_text(encoding="utf-8"))["positions"][2]
    points, forces = position["points"], {each["on"] + each["by"]: each["force"] for each in position["reactions"]}
    answers = {
        ("v", "mu"): [0.01],
        ("v", "omega3"): [position["links"]["3"]["omega"]],
        ("a", "mu"): [0.05],
        ("a", "p"): [None, 0, 0],
        ("4-5", "F43"): [math.hypot(*forces["43"])],
        ("2-3", "mu"): [40],
        ("2-3", "F21"): [math.hypot(*forces["21"]) / 40],
        ("2-3", "F30"): [None, *(part / 40 for part in forces["30"])],
    }
    for point in ("B", "D", "S3"):
        answers["v", "p" + point.lower()] = [math.hypot(*points[point]["v"]) / 0.01]
        answers["a", "p" + point.lower()] = [math.hypot(*points[point]["a"]) / 0.05]
        answers["a", point.lower()] = [None, *(part / 0.05 for part in points[point]["a"])]
    return answers


def filled(rows, language):
    answers, short = shaper_answers(), {"velocity скоростей швидкостей": "v", "acceleration ускорений прискорень": "a"}
    for plan, item, *_, hint in rows:
        key = next((letter for names, letter in short.items() if plan in names), plan.split()[-1])
        cells = ["" if value is None else f"{value:.2f}" for value in answers.pop((key, item), [])]
        yield [plan, item, *(cell.replace(".", ",."[language == "en"]) for cell in [*cells, "", "", ""][:3]), hint]
    assert not answers


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", ["blank.csv", "blank.xlsx"])
def test_the_blank_holds_no_answers_and_reads_back_once_filled_in(run, name, language):
    assert run(f"shaper.toml --blank {name} --lang {language}") == (0, f"{name}\n", "")
    assert "empty" in run(f"shaper.toml {name}")[2]
    if name.endswith(".csv"):
        assert Path(name).read_bytes().startswith(b"\xef\xbb\xbf")
        separator = "," if language == "en" else ";"
        header, *rows = csv.reader(Path(name).read_text(encoding="utf-8-sig").splitlines(), delimiter=separator)
        with Path(name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=separator).writerows([header, *filled(rows, language)])
    else:
        book = openpyxl.load_workbook(name)
        for line, row in enumerate(list(filled(list(book.active.values)[1:], language)), 2):
            for column, text in enumerate(row, 1):
                book.active.cell(line, column, text or None)
        book.save(name)
    status, out, _ = run(f"shaper.toml {name} --json --lang {language}")
    assert status == 0 and len(json.loads(out)["items"]) >= len(shaper_answers()) - 1  # the pole is not marked


def test_the_blank_asks_for_forces_only_if_there_are_any_and_names_the_positions_asked_for(run):
    run("task.toml --blank b.csv --analyse 1,3")
    rows = list(csv.DictReader(Path("b.csv").read_text(encoding="utf-8-sig").splitlines()))
    scales = [(row["position"], row["plan"]) for row in rows if row["item"] == "mu"]
    assert scales == [("1", "velocity"), ("1", "acceleration"), ("3", "velocity"), ("3", "acceleration")]


@pytest.mark.parametrize("template", template_names())
def test_every_row_of_a_blank_names_an_item_of_its_own(template):
    study = Study(read_task(template, language="ru"))
    vocabulary, rows = Vocabulary(study), blank_rows(study)
    found = [
        (row.position, row.plan, row.links, vocabulary.find(row.plan, row.item, "value" not in row.inputs, index))
        for row in rows
        for index in [study.timing.names.index(row.position)]
    ]
    assert [row.item for row, (*_, item) in zip(rows, found, strict=True) if not item or item.name != row.item] == []
    assert len(set(found)) == len(rows)


def test_a_length_from_the_end_of_a_normal_part_is_not_taken_to_end_in_a_pole_called_oa(run):
    Path("task.toml").write_text(TASK.replace("omega = 10", "omega = 10, epsilon = 50"), encoding="utf-8")
    table = "plan,item,value\nacceleration,mu,0.1\nacceleration,pn_AO,60\nacceleration,n_AO a,{}\n"
    assert [run("task.toml a.csv", table.format(length))[0] for length in (30, 60)] == [0, 1]  # aᵗ = 50 · 0.06


BLOCK_K = """
links.0.points = { C = [0, 0], O = [0, 0.2] }
links.1.points = { O = 0, K = 0.1 }
links.2 = { points = { K = 0 }, slides = { on = 3 } }
links.3.points = { C = 0 }
driver = { link = 1, omega = 10, angle = 0 }
"""


@pytest.mark.parametrize("coriolis", ["k_3", "k3'"])
def test_the_point_under_a_block_k_is_not_the_end_of_the_coriolis_part(run, coriolis):
    """The lever lies along (1, 2) and turns at 2 rad/s, and K slides at 2/√5 m/s: aᵏ = (3.2, −1.6) m/s²."""
    Path("task.toml").write_text(BLOCK_K, encoding="utf-8")
    points = {"p": "0,0", "k": "-100,0", coriolis: "-68,-16", "k3": "-52,16"}
    rows = "".join(f"acceleration,{name},{at}\n" for name, at in points.items())
    status, out, _ = run("task.toml a.csv --json", "plan,item,x,y\n" + rows)
    assert (status, len({item["item"] for item in json.loads(out)["items"]})) == (0, 4)


def test_the_two_are_lettered_apart_and_read_back(run):
    Path("task.toml").write_text(BLOCK_K, encoding="utf-8")
    assert main(["figure", "task.toml", "acceleration", "-o", "plan.svg"]) == 0
    drawn = Path("plan.svg").read_text(encoding="utf-8")
    assert drawn.count('data-label="k3"') == drawn.count('data-label="k3′"') == 1
    assert run("task.toml plan.svg")[0] == 0


@pytest.mark.parametrize(
    ("setting", "a", "b", "status"),
    [
        ("true", 60j, 60j, 0),
        ("true", -60j, -60j, 0),
        ("true", -60, -60, 0),
        ("true", 60j, 70j, 1),
        ("false", 60j, 60j, 1),
    ],
)
def test_a_turned_velocity_plan_is_right_if_the_task_asks_for_one(run, setting, a, b, status):
    Path("task.toml").write_text(f"{TASK}sheet.turned = {setting}\n", encoding="utf-8")
    rows = "".join(f"velocity,{name},,{at.real},{at.imag}\n" for name, at in (("p", 0), ("a", a), ("b", b)))
    found, out, _ = run("task.toml a.csv", f"plan,item,value,x,y\nvelocity,mu,0.01,,\n{rows}")
    assert found == status
    assert ("∥AB" in out) == (b == 70j)


@pytest.mark.parametrize("marks", [True, False])
def test_our_own_turned_plan_is_marked_right(run, marks):
    text = Path("shaper.toml").read_text(encoding="utf-8")
    Path("shaper.toml").write_text(text + "\n[sheet]\nturned = true\n", encoding="utf-8")
    assert main(["figure", "shaper.toml", "turned", "-o", "plan.svg"]) == 0
    if not marks:
        bare = re.sub(r' data-[\w-]+="[^"]*"', "", Path("plan.svg").read_text(encoding="utf-8"))
        Path("plan.svg").write_text(bare, encoding="utf-8")
    status, out, _ = run("shaper.toml plan.svg --json")
    items = json.loads(out[out.index("{") :])["items"]
    assert status == 0 and len(items) > 3 and {item["plan"] for item in items} == {"velocity"}
