"""A topic's results in a table of answers. The pair is a standard one, so its sizes are closed forms."""

import json
import re
from math import cos, pi, radians, sin, sqrt
from pathlib import Path

import pytest
from pytest import approx
from task_samples import SLIDER_CRANK

PAIR = "[gears]\nteeth = [20, 40]\nmodule = 5\n"
COS = cos(radians(20))


def contact_ratio(tip):
    path = sqrt(tip**2 - (50 * COS) ** 2) + sqrt(105**2 - (100 * COS) ** 2) - 150 * sin(radians(20))
    return path / (5 * pi * COS)


@pytest.fixture
def check(run):
    def check(*rows, flags="--json", task=PAIR):
        Path("answers.csv").write_text("\n".join(["plan;item;value;x", *rows]), encoding="utf-8")
        status, out, err = run(f"check task.toml answers.csv {flags}", task)
        return status, json.loads(out) if out and "--json" in flags else out, err

    return check


def statuses(data):
    return {item["item"]: item["status"] for item in data["items"]}


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("gears;ra1;55", 55),
        ("Gear pair;R_a1;5.5 cm", 55),
        ("зубчатая пара;а_w;0,15 м", 150),
        ("Зубчаста пара;α_w;0.349 rad", 20),
        ("gears;alpha w;19°59′30″", 20),
        ("gears;epsilon_alpha;1.635", contact_ratio(55)),
        ("gears;h*a;1", 1),
        ("gears;x1;0", 0),
        ("gears;s1;7.854", 2.5 * pi),
    ],
)
def test_a_result_is_known_as_students_write_it(check, row, expected):
    status, data, _ = check(row)
    (item,) = data["items"]
    assert (status, item["plan"], item["position"], item["status"]) == (0, "gears", None, "ok")
    assert (item["given"], item["expected"]) == (approx(expected, rel=1e-3), approx(expected, abs=1e-9))


@pytest.mark.parametrize(
    ("row", "flags", "status"),
    [
        ("gears;r2;100.9", "", 0),
        ("gears;r2;101.1", "", 1),
        ("gears;r2;-100", "", 1),
        ("gears;r2;100.9", "--tolerance-percent 0.5", 1),
        ("gears;p;15.71", "--tolerance-percent 0", 0),
        ("gears;z2;41", "--tolerance-percent 5", 1),
    ],
)
def test_the_tolerance_is_one_per_cent_unless_set(check, row, flags, status):
    assert check(row, flags=flags)[0] == status


def test_a_mistake_is_followed_through_steps_that_are_not_shown_and_a_second_is_still_found(check):
    rows = (f"gears;εα;{contact_ratio(57):.3f}", "gears;h;14", "gears;ra1;57", "gears;ra2;105")
    status, data, _ = check(*rows)
    assert statuses(data) == {"ra1": "wrong", "h": "wrong", "ra2": "ok", "εα": "follows"}
    assert (status, [error["item"] for error in data["errors"]]) == (1, ["ra1", "h"])
    first, second = (error["message"] for error in data["errors"])
    assert "57 mm" in first and "55 mm" in first
    assert "own earlier results" in second and "13.25 mm" in second  # 57 less the root radius, 50 − 1.25·5


def test_what_comes_of_a_rounded_right_result_is_right(check):
    assert statuses(check("gears;ra1;55.4", "gears;h;11.65")[1]) == {"ra1": "ok", "h": "ok"}
    assert statuses(check("gears;h;11.65")[1]) == {"h": "wrong"}


def test_numbers_with_which_a_formula_has_no_value_are_only_wrong(check):
    assert statuses(check("gears;ra1;5", "gears;p;0", "gears;εα;3")[1]) == dict.fromkeys(("ra1", "p", "εα"), "wrong")


def test_plans_and_results_are_marked_together(check):
    rows = ("gears;r1;55", "velocity;mu;0.01", "velocity;pb;62.8")
    status, out, _ = check(*rows, flags="-o marked.svg", task=f"{SLIDER_CRANK}\n{PAIR}")
    assert status == 1 and re.search(r"pb +62.8 +62.8 +mm +ok\nGear pair +r1 +55 +50 +mm +WRONG", out)
    assert "Gear pair" in Path("marked.svg").read_text(encoding="utf-8")


def test_a_class_is_marked_on_a_task_with_no_linkage(run):
    Path("class").mkdir()
    for name, radius in (("Ann", 50), ("Bob", 55)):
        Path("class", f"{name}.csv").write_text(f"plan,item,value\ngears,r1,{radius}\n")
    status, out, _ = run("check task.toml class -o marks.xlsx --jobs 1", PAIR)
    assert status == 1 and re.search(r"Ann.csv +correct\nBob.csv +wrong +Gear pair, r1", out)


@pytest.mark.parametrize(
    ("row", "flags", "words"),
    [
        ("gears;ra3;1", "", "no result “ra3”.*\n.*ra1"),
        ("gears;ra1;55 kg", "", "not a unit of ra1"),
        ("gears;u;2 mm", "", "pure number"),
        ("gears;ra1;;5", "", "given coordinates"),
        ("cam;R0;20", "", "not the name of a plan.*\n.*gears"),
        ("velocity;pb;20", "", "needs a linkage"),
        ("gears;r1;50", "-o marked.pdf", "no plan that could be drawn"),
    ],
)
def test_a_row_that_cannot_be_marked_is_refused(check, row, flags, words):
    status, out, err = check(row, flags=flags)
    assert (status, out) == (2, "") and re.search(words, err)


def test_the_example_of_the_manual(run):
    page = (Path(__file__).parents[2] / "docs" / "check-tables.md").read_text(encoding="utf-8")
    Path("answers.csv").write_text(re.findall("```csv\n(.*?)```", page, re.DOTALL)[1], encoding="utf-8")
    marked = statuses(json.loads(run("check task.toml answers.csv --json", PAIR)[1]))
    assert marked == {"r1": "wrong", "r_b1": "follows", "r2": "ok", "p": "ok", "alpha_w": "ok"}
