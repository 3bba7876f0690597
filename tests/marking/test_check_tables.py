"""Tables of answers, as students type them and as spreadsheets save them."""

import datetime
import math
from functools import cache

import openpyxl
import pytest
from pytest import approx

from tmm_plans._answers.table.reader import read_answer_table
from tmm_plans._topics.reading import read_task
from tmm_plans._words.catalogue import LANGUAGES
from tmm_plans._words.problems import TaskError

PLAIN = "plan,item,value,x,y\nvelocity,mu,0.02,,\nvelocity,pd,46.5,,\nacceleration,b,,53.3,-73.4\n"
MEANT = [("velocity", "mu", 0.02, None), ("velocity", "pd", 46.5, None), ("acceleration", "b", None, 53.3 - 73.4j)]
RUSSIAN = "План;Величина;Значение;Х;У\nскоростей;mu;0,02\nСкорости;pd;46,5\nПлан ускорений;b;;53,3;−73,4\n"


@cache
def task_in(language):
    return read_task("shaper", language=language)


@pytest.fixture
def read(tmp_path):
    def read(content, language="en"):
        path = tmp_path / "answers"
        if isinstance(content, dict):
            book = openpyxl.Workbook()
            book.remove(book.active)
            for title, rows in content.items():
                sheet = book.create_sheet(title)
                for row in rows:
                    sheet.append(row)
            book.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        answers = read_answer_table(path, task_in(language))
        if faults := [each.what for each in answers.aside if each.of_solution]:
            raise TaskError(faults[0], language)
        return answers.readings

    return read


def essence(readings):
    return [(each.plan, each.item, each.value, each.at) for each in readings]


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Smith, variant 7\n\n" + PLAIN.replace("\n", "\n,,,,\n") + "Drawn on A1\n",
        RUSSIAN,
        RUSSIAN.replace("−", "-").encode("cp1251"),
        "\ufeffплан;відрізок;значення;x, мм;y (мм)\nшвидкостей;mu;0,02\n;pd;46,5\nприскорень;b;;53,3;-73,4",
        "Y,Note,ITEM,X mm,Value,Plan\n,mine,mu,,.02,Velocity plan\n,,pd,,46.5,\n-73.4,2 tries,b,53.3,,ACCELERATION\n",
        "plan;item;value;x;y\nvelocity\n;mu;0,02\n;pb\n;pc;—;-;-\n;pd;46,5\nacceleration\n;b;?;53,3;-73,4\n",
        "plan,item,value\nvelocity,mu,2e-2\nvelocity,pd,\"46,5\"\n\nplan,item,x,y\nacceleration,b,53.3,-73.4\n",
        {"One": [["Answers"], [], ["plan", "item", "value", "x", "y"], ["velocity", "mu", 0.02], [None, "pd", "46,5"],
                 ["acceleration", "b", None, 53.3, -73.4]]},
        {"Title": [["Smith"]], "V": [["plan", "item", "value"], ["velocity", "mu", 0.02], ["velocity", "pd", 46.5]],
         "A": [["plan", "item", "x", "y"], ["acceleration", "b", 53.3, -73.4]]},
    ],
    ids=range(12),
)  # fmt: skip
def test_the_same_answers_however_they_are_laid_out(read, content):
    assert essence(read(content)) == MEANT


@pytest.mark.parametrize(
    ("plan", "text", "value", "on_paper"),
    [
        ("velocity", "46,5", 46.5, None),
        ("velocity", "46,5 мм", 46.5, True),
        ("velocity", "≈4,65см", 46.5, True),
        ("velocity", "0,93 м/с", 0.93, False),
        ("velocity", "930 mm/s", 0.93, False),
        ("velocity", "1,64 1/с", 1.64, False),
        ("velocity", "1,64 с⁻¹", 1.64, False),
        ("velocity", "60 об/мин", math.tau, False),
        ("acceleration", "2,5 м·с⁻²", 2.5, False),
        ("acceleration", "3,6 rad/s^2", 3.6, False),
        ("force", "5,05 кН", 5050, False),
        ("force", "5 050 Н", 5050, False),
        ("force", "0,113 м", 0.113, False),
        ("lever", "363 Н·м", 363, False),
        ("lever", "363 Nm", 363, False),
        ("velocity", "0,02 (м/с)/мм", 0.02, False),
        ("velocity", "0,02 м/с·мм", 0.02, False),
        ("velocity", "0,02 м/(с·мм)", 0.02, False),
        ("velocity", "0,02 м·с⁻¹/мм", 0.02, False),
        ("velocity", "0,2 (m/s)/cm", 0.02, False),
        ("velocity", "2·10⁻² m/s/mm", 0.02, False),
        ("velocity", "2*10^-2", 0.02, None),
        ("velocity", "50 mm/(m/s)", 0.02, False),
        ("velocity", "50 мм·с/м", 0.02, False),
        ("acceleration", "20 мм/(м·с^-2)", 0.05, False),
        ("acceleration", "0,05 м/с²/мм", 0.05, False),
        ("force", "0,04 кН/мм", 40, False),
        ("force", "25 mm/kN", 40, False),
    ],
)
def test_a_value_with_its_unit(read, plan, text, value, on_paper):
    (reading,) = read(f"plan;item;value\n{plan};it;{text}")
    assert (reading.value, reading.on_paper) == (approx(value), on_paper)


def test_a_code_page_with_too_few_letters_to_tell_it_by(read):
    assert essence(read("plan;item;value\nvelocity;pв3;27 мм".encode("cp1251"))) == [("velocity", "pв3", 27, None)]
    assert read("plan;item;value;note\nacceleration;aB;4.5 m/s²;règle".encode("cp1252"))[0].value == 4.5


def test_a_column_of_units(read):
    length, point = read("plan;item;value;x;y;unit\nvelocity;pb;3;;;cm\n;b;;1;-2;cm")
    assert (length.value, length.on_paper, point.at) == (30, True, 10 - 20j)


def test_a_sign_is_remembered(read):
    rows = [["velocity", "omega3", value] for value in (1.5, -1.5, "+1,5", "− 1,5 рад/с")]
    readings = read({"A": [["plan", "item", "value"], *rows]})
    assert [(each.value, each.signed) for each in readings] == [(1.5, False), (-1.5, True), (1.5, True), (-1.5, True)]


@pytest.mark.parametrize(
    ("text", "plan", "links"),
    [
        ("force", "force", ()),
        ("force 4-5", "force", ("4", "5")),
        ("Force 10 9", "force", ("9", "10")),
        ("сил 4–5", "force", ("4", "5")),
        ("План сил группы (2, 3)", "force", ("2", "3")),
        ("план сил ланки 1", "force", ("1",)),
        ("Zhukovsky’s lever", "lever", ()),
        ("Важіль Жуковського", "lever", ()),
    ],
)
def test_the_name_of_a_plan(read, text, plan, links):
    (reading,) = read(f"plan;item;value\n{text};it;1")
    assert (reading.plan, reading.links) == (plan, links)


def test_a_position_continues_only_with_its_plan(read):
    readings = read("position;plan;item;value\n7′;velocity;pb;1\n;;pc;1\n;velocity;pd;1\n02;;pe;1\n7';velocity;pf;1")
    assert [each.position for each in readings] == ["7'", "7'", None, "2", "7'"]
    assert [each.place.line for each in readings] == [2, 3, 4, 5, 6]


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("", None, "empty"),
        ("plan,item,value\nvelocity,pb,\n", None, "empty"),
        ("Smith,30\n", None, "no row of headings"),
        ("plan,item,value,value\n", 1, "heads both cell C1 and cell D1"),
        ('plan,item,"value, cm"\nvelocity,pb,3', 1, "other than millimetres"),
        ("plan,item,value\nvelocty,pb,30", 2, "Did you mean “velocity”"),
        ("plan,item,value\nvelocity,pb,30\nacceleraton,mu,\n,pb,90", 3, "not the name of a plan"),
        ("plan,item,value\nvelocity 2,pb,30", 2, "Only a force plan"),
        ("plan,item,value\n,pb,30", 2, "No plan is named"),
        ("plan,item,value\nvelocity,,30", 2, "names no item"),
        ("plan,item,value,position\nvelocity,pb,30,second", 2, "not the name of a position"),
        ("plan,item,x,y\nvelocity,b,30,", 2, "but no y"),
        ("plan,item,x,y\nvelocity,b,1 m/s,2 m/s", 2, "a coordinate cannot be"),
        ("plan,item,value\nvelocity,pd,46,5", 2, "has no heading"),
        ("plan;item;value\nvelocity;pd;4,6;cm", 2, "has no heading"),
        ("plan,item,value,note\nvelocity,pd,46,5", 2, "decimal comma"),
        ("plan,item,value,x,y,hint\nvelocity,b,,53,3,-73,4,Point b", 2, "decimal comma"),
        ('plan,item,x,y\nvelocity,b,0.5,"1,250"', 2, "thousands"),
        ("plan;item;value\nvelocity;pb;01.май", 2, "looks like a date"),
        ({"A": [["plan", "item", "value"], ["velocity", "pb", datetime.date(2024, 5, 1)]]}, 2, "pb (cell C2)"),
        ({"A": [["plan", "item", "value"], ["velocity", "pb", "=1+2"]]}, 2, "formula"),
        ("plan,item,value\nvelocity,pb,30 kg", 2, "“kg” is not a unit"),
        ("plan,item,value\nvelocity,pb,30 m/s2", 2, "not a unit"),
        ("plan,item,value\nvelocity,pb,2e12", 2, "far beyond"),
        ("plan,item,x,y\nvelocity,b,0,-1e13", 2, "far beyond"),
        *(
            (f"plan;item;value\nvelocity;pb;{text}", 2, "not a number")
            for text in ("nan", "-inf", "1e999", "3 0", "7'")
        ),
    ],
)
def test_a_fault_is_named_with_its_line(read, content, line, words):
    for language in LANGUAGES:
        with pytest.raises(TaskError) as refusal:
            read(content, language)
        assert f"answers{f':{line}' if line else ''}: " in str(refusal.value)
        assert language != "en" or words in str(refusal.value)
