"""Cells and names that can be read in more than one way. The right values are closed forms."""

from math import cos, pi, radians

import openpyxl
import pytest
from test_check_layouts import right

import tmm_plans
from tmm_plans._project.classwork.scores import stated_weights
from tmm_plans._project.project import Project

VC, W2 = right(4)["VC"], right(4)["ω2"]  # the rod turns anticlockwise
SIZE = f"{W2:.2f}"
# A slider of 100 kg on a level guide, with a massless rod at 30° to it and a load of 500 N along the guide.
PRESS = """format = 1
[links.0]
points = { A = [0, 0] }
[links.1]
points = { A = 0, B = 0.1 }
[links.2]
points = { B = 0, C = 0.2 }
[links.3]
points = { C = 0 }
slides = { on = 0 }
mass = 100
[driver]
link = 1
omega = 0.01
angle = 90
[sketch]
C = "right"
[[loads]]
link = 3
at = "C"
force = 500
angle = 180
"""
WEIGHT, GUIDE = 981, 981 + 500 / 3**0.5
SHIFTED = "[gears]\nteeth = [14, 28]\nmodule = 3.5\n"
DRIVE = "shaper-project"


@pytest.fixture
def check(tmp_path):
    def check(*rows, task="slider-crank", lang="en", header=("plan", "item", "value"), **options):
        book = openpyxl.Workbook()
        for row in (header, *rows):
            book.active.append(row)
        book.save(tmp_path / "answers.xlsx")
        read = tmm_plans.loads(task, language=lang) if "\n" in task else tmm_plans.load(task, language=lang)
        return tmm_plans.check(read, tmp_path / "answers.xlsx", **options)

    return check


def statuses(marking):
    return {item.item: item.status for item in marking.items}


@pytest.mark.parametrize(
    ("cell", "verdict"),
    [
        *((f"{SIZE} {sense}", "wrong") for sense in ("C.W.", "c. w.", "clock-wise", "1/c cw", "not anticlockwise")),
        *((f"{SIZE} {sense}", "correct") for sense in ("C.C.W.", "anti clock wise", "не по часовой", "пр. ч.с.")),
        (f"{SIZE} туда же, куда стрелка часов", "incomplete"),
        *((f"{SIZE} {see}", "correct") for see in ("см. лист 1", "см рис. 2.1", "рад/с (см. план)", "див. аркуш 1")),
        (f"{W2 / 10:.3f} см", "incomplete"),
        *((text, "correct") for text in (f"около {SIZE}", f"approx. {SIZE}", f"({SIZE} ± 0.1) рад/с", f"{SIZE}±2%")),
        (f"{W2 + 1:.2f} ± 2", "wrong"),
    ],
)
def test_what_is_said_beside_a_rate(check, cell, verdict):
    assert W2 > 0
    assert check(("velocity", "VC", VC), ("velocity", "ω2", cell)).verdict == verdict


@pytest.mark.parametrize(
    "cell", [f"{20 * VC:.1f} см. чертёж", f"{2 * VC:.2f} см по чертежу", f"{2 * VC:.2f} см. на плане"]
)
def test_see_is_told_from_centimetres(check, cell):
    assert statuses(check(("velocity", "mu", 0.05), ("velocity", "pc", cell)))["pc"] == "ok"


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_three_figures_after_a_comma_are_read_by_the_right_order(check, lang):
    rows = [("velocity", "VC", f"{VC:.3f}".replace(".", ",")), ("velocity", "ω2", "9,999")]
    assert statuses(check(*rows, lang=lang)) == {"VC": "ok", "ω2": "wrong"}
    assert check(("force", "R03", f"{GUIDE:,.0f}"), task=PRESS, lang=lang).verdict == "correct"
    assert check(("gears", "r2", "49,000 mm"), task=SHIFTED, lang=lang).verdict == "correct"


def test_a_comma_that_stays_in_doubt_is_not_blamed(check):
    rows = [("velocity", "VC", VC), ("velocity", "ω2", "99,999")]
    assert (check(*rows).verdict, check(*rows, lang="uk").verdict) == ("incomplete", "wrong")


@pytest.mark.parametrize(
    ("rows", "verdict"),
    [
        *(([(name, WEIGHT)], "correct") for name in ("Q3", "P3", "Fт3")),
        *(([(name, GUIDE)], "correct") for name in ("RC", "R43")),
        ([("Q3", 500), ("Fтех", 500), ("RC", 500 / cos(pi / 6))], "correct"),
        ([("mu", 10), ("Q3", WEIGHT / 10)], "correct"),
        ([("Q3", 750)], "wrong"),
        ([("R43", 2 * GUIDE)], "wrong"),
        ([("G3", WEIGHT), ("Q3", WEIGHT)], "wrong"),
    ],
)
def test_a_force_is_right_in_any_lawful_meaning_of_its_name(check, rows, verdict):
    assert check(*(("force 2-3", *row) for row in rows), task=PRESS).verdict == verdict


def test_gears_that_are_worked_without_their_shift_are_wrong(check):
    assert check(("gears", "aw", 73.5), task=SHIFTED).verdict == "wrong"
    assert check(("gears", "aw", 73.5), task=SHIFTED, tolerance_percent=1).verdict == "correct"


@pytest.mark.parametrize("working_cosine", [0.93, round(cos(radians(21.2)), 3)])
def test_gears_that_are_rounded_as_in_a_textbook_are_right(check, working_cosine):
    """x₁ = (17 − 14)/17 gives a working angle of 21.2°."""
    distance = 73.5 * 0.94 / working_cosine
    shortening = 0.18 - (distance - 73.5) / 3.5
    sizes = {"aw": distance, "rw1": distance / 3, "rb2": 49 * 0.94, "p": 3.14 * 3.5, "pb": 11 * 0.94}
    sizes |= {"ra1": 24.5 + 3.5 * (1.18 - shortening), "rf1": 24.5 - 3.5 * 1.07}
    rows = [("gears", name, float(f"{size:.3g}")) for name, size in sizes.items()]
    assert statuses(check(*rows, task=SHIFTED)) == dict.fromkeys(sizes, "ok")


@pytest.mark.slow
@pytest.mark.parametrize(("teeth", "slip"), [((18, 35, 90), "z2"), ((18, 36, 91), "z3"), ((19, 36, 90), "z1")])
def test_the_wheel_that_spoils_a_set_of_teeth_is_the_one_blamed(check, teeth, slip):
    marking = check(*(("planetary", f"z{n}", z) for n, z in enumerate(teeth, 1)), task="engine-project")
    assert statuses(marking) == {"z1": "ok", "z2": "ok", "z3": "ok", slip: "wrong"}


@pytest.mark.slow
def test_the_drive_stands_for_its_topics_in_the_symbols_of_any_language(check):
    marking = check(("Привод", "Pm", "1,5 кВт"), ("drive", "z1", 5000.5), task=DRIVE, lang="ru", require=["drive"])
    assert [(item.plan, item.status) for item in marking.items] == [("motor", "ok"), ("planetary", "wrong")]
    assert [sentence.split(":")[0] for sentence in marking.missing] == ["Двигатель", "Редуктор"]
    assert statuses(check(("Pдв", 1.5), task=DRIVE, header=("Расчёт привода",))) == {"Pдв": "ok"}


def test_the_weight_of_the_drive_is_shared_by_its_topics():
    task = Project.read(DRIVE, None, "en").task
    assert stated_weights(task, {"drive": 3, "cam": 1}) == {"motor": 1.5, "planetary": 1.5, "cam": 1}
